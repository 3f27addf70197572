"""A results sheet for each row of a table, behind a summary that links to them."""

import re
from collections.abc import Mapping, Sequence

import numpy as np
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet

from headcalc import InputError
from headcalc.engine import Parsed
from headcalc.models import LOSS_RESULTS, Model
from headcalc.parsing import unit_system
from headcalc_workbooks.formulas import Expr, in_unit
from headcalc_workbooks.tables import TAG, Cases, Outputs, progress_bar

from .parts import Book, styles
from .results import add_results_sheet

_MOST_SHEETS = 1000
_LONGEST_SHEET_NAME = 31
_WIDTHS = [28, 38, 13, 11, 11, 11, 70]
#: The usual outputs, each with a number format that suits it.
RESULT_LOOKS = {
    "dP": styles.NUMBER.but(format="0.0##"),
    "dH": styles.NUMBER.but(format="0.0000"),
    "Wh": styles.NUMBER.but(format="0.000"),
    "K": styles.NUMBER.but(format="0.0000"),
}
_LINK = styles.ROW.but(colour="0563C1", wrap=True)


def add_summary_and_sheets(book: Book, cases: Cases, outputs: Outputs, about: dict[str, str], progress: bool) -> None:
    """`about` has the texts of the title block, but for each sheet's own tag."""
    count = len(cases.faults)
    if count > _MOST_SHEETS:
        raise InputError(
            f"{count:,} rows are too many for a sheet each (the limit is {_MOST_SHEETS:,}): use 'headcalc table'"
        )
    summary = _start_summary(book, outputs.headers, count)
    models = {position: model for model, usage in cases.usages.items() for position in usage.positions}

    doubts = cases.reading.warnings()

    with progress_bar(count, "Writing", progress) as bar:
        for position, tag in enumerate(cases.tags()):
            row = position + 2
            model = models.get(position)
            summary.row_dimensions[row].height = 26
            book.put(summary, f"B{row}", book.translate(model.title) if model else None, styles.ROW)
            if model and not outputs.unreadable[position]:
                name = _sheet_name(position + 1, tag)
                arguments = _arguments(cases, model, position)
                cells = add_results_sheet(
                    book, name, model, arguments, about | {"tag": tag}, local_names=True, doubts=doubts[position]
                )
                _link_to_sheet(book, summary, row, tag or name, name, cells)
            else:  # there are no values to put on a sheet
                book.put(summary, f"A{row}", tag, styles.ROW.but(wrap=True))
                book.put(summary, f"G{row}", outputs.status[position], styles.STATUS)
            bar.update()


def _start_summary(book: Book, result_headers: Sequence[str], count: int) -> Worksheet:
    summary = book.add_sheet(book.translate("Summary"), _WIDTHS, landscape=True)
    headers = [book.translate(TAG.label), book.translate("Component"), *result_headers]
    for letter, header in zip("ABCDEFG", headers, strict=True):
        book.put(summary, f"{letter}1", header, styles.CENTRED_HEADING)
    summary.freeze_panes = "A2"
    styles.colour_by_status(summary, f"G2:G{count + 1}", "G2")
    return summary


def _link_to_sheet(book: Book, summary: Worksheet, row: int, text: str, sheet: str, cells: Mapping[str, Expr]) -> None:
    book.put(summary, f"A{row}", text, _LINK)
    summary[f"A{row}"].hyperlink = Hyperlink(f"A{row}", location=f"{quote_sheetname(sheet)}!A1")
    for letter, (name, look) in zip("CDEF", RESULT_LOOKS.items(), strict=True):
        result = LOSS_RESULTS[name]
        unit = result.unit_in(unit_system(book.units))
        shown = in_unit(cells[name], result, unit)
        book.put(summary, f"{letter}{row}", shown, look if unit == result.unit else look.but(format="0.0000"))
    book.put(summary, f"G{row}", cells["status"], styles.STATUS)


def _arguments(cases: Cases, model: Model, position: int) -> dict[str, Parsed]:
    """One case's inputs as single numbers, each with the unit of its column."""
    columns = cases.arguments(model, np.array([position]))
    return {name: parsed.first() for name, parsed in columns.items()}


def _sheet_name(number: int, tag: str) -> str:
    """The number makes it unique. Letters beyond U+FFFF would count double against Excel's limit."""
    legal = re.sub(r"[^\w.°()-]+|[^\x00-\uffff]", " ", tag).strip()
    return f"{number} {legal}"[:_LONGEST_SHEET_NAME].strip()
