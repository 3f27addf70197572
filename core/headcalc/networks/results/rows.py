"""Each row's results at the solution, with its model's own checks."""

import numpy as np

from headcalc.engine import Floats, Integers, Steps
from headcalc.fluids import state_on
from headcalc.lines import Component
from headcalc.models import check_throat
from headcalc.networks.quantities import ROW_RESULTS
from headcalc.networks.solver import State
from headcalc.networks.system import lacks_a_mirror, mirrored, some_of

from .balancing import set_balancing
from .checks import check_assumptions, check_joints, check_pressures
from .findings import Findings
from .pumps import set_duty


def row_results(state: State, findings: Findings) -> dict[str, Floats]:
    """All of `ROW_RESULTS` but the index circuit's."""
    system, Q = state.laws.system, state.Q
    at_inlet, at_outlet = state.static_pressures
    results = {name: np.full(len(Q), np.nan) for name in ROW_RESULTS}
    results["Q"], results["G"], results["dP"] = Q, Q * system.rho, np.zeros(len(Q))
    results["P_static"] = np.where(system.is_open, at_outlet, np.nan)
    results["P_gauge"] = results["P_static"] - system.outside[system.graph.b]
    upstream = np.where(Q >= 0, at_inlet, at_outlet)

    _set_models(state, upstream, results, findings)
    _set_tees(state, upstream, results, findings)
    _set_unforeseen(state, results, findings)
    check_pressures(state, results, findings)
    check_assumptions(state, findings)
    check_joints(state, results, findings)
    set_balancing(state, results, findings)
    for pump in system.pumps:
        if system.is_open[pump.row]:
            set_duty(state, pump, results, findings)
    return results


def _set_models(state: State, upstream: Floats, results: dict[str, Floats], findings: Findings) -> None:
    """The losses of all but the tees, each the way that its flow runs."""
    for positions, component in state.laws.system.groups:
        is_backwards = state.Q[positions] < 0
        for as_passed, which in ((component, ~is_backwards), (mirrored(component), is_backwards)):
            if not which.any():
                continue
            assert as_passed.model
            rows, own = positions[which], some_of(as_passed, which)
            loss = _set_losses(state, own, rows, abs(state.Q[rows]), upstream[rows], results)
            loss.warn(
                is_backwards[which] & lacks_a_mirror(own),
                "the flow runs backwards here, but the loss is that of the forward flow",
            )
            findings.add(loss, rows, as_passed.model.quantities)


def _set_losses(
    state: State, component: Component, rows: Integers, Q: Floats, upstream: Floats, results: dict[str, Floats]
) -> Steps:
    system, densities, model = state.laws.system, state.laws.densities, component.model
    assert model
    loss = component.loss_at(system.conditions | {"Q": Q}, densities.r[rows], densities.P[rows], with_range=True)
    count = component.values["count"]
    for name in ("dP", "dP_low", "dP_high"):
        results[name][rows] = count * getattr(loss, name)
    results["basis"][rows] = loss.basis
    results["Qb_Q"][rows] = component.values.get("Qb_Q", np.nan)
    if model.throat:  # of several alike, the last has the lowest pressure
        fall = np.where((Q > 0) & (count > 0), (count - 1) * loss.dP + model.throat(loss), 0)
        check_throat(loss, fall, loss.rho, state_on(Steps(system.conditions))._replace(P=upstream), where=fall > 0)
        if system.gas:
            loss.warn(
                fall > 0.25 * upstream,
                "the gas loses over 25 % of its pressure in the throat, which is only approximated",
            )
    return loss


def _set_tees(state: State, upstream: Floats, results: dict[str, Floats], findings: Findings) -> None:
    for tees in state.laws.system.tees:
        rows, (combined, share) = tees.positions, tees.flows(state.Q)
        component = tees.with_share(share)
        assert component.model
        loss = _set_losses(state, component, rows, np.where(combined > 1e-11, combined, 0), upstream[rows], results)
        results["dP"][rows] *= np.where(state.Q[rows] < 0, -1, 1)  # its law does not turn with the flow
        pattern = "one flow does not divide in two" if tees.divides else "two flows do not join in one"
        loss.warn(
            tees.runs_otherwise(state.Q), f"the flows do not run as this tee says: {pattern}, by this link, at its node"
        )
        loss.warn(
            abs(tees.component.values["Qb_Q"] - loss.Qb_Q) > 0.02, "the Qb_Q given is not used: the flows make {Qb_Q}"
        )
        loss.warn(tees.component.values["Q_share"] != 1, "Q_share is not used: the tee takes the flow through its node")
        findings.add(loss, rows, component.model.quantities)


def _set_unforeseen(state: State, results: dict[str, Floats], findings: Findings) -> None:
    """The losses that no formula gives: one inside a handbook's step, and a regulator's."""
    system, graph, s = state.laws.system, state.laws.system.graph, Steps(results)
    pressure_range = np.ptp(state.P_total)
    balanced = np.sign(state.Q) * state.laws.losses(state.Q).dP
    is_in_a_step = (state.Q != 0) & (abs(balanced - s.dP) > 1e-3 * abs(s.dP) + 1e-9 * pressure_range)
    s.warn(is_in_a_step, "the flow lies inside one of the handbook's steps, so this loss is between the two sides'")
    results["dP"] = np.where(is_in_a_step, balanced, s.dP)

    is_regulating = np.isfinite(system.P_set) & (state.Q > 0)
    across = state.P_total[graph.a] - state.P_total[graph.b] - state.laws(state.Q).dP
    results["dP"] = np.where(is_regulating, np.maximum(across, 0), results["dP"])
    s.lacking = system.P_set - s.P_static
    s.warn(
        is_regulating & (across < 1e-6 * pressure_range) & (s.lacking > 1e-4 * system.P_set),
        "the regulator is wide open, and {lacking:bare} short of P_set",
    )
    findings.add(s, np.arange(len(state.Q)))
