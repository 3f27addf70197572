"""A pump's results at its duty point, and its checks."""

import numpy as np

from headcalc.engine import GRAVITY, Floats, Steps
from headcalc.lines import IN_STATION_MESSAGES, check_machine
from headcalc.networks.solver import State
from headcalc.networks.system import Pump

from .findings import Findings


def set_duty(state: State, pump: Pump, results: dict[str, Floats], findings: Findings) -> None:
    system, at, densities = state.laws.system, pump.row, state.laws.densities
    weight, Q = system.rho * GRAVITY, state.Q[at]
    gain = pump.gain(Q, system.conditions, densities.r_in[at])[0] if pump.station else state.laws.added
    inlet, outlet = system.graph.a[at], system.graph.b[at]
    suction = state.P_total[inlet] - weight * (system.z[outlet] - system.z[inlet])  # its row's rise comes before it
    line = Steps(system.conditions | {"Q": Q, "H": gain / weight, "P_out": np.float64(0)})
    line.NPSHa = (suction - line.psat) / weight
    results["H"][at], results["NPSHa"][at] = line.H, line.NPSHa
    row = Steps({"machine": pump.component.kind, "r_inside": densities.r_in[at], "P_inside": densities.P[at]})
    check_machine(line, [row], line.H)
    line.warn(Q == 0, f"the {pump.component.kind} gives no flow, as it cannot overcome the pressure after it")
    if pump.station and Q > 0:
        least, most = pump.station.flows_reached(system.conditions, densities.r_in[at])
        line.refuse(Q > most, "the duty point lies beyond the pump curve's last point")
        line.refuse(Q < least, "the duty point lies before the pump curve's first point")
        line.warn(
            pump.station.droops_below(Q / most),
            "the curve rises to this head or beyond it, so there may be another duty point",
        )
        duty = Steps(system.conditions)
        pump.station.set_results(duty, line, row)
        findings.add(duty, np.array([at]), IN_STATION_MESSAGES | pump.station.results)
        for name in ("NPSH_margin", "W_shaft"):
            results[name][at] = getattr(duty, name, np.nan)
    findings.add(line, np.array([at]))
