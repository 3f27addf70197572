"""Completes a reading once its inputs are found: every other cell gets its role, or becomes a question."""

import re
from collections import defaultdict
from itertools import pairwise

import numpy as np

from headcalc.engine import Integers
from headcalc.parsing import kinds_of_unit, quoted, split_figures
from headcalc_workbooks.tables.layout import Column, Remark, is_readable
from headcalc_workbooks.tables.meaning.derived import meaning_of
from headcalc_workbooks.tables.meaning.reading import Reading
from headcalc_workbooks.tables.vocabulary import KEEP, is_a_figure, recognise, said_in, states_in

from .defaults import take_defaults
from .fittings import ask_about_fittings
from .mentions import Text, disagreements, state_not_taken, worth_reading
from .roles import ROLES, kind_of, kind_of_column, matters_as_a_pressure, questions_on
from .rows import ask_about_rows
from .used_columns import ask_about_used_columns

#: By kind of header or label, how the texts under it are read. Those of any other kind are notes.
_TEXTS = {
    **dict.fromkeys(["labels", "results", "losses", "ratings", "machines", "harmless"], Text.LABEL),
    **dict.fromkeys(["names", "numbering", "needless", "fittings"], Text.NAME),
}


def account_for_everything(reading: Reading) -> None:
    table = reading.table
    ask_about_used_columns(reading)
    ask_about_fittings(reading)
    take_defaults(reading)
    used = reading.used_columns()
    for column in [*table.columns, *dict.fromkeys(reading.parameters.values())]:
        cases = np.flatnonzero(~used[column]) if column in used else table.everything
        if column in used:
            _read_a_used_column(reading, column, np.flatnonzero(used[column]))
        if len(cases) and not (column.is_parameter and column in used):
            role = _account_for_column(reading, column, cases)
            if column not in used:
                reading.roles[column] = role
    _account_for_remarks(reading)
    ask_about_rows(reading)

    names = [("the sheet's name", table.sheet.name)]
    names += [("the roughness", str(usage.constants.get("roughness", ""))) for usage in reading.usages]
    for where, text in dict.fromkeys(names):
        _read_a_text(reading, f"{where} ({quoted(text)})", text, table.everything, Text.NAME)
    if table.sheet.appearance.unknown_because:
        text = "the file's number formats, merged cells and errors could not be read: open it, and save it as .xlsx"
        reading.ask(table.everything, text)
    far_rows = [row for row, _ in table.sheet.appearance.strays]
    if len(set(far_rows)) < len(far_rows):
        reading.ask(table.everything, "some cells stand far from the table, and are not read: move or clear them")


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
    if spec and spec.name == "fluid" and column.answer != KEEP:  # beside a density, it is a remark
        _read_cells(reading, column, cases[~reading.has_named_fluid[cases]], Text.NAME, reading.key(column))
        is_compressed = column.cells.take(cases).where(lambda cell: "compressed" in states_in(str(cell)))
        what, where = state_not_taken(reading, "compressed", cases)
        reading.ask(cases[where & is_compressed], f"{title} speaks of {what}")
    if spec and spec.name == "roughness" and column.answer != KEEP:
        texts = cases[column.is_text[cases]]
        is_known = column.cells.take(texts).where(lambda cell: is_readable(spec, cell))
        _read_cells(reading, column, texts[is_known], Text.NAME, reading.key(column))
        _read_cells(reading, column, texts[~is_known], Text.NOTE, reading.key(column))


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
    matters = matters_as_a_pressure(reading, meaning) if kind == "ratings" else np.zeros(len(reading.table), bool)
    matters |= _may_change_all(reading, remark, kind)
    reading.ask(matters, f"{title} is not used, and may change the result", key)
    if matters.any():
        return False
    return kind != "aside" and _read_a_text(reading, title, str(remark), cases, _TEXTS.get(kind, Text.NOTE), key)


def _may_change_all(reading: Reading, remark: Remark, kind: str) -> bool:
    """Whether it is a figure that is not understood; or, for a line, a loss or a speed that may be meant to count."""
    table = reading.table
    figure = re.fullmatch(r"[-+]?[\d.,]*\d(?:[eE][-+]?\d+)? ?([^\d\s/:.,-].*)?", remark.value)  # and no date
    if not figure or kind == "fittings":
        return kind == "fittings"
    if kind in ("", "branches"):
        numbers_its_row = not remark.text and remark.column == table.columns[0].places[0]
        return not kinds_of_unit(figure[1] or "") and not numbers_its_row
    if kind == "machines":
        alike = [other.value for other in table.remarks if split_figures(other.value)[1] == (figure[1] or "")]
        return reading.of == "a pump curve" and len(set(alike)) > 1
    return kind == "losses" and reading.has_components and not said_in(remark.text, "words.with_results")
