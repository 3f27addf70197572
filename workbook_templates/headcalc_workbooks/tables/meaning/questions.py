"""Completes a reading once its inputs are found: the defaults, the rows that may not be wanted, and all the rest."""

from collections import defaultdict

import numpy as np

from headcalc.engine import Integers, Mask, parse_argument
from headcalc.parsing import quoted
from headcalc_workbooks.tables.vocabulary import KEEP, pattern_of, said_in, says_only

from .derived_columns import meaning_of
from .other_cells import account_for_columns, account_for_remarks
from .reading import Reading
from .used_columns import ask_about_used_columns


def account_for_everything(reading: Reading) -> None:
    ask_about_used_columns(reading)
    _take_the_fluid_by_default(reading)
    account_for_columns(reading)
    account_for_remarks(reading)
    _ask_about_rows(reading)
    if reading.of == "a line":
        _ask_about_headings(reading)
    appearance = reading.table.sheet.appearance
    if appearance.unknown_because:
        text = "the file's number formats, merged cells and errors could not be read: open it, and save it as .xlsx"
        reading.ask(reading.table.everything, text)
    far_rows = [row for row, _ in appearance.strays]
    if len(set(far_rows)) < len(far_rows):
        reading.ask(
            reading.table.everything, "some cells stand far from the table, and are not read: move or clear them"
        )


def _take_the_fluid_by_default(reading: Reading) -> None:
    """Water, and one atmosphere. A blank under another value may be meant as that again."""
    lacks_pressure = reading.needs_pressure & ~reading.has("P")
    for name, cases, default in (("fluid", reading.is_default_water, "water"), ("P", lacks_pressure, "one atmosphere")):
        if not cases.any():
            continue
        reading.defaults.append(f"the {'pressure' if name == 'P' else name} is {default}, as no other is named")
        spec = next(usage.specs[name] for usage in reading.usages if name in usage.specs)
        is_other = reading.has(name) & (reading.values(name) != parse_argument(spec, None).values)
        last_given = np.maximum.accumulate(np.where(reading.has(name), reading.table.everything, 0))
        text = f"{name} is blank, so it is taken for {default}, but a case before it has another: fill it in"
        reading.ask(cases & is_other[last_given], text)


def ask_about_row(reading: Reading, row: int, cases: Integers | Mask, text: str) -> None:
    name = reading.table.sheet.row_name(row)
    if reading.answers.about([], name) is None:
        step = reading.answers.step(name, "")
        reading.ask(cases, f"{name} {text}: to leave it out, {step}", name, ("it is read rightly", KEEP))


def _ask_about_rows(reading: Reading) -> None:
    """Those that look left out, or that the layout is unsure of."""
    table = reading.table
    looks = defaultdict(list)
    for column in [*table.columns, *reading.parameters.values()]:
        cases = column.worded[column.cells.take(column.worded).matching(pattern_of("cells.left_out"))]
        for position in cases[column.cells.take(cases).where(lambda cell: said_in(str(cell), "cells.left_out"))]:
            looks[position].append(f"says {quoted(column.cells.take(np.array([position])).values()[0])}")
    struck = table.sheet.appearance.struck
    for column in [*table.columns[:1], *reading.used_columns()] if struck else ():
        for position in (
            at
            for at in np.flatnonzero(column.filled(table.everything))
            if (column.rows[at], column.places[at]) in struck
        ):
            looks[position].append(f"has {table.address(column, int(position))} struck through")
    for position in np.flatnonzero(np.isin(table.rows, table.sheet.appearance.hidden_rows)):
        if reading.of != "cases":
            looks[position].append("is hidden")
    for position, signs in sorted(looks.items()):
        ask_about_row(reading, table.rows[position], np.array([position]), f"{signs[0]}, but is counted")

    for row, text, reaches_on in table.doubts:
        start = min(table.position_from(row), len(table) - 1)
        ask_about_row(reading, row, table.everything[start : None if reaches_on else start + 1], text)


def _ask_about_headings(reading: Reading) -> None:
    """All the rows of a line add up. So a heading may be a component, and what follows a break another line."""
    table = reading.table
    for remark in table.remarks:
        is_among_rows = table.header_rows[0] < remark.row and (not remark.is_apart or remark.row == table.rows[-1] + 1)
        is_known = says_only(str(remark), "cells.headings", "cells.totals", "words.fillers") and not remark.value
        is_in_the_table = any(column.places[0] == remark.column for column in table.columns)
        is_explained = remark in reading.parameters or meaning_of(reading, remark)[1]
        if is_among_rows and is_in_the_table and not (is_known or is_explained):
            name = table.sheet.row_name(remark.row)
            text = f"{name} ({quoted(remark)}) is taken for a heading: if it is a component, give its model"
            reading.ask(np.array([min(table.position_from(remark.row), len(table) - 1)]), text, name)
    for row in table.header_rows[1:]:
        text = "is a header again, and the rows after it are added to the same line"
        ask_about_row(reading, row, table.everything[table.position_from(row) :][:1], text)
