"""The sizes that a unit's words may have, as products and quotients of the vocabulary's units."""

import operator
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from .pint_units import spelled_out_unit
from .vocabulary import DIMENSIONS, Dimension, Entry, look_up, words_of

_MOST_WORDS = 10
_RUNS = ("10", "30", "100", "1000")  # as in "psi/100 ft"


class Size(NamedTuple):
    """One way to understand some words."""

    symbol: str
    factor: float
    dimension: Dimension
    #: The section of the vocabulary, if it is a single unit.
    section: str = ""

    def inverse(self) -> "Size":
        return Size(f"/{self.symbol}", 1 / self.factor, tuple(-power for power in self.dimension))

    def times(self, other: "Size") -> "Size":
        dimension = tuple(map(operator.add, self.dimension, other.dimension))
        joint = "" if other.symbol.startswith("/") else "·"
        return Size(self.symbol + joint + other.symbol, self.factor * other.factor, dimension)


def size_of(entry: Entry) -> Size:
    """The size of a line of the vocabulary, which may be defined by other units."""
    dimension = DIMENSIONS[entry.section]
    factor = _defined(entry.size, dimension) if isinstance(entry.size, str) else entry.size
    return Size(entry.symbol, factor, dimension, entry.section)


@cache
def _defined(definition: str, dimension: Dimension) -> float:
    count, _, unit = definition.partition(" ")
    return float(count) * next(size.factor for size in sizes(words_of(unit)) if size.dimension == dimension)


def sizes(words: Sequence[str], with_pint: bool = False) -> Iterator[Size]:
    """Every size that words may have, those with the longest names first. All that follows a slash divides.

    `with_pint`, a word that the vocabulary lacks may be one of pint's units, spelled out in full.
    """
    if 0 < len(words) <= _MOST_WORDS:
        yield from _sizes(list(words), with_pint, dividing=False)


def _sizes(words: list[str], with_pint: bool, dividing: bool) -> Iterator[Size]:
    if words[0] == "/":
        if words[1:]:
            yield from _sizes(words[1:], with_pint, dividing=True)
        return
    if dividing and words[0] in _RUNS and words[1:]:
        for size in _sizes(words[1:], with_pint, dividing):
            yield size._replace(symbol=f"/{words[0]} {size.symbol[1:]}", factor=size.factor / int(words[0]))
    for end in range(len(words), 0, -1):
        if dividing and "/" in words[:end]:
            continue
        for first in _single(words[:end], with_pint):
            first = first.inverse() if dividing else first
            if end == len(words):
                yield first
            elif first.section != "ratio":
                for rest in _sizes(words[end:], with_pint, dividing):
                    if rest.section != "ratio":
                        yield first.times(rest)


def _single(words: Sequence[str], with_pint: bool) -> list[Size]:
    """The sizes of words that name one unit, perhaps with a negative power: "h-1", "m-3"."""
    known = look_up(words)
    if known or len(words) > 1:
        return [size_of(entry) for entry in known if entry.part == "units"]
    name, minus, power = words[0].rpartition("-")
    if minus:
        return [size.inverse() for size in _single([name if power == "1" else name + power], with_pint)]
    spelled_out = spelled_out_unit(words[0]) if with_pint else None
    return [Size(words[0], *spelled_out)] if spelled_out else []
