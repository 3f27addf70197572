"""The results and the checks of a gas line's rows, from the densities that the march found."""

from collections.abc import Sequence

import numpy as np

from headcalc.engine import Steps, Value, between, otherwise
from headcalc.fluids import State, isentropic_exponent, state_on
from headcalc.lines.checks import check_fan_inlet, check_joint, check_machine, check_placement, check_row_velocity
from headcalc.lines.energy_balance import set_row_loss, set_totals
from headcalc.lines.series import Series
from headcalc.models import check_throat

from .isotherms import Isotherm
from .march import march


def gas_balance(line: Steps, series: Series, head: Value) -> tuple[list[Steps], list[Steps | None]]:
    """Set the line's results, with `head` added at its fan. Returns the steps of the rows and of their models.

    Where the flow cannot pass, the results are NaN.
    """
    conditions = dict(vars(line))
    gas = Isotherm(conditions)
    passages, _ = series.passages(conditions)
    rows: list[Steps] = []
    losses: list[Steps | None] = []
    r_before = np.float64(1)
    v_before = next(passage.w_in for passage in passages if passage)
    crossings = march(series.components, passages, conditions, head)
    for component, passage, crossing in zip(series.components, passages, crossings, strict=True):
        row = Steps(component.values)
        check_placement(row, component)
        inside = state_on(line)._replace(P=gas.pressure(crossing.inside))
        loss = component.loss_at(conditions, crossing.inside, inside.P, with_range=True) if component.model else None
        set_row_loss(row, component, loss, is_first=not any(losses))
        row.P_static = gas.pressure(crossing.after)
        row.dP_elevation = crossing.dP_elevation

        if passage is None:
            row.w_in = row.w_out = v_before / crossing.after
            row.dP_velocity = np.float64(0)
        else:
            row.w_in = otherwise(row.w_in, v_before / crossing.inside)
            if rows and not rows[-1].machine:
                check_joint(row, rows[-1], v_before / crossing.inside, line.rho * crossing.inside)
            _check_throat(row, line.rho * crossing.inside, inside, component.is_rated_for_gas)
            row.w_out = passage.w_out / crossing.after
            if component.is_rated_for_gas:  # its loss includes the gas's acceleration
                row.dP_velocity = line.rho / crossing.inside * (passage.w_out**2 - v_before**2) / 2
            else:
                mean_density = 2 * line.rho / (1 / r_before + 1 / crossing.after)
                row.dP_velocity = (
                    mean_density * ((passage.w_after / crossing.after) ** 2 - (v_before / r_before) ** 2) / 2
                )
            row.dP = gas.pressure(r_before) - row.P_static - row.dP_elevation - row.dP_velocity
            v_before = passage.w_after

        row.r_inside = crossing.inside
        row.P_inside = inside.P
        row.r_after = r_before = crossing.after
        check_row_velocity(row, line.rho, state_on(line))
        rows.append(row)
        losses.append(loss)

    set_totals(line, rows, air_thins=True)
    line.P_in = line.P
    line.P_end = rows[-1].P_static
    line.NPSHa = np.float64(np.nan)
    check_machine(line, rows, head)
    check_fan_inlet(line, rows)
    _check_heating(line, rows)
    return rows, losses


def _check_heating(line: Steps, rows: Sequence[Steps]) -> None:
    """A fan heats the gas, which is taken to be cooled again. Uncooled, the losses after it grow with its kelvins."""
    for position, fan in enumerate(rows):
        if fan.machine:
            ratio = fan.P_static / fan.P_inside
            heating = ratio ** (1 - 1 / isentropic_exponent(state_on(line))) - 1
            line.heating = np.round(100 * heating)
            line.warn(
                (ratio > 1) & (heating * sum(row.dP for row in rows[position:]) > 0.02 * (fan.P_static - fan.P_inside)),
                "the gas is taken to be cooled after the fan, and else loses up to {heating:bare} % more there: "
                "compute that part alone, at its own T",
            )


def _check_throat(row: Steps, rho: Value, state: State, is_rated_for_gas: bool) -> None:
    if row.to_throat is None:
        return
    check_throat(row, row.to_throat, rho, state)
    share = row.to_throat / state.P
    if is_rated_for_gas:
        row.warn(
            share > 0.25, "the differential is over 25 % of the pressure, the standard's limit: enlarge the throat"
        )
    else:
        row.warn(
            between(share, 0.2, 0.47),
            "the gas loses over 20 % of its pressure in the throat, which a line only approximates: see valve_size",
        )
