"""The fluids that CoolProp computes. It takes seconds to load, so it is imported only here, on use."""

import math
import threading
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from headcalc.engine import Floats, Mask, Steps
from headcalc.parsing import ATMOSPHERE, plain_words, unknown_with_advice

from .liquid_water import AT_SATURATION, WATER_CRITICAL_PRESSURE, saturation
from .properties import BOILS, FROZEN, GAS_CONSTANT, KELVIN, check_fraction, check_temperature, refuse_boiling

if TYPE_CHECKING:
    from CoolProp import AbstractState

#: The solutions of ammonia, methanol and ethanol, whose vapour pressure is well above water's.
_VOLATILE = ("MAM", "MAM2", "MMA", "MMA2", "VMA", "MEA", "MEA2", "IceEA")
_NEARLY_BOILING = 1.5  # K: a pressure that is rounded from a chart may put a state on either side
_CONDENSES = "{T} is below the boiling point, {Tsat} at {P}: the vapour condenses; if it is saturated, leave T out"
_ONE_AT_A_TIME = threading.Lock()  # a CoolProp state is updated, then read


class Substance(NamedTuple):
    """A fluid as CoolProp knows it. Only names from its own lists ever reach it."""

    backend: str
    name: str
    solution: bool = False
    #: It is refused where it would condense.
    vapour: bool = False
    #: It is at its boiling point, so one of T and P is enough: as a liquid, unless it is a vapour.
    saturated: bool = False
    #: It is refused where it would boil, even if it is a gas in a room.
    liquid: bool = False


class _Properties(NamedTuple):
    """At one temperature and pressure; NaN for each that CoolProp cannot give."""

    rho: float
    mu: float
    psat: float
    Tsat: float
    Tfreeze: float
    gas: bool
    kappa: float


@cache
def _catalogue() -> dict[str, Substance]:
    from CoolProp.CoolProp import get_fluid_param_string, get_global_param_string

    def listed(what: str) -> list[str]:
        return [name for name in get_global_param_string(what).split(",") if not name.startswith("Example")]

    substances = {name: Substance("INCOMP", name) for name in listed("incompressible_list_pure")}
    substances |= {name: Substance("INCOMP", name, solution=True) for name in listed("incompressible_list_solution")}
    for name in listed("FluidsList"):
        aliases = [alias for alias in get_fluid_param_string(name, "aliases").split(",") if len(alias) > 1]
        substances |= dict.fromkeys([name, *aliases], Substance("HEOS", name))
    return substances


def find_substance(name: str, also_known: list[str]) -> Substance:
    """The fluid of that name. If there is none, the error also suggests from the names that are `also_known`."""
    wanted = plain_words(name).replace(" ", "")
    for known, substance in reversed(_catalogue().items()):
        if plain_words(known).replace(" ", "") == wanted:
            return substance
    advice = "leave the name out, and give its rho and mu; or for a gas or a mixture of gases, MW, mu and T"
    raise unknown_with_advice(name, [*also_known, *_catalogue()], "fluid", advice)


@cache
def _state(substance: Substance) -> "AbstractState":
    from CoolProp import AbstractState

    return AbstractState(substance.backend, substance.name)


def _set_fraction(substance: Substance, fraction: float) -> None:
    """Set it on a solution's state, by number: a fraction inside a name is parsed by locale."""
    if is_by_volume(substance):
        _state(substance).set_volu_fractions([fraction])
    else:
        _state(substance).set_mass_fractions([fraction])


def _or_nan(get: Callable[[], float]) -> float:
    try:
        return float(get())
    except ValueError:
        return math.nan


def _properties(substance: Substance, T: float, P: float, fraction: float) -> _Properties:
    import CoolProp as cp

    state = _state(substance)
    kelvin = T + KELVIN
    is_pure = substance.backend == "HEOS"

    def mixed() -> "AbstractState":
        if substance.solution:
            _set_fraction(substance, fraction)
        return state

    def updated(pair: int, first: float, second: float) -> "AbstractState":
        mixed().update(pair, first, second)
        return state

    with _ONE_AT_A_TIME:
        boiling = _or_nan(lambda: updated(cp.PQ_INPUTS, P, 0).T())
        is_below_its_data = is_pure and kelvin < state.Ttriple() and _is_clear_of_frost(state, kelvin, P)
        if is_below_its_data:
            rho = _or_nan(lambda: _cold_gas_density(state, kelvin, P))
        elif is_pure and abs(kelvin - boiling) <= 2 * AT_SATURATION:  # T and P alone do not tell the phase
            rho = _or_nan(lambda: updated(cp.PQ_INPUTS, P, float(substance.vapour)).rhomass())
        else:
            rho = _or_nan(lambda: updated(cp.PT_INPUTS, P, kelvin).rhomass())
        mu = _or_nan(state.viscosity) if rho > 0 else math.nan
        gas = is_pure and rho > 0 and (rho < state.rhomass_critical() or kelvin > state.T_critical())
        kappa = rho * _or_nan(state.speed_sound) ** 2 / P if gas else math.nan
        psat = math.nan if gas else _or_nan(lambda: updated(cp.QT_INPUTS, 0, kelvin).p())
        freezing = _or_nan(lambda: mixed().keyed_output(cp.iT_triple if is_pure else cp.iT_freeze))
    if is_below_its_data or not 1 < freezing < 1e4:  # the latter are CoolProp's ways of having none
        freezing = math.nan
    return _Properties(rho, mu, psat, boiling - KELVIN, freezing - KELVIN, gas, kappa)


def _is_clear_of_frost(state: "AbstractState", kelvin: float, P: float) -> bool:
    """Whether a fluid below its triple point is surely a gas, as CO2 is at -60 °C and one atmosphere.

    Clausius and Clapeyron's equation, with twice the heat of boiling for that of subliming, errs on the safe side.
    """
    import CoolProp as cp

    def at_the_triple_point(quality: int) -> float:
        state.update(cp.QT_INPUTS, quality, state.Ttriple())
        return float(state.hmolar())

    heat = 2 * _or_nan(lambda: at_the_triple_point(1) - at_the_triple_point(0))
    return bool(kelvin > 0 and P < state.p() * math.exp(heat / GAS_CONSTANT * (1 / state.Ttriple() - 1 / kelvin)))


def _cold_gas_density(state: "AbstractState", kelvin: float, P: float) -> float:
    import CoolProp as cp

    state.specify_phase(cp.iphase_gas)
    try:
        state.update(cp.PT_INPUTS, P, kelvin)
    finally:
        state.unspecify_phase()
    return float(state.rhomass())


def heat_capacity(substance: Substance, T: float, P: float, fraction: float) -> float:
    """In J/(kg·K); NaN if CoolProp has none. Water is taken for a liquid, even at its boiling point."""
    import CoolProp as cp

    def at_the_state() -> float:
        if substance.name == "water":
            state = _state(Substance("HEOS", "Water"))
            state.update(cp.QT_INPUTS, 0, max(T, 0.01) + KELVIN)
            if P > 1.01 * state.p():
                state.update(cp.PT_INPUTS, P, max(T, 0.01) + KELVIN)
            return float(state.cpmass())
        state = _state(substance)
        if substance.solution:
            _set_fraction(substance, fraction)
        state.update(cp.PT_INPUTS, P, T + KELVIN)
        return float(state.cpmass())

    with _ONE_AT_A_TIME:
        return _or_nan(at_the_state)


def molar_mass(substance: Substance) -> float:
    """A pure fluid's, in g/mol."""
    return 1000 * float(_state(substance).molar_mass())


def is_by_volume(substance: Substance) -> bool:
    """Whether a solution's data go by its volume fraction."""
    return bool(_state(substance).using_volu_fractions())


def boiling_states(substance: Substance, T: Floats, P: Floats) -> tuple[Floats, Floats]:
    """A pure fluid's vapour pressure at each T, and its boiling point at each P; NaN where it has none."""
    import CoolProp as cp

    state = _state(substance)

    def flash(pair: int, first: float, second: float) -> "AbstractState":
        state.update(pair, first, second)
        return state

    def psat(T: float) -> float:
        return _or_nan(lambda: flash(cp.QT_INPUTS, 0, T + KELVIN).p())

    def Tsat(P: float) -> float:
        return _or_nan(lambda: flash(cp.PQ_INPUTS, P, 0).T()) - KELVIN

    with _ONE_AT_A_TIME:
        return _for_each_distinct(psat, T), _for_each_distinct(Tsat, P)


def _for_each_distinct(compute: Callable[[float], float], values: Floats) -> Floats:
    distinct, positions = np.unique(values, return_inverse=True)
    return np.array([math.nan if math.isnan(value) else compute(value) for value in distinct.tolist()])[positions]


@cache
def _is_liquid(substance: Substance) -> bool:
    """Whether the fluid is thought of as a liquid: it is one in a room."""
    if substance.backend == "INCOMP":
        return True
    return not substance.vapour and not _properties(substance, 20, ATMOSPHERE, math.nan).gas


@cache
def _normal_density(substance: Substance) -> float:
    """At 0 °C and one atmosphere. A vapour that would condense there, such as steam, counts as an ideal gas."""
    if substance.backend != "HEOS":
        return math.nan
    normal = _properties(substance, 0, ATMOSPHERE, math.nan)
    if normal.gas:
        return normal.rho
    return float(_state(substance).molar_mass() * ATMOSPHERE / (GAS_CONSTANT * KELVIN))


def set_properties(s: Steps, substance: Substance, T: Floats, P: Floats, fraction: Floats, has_viscosity: Mask) -> None:
    """Set a named fluid's results, for one-dimensional arrays of states."""
    if substance.solution:
        _check_fraction(s, substance, fraction)

    states = np.nan_to_num([T, P, fraction], nan=-1e9)  # np.unique takes no two NaNs for the same
    distinct, positions = np.unique(states, axis=1, return_inverse=True)
    properties = np.array([_properties(substance, *state) for state in distinct.T.tolist()])
    s.rho, s.mu, s.psat, s.Tsat, s.Tfreeze, s.gas, s.kappa = properties[positions.ravel()].T
    s.nu = s.mu / s.rho
    s.rho_normal = np.where(s.gas > 0, _normal_density(substance), np.nan)
    s.Pc = s.Z = np.nan
    if substance.backend == "HEOS":
        s.Pc = _state(substance).p_critical()
        s.Z = np.where(s.gas > 0, P * _state(substance).molar_mass() / (s.rho * GAS_CONSTANT * (T + KELVIN)), np.nan)
    if substance.solution:  # CoolProp has no vapour pressure for most brines; water's is a stand-in on the safe side
        saturation(s, T + KELVIN, P)
        s.Pc = WATER_CRITICAL_PRESSURE
    _check_state(s, substance, T, P)
    advice = "give mu beside its name, or rho and mu alone"
    s.refuse(~has_viscosity & ~np.isfinite(s.nu), f"CoolProp has no viscosity for {substance.name} here: {advice}")
    if substance.name in _VOLATILE:  # it boils before water does, but when is not known
        s.psat = s.Tsat = s.Pc = np.nan


def _check_fraction(s: Steps, substance: Substance, fraction: Floats) -> None:
    import CoolProp as cp

    least = _state(substance).keyed_output(cp.ifraction_min)
    most = _state(substance).keyed_output(cp.ifraction_max)
    check_fraction(s, np.True_, fraction, least, most, is_by_volume(substance))


def _check_state(s: Steps, substance: Substance, T: Floats, P: Floats) -> None:
    s.refuse(s.Tfreeze >= T, FROZEN)
    if substance.liquid or _is_liquid(substance):
        refuse_boiling(s, T, P)
        s.refuse(s.gas > 0, BOILS)
    if substance.vapour:
        s.refuse(T < s.Tsat - 2 * AT_SATURATION, _CONDENSES)
        s.warn(s.gas == 0, "the vapour is a liquid at {T} and {P}, below its critical temperature: check T and P")
    elif not (substance.saturated or substance.liquid or _is_liquid(substance)):
        for phase, cases in (("vapour", s.gas > 0), ("liquid", s.gas == 0)):
            s.warn(
                cases & (abs(T - s.Tsat) < _NEARLY_BOILING),
                f"{{T}} is close to the boiling point, {{Tsat:bare}}, and the fluid is taken for a {phase}: "
                f"name it '{substance.name} vapour', or for the liquid 'saturated {substance.name}'",
            )
    is_cold_gas = (s.gas > 0) & np.isnan(s.Tfreeze)
    check_temperature(s, ~is_cold_gas, T, _state(substance).Tmin(), _state(substance).Tmax())
    undefined = ~(s.rho > 0) | (s.nu <= 0)
    s.refuse(undefined, f"CoolProp has no properties for {substance.name} at {{T}} and {{P}}: give rho and mu alone")
