"""From a file's name to the table in it."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from headcalc import InputError
from headcalc.parsing import quoted
from headcalc_workbooks.readers import RawSheet, check_limit, is_workbook, read_text, read_workbook
from headcalc_workbooks.tables.vocabulary import Answers, answers_in, header_score
from headcalc_workbooks.xlsx import EXCEL_COLUMNS, TOO_LARGE_FOR_EXCEL, Pathlike

from .finding import find_table
from .grid import Grid
from .orientation import ROWS_TO_SEARCH, oriented
from .table import Table

#: The first row of the sheet that tells how a table was read. That sheet is no table of cases.
READING_HEADERS = ("Where", "On the sheet", "Read as", "First value")


class Marks(NamedTuple):
    """How to tell a table among a workbook's sheets."""

    #: Inputs that its header must name. Without any, it is the one that names the most.
    inputs: frozenset[str] = frozenset()
    #: The option that names its sheet.
    option: str = "--sheet"


ANY_TABLE = Marks()
OF_A_PUMP = Marks(frozenset({"Q", "H"}), "--pump-sheet")
OF_LINKS = Marks(frozenset({"from", "to"}))
OF_NODES = Marks(frozenset({"node"}), "--nodes-sheet")


class FileOptions(NamedTuple):
    """What the user says of a file, where it does not show by itself."""

    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    #: The results are for an .xlsx file.
    to_excel: bool = False


def table_in_file(
    data: bytes, options: FileOptions, answers: Answers, requested: Sequence[str] = (), marks: Marks = ANY_TABLE
) -> Table:
    """The content tells the format, not the name. `requested` is as for `find_table`."""
    if options.decimal not in (None, ".", ","):
        raise InputError(f"the decimal mark is '.' or ',', not {quoted(options.decimal)}")
    if data.isspace() or not data:
        raise InputError("the file is empty, so no header row was found")
    if is_workbook(data):
        sheet = _sheet_with_the_table(read_workbook(data, options.sheet), answers, marks)
    else:
        sheet = read_text(data, answers.score, options.encoding)
    del data  # a large file is not needed beside its cells
    is_too_wide = options.to_excel and len(sheet.columns) > EXCEL_COLUMNS  # to find its table would take a minute
    if is_too_wide and header_score(sheet.columns[0].values()[:ROWS_TO_SEARCH]) < 3:  # unless it is to be turned
        raise InputError(TOO_LARGE_FOR_EXCEL)
    table = find_table(sheet, answers, requested)
    table.decimal = options.decimal or table.decimal
    return table


def answers_in_file(source: Pathlike) -> dict[str, str]:
    """Those in the first two columns of a text file, or of a workbook's first sheet."""
    data = contents(source)
    if not data.strip():
        return {}
    sheet = read_workbook(data)[0] if is_workbook(data) else read_text(data, lambda row: header_score(row[1:2]))
    return answers_in(sheet.cells_in(sheet.filled_rows).tolist())


def contents(source: Pathlike) -> bytes:
    """Those of a file, or of standard input if `source` is "-"."""
    try:
        if source == "-":
            return sys.stdin.buffer.read()
        check_limit("bytes, unpacked", Path(source).stat().st_size)
        return Path(source).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {source}: {error.strerror}") from error


def other_table(
    own_file: Pathlike | None, data: bytes, options: FileOptions, answers: Answers, marks: Marks
) -> Table | None:
    """A table that goes with that in `data`: in its own file, or else on another sheet. None if there is none."""
    if own_file or options.sheet:
        return table_in_file(contents(own_file) if own_file else data, options, answers, marks=marks)
    sheets = read_workbook(data) if is_workbook(data) else []
    if not any(_score(sheet, answers, marks) > 0 for sheet in sheets):
        return None
    table = find_table(_sheet_with_the_table(sheets, answers, marks), answers)
    table.decimal = options.decimal or table.decimal
    return table


def _score(sheet: RawSheet, answers: Answers, marks: Marks) -> int:
    if tuple(sheet.cells_in(np.array([0]))[0]) == READING_HEADERS:
        return -1
    sheet, header = oriented(sheet, answers)
    if not marks.inputs or not header.score:
        return header.score
    named = {
        spec.name for spec in Grid(sheet, np.array([header.position]), answers).inputs_named(header.position).values()
    }
    is_of_components = "model" in named and marks is not OF_LINKS and bool(answers.own_inputs)
    return 3 * (marks.inputs <= named and not is_of_components and header.score > 1)


def _sheet_with_the_table(sheets: Sequence[RawSheet], answers: Answers, marks: Marks) -> RawSheet:
    """The sheet whose header names the most inputs, unless another comes near."""
    if len(sheets) == 1:
        return sheets[0]
    scores = [_score(sheet, answers, marks) for sheet in sheets]
    best = max(scores)
    likely = [sheet for sheet, score in zip(sheets, scores, strict=True) if score == best or score > max(best / 2, 2)]
    if len(likely) > 1 and (best or marks.inputs):
        raise InputError(f"choose the sheet with {marks.option}: {', '.join(repr(sheet.name) for sheet in likely)}")
    return likely[0]
