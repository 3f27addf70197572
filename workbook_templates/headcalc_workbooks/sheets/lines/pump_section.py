"""The pump's curve on a line's sheet."""

from itertools import chain, zip_longest
from typing import NamedTuple

import numpy as np

from headcalc.engine import Quantity, given, with_unit
from headcalc.lines import PumpCurve
from headcalc.parsing import find_unit
from headcalc_workbooks.formulas import Expr, call
from headcalc_workbooks.sheets.parts import FLOW, Form, as_typed, cell_range, styles

HEAD = Quantity("H", "Head", "m", measures="head")

_FEWEST_ROWS = 6


class PumpCells(NamedTuple):
    flows: list[Expr]
    heads: list[Expr]
    #: Every cell under the headers.
    cells: list[Expr]
    #: The whole table, as one range.
    curve: Expr
    #: In m³/s.
    highest_flow: Expr


def add_pump_section(form: Form, curve: PumpCurve | None) -> PumpCells:
    """One pump's curve, with blank rows if it has few points or none."""
    flow_unit = find_unit(form.headline_unit(FLOW), FLOW.kinds)
    head_unit = find_unit(form.headline_unit(HEAD), HEAD.kinds)
    units = {"Q": flow_unit, "H": head_unit, "NPSHr": head_unit, "efficiency": find_unit("%", ("ratio",))}
    columns = {"Q": curve.flows, "H": curve.heads, **curve.others} if curve else dict.fromkeys("QH", np.empty(0))
    letters = dict(zip(columns, "CD" if len(columns) == 2 else "BCDE", strict=False))

    band = form.row + 1
    header = band + 1
    last = header + max(len(columns["Q"]), _FEWEST_ROWS)
    form.put_label(f"A{band}:E{band}", "Pump curve", styles.BAND)
    headers = {letter: with_unit(name, units[name].symbol) for name, letter in letters.items()}
    for letter in "ABCDE":
        form.put(f"{letter}{header}", headers.get(letter), styles.CENTRED_HEADING)

    cells = {}
    for name, values in columns.items():
        numbers = [as_typed(value, units[name]) if given(value) else None for value in values]
        rows = zip_longest(range(header + 1, last + 1), numbers)
        cells[name] = [form.put(f"{letters[name]}{row}", number, styles.INPUT) for row, number in rows]
    form.row = last + 1

    first, *_, final = letters.values()
    flow_column = cell_range(form.sheet, f"{first}{header + 1}:{first}{last}", [cell.value or 0 for cell in cells["Q"]])
    table = cell_range(form.sheet, f"{first}{header}:{final}{last}", curve or ())
    highest_flow = call("MAX", max, flow_column) * flow_unit.factor
    return PumpCells(cells["Q"], cells["H"], list(chain.from_iterable(cells.values())), table, highest_flow)
