"""The cells around a table's cases, as `Remark`s: titles, headings, footnotes, figures, and labels with values."""

import re
from collections.abc import Collection, Iterator, Sequence

from headcalc.parsing import split_figures
from headcalc_workbooks.readers import unambiguous_text
from headcalc_workbooks.tables.vocabulary import (
    SCHEDULE,
    is_a_figure,
    is_a_unit,
    is_a_value,
    known_as,
    says_nothing,
    without_brackets,
)

from .grid import Grid
from .table import Remark

_LABEL_AND_VALUE = re.compile(r"\s*([^:=]{1,40}?)\s*[:=]\s*(\S.*)", re.S)
_LABEL_AND_MEASURE = re.compile(r"\s*(\D{2,40}?) +([-+]?\d.*)")
#: A label's value is at most this many columns from it, as its symbol and its unit may come between.
_REACH = 4


def remarks_in(grid: Grid, row: int, columns: Collection[int], is_apart: bool) -> Iterator[Remark]:
    """Those among some cells of a row. A figure alone takes the words before it, or else those above it."""
    waiting = [column for column in grid.filled(row) if column in columns and not says_nothing(grid.cell(row, column))]
    label, reach = "", 0
    while waiting:
        column = waiting.pop(0)
        cell, text = grid.cell(row, column), grid.text(row, column)
        if is_a_figure(cell):
            above = "" if is_a_value(grid.cell(row - 1, column)) else grid.text(row - 1, column)
            yield Remark(row, column, label if column <= reach else above, unambiguous_text(cell), is_apart)
            reach += column == reach
            continue
        value, count = _value_among(grid, text, [grid.cell(row, at) for at in waiting if at <= column + _REACH])
        label, reach = text.rstrip(":= "), waiting[count - 1] + 1 if value else max(columns)
        del waiting[:count]
        parts = [(label, value)] if value else map(_label_and_value, re.split(r"[;\n]|,\s+(?=[^,:=]+[:=])", text))
        yield from (Remark(row, column, *part, is_apart) for part in parts if part[0].strip())


def labels_over_values(grid: Grid, row: int) -> Iterator[Remark]:
    for column in sorted({*grid.filled(row), *grid.filled(row + 1)}):
        yield Remark(row, column, grid.text(row, column), unambiguous_text(grid.cell(row + 1, column)))


def _label_and_value(text: str) -> tuple[str, str]:
    """Those within one cell: "T = 20 °C", or "Design temperature 90 °C"."""
    both = _LABEL_AND_VALUE.fullmatch(text)
    if both:
        return both[1], both[2]
    both = _LABEL_AND_MEASURE.fullmatch(text)
    is_known = both and known_as(both[1]) == "ratings" and is_a_unit(split_figures(both[2])[1])
    return (both[1], both[2]) if both and is_known else (text.strip(), "")


def _value_among(grid: Grid, label: str, cells: Sequence[object]) -> tuple[str, int]:
    """The value that follows a label, with its unit, and the number of cells that it takes up."""
    if not cells or is_a_value(label) or _LABEL_AND_VALUE.fullmatch(label):
        return "", 0
    spec = grid.recognised(label)
    texts = list(map(unambiguous_text, cells))
    at = next((at for at, cell in enumerate(cells) if is_a_value(cell) and not is_a_unit(texts[at])), None)
    takes_words = (spec.named or spec.from_name) if spec else known_as(label) in ("labels", "names", "services")
    if takes_words and at != 0 and not is_a_unit(texts[0]):
        return ("", 0) if grid.recognised(texts[0]) and spec is not SCHEDULE else (texts[0], 1)
    if at is None or not all(is_a_unit(text) or len(text) <= 3 for text in texts[:at]):
        return "", 0
    after = texts[at + 1] if at + 1 < len(texts) else ""
    is_misspelt = spec and 0 < len(after) < 8 and not is_a_value(after) and not grid.recognised(after)
    if is_a_unit(after) or is_misspelt:
        return f"{texts[at]} {without_brackets(after)}", at + 2
    has_unit_before = at and is_a_unit(texts[at - 1]) and not grid.recognised(texts[at - 1])
    return f"{texts[at]} {without_brackets(texts[at - 1])}" if has_unit_before else texts[at], at + 1
