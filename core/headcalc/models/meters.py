"""Flow meters to ISO 5167. `dP_taps` is what the transmitter reads; `dP` is the permanent loss."""

import operator
from collections.abc import Callable
from typing import Annotated, TypeAlias

import numpy as np

from headcalc.engine import (
    Body,
    Chart,
    Options,
    Quantity,
    Steps,
    Value,
    above,
    at_least,
    below,
    choice,
    given,
    number,
    otherwise,
    outside,
)
from headcalc.fluids import Density, Viscosity, is_gas, isentropic_exponent, state_on

from .declaring import Model, model
from .symbols import CHARTS, DIAMETER_RATIO, IN_PIPE, Flow, PipeBore, in_pipe

TAPS = Options.of(
    "ISO 5167-2: pressure taps",
    "ISO 5167-2:2003, as in the fluids library (1.3.1). L1 and L2 are in pipe bores, flange in metres.",
    "L1 L2 flange",
    {"corner": (0, 0, 0), "flange": (0, 0, 0.0254), "D and D/2": (1, 0.47, 0)},
)
NOZZLES = Options.of(
    "ISO 5167-3: nozzles",
    "The limits of use of ISO 5167-3, as in the NeqSim library. D is in metres.",
    "long D_max beta_min",
    {"ISA 1932": (0, 0.5, 0.3), "long radius": (1, 0.63, 0.2)},
)
VENTURIS = Options.of(
    "ISO 5167-4: venturi tubes, by their convergent",
    "ISO 5167-4. Cd is as in the fluids library (1.3.1), and three public programs agree on the limits. D is in m.",
    "Cd D_min D_max beta_min beta_max Re_max",
    {
        "machined": (0.995, 0.05, 0.25, 0.4, 0.75, 1e6),
        "as cast": (0.984, 0.1, 0.8, 0.3, 0.75, 2e6),
        "rough welded": (0.985, 0.2, 1.2, 0.4, 0.7, 2e6),
    },
)
VENTURI_LOSS = Chart.from_csv(CHARTS / "iso_5167_venturi_loss.csv")

MeterBore = Annotated[Value, number("Orifice diameter", "m", 0.035)]
ThroatBore = Annotated[Value, number("Throat diameter", "m", 0.035)]
VenturiFlow = Annotated[Value, number("Volume flow", "m³/s", 0.015, least=0)]
Taps = Annotated[Value, choice("Pressure taps", TAPS)]
NozzleStyle = Annotated[Value, choice("Style", NOZZLES)]
VenturiStyle = Annotated[Value, choice("Style", VENTURIS)]
OwnCoefficient = Annotated[Value, number("Discharge coefficient, if calibrated", "", None, most=1.1)]

RESULTS = [
    *IN_PIPE,
    Quantity("beta", DIAMETER_RATIO),
    Quantity("Re_min", "Lowest Reynolds number of the standard"),
    Quantity("Cd", "Discharge coefficient"),
    Quantity("dP_taps", "Differential pressure at the taps", "Pa"),
    Quantity("epsilon", "Expansibility factor", printed="ε"),
]

#: The expansibility factor, from x = dP_taps / P, beta to the fourth, and the isentropic exponent.
Expansibility: TypeAlias = Callable[[Value, Value, Value], Value]

_SECANT_STEPS = 6
#: The bounds of the search for x. Below the least, the formulas lose their digits.
_LEAST_X, _MOST_X = 1e-6, 0.6


def meter(title: str, source: str, sketch: str) -> Callable[[Body], Model]:
    at_taps = operator.attrgetter("dP_taps")
    return model(title, source=source, results=RESULTS, sketch=sketch, on="w", throat=at_taps, has_expansibility=True)


def throat(s: Steps, Q: Value, D: Value, D0: Value, nu: Value) -> Value:
    """Returns beta to the fourth."""
    s.refuse(at_least(D0, D), "{D0} must be smaller than the pipe bore, {D}")
    in_pipe(s, Q, D, nu)
    s.beta = D0 / D
    return s.work("β⁴", "Diameter ratio to the fourth", (s.beta**2) ** 2)


def of_an_orifice(x: Value, b4: Value, kappa: Value) -> Value:
    return 1 - (0.351 + 0.256 * b4 + 0.93 * b4**2) * (1 - (1 - x) ** (1 / kappa))


def of_a_nozzle(x: Value, b4: Value, kappa: Value) -> Value:
    """Isentropic flow."""
    density_ratio = (1 - x) ** (1 / kappa)
    approach = (1 - b4) / (1 - b4 * density_ratio**2)
    return density_ratio * np.sqrt(kappa / (kappa - 1) * approach * (1 - (1 - x) / density_ratio) / x)


def differential(s: Steps, Q: Value, rho: Value, b4: Value, expansibility: Expansibility) -> Value:
    """Set `epsilon` and `dP_taps`, once Cd is known. Returns dP_taps over the pipe's velocity head."""
    as_a_liquid = s.work("Kt", "Differential over the velocity head, for a liquid", (1 - b4) / (s.Cd**2 * b4))
    head = rho * s.w**2 / 2
    state = state_on(s)
    is_expanding = is_gas(rho, state) & given(state.P) & (Q > 0)
    if np.any(is_expanding):
        x = s.work("x", "Differential over P, for a liquid", np.where(is_expanding, as_a_liquid * head / state.P, 0))
        s.epsilon = np.where(is_expanding, _solved(s, x, b4, isentropic_exponent(state), expansibility), 1)
        s.warn(is_expanding & ~given(state.kappa) & above(x, 0.02), "kappa is not given, so air's 1.4 is taken")
    else:
        s.epsilon = np.float64(1)
    s.dP_taps = np.where(Q > 0, as_a_liquid / s.epsilon**2 * head, 0)
    return as_a_liquid / s.epsilon**2


def _solved(s: Steps, as_a_liquid: Value, b4: Value, kappa: Value, expansibility: Expansibility) -> Value:
    """The factor e at the x for which x e(x)² is `as_a_liquid`, by the secant method from x = 0."""
    kappa = s.work("κ", "Isentropic exponent of a gas", np.maximum(kappa, 1.001))
    target = np.maximum(as_a_liquid, _LEAST_X)
    x_before = reached_before = 0
    x = s.work("x0", "Differential over P, secant step", np.minimum(target, _MOST_X))
    for step in range(1, _SECANT_STEPS + 1):
        reached = s.work(f"g{step}", "The same times the expansibility squared", x * expansibility(x, b4, kappa) ** 2)
        slope = np.where(abs(x - x_before) > 1e-7 * x, (reached - reached_before) / (x - x_before), 1)
        x_before = x
        reached_before = reached
        estimate = x + (target - reached) / np.maximum(slope, 0.05)
        x = s.work(f"x{step}", "Differential over P, secant step", np.clip(estimate, _LEAST_X, _MOST_X))
    epsilon = expansibility(x, b4, kappa)
    falls_short = below(x * epsilon**2, 0.999 * target)
    s.refuse(falls_short, "the gas chokes in the throat, and {Q} cannot pass: enlarge the throat")
    return epsilon


def share_lost(b4: Value, Cd: Value, beta: Value) -> Value:
    """The share of an orifice's or a nozzle's differential pressure that is not recovered."""
    root = np.sqrt(1 - b4 * (1 - Cd**2))
    return (root - Cd * beta**2) / (root + Cd * beta**2)


def check_range(s: Steps, applies: Value, name: str, low: Value, high: Value) -> None:
    """Warn where a value is beyond the range in which the standard gives its discharge coefficient."""
    message = f"{{{name}}} is outside the standard's range for this meter: calibrate it, and give Cd"
    s.warn(applies & outside(getattr(s, name), low, high), message)


@meter("Orifice meter (ISO 5167)", "ISO 5167-2:2003, the Reader-Harris/Gallagher equation", "orifice_meter")
def orifice_meter(
    s: Steps, Q: Flow, D: PipeBore, D0: MeterBore, taps: Taps, rho: Density, nu: Viscosity, Cd: OwnCoefficient = None
) -> None:
    """A standard orifice plate. `dP_taps` is what the transmitter reads; `dP` is the permanent loss.

    For a gas whose pressure is known, Q and rho are those upstream, and the expansibility factor applies. The
    straight lengths and the pipe roughness that the standard requires are not checked.
    """
    b4 = throat(s, Q, D, D0, nu)
    b = s.beta
    flange = TAPS(taps, "flange")
    L1 = s.work("L1", "Upstream tap distance", TAPS(taps, "L1") + flange / D)
    M2 = s.work("M2", "Downstream tap term", 2 * (TAPS(taps, "L2") + flange / D) / (1 - b))
    A = s.work("A′", "Reynolds number term", (19000 * b / s.Re) ** 0.8)
    standard = (
        0.5961
        + 0.0261 * b**2
        - 0.216 * b4**2
        + 0.000521 * (1e6 * b / s.Re) ** 0.7
        + (0.0188 + 0.0063 * A) * b**3.5 * (1e6 / s.Re) ** 0.3
        + (0.043 + 0.080 * np.exp(-10 * L1) - 0.123 * np.exp(-7 * L1)) * (1 - 0.11 * A) * b4 / (1 - b4)
        - 0.031 * (M2 - 0.8 * M2**1.1) * b**1.3
        + 0.011 * (0.75 - b) * np.maximum(2.8 - D / 0.0254, 0)
    )
    s.Cd = otherwise(Cd, standard)
    s.K = differential(s, Q, rho, b4, of_an_orifice) * share_lost(b4, s.Cd, b)

    by_standard = ~given(Cd)
    s.Re_min = np.maximum(5000, np.select([flange > 0, above(b, 0.56)], [170000 * b**2 * D, 16000 * b**2], 0))
    s.warn(by_standard & (Q > 0) & below(s.Re, s.Re_min), "{Re} is below the standard's limit, {Re_min}")
    check_range(s, by_standard, "beta", 0.1, 0.75)
    check_range(s, by_standard, "D", 0.05, 1)
    s.warn(by_standard & below(D0, 0.0125), "{D0} is below the standard's limit, 0.0125 m")


@meter("Nozzle meter (ISO 5167)", "ISO 5167-3:2003", "nozzle_meter")
def nozzle_meter(
    s: Steps,
    Q: Flow,
    D: PipeBore,
    D0: ThroatBore,
    style: NozzleStyle,
    rho: Density,
    nu: Viscosity,
    Cd: OwnCoefficient = None,
) -> None:
    """An ISA 1932 or a long-radius nozzle. `dP_taps` is what the transmitter reads; `dP` is the permanent loss.

    Gases and straight lengths are as for `orifice_meter`. Below Re = 10000, Cd is held at its value there.
    """
    b4 = throat(s, Q, D, D0, nu)
    b = s.beta
    is_long = NOZZLES(style, "long") > 0
    R = s.work("R", "Reynolds number term", 1e6 / np.maximum(s.Re, 1e4))
    isa = 0.99 - 0.2262 * b**4.1 - (0.00175 * b**2 - 0.0033 * b**4.15) * R**1.15
    s.Cd = otherwise(Cd, np.where(is_long, 0.9965 - 0.00653 * np.sqrt(b * R), isa))
    s.K = differential(s, Q, rho, b4, of_a_nozzle) * share_lost(b4, s.Cd, b)

    by_standard = ~given(Cd)
    s.Re_min = np.select([is_long, below(b, 0.44)], [1e4, 7e4], 2e4)
    check_range(s, by_standard & (Q > 0), "Re", s.Re_min, 1e7)
    check_range(s, by_standard, "beta", NOZZLES(style, "beta_min"), 0.8)
    check_range(s, by_standard, "D", 0.05, NOZZLES(style, "D_max"))


@meter("Venturi meter (ISO 5167)", "ISO 5167-4:2003 (the permanent loss by a stand-in)", "venturi_meter")
def venturi_meter(
    s: Steps,
    Q: VenturiFlow,
    D: PipeBore,
    D0: ThroatBore,
    style: VenturiStyle,
    rho: Density,
    nu: Viscosity,
    Cd: OwnCoefficient = None,
) -> None:
    """A classical venturi tube. `dP_taps` is what the transmitter reads; `dP` is the permanent loss.

    Gases and straight lengths are as for `orifice_meter`. The permanent loss is a **stand-in**: 4 to 16 % of
    `dP_taps`, by the bore and beta alone. It also depends on the diffuser's angle and the Reynolds number, so for
    a close figure ask the maker.
    """
    b4 = throat(s, Q, D, D0, nu)
    s.Cd = otherwise(Cd, VENTURIS(style, "Cd"))
    s.K = differential(s, Q, rho, b4, of_a_nozzle) * VENTURI_LOSS(s.beta, D)

    by_standard = ~given(Cd)
    s.Re_min = np.float64(2e5)
    check_range(s, by_standard & (Q > 0), "Re", s.Re_min, VENTURIS(style, "Re_max"))
    check_range(s, by_standard, "beta", VENTURIS(style, "beta_min"), VENTURIS(style, "beta_max"))
    check_range(s, by_standard, "D", VENTURIS(style, "D_min"), VENTURIS(style, "D_max"))
