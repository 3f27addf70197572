"""A line as a `SheetCalculation`: calls to HC_LINE and HC_LINE_FLOW, or plain formulas."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Literal

from headcalc.engine import Quantity, Steps, Value, above, by_name, given, otherwise, with_unit
from headcalc.fluids import State, check_pressure, is_gas, state_on
from headcalc.lines import (
    ERROR_ELSEWHERE,
    IN_THE_RANGE,
    IN_WARNINGS,
    LINE_INPUTS,
    LINE_RESULTS,
    MACH,
    ROW_RESULTS,
    Component,
    SolvedLine,
    balance,
    check_outlet,
    check_placement,
    placement,
    row_inputs,
    set_row_loss,
    solve_line,
)
from headcalc.models import check_fluid
from headcalc.parsing import ATMOSPHERE, cell_function_name, split_name_and_unit, unit_system
from headcalc_workbooks.tables import line_result_range, read_line, table_in_range

from .calculations import REFUSED, PlainFormulas, Trace
from .expressions import Expr, as_expr
from .input_cells import require_numbers, unlike_a_blank
from .operations import call, if_, iferror, join, without_prefix
from .statuses import error_formula, first_error, split_status, status_formula, warnings_formula

#: The arguments of both cell functions that follow the flow or the head.
_CONDITIONS = ("rho", "nu", "P", "P_out", "psat", "kappa")


class LineCalls:
    """A line as calls to the add-in. It has results once `set_flow` has been called."""

    #: What a curve takes from the operating point as it is.
    unchanged: Sequence[Expr] = ()

    def __init__(self, components: Expr, conditions: Mapping[str, Expr], units: str | None) -> None:
        """`components` is their range, with its header. `units` is the system of the rows and the statuses."""
        self._units = units or ""
        self._range = components
        self._conditions = [conditions[name] for name in _CONDITIONS]
        self._table = table_in_range(components.value)
        parsed = read_line(self._table).components

        @lru_cache(maxsize=1)
        def solve(units: str, driven_by: str, drive: Value, *values: Value) -> SolvedLine:
            arguments = dict(zip(_CONDITIONS, values, strict=True))
            if driven_by == "pump":
                return solve_line(parsed, arguments, pump=drive, units=units)
            return solve_line(parsed, arguments | {driven_by: drive}, units=units)

        self._solve = solve

    def call(self, output: str, driven_by: Literal["Q", "H", "pump"], drive: Expr) -> Expr:
        """The bare call for an output, where `drive` is the flow, the head or the pump's curve."""

        def compute(_range: Value, drive: Value, rho: Value, nu: Value, _output: str, *pressures: Value) -> Value:
            solved = self._solve(self._units, driven_by, drive, rho, nu, *pressures)
            name, units = split_name_and_unit(output)
            if name == "rows":
                return line_result_range(self._table, solved, unit_system(units))
            return solved.totals.output(output).item()

        if output in ("status", "rows"):
            output = with_unit(output, self._units)
        function = cell_function_name("line" if driven_by == "Q" else "line_flow")
        rho, nu, P, P_out, psat, kappa = self._conditions
        if output.startswith(("status", "rows")):
            psat = unlike_a_blank(psat)
            drive = drive if driven_by == "pump" else unlike_a_blank(drive)
        return call(function, compute, self._range, drive, rho, nu, output, P, P_out, psat, kappa, numeric=False)

    def set_flow(self, Q: Expr, is_solved: Expr, solved_status: Expr) -> None:
        """Where the flow `is_solved` for, the status is that of solving, which has the pump's warnings too."""
        self._flow = Q
        self.error, self.warnings = split_status(if_(is_solved, solved_status, self.call("status", "Q", Q)))

    def result_range(self) -> Expr:
        """The array formula that gives each component's results."""
        return self.call("rows", "Q", self._flow)

    def __getitem__(self, name: str) -> Expr:
        return iferror(self.call(name, "Q", self._flow))


class LineFormulas:
    """A line as plain formulas: each row's model, and the core's own energy balance over them."""

    def __init__(
        self, components: Sequence[Component], cells: Sequence[Mapping[str, Expr]], conditions: Mapping[str, Expr]
    ) -> None:
        """`cells` has each row's tag, model and inputs in SI units; `conditions` has the flow and the fluid."""
        #: For each row, its model's formulas; None for the pump.
        self.losses: list[PlainFormulas | None] = []
        row_errors = []
        for component, row_cells in zip(components, cells, strict=True):
            loss, error = _row_loss(component, row_cells, conditions)
            self.losses.append(loss)
            row_errors.append(error)
        tags = [row_cells["tag"] for row_cells in cells]
        line_error = _conditions_error(conditions)
        tagged = [if_(error == "", "", join(tag, ": ", error)) for tag, error in zip(tags, row_errors, strict=True)]
        self.error = first_error([line_error, *tagged])
        self.refused = (self.error != "").labelled(REFUSED)

        source = otherwise(conditions["P"], ATMOSPHERE)
        self.totals = Trace({**conditions, "source": source}, LINE_RESULTS, self.refused)
        self.rows = [
            Trace(row_cells, ROW_RESULTS | by_name([MACH, *IN_THE_RANGE]), self.refused) for row_cells in cells
        ]
        first_loss = next(filter(None, self.losses))
        for row, component, loss in zip(self.rows, components, self.losses, strict=True):
            check_placement(row, component)  # for its warnings: its refusals are among the errors above
            set_row_loss(row, component, loss.steps if loss else None, is_first=loss is first_loss)
        check_fluid(self.totals)
        check_pressure(self.totals, "P_out")
        balance(self.totals, self.rows)
        if not any(component.machine for component in components):
            check_outlet(self.totals, given(conditions["P"]), tolerance=0.02)  # a gas's solved flow is a little off
        _warn_of_gas(self.totals)

        self.row_statuses: list[Expr] = []
        row_warnings = list(map(self._add_row_status, self.rows, self.losses, tags, row_errors))
        self.warnings = join(*row_warnings, warnings_formula(self.totals, IN_WARNINGS | LINE_RESULTS))

    def _add_row_status(self, row: Steps, loss: PlainFormulas | None, tag: Expr, error: Expr) -> Expr:
        """Add a row's status to `row_statuses`. Returns its warnings under its tag, for the line's status."""
        label = Quantity("", "This row's warnings")
        of_the_row = warnings_formula(row, IN_WARNINGS | ROW_RESULTS | row_inputs("pump"))
        warnings = join(loss.warnings if loss else "", of_the_row).labelled(label)
        own_or_another = if_(error != "", error, if_(self.refused, ERROR_ELSEWHERE, ""))
        self.row_statuses.append(status_formula(own_or_another, warnings))
        return if_(warnings == "", "", join("; ", tag, ": ", without_prefix(warnings, "; "))).labelled(label)

    @property
    def unchanged(self) -> list[Expr]:
        """What a curve takes from the operating point as it is."""
        return [self.refused, *(loss.refused for loss in self.losses if loss)]

    def __getitem__(self, name: str) -> Expr:
        return as_expr(getattr(self.totals, name))


def _warn_of_gas(line: Steps) -> None:
    """Formulas keep a gas at its inlet density, where the core lets that follow the pressure."""
    state = state_on(line)
    line.warn(
        is_gas(line.rho, state) & given(state.P) & above(abs(line.dP_total), 0.02 * state.P),
        "the gas's pressure changes by over 2 %, but a portable workbook keeps its inlet density: "
        "the loss is low by about half that share; use the add-in, or 'headcalc line'",
    )


def _conditions_error(conditions: Mapping[str, Expr]) -> Expr:
    specs = {name: LINE_INPUTS[name] for name in ("Q", "P_out", *State._fields)}
    s = Steps(conditions)
    require_numbers(s, specs.values())
    for name, spec in specs.items():
        spec.check(s, conditions[name])
    return error_formula(s, specs)


def _row_loss(
    component: Component, cells: Mapping[str, Expr], conditions: Mapping[str, Expr]
) -> tuple[PlainFormulas | None, Expr]:
    """The formulas of a row's model, and the row's first error."""
    model = component.model
    specs = placement.inputs if model else row_inputs(component.kind)
    row = Steps(cells)
    require_numbers(row, specs.values())
    row.refuse(cells["model"] != cells["model"].value, "a portable workbook cannot change a row's model")
    check_placement(row, component)
    if model is None:
        return None, error_formula(row, specs)
    flow = iferror(conditions["Q"] * cells["Q_share"]).labelled(Quantity("Q", "Flow in this row", "m³/s"))
    loss = PlainFormulas(model, {**conditions, **cells, "Q": flow}, model.work_out_with_range)
    return loss, first_error([error_formula(row, specs), loss.error])
