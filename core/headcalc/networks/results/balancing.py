"""What each link with a flow to hold has to spare, and the valve that would take it up."""

import numpy as np

from headcalc.engine import Floats, Steps, given, otherwise
from headcalc.networks.solver import State
from headcalc.sizing import valve_size

from .findings import Findings

#: The loss of a valve of Kv 1, in Pa, for a flow of 1 m³/s of a density of 1 kg/m³. It is as in `valve_kv`.
_AT_UNIT_KV = 1.6e9 / 2 / (np.pi / 4) ** 2
#: Of a liquid's pressure above the vapour's, the share that a valve may take up without a warning.
_MAY_CAVITATE = 0.5


def set_balancing(state: State, results: dict[str, Floats], findings: Findings) -> None:
    system, graph = state.laws.system, state.laws.system.graph
    s = Steps({"Q": state.Q[graph.first], "Q_set": system.Q_set})
    of_the_others = np.where(given(s.Q_set) & ~system.is_closed, 0, np.nan)
    excess = np.where(system.is_held, state.left[graph.last], of_the_others)
    excess[abs(excess) < 1e-6 * np.ptp(state.P_total)] = 0
    before = results["P_static"][graph.last]
    results["dP_excess"][graph.first] = excess
    results["Kv_needed"][graph.first] = np.where(excess > 0, _kv(state, s.Q, before, excess), np.nan)

    s.lacking = -excess
    s.warn(excess < 0, "the link lacks {lacking:bare} to pass {Q_set}, at which it is held all the same")
    above_the_vapour = before - otherwise(system.conditions["psat"], 0)
    s.warn(
        (system.gas is None) & (excess > 0) & (excess > _MAY_CAVITATE * above_the_vapour),
        "a valve that takes up so much may cavitate or choke, and need a greater Kv: size it with valve_size",
    )
    s.warn(system.is_closed & given(s.Q_set), "{Q_set} is not used, as the link is closed")
    s.refuse(
        ~system.is_closed & (abs(s.Q - s.Q_set) > 0.01 * s.Q_set + 1e-9),
        "{Q_set} does not agree with {Q}, which the other flows and demands leave for this link",
    )
    findings.add(s, graph.first)


def _kv(state: State, Q: Floats, before: Floats, excess: Floats) -> Floats:
    """For each link. A gas expands in the valve, and may choke, as IEC 60534 has it."""
    system = state.laws.system
    if not system.gas or not np.any(excess > 0):
        return np.asarray(Q * np.sqrt(_AT_UNIT_KV * system.rho / excess))
    r = state.laws.densities.r_out[system.graph.last]
    fluid = {"rho": system.rho * r, "nu": system.conditions["nu"] / r, "kappa": system.conditions["kappa"]}
    return valve_size.run({"Q": Q / r, "P": before, "P_out": before - excess, **fluid}).get("Kv")
