"""Fluids by name."""

import tomllib
from functools import cache, lru_cache
from typing import Annotated, TypedDict, cast

import numpy as np

from headcalc.engine import (
    Floats,
    Input,
    Mask,
    Registry,
    Steps,
    Value,
    calculation,
    given,
    number,
    otherwise,
    parse_argument,
)
from headcalc.errors import InputError
from headcalc.locale import in_every_language
from headcalc.parsing import ATMOSPHERE, plain_words

from . import coolprop
from .coolprop import Substance
from .gases import AIR_MOLAR_MASS, Compressibility, DataSheet, MolarMass, SpecificGravity, set_any_gas, set_natural_gas
from .liquid_water import FLUID_DATA, WATER_CRITICAL_PRESSURE, Pressure, Temperature, saturation
from .liquids import SALINITY, SOLUTION_NAMES, named_water, solution
from .properties import (
    FLUID_RESULTS,
    GAS_CONSTANT,
    KELVIN,
    SG_OF_ONE,
    MassFraction,
    check_pressure,
    refuse_a_fraction,
    set_state,
)

#: The fluids that are offered by name.
USUAL_FLUIDS = {
    "water": Substance("", "water"),
    "oil": Substance("", "oil"),
    "ethylene glycol": Substance("INCOMP", "MEG", solution=True),
    "propylene glycol": Substance("INCOMP", "MPG", solution=True),
    "sea water": Substance("INCOMP", "MITSW", solution=True),
    "air": Substance("HEOS", "Air"),
    "steam": Substance("HEOS", "Water", vapour=True),
    "saturated water": Substance("", "water", saturated=True),
    "ethylene glycol by volume": Substance("INCOMP", "AEG", solution=True),
    "propylene glycol by volume": Substance("INCOMP", "APG", solution=True),
    "natural gas": Substance("", "natural gas"),
    "gas": Substance("", "gas"),
}
#: Those that `solution` computes, each with its row there.
SOLUTION_ROWS = {
    name: SOLUTION_NAMES.index(substance.name) for name, substance in USUAL_FLUIDS.items() if substance.solution
}
#: A fluid's name reaches a body as its number here.
_substances = Registry(USUAL_FLUIDS.values())
WATER, OIL, NATURAL_GAS, ANY_GAS = map(list(USUAL_FLUIDS).index, ("water", "oil", "natural gas", "gas"))


class _Spellings(TypedDict):
    at: list[str]
    saturated: list[str]
    vapour: list[str]
    liquid: list[str]
    names: dict[str, list[str]]
    coolprop: dict[str, str]


@cache
def fluid_spellings() -> _Spellings:
    return cast(_Spellings, tomllib.loads((FLUID_DATA / "spellings.toml").read_text("utf-8")))


def spellings_of(name: str) -> list[str]:
    """A usual fluid's names in every language, and its other spellings."""
    return [*in_every_language(name), *fluid_spellings()["names"].get(name, [])]


@cache
def _other_spellings() -> dict[str, int]:
    """The positions of the usual fluids, by the plain words of their spellings."""
    return {
        plain_words(spelling): position for position, name in enumerate(USUAL_FLUIDS) for spelling in spellings_of(name)
    }


@lru_cache(maxsize=1024)
def _fluid_position(name: str) -> float:
    if name in USUAL_FLUIDS:
        return list(USUAL_FLUIDS).index(name)
    if plain_words(name) in _other_spellings():
        return _other_spellings()[plain_words(name)]
    words = plain_words(name).split()
    for state in ("saturated", "vapour", "liquid"):
        others = [word for word in words if word not in fluid_spellings()[state]]
        if others and others != words:
            return _in_a_state(" ".join(others), state)
    in_english = {plain_words(french): english for french, english in fluid_spellings()["coolprop"].items()}
    name = in_english.get(plain_words(name), name)
    return _substances.number(coolprop.find_substance(name, also_known=list(USUAL_FLUIDS)))


def _in_a_state(name: str, state: str) -> float:
    substance = _substances[_fluid_position(name)]
    if substance.backend != "HEOS" and substance.name != "water":
        raise InputError(f"only a pure fluid can be called saturated, a vapour or a liquid, and {name} is none")
    if state == "saturated":
        return _substances.number(substance._replace(saturated=True, liquid=False))
    if substance.liquid or (state == "liquid" and substance.vapour):
        raise InputError("is both a liquid and a vapour, but the flow must be of one phase")
    if substance.name == "water":
        return _substances.number(USUAL_FLUIDS["steam"] if state == "vapour" else substance)
    return _substances.number(substance._replace(vapour=state == "vapour", liquid=state == "liquid"))


def fluid_name(position: int) -> str:
    """The English name of a usual fluid, or CoolProp's name for another."""
    if position < len(USUAL_FLUIDS):
        return list(USUAL_FLUIDS)[position]
    substance = _substances[position]
    name = f"{substance.name} vapour".replace("Water vapour", "steam") if substance.vapour else substance.name
    name = f"liquid {name}" if substance.liquid else name
    return f"saturated {name}" if substance.saturated else name


_HINT = "water, ethylene glycol, propylene glycol, sea water, air, steam, natural gas, gas, or a name from CoolProp"
FluidName = Annotated[Value, Input("", "Fluid", hint=_HINT, example="water", from_name=_fluid_position, named=True)]
OwnViscosity = Annotated[Value, number("Dynamic viscosity", "Pa·s", None, own_kind_only=True)]
_WATER_CRITICAL_TEMPERATURE = 373.946  # °C
_SAME_GRAVITY = 0.04  # tables give a gas's real gravity or its ideal one, which differ by so much for butane
_ROUNDED = 1  # K: a boiling point that is read from a table may be so far off


def _is_by_data_sheet(name: Value) -> Value:
    """Where the fluid is a gas whose SG, MW and Z are its inputs."""
    return (name == NATURAL_GAS) | (name == ANY_GAS)


def is_gravity_on_air(name: Value, SG: Value) -> Value:
    """Where SG is a gas's: for a gas that goes by it, and where it is that of the named fluid's vapour."""
    name, SG = np.broadcast_arrays(name, SG)
    on_air = np.array(_is_by_data_sheet(name))
    for substance, cases in _substances.among(np.where(given(SG), name, np.nan)):
        if substance.backend == "HEOS":
            on_air[cases] = abs(SG[cases] * AIR_MOLAR_MASS / coolprop.molar_mass(substance) - 1) < _SAME_GRAVITY
    return on_air


def has_equation_of_state(name: Value, Z: Value) -> Value:
    """Where a named gas's density is known at any pressure, and not just by the Z that is given."""
    return (name != ANY_GAS) & ~((name == NATURAL_GAS) & given(Z))


def set_named_properties(s: Steps, name: Value, T: Value, P: Value, fraction: Value, sheet: DataSheet) -> None:
    """Set a fluid's results for the cases whose `name` is not NaN, one fluid at a time. T and P may be NaN."""
    name, T, P, fraction, *columns = np.broadcast_arrays(name, T, P, fraction, *sheet)
    for result in FLUID_RESULTS:
        setattr(s, result.name, np.full(name.shape, np.nan))
    s.T = T.copy()
    s.P = otherwise(P, ATMOSPHERE)
    s.Z = DataSheet(*columns).Z.copy()
    for substance, cases in _substances.among(name):
        of_these = DataSheet(*(column[cases] for column in columns))
        properties = _properties(substance, T[cases], P[cases], fraction[cases], of_these)
        for result in FLUID_RESULTS:
            getattr(s, result.name)[cases] = getattr(properties, result.name)
        for where, message in properties.errors:
            s.refuse(_among_all(where, cases), message)
        for where, message in properties.warnings:
            s.warn(_among_all(where, cases), message)


def _properties(substance: Substance, T: Floats, P: Floats, fraction: Floats, sheet: DataSheet) -> Steps:
    s = Steps({"T": T, "P": P})
    if substance.saturated or substance.vapour:
        _complete_saturated_state(s, substance)
    if substance.name == "water":
        named_water.body(s, s.T, s.P, fraction)
        return s
    if substance.name in SOLUTION_NAMES:
        solution.body(s, np.float64(SOLUTION_NAMES.index(substance.name)), T, P, fraction)
        return s
    set_state(s, s.T, s.P)
    if not substance.solution:
        refuse_a_fraction(s, fraction, substance.name)
    if substance.name == "natural gas":
        set_natural_gas(s, sheet)
    elif substance.name == "gas":
        set_any_gas(s, sheet)
    else:
        coolprop.set_properties(s, substance, s.T, s.P, fraction, given(sheet.viscosity))
    return s


def check_data_sheet(s: Steps, name: Value, sheet: DataSheet, where: Value) -> None:
    """Beside a fluid whose properties are known, SG, MW and Z can only confirm them."""
    where = where & ~_is_by_data_sheet(name)
    MW = 1000 * s.rho * s.Z * GAS_CONSTANT * (s.T + KELVIN) / s.P
    gravity = np.where(s.gas > 0, MW / AIR_MOLAR_MASS, s.rho / SG_OF_ONE)
    is_plain_water = (name == WATER) & (abs(sheet.SG - 1) < 0.005)  # water's is 1 by custom, however hot
    s.refuse(
        where & (abs(sheet.SG / gravity - 1) > np.where(s.gas > 0, _SAME_GRAVITY, 0.01)) & ~is_plain_water,
        "{SG} does not agree with the named fluid's {rho}: for another liquid, give nu or mu with it; "
        "for another gas, name it 'natural gas' or 'gas'",
    )
    for symbol, typed, known in (("MW", sheet.MW, MW), ("Z", sheet.Z, np.where(s.gas > 0, s.Z, np.nan))):
        s.warn(
            where & given(typed) & ~(abs(typed / known - 1) <= 0.01),
            f"{symbol} is not used, and is not the named fluid's: to use it, name the fluid 'gas', with MW and mu",
        )


def density_at(name: Value, T: Value, P: Value, sheet: DataSheet, gas: Value) -> Value:
    """A named fluid's at another pressure. It is NaN where it is no longer the `gas` or the liquid that it was."""
    name, T, P, gas, *columns = np.broadcast_arrays(name, T, P, gas, *sheet._replace(viscosity=1.0))
    density = np.full(name.shape, np.nan)
    for substance, cases in _substances.among(name):
        no_fraction = np.full(T[cases].shape, np.nan)
        of_these = DataSheet(*(column[cases] for column in columns))
        s = _properties(substance._replace(saturated=False), T[cases], P[cases], no_fraction, of_these)
        density[cases] = np.where((s.gas == gas[cases]) & (s.T == T[cases]) & (s.failed() == 0), s.rho, np.nan)
    return density


def heat_capacity(name: Value, T: Value, P: Value, fraction: Value) -> Value:
    """That of water, air, or a liquid that is made to carry heat. Any other fluid may boil or condense, and has NaN."""
    name, T, P, fraction = np.broadcast_arrays(name, T, P, fraction)
    capacities = np.full(name.shape, np.nan)
    for substance, cases in _substances.among(name):
        if substance.backend == "INCOMP" or substance.name in ("water", "Air"):
            share = otherwise(fraction[cases], SALINITY)
            states, which = np.unique([T[cases], P[cases], share], axis=1, return_inverse=True)
            of_each = [coolprop.heat_capacity(substance, *state) for state in states.T.tolist()]
            capacities[cases] = np.array(of_each)[which.ravel()]
    return capacities


def _complete_saturated_state(s: Steps, substance: Substance) -> None:
    """Fill in T from P, or P from T. A plain vapour is saturated only where it has no T."""
    typed_T = s.T
    P: Value = np.where(given(typed_T), s.P, otherwise(s.P, ATMOSPHERE))
    if substance.name == "water":
        saturation(s, typed_T + 273.15, P)
        s.psat = np.where(typed_T < _WATER_CRITICAL_TEMPERATURE, s.psat, np.nan)
        s.Tsat = np.where(P < WATER_CRITICAL_PRESSURE, s.Tsat, np.nan)
    else:
        s.psat, s.Tsat = coolprop.boiling_states(substance, typed_T, P)
    is_saturated = ~given(typed_T) | substance.saturated
    s.refuse(
        is_saturated & ~given(s.Tsat) & ~given(s.psat), "the fluid cannot boil there: it is beyond its critical point"
    )
    if substance.saturated:
        s.refuse(abs(typed_T - s.Tsat) > _ROUNDED, "a saturated fluid's T and P depend on each other: give only one")
        s.T = np.where(given(P), s.Tsat, typed_T)
        s.P = otherwise(P, s.psat)
    else:
        s.warn(
            ~given(P) & ~(s.psat < 1.04 * ATMOSPHERE),
            "P is not given, so the vapour is superheated at one atmosphere: give P, or add 'saturated' to its name",
        )
        is_rounded_down = (typed_T < s.Tsat) & (typed_T >= s.Tsat - _ROUNDED)
        s.T = np.where(is_rounded_down, s.Tsat, otherwise(typed_T, s.Tsat))


def _among_all(where: Mask, cases: Mask) -> Mask:
    """A mask over some `cases`, as a mask over all."""
    spread = np.zeros(cases.shape, bool)
    spread[cases] = where
    return spread


@calculation("Fluid by name", source="CoolProp; IAPWS-IF97 for water", results=FLUID_RESULTS)
def fluid(
    s: Steps,
    name: FluidName,
    T: Temperature = None,
    P: Pressure = None,
    fraction: MassFraction = None,
    SG: SpecificGravity = None,
    MW: MolarMass = None,
    Z: Compressibility = None,
    mu: OwnViscosity = None,
) -> None:
    """The properties of a named fluid. A frozen or boiling liquid is refused.

    P is 101325 Pa if omitted. Steam without T is saturated, and "saturated propane" is a liquid at its boiling
    point, by T or P alone; "R134a vapour" is to R134a what steam is to water.
    Glycols need their fraction, which is by mass unless their name ends in "by volume".
    Sea water has a salinity of 0.035 unless `fraction` gives another. For brines and glycols `psat` and `Tsat` are
    water's, a stand-in that errs on the safe side. Solutions of ammonia and alcohols have neither.

    "natural gas" goes by its SG on air, and "gas" by MW, Z and mu. `mu` replaces any fluid's own viscosity.
    """
    s.refuse(name == OIL, "oil needs its viscosities: use HC_OIL, or headcalc.oil")
    sheet = DataSheet(SG, MW, Z, mu)
    set_named_properties(s, np.where(name == OIL, np.nan, name), T, P, fraction, sheet)
    check_data_sheet(s, name, sheet, where=np.True_)
    check_pressure(s, "P")
    s.nu = otherwise(mu / s.rho, s.nu)
    s.mu = otherwise(mu, s.mu)


def may_be_saturated(name: object) -> bool:
    """Whether a fluid's name lets it go without a temperature."""
    position = parse_argument(fluid.inputs["name"], name).values
    return bool(given(position)) and (_substances[position].saturated or _substances[position].vapour)
