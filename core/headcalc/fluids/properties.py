"""What is known of a fluid that is given by its name, and the checks that all such fluids share."""

from typing import Annotated

import numpy as np

from headcalc.engine import Quantity, Steps, Value, below, given, number, otherwise, outside
from headcalc.parsing import ATMOSPHERE

from .liquid_water import AT_SATURATION, BOILING, PROPERTIES, PSAT, TSAT
from .states import is_gas, state_on

KELVIN = 273.15
GAS_CONSTANT = 8.314462618
SG_OF_ONE = 1000  # kg/m³
#: In Pa. The trade writes a gas's low pressure as "21 mbar" or "5 psi", and means a gauge's.
_LEAST_OF_A_GAS, _LEAST_OF_A_LIQUID = 50_000, 500

MassFraction = Annotated[Value, number("Mass fraction of glycol or salt", "", None, least=0)]

KAPPA = Quantity("kappa", "Isentropic exponent of a gas", printed="κ")
FLUID_RESULTS = [
    *PROPERTIES,
    PSAT,
    TSAT,
    Quantity("Tfreeze", "Freezing point", "°C"),
    Quantity("gas", "1 for a gas, 0 for a liquid"),
    Quantity("rho_normal", "Density of the gas at 0 °C and 101325 Pa", "kg/m³"),
    KAPPA,
    Quantity("Pc", "Critical pressure", "Pa", measures="absolute pressure"),
    Quantity("T", "Temperature", "°C"),
    Quantity("P", "Absolute pressure", "Pa", measures="absolute pressure"),
    Quantity("Z", "Compressibility factor of a gas"),
]

FROZEN = "{T} is not above the freezing point, {Tfreeze}"
BOILS = "the liquid boils at {T} and {P}"


def set_state(s: Steps, T: Value, P: Value) -> None:
    """Set T and P, and take the fluid for a liquid until more is known."""
    s.refuse(~given(T), "T is blank: the fluid needs its temperature")
    s.T = T
    s.P = otherwise(P, ATMOSPHERE)
    s.gas = 0
    s.rho_normal = np.nan
    s.kappa = np.nan
    s.Z = np.nan


def check_pressure(s: Steps, name: str) -> None:
    """Warn of an absolute pressure that was probably typed bare in bar or kPa; or, for a gas, read from a gauge."""
    P = getattr(s, name, np.nan)
    if np.any(given(P)):
        least = np.where(is_gas(s.rho, state_on(s)), _LEAST_OF_A_GAS, _LEAST_OF_A_LIQUID)
        s.warn(below(P, least), f"{{{name}}} is a vacuum: if it is in bar or kPa, or a gauge's, say so, as in mbarg")


def refuse_a_fraction(s: Steps, fraction: Value, name: str) -> None:
    s.refuse(given(fraction) & (fraction > 0), f"{{fraction}} is given, but {name} is no mixture: name the fluid")


def check_fraction(s: Steps, cases: Value, fraction: Value, least: float, most: float, by_volume: bool) -> None:
    basis = "volume" if by_volume else "mass"
    s.refuse(cases & ~given(fraction), f"this fluid needs its {basis} fraction: 0.3 for 30 %")
    s.refuse(
        cases & outside(fraction, least, most), f"{{fraction}} must lie between {least:g} and {most:g}: 0.3 is 30 %"
    )


def refuse_boiling(s: Steps, T: Value, P: Value) -> None:
    s.refuse(T > s.Tsat + 2 * AT_SATURATION, BOILING)
    s.refuse(s.psat > P * (1 + 1e-5), BOILS)


def check_temperature(s: Steps, cases: Value, T: Value, least: float, most: float) -> None:
    """The limits are in kelvins."""
    limits = f"{least - KELVIN:g} to {most - KELVIN:g} °C"
    is_outside = (T < round(least - KELVIN, 9) - 1e-9) | (T > round(most - KELVIN, 9))
    s.refuse(cases & is_outside, f"{{T}} is outside CoolProp's data, {limits}")
