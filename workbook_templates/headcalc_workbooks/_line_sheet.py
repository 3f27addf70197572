"""A line's workbook: a calculation sheet, and a sheet of its components."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
from openpyxl.utils import get_column_letter as letter
from openpyxl.worksheet.worksheet import Worksheet

from headcalc._balance import LINE_RESULTS, ROW_RESULTS, SETTING
from headcalc._line import Component, Solved, row_inputs
from headcalc._model import MODELS
from headcalc._quantities import Input, Quantity
from headcalc._reading import Parsed
from headcalc._steps import given
from headcalc._tables import Options

from . import _style as style
from ._beside import LINE_HEADERS
from ._book import Book, block
from ._drawing import Curve, add_chart
from ._engines import changed, findings, first, status
from ._fluid_block import fluid_block
from ._form import Form, cell_value, validate_input
from ._formula import Expr, call, if_, iferror, isnumber, join, lift
from ._headers import MODEL
from ._line_engines import LineCalls, LineFormulas
from ._results_sheet import FLOW_AXIS, OPERATING_POINT, axis_title, fluid_sources

_SPARE_ROWS = 8
_SPARE_MODELS = ("pipe_circular", "fitting_k", "valve_kv")
_POINTS = 13
_HEAD_AXIS = Quantity("H", "Head | Hauteur", "m")
_FORMATS = ("0.0", "0.0%", "0.0", "0.0", "0.000", "0")
_LABELS = {
    "Q": "Flow; blank to solve for it | Débit ; vide pour le calculer",
    "H": "Available head; blank to use the pump | Hauteur disponible ; vide pour la pompe",
    "P_out": "Outlet pressure, if not P | Pression en sortie, si autre que P",
    "psat": "Vapour pressure, if not the fluid's | Pression de vapeur, si autre que celle du fluide",
}


@cache
def model_choices(*more: str) -> Options:
    return Options.of("Models", "The choices of the model's cell.", "", dict.fromkeys([*sorted(MODELS), *more], ()))


def column_unit(spec: Input) -> str:
    return "mm" if spec.unit == "m" and spec.name not in ("L", "rise") else spec.unit


def _columns(components: Sequence[Component]) -> dict[str, Input]:
    """The inputs that need a column: all but the optional ones that no row gives."""
    return {
        name: spec
        for one in components
        for name, spec in row_inputs(one.model).items()
        if not spec.optional or spec.default is not None or given(one.values.get(name, np.nan))
    }


def _components(book: Book, components: Sequence[Component]) -> tuple[Worksheet, Expr, list[dict[str, Expr]]]:
    """The sheet, the range of its table, and for each component its cells in SI units."""
    specs = _columns([*components, *(Component("", MODELS[name]) for name in _SPARE_MODELS if not book.portable)])
    headers = [
        "tag",
        "model",
        *(f"{name} [{unit}]" if (unit := column_unit(spec)) else name for name, spec in specs.items()),
    ]
    widths: list[float] = [max(12, *(min(len(one.tag), 36) + 3 for one in components)), 24]
    widths += [
        26 if name == "fitting" else 15 if spec.named else max(8.5, len(header) + 1.0)
        for (name, spec), header in zip(specs.items(), headers[2:], strict=True)
    ]
    sheet = book.sheet(book.say("Components | Composants"), [*widths, 11, 8, 16, 15, 11, 12, 60], landscape=True)
    sheet.freeze_panes = "C2"
    for place, header in enumerate(headers + LINE_HEADERS, 1):
        book.put(sheet, f"{letter(place)}1", header, style.HEADING.but(align="center"))

    values, rows = [headers], []
    for row, one in enumerate([*components, *[None] * (0 if book.portable else _SPARE_ROWS)], 2):
        own = row_inputs(one.model) if one else {}
        texts = (one.tag, one.model.name if one.model else "pump") if one else (None, None)
        cells = {
            name: book.put(sheet, f"{at}{row}", text, style.TEXT_INPUT)
            for name, at, text in zip(("tag", "model"), "AB", texts, strict=True)
        }
        for place, name in enumerate(specs, 3):
            spec = own.get(name)
            value = cell_value(spec, Parsed(one.values[name]), column_unit(spec)) if one and spec else None
            cells[name] = book.put(
                sheet, f"{letter(place)}{row}", value, style.INPUT if spec or not book.portable else style.ROW
            )
            if spec and book.portable:
                validate_input(book, sheet, f"{letter(place)}{row}", spec)
        values.append([cell.value for cell in cells.values()])
        if one:
            rows.append(
                {"tag": cells["tag"], "model": cells["model"]}
                | {name: _si(spec, cells.get(name)) for name, spec in own.items()}
            )
    if not book.portable:
        validate_input(book, sheet, f"B2:B{len(values)}", MODEL, model_choices("pump"))
    return sheet, block(sheet, f"A1:{letter(len(headers))}{len(values)}", values), rows


def _si(spec: Input, cell: Expr | None) -> Expr:
    if cell is None or spec.named:
        return lift("") if cell is None else join(cell, "")
    number = cell / 1000 if column_unit(spec) != spec.unit else cell
    return if_(isnumber(cell), number, if_(cell == "", "" if spec.default is None else spec.default, "?")).named(spec)


def _pump_table(form: Form, solved: Solved) -> tuple[list[Expr], list[Expr], Expr]:
    """The cells of the flows and of the heads, and the table's range."""
    form.row += 1
    form.put(f"A{form.row}:E{form.row}", form.book.say("Pump curve | Courbe de la pompe"), style.BAND)
    top, points = form.row + 1, list(zip(*solved.curve, strict=True)) if solved.curve else []
    rows: list[tuple[Any, ...]] = [(float(f"{Q * 3600:.15g}"), float(H)) for Q, H in points]
    rows += [(None, None)] * max(6 - len(rows), 0)
    for at, header in zip("ABCDE", (None, None, "Q [m³/h]", "H [m]", None), strict=True):
        form.put(f"{at}{top}", header, style.HEADING.but(align="center"))
    flows, heads = (
        [form.put(f"{at}{row}", point[side], style.INPUT) for row, point in enumerate(rows, top + 1)]
        for side, at in enumerate("CD")
    )
    form.row = top + len(rows) + 1
    return flows, heads, block(form.sheet, f"C{top}:D{form.row - 1}", tuple(points))


def _fixed_flow(solved: Solved, watched: Sequence[Expr]) -> tuple[Expr, Expr, Expr]:
    """The flow that was solved for, its error and its warning: no plain formula can find it."""
    if solved.asked_Q:
        return lift(""), lift("Q is blank, and a portable workbook cannot solve for it"), lift("")
    stale = "; the flow is a fixed value, and its inputs have changed: it is no longer the duty point"
    label = Quantity("Q", "Solved flow, a fixed value | Débit calculé, valeur figée", "m³/s")
    return lift(solved.line.get("Q").item()).named(label), lift(""), if_(changed(watched), stale, "")


def line_workbook(book: Book, solved: Solved, values: Mapping[str, Any], about: Mapping[str, str]) -> None:
    form = Form(book, name := book.say("Line | Ligne"), book.say("Pipe line | Ligne de tuyauterie"), about)
    fluid = fluid_block(form, values)
    chart_row = form.row + 1
    form.section("Flow and pressures | Débit et pressions", "SI value | Valeur SI")
    asked = {key: form.input(spec, values.get(key), _LABELS[key]) for key, spec in SETTING.inputs.items()}
    flows, heads, pump = _pump_table(form, solved)
    sheet, table, cells = _components(book, solved.components)

    psat = if_(asked["psat"] != "", asked["psat"], if_(isnumber(fluid.psat), fluid.psat, "")).named(
        SETTING.inputs["psat"]
    )
    settings = {"rho": fluid.rho, "nu": fluid.nu, "P": fluid.P, "P_out": asked["P_out"], "psat": psat}
    solving = asked["Q"] == ""
    if book.portable:
        watched = [
            *fluid.inputs,
            asked["H"],
            asked["P_out"],
            *flows,
            *heads,
            *(cell for row in cells for key, cell in row.items() if key != "tag"),
        ]
        found, flow_error, flow_warning = _fixed_flow(solved, watched)
    else:
        calls = LineCalls(table, settings)

        def solve(output: str) -> Expr:
            return if_(asked["H"] != "", calls.call(output, "H", asked["H"]), calls.call(output, "pump", pump))

        found, (flow_error, said) = iferror(solve("Q")), findings(if_(solving, solve("status"), "ok"))
        several = "more than one flow balances the head"
        flow_warning = if_(
            isnumber(call("FIND", lambda word, text: text.index(word), several, said, numeric=False)),
            f"; {several}: this is the highest",
            "",
        )

    form.section("Totals | Totaux", "")
    remark = if_(solving, book.say("fixed value | valeur figée" if book.portable else "solved | calculé"), "")
    Q = form.result(LINE_RESULTS["Q"], if_(solving, found, asked["Q"]), remark)
    engine: LineCalls | LineFormulas
    if book.portable:
        engine = LineFormulas(solved.components, cells, settings | {"Q": Q, "gas": lift(0)})
    else:
        (engine := calls).at(Q)
    totals = {key: form.result(result, engine[key]) for key, result in LINE_RESULTS.items() if key != "Q"}

    left = len(table.value[0]) + 1
    looks = [*(style.NUMBER.but(format=format) for format in _FORMATS), style.ROW.but(size=9, align="left", wrap=True)]
    for row in range(len(table.value) - 1):
        results = (
            [*(getattr(engine.rows[row], key) for key in ROW_RESULTS), engine.statuses[row]]
            if isinstance(engine, LineFormulas)
            else [None] * len(looks)
        )
        for place, (value, look) in enumerate(zip(results, looks, strict=True), left):
            book.put(sheet, f"{letter(place)}{row + 2}", value, look)
        sheet.row_dimensions[row + 2].height = 26
    last = letter(left + len(looks) - 1)
    if isinstance(engine, LineCalls):
        book.put_array(sheet, f"{letter(left)}1:{last}{len(table.value)}", engine.call("rows"))
    style.colour_by_status(sheet, f"{last}2:{last}{len(table.value)}", f"{last}2")

    form.panel(7, "Result | Résultat")
    in_m3h = form.headline(8, FLOW_AXIS.label, iferror(Q * 3600).named(FLOW_AXIS), "m³/h", "Q_m3h")
    head = form.headline(10, "Head needed | Hauteur requise", iferror(totals["H"]).named(_HEAD_AXIS), "m", "head")
    both = if_(~solving & (asked["H"] != ""), "give Q or H, not both", "")
    error = first([fluid.error, both, if_(solving, flow_error, ""), engine.error])
    gas = fluid.gas_warning(totals["dP"], engine.warning)
    form.status(12, chart_row - 2, status(error, if_(solving, flow_warning, ""), fluid.warning, engine.warning, gas))

    assert flows[0].cell and flows[-1].cell
    pumped = call(
        "MAX",
        lambda _: max(cell.value or 0 for cell in flows),
        block(form.sheet, f"{flows[0].cell[1]}:{flows[-1].cell[1]}"),
    )
    reach = call("MAX", max, iferror(1.25 * Q, 0), pumped / 3600).named(
        Quantity("Qmax", "End of the curve | Fin de la courbe", "m³/s")
    )
    book.settle(name, reach)
    tried = [(reach * step / (_POINTS - 1)).named(LINE_RESULTS["Q"]) for step in range(_POINTS)]
    x, y = book.curve(
        f"{name}: {book.say('curve | courbe')}",
        in_m3h,
        head,
        Q,
        tried,
        engine.held if isinstance(engine, LineFormulas) else [],
    )
    form.panel(chart_row, "System and pump | Réseau et pompe")
    add_chart(
        form.sheet,
        f"G{chart_row + 1}",
        (8.7, 11),
        (axis_title(book, FLOW_AXIS), axis_title(book, _HEAD_AXIS)),
        Curve(book.say("System | Réseau"), x, y),
        Curve(book.say("Pump | Pompe"), flows, heads, "3A8F5A"),
        Curve(book.say(OPERATING_POINT), [in_m3h], [head], style.ORANGE),
    )
    method = (
        "P is the absolute static pressure at the inlet. The head is added at the row whose model is 'pump'."
        " | P est la pression statique absolue à l'entrée. La hauteur est fournie à la ligne de modèle « pump »."
    )
    sources = dict.fromkeys(f"{one.model.source}." for one in solved.components if one.model)
    form.finish(form.row + 1, [book.say(method), *sources, fluid_sources(book)])
