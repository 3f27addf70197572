"""What a free text speaks of, and the cases that it does not agree with."""

import math
import re
from collections.abc import Iterator
from enum import IntEnum
from typing import TypeAlias

import numpy as np

from headcalc.engine import Input, Integers, Mask, input_unit, parse_argument
from headcalc.fluids import LIGHTEST_LIQUID, fluid_name
from headcalc.models import DARBY, fittings_named, summed
from headcalc.parsing import Unit, kinds_of_unit
from headcalc_workbooks.tables.meaning.reading import Reading
from headcalc_workbooks.tables.vocabulary import (
    fluids_in,
    is_harmless_unit,
    is_unit,
    pattern_of,
    recognise,
    said_in,
    states_in,
    topics,
)

#: What a text speaks of, with the cure; and for each of some cases, whether it is computed otherwise.
Disagreement: TypeAlias = tuple[str, Mask]

_FIGURES = r"\d+(?:[.,]\d+)?"
_UNIT = r"""°\s?[CF]\b|[^\s\d,;:.()\[\]][^\s,;:()\[\]]*"""
#: The word before it and what joins them; one figure, or a pair as in "6/12 °C"; and the word after it.
_MEASURE = re.compile(
    rf"(?:(\w+)(\W+?))??(?<![\w.,/-])([-+]?{_FIGURES})(?: ?[/–-] ?({_FIGURES}))?(?!\d|[./-]\d)(?= ?({_UNIT})?)"
)
#: A word that may be a unit with no figure: in brackets or in a list, after "in", or with a slash.
_BARE_UNIT = re.compile(
    rf"(?i)(?:^|[(\[,:]|(?:\b(?:in|en|are) +)+) *({_UNIT})|(?<![\w/])(?<!\d )([^\s\d(\[]\w*/[\w³]+)"
)
#: Units that are more often words, or the letter of a building.
_NO_UNITS = re.compile(r"(?i)at|in|a|mi|ml|mt|po|pi|[b-ln-z]|(?-i:o[fr]|O[fFrR])")
_TIMES = re.compile(r"(?i)(?<![\w.])(?<!\d )[x×] ?(\d+)\b|\((\d+)\)|(?<![\w.])(\d+) ?[x×](?! ?\d)")
_SERIES = re.compile(r"(?i:\b(?:sch(?:ed|edule)?|s?dr)[ .:]*(?=\d))(\d+(?:\.\d+)?)|\b(X?XS|\d0?S)\b")
_HEIGHT = re.compile(r"\b(?:EL|RL|IL)\.? ?[-+]?\d")
_WATERY = {"water", "glycol", "brine"}
_GASES = {"air", "gas", "steam", "methane", "nitrogen", "hydrogen"}
_PLAIN_NUMBERS = ("count", "N", "K", "Kv", "Cv", "SG", "pumps_parallel", "pumps_series")
_ANGLES = ("45", "90", "180")
#: The states that even a name or a type may speak of.
_IN_A_NAME = {"outside", "welded", "dry", "sprinkler", "flexible", "reduced", "liquid"}
_FLEXIBLE_DUCT = 0.8e-3  # its least roughness
_LEAST_K_FACTOR = 2.5
#: Relative. A bore may be called by its nominal size.
_TOLERANCE, _NOMINAL = 0.01, 0.3


class Text(IntEnum):
    """The kinds of text, from the one that is read for the least."""

    #: Such as a pipe class or a drawing: read for a schedule.
    LABEL = 0
    #: Such as a tag, a header or a material: also for what speaks against a default.
    NAME = 1
    #: Such as a title or a remark: for all.
    NOTE = 2


def worth_reading(kind: Text) -> str:
    """A regular expression that finds at least the texts of a kind that may disagree with anything."""
    lists = [f"{section}.{name}" for section in ("fluids", "states") for name in topics(section)]
    patterns = [
        r"(?i)sch|dr|xs|\ds|l\.? ?[-+]?\d",
        pattern_of(*lists, "words.shapes") + r"|\d ?[x×°cfd ]|[x×(] ?\d",
        r"[\d(\[,:/°]|\b(?:in|en|are)\b",
    ]
    return "|".join(patterns[: kind + 1]).replace("|(?i)", "|")


def disagreements(reading: Reading, text: str, cases: Integers, kind: Text) -> Iterator[Disagreement]:
    for series in _SERIES.findall(text):
        names = map(reading.pipes.get, cases.tolist())
        is_other = np.array([name is not None and series not in _SERIES.findall(name) for name in names], bool)
        yield "another schedule than the one used: give it in a column", is_other | reading.is_bore_assumed[cases]
    if _HEIGHT.search(text) and not reading.is_of_a_network:
        yield "a height, but the line has no rise: give it", reading.takes("rise")[cases] & ~reading.has("rise").any()
    if kind is Text.LABEL:
        return
    if fluids_in(text):
        is_other = _other_fluid(reading, text, cases) & (reading.is_default_water[cases] | (kind is Text.NOTE))
        yield "another fluid than the one used: name the fluid", is_other
        if not reading.has_named_fluid.all() and fluids_in(text) & _GASES and not fluids_in(text) & _WATERY:
            is_dense = np.fmax(reading.values("rho"), 1000 * reading.values("SG"))[cases] >= LIGHTEST_LIQUID
            yield "a gas, but the density is a liquid's: give the gas's own", is_dense & ~reading.has_named_fluid[cases]
    for state in states_in(text) if kind is Text.NOTE else states_in(text) & _IN_A_NAME:
        yield state_not_taken(reading, state, cases)
    if said_in(text, "words.shapes") and reading.has("fitting").any():
        yield "another fitting than the one taken: put it in the row's model", _other_fitting(reading, text, cases)
    if reading.of != "a pump curve":
        yield from _figures_not_used(reading, text, cases, kind)
    for unit in (unit.rstrip(".") for unit in map("".join, _BARE_UNIT.findall(text)) if kind is Text.NOTE):
        if kinds_of_unit(unit) and not _NO_UNITS.fullmatch(unit):
            is_another = np.full(len(cases), _is_another_unit(reading, unit))
            yield "another unit than the one used: put it in the header", is_another


def _other_fitting(reading: Reading, text: str, cases: Integers) -> Mask:
    """For each of some cases, whether the shape in a text would make its named fitting another."""
    fittings = reading.values("fitting")[cases]
    shape = " ".join(said_in(text, "words.shapes"))

    def differs(name: str) -> bool:
        with_that_shape = fittings_named(f"{shape} {name.split()[0]}")
        return bool(with_that_shape) and not set(shape.split()) <= set(name.split()) and with_that_shape[0] != name

    return np.isin(fittings, [position for position, name in enumerate(DARBY.names) if differs(name)])


def _other_fluid(reading: Reading, text: str, cases: Integers) -> Mask:
    """For each of some cases, whether its fluid is a named one, and none of those that a text speaks of."""
    fluids = np.where(reading.has_named_fluid[cases], reading.values("fluid")[cases], np.nan)
    others = [one for one in np.unique(fluids[np.isfinite(fluids)]) if fluids_in(text).isdisjoint(_names_for(int(one)))]
    return np.isin(fluids, others)


def _names_for(fluid: int) -> set[str]:
    """A glycol's circuit is called chilled water, and air a gas."""
    names = fluids_in(fluid_name(fluid))
    if names & _WATERY:
        return names | {"water"}
    return names if "oil" in names else names | {"gas", "ducted"}


def _figures_not_used(reading: Reading, text: str, cases: Integers, kind: Text) -> Iterator[Disagreement]:
    """In a note, every figure must name something or be used. In a name, only a temperature, or a line's count."""
    is_a_note = kind is Text.NOTE
    bare = [float("".join(groups)) for groups in _TIMES.findall(text)]
    text = re.sub(r"^\W*\d+[.)] ", "", re.sub(r"\bDN ?(\d+)", r"\1 mm", text))  # less a note's own number
    for before, joint, first, second, after in _MEASURE.findall(text):
        unit = after.rstrip(".")
        is_a_speed = unit.lower() in ("rpm", "hz") and reading.has_components
        if kinds_of_unit(unit) and (unit in ("C", "F") or not _NO_UNITS.fullmatch(unit)):
            if is_a_note or kinds_of_unit(unit) == {"temperature"}:
                yield (
                    "a value that is not used: give it as an input",
                    _other_value(reading, [first, second], unit, cases),
                )
        elif second and said_in(before, "fluids.water"):  # "LTHW 82/71"
            scale = "°F" if any(use.unit.symbol == "°F" for use in reading.units) else "°C"
            yield "temperatures that are not used: give T", _other_value(reading, [first, second], scale, cases)
        elif is_a_speed or not (is_harmless_unit(unit) or _names_something(before, joint, first + second)):
            counts_things = first.isdigit() and unit.isalpha() and len(unit) > 2 and not second
            is_an_angle = first in _ANGLES and said_in(text, "others.fittings")  # "elbow 90"
            if (is_a_note or counts_things) and not is_an_angle:
                bare.append(math.nan if second else float(first.replace(",", ".")))
    for figure in bare if is_a_note or reading.has_components else ():
        is_used = [reading.values(name)[cases] == figure for name in _PLAIN_NUMBERS]
        if figure != 1:
            yield "a figure that is not used: give it as an input", ~np.any(is_used, axis=0)


def _names_something(word: str, joint: str, figures: str) -> bool:
    """Whether a figure is only a name, by the word before it: "note 2.1", "Boiler 2", but not "SG 1" or "by 2"."""
    lists = ("others.labels", "others.names", "others.notes", "cells.headings")
    if any(said_in(word, topic) for topic in lists) and word.lower() not in ("to", "from"):
        return True
    is_a_series = bool(_SERIES.match(f"{word} {figures}"))
    return is_a_series or (word[:1].isupper() and figures.isdigit() and "=" not in joint and not recognise(word))


def _inputs_in(reading: Reading, unit: str) -> dict[str, Input]:
    """The inputs that may be in a unit. A plain number counts only if it is often given in per cent."""
    specs = {name: spec for usage in reading.usages for name, spec in usage.specs.items() if is_unit(spec, unit)}
    return {name: spec for name, spec in specs.items() if spec.unit or name in ("fraction", "Q_share", "F0_F1")}


def _other_value(reading: Reading, figures: list[str], unit: str, cases: Integers) -> Mask:
    """Where a measure, or a range, is of the kind of some input, and no input has that value."""
    matters, agrees = np.zeros((2, len(cases)), bool)
    for name, spec in _inputs_in(reading, unit).items():
        matters |= (reading.has_named_fluid if name == "T" else reading.takes(name))[cases]
        stated = parse_argument(spec, [f"{figure} {unit}" for figure in figures if figure]).values
        margin = 1 if name == "T" else abs(stated.max()) * (_NOMINAL if spec.is_name else _TOLERANCE)
        values = reading.values(name)[cases]
        agrees |= (values >= stated.min() - margin) & (values <= stated.max() + margin)
    return np.asarray(matters & ~agrees)


def _is_another_unit(reading: Reading, text: str) -> bool:
    """It is so unless a column is in that unit, and every column of its kind that has no unit is too."""
    in_use = [use for use in reading.units if is_unit(use.spec, text)]
    others = [use for use in in_use if not _is_same(use.unit, input_unit(use.spec, text))]
    return bool(others) and (others == in_use or any(use.is_bare for use in others))


def _is_same(one: Unit, other: Unit) -> bool:
    return one.kind == other.kind and bool(np.allclose([one.factor, one.offset], [other.factor, other.offset], atol=0))


def state_not_taken(reading: Reading, state: str, cases: Integers) -> Disagreement:
    """For one of the vocabulary's [states]."""
    what, where = _against_state(reading, state)
    return what, np.broadcast_to(where, len(reading.table))[cases]


def _against_state(reading: Reading, state: str) -> tuple[str, Mask | bool]:
    uses = [use for use in reading.units if use.column]
    are_gauge = [bool(use.unit.offset) for use in uses if use.spec.name in ("P", "P_out")]
    match state:
        case "gauge":
            return "gauge pressures, but P is taken for absolute: write barg or psig", not all(are_gauge)
        case "absolute":
            return "absolute pressures, but P is taken for gauge: correct its unit", any(are_gauge)
        case "compressed":
            return "a pressure, but none is given: give P", reading.lacks_pressure()
        case "standard":
            is_actual = any(use.spec.name == "Q" and use.unit.kind == "volume flow" for use in uses)
            return "a standard state, but Q is taken as it is: write Nm3/h or scfm", reading.needs_pressure & is_actual
        case "customary":
            is_unsure = any(use.is_bare or use.unit.symbol == "gpm" for use in uses)
            return "customary units, but a bare number is SI and a gallon US: write each unit", is_unsure
        case "outside":
            return (
                "pipe sold by its outside diameter, but that is taken for the bore: give ID or OD",
                reading.is_bore_assumed,
            )
        case "welded":
            is_threaded = summed(reading.values("fittings"), "threaded") > 0
            return "joints that lose less than the threaded fittings counted: name those 'flanged'", is_threaded
        case "flexible":
            is_smoother = (reading.values("roughness") < _FLEXIBLE_DUCT) & (reading.densities < LIGHTEST_LIQUID)
            return "a duct that is rougher than its material: give its roughness, or duct_flexible", is_smoother
        case "reduced":
            is_full = (reading.takes("opening") | reading.has("fitting")) & ~reading.has("D0")
            return "a reduced bore, but the valve is taken for a full one: give its model, with D0", is_full
        case "liquid":
            return "a liquid, but the fluid is a gas: check its T and P", reading.densities < LIGHTEST_LIQUID
        case "dry":
            return "a dry system, whose steel has C = 100: give C", np.isclose(reading.values("C"), 120)
        case "sprinkler":
            is_plain = np.fmax(reading.values("K"), reading.values("K_sum")) > _LEAST_K_FACTOR
            return "a sprinkler, but K is taken for a loss coefficient: give K_factor, with its unit", is_plain
        case "upward":
            return "a rise, but the row has none: give it", reading.values("rise") == 0
        case "downward":
            return "a fall, but the row has none: give a negative rise", reading.values("rise") >= 0
    return "something that changes the loss, and is not applied", True
