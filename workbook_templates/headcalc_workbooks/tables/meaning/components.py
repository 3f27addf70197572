"""Finds the inputs in a table of components: those of each row, and those of the line or the network as a whole."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from headcalc import InputError
from headcalc.engine import Input, Parsed
from headcalc.fluids import without_descriptions
from headcalc.lines import LINE_INPUTS, filled_arguments
from headcalc.models import Model
from headcalc.parsing import is_blank
from headcalc_workbooks.readers import cell_text
from headcalc_workbooks.tables.layout import Column, figures_in
from headcalc_workbooks.tables.vocabulary import KEEP, TAG, known_as, recognise, says_nothing

from .derived import derived
from .questions import account_for_everything, ask_about_row, missing_inputs
from .reading import Reading
from .row_models import ask_about_names, kinds_of_rows
from .sources import parse_sources, sources_of
from .usage import NAMED_FLUID, Usage, checked_constants

#: The inputs of a row that one parameter may give to all rows. A length or a rise there would be the whole line's.
_SHARED = ("roughness", "D", "C", "form")
#: The inputs that add up along a line.
_ADDED = ("L", "rise", "count", "K", "K_sum", "L_eq")
_ONE_FOR_THE_LINE = ("Q", "rho", "nu", "T", "fluid", "SG", "MW", "dT")
_DRIVES = ("Q", "H")


def find_inputs(
    reading: Reading, given: Mapping[str, object], own_specs: Mapping[str, Input], has_pump: bool = False
) -> tuple[dict[str, object], list[Usage]]:
    """The values of `own_specs`, which are those of the whole; and the usage of each kind of row."""
    table = reading.table
    table.check_fields()
    kinds, implied = kinds_of_rows(reading, given)
    if reading.missing:
        return {}, []
    all_specs = {name: spec for kind in kinds for name, spec in reading.inputs_of(kind).items()}
    given = without_descriptions(filled_arguments({**own_specs, **all_specs}, given))
    constants = checked_constants({name: value for name, value in given.items() if name not in own_specs}, all_specs)

    reading.columns = [_counted_once(reading, column, kinds) for column in reading.columns]
    whole = Usage(table, table.everything, "a line", own_specs, {key: given[key] for key in given if key in own_specs})
    _find_whole_line(reading, whole, all_specs, is_driven=has_pump or any(name in given for name in _DRIVES))
    usages = _row_usages(reading, kinds, implied, constants, all_specs)
    lacking = {name: usage.specs[name] for usage in usages for name in usage.lacking()}
    if lacking:
        lacking |= {name: LINE_INPUTS[name] for name in whole.lacking()}
        reading.missing += missing_inputs(reading, list(lacking.values()))
    _ask_about_counts(reading)
    _ask_about_totals(reading)
    ask_about_names(reading, implied)
    account_for_everything(reading)
    return whole.constants, usages


def _counted_once(reading: Reading, column: Column, kinds: Sequence[Model | str]) -> Column:
    """A length or a rise that is merged over several rows is that of them all. A dash as a count is none."""
    table = reading.table
    spec = recognise(column.meaning)
    if not spec or spec.name not in _ADDED or column.is_parameter:
        return column
    cells = list(column.cells.values())
    if spec.name == "count":
        can_be_none = [isinstance(kind, Model) and "L" not in kind.inputs for kind in kinds]
        cells = [
            0 if can and says_nothing(cell) and not is_blank(cell) else cell
            for cell, can in zip(cells, can_be_none, strict=True)
        ]
    for (top, left), (bottom, _) in table.sheet.appearance.merges:
        merged = np.flatnonzero((table.rows >= top) & (table.rows <= bottom) & (column.places == left)).tolist()
        takers = [position for position in merged if spec.name in reading.inputs_of(kinds[position])]
        if len(merged) < 2 or not takers or says_nothing(cells[merged[0]]):
            continue
        if spec.name in ("L", "rise"):
            for position in (position for position in merged if position != takers[0]):
                cells[position] = 0
        if _merge_is_unclear(reading, spec.name, takers, kinds):
            how = "once, on this row" if spec.name in ("L", "rise") else "on each"
            text = f"has its {spec.name} merged with the rows below, which is counted {how}"
            ask_about_row(reading, table.rows[takers[0]], np.array(takers[:1]), text)
    return derived(column, cells)


def _merge_is_unclear(reading: Reading, name: str, positions: list[int], kinds: Sequence[Model | str]) -> bool:
    """It matters where a rise is if the pump is among its rows, and where a length is if their bores differ."""
    if name == "rise":
        return any(isinstance(kinds[position], str) for position in positions)
    bores = [column for column in reading.columns if (spec := recognise(column.meaning)) and spec.kinds[0] == "length"]
    differ = any(len(column.cells.take(np.array(positions)).distinct()[0]) > 1 for column in bores)
    return len(positions) > 1 and (name != "L" or differ)


def _ask_about_counts(reading: Reading) -> None:
    """A blank count is 1 and a dash is none, unless the column has 1 for one, or the sheet has dashes for blanks."""
    table = reading.table
    for column in {source.column for usage in reading.usages for source in usage.sources.get("count", [])}:
        typed = column.origins[0]
        is_fitting = ~reading.takes("L") & ~reading.takes("pump_speed")
        has_ones = bool(np.any(figures_in(typed.cells) == 1))
        is_dash = ~typed.filled(table.everything) & ~typed.cells.blanks()
        others = [other for other in reading.used_columns() if other is not typed]
        has_dashes = any((~other.filled(table.everything) & ~other.cells.blanks()).any() for other in others)
        if (is_fitting & typed.cells.blanks()).any():
            reading.defaults.append(f"a blank in {table.title(typed)} is a count of 1")
        if typed.answer is not None:
            continue
        answer = (reading.key(typed), ("that is right", KEEP))
        is_blank_none = is_fitting & typed.cells.blanks() & has_ones & (typed.header != "count")
        reading.ask(is_blank_none, f"{table.title(typed)} is blank, which is taken for 1: write 0 or 1", *answer)
        is_dash_one = is_dash & np.where(is_fitting, has_dashes and not has_ones, has_ones & reading.takes("L"))
        text = f"{table.title(typed)} has a dash, which is taken for no fitting, but for one pipe: write 0 or 1"
        reading.ask(is_dash_one, text, *answer)


def _ask_about_totals(reading: Reading) -> None:
    """A count multiplies a row's loss, and the rises are added up. So neither should be a total already."""
    table = reading.table
    for column, cases in reading.used_columns().items():
        spec = recognise(column.meaning)
        if spec and spec.name in ("L", "K") and column.answer is None and re.search("(?i)tot|sum|σ", column.header):
            text = f"{table.title(column)} is a total, but is multiplied by the count: set one of them aside"
            is_multiplied = cases & (reading.values("count") > 1)
            reading.ask(is_multiplied, text, reading.key(column), ("it is for one piece", KEEP))
        if spec and spec.name == "rise" and column.answer is None and "static" in column.header.lower():
            rises = np.flatnonzero(reading.values("rise"))
            text = f"{table.title(column)} is added up over the rows, but may be the whole line's: give it once"
            reading.ask(rises[1:], text, reading.key(column), ("each is its own row's", KEEP))


def _find_whole_line(reading: Reading, whole: Usage, others: Mapping[str, object], is_driven: bool) -> None:
    """Its constants are those given, and any input of the line that has one value throughout the table."""
    table = reading.table
    used = reading.used_columns()
    columns = [one for one in reading.columns if one.origins[0] not in used or one.meaning == "fluid"]
    columns = [one for one in columns if reading.answers.recognise(one.meaning) is recognise(one.meaning)]
    columns = [one for one in columns if one.is_parameter or not sources_of(table, [one], LINE_INPUTS["H"], others)]
    has_own_fluid = bool(whole.has_own_fluid().all())
    whole.find_sources(columns, others)
    for name, sources in list(whole.sources.items()):
        filled = table.everything[replace(whole, constants={}).has(name)]
        parsed = parse_sources(table, whole.specs[name], sources, filled) if len(filled) else None
        if not parsed or (has_own_fluid and name in NAMED_FLUID):
            del whole.sources[name]
        elif parsed.problems is not None or len(set(parsed.values)) > 1:
            if name in _ONE_FOR_THE_LINE and not sources[0].is_last_resort:
                raise _not_one_value(reading, name, sources[0].column, parsed)
            del whole.sources[name]
        elif name in _DRIVES and is_driven and name not in whole.constants:
            del whole.sources[name]
        elif name not in whole.constants:
            whole.constants[name] = parsed.first()
            whole.found_in_table.add(name)
    reading.usages.append(whole)


def _not_one_value(reading: Reading, name: str, column: Column, parsed: Parsed) -> InputError:
    if parsed.problems is not None:
        return InputError(str(max(parsed.problems)))
    hint = "; a column Q_share gives a row part of the flow" if name == "Q" else ""
    whole = "network" if reading.is_of_a_network else "line"
    return InputError(
        f"{name} belongs to the whole {whole}, but {reading.table.title(column)} has several values{hint}"
    )


def _row_usages(
    reading: Reading,
    kinds: Sequence[Model | str],
    implied: Sequence[Column],
    constants: Mapping[str, object],
    all_specs: Mapping[str, object],
) -> list[Usage]:
    used = reading.used_columns()
    columns = [column for column in reading.columns if column.origins[0] not in used]
    columns = [column for column in columns if not column.is_parameter or _is_shared(column)] + list(implied)
    usages = []
    for kind in dict.fromkeys(kinds):
        specs = reading.inputs_of(kind)
        positions = np.flatnonzero([other is kind for other in kinds])
        own = {name: value for name, value in constants.items() if name in specs}
        usages.append(Usage(reading.table, positions, kind if isinstance(kind, str) else kind.name, specs, own))
        usages[-1].find_sources(columns, all_specs)
    reading.usages += usages
    return usages


def _is_shared(parameter: Column) -> bool:
    spec = recognise(parameter.meaning)
    return spec is not None and spec.name in _SHARED


def tags_in(reading: Reading) -> list[str]:
    """For each row; "" where it has none. Without a column of tags, one such as "Section" or "Pipe" will do."""
    columns = [source.column for source in sources_of(reading.table, reading.columns, TAG)]
    columns += [one for one in reading.table.columns[:1] if one in reading.roles and known_as(one.meaning) == "names"]
    return list(map(cell_text, columns[0].cells.values())) if columns else [""] * len(reading.table)
