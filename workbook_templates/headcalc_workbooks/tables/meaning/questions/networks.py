"""The questions that only a network's tables raise."""

from collections.abc import Iterator

import numpy as np

from headcalc.engine import Integers, Mask
from headcalc.models import passes_one_way
from headcalc.networks import REGULATOR, Rows, one_way_rows
from headcalc.parsing import plain_words, quoted
from headcalc_workbooks.readers import cell_text
from headcalc_workbooks.tables.layout import Column
from headcalc_workbooks.tables.meaning.reading import Reading
from headcalc_workbooks.tables.meaning.usage import NAMED_FLUID
from headcalc_workbooks.tables.vocabulary import KEEP, LOAD, ditto_pattern, fluids_in, is_headed, listed, said_in

from .rows import ask_about_row


def questions_in_a_network(
    reading: Reading, column: Column, kind: str, cases: Integers, has_figures: Mask
) -> Iterator[tuple[str, Mask]]:
    """Those on a column that is not used. A network has more that a cell may be meant to do."""
    is_idle = column.cells.take(cases).where(_is_idle)
    yield "may take it out of use, but is not read: for a link, name that column 'closed'", is_idle
    may_be_a_limit = kind in ("ratings", "harmless") or said_in(column.meaning, "words.limits")
    if may_be_a_limit or (kind == "losses" and reading.of == "nodes"):
        is_a_load = has_figures & is_headed(column.meaning, LOAD)
        yield "is not used or checked: a load needs dT on the links, or a demand as a flow", is_a_load
        yield "is not used, and not checked", has_figures


def _is_idle(cell: object) -> bool:
    return plain_words(cell_text(cell)) in listed("cells.idle") or bool(said_in(cell_text(cell), "cells.standby"))


def ask_about_links(reading: Reading, rows: Rows, to: Column) -> None:
    """Once the rows are parsed. `to` is the column of their second nodes."""
    _ask_about_parallel_rows(reading, rows, to)
    _ask_about_valves(reading, rows)


def _ask_about_parallel_rows(reading: Reading, rows: Rows, to: Column) -> None:
    """Nodes that are typed again for another kind of component, or as dittos, may be meant as the same link."""
    table = reading.table
    starts, ends = np.array(rows.starts), np.array(rows.ends)
    is_again = (starts == np.roll(starts, 1)) & (ends == np.roll(ends, 1)) & (ends != "") & (table.everything > 0)
    is_a_ditto = np.isin(table.everything, to.having(ditto_pattern()))
    for position in np.flatnonzero(is_again & (is_a_ditto | (rows.models != np.roll(rows.models, 1)))):
        text = "has the nodes of the row above, and so is in parallel with it: for one in series, leave them blank"
        ask_about_row(reading, table.rows[position], np.array([position]), text)


def _ask_about_valves(reading: Reading, rows: Rows) -> None:
    """A tag or a remark may speak of a check valve or a regulator, in a link that has none."""
    table, used = reading.table, reading.used_columns()
    link = np.cumsum([bool(start or end) for start, end in zip(rows.starts, rows.ends, strict=True)])
    valves = [
        (_names_a_check_valve, one_way_rows(rows), "a check valve, but the link has none: give closed as 'backwards'"),
        (_names_a_regulator, rows.models == REGULATOR, "a regulator, but the link has none: add its row, with P_set"),
    ]
    for column in table.columns:
        if column in used or column.answer is not None or not column.has_words:
            continue
        for names_one, has_one, what in valves:
            lacks_one = column.cells.where(names_one) & ~np.isin(link, link[has_one | rows.closed])
            reading.ask(lacks_one, f"{table.title(column)} speaks of {what}", reading.key(column))


def _names_a_check_valve(cell: object) -> bool:
    return passes_one_way(cell_text(cell))


def _names_a_regulator(cell: object) -> bool:
    return bool(said_in(cell_text(cell), "words.regulator"))


def ask_about_levels(reading: Reading) -> None:
    """A tank's level is as often its depth, over its own elevation."""
    for source in reading.usages[-1].sources.get("head", []):
        column = source.column.origins[0]
        if column.answer is None and said_in(column.header, "words.level"):
            text = f"{reading.table.title(column)} is taken from the datum: if it is a depth, add the elevation to it"
            is_raised = reading.has("head") & (np.nan_to_num(reading.values("elevation")) != 0)
            reading.ask(is_raised, text, reading.key(column), ("that is right", KEEP))


def ask_about_a_fluid(reading: Reading) -> None:
    """The nodes' table does not give it."""
    table, text = reading.table, "speaks of the fluid, which is read only with the links: give it there"
    for column in dict.fromkeys(column.origins[0] for column in reading.columns):
        spec = reading.answers.recognise(column.meaning)
        if spec and spec.name in NAMED_FLUID and column.answer is None:
            reading.ask(table.everything, f"{table.title(column)} {text}", reading.key(column))
    for remark in table.remarks:
        key = f"cell {table.sheet.address(remark.row, remark.column)}"
        is_open = remark not in reading.parameters and reading.answers.about([], key) is None
        if is_open and fluids_in(str(remark)) - {"water"}:
            reading.ask(table.everything, f"{key} ({quoted(remark)}) {text}", key)
