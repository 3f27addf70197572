"""`Table`: where a sheet has its headers, its cases and its other cells."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from headcalc import InputError
from headcalc.engine import Integers, Mask
from headcalc.parsing import quoted
from headcalc_workbooks.readers import Cells, ObjectCells, RawSheet
from headcalc_workbooks.tables.vocabulary import says_nothing

TOO_MANY_FIELDS = "the row has more fields than the header: is there a separator or a decimal comma without quotes?"


@dataclass(eq=False)
class Column:
    """A column of the table, or what stands for one: a parameter, or a column that follows from others."""

    #: The texts of its header, one for each row of that.
    lines: tuple[str, ...]
    #: The header as it is understood, which the user may have said.
    meaning: str
    #: One for each case.
    cells: Cells
    #: For each case, the sheet's row and column of its cell.
    rows: Integers
    places: Integers
    header_row: int
    #: What the user has said of it, if anything.
    answer: str | None = None
    #: An empty column parts it, and at least one more, from most of the inputs.
    is_apart: bool = False
    is_parameter: bool = False
    #: It gives its input only where nothing else does.
    is_last_resort: bool = False
    #: The columns that it follows from.
    parts: tuple["Column", ...] = ()

    @property
    def header(self) -> str:
        return " ".join(self.lines)

    @property
    def origins(self) -> list["Column"]:
        """The columns and parameters of the sheet itself that it comes from."""
        return [origin for part in self.parts for origin in part.origins] or [self]

    @cached_property
    def is_text(self) -> Mask:
        """For each case, whether its cell is a text, and more than plain figures."""
        return self.cells.matching(r"[^0-9.,eE+ -]|^[eE,-]+$")

    @cached_property
    def _few_texts(self) -> tuple[Cells, Integers] | None:
        """Its different texts, and each case's among them, if the first cases show that they repeat."""
        if 2 * len(self.cells.take(np.arange(min(len(self.cells), 1000))).distinct()[0]) > 1000:
            return None
        texts, which = self.cells.distinct()
        return ObjectCells.of(texts), which.astype(np.int32)

    def having(self, pattern: str) -> Integers:
        """The cases whose cell is such a text, with a regular expression in it."""
        if not self.is_text.any():
            return np.arange(0)
        found = (
            self._few_texts[0].matching(pattern)[self._few_texts[1]]
            if self._few_texts
            else self.cells.matching(pattern)
        )
        return np.flatnonzero(found & self.is_text)

    @cached_property
    def has_words(self) -> bool:
        """Whether any cell has a word, a refrigerant or a figure with a unit, and not just a code such as "P-12"."""
        return bool(len(self.having(r'[^\W\d]{2}|\d ?[°"%mx×CFS]|[ =]\d|[x×]\d|\bR\d{3}')))

    @cached_property
    def bare(self) -> Mask:
        """For each case, whether it has figures alone, with no unit in its text or its format."""
        bare = self.cells.have_figures() & ~self.is_text
        for is_shown in self.cells.shown_units().values():
            bare &= ~is_shown
        return bare

    def filled(self, positions: Integers) -> Mask:
        """For each of some cases, whether it has something, and not a dash."""
        cells = self.cells.take(positions)
        filled = cells.have_figures()
        others = np.flatnonzero(~filled)
        filled[others] = ~cells.take(others).where(says_nothing)
        return filled


class Remark(NamedTuple):
    """A cell outside the cases: a title, a heading, a footnote, a figure, or a label with its value."""

    row: int
    column: int
    text: str
    #: "" unless the text is a label. A figure alone is a value with no text.
    value: str = ""
    #: It stands beside the table or under it, and not among its rows or over them.
    is_apart: bool = False

    def __str__(self) -> str:
        return ": ".join(filter(None, (self.text, self.value)))


class Doubt(NamedTuple):
    """A row that may be something else than it is taken for."""

    row: int
    #: What it looks like.
    text: str
    #: It bears on the cases after it, and not on itself.
    reaches_on: bool = False


@dataclass
class Table:
    """A case's position counts the cases from 0."""

    sheet: RawSheet
    #: For each case, its row in the sheet.
    rows: Integers
    #: The user's own: all but empty ones and an earlier run's results.
    columns: list[Column]
    #: The main row of each header, as the sheet may have several tables, one under another.
    header_rows: list[int]
    #: The sheet's columns that hold an earlier run's results.
    earlier: list[int]
    #: For each case of a text file, whether it has more fields than the header, so that they may have shifted.
    overflowing: Mask
    remarks: list[Remark]
    total_rows: list[int]
    #: The rows that the user has set aside.
    rows_set_aside: list[int]
    doubts: list[Doubt]
    #: As for `parse_figures`.
    decimal: str | None = ""

    def __len__(self) -> int:
        return len(self.rows)

    @cached_property
    def everything(self) -> Integers:
        """The positions of all the cases."""
        return np.arange(len(self))

    def position_from(self, row: int) -> int:
        """That of the first case in a row or after it."""
        return int(np.searchsorted(self.rows, row))

    def check_fields(self) -> None:
        """Where the rows make one thing, none can be left out for having too many."""
        if self.overflowing.any():
            raise InputError(f"{self.sheet.row_name(self.rows[self.overflowing][0])}: {TOO_MANY_FIELDS}")

    def note(self, text: str) -> None:
        self.sheet.notes.append(text)

    def address(self, column: Column, position: int) -> str:
        return self.sheet.address(column.rows[position], column.places[position])

    def place(self, column: Column) -> str:
        """Such as "column C", or "cell I1" for a parameter."""
        return f"cell {self.address(column, -1)}" if column.is_parameter else self.sheet.column_name(column.places[-1])

    def title(self, column: Column) -> str:
        """How a message names a column: "column C ('Dia')", or "cell I1 ('Temperature')"."""
        return f"{self.place(column)} ({quoted(column.header)})" if column.header else self.place(column)
