"""Pumps on a line whose head is 10 m + 20000 Q², so that each duty point has a closed form."""

import numpy as np
import pytest
from pytest import approx

import headcalc as hc
from support import WATER, refusal

K = 20_000 * 2 * 9.80665 * (np.pi * 0.1**2 / 4) ** 2
LOAD = {"model": "fitting_k", "D": 0.1, "K": K, "rise": 10}
STRAIGHT = [(0, 40), (0.04, 20), (0.08, 0)]  # H = 40 - 500 Q


def pipe(L, **more):
    return {"model": "pipe_circular", "D": 0.1, "L": L, "roughness": "commercial steel", **more}


@pytest.mark.parametrize(
    ("station", "shut_off", "slope"),
    [
        ({}, 40, 500),
        ({"pumps_parallel": 2}, 40, 250),
        ({"pumps_series": 2}, 80, 1000),
        ({"pump_speed": "80 %"}, 25.6, 400),
        ({"pumps_parallel": 3, "pumps_series": 2, "pump_speed": 1.1}, 96.8, 1100 / 3),
    ],
)
def test_a_station(station, shut_off, slope):
    line = hc.line([{"model": "pump", **station}, LOAD], pump=STRAIGHT, **WATER)
    assert (line.Q, line.status) == (approx(max(np.roots([20_000, slope, 10 - shut_off]))), "ok")


def test_a_count_of_pumps_is_ambiguous():
    assert "pumps_parallel" in refusal(hc.line, [{"model": "pump", "count": 2}, LOAD], pump=STRAIGHT, **WATER)


def test_a_curve_of_one_point():
    line = hc.line([LOAD], pump=[(0.03, 30)], **WATER)
    assert (line.Q, line.status) == (approx((30 / (20_000 + 10 / 0.03**2)) ** 0.5), "ok")
    assert "give more points" in hc.line([LOAD], pump=[(0.06, 30)], **WATER).status


def test_the_npsh_margin_and_the_shaft_power():
    curve = [(0, 40, 1, 40), (0.04, 20, 3, 80), (0.08, 0, 5, 80)]
    rows = [{"model": "fitting_k", "D": 0.1, "K": 0, "rise": 2}, {"model": "pump", "pumps_parallel": 2}, LOAD]
    line = hc.line(rows, pump=curve, T=20)
    Q = max(np.roots([20_000, 250, -28]))
    NPSHa = (101325 - 2339.2) / (998.206 * 9.80665) - 2 + (Q / (np.pi * 0.1**2 / 4)) ** 2 / 2 / 9.80665
    assert [line.NPSHr, line.NPSH_margin] == approx([1 + 50 * Q / 2, NPSHa - 1 - 50 * Q / 2], rel=1e-5)
    assert 0.4 + 10 * Q / 2 <= line.efficiency < 0.8
    assert line.W_shaft == approx(998.206 * 9.80665 * Q * (40 - 250 * Q) / line.efficiency, rel=1e-5)
    assert "the pump cavitates" in hc.line(rows, pump=curve, T=92).status
    assert "give psat" in hc.line(rows, pump=curve, **WATER).status


def test_a_foot_valve_draws_from_still_water():
    foot = {"model": "valve_foot", "D": 0.1, "style": "hinged"}
    rows = [foot, pipe(10, rise=3), {"model": "pump"}, pipe(10, rise=10), {"model": "exit_sharp", "D": 0.1}]
    line = hc.line(rows, Q=0.025, T=20)
    assert [line.NPSHa, line.H] == approx([5.55, 16.00], abs=0.005)


def test_a_line_that_ends_at_the_pump_needs_no_throttling():
    suction = [{"model": "entrance_sharp", "D": 0.1, "rise": -5}, pipe(10), {"model": "pump"}]
    assert hc.line(suction, Q=0.01, T=20).status == "ok"
    assert "throttling" in hc.line([*suction, pipe(1)], Q=0.01, T=20).status


def test_a_curve_typed_without_its_unit():
    assert "first 2 % of the pump's curve" in hc.line([pipe(100)], pump=[(0, 28), (30, 22.5), (60, 6)], T=20).status


def test_a_temperature_that_is_not_used():
    assert "T = 80 °C is not used" in hc.line([pipe(10)], Q=0.002, rho=972, nu=3.6e-7, T=80, P="19.7 kPa").status


def test_shares_of_the_flow_that_look_wrong():
    assert "write '30 %'" in hc.line([pipe(1, Q_share=30)], Q=1e-4, T=20).status
    assert "in series" in hc.line([pipe(1, Q_share=0.5, count=2)], Q=0.001, T=20).status


def test_a_viscous_liquid_by_the_standards_first_example():
    """ANSI/HI 9.6.7 at 120 cSt: B is 5.52, and the factors are 0.938 on flow and head, and 0.738 on efficiency."""
    oil = {"pump": [("110 m3/h", 77, None, 0.68)], "rho": 900, "nu": "120 cSt"}
    lift = {"model": "fitting_k", "D": 0.01, "K": 0, "rise": 72.2}
    line = hc.line([{"model": "pump", "pump_rpm": "2950 rpm"}, lift], **oil)
    assert [line.B, line["Q [m3/h]"], line.efficiency, line.W_shaft] == approx([5.52, 103.2, 0.502, 36.4e3], rel=0.003)
    assert "give pump_rpm" in hc.line([{"model": "pump"}, lift], **oil).status
    assert (
        "beyond the tests"
        in hc.line([{"model": "pump", "pump_rpm": 2950}, lift | {"rise": 40}], **oil | {"nu": "7000 cSt"}).status
    )


def test_water_is_not_derated():
    with_speed = hc.line([{"model": "pump", "pump_rpm": 1450}, LOAD], pump=[(0.03, 30)], **WATER)
    assert with_speed.Q == hc.line([LOAD], pump=[(0.03, 30)], **WATER).Q
    assert "pump_rpm is not used" in with_speed.status
