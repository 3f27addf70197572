"""Computes a line at a given flow, as a liquid's or as a gas's: in full, or just the head that it needs."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from headcalc.engine import GRAVITY, Mask, Steps, Value, given, otherwise
from headcalc.fluids import State, is_gas
from headcalc.parsing import ATMOSPHERE

from .checks import check_placement
from .energy_balance import balance, set_row_loss
from .gases import Head, Isotherm, check_densities, check_liquid_density, gas_balance, march
from .outside_air import outlet_pressure
from .series import Series


class LineSteps(NamedTuple):
    totals: Steps
    rows: list[Steps]
    #: For each row, the steps of its model; None for the pump.
    losses: list[Steps | None]


def is_gas_line(conditions: Mapping[str, Value]) -> Value:
    """The cases in which the density follows the pressure: those of a gas whose pressure is known."""
    state = State(*(conditions[name] for name in State._fields))
    return is_gas(conditions["rho"], state) & given(state.P)


def head_lacking(series: Series, conditions: Mapping[str, Value], head: Head = 0.0, r: Value = 1.0) -> Value:
    """The head that the line needs beyond the `head` of its pump; NaN where the flow cannot pass.

    A gas may start at r times the density of the `conditions`.
    """
    passages, failed = series.passages(conditions)
    line = Steps(conditions)
    weight = line.rho * GRAVITY
    gas = is_gas_line(conditions)
    lacking: Value = np.nan
    if not np.all(gas):
        models = [passage for passage in passages if passage]
        fall = sum(passage.dP for passage in models) + line.rho * (models[-1].w_after ** 2 - models[0].w_in ** 2) / 2
        rise_in_pressure = outlet_pressure(line, series.rise, thins=False) - otherwise(line.P, ATMOSPHERE)
        lacking = (fall + rise_in_pressure) / weight + series.rise - (head(1.0) if callable(head) else head)
    if np.any(gas):
        end = Isotherm(conditions).pressure(march(series.components, passages, conditions, head, r)[-1].after)
        lacking = np.where(gas, (outlet_pressure(line, series.rise, thins=True) - end) / weight, lacking)
    return np.where(failed, np.nan, lacking)


def compute_line(series: Series, conditions: Mapping[str, Value], head: Value) -> LineSteps:
    """`conditions` has the flow and the fluid, as numbers. A gas's density depends on the `head` of its fan."""
    gas = is_gas_line(conditions)
    if not np.any(gas):
        return _at_one_density(series, conditions)
    totals = Steps(conditions)
    gas_line = LineSteps(totals, *gas_balance(totals, series, head))
    check_densities(totals, gas_line.rows)
    if np.all(gas):
        return gas_line
    liquid_line = _at_one_density(series, conditions)
    merge = partial(_merged, gas)
    return LineSteps(
        merge(gas_line.totals, liquid_line.totals),
        list(map(merge, gas_line.rows, liquid_line.rows)),
        [merge(a, b) if a and b else None for a, b in zip(gas_line.losses, liquid_line.losses, strict=True)],
    )


def _at_one_density(series: Series, conditions: Mapping[str, Value]) -> LineSteps:
    line = LineSteps(Steps(conditions), [], [])
    for component in series.components:
        row = Steps(component.values)
        check_placement(row, component)
        loss = component.loss_at(conditions, with_range=True) if component.model else None
        set_row_loss(row, component, loss, is_first=not any(line.losses))
        line.rows.append(row)
        line.losses.append(loss)
    balance(line.totals, line.rows)
    check_liquid_density(line.totals, line.rows)
    return line


def _merged(cases: Mask, for_those: Steps, for_others: Steps) -> Steps:
    """The numbers and the checks of one computation for some cases, and of another for the rest."""
    merged = Steps({})
    for steps, where in ((for_others, ~cases), (for_those, cases)):
        numbers = [name for name, value in vars(steps).items() if isinstance(value, float | np.generic | np.ndarray)]
        merged.adopt(steps, where, *numbers)
    return merged
