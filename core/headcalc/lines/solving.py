"""Components in series, from a caller's arguments to the results."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, partial

import numpy as np

from headcalc.engine import GRAVITY, OVERFLOW, Argument, Numbers, Result, Steps, Texts, Value, given
from headcalc.errors import InputError
from headcalc.fluids import is_gas, state_on, without_descriptions
from headcalc.parsing import is_in_us_units, unit_system

from .checks import check_outlet
from .components import Component, filled_arguments, parse_component
from .drives import IN_DRIVE_MESSAGES, Drive, find_drive
from .ends import Ends
from .inlets import LINE_INPUTS, inlet_for_delivery, inlet_of, parse_line_inputs, pressure_needed
from .outcomes import LineOutcomes
from .pumps import IN_STATION_MESSAGES, PumpCurve, Station, parse_pump_curve
from .series import Series
from .sizing import SIZE_LIMITS, sized_line
from .solved import SolvedLine
from .steps import LineSteps, compute_line, is_gas_line


def solve_line(
    components: Sequence[Component], arguments: Mapping[str, object], pump: object = None, units: str | None = None
) -> SolvedLine:
    """Evaluate a line at the flow Q, or at the one that the head H, the `pump`'s curve, or P and P_out alone give.

    `units` is the system of the statuses.
    """
    arguments = dict(without_descriptions(filled_arguments(LINE_INPUTS | SIZE_LIMITS, arguments)))
    if any(component.to_choose for component in components):
        return sized_line(components, arguments, pump, partial(_solved, units=units))
    for name in SIZE_LIMITS:
        if name in arguments:
            raise InputError(f'{name} serves to choose a bore: give one as "? sch 40", or leave {name} out')
    return _solved(components, arguments, pump, units)


def _check_what_drives_it(
    components: Sequence[Component], arguments: Mapping[str, object], curve: PumpCurve | None
) -> None:
    machines = sum(component.model is None for component in components)
    drives = ["Q" in arguments, "H" in arguments, curve is not None].count(True)
    if not drives and machines:
        raise InputError("give one of Q (the flow), H (the pump's head) or its curve; or take out the pump's row")
    if drives > 1 or not (drives or "P_out" in arguments):
        raise InputError("give one of Q (the flow), H (the available head) or a pump curve; or P and P_out alone")
    if machines == len(components) or machines > 1:
        raise InputError("a line needs at least one component, and has at most one pump")


def _solved(
    components: Sequence[Component], arguments: Mapping[str, object], pump: object, units: str | None
) -> SolvedLine:
    curve = None if pump is None else parse_pump_curve(pump)
    _check_what_drives_it(components, arguments, curve)
    has_a_machine = any(component.machine for component in components)
    flow_given = "Q" in arguments
    is_between_pressures = not (flow_given or "H" in arguments or curve)

    inputs = parse_line_inputs({"H": 0.0, **arguments} if is_between_pressures else arguments)
    with np.errstate(all="ignore"):
        series = Series(components)
        inlet = (
            inlet_for_delivery(series, inputs.values) if flow_given and not has_a_machine else inlet_of(inputs.values)
        )
        conditions = inlet.conditions
        lacks_a_row = not (flow_given or has_a_machine or is_between_pressures)
        if lacks_a_row:
            series = Series([_source_of_head(conditions, curve), *components])
        is_spent = is_gas_line(conditions) & ~given(conditions["P_out"]) & (lacks_a_row and not curve)
        station = Station(curve, series.machine.values) if curve and series.machine else None

        s = Steps(conditions)
        drive = find_drive(s, series, conditions, flow_given, station, is_spent)
        line = _driven(s, series, conditions, drive, station)
        if lacks_a_row:
            _check_the_fans_place(line.totals, drive.head)
        ends = Ends(series, inputs.values, conditions, line, station, is_spent)
        if flow_given:
            ends.check_choking()

    outcomes = LineOutcomes(inputs, unit_system(units, conditions["rho"], conditions["P"]))
    of_drive = outcomes.of(s, station.results if station else {}, IN_DRIVE_MESSAGES | IN_STATION_MESSAGES)
    totals, rows = outcomes.of_the_line(series.components, line, inlet.steps, of_drive)
    totals = ends.added_to(totals, flow_given)
    return SolvedLine(
        list(series.components), flow_given, curve, of_drive, totals, rows, bool(np.any(is_spent)), arguments
    )


def _source_of_head(conditions: Mapping[str, Value], curve: PumpCurve | None) -> Component:
    """The row at which the head is added, for a line that has none."""
    if curve:
        return parse_component({"tag": "pump", "model": "pump"}, 0)
    has_gas = np.any(is_gas(conditions["rho"], state_on(Steps(conditions))))
    return parse_component({"tag": "available head", "model": "fan" if has_gas else "pump"}, 0)


def _driven(
    s: Steps, series: Series, conditions: Mapping[str, Value], drive: Drive, station: Station | None
) -> LineSteps:
    """The line at the flow that was found. The pump's results go on `s`."""
    conditions = {**conditions, "Q": drive.Q}
    line = compute_line(series, conditions, drive.head)
    totals = line.totals
    if series.machine:
        is_spent = drive.choked & (drive.head == 0)
        totals.H = np.where(drive.choked & ~is_spent, drive.head, totals.H)
    else:
        is_off = is_gas_line(conditions) & ~drive.choked & (abs(totals.P_end / totals.outlet - 1) > 1e-9)
        is_off = is_off & given(totals.P_out) & (totals.source == totals.P)
        if np.any(is_off):
            totals.P_in = np.where(is_off, pressure_needed(series, conditions), totals.P_in)
        totals.H = np.where(drive.choked, drive.head, totals.H)
        check_outlet(totals, ~drive.choked & (totals.source == totals.P), tolerance=1e-4)
    is_dense = is_gas_line(conditions) & (totals.rho > 150)
    totals.refuse(is_dense & ~np.isfinite(totals.P_end), "the gas is too near its critical point to follow its density")
    totals.refuse(~np.isfinite(totals.H), OVERFLOW)
    if station and series.machine:
        station.set_results(s, totals, line.rows[series.components.index(series.machine)])
    return line


def _check_the_fans_place(line: Steps, head: Value) -> None:
    line.warn(
        is_gas_line(vars(line)) & (line.rho * GRAVITY * abs(head) > 0.02 * line.P),
        "the line has no row for its fan, so that is put at the inlet, which changes the gas's density: add its row",
    )


class LineResult(Result):
    """A line's totals, and in `rows` a dictionary for each component."""

    Q: Numbers
    dP: Numbers
    dP_elevation: Numbers
    dP_velocity: Numbers
    dP_total: Numbers
    dH: Numbers
    H: Numbers
    P_end: Numbers
    NPSHa: Numbers
    G: Numbers
    P_in: Numbers
    dP_friction: Numbers
    dP_fittings: Numbers
    dP_low: Numbers
    dP_high: Numbers
    share_without_range: Numbers
    H_low: Numbers
    H_high: Numbers
    Q_low: Numbers
    Q_high: Numbers

    def __init__(self, solved: SolvedLine) -> None:
        super().__init__(solved.totals)
        self._solved = solved
        #: How a table was understood, where that could surprise.
        self.notes: list[str] = []

    @cached_property
    def rows(self) -> list[dict[str, Numbers | Texts]]:
        return [
            {"tag": component.tag, "model": component.name, **dict(Result(row))}
            for component, row in zip(self._solved.components, self._solved.rows, strict=True)
        ]


def line(
    components: Iterable[Mapping[str, object]],
    *,
    pump: Argument | Sequence[Mapping[str, Argument]] = None,
    **values: Argument,
) -> LineResult:
    """Components in series.

    Args:
        components: In the direction of flow, each a mapping of `model` and its inputs, and optionally `tag`,
            `count`, `rise` (metres, for the whole row) and `Q_share`. The model "pump" or "fan" marks that one's
            place; its row may have `pumps_parallel`, `pumps_series`, `pump_speed` and `pump_rpm`. A fitting's
            everyday name will do for a model. A bore of "? sch 40" is chosen by the line.
        pump: One pump's curve, to find the duty point: points of (Q, H) or (Q, H, NPSHr, efficiency).
        values: `Q`, or `H` (the available head, in metres), unless there is a `pump` or the flow is that between
            two pressures; the fluid (`rho` and `nu`, or `T` with `fluid` and `fraction`); `P` and `P_out`, the
            absolute static pressures at the two ends, which are equal by default; and `psat`, if it is not the
            named fluid's. With Q and `P_out` but no `P` and no pump, the inlet's pressure is found.
            For a gas, Q is the flow at the inlet. To choose a bore, give Q with any of H, both pressures, a `pump`,
            `w_max` and `dP_L_max`.

    Returns:
        Q, G, dP (the losses), dP_friction, dP_fittings, dP_elevation, dP_velocity, dP_total, dH, H, P_in, P_end, NPSHa,
        status and rows; and for the published range, dP_low, dP_high, share_without_range, H_low, H_high, Q_low and
        Q_high. A chosen bore adds D, DN and NPS.
        A curve's other columns add NPSHr and NPSH_margin, or efficiency and W_shaft.
    """
    parsed = [parse_component(row, number, is_in_us_units(values.get("Q"))) for number, row in enumerate(components, 1)]
    return LineResult(solve_line(parsed, values, pump))
