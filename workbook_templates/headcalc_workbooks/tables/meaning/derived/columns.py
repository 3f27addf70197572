"""What inputs are taken from: a table's columns as a person reads them, its parameters, and what follows from both."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from headcalc.engine import as_array, input_unit, with_unit
from headcalc.fluids import DESCRIPTION, without_descriptions
from headcalc.parsing import kinds_of_unit
from headcalc_workbooks.readers import cell_text
from headcalc_workbooks.tables.layout import Column
from headcalc_workbooks.tables.meaning.reading import Reading
from headcalc_workbooks.tables.meaning.sources import parse_source, sources_of
from headcalc_workbooks.tables.vocabulary import (
    END,
    START,
    ditto_pattern,
    fluids_in,
    is_a_unit,
    is_a_value,
    is_unit,
    match,
    recognise,
    said_in,
    without_brackets,
)

from .bores import with_bores
from .fittings import with_fittings
from .heat_loads import with_heat_loads
from .making import derived, texts_of
from .parameters import parameter_columns
from .shorthands import with_materials, without_shorthands

#: A column with more different texts than this is none of units.
_MOST_UNITS = 200


def find_columns(reading: Reading, schedule: object, constants: Mapping[str, object]) -> None:
    """Set the reading's `columns` and `parameters`. `schedule` is one for the whole table."""
    columns = _with_unit_columns(reading, list(map(_without_dittos, reading.table.columns)))
    columns = list(map(_as_a_flow, columns)) + parameter_columns(reading)
    columns = [part for column in columns for part in _split_description(column)]
    columns = without_shorthands(reading, columns, constants)
    columns = with_fittings(reading, with_heat_loads(reading, columns, constants))
    with_pipes = with_materials(reading, with_bores(reading, columns, schedule), constants)
    reading.columns = [*with_pipes, *_rises(reading, columns), *_air(columns)]


def _without_dittos(column: Column) -> Column:
    """A ditto mark is the cell above. Under "mm" it may as well be the sign for inches, and is left as that."""
    dittos = column.having(ditto_pattern())
    if not len(dittos):
        return column
    cells = list(column.cells.values())
    for position in dittos[dittos > 0]:
        cells[position] = cells[position] if cells[position - 1] in ("mm", "cm") else cells[position - 1]
    return derived(column, cells)


def _as_a_flow(column: Column) -> Column:
    """A column that is headed just "GPM" is a flow."""
    is_a_flow = column.meaning == column.header and kinds_of_unit(column.header) & {"volume flow", "mass flow"}
    return replace(column, meaning=with_unit("flow", column.header), parts=(column,)) if is_a_flow else column


def _with_unit_columns(reading: Reading, columns: Sequence[Column]) -> list[Column]:
    """A column of units counts as part of the input's column before it."""
    joined = list(columns[:1])
    for column in columns[1:]:
        before = joined[-1]
        spec = recognise(before.meaning)
        is_free = (
            spec and not spec.named and not recognise(column.meaning) and (column.meaning or column.answer is None)
        )
        units = list(map(cell_text, column.cells.take(np.flatnonzero(column.is_text)).distinct()[0])) if is_free else []
        few = units if len(units) <= _MOST_UNITS else []
        has_units = spec and any(is_a_unit(unit) and is_unit(spec, without_brackets(unit)) for unit in few)
        is_checked = any(unit.lower() == "ok" for unit in units)  # which is also a way to type °K
        if not has_units or is_checked or column.cells.have_figures().any() or any(map(is_a_value, units)):
            joined.append(column)
            continue
        if not _is_headed_as_units(column):
            text = f"{reading.table.title(column)} is taken for the units of {reading.table.title(before)}"
            key = reading.key(column)
            reading.ask(column.filled(reading.table.everything), f"{text}: else set it aside", key, ("so", "unit"))
        units = list(map(without_brackets, texts_of(column)))
        cells = [
            f"{value} {unit}".strip() if value else "" for value, unit in zip(texts_of(before), units, strict=True)
        ]
        joined[-1] = derived(before, cells, column)
        if {"mm", "cm"} & set(units):
            text = f'{reading.table.title(column)} has ", which is taken for inches, not for a ditto: write the unit'
            reading.ask(np.array(units) == '"', text)
    return joined


def _is_headed_as_units(column: Column) -> bool:
    """Under any other header, a C or an F may be a revision."""
    return not column.meaning or is_a_unit(column.meaning) or bool(said_in(column.meaning, "others.units"))


def _split_description(column: Column) -> list[Column]:
    """A fluid such as "glycol 30 %, 5 °C" gives its fraction, its temperature and its pressure too."""
    spec = recognise(column.meaning)
    if not spec or spec.name != "fluid" or not column.cells.matching(DESCRIPTION.pattern).any():
        return [column]
    texts = np.array(texts_of(column), object)
    cells = {name: as_array(part) for name, part in without_descriptions({"fluid": texts}).items()}
    cells["fluid"] = np.where(cells["fluid"].astype(bool), cells["fluid"], texts)
    return [replace(derived(column, part.tolist(), meaning=name), answer=None) for name, part in cells.items()]


def _rises(reading: Reading, columns: Sequence[Column]) -> Iterator[Column]:
    """From the heights at both ends of each row of a line. One row should start where the one before it ends."""
    table = reading.table
    own = [column for column in columns if not column.is_parameter and reading.of == "a line"]
    starts, ends = (sources_of(table, own, spec) for spec in (START, END))
    if len(starts) != 1 or len(ends) != 1:
        return
    (start,), (end,) = starts, ends
    first, last = (parse_source(table, START, source, table.everything).values for source in (start, end))
    titles = f"{table.title(start.column)} and {table.title(end.column)}"
    is_known = np.isfinite(last - first)
    is_filled = start.column.filled(table.everything) | end.column.filled(table.everything)
    reading.ask(is_filled & ~is_known, f"{titles} do not both have a height, so no rise is counted: fill them in")
    known = np.flatnonzero(is_known)
    reading.ask(
        known[1:][~np.isclose(first[known[1:]], last[known[:-1]], rtol=0, atol=0.005)],
        f"by {titles}, it starts at another height than the row before ends at, and that step is not counted",
    )
    unit = start.unit or end.unit or ("m" if not start.column.bare.any() else "")
    rises = np.round(last - first, 9) / input_unit(START, unit).factor
    yield replace(derived(start.column, rises.tolist(), end.column, meaning=with_unit("rise", unit)), answer=None)


def _air(columns: Sequence[Column]) -> Iterator[Column]:
    """A flow that is headed "Airflow" is of air."""
    for column in columns:
        spec = recognise(column.meaning)
        found = match(column.meaning, spec) if spec and spec.name == "Q" else None
        if found and found.fits and fluids_in(column.header) - {"gas", "ducted"} == {"air"}:
            cells = np.where(column.filled(np.arange(len(column.cells))), "air", "").tolist()
            yield replace(derived(column, cells, meaning="fluid"), answer=None, is_last_resort=True)
