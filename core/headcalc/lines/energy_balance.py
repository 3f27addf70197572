"""The energy balance along components in series, at one density. It is straight-line NumPy, like a model's body."""

import operator
from collections.abc import Sequence
from functools import reduce
from itertools import accumulate, pairwise

import numpy as np

from headcalc.engine import GRAVITY, Steps, Value, given, otherwise
from headcalc.fluids import is_gas, state_on
from headcalc.models import check_throat

from .checks import (
    check_boiling,
    check_ends,
    check_fan_inlet,
    check_gas_without_pressure,
    check_joint,
    check_machine,
    check_row_velocity,
)
from .components import Component
from .outside_air import gauge_shift, outlet_pressure
from .ranges import add_up_ranges, take_range
from .series import first_velocity


def set_row_loss(row: Steps, component: Component, loss: Steps | None, is_first: bool) -> None:
    """Give a row its dP, its end velocities and the fall to its throat, from the steps of its model.

    The pump's row has no such steps. `is_first` is for the first row that has a model.
    """
    model = component.model
    row.machine = component.machine
    row.to_throat = None
    row.is_at_a_tank = component.is_at_a_tank
    row.ends_in_a_tank = component.ends_in_a_tank
    row.may_lack_a_bore = model is not None and model.needs_no_bore
    row.friction_share = None
    take_range(row, loss)
    if model is None or loss is None:
        row.dP = np.float64(0)
        return
    row.dP = row.count * loss.dP
    row.w_in, row.w_out = model.end_velocities(loss)
    if "Q_rated" in model.inputs:
        row.warn(
            (row.count > 1) & (loss.Q > 1.5 * loss.Q_rated),
            "{count} puts them in series, each at far over its rated flow: for one of four alike, give Q_share = 0.25",
        )
    row.is_a_tee = model.share is not None
    row.share_in = row.share_out = row.Q_share
    if model.share:  # one of its ends has the combined flow
        setattr(row, "share_out" if model.ends[0] == model.on else "share_in", row.Q_share * getattr(loss, model.share))
    if component.starts_in_a_tank(is_first):
        row.w_in = np.float64(0)
    row.is_lumped = ~given(row.w_out) if model.needs_no_bore else np.False_
    if model.is_a_pipe:
        row.friction_share = np.where(loss.dP > 0, loss.dP_friction / loss.dP, 0)
        row.is_lumped = loss.dP_fittings > 0
    if model.throat:  # of several alike, the last has the lowest pressure
        row.to_throat = np.where((loss.Q > 0) & (row.count > 0), row.dP - loss.dP + model.throat(loss), 0)


def balance(line: Steps, rows: Sequence[Steps]) -> None:
    """Set `LINE_RESULTS` on the line and `ROW_RESULTS` on each row, once `set_row_loss` has been through them.

    `line` holds Q, rho, the fluid's `State`, P_out and whether that `is_gauge`, and the pressure of the `source` that
    its head is counted from. The pump, if there is one, adds the head H that takes the fluid from there to P_out.
    """
    state = state_on(line)
    weight = line.work("ρg", "Specific weight", line.rho * GRAVITY)
    w_before = _first_velocity([row for row in rows if not row.machine])
    for before, row in pairwise([None, *rows]):
        assert row
        if row.machine:
            row.w_in = row.w_out = w_before
        elif row.may_lack_a_bore:
            row.w_in = row.w_out = line.work("w", "Velocity", otherwise(row.w_in, w_before))
        if before and not before.machine and not row.machine:
            check_joint(row, before, w_before, line.rho)
        w_after = np.float64(0) if row.ends_in_a_tank else row.w_out
        row.dP_elevation = weight * row.rise
        row.dP_velocity = line.rho * (w_after**2 - w_before**2) / 2
        check_row_velocity(row, line.rho, state)
        w_before = w_after

    set_totals(line, rows, air_thins=False)
    _set_pressures(line, rows, weight)
    check_machine(line, rows, line.H)
    check_ends(line, [row for row in rows if not row.machine])
    check_fan_inlet(line, rows)
    check_gas_without_pressure(line)


def _first_velocity(rows: Sequence[Steps]) -> Value:
    """Only the rows up to the first that must have a bore can tell it."""
    count = next((at for at, row in enumerate(rows) if not row.may_lack_a_bore), len(rows))
    return first_velocity([row.w_in for row in rows[: count + 1]]) if count else rows[0].w_in


def set_totals(line: Steps, rows: Sequence[Steps], air_thins: bool) -> None:
    """Add up the rows' three terms, and find the head that the line needs."""
    weight = line.rho * GRAVITY
    line.dP = _total(rows, "dP")
    line.dP_elevation = _total(rows, "dP_elevation")
    line.dP_velocity = _total(rows, "dP_velocity")
    line.dP_total = line.dP + line.dP_elevation + line.dP_velocity
    line.dH = line.dP / weight
    for row in rows:
        row.dP_friction = np.float64(0) if row.friction_share is None else row.dP * row.friction_share
        row.dP_fittings = row.dP - row.dP_friction
    line.dP_friction = _total(rows, "dP_friction")
    line.dP_fittings = line.dP - line.dP_friction
    line.G = line.Q * line.rho
    heights = list(accumulate(row.rise for row in rows))
    for row, height in zip(rows, heights, strict=True):
        row.share = row.dP / line.dP
        row.gauge_shift = line.gauge_shift = gauge_shift(line, height, air_thins)

    height = line.work("Δz", "Height of the outlet above the inlet", heights[-1])
    line.outlet = line.work("P2", "Absolute pressure to end at", outlet_pressure(line, height, air_thins))
    line.H = (line.dP_total + (line.outlet - line.source)) / weight
    add_up_ranges(line, rows)


def _total(rows: Sequence[Steps], term: str) -> Value:
    return reduce(operator.add, [getattr(row, term) for row in rows])


def _set_pressures(line: Steps, rows: Sequence[Steps], weight: Value) -> None:
    """The static pressure after each row, from the inlet on, and the NPSH on reaching the pump."""
    state = state_on(line)
    if any(row.machine for row in rows):
        line.P_in = line.source
    else:
        line.P_in = np.where(given(line.P_out), line.outlet + line.dP_total, line.source)
    pressure = otherwise(state.P, line.P_in)
    is_stated = given(state.P) | given(line.P_out)
    is_known = line.work("known", "Whether the absolute pressures are known", is_stated | _is_open(line, rows))
    line.warn(
        ~given(state.P) & given(line.P_out) & (line.P_in < otherwise(line.psat, 0)),
        "{P_in} is below the vapour pressure, so the line cannot run full: add the valve that holds the flow back",
    )
    NPSHa = np.float64(np.nan)
    for row in rows:
        before = pressure - row.dP_elevation
        pressure = before - row.dP - row.dP_velocity
        if row.machine:
            NPSHa = (pressure + line.rho * row.w_out**2 / 2 - line.psat) / weight
            pressure = pressure + weight * line.H
        row.P_static = pressure
        pressure = row.P_static  # in a workbook, the next row then refers to this row's cell
        boils = check_boiling(row, state, is_known)
        if row.to_throat is not None:
            gas = is_gas(line.rho, state)
            at_its_inlet = state._replace(P=np.where(gas, state.P, before))
            check_throat(row, row.to_throat, line.rho, at_its_inlet, where=(is_stated | gas) & ~boils)
    line.P_end = pressure
    line.NPSHa = NPSHa


def _is_open(line: Steps, rows: Sequence[Steps]) -> Value:
    """Whether a line with no stated pressure can be taken to start at one atmosphere.

    It can if it runs by gravity, or if its pump lifts from below or works on a tank. Else it may be a closed circuit.
    """
    is_pump = [bool(row.machine) for row in rows]
    if not any(is_pump):
        return line.H <= 1e-6
    suction = rows[: is_pump.index(True) + 1]
    has_a_tank = any(row.is_at_a_tank for row in rows)
    return np.True_ if has_a_tank else (line.H <= 1e-6) | (_total(suction, "rise") > 0)
