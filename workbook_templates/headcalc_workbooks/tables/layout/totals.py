"""Finds the rows that add up the cases above them."""

import math
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from headcalc.engine import Floats, Mask
from headcalc.parsing import is_blank
from headcalc_workbooks.readers import Cells, cell_text
from headcalc_workbooks.tables.vocabulary import figure_in, is_a_figure, is_a_value, pattern_of, said_in, says_only

if TYPE_CHECKING:
    from .row_kinds import Body

_WORDS = ("cells.totals", "cells.means")
_ROUNDING = 0.01


def figures_in(cells: Cells) -> Floats:
    """Each cell's number as it shows it, whatever its unit and its decimal mark; NaN if it has none."""
    numbers = np.array(cells.numbers("."))
    others = np.flatnonzero(np.isnan(numbers))
    others = others[cells.take(others).have_figures()]
    distinct, which = cells.take(others).distinct()
    numbers[others] = np.array(list(map(figure_in, distinct)))[which]
    return numbers


class _Sums:
    """Those of one column, over any run of the cases."""

    def __init__(self, body: "Body", column: int, is_case: Mask) -> None:
        self.figures = figures_in(body.cells(column))
        self._is_counted = is_case & np.isfinite(self.figures)
        #: Of the cases before each row.
        self._sums = np.append(0, np.cumsum(np.where(self._is_counted, self.figures, 0)))
        self._counts = np.append(0, np.cumsum(self._is_counted))
        self._earlier = [body.sheet.columns[column].take(rows) for rows in body.earlier]

    def add_up_to(self, position: int, start: int, totals: list[int], is_worded: bool) -> bool:
        """Whether a figure is the sum of the cases since `start`, or of all. With a word for it, a mean will do."""
        counted = [at for at in totals if self._is_counted[at]]
        expected = []
        for first, left_out in ((start, []), (0, counted)):
            count = self._counts[position] - self._counts[first] - len(left_out)
            total = self._sums[position] - self._sums[first] - self.figures[left_out].sum()
            if is_worded and count:
                expected += [total, total / count]
            elif count > 1:
                expected.append(total)
        if is_worded and self._earlier:
            expected.append(total + sum(np.nansum(figures_in(cells)) for cells in self._earlier))
        return any(math.isclose(one, self.figures[position], rel_tol=_ROUNDING) for one in expected)


def find_totals(body: "Body", is_case: Mask) -> tuple[list[int], list[int]]:
    """The positions of the totals, and of the cases that look like totals.

    A row is a total if its figures add up, unless it is as whole as a case and has a tag of its own. Those looked at
    have a word such as "Total", or end a run of cases. One with the word, but neither sums nor whole, is no case.
    """
    is_worded = np.zeros(len(is_case), bool)
    others = np.flatnonzero(~body.has_model)
    for cells in map(body.cells, body.columns[:3]):
        has_letters = others[cells.take(others).matching(r"[^\W\d]{3}|Σ")]
        is_worded[has_letters] |= cells.take(has_letters).matching(pattern_of(*_WORDS))
    if not len(others):
        return [], []
    goes_on = is_case & np.roll(is_case, 1) & ~body.follows_a_gap
    goes_on[:1] = False
    starts = np.maximum.accumulate(np.where(is_case & ~goes_on, np.arange(len(is_case)), 0))
    ends_a_run = goes_on & ~np.roll(goes_on, -1)
    ends_a_run[-1:] = is_case[-1:]
    sums = cache(lambda column: _Sums(body, column, is_case))

    totals: list[int] = []
    doubtful = []
    for at in np.flatnonzero((is_worded | ends_a_run) & ~body.has_model).tolist():
        row, before = (body.sheet.cells_in(body.rows[[position]])[0] for position in (at, max(at - 1, 0)))
        label = " ".join(cell_text(row[column]) for column in body.columns[:3] if not is_a_value(row[column]))
        has_word = any(said_in(label, topic) for topic in _WORDS)
        is_plain = has_word and says_only(label, *_WORDS, "cells.headings", "words.fillers")
        lacks_tag = is_blank(row[body.columns[0]]) and not is_blank(before[body.columns[0]])
        figures = [column for column in body.columns if is_a_figure(row[column])]
        figures = [column for column in figures if column in body.numeric] or figures

        start = max(starts[max(at - 1, 0)], totals[-1] + 1 if totals else 0)
        adds_up = bool(figures) and all(sums(column).add_up_to(at, start, totals, has_word) for column in figures)
        is_whole = (adds_up or has_word) and is_case[at] and body.figures[at] >= body.usual
        if adds_up and (is_plain or lacks_tag or (not is_whole and (has_word or len(figures) > 1))):
            totals.append(at)
        elif has_word and not is_whole:
            is_case[at] = False
        elif (adds_up and len(figures) > 1) or (is_plain and not said_in(label, "cells.means")):
            doubtful.append(at)
    return totals, doubtful
