"""The commands for one case, for tables of cases, and for the demo. Each takes the parsed command line."""

import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from pathlib import Path

import headcalc_workbooks as workbooks
from headcalc import InputError, Result
from headcalc.engine import Calculation, Outcome, lacking_inputs
from headcalc.fluids import with_fluid
from headcalc.models import MODELS, find_model
from headcalc.parsing import by_declared_name, find_name
from headcalc.sizing import solve_for_keywords

from .keywords import keywords, note_bare_numbers, print_notes, table_keywords
from .lambdas import write_functions
from .listing import SIZINGS, find_calculation
from .printing import json_results, print_json, print_results, print_rows, value_rows
from .questions import print_questions, print_reading, refusing_with_questions

_LEADING = ("dP", "dH", "w_ref")


def _print_case(args: Namespace, outcome: Outcome, leading: Sequence[str]) -> None:
    """With --units, the inputs follow the results, in those units."""
    outcome = outcome.in_system(args.units)
    Result(outcome)  # refuses impossible values
    note_bare_numbers(args, outcome.quantities)
    units = outcome.units
    if args.json:
        print_json(json_results(outcome, units))
        return
    print_results(outcome, leading, units)
    if args.units:
        names = [find_name(typed, outcome.quantities) for typed in args.values]
        numbers = [name for name in names if name and name not in outcome.results and outcome.quantities[name].unit]
        print("\nInputs")
        print_rows(value_rows(outcome, numbers, units))


def _refuse_another_pipes_input(model: Calculation, typed: Iterable[str]) -> None:
    """Such as C or f, with the model that takes it."""
    for name in (name for name in typed if model.name.startswith("pipe_") and not find_name(name, model.inputs)):
        others = [other.name for other in MODELS.values() if other.is_a_pipe and name in other.inputs]
        if others:
            raise InputError(f"{name} is no input of {model.name}: use {' or '.join(others)}")


def calc(args: Namespace) -> None:
    model = with_fluid(find_calculation(args.model))
    _refuse_another_pipes_input(model, args.values)
    arguments = model.taken_apart(by_declared_name(args.values, model.inputs))
    missing = [f"{name} ({model.inputs[name].help})" for name in lacking_inputs(model.inputs, arguments)]
    if missing:
        raise InputError(f"{model.name} needs {', '.join(missing)}")
    _print_case(args, model.run(arguments), leading=SIZINGS.get(model.plain, _LEADING))


def solve(args: Namespace) -> None:
    outcome = solve_for_keywords(args.model, args.unknown, args.values)
    unknown = next(iter(outcome.results))
    _print_case(args, outcome, leading=[unknown, *_LEADING])


def _print_report(args: Namespace, report: workbooks.Report) -> None:
    print_reading(args, report.reading)
    print_notes(report.notes)
    print(f"{report.ok} ok, {report.warnings} warning, {report.errors} error", file=sys.stderr)
    print_questions(args, report.questions, report._proposals)
    if args.strict and report.errors:
        raise InputError(f"{report.errors} of the rows failed, and --strict is set")


def template(args: Namespace) -> None:
    path = workbooks.template(args.model, args.output, **keywords(args, "lang", "portable", "units"))
    note_bare_numbers(args, with_fluid(find_model(args.model)).inputs)
    print(f"Wrote {path}")


def table(args: Namespace) -> None:
    options = table_keywords(args, "model", "outputs", "units", "keep")
    with refusing_with_questions(args):
        report = workbooks.table([args.table, *args.more_tables], args.output or "-", progress=True, **options)
    _print_report(args, report)


def fill(args: Namespace) -> None:
    options = table_keywords(args, "model", "lang", "portable", "units")
    with refusing_with_questions(args):
        report = workbooks.fill(args.table, args.output, progress=True, **options)
    _print_report(args, report)


def demo(args: Namespace) -> None:
    from headcalc_workbooks.sheets import EXAMPLES, run_example  # slow to load, and most commands do without

    print("The worked examples of the HydrauCalc manual: pressure loss in Pa, for water at 20 °C\n")
    rows: list[Sequence[object]] = [("Model", "Manual", "With its chart readings", "With HeadCalc's charts", "")]
    for example in EXAMPLES["cases"]:
        theirs, ours = run_example(example)
        printed = example["from_chart"]["dP"]
        rows.append((example["model"], printed, theirs["dP"], ours["dP"], f"{ours['dP'] / float(printed) - 1:+.2%}"))
    print_rows(rows)
    paths = workbooks.demo(args.folder, lang=args.lang)
    functions = Path(args.folder, "HeadCalc.xlsx")
    if not functions.exists():
        write_functions(functions)
    print(
        f"\n{len(paths) + 1} workbooks are in {args.folder} (any that were there already are kept). Next:\n"
        f"  1. Open grid_rounded.{args.lang}.portable.xlsx in any spreadsheet, and change a yellow cell.\n"
        "  2. Open HeadCalc.xlsx in Excel 365 or 2024. In older Excel or LibreOffice, run 'headcalc install' instead.\n"
        '  3. Type =HC_GRID_ROUNDED(0.005,0.0703,0.015,7,0.005,"water, 20 °C")\n'
        "  4. Run 'headcalc list' for the other models.\n"
        "  5. In its folder 'examples', run 'headcalc line line.csv Q=30m3/h T=20 --units metric'."
    )
