"""What makes a network's equations solvable: a known pressure in every part, and a loss in every loop."""

import numpy as np

from headcalc.engine import Floats, Integers, Mask, given
from headcalc.errors import InputError

from .graph import Graph, Joined, first_of


def cut_off(graph: Graph, is_fixed: Mask, is_closed: Mask, demands: Floats, is_a_machine: Mask) -> Integers:
    """For each vertex, 0 if it is joined to a fixed pressure, else the number of the shut-in part that it is in.

    `is_closed` is for each link.
    """
    whole = graph.parts(np.ones(len(graph.a), bool), is_fixed)
    if whole.any():
        part = graph.some_nodes(np.flatnonzero(whole == whole[whole > 0][0]))
        raise InputError(f"the part with {part} has no fixed pressure: give one of its nodes P or head")
    if not is_closed.any():
        return whole

    parts = graph.parts(~graph.on_rows(graph.last[is_closed]), is_fixed)
    is_driven = np.zeros(graph.size, bool)
    is_driven[graph.start[graph.link[is_a_machine & ~is_closed[graph.link]]]] = True
    if (at := first_of((parts > 0) & ((demands != 0) | is_driven))) is not None:
        link = np.flatnonzero(is_closed & ((parts[graph.start] == parts[at]) | (parts[graph.end] == parts[at])))[0]
        what = "a demand" if demands[at] else "a pump"
        raise InputError(
            f"{graph.some_nodes([at])} has {what}, but is shut off by {graph.title(graph.first[link])}, which is closed"
        )
    return parts


def held_links(graph: Graph, Q_set: Floats, is_closed: Mask, is_fixed: Mask, has_equipment: Mask) -> Mask:
    """The links whose flow is held. That of a main follows from its branches', so the largest are let go as needed.

    Of two in series with the same flow, that which has equipment is the branch.
    """

    def main_first(link: int) -> tuple[float, bool]:
        return -float(f"{Q_set[link]:.3g}"), has_equipment[link]

    is_held = given(Q_set) & ~is_closed
    if is_held.any():
        parts = graph.parts(~graph.on_rows(graph.last[is_held | is_closed]), is_fixed)
        joined = Joined()
        for link in sorted(np.flatnonzero(is_held).tolist(), key=main_first):
            is_held[link] = not joined.join(parts[graph.start[link]], parts[graph.end[link]])
    return np.asarray(is_held)


def check_loops(graph: Graph, is_lossless: Mask, is_fixed: Mask) -> None:
    """`is_lossless` is for each link."""
    joined = Joined()
    for link in np.flatnonzero(is_lossless):
        start, end = (-1 if is_fixed[at] else at for at in (graph.start[link], graph.end[link]))
        if not joined.join(start, end):
            raise InputError(
                f"{graph.title(graph.first[link])}, closes a loop or joins two fixed pressures with no loss, "
                "so any flow would do: add its pipe or its valve"
            )
