"""What drives a line: a given flow, or the flow that a head, a pump or a difference of pressures gives."""

from collections.abc import Mapping
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from headcalc.engine import WIDE_TRIALS, Floats, Quantity, Roots, Steps, Value, by_name, find_roots, given, otherwise

from .checks import check_without_a_curve
from .gases import march
from .pumps import Station
from .series import Series
from .steps import head_lacking, is_gas_line

_INSIDE_THE_EDGE = 1e-9  # so that the greatest flow still passes after a round trip through a cell
_FLOW_TRIALS = np.append(0, WIDE_TRIALS)
_HEAD_TRIALS = np.concatenate([-WIDE_TRIALS[::-3], [0], WIDE_TRIALS[::3]])
_GREATEST = "its greatest flow is {G_max:bare}, or {Q_max:bare} at the inlet"
_CHOKED = "the line is choked: this is its greatest flow, and a lower P_out cannot raise it"

#: The values that the messages here mention.
IN_DRIVE_MESSAGES = by_name([Quantity("Q_max", "", "m³/s"), Quantity("G_max", "", "kg/s")])


class Drive(NamedTuple):
    """Each function here returns one, and records on its `s` why there is none, or what to beware of."""

    Q: Value
    #: What the pump or the fan adds.
    head: Value
    #: Where a gas cannot be made to reach P_out.
    choked: Value = np.False_


def find_drive(
    s: Steps,
    series: Series,
    conditions: Mapping[str, Value],
    flow_given: bool,
    station: Station | None,
    is_spent: Value,
) -> Drive:
    if station:
        station.check_curve(s)
        return at_duty_point(s, series, conditions, station)
    if series.machine:
        check_without_a_curve(s, series.machine)
    return at_given_flow(s, series, conditions) if flow_given else at_given_head(s, series, conditions, is_spent)


def at_given_flow(s: Steps, series: Series, conditions: Mapping[str, Value]) -> Drive:
    """A gas's fan must be solved for, since the losses after it depend on its head."""
    gas = is_gas_line(conditions)
    drive = Drive(conditions["Q"], np.float64(0))
    if not np.any(gas):
        return drive
    if series.machine:
        heads = find_roots(
            lambda head, cases: head_lacking(series, cases, head), conditions, 0.0, _HEAD_TRIALS, is_steady=True
        )
        choked = gas & ~given(heads.first) & (heads.highest < 0)
        s.warn(choked, "the line is choked after the fan: it ends above P_out, whatever that is")
        s.refuse(
            gas & ~given(heads.first) & ~choked & given(heads.lowest),
            "no fan delivers this flow, as the gas would condense first: enlarge the line, or raise T",
        )
        least = otherwise(heads.start + abs(heads.start) * _INSIDE_THE_EDGE, 0)
        drive = Drive(drive.Q, otherwise(heads.first, least), choked)

    cannot_pass = gas & ~given(head_lacking(series, conditions, drive.head))
    if np.any(cannot_pass):
        s.Q_max = _greatest_flow(series, conditions)
        s.G_max = s.Q_max * conditions["rho"]
        s.refuse(cannot_pass & (s.Q_max < drive.Q), f"the line chokes: {_GREATEST}; enlarge it, or raise P")
    return drive


def _greatest_flow(series: Series, conditions: Mapping[str, Value]) -> Value:
    """A fan can force any flow through the rows after it, so only those before it count."""
    suction = list(takewhile(lambda component: component.model, series.components))
    if not suction:
        return np.float64(np.inf)
    limiting = Series(suction)

    def zero_if_it_passes(Q: Floats, cases: dict[str, Value]) -> Value:
        return 0 * head_lacking(limiting, {**cases, "Q": Q})

    return find_roots(zero_if_it_passes, conditions, 1.0, WIDE_TRIALS, is_steady=True).end


def at_given_head(s: Steps, series: Series, conditions: Mapping[str, Value], is_spent: Value) -> Drive:
    """The flow for the head H, which is 0 between two pressures. Where H `is_spent`, no fan adds it."""
    H = conditions["H"]

    def head_needed(Q: Floats, cases: dict[str, Value]) -> Value:
        return head_lacking(series, {**cases, "Q": Q}, cases["added"]) + cases["added"]

    added = np.where(is_spent, 0, H)
    flows = find_roots(head_needed, {**conditions, "added": added}, H, _FLOW_TRIALS, is_steady=True)
    choked = is_gas_line(conditions) & ~given(flows.last) & ~given(flows.step) & (flows.highest < H)
    s.warn(choked, _CHOKED)
    flows = flows._replace(last=np.where(choked, flows.end * (1 - _INSIDE_THE_EDGE), flows.last))
    _report(s, flows, "is available")
    return Drive(otherwise(flows.last, 0), added, choked)


def at_duty_point(s: Steps, series: Series, conditions: Mapping[str, Value], station: Station) -> Drive:
    """The search runs along the curve's own flows. A fan's curve is read at the density at the fan."""
    gas = is_gas_line(conditions)

    def head_beyond_the_pump(flow: Floats, cases: dict[str, Value]) -> Value:
        cases = {**cases, "Q": station.line_flow(flow, cases)}
        return head_lacking(series, cases, lambda r: station.head(cases, r))

    least, most = station.curve.reach
    trials = np.linspace(least, most, 101)
    if np.any(gas):  # the flow at the fan is not that at the inlet
        trials = np.unique([*least * np.geomspace(0.01, 1, 20), *trials, *most * np.geomspace(1, 2, 10)])
    flows = find_roots(head_beyond_the_pump, conditions, 0.0, trials, is_steady=True)

    has_head_to_spare = ~given(flows.last) & ~given(flows.step) & (flows.highest < 0)
    flow = np.where(has_head_to_spare, flows.end * (1 - _INSIDE_THE_EDGE), flows.last)
    duty = {**conditions, "Q": station.line_flow(otherwise(flow, 0), conditions)}
    r = np.where(gas, _density_at_the_fan(series, duty), 1) if np.any(gas) else 1.0
    choked = has_head_to_spare & gas & (station.reading(duty, r) < most * (1 - 1e-6))
    s.warn(choked, _CHOKED)
    s.refuse(has_head_to_spare & ~choked, "the duty point lies beyond the pump curve's last point")
    source_of_head = "the pump gives from its curve's first point on" if least > 0 else "the pump gives"
    _report(s, flows._replace(last=flow), source_of_head)
    s.refuse(gas & ~given(flow) & ~given(r), "the line chokes before the fan, below its curve's first point")
    return Drive(duty["Q"], otherwise(station.head(duty, r), 0), choked)


def _density_at_the_fan(series: Series, conditions: Mapping[str, Value]) -> Value:
    passages, _ = series.passages(conditions)
    return march(series.components, passages, conditions, 0.0)[passages.index(None)].inside


def _report(s: Steps, flows: Roots, source_of_head: str) -> None:
    no_flow = ~given(flows.last) & given(flows.lowest)
    s.refuse(
        no_flow & (flows.step > WIDE_TRIALS[12]),
        "no flow balances the head: it falls inside one of the handbook's steps",
    )
    s.refuse(no_flow, f"there is no flow: the line needs more head than {source_of_head}")
    s.warn(flows.last > flows.first * (1 + 1e-6), "more than one flow balances the head: this is the highest")
