"""The tees whose share follows from the flows at their node.

A dividing tee is at its link's first node, and a joining one at its last. Each keeps to what its model says, whatever
the flows do: a leg's loss does not vanish with its flow, so choosing the pattern afresh would make the equations jump.
"""

from typing import NamedTuple

import numpy as np

from headcalc.engine import Floats, Integers, Mask, Value, given
from headcalc.errors import InputError
from headcalc.lines import Component

from .graph import Graph, first_of

_SHARE_STEP = 1e-4
_STILL = 1e-12  # m³/s


class CrossTerms(NamedTuple):
    """How the losses of some rows change with the flows of others."""

    rows: Integers
    others: Integers
    slopes: Floats


def takes_its_share(graph: Graph, positions: Integers, component: Component) -> Mask:
    """For each row of a tee's model. One in a plain run of pipe keeps the share that it is given, as in a line."""
    degrees = graph.degree[_nodes_of(graph, positions, component)]
    is_blank = ~given(component.values["Qb_Q"])
    if (at := first_of(is_blank & (degrees < 2))) is not None:
        end = "first" if _divides(component) else "last"
        raise InputError(
            f"{graph.title(positions[at])}: this tee stands at the link's {end} node, where nothing else meets: "
            "move it, or give Qb_Q"
        )
    return np.asarray(is_blank | (degrees > 2))


def _divides(component: Component) -> bool:
    assert component.model
    return component.model.ends[0] == component.model.on


def _nodes_of(graph: Graph, positions: Integers, component: Component) -> Integers:
    return np.asarray((graph.start if _divides(component) else graph.end)[graph.link[positions]])


class Tees:
    """Those of one model."""

    def __init__(self, graph: Graph, positions: Integers, component: Component) -> None:
        from scipy.sparse import csr_array

        assert component.model
        self.positions = positions
        self.component = component
        self.divides = _divides(component)
        self.is_a_branch = component.model.share == "Qb_Q"
        self.nodes = _nodes_of(graph, positions, component)
        rows = np.arange(len(graph.a))
        inward = np.repeat([1.0, -1.0], len(rows)), (np.append(graph.b, graph.a), np.tile(rows, 2))
        legs = csr_array(inward, shape=(graph.size, len(rows)))[self.nodes].tocoo()
        #: For each leg of each tee: the tee, the leg's row, and 1 if that runs towards the node, else -1.
        self._tee, self._leg, self._inward = legs.row, legs.col, legs.data

    def _legs(self, Q: Floats) -> tuple[Floats, Floats, Floats]:
        """Each leg's flow towards its node; and for each tee, all that comes in by its legs and all that goes out."""
        flows = self._inward * Q[self._leg]
        into, out = (np.bincount(self._tee, np.maximum(way * flows, 0), len(self.nodes)) for way in (1, -1))
        return flows, np.asarray(into, float), np.asarray(out, float)

    def flows(self, Q: Floats) -> tuple[Floats, Floats]:
        """The combined flow, and the share of it that takes the tee's own path."""
        _, into, out = self._legs(Q)
        combined = np.maximum(np.maximum(into, out), _STILL)
        return combined, np.clip(Q[self.positions] / combined, 0, 1)

    def with_share(self, own_share: Value) -> Component:
        changes = {"Qb_Q": own_share if self.is_a_branch else 1 - own_share, "Q_share": np.float64(1)}
        return Component("", self.component.kind, self.component.values | changes)

    def law(self, Q: Floats, conditions: dict[str, Value], r: Floats) -> tuple[Floats, Floats, CrossTerms]:
        """The losses, and their slopes in the rows' own flows and in the others'.

        A tee's K depends on the share alone. It is joined up between close shares, to bridge the handbooks' steps.
        """
        combined, share = self.flows(Q)
        low = np.minimum(np.floor(share / _SHARE_STEP), 1 / _SHARE_STEP - 1) * _SHARE_STEP
        shares = np.array([low, np.minimum(low + _SHARE_STEP, 1)])
        of_one = self.with_share(shares).loss_at(conditions | {"Q": np.float64(1)}, r)
        at_unit_flow = of_one.dP * self.component.values["count"]
        by_share = (at_unit_flow[1] - at_unit_flow[0]) / _SHARE_STEP
        loss = (at_unit_flow[0] + by_share * (share - low)) * combined**2
        own_slope = np.where(Q[self.positions] >= 0, by_share * combined, 0)
        by_combined = 2 * loss / combined - own_slope * share

        flows, into, out = self._legs(Q)
        counts = np.where((into >= out)[self._tee], flows > 0, -1.0 * (flows < 0)) * self._inward
        return loss, own_slope, CrossTerms(self.positions[self._tee], self._leg, by_combined[self._tee] * counts)

    def runs_otherwise(self, Q: Floats) -> Mask:
        """Where the flows are not one that divides in two, or two that join, with the tee's path among the two."""
        flows, into, out = self._legs(Q)
        combined = np.maximum(into, out)
        least = 0.005 * combined
        way = 1 if self.divides else -1
        singles = np.bincount(self._tee, way * flows > least[self._tee], len(self.nodes)) + (way * (out - into) > least)
        pairs = np.bincount(self._tee, -way * flows > least[self._tee], len(self.nodes)) + (way * (into - out) > least)
        return np.asarray((combined > 0) & ((Q[self.positions] < -least) | (singles > 1) | (pairs > 2)))
