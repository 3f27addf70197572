"""The questions about the columns that are used: their headers, their units, their rivals, and the defaults."""

import numpy as np

from headcalc.engine import Floats, Input, Integers, Mask, Parsed, densities_in, density_factor, input_unit
from headcalc.parsing import quoted, unit_system
from headcalc_workbooks.tables.layout import Column, figures_in
from headcalc_workbooks.tables.vocabulary import KEEP, OPEN, Likeness, is_unit, match, phrases, recognise

from .bores import BORE, note_the_bore
from .reading import Reading
from .sources import Source, parse_source, taken_from
from .usage import UnitInUse, Usage

#: Two values of one input agree within this share.
_TOLERANCE = 0.01


def ask_about_used_columns(reading: Reading) -> None:
    table = reading.table
    for column, cases in reading.used_columns().items():
        if column.is_apart and column.answer is None and recognise(column.meaning):
            text = f"{table.title(column)} is used, but stands beyond an empty column, and may be of another table"
            reading.ask(cases, text, reading.key(column), ("it belongs to the cases", KEEP))
        if column.answer and column.answer.endswith(OPEN):
            text = (
                f"{table.title(column)} is taken for {column.meaning}: if that is right, take the {OPEN} off the answer"
            )
            reading.ask(cases, text, proposals={reading.key(column): column.answer})
        if np.isin(column.places[0], table.sheet.appearance.hidden_columns):
            table.note(f"{table.title(column)} is hidden, but is used")
    for usage in reading.usages:
        for name, sources in usage.sources.items():
            _ask_about_rivals(reading, usage, name)
            for source in sources:
                _ask_about_words(reading, usage, name, source)
                _ask_about_cells(reading, usage, name, source)
                if source.column.meaning == BORE and len(source.column.parts) == 1 and source.column.is_last_resort:
                    _ask_about_a_size(reading, usage, name, source.column)
            if usage.specs[name].label == BORE and name not in usage.constants:
                for source, is_taken in taken_from(sources, usage.positions):
                    note_the_bore(reading, source.column, usage.positions[is_taken])
    _ask_about_bare_numbers(reading)


def _ask_about_a_size(reading: Reading, usage: Usage, name: str, size: Column) -> None:
    """One that has no schedule names no pipe. Beside a bore it must be near that: "Nb" may be a count."""
    title, bores = reading.table.title(size), usage.parsed(name).values
    if size is usage.sources[name][0].column and np.isnan(bores).all():
        text = f"{title} is a size, and names no pipe without its schedule: give that too"
        reading.ask(usage.positions, text, proposals={"schedule=": OPEN})
    elif name == "D" and size.origins[0].answer is None:
        ratios = bores / np.multiply.outer([0.001, 0.0254], figures_in(size.parts[0].cells)[usage.positions])
        is_far = np.all((ratios < 0.6) | (ratios > 2.2), axis=0)  # as DN, and in inches
        reading.ask(usage.positions[is_far], f"{title} is taken for a size, but is not the bore's", reading.key(size))


def _ask_about_words(reading: Reading, usage: Usage, name: str, source: Source) -> None:
    """No word of a header is dropped."""
    is_a_guess = source.likeness is Likeness.PARTLY
    for column in source.column.origins if source.column.meaning == BORE else source.column.origins[:is_a_guess]:
        if column.answer is None and not recognise(column.meaning):
            found = match(column.meaning, usage.specs[name]) if is_a_guess else None
            words = quoted(" ".join(sorted(found.unknown))) if found else "something else"
            text = f"{reading.table.title(column)} is taken for {name}, though it also says {words}"
            reading.ask(usage.positions, text, reading.key(column), ("that changes nothing", KEEP))


def _ask_about_cells(reading: Reading, usage: Usage, name: str, source: Source) -> None:
    spec, title = usage.specs[name], reading.table.title(source.column)
    if source.unit == "%" and name != "efficiency" and source.column.answer is None:  # 30% may have come as 0.3
        numbers = source.column.cells.take(usage.positions).numbers(reading.table.decimal)
        is_small = (numbers > 0) & (numbers <= 1) & ~np.any(numbers > 1)
        text = f"{title} is taken for 1 % or less: if it is a fraction, take % off its header"
        reading.ask(usage.positions[is_small], text, reading.key(source.column), ("that is right", KEEP))
    for unit, cells in source.column.cells.take(usage.positions).shown_units().items() if source.unit else ():
        if unit != "%" and is_unit(spec, unit) and input_unit(spec, unit) != input_unit(spec, source.unit):
            text = f"the cell of {title} shows another unit than its header, and that one is used: make them agree"
            reading.ask(usage.positions[cells], text)


def _ask_about_rivals(reading: Reading, usage: Usage, name: str) -> None:
    """All that gives one input must agree. A last resort is free, but for two ways to name a pipe."""
    sources = usage.sources[name]
    is_given = name in usage.constants and name not in usage.found_in_table
    for source in sources if is_given else sources[1:]:
        names_a_pipe = source.column.meaning == BORE and (is_given or sources[0].is_last_resort)
        if not source.is_last_resort or names_a_pipe:
            instead = f"the {name} given" if is_given else reading.table.title(sources[0].column)
            differs = disagrees(usage, name, source) & source.column.filled(usage.positions)
            text = f"{reading.table.title(source.column)} could give {name} too, but {instead} is used"
            reading.ask(usage.positions[differs], text, reading.key(source.column), ("that is right", ""))


def disagrees(usage: Usage, name: str, source: Source) -> Mask:
    """For each case, whether a source has another value than the one used. A size that names no pipe has none."""
    spec = usage.specs[name]
    used, other = usage.parsed(name), parse_source(usage.table, spec, source, usage.positions)
    if np.any(np.not_equal(_kinds(used), _kinds(other))):
        values = [_converted(usage, spec, parsed) for parsed in (used, other)]
    else:
        values = [used.values, other.values]
    is_excused = np.isnan(other.values) & (source.column.meaning == BORE)
    return np.asarray(~np.isclose(values[0], values[1], rtol=0 if spec.named else _TOLERANCE, atol=0) & ~is_excused)


def _kinds(parsed: Parsed) -> Integers:
    return np.asarray(0 if parsed.given_as is None else parsed.given_as)


def _converted(usage: Usage, spec: Input, parsed: Parsed) -> Floats:
    """In the input's own kind, as a mass flow is by the fluid's density. NaN if there is no fluid."""
    densities = densities_in(usage.fluid_properties())
    factors = [density_factor(spec.kinds[0], kind, densities) for kind in spec.kinds]
    return np.asarray(parsed.values * np.choose(_kinds(parsed), factors))


def _ask_about_bare_numbers(reading: Reading) -> None:
    """A number with no unit is in SI units, unless the units beside it speak against that."""
    uses = reading.units
    others = [use for use in uses if use.unit.symbol != use.spec.unit and not use.spec.fixed_unit]
    for spec, _, column, is_bare in uses:
        if not column or not is_bare or (spec.unit == "°"):
            continue
        title = reading.table.title(column)
        reading.defaults.append(f"{title} has no unit, so it is in {spec.unit}")
        against = next((other for other in others if _speaks_against(other, spec, column)), None)
        if against and column.answer != KEEP:
            reading.ask(
                column.bare,
                f"{title} has no unit, so it is in {spec.unit}, but {against.spec.name} is in "
                f"{against.unit.symbol}: put its unit in its header",
                reading.key(column),
                (f"it is in {spec.unit}", f"{spec.name} [{spec.unit}]"),
            )


def _speaks_against(other: UnitInUse, spec: Input, column: Column) -> bool:
    """A US unit does; so does another unit for the same kind; and any, for a flow or a bore that is named in words."""
    if other.unit.symbol in phrases("units.customary"):
        return True
    found = match(column.meaning, spec)
    is_seldom_si = spec.unit_in(unit_system("metric")) != spec.unit and not (found and found.likeness is Likeness.EXACT)
    return other.column is not None and (other.spec.kinds[0] == spec.kinds[0] or is_seldom_si)
