"""`SolvedNetwork`: the results and statuses of a network's rows and nodes, and of the whole."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from headcalc.engine import GRAVITY, Floats, Objects, Outcome, Quantity, Steps, Value, as_literal
from headcalc.fluids import fluid_state
from headcalc.lines import LINE_INPUTS
from headcalc.networks.quantities import NODE_RESULTS, ROW_RESULTS, TOTALS
from headcalc.networks.solver import STILL, State, Unknown
from headcalc.networks.system import System
from headcalc.parsing import UnitSystem, quoted

from .findings import Findings
from .index import index_links
from .nodes import node_results
from .rows import row_results

_MOST_IN_A_STATUS = 5


class Stop(NamedTuple):
    """A place along a path."""

    #: "" inside a link.
    node: str
    #: That of the row before it.
    tag: str
    distance: float
    P_gauge: float


@dataclass(frozen=True)
class SolvedNetwork:
    system: System
    totals: Outcome
    #: Each has a case for each row, or for each node in the order of their names. Their statuses stand apart.
    rows: Outcome
    row_statuses: Objects
    nodes: Outcome
    node_statuses: Objects
    #: The links of the index circuit, along the flow.
    index_links: Sequence[int]
    #: For each vertex.
    gauge_pressures: Floats

    @property
    def names(self) -> Sequence[str]:
        return self.system.graph.names

    def index(self) -> list[Stop]:
        """The start of the index circuit, and the end of each row along it."""
        graph, flows = self.system.graph, self.rows.values["Q"]
        stops: list[Stop] = []
        for link in self.index_links:
            is_forwards = flows[graph.first[link]] > 0
            befores, afters = (graph.a, graph.b) if is_forwards else (graph.b, graph.a)
            for row in range(graph.first[link], graph.last[link] + 1)[:: 1 if is_forwards else -1]:
                stops = stops or [self._stop(befores[row], row, 0)]
                stops.append(self._stop(afters[row], row, stops[-1].distance + self.system.lengths[row]))
        return stops

    def _stop(self, vertex: int, row: int, distance: float) -> Stop:
        node = self.names[vertex] if vertex < len(self.names) else ""
        return Stop(node, self.system.graph.tags[row], distance, self.gauge_pressures[vertex])


def results_of(state: State, unknown: Unknown | None, of_rows: Findings, units: UnitSystem) -> SolvedNetwork:
    """`of_rows` has what was found before solving."""
    system, graph = state.laws.system, state.laws.system.graph
    state = _without_trickles(state)
    rows = row_results(state, of_rows)
    of_rows.raise_first_error(graph.tags)
    of_rows.add_doubts(system.rows.doubts)
    index = index_links(state)
    rows["on_index"] = np.isin(graph.link, index).astype(float)

    of_nodes = Findings(len(graph.names), units)
    nodes = node_results(state, of_nodes)
    of_nodes.add_doubts(system.nodes.doubts)

    whole = _totals(state, unknown, nodes)
    _repeat_findings(whole, system, of_rows, of_nodes)
    totals = replace(_outcome(system, TOTALS, {}, (), units), quantities=LINE_INPUTS | fluid_state.results | TOTALS)
    totals.record([name for name in totals.quantities if hasattr(whole, name)], [whole])
    return SolvedNetwork(
        system,
        totals,
        rows=_outcome(system, ROW_RESULTS, rows, (len(graph.a),), units),
        row_statuses=of_rows.statuses,
        nodes=_outcome(system, NODE_RESULTS, nodes, (len(graph.names),), units),
        node_statuses=of_nodes.statuses,
        index_links=index,
        gauge_pressures=state.P - system.outside,
    )


def _without_trickles(state: State) -> State:
    """What rounding leaves in a link at rest, or leaks back through a check valve, is no flow."""
    system, graph = state.laws.system, state.laws.system.graph
    is_still = (abs(state.Q) < 1e-9 * abs(state.Q).max() + STILL) | (system.is_one_way & (state.Q < 0))
    return state._replace(Q=np.where(graph.per_link(is_still)[graph.link] > 0, 0.0, state.Q))


def _outcome(
    system: System,
    results: Mapping[str, Quantity],
    values: Mapping[str, Value],
    shape: tuple[int, ...],
    units: UnitSystem,
) -> Outcome:
    """With the densities, so that a head can be asked for as a pressure."""
    densities = {name: system.conditions[name] for name in ("rho", "rho_normal", "P")}
    return Outcome(shape, results, results, {**densities, **values}, units=units)


def _totals(state: State, unknown: Unknown | None, nodes: Mapping[str, Floats]) -> Steps:
    """The fluid's steps, with the `TOTALS`."""
    system = state.laws.system
    s = Steps(vars(system.inlet.steps))
    s.warnings = list(system.inlet.steps.warnings)
    if unknown is None:
        entering = -nodes["Q"][nodes["Q"] < 0].sum()
        s.Q = entering or max((state.Q[pump.row] for pump in system.pumps), default=np.float64(0))
        s.H = s.dP = np.float64(np.nan)
    elif unknown.pump is not None:
        s.Q = state.Q[unknown.pump]
        s.dP = state.laws.added
        s.H = s.dP / (system.rho * GRAVITY)
    else:
        s.Q = -nodes["Q"][unknown.supply]
        s.dP = nodes["P_gauge"][unknown.supply]
        s.H = nodes["head"][unknown.supply]
    if system.gas:
        s.warn(
            system.has_volumes & (not system.is_of_ducts or abs(state.laws.densities.r - 1).max() > 0.05),
            "the gas's flows are taken as volumes at {P}, and not as free air or at their own pressures: "
            "give them as mass or standard flows",
        )
    return s


def _repeat_findings(s: Steps, system: System, of_rows: Findings, of_nodes: Findings) -> None:
    """The first few, each under its place."""
    found = [(f"node {quoted(system.graph.names[at])}", status) for at, status in of_nodes.found().items()]
    found += [(system.graph.tags[at], status) for at, status in of_rows.found().items()]
    for place, status in found[:_MOST_IN_A_STATUS]:
        s.warn(np.True_, as_literal(f"{place}: {status.removeprefix('warning: ')}"))
    more = len(found) - _MOST_IN_A_STATUS
    s.warn(np.bool_(more > 0), f"and {more} more rows or nodes: see their statuses")
