"""One model's results sheet."""

from collections.abc import Mapping
from typing import Any

from headcalc._model import Model
from headcalc._quantities import Quantity

from . import _style as style
from ._book import Book
from ._drawing import Curve, add_chart, add_sketch
from ._engines import Calls, Formulas, first, status
from ._fluid_block import fluid_block
from ._form import PANEL_PIXELS, Form
from ._formula import DASH, Expr, if_, iferror, isnumber

FLOW_AXIS = Quantity("Q", "Flow | Débit", "m³/h")
LOSS_AXIS = Quantity("dP", "Pressure loss | Perte de pression", "bar")
OPERATING_POINT = "Operating point | Point de fonctionnement"
OVERFLOW = "the inputs are too large or too small to compute with"
_POINTS = 16  # from no flow to one and a half times the flow


def fluid_sources(book: Book) -> str:
    return book.say(
        "Water: IAPWS-IF97 and IAPWS 2008. Oil: ASTM D341 and D1250. Other named fluids: CoolProp."
        " | Eau : IAPWS-IF97 et IAPWS 2008. Huile : ASTM D341 et D1250. Autres fluides : CoolProp."
    )


def axis_title(book: Book, axis: Quantity) -> str:
    return f"{book.say(axis.label)} [{axis.unit}]"


def _regime(book: Book, Re: Expr) -> Expr:
    words = [book.say(word) for word in ("Laminar | Laminaire", "Critical | Critique", "Turbulent")]
    return if_(isnumber(Re), if_(Re == 0, DASH, if_(Re <= 2000, words[0], if_(Re < 4000, words[1], words[2]))), DASH)


def results_sheet(
    book: Book, name: str, model: Model, values: Mapping[str, Any], about: Mapping[str, str], local_names: bool = False
) -> dict[str, Expr]:
    """Add the sheet for one case. Returns the cells of its results, by name."""
    form = Form(book, name, book.say(model.title), about, local_names)
    fluid = fluid_block(form, values)
    inputs = {"rho": fluid.rho, "nu": fluid.nu}

    geometry_row = form.row + 1
    form.section("Geometrical characteristics | Caractéristiques géométriques", "SI value | Valeur SI")
    for key, spec in model.inputs.items():
        if key not in inputs and not spec.is_reading:
            inputs[key] = form.input(spec, values.get(key))
    flows = [
        model.results["G"],
        *(result for result in model.results.values() if result.unit == "m/s" and result.name != "w_ref"),
    ]
    flow_row = form.row
    form.row += len(flows)
    if readings := [spec for spec in model.inputs.values() if spec.is_reading]:
        form.section("Your own chart readings (optional) | Vos lectures de diagramme (facultatif)", "")
        for spec in readings:
            label = book.say(spec.label).rpartition(",")[0] + (f" ({spec.diagram})" if spec.diagram else "")
            inputs[spec.name] = form.input(spec, values.get(spec.name), label)

    engine = Formulas(model, inputs) if book.portable else Calls(model, inputs)
    results_row = form.row = max(form.row, geometry_row + 11)
    form.section("Complementary results | Résultats complémentaires", "Diagram | Diagramme")
    rows = [
        result
        for result in model.results.values()
        if result not in flows and result.name not in ("dP", "dH", "w_ref", "zeta")
    ]
    cells = {result.name: form.result(result, engine[result.name], result.diagram or None) for result in rows}
    cells["dP"] = form.result(model.results["dP"], engine["dP"])
    end_row, form.row = max(form.row, results_row + 17), flow_row
    for result in flows:
        cells[result.name] = form.result(
            result, engine[result.name], _regime(book, cells[result.reynolds]) if result.reynolds else None
        )

    form.panel(7, "Result | Résultat")
    loss = engine["dP"] if book.portable else engine.call("dP")  # type: ignore[union-attr]
    in_bar = form.headline(
        8, "Pressure loss ΔP | Perte de pression ΔP", iferror(loss / 1e5).named(LOSS_AXIS), "bar", "dP_bar"
    )
    cells["dH"] = form.headline(10, "Head loss ΔH | Perte de charge ΔH", engine["dH"], "m", "dH")
    error = first([fluid.error, engine.error, if_(isnumber(cells["dP"]), "", OVERFLOW)])
    gas = fluid.gas_warning(cells["dP"], engine.warning)
    cells["status"] = form.status(12, geometry_row - 2, status(error, fluid.warning, engine.warning, gas))
    form.panel(geometry_row, "Sketch | Schéma")
    add_sketch(form.sheet, model.sketch, f"G{geometry_row + 1}", PANEL_PIXELS)

    Q = inputs["Q"]
    in_m3h = iferror(Q * 3600).named(FLOW_AXIS)
    book.settle(name, in_m3h)
    flows_tried = [iferror(Q * step / 10).named(model.inputs["Q"]) for step in range(_POINTS)]
    held = [engine.refused] if isinstance(engine, Formulas) else []
    x, y = book.curve(f"{name}: {book.say('curve | courbe')}", in_m3h, in_bar, Q, flows_tried, held)
    form.panel(results_row + 1, "Loss against flow | Perte en fonction du débit")
    add_chart(
        form.sheet,
        f"G{results_row + 2}",
        (8.7, 8.8),
        (axis_title(book, FLOW_AXIS), axis_title(book, LOSS_AXIS)),
        Curve("ΔP", x, y),
        Curve(book.say(OPERATING_POINT), [in_m3h], [in_bar], style.ORANGE),
    )
    page = book.say("Limits and origin of the chart values: HeadCalc, | Limites et origine des diagrammes : HeadCalc,")
    form.finish(end_row + 1, [f"{model.source}.", f"{page} docs/models/{model.name}.md.", fluid_sources(book)])
    return cells
