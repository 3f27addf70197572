"""Reads a network's tables: its links, its nodes and its pumps' curves."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from headcalc import InputError
from headcalc.engine import Mask, input_unit
from headcalc.lines import LINE_INPUTS, PumpCurve
from headcalc.networks import (
    FLUID_INPUTS,
    LINK_INPUTS,
    NODE_INPUTS,
    TO_FIND,
    Nodes,
    Rows,
    SolvedNetwork,
    check_size,
    names_in,
    parse_group,
    solve_network,
)
from headcalc.parsing import split_figures
from headcalc_workbooks.readers import cell_text
from headcalc_workbooks.tables.layout import Column, Table
from headcalc_workbooks.tables.vocabulary import KEEP, Answers, is_headed

from .cases import start_reading
from .components import find_inputs, tags_in
from .derived import derived
from .pump_curves import read_curves
from .questions import account_for_everything, ask_about_a_fluid, ask_about_levels, ask_about_links, missing_inputs
from .reading import Reading, Refusal, check_complete
from .sources import sources_of, taken_from, texts_in
from .usage import Usage


class NetworkTables(NamedTuple):
    rows: Rows
    nodes: Nodes
    curves: Mapping[str, PumpCurve]
    #: The fluid's inputs: those that were given, and those that the links' table adds.
    fluid: Mapping[str, object]
    #: Of the links, of the nodes, and of the curves if there are any.
    readings: list[Reading]

    def solved(self, units: str | None = None) -> SolvedNetwork:
        try:
            return solve_network(self.rows, self.nodes, self.curves, self.fluid, units)
        except InputError as error:
            raise Refusal(str(error), self.readings) from None


def read_network(
    links: Table, nodes: Table, pumps: Table | None, answers: Answers, given: Mapping[str, object]
) -> NetworkTables:
    """`given` has the fluid's inputs, and constants that stand for columns of the links."""
    check_size(len(links))
    of_links, of_nodes, of_pumps = answers.of_a_network()
    readings = [Reading(links, of_links, "links"), Reading(nodes, of_nodes, "nodes")]
    curves = {}
    if pumps is not None and len(pumps):
        readings.append(Reading(pumps, of_pumps, "a pump curve"))
        curves = read_curves(readings[2])

    given = start_reading(readings[0], given)
    joints = _find_joints(readings[0])
    fluid, usages = find_inputs(readings[0], given, FLUID_INPUTS)
    try:
        at_nodes, sought = _find_node_inputs(readings[1])
    except InputError as error:
        raise InputError(readings[1].in_a_message(str(error))) from None
    check_complete(readings)
    try:
        rows = _rows(readings[0], joints, usages)
        return NetworkTables(rows, _nodes(readings[1], at_nodes, sought), curves, fluid, readings)
    except InputError as error:
        raise Refusal(str(error), readings) from None


def _own_usage(reading: Reading, owner: str, names: Sequence[str]) -> Usage:
    """That of the inputs which only a network's table has. Some `names` must have a column."""
    table, specs = reading.table, NODE_INPUTS if reading.of == "nodes" else LINK_INPUTS
    columns = [column for column in reading.columns if not column.is_parameter]
    found = {name: sources_of(table, columns, spec, specs) for name, spec in specs.items()}
    usage = Usage(table, table.everything, owner, specs, sources={name: one for name, one in found.items() if one})
    reading.usages.append(usage)
    reading.missing += missing_inputs(reading, [specs[name] for name in names if name not in usage.sources])
    return usage


def _find_joints(reading: Reading) -> Usage:
    """Without a Q_set, the links' flows or heat loads are that. A plain flow may as well be an earlier result."""
    table = reading.table
    usage = _own_usage(reading, "the table", ["from", "to"])
    flows = sources_of(table, [column for column in reading.columns if not column.is_parameter], LINE_INPUTS["Q"])
    if not reading.missing:
        _join_merged_rows(reading, usage)
    if flows and "Q_set" not in usage.sources:
        usage.sources["Q_set"] = flows
        for column in (one.column.origins[0] for one in flows if not one.is_last_resort):
            if column.answer != KEEP:
                text = f"{table.title(column)} is held, as Q_set: to have the flows found, set it aside"
                reading.ask(table.everything, text, reading.key(column), ("these are the design flows", "Q_set"))
    return usage


def _join_merged_rows(reading: Reading, usage: Usage) -> None:
    """Rows whose nodes are both merged down are one link."""
    table, is_merged = reading.table, np.zeros((2, len(reading.table)), bool)
    ends = [usage.sources[name][0] for name in ("from", "to")]
    for (top, left), (bottom, _) in table.sheet.appearance.merges:
        is_merged |= [(table.rows > top) & (table.rows <= bottom) & (end.column.places == left) for end in ends]
    for name, end in zip(("from", "to"), ends, strict=True):
        usage.sources[name][0] = end._replace(column=_without(end.column, is_merged[0] & is_merged[1]))


def _rows(reading: Reading, joints: Usage, usages: Sequence[Usage]) -> Rows:
    table = reading.table
    tags = [tag or table.sheet.row_name(row) for tag, row in zip(tags_in(reading), table.rows, strict=True)]
    columns: dict[str, object] = {name: _texts(joints, name) for name in joints.sources if name != "Q_set"}
    groups = []
    for usage in usages:
        parsed = {name: usage.parsed(name) for name in usage.sources}
        groups.append(parse_group(reading.kind_named(usage.owner), usage.positions, parsed | usage.constants, tags))
    rows = Rows.of(tags, columns | {"Q_set": joints.parsed("Q_set")}, groups)
    ask_about_links(reading, rows, joints.sources["to"][0].column.origins[0])
    return replace(rows, doubts=list(reading.warnings_once()))


def _texts(usage: Usage, name: str) -> list[str]:
    return names_in(map(cell_text, texts_in(usage.sources[name], usage.positions).values()))


def _find_node_inputs(reading: Reading) -> tuple[Usage, Mask]:
    """With the nodes whose pressure is to be found."""
    table = reading.table
    table.check_fields()
    start_reading(reading, {})
    sought = np.zeros(len(table), bool)
    for position, column in enumerate(reading.columns):
        if is_headed(column.meaning, NODE_INPUTS["P"]):
            is_marked = column.cells.where(lambda cell: cell_text(cell) == TO_FIND)
            reading.columns[position] = _without(column, is_marked)
            sought |= is_marked
    usage = _own_usage(reading, "the nodes", ["node"])
    ask_about_a_fluid(reading)
    ask_about_levels(reading)
    account_for_everything(reading)
    return usage, sought


def _without(column: Column, blanked: Mask) -> Column:
    cells = ["" if is_blanked else cell for cell, is_blanked in zip(column.cells.values(), blanked, strict=True)]
    return derived(column, cells) if blanked.any() else column


def _nodes(reading: Reading, usage: Usage, sought: Mask) -> Nodes:
    parsed = {name: usage.parsed(name) for name in NODE_INPUTS if name != "node"}
    on_a_gauge = {name: _on_a_gauge(usage, name) for name in ("P", "P_min") if parsed[name].problems is None}
    return Nodes.of(_texts(usage, "node"), parsed, on_a_gauge, sought, list(reading.warnings_once()))


def _on_a_gauge(usage: Usage, name: str) -> Mask:
    found = np.zeros(len(usage.positions), bool)
    for (column, unit, _), is_taken in taken_from(usage.sources.get(name, []), usage.positions):
        units = (split_figures(cell_text(cell))[1] or unit for cell in column.cells.values()[is_taken])
        found[is_taken] = [input_unit(usage.specs[name], own).offset != 0 for own in units]
    return found
