"""A network's three tables as they are written: headers with units, and a row of values under them for each part."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from headcalc.engine import Input, Parsed, densities_in, given, input_unit, with_unit
from headcalc.lines import CURVE_COLUMNS, PumpCurve
from headcalc.models import MODELS
from headcalc.networks import LINK_INPUTS, NODE_INPUTS, TO_FIND, SolvedNetwork, component_inputs
from headcalc.parsing import UnitSystem
from headcalc_workbooks.sheets.parts import as_typed, cell_value, column_unit, column_width

_SPARE_MODELS = ("pipe_circular", "fitting_k", "valve_kv")


class Column(NamedTuple):
    header: str
    width: float
    cells: list[object]
    is_text: bool = False


def _numbers(spec: Input, unit: str, values: np.ndarray) -> Column:
    in_unit = input_unit(spec, unit)
    header = with_unit(spec.name, unit)
    return Column(header, max(9, len(header) + 1), [as_typed(x, in_unit) if given(x) else None for x in values])


def _flows(spec: Input, solved: SolvedNetwork, volumes: np.ndarray, units: UnitSystem) -> Column:
    """A compressed gas's go by mass, which holds at any pressure."""
    if solved.system.gas and not units.for_duct:
        return _numbers(spec, "lb/h" if units.name == "us" else "kg/h", volumes * solved.system.rho)
    return _numbers(spec, spec.unit_in(units), volumes)


def link_columns(solved: SolvedNetwork, units: UnitSystem) -> list[Column]:
    system, rows = solved.system, solved.system.rows
    count = len(rows.tags)
    spare = {name: spec for model in _SPARE_MODELS for name, spec in component_inputs(MODELS[model]).items()}
    specs = {name: spec for name, spec in spare.items() if name in ("D", "L", "roughness", "K", "Kv", "count")}
    cells: dict[str, list[object]] = {name: [None] * count for name in specs}
    densities = densities_in(vars(system.inlet.steps))
    for positions, component in rows.groups:
        values = (component.converted(densities) if component.model else component).values
        for name, spec in component_inputs(component.kind).items():
            for position, value in zip(positions, values[name], strict=True):
                if given(value) and value != spec.default:
                    unit = _unit(specs.setdefault(name, spec), units)
                    cells.setdefault(name, [None] * count)[position] = cell_value(spec, Parsed(value), unit)

    Q_set = np.full(count, np.nan)
    Q_set[system.graph.first] = system.Q_set
    columns = [_texts("tag", rows.tags), _texts("from", rows.starts), _texts("to", rows.ends)]
    columns.append(_texts("model", rows.models))
    for name, spec in specs.items():
        header = with_unit(name, _unit(spec, units))
        columns.append(Column(header, min(column_width(spec), 36), cells[name], is_text=bool(spec.to_name)))
    closed = _texts("closed", np.select([rows.closed, rows.closed_backwards], ["yes", "backwards"], "").tolist())
    return [*columns, _texts("curve", rows.curves), _flows(LINK_INPUTS["Q_set"], solved, Q_set, units), closed]


def _unit(spec: Input, units: UnitSystem) -> str:
    return _gauge_unit(units) if spec.name == "P_set" else column_unit(spec, str(units))


def _gauge_unit(units: UnitSystem) -> str:
    return units.unit("pressure", gauge=True) or ""


def _texts(header: str, cells: Collection[object]) -> Column:
    width = min(max(len(str(cell)) for cell in [header, *cells]), 36) + 3
    return Column(header, width, [cell or None for cell in cells], is_text=True)


def node_columns(solved: SolvedNetwork, units: UnitSystem) -> list[Column]:
    """Every node is listed. Pressures are a gauge's."""
    system, count = solved.system, len(solved.names)

    def pressures(name: str) -> Column:
        return _numbers(NODE_INPUTS[name], _gauge_unit(units), system.as_a_gauge_reads(name)[:count])

    P = pressures("P")
    for position in np.flatnonzero(system.nodes.sought):
        P.cells[position] = TO_FIND
    elevation, head = (
        _numbers(NODE_INPUTS[name], NODE_INPUTS[name].unit_in(units), system.listed(name)[:count])
        for name in ("elevation", "head")
    )
    demands = np.where(given(system.listed("demand")), system.demands, np.nan)[:count]
    demand = _flows(NODE_INPUTS["demand"], solved, demands, units)
    return [_texts("node", solved.names), elevation, demand, P, head, pressures("P_min")]


def pump_columns(solved: SolvedNetwork, curves: Mapping[str, PumpCurve], units: UnitSystem) -> list[Column]:
    converted = [curve.converted(densities_in(vars(solved.system.inlet.steps))) for curve in curves.values()]
    points = [{"Q": curve.flows, "H": curve.heads, **curve.others} for curve in converted]
    columns = [_texts("curve", [name for name, curve in curves.items() for _ in curve.flows])]
    for name, spec in CURVE_COLUMNS.items():
        values = [x for own in points for x in own.get(name, np.full(len(own["Q"]), np.nan))]
        columns.append(_numbers(spec, "%" if name == "efficiency" else spec.unit_in(units), np.array(values)))
    return columns
