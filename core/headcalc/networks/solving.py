"""A network, from a caller's arguments to the results."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np

from headcalc.engine import HEAT_LOAD, Argument, Numbers, Objects, Outcome, Result, Texts, as_literal, given
from headcalc.errors import InputError
from headcalc.fluids import fluid_state, without_descriptions
from headcalc.lines import (
    LINE_INPUTS,
    Inlet,
    PumpCurve,
    filled_arguments,
    inlet_of,
    parse_line_inputs,
    parse_pump_curve,
)
from headcalc.parsing import ATMOSPHERE, is_in_us_units, quoted, unit_system

from .nodes import Nodes, parse_nodes
from .quantities import FLUID_INPUTS, LINK_INPUTS
from .results import Findings, SolvedNetwork, check_inputs, results_of
from .rows import Rows, names_in, parse_rows
from .solver import designed, first_state, settled, unknown_of
from .system import System

_MOST_SUPPLY_PRESSURES = 8


def solve_network(
    rows: Rows, nodes: Nodes, curves: Mapping[str, PumpCurve], fluid: Mapping[str, object], units: str | None = None
) -> SolvedNetwork:
    """The fluid's properties are those at its own P, or else at the highest that a node has or needs.

    `units` is the system of the statuses.
    """
    fluid = dict(without_descriptions(filled_arguments(FLUID_INPUTS, fluid)))
    P = _highest_pressure(nodes)
    for _ in range(_MOST_SUPPLY_PRESSURES):
        solved = _solved(rows, nodes, curves, _fluid_at(P, fluid, rows), units)
        system, found = solved.system, np.nanmax(solved.nodes.values["P"])
        follows_the_supply = system.gas and nodes.sought.any() and not system.has_volumes and "P" not in fluid
        if not follows_the_supply or abs(found / system.conditions["P"] - 1) < 1e-4:
            break
        P = found
    return solved


def _highest_pressure(nodes: Nodes) -> float | None:
    """None if there are only tanks."""
    pressures = np.append(nodes.values["P"], nodes.values["P_min"] if nodes.sought.any() else [])
    if not given(pressures).any():
        return None
    return float(max(np.nanmax(pressures), ATMOSPHERE * given(nodes.values["head"]).any()))


def has_its_own_pressure(fluid: Mapping[str, object]) -> bool:
    """That of a saturated fluid follows from its temperature."""
    return "P" in fluid or ("T" in fluid and "saturated" in str(fluid.get("fluid", "")).lower())


def _fluid_at(P: float | None, fluid: Mapping[str, object], rows: Rows) -> Inlet:
    kinds = rows.Q_set.given_as
    has_loads = kinds is not None and np.any(kinds == LINK_INPUTS["Q_set"].given_kinds.index(HEAT_LOAD))
    arguments = {"Q": "1 kW" if has_loads else 1.0, "P": None if has_its_own_pressure(fluid) else P, **fluid}
    inputs = parse_line_inputs({name: value for name, value in arguments.items() if value is not None})
    if inputs.shape:
        raise InputError("a network's fluid takes single values")
    with np.errstate(all="ignore"):
        inlet = inlet_of(inputs.values)
    outcome = Outcome((), {}, LINE_INPUTS | fluid_state.results, {}, inputs.problems)
    outcome.record([name for name in outcome.quantities if hasattr(inlet.steps, name)], [inlet.steps])
    if outcome.failed:
        raise InputError(outcome.status.item().removeprefix("error: ").replace("Q is a heat", "Q_set is a heat"))
    return inlet


def _solved(
    rows: Rows, nodes: Nodes, curves: Mapping[str, PumpCurve], inlet: Inlet, units: str | None
) -> SolvedNetwork:
    with np.errstate(all="ignore"):
        system = System(rows, nodes, curves, inlet)
        shown_in = unit_system(units, system.rho, system.conditions["P"])
        findings = Findings(len(rows.tags), shown_in)
        check_inputs(system, findings)
        findings.raise_first_error(rows.tags)
        if not system.pumps or not all(pump.station for pump in system.pumps):
            for name in sorted(curves.keys() - set(rows.curves)):
                inlet.steps.warn(np.True_, as_literal(f"no pump names the curve {quoted(name)}"))
        unknown = unknown_of(system)
        start = first_state(system)
        state = designed(start, unknown) if unknown else settled(start)
        return results_of(state, unknown, findings, shown_in)


def _as_dictionaries(outcome: Outcome, statuses: Objects) -> list[dict[str, Numbers | Texts]]:
    columns = {name: outcome.output(name).tolist() for name in outcome.results} | {"status": statuses.tolist()}
    return [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]


class NetworkResult(Result):
    """A network's status, its `rows` and `nodes`; and for a design, its head `H` and the `index` circuit."""

    H: float
    dP: float
    Q: float

    def __init__(self, solved: SolvedNetwork) -> None:
        super().__init__(solved.totals)
        self._solved = solved

    @cached_property
    def rows(self) -> list[dict[str, Numbers | Texts]]:
        """A dictionary for each row given, in order. Q is negative where the flow runs from `to` to `from`."""
        rows = self._solved.system.rows
        results = _as_dictionaries(self._solved.rows, self._solved.row_statuses)
        named = zip(rows.tags, rows.models.tolist(), results, strict=True)
        return [{"tag": tag, "model": model, **own} for tag, model, own in named]

    @cached_property
    def nodes(self) -> dict[str, dict[str, Numbers | Texts]]:
        """By name. Q is what leaves the network there, and is negative at a supply."""
        results = _as_dictionaries(self._solved.nodes, self._solved.node_statuses)
        return dict(zip(self._solved.names, results, strict=True))

    @cached_property
    def index(self) -> list[str]:
        """The nodes along the path that governs."""
        return [stop.node for stop in self._solved.index() if stop.node]


def parse_curves(pumps: object) -> dict[str, PumpCurve]:
    """By name; one curve alone has the name ""."""
    if pumps is None:
        return {}
    named = pumps if isinstance(pumps, Mapping) else {"": pumps}
    curves = {}
    for name, points in zip(names_in(named), named.values(), strict=True):
        try:
            curves[name] = parse_pump_curve(points)
        except InputError as error:
            raise InputError(f"curve {quoted(name)}: {error}" if name else str(error)) from None
    return curves


def network(
    rows: Iterable[Mapping[str, object]],
    nodes: Sequence[Mapping[str, object]] | Mapping[object, Mapping[str, object]],
    *,
    pumps: Mapping[str, Argument | Sequence[Mapping[str, Argument]]] | None = None,
    **fluid: Argument,
) -> NetworkResult:
    """The flows and pressures in a network, or the least head that its design needs.

    Args:
        rows: As a line's, with `from` and `to`. A row with neither goes on with the link above. A link may have
            `Q_set`, a flow to hold, or be `closed`. A pump's row names its `curve`, and a "regulator" has `P_set`.
        nodes: Those that have something to say: `node`, `elevation`, `demand`, `P_min`, and `P` or `head` if it is
            fixed. A `P` of "?" is found.
        pumps: Curves by name, each as a line takes it. A pump that has none gets the least head that will do.
        fluid: As for a line: `rho` and `nu`, or `T` with `fluid`.
    """
    listed = [{"node": name, **node} for name, node in nodes.items()] if isinstance(nodes, Mapping) else nodes
    links = parse_rows(list(rows), in_inches=any(is_in_us_units(node.get("demand")) for node in listed))
    return NetworkResult(solve_network(links, parse_nodes(listed), parse_curves(pumps), fluid))
