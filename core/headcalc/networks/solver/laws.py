"""`Laws`: the fall of pressure along each row as a function of the flows, made fit for Newton's method."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from headcalc.engine import GRAVITY, Floats, Integers, Value
from headcalc.lines import Component
from headcalc.networks.system import CrossTerms, System, mirrored, some_of

#: Below this flow, in m³/s, a loss is in proportion to it. A square law would have no slope at rest.
STILL = 1e-10
#: A loss is joined up between flows that differ by this share. A handbook's step then becomes a steep ramp.
_RAMP = 1e-4
#: In Pa per m³/s: the slope against a check valve, and the least of any row.
_SHUT, _FLATTEST = 1e17, 1e-6


class Densities(NamedTuple):
    """Over the fluid's own, and so 1 for a liquid."""

    #: For each row, at its two ends as it is listed; and where its loss is computed, with the pressure there.
    r_in: Floats
    r_out: Floats
    r: Floats
    P: Floats

    @classmethod
    def even(cls, count: int) -> "Densities":
        return cls(np.ones(count), np.ones(count), np.ones(count), np.full(count, np.nan))


class Falls(NamedTuple):
    dP: Floats
    slopes: Floats
    cross_terms: CrossTerms


@dataclass
class Laws:
    system: System
    densities: Densities
    #: What the pump that has no curve adds, in Pa.
    added: float = 0

    def __post_init__(self) -> None:
        system, graph = self.system, self.system.graph
        r_in, r_out, *_ = self.densities
        self._weights = system.rho * (r_in + r_out) / 2 * GRAVITY * (system.z[graph.b] - system.z[graph.a])
        #: The velocity pressures at each row's two ends, over its flow squared.
        self.at_inlet = system.rho / 2 * system.u_in**2 / r_in
        self.at_outlet = system.rho / 2 * system.u_out**2 / r_out
        is_given_static = system.is_static & system.is_fixed
        expansion = system.rho / 2 * system.u_inside.prod(0) * (1 / r_out - 1 / r_in) * (self.densities.r != r_in)
        self._squares = self.at_outlet * is_given_static[graph.b] - self.at_inlet * is_given_static[graph.a] + expansion

    def __call__(self, Q: Floats) -> Falls:
        """From each row's first vertex to its second. A fixed static pressure counts as it is given."""
        dP, slopes, cross_terms = self.losses(Q)
        for pump in self.system.pumps:
            r = self.densities.r_in[pump.row]
            gain, slope = pump.gain(Q[pump.row], self.system.conditions, r) if pump.station else (self.added, 0)
            dP[pump.row] -= gain
            slopes[pump.row] -= min(slope, 0)
        shut = _SHUT * (self.system.is_one_way & (Q < 0))
        dP = (dP + shut * Q + self._squares * Q**2) * self.system.is_open + self._weights
        return Falls(dP, (slopes + shut + 2 * self._squares * Q) * self.system.is_open + _FLATTEST, cross_terms)

    def losses(self, Q: Floats) -> Falls:
        """Those of the models alone, with the sign of the flow."""
        dP, slopes = np.zeros((2, len(Q)))
        for positions, component in self.system.groups:
            backwards = mirrored(component) if Q[positions].min() < 0 else component
            if backwards is component:
                dP[positions], slopes[positions] = self._law(component, positions, Q[positions])
                continue
            for one, which in ((component, Q[positions] >= 0), (backwards, Q[positions] < 0)):
                rows = positions[which]
                dP[rows], slopes[rows] = self._law(some_of(one, which), rows, Q[rows])

        cross_terms = [CrossTerms(np.zeros(0, int), np.zeros(0, int), np.zeros(0))]
        for tees in self.system.tees:
            rows = tees.positions
            dP[rows], slopes[rows], terms = tees.law(Q, self.system.conditions, self.densities.r[rows])
            cross_terms.append(terms._replace(slopes=terms.slopes * self.system.is_open[terms.rows]))
        return Falls(dP, slopes, CrossTerms(*map(np.concatenate, zip(*cross_terms, strict=True))))

    def _law(self, component: Component, rows: Integers, Q: Floats) -> tuple[Value, Value]:
        flow = np.maximum(abs(Q), STILL)
        low = np.exp(np.floor(np.log(flow) / _RAMP) * _RAMP)
        flows = np.array([low, low * np.exp(_RAMP)])
        loss = component.loss_at(self.system.conditions | {"Q": flows}, self.densities.r[rows], self.densities.P[rows])
        at_low, at_high = loss.dP * component.values["count"]
        slope = (at_high - at_low) / (flows[1] - low)
        secant = (at_low + slope * (flow - low)) / flow
        return secant * Q, np.where((abs(Q) < STILL) | (slope < 0), abs(secant), slope)
