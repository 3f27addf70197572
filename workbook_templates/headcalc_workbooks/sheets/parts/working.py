"""The sheet Working, which has a row for each labelled value that no other sheet shows."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from headcalc.engine import Quantity
from headcalc.locale import Phrase, translate
from headcalc_workbooks.formulas import Expr, dependencies, substitute

from . import styles
from .cell_writer import AddSheet, CellWriter, cell_range

_WIDTHS = [78, 11, 8, *[13] * 16]
_FIRST_VALUE_COLUMN = 4


class WorkingSheet:
    """It is added to the workbook when its first row is written."""

    def __init__(self, cells: CellWriter, lang: str, add_sheet: AddSheet) -> None:
        self._cells = cells
        self._lang = lang
        self._add_sheet = add_sheet
        self._row = 0
        #: How many of the workbook's formulas already have a cell for all that they need.
        self._formulas_served = 0

    @cached_property
    def _sheet(self) -> Worksheet:
        return self._add_sheet(translate("Working", self._lang), _WIDTHS)

    def add_pending(self, heading: str, *more: Expr) -> None:
        """Give a row to each labelled value that has no cell, and that the formulas so far, or `more`, need."""
        new_formulas = self._cells.formulas[self._formulas_served :]
        roots = [*more, *(arg for placed in new_formulas for arg in placed.formula.args)]
        needed = dependencies(roots, lambda node: not node.cell)
        pending = [(node.label, node) for node in needed if node.label and not node.cell]
        if pending:
            self.add_heading(heading)
        for label, node in pending:
            self.add_row(label, [node])
        self._formulas_served = len(self._cells.formulas)

    def add_curve(
        self, heading: str, x: Expr, y: Expr, varied: Expr, values: Sequence[Expr], unchanged: Sequence[Expr]
    ) -> tuple[list[Expr], list[Expr]]:
        """Add what is pending, then work `x` and `y` out again, in a column for each of the `values` of `varied`.

        Returns the cells of x and of y. The `unchanged` formulas keep their value at the operating point.
        """
        columns = [substitute([x, y], varied, value, unchanged) for value in values]
        rows = [[column[serial] for column in columns] for serial in columns[0]]
        copies = {node.serial for row in rows for node in row}
        shared = [arg for row in rows for node in row for arg in node.args if arg.serial not in copies]
        self.add_pending(heading, x, y, *shared)

        self.add_heading(translate(Phrase("{sheet}: curve", sheet=heading), self._lang))
        for row in rows:
            if row[0].label:
                self.add_row(row[0].label, row)
        return [column[x.serial] for column in columns], [column[y.serial] for column in columns]

    def add_array(self, heading: str, formula: Expr) -> list[list[Expr]]:
        """A formula whose value is rows, from column A on. Returns its cells."""
        self.add_heading(heading)
        top = self._row + 1
        self._row += len(formula.value)
        self._cells.put_array(self._sheet, f"A{top}:{get_column_letter(len(formula.value[0]))}{self._row}", formula)
        return [
            [
                cell_range(self._sheet, f"{get_column_letter(column)}{row}", value)
                for column, value in enumerate(values, 1)
            ]
            for row, values in enumerate(formula.value, top)
        ]

    def add_columns(self, *columns: Sequence[Expr]) -> None:
        """Values beside the last rows."""
        for column, values in enumerate(columns, _FIRST_VALUE_COLUMN):
            for row, value in enumerate(values, self._row - len(values) + 1):
                self._cells.put(self._sheet, f"{get_column_letter(column)}{row}", value, styles.WORKING)

    def add_heading(self, text: str) -> None:
        self._row += 2 if self._row else 1
        self._cells.put(self._sheet, f"A{self._row}:D{self._row}", text, styles.BAND)

    def add_row(self, label: Quantity, values: Iterable[Expr]) -> None:
        self._row += 1
        texts = {"A": translate(label.label, self._lang), "B": label.symbol, "C": label.unit}
        for letter, text in texts.items():
            self._cells.put(self._sheet, f"{letter}{self._row}", text or None)
        for column, value in enumerate(values, _FIRST_VALUE_COLUMN):
            self._cells.put(self._sheet, f"{get_column_letter(column)}{self._row}", value, styles.WORKING)
