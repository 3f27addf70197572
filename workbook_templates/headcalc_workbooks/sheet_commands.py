"""The public functions that write calculation sheets. Each writes its file whole or not at all."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from headcalc import InputError
from headcalc.engine import Argument, Result
from headcalc.fluids import OWN_PROPERTIES, may_be_saturated, with_fluid
from headcalc.lines import LINE_INPUTS, LineResult, SolvedLine, solve_line
from headcalc.models import find_model
from headcalc.parsing import find_name

from .sheets import TITLE_BLOCK, Book, add_line_sheets, add_reading_sheet, add_results_sheet, add_summary_and_sheets
from .table_command import (
    Columns,
    HowItWasRead,
    Report,
    answer_files,
    check_answers,
    gather_answers,
    open_cases,
    report_on,
)
from .tables import (
    OF_A_PUMP,
    FileOptions,
    Reading,
    Refusal,
    checked_constants,
    contents,
    evaluate,
    read_line,
    table_in_file,
)
from .xlsx import Pathlike, checked_output


def split_off_title_block(values: Mapping[str, object]) -> tuple[dict[str, str], dict[str, object]]:
    """The title block's texts, and the other values."""
    about = {}
    others = {}
    for name, value in values.items():
        key = find_name(name, TITLE_BLOCK)
        if key:
            about[key] = str(value)
        else:
            others[name] = value
    return about, others


def template(
    model: object,
    path: Pathlike,
    /,
    *,
    lang: str = "en",
    portable: bool = False,
    units: str | None = None,
    **values: Argument,
) -> Path:
    """Write a model's results workbook.

    `values` are inputs, and the title block's `project`, `tag`, `revision`, `prepared` and `checked`. Inputs that
    are left out take the example's values, with water at 20 °C. A `portable` workbook needs no add-in.
    `units` is "si", "metric" or "us": the units that the sheet shows. Bare numbers are SI whatever it is.
    """
    chosen = find_model(model)
    book = Book(lang, portable, units)
    target = checked_output(path, [".xlsx"])
    about, arguments = split_off_title_block(values)
    arguments = checked_constants(arguments, with_fluid(chosen).inputs)

    example = {name: value for name, value in chosen.example.items() if name not in OWN_PROPERTIES}
    for name, spec in chosen.inputs.items():
        if spec.unless and arguments.keys() >= set(spec.unless):
            del example[name]
    if chosen.needs_no_bore and arguments.keys() & example.keys():  # a bore that the user lacks is not made up
        example.pop("D", None)
    if not arguments.keys() & {*OWN_PROPERTIES, "MW"} and not may_be_saturated(arguments.get("fluid")):
        example["T"] = 20
    arguments = {**example, **arguments}
    Result(with_fluid(chosen).run(arguments))  # refuses impossible values
    add_results_sheet(book, book.translate("Results"), chosen, arguments, about)
    book.save(target)
    return target


def fill(
    source: Pathlike,
    path: Pathlike,
    /,
    *,
    model: object = None,
    lang: str = "en",
    portable: bool = False,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    progress: bool = False,
    units: str | None = None,
    columns: Columns = None,
    ignore_rest: bool = False,
    **constants: Argument,
) -> Report:
    """Write a workbook with a results sheet for each row of a table, and a summary. See `table` and `template`."""
    book = Book(lang, portable, units)
    target = checked_output(path, [".xlsx"], source, *answer_files(columns))
    about, arguments = split_off_title_block(constants)
    cases = open_cases(
        {os.fspath(source): contents(source)},
        FileOptions(sheet, encoding, decimal),
        gather_answers(columns, ignore_rest),
        model,
        arguments,
    )
    results = evaluate(cases, units=units)
    add_summary_and_sheets(book, cases, results, about, progress)
    add_reading_sheet(book, [cases.reading])
    book.save(target)
    return report_on(cases, results)


class LineReport(LineResult, HowItWasRead):
    """A line's results, with how its tables were read."""

    def __init__(self, solved: SolvedLine, readings: Sequence[Reading]) -> None:
        LineResult.__init__(self, solved)
        HowItWasRead.__init__(self, readings)


def line(
    source: Pathlike,
    path: Pathlike | None = None,
    /,
    *,
    pump: Pathlike | Argument | Sequence[Mapping[str, Argument]] = None,
    lang: str = "en",
    portable: bool = False,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    units: str | None = None,
    columns: Columns = None,
    pump_sheet: str | None = None,
    ignore_rest: bool = False,
    **values: Argument,
) -> LineReport:
    """Evaluate a table of components in series, as `headcalc.line` does, and write its workbook if one is named.

    `pump` is points, or a table with the columns Q and H. `columns` is for the headers of both tables.
    Other `values` stand for columns.
    """
    book = Book(lang, portable, units)
    pump_file = pump if isinstance(pump, str | os.PathLike) else None
    target = checked_output(path, [".xlsx"], source, pump_file, *answer_files(columns)) if path else None
    about, arguments = split_off_title_block(values)

    if pump_sheet and not pump_file:
        pump_file = source
    answers = gather_answers(columns, ignore_rest)
    tables = [table_in_file(contents(source), FileOptions(sheet, encoding, decimal), answers)]
    if pump_file:
        options = FileOptions(pump_sheet, encoding, decimal)
        tables.append(table_in_file(contents(pump_file), options, answers.of_the_pump(), marks=OF_A_PUMP))
    check_answers(answers, tables)

    found = read_line(tables[0], answers, arguments, tables[1] if pump_file else pump)
    try:
        solved = solve_line(found.components, found.arguments, found.pump, units)
        result = LineReport(solved, found.readings)
    except InputError as error:
        raise Refusal(str(error) + found.bare_units, found.readings) from None
    if target:
        add_line_sheets(book, solved, checked_constants(solved.arguments, LINE_INPUTS), about)
        add_reading_sheet(book, found.readings)
        book.save(target)
    return result
