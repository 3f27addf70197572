"""Equipment whose maker gives its loss at some flow. It needs no bore, which only gives it a velocity and a K."""

from dataclasses import replace
from functools import partial
from typing import Annotated

import numpy as np

from headcalc.engine import Steps, Value, above, at_least, given, number, otherwise, outside
from headcalc.fluids import Density, Viscosity, is_gas, isentropic_exponent, state_on

from .declaring import model
from .symbols import IN_PIPE, DuctHeight, DuctWidth, Flow, bore, in_any_section, in_pipe, turbulent_only

CV_PER_KV = 1.1560992283536566  # US gallons a minute at 1 psi, for 1 m³/h at 1 bar
GLOBE_XT = 0.7
GLOBE_FL = 0.9
#: IEC 60534's range of kappa ends at 1.65, but one of its own examples is argon, at 1.67.
KAPPA_RANGE = (1.08, 1.7)

AnyBore = Annotated[Value, replace(bore("Pipe bore", 0.0703), unless=())]
MetricCoefficient = Annotated[Value, number("Flow at 1 bar", "m³/h", 63, fixed_unit=True)]
UsCoefficient = Annotated[Value, number("Flow at 1 psi", "gpm", 73, fixed_unit=True)]
ChokingRatio = Annotated[Value, number("The valve's pressure ratio at which a gas chokes", "", None, most=1)]
RatedFlow = Annotated[Value, number("Rated flow", "m³/s", 0.006, printed="Qr", own_density="rho_rated")]
RatedLoss = Annotated[
    Value, number("Loss at the rated flow", "Pa", 25000, least=0, printed="ΔPr", own_density="rho_rated")
]
RatedDensity = Annotated[Value, number("Density of the rating", "kg/m³", None, printed="ρr")]
FixedLoss = Annotated[Value, number("Fixed loss", "Pa", 25000, least=0, printed="ΔP fixed")]
KFactor = Annotated[Value, number("K-factor of a sprinkler", "m³/s/Pa^0.5", 1.9e-5, printed="K-factor")]

IEC = "IEC 60534-2-1: the definition of the flow coefficient, with N2 = 0.0016, and its expansion factor"
_LARGEST_K_FACTOR = 1e-3  # 19000 L/min/bar^0.5


def heat_ratio_factor(kappa: Value) -> Value:
    """IEC 60534's Fγ. A dense gas's exponent is beyond the standard's range, and air's is then taken."""
    return np.where(above(kappa, KAPPA_RANGE[1]), 1, kappa / 1.4)


def set_loss(s: Steps, per_flow_squared: Value) -> None:
    """Set dP, and the K that it is on the section of area A, if there is one."""
    s.dP = per_flow_squared * s.Q**2
    s.K = 2 * per_flow_squared * s.A**2 / s.rho


def by_kv(s: Steps, Q: Value, D: Value, Kv: Value, rho: Value, nu: Value, xT: Value) -> None:
    in_pipe(s, Q, D, nu)
    turbulent_only(s)
    _check_viscosity(s, Q, D, Kv, nu)
    as_a_liquid = s.work("R", "Loss over the flow squared", 1.6e9 * rho / 2 / (np.pi / 4 * Kv) ** 2)
    set_loss(s, as_a_liquid / _expansion_factor(s, as_a_liquid * Q**2, xT) ** 2)


def _check_viscosity(s: Steps, Q: Value, D: Value, Kv: Value, nu: Value) -> None:
    """Without a bore, the standard's Reynolds number of a globe valve tells."""
    if np.any(~given(D)):
        Re = 0.0707 * 0.46 * 3600 * Q / (nu * np.sqrt(GLOBE_FL * Kv))
        s.warn(
            ~given(D) & (Q > 0) & ~at_least(Re, 3000),
            "the flow in the valve is not turbulent, so it loses more: ask the maker for the viscous correction",
        )


def _expands(s: Steps) -> Value:
    """Where the fluid is a gas whose pressure is known."""
    state = state_on(s)
    return given(state.P) & is_gas(s.rho, state)


def _expansion_factor(s: Steps, as_a_liquid: Value, xT: Value) -> Value:
    """Y = 1 - v²/3, where v² is the loss over that of choking. With v Y known, that is a cubic in v."""
    state = state_on(s)
    expands = _expands(s)
    s.pass_over("xT", ~is_gas(s.rho, state), "as the fluid is a liquid")
    if not np.any(expands):
        return 1
    choking = heat_ratio_factor(isentropic_exponent(state)) * otherwise(xT, GLOBE_XT) * state.P
    share = s.work("q", "Flow over that which chokes it", np.where(expands, 1.5 * np.sqrt(as_a_liquid / choking), 0))
    s.refuse(above(share, 1), "the gas chokes in the valve, which cannot pass {Q} from {P}: raise P, or the Kv")
    v = 2 * np.sin(np.arcsin(np.minimum(share, 1)) / 3)
    s.warn(
        expands & ~given(xT) & above(v**2 * choking, 0.1 * state.P),
        "xT is not given, so a globe valve's 0.7 is taken: a rotary valve passes less",
    )
    return s.work("Y", "Expansion factor", 1 - v**2 / 3)


def _to_the_jet(s: Steps) -> Value:
    """As `past_a_jet`, and at least a globe valve's. Where a gas expands, xT has told whether it chokes."""
    velocity_head = s.rho * otherwise(s.w, 0) ** 2 / 2
    return np.where(_expands(s), 0, np.maximum(s.dP + 2 * np.sqrt(s.dP * velocity_head), s.dP / GLOBE_FL**2))


by_coefficient = partial(
    model, source=IEC, results=IN_PIPE, sketch="valve", on="w", throat=_to_the_jet, has_expansibility=True
)
by_rating = partial(model, results=IN_PIPE, on="w", is_a_rating=True)


@by_coefficient("Valve of known Kv")
def valve_kv(
    s: Steps, Q: Flow, D: AnyBore, Kv: MetricCoefficient, rho: Density, nu: Viscosity, *, xT: ChokingRatio = None
) -> None:
    """A valve by its metric flow coefficient, in turbulent flow. D does not affect dP.

    A gas whose pressure is known expands by IEC 60534, with the maker's xT or a globe valve's 0.7. A flow beyond that
    which chokes the valve is refused. Reducers are not counted.
    """
    by_kv(s, Q, D, Kv, rho, nu, xT)


@by_coefficient("Valve of known Cv")
def valve_cv(
    s: Steps, Q: Flow, D: AnyBore, Cv: UsCoefficient, rho: Density, nu: Viscosity, *, xT: ChokingRatio = None
) -> None:
    """A valve by its US flow coefficient, in turbulent flow. D does not affect dP. A gas is as in `valve_kv`."""
    by_kv(s, Q, D, Cv / CV_PER_KV, rho, nu, xT)


@by_rating("Equipment of rated loss", source="The vendor's rating, scaled with the square of the flow", sketch="block")
def fitting_rated(
    s: Steps,
    Q: Flow,
    D: AnyBore,
    Q_rated: RatedFlow,
    dP_rated: RatedLoss,
    rho: Density,
    nu: Viscosity,
    rho_rated: RatedDensity = None,
    *,
    a0: DuctWidth = None,
    b0: DuctHeight = None,
) -> None:
    """A coil, strainer or exchanger with a known loss at one flow, in turbulent flow. D does not affect dP.

    The rating is taken to be for this fluid, unless `rho_rated` says otherwise. Viscosity is not corrected for.
    """
    in_any_section(s, Q, D, a0, b0, nu)
    turbulent_only(s)
    set_loss(s, dP_rated * rho / (otherwise(rho_rated, rho) * Q_rated**2))


@by_rating("Fixed loss", source="The user's own loss", sketch="block")
def fitting_fixed(
    s: Steps,
    Q: Flow,
    dP_fixed: FixedLoss,
    rho: Density,
    nu: Viscosity,
    D: AnyBore = None,
    a0: DuctWidth = None,
    b0: DuctHeight = None,
) -> None:
    """A loss that is the same at any flow: an allowance, a pressure to keep in hand, or a spring-loaded valve.

    A coil or a filter loses more as the flow grows: for a pump's duty point or a curve, give it as `fitting_rated`.
    """
    in_any_section(s, Q, D, a0, b0, nu)
    s.dP = np.where(Q > 0, dP_fixed, 0)
    s.K = 2 * s.dP / (rho * s.w**2)


@by_rating("Sprinkler or emitter", source="The definition of the K-factor: Q = K √P", sketch="sprinkler")
def sprinkler(s: Steps, Q: Flow, K_factor: KFactor, rho: Density, nu: Viscosity, D: AnyBore = None) -> None:
    """The pressure that a sprinkler, a nozzle or an emitter needs, above that of the space that it sprays into.

    The K-factor needs its unit, as in "80 L/min/bar^0.5" or "5.6 gpm/psi^0.5". It is for water, and no density
    corrects it. As in the fire codes' usual method, the velocity in the pipe takes no part. D does not affect dP.
    """
    lacks_its_unit = above(K_factor, _LARGEST_K_FACTOR)
    s.refuse(lacks_its_unit, "K_factor needs its unit, as in '80 L/min/bar^0.5' or '5.6 gpm/psi^0.5'")
    in_pipe(s, Q, D, nu)
    set_loss(s, 1 / K_factor**2)
    s.warn(outside(rho, 970, 1030), "the K-factor is for water, and is not corrected for {rho}: ask the maker")
