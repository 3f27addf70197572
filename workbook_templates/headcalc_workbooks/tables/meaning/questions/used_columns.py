"""The questions about the columns that are used: their headers, their cells and their rivals."""

import numpy as np

from headcalc.engine import Floats, Input, Integers, Mask, Parsed, densities_in, density_factor, input_unit
from headcalc.fluids import LIGHTEST_LIQUID, fluid_state
from headcalc.parsing import quoted
from headcalc_workbooks.tables.layout import Column, figures_in
from headcalc_workbooks.tables.meaning.derived import BORE, ask_about_a_thickness, note_the_bore
from headcalc_workbooks.tables.meaning.reading import Reading
from headcalc_workbooks.tables.meaning.sources import Source, parse_source, parse_sources, sources_of, taken_from
from headcalc_workbooks.tables.meaning.usage import Usage
from headcalc_workbooks.tables.vocabulary import KEEP, OPEN, Likeness, is_unit, match, recognise

#: Two values of one input agree within this share.
_TOLERANCE = 0.01


def ask_about_used_columns(reading: Reading) -> None:
    table = reading.table
    for column, cases in reading.used_columns().items():
        if column.is_apart and column.answer is None and recognise(column.meaning):
            text = f"{table.title(column)} is used, but stands beyond an empty column, and may be of another table"
            reading.ask(cases, text, reading.key(column), ("it belongs to the cases", KEEP))
        if column.answer and column.answer.endswith(OPEN):
            text = f"{table.title(column)} is taken for {column.meaning}: if so, take the {OPEN} off the answer"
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
                    ask_about_a_thickness(reading, source.column, usage.positions[is_taken])
    _ask_about_remarks_that_change(reading)
    _ask_about_a_gas_density(reading)


def _ask_about_a_size(reading: Reading, usage: Usage, name: str, size: Column) -> None:
    """One that has no schedule names no pipe. Beside a bore it must be near that: "Nb" may be a count."""
    title, bores = reading.table.title(size), usage.parsed(name).values
    if size is usage.sources[name][0].column and np.isnan(bores).all() and not len(size.having(r"^ *\?")):
        text = f"{title} is a size, and names no pipe without its schedule: give that too"
        reading.ask(usage.positions[size.filled(usage.positions)], text, proposals={"schedule=": OPEN})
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
    """All that gives one input must agree. A last resort is free, but for a pipe, a load, a dT or a later parameter."""
    table = reading.table
    first, *others = usage.sources[name]
    is_given = name in usage.constants and name not in usage.found_in_table
    for source in [first, *others] if is_given else others:
        names_a_pipe = source.column.meaning == BORE and (is_given or first.is_last_resort)
        matters = np.full(len(table), not source.is_last_resort or names_a_pipe or name in ("Q", "dT"))
        if source.column.is_parameter and first.column.is_parameter:
            matters |= np.searchsorted(table.rows, source.column.rows) > np.searchsorted(table.rows, first.column.rows)
        if matters.any() and source.column.origins[-1].answer != KEEP:
            instead = f"the {name} given" if is_given else _titles(reading, first)
            differs = disagrees(usage, name, source) & source.column.filled(usage.positions) & matters[usage.positions]
            text = f"{_titles(reading, source)} could give {name} too, but {instead} is used"
            reading.ask(usage.positions[differs], text, reading.key(source.column.origins[-1]), ("that is right", KEEP))


def _titles(reading: Reading, source: Source) -> str:
    return " with ".join(map(reading.table.title, source.column.origins))


def _ask_about_remarks_that_change(reading: Reading) -> None:
    """A fluid's name beside its density, or a material beside a roughness, is a remark. But the two go together."""
    table = reading.table
    for column in (column for column in reading.columns if column.answer is None):
        spec = recognise(column.meaning)
        if spec and spec.name in ("fluid", "T") and not reading.has_named_fluid.all():
            names, what = ["rho", "nu", "mu"], "the density and the viscosity, which are used, do"
        elif spec and spec.name == "roughness" and _is_an_overruled_material(reading, column, spec):
            names, what = ["roughness"], "the roughness does"
        else:
            continue
        used = np.stack([reading.values(name) for name in names])
        cases = np.flatnonzero(column.filled(table.everything) & np.isfinite(used[0]))
        _, first, among = np.unique(np.nan_to_num(used[:, cases]), axis=1, return_index=True, return_inverse=True)
        which = column.cells.take(cases).distinct()[1]
        text = f"{table.title(column)} changes, but {what} not"
        reading.ask(cases[which != which[first][among.ravel()]], text, reading.key(column))


def _ask_about_a_gas_density(reading: Reading) -> None:
    """Beside the name and the state of a gas, a density may be the standard one, and not that in the pipe."""
    table = reading.table
    cases = np.flatnonzero(~reading.has_named_fluid & (reading.values("rho") < LIGHTEST_LIQUID) & reading.has("P"))
    specs = {name: fluid_state.inputs[name] for name in ("fluid", "T")}
    sources = {name: sources_of(table, reading.columns, spec) if len(cases) else [] for name, spec in specs.items()}
    if not sources["fluid"] or sources["fluid"][0].column.answer == KEEP:
        return
    state = {name: parse_sources(table, specs[name], found, cases) for name, found in sources.items() if found}
    named = fluid_state.run({"T": 20, **state, "P": reading.values("P")[cases]}).get("rho")
    tolerance = 0.05 if sources["T"] else 0.6
    column = sources["fluid"][0].column.origins[0]
    text = f"the density is not that of {table.title(column)} at P: leave it out, or give the one in the pipe"
    is_off = abs(np.log(reading.values("rho")[cases] / named)) > tolerance
    reading.ask(cases[is_off], text, reading.key(column), ("the density is right", KEEP))


def _is_an_overruled_material(reading: Reading, column: Column, spec: Input) -> bool:
    """Whether it names materials, while one roughness is given for all."""
    found = match(column.meaning, spec)
    firsts = [usage.sources["roughness"][0] for usage in reading.usages if "roughness" in usage.sources]
    is_given = any("roughness" in usage.constants for usage in reading.usages)
    is_given |= any(source.column.is_parameter and source.column is not column for source in firsts)
    return is_given and found is not None and found.likeness is Likeness.LAST_RESORT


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
    factors = [density_factor(spec.kinds[0], kind, densities) for kind in spec.given_kinds]
    return np.asarray(parsed.values * np.choose(_kinds(parsed), factors))
