"""The height of every vertex, from the nodes' elevations and the rows' rises."""

from collections import defaultdict, deque

import numpy as np

from headcalc.engine import Floats, Mask, given
from headcalc.errors import InputError

from .graph import Graph, first_of

_TOLERANCE = 0.005  # m


def heights_of(graph: Graph, elevations: Floats, rises: Floats, lengths: Floats, is_small: Mask) -> tuple[Floats, Mask]:
    """With the nodes whose height is only assumed, at 0: those that have no elevation and follow from none.

    A node follows from its neighbours if some row has a rise, and from the one before a row that `is_small` in a link
    with no pipe. In a link that has no rise, the rows share the difference of height by their lengths.
    """
    z = graph.on_vertices(elevations, np.nan)
    of_links, has_a_rise = graph.per_link(rises), graph.per_link(rises != 0) > 0
    is_level = (graph.per_link(is_small) > 0) & (graph.per_link(lengths) == 0) & ~has_a_rise
    if has_a_rise.any():
        is_assumed = _follow_the_rises(graph, z, of_links, has_a_rise | is_level)
    else:
        follows = is_level & ~given(z[graph.end]) & given(z[graph.start])
        z[graph.end[follows]] = z[graph.start[follows]]
        is_assumed = ~given(z)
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
    return np.asarray(z), is_assumed


def _follow_the_rises(graph: Graph, z: Floats, rises: Floats, is_sure: Mask) -> Mask:
    """Fill in the nodes' heights: along the links whose rise `is_sure` first, and else on the level.

    Returns the vertices that follow from no elevation.
    """
    neighbours = defaultdict(list)
    for start, end, rise, is_given in zip(graph.start.tolist(), graph.end.tolist(), rises, is_sure, strict=True):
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
    is_assumed = ~given(z)
    for at in range(len(graph.names)):
        if not given(z[at]):
            z[at] = 0
            spread_from([at])
    return np.asarray(is_assumed)
