"""Fittings by their everyday names, alone or in a list such as "4 long radius elbows, strainer (K 2.5)"."""

import re
import tomllib
from collections import defaultdict
from functools import cache, lru_cache, singledispatch
from typing import Any, TypeAlias

import numpy as np

from headcalc.engine import Options, Registry, Value
from headcalc.errors import InputError
from headcalc.parsing import nearest_names, parse_figures, plain_words, quoted

from .ranges import OF_FITTINGS, shares_of
from .symbols import CHARTS

#: How many there are of each fitting. One that has the user's own coefficient is named with it: "exit K 1", "K 2.5".
Counts: TypeAlias = tuple[tuple[str, float], ...]

_AN_ANGLE = ("45", "90", "180")
_COUNT_FIRST = re.compile(r"(\d+(?:\.\d+)?)(?:\s*([x×*]|(?<= )(?:off|nos?\.?) )\s*|\s+)(\S.*)", re.IGNORECASE)
_COUNT_LAST = re.compile(r"(.*\S)\s*(?:\s[x×*]|[×*:=])\s*(\d+(?:\.\d+)?)", re.IGNORECASE)
_OWN_K = re.compile(r"(.*?)[ (\[]*(?<![^\W\d])[Kζ] ?[=:]? ?(\d*[.,]?\d+)(?: each)?[)\]]?", re.IGNORECASE)
#: A whole number that is no size or angle, by what stands beside it: the 8 of "elbows x8", not the 3 of "3-way".
_BARE_FIGURE = re.compile(r"(?i)(?<![\w./-])(?<!dn )[x×]?(\d+)(?! ?(?:[\d./\"°º-]|deg|mm|in\b|inch|d\b))")
_ANOTHER_ITEM = re.compile(r"[^\d\s] ?/|\w{4}\. ")
#: Its figure may be an angle.
_TURNS = re.compile(r"(?i)[\d.]+ +(?:deg|°|º|(?:elbow|ell?|bend)$)")
#: The unit of an opening or of an angle, with no figure: "Gate valve (% open)" counts no valves.
_A_SETTING = re.compile(r"(?i)%|percent|(?<![\d\w])(?<!\d[ -])(?:°|deg)|[a-mo-z] ?°")
#: The constants that say where a pipe starts or ends in a tank, or passes one way.
_BEYOND_A_LOSS = ("entrances", "feet", "exits", "checks")


class _DarbysFittings(Options):
    @property
    def spellings(self) -> dict[str, int]:
        everyday = {text: name for name in self.names for text in _listed(_vocabulary()["names"].get(name, ""))}
        return {text: self.names.index(name) for text, name in everyday.items()} | super().spellings

    def position(self, name: str) -> float:
        fitting = find_fitting(name)
        if fitting not in self.names:
            raise InputError(f"is not among Darby's fittings: use {OWN_MODELS[fitting]['model']}")
        return self.names.index(fitting)


DARBY = _DarbysFittings.from_csv(CHARTS / "darby_3k.csv")
#: Those that Darby lacks, each as a model with its inputs.
OWN_MODELS = {
    "butterfly valve": {"model": "valve_butterfly", "style": "centric"},
    "foot valve": {"model": "valve_foot", "style": "poppet"},
    "foot valve hinged": {"model": "valve_foot", "style": "hinged"},
    "entrance": {"model": "entrance_sharp"},
    "entrance projecting": {"model": "entrance_reentrant"},
    "exit": {"model": "exit_sharp"},
}
#: What they add to the sums that `summed` gives: Crane's K, or his multiple of fT.
_CRANES: dict[str, dict[str, float]] = {
    "butterfly valve": {"butterflies": 1},
    "foot valve": {"n": 420, "feet": 1, "checks": 1},
    "foot valve hinged": {"n": 75, "feet": 1, "checks": 1},
    "entrance": {"K": 0.5, "entrances": 1},
    "entrance projecting": {"K": 0.78, "entrances": 1},
    "exit": {"K": 1, "exits": 1},
}
_lists: Registry[Counts] = Registry()


@cache
def _vocabulary() -> dict[str, Any]:
    return tomllib.loads((CHARTS / "fitting_names.toml").read_text("utf-8"))


def _listed(text: str) -> list[str]:
    return [" ".join(phrase.split()) for phrase in text.split(",") if phrase.strip()]


@cache
def _replacements() -> dict[str, str]:
    same = {word: usual for usual, words in _vocabulary()["same"].items() for word in _listed(words)}
    return same | dict.fromkeys(_listed(_vocabulary()["fillers"]), "")


def _words(name: str) -> frozenset[str]:
    typed = plain_words(re.sub(r"(?i)(?<=\d)(?=deg|º|el)|º|\(s\)", " ", name[:100])).split()
    singular = [word if word in _replacements() or len(word) < 3 else re.sub("(?<![su])s$", "", word) for word in typed]
    return frozenset(" ".join(_replacements().get(word, word) for word in singular).split())


@cache
def _by_words() -> dict[frozenset[str], list[str]]:
    fittings = {_words(name): [name] for name in (*DARBY.names, *OWN_MODELS)}
    for name, others in _vocabulary()["names"].items():
        fittings |= {_words(other): [name] for other in _listed(others)}
    for names, meanings in _vocabulary()["unclear"].items():
        fittings |= {_words(name): meanings for name in _listed(names)}
    return fittings


def fittings_named(name: str) -> list[str]:
    """Those that a name may mean, the likeliest first: one if it is clear, and none if it is unknown."""
    return [] if _A_SETTING.search(name) else _by_words().get(_words(name), [])


def find_fitting(name: str) -> str:
    """The fitting that a name means beyond doubt."""
    meanings = fittings_named(name)
    if len(meanings) == 1:
        return meanings[0]
    if meanings:
        raise InputError(f"{quoted(name)} may be {' or '.join(map(repr, meanings))}: write which")
    known = [*DARBY.names, *OWN_MODELS]
    angles = _words(name) & set(_AN_ANGLE)
    close = nearest_names(name, [one for one in known if angles <= _words(one)] or known)
    advice = (
        f"did you mean {' or '.join(map(repr, close))}?" if close else "'headcalc list fitting_darby' has the names"
    )
    raise InputError(f"unknown choice {quoted(name)}; {advice}")


@cache
def _phrases(topic: str) -> list[frozenset[str]]:
    return [_words(phrase) for phrase in _listed(_vocabulary()[topic])]


def passes_one_way(name: str) -> bool:
    """Whether a name is that of a check valve or the like."""
    words = _words(name)
    return any(phrase <= words for phrase in _phrases("one_way"))


def with_own_k(text: str, name: str = "") -> str | None:
    """The fitting of "strainer (K = 2.5)"; None if a text does not end in a K. `name` stands for the one that it lacks.

    Only a check valve or the end of a pipe at a tank keeps its name, as those do more than lose.
    """
    found = _OWN_K.fullmatch(text.strip())
    if not found:
        return None
    name = found[1] or name
    kept = [end for end in ("entrance", "foot valve", "exit") if _words(end) <= _words(name)]
    kept += [end for end in fittings_named(name) if end.startswith(("entrance", "foot", "exit"))]
    kept += ["swing check valve"] if passes_one_way(name) else []
    return " ".join([*kept[:1], f"K {np.format_float_positional(parse_figures(found[2]), trim='-')}"])


def _has_a_word_of(topic: str, name: str) -> bool:
    return not set(plain_words(name).split()).isdisjoint(_listed(_vocabulary()[topic]))


def _may_follow_a_count(name: str) -> bool:
    """Whether a figure before it is surely no part of it, as those of "3 way valve" and "65 mm strainer" are."""
    first, *others = plain_words(name).split() or [""]
    is_a_plural = first.endswith("s") and not others
    is_known = _words(first) in _phrases("counted")
    return not first or is_a_plural or is_known or bool(fittings_named(name))


def _check_own_name(name: str, count: float, has_a_sign: bool) -> None:
    """A name before a K may be any, so it must hide no count and no other fitting. A count with a sign is plain."""
    *inner, _ = plain_words(name).split() or [""]
    has_another = _ANOTHER_ITEM.search(name) or any(word.endswith("s") and fittings_named(word) for word in inner)
    if has_another or (_has_a_word_of("sums", name) and count > 1):
        raise InputError(f"has {quoted(name)}, whose K may be for several: give each kind an item, with the K of one")
    has_a_count = set(_BARE_FIGURE.findall(name)) - set(_AN_ANGLE) or _has_a_word_of("numbers", name)
    if not has_a_sign and (has_a_count or (count > 1 and not _may_follow_a_count(name))):
        raise InputError(
            f"has {quoted(name)} with a figure that may be a count: put that first, as in '2 × valve (K 4)'"
        )


def _counted(item: str) -> tuple[str, float]:
    """A fitting and how many. The 90 of "90 elbows" is no count, nor is the 60 of "60 degree elbow"."""
    count, has_a_sign = 1.0, False
    item = re.sub(r"(?i)^no +(?!of )", "0 ", item)
    first, last = _COUNT_FIRST.fullmatch(item), _COUNT_LAST.fullmatch(item)
    is_an_angle = first and not first[2] and (first[1] in _AN_ANGLE or (_TURNS.match(item) and float(first[1]) > 9))
    if first and not is_an_angle:
        count, has_a_sign, item = float(first[1]), bool(first[2]), first[3]
    elif last and not _OWN_K.fullmatch(item):
        item, has_a_sign, count = last[1], True, float(last[2])
    if count % 1:
        raise InputError(f"has {count:g} of {quoted(item)}, which is no whole number")
    if own := _OWN_K.fullmatch(item):
        _check_own_name(own[1], count, has_a_sign)
    return with_own_k(item) or find_fitting(item), count


@lru_cache(maxsize=4096)
def counts_in(text: str) -> Counts:
    """Those of a list, whose items stand between commas, semicolons, plus signs or ampersands."""
    if re.search(r"(?i)[^\W\d]\W*, *[(\[]?[Kζ] ?[=:]? ?[.\d]", text):
        raise InputError("has a K that may be of the fitting before it: write 'elbow (K 0.3)', or 'elbow + K 0.3'")
    counts: dict[str, float] = defaultdict(float)
    for item in filter(None, map(str.strip, re.split(r"(?<!\d),|,(?!\d)|[;+&\n]| and ", text))):
        name, count = _counted(item)
        counts[name] += count
    return tuple((name, count) for name, count in counts.items() if count)


def list_number(text: str) -> float:
    """A list reaches a body as its number."""
    return _lists.number(counts_in(text))


def list_text(number: float) -> str:
    """The list of that number, with each fitting by its own name."""
    return "; ".join(f"{count:g} × {name}" for name, count in _lists[number])


@cache
def _constants(name: str) -> dict[str, float]:
    if name in _CRANES:
        return _CRANES[name]
    if own := _OWN_K.fullmatch(name):
        return {"K": float(own[2])} | {key: 1 for key in _BEYOND_A_LOSS if own[1] and _constants(own[1]).get(key)}
    K1, Ki, Kd = (float(DARBY(DARBY.names.index(name), column)) for column in ("K1", "Ki", "Kd"))
    is_threaded = "threaded" in name and "long radius" not in name
    return {"K1": K1, "K": Ki, "KiKd": Ki * Kd, "Darby's": 1, "threaded": is_threaded, "checks": "check" in name}


def sum_over(counts: Counts, constant: str) -> float:
    """Every fitting has 1 for the constant "any". "K1 above" is K1 times the share that its range reaches above."""
    key, _, part = constant.partition(" ")
    return sum(count * (_constants(name) | {"any": 1}).get(key, 0) * _share(name, part) for name, count in counts)


def _share(name: str, part: str) -> float:
    """`part` is a field of a `Spread`, or "" for the whole."""
    if not part or name not in OF_FITTINGS:
        return float(not part)
    below, above = shares_of(OF_FITTINGS[name])
    return {"below": below, "above": above, "covered": 1}[part]


@singledispatch
def summed(fittings: Value, constant: str) -> Value:
    """The sum of a constant over the fittings of a list, by its number; 0 for none. Formulas register their own."""
    if np.all(np.isnan(fittings)):
        return np.zeros(np.shape(fittings))[()]
    numbers, which = np.unique(fittings, return_inverse=True)
    sums = np.array([0 if np.isnan(number) else sum_over(_lists[number], constant) for number in numbers], float)
    return sums[which].reshape(np.shape(fittings))[()]
