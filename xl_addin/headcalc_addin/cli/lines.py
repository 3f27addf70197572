"""The command `line`."""

from argparse import Namespace

import headcalc_workbooks as workbooks
from headcalc import InputError
from headcalc.engine import Outcome, parse_argument, with_unit
from headcalc.lines import LINE_INPUTS, ROW_PARTS, SIZE_LIMITS, SolvedLine
from headcalc.parsing import find_name
from headcalc_workbooks.tables import row_headers

from .keywords import note_bare_numbers, print_notes, table_keywords
from .printing import json_results, print_json, print_results, print_rows
from .questions import print_questions, print_reading, refusing_with_questions


def line(args: Namespace) -> None:
    if args.portable and not args.output:
        raise InputError("--portable needs a workbook to write: add -o FILE.xlsx")
    options = table_keywords(args, "pump", "pump_sheet", "lang", "portable", "units")
    with refusing_with_questions(args):
        result = workbooks.line(args.table, args.output, **options)
    print_reading(args, result.reading)
    print_notes(result.notes)
    note_bare_numbers(args, LINE_INPUTS | SIZE_LIMITS)
    _print_line(args, result._solved)
    print_questions(args, result.questions, result._proposals)


def _print_line(args: Namespace, solved: SolvedLine) -> None:
    units = solved.totals.units
    named_rows = [
        ({"tag": row.tag, "model": row.name}, outcome)
        for row, outcome in zip(solved.components, solved.rows, strict=True)
    ]
    if args.json:
        rows = [names | json_results(outcome, units) for names, outcome in named_rows]
        print_json(json_results(solved.totals, units) | {"rows": rows})
        return
    has_parts = any(row.get("dP_friction") > 0 and row.get("dP_fittings") > 0 for row in solved.rows)
    parts = [with_unit(name, part.unit_in(units)) for name, part in ROW_PARTS.items() if has_parts]
    loss, *others = row_headers(units).values()
    outputs = [loss, *parts, *others, *(["Mach"] if "Mach" in solved.rows[0].results else []), "status"]
    table = [[*names.values(), *(outcome.output(output).item() for output in outputs)] for names, outcome in named_rows]
    print_rows([["tag", "model", *outputs], *table])
    print()
    if solved.chosen:
        print(f"Chosen size: {solved.chosen}")
    print_results(
        solved.totals,
        ["Q", "dP", "H", *(["D"] if solved.chosen else [])],
        units,
        _pressures_as_typed(args, solved.totals),
    )


def _pressures_as_typed(args: Namespace, totals: Outcome) -> list[list[object]]:
    """The rows of the pressures at both ends, in the unit of the one that was given."""
    typed = [text for name, text in args.values.items() if find_name(name, ("P", "P_out"))]
    unit = parse_argument(LINE_INPUTS["P"], typed[0]).unit if typed else None
    if unit is None:
        return []
    return [[totals.results[name].label, name, totals.in_unit(name, unit).item(), unit] for name in ("P_in", "P_end")]
