"""Finds the unit that a text names, among the kinds of quantity that an input or a result may be given as."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

import numpy as np
from numpy.typing import ArrayLike, NDArray

from headcalc.errors import InputError

from .compounds import Size, sizes
from .names import nearest_names, quoted
from .scales import CURVED_SCALES, TEMPERATURES
from .unit_systems import usual_units
from .vocabulary import DIMENSIONS, entries, look_up, unit_file, words_of

ATMOSPHERE = 101325

_LONGEST = 40
#: A flow over the root of a pressure: "gpm/psi^0.5", "L/min/√bar", "L/(min·bar^1/2)".
_OVER_A_ROOT = re.compile(
    r"(?P<flow>.+?) ?[/·*. ] ?(?:(?:√|sqrt) ?(?P<after>\w+)|(?P<before>\w+?) ?(?:\^|\*\*)? ?(?:0?[.,]5|1/2|½))",
    re.IGNORECASE,
)
_NO_UNIT = ("-", "–", "1")

#: The kinds of quantity, by the unit that HeadCalc computes each in.
KINDS = {
    "": "ratio",
    "m": "length",
    "m²": "area",
    "m³": "volume",
    "kg": "mass",
    "m³/s": "volume flow",
    "kg/s": "mass flow",
    "Nm³/s": "standard flow",
    "m/s": "velocity",
    "kg/m³": "density",
    "Pa": "pressure",
    "Pa/m": "pressure gradient",
    "Pa·s": "dynamic viscosity",
    "m²/s": "kinematic viscosity",
    "W": "power",
    "m³/s/Pa^0.5": "K-factor",
    "K": "temperature difference",
    "g/mol": "molar mass",
    "rpm": "speed of rotation",
    "°": "angle",
    "°C": "temperature",
}
#: Kinds that share the unit of another, but are typed or shown in their own way.
NARROWER_KINDS = {"distance": "length", "head": "length", "absolute pressure": "pressure", "head gradient": "ratio"}


@dataclass(frozen=True)
class Unit:
    """A number of this unit, times `factor`, plus `offset`, is in the unit of its kind."""

    symbol: str
    kind: str
    factor: float = 1.0
    offset: float = 0.0

    @property
    def is_linear(self) -> bool:
        return self.symbol not in CURVED_SCALES

    def to_si(self, number: ArrayLike) -> NDArray[np.float64]:
        number = np.asarray(number, float)
        return number * self.factor + self.offset if self.is_linear else CURVED_SCALES[self.symbol].to_si(number)

    def from_si(self, value: ArrayLike) -> NDArray[np.float64]:
        value = np.asarray(value, float)
        return (value - self.offset) / self.factor if self.is_linear else CURVED_SCALES[self.symbol].from_si(value)


def si_unit(kind: str) -> str:
    """The unit that a kind is computed in."""
    return next(unit for unit, known in KINDS.items() if known == NARROWER_KINDS.get(kind, kind))


@lru_cache(maxsize=1024)
def find_unit(text: str, kinds: tuple[str, ...]) -> Unit:
    """The unit that a text names, of the first of the `kinds` that it can be. No text is the first kind's SI unit.

    >>> find_unit("kg/hr", ("volume flow", "mass flow"))
    Unit(symbol='kg/h', kind='mass flow', factor=0.000277777777777778, offset=0.0)
    """
    text = text.strip()
    if text in ("", si_unit(kinds[0])) or (kinds[0] == "ratio" and text in _NO_UNIT):
        return Unit(si_unit(kinds[0]), kinds[0])
    if len(text) > _LONGEST:
        raise InputError(f"unknown unit {quoted(text)}")
    if kinds[0] == "K-factor":
        return _k_factor(text)
    if kinds[0] == "temperature difference":
        return replace(find_unit(text, ("temperature",)), kind=kinds[0], offset=0.0)
    words = words_of(text)
    for with_pint, kind in product((False, True), kinds):
        unit = _of_a_kind(words, kind, with_pint)
        if unit:
            return unit
    raise _refusal(text, kinds)


@lru_cache(maxsize=4096)
def kinds_of_unit(text: str) -> frozenset[str]:
    """The kinds that a text is a unit of, in the vocabulary. A unit that is refused as ambiguous is of the kind ""."""
    words = words_of(text) if 0 < len(text) <= _LONGEST else []
    if not words:
        return frozenset()
    if _OVER_A_ROOT.fullmatch(_without_brackets(text)):
        return frozenset(["K-factor"])
    if any(entry.part == "refused" for word in words for entry in look_up([word])):
        return frozenset([""])
    return frozenset(kind for kind in KINDS.values() if _of_a_kind(words, kind, with_pint=False))


def _of_a_kind(words: Sequence[str], kind: str, with_pint: bool) -> Unit | None:
    return _pressure(words, kind, with_pint) if si_unit(kind) == "Pa" else _unit(words, kind, with_pint)


def _without_brackets(text: str) -> str:
    return " ".join(re.sub("[()]", " ", text).split())


def _k_factor(text: str) -> Unit:
    found = _OVER_A_ROOT.fullmatch(_without_brackets(text))
    if not found:
        raise InputError(f"{quoted(text)} is no flow over the root of a pressure, as L/min/bar^0.5 and gpm/psi^0.5 are")
    flow = find_unit(found["flow"], ("volume flow",))
    root = found["after"] or found["before"]
    pressure = find_unit("mH2O" if root == "m" else root, ("pressure",))
    symbol = f"{flow.symbol}/{pressure.symbol}^0.5"
    return Unit(symbol, "K-factor", float(f"{flow.factor / math.sqrt(pressure.factor):.15g}"))


def _size(words: Sequence[str], kind: str, with_pint: bool) -> Size | None:
    """The size that words have as a kind. If they are one unit's name, that is it; a compound must have one size."""
    dimension = DIMENSIONS[NARROWER_KINDS.get(kind, kind)]
    fitting = [size for size in sizes(words, with_pint) if size.dimension == dimension]
    if not fitting:
        return None
    if not fitting[0].section and any(not math.isclose(size.factor, fitting[0].factor) for size in fitting):
        meanings = " or ".join(dict.fromkeys(size.symbol for size in fitting))
        raise InputError(f"the unit is ambiguous: it may be {meanings}")
    return fitting[0]._replace(factor=float(f"{fitting[0].factor:.15g}"))


def _unit(words: Sequence[str], kind: str, with_pint: bool) -> Unit | None:
    for entry in look_up(words):
        if entry.part == "scales" and entry.section == kind:
            return Unit(entry.symbol, kind, *TEMPERATURES.get(entry.symbol, ()))
    size = None if NARROWER_KINDS.get(kind, kind) not in DIMENSIONS else _size(words, kind, with_pint)
    if size is None or (size.section == "head" and kind != "head"):
        return None
    return Unit(size.symbol, kind, size.factor)


def _without_reference(words: Sequence[str]) -> Iterator[tuple[list[str], str]]:
    """The ways to take words for a unit and what it is measured from: as they are, then "barg" as "bar", "gauge"."""
    yield list(words), ""
    for reference, endings in unit_file()["references"].items():
        for ending in endings:
            start = re.fullmatch(f"(.*?[^ ]) ?{ending}", " ".join(words), re.IGNORECASE)
            if start:
                yield start[1].split(), reference


def _pressure(words: Sequence[str], kind: str, with_pint: bool) -> Unit | None:
    """For a difference of pressures it does not matter what they are measured from."""
    for unit_words, reference in _without_reference(words):
        size = _size(unit_words, kind, with_pint)
        if size and kind == "pressure":
            return Unit(size.symbol, kind, size.factor)
        if size:
            return _absolute_pressure(size, reference)
    return None


def _absolute_pressure(size: Size, reference: str) -> Unit:
    kind = "absolute pressure"
    if reference == "difference":
        raise InputError("that is a difference of pressures: give an absolute or a gauge pressure")
    if not reference and size.section == "manometer pressure":
        raise InputError(f"{size.symbol} may be gauge or absolute: write {size.symbol}(g) or {size.symbol}(a)")
    if reference == "vacuum":
        return Unit(f"{size.symbol} vacuum", kind, -size.factor, ATMOSPHERE)
    if reference == "gauge":
        ending = "g" if size.symbol in ("bar", "mbar", "psi", "kPa", "MPa") else "(g)"
        return Unit(size.symbol + ending, kind, size.factor, ATMOSPHERE)
    if not reference and size.section == "gauge pressure":
        return Unit(size.symbol, kind, size.factor, ATMOSPHERE)
    is_plain = size.section in ("pressure", "")
    return Unit(size.symbol if is_plain else f"{size.symbol}(a)", kind, size.factor)


def _refusal(text: str, kinds: Sequence[str]) -> InputError:
    """Why a text is no unit of these kinds: it has two meanings, is of another kind, or is unknown."""
    words = words_of(text)
    for part in (words, *([word] for word in words)):
        for entry in look_up(part):
            if entry.part == "refused":
                return InputError(f"{quoted(''.join(part))} {entry.size}")
    if kinds[0] == "temperature" and any(size.section == "angle" for size in sizes(words)):
        return InputError(f"{quoted(text)} may be °C or °F: write which")
    is_known = look_up(words) or any(
        next(sizes(unit_words, with_pint=True), None) for unit_words, _ in _without_reference(words)
    )
    if is_known:
        return InputError(f"{quoted(text)} cannot be converted to {si_unit(kinds[0]) or 'a pure number'}")
    return InputError(f"unknown unit {quoted(text)}{_nearest_spellings(text, kinds)}")


def _nearest_spellings(text: str, kinds: Sequence[str]) -> str:
    broad = {NARROWER_KINDS.get(kind, kind) for kind in kinds}
    usual = [unit for kind in kinds for unit in usual_units(kind)]
    named = [entry.symbol for entry in entries() if entry.section in broad]
    close = nearest_names(text, list(dict.fromkeys([*usual, *named])), cutoff=0.6)
    if close:
        return f"; did you mean {' or '.join(map(repr, close))}?"
    return f"; the usual ones are {', '.join(usual[:8])}" if usual else ""


def conversion(text: str, unit: str) -> tuple[float, float]:
    """The factor and offset that turn a number of `text` into a number of an SI `unit`."""
    found = find_unit(text, (KINDS[unit],))
    return found.factor, found.offset


def split_name_and_unit(text: str) -> tuple[str, str]:
    """The name and the unit in "dP [bar]" or "Q (m³/h)"."""
    text = text.strip()
    for opening, closing in ("[]", "()"):
        name, bracket, unit = text.partition(opening)
        if bracket and text.endswith(closing):
            return name.strip(), unit[:-1].strip()
    return text, ""
