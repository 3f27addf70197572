"""A pipe's fittings as a text: their names, their counts and their own coefficients."""

import fluids
import pytest
from pytest import approx

import headcalc as hc
from support import WATER, refusal

PIPE = {"Q": 0.015, "D": 0.1, "L": 30, "roughness": 1e-4, **WATER}


@pytest.mark.parametrize(
    "text",
    [
        "4 elbows, 2 gate valves, 1 exit",
        "4x 90° elbow; gate valve x 2 + K 1",
        "exit, 2 Gate Valves and 3 standard elbows, 90 deg ell",
    ],
)
def test_named_fittings_are_darbys(text):
    result = hc.pipe_circular(**PIPE, fittings=text)
    elbow, gate = (
        fluids.Darby3K(NPS=0.1 / 0.0254, Re=result.Re, name=name)
        for name in ("Elbow, 90°, threaded, standard, (r/D = 1)", "Valve, Gate valve, standard, β = 1")
    )
    assert (result.K_fittings, result.status) == (approx(4 * elbow + 2 * gate + 1), "ok")


@pytest.mark.parametrize("text", ["4 elbows (K=0.3)", "4 elbows K 0.3 each", "strainer K 1.2", "2 x K 0.1 + K=1"])
def test_a_fitting_may_have_its_own_k(text):
    assert hc.pipe_circular(**PIPE, fittings=text).K_fittings == approx(1.2)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2 tees", "write which"),
        ("1 strainer", "unknown"),
        ("3", "unknown"),
        ("60 degree elbow", "unknown"),
        ("30 elbow", "unknown"),
        ("22.5 elbows", "no whole number"),
        ("globe valve, K=6", "may be of the fitting before it"),
    ],
)
def test_a_fitting_is_never_guessed(text, words):
    assert words in refusal(hc.pipe_circular, **PIPE, fittings=text)


@pytest.mark.parametrize("name", ["3 way valve", "65 mm strainers", "40 mesh strainer", "2 pass heat exchanger"])
def test_a_figure_in_a_name_is_no_count(name):
    assert "may be a count" in refusal(hc.pipe_circular, **PIPE, fittings=f"{name} (K 4)")
    assert hc.pipe_circular(**PIPE, fittings=f"2 × {name} (K 4)").K_fittings == 8


@pytest.mark.parametrize("name", ["2 coils", "2 control valves", "2 gate valve", "2 off 3 way valve", "2 no. coil"])
def test_a_plain_count_before_a_k(name):
    assert hc.pipe_circular(**PIPE, fittings=f"{name} (K 4)").K_fittings == 8


@pytest.mark.parametrize(
    "fittings",
    [
        "elbows x8 (K 0.3)",
        "elbow (4 off) K=0.3",
        "elbows: 4 (K 0.3)",
        "four elbows (K 0.3)",
        "filters 2 nos (K 3)",
        "4 elbows total K=1.2",
        "4 elbows / 1 strainer (K 2.5)",
        "4 elbows. Strainer (K 2.5)",
    ],
)
def test_the_name_before_a_k_hides_nothing(fittings):
    assert "may be" in refusal(hc.pipe_circular, **PIPE, fittings=fittings)


@pytest.mark.parametrize(
    ("fittings", "K"),
    [
        ("entrance & exit & strainer (K 2)", 3.5),
        ('3-way valve (K 4), strainer DN 50 (K 1), strainer 1-1/2" (K 1), bend 30° (K 0.5), elbow 90 (K 0.5)', 7),
        ("strainer (K 2.5) x 2, fittings total K=3", 8),
    ],
)
def test_a_name_before_a_k_may_have_a_size(fittings, K):
    assert hc.pipe_circular(**PIPE, fittings=fittings).K_fittings == approx(K)


@pytest.mark.parametrize("name", ["LR 90 ell", "LR elbows", "long radius elbow"])
def test_lr_is_long_radius(name):
    K = hc.fitting_darby(PIPE["Q"], PIPE["D"], "elbow 90 threaded long radius", **WATER).K
    assert hc.pipe_circular(**PIPE, fittings=name).K_fittings == approx(K)
