"""A calculation's core: a LAMBDA that reads one case, runs the traced body, and gives a record.

source/answering.toml describes the record. Before its inputs, a core takes the fluid's state if that is known, else 0;
and whether the status is wanted. Its partner `once` reads the arguments that are the same for many cases.
"""

import operator
from collections.abc import Mapping
from functools import reduce
from typing import NamedTuple

from headcalc.engine import LIGHT, OF_THE_GAS, OVERFLOW, Calculation, Input, Quantity, Value, by_name, given
from headcalc.fluids import State, with_fluid, with_state
from headcalc.piping import bore_of, hazen_williams_c, hazen_williams_materials, roughness_of
from headcalc.sizing import pipe_size
from headcalc_workbooks.formulas import (
    DASH,
    HELPER,
    Expr,
    Names,
    Trace,
    constant,
    deferred,
    error_formula,
    first_error,
    if_,
    iferror,
    invoke,
    is_refused,
    isnumber,
    join,
    named,
    status_of_warnings,
    warnings_formula,
)

from .sizing import SKIPPED_DN
from .spellings import name_columns
from .units import UnitTables

#: The arguments that the helper `state` takes.
FLUID_ARGUMENTS = ("rho", "nu", *State._fields)

#: By what turns a name into a number in Python, the helper that does so here.
_READERS = {bore_of: "read_bore", roughness_of: "read_roughness", pipe_size.inputs["schedule"].from_name: "read_series"}
#: The columns of what the helper `state` gives.
STATE_WIDTH = 9
#: What `once` is given for an argument that differs from case to case.
VARIES = "#varies"
_UNREADABLE = 1
_REFUSED = 2


def inputs_of(calculation: Calculation) -> dict[str, Input]:
    """What its core takes."""
    return with_state(calculation).inputs if "rho" in calculation.inputs else calculation.inputs


def results_of(calculation: Calculation) -> dict[str, Quantity]:
    """What its record holds."""
    return with_fluid(calculation).results if "rho" in calculation.inputs else calculation.results


def _helper(name: str, *args: Value) -> Expr:
    return invoke(HELPER + name, *args)


class _Fluid(NamedTuple):
    """What the helper `state` makes of the fluid's arguments."""

    code: Value
    #: Its error; or with a code of 0, its warnings.
    remark: Value
    #: What to read in their place.
    cells: dict[str, Expr]
    critical_pressure: Value
    is_air: Value

    @classmethod
    def of(cls, parameters: Mapping[str, Expr], known: Value) -> "_Fluid":
        """A density that is a number needs no helper."""
        as_given = [0, "", *(parameters[name] for name in FLUID_ARGUMENTS), DASH, False]
        is_plain = isnumber(parameters["rho"])
        state = if_(is_plain, 0, if_(invoke("COLUMNS", known) > 1, known, _state(parameters)))
        code, remark, *cells, critical_pressure, is_air = (
            if_(is_plain, plain, invoke("INDEX", state, 1, column)) for column, plain in enumerate(as_given, 1)
        )
        return cls(code, remark, dict(zip(FLUID_ARGUMENTS, cells, strict=True)), critical_pressure, is_air)


def _state(parameters: Mapping[str, Expr]) -> Expr:
    return _helper("state", *(parameters[name] for name in FLUID_ARGUMENTS))


_NO_FLUID = _Fluid(0, "", {}, DASH, False)


def _parameters(specs: Mapping[str, Input]) -> dict[str, Expr]:
    return {name: named(f"in_{position}") for position, name in enumerate(specs, 1)}


class CoreWriter:
    def __init__(self, names: Names, units: UnitTables) -> None:
        self._names = names
        self._units = units

    def add(self, calculation: Calculation) -> None:
        """Add the helper of the calculation's name."""
        specs = inputs_of(calculation)
        known, wants_status = named("known"), named("wants_status")
        parameters = _parameters(specs)
        has_fluid = "rho" in specs
        fluid = _Fluid.of(parameters, known) if has_fluid else _NO_FLUID
        cells = parameters | fluid.cells
        values = self._read_all(specs, cells, fluid.is_air)

        traced = with_state(calculation) if has_fluid else calculation
        no_texts = {name: constant("") for name, spec in specs.items() if spec.to_name}
        s = Trace(values | no_texts | {"Pc": fluid.critical_pressure}, traced.results)
        for spec in filter(_may_be_a_head, specs.values()) if has_fluid else ():
            needs_density = self.read(spec, cells[spec.name], DASH) == "?"
            s.warn(needs_density & (_density_for(spec, values) < LIGHT), f"{spec.name} {OF_THE_GAS}")
        traced.work_out(s)
        if "dP" in traced.results:
            s.refuse(~given(s.dP), OVERFLOW)
        if has_fluid:
            s.mu = iferror(s.rho * s.nu)

        mentioned = traced.quantities | by_name([SKIPPED_DN])
        status = status_of_warnings(join(fluid.remark, warnings_formula(s, mentioned)))
        results = [getattr(s, name) for name in results_of(calculation)]
        record = invoke("HSTACK", 0, if_(wants_status, deferred(status), ""), getattr(s, "rho", DASH), *results)

        failure = _helper("failure", _REFUSED, error_formula(s, mentioned))
        if has_fluid:
            failure = if_(fluid.code > 0, _helper("failure", fluid.code, fluid.remark), failure)
        problem = first_error(_problem(spec, cells, values) for spec in specs.values())
        failure = if_(problem != "", _helper("failure", _UNREADABLE, problem), failure)
        fails = invoke("OR", fluid.code, *(_is_unreadable(spec, values) for spec in specs.values()), is_refused(s))
        all_parameters = [known, wants_status, *parameters.values()]
        self._names.add_function(calculation.name, all_parameters, if_(fails, deferred(failure), record))

    def add_once(self, calculation: Calculation) -> None:
        """Add the helper that gives a row: the fluid's state, then each input as it is read; "" for what is not."""
        specs = inputs_of(calculation)
        parameters = _parameters(specs)
        state: list[Value] = [""] * STATE_WIDTH
        cells = dict(parameters)
        is_air: Value = False
        if "rho" in specs:
            varies = invoke("OR", *(parameters[name] == VARIES for name in FLUID_ARGUMENTS))
            row = _state(parameters)
            state = [if_(varies, "", invoke("INDEX", row, 1, column)) for column in range(1, STATE_WIDTH + 1)]
            is_air = if_(varies, False, state[-1])
            cells["rho"] = if_(varies, parameters["rho"], if_(state[0] == 0, state[2], VARIES))
        values = self._read_all(specs, cells, is_air, is_once=True)

        def as_read(spec: Input) -> Value:
            if spec.options:
                return if_(isnumber(values[spec.name]), _helper("plain", parameters[spec.name]), "")
            is_for_the_state = "rho" in specs and spec.name in FLUID_ARGUMENTS
            return "" if spec.named or is_for_the_state else if_(isnumber(values[spec.name]), values[spec.name], "")

        row = invoke("HSTACK", *state, *map(as_read, specs.values()))
        self._names.add_function(f"{calculation.name}.once", list(parameters.values()), row)

    def _read_all(
        self, specs: Mapping[str, Input], cells: Mapping[str, Expr], is_air: Value, is_once: bool = False
    ) -> dict[str, Expr]:
        """Densities come first, since they convert a mass flow or a head.

        A bad density counts as 1, so that it is reported as itself, and not as a fault of each value. What it would
        convert is not read once for all cases; nor is a head of a gas, of which each case must warn.
        """
        densities = {name: self.read(spec, cells[name], 1) for name, spec in specs.items() if spec.unit == "kg/m³"}
        stand_in = DASH if is_once else 1
        values = {}
        for name, spec in specs.items():
            rho: Value = 1
            if len(spec.kinds) > 1 and "rho" in densities:
                rho = _density_for(spec, densities)
                least = LIGHT if is_once and _may_be_a_head(spec) else 0
                rho = if_(isnumber(rho), if_(rho > least, rho, stand_in), stand_in)
            values[name] = self.read(spec, cells[name], rho, is_air)
        return values

    def read(self, spec: Input, cell: Expr, rho: Value, is_air: Value = False) -> Expr:
        """An argument as a number in SI units, "" or "?". Only air has standard flows."""
        if spec.default is not None:
            cell = if_(cell == "", spec.default, cell)
        if spec.options:
            columns = name_columns(spec.options.spellings)
            return _helper("read_name", cell, *(named(self._names.array(rows)) for rows in columns))
        if spec.to_name:  # only the add-in reads free text
            return if_(cell == "", "", "?")
        if spec.from_name is hazen_williams_c:
            columns = name_columns(hazen_williams_materials())
            by_name = _helper("read_name", cell, *(named(self._names.array(rows)) for rows in columns))
            return if_(isnumber(cell), cell, iferror(_helper("number", cell), by_name))
        if spec.from_name is roughness_of and spec.named:
            return _helper("read_material", cell)
        if spec.named and spec.from_name in _READERS:
            return _helper(_READERS[spec.from_name], cell)
        table: Value = self._units.number(spec)
        if "standard flow" in spec.kinds and is_air is not False:
            table = if_(is_air, self._units.number(spec, of_air=True), table)
        if spec.from_name in _READERS:
            reader = _helper(_READERS[spec.from_name], cell)
        else:
            reader = _helper("read", cell, table, rho)
        return if_(isnumber(cell), cell, if_(cell == "", "", reader))


def _may_be_a_head(spec: Input) -> bool:
    return any(kind.startswith("head") for kind in spec.kinds[1:])


def _density_for(spec: Input, values: Mapping[str, Expr]) -> Expr:
    own = values.get(spec.own_density)
    return values["rho"] if own is None else if_(own == "", values["rho"], own)


def _may_be_blank(spec: Input, values: Mapping[str, Expr]) -> Value:
    if spec.unless:
        return reduce(operator.and_, [values[other] != "" for other in spec.unless])
    return spec.optional or spec.is_replaceable


def _is_unreadable(spec: Input, values: Mapping[str, Expr]) -> Value:
    value = values[spec.name]
    may_be_blank = _may_be_blank(spec, values)
    if isinstance(may_be_blank, bool):
        return value == "?" if may_be_blank else invoke("ISTEXT", value)
    return if_(may_be_blank, value == "?", invoke("ISTEXT", value))


def _problem(spec: Input, cells: Mapping[str, Expr], values: Mapping[str, Expr]) -> Expr:
    return _helper("problem", spec.name, cells[spec.name], values[spec.name], _may_be_blank(spec, values))
