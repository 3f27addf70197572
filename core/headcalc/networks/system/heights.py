"""The height of every vertex, from the nodes' elevations and the rows' rises."""

from collections import defaultdict, deque

import numpy as np

from headcalc.engine import Floats, Mask, given
from headcalc.errors import InputError

from .graph import Graph, first_of

_TOLERANCE = 0.005  # m


def heights_of(graph: Graph, elevations: Floats, rises: Floats, lengths: Floats) -> Floats:
    """A node that has no elevation is at 0, unless some row has a rise: it then follows from its neighbours'.

    In a link that has no rise, the rows share the difference of height by their lengths.
    """
    z = graph.on_vertices(elevations, np.nan)
    of_links, has_a_rise = graph.per_link(rises), graph.per_link(rises != 0) > 0
    if has_a_rise.any():
        _follow_the_rises(graph, z, of_links, has_a_rise)
    z[: len(graph.names)] = np.nan_to_num(z[: len(graph.names)])
    sprays = graph.end >= len(graph.names)
    z[graph.end[sprays]] = (z[graph.start] + of_links)[sprays]

    left = z[graph.end] - z[graph.start] - of_links
    if (link := first_of(has_a_rise & (abs(left) > _TOLERANCE))) is not None:
        raise InputError(
            f"{graph.title(graph.first[link])}: its rises add up to {of_links[link]:g} m, but by the elevations or "
            f"the other links' rises its end is {of_links[link] + left[link]:g} m above its start"
        )
    weights = lengths.copy()
    weights[graph.last] += graph.per_link(lengths) == 0
    steps = rises + left[graph.link] * weights / graph.per_link(weights)[graph.link]
    climbed = np.cumsum(steps) - steps
    z[graph.a] = z[graph.start][graph.link] + climbed - climbed[graph.first][graph.link]
    return np.asarray(z)


def _follow_the_rises(graph: Graph, z: Floats, rises: Floats, has_a_rise: Mask) -> None:
    """Fill in the nodes' heights: along the links that have a rise first, and else on the level."""
    neighbours = defaultdict(list)
    for start, end, rise, is_given in zip(graph.start.tolist(), graph.end.tolist(), rises, has_a_rise, strict=True):
        neighbours[start].append((end, rise, is_given))
        neighbours[end].append((start, -rise, is_given))

    def spread_from(known: list[int]) -> None:
        waiting = deque((at, z[at]) for at in known)
        z[known] = np.nan
        elevations = dict(waiting)
        while waiting:
            at, height = waiting.popleft()
            if not given(z[at]):
                z[at] = elevations.get(at, height)
                for other, rise, is_given in neighbours[at]:
                    put_in_line = waiting.appendleft if is_given else waiting.append
                    put_in_line((other, z[at] + rise))

    spread_from(np.flatnonzero(given(z)).tolist())
    for at in range(len(graph.names)):
        if not given(z[at]):
            z[at] = 0
            spread_from([at])
