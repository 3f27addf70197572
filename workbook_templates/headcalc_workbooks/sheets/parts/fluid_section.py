"""The fluid's rows on a calculation sheet."""

import operator
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, reduce
from typing import NamedTuple

import numpy as np

from headcalc.engine import (
    Densities,
    Options,
    Parsed,
    Quantity,
    Steps,
    Value,
    densities_in,
    given,
    input_values,
    otherwise,
    parse_argument,
)
from headcalc.fluids import (
    SOLUTION_ROWS,
    USUAL_FLUIDS,
    dry_air,
    fluid,
    fluid_name,
    fluid_state,
    known_pressure,
    named_water,
    oil,
    solution,
)
from headcalc.locale import in_every_language
from headcalc.parsing import ATMOSPHERE, unit_system
from headcalc_workbooks.formulas import (
    DASH,
    AddinCalls,
    Expr,
    PlainFormulas,
    SheetCalculation,
    any_changed,
    as_expr,
    constant,
    if_,
    iferror,
    isnumber,
    join,
    with_a_point,
)

from .book import Book
from .form import Form

_SOURCES = "Water: IAPWS-IF97 and IAPWS 2008. Oil: ASTM D341 and D1250. Other named fluids: CoolProp."
_NATURAL_GAS_SOURCES = "Natural gas: Sutton (1985); Dranchuk and Abou-Kassem (1975); Lee, Gonzalez and Eakin (1966)."

_OTHER = "other"
_LIVE = ("water", *SOLUTION_ROWS, "air")
_DATA_SHEET = ("SG", "MW", "Z", "mu")
#: These need rows that other fluids lack, so a sheet offers them only if it is written for them.
_WITH_OWN_ROWS = {"oil": ["nu40", "nu100", "rho15"], "natural gas": ["SG", "Z"], "gas": ["MW", "Z", "mu"]}
_LABELS = {
    "SG": "Specific gravity, on air",
    "Z": "Compressibility factor, if it is known",
    "mu": "Dynamic viscosity, if not the fluid's",
    "P": "Absolute pressure; blank for one atmosphere",
    "fraction": "Glycol or salt; by mass unless the name says",
    "rho": "Density, for another fluid",
    "nu": "Kinematic viscosity, for another fluid",
    "psat": "Vapour pressure, if not the fluid's",
}
_RESULTS = fluid.results


@dataclass
class FluidCells:
    """The fluid, as the rest of a sheet uses it."""

    rho: Expr
    nu: Expr
    rho_normal: Expr
    #: P, psat and kappa, each "" where it is not known.
    state: dict[str, Expr]
    #: A named gas as a cell function takes it in the place of rho, without its pressure; else "".
    description: Expr
    error: Expr
    warnings: Expr
    #: The cells that the properties come from.
    inputs: list[Expr]

    def as_arguments(self) -> dict[str, Expr]:
        """rho and nu for the add-in. A gas goes by its name, as its density changes."""
        is_described = self.description != ""
        arguments = {"rho": if_(is_described, self.description, self.rho), "nu": if_(is_described, "", self.nu)}
        return {name: one.labelled(Quantity(name, "As the add-in is given it")) for name, one in arguments.items()}

    @property
    def sources(self) -> str:
        """For the sheet's references."""
        is_natural_gas = self.inputs[0].value in in_every_language("natural gas")
        return _NATURAL_GAS_SOURCES if is_natural_gas else _SOURCES


class _FixedProperties:
    """A named fluid's properties, where no formula can compute them. They are withheld once their inputs change."""

    def __init__(self, cells: Mapping[str, Expr]) -> None:
        self._outcome = fluid.run({name: cell.value for name, cell in cells.items()})
        refusal = self._outcome.status.item().removeprefix("error: ") if self._outcome.failed else ""
        stale = "the fluid's properties are fixed values, and their inputs have changed: write the workbook again"
        self.error = if_(any_changed(list(cells.values())), stale, refusal)
        _, _, said = self._outcome.status.item().partition("warning: ")
        self.warnings = constant(f"; {said}" if said else "")

    def __getitem__(self, name: str) -> Expr:
        label = Quantity(name, "Fixed value of the named fluid", _RESULTS[name].unit)
        return constant(self._outcome.get(name)).labelled(label)


class _Source(NamedTuple):
    """Where properties come from while the fluid's cell meets a condition; None is for every other name."""

    condition: Expr | None
    calculation: SheetCalculation
    results: Collection[str]


def _is_named(name: Expr, label: str) -> Expr:
    """Whether the fluid's cell holds a name, in any language."""
    return as_expr(reduce(operator.or_, [name == spelling for spelling in in_every_language(label)]))


def _data_sheet(cells: Mapping[str, Expr]) -> dict[str, Expr]:
    return {key: cells[key] for key in _DATA_SHEET if key in cells}


def _sources(name: Expr, cells: dict[str, Expr], portable: bool) -> Iterator[_Source]:
    """The rows that the sheet has tell which fluids it is for."""
    if "nu40" in cells:
        calculation = PlainFormulas(oil, cells) if portable else AddinCalls(oil, cells, output_first=True)
        yield _Source(_is_named(name, "oil"), calculation, oil.results)
    if not portable:
        yield _Source(None, AddinCalls(fluid, cells | {"name": name}, output_first=True), _RESULTS)
        return
    state = {key: cells[key] for key in ("T", "P", "fraction")}
    yield _Source(_is_named(name, "water"), PlainFormulas(named_water, state), _RESULTS)
    yield _Source(_is_named(name, "air"), PlainFormulas(dry_air, state), _RESULTS)
    row = constant(DASH)
    for label, position in reversed(SOLUTION_ROWS.items()):
        row = if_(_is_named(name, label), position, row)
    row.labelled(solution.inputs["row"])
    yield _Source(isnumber(row), PlainFormulas(solution, state | {"row": row}), _RESULTS)
    if _is_fixed(str(name.value)):
        yield _Source(name == name.value, _FixedProperties(state | _data_sheet(cells) | {"name": name}), _RESULTS)


def _is_fixed(name: str) -> bool:
    """Whether no plain formula can compute a fluid, by its name in any language."""
    return all(name not in in_every_language(label) for label in (*_LIVE, "oil", _OTHER))


def _from_sources(sources: Sequence[_Source], get: Callable[[_Source], Value], fallback: str) -> Value:
    """What `get` takes from the first source whose condition holds."""
    formula: Value = fallback
    for source in reversed(sources):
        formula = get(source) if source.condition is None else if_(source.condition, get(source), formula)
    return formula


@cache
def _choices(*names: str) -> Options:
    return Options.of("Fluids", "The choices of the fluid's cell.", "", dict.fromkeys(names, ()))


def _add_name(form: Form, chosen: str) -> Expr:
    """The drop-down list of fluids. A portable workbook offers only those that it can compute."""
    offered = _LIVE if form.book.portable else [name for name in USUAL_FLUIDS if name not in _WITH_OWN_ROWS]
    names = dict.fromkeys(map(form.book.translate, [*offered, chosen, _OTHER]))
    return form.add_choice(fluid_state.inputs["fluid"], _choices(*names), form.book.translate(chosen))


def _add_inputs(form: Form, names: Iterable[str], arguments: Mapping[str, object]) -> dict[str, Expr]:
    cells = {}
    for name in names:
        spec = fluid.inputs[name] if name == "mu" else fluid_state.inputs[name]
        cells[name] = form.add_input(spec, arguments.get(name), form.book.translate(_LABELS.get(name, spec.label)))
        if name == "rho":  # for a viscosity in cP
            form.densities = Densities(cells[name])
    return cells


def _as_on_the_sheet(parsed: dict[str, Parsed], state: Steps) -> dict[str, Parsed]:
    """Another fluid's mu and SG go in the rows of nu and rho, with their own units. A named fluid's nu goes in mu's."""
    blank = Parsed(np.float64(np.nan))
    mu = parsed["mu"]
    if not state.own:
        is_kinematic = given(parsed["nu"].values) or mu.given_as
        return parsed | {"fluid": Parsed(state.fluid), "nu": blank, "mu": Parsed(state.mu) if is_kinematic else mu}
    if not given(parsed["nu"].values):
        parsed["nu"] = mu._replace(given_as=None if mu.given_as else np.int8(1))
    if not given(parsed["rho"].values):
        parsed["rho"] = parse_argument(fluid_state.inputs["rho"], parsed["SG"].values.item(), "SG")
    return parsed


def add_fluid_section(form: Form, arguments: Mapping[str, object], asks_psat: bool = False) -> FluidCells:
    """Write the fluid's inputs and properties. `arguments` are those of `fluid_state`.

    psat and kappa have rows where they are given; psat also for a fluid of the user's own, or if the sheet `asks_psat`.
    """
    book = form.book
    parsed = {name: parse_argument(spec, arguments.get(name)) for name, spec in fluid_state.inputs.items()}
    with np.errstate(all="ignore"):
        state = fluid_state.compute(input_values(parsed))
    form.units = unit_system(book.units, state.rho, state.P)
    form.heat_carried = (densities_in(vars(state)).heat / state.rho, state.dT)
    parsed = _as_on_the_sheet(parsed, state)
    has_own_properties = given(parsed["rho"].values) or given(parsed["nu"].values)
    chosen = _OTHER if has_own_properties else fluid_name(int(parsed["fluid"].values))
    is_fixed = book.portable and _is_fixed(chosen)

    rows = ["T", "P", "fraction", *_WITH_OWN_ROWS.get(chosen, [])]
    if not has_own_properties:
        of_a_gas = _DATA_SHEET if state.gas > 0 else ["mu"]
        rows += [key for key in of_a_gas if key not in rows and given(parsed[key].values)]
    form.add_section("Fluid characteristics", "SI value")
    name = _add_name(form, chosen)
    rows += ["rho", "nu"]
    if asks_psat or has_own_properties or given(parsed["psat"].values):
        rows.append("psat")
    if given(parsed["kappa"].values):
        rows.append("kappa")
    cells = _add_inputs(form, rows, parsed)

    properties = _properties(name, cells, book)
    form.densities = Densities(properties.rho, properties.rho_normal)
    mu = iferror(properties.rho * properties.nu)
    for key, value in (("rho", properties.rho), ("mu", mu), ("nu", properties.nu)):
        remark = if_(name == book.translate(chosen), book.translate("fixed value"), "") if is_fixed else None
        form.add_result(_RESULTS[key], value, remark)
    return properties


def _properties(name: Expr, cells: dict[str, Expr], book: Book) -> FluidCells:
    """The properties that are typed in if the fluid is "other", and else those of the fluid named."""
    is_other = _is_named(name, _OTHER).labelled(Quantity("own", "Whether properties are typed in"))
    sources = list(_sources(name, cells, book.portable))

    unknown = "this fluid needs the add-in: choose one from the list"
    named_error = _from_sources(sources, lambda source: source.calculation.error, unknown)
    stray = f"a density or viscosity is typed in: clear it, or set the fluid to '{book.translate(_OTHER)}'"
    error = if_(is_other, "", if_((cells["rho"] != "") | (cells["nu"] != ""), stray, named_error))
    error.labelled(Quantity("", "The fluid's refusal"))

    def from_sources(key: str) -> Expr:
        named = _from_sources(sources, lambda source: source.calculation[key] if key in source.results else DASH, DASH)
        return if_(error != "", DASH, named)

    def property_of(key: str) -> Expr:
        return if_(is_other, cells[key], from_sources(key))

    def of_named(key: str) -> Expr:
        return if_(is_other, DASH, from_sources(key)).labelled(_RESULTS[key])

    def known(key: str) -> Expr:
        """What is typed in, else the named fluid's, else ""."""
        named = of_named(key)
        value = if_(isnumber(named), named, "")
        return (if_(cells[key] != "", cells[key], value) if key in cells else value).labelled(_RESULTS[key])

    rho = property_of("rho")
    nu = property_of("nu")
    if "mu" in cells:
        nu = if_(is_other | (cells["mu"] == ""), nu, iferror(cells["mu"] / rho))
    needless = [key for key in ("T", "fraction") if is_other.value and cells[key].value != ""]  # as it was written
    unused = join("", *(if_(cells[key] != "", f"; {key} is not used for another fluid", "") for key in needless))
    is_a_gas = of_named("gas")
    description = if_(is_a_gas == 1, _description(name, of_named("T"), _data_sheet(cells)), "")
    return FluidCells(
        rho=rho,
        nu=nu,
        description=description.labelled(Quantity("", "The gas by its name")),
        rho_normal=of_named("rho_normal"),
        state={"P": _pressure(cells["P"], of_named("P"), is_a_gas), "psat": known("psat"), "kappa": known("kappa")},
        error=error,
        warnings=if_(is_other, unused, _from_sources(sources, lambda source: source.calculation.warnings, "")),
        inputs=[name, *cells.values()],
    )


def _description(name: Expr, T: Expr, data_sheet: Mapping[str, Expr]) -> Expr:
    parts = [if_(cell == "", "", join(f"; {key}=", with_a_point(cell))) for key, cell in data_sheet.items()]
    return join(name, "; T=", with_a_point(T), *parts)


def _pressure(typed: Expr, used: Expr, gas: Expr) -> Expr:
    """The pressure as `State` has it, with "" where it is not known."""
    known = known_pressure(typed, otherwise(used, ATMOSPHERE), gas)
    return if_(typed != "", typed, if_(isnumber(known), known, "")).labelled(_RESULTS["P"])
