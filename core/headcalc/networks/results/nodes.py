"""Each node's results, and its checks."""

import numpy as np

from headcalc.engine import GRAVITY, Floats, Integers, Mask, Quantity, Steps, by_name, given, otherwise
from headcalc.lines import IN_WARNINGS
from headcalc.networks.quantities import NODE_RESULTS
from headcalc.networks.solver import STILL, State
from headcalc.networks.system import System
from headcalc.parsing import ATMOSPHERE

from .findings import Findings

_FAR_FROM_0 = 5  # m
_IN_MESSAGES = IN_WARNINGS | NODE_RESULTS | by_name([Quantity("P_min", "", "Pa", measures="absolute pressure")])


def node_results(state: State, findings: Findings) -> dict[str, Floats]:
    system, graph = state.laws.system, state.laws.system.graph
    P = np.where(system.is_shut_in, np.nan, state.P)
    head = np.where(system.is_shut_in, np.nan, (state.P_total - system.at_no_head) / (system.rho * GRAVITY))
    Q = np.where(system.is_fixed, graph.leaving(state.Q), system.demands)
    Q[system.is_fixed & (abs(Q) < 1e-9 * abs(state.Q).max() + 10 * STILL)] = 0
    results = {"head": head, "P": P, "P_gauge": P - system.outside, "Q": Q, "G": Q * system.rho, "elevation": system.z}

    s = Steps(results | {"psat": system.conditions["psat"], "P_min": system.P_min})
    _check_low_pressures(s, state)
    _check_assumed_heights(s, system)
    _check_heads(s, system)
    _check_open_ends(s, system)
    s.warn(P < s.P_min - 1e-6 * np.ptp(state.P), "{P} is below {P_min}")
    s.warn(~given(P) & given(s.P_min), "it is shut off, so P_min is not met")

    nodes = np.arange(len(graph.names))  # the other vertices are parts of links
    findings.add(_for_some(s, nodes), nodes, _IN_MESSAGES)
    return {name: values[nodes] for name, values in results.items()}


def _for_some(s: Steps, positions: Integers) -> Steps:
    """Its results and warnings at some of its positions."""
    some = Steps({name: getattr(s, name)[positions] for name in (*NODE_RESULTS, "P_min")} | {"psat": s.psat})
    some.warnings = [(where[positions], text) for where, text in s.warnings]
    return some


def _is_a_level(system: System) -> Mask:
    """For each vertex, whether it is a head with no elevation, so that its pressure means nothing."""
    return np.asarray(given(system.listed("head")) & ~given(system.listed("elevation")))


def _check_low_pressures(s: Steps, state: State) -> None:
    system, graph = state.laws.system, state.laws.system.graph
    lowest = state.P.copy()
    for vertices, static in zip((graph.a, graph.b), state.static_pressures, strict=True):
        np.minimum.at(lowest, vertices, static)
    boils = given(s.P) & ~_is_a_level(system) & (lowest < (1 - 1e-9) * otherwise(s.psat, 0))
    limit = "the vapour pressure, {psat}" if given(s.psat) else "a vacuum"
    s.warn(
        boils, f"the pressure falls below {limit}, so this flow cannot pass: raise the pressures, or lower the flows"
    )

    has_a_demand = (s.Q > 0) & ~system.is_fixed
    is_under_suction = s.P_gauge < -1e-6 * np.ptp(state.P)
    s.warn(
        has_a_demand & is_under_suction & ~boils & ~given(s.P_min) & (not system.is_of_ducts),
        "{P_gauge} is below the atmosphere's, so its demand cannot leave by itself: if that will do, give P_min",
    )


def _check_assumed_heights(s: Steps, system: System) -> None:
    """A node with no elevation is at 0, which is unlikely where the others are not."""
    graph, is_assumed = system.graph, system.has_an_assumed_height & ~_is_a_level(system)
    elevations, levels = (heights[given(heights)] for heights in map(system.listed, ("elevation", "head")))
    are_site_elevations = len(elevations) > 1 and abs(elevations).min() > _FAR_FROM_0
    s.warn(is_assumed & are_site_elevations, "it has no elevation, so it is at 0, far from all the others: give it one")
    if are_site_elevations or system.gas:
        return

    starts, ends = graph.start[graph.link], graph.end[graph.link]
    feeds_a_sprinkler = graph.among(starts[system.rows.models == "sprinkler"])
    is_served = feeds_a_sprinkler | graph.among(ends[np.isfinite(system.P_set)]) | given(system.P_min)
    s.warn(
        is_assumed & is_served & np.any(elevations != 0),
        "it has no elevation, though others have and its pressure counts: give it one",
    )
    are_site_levels = bool(len(elevations) + len(levels)) and abs(np.r_[elevations, levels]).min() > _FAR_FROM_0
    s.warn(
        is_assumed & graph.among(ends[system.is_a_machine]) & are_site_levels,
        "it has no elevation, so the pump's NPSHa is for a height far from the tanks': give it one",
    )


def _check_heads(s: Steps, system: System) -> None:
    head, elevation = system.listed("head"), system.listed("elevation")
    if system.gas:
        is_at_altitude = system.conditions["P"] < 0.98 * ATMOSPHERE
        s.warn(
            given(head) & is_at_altitude, "a head is counted from the air at sea level: at altitude, give the node P"
        )
    else:
        s.warn(head < elevation, "its head is below its elevation: a head is a level above the datum, and not a depth")


def _check_open_ends(s: Steps, system: System) -> None:
    graph = system.graph
    is_an_outlet = system.is_static & system.is_fixed & graph.among(graph.end)
    s.warn(
        is_an_outlet & (abs(s.P_gauge) < 1) & (s.Q < 0) & (not system.gas),
        "liquid enters at this open end: if it is an outlet that runs dry, close its link",
    )
