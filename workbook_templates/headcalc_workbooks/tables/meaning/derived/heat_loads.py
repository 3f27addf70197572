"""A heat load that stands for the flow, and its change of temperature from those of the supply and the return."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from headcalc.engine import with_unit
from headcalc.fluids import fluid_state
from headcalc.lines import LINE_INPUTS
from headcalc.parsing import find_name
from headcalc_workbooks.tables.layout import Column
from headcalc_workbooks.tables.meaning.reading import Reading
from headcalc_workbooks.tables.meaning.sources import parse_source, sources_of
from headcalc_workbooks.tables.vocabulary import CHANGE_OF_TEMPERATURE, LOAD, RETURN, is_headed, recognise, said_in

from .making import as_an_input, derived, measures_of


def heat_loads(columns: Sequence[Column]) -> list[Column]:
    return [column for column in columns if is_headed(column.meaning, LOAD)]


def with_heat_loads(reading: Reading, columns: Sequence[Column], constants: Mapping[str, object]) -> list[Column]:
    """The columns; and each load as a flow, if there is no other flow and the change of temperature is known."""
    if any(_is_a_flow(column) for column in columns):
        return list(columns)
    loads = heat_loads(columns)
    is_a_load_given = any(find_name(name, ["Q"]) for name in constants)
    found = [*columns, *(_changes(reading, columns) if loads or is_a_load_given else [])]
    is_given = any(find_name(name, ["dT"]) or "dT" in str(value) for name, value in constants.items())
    if is_given or any(is_headed(column.meaning, CHANGE_OF_TEMPERATURE) for column in found):
        found += [replace(as_an_input("Q", measures_of(load), load), is_last_resort=True) for load in loads]
    return found


def _is_a_flow(column: Column) -> bool:
    spec = recognise(column.meaning)
    return bool(spec and spec.name == "Q" and is_headed(column.meaning, LINE_INPUTS["Q"]))


def _changes(reading: Reading, columns: Sequence[Column]) -> list[Column]:
    """A plain temperature may be the mean one, so the supply's must say what it is."""
    table, T = reading.table, fluid_state.inputs["T"]
    supplies = [one for one in sources_of(table, columns, T) if said_in(one.column.header, "words.supply")]
    returns = sources_of(table, columns, RETURN)
    if len(supplies) != 1 or len(returns) != 1:
        return []
    supplied, returned = (parse_source(table, T, source, table.everything).values for source in supplies + returns)
    changes = abs(supplied - returned).round(9).tolist()
    reading.defaults.append("the fluid's properties are those at the supply temperature, in a return pipe too")
    meaning = with_unit(CHANGE_OF_TEMPERATURE.label, "K")
    return [replace(derived(supplies[0].column, changes, returns[0].column, meaning=meaning), answer=None)]
