"""What a header means, by all its words and its unit: an input, something known to be none, or nothing known."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from enum import IntEnum
from functools import cache, lru_cache
from typing import NamedTuple, TypeAlias

from headcalc import InputError
from headcalc.engine import HEAT_LOAD, Input, input_unit
from headcalc.fluids import fluid_state
from headcalc.lines import CURVE_COLUMNS, SIZE_LIMITS, line_conditions, placement, pump_station
from headcalc.locale import in_every_language
from headcalc.models import MODELS
from headcalc.parsing import kinds_of_unit, plain_words

from .words import is_a_unit, is_harmless_unit, listed, phrases

MODEL = Input("model", "Model", named=True)
TAG = Input("tag", "Tag", named=True)
#: These are no inputs, but give one. The first four name a pipe, and the last two give a rise.
SIZE = Input("size", "Size", "m")
SCHEDULE = Input("schedule", "Schedule", named=True)
OUTSIDE = Input("outside", "Outside diameter", "m")
WALL = Input("wall", "Wall thickness", "m")
START = Input("z_start", "Elevation at the start", "m", measures="distance", optional=True)
END = Input("z_end", "Elevation at the end", "m", measures="distance", optional=True)
#: A column of these gives the sides of ducts, and one of those a flow.
SECTION = Input("section", "Width by height", "m")
LOAD = Input("load", "", "W")
#: With the supply's, it gives the next.
RETURN = Input("T_return", "", "°C", optional=True)
CHANGE_OF_TEMPERATURE = fluid_state.inputs["dT"]

Words: TypeAlias = frozenset[str]

#: A header such as "f", "A1" or "Pressure drop" is mostly the user's own result. It gives one of these inputs to a
#: model that takes it, but is not recognised on sight: only the input's own words are, and the second list's names.
_KNOWN_BY_WORDS = ("f", "C", "dT", "fittings")
_KNOWN_BY_NAME = ("dP_fixed", "K_factor", "form", "a1", "b1", "a2", "b2", "section", *SIZE_LIMITS)

_LONGEST = 200
_FIGURES_ALONE = re.compile(r"[-+]?[\d.,]+([eE][-+]?\d+)?")
_BRACKETS = re.compile(r"[\[(]((?:[^][()]|\([^()]*\))*)[\])]")
_SIGNS = tuple("°%\"'″′”€$£")
_BEFORE_A_UNIT = re.compile(rf",? (?:in|en|/) |[ _,/]+|(?=[{re.escape(''.join(_SIGNS))}])")


class Likeness(IntEnum):
    """How a header matches an input, from the closest."""

    EXACT = 0
    OTHER_CASE = 1
    WORDS = 2
    LAST_RESORT = 3
    #: It has the input's words, and others that are not understood.
    PARTLY = 4


class Match(NamedTuple):
    likeness: Likeness
    #: The header without its unit.
    name: str
    unit: str
    #: The input may be given in that unit.
    fits: bool
    #: The words that are not the input's.
    unknown: Words = frozenset()


class _Split(NamedTuple):
    name: str
    unit: str
    words: tuple[str, ...]


def _words(text: str) -> tuple[str, ...]:
    text = re.sub(r"(?i)\bn[°º]", "no ", text).replace("/", " per ").replace("%", " percent ")
    text = re.sub(r"(?i)\b[dl]['’](?=\w)", "", text)
    return tuple(plain_words(re.sub("(?<=[a-z]{2})(?=[A-Z])", " ", text)).split())


def _without_fillers(words: Collection[str]) -> tuple[str, ...]:
    return tuple(word for word in words if word not in listed("words.fillers")) or tuple(words)


class _Phrases:
    """Some phrases that a header may be made of."""

    def __init__(self, texts: Iterable[str]) -> None:
        all_words = set(map(_words, texts)) - {()}
        self._run_together = set(map("".join, all_words))
        self._word_sets = set(map(frozenset, all_words))
        #: A header that has any of the phrases has one of these, as a word or run together.
        self.keys = self._run_together.union(*all_words)

    def among(self, words: Collection[str]) -> Words:
        """The words that belong to whole phrases, in any order. "Flowrate" and "I.D." are known too."""
        if {"".join(words), "".join(_without_fillers(words))} & self._run_together:
            return frozenset(words)
        return frozenset().union(*(phrase for phrase in self._word_sets if phrase.issubset(words)))


def _symbols(spec: Input) -> tuple[str, ...]:
    """An input's name and symbol. A reading is not known by its symbol: a column "C" is more likely a result."""
    if spec in (LOAD, SECTION):
        return ()
    return (spec.name,) if spec.is_reading else (spec.name, spec.symbol)


@cache
def _phrases_for(spec: Input, section: str) -> _Phrases:
    if section == "symbols":
        return _Phrases(_symbols(spec))
    labels = in_every_language(spec.label) if section == "headers" else []
    labels += [" ".join(_without_fillers(_words(label))) for label in labels]
    return _Phrases([*phrases(f"{section}.{spec.name}"), *phrases(f"{section}.{spec.label}"), *labels])


@cache
def _phrases_of(*topics: str) -> _Phrases:
    return _Phrases(phrase for topic in topics for phrase in phrases(topic))


@lru_cache(maxsize=4096)
def splits(header: str) -> list[_Split]:
    """The ways to take a header for a name and a unit: "Q [m3/h]", "Flow in gpm", "roughness_mm"."""
    text = " ".join(header.split()).rstrip(":=* ")
    found = []
    for name, unit in dict.fromkeys(_names_and_units(text) if len(text) <= _LONGEST else []):
        words = _words(name)
        if "pressure" in kinds_of_unit(unit) and listed("words.gauge") & set(words):  # "Gauge pressure (bar)"
            words = tuple(word for word in words if word not in listed("words.gauge"))
            unit = f"{unit} gauge" if kinds_of_unit(f"{unit} gauge") else unit
        if name.strip():
            found.append(_Split(unicodedata.normalize("NFKC", name).strip(), unit.strip(), words))
    return found


def _names_and_units(text: str) -> Iterator[tuple[str, str]]:
    for bracket in reversed(list(_BRACKETS.finditer(text))):
        yield text[: bracket.start()] + text[bracket.end() :], bracket[1]
    for gap in _BEFORE_A_UNIT.finditer(text):
        name, unit = text[: gap.start()], text[gap.end() :]
        may_be_a_unit = len(unit) < 16 and not re.match(r"[\d.,(\[]", unit) and not re.search(r" \d+$", name)
        may_be_a_unit &= not (" " in unit and is_harmless_unit(unit))  # "min m3/h" is no volume
        if may_be_a_unit and text != f"{name[:1]}_in":  # "D_in" may be the inner diameter, or in inches
            yield from ((name, spelling) for spelling in _spellings(unit) if is_a_unit(spelling))
    if not text.endswith(_SIGNS) or text.lower().endswith("n°"):  # comparing words would drop such a unit
        yield text, ""


def _spellings(unit: str) -> tuple[str, ...]:
    in_full = [known for known in phrases("units.run_together") if known.replace("/", "").lower() == unit.lower()]
    return unit, *in_full, unit.replace("_", "/")


@lru_cache(maxsize=4096)
def is_unit(spec: Input, unit: str) -> bool:
    """Whether an input may be given in a unit. A heat load is no flow by its unit alone."""
    try:
        kind = input_unit(spec, unit).kind
    except InputError:
        return False
    return not (spec.named and unit) and not (spec.may_be_heat and kind == HEAT_LOAD)


def _likeness(split: _Split, spec: Input) -> tuple[Likeness, Words] | None:
    """With the words that are left over."""
    if split.name in _symbols(spec):
        return Likeness.EXACT, frozenset()
    symbols = _phrases_for(spec, "symbols").among(split.words)
    own = _phrases_for(spec, "headers").among(split.words)
    if split.unit and is_unit(spec, split.unit):
        own |= _phrases_for(spec, "with_a_unit").among(split.words)
    last_resort = _phrases_for(spec, "as_a_last_resort").among(split.words)
    unknown = frozenset(split.words) - symbols - own - last_resort - listed("words.fillers")
    has_symbol = set(_symbols(spec)) & set(re.findall(r"\w+", split.name))
    if unknown:
        return (Likeness.PARTLY, unknown) if own or last_resort or has_symbol else None
    if own or last_resort:
        return Likeness.WORDS if own else Likeness.LAST_RESORT, unknown
    return (Likeness.OTHER_CASE, unknown) if symbols else None


@lru_cache(maxsize=50_000)
def match(header: str, spec: Input) -> Match | None:
    """How a header matches an input: with all its words if it can, and then with a unit that fits."""
    matches = []
    for split in splits(header):
        found = _likeness(split, spec)
        is_no_unit = split.unit == "-" or (split.unit in _symbols(spec) and not is_unit(spec, split.unit))  # "(D1)"
        unit = "" if is_no_unit else split.unit
        if found and (is_unit(spec, unit) or (_BRACKETS.search(header) and not spec.named)):
            matches.append(Match(found[0], split.name, unit, is_unit(spec, unit), found[1]))
    return min(matches, key=lambda one: (bool(one.unknown), not one.fits, len(one.unknown)), default=None)


@cache
def all_inputs() -> list[Input]:
    """Those of every model, of a fluid, of a line and of a pump's curve."""
    calculations = (*MODELS.values(), fluid_state, placement, pump_station, line_conditions)
    specs = [spec for calculation in calculations for spec in calculation.inputs.values()]
    specs += [*CURVE_COLUMNS.values(), *SIZE_LIMITS.values()]
    specs += [MODEL, TAG, SIZE, SCHEDULE, OUTSIDE, WALL, START, END, SECTION]
    return list({(spec.name, spec.label): spec for spec in specs}.values())


@cache
def _inputs_by_key() -> Mapping[str, list[Input]]:
    by_key = defaultdict(list)
    for spec in all_inputs():
        sections = ("symbols", "headers", "with_a_unit", "as_a_last_resort")
        for key in set().union(*(_phrases_for(spec, section).keys for section in sections)):
            by_key[key].append(spec)
    return dict(by_key)


def is_headed(header: str, spec: Input) -> bool:
    """Whether all of a header names an input, with a unit that fits."""
    found = match(header, spec)
    return bool(found and found.fits and not found.unknown)


def _is_telling(spec: Input, found: Match) -> bool:
    if spec.name in _KNOWN_BY_WORDS or spec.name in _KNOWN_BY_NAME:
        is_its_name = spec.name in _KNOWN_BY_NAME and found.name in (_symbols(spec) if found.unit else [spec.name])
        return found.fits and (found.likeness is Likeness.WORDS or is_its_name)
    return not found.unknown


@lru_cache(maxsize=4096)
def _best_match(header: str) -> Input | None:
    telling = [_without_fillers(split.words) for split in splits(header)]
    keys = [key for words in telling for key in (*words[:1], "".join(words))]
    candidates = dict.fromkeys(spec for key in keys for spec in _inputs_by_key().get(key, []))
    matches = {spec: found for spec in candidates if (found := match(header, spec)) and _is_telling(spec, found)}
    return min(matches, key=lambda spec: (not matches[spec].fits, matches[spec].likeness), default=None)


def recognise(cell: object) -> Input | None:
    """The input, of any model, that a cell is most likely the header of, with all its words."""
    return _best_match(cell) if isinstance(cell, str) and not _FIGURES_ALONE.fullmatch(cell) else None


def header_score(row: Iterable[object]) -> int:
    """The number of different inputs that a row names."""
    return len({spec.name for spec in map(recognise, row) if spec})


def unit_of(header: str) -> str:
    """The unit in any header, if it has one. A letter alone is none, unless it is in brackets."""
    if len(header) > 2 and is_a_unit(header) and not recognise(header):
        return header
    units = (split.unit for split in splits(header) if is_a_unit(split.unit))
    return next((unit for unit in units if len(unit) > 1 or not unit.isupper() or _BRACKETS.search(header)), "")


def _is_made_of(words: Collection[str], topic: str, *beside: str) -> bool:
    own = _phrases_of(topic).among(words)
    return bool(own) and set(words) <= own | _phrases_of("words.fillers", *beside).among(words)


@lru_cache(maxsize=4096)
def known_as(header: str) -> str:
    """The list in [others] that all of a header belongs to; "" if there is none."""
    for _, unit, words in splits(header):
        if not unit and set(words) <= listed("others.numbering"):
            return "numbering"
        for topic in () if unit else ("units", "services", "phases", "notes", "branches", "labels", "names"):
            if _is_made_of(words, f"others.{topic}", "words.with_labels", "others.labels", "others.names"):
                return topic
        if unit and unit != "-" and not is_a_unit(unit):
            continue
        for topic in ("losses", "results", "ratings", "machines", "branches"):
            if _is_made_of(
                words, f"others.{topic}", "words.with_results", "words.limits", "words.elsewhere", "words.design"
            ):
                return topic
        is_insulation = _is_made_of(words, "words.insulation", "words.with_labels", "headers.wall", "others.labels")
        if is_insulation or rating_of(header):
            return "ratings"
    return "fittings" if _phrases_of("others.fittings").among(_words(header)) else ""


def rating_of(header: str) -> Input | None:
    """The input of which a header gives a limit or a design value; or T or P, for that of another place."""
    limits = listed("words.limits") | listed("words.design")
    qualifiers = limits | listed("words.elsewhere")
    if recognise(header) or qualifiers.isdisjoint(_words(header)):
        return None
    matches = {spec: found for spec in all_inputs() if (found := match(header, spec)) and found.fits}
    for spec, found in matches.items():
        if found.unknown and found.unknown <= (qualifiers if spec.name in ("T", "P") else limits):
            return spec
    return None


def may_be(header: str, found: Match) -> bool:
    """Whether a header that partly matches an input may be that input: no word of it is known to mean another thing."""
    others = _phrases_of(
        "words.limits", "words.elsewhere", "words.insulation", "words.outside", "words.nominal", "others.fittings"
    )
    is_another = others.among(found.unknown) or any(len(word) > 1 and is_a_unit(word) for word in found.unknown)
    has_a_result = _phrases_of("others.losses", "others.results", "others.ratings").among(_words(found.name))
    return found.fits and not (
        is_another or has_a_result or recognise(header) or known_as(header) not in ("", "ratings")
    )
