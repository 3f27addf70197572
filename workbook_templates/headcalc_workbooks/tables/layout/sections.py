"""Cuts a sheet into sections: each a header, its columns, and the rows under it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from headcalc import InputError
from headcalc.engine import Input, Integers
from headcalc_workbooks.readers import RawSheet, cell_text
from headcalc_workbooks.tables.vocabulary import MODEL, TAG, Answers, is_a_unit, says_nothing, unit_of, without_brackets

from .grid import Grid, is_readable
from .header_blocks import MOST_ROWS, HeaderBlock, has_units, header_block
from .row_kinds import Body, SortedRows, have_figures, sort_rows

_ROWS_NEAR_A_HEADER = 40


class Section(NamedTuple):
    """One header and the rows under it."""

    block: HeaderBlock
    #: The sheet's columns that it takes up.
    columns: list[int]
    rows: SortedRows


def find_sections(sheet: RawSheet, filled: Integers, first_header: int, answers: Answers) -> Iterator[Section]:
    """A header that is just repeated, as on each printed page, starts a section too."""
    block, columns, inputs = _header_at(sheet, filled, first_header, answers)
    earlier_cases: list[Integers] = []
    while True:
        body = filled[filled >= block.rows.stop]
        main_row, unit_rows = _next_header(sheet, body, block.main_row, inputs, answers)
        following = None if main_row is None else _header_at(sheet, body, main_row, answers)
        if following:
            body = body[body < following[0].rows.start]
        for row in (row for row in unit_rows if row in body):
            is_last = not have_figures(sheet, body[body > row][:1], inputs).any() or row + 1 not in body
            block = _with_late_units(Grid(sheet, np.array([row]), answers), block, inputs, is_last)
            body = body[body != row]
        rows = sort_rows(Body(sheet, body, columns, inputs, earlier_cases), answers)
        yield Section(block, columns, rows)
        earlier_cases = [*earlier_cases, rows.cases]
        if following is None:
            return
        block, columns, inputs = following


def _next_header(
    sheet: RawSheet, body: Integers, header: int, inputs: Mapping[int, Input], answers: Answers
) -> tuple[int | None, list[int]]:
    """The first of the `body`'s rows that is a header again, and the rows of units before it."""
    unit_rows: list[int] = []
    texts = list(map(cell_text, sheet.cells_in(np.array([header]))[0]))
    start, count = 0, 1000
    while start < len(body):  # in growing pieces, so that a header on every page costs no more than one header
        piece = body[start : start + count]
        grid = Grid(sheet, piece[~have_figures(sheet, piece, inputs)], answers)
        for row in grid:
            if any(spec is MODEL and is_readable(spec, grid.cell(row, at)) for at, spec in inputs.items()):
                continue  # its nodes may be named D and H
            if _is_a_header_again(grid, row, texts, len(inputs)):
                return row, unit_rows
            if has_units(grid, row, inputs):
                unit_rows.append(row)
        start, count = start + count, count * 10
    return None, unit_rows


def _is_a_header_again(grid: Grid, row: int, first_texts: Sequence[str], inputs: int) -> bool:
    """It repeats most of the first header, or names inputs of its own. "L | pipe_circular" does neither."""
    filled = grid.filled(row)
    repeated = sum(grid.text(row, column) == first_texts[column] for column in filled)
    unknown = sum(not grid.recognised(grid.cell(row, column)) for column in filled)
    score = grid.score(row)
    names_enough = score >= (2 if inputs > 1 else 1) and unknown <= 2 * score
    return names_enough or repeated > max(1, len(filled) / 2)


def _with_late_units(grid: Grid, block: HeaderBlock, inputs: Mapping[int, Input], is_last: bool) -> HeaderBlock:
    """Units may follow all the values, as in a list of "Flow, 36, m3/h". Among the cases they may not change."""
    (row,) = grid
    headers = dict(block.headers)
    for column, lines in block.headers.items():
        unit = without_brackets(grid.text(row, column))
        own_unit = unit_of(" ".join(lines))
        is_a_number = column in inputs and not inputs[column].named
        if says_nothing(unit) or unit == own_unit:
            continue
        if is_a_number and (own_unit or not is_last):
            raise InputError(f"{grid.sheet.row_name(row)} has other units than the header: repeat the header there")
        if is_a_number or (is_a_unit(unit) and inputs.get(column, TAG) is TAG):
            headers[column] = (*lines, f"[{unit}]")
    return block._replace(headers=headers)


def _header_at(
    sheet: RawSheet, filled: Integers, main_row: int, answers: Answers
) -> tuple[HeaderBlock, list[int], dict[int, Input]]:
    """A header, the columns of its table, and the input that each of them names."""
    grid = Grid(sheet, filled[np.searchsorted(filled, main_row - MOST_ROWS - 1) :][:_ROWS_NEAR_A_HEADER], answers)
    columns = _table_columns(grid, main_row, filled[filled >= main_row])
    block = header_block(grid, main_row, columns)
    inputs = {}
    for column, lines in block.headers.items():
        answer = answers.about(lines, sheet.column_name(column))
        by_a_line = (answers.recognise(line) for line in lines if answer is None)
        spec = answers.recognise(answers.meaning(" ".join(lines), answer)) or next(filter(None, by_a_line), None)
        if spec:
            inputs[column] = spec
    return block, columns, inputs


def _table_columns(grid: Grid, main_row: int, from_the_header: Integers) -> list[int]:
    """All that are filled, but for a block beyond an empty column that has labels, or has no headers."""
    runs: list[list[int]] = [[]]
    for column, cells in enumerate(grid.sheet.columns):
        if all(cells.take(rows).blanks().all() for rows in np.split(from_the_header, [_ROWS_NEAR_A_HEADER])):
            runs.append([])
        else:
            runs[-1].append(column)
    inputs = grid.inputs_named(main_row)
    headed = set(grid.filled(main_row))

    def is_part_of_it(run: list[int]) -> bool:
        if any(column in inputs for column in run):
            return True
        has_labels = any(grid.is_label(row, column) for row in grid if row >= main_row for column in run)
        may_be_shifted = grid.sheet.dialect is not None
        return (may_be_shifted or bool(headed & set(run))) and not has_labels

    columns = [column for run in runs if run and is_part_of_it(run) for column in run] or sorted(headed)
    labels = [column for column in columns if column > max(inputs, default=0) and grid.is_label(main_row, column)]
    return [column for column in columns if column < min(labels, default=len(grid.sheet.columns))]
