"""The command `network`."""

from argparse import Namespace
from collections.abc import Mapping, Sequence

import headcalc_workbooks as workbooks
from headcalc.engine import given
from headcalc.networks import FLUID_INPUTS, TOTALS, SolvedNetwork
from headcalc_workbooks.tables import NONE, link_results, node_results

from .keywords import note_bare_numbers, print_notes, table_keywords
from .printing import json_results, print_json, print_rows, value_rows
from .questions import print_questions, print_reading, refusing_with_questions


def network(args: Namespace) -> None:
    options = table_keywords(args, "nodes", "nodes_sheet", "pumps", "pump_sheet", "lang", "units")
    with refusing_with_questions(args):
        result = workbooks.network(args.table, args.output, **options)
    print_reading(args, result.reading)
    print_notes(result.notes)
    note_bare_numbers(args, FLUID_INPUTS)
    totals = result._solved.totals
    if args.json:
        print_json(
            json_results(totals, totals.units) | {"index": result.index, "rows": result.rows, "nodes": result.nodes}
        )
    else:
        _print_network(result._solved, result.index)
    print_questions(args, result.questions, result._proposals)


def _print_network(solved: SolvedNetwork, index: Sequence[str]) -> None:
    rows, totals = solved.system.rows, solved.totals
    _print_columns({"tag": rows.tags, "from": rows.starts, "to": rows.ends, **link_results(solved, totals.units)})
    _print_columns(node_results(solved, totals.units))
    if given(totals.get("H")):
        print_rows(value_rows(totals, TOTALS, totals.units))
    print_rows([("index circuit:", " > ".join(index)), ("status:", totals.status.item())])


def _print_columns(columns: Mapping[str, Sequence[object]]) -> None:
    """All that have something."""
    filled = {header: cells for header, cells in columns.items() if set(cells) != {NONE}}
    shown = [[float(f"{cell:.5g}") if isinstance(cell, float) else cell for cell in cells] for cells in filled.values()]
    print_rows([list(filled), *zip(*shown, strict=True)])
    print()
