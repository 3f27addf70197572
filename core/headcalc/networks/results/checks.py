"""The checks of a network's rows that are not their models' own."""

import numpy as np

from headcalc.engine import Floats, Steps, given, otherwise
from headcalc.fluids import state_on
from headcalc.lines import check_joint, check_placement, check_row_velocity, check_without_a_curve
from headcalc.networks.solver import State
from headcalc.networks.system import System

from .findings import Findings


def check_inputs(system: System, findings: Findings) -> None:
    """What is wrong with a row whatever its flow."""
    at_rest = system.conditions | {"Q": np.float64(0)}
    for positions, component in system.with_whole_tees():
        assert component.model
        loss, row = component.loss_at(at_rest), Steps(component.values)
        check_placement(row, component)
        loss.warnings = []
        findings.add(loss, positions, component.model.quantities)
        findings.add(row, positions)
    for pump in system.pumps:
        row, curve = Steps(pump.component.values), Steps(system.conditions)
        check_placement(row, pump.component)
        if pump.station:
            pump.station.check_curve(curve)
        else:
            check_without_a_curve(row, pump.component)
        findings.add(row, np.array([pump.row]))
        findings.add(curve, np.array([pump.row]))


def check_pressures(state: State, results: dict[str, Floats], findings: Findings) -> None:
    """Those at the sprinklers, and at the joints inside links. The nodes have checks of their own."""
    system, graph, s = state.laws.system, state.laws.system.graph, Steps(results)
    is_spraying = (system.rows.models == "sprinkler") & given(s.P_static)
    s.warn(is_spraying & (state.Q == 0), "the sprinkler has no pressure, and gives no flow")
    s.warn(
        is_spraying & (system.z[graph.b] != system.z[graph.a]) & (system.column("rise", 0) == 0),
        "the sprinkler sprays into a node at another height, which counts as pressure: leave 'to' blank",
    )
    s.psat = system.conditions["psat"]
    limit = "the vapour pressure, {psat}" if given(s.psat) else "a vacuum"
    ends_at_a_node = graph.b < len(graph.names)
    s.warn(
        ~ends_at_a_node & (s.P_static < otherwise(s.psat, 0)),
        f"{{P_static}} is below {limit}: raise the pressures, or lower the flow",
    )
    findings.add(s, np.arange(len(state.Q)))


def check_assumptions(state: State, findings: Findings) -> None:
    """The height of a machine between two pipes; how equipment is rated; and how several alike are joined."""
    system, graph, s = state.laws.system, state.laws.system.graph, Steps({})
    z, start, end = system.z[graph.a], system.z[graph.start[graph.link]], system.z[graph.end[graph.link]]
    is_shared_out = (graph.per_link(system.column("rise", 0) != 0) == 0)[graph.link]
    is_between = np.minimum(abs(z - start), abs(z - end)) > 0.05
    feels_its_height = ((system.rows.models == "pump") & (not system.gas)) | np.isfinite(system.P_set)
    s.warn(
        is_shared_out & is_between & feels_its_height,
        "its height is only in proportion to the lengths of its link: give the pipes' rise, or a node beside it",
    )

    is_rated = system.rows.models == "fitting_rated"
    has_its_density = given(system.column("rho_rated", np.nan))
    s.warn(
        is_rated & ~has_its_density & (abs(state.laws.densities.r - 1) > 0.2),
        "its rating is taken to be at the fluid's P, but the gas's density here is over 20 % from that: give rho_rated",
    )

    is_a_whole_link = (graph.first == graph.last)[graph.link]
    s.warn(
        (is_rated | is_a_whole_link) & (system.column("count", 1) > 1),
        "these are counted in series: for some in parallel, give each a link of its own",
    )
    findings.add(s, np.arange(len(state.Q)))


def check_joints(state: State, results: dict[str, Floats], findings: Findings) -> None:
    """Each row's velocity, and that its bore is that of the row before it in its link."""
    system, densities = state.laws.system, state.laws.densities
    flow, shares = abs(state.Q), system.column("Q_share", 1)
    w_in, w_out = system.u_inside * flow / densities[:2]
    for tees in system.tees:  # its own leg's
        w_in[tees.positions] = w_out[tees.positions] = (w_out if tees.divides else w_in)[tees.positions]
    row = Steps({"w_in": w_in, "w_out": w_out, "dP": results["dP"], "is_lumped": system.is_lumped, "machine": None})
    check_row_velocity(row, system.rho, state_on(Steps(system.conditions)))
    results["w"], results["Mach"] = np.where(system.u_inside.any(0), row.w, np.nan), row.Mach

    has_a_share = given(system.column("Qb_Q", np.nan))
    has_no_joints = has_a_share | system.is_a_machine
    is_apart = has_no_joints | np.roll(has_no_joints, 1)
    is_apart[system.graph.first] = True
    row.w_in, row.share_in, row.is_a_tee = system.u_in * flow / densities.r_in, shares, False
    before = Steps({name: np.roll(getattr(row, name), 1) for name in ("dP", "is_lumped")})
    before.share_out, before.is_a_tee = np.where(is_apart, shares, np.roll(shares, 1)), False
    w_before = np.where(is_apart, row.w_in, np.roll(system.u_out * flow / densities.r_out, 1))
    check_joint(row, before, w_before, system.rho)
    findings.add(row, np.arange(len(flow)))
