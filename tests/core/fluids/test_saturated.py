"""Fluids at their boiling point, and solutions, against CoolProp's own interface."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

import headcalc as hc
from support import refusal


@pytest.mark.parametrize("P", [0.2e5, 10e5, 100e5])
def test_steam_by_its_pressure_alone(P):
    steam = hc.fluid("steam", P=P)
    assert [steam.rho, steam.mu] == approx([PropsSI(key, "P", P, "Q", 1, "water") for key in "DV"], rel=5e-4)
    assert steam.T + 273.15 == approx(PropsSI("T", "P", P, "Q", 1, "water"), abs=0.02)


def test_no_steam_is_saturated_beyond_the_critical_point():
    assert "critical point" in refusal(hc.fluid, "steam", P="250 bar")


def test_a_steam_pipe():
    result = hc.pipe_circular("776.7 m3/h", "DN100 sch 40", 100, "commercial steel", fluid="steam", P="10 bar")
    assert (result.dP, result.status) == (approx(29302, rel=0.001), "ok")


@pytest.mark.parametrize(("name", "T"), [("water", 105), ("propane", 38), ("ammonia", -10)])
def test_a_liquid_at_its_bubble_point(name, T):
    rho, P = (PropsSI(key, "T", T + 273.15, "Q", 0, name) for key in "DP")
    for liquid in (hc.fluid(f"saturated {name}", T), hc.fluid(f"saturated {name}", P=P)):
        assert [liquid.rho, liquid.P, liquid.psat, liquid.T] == approx([rho, P, P, T], rel=3e-4)
    assert "give only one" in refusal(hc.fluid, f"saturated {name}", T, 2 * P)
    assert "critical point" in refusal(hc.fluid, f"saturated {name}", 400)


def test_water_at_its_own_vapour_pressure():
    assert hc.water(105, hc.water(105, "2 bar").psat).rho == approx(954.704, rel=1e-5)


@pytest.mark.parametrize(("name", "theirs"), [("propylene glycol by volume", "APG"), ("AEG", "AEG")])
def test_glycol_by_volume(name, theirs):
    assert hc.fluid(name, 35, fraction=0.4).mu == approx(PropsSI("V", "T", 308.15, "P", 1e5, f"INCOMP::{theirs}-40%"))


@pytest.mark.parametrize("name", ["MAM", "MMA", "MEA"])
def test_a_volatile_solution_has_no_vapour_pressure_to_give(name):
    rows = [{"model": "entrance_sharp", "D": 0.1}, {"model": "pump"}]
    assert np.isnan(
        [hc.fluid(name, 20, fraction=0.25).psat, hc.line(rows, Q=0.01, fluid=name, T=20, fraction=0.25).NPSHa]
    ).all()


@pytest.mark.parametrize("name", ["MEG 30% vol", "30 % ethylene glycol by volume"])
def test_a_description_may_say_by_volume(name):
    assert hc.fitting_k(0.01, 0.1, 1, f"{name}, 20 °C").rho == approx(
        PropsSI("D", "T", 293.15, "P", 1e5, "INCOMP::AEG-30%")
    )
