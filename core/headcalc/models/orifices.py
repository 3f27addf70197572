"""Plates with one hole, in a straight pipe."""

from typing import Annotated

import numpy as np

from headcalc.engine import Quantity, Steps, Value, at_least, below, number, outside, reading
from headcalc.fluids import Density, Viscosity

from . import plates as plate
from .declaring import model
from .limits import past_a_jet
from .plates import EpsReading, Thickness, ZetaPhiReading
from .symbols import (
    AREA_RATIO,
    CRANE,
    DIAMETER_RATIO,
    IDELCHIK,
    PIPE,
    EdgeRadius,
    Flow,
    PipeBore,
    Roughness,
    area,
    reynolds,
    section,
    velocity,
)

FLOW_COEFFICIENT = "Flow coefficient"
ORIFICE = "the orifice"
OrificeBore = Annotated[Value, number("Orifice diameter", "m", 0.035)]
FlowCoefficientReading = Annotated[Value, reading(FLOW_COEFFICIENT, "A-20", printed="C")]
ONE_HOLE = f"{IDELCHIK}: the grid of the same edge with one hole, and diagram 8-5"


def one_hole(s: Steps, Q: Value, D1: Value, D0: Value, nu: Value) -> Value:
    """Returns the solid fraction of the plate."""
    s.refuse(at_least(D0, D1), "{D0} must be smaller than the pipe bore, {D1}")
    s.F1 = area(D1)
    s.f0 = area(D0)
    s.F0 = s.f0
    return plate.through_holes(s, Q, D1, D0, nu)


@model(
    "Sharp-edged orifice",
    source=f"{CRANE}, 1999, appendix A-20 (C by a stand-in)",
    results=[
        section("A2", PIPE),
        section("A1", ORIFICE),
        Quantity("beta", DIAMETER_RATIO),
        Quantity("A1_A2", AREA_RATIO),
        velocity("v2", PIPE, "Re2"),
        velocity("v1", ORIFICE, "Re1"),
        reynolds("Re2", PIPE),
        reynolds("Re1", ORIFICE),
        Quantity("C", FLOW_COEFFICIENT, diagram="A-20"),
        Quantity("Ko", "Orifice loss coefficient", diagram="A-20"),
    ],
    sketch="orifice_sharp",
    on="v2",
    throat=past_a_jet,
)
def orifice_sharp(
    s: Steps,
    Q: Flow,
    D2: PipeBore,
    D1: OrificeBore,
    rho: Density,
    nu: Viscosity,
    C_chart: FlowCoefficientReading = None,
) -> None:
    """The permanent loss of a thin sharp-edged orifice, in any regime, with settled flow upstream.

    C is the flow coefficient, not the discharge coefficient. Crane's chart is replaced by a **stand-in**.
    Its turbulent part is Stolz's corner-tap equation (ISO 5167:1980) with a floor on beta. Its laminar part
    is this project's own unpublished fit to a flow simulation.

    Against Hollingshead (2011; beta from 0.5 to 0.7), C is off by -2.6 to +1.4 % from Re2 = 10000 up,
    by -5.5 to +4.3 % from 30 to 10000, and by as much as -13 % below 30. K's error is twice C's.
    """
    s.refuse(at_least(D1, D2), "the orifice, {D1}, must be smaller than the pipe bore, {D2}")
    s.beta = D1 / D2
    s.A1 = area(D1)
    s.A2 = area(D2)
    s.A1_A2 = s.A1 / s.A2
    s.v1 = Q / s.A1
    s.v2 = Q / s.A2
    s.Re1 = s.v1 * D1 / nu
    s.Re2 = s.v2 * D2 / nu

    b, R = s.beta, s.Re1
    b4 = s.work("β⁴", "Diameter ratio to the fourth", b**4)
    stolz = 0.5959 + 0.0312 * b**2.1 - 0.184 * b4**2 + 91.71 * np.maximum(b, 0.2) ** 1.75 * R**-0.75
    CT = s.work("CT", "Turbulent stand-in (Stolz)", stolz / np.sqrt(1 - b4))
    p = s.work("p", "Exponent of the laminar fit", 1.60 - 1.02 * b4)
    fit = ((37.5 + 5.1 * b4) / R) ** p + (2.26 * (1 - b4) ** 2.02 * (1 - 0.16 * b**2)) ** p
    CL = s.work("CL", "Laminar stand-in", fit ** (-1 / (2 * p)))
    s.chart("C", np.where(Q > 0, (CT**-20 + CL**-20 / (1 + (R / 5000) ** 2)) ** -0.05, np.nan), C_chart)
    s.Ko = (1 - b**2) / (s.C**2 * b4)  # appendix A-20
    s.K = s.Ko

    low = below(s.Re2, 1e4)
    s.warn(low & (Q > 0) & np.isnan(C_chart), "{Re2} is below 10000, where the stand-in for chart A-20 is uncertain")
    s.warn((Q > 0) & outside(s.Re2, 3, 2e6), "{Re2} is outside the chart's range, 3 to 2000000")
    s.warn(low & outside(b, 0.2, 0.8), "{beta} is outside the chart's range, 0.2 to 0.8 below Re2 = 10000")
    s.warn(~low & outside(b, 0.2, 0.75), "{beta} is outside the chart's range, 0.2 to 0.75")


@model(
    "Sharp-edged orifice (Idelchik)",
    source=ONE_HOLE,
    results=plate.results(ORIFICE, []),
    sketch="orifice_sharp_idelchik",
    on="w1",
    throat=past_a_jet,
)
def orifice_sharp_idelchik(
    s: Steps,
    Q: Flow,
    D1: PipeBore,
    D0: OrificeBore,
    rho: Density,
    nu: Viscosity,
    zeta_phi_chart: ZetaPhiReading = None,
    eps0Re_chart: EpsReading = None,
) -> None:
    """A thin sharp-edged orifice (thickness up to 0.015 D0), in any regime: `grid_sharp` with one hole.

    It is above Weisbach's measurements, and the more so the wider the hole: by a half on average.
    `orifice_sharp` is nearer.
    """
    plate.sharp(s, one_hole(s, Q, D1, D0, nu))
    s.K = plate.any_regime(s, zeta_phi_chart, eps0Re_chart)


@model(
    "Thick orifice",
    source=ONE_HOLE,
    results=plate.results(ORIFICE, plate.THICK),
    sketch="orifice_thick",
    on="w1",
    throat=past_a_jet,
)
def orifice_thick(
    s: Steps,
    Q: Flow,
    D1: PipeBore,
    D0: OrificeBore,
    l: Thickness,
    roughness: Roughness,
    rho: Density,
    nu: Viscosity,
    zeta_phi_chart: ZetaPhiReading = None,
    eps0Re_chart: EpsReading = None,
) -> None:
    """A thick square-edged orifice, in any regime: `grid_thick` with one hole.

    For a hole of two diameters or longer, below Re0 = 3000, it is 20 to 30 % below Lichtarowicz's fit to measurements
    (1965), and further below for the longest and slowest. The status then says so.
    """
    friction = plate.thick(s, one_hole(s, Q, D1, D0, nu), l, roughness)
    s.K = plate.any_regime(s, zeta_phi_chart, eps0Re_chart) + friction


@model(
    "Bevelled orifice",
    source=ONE_HOLE,
    results=plate.results(ORIFICE, plate.BEVELLED, "8-2"),
    sketch="orifice_bevelled",
    on="w1",
    throat=past_a_jet,
)
def orifice_bevelled(
    s: Steps,
    Q: Flow,
    D1: PipeBore,
    D0: OrificeBore,
    l: Thickness,
    rho: Density,
    nu: Viscosity,
    zeta_phi_chart: ZetaPhiReading = None,
    eps0Re_chart: EpsReading = None,
) -> None:
    """An orifice bevelled towards the flow at 40° to 90°, in any regime: `grid_bevelled` with one hole."""
    plate.bevelled(s, one_hole(s, Q, D1, D0, nu), l)
    s.K = plate.any_regime(s, zeta_phi_chart, eps0Re_chart)


@model(
    "Rounded orifice",
    source=ONE_HOLE,
    results=plate.results(ORIFICE, plate.ROUNDED, "8-4"),
    sketch="orifice_rounded",
    on="w1",
    throat=past_a_jet,
)
def orifice_rounded(
    s: Steps,
    Q: Flow,
    D1: PipeBore,
    D0: OrificeBore,
    r: EdgeRadius,
    rho: Density,
    nu: Viscosity,
    zeta_phi_chart: ZetaPhiReading = None,
    eps0Re_chart: EpsReading = None,
) -> None:
    """An orifice with a rounded inlet, in any regime: `grid_rounded` with one hole, and its exponent of 0.75."""
    plate.rounded(s, one_hole(s, Q, D1, D0, nu), r)
    s.K = plate.any_regime(s, zeta_phi_chart, eps0Re_chart)
