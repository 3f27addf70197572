"""The nodes that have something to say, parsed."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from headcalc.engine import Floats, Mask, Parsed, Value, given, parse_argument
from headcalc.errors import InputError
from headcalc.lines import is_on_a_gauge
from headcalc.parsing import by_declared_name, quoted

from .quantities import NODE_INPUTS, TO_FIND
from .rows import names_in, raise_first_problem


@dataclass(frozen=True)
class Nodes:
    names: Sequence[str]
    #: By input, a value for each node, or NaN. A demand may yet need the fluid's density.
    values: Mapping[str, Floats]
    demand: Parsed
    #: For P and P_min, where they are given as a gauge reads.
    on_a_gauge: Mapping[str, Mask]
    #: The nodes whose P is to be found.
    sought: Mask
    doubts: Sequence[str]

    @classmethod
    def of(
        cls,
        names: Sequence[str],
        parsed: Mapping[str, Parsed],
        on_a_gauge: Mapping[str, Value],
        sought: Mask,
        doubts: Sequence[str],
    ) -> "Nodes":
        if "" in names:
            raise InputError(f"node number {names.index('') + 1} in the list of nodes has no name")
        for name, count in Counter(names).items():
            if count > 1:
                raise InputError(f"node {quoted(name)} is listed twice")
        if any(column.problems is not None for column in parsed.values()):
            raise_first_problem(parsed.values(), [f"node {quoted(name)}" for name in names])
        values = {name: np.broadcast_to(column.values, len(names)) for name, column in parsed.items()}
        gauges = {name: np.broadcast_to(column, len(names)) for name, column in on_a_gauge.items()}
        nodes = cls(names, values, parsed["demand"], gauges, sought, doubts)
        nodes._check()
        return nodes

    def _check(self) -> None:
        P, head, P_min, demand = (self.values[name] for name in ("P", "head", "P_min", "demand"))
        has_P = given(P) | self.sought
        faults = {
            "has both P and head: give one": has_P & given(head),
            "has a fixed pressure, so its demand would change nothing: leave one out, or give P_min in place of P": (
                (has_P | given(head)) & (np.nan_to_num(demand) != 0)
            ),
            "has a pressure that is not above a vacuum: for a gauge's, write barg or psig": (P <= 0) | (P_min <= 0),
        }
        for fault, where in faults.items():
            if where.any():
                raise InputError(f"node {quoted(self.names[where.argmax()])} {fault}")


def parse_nodes(listed: Sequence[Mapping[str, object]]) -> Nodes:
    """From mappings that each have their `node`."""
    declared: dict[object, str] = {}
    for key in dict.fromkeys(key for node in listed for key in node):
        (declared[key],) = by_declared_name({key: None}, NODE_INPUTS)
    columns: dict[str, list[object]] = {name: [None] * len(listed) for name in declared.values()}
    for position, node in enumerate(listed):
        for key, value in node.items():
            columns[declared[key]][position] = value

    blanks = [None] * len(listed)
    sought = np.array([isinstance(P, str) and P.strip() == TO_FIND for P in columns.get("P", blanks)], bool)
    for position in np.flatnonzero(sought).tolist():
        columns["P"][position] = None
    specs = {name: spec for name, spec in NODE_INPUTS.items() if name != "node"}
    parsed = {name: _parsed(name, columns.get(name), len(listed)) for name in specs}
    gauges = {name: _on_a_gauge(columns.get(name, blanks), parsed[name]) for name in ("P", "P_min")}
    return Nodes.of(names_in(columns.get("node", blanks)), parsed, gauges, sought, [""] * len(listed))


def _parsed(name: str, cells: Sequence[object] | None, count: int) -> Parsed:
    """Most cells are blank, and the rest are quicker to parse without them."""
    blank = Parsed(np.full(count, np.nan))
    if cells is None:
        return blank
    is_filled = np.array([cell is not None for cell in cells], bool)
    filled = parse_argument(NODE_INPUTS[name], [cell for cell in cells if cell is not None])
    if np.ndim(filled.values) > 1:
        raise InputError(f"a node's {name} is a single value")
    return blank.with_some(is_filled, filled)


def _on_a_gauge(cells: Sequence[object], parsed: Parsed) -> Mask:
    found = np.zeros(len(parsed.values), bool)
    for position in np.flatnonzero(given(parsed.values)).tolist():
        found[position] = is_on_a_gauge(cells[position], parse_argument(NODE_INPUTS["P"], cells[position]))
    return found
