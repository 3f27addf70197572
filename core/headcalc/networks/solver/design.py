"""The least head that meets every flow and pressure that is asked for."""

from typing import NamedTuple

import numpy as np

from headcalc.engine import Floats, given
from headcalc.errors import InputError
from headcalc.networks.system import System
from headcalc.parsing import ATMOSPHERE

from .states import NoSolution, State, settled

_MOST_DOUBLINGS = 30
#: In Pa: the margin that stands for a trial with no solution.
_FAR_TOO_LITTLE = -1e7
#: In Pa: no greater head is tried.
_GREATEST = 1e9
#: In J/kg: about 100 m of the fluid, which is enough for most networks.
_AMPLE = 1000


class Unknown(NamedTuple):
    """One of the two is None."""

    pump: int | None
    supply: int | None


def unknown_of(system: System) -> Unknown | None:
    """The row of the pump that has no curve, or the node whose pressure is sought."""
    graph = system.graph
    pumps = [pump.row for pump in system.pumps if not pump.station and not system.is_closed[graph.link[pump.row]]]
    supplies = np.flatnonzero(system.is_sought).tolist()
    titles = [*(graph.tags[row] for row in pumps), *(graph.some_nodes([at]) for at in supplies)]
    if len(titles) > 1:
        raise InputError(
            f"only one head can be found, but both {titles[0]} and {titles[1]} lack one: give a curve or a pressure"
        )
    if titles and not np.any(np.isfinite(np.append(system.Q_held[graph.last][system.is_held], system.P_min))):
        cure = "give its curve" if pumps else "give its pressure"
        raise InputError(
            f"nothing sets the head of {titles[0]}: {cure}; or give a Q_set between two pressures, or a P_min"
        )
    return Unknown(next(iter(pumps), None), next(iter(supplies), None)) if titles else None


def margins(state: State) -> Floats:
    """What each link has to spare, and then each vertex. It is infinite without a Q_set or a P_min."""
    system = state.laws.system
    of_links = np.where(system.is_held, state.left[system.graph.last], np.inf)
    return np.append(of_links, np.where(given(system.P_min) & ~system.is_shut_in, state.P - system.P_min, np.inf))


def designed(start: State, unknown: Unknown) -> State:
    """The state in which the least margin is 0. Steps that double bracket it, and Brent's method closes in."""
    from scipy.optimize import brentq

    system, latest = start.laws.system, start
    is_a_supply = unknown.supply is not None

    def least_margin(trial: float) -> float:
        nonlocal latest
        try:
            latest = settled(latest, trial)
        except NoSolution:
            return _FAR_TOO_LITTLE
        return float(margins(latest).min())

    ample = _AMPLE * system.rho
    if is_a_supply:
        trial = ample = start.P.max() + min(ample, ATMOSPHERE)
    else:
        trial = min(ample, 0.1 * ample + 500)
    margin = least_margin(trial)
    for doubling in range(_MOST_DOUBLINGS):
        step = abs(trial) if margin == _FAR_TOO_LITTLE else -margin * 2**doubling
        other = max(trial + step, trial / 2) if is_a_supply else trial + step  # an absolute pressure stays above 0
        other_margin = least_margin(other)
        if abs(other_margin) <= 1e-8 * np.ptp(latest.P) + 1e-7:
            return latest
        if margin * other_margin < 0:
            found = settled(latest, brentq(least_margin, trial, other, xtol=1e-7, rtol=1e-10))
            if abs(margins(found).min()) < 1e-5 * np.ptp(found.P):
                return found
            break
        trial, margin = other, other_margin
        if abs(trial) > _GREATEST:
            break
    if latest is start:
        return settled(start, ample)  # for its error
    raise _no_head_suits(latest)


def _no_head_suits(state: State) -> InputError:
    graph, to_spare = state.laws.system.graph, margins(state)
    place, links = int(to_spare.argmin()), len(graph.first)
    if place < links:
        limit = f"the Q_set of {graph.title(graph.first[place])}"
    else:
        limit = f"the P_min of {graph.some_nodes([place - links])}"
    verdict = "no head is enough for" if to_spare[place] < 0 else "any head will do for"
    return InputError(f"{verdict} {limit}: check what feeds it, and the links' directions")
