"""Hazen-Williams, ratings, ducts, screens and a pipe's own fittings, against published figures and their formulas."""

import math

import fluids
import pytest
from pytest import approx

import headcalc as hc
from support import WATER, refusal

AIR = {"rho": 1.2, "nu": 1.5e-5}
PIPE = {"Q": 0.015, "D": 0.1, "L": 30, "roughness": 1e-4, **WATER}
VELOCITY_HEAD = WATER["rho"] * (0.015 / (math.pi * 0.05**2)) ** 2 / 2


def test_hazen_williams_has_epanets_loss():
    result = hc.pipe_hazen_williams("10 L/s", 0.1, 100, 130, T=15)
    assert (result.dH, result.status) == (approx(1.906, abs=1e-3), "ok")


def test_hazen_williams_has_the_fire_codes_losses():
    nfpa = hc.pipe_hazen_williams("500 gpm", "6 in", "1000 ft", 150, T=15, form="fire")
    assert nfpa["dP [psi]"] == approx(1000 * 4.52 * 500**1.85 / (150**1.85 * 6**4.87), rel=1e-3)
    european = hc.pipe_hazen_williams("500 L/min", "DN50 medium", 30, 120, T=15, form="fire")
    assert (european["dP [bar]"], european.status) == (approx(1.010, abs=1e-3), "ok")


@pytest.mark.parametrize(("material", "C"), [("PVC", 150), ("black steel", 120), ("copper", 150), ("cast iron", 100)])
def test_a_material_has_nfpas_c(material, C):
    assert hc.pipe_hazen_williams(0.01, 0.1, 100, material, T=15).C_used == C


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"T": 80}, "for water from 0 to 30"),
        ({"Q": 1e-4}, "laminar"),
        ({"fluid": "air"}, "for water"),
        ({"C": 20}, "C"),
    ],
)
def test_hazen_williams_warns_away_from_turbulent_cold_water(change, words):
    assert words in hc.pipe_hazen_williams(**{"Q": 0.01, "D": 0.1, "L": 100, "C": 130, "T": 15} | change).status


def test_a_known_friction_factor_is_darcys():
    assert hc.pipe_known_f(0.015, 0.1, 30, 0.02, **WATER).dP == approx(6 * VELOCITY_HEAD)
    assert "Fanning" in hc.pipe_known_f(0.015, 0.1, 30, 0.005, **WATER).status


def test_a_sprinkler_has_its_k_factors_pressure():
    assert hc.sprinkler("14.82 gpm", "5.6 gpm/psi^0.5", T=15)["dP [psi]"] == approx(7, rel=1e-3)
    assert hc.sprinkler("160 L/min", "80 L/min/bar^0.5", T=15)["dP [bar]"] == approx(4)
    assert "needs its unit" in refusal(hc.sprinkler, "160 L/min", 80, T=15)


def test_a_pipes_fittings_add_to_its_friction():
    bare = hc.pipe_circular(**PIPE).dP
    result = hc.pipe_circular(**PIPE, K_sum=10, L_eq=15)
    assert [result.dP_friction, result.dP_fittings] == approx([bare, bare / 2 + 10 * VELOCITY_HEAD])
    assert result.dP == approx(result.dP_friction + result.dP_fittings)


def test_a_radius_may_be_a_multiple_of_the_bore():
    assert hc.bend_rounded(0.01, 0.1, "1.5D", 90, **WATER).dP == approx(
        hc.bend_rounded(0.01, 0.1, 0.15, 90, **WATER).dP
    )


def test_ratings_need_no_bore():
    assert hc.valve_kv("10 m3/h", Kv=10, rho=1000, nu=1e-6).dP == approx(1e5, rel=1e-3)
    assert hc.fitting_fixed(0.3, "25 kPa", **WATER).dP == 25000
    assert math.isnan(hc.fitting_fixed(0.3, "25 kPa", **WATER).K)


def test_a_gas_through_a_known_kv_has_the_standards_flow():
    """`fluids` sizes the valve by IEC 60534 for 7 to 4 bar, and that valve then loses 3 bar."""
    air = hc.fluid("air", 20, 7e5)
    Kv = fluids.size_control_valve_g(
        T=293.15, MW=28.965, mu=air.mu, gamma=1.41, Z=0.998, P1=7e5, P2=4e5, Q=1000 / 3600, xT=0.6
    )
    assert hc.valve_kv("1000 Nm3/h", Kv=Kv, fluid="air", T=20, P=7e5, xT=0.6).dP == approx(3e5, rel=0.03)
    assert "chokes" in refusal(hc.valve_kv, "1200 Nm3/h", Kv=Kv, fluid="air", T=20, P=7e5, xT=0.6)


@pytest.mark.parametrize(
    ("model", "inputs", "K"),
    [
        ("duct_elbow_radius", {"a0": 0.4, "b0": 0.4, "r": "1W"}, 0.21),
        ("duct_elbow_mitred", {"a0": "400x400"}, 1.18),
        ("duct_elbow_round", {"D": 0.3, "r": "1.5D", "style": "5 gore"}, 0.24),
        ("duct_transition", {"D1": "300x300", "D2": "600x300", "angle": 30}, 0.25),
        ("damper_butterfly", {"D": 0.3, "angle": 0}, 0.20),
        ("screen_wire", {"D": 0.3, "F0_F1": "70 %"}, 0.58),
        ("screen_wire", {"D": 0.3, "F0_F1": "50 %"}, 1.65),
        ("orifice_wall", {"D0": 0.3}, 2.85),
    ],
)
def test_the_handbooks_coefficients(model, inputs, K):
    assert getattr(hc, model)(Q=0.7, **inputs, **AIR).K == approx(K, abs=0.007)


def test_half_closing_a_gate_adds_weisbachs_coefficient():
    fully, half = hc.valve_gate(0.01, 0.1, opening=[1, "50 %"], **WATER).K
    assert half - fully == approx(2.06)


def test_small_holes_at_a_ducts_end_are_like_holes_in_a_wall():
    plate = hc.grid_exit(0.01, 1, 0.01, 10, **AIR)
    assert plate.dP == approx(hc.orifice_wall(0.001, 0.01, **AIR).dP, rel=0.025)


def test_a_slack_flexible_duct_has_the_published_factor():
    tight, slack = hc.duct_flexible(0.1, 0.2, 3, [0, "15 %"], **AIR).dP
    assert slack / tight == approx(1 + 0.58 * 15 * math.exp(-0.00496 * 200))
    assert tight == approx(hc.pipe_circular(0.1, 0.2, 3, "0.9 mm", **AIR).dP)


def test_a_ducts_size_is_never_guessed():
    assert hc.fitting_k(1, "600x200", 0.2, **AIR).w == approx(1 / 0.12)
    assert hc.fitting_k("2000 cfm", "24x12", 0.2, **AIR)["w [ft/min]"] == approx(1000)
    assert "inches or in millimetres" in refusal(hc.fitting_k, 1, "24x12", 0.2, **AIR)


def test_a_published_exhaust_system_has_its_fans_duty_point():
    """Example 14-1 of the FOSSEE Scilab companion to Çengel and Cimbala's Fluid Mechanics: 650 cfm at 0.83 in."""
    duct = {"D": 0.23}
    rows = [
        {"model": "fan"},
        {"model": "pipe_circular", "L": 13.4, "roughness": "0.15 mm", "K_sum": 1.3 + 1.05, **duct},
        {"model": "fitting_k", "K": 0.21, "count": 5, **duct},
        {"model": "fitting_k", "K": 1.8, **duct},
    ]
    points = {0: 0.9, 250: 0.95, 500: 0.9, 750: 0.75, 1000: 0.4, 1200: 0}
    duty = hc.line(rows, pump=[(f"{Q} cfm", f"{H} inWG") for Q, H in points.items()], rho=1.184, nu=1.562e-5)
    assert [duty["Q [cfm]"], duty["H [inWG]"]] == approx([650, 0.83], rel=0.02)


@pytest.mark.parametrize(
    ("limits", "DN"),
    [({"w_max": 2}, 100), ({"w_max": 2.2}, 80), ({"H": 2}, 100), ({"H": 30}, 65), ({"dP_L_max": 100}, 125)],
)
def test_a_line_chooses_the_smallest_size_that_will_do(limits, DN):
    """10 L/s runs at 2.1 m/s in DN80. By Colebrook, 100 m of DN50, 65, 80 and 100 lose 42, 17, 5.6 and 1.4 m."""
    rows = [{"model": "pipe_circular", "D": "? sch 40", "L": 100, "roughness": "commercial steel"}]
    assert hc.line(rows, Q=0.01, T=20, **limits)["DN"] == DN


def test_a_fixed_loss_in_a_line_takes_its_head_from_the_flow():
    rows = [{"model": "fitting_k", "D": 0.1, "K": 10}, {"model": "fitting_fixed", "dP_fixed": "2 m"}]
    result = hc.line(rows, H=2 + 10 * VELOCITY_HEAD / WATER["rho"] / 9.80665, **WATER)
    assert (result.Q, result.status) == (approx(0.015), "ok")
