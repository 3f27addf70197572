"""The user's own columns, as the writers of a new file need them."""

import math

import numpy as np

from headcalc import InputError
from headcalc.parsing import parse_figures, split_figures
from headcalc_workbooks.readers import Cells, ObjectCells
from headcalc_workbooks.tables.layout import Table

from .evaluation import Outputs


def output_headers(table: Table, outputs: Outputs) -> list[str]:
    return [column.header for column in table.columns] + outputs.headers


def with_figures_as_numbers(cells: Cells, decimal: str | None) -> Cells:
    """An input's column that no longer depends on the decimal mark."""
    numbers = cells.numbers(decimal)
    values = numbers.astype(object)
    others = np.flatnonzero(np.isnan(numbers))
    distinct, which = cells.take(others).distinct()
    values[others] = np.fromiter((_as_number(cell, decimal) for cell in distinct), object)[which]
    return ObjectCells(values)


def _as_number(cell: object, decimal: str | None) -> object:
    """In place of "0,5" the number, and of "0,5 L/s" the text "0.5 L/s". Any other cell stays as it is."""
    if not isinstance(cell, str):
        return cell
    figures, rest = split_figures(cell)
    try:
        number = parse_figures(figures, decimal)
    except InputError:
        return cell
    if not math.isfinite(number):
        return cell
    if not rest:
        return number
    return f"{number!r} {rest}" if "," in figures or "." in figures else cell


def left_out(table: Table) -> str:
    """One line on what a new file of the columns and their results lacks; "" if nothing."""
    sheet = table.sheet
    is_a_workbook = sheet.dialect is None
    parts = {
        f"the sheets {', '.join(map(repr, sheet.other_sheets[:5]))}": bool(sheet.other_sheets),
        "the titles, headings, totals and notes around the cases": bool(table.remarks or table.total_rows),
        "formulas, whose values are kept": bool(sheet.appearance.formulas),
        "formats, comments and charts (--keep keeps all of an .xlsx or .xlsm)": is_a_workbook,
    }
    lacking = [text for text, is_lacking in parts.items() if is_lacking]
    return f"left out of the output: {'; '.join(lacking)}" if lacking else ""
