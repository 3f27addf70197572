"""A network's pumps and fans."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from headcalc.engine import GRAVITY, Value
from headcalc.errors import InputError
from headcalc.lines import Component, PumpCurve, Station, pump_station
from headcalc.networks.rows import Rows
from headcalc.parsing import quoted


class Pump(NamedTuple):
    row: int
    component: Component
    #: None if its head is to be found.
    station: Station | None

    def gain(self, Q: float, conditions: Mapping[str, Value], r: float) -> tuple[float, float]:
        """The pressure that it adds, and its slope. It falls on beyond the curve, so that a solution exists."""
        assert self.station
        least, most = self.station.flows_reached(conditions, r)
        step = 1e-7 * (most - least)
        on_the_curve = min(max(Q, least), most - 2 * step)
        flows = np.array([on_the_curve, on_the_curve + step, least])
        here, further, first = self.station.head({**conditions, "Q": flows}, r) * conditions["rho"] * GRAVITY
        if on_the_curve == Q:
            return here, (further - here) / step
        slope = -abs(first) / most * (2 if Q > least else 0.1)
        return here + slope * (Q - on_the_curve), slope


def pumps_in(rows: Rows, curves: Mapping[str, PumpCurve]) -> list[Pump]:
    machines = _machines_in(rows)
    names = _curve_names(rows, machines, curves)
    pumps = []
    for row, component in machines.items():
        for name in pump_station.inputs:
            if component.values[name] <= 0:
                raise InputError(f"{rows.tags[row]}: {name} must be above 0: to stop a pump, mark its link closed")
        curve = curves.get(names[row])
        pumps.append(Pump(row, component, Station(curve, component.values) if curve else None))
    return pumps


def _machines_in(rows: Rows) -> dict[int, Component]:
    """By row, each pump and fan, with its own values."""
    machines = {}
    for positions, group in rows.groups:
        if group.kind in ("pump", "fan"):
            for at, row in enumerate(positions.tolist()):
                values = {name: column[at] for name, column in group.values.items()}
                machines[row] = Component(rows.tags[row], group.kind, values)
    return machines


def _curve_names(rows: Rows, machines: Collection[int], curves: Collection[str]) -> dict[int, str]:
    """By a machine's row. A lone pump takes a lone curve without naming it."""
    names = {row: rows.curves[row] for row in machines}
    if len(machines) == len(curves) == 1 and not any(names.values()):
        names = dict(zip(machines, curves, strict=True))
    elif "" in curves:
        raise InputError("the pumps' curves need their names, unless there is one pump and it names none")
    for row, name in enumerate(rows.curves):
        if name and row not in machines:
            raise InputError(f"{rows.tags[row]}: curve {quoted(name)} is a pump's, but this row is no pump")
        if name and name not in curves:
            raise InputError(f"{rows.tags[row]}: curve {quoted(name)} has no curve among those given")
    return names
