"""The cells of a text file, kept in polars so that a million rows need no Python object each."""

from typing import TYPE_CHECKING

import numpy as np

from headcalc.engine import Floats, Integers, Mask, Objects

from .cells import Cells, ObjectCells

if TYPE_CHECKING:
    import polars as pl

_FEW = 100


class TextCells(Cells):
    def __init__(self, texts: "pl.Series") -> None:
        self.texts = texts

    def __len__(self) -> int:
        return len(self.texts)

    def take(self, positions: Integers) -> Cells:
        if len(positions) in (0, len(self)):  # each call of polars takes a tenth of a millisecond
            return self if len(positions) else ObjectCells.of([])
        is_one_run = positions[-1] - positions[0] == len(positions) - 1
        return TextCells(self.texts.slice(positions[0], len(positions)) if is_one_run else self.texts.gather(positions))

    def values(self) -> Objects:
        return np.array(self.texts.to_list(), object)

    def blanks(self) -> Mask:
        return (self.texts.str.strip_chars_start() == "").to_numpy(writable=True)

    def numbers(self, decimal: str | None) -> Floats:
        texts = self.texts.str.replace(",", ".", literal=True) if decimal == "," else self.texts
        numbers = texts.cast(float, strict=False).to_numpy()
        is_plain = np.isfinite(numbers)
        if decimal in (",", ""):  # a point may then separate thousands
            is_plain &= ~self.matching(r"\.")
        return np.where(is_plain, numbers, np.nan)

    def matching(self, pattern: str) -> Mask:
        return self.texts.str.contains(pattern).to_numpy(writable=True)

    def distinct(self) -> tuple[list[object], Integers]:
        if len(self) < _FEW:
            return ObjectCells(self.values()).distinct()
        texts = self.texts.unique(maintain_order=True)
        positions = self.texts.replace_strict(texts, list(range(len(texts))))
        return texts.to_list(), positions.to_numpy().astype(int)
