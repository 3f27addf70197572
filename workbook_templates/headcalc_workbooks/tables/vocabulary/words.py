"""The lists of the vocabulary, in all its languages, and what a single cell says."""

import math
import re
import tomllib
from collections import defaultdict
from functools import cache, lru_cache
from importlib.resources import files
from itertools import product

from headcalc.parsing import is_blank, kinds_of_unit, plain_words, possible_values, split_figures
from headcalc.piping import is_pipe_name
from headcalc_workbooks.readers import Shown

_LANGUAGES = ("en", "fr", "de", "es", "it")
_DASHES = ("-", "--", "---", "–", "—", "/")
_DITTO_MARKS = ('"', "''", "”", "“", "„", "〃", '-"-', ",,")


@cache
def _lists() -> dict[str, list[str]]:
    lists: dict[str, list[str]] = defaultdict(list)
    for language in _LANGUAGES:
        for section, entries in tomllib.loads((files(__package__) / f"{language}.toml").read_text("utf-8")).items():
            for name, text in entries.items():
                lists[f"{section}.{name}"] += map(str.strip, text.split(","))
    return dict(lists)


@cache
def topics(section: str) -> tuple[str, ...]:
    """The names of a section's lists."""
    return tuple(topic.removeprefix(f"{section}.") for topic in _lists() if topic.startswith(f"{section}."))


@cache
def phrases(topic: str) -> tuple[str, ...]:
    """Those of a list such as "cells.totals", as they are written."""
    found: list[str] = []
    for phrase in _lists().get(topic, []):
        pieces = re.split(r"\{(\w+)\}", phrase)
        choices = [phrases(f"words.{piece}") if at % 2 else [piece] for at, piece in enumerate(pieces)]
        found += map("".join, product(*choices))
    return tuple(found)


@cache
def listed(topic: str) -> frozenset[str]:
    """The same as plain words."""
    return frozenset(map(plain_words, phrases(topic)))


@lru_cache(maxsize=4096)
def _runs_of_words(text: str) -> frozenset[str]:
    words = plain_words(text).split()
    return frozenset(" ".join(words[start : start + count]) for start in range(len(words)) for count in (1, 2, 3))


def said_in(text: str, topic: str) -> frozenset[str]:
    """The phrases of a list that a text has in it."""
    return _runs_of_words(text) & listed(topic)


def says_only(text: str, *topics: str) -> bool:
    """Whether every word of a text, but for figures and single letters, is in one of some lists."""
    known = {word for topic in topics for phrase in said_in(text, topic) for word in phrase.split()}
    return all(word in known or word.isdigit() or len(word) == 1 for word in plain_words(text).split())


def is_only_a_heading(text: str) -> bool:
    """As "Suction line" is, and "Line B" is not."""
    lists = ("cells.headings", "cells.totals")
    return any(said_in(text, topic) for topic in lists) and says_only(text, *lists, "words.fillers")


def pattern_of(*topics: str) -> str:
    """A regular expression that finds at least the texts that have a phrase of some lists."""
    written = {phrase for topic in topics for phrase in (*phrases(topic), *listed(topic))}
    first_words = {max(re.findall(r"\w+", phrase.lower()), key=len) for phrase in written}
    return rf"(?i)(?:\b|_)(?:{'|'.join(sorted(first_words))})(?:\b|_)"


def says_nothing(cell: object) -> bool:
    """Whether a cell is blank, or a dash or the like."""
    return is_blank(cell) or (isinstance(cell, str) and cell.strip().lower() in _DASHES + phrases("cells.nothing"))


def ditto_pattern() -> str:
    """A regular expression for a cell that means the one above."""
    return rf"(?i)^ *(?:{'|'.join(_DITTO_MARKS + phrases('cells.ditto')).replace('.', '[.]')}) *$"


def is_a_value(cell: object) -> bool:
    """Whether a cell is anything but words: a number, with or without a unit, a date, or a pipe's name."""
    if not isinstance(cell, str):
        return not is_blank(cell)
    has_figures = any(map(str.isdigit, cell[:100]))
    return has_figures and (any(map(str.isdigit, split_figures(cell)[0])) or is_pipe_name(cell))


def figure_in(cell: object) -> float:
    """A cell's number, as it shows it, if it has nothing else but a unit. Otherwise NaN."""
    if isinstance(cell, Shown):
        return cell.value
    if not isinstance(cell, str):
        return float(cell) if isinstance(cell, float | int) and not isinstance(cell, bool) else math.nan
    figures, rest = split_figures(cell)
    is_a_measure = figures and (not rest or kinds_of_unit(rest))
    return next(iter(possible_values(figures).values()), math.nan) if is_a_measure else math.nan


def is_a_figure(cell: object) -> bool:
    return not math.isnan(figure_in(cell))


def without_brackets(text: str) -> str:
    """A unit without what may introduce it. The "in" of "in wg" is part of the unit."""
    if not text.startswith(("[", "(")) and kinds_of_unit(text) == {"pressure"}:
        return text
    return re.sub(r"^[\[(](.*)[\])]$|^(?:in|en) (.+)$", r"\1\2", text)


def is_a_unit(text: str) -> bool:
    """Whether a text is a unit, in brackets or not."""
    unit = without_brackets(text)
    return bool(kinds_of_unit(unit)) or is_harmless_unit(unit)


def is_harmless_unit(unit: str) -> bool:
    """Whether a unit is of a kind that no input has, so that what it measures can change no loss."""
    kinds = kinds_of_unit(unit)
    is_listed = unit.lower() in map(str.lower, phrases("units.harmless"))
    return is_listed or (bool(kinds) and kinds <= {"area", "volume", "mass", "velocity", "power"})


def _without_equipment(text: str) -> str:
    words = plain_words(text)
    for phrase in said_in(text, "cells.equipment"):
        words = words.replace(phrase, "")
    return words


def states_in(text: str) -> set[str]:
    """The lists in [states] that a text has a phrase of."""
    text = _without_equipment(text)
    return {name for name in topics("states") if said_in(text, f"states.{name}")}


def fluids_in(text: str) -> set[str]:
    """The fluids that a text speaks of, by their lists in [fluids]. "Glycol water" is not water."""
    text = _without_equipment(text)
    fluids = {name for name in topics("fluids") if name != "other" and said_in(text, f"fluids.{name}")}
    return (fluids - {"water"} if fluids & {"glycol", "brine"} else fluids) | said_in(text, "fluids.other")
