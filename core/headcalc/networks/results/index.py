"""The index circuit: the path that governs a network's head."""

from collections import defaultdict

import numpy as np

from headcalc.networks.solver import State, margins


def index_links(state: State) -> list[int]:
    """The links of the path that governs, along the flow. It follows the greatest flows to and from the least margin.

    Where nothing is asked for, it leads to the node of the least pressure that the flow reaches.
    """
    system, graph = state.laws.system, state.laws.system.graph
    flows = state.Q[graph.first]
    sources, targets = np.where(flows > 0, [graph.start, graph.end], [graph.end, graph.start]).tolist()
    into, out = defaultdict(list), defaultdict(list)
    for link in np.argsort(-abs(flows), kind="stable")[: np.count_nonzero(flows)].tolist():
        into[targets[link]].append(link)
        out[sources[link]].append(link)
    if not into:
        return []

    all_margins = margins(state)
    place = int(all_margins.argmin())
    path = [place] if place < len(flows) and system.is_held[place] and flows[place] else []
    if path:
        end = sources[place]
        path += _following(targets[place], out, targets, {end})
    elif np.isinf(all_margins[place]) or place < len(flows):
        end = min(into, key=lambda at: (system.is_fixed[at] and not system.pumps, state.P[at]))
    else:
        end = place - len(flows)
    path = _following(end, into, sources, {targets[link] for link in path})[::-1] + path

    pumped = {graph.link[pump.row] for pump in system.pumps}
    is_closed = bool(path) and sources[path[0]] == targets[path[-1]]
    first = next((at for at, link in enumerate(path) if link in pumped and is_closed), 0)
    return path[first:] + path[:first]


def _following(at: int, links: dict[int, list[int]], far_ends: list[int], seen: set[int]) -> list[int]:
    """The link of the greatest flow at each vertex, from one on, until there is none or the vertex has been `seen`."""
    path = []
    while at not in seen and links.get(at):
        seen.add(at)
        path.append(links[at][0])
        at = far_ends[path[-1]]
    return path
