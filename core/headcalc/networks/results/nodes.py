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
#: In Pa. Up to this a gas is taken to be in a duct, where it may well be below the atmosphere's pressure.
_IN_A_DUCT = 1.2e5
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
    _check_heights(s, system)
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

    is_a_duct = system.gas is not None and system.conditions["P"] <= _IN_A_DUCT
    has_a_demand = (s.Q > 0) & ~system.is_fixed
    is_under_suction = s.P_gauge < -1e-6 * np.ptp(state.P)
    s.warn(
        has_a_demand & is_under_suction & ~boils & ~given(s.P_min) & (not is_a_duct),
        "{P_gauge} is below the atmosphere's, so its demand cannot leave by itself: if that will do, give P_min",
    )


def _check_heights(s: Steps, system: System) -> None:
    head, elevation = system.listed("head"), system.listed("elevation")
    are_site_levels = np.count_nonzero(given(elevation)) > 1 and np.nanmin(abs(elevation)) > _FAR_FROM_0
    s.warn(
        are_site_levels & ~given(elevation) & (system.z == 0) & ~_is_a_level(system),
        "it has no elevation, so it is at 0, far from all the others: give it one",
    )
    if system.gas:
        is_at_altitude = system.conditions["P"] < 0.98 * ATMOSPHERE
        s.warn(
            given(head) & is_at_altitude, "a head is counted from the air at sea level: at altitude, give the node P"
        )
    else:
        s.warn(head < elevation, "its head is below its elevation: a head is a level above the datum, and not a depth")


def _check_open_ends(s: Steps, system: System) -> None:
    graph = system.graph
    is_an_outlet = system.is_static & system.is_fixed & np.isin(np.arange(graph.size), graph.end)
    s.warn(
        is_an_outlet & (abs(s.P_gauge) < 1) & (s.Q < 0) & (not system.gas),
        "liquid enters at this open end: if it is an outlet that runs dry, close its link",
    )
