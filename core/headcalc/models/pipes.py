"""Straight pipes and ducts, in fully developed flow."""

from typing import Annotated

import numpy as np

from headcalc.engine import (
    GRAVITY,
    Chart,
    Options,
    Quantity,
    Steps,
    Value,
    above,
    at_least,
    at_most,
    below,
    between,
    choice,
    number,
    outside,
    reading,
)
from headcalc.fluids import Density, Viscosity
from headcalc.piping import hazen_williams_c, roughness_of

from .declaring import model
from .friction import CRITICAL, darcy, smooth, turbulent_share
from .pipe_fittings import (
    PARTS,
    EquivalentLength,
    Fittings,
    SumOfK,
    of_a_duct,
    of_a_round_pipe,
    of_the_fittings,
    with_fittings,
)
from .symbols import (
    CHARTS,
    DH,
    DIAMETER_RATIO,
    F_DARCY,
    IDELCHIK,
    PIPE,
    Flow,
    Length,
    PipeBore,
    Roughness,
    area,
    bore,
    reynolds,
    section,
    velocity,
)

CRITICAL_ZONE = Chart.from_csv(CHARTS / "idelchik_2-1_critical_zone.csv")
K_LAMINAR = Chart.from_csv(CHARTS / "idelchik_2-6_laminar.csv", smooth=True)
K_TURBULENT = Chart.from_csv(CHARTS / "idelchik_2-6_turbulent.csv", smooth=True)

SHAPE_FACTOR = "Shape factor"
Width = Annotated[Value, number("Width", "m", 0.08, plausible=10)]
Height = Annotated[Value, number("Height", "m", 0.05, plausible=10)]
InnerPipe = Annotated[Value, bore("Outside diameter of the inner pipe", 0.0334)]
FrictionReading = Annotated[Value, reading(F_DARCY.label, "2-1", printed="λ")]
ShapeReading = Annotated[Value, reading(SHAPE_FACTOR, "2-6", printed="k non-c")]

HAZEN_WILLIAMS = Options.of(
    "Forms of Hazen and Williams' formula",
    "The loss per metre is c (Q/C)^m / D^n in SI units: a head in EPANET's form, and a pressure in the fire codes'.",
    "c m n head",
    {
        "waterworks": [round(4.727 * 0.3048 ** (4.871 - 3 * 1.852), 6), 1.852, 4.871, 1],  # 4.727 is for feet
        "fire": [round(6.05e10 * 60_000**1.85 / 1000**4.87, 1), 1.85, 4.87, 0],  # 6.05e5 is for bar, L/min and mm
    },
)
HazenWilliamsC = Annotated[Value, number("Hazen-Williams C", "", 130, from_name=hazen_williams_c)]
Form = Annotated[Value, choice("Form of the formula", HAZEN_WILLIAMS)]
KnownFriction = Annotated[Value, number("Known Darcy friction factor", "", 0.02)]
Compression = Annotated[Value, number("Compression, as a share of the stretched length", "", 0.04, least=0, most=0.6)]
FlexibleBore = Annotated[Value, bore("Pipe bore", 0.15)]

DUCT = [
    DH,
    section("F0", PIPE),
    velocity("w0", PIPE, "Re"),
    Quantity("V", "Volume of fluid held", "m³"),
    Quantity("M", "Mass of fluid held", "kg"),
    reynolds("Re", PIPE),
]
ROUGH = [*DUCT, Quantity("roughness_Dh", "Relative roughness", printed="ε/Dh"), F_DARCY]
K_NONC = Quantity("k_nonc", SHAPE_FACTOR, diagram="2-6", printed="k non-c")
COLEBROOK = "Darcy-Weisbach, with Colebrook's equation (1939)"


def duct(s: Steps, Q: Value, Dh: Value, F0: Value, L: Value, rho: Value, nu: Value) -> None:
    s.Dh = Dh
    s.F0 = F0
    s.w0 = Q / s.F0
    s.V = s.F0 * L
    s.M = s.V * rho
    s.Re = s.w0 * s.Dh / nu
    s.warn(between(s.Re, 2000, 4000), CRITICAL)


def rectangle(s: Steps, Q: Value, a0: Value, b0: Value, L: Value, rho: Value, nu: Value) -> Value:
    duct(s, Q, 2 * a0 * b0 / (a0 + b0), a0 * b0, L, rho, nu)
    return s.work("b/a", "Short side over long side", np.minimum(a0, b0) / np.maximum(a0, b0))


def rough_wall(s: Steps, roughness: Value) -> None:
    s.roughness_Dh = roughness / s.Dh
    s.refuse(at_least(s.roughness_Dh, 0.5), "{roughness} is at least half of {Dh}: check its unit")
    s.warn(
        above(s.roughness_Dh, 0.05),
        "{roughness_Dh} is above 0.05, the Moody chart's limit: is the roughness in metres?",
    )
    s.f_darcy = darcy(s, s.Re, s.roughness_Dh)


@model(
    "Circular pipe",
    source=COLEBROOK,
    results=ROUGH,
    late_results=PARTS,
    sketch="pipe_circular",
    on="w0",
    spread=of_a_round_pipe,
)
def pipe_circular(
    s: Steps,
    Q: Flow,
    D: PipeBore,
    L: Length,
    roughness: Roughness,
    rho: Density,
    nu: Viscosity,
    *,
    K_sum: SumOfK = None,
    L_eq: EquivalentLength = None,
    fittings: Fittings = None,
) -> None:
    """Friction in a straight round pipe, in any regime.

    Colebrook's equation is solved to better than 1e-10. Across the critical zone the Darcy factor
    follows a straight line from the laminar value at Re = 2000 to Colebrook's at 4000, so it has no step.

    The equation is for commercial pipe. For uniform sand grains it is 15 % high between smooth and fully rough flow.

    Its fittings may be a sum of K, an equivalent length, a list of names, or all three, which add up.
    """
    duct(s, Q, D, area(D), L, rho, nu)
    rough_wall(s, roughness)
    s.K = with_fittings(s, s.f_darcy, L, K_sum, L_eq, fittings)


@model(
    "Rectangular pipe, smooth",
    source=f"{IDELCHIK}, diagrams 2-1 and 2-6",
    results=[*DUCT, Quantity("f_darcy", F_DARCY.label, diagram="2-1", printed="λ"), K_NONC],
    late_results=PARTS,
    sketch="pipe_rectangular",
    on="w0",
    spread=of_a_duct,
)
def pipe_rectangular_smooth(
    s: Steps,
    Q: Flow,
    a0: Width,
    b0: Height,
    L: Length,
    rho: Density,
    nu: Viscosity,
    f_darcy_chart: FrictionReading = None,
    k_nonc_chart: ShapeReading = None,
    *,
    K_sum: SumOfK = None,
    L_eq: EquivalentLength = None,
) -> None:
    """Friction in a straight rectangular duct with smooth walls, in any regime.

    `f_darcy` is the round pipe's factor, which `k_nonc` corrects for the shape. `k_nonc` changes curve at
    Re = 2000, so the loss steps there, as in the handbook. Swapping `a0` and `b0` changes nothing.
    The model is verified against the exact laminar series and against its formulas worked step by step,
    but not against a published worked example. In turbulent flow it is 4 to 10 % above the measurements.
    """
    aspect = rectangle(s, Q, a0, b0, L, rho, nu)
    critical = np.where(at_most(s.Re, 3000), CRITICAL_ZONE(s.Re), 0.040 + (smooth(4000) - 0.040) * (s.Re - 3000) / 1000)
    f_darcy = np.select([at_most(s.Re, 2000), below(s.Re, 4000)], [64 / s.Re, critical], smooth(s.Re))  # diagram 2-1
    s.chart("f_darcy", f_darcy, f_darcy_chart)
    s.chart("k_nonc", np.where(at_most(s.Re, 2000), K_LAMINAR(aspect), K_TURBULENT(aspect)), k_nonc_chart)
    s.K = with_fittings(s, s.f_darcy * s.k_nonc, L, K_sum, L_eq)  # diagram 2-6


@model(
    "Rectangular pipe, rough",
    source=f"{IDELCHIK}, diagram 2-6; Colebrook (1939)",
    results=[*ROUGH, K_NONC],
    late_results=PARTS,
    sketch="pipe_rectangular",
    on="w0",
    spread=of_a_duct,
)
def pipe_rectangular(
    s: Steps,
    Q: Flow,
    a0: Width,
    b0: Height,
    L: Length,
    roughness: Roughness,
    rho: Density,
    nu: Viscosity,
    *,
    K_sum: SumOfK = None,
    L_eq: EquivalentLength = None,
) -> None:
    """Friction in a straight rectangular duct, in any regime.

    `f_darcy` is that of `pipe_circular` on the hydraulic diameter. The shape factor passes from its
    laminar to its turbulent value across the critical zone, so the loss has no step.
    """
    aspect = rectangle(s, Q, a0, b0, L, rho, nu)
    rough_wall(s, roughness)
    t = turbulent_share(s, s.Re)
    s.k_nonc = (1 - t) * K_LAMINAR(aspect) + t * K_TURBULENT(aspect)  # diagram 2-6
    s.K = with_fittings(s, s.f_darcy * s.k_nonc, L, K_sum, L_eq)


@model(
    "Annular pipe",
    source=f"{IDELCHIK}, diagram 2-7; Colebrook (1939)",
    results=[Quantity("D0_D", DIAMETER_RATIO), *ROUGH, Quantity("k_nonc", SHAPE_FACTOR, "", "2-7", "k non-c")],
    late_results=PARTS,
    sketch="pipe_annular",
    on="w0",
)
def pipe_annular(
    s: Steps,
    Q: Flow,
    D: PipeBore,
    D0: InnerPipe,
    L: Length,
    roughness: Roughness,
    rho: Density,
    nu: Viscosity,
    *,
    K_sum: SumOfK = None,
    L_eq: EquivalentLength = None,
) -> None:
    """Friction between two concentric pipes, in any regime.

    In laminar flow the shape factor is the exact solution, which diagram 2-7 tabulates. In turbulent
    flow it is 1: the hydraulic diameter alone accounts for the shape, with no further correction.
    Expect the turbulent loss to be somewhat low, as it is for other flat sections.
    """
    s.refuse(at_least(D0, D), "{D0} must be smaller than {D}")
    s.D0_D = D0 / D
    duct(s, Q, D - D0, area(D) - area(D0), L, rho, nu)
    rough_wall(s, roughness)
    ln = s.work("ln", "Logarithm of the diameter ratio", np.log(s.D0_D))
    exact = (1 - s.D0_D) ** 2 / (1 + s.D0_D**2 + (1 - s.D0_D**2) / ln)
    narrow = 1.5 - ln**2 / 40  # its series: in a narrow gap the exact form loses its digits
    laminar = s.work("k lam", "Laminar shape factor", np.where(below(s.D0_D, 0.97), exact, narrow))
    s.k_nonc = laminar + (1 - laminar) * turbulent_share(s, s.Re)
    s.K = with_fittings(s, s.f_darcy * s.k_nonc, L, K_sum, L_eq)


@model(
    "Pipe by Hazen-Williams",
    source="Hazen and Williams' formula, as EPANET has it; or as NFPA 13 and EN 12845 have it",
    results=[*DUCT, Quantity("C_used", "Hazen-Williams C, as used", printed="C"), F_DARCY],
    late_results=PARTS,
    sketch="pipe_circular",
    on="w0",
    spread=of_the_fittings,
)
def pipe_hazen_williams(
    s: Steps,
    Q: Flow,
    D: PipeBore,
    L: Length,
    C: HazenWilliamsC,
    rho: Density,
    nu: Viscosity,
    form: Form = "waterworks",
    K_sum: SumOfK = None,
    L_eq: EquivalentLength = None,
    fittings: Fittings = None,
) -> None:
    """Friction of cold water in turbulent flow, by the formula of waterworks and of the fire codes.

    C may be a material, which then has NFPA 13's design value for a wet system. That code takes 100 for steel in a dry
    one. EN 12845 takes 140 for copper and stainless steel, and 130 for lined iron: give its figure yourself.
    The fire form has EN 12845's constant, which is within 0.1 % of NFPA's. `f_darcy` is the factor with the same loss.
    """
    duct(s, Q, D, area(D), L, rho, nu)
    s.C_used = C
    c, m, n, head = (HAZEN_WILLIAMS(form, column) for column in HAZEN_WILLIAMS.columns)
    gradient = c * np.where(head > 0, rho * GRAVITY, 1) * np.exp(m * np.log(Q / C) - n * np.log(D))
    s.f_darcy = s.work("J", "Loss per metre, in Pa/m", gradient) * D / (rho * s.w0**2 / 2)
    s.K = with_fittings(s, s.f_darcy, L, K_sum, L_eq, fittings)

    advice = "use pipe_circular"
    s.warn(outside(C, 40, 160), "{C} is outside the values of real pipes, 40 to 160")
    is_cold_water = between(rho, 990, 1030) & between(nu, 0.75e-6, 1.8e-6)
    s.warn(~is_cold_water, f"the formula is for water from 0 to 30 °C, and not for {{rho}} with {{nu}}: {advice}")
    s.warn((Q > 0) & at_most(s.Re, 2000), f"{{Re}} is laminar, where the formula does not hold: {advice}")
    s.warn(
        is_cold_water & at_least(s.Re, 4000) & below(s.f_darcy, 0.85 * smooth(s.Re)),
        f"at {{Re}} the formula gives over 15 % less than a perfectly smooth pipe loses: {advice}",
    )


@model(
    "Pipe of known friction factor",
    source="Darcy-Weisbach, with the user's own friction factor",
    results=DUCT,
    late_results=PARTS,
    sketch="pipe_circular",
    on="w0",
    spread=of_the_fittings,
)
def pipe_known_f(
    s: Steps,
    Q: Flow,
    D: PipeBore,
    L: Length,
    f: KnownFriction,
    rho: Density,
    nu: Viscosity,
    K_sum: SumOfK = None,
    L_eq: EquivalentLength = None,
    fittings: Fittings = None,
) -> None:
    """Friction in a straight round pipe, with a factor that you give. It is Darcy's, which is four times Fanning's."""
    duct(s, Q, D, area(D), L, rho, nu)
    s.K = with_fittings(s, f, L, K_sum, L_eq, fittings)
    if_smooth = np.where(at_most(s.Re, 2000), 64 / s.Re, smooth(np.maximum(s.Re, 4000)))
    least = s.work("λs", "Factor of a smooth pipe", if_smooth)
    s.warn(
        (Q > 0) & below(f, 0.7 * least),
        "{f} is far less than a smooth pipe has at {Re}: if it is Fanning's factor, multiply it by 4",
    )
    s.warn(above(s.Re, 2000) & above(f, 0.1), "{f} is above the Moody chart's range at {Re}")


@model(
    "Flexible duct",
    source="Colebrook (1939), with ASHRAE's factor for compression (Culp), as public programs have it",
    results=[*ROUGH, Quantity("PDCF", "Factor for the compression")],
    late_results=PARTS,
    sketch="duct_flexible",
    on="w0",
)
def duct_flexible(
    s: Steps,
    Q: Flow,
    D: FlexibleBore,
    L: Length,
    compression: Compression,
    rho: Density,
    nu: Viscosity,
    K_sum: SumOfK = None,
    L_eq: EquivalentLength = None,
) -> None:
    """Friction in a straight flexible duct of fabric and wire, which soon multiplies if it is not stretched.

    L is the installed length. `compression` is what that lacks of the stretched length: "4 %" for a duct that is pulled
    tight, and "15 %" or more for a slack one. The factor is for a roughness of 0.9 mm; some programs take 3 mm.
    It comes from ducts of 150 to 400 mm, whose measurements scatter by 20 to 30 %. Bends add their K.
    """
    duct(s, Q, D, area(D), L, rho, nu)
    s.roughness_Dh = roughness_of("flexible duct") / D
    s.refuse(above(s.roughness_Dh, 0.05), "{D} is too small for a flexible duct: check its unit")
    s.f_darcy = darcy(s, s.Re, s.roughness_Dh)
    s.PDCF = 1 + 58 * compression * np.exp(-4.96 * D)
    s.K = with_fittings(s, s.f_darcy * s.PDCF, L, K_sum, L_eq)
    s.warn((compression > 0) & outside(D, 0.149, 0.41), "{D} is outside the factor's range, 0.15 to 0.4 m")
    s.warn(above(compression, 0.3), "{compression} is above 0.3, where the factor is extrapolated")
