"""`Form`: a one-page calculation sheet, with a title block, rows of inputs and results, and a panel on the right."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

import headcalc
from headcalc.engine import (
    HEAT_LOAD,
    NEEDS_A_GAS,
    Densities,
    Input,
    Options,
    Parsed,
    Quantity,
    density_factor,
    parse_argument,
    with_unit,
)
from headcalc.locale import Phrase
from headcalc.parsing import unit_system
from headcalc_workbooks.formulas import (
    DASH,
    Expr,
    as_expr,
    constant,
    if_,
    iferror,
    in_unit,
    isnumber,
    join,
    option_position,
    si_value,
    significant,
    starts_with,
)
from headcalc_workbooks.tables import TO_CHECK, without_flags

from . import styles
from .book import Book
from .charts import Curve, add_chart
from .inputs import cell_value, offer_choices, validate_input
from .number_formats import ALL_DIGITS, HEADLINE_DIGITS, keep_digits, number_format
from .unit_lists import unit_options, unit_to_show, units_to_offer

#: The fields of the title block, with their labels.
TITLE_BLOCK = {
    "project": "Project",
    "tag": "Tag",
    "revision": "Revision",
    "prepared": "Prepared by",
    "checked": "Checked by",
}
PANEL_PIXELS = 330
FLOW = Quantity("Q", "Flow", "m³/s")

_WIDTHS = [46, 9, 17, 9.5, 13.5, 1.5, 17, 20, 10, 3, 14, 8]
_PANEL_CENTIMETRES = 8.7
#: In SI units, a headline below this is what is left of a solved 0.
_ROUNDING = 1e-8
#: For each field of the title block, the cell of its label and the cells of its text.
_TITLE_CELLS = {
    "project": ("A3", "B3:E3"),
    "tag": ("A4", "B4:E4"),
    "revision": ("A5", "B5:E5"),
    "prepared": ("G3", "H3:I3"),
    "checked": ("G4", "H4:I4"),
}
#: Defined names ignore case, so these would be taken for out_F0 and out_dH.
_RENAMED = {"out_f0": "out_f0_hole", "out_Dh": "out_Dh_hydraulic"}


class Form:
    """Rows run down columns A to E: designation, symbol, value, unit, and a remark. The panel is G to I.

    Where the page shows a result in another unit, column K, which is not printed, has it in that of its defined name.

    Each `add_` method writes at `row`, and moves it on. Labels are given in English, and translated here.
    """

    def __init__(
        self, book: Book, name: str, title: str, about: Mapping[str, str], local_names: bool = False, doubts: str = ""
    ) -> None:
        """`about` has the texts of the `TITLE_BLOCK`. With `local_names`, defined names belong to this sheet.

        `doubts` are those of the table that it comes from. They stay in its status until the user clears their cell.
        """
        self.book = book
        self.sheet = book.add_sheet(name, _WIDTHS)
        self.row = 6
        #: The fluid's section sets these three, for the rows after it.
        self.units = unit_system(book.units)
        self.densities = Densities(DASH, DASH)
        #: For a heat load, the joules that a kilogram carries, and over how many kelvins.
        self.heat_carried = (np.nan, np.nan)
        #: The reasons why an input's unit cannot be converted.
        self.unit_errors: list[Expr] = []
        #: By the name of an absolute pressure, whether it is typed as a gauge's.
        self.is_gauge: dict[str, Expr] = {}
        self._local_names = local_names
        #: By their count of significant digits.
        self._number_cells: dict[int, list[str]] = {ALL_DIGITS: [], HEADLINE_DIGITS: []}
        self._write_title_block(title, about)
        #: As warnings are in a status formula.
        self.doubts = self._write_doubts(without_flags(doubts)) if doubts else constant("")

    def _write_doubts(self, doubts: str) -> Expr:
        self.put_label("A2", TO_CHECK, styles.ROW)
        cell = self.put("B2:I2", doubts, styles.TEXT_INPUT.but(wrap=True, size=9))
        self.sheet.row_dimensions[2].height = 13 * (2 + len(doubts) // 120)
        return if_(cell == "", "", join("; ", cell))

    def _write_title_block(self, title: str, about: Mapping[str, str]) -> None:
        self.put_label("A1:I1", title, styles.TITLE)
        self.sheet.row_dimensions[1].height = 28
        for key, (label_cell, text_cells) in _TITLE_CELLS.items():
            self.put_label(label_cell, TITLE_BLOCK[key], styles.ROW)
            self._define_name(f"doc_{key}", self.put(text_cells, about.get(key), styles.TEXT_INPUT))
        version = f"{headcalc.__version__} (portable)" if self.book.portable else headcalc.__version__
        self.put_label("G5", "HeadCalc version", styles.ROW)
        self.put("H5:I5", version, styles.ROW.but(align="left"))

    def put(self, where: str, value: object, look: styles.Look) -> Expr:
        return self.book.put(self.sheet, where, value, look)

    def put_label(self, where: str, label: str, look: styles.Look) -> None:
        self.put(where, self.book.translate(label), look)

    def _put_number(self, where: str, value: Expr, look: styles.Look, digits: int = ALL_DIGITS) -> Expr:
        self._number_cells[digits].append(where.partition(":")[0])
        return self.put(where, value, look.but(format=number_format(value.value, digits)))

    def _define_name(self, name: str, target: Expr) -> None:
        self.book.define_name(_RENAMED.get(name, name), target, self._local_names)

    def add_section(self, title: str, last_heading: str = "") -> None:
        """A blank row, a band with the title, and the columns' headings."""
        band = self.row + 1
        self.put_label(f"A{band}:E{band}", title, styles.BAND)
        self.put_label(f"A{band + 1}", "Designation", styles.HEADING)
        for letter, heading in zip("BCDE", ("Symbol", "Value", "Unit", last_heading), strict=True):
            self.put_label(f"{letter}{band + 1}", heading, styles.CENTRED_HEADING)
        self.row = band + 2

    def _start_row(self, designation: str, symbol: str) -> int:
        row = self.row
        self.put(f"A{row}", designation, styles.ROW)
        self.put(f"B{row}", symbol, styles.CENTRED)
        self.row += 1
        return row

    def add_choice(self, spec: Input, options: Options, chosen: object) -> Expr:
        """A row with a drop-down list. Returns the text in it."""
        row = self._start_row(self.book.translate(spec.label), "")
        cell = self.put(f"C{row}:E{row}", chosen, styles.INPUT.but(align="center"))
        offer_choices(self.book, self.sheet, f"C{row}", options)
        self._define_name(f"in_{spec.name}", cell)
        return join(cell, "")  # LibreOffice would hand a blank cell over as 0

    def add_input(self, spec: Input, argument: object, designation: str | None = None) -> Expr:
        """An input's row. Returns its SI value: "" if it is blank, and text if it is not a number.

        A `designation`, already translated, replaces the input's label.
        """
        if spec.options:
            return self.add_choice(spec, spec.options, cell_value(spec, argument, ""))
        if spec.to_name:
            return self._add_text(spec, cell_value(spec, argument, ""))
        parsed = parse_argument(spec, argument)
        if spec.given_kinds[int(parsed.given_as or 0)] == HEAT_LOAD:
            designation, parsed = self._as_a_mass_flow(spec, parsed)
        row = self._start_row(designation or self.book.translate(spec.label), spec.symbol)
        unit = unit_to_show(spec, parsed, self.units if self.book.units else None)
        offered = units_to_offer(spec, unit)

        value = cell_value(spec, parsed, unit)
        has_many_digits = isinstance(value, float) and float(f"{value:.9g}") != value  # it has been converted
        cell = self.put(f"C{row}", value, styles.INPUT)
        if has_many_digits:
            self._number_cells[ALL_DIGITS].append(f"C{row}")
        validate_input(self.book, self.sheet, f"C{row}", spec)
        self._define_name(f"in_{spec.name}", cell)
        if offered:
            unit_cell = self.put(f"D{row}", unit, styles.INPUT.but(align="center"))
            converted = self._convert(spec, cell, self._offer_units(f"D{row}", unit_cell, offered, spec.name), offered)
        else:
            unit_cell = self.put(f"D{row}", unit or None, styles.CENTRED)
            converted = cell

        unreadable = join("? ", join(cell, " ", unit_cell))  # never a number: the text's decimal mark is unknown
        formula = si_value(spec, cell, iferror(converted, unreadable), unreadable)
        return self.put(f"E{row}", formula, styles.NUMBER.but(size=9, colour=styles.GREY))

    def _add_text(self, spec: Input, text: object) -> Expr:
        """A free text takes two rows."""
        row = self.row
        self.put_label(f"A{row}:A{row + 1}", spec.label, styles.ROW)
        cell = self.put(f"B{row}:E{row + 1}", text, styles.TEXT_INPUT.but(wrap=True, size=9))
        self.row += 2
        self._define_name(f"in_{spec.name}", cell)
        return join(cell, "")

    def _as_a_mass_flow(self, spec: Input, load: Parsed) -> tuple[str, Parsed]:
        """No formula has the heat capacity, so a heat load is converted now. Returns the row's designation too."""
        capacity, dT = self.heat_carried
        designation = Phrase("Flow; as written, {kW:.4g} kW over {dT:.3g} K", kW=load.values / 1000, dT=dT)
        flow = Parsed(load.values / capacity, unit="kg/h", given_as=np.int8(spec.kinds.index("mass flow")))
        return self.book.translate(designation), flow

    def _offer_units(self, where: str, unit_cell: Expr, offered: Options, name: str) -> Expr:
        """Give a unit's cell its drop-down list. Returns the position of the unit chosen."""
        offer_choices(self.book, self.sheet, where, offered)
        self._define_name(f"unit_{name}", unit_cell)
        return option_position(unit_cell, offered)

    def _convert(self, spec: Input, cell: Expr, chosen: Expr, offered: Options) -> Expr:
        """The number in a cell, converted from the unit at a position in the list."""
        converted: Expr = cell * offered(chosen, "factor")
        if offered.columns["offset"].any():
            converted = converted + offered(chosen, "offset")
            self.is_gauge[spec.name] = iferror(offered(chosen, "offset") > 0, False)
        if not offered.columns["kind"].any():
            return converted
        kind = offered(chosen, "kind")
        factors = [density_factor(spec.kinds[0], other, self.densities) for other in spec.kinds[1:]]
        if "standard flow" in spec.kinds:
            lacks_gas = (kind == spec.kinds.index("standard flow")) & ~isnumber(self.densities.normal)
            self.unit_errors.append(iferror(if_(lacks_gas, f"{spec.name} is {NEEDS_A_GAS}", ""), ""))
        return as_expr(converted * np.select([kind == n for n in range(1, len(spec.kinds))], factors, 1))

    def add_result(self, result: Quantity, value: Expr, remark: Expr | str | None = None) -> Expr:
        """A result's row. Returns the cell that has it in SI units."""
        row = self._start_row(self.book.translate(result.label), result.symbol)
        unit = result.unit_in(self.units)
        if unit == result.unit:
            cell = self._put_number(f"C{row}", value, styles.NUMBER)
            self._define_name(f"out_{result.name}", cell)
        else:
            cell = self.put_named(row, result.name, value, result.unit)
            self._put_number(f"C{row}", in_unit(cell, result, unit), styles.NUMBER)
        self.put(f"D{row}", unit or None, styles.CENTRED)
        self.put(f"E{row}", remark, styles.CENTRED.but(size=9))
        return cell

    def put_named(self, row: int, name: str, value: Expr, unit: str) -> Expr:
        """A value beside the page, in the cell named out_`name`."""
        self.put_label("K7", "Values of the defined names", styles.FAINT)
        cell = self._put_number(f"K{row}", value, styles.FAINT.but(align="right"))
        self.put(f"L{row}", unit, styles.FAINT)
        self._define_name(f"out_{name}", cell)
        return cell

    def headline_unit(self, quantity: Quantity) -> str:
        """The unit of a headline or of a chart's axis: metric, unless the workbook has a system."""
        return quantity.unit_in(self.units if self.book.units else replace(self.units, name="metric"))

    def put_panel_title(self, row: int, title: str) -> None:
        self.put_label(f"G{row}:I{row}", title, styles.BAND)

    def put_headline(
        self, row: int, quantity: Quantity, value: Expr, ends: Sequence[Expr] = (), remark: Expr | str = ""
    ) -> None:
        """A large figure in the panel, two rows high, with a drop-down list for its unit. `value` is in SI units.

        The `ends` of its published range take a third row, with any `remark`.
        """
        name = f"headline_{quantity.name}"
        unit = self.headline_unit(quantity)
        offered = unit_options(quantity.kinds[:1], unit)
        self.put_label(f"G{row}:G{row + 1}", quantity.label, styles.HEADLINE.but(size=10, align="left", wrap=True))
        unit_cell = self.put(f"I{row}:I{row + 1}", unit, styles.INPUT.but(size=12, bold=True, align="center"))
        chosen = self._offer_units(f"I{row}", unit_cell, offered, name)
        factor = offered(chosen, "factor")
        figure = iferror(if_(abs(value) < _ROUNDING, 0, value) / factor)
        shown = self._put_number(f"H{row}:H{row + 1}", figure, styles.HEADLINE, HEADLINE_DIGITS)
        self._define_name(f"out_{name}", shown)
        if ends:
            low, high = (significant(end / factor, HEADLINE_DIGITS) for end in ends)
            heading, to, none = map(self.book.translate, ("Published range", "to", "No published range"))
            words = iferror(join(f"{heading}: ", low, f" {to} ", high, " ", unit_cell, remark), none)
            cell = self.put(f"G{row + 2}:I{row + 2}", words, styles.HEADLINE.but(size=8, bold=False, align="center"))
            self._define_name(f"out_{name}_range", cell)

    def on_axis(self, quantity: Quantity, value: Expr) -> Expr:
        """A value in SI units as a chart plots it, labelled for its axis."""
        unit = self.headline_unit(quantity)
        plotted = iferror(value) if unit == quantity.unit else in_unit(value, quantity, unit)
        return plotted.labelled(replace(quantity, unit=unit))

    def put_status(self, row: int, last_row: int, status: Expr) -> Expr:
        """The verdict in a word, over the status in full."""
        cell = self.put(f"G{row + 1}:I{last_row}", status, styles.Look(size=9, align="left", wrap=True))
        valid, warning, error = map(self.book.translate, ("Valid", "Warning", "Error"))
        verdict = if_(cell == "ok", valid, if_(starts_with(cell, "warning"), warning, error))
        self.put(f"G{row}:I{row}", verdict, styles.Look(size=12, bold=True, align="left"))
        styles.colour_by_status(self.sheet, f"G{row}:I{last_row}", f"$G${row + 1}")
        self._define_name("out_status", cell)
        return cell

    def put_chart(self, row: int, title: str, centimetres: float, point: tuple[Expr, Expr], *curves: Curve) -> None:
        """Curves with the operating `point`, whose two labels title the axes, in a chart of that height."""
        x, y = point
        assert x.label and y.label
        marker = Curve(self.book.translate("Operating point"), [x], [y], styles.ORANGE)
        self.put_curves(row, title, centimetres, (x.label, y.label), *curves, marker)

    def put_curves(self, row: int, title: str, centimetres: float, axes: Sequence[Quantity], *curves: Curve) -> None:
        self.put_panel_title(row, title)
        x, y = (with_unit(self.book.translate(axis.label), axis.unit) for axis in axes)
        add_chart(self.sheet, f"G{row + 1}", (_PANEL_CENTIMETRES, centimetres), (x, y), *curves)

    def finish(self, row: int, references: Sequence[str | Expr]) -> None:
        """Write the references from a row on, and set the print area: one page."""
        for above in range(2, row + 1):
            self.sheet.row_dimensions[above].height = self.sheet.row_dimensions[above].height or 17
        self.put_label(f"A{row}:I{row}", "References", styles.BAND)
        for reference in references:
            row += 1
            self.put(f"A{row}:I{row}", reference, styles.NOTE)
            lines = 1 + len(reference) // 170 if isinstance(reference, str) else 1
            self.sheet.row_dimensions[row].height = 13 * lines + 2
        for digits, cells in self._number_cells.items():
            keep_digits(self.sheet, cells, digits)
        self.sheet.print_area = f"A1:I{row}"
        self.sheet.page_setup.fitToHeight = 1
