"""What the calculating commands do. Each takes the parsed command line."""

import sys
from argparse import Namespace
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import headcalc_workbooks as workbooks
from headcalc import InputError, Result
from headcalc.engine import Calculation, Outcome, Quantity, lacking_inputs, parse_argument, with_unit
from headcalc.fluids import with_fluid
from headcalc.lines import LINE_INPUTS, ROW_PARTS, SIZE_LIMITS, SolvedLine
from headcalc.models import MODELS, find_model, models_by_family
from headcalc.parsing import (
    by_declared_name,
    cell_function_name,
    find_name,
    plain_words,
    python_name,
    require_name,
    split_figures,
    unit_system,
)
from headcalc.sizing import pipe_size, solve_for_keywords, valve_size
from headcalc_addin.functions import FUNCTIONS
from headcalc_workbooks.tables import OPEN, row_headers

from .lambdas import write_functions
from .printing import json_results, print_json, print_results, print_rows, value_rows
from .questions import print_questions, print_reading, refusing_with_questions

_FILE_OPTIONS = ("sheet", "encoding", "decimal", "columns", "ignore_rest")
_LEADING = ("dP", "dH", "w_ref")
#: What `calc` computes besides the models, each with the results that it shows first.
_SIZINGS = {pipe_size: ("DN", "D", "w", "dP_L"), valve_size: ("Kv", "Cv", "choked")}


def _find_calculation(name: str) -> Calculation:
    by_name = {sizing.name: sizing for sizing in _SIZINGS} | MODELS
    return by_name[require_name(python_name(name), by_name, "model")]


def _signature(model: Calculation) -> str:
    return FUNCTIONS[cell_function_name(model.name)].signature


def _description(model: Calculation) -> dict[str, object]:
    """A model, for `list --json`."""
    return {
        "name": model.name,
        "title": model.title,
        "function": _signature(model),
        "source": model.source,
        "inputs": [
            {"name": spec.name, "label": spec.label, "unit": spec.unit, "optional": spec.optional}
            for spec in model.inputs.values()
        ],
        "results": [
            {"name": result.name, "label": result.label, "unit": result.unit} for result in model.results.values()
        ],
    }


def list_models(args: Namespace) -> None:
    """All of them, one in full, or those that some words are found in."""
    families: dict[str, Sequence[Calculation]] = {**models_by_family(), "Sizing, with calc": list(_SIZINGS)}
    if args.model:
        is_a_name = any(model.name == python_name(args.model) for models in families.values() for model in models)
        found = {
            family: [model for model in models if _is_found(args.model, model)] for family, models in families.items()
        }
        if is_a_name or not any(found.values()):
            _describe(_find_calculation(args.model), args.json)
            return
        families = {family: models for family, models in found.items() if models}
    if args.json:
        listed = {model.name for models in families.values() for model in models}
        print_json([_description(MODELS[name]) for name in sorted(listed & MODELS.keys())])
        return
    width = max(map(len, MODELS))
    for family, models in families.items():
        print(family)
        print_rows([("", model.name.ljust(width), model.title) for model in models])


def _is_found(words: str, model: Calculation) -> bool:
    """Whether each word starts one in the model's name, title, first sentence or choices."""
    choices = [name for spec in model.inputs.values() if spec.options for name in spec.options.names]
    own = plain_words(" ".join([model.name, model.title, model.notes.partition(".")[0], *choices])).split()
    return all(any(one.startswith(word.removesuffix("s")) for one in own) for word in plain_words(words).split())


def _describe(model: Calculation, as_json: bool) -> None:
    if as_json:
        print_json(_description(model))
        return
    print(f"{_signature(model)}\n\n{model.notes}\n\nSource: {model.source}\n\nInputs")
    print_rows([("", name, spec.help) for name, spec in model.inputs.items()])
    for spec in (spec for spec in model.inputs.values() if spec.options and spec.hint.endswith("...")):
        print(f"\nChoices of {spec.name}")
        print_rows([("", name) for name in spec.options.names] if spec.options else [])
    print("\nResults")
    print_rows([("", result.header, result.label) for result in model.results.values()])


def note_bare_numbers(args: Namespace, specs: Mapping[str, Quantity]) -> None:
    """Beside --units, a user may expect a number without a unit to be in that system."""
    system = unit_system(args.units)
    for typed, text in args.values.items():
        name = find_name(typed, specs)
        figures, unit = split_figures(text)
        if name and name != "dT" and figures and not unit and specs[name].unit_in(system) != specs[name].unit:
            print_notes([f"{name}={text} has no unit, so it is in {specs[name].unit}: --units only sets what is shown"])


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
    model = with_fluid(_find_calculation(args.model))
    _refuse_another_pipes_input(model, args.values)
    arguments = model.taken_apart(by_declared_name(args.values, model.inputs))
    missing = [f"{name} ({model.inputs[name].help})" for name in lacking_inputs(model.inputs, arguments)]
    if missing:
        raise InputError(f"{model.name} needs {', '.join(missing)}")
    _print_case(args, model.run(arguments), leading=_SIZINGS.get(model.plain, _LEADING))


def solve(args: Namespace) -> None:
    outcome = solve_for_keywords(args.model, args.unknown, args.values)
    unknown = next(iter(outcome.results))
    _print_case(args, outcome, leading=[unknown, *_LEADING])


def _keywords(args: Namespace, *names: str) -> dict[str, Any]:
    """The named options and the NAME=VALUE pairs, as the keywords of one call. argparse does not type them."""
    clashes = sorted(args.values.keys() & {*names, "progress"})
    if clashes:
        raise InputError(f"{clashes[0]} is not an input: write --{clashes[0].replace('_', '-')}")
    return {name: getattr(args, name) for name in names} | dict(args.values)


def print_notes(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"note: {note}", file=sys.stderr)


def table_keywords(args: Namespace, *names: str) -> dict[str, Any]:
    """The same for a table. A value that is still a question mark, as it was proposed, is not given."""
    return {name: value for name, value in _keywords(args, *names, *_FILE_OPTIONS).items() if value != OPEN}


def _print_report(args: Namespace, report: workbooks.Report) -> None:
    print_reading(args, report.reading)
    print_notes(report.notes)
    print(f"{report.ok} ok, {report.warnings} warning, {report.errors} error", file=sys.stderr)
    print_questions(args, report.questions, report._proposals)
    if args.strict and report.errors:
        raise InputError(f"{report.errors} of the rows failed, and --strict is set")


def template(args: Namespace) -> None:
    path = workbooks.template(args.model, args.output, **_keywords(args, "lang", "portable", "units"))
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
