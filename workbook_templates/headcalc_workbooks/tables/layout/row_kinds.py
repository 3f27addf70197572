"""Tells the cases under a header from the totals, and from the headings, parameters and footnotes."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from headcalc.engine import Input, Integers, Mask
from headcalc.models import MODELS
from headcalc.parsing import nearest_names
from headcalc_workbooks.readers import Cells, RawSheet, cell_text
from headcalc_workbooks.tables.vocabulary import (
    KEEP,
    MODEL,
    TAG,
    Answers,
    ditto_pattern,
    is_a_figure,
    known_as,
    recognise,
    said_in,
    says_nothing,
)

from .grid import Grid, is_readable
from .table import Doubt
from .totals import find_totals


class SortedRows(NamedTuple):
    """Any other row is made of remarks."""

    cases: Integers
    totals: list[int]
    doubts: list[Doubt]


def have_figures(sheet: RawSheet, rows: Integers, inputs: Mapping[int, Input]) -> Mask:
    """For each of some rows, whether it has a number under an input."""
    found = np.zeros(len(rows), bool)
    for column in (column for column, spec in inputs.items() if not spec.named):
        rest = np.flatnonzero(~found)
        found[rest] = sheet.columns[column].take(rows[rest]).have_figures()
    return found


@dataclass
class Body:
    """The filled rows under a header. Positions count them from 0."""

    sheet: RawSheet
    rows: Integers
    columns: Sequence[int]
    #: By column.
    inputs: Mapping[int, Input]
    #: The rows of the cases under each header before this one.
    earlier: Sequence[Integers]

    def cells(self, column: int) -> Cells:
        return self.sheet.columns[column].take(self.rows)

    @cached_property
    def numeric(self) -> list[int]:
        """The columns of the inputs that are numbers. If none is known, any column may be one."""
        return [column for column, spec in self.inputs.items() if not spec.named] or [
            column for column in self.columns if column not in self.inputs and MODEL not in self.inputs.values()
        ]

    @cached_property
    def follows_a_gap(self) -> Mask:
        return np.diff(self.rows, prepend=self.rows[:1]) > 1

    @cached_property
    def has_model(self) -> Mask:
        """In a network's tables, a node counts as one."""
        columns = [column for column, spec in self.inputs.items() if spec is MODEL]
        found = [self.cells(column).where(partial(is_readable, MODEL)) for column in columns]
        found += [
            self.cells(column).where(_names_a_node)
            for column, spec in self.inputs.items()
            if spec.name in ("node", "to")
        ]
        return np.asarray(np.any([np.zeros(len(self.rows), bool), *found], axis=0))

    @cached_property
    def figures(self) -> Integers:
        """For each row, how many of its inputs have figures."""
        none = np.zeros(len(self.rows), np.int16)
        return np.asarray(sum((self.cells(column).have_figures() for column in self.numeric), none))

    @cached_property
    def usual(self) -> float:
        """How many a case has: the median of the first rows with figures, down to an empty row."""
        positions = np.flatnonzero(self.figures)
        runs = np.cumsum(self.follows_a_gap)[positions]
        return float(np.median(self.figures[positions[runs == runs[0]]])) if len(runs) else 0


def _names_a_node(cell: object) -> bool:
    return bool(cell_text(cell)) and not said_in(cell_text(cell), "cells.totals")


def sort_rows(body: Body, answers: Answers) -> SortedRows:
    """A row is a case if it names a model, or has a figure under an input and is no parameter, footnote or total."""
    is_case = body.has_model | (body.figures > 0)
    is_footnote = _footnotes(body)
    is_case &= body.has_model | ~(_parameters(body, answers) | is_footnote)

    shapes = {_shape(tag) for tag in _first_tags(body, is_case)} - {""}
    others = np.flatnonzero(~is_case)
    grid = Grid(body.sheet, body.rows[others], answers)
    doubts = []
    for position, row in zip(others.tolist(), grid, strict=True):
        cells = {column: grid.cell(row, column) for column in body.columns if not says_nothing(grid.cell(row, column))}
        if _shape(cells.get(body.columns[0], "")) in shapes or (not is_footnote[position] and _is_meant(body, cells)):
            is_case[position] = True
        if _has_words_for_figures(body, cells) and not is_footnote[position]:
            is_case[position] |= cells.keys() >= set(body.numeric)
            doubts.append(Doubt(row, "has words where the cases have figures, and may be a header or a case", True))

    totals, sums = find_totals(body, is_case)
    is_case[totals] = False
    doubts += [Doubt(row, "is computed as a case, but looks like a total") for row in body.rows[sums].tolist()]
    for position in totals if answers.places else ():
        is_case[position] = answers.about([], body.sheet.row_name(body.rows[position])) == KEEP
    return SortedRows(body.rows[is_case], body.rows[totals][~is_case[totals]].tolist(), doubts)


def _footnotes(body: Body) -> Mask:
    """The rows beyond an empty one, once no more have a model or over half the usual figures."""
    if not body.follows_a_gap.any():
        return body.follows_a_gap
    last_case = np.flatnonzero(body.has_model | (body.figures > body.usual / 2)).max(initial=-1)
    return np.cumsum(body.follows_a_gap & (np.arange(len(body.rows)) > last_case)) > 0


def _parameters(body: Body, answers: Answers) -> Mask:
    """The rows that start with the name of an input and one figure, or of a result, and are not like the cases."""
    found = np.zeros(len(body.rows), bool)
    waiting = np.flatnonzero(~body.has_model)
    for cells in map(body.cells, body.columns[:2]):
        labels = waiting[cells.take(waiting).matching(r"^\D{3,}$|[(\[:=]")]
        names_an_input = cells.take(labels).where(lambda text: _names_an_input(answers.meaning(str(text))))
        names_a_result = cells.take(labels).where(lambda text: known_as(str(text)) in ("losses", "results", "ratings"))
        if names_an_input.any() or names_a_result.any():
            is_unlike = (body.figures[labels] < body.usual) | body.follows_a_gap[labels]
            found[labels] = is_unlike & (names_a_result | (names_an_input & (body.figures[labels] == 1)))
        waiting = waiting[cells.take(waiting).blanks()]
    return found


def _names_an_input(text: str) -> bool:
    return recognise(text) not in (None, TAG)


def _first_tags(body: Body, is_case: Mask) -> Sequence[object]:
    """Those of the cases next to the other rows."""
    if body.columns[0] in body.numeric:
        return []
    is_next = is_case & ~(np.roll(is_case, 1) & np.roll(is_case, -1))
    return list(body.cells(body.columns[0]).take(np.flatnonzero(is_next)).values())


def _shape(tag: object) -> str:
    """That of a numbered tag, as "P-0" for "P-12"; else ""."""
    shape = re.sub(r"\d+", "0", cell_text(tag))
    return shape if "0" in shape and shape.strip("0.") else ""


def _starts_with_a_label(cells: Mapping[int, object]) -> bool:
    first = cell_text(next(iter(cells.values()), ""))
    return len(first) > 2 and bool(recognise(first) or known_as(first) not in ("", "fittings") or first.endswith(":"))


def _is_meant(body: Body, cells: Mapping[int, object]) -> bool:
    """Whether a row without figures is meant as a case all the same. It then fails alone, if it must."""
    if _starts_with_a_label(cells) and len(cells) <= 3:
        return False
    for column, cell in cells.items():
        spec, text = body.inputs.get(column, TAG), cell_text(cell)
        if spec is MODEL and (len(cells) > 1 or _is_like_a_model(text)) and not said_in(text, "cells.totals"):
            return True
        is_pending = text.startswith(("#", "?")) or said_in(text, "cells.pending") or re.match(ditto_pattern(), text)
        if not spec.named and (is_pending or not isinstance(cell, str) or (len(cells) > 1 and is_readable(spec, cell))):
            return True
    return False


def _is_like_a_model(text: str) -> bool:
    """A misspelt model is a bad case, and not a heading."""
    return " " not in text and ("_" in text or bool(nearest_names(text, [*MODELS, "pump", "fan"], 1, 0.7)))


def _has_words_for_figures(body: Body, cells: Mapping[int, object]) -> bool:
    """A heading is one cell, and a parameter starts with its label. This row is neither."""
    under_inputs = {column: cell_text(cell) for column, cell in cells.items() if column in body.numeric}
    is_unknown = len(cells) > 1 and not _starts_with_a_label(cells) and not _is_meant(body, cells)
    return is_unknown and bool(under_inputs) and not any(map(is_a_figure, under_inputs.values()))
