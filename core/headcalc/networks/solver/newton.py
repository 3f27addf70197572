"""Newton's method on the rows' flows and the vertices' pressures together, with a search along each step."""

from typing import NamedTuple

import numpy as np

from headcalc.engine import Floats, Mask, Value, given

from .laws import Falls, Laws

_MOST_ITERATIONS = 100
_MOST_HALVINGS = 60
#: Of the greatest difference of pressure, and of the greatest flow.
_TOLERANCE = 1e-9
#: In Pa per m³/s. Between two shut valves, rounding may lose the pressures of rows whose slope is less than this.
_FIRM = 1e5
#: SuperLU is three times as fast when told that the matrix has a symmetric pattern, and few entries in a column.
_FOR_A_NETWORK = {
    "permc_spec": "MMD_AT_PLUS_A",
    "diag_pivot_thresh": 0.001,
    "panel_size": 1,
    "relax": 1,
    "options": {"SymmetricMode": True},
}


class Balance(NamedTuple):
    Q: Floats
    P: Floats
    #: For each row, the pressure that is left over: an error, unless its flow is held.
    left: Floats
    has_converged: bool


class _Equations:
    def __init__(self, laws: Laws) -> None:
        self.laws = laws
        self.system, self.graph = laws.system, laws.system.graph
        self.is_held = given(self.system.Q_held)
        self.is_free = ~self.system.is_fixed
        self._after_a_regulator = self.system.rho / 2 * self.system.regulated_velocities() ** 2 / laws.densities.r_out
        #: For each vertex, the place of its pressure among the unknowns.
        self._unknown = len(self.graph.a) + np.cumsum(self.is_free) - 1

    def left_over(self, Q: Floats, P: Floats, falls: Falls) -> tuple[Floats, Mask]:
        """With the regulators that are throttling, and so do not feel the pressure before them."""
        arriving = P[self.graph.a] - falls.dP
        setting = self.system.P_set + self._after_a_regulator * Q**2 - np.where(Q < 0, falls.slopes * Q, 0)
        return np.minimum(arriving, setting) - P[self.graph.b], setting < arriving

    def step(self, Q: Floats, falls: Falls, left: Floats, throttles: Mask) -> tuple[Floats, Floats] | None:
        """The changes of the flows and of the free pressures. Solving for changes keeps the digits.

        None if the equations are singular.
        """
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import splu

        graph, rows = self.graph, np.arange(len(Q))
        scales = np.where(self.is_held, 0, 1 / np.maximum(abs(falls.slopes), 1))
        slopes = falls.slopes - 2 * throttles * self._after_a_regulator * Q
        terms: list[tuple[Value, Value, Value]] = [(rows, rows, np.where(self.is_held, 1, slopes * scales))]
        terms.append((*falls.cross_terms[:2], falls.cross_terms.slopes * scales[falls.cross_terms.rows]))
        for vertices, sign, felt in ((graph.a, -1.0, np.where(throttles, 1e-9, 1)), (graph.b, 1.0, 1)):
            is_free = self.is_free[vertices]
            own, unknowns = rows[is_free], self._unknown[vertices[is_free]]
            terms += [(own, unknowns, (sign * felt * scales)[is_free]), (unknowns, own, np.full(len(own), sign))]
        at_row, at_column, values = map(np.concatenate, zip(*terms, strict=True))

        imbalance = (self.system.demands - graph.leaving(Q))[self.is_free]
        wanted = np.append(np.where(self.is_held, self.system.Q_held - Q, left * scales), imbalance)
        matrix = csc_array((values, (at_row, at_column)), shape=(len(wanted), len(wanted)))
        try:
            changes = splu(matrix, **_FOR_A_NETWORK).solve(wanted)
        except RuntimeError:
            return None
        return changes[: len(Q)], changes[len(Q) :]

    def conserves_flow(self, Q: Floats) -> bool:
        errors = (self.system.demands - self.graph.leaving(Q))[self.is_free], (self.system.Q_held - Q)[self.is_held]
        return bool(np.all(abs(np.concatenate(errors)) <= _TOLERANCE * abs(Q).max() + 1e-15))

    def along(self, Q: Floats, dQ: Floats, falls: Falls) -> tuple[Floats, Falls]:
        """The flows at the step's end; or, if the losses there overshoot, near where they are as foreseen."""
        rows, others, slopes = falls.cross_terms
        foreseen = falls.dP + falls.slopes * dQ + np.bincount(rows, slopes * dQ[others], len(Q))

        def overshoot(found: Falls) -> float:
            return float((found.dP - foreseen) @ (dQ * ~self.is_held))

        allowed = -overshoot(falls) / 2
        low, high, share = 0.0, 1.0, 1.0
        for _ in range(_MOST_HALVINGS):
            found = self.laws(Q + share * dQ)
            excess = overshoot(found)
            if allowed <= 0 or abs(excess) <= allowed or (share == 1 and excess < 0):
                break
            low, high = (share, high) if excess < 0 else (low, share)
            share = (low + high) / 2
        return Q + share * dQ, found


def balance(laws: Laws, Q: Floats, P: Floats) -> Balance:
    """From some flows and pressures, among which are the fixed ones."""
    equations, P = _Equations(laws), P.copy()
    falls = laws(Q)
    for iteration in range(_MOST_ITERATIONS):
        left, throttles = equations.left_over(Q, P, falls)
        conserves = equations.conserves_flow(Q)
        rounding = 4e-16 * (abs(P).max() + abs(falls.slopes * Q))
        if conserves and np.all((abs(left) <= _TOLERANCE * np.ptp(P) + 8 * rounding) | equations.is_held):
            return Balance(Q, P, left, True)
        if not np.isfinite(left).all():
            break
        steeper = falls._replace(slopes=np.maximum(falls.slopes, _FIRM))
        changes = equations.step(Q, falls, left, throttles) or equations.step(Q, steeper, left, throttles)
        if not changes:
            break
        dQ, dP = changes
        P[equations.is_free] += dP
        is_whole = iteration == 0 and not conserves  # from then on, any share of a step conserves flow
        Q, falls = (Q + dQ, laws(Q + dQ)) if is_whole else equations.along(Q, dQ, falls)
    return Balance(Q, P, equations.left_over(Q, P, falls)[0], False)
