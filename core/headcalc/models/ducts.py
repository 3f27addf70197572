"""The elbows and transitions of sheet-metal ducts."""

from dataclasses import replace
from typing import Annotated

import numpy as np

from headcalc.engine import (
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
from headcalc.fluids import Density, Viscosity

from .bends import TURN, RelativeRadius, set_relative_radius
from .declaring import model
from .symbols import CHARTS, IN_PIPE, SMACNA, Flow, PipeBore, bore, cross_section, in_pipe, reynolds, section, velocity

RADIUS = Chart.from_csv(CHARTS / "duct_elbow_radius.csv")
BY_ANGLE = Chart.from_csv(CHARTS / "duct_elbow_angle.csv")
MITRED = Chart.from_csv(CHARTS / "duct_elbow_mitred.csv")
VANED = Chart.from_csv(CHARTS / "duct_elbow_vaned.csv")
ROUND = Chart.from_csv(CHARTS / "duct_elbow_round.csv")
PYRAMID = Chart.from_csv(CHARTS / "duct_expansion.csv")
CONE = Chart.from_csv(CHARTS / "duct_expansion_round.csv")
CONTRACTION = Chart.from_csv(CHARTS / "duct_contraction.csv")
VANES = Options.of(
    "Turning vanes",
    f"{SMACNA}: single or double in thickness, with their radius and spacing in mm.",
    "radius spacing",
    {
        "single": [50, 38],
        "single large": [114, 83],
        "double": [50, 38],
        "double spaced": [50, 56],
        "double large": [114, 83],
    },
)
GORES = Options.of(
    "Round elbows", f"{SMACNA}.", "pieces", {"5 gore": [5], "4 gore": [4], "3 gore": [3], "pressed": [1]}
)

Width = Annotated[Value, number("Width, in the plane of the turn", "m", 0.08, plausible=10)]
Height = Annotated[Value, number("Height, across that plane", "m", 0.05, plausible=10)]
Radius = Annotated[Value, number("Centre-line radius", "m", 0.1, unless=("r_W",))]
RoundRadius = Annotated[Value, number("Centre-line radius", "m", 0.1, unless=("r_D",))]
RadiusOverWidth = Annotated[Value, number("Centre-line radius over the width", "", None)]
Turn = Annotated[Value, number(TURN, "°", 90, most=180)]
MitreTurn = Annotated[Value, number(TURN, "°", 90, most=90)]
Inlet = Annotated[Value, replace(bore("Upstream bore", 0.0703), unless=("a1", "b1"))]
Outlet = Annotated[Value, replace(bore("Downstream bore", 0.1), unless=("a2", "b2"))]
Taper = Annotated[Value, number("Included angle of the steepest sides", "°", 30, most=180, unless=("L",))]
TaperLength = Annotated[Value, number("Length", "m", None, least=0, measures="distance")]
InletWidth = Annotated[Value, number("Upstream width", "m", None, plausible=10)]
InletHeight = Annotated[Value, number("Upstream height", "m", None, plausible=10)]
OutletWidth = Annotated[Value, number("Downstream width", "m", None, plausible=10)]
OutletHeight = Annotated[Value, number("Downstream height", "m", None, plausible=10)]

ASHRAE = "ASHRAE's duct fittings and SMACNA's tables, from public transcriptions"
ASPECT = Quantity("H_W", "Height over width")
K_90 = Quantity("K90", "Loss coefficient at 90°")


def in_rectangle(s: Steps, Q: Value, a0: Value, b0: Value, nu: Value) -> None:
    """Set the results `IN_PIPE`."""
    s.A = a0 * b0
    s.w = Q / s.A
    s.Re = 2 * Q / (nu * (a0 + b0))


def check_duct_flow(s: Steps, least: float = 1e4) -> None:
    """The tables are for air at the usual speeds."""
    s.warn((s.Re > 0) & below(s.Re, least), f"{{Re}} is below {least:g}: K is for faster flow, and may be far too low")


def set_aspect(s: Steps, a0: Value, b0: Value) -> None:
    s.H_W = b0 / a0
    s.warn(outside(s.H_W, 0.25, 8), "{H_W} is outside the table, 0.25 to 8: K is read at its edge")
    check_duct_flow(s, 2e4)


@model(
    "Rectangular elbow with a radius",
    source=ASHRAE,
    results=[*IN_PIPE, ASPECT, Quantity("r_W", "Relative bend radius"), K_90],
    sketch="duct_elbow_radius",
    on="w",
)
def duct_elbow_radius(
    s: Steps,
    Q: Flow,
    a0: Width,
    b0: Height,
    r: Radius,
    rho: Density,
    nu: Viscosity,
    angle: Turn = 90,
    r_W: RadiusOverWidth = None,
) -> None:
    """A smooth rectangular elbow without vanes. For a turn up or down, a0 is the duct's height.

    The radius is to the centre line, and may be written "1W".
    As in ASHRAE's table, K does not depend on the Reynolds number. SMACNA's adds 30 % at 100000, and 77 % at 20000.
    """
    in_rectangle(s, Q, a0, b0, nu)
    set_aspect(s, a0, b0)
    s.refuse(below(r, a0 / 2), "{r} must be at least half of {a0}: it is measured to the centre line")
    set_relative_radius(s, "r_W", r, a0, r_W)
    s.K90 = RADIUS(s.H_W, s.r_W)
    s.K = s.K90 * BY_ANGLE(angle)
    s.warn(above(s.r_W, 2), "{r_W} is above 2, where the table ends: K is read at 2")


@model("Rectangular mitred elbow", source=ASHRAE, results=[*IN_PIPE, ASPECT], sketch="duct_elbow_mitred", on="w")
def duct_elbow_mitred(
    s: Steps, Q: Flow, a0: Width, b0: Height, rho: Density, nu: Viscosity, angle: MitreTurn = 90
) -> None:
    """A square-cornered rectangular elbow without vanes. For a turn up or down, a0 is the duct's height.

    As in ASHRAE's table, K does not depend on the Reynolds number. SMACNA's adds 4 % at 100000, and 26 % at 20000.
    """
    in_rectangle(s, Q, a0, b0, nu)
    set_aspect(s, a0, b0)
    s.K = MITRED(s.H_W, angle)
    s.warn(below(angle, 20), "{angle} is below 20°, where the table ends: K is read at 20°")


@model("Rectangular elbow with turning vanes", source=SMACNA, results=IN_PIPE, sketch="duct_elbow_vaned", on="w")
def duct_elbow_vaned(
    s: Steps,
    Q: Flow,
    a0: Width,
    b0: Height,
    style: Annotated[Value, choice("Style", VANES)],
    rho: Density,
    nu: Viscosity,
) -> None:
    """A mitred elbow of 90° with turning vanes, of single or double thickness.

    The table runs from 5 to 12.5 m/s, over which K falls by a sixth at most; beyond those, its edge is read.
    ASHRAE's values differ widely: 0.11 and 0.33 for single vanes 40 and 80 mm apart, and 0.25 and 0.41 for double
    ones 60 and 80 mm apart. To use one of those, give it to `fitting_k`.
    """
    in_rectangle(s, Q, a0, b0, nu)
    check_duct_flow(s, 2e4)
    s.K = VANED(s.w, style)


@model(
    "Round duct elbow, gored or pressed",
    source=SMACNA,
    results=[*IN_PIPE, Quantity("r_D", "Relative bend radius"), K_90],
    sketch="duct_elbow_round",
    on="w",
)
def duct_elbow_round(
    s: Steps,
    Q: Flow,
    D: PipeBore,
    r: RoundRadius,
    style: Annotated[Value, choice("Style", GORES)],
    rho: Density,
    nu: Viscosity,
    angle: Turn = 90,
    r_D: RelativeRadius = None,
) -> None:
    """An elbow of round sheet-metal duct. The radius is to the centre line, and may be written "1.5D".

    The gores are those of a 90° elbow. Other angles take the factor of the pressed elbow, as a stand-in.
    ASHRAE's values depend on the size: for 5 gores at 1.5D, where this has 0.24, they are 0.51 at 75 mm, 0.28 at 150 mm
    and 0.13 at 600 mm.
    """
    in_pipe(s, Q, D, nu)
    check_duct_flow(s)
    s.refuse(below(r, D / 2), "{r} must be at least half of {D}: it is measured to the centre line")
    set_relative_radius(s, "r_D", r, D, r_D)
    s.K90 = ROUND(s.r_D, style)
    s.K = s.K90 * BY_ANGLE(angle)
    s.warn(
        below(s.r_D, 0.75), "{r_D} is below 0.75, where the table ends: K is read there, and may be half the true one"
    )
    s.warn(above(s.r_D, 2), "{r_D} is above 2, where the table ends: K is read at 2")


@model(
    "Duct transition",
    source=SMACNA,
    results=[
        section("A1", "the inlet"),
        section("A2", "the outlet"),
        Quantity("ratio", "Larger area over the smaller"),
        Quantity("theta", "Included angle", "°", printed="θ"),
        Quantity("w1", "Velocity at the inlet", "m/s"),
        Quantity("w2", "Velocity at the outlet", "m/s"),
        velocity("w", "the smaller end", "Re"),
        reynolds("Re", "the smaller end"),
    ],
    sketch="duct_transition",
    on="w",
    ends=("w1", "w2"),
)
def duct_transition(
    s: Steps,
    Q: Flow,
    D1: Inlet,
    D2: Outlet,
    angle: Taper,
    rho: Density,
    nu: Viscosity,
    L: TaperLength = None,
    a1: InletWidth = None,
    b1: InletHeight = None,
    a2: OutletWidth = None,
    b2: OutletHeight = None,
) -> None:
    """A centred change of size or shape, either way. Each end is round, or rectangular: "600x200".

    The angle is between the two opposite sides that taper most, or follows from the length. An expansion below 16°
    has the K of 16°, which errs high. The tables start at an area ratio of 2: below that, K goes in a straight line to
    0.05 at equal areas, which is this project's own stand-in.
    """
    s.A1, Dh1 = cross_section(s, D1, a1, b1, "D1 a1 b1")
    s.A2, Dh2 = cross_section(s, D2, a2, b2, "D2 a2 b2")
    s.w1 = Q / s.A1
    s.w2 = Q / s.A2
    widens = at_least(s.A2, s.A1)
    s.w = np.maximum(s.w1, s.w2)
    s.Re = s.w * np.where(widens, Dh1, Dh2) / nu
    check_duct_flow(s)
    s.ratio = np.maximum(s.A1, s.A2) / np.minimum(s.A1, s.A2)
    inlet_sides = (otherwise(D1, a1), otherwise(D1, b1))
    outlet_sides = (otherwise(D2, a2), otherwise(D2, b2))
    s.theta = _included_angle(s, angle, L, inlet_sides, outlet_sides)

    is_a_cone = given(D1) & given(D2)
    K: Value = 0
    for chart, applies in ((CONTRACTION, ~widens), (CONE, widens & is_a_cone), (PYRAMID, widens & ~is_a_cone)):
        if np.any(applies):
            K = np.where(applies, chart(s.theta, s.ratio), K)
    s.K = K
    s.warn(above(s.ratio, 10), "{ratio} is above 10, where the tables end: K is read at 10")


def _included_angle(s: Steps, angle: Value, L: Value, inlet: tuple[Value, Value], outlet: tuple[Value, Value]) -> Value:
    """The ends are each a width and a height."""
    if not np.any(given(L)):
        return angle
    step = s.work("Δ", "Greatest change of a side", np.maximum(abs(outlet[0] - inlet[0]), abs(outlet[1] - inlet[1])))
    taper = np.where(L > 0, 2 * np.degrees(np.arctan(step / 2 / L)), 180)
    by_length = s.work("θL", "Angle that the length makes", taper)
    s.warn(given(angle) & given(L) & (abs(by_length - angle) > 1), "{L} is not used, and does not agree with {angle}")
    return otherwise(angle, by_length)
