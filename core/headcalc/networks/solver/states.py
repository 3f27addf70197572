"""A network's flows and pressures. A gas is balanced again and again, until its densities follow its pressures."""

from typing import NamedTuple

import numpy as np

from headcalc.engine import Floats, given
from headcalc.errors import InputError
from headcalc.networks.system import System, check_loops

from .laws import Densities, Laws
from .newton import Balance, balance

_MOST_ROUNDS = 200
#: In Pa. So great a difference is that across a check valve which is asked to pass a flow backwards.
_ABSURD = 1e9


class NoSolution(InputError):
    """A search for the head that a design needs takes this for too little."""


class State(NamedTuple):
    laws: Laws
    Q: Floats
    #: For each vertex, the total pressure; and the pressure as it is shown, which is static where one row ends.
    P_total: Floats
    P: Floats
    #: For each row, as in a `Balance`.
    left: Floats

    @property
    def static_pressures(self) -> tuple[Floats, Floats]:
        """At each row's two ends. What a link has to spare is taken up after its last row."""
        system, squares = self.laws.system, self.Q**2
        graph, to_spare = system.graph, np.where(system.Q_held > 0, np.maximum(self.left, 0), 0)
        before = self.P_total[graph.a] - self.laws.at_inlet * squares
        after = self.P_total[graph.b] + to_spare - self.laws.at_outlet * squares
        return before, after


def first_state(system: System) -> State:
    """A usual velocity in each link, and each pump at the end of its curve, from where it reaches its stable duty."""
    graph = system.graph
    laws = Laws(system, Densities.even(len(graph.a)))
    trial = 1e-3
    losses = graph.per_link(abs(laws.losses(np.full(len(graph.a), trial)).dP))
    fastest = np.maximum.reduceat(system.u_inside.max(0), graph.first)
    losing_a_bar = trial * np.sqrt(1e5 / losses)
    at_a_usual_velocity = (5 if system.gas else 0.5) / fastest
    Q = np.minimum(np.minimum(losing_a_bar, at_a_usual_velocity), 10)
    is_steadied = (losses != 0) | (graph.per_link(np.isfinite(system.P_set)) > 0) | given(system.Q_held[graph.last])
    for pump in system.pumps:
        if pump.station:
            Q[graph.link[pump.row]] = 0.99 * pump.station.flows_reached(system.conditions, 1)[1]
            is_steadied[graph.link[pump.row]] = True
    check_loops(graph, ~is_steadied, system.is_fixed)
    P = np.where(given(system.P_fixed), system.P_fixed, np.fmax.reduce(np.append(system.P_fixed, system.P_min)))
    return State(laws, Q[graph.link], P, P, np.zeros(len(graph.a)))


def settled(start: State, unknown: float = 0) -> State:
    """`unknown` is the pressure of the supply that is sought, or else what the pump without a curve adds."""
    system = start.laws.system
    P_fixed = np.where(system.is_sought, unknown, system.P_fixed)
    state = start
    densities = start.laws.densities
    for _ in range(_MOST_ROUNDS):
        laws = Laws(system, densities, unknown)
        found = balance(laws, state.Q, np.where(system.is_fixed, P_fixed, state.P_total))
        _check(system, found)
        state = _state_of(laws, found)
        if not system.gas:
            return state
        before, densities = densities, _densities_at(state)
        if abs(densities.r_out - before.r_out).max() + abs(densities.r_in - before.r_in).max() < 1e-9:
            return state
    raise _chokes(state)


def _state_of(laws: Laws, found: Balance) -> State:
    system, graph = laws.system, laws.system.graph
    kinetic = np.zeros(graph.size)
    kinetic[graph.a], kinetic[graph.b] = laws.at_inlet * found.Q**2, laws.at_outlet * found.Q**2
    kinetic *= system.is_static
    P_total = found.P + kinetic * system.is_fixed
    return State(laws, found.Q, P_total, P_total - kinetic, found.left)


def _check(system: System, found: Balance) -> None:
    graph = system.graph
    is_backwards = system.is_one_way & (found.Q < 0) & ~given(system.Q_held)
    against = np.where(is_backwards, abs(found.P[graph.b] - found.P[graph.a]), 0)
    if against.max() > _ABSURD:
        raise InputError(
            f"{graph.title(int(against.argmax()))}, passes no flow backwards, "
            "but a demand or a Q_set can be met no other way"
        )
    if not found.has_converged:
        worst = np.where(given(system.Q_held), 0, np.nan_to_num(abs(found.left), nan=np.inf)).argmax()
        raise NoSolution(
            f"the flows do not converge, least of all in {graph.title(int(worst))}: check that link's inputs"
        )


def _densities_at(state: State) -> Densities:
    """A model that allows for a gas's expansion itself is computed at its inlet, and any other at its mean density."""
    system, before = state.laws.system, state.laws.densities
    assert system.gas
    pressures = [np.where(system.is_open, P, system.conditions["P"]) for P in state.static_pressures]
    r_in, r_out = (system.gas.at_pressure(P, r) for P, r in zip(pressures, before[:2], strict=True))
    if not np.all(given(system.gas.subsonic(np.minimum(r_in, r_out), abs(state.Q) * system.u_inside.min(0)))):
        raise _chokes(state)
    r = (r_in + r_out) / 2
    is_forwards = state.Q >= 0
    for positions, component in system.rows.groups:
        if component.is_rated_for_gas or not component.model:
            r[positions] = np.where(is_forwards, r_in, r_out)[positions]
    return Densities(r_in, r_out, r, system.gas.pressure(r))


def _chokes(state: State) -> NoSolution:
    first, second = state.static_pressures
    is_fed = np.maximum(first, second) > 0
    row = np.where(is_fed, np.minimum(first, second) / np.maximum(first, second), np.inf).argmin()
    title = state.laws.system.graph.title(int(row))
    return NoSolution(
        f"the gas chokes, or runs out of pressure, in {title}: enlarge it, or raise the supply's pressure"
    )
