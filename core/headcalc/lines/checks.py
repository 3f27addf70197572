"""The checks of a line and of its rows. Like the energy balance, they are straight-line NumPy."""

from collections.abc import Sequence

import numpy as np

from headcalc.engine import GRAVITY, Steps, Value, above, below, between, given, otherwise
from headcalc.fluids import State, gas_pressure, is_gas, isentropic_exponent, speed_of_sound, state_on
from headcalc.models import check_velocity

from .components import Component
from .quantities import placement, pump_station

_ROOM_AIR = 1.2  # kg/m³
_NEGLIGIBLE = 0.05  # of the loss of two rows
_ONE_NOMINAL_SIZE = 0.15  # the areas of one size differ by less from series to series, and those of two sizes by more


def check_placement(row: Steps, component: Component) -> None:
    """Check a row's own inputs: its count, rise and share of the flow, and those of the pumps."""
    placement.work_out(row)
    if component.name == "sprinkler":
        row.warn(row.count > 1, "{count} puts the sprinklers in series: for one of four alike, give Q_share = 0.25")
    if component.model is None:
        pump_station.work_out(row)
        row.refuse(
            (row.count != 1) | (row.Q_share != 1),
            "the pump's row is the whole station: give pumps_parallel or pumps_series, or its combined curve",
        )


def check_without_a_curve(s: Steps, machine: Component) -> None:
    for name in pump_station.inputs:
        s.warn(given(machine.values[name]), f"{name} is not used, as there is no pump curve")


def check_joint(row: Steps, before: Steps, w_before: Value, rho: Value) -> None:
    """Check that a row starts with the area that the one before ends with; and at a tee, with its flow.

    A row that lumps its fittings, or has no bore, may have the change of bore in it. Only a large loss is then missed.
    """
    row.w_before = w_before
    row.share_before = before.share_out
    is_off = _differ(w_before * row.share_in, row.w_in * before.share_out, _ONE_NOMINAL_SIZE)
    is_lumped = row.is_lumped | before.is_lumped
    if np.any(is_lumped):
        step = abs(row.w_in - w_before)
        if_sudden = rho / 2 * step * np.where(w_before > row.w_in, step, row.w_in / 2)
        is_off = is_off & ~(is_lumped & (if_sudden <= _NEGLIGIBLE * (row.dP + before.dP)))
    row.warn(
        is_off, "the bores do not match: the velocity jumps from {w_before:bare} to {w_in:bare} with no loss counted"
    )
    if row.is_a_tee or before.is_a_tee:
        row.warn(
            _differ(row.share_in, before.share_out, 0.02),
            "the share of the flow jumps from {share_before:bare} to {share_in:bare} at the tee: set Q_share to suit",
        )


def _differ(first: Value, second: Value, tolerance: float) -> Value:
    return above(abs(first - second), tolerance * np.maximum(first, second))


def check_row_velocity(row: Steps, rho: Value, state: State) -> None:
    """Set a row's Mach number, at its faster end, and check that velocity."""
    row.w = row.w_out if row.w_in is row.w_out else np.maximum(row.w_in, row.w_out)
    row.Mach = np.where(is_gas(rho, state), row.w / speed_of_sound(rho, state), np.nan)
    if not row.machine:
        check_velocity(row, row.w, "w", rho, state)


def check_boiling(row: Steps, inlet: State, is_known: Value) -> Value:
    """Returns where the pressure after the row is below the vapour's, or a vacuum."""
    row.psat = inlet.psat
    boils = given(inlet.psat) & below(row.P_static, otherwise(inlet.psat, 0))
    is_empty = ~given(inlet.psat) & (row.P_static < 0)
    is_saturated = given(inlet.psat) & given(inlet.P) & above(otherwise(inlet.psat, 0), 0.999 * otherwise(inlet.P, 1))
    row.warn(
        is_known & boils & ~is_saturated, "{P_static} is below the vapour pressure, {psat}: raise P, or lower the flow"
    )
    row.warn(
        boils & is_saturated,
        "{P_static} is below the vapour pressure, {psat}: a saturated liquid needs depth above this point; "
        "give the depth of liquid over the entrance as that row's negative rise",
    )
    row.warn(is_known & is_empty, "{P_static} is below a vacuum: raise P, or lower the flow")
    return boils | is_empty


def check_outlet(line: Steps, where: Value, tolerance: float) -> None:
    """A flow and both pressures are more than a line without a pump can meet. `tolerance` is a share of its loss."""
    line.warn(
        where & given(line.P_out) & above(abs(line.P_end - line.outlet), tolerance * abs(line.dP) + 1e-9 * line.outlet),
        "the line ends at {P_end}, and not at P_out, which takes {P_in} or a head of {H:bare}: "
        "add a row for the pump or the valve, or leave out Q or P",
    )


def check_machine(line: Steps, rows: Sequence[Steps], head: Value) -> None:
    """Check that the pump or the fan, if there is one, suits the fluid and has a head to add."""
    machine = next((row.machine for row in rows if row.machine), None)
    if machine is None:
        return
    is_suction_side = ~given(line.P_out) if rows[-1].machine else np.False_
    line.warn((head < -1e-6) & ~is_suction_side, f"{{H}} is negative: the line needs throttling, not a {machine}")
    state = state_on(line)
    if machine == "fan":
        line.warn(~is_gas(line.rho, state), "the fluid in the fan is a liquid, of {rho}: name the gas, such as air")
    else:
        is_like_room_air = below(line.rho, 2) & above(isentropic_exponent(state), 1.35)
        line.warn(
            is_gas(line.rho, state) & ~is_like_room_air,
            "the fluid in the pump is a gas, of {rho}: for a liquid raise P or name it 'saturated'; "
            "for a gas name the row 'fan'",
        )


def check_fan_inlet(line: Steps, rows: Sequence[Steps]) -> None:
    """A fan that comes first most often draws still air, but a line starts at the velocity of its first duct."""
    if rows[0].machine == "fan":
        line.warn(
            rows[-1].is_at_a_tank & (rows[0].w_in > 0),
            "the air is taken to reach the fan at the duct's velocity: if it is drawn from a room, "
            "put an entrance before the fan",
        )


def check_ends(line: Steps, rows: Sequence[Steps]) -> None:
    """A sum of K may hold an entrance or an exit. The line would then start or end at rest, and not in the pipe."""
    first, last = rows[0], rows[-1]
    if not any(np.any(given(getattr(row, "K_sum", np.nan))) for row in (first, last)):
        return
    at_the_start, at_the_end = _velocity_head(first, first.w_in, 0.5), _velocity_head(last, last.w_out, 1)
    change = at_the_start - (0 if last.ends_in_a_tank else at_the_end)
    changes_the_npsh = given(line.NPSHa) & (at_the_start > _NEGLIGIBLE * abs(otherwise(line.NPSHa, 0)))
    line.warn(
        (abs(change) > _NEGLIGIBLE * np.maximum(abs(line.H), line.dH)) | changes_the_npsh,
        "K_sum may hold an entrance or an exit, but the line is taken to start and end in its pipes, at their "
        "velocities: at a tank, count 'entrance' or 'exit' as a fitting of its own",
    )


def _velocity_head(row: Steps, w: Value, least_K: float) -> Value:
    """That at one end of a row, if its sum of K is large enough to hold a tank's; else 0."""
    return np.where(otherwise(getattr(row, "K_sum", np.nan), 0) >= least_K, w**2 / (2 * GRAVITY), 0)


def check_gas_without_pressure(line: Steps) -> None:
    """It is computed at one density, and the air outside is taken to be as dense."""
    state = state_on(line)
    lacks_its_pressure = is_gas(line.rho, state) & ~given(state.P)
    is_unlike_room_air = between(abs(line.rho - _ROOM_AIR), 0.15, _ROOM_AIR)
    draught = abs(line.dP_elevation * (_ROOM_AIR / line.rho - 1))
    line.warn(
        lacks_its_pressure & ~given(line.P_out) & is_unlike_room_air & (draught > 0.02 * line.dP),
        "P is not given, so the air outside is taken to have {rho} too, and there is no draught: give P",
    )
    line.warn(
        lacks_its_pressure & above(line.dP, 0.1 * gas_pressure(line.rho, state)),
        "{rho} suggests a gas, and {dP} is over 10 % of the pressure of air so dense: compressibility matters; give P",
    )
