"""What a free text says of fluids, measures, units and states, and the cases that it does not agree with."""

import re
from collections.abc import Iterator

import numpy as np

from headcalc.engine import Input, Integers, Mask, input_unit, parse_argument
from headcalc.fluids import fluid_name
from headcalc.parsing import Unit, kinds_of_unit
from headcalc_workbooks.tables.vocabulary import fluids_in, is_unit, pattern_of, said_in, topics

from .reading import Reading

_FIGURES = r"\d+(?:[.,]\d+)?"
_UNIT = r"""°\s?[CF]\b|[^\s\d,;:()\[\]][^\s,;:()\[\]]*"""
#: One figure or a pair, as in "6/12 °C", and its unit.
_MEASURE = re.compile(rf"(?<![\w.,/-])(-?{_FIGURES})(?: ?[/–-] ?({_FIGURES}))? ?({_UNIT})")
#: A word that may be a unit with no figure: in brackets or in a list, after "in", or with a slash.
_BARE_UNIT = re.compile(
    rf"(?i)(?:^|[(\[,:]|(?:\b(?:in|en|are) +)+) *({_UNIT})|(?<![\d\w/])(?<!\d )([^\s\d(\[]\w*/[\w³]+)"
)
#: Units that are more often words, or the letter of a building.
_NO_UNITS = re.compile(r"(?i)at|in|a|mi|ml|mt|po|pi|[b-ln-z]|(?-i:o[fr]|O[fr]|O[FR])")
_WATERY = {"water", "glycol", "brine"}
#: Relative. A bore may be called by its nominal size.
_TOLERANCE, _NOMINAL = 0.01, 0.3


def worth_reading() -> str:
    """A regular expression that finds at least the texts that may disagree with anything."""
    lists = [f"{section}.{name}" for section in ("fluids", "states") for name in topics(section)]
    return pattern_of(*lists) + r"|[\d(\[,:/°]|\b(?:in|en|are)\b"


def other_fluid(reading: Reading, text: str, cases: Integers) -> Mask:
    """For each of some cases, whether its fluid is a named one, and none of those that a text speaks of."""
    said = fluids_in(text)
    if not said:
        return np.zeros(len(cases), bool)
    fluids = np.where(reading.has_named_fluid[cases], reading.values("fluid")[cases], np.nan)
    others = [one for one in np.unique(fluids[np.isfinite(fluids)]) if said.isdisjoint(_names_for(int(one)))]
    return np.isin(fluids, others)


def _names_for(fluid: int) -> set[str]:
    """A glycol's circuit is called chilled water, and air a gas."""
    names = fluids_in(fluid_name(fluid))
    if names & _WATERY:
        return names | {"water"}
    return names if "oil" in names else names | {"gas"}


def disagreements(reading: Reading, text: str, cases: Integers) -> Iterator[tuple[str, Mask]]:
    """What a text speaks of, each with whether each of some cases is computed otherwise."""
    yield "another fluid than the one used: name the fluid", other_fluid(reading, text, cases)
    for first, second, unit in _MEASURE.findall(text) if reading.of != "a pump curve" else ():
        unit = unit.rstrip(".")
        if kinds_of_unit(unit) and (unit in ("C", "F") or not _NO_UNITS.fullmatch(unit)):
            yield (
                "a value that is not used: give it as an input",
                _other_value(reading, [first, second or first], unit, cases),
            )
    for unit in map("".join, _BARE_UNIT.findall(text)):
        unit = unit.rstrip(".")
        if kinds_of_unit(unit) and not _NO_UNITS.fullmatch(unit):
            yield (
                "another unit than the one used: put it in the header",
                np.full(len(cases), _is_another_unit(reading, unit)),
            )
    yield from states_not_taken(reading, text, cases)


def _inputs_in(reading: Reading, unit: str) -> dict[str, Input]:
    """The inputs that may be in a unit. A plain number counts only if it is often given in per cent."""
    specs = {name: spec for usage in reading.usages for name, spec in usage.specs.items() if is_unit(spec, unit)}
    return {name: spec for name, spec in specs.items() if spec.unit or name in ("fraction", "Q_share", "F0_F1")}


def _other_value(reading: Reading, figures: list[str], unit: str, cases: Integers) -> Mask:
    """Where a measure is of the kind of some input, and no input has that value."""
    matters, agrees = np.zeros((2, len(cases)), bool)
    for name, spec in _inputs_in(reading, unit).items():
        matters |= (reading.has_named_fluid if name == "T" else reading.takes(name))[cases]
        low, high = np.sort(parse_argument(spec, [f"{figure} {unit}" for figure in figures]).values)
        margin = 1 if name == "T" else abs(high) * (_NOMINAL if spec.is_name else _TOLERANCE)
        values = reading.values(name)[cases]
        agrees |= (values >= low - margin) & (values <= high + margin)
    return np.asarray(matters & ~agrees)


def _is_another_unit(reading: Reading, text: str) -> bool:
    """It is so unless a column is in that unit, and every column of its kind that has no unit is too."""
    in_use = [use for use in reading.units if use.spec.unit and is_unit(use.spec, text)]
    agrees = [_is_same(use.unit, input_unit(use.spec, text)) for use in in_use]
    return bool(in_use) and not (
        any(agrees) and all(agree or not use.is_bare for use, agree in zip(in_use, agrees, strict=True))
    )


def _is_same(one: Unit, other: Unit) -> bool:
    return one.kind == other.kind and bool(np.allclose([one.factor, one.offset], [other.factor, other.offset], atol=0))


def states_not_taken(reading: Reading, text: str, cases: Integers) -> Iterator[tuple[str, Mask]]:
    said = [state for state in topics("states") if said_in(text, f"states.{state}")]
    for state in said:
        what, where = _state_not_taken(reading, state)
        yield what, np.broadcast_to(where, len(reading.table))[cases]


def _state_not_taken(reading: Reading, state: str) -> tuple[str, Mask | bool]:
    uses = reading.units
    pressures = [use.unit for use in uses if use.spec.name in ("P", "P_out") and use.column]
    match state:
        case "gauge":
            return "gauge pressures, and P is taken for absolute: write its unit as barg or psig", any(
                not unit.offset for unit in pressures
            )
        case "absolute":
            return "absolute pressures, and P is taken for gauge: correct its unit", any(
                unit.offset for unit in pressures
            )
        case "compressed":
            return "a pressure, and none is given: give P", reading.needs_pressure & ~reading.has("P")
        case "standard":
            is_actual = any(use.spec.name == "Q" and use.unit.kind == "volume flow" and use.column for use in uses)
            return (
                "a standard state, and the flow is taken for an actual one: write Nm3/h or scfm",
                reading.needs_pressure & is_actual,
            )
        case "customary":
            return "customary units, and a bare number is in SI: write each unit in full", any(
                use.is_bare or "gpm" in use.unit.symbol for use in uses
            )
        case "downward":
            return "a fall, and the rise is taken for a gain: make it negative", reading.values("rise") > 0
    return "a factor that is not applied", True
