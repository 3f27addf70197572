"""Writes a copy of the user's own workbook with the results beside the table. Only that sheet's part changes."""

from collections import defaultdict
from pathlib import Path

import numpy as np

from headcalc import InputError
from headcalc_workbooks.readers import Position, RawSheet
from headcalc_workbooks.tables.layout import Table
from headcalc_workbooks.xlsx import EXCEL_COLUMNS, NewCell, Package, in_usual_form, replacing, with_cells, with_widths

from .evaluation import Outputs

_STATUS_WIDTH = 60


def write_kept(path: Path, package: Package, table: Table, outputs: Outputs) -> None:
    sheet = table.sheet
    first = _first_free_column(table, len(outputs.headers))
    cells: dict[Position, NewCell] = {}
    if first in table.earlier:
        cells = {(row, column): NewCell("") for row in (*table.header_rows, *table.rows) for column in table.earlier}
    last_own = int(table.columns[-1].places[0])
    for column, (header, values) in enumerate(zip(outputs.headers, outputs.columns, strict=True), first):
        cells |= {(row, column): NewCell(header, _in_the_sheet(sheet, row, last_own)) for row in table.header_rows}
        cells |= {
            (row, column): NewCell(value) for row, value in zip(table.rows.tolist(), values.tolist(), strict=True)
        }

    by_row: dict[int, dict[int, NewCell]] = defaultdict(dict)
    for position, cell in cells.items():
        row, column = _in_the_sheet(sheet, *position)
        by_row[row][column] = cell
    part = package.sheet_parts()[sheet.name]
    xml = with_cells(in_usual_form(package.read(part)), by_row)
    if not sheet.is_transposed:
        widths = [*(max(len(header) + 3, 11) for header in outputs.numbers), _STATUS_WIDTH]
        xml = with_widths(xml, dict(enumerate(widths, first)))
    with replacing(path) as temporary:
        package.copy(temporary, {part: xml})
    table.note(f"the results are on sheet {sheet.name!r}, from cell {sheet.address(table.header_rows[0], first)}")


def _in_the_sheet(sheet: RawSheet, row: int, column: int) -> Position:
    return (int(column), int(row)) if sheet.is_transposed else (int(row), int(column))


def _first_free_column(table: Table, count: int) -> int:
    """The start of the first run of columns that is empty beside the whole table, but for an earlier run's values."""
    sheet = table.sheet
    appearance = sheet.appearance
    rows = np.arange(table.header_rows[0], table.rows[-1] + 1)
    taken = {column for column, cells in enumerate(sheet.columns) if not cells.take(rows).blanks().all()}
    if not any(column in table.earlier for _, column in appearance.formulas):
        taken -= set(table.earlier)
    taken |= {column for row, column in appearance.formulas if rows[0] <= row <= rows[-1]}
    taken |= set(appearance.hidden_columns[:EXCEL_COLUMNS]) - set(range(len(sheet.columns) + 200, EXCEL_COLUMNS))
    for (top, left), (bottom, right) in appearance.merges:
        if top <= rows[-1] and bottom >= rows[0]:
            taken |= set(range(left, right + 1))
    first = max(int(column.places.max()) for column in table.columns) + 1
    if table.earlier and taken.isdisjoint(range(table.earlier[0], table.earlier[0] + count)):
        return table.earlier[0]
    taken |= set(table.earlier)
    while not taken.isdisjoint(range(first, first + count)):
        first += 1
    if first + count > EXCEL_COLUMNS:
        raise InputError("the sheet has no room for the results beside the table")
    return first
