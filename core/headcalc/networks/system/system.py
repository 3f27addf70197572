"""`System`: a network as arrays over its rows and its vertices, in SI units, for one fluid.

A flow is a volume at the fluid's density, which for a gas is that at its P. A pressure is a total one, and absolute.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from headcalc.engine import GRAVITY, Floats, Input, Integers, Parsed, Steps, Value, densities_in, given, input_values
from headcalc.errors import InputError
from headcalc.lines import Component, Inlet, Isotherm, PumpCurve, gauge_shift, is_gas_line
from headcalc.models import summed
from headcalc.networks.nodes import Nodes
from headcalc.networks.quantities import LINK_INPUTS, NODE_INPUTS
from headcalc.networks.rows import Group, Rows
from headcalc.parsing import ATMOSPHERE

from .graph import Graph, first_of
from .heights import heights_of
from .mirrors import one_way_rows
from .pumps import pumps_in
from .structure import cut_off, held_links
from .tees import Tees, takes_its_share

_OF_EQUIPMENT = ("dP_rated", "dP_fixed", "Kv", "Cv")
_MOST_IN_A_DUCT = 1.2e5  # Pa


class System:
    def __init__(self, rows: Rows, nodes: Nodes, curves: Mapping[str, PumpCurve], inlet: Inlet) -> None:
        self.rows, self.nodes, self.inlet = rows, nodes, inlet
        self.graph = graph = Graph(rows, nodes)
        self.conditions = inlet.conditions
        self.rho = float(inlet.conditions["rho"])
        self.gas = Isotherm(inlet.conditions) if is_gas_line(inlet.conditions) else None
        self.pumps = pumps_in(rows, curves)
        self.is_a_machine = graph.on_rows([pump.row for pump in self.pumps])
        #: The rows that have a model: the tees that take their share from the flows, and the others.
        self.tees: list[Tees] = []
        self.groups: list[Group] = []
        for positions, component in rows.groups:
            if component.model:
                self._add(positions, component.converted(densities_in(vars(inlet.steps))))

        self.lengths = self.column("L", 0) * self.column("count", 1)
        is_small = self.is_a_machine | given(self.column("P_set", np.nan))
        #: For each vertex, its height; and for each node, whether that is only assumed.
        self.z, self.has_an_assumed_height = heights_of(
            graph, nodes.values["elevation"], self.column("rise", 0), self.lengths, is_small
        )
        #: For each vertex, the pressure of the air outside.
        self.outside = ATMOSPHERE - np.broadcast_to(gauge_shift(Steps(self.conditions), self.z, thins=True), graph.size)
        #: And the total pressure at which its head is 0. A gas's is counted from the air outside, so that it can rise.
        self.at_no_head = self.outside if self.gas else ATMOSPHERE - self.rho * GRAVITY * self.z
        demands = self._as_volumes(NODE_INPUTS["demand"], nodes.demand, graph.listed)
        self.demands = np.nan_to_num(graph.on_vertices(demands, 0))
        self.P_min = self._absolute("P_min")
        self._set_fixed_pressures()
        self._set_held_flows()
        self._set_velocities()
        #: For each row, the static pressure that it holds after it, as a gauge does; infinite unless it is a regulator.
        self.P_set = np.nan_to_num(self.column("P_set", np.nan), nan=np.inf) + self.outside[graph.b] - ATMOSPHERE
        self.is_one_way = one_way_rows(rows)

    def _add(self, positions: Integers, component: Component) -> None:
        if "Qb_Q" not in component.values:
            self.groups.append(Group(positions, component))
            return
        is_solved = takes_its_share(self.graph, positions, component)
        if is_solved.any():
            self.tees.append(Tees(self.graph, positions[is_solved], some_of(component, is_solved)))
        if not is_solved.all():
            self.groups.append(Group(positions[~is_solved], some_of(component, ~is_solved)))

    def with_whole_tees(self) -> list[Group]:
        """All the rows that have a model, with each tee's own path taking all its flow."""
        return [*self.groups, *(Group(tees.positions, tees.with_share(1.0)) for tees in self.tees)]

    def column(self, name: str, otherwise: float) -> Floats:
        """An input of every row."""
        values = np.full(len(self.graph.a), otherwise, float)
        for positions, component in self.rows.groups:
            if name in component.values and (name != "L" or (component.model and component.model.is_a_pipe)):
                values[positions] = component.values[name]
        return values

    def _as_volumes(self, spec: Input, flows: Parsed, count: int) -> Floats:
        s = Steps(vars(self.inlet.steps) | input_values({spec.name: flows}))
        spec.convert(s)
        for where, message in s.errors:
            if np.any(where):
                raise InputError(message)
        return np.broadcast_to(getattr(s, spec.name), count)

    def listed(self, name: str) -> Floats:
        """An input of the nodes, for each vertex; NaN where it is not given."""
        return np.asarray(self.graph.on_vertices(self.nodes.values[name], np.nan))

    def _absolute(self, name: str) -> Floats:
        """A gauge reads against the air at its own height."""
        is_on_a_gauge = self.graph.on_vertices(self.nodes.on_a_gauge[name], False)
        return np.asarray(self.listed(name) + is_on_a_gauge * (self.outside - ATMOSPHERE))

    def as_a_gauge_reads(self, name: str) -> Floats:
        """A pressure of the nodes, as one atmosphere and a gauge's reading there."""
        return np.asarray(self._absolute(name) - self.outside + ATMOSPHERE)

    def _set_fixed_pressures(self) -> None:
        graph = self.graph
        P, head = self._absolute("P"), self.listed("head")
        self.is_sought = graph.on_vertices(self.nodes.sought, False)
        #: The vertices whose pressure, as it is given and shown, is the static one of the one row that ends there.
        self.is_static = (graph.degree == 1) & ~given(head) & (np.arange(graph.size) < len(graph.names))
        self.P_fixed = np.where(given(head), self.at_no_head + self.rho * GRAVITY * head, P)
        self.P_fixed[graph.outlets] = self.outside[graph.outlets]
        self.is_fixed = given(self.P_fixed) | self.is_sought

    def _set_held_flows(self) -> None:
        graph = self.graph
        of_rows = self._as_volumes(LINK_INPUTS["Q_set"], self.rows.Q_set, len(graph.a))
        #: These two are for each link.
        self.Q_set = np.fmax.reduceat(of_rows, graph.first)
        self.is_closed = graph.per_link(self.rows.closed) > 0
        if (row := first_of((of_rows < 0) | (of_rows < 0.999 * self.Q_set[graph.link]))) is not None:
            raise InputError(f"{graph.title(row)}: a link has one Q_set, which is 0 or more")

        parts = cut_off(graph, self.is_fixed, self.is_closed, self.demands, self.is_a_machine)
        #: The vertices that closed links shut in. They have no pressure, so one in each part is given any.
        self.is_shut_in = parts > 0
        #: For each row, whether it is neither closed nor shut in.
        self.is_open = ~self.is_closed[graph.link] & ~self.is_shut_in[graph.a]
        numbers, firsts = np.unique(parts, return_index=True)
        self.P_fixed[firsts[numbers > 0]] = ATMOSPHERE
        self.is_fixed[firsts[numbers > 0]] = True
        is_equipment = np.any([given(self.column(name, np.nan)) for name in _OF_EQUIPMENT], axis=0)
        self.is_held = held_links(graph, self.Q_set, self.is_closed, self.is_fixed, graph.per_link(is_equipment) > 0)
        #: For each row, the flow that it is held at, or NaN. A link is held by its last row.
        self.Q_held = np.full(len(graph.a), np.nan)
        self.Q_held[graph.last] = np.select([self.is_closed, self.is_held], [0, self.Q_set], np.nan)

    def _set_velocities(self) -> None:
        """Each row's at its two ends, for a unit flow in its link. One that has no bore takes its neighbour's."""
        graph = self.graph
        u = np.full((2, len(graph.a)), np.nan)
        at_a_tank = np.zeros(u.shape, bool)
        self.is_lumped = np.ones(len(graph.a), bool)
        unit_flow = self.conditions | {"Q": np.float64(1)}
        for positions, component in self.with_whole_tees():
            assert component.model
            loss = component.loss_at(unit_flow)
            u[0, positions], u[1, positions] = component.model.end_velocities(loss)
            self.is_lumped[positions] = ~given(u[0, positions]) | (getattr(loss, "K_fittings", 0) > 0)
            fittings = component.values.get("fittings", np.nan)
            has_a_foot = component.model.starts_submerged | (summed(fittings, "feet") > 0)
            starts_with_a_foot = has_a_foot & np.isin(positions, graph.first)
            at_a_tank[0, positions] = (summed(fittings, "entrances") > 0) | starts_with_a_foot
            at_a_tank[1, positions] = summed(fittings, "exits") > 0
        #: In the row itself; and beyond its ends, where a pipe's fittings may have an entrance or an exit.
        self.u_inside = _with_neighbours(graph, u, np.where(at_a_tank, 0, u))
        self.u_in, self.u_out = np.where(at_a_tank, 0, self.u_inside)

    @property
    def is_of_ducts(self) -> bool:
        """Whether it has a gas that is not compressed, and may well be below the atmosphere's pressure."""
        return self.gas is not None and bool(self.conditions["P"] <= _MOST_IN_A_DUCT)

    @property
    def has_volumes(self) -> bool:
        """Whether any flow is given as a volume, and so depends on the fluid's P."""
        for flows in (self.nodes.demand, self.rows.Q_set):
            is_a_volume = flows.given_as is None or flows.given_as == 0
            if np.any((np.nan_to_num(flows.values) != 0) & is_a_volume):
                return True
        return False

    def regulated_velocities(self) -> Floats:
        """For each row, that after it, for a unit flow: in the next row of its link, if there is one."""
        return np.where(self.graph.on_rows(self.graph.last), 0, np.roll(self.u_in, -1))


def some_of(component: Component, which: Value) -> Component:
    """Some of a group's rows."""
    return replace(component, values={name: x[which] for name, x in component.values.items()})


def _with_neighbours(graph: Graph, u: Floats, beyond: Floats) -> Floats:
    """The velocity of the last row before that has a bore, or else of the first after, within the link; or else 0."""
    rows: Integers = np.arange(len(graph.a))
    has_a_bore = given(u[0])
    before = np.maximum.accumulate(np.where(has_a_bore, rows, -1))
    after = np.minimum.accumulate(np.where(has_a_bore, rows, len(rows))[::-1])[::-1]
    choices = [beyond[1, before], beyond[0, np.minimum(after, len(rows) - 1)]]
    taken = np.select([before >= graph.first[graph.link], after <= graph.last[graph.link]], choices, 0)
    return np.where(has_a_bore, u, taken)
