"""Filled results sheets as a table of their inputs: the way back from `fill`."""

import io
import math
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from headcalc import InputError
from headcalc.engine import with_unit
from headcalc.locale import in_every_language
from headcalc.models import MODELS
from headcalc.parsing import ATMOSPHERE, is_blank, plain_words, quoted
from headcalc_workbooks.readers import Shown, cell_text, checked_package

from .layout import Table, table_in_range
from .meaning import Cases
from .results import evaluate

_ABOUT = ("project", "tag", "revision")
#: In A2, beside the questions of the table that a sheet was filled from.
TO_CHECK = "To check; clear it when done"


class SheetSays(NamedTuple):
    #: NaN if it shows none.
    dP: float
    questions: str


def has_results_sheets(data: bytes) -> bool:
    package = checked_package(data) if data.startswith(b"PK") and zipfile.is_zipfile(io.BytesIO(data)) else None
    names = package.read(package.workbook_part) if package else b""
    return b'name="in_Q"' in names and b'name="out_K"' in names


def _named_cells(data: bytes) -> Iterator[tuple[str, object, dict[str, object]]]:
    """For each results sheet: its name, its title, and the value of each of its defined names."""
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
    formulas = openpyxl.load_workbook(io.BytesIO(data))
    for sheet in book.worksheets:
        values = {}
        for name, defined in (dict(book.defined_names) | dict(sheet.defined_names)).items():
            for title, cell in defined.destinations if name.startswith(("in_", "unit_", "doc_", "out_")) else ():
                if title.replace("''", "'") == sheet.title and ":" not in cell:
                    values[name] = sheet[cell].value
                    if values[name] is None and name.startswith("in_"):  # a formula without a stored value
                        values[name] = formulas[sheet.title][cell].value
        if "in_Q" in values and "out_K" in values:
            values["questions"] = sheet["B2"].value if sheet["A2"].value in in_every_language(TO_CHECK) else None
            yield sheet.title, sheet["A1"].value, values


def _model_of(title: object) -> str:
    """By the sheet's title, in any language. Any other title is left for the row's error."""
    named = [model for model in MODELS.values() if title in in_every_language(model.title)]
    return named[0].name if named else cell_text(title)


def _inputs(values: Mapping[str, object]) -> dict[str, object]:
    inputs: dict[str, object] = {}
    for key, value in values.items():
        name = key.removeprefix("in_")
        unit = cell_text(values.get(f"unit_{name}"))
        if name != key and not is_blank(value):
            inputs[name] = Shown(value, unit) if unit and isinstance(value, float | int) else value
    if plain_words(cell_text(inputs.get("fluid"))) in in_every_language("other"):
        inputs = {name: value for name, value in inputs.items() if name not in ("fluid", "T", "fraction")}
    if inputs.get("P") == Shown(ATMOSPHERE, "Pa"):  # release 1.0 wrote the default out
        del inputs["P"]
    return inputs


def table_of_sheets(files: Mapping[str, bytes], only: str | None = None) -> tuple[Table, list[SheetSays]]:
    """A row for each results sheet in some workbooks, given by name; and what else each sheet says."""
    records = []
    shown = []
    for file, data in files.items():
        if not has_results_sheets(data):
            raise InputError(f"{file} has no results sheet: several files are read only if each has one")
        for sheet, title, values in _named_cells(data):
            if only is None or sheet.casefold() == only.casefold():
                about = {"file": file, "sheet": sheet} | {key: values.get(f"doc_{key}") for key in _ABOUT}
                records.append(about | {"model": _model_of(title)} | _inputs(values))
                dP = values.get("out_dP")
                shown.append(SheetSays(dP if isinstance(dP, float | int) else math.nan, cell_text(values["questions"])))
    if not records:
        raise InputError(f"there is no results sheet named {quoted(only)}")

    names = [
        name
        for name in dict.fromkeys(key for row in records for key in row)
        if any(row.get(name) is not None for row in records)
    ]
    columns = [_column(name, [row.get(name, "") for row in records]) for name in names]
    return table_in_range(list(zip(*columns, strict=True))), shown


def _column(name: str, cells: Sequence[object]) -> list[object]:
    """Its header and its cells. A unit that all have goes in the header."""
    units = {cell.unit for cell in cells if isinstance(cell, Shown)}
    if len(units) != 1:
        return [name, *cells]
    return [with_unit(name, *units), *(cell.value if isinstance(cell, Shown) else cell for cell in cells)]


def ask_what_sheets_say(cases: Cases, sheets: Sequence[SheetSays]) -> None:
    """Their own questions stay open. And a sheet may show another loss: it may have a formula overwritten, say."""
    computed = evaluate(cases, ["dP"]).numbers["dP [Pa]"]
    for position, (dP, questions) in enumerate(sheets):
        if questions:
            cases.reading.ask(np.array([position]), f"its sheet has a question in B2, to clear when done: {questions}")
        if abs(dP - computed[position]) > 1e-6 * abs(computed[position]):
            text = f"the sheet shows dP = {dP:.6g} Pa, which does not follow from its inputs: recalculate it"
            cases.reading.ask(np.array([position]), text)
