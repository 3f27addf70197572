"""The cells of a text file, kept in polars so that a million rows need no Python object each."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from headcalc.engine import Floats, Integers, Mask, Objects

from .cells import Cells, ObjectCells, as_slice

if TYPE_CHECKING:
    import polars as pl

_FEW = 100


class TextCells(Cells):
    def __init__(self, texts: "pl.Series", is_number: Mask | None = None) -> None:
        self.texts = texts
        if is_number is not None:
            self.is_number = is_number

    @cached_property
    def is_number(self) -> Mask:
        """Where a text is plainly a number, with a decimal point if any. Most searches can pass those over."""
        return np.asarray(np.isfinite(self.texts.cast(float, strict=False).to_numpy()))

    def __len__(self) -> int:
        return len(self.texts)

    def take(self, positions: Integers) -> Cells:
        if len(positions) in (0, len(self)):  # each call of polars takes a tenth of a millisecond
            return self if len(positions) else ObjectCells.of([])
        if run := as_slice(positions):
            return TextCells(self.texts.slice(positions[0], len(positions)), self.is_number[run])
        return TextCells(self.texts.gather(positions), self.is_number[positions])

    def values(self) -> Objects:
        return np.array(self.texts.to_list(), object)

    def blanks(self) -> Mask:
        return self._among_words(lambda texts: texts.str.strip_chars_start() == "")

    def numbers(self, decimal: str | None) -> Floats:
        texts = self.texts.str.replace(",", ".", literal=True) if decimal == "," else self.texts
        numbers = texts.cast(float, strict=False).to_numpy()
        is_plain = np.isfinite(numbers)
        if decimal in (",", ""):  # a point may then separate thousands
            is_plain &= ~self.with_mark(".")
        return np.where(is_plain, numbers, np.nan)

    def matching(self, pattern: str) -> Mask:
        return self._among_words(lambda texts: texts.str.contains(pattern))

    def with_mark(self, mark: str) -> Mask:
        if mark == ".":  # `matching` would pass over the plain numbers, which may have one
            return self.texts.str.contains(mark, literal=True).to_numpy(writable=True)
        return self.matching(mark)

    def have_figures(self) -> Mask:
        return super().have_figures() | self.is_number

    def _among_words(self, test: "Callable[[pl.Series], pl.Series]") -> Mask:
        """A test of the texts that are not plainly numbers."""
        found = ~self.is_number
        if found.any():
            found[found] = test(self.texts if found.all() else self.texts.filter(found)).to_numpy()
        return found

    def distinct(self) -> tuple[list[object], Integers]:
        if len(self) < _FEW:
            return ObjectCells(self.values()).distinct()
        texts = self.texts.unique(maintain_order=True)
        positions = self.texts.replace_strict(texts, list(range(len(texts))))
        return texts.to_list(), positions.to_numpy().astype(int)
