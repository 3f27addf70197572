"""Completes a reading once its inputs are found: every other cell gets its role, or becomes a question."""

from collections import defaultdict
from itertools import pairwise

import numpy as np

from headcalc.engine import Integers, parse_argument
from headcalc.parsing import quoted, split_figures
from headcalc_workbooks.tables.layout import Column, Remark
from headcalc_workbooks.tables.vocabulary import KEEP, is_a_figure, recognise, states_in

from .derived_columns import meaning_of
from .mentions import Text, disagreements, state_not_taken, worth_reading
from .reading import Reading
from .roles import ROLES, kind_of, kind_of_column, questions_on
from .rows import ask_about_rows
from .used_columns import ask_about_used_columns

#: By kind of header or label, how the texts under it are read. Those of any other kind are notes.
_TEXTS = {
    **dict.fromkeys(["labels", "results", "losses", "ratings", "harmless"], Text.LABEL),
    **dict.fromkeys(["names", "numbering", "needless", "fittings"], Text.NAME),
}


def account_for_everything(reading: Reading) -> None:
    table = reading.table
    ask_about_used_columns(reading)
    _take_the_fluid_by_default(reading)
    used = reading.used_columns()
    for column in [*table.columns, *dict.fromkeys(reading.parameters.values())]:
        cases = np.flatnonzero(~used[column]) if column in used else table.everything
        if column in used:
            _read_a_used_column(reading, column, np.flatnonzero(used[column]))
        if len(cases) and not (column.is_parameter and column in used):
            role = _account_for_column(reading, column, cases)
            reading.roles |= {} if column in used else {column: role}
    _account_for_remarks(reading)
    ask_about_rows(reading)

    materials = {str(usage.constants.get("roughness", "")) for usage in reading.usages}
    for where, text in [("the sheet's name", table.sheet.name), *(("the roughness", name) for name in materials)]:
        _read_a_text(reading, f"{where} ({quoted(text)})", text, table.everything, Text.NAME)
    if table.sheet.appearance.unknown_because:
        text = "the file's number formats, merged cells and errors could not be read: open it, and save it as .xlsx"
        reading.ask(table.everything, text)
    far_rows = [row for row, _ in table.sheet.appearance.strays]
    if len(set(far_rows)) < len(far_rows):
        reading.ask(table.everything, "some cells stand far from the table, and are not read: move or clear them")


def _take_the_fluid_by_default(reading: Reading) -> None:
    """Water, and one atmosphere. A blank under another value may be meant as that again."""
    lacks_pressure = reading.needs_pressure & ~reading.has("P")
    for name, cases, default in (("fluid", reading.is_default_water, "water"), ("P", lacks_pressure, "one atmosphere")):
        if not cases.any():
            continue
        reading.defaults.append(f"the {'pressure' if name == 'P' else name} is {default}, as no other is named")
        spec = next(usage.specs[name] for usage in reading.usages if name in usage.specs)
        if reading.has(name).any():
            is_other = reading.has(name) & (reading.values(name) != parse_argument(spec, None).values)
            last_given = np.maximum.accumulate(np.where(reading.has(name), reading.table.everything, 0))
            text = f"{name} is blank, so it is taken for {default}, but a case before it has another: fill it in"
            reading.ask(cases & is_other[last_given], text)


def _read_a_text(reading: Reading, title: str, text: str, cases: Integers, kind: Text, key: str = "") -> bool:
    """Ask about the first thing that it disagrees with. Returns whether it says anything of the cases."""
    found = list(disagreements(reading, text, cases, kind))
    asked = np.zeros(len(cases), bool)
    for what, where in found:
        reading.ask(cases[where & ~asked], f"{title} speaks of {what}", key)
        asked |= where
    return bool(found)


def _read_a_used_column(reading: Reading, column: Column, cases: Integers) -> None:
    """A word such as "steam" or "normal" in its header, or "duct" in a material, may speak against the rest."""
    title, spec = reading.table.title(column), recognise(column.meaning)
    _read_a_text(reading, title, column.header, cases, Text.NAME)
    for state in states_in(column.header) & {"standard"} if column.answer is None else ():
        what, where = state_not_taken(reading, state, cases)
        reading.ask(cases[where], f"{title} speaks of {what}", reading.key(column), ("it is read rightly", KEEP))
    if spec and spec.name == "roughness":
        _read_cells(reading, column, cases, Text.NAME, key="")


def _account_for_column(reading: Reading, column: Column, cases: Integers) -> str:
    """Ask what there is to ask about a column that some cases do not use, and give its role."""
    kind = kind_of_column(reading, column)
    if kind == "aside":
        return ROLES[kind]
    title, key = reading.table.title(column), reading.key(column)
    asked = np.zeros(len(cases), bool)
    for text, where in questions_on(reading, column, kind, cases):
        reading.ask(cases[where & ~asked], f"{title} {text}", key)
        asked |= where
    if kind == "names":
        _read_a_text(reading, title, column.header, cases[~asked], Text.NAME, key)
    _read_cells(reading, column, cases[~asked], _TEXTS.get(kind, Text.NOTE), key)
    return ROLES["notes" if not kind and not asked.any() else kind]


def _read_cells(reading: Reading, column: Column, cases: Integers, kind: Text, key: str) -> None:
    """Ask about the texts of a column that disagree with their own case."""
    worth = column.having(worth_reading(kind)) if column.has_words else cases[:0]
    cases = worth[np.isin(worth, cases, kind="table")] if len(worth) else worth
    texts, which = column.cells.take(cases).distinct()
    order = np.argsort(which, kind="stable")
    found = defaultdict(list)
    for text, (start, stop) in zip(texts, pairwise([0, *np.cumsum(np.bincount(which))]), strict=True):
        own = cases[order[start:stop]]
        for what, where in disagreements(reading, str(text), own, kind):
            found[what].append(own[where])
    for what, parts in found.items():
        reading.ask(np.unique(np.concatenate(parts)), f"{reading.table.title(column)} speaks of {what}", key)


def _account_for_remarks(reading: Reading) -> None:
    """A remark among the rows is about those down to the next one that says anything. Any other is about all."""
    table = reading.table
    before = len(reading.questions)
    stop = next_stop = len(table)
    for remark in reversed(table.remarks):
        is_heading = not remark.is_apart and remark.row > table.header_rows[0]
        start = table.position_from(remark.row) if is_heading else 0
        stop = next_stop if start < next_stop else stop
        cases = table.everything[start : stop if is_heading else None]
        if remark not in reading.parameters and _account_for_remark(reading, remark, cases) and is_heading:
            next_stop = start
    reading.questions[before:] = reading.questions[before:][::-1]


def _account_for_remark(reading: Reading, remark: Remark, cases: Integers) -> bool:
    """Returns whether it says anything of the cases."""
    meaning, answer = meaning_of(reading, remark)
    kind = kind_of(reading, meaning, answer) if remark.value or answer is not None else "notes"
    key = f"cell {reading.table.sheet.address(remark.row, remark.column)}"
    title = f"{key} ({quoted(remark)})"
    reading.roles[remark] = ROLES[kind or ("" if is_a_figure(remark.value) else "notes")]
    is_a_bare_figure = is_a_figure(remark.value) and not split_figures(remark.value)[1]
    numbers_its_row = not remark.text and remark.column == reading.table.columns[0].places[0]
    if kind == "fittings" or (kind in ("", "branches") and is_a_bare_figure and not numbers_its_row):
        reading.ask(reading.table.everything, f"{title} is not understood, and not used", key)
        return False
    return kind != "aside" and _read_a_text(reading, title, str(remark), cases, _TEXTS.get(kind, Text.NOTE), key)
