"""The questions about whole rows: those that look left out, and those that may be something else."""

from collections import defaultdict

import numpy as np

from headcalc.engine import Integers, Mask
from headcalc.parsing import quoted
from headcalc_workbooks.tables.meaning.derived import meaning_of
from headcalc_workbooks.tables.meaning.reading import Reading
from headcalc_workbooks.tables.vocabulary import KEEP, is_only_a_heading, pattern_of, said_in


def ask_about_row(reading: Reading, row: int, cases: Integers | Mask, text: str) -> None:
    name = reading.table.sheet.row_name(row)
    if reading.answers.about([], name) is None:
        step = reading.answers.step(name, "")
        reading.ask(cases, f"{name} {text}; to leave it out, {step}", name, ("it is read rightly", KEEP))


def ask_about_rows(reading: Reading) -> None:
    table = reading.table
    _ask_about_rows_left_out(reading)
    for row, text, reaches_on in table.doubts:
        start = min(table.position_from(row), len(table) - 1)
        ask_about_row(reading, row, table.everything[start : None if reaches_on else start + 1], text)
    if reading.of not in ("cases", "nodes"):
        _ask_about_headings(reading)


def _ask_about_rows_left_out(reading: Reading) -> None:
    table = reading.table
    looks = defaultdict(list)
    for column in [*table.columns, *reading.parameters.values()]:
        cases = column.having(pattern_of("cells.left_out")) if column.has_words else table.everything[:0]
        for position in cases[column.cells.take(cases).where(lambda cell: said_in(str(cell), "cells.left_out"))]:
            looks[position].append(f"says {quoted(column.cells.take(np.array([position])).values()[0])}")
    struck = table.sheet.appearance.struck
    for column in [*table.columns[:1], *reading.used_columns()] if struck else ():
        for position in np.flatnonzero(column.filled(table.everything)):
            if (column.rows[position], column.places[position]) in struck:
                looks[position].append(f"has {table.address(column, int(position))} struck through")
    if reading.of != "cases":
        for position in np.flatnonzero(np.isin(table.rows, table.sheet.appearance.hidden_rows)):
            looks[position].append("is hidden")
    for position, signs in sorted(looks.items()):
        ask_about_row(reading, table.rows[position], np.array([position]), f"{signs[0]}, but is counted")


def _ask_about_headings(reading: Reading) -> None:
    """The rows of a line or a curve make one thing. So a heading may be a component, or start another such thing."""
    table = reading.table
    for remark in table.remarks:
        is_among_rows = table.header_rows[0] < remark.row and (not remark.is_apart or remark.row == table.rows[-1] + 1)
        is_known = reading.has_components and not remark.value and is_only_a_heading(remark.text)
        is_in_the_table = any(column.places[0] == remark.column for column in table.columns)
        is_explained = remark in reading.parameters or meaning_of(reading, remark)[1] is not None
        if is_among_rows and is_in_the_table and not (is_known or is_explained):
            name = table.sheet.row_name(remark.row)
            cure = "if it is a component, give its model" if reading.has_components else "set aside any other points"
            text = f"{name} ({quoted(remark)}) is taken for a heading, and all the rows for one whole: {cure}"
            reading.ask(np.array([min(table.position_from(remark.row), len(table) - 1)]), text, name)
    for row in table.header_rows[1:]:
        text = "is a header again, and the rows after it are added to the same line"
        ask_about_row(reading, row, table.everything[table.position_from(row) :][:1], text)
