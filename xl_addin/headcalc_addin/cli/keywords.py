"""The command line's options and NAME=VALUE pairs, as the keywords of a call."""

import sys
from argparse import Namespace
from collections.abc import Iterable, Mapping
from typing import Any

from headcalc import InputError
from headcalc.engine import Quantity
from headcalc.parsing import find_name, split_figures, unit_system
from headcalc_workbooks.tables import OPEN

_FILE_OPTIONS = ("sheet", "encoding", "decimal", "columns", "ignore_rest")


def keywords(args: Namespace, *names: str) -> dict[str, Any]:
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
    return {name: value for name, value in keywords(args, *names, *_FILE_OPTIONS).items() if value != OPEN}


def note_bare_numbers(args: Namespace, specs: Mapping[str, Quantity]) -> None:
    """Beside --units, a user may expect a number without a unit to be in that system."""
    system = unit_system(args.units)
    for typed, text in args.values.items():
        name = find_name(typed, specs)
        figures, unit = split_figures(text)
        if name and name != "dT" and figures and not unit and specs[name].unit_in(system) != specs[name].unit:
            print_notes([f"{name}={text} has no unit, so it is in {specs[name].unit}: --units only sets what is shown"])
