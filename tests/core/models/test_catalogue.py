"""What holds for every model."""

import inspect

import numpy as np
import pytest
from pytest import approx

import headcalc
from headcalc.fluids import with_fluid
from headcalc.models import MODELS
from support import every_model, example_of, one_case, random_cases, refusal


def run(model, values):
    return getattr(headcalc, model.name)(**values)


@every_model
def test_the_example_is_within_range_and_the_loss_follows_from_K(model):
    result, rho = run(model, example_of(model)), model.example["rho"]
    assert result.status == "ok"
    assert result.dP == approx(result.K * rho * result.w_ref**2 / 2)
    assert [result.dH, result.zeta, result.G] == approx([result.dP / rho / 9.80665, result.K, model.example["Q"] * rho])


@every_model
def test_finite_unless_refused_for_its_geometry(model):
    result = run(model, random_cases(model, 2000))
    refused = np.array([status.startswith("error") for status in result.status])
    assert refused.mean() < 0.4 and "too large or too small" not in "".join(result.status)
    for name in ("dP", "dH", "Wh", "K", "w_ref"):
        assert (np.isfinite(result[name]) == ~refused).all()
    assert model.name.startswith("tee") or (result.dP[~refused] >= 0).all()


@pytest.mark.sample(15)
@every_model
def test_a_scalar_equals_its_row_of_an_array(model):
    values = random_cases(model, 25)
    many = dict(run(model, values))
    for index, status in enumerate(many["status"]):
        if status.startswith("error"):
            assert "error: " + refusal(run, model, one_case(values, index)) == status
        else:
            alone, among = dict(run(model, one_case(values, index))), one_case(many, index)
            assert alone.pop("status") == among.pop("status")
            assert str(alone.pop("basis")) == str(among.pop("basis"))
            assert alone == approx(among, rel=1e-11, nan_ok=True)


@every_model
def test_zero_and_negative_flow(model):
    still = run(model, model.example | {"Q": 0})
    assert (still.dP, still.dH, still.Wh, still.status) == (0, 0, 0, "ok")
    assert "Q = -0.005" in refusal(run, model, model.example | {"Q": -0.005})
    assert list(np.isnan(run(model, model.example | {"Q": [0.005, 0, -1, 0.002]}).dP)) == [False, False, True, False]


@every_model
def test_each_input_is_checked(model):
    for name, spec in model.inputs.items():
        blanks = [] if spec.optional or spec.unless == () else [None, "", np.nan]
        bad = ["nonsense", True, np.inf, *([] if name == "K" else [-1]), *blanks]
        for value in bad:
            assert name in refusal(run, model, model.example | {name: value})
        if spec.unit == "°":
            assert "degrees" in run(model, model.example | {name: 1.5708}).status


@every_model
def test_geometric_similarity(model):
    if model.name in ("pipe_hazen_williams", "duct_flexible"):
        pytest.skip("its formula has the size in it")
    values = random_cases(model, 200) | ({"fT_chart": 0.02} if "fT_chart" in model.inputs else {})
    values |= {name: value for name, value in {"NPS": 2, "taps": "corner"}.items() if name in model.inputs}
    if "taps" in values:
        values["D"] = values["D"] + 0.08
    if model.name == "venturi_meter":  # its loss depends on the bore only up to 0.5 m
        values |= {"D": values["D"] * 15, "D0": values["D0"] * 15}
    factor = {"m": 2, "m³/s": 4, "m³/h": 4, "gpm": 4, "m²/s": 2, "m³/s/Pa^0.5": 4}  # the same w and Re
    scaled = {
        name: value * factor[unit] if (unit := model.inputs[name].unit) in factor else value
        for name, value in values.items()
    }
    assert run(model, scaled).K == approx(run(model, values).K, rel=1e-9, nan_ok=True)


@every_model
def test_the_declaration_is_complete(model):
    function = getattr(headcalc, model.name)
    assert list(inspect.signature(function).parameters) == list(with_fluid(model).inputs)
    assert list(with_fluid(model).inputs)[: len(model.inputs)] == list(model.inputs)
    assert all(name in function.__doc__ for name in [*model.inputs, *model.results])
    assert next(iter(model.inputs)) == "Q" and list(model.example)[-2:] == ["rho", "nu"]
    assert len({name.lower() for name in model.inputs}) == len(model.inputs)  # VBA ignores case


def test_a_vast_array_gives_all_that_a_small_one_does():
    values = random_cases(MODELS["grid_thick"], 50)
    small = dict(headcalc.grid_thick(**values))
    vast = dict(headcalc.grid_thick(**{name: np.tile(column, 4100) for name, column in values.items()}))
    assert list(vast.pop("status")[-50:]) == list(small.pop("status"))
    assert [name for name in small if vast[name][-50:] != approx(small[name], rel=1e-12, nan_ok=True)] == []
