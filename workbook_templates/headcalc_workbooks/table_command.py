"""The public function that evaluates a table of cases. It writes its file whole or not at all."""

import os
import threading
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import TypeAlias

from headcalc import InputError
from headcalc.engine import Argument, Floats, Objects
from headcalc.models import FRICTION, IN_FITTINGS

from .readers import editable_package
from .tables import (
    THE_REST,
    USUAL_OUTPUTS,
    Answers,
    Cases,
    FileOptions,
    KeptWorkbook,
    Outputs,
    Reading,
    Table,
    answers_in_file,
    ask_what_sheets_say,
    check_fits_excel,
    contents,
    evaluate,
    has_results_sheets,
    left_out,
    open_questions,
    proposed_answers,
    read_cases,
    reading_notes,
    reading_rows,
    table_in_file,
    table_of_sheets,
    write_csv,
    write_stdout,
    write_xlsx,
)
from .xlsx import Package, Pathlike, checked_output

#: What headers mean, as {"Dia": "D"}; or a file with a header and its meaning on each row; or a list of those.
Columns: TypeAlias = Mapping[str, str] | Pathlike | Sequence[Mapping[str, str] | Pathlike] | None


@dataclass(frozen=True)
class Report:
    """What became of a table."""

    #: By header, one value for each case: NaN where there is none. The last is "status".
    results: dict[str, Floats | Objects]
    ok: int
    warnings: int
    errors: int
    #: How the table was understood, where that could surprise.
    notes: list[str]
    #: How each column and row was read, as rows of text under a header.
    reading: list[list[str]] = field(default_factory=list)
    #: What was not understood. Each is in the status of the cases that it touches.
    questions: list[str] = field(default_factory=list)
    _proposals: dict[str, str] = field(default_factory=dict, repr=False)


class HowItWasRead:
    """For the report of a line or a network: `notes`, `reading` and `questions` are as in a `Report`."""

    def __init__(self, readings: Sequence[Reading]) -> None:
        self.notes = list(dict.fromkeys(note for reading in readings for note in reading_notes(reading)))
        self.reading = reading_rows(readings)
        self.questions = open_questions(readings)
        self._proposals = proposed_answers(readings)


def report_on(cases: Cases, outputs: Outputs) -> Report:
    kinds = Counter[str]()
    for status, count in Counter(outputs.status.tolist()).items():
        kinds[status.partition(":")[0]] += count
    results = dict(zip(outputs.headers, outputs.columns, strict=True))
    how = HowItWasRead([cases.reading])
    return Report(results, kinds["ok"], kinds["warning"], kinds["error"], **vars(how))


def _parts(columns: Columns) -> Sequence[Mapping[str, str] | Pathlike | None]:
    return columns if isinstance(columns, Sequence) and not isinstance(columns, str) else [columns]


def answer_files(columns: Columns) -> list[Pathlike]:
    return [part for part in _parts(columns) if isinstance(part, str | os.PathLike)]


def gather_answers(columns: Columns, ignore_rest: bool) -> Answers:
    """What is typed comes before what a file says."""
    typed = {key: meaning for part in _parts(columns) if isinstance(part, Mapping) for key, meaning in part.items()}
    kept = {key: meaning for file in answer_files(columns) for key, meaning in answers_in_file(file).items()}
    return Answers(typed | ({THE_REST: ""} if ignore_rest else {}), kept)


def check_answers(answers: Answers, tables: Sequence[Table]) -> None:
    headers = [column.lines for found in tables for column in found.columns]
    answers.check_all_used([*headers, *([remark.text] for found in tables for remark in found.remarks)])


def open_cases(
    files: dict[str, bytes],
    options: FileOptions,
    answers: Answers,
    model: object,
    constants: Mapping[str, object],
    requested: Sequence[str] = (),
) -> Cases:
    """The cases of one file's table, or else of the results sheets of one or more. It may empty `files`."""
    if len(files) == 1 and not has_results_sheets(*files.values()):
        found = table_in_file(files.popitem()[1], options, answers, requested)
        check_answers(answers, [found])
        if options.to_excel:
            check_fits_excel(found, requested)
        return read_cases(found, answers, model, constants)
    table_of_inputs, sheets = table_of_sheets(files, options.sheet)
    cases = read_cases(table_of_inputs, answers, model, constants)
    ask_what_sheets_say(cases, sheets)
    return cases


def table(
    source: Pathlike | Sequence[Pathlike],
    path: Pathlike | None = None,
    /,
    *,
    model: object = None,
    outputs: Sequence[str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    progress: bool = False,
    units: str | None = None,
    columns: Columns = None,
    keep: bool = False,
    ignore_rest: bool = False,
    **constants: Argument,
) -> Report:
    """Evaluate a table of cases, and write it with its results to an .xlsx, .csv or .tsv file if one is named.

    `source` may also be one or more workbooks of filled results sheets. "-" stands for standard input or output.
    `constants` supply inputs that have no column. `columns` says what headers mean, as {"Dia": "D"} or in a file, and
    `ignore_rest` closes the questions that are left. To `keep` is to write the user's own workbook, with the results
    beside the table. A bad row fails alone.
    """
    sources = [source] if isinstance(source, str | os.PathLike) else list(source)
    target = None
    if path is not None and path != "-":
        target = checked_output(
            path, [".xlsx", ".xlsm"] if keep else [".xlsx", ".csv", ".tsv"], *sources, *answer_files(columns)
        )
    files = {os.fspath(file): contents(file) for file in sources}
    if path is not None and not keep:  # only now, as with polars loaded Ctrl-C would not end a wait for input
        threading.Thread(target=import_module, args=["polars"]).start()  # the writers need it, and calamine leaves time
    package = _package_to_keep(files, target) if keep else None
    requested = [outputs] if isinstance(outputs, str) else list(outputs or [])
    options = FileOptions(sheet, encoding, decimal, to_excel=bool(target and target.suffix.lower() == ".xlsx"))
    cases = open_cases(files, options, gather_answers(columns, ignore_rest), model, constants, requested)
    if not requested and cases.have_fittings:
        requested = [*USUAL_OUTPUTS, FRICTION.name, IN_FITTINGS.name]
    kept = KeptWorkbook(package, cases.reading) if package else None
    results = evaluate(cases, kept.outputs_for(requested) if kept else requested, units, progress)

    if kept and target:
        kept.write(target, results)
    elif target or path == "-":
        _write_anew(target, cases, results, progress)
    return report_on(cases, results)


def _package_to_keep(files: Mapping[str, bytes], target: Path | None) -> Package:
    data, *others = files.values()
    if target is None:
        raise InputError("--keep needs a workbook to write: add -o FILE.xlsx")
    if others or has_results_sheets(data):
        raise InputError("--keep is for one workbook with a table in it, and not for results sheets")
    return editable_package(data, target, "--keep")


def _write_anew(target: Path | None, cases: Cases, results: Outputs, progress: bool) -> None:
    if target is None:
        write_stdout(cases, results, progress)
    elif target.suffix.lower() == ".xlsx":
        write_xlsx(target, cases, results, progress)
    else:
        write_csv(target, cases, results, progress)
    cases.table.sheet.notes += filter(None, [left_out(cases.table)])
