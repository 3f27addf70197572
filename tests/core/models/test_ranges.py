"""Published ranges, and the tees against measurements."""

import math

import numpy as np
import pytest
from pytest import approx

import headcalc as hc
from support import WATER, every_model, example_of

PIPE = {"Q": 0.01, "D": 0.1, "L": 30, "roughness": 4.5e-5, **WATER}
VALVE = {"Q": 0.03, "D": 0.1, **WATER}
TEE = {"Q": 0.05, "D": 0.1, **WATER}


def ends(result):
    return [result.dP_low / result.dP, result.dP_high / result.dP]


@pytest.mark.parametrize(
    ("model", "inputs", "low", "high", "whose"),
    [
        ("pipe_circular", PIPE, 0.9, 1.1, "Moody"),
        ("pipe_circular", PIPE | {"roughness": "copper"}, 0.95, 1.05, "Moody"),
        ("valve_gate", VALVE, 0.5, 1.5, "Hydraulic Institute"),
        ("valve_globe", VALVE, 0.75, 1.25, "Hydraulic Institute"),
        ("valve_swing_check", VALVE | {"style": "straight"}, 0.2, 3, "Hydraulic Institute"),
        ("bend_rounded", VALVE | {"r": "1D", "angle": 90}, 0.65, 1.35, "Hydraulic Institute"),
        ("bend_rounded", VALVE | {"r": "1.5D", "angle": 90}, 0.7, 1.3, "Hydraulic Institute"),
        ("fitting_darby", VALVE | {"fitting": "45 elbow"}, 0.9, 1.1, "Hydraulic Institute"),
    ],
)
def test_a_range_is_its_sources(model, inputs, low, high, whose):
    result = getattr(hc, model)(**inputs)
    assert ends(result) == approx([low, high]) and result.basis.startswith(whose)


def test_a_sudden_expansions_is_about_borda_and_carnots_loss():
    result = hc.expansion_sudden(0.01, 0.05, 0.1, **WATER)
    theirs = WATER["rho"] / 2 * (result.U1 - result.U2) ** 2
    assert [result.dP_low, result.dP_high] == approx([0.97 * theirs, 1.03 * theirs])


@pytest.mark.parametrize(
    ("model", "inputs"),
    [
        ("pipe_circular", PIPE | {"Q": 1e-5}),
        ("pipe_circular", PIPE | {"Q": 2.5e-4}),
        ("valve_gate", VALVE | {"opening": 0.5}),
        ("valve_gate", VALVE | {"D0": 0.07}),
        ("valve_swing_check", VALVE | {"style": "straight", "Q": 0.002}),
        ("fitting_darby", VALVE | {"fitting": "ball valve"}),
        ("fitting_darby", VALVE | {"fitting": "elbow", "Q": 1e-4}),
        ("fitting_k", VALVE | {"K": 2}),
    ],
)
def test_none_is_invented(model, inputs):
    result = getattr(hc, model)(**inputs)
    assert result.dP > 0 and all(map(math.isnan, [result.dP_low, result.dP_high, result.basis]))


@every_model
def test_the_loss_lies_within_its_range(model):
    result = getattr(hc, model.name)(**example_of(model))
    assert isinstance(result.basis, str) == (result.dP_low <= result.dP <= result.dP_high)
    assert isinstance(result.basis, str) != math.isnan(result.dP_low)


def test_fittings_on_a_pipes_row_have_the_ranges_of_their_own_rows():
    rows = [
        {"model": "pipe_circular", "D": 0.1, "L": 30, "roughness": 4.5e-5},
        {"model": "elbow", "D": 0.1, "count": 3},
        {"model": "swing check", "D": 0.1},
        {"model": "fitting_k", "D": 0.1, "K": 0.4},
    ]
    line = hc.line(rows, Q=0.01, **WATER)
    pipe, elbows, check, other = (row["dP"] for row in line.rows)
    wanted = [0.9 * pipe + 0.6 * elbows + 0.2 * check + other, 1.1 * pipe + 1.4 * elbows + 3 * check + other]
    on_one_row = {"fittings": "3 elbows, 1 swing check", "K_sum": 0.4}
    for result in (
        line,
        hc.pipe_circular(**PIPE, **on_one_row),
        short := hc.line([rows[0] | on_one_row], Q=0.01, **WATER),
    ):
        assert [result.dP_low, result.dP_high] == approx(wanted)
    assert [line.share_without_range, short.share_without_range] == approx([other / line.dP] * 2)
    assert [line.H_low, line.H_high] == approx([loss / WATER["rho"] / 9.80665 for loss in wanted])
    assert math.isnan(line.Q_low)


def test_a_line_with_no_range_says_so():
    line = hc.line([{"model": "fitting_k", "D": 0.1, "K": 2}], H=3, **WATER)
    assert line.share_without_range == 1 and np.isnan([line.dP_low, line.H_high, line.Q_low]).all()


@pytest.mark.parametrize(
    "drive",
    [
        {"H": [5, 20], **WATER},
        {"pump": [(0, 30), (0.02, 24), (0.06, 5)], **WATER},
        {"P": "7 bar", "P_out": "5 bar", "fluid": "air", "T": 20},
    ],
    ids=["head", "pump", "gas"],
)
def test_the_duty_flows_are_those_of_a_line_that_loses_so_much(drive):
    """A pipe that is a tenth longer has a tenth more friction, but for the change of its Reynolds number."""

    def line(L, **more):
        return hc.line([{"model": "pipe_circular", "D": 0.1, "L": L, "roughness": 1e-3}], **more)

    ours = line(200, **drive)
    assert (ours.Q_low, ours.Q_high) == (approx(line(220, **drive).Q), approx(line(180, **drive).Q))


def test_a_gas_loses_more_than_in_proportion():
    def line(L):
        return hc.line(
            [{"model": "pipe_circular", "D": 0.05, "L": L, "roughness": 1e-4}],
            Q="0.5 kg/s",
            P="7 bar",
            fluid="air",
            T=20,
        )

    assert line(100).dP_high == approx(line(110).dP) and line(100).dP_high > 1.11 * line(100).dP


def test_many_cases_get_their_range_when_it_is_asked_for():
    result = hc.pipe_circular(**PIPE | {"Q": np.full(250_000, 0.01)})
    assert result.dP_high[-1] == approx(1.1 * result.dP[-1])


#: Path, angle, area ratio, share and K, from Bassett (2001), Wang (2015), and Gardel and Rechsteiner (1970).
MEASURED = [
    ("diverging_branch", 90, 1, 0.1, 0.92),
    ("diverging_branch", 90, 1, 0.5, 0.88),
    ("diverging_branch", 90, 1, 1, 1.03),
    ("diverging_branch", 60, 0.69, 1, 0.91),
    ("diverging_branch", 90, 0.44, 1, 2.72),
    ("diverging_branch", 45, 1 / 3, 0.5, 0.92),
    ("converging_branch", 45, 0.41, 0.8, 2.52),
    ("converging_branch", 60, 0.5, 1, 3.1),
    ("converging_branch", 90, 1, 1, 1.01),
    ("converging_branch", 45, 0.25, 1, 10.7),
    ("converging_branch", 45, 1, 0.1, -0.72),
    ("converging_branch", 90, 1, 0.3, 0.06),
]


def tee(name, angle, ratio, share):
    return getattr(hc, f"tee_{name}")(**TEE, Db=0.1 * np.sqrt(ratio), Qb_Q=share, angle=angle)


@pytest.mark.parametrize(
    ("path", "suffix"),
    [("diverging_branch", one) for one in ("", "_idelchik", "_bassett")]
    + [("converging_branch", one) for one in ("", "_gardel")],
)
def test_a_branch_that_is_ok_is_near_the_measurements(path, suffix):
    *shape, K = np.array([point[1:] for point in MEASURED if point[0] == path]).T
    result = tee(path + suffix, *shape)
    is_ok = result.status == "ok"
    assert is_ok.sum() >= (5 if suffix in ("_bassett", "_gardel") else 3)
    assert result.K[is_ok] == approx(K[is_ok], rel=0.35)


def test_gardels_runs_are_near_the_measurements():
    assert tee("diverging_run_gardel", 90, 1, np.array([0.2, 0.6, 1])).K == approx([-0.02, 0.09, 0.35], abs=0.03)
    assert tee("converging_run_gardel", 45, 0.41, np.array([0.2, 0.8])).K == approx([0.21, -1.2], rel=0.2)


@pytest.mark.parametrize(
    "name", ["diverging_branch_bassett", "diverging_run_gardel", "converging_branch_gardel", "converging_run_gardel"]
)
def test_the_better_tees_have_no_steps(name):
    sweep = np.linspace(0, 1, 4001)
    for shape in [(30 + 60 * sweep, 0.5, 0.5), (90, 0.3 + 0.7 * sweep, 0.5), (90, 0.5, sweep)]:
        assert abs(np.diff(tee(name, *shape).K)).max() < 0.005


def test_a_long_slow_hole_is_known_to_lose_more():
    assert (
        "measured to lose"
        in hc.orifice_thick(1000 * 1e-6 * math.pi * 0.002 / 4, 0.1, 0.002, 0.008, 0, 1000, 1e-6).status
    )


@pytest.mark.sample(1)
@pytest.mark.parametrize("drive", [{"Q": "200 Nm3/h", "P_out": "1 barg"}, {"H": 2000, "P": "7 barg"}])
def test_a_gas_keeps_its_delivery_or_its_supply(drive):
    def line(L, **given):
        return hc.line(
            [{"model": "pipe_circular", "D": 0.0266, "L": L, "roughness": 1.5e-4}], fluid="air", T=20, **given
        )

    ours = line(150, **drive)
    same = drive if "Q" in drive else {"Q": ours.Q, "P": drive["P"]}
    assert [ours.dP_low, ours.dP_high] == approx([line(135, **same).dP, line(165, **same).dP], rel=1e-4)
    assert ours.H_low < ours.H < ours.H_high
    assert "would choke" in line(150, P="7 barg", Q=0.0116).status


def test_a_gas_that_is_given_both_pressures_keeps_its_supply():
    def line(L, **given):
        pipe = {"model": "pipe_circular", "D": "DN50 sch 40", "L": L, "roughness": 4.57e-5}
        return hc.line([pipe], Q="800 Nm3/h", P="7 barg", fluid="air", T=20, **given)

    ours = line(200, P_out="3 barg")
    assert [ours.dP_low, ours.dP_high] == approx([line(180).dP, line(220).dP], rel=1e-4)
