"""The named liquids that need no CoolProp, and so can also be formulas: water, glycols and sea water."""

import operator
from collections.abc import Sequence
from functools import reduce
from typing import Annotated

import numpy as np

from headcalc.engine import Options, Steps, Value, calculation, number, otherwise

from .liquid_water import FLUID_DATA, WATER_CRITICAL_PRESSURE, Pressure, Temperature, saturation, water
from .properties import (
    FLUID_RESULTS,
    FROZEN,
    KELVIN,
    MassFraction,
    check_fraction,
    check_temperature,
    refuse_a_fraction,
    refuse_boiling,
    set_state,
)

_SOLUTIONS = Options.from_csv(FLUID_DATA / "solutions.csv")
_DENSITY = Options.from_csv(FLUID_DATA / "solutions_density.csv")
_VISCOSITY = Options.from_csv(FLUID_DATA / "solutions_viscosity.csv")
SALINITY = 0.035

#: CoolProp's names for the solutions. A body gets one as its position here.
SOLUTION_NAMES = _SOLUTIONS.names

SolutionRow = Annotated[Value, number("Row in the table of solutions", "", 0, least=0)]


@calculation("Water by name", source=water.source, results=FLUID_RESULTS)
def named_water(s: Steps, T: Temperature = None, P: Pressure = None, fraction: MassFraction = None) -> None:
    """Liquid water, with all the results of a named fluid."""
    set_state(s, T, P)
    refuse_a_fraction(s, fraction, "water")
    water.body(s, T, s.P)
    s.Tfreeze = 0
    s.Pc = WATER_CRITICAL_PRESSURE


def _horner(coefficients: Sequence[Value], variable: Value) -> Value:
    """A polynomial, from its coefficients by rising power. A spreadsheet would refuse the 0^0 of a plain sum."""
    value, *lower_powers = reversed(coefficients)
    for coefficient in lower_powers:
        value = value * variable + coefficient
    return value


def _in_fraction(table: Options, row: Value, x: Value) -> list[Value]:
    """For each of a solution's rows in a table, the sum of c_j x^j."""
    count = len(table.rows) // len(SOLUTION_NAMES)
    return [_horner([table(row * count + i, f"c_{j}") for j in range(6)], x) for i in range(count)]


def _chebyshev(s: Steps, coefficients: Sequence[Value], u: Value) -> Value:
    terms = [1, u]
    for degree in range(2, len(coefficients)):
        terms.append(s.work(f"T{degree}", "Chebyshev polynomial", 2 * u * terms[-1] - terms[-2]))
    return reduce(operator.add, map(operator.mul, coefficients, terms))


@calculation("Glycol or sea water", source=_SOLUTIONS.source, results=FLUID_RESULTS)
def solution(
    s: Steps, row: SolutionRow, T: Temperature = None, P: Pressure = None, fraction: MassFraction = None
) -> None:
    """CoolProp's polynomials. The vapour pressure is water's, a stand-in that errs on the safe side."""
    set_state(s, T, P)
    is_sea_water = row == SOLUTION_NAMES.index("MITSW")
    share = s.work("X", "Fraction in use", np.where(is_sea_water, otherwise(fraction, SALINITY), fraction))
    for (least, most, by_volume), cases in _alike(row, "x_min", "x_max", "by_volume"):
        check_fraction(s, cases, share, least, most, bool(by_volume))

    t = s.work("t", "Temperature above the polynomials' base", T + KELVIN - _SOLUTIONS(row, "T_base"))
    x = s.work("x", "Fraction above the polynomials' base", share - _SOLUTIONS(row, "x_base"))
    freezing = s.work("f", "Polynomial of the freezing point", _in_fraction(_SOLUTIONS, row, x)[0])
    kelvins: Value = np.where(_SOLUTIONS(row, "is_logarithm") > 0, np.exp(freezing), freezing)
    s.Tfreeze = kelvins - KELVIN
    coldest = _SOLUTIONS(row, "T_min")
    span = _SOLUTIONS(row, "T_max") - coldest
    u = s.work("u", "Temperature in the polynomials' range, from -1 to 1", 2 * (T + KELVIN - coldest) / span - 1)
    s.rho = _chebyshev(s, _in_fraction(_DENSITY, row, x), u)
    s.mu = np.exp(_horner(_in_fraction(_VISCOSITY, row, x), t))
    s.nu = s.mu / s.rho
    saturation(s, T + KELVIN, s.P)
    s.Pc = WATER_CRITICAL_PRESSURE

    s.refuse(s.Tfreeze >= T, FROZEN)
    refuse_boiling(s, T, s.P)
    for (least, most), cases in _alike(row, "T_min", "T_max"):
        check_temperature(s, cases, T, least, most)


def _alike(row: Value, *columns: str) -> list[tuple[tuple[float, ...], Value]]:
    """Each distinct set of values in some columns of the solutions' table, with the cases that have it."""
    groups: dict[tuple[float, ...], Value] = {}
    for position in range(len(SOLUTION_NAMES)):
        values = tuple(float(_SOLUTIONS.columns[column][position]) for column in columns)
        cases = row == position
        groups[values] = (groups[values] | cases) if values in groups else cases
    return list(groups.items())
