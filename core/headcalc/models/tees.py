"""Tees and wyes whose run keeps one bore. Q is the combined flow, and K is on its velocity."""

from collections.abc import Callable
from typing import Annotated

import numpy as np

from headcalc.engine import Body, Chart, Quantity, Steps, Value, above, at_least, at_most, below, between, number
from headcalc.fluids import Density, Viscosity

from .declaring import Model, model
from .ranges import Spread, spread_of
from .symbols import AREA_RATIO, CHARTS, CRANE, IN_PIPE, PipeBore, bore, in_pipe, turbulent_only, velocity

F = Chart.from_csv(CHARTS / "crane_converging_tee.csv")

CombinedFlow = Annotated[Value, number("Combined flow", "m³/s", 0.005, least=0)]
BranchBore = Annotated[Value, bore("Branch bore", 0.0431)]
BranchShare = Annotated[Value, number("Branch's share of the flow", "", 0.3, least=0, most=1)]
BranchAngle = Annotated[Value, number("Angle of the branch", "°", 90, most=90)]

RESULTS = [
    *IN_PIPE,
    Quantity("Ab_A", AREA_RATIO),
    Quantity("Qr_Q", "Run's share of the flow"),
    velocity("wb", "the branch", ""),
    velocity("wr", "the straight run", ""),
]


GARDEL = "Gardel (1957), in the form of Wood, Reddy and Funk (1993), as the program svOneDSolver has it"
BASSETT = "Bassett, Winterbone and Pearson (2001), equation 27, as the program combaero has it"
#: Within this of 0, the measurements of a joining branch differ from any formula by more than a third of its K.
_NEAR_ZERO = 0.25
_TOO_HIGH = "with {Qb_Q} and {Ab_A}, K is over 35 % above some measured ones: use tee_diverging_branch_bassett"


def tee(title: str, ends: tuple[str, str], source: str = f"{CRANE}, 2009") -> Callable[[Body], Model]:
    """Declare the path between two of a tee's velocities. A run's K is too near 0 for a range in per cent."""
    return model(
        title,
        source=source,
        results=RESULTS,
        sketch="tee_diverging" if ends[0] == "w" else "tee_converging",
        on="w",
        ends=ends,
        share="Qb_Q" if "wb" in ends else "Qr_Q",
        spread=_of_a_branch if "wb" in ends else None,
        check_alone=_check_near_zero if ends[0] == "wb" else None,
    )


def _of_a_branch(s: Steps) -> Spread:
    return spread_of(s.K, "tees", at_least(abs(s.K), _NEAR_ZERO))


def _check_near_zero(s: Steps) -> None:
    s.warn(
        (s.Q > 0) & below(abs(s.K), _NEAR_ZERO),
        "{K} is near 0, and measurements differ from it by up to 0.25: the loss is small, but even its sign is unsure",
    )


def wye_to_tee(angle: Value, wye: Value, tee: Value) -> Value:
    """The wye's coefficient up to 60°, the tee's at 90°, and a straight line between them."""
    return wye + (tee - wye) * np.maximum(angle / 30 - 2, 0)


def turning(v: Value, angle: Value) -> Value:
    """The loss of turning into a wye's branch, at the velocity ratio v."""
    return 1 + v**2 - 2 * v * np.cos(np.radians(np.minimum(angle, 60)))


def junction(s: Steps, Q: Value, D: Value, Db: Value, Qb_Q: Value, angle: Value, nu: Value) -> None:
    """Set `RESULTS`, and check the angle against Crane's tables."""
    three_ways(s, Q, D, Db, Qb_Q, nu)
    s.warn(below(angle, 30), "{angle} is below 30°, the smallest in Crane's tables: their edge is used")
    s.warn(
        between(angle, 60, 90), "{angle} lies between Crane's wyes, up to 60°, and his tee, at 90°: K is interpolated"
    )


def three_ways(s: Steps, Q: Value, D: Value, Db: Value, Qb_Q: Value, nu: Value) -> None:
    s.refuse(above(Db, D), "the branch, {Db}, must not be larger than the run, {D}")
    in_pipe(s, Q, D, nu)
    turbulent_only(s)
    s.Ab_A = (Db / D) ** 2
    s.Qr_Q = 1 - Qb_Q
    s.wb = s.w * Qb_Q / s.Ab_A
    s.wr = s.w * s.Qr_Q


@tee("Converging tee, branch", ("wb", "w"))
def tee_converging_branch(
    s: Steps,
    Q: CombinedFlow,
    D: PipeBore,
    Db: BranchBore,
    Qb_Q: BranchShare,
    angle: BranchAngle,
    rho: Density,
    nu: Viscosity,
) -> None:
    """From the branch into the combined flow, in turbulent flow. With little branch flow K is really negative.

    Crane's factor C halves K once the branch has over 0.35 of the run's area. Up to an area ratio of 0.65, four
    laboratories have measured far more. `tee_converging_branch_gardel` fits them better, and has no step.
    """
    junction(s, Q, D, Db, Qb_Q, angle, nu)
    C = s.work("C", "Crane's factor C", np.select([at_most(s.Ab_A, 0.35), at_most(Qb_Q, 0.4)], [1, 0.9 * s.Qr_Q], 0.55))
    s.K = C * (1 + (Qb_Q / s.Ab_A) ** 2 - 2 * s.Qr_Q**2 - F(angle) * Qb_Q**2 / s.Ab_A)
    s.warn(
        between(s.Ab_A, 0.35, 0.68) & above(Qb_Q, 0.35),
        "with {Ab_A} and {Qb_Q}, Crane's K is up to 55 % below the measured ones: use tee_converging_branch_gardel",
    )


@tee("Converging tee, run", ("wr", "w"))
def tee_converging_run(
    s: Steps,
    Q: CombinedFlow,
    D: PipeBore,
    Db: BranchBore,
    Qb_Q: BranchShare,
    angle: BranchAngle,
    rho: Density,
    nu: Viscosity,
) -> None:
    """Along the run into the combined flow, in turbulent flow. From 60° to 90°, K is interpolated.

    `tee_converging_run_gardel` is nearer the measurements.
    """
    junction(s, Q, D, Db, Qb_Q, angle, nu)
    wye = 1 - s.Qr_Q**2 - F(np.minimum(angle, 60)) * Qb_Q**2 / s.Ab_A
    s.K = wye_to_tee(angle, wye, 1.55 * Qb_Q - Qb_Q**2)


@tee("Diverging tee, branch", ("w", "wb"))
def tee_diverging_branch(
    s: Steps,
    Q: CombinedFlow,
    D: PipeBore,
    Db: BranchBore,
    Qb_Q: BranchShare,
    angle: BranchAngle,
    rho: Density,
    nu: Viscosity,
) -> None:
    """From the combined flow into the branch, in turbulent flow. From 60° to 90°, K is interpolated.

    Crane gives one set of constants for a tee with Db/D up to 2/3, and one for Db = D, which is used
    for every larger branch, so K steps down at 2/3. The second set is the product of 1 + 0.3 (Qb/Q)² and
    1 + 0.3 (wb/w)². Two independent copies of Crane's table have both factors, though Idelchik has only the second, and
    an equal tee is a quarter above the measurements. `tee_diverging_branch_bassett` fits them better, and has no step.
    """
    junction(s, Q, D, Db, Qb_Q, angle, nu)
    v = s.work("wb/w", "Velocity ratio", Qb_Q / s.Ab_A)
    narrow = np.where(at_most(Qb_Q, 0.4), 1.1 - 0.7 * Qb_Q, 0.85)
    wide = np.where(at_most(Qb_Q, 0.6), 1 - 0.6 * Qb_Q, 0.6)
    G = s.work("Gw", "Crane's factor G for a wye", np.where(at_most(s.Ab_A, 0.35), narrow, wide))
    is_narrow = at_most(s.Ab_A, 4 / 9)
    square = np.where(is_narrow, 1 + v**2, (1 + 0.3 * Qb_Q**2) * (1 + 0.3 * v**2))
    s.K = wye_to_tee(angle, G * turning(v, angle), square)
    s.warn(
        above(angle, 60) & ~is_narrow & below(s.Ab_A, 0.9),
        "{Db} is between 2/3 of {D} and all of it, where Crane has no K, and the nearest is up to half lower: "
        "use tee_diverging_branch_bassett",
    )
    s.warn(above(angle, 60) & np.where(is_narrow, above(v, 2), at_least(s.Ab_A, 0.9) & above(Qb_Q, 0.9)), _TOO_HIGH)


@tee(
    "Diverging tee, branch (Idelchik)",
    ("w", "wb"),
    "Idelchik, Handbook of Hydraulic Resistance, 2nd edition, section 7",
)
def tee_diverging_branch_idelchik(
    s: Steps,
    Q: CombinedFlow,
    D: PipeBore,
    Db: BranchBore,
    Qb_Q: BranchShare,
    angle: BranchAngle,
    rho: Density,
    nu: Viscosity,
) -> None:
    """From the combined flow into the branch, in turbulent flow, with no step at a square tee's Db/D of 2/3.

    A square tee has 0.95 (1 + k (wb/w)²), where k falls in a straight line from 1 at Db/D = 2/3 to 0.3 at equal bores.
    The factor 0.95, the wyes and the interpolation from 60° to 90° are as CalculiX has them. At equal bores that
    program has 0.34 + (wb/w)², which is this formula with its two velocities exchanged, and is not followed.
    `tee_diverging_branch_bassett` fits the measurements better.
    """
    three_ways(s, Q, D, Db, Qb_Q, nu)
    v = s.work("wb/w", "Velocity ratio", Qb_Q / s.Ab_A)
    narrow = 1 + v**2 - 2 * v * np.cos(np.radians(angle))
    square = 1 + (1 - 0.7 * (3 * Db / D - 2)) * v**2
    s.K = 0.95 * np.where(at_most(s.Ab_A, 4 / 9), narrow, wye_to_tee(angle, turning(v, angle), square))
    takes_most = above(Qb_Q, 0.75) & (below(angle, 90) | below(s.Ab_A, 0.9))
    s.warn(takes_most | (at_least(angle, 60) & above(v, 2)), _TOO_HIGH)


@tee("Diverging tee, run", ("w", "wr"))
def tee_diverging_run(
    s: Steps,
    Q: CombinedFlow,
    D: PipeBore,
    Db: BranchBore,
    Qb_Q: BranchShare,
    angle: BranchAngle,
    rho: Density,
    nu: Viscosity,
) -> None:
    """From the combined flow on along the run, in turbulent flow. K may be slightly negative.

    `tee_diverging_run_gardel` is nearer the measurements, and has no step.
    """
    junction(s, Q, D, Db, Qb_Q, angle, nu)
    M = np.select([at_most(s.Ab_A, 0.4), at_most(Qb_Q, 0.5)], [0.4, 2 * (2 * Qb_Q - 1)], 0.3 * (2 * Qb_Q - 1))
    s.K = s.work("M", "Crane's factor M", M) * Qb_Q**2


def as_measured(s: Steps, Q: Value, D: Value, Db: Value, Qb_Q: Value, angle: Value, nu: Value) -> None:
    three_ways(s, Q, D, Db, Qb_Q, nu)
    s.warn(below(angle, 30), "{angle} is below 30°, the smallest that was measured")


@tee("Diverging tee, branch (Bassett)", ("w", "wb"), BASSETT)
def tee_diverging_branch_bassett(
    s: Steps,
    Q: CombinedFlow,
    D: PipeBore,
    Db: BranchBore,
    Qb_Q: BranchShare,
    angle: BranchAngle,
    rho: Density,
    nu: Viscosity,
) -> None:
    """From the combined flow into a sharp-edged branch, in turbulent flow. Of our three, it fits the measurements best.

    It is a balance of momentum, with the flow turning by three quarters of the angle, so it has no step. A rounded edge
    loses less: a fifth to a half, at a radius of 0.1 to 0.2 D.
    """
    as_measured(s, Q, D, Db, Qb_Q, angle, nu)
    v = s.work("wb/w", "Velocity ratio", Qb_Q / s.Ab_A)
    s.K = 1 + v * (v - 2 * np.cos(np.radians(0.75 * angle)))
    s.warn(
        at_least(angle, 60) & above(v, 2),
        "at 60° or more, a branch over twice as fast as the combined flow has a K 20 to 60 % above the measured ones",
    )


@tee("Diverging tee, run (Gardel)", ("w", "wr"), GARDEL)
def tee_diverging_run_gardel(
    s: Steps,
    Q: CombinedFlow,
    D: PipeBore,
    Db: BranchBore,
    Qb_Q: BranchShare,
    angle: BranchAngle,
    rho: Density,
    nu: Viscosity,
) -> None:
    """From the combined flow on along the run, in turbulent flow. Neither the branch's bore nor its angle changes K."""
    as_measured(s, Q, D, Db, Qb_Q, angle, nu)
    s.K = 0.03 * s.Qr_Q**2 + 0.35 * Qb_Q**2 - 0.2 * Qb_Q * s.Qr_Q


@tee("Converging tee, branch (Gardel)", ("wb", "w"), GARDEL)
def tee_converging_branch_gardel(
    s: Steps,
    Q: CombinedFlow,
    D: PipeBore,
    Db: BranchBore,
    Qb_Q: BranchShare,
    angle: BranchAngle,
    rho: Density,
    nu: Viscosity,
) -> None:
    """From a sharp-edged branch into the combined flow, in turbulent flow. With little branch flow K is negative.

    It fits the measurements better than Crane's, and has no step. Another public copy has the term in 0.8 with the
    other sign, which would make a small branch gain pressure.
    """
    as_measured(s, Q, D, Db, Qb_Q, angle, nu)
    a = s.Ab_A
    along = s.work("c", "Cosine of the angle, over the area ratio", np.cos(np.radians(angle)) / a)
    jet = 1.2 * (along - 1) + 0.8 * (1 - 1 / a**2) - (1 - a) * along
    s.K = (2 - a) * Qb_Q * s.Qr_Q - 0.92 * s.Qr_Q**2 - jet * Qb_Q**2
    s.warn(
        below(a, 0.139) & above(s.wb, 2 * s.w),
        "{Ab_A} is below 0.14, the smallest that was measured, and K may be a fifth too low: use tee_converging_branch",
    )


@tee("Converging tee, run (Gardel)", ("wr", "w"), GARDEL)
def tee_converging_run_gardel(
    s: Steps,
    Q: CombinedFlow,
    D: PipeBore,
    Db: BranchBore,
    Qb_Q: BranchShare,
    angle: BranchAngle,
    rho: Density,
    nu: Viscosity,
) -> None:
    """Along the run into the combined flow, in turbulent flow. A fast, slanting branch makes K negative."""
    as_measured(s, Q, D, Db, Qb_Q, angle, nu)
    a = s.Ab_A
    along = s.work("c", "Cosine of the angle, over the area ratio", np.cos(np.radians(angle)) / a)
    s.K = 0.03 * s.Qr_Q**2 + (2 - a) * Qb_Q * s.Qr_Q - (1 + 1.62 * (along - 1) - 0.38 * (1 - a)) * Qb_Q**2
