"""The labels with values around a table that name an input, as columns."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from headcalc.engine import with_unit
from headcalc.parsing import split_figures
from headcalc_workbooks.readers import ObjectCells
from headcalc_workbooks.tables.layout import Column, Remark, Table
from headcalc_workbooks.tables.meaning.reading import Reading
from headcalc_workbooks.tables.vocabulary import (
    CHANGE_OF_TEMPERATURE,
    RETURN,
    TAG,
    is_a_unit,
    is_a_value,
    is_headed,
    recognise,
    unit_of,
)


def meaning_of(reading: Reading, remark: Remark) -> tuple[str, str | None]:
    """A remark's label as it is understood, with its value's unit; and what the user has said of it."""
    sheet = reading.table.sheet
    places = f"cell {sheet.address(remark.row, remark.column)}", sheet.row_name(remark.row)
    answer = reading.answers.about([remark.text], *places)
    meaning = reading.answers.meaning(remark.text, answer)
    unit = split_figures(remark.value)[1] if is_a_value(remark.value) and not unit_of(meaning) else ""
    return with_unit(meaning, unit) if meaning and is_a_unit(unit) else meaning, answer


def parameter_columns(reading: Reading) -> list[Column]:
    """One for each label, whose value holds until it comes again. Two for the same cases are rival columns."""
    table = reading.table
    by_label = defaultdict(list)
    for remark in (remark for remark in table.remarks if remark.value):
        meaning = meaning_of(reading, remark)[0]
        of_a_load = (spec for spec in (CHANGE_OF_TEMPERATURE, RETURN) if is_headed(meaning, spec))
        spec = recognise(meaning) or next(of_a_load, None)
        if spec and spec is not TAG:
            by_label[remark.text, spec.name].append(remark)

    for remarks in by_label.values():
        columns: list[Column] = []
        starts = _starts(table, remarks)
        for index in np.argsort(starts, kind="stable"):
            remark, start = remarks[index], starts[index]
            rivals = starts[:index].count(start)
            if rivals == len(columns):
                meaning, answer = meaning_of(reading, remark)
                at = (np.full(len(table), remark.row), np.full(len(table), remark.column), remark.row)
                cells = ObjectCells(np.full(len(table), "", object))
                columns.append(Column((remark.text,), meaning, cells, *at, answer, is_parameter=True))
            column = reading.parameters[remark] = columns[rivals]
            column.cells.values()[start:] = remark.value
            column.rows[start:], column.places[start:] = remark.row, remark.column
    return list(dict.fromkeys(reading.parameters.values()))


def _starts(table: Table, remarks: Sequence[Remark]) -> list[int]:
    """For each time that a label comes, the first case that it holds for.

    That is the next case. Beside a table, it is that table's first. And if the label comes under the last case, and
    not over the first, it is each time about the cases above it.
    """
    following = [table.position_from(remark.row) for remark in remarks]
    if following[0] > 0 and following[-1] == len(table):
        ends = [0, *sorted(set(following))]
        return [ends[ends.index(end) - 1] for end in following]
    starts = []
    for remark, start in zip(remarks, following, strict=True):
        if not remark.is_apart:
            starts.append(start)
        elif len(remarks) == 1 or start == len(table):
            starts.append(0)
        else:
            header = max((row for row in table.header_rows if row <= remark.row), default=0)
            starts.append(table.position_from(header))
    return starts
