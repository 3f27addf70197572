"""`Cells`: one column of a sheet, with the questions that are asked of all its cells at once."""

import re
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat

import numpy as np

from headcalc.engine import Floats, Integers, Mask, Objects
from headcalc.parsing import is_blank

_FIGURES_FIRST = r"^\s*[-+−]?[.,]?[0-9０-９¼½¾]"


@dataclass(frozen=True)
class Shown:
    """A number whose format shows words with it: 0.3 as "30 %", 50 as "DN50"."""

    #: As it is shown: 30 for 30 %.
    value: float
    unit: str
    prefix: str = ""

    def __str__(self) -> str:
        return f"{self.prefix}{self.value:.15g} {self.unit}".strip()


_OTHER, _NUMBER, _TEXT, _SHOWN = range(4)
_KINDS = {float: _NUMBER, int: _NUMBER, np.float64: _NUMBER, str: _TEXT, Shown: _SHOWN}


def cell_text(cell: object) -> str:
    """A cell as a spreadsheet shows it in the General format."""
    if is_blank(cell):
        return ""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def unambiguous_text(cell: object) -> str:
    """A cell as a text whose figures read the same under either decimal mark: 1.125 is "1.1250"."""
    return cell_text(cell) if isinstance(cell, str) else re.sub(r"\.\d{3}\b", r"\g<0>0", cell_text(cell))


def as_slice(positions: Integers) -> slice | None:
    """For rising positions that have no gap, which need no copy."""
    is_one_run = len(positions) and positions[-1] - positions[0] == len(positions) - 1
    return slice(positions[0], positions[-1] + 1) if is_one_run else None


class Cells(ABC):
    """Positions count its cells from 0."""

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def take(self, positions: Integers) -> "Cells":
        """The cells at some rising positions."""

    @abstractmethod
    def values(self) -> Objects: ...

    @abstractmethod
    def blanks(self) -> Mask: ...

    @abstractmethod
    def numbers(self, decimal: str | None) -> Floats:
        """NaN where a cell needs parsing, as it is not plainly a number. `decimal` is as for `parse_figures`."""

    @abstractmethod
    def matching(self, pattern: str) -> Mask:
        """Where a text has a regular expression in it. One that is plainly a number may be passed over."""

    @abstractmethod
    def distinct(self) -> tuple[list[object], Integers]:
        """The different cells, and for each cell its position among them."""

    def have_figures(self) -> Mask:
        """Where a cell is a number, or a text that starts with one."""
        return self.matching(_FIGURES_FIRST)

    def with_mark(self, mark: str) -> Mask:
        """Where any text has a point, or a comma."""
        return self.matching(re.escape(mark))

    def shown_units(self) -> dict[str, Mask]:
        """For each text that a format shows after a number, the cells that show it."""
        return {}

    def where(self, test: Callable[[object], object]) -> Mask:
        cells, positions = self.distinct()
        return np.array([bool(test(cell)) for cell in cells], bool)[positions]


class ObjectCells(Cells):
    """Those of a workbook or of a range: numbers, texts, dates and the rest."""

    def __init__(self, cells: Objects) -> None:
        self._cells = cells

    @classmethod
    def of(cls, cells: Iterable[object]) -> "ObjectCells":
        return cls(np.fromiter(cells, object))

    @cached_property
    def _kinds(self) -> Integers:
        return np.fromiter(map(_KINDS.get, map(type, self._cells), repeat(_OTHER)), np.int8, len(self))

    @cached_property
    def _numbers(self) -> Floats:
        numbers = np.full(len(self), np.nan)
        numbers[self._kinds == _NUMBER] = self._cells[self._kinds == _NUMBER]
        return numbers

    def __len__(self) -> int:
        return len(self._cells)

    def take(self, positions: Integers) -> "ObjectCells":
        if len(positions) == len(self):
            return self
        some = as_slice(positions) or positions
        taken = ObjectCells(self._cells[some])
        taken._kinds = self._kinds[some]
        taken._numbers = self._numbers[some]
        return taken

    def values(self) -> Objects:
        return self._cells

    def blanks(self) -> Mask:
        blank = np.zeros(len(self), bool)
        others = np.isnan(self._numbers)
        texts = self._kinds == _TEXT
        blank[texts] = np.fromiter(map(len, map(str.strip, self._cells[texts])), int) == 0
        blank[others & ~texts] = list(map(is_blank, self._cells[others & ~texts]))
        return blank

    def numbers(self, decimal: str | None) -> Floats:
        return self._numbers

    def matching(self, pattern: str) -> Mask:
        found: Mask = self._kinds == _TEXT
        texts = self._cells[found].tolist()
        if not re.search(pattern, "\n".join(texts), re.MULTILINE):  # one search of all is quicker than one of each
            return np.zeros(len(self), bool)
        matching = set(filter(re.compile(pattern).search, set(texts)))
        found[found] = list(map(matching.__contains__, texts)) if matching else False
        return found

    def have_figures(self) -> Mask:
        return super().have_figures() | ~np.isnan(self._numbers) | np.equal(self._kinds, _SHOWN)

    def shown_units(self) -> dict[str, Mask]:
        found: dict[str, Mask] = defaultdict(lambda: np.zeros(len(self), bool))
        for position in np.flatnonzero(self._kinds == _SHOWN):
            found[self._cells[position].unit][position] = True
        return dict(found)

    def distinct(self) -> tuple[list[object], Integers]:
        seen: dict[tuple[type, object], int] = {}
        positions = [seen.setdefault((type(cell), cell), len(seen)) for cell in self._cells]
        return [cell for _, cell in seen], np.array(positions, int)
