"""A line's calculation sheet: its fluid, what drives the flow, the totals, and the system and pump curves."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from headcalc import InputError
from headcalc.engine import Parsed, Quantity, Value, densities_in, given, parse_argument
from headcalc.lines import DUTY_FLOWS, LINE_RESULTS, MACH, SolvedLine, line_conditions, pump_station, station_scales
from headcalc.locale import Phrase
from headcalc.parsing import ATMOSPHERE
from headcalc_workbooks.formulas import (
    DASH,
    Expr,
    LineCalls,
    LineFormulas,
    SheetCalculation,
    any_changed,
    call,
    constant,
    first_error,
    if_,
    iferror,
    in_unit,
    isnumber,
    join,
    status_formula,
    with_a_point,
)
from headcalc_workbooks.sheets.parts import FLOW, Book, Curve, Form, add_fluid_section, styles

from .components import ComponentsSheet
from .line_charts import put_pressure_chart, range_band
from .pump_section import HEAD, add_pump_section

_MOST_PORTABLE_ROWS = 200
_PORTABLE_GAS = 0.1  # the greatest change of pressure, as a share of P
_CURVE_POINTS = 13
_CHART_ROWS = 18
_LABELS = {
    "Q": "Flow; blank to solve for it",
    "H": "Available head; blank to use the pump",
    "P_out": "Outlet pressure, if not P",
}
_METHOD = "P is the absolute static pressure at the inlet. The head is added at the row whose model is 'pump'."
_RANGE = "The range adds up the rows' published ones: see docs/sources.md. It is no confidence interval."


class _SolvedFlow(NamedTuple):
    """The flow that balances the head, for use while the cell of Q is blank."""

    value: Expr
    error: Expr
    warnings: Expr
    #: Gives another result of solving, such as one of the pump's curve, by its name.
    of_the_drive: Callable[[str], Expr]


def add_line_sheets(book: Book, solved: SolvedLine, arguments: Mapping[str, object], about: Mapping[str, str]) -> None:
    """Add a line's calculation sheet and its sheet of components."""
    if book.portable and len(solved.components) > _MOST_PORTABLE_ROWS:
        raise InputError(f"a portable line has at most {_MOST_PORTABLE_ROWS} components")
    has_gas = MACH.name in solved.rows[0].results
    if book.portable and has_gas and abs(solved.totals.get("dP_total")) > _PORTABLE_GAS * solved.totals.values["P"]:
        raise InputError(
            "the gas's pressure changes by over 10 %, and formulas cannot follow its density: leave out --portable"
        )
    if not solved.flow_given and not solved.curve:  # between two pressures, no head is added
        arguments = {"H": 0, **arguments}
    if solved.spends_its_head:
        solved = replace(solved, components=solved.components[1:], rows=solved.rows[1:])
    if _needs_its_inlet_pressure(solved, arguments):
        arguments = {**arguments, "P": _inlet_pressure(solved, arguments["P_out"])}
    _LineSheet(book, solved, arguments, about).add_results()


def _needs_its_inlet_pressure(solved: SolvedLine, arguments: Mapping[str, object]) -> bool:
    """The sheet's fluid is at one atmosphere while P is blank. That will not do for a gas, nor for a hot liquid."""
    values = solved.totals.values
    was_found = solved.flow_given and "P_out" in arguments and "P" not in arguments
    is_pumped = any(row.machine for row in solved.components)
    return was_found and not is_pumped and bool(given(values["P"]) or values["psat"] > ATMOSPHERE)


def _inlet_pressure(solved: SolvedLine, P_out: object) -> Parsed:
    """In the unit of P_out."""
    return Parsed(solved.totals.get("P_in"), unit=parse_argument(line_conditions.inputs["P_out"], P_out).unit)


def _doubts(solved: SolvedLine) -> str:
    texts = [f"{row.tag}: {row.doubts}" for row in solved.components if row.doubts]
    if solved.curve and solved.curve.doubts:
        texts.append(f"the pump curve: {solved.curve.doubts}")
    return "; ".join(texts)


class _LineSheet:
    """Creating it writes the inputs; `add_results` writes the rest."""

    def __init__(
        self, book: Book, solved: SolvedLine, arguments: Mapping[str, object], about: Mapping[str, str]
    ) -> None:
        self.book = book
        self.solved = solved
        self.form = Form(book, book.translate("Line"), "Pipe line", about, doubts=_doubts(solved))
        self.fluid = add_fluid_section(self.form, arguments, asks_psat=True)
        self.chart_row = self.form.row + 1
        self.form.add_section("Flow and pressures", "SI value")
        self.inputs = {
            name: self.form.add_input(spec, arguments.get(name), book.translate(_LABELS[name]))
            for name, spec in line_conditions.inputs.items()
        }
        densities = densities_in(solved.totals.values)
        self.pump = add_pump_section(self.form, solved.curve.converted(densities) if solved.curve else None)
        self.components = ComponentsSheet(
            book,
            [row.converted(densities) for row in solved.components],
            self.form.units,
            with_mach=MACH.name in solved.rows[0].results,
            about=about,
        )
        self.is_solving = self.inputs["Q"] == ""

    def add_results(self) -> None:
        flow, Q, line = self._plain_line() if self.book.portable else self._addin_line()
        totals = {"Q": Q} | self._add_totals(flow, line)
        pressures = self.components.show_results(line)
        next_row = self._put_headlines(totals)
        self.form.put_status(next_row, self.chart_row + 2, self._status(flow, line))

        point = (self.form.on_axis(FLOW, Q), self.form.on_axis(HEAD, totals["H"]))
        ends = [self.form.on_axis(HEAD, totals[name]) for name in ("H_low", "H_high")]
        self._put_curves(Q, point, ends, line.unchanged)
        self._put_pressures(totals["P_in"], pressures)
        self.form.finish(self.form.row + 1, self._references())

    def _add_totals(self, flow: _SolvedFlow, line: SheetCalculation) -> dict[str, Expr]:
        """Those after the flow. Returns their cells by name."""
        totals = {name: line[name] for name in LINE_RESULTS if name != "Q"}
        cells = {name: self.form.add_result(LINE_RESULTS[name], value) for name, value in totals.items()}
        remark = self.book.translate("fixed value") if self.book.portable else None
        for name, result in DUTY_FLOWS.items():
            cells[name] = self.form.add_result(result, if_(self.is_solving, flow.of_the_drive(name), DASH), remark)
        for name, result in self.solved.drive.results.items():
            is_pumped = self.is_solving & (self.inputs["H"] == "")
            cells[name] = self.form.add_result(result, if_(is_pumped, flow.of_the_drive(name), DASH), remark)
        return cells

    def _put_headlines(self, totals: Mapping[str, Expr]) -> int:
        """Returns the panel's first free row."""
        form, flow_given = self.form, self.solved.flow_given

        def ends_of(name: str) -> list[Expr]:
            return [totals[f"{name}_low"], totals[f"{name}_high"]]

        form.put_panel_title(7, "Result")
        form.put_named(8, "Q_m3h", in_unit(totals["Q"], FLOW, "m³/h"), "m³/h")
        form.put_named(10, "head", totals["H"], "m")
        percent = np.floor(100 * totals["share_without_range"] + 0.5)
        rest = if_(percent > 0, join("; ", percent, " % ", self.book.translate("of the loss has none")), "")
        form.put_headline(8, FLOW, totals["Q"], [] if flow_given else ends_of("Q"), rest)

        row, head = 10 if flow_given else 11, replace(HEAD, label="Head needed")
        is_gas_alone = MACH.name in self.solved.rows[0].results and all(one.model for one in self.solved.components)
        if not is_gas_alone:
            form.put_headline(row, head, totals["H"], ends_of("H"), rest)
            return row + 3
        form.put_headline(row, head, totals["H"])  # with no fan, its loss says more than its head
        form.put_headline(row + 2, LINE_RESULTS["dP"], totals["dP"], ends_of("dP"), rest)
        return row + 5

    def _put_pressures(self, P_in: Expr, pressures: Sequence[Expr]) -> None:
        P, psat = self.fluid.state["P"], self.fluid.state["psat"]
        row = self.chart_row + 4 + _CHART_ROWS
        put_pressure_chart(self.form, row, if_(isnumber(P), P, P_in), pressures, self.components.lengths(), psat)
        self.form.row = max(self.form.row, row + _CHART_ROWS - 2)

    def _references(self) -> list[str]:
        notes = [_METHOD, _RANGE]
        if self.solved.chosen:
            notes.append(Phrase("The bore was chosen as {size}, and is a fixed value.", size=self.solved.chosen))
        sources = dict.fromkeys(f"{row.model.source}." for row in self.solved.components if row.model)
        return [*map(self.book.translate, notes), *sources, self.book.translate(self.fluid.sources)]

    def _conditions(self) -> dict[str, Expr]:
        return {"rho": self.fluid.rho, "nu": self.fluid.nu, "P_out": self.inputs["P_out"], **self.fluid.state}

    def _as_arguments(self) -> dict[str, Expr]:
        """For the add-in, a gauge's P_out goes as that."""
        P_out = self.inputs["P_out"]
        on_a_gauge = join(with_a_point(P_out - ATMOSPHERE), " Pa(g)")
        fluid = self.fluid.as_arguments()
        outlet = if_(isnumber(P_out) & self.form.is_gauge["P_out"], on_a_gauge, P_out)
        return self._conditions() | fluid | {"P_out": outlet.labelled(Quantity("P_out", "As the add-in is given it"))}

    def _addin_line(self) -> tuple[_SolvedFlow, Expr, LineCalls]:
        """The solved flow, the cell of the flow in use, and the line at that flow, as calls to the add-in."""
        units = str(self.form.units) if self.book.units else None
        line = LineCalls(self.components.table, self._as_arguments(), units)
        H = self.inputs["H"]

        def solve(output: str) -> Expr:
            return if_(H != "", line.call(output, "H", H), line.call(output, "pump", self.pump.curve))

        flow = _SolvedFlow(iferror(solve("Q")), constant(""), constant(""), lambda name: iferror(solve(name)))
        Q = self._add_flow(flow, "solved")
        line.set_flow(Q, self.is_solving, solve("status"))
        return flow, Q, line

    def _plain_line(self) -> tuple[_SolvedFlow, Expr, LineFormulas]:
        """The same three, as plain formulas."""
        conditions = self._conditions() | {"is_gauge": self.form.is_gauge["P_out"]}
        flow = self._fixed_flow()
        Q = self._add_flow(flow, "fixed value")
        line = LineFormulas(self.solved.components, self.components.inputs, conditions | {"Q": Q})
        for component, loss in zip(self.solved.components, line.losses, strict=True):
            needed = [loss["dP"], loss.warnings] if loss else []
            self.book.working.add_pending(component.tag, *needed)
        return flow, Q, line

    def _fixed_flow(self) -> _SolvedFlow:
        """No plain formula can solve for the flow, so it is a value, flagged once any input changes."""
        if self.solved.flow_given:
            error = "Q is blank, and a portable workbook cannot solve for it"
            return _SolvedFlow(constant(""), constant(error), constant(""), lambda _: constant(DASH))
        watched = [*self.fluid.inputs, self.inputs["H"], self.inputs["P_out"], *self.pump.cells]
        watched += [cell for row in self.components.inputs for name, cell in row.items() if name != "tag"]
        value = constant(self.solved.totals.get("Q")).labelled(Quantity("Q", "Solved flow, a fixed value", "m³/s"))
        stale = "; the flow is a fixed value, and its inputs have changed: it is no longer the duty point"
        _, _, said = self.solved.drive.status.item().partition("warning: ")
        is_stale = any_changed(watched)

        def of_the_drive(name: str) -> Expr:
            return if_(is_stale, DASH, constant(self.solved.totals.get(name)))

        return _SolvedFlow(value, constant(""), if_(is_stale, stale, f"; {said}" if said else ""), of_the_drive)

    def _add_flow(self, flow: _SolvedFlow, remark: str) -> Expr:
        """Start the totals with the flow in use: the solved one, with a remark, or the one typed."""
        self.form.add_section("Totals")
        typed = if_(self.inputs["H"] == "", self.inputs["Q"], DASH)
        value = if_(self.is_solving, flow.value, typed)
        return self.form.add_result(LINE_RESULTS["Q"], value, if_(self.is_solving, self.book.translate(remark), ""))

    def _status(self, flow: _SolvedFlow, line: SheetCalculation) -> Expr:
        both_given = if_(~self.is_solving & (self.inputs["H"] != ""), "give Q or H, not both", "")
        error = first_error(
            [self.fluid.error, *self.form.unit_errors, both_given, if_(self.is_solving, flow.error, ""), line.error]
        )
        return status_formula(
            error, if_(self.is_solving, flow.warnings, ""), self.fluid.warnings, line.warnings, self.form.doubts
        )

    def _put_curves(self, Q: Expr, point: tuple[Expr, Expr], ends: Sequence[Expr], unchanged: Sequence[Expr]) -> None:
        last_flow = call("MAX", max, iferror(1.25 * Q, 0), self.pump.highest_flow * self._station_scales()[0])
        last_flow.labelled(Quantity("Qmax", "End of the curve", "m³/s"))
        trials = [(last_flow * step / (_CURVE_POINTS - 1)).labelled(LINE_RESULTS["Q"]) for step in range(_CURVE_POINTS)]
        flows, heads = self.book.working.add_curve(self.form.sheet.title, *point, Q, trials, unchanged)
        system = Curve(self.book.translate("System"), flows, heads)
        pump = Curve(self.book.translate("Pump"), *self._station_curve(), styles.GREEN, is_smooth=True)
        band = range_band(self.form, flows, heads, point, ends)
        self.form.put_chart(self.chart_row + 4, "System and pump", 9.5, point, band, system, pump)

    def _station_scales(self) -> tuple[Value, Value]:
        """The factors on one pump's flow and head: plain 1 unless the pump's row has columns for them."""
        for component, cells in zip(self.solved.components, self.components.inputs, strict=True):
            if component.machine and any(given(component.values[name]) for name in pump_station.inputs):
                return station_scales(cells)
        return 1, 1

    def _station_curve(self) -> tuple[list[Expr], list[Expr]]:
        """The points to plot: those typed in, or else those of all the pumps together, on the sheet of working."""
        flow_scale, head_scale = self._station_scales()
        if not isinstance(flow_scale, Expr) or not self.solved.curve:
            return self.pump.flows, self.pump.heads
        count = len(self.solved.curve.flows)
        flows = [cell * flow_scale for cell in self.pump.flows[:count]]
        heads = [cell * head_scale for cell in self.pump.heads[:count]]
        self.book.working.add_pending(self.book.translate("Pump curve"), *flows, *heads)
        for axis, label, cells in ((FLOW, "Flow of all the pumps", flows), (HEAD, "Head of all the pumps", heads)):
            self.book.working.add_row(replace(axis, label=label, unit=self.form.headline_unit(axis)), cells)
        return flows, heads
