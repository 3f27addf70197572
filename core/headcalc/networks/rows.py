"""A network's rows, parsed a column at a time."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from headcalc.engine import Integers, Mask, Objects, Parsed, Value, input_values, parse_argument, parse_arguments
from headcalc.errors import InputError
from headcalc.lines import Component, implied_inputs
from headcalc.models import Model, without_shorthands
from headcalc.parsing import find_name, is_blank, is_in_us_units, plain_words, quoted, require_name

from .quantities import LINK_INPUTS, component_inputs, component_kind

MOST_ROWS = 50_000

_CLOSED = {"closed", "shut", "isolated", "off", "standby", "yes", "y", "x", "true", "1", "ferme", "fermee", "oui"}
_OPEN = {"", "open", "on", "duty", "no", "n", "false", "0", "ouvert", "ouverte", "non"}
#: EPANET's status of a pipe with a check valve is CV.
_BACKWARDS = {"backwards", "backward", "one way", "check", "check valve", "nrv", "cv", "clapet"}


class Group(NamedTuple):
    """The rows of one kind."""

    positions: Integers
    #: With a value of each input for each of those rows.
    component: Component


@dataclass(frozen=True)
class Rows:
    tags: Sequence[str]
    #: The names of each row's nodes; "" where it goes on with the link above.
    starts: Sequence[str]
    ends: Sequence[str]
    curves: Sequence[str]
    closed: Mask
    #: The rows that are closed only to a flow from `to` to `from`.
    closed_backwards: Mask
    Q_set: Parsed
    groups: Sequence[Group]
    #: For each row, what its table has that may change the answer.
    doubts: Sequence[str] = ()

    @classmethod
    def of(cls, tags: Sequence[str], columns: Mapping[str, Value], groups: Sequence[Group]) -> "Rows":
        """`columns` has the cells of any of the `LINK_INPUTS`."""
        blanks = [""] * len(tags)
        names = {key: names_in(columns[key]) if key in columns else blanks for key in ("from", "to", "curve", "closed")}
        closed = np.array(
            [bool(text) and _is_closed(text, tag) for text, tag in zip(names["closed"], tags, strict=True)]
        )
        backwards = np.array([bool(text) and plain_words(text) in _BACKWARDS for text in names["closed"]])
        Q_set = parse_argument(LINK_INPUTS["Q_set"], columns.get("Q_set"))
        raise_first_problem([Q_set], tags)
        return cls(tags, names["from"], names["to"], names["curve"], closed, backwards, Q_set, groups)

    @cached_property
    def models(self) -> Objects:
        """For each row, the name of its model, or of another kind such as "pump"."""
        names = np.empty(len(self.tags), object)
        for positions, component in self.groups:
            names[positions] = component.name
        return names


def check_size(count: int) -> None:
    if not count:
        raise InputError("a network needs at least one row")
    if count > MOST_ROWS:
        raise InputError(f"a network has at most {MOST_ROWS:,} rows, and this has {count:,}")


def names_in(cells: Iterable[object]) -> list[str]:
    """The number 7 and the text "7" name the same node."""
    return [cell.strip() if type(cell) is str else _as_a_name(cell) for cell in cells]


def _as_a_name(cell: object) -> str:
    if is_blank(cell):
        return ""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def _is_closed(text: str, tag: str) -> bool:
    word = plain_words(text)
    if word not in _CLOSED | _OPEN | _BACKWARDS:
        raise InputError(f"{tag}: closed = {quoted(text)} is not yes, no or backwards")
    return word in _CLOSED


def raise_first_problem(columns: Iterable[Parsed], names: Sequence[str]) -> None:
    """A network cannot do without any of its parts. `names` are those of the columns' rows."""
    for column in columns:
        if column.problems is not None:
            problems = np.broadcast_to(column.problems, len(names))
            first = int(np.argmax(problems != ""))
            raise InputError(f"{names[first]}: {problems[first]}")


def parse_group(
    kind: Model | str, positions: Integers, columns: Mapping[str, object], tags: Sequence[str], in_inches: bool = False
) -> Group:
    """`tags` are those of all the rows. `in_inches` is for a duct's size that has no unit."""
    specs = component_inputs(kind)
    parsed = parse_arguments(specs, without_shorthands(specs, columns, in_inches))
    if any(one.problems is not None for one in parsed.values()):
        raise_first_problem(parsed.values(), [tags[at] for at in positions])
    values = input_values(parsed)
    if any(np.ndim(one) > 1 for one in values.values()):
        raise InputError(f"{tags[positions[0]]}: a component takes single values")
    for_each_row = {name: np.broadcast_to(one, len(positions)) for name, one in values.items()}
    return Group(positions, Component("", kind, for_each_row))


def parse_rows(rows: Sequence[Mapping[str, object]], in_inches: bool) -> Rows:
    """From mappings of `from`, `to`, `model` and its inputs.

    A duct's size that has no unit is in inches if `in_inches`, or if a flow or a length is in US units.
    """
    check_size(len(rows))
    typed = {key: [row.get(key) for row in rows] for key in dict.fromkeys(key for row in rows for key in row)}
    general = [*LINK_INPUTS, "tag", "model"]
    columns = {find_name(key, general) or key: cells for key, cells in typed.items()}
    tags = [tag or f"row {number}" for number, tag in enumerate(names_in(columns.get("tag", [""] * len(rows))), 1)]
    own = {key: cells for key, cells in columns.items() if key not in general}
    texts = {cell for name in ("Q_set", "L") for cell in columns.get(name, ()) if isinstance(cell, str)}
    in_inches = in_inches or any(map(is_in_us_units, texts))

    by_model = defaultdict(list)
    for position, name in enumerate(columns.get("model", [None] * len(rows))):
        by_model[name].append(position)
    groups = [_group_named(name, positions, own, tags, in_inches) for name, positions in by_model.items()]
    return Rows.of(tags, columns, groups)


def _group_named(
    name: object, positions: list[int], columns: Mapping[str, list[object]], tags: Sequence[str], in_inches: bool
) -> Group:
    place = positions[0]
    try:
        kind = component_kind(name)
        arguments: dict[str, object] = {key: value for key, value in implied_inputs(name).items() if key != "model"}
        for key, cells in columns.items():
            filled = next((at for at in positions if not is_blank(cells[at])), None)
            if filled is not None:
                place = filled
                declared = require_name(key, component_inputs(kind), "input")
                if isinstance(arguments.get(declared), list):
                    raise InputError(f"{declared} is given under two spellings")
                arguments[declared] = [cells[at] for at in positions]
    except InputError as error:
        raise InputError(f"{tags[place]}: {error}") from None
    return parse_group(kind, np.array(positions), arguments, tags, in_inches)
