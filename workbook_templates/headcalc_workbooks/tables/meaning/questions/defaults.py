"""The defaults that a reading takes. Each is a question where something on the sheet speaks against it."""

import re

import numpy as np

from headcalc.engine import GRAVITY, Input, output_unit, parse_argument
from headcalc.models import LOSS_RESULTS
from headcalc.parsing import split_name_and_unit, unit_system
from headcalc_workbooks.readers import cell_text
from headcalc_workbooks.tables.layout import Column, result_name
from headcalc_workbooks.tables.meaning.reading import Reading
from headcalc_workbooks.tables.meaning.usage import UnitInUse
from headcalc_workbooks.tables.vocabulary import KEEP, Likeness, match, phrases

_PRESSURES = ("P", "P_out", "P_min", "P_set")
_SAYS_ABSOLUTE = r"(?i)(?:bar|psi|pa|cm2|cm²|hg) ?\(?a\b|abs|atm|torr"
#: Water's density varies by about this much with its temperature.
_SAME_FLUID = 0.035
#: In kg/m³. Glycols and brines are denser, and so must match closely.
_DENSEST_WATER = 1000.5
_SAME_DENSITY = 0.001


def take_defaults(reading: Reading) -> None:
    _take_bare_numbers_for_si(reading)
    _take_water_at_one_atmosphere(reading)
    _take_pressures_for_absolute(reading)
    _compare_with_the_earlier_run(reading)


def _take_bare_numbers_for_si(reading: Reading) -> None:
    others = [use for use in reading.units if use.unit.symbol != use.spec.unit and not use.spec.fixed_unit]
    for spec, _, column, is_bare in reading.units:
        if not column or not is_bare or spec.unit == "°":
            continue
        default = f"{reading.table.title(column)} has no unit, so it is in {spec.unit}"
        reading.defaults.append(default)
        against = next((other for other in others if _speaks_against(other, spec, column)), None)
        if against and column.answer != KEEP:
            text = f"{default}, but {against.spec.name} is in {against.unit.symbol}: put its unit in its header"
            reading.ask(column.bare, text, reading.key(column), (f"it is in {spec.unit}", f"{spec.name} [{spec.unit}]"))


def _speaks_against(other: UnitInUse, spec: Input, column: Column) -> bool:
    """A US unit does; so does another unit for the same kind; and any, for a flow or a bore that is named in words."""
    if other.unit.symbol in phrases("units.customary"):
        return True
    is_seldom_si = spec.unit_in(unit_system("metric")) != spec.unit and not _has_our_symbol(column, spec)
    return other.column is not None and (other.spec.kinds[0] == spec.kinds[0] or is_seldom_si)


def _has_our_symbol(column: Column, spec: Input) -> bool:
    found = match(column.meaning, spec)
    return bool(found and found.likeness is Likeness.EXACT)


def _take_water_at_one_atmosphere(reading: Reading) -> None:
    """A blank under another value may be meant as that again."""
    lacks_pressure = reading.lacks_pressure()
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


def _take_pressures_for_absolute(reading: Reading) -> None:
    """P is so by definition. But "Pressure (bar)" is as often gauge, which matters to a gas and to a line's head."""
    for spec, unit, column, is_bare in reading.units:
        if spec.name not in _PRESSURES or not column or unit.offset or column.origins[0].answer is not None:
            continue
        is_described = column.meaning == "P" and column.parts
        says_so = re.search(_SAYS_ABSOLUTE, column.header) or len(column.having(_SAYS_ABSOLUTE))
        is_by_definition = _has_our_symbol(column, spec) and (is_bare or not reading.is_of_a_network)
        if not (says_so or is_described or is_by_definition):
            text = f"{reading.table.title(column)} is taken for absolute: if it is gauge, write {unit.symbol}(g)"
            matters = reading.needs_pressure | (spec.name != "P") | (reading.of == "nodes")
            matters &= column.filled(reading.table.everything)
            reading.ask(matters, text, reading.key(column), ("it is absolute", KEEP))


def _compare_with_the_earlier_run(reading: Reading) -> None:
    """A new output lacks the titles and parameters of its table. Its results show the density that it had."""
    table = reading.table
    if not table.earlier or table.remarks:
        return
    headers = table.sheet.cells_in(np.array(table.header_rows[:1]))[0]
    earlier = {}
    for place in table.earlier:
        header = cell_text(headers[place])
        earlier[result_name(header)] = (table.sheet.columns[place].take(table.rows), split_name_and_unit(header)[1])
    text = "its last run had a question about a cell that this copy lacks: see its status, and then clear that"
    if "status" in earlier:
        reading.ask(earlier["status"][0].matching(r"cell [A-Z]+\d+ \("), text)

    by_default = reading.is_default_water | reading.lacks_pressure()
    if by_default.any() and {"dP", "dH"} <= earlier.keys():
        dP, dH = (
            output_unit(LOSS_RESULTS[name], earlier[name][1]).to_si(earlier[name][0].numbers(table.decimal or "."))
            for name in ("dP", "dH")
        )
        for usage in (usage for usage in reading.usages if "fluid" in usage.specs):
            loss = usage.fluid_properties()["rho"] * GRAVITY * dH[usage.positions]
            excess = abs(dP[usage.positions]) - abs(loss)
            is_denser_than_water = abs(dP) > _DENSEST_WATER * GRAVITY * abs(dH)
            tolerance = np.where(is_denser_than_water[usage.positions], _SAME_DENSITY, _SAME_FLUID)
            differs = abs(excess) > abs(loss) * tolerance
            text = "its earlier results are of a fluid of another density than the default: give fluid and P"
            reading.ask(usage.positions[differs & by_default[usage.positions]], text)
