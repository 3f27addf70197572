"""The LAMBDAs in real spreadsheet engines, against the add-in's own functions."""

import numpy as np
import pytest

from boundaries import boundary_cases
from headcalc.models import MODELS
from headcalc_addin.functions import FUNCTIONS
from headcalc_addin.lambdas import EMBEDDED
from headcalc_workbooks.sheets import MANUAL_MODELS
from lambda_engines import answers, disagreements
from support import GRID, WATER, every_model, random_cases

BAD = [None, "abc", -300.0, 0.0, "#DIV/0!", "#N/A", True, "*", "1,2,3", "5 gallons of ale"]
GRID_IN_WATER = GRID | WATER


def column(*values):
    return [[None if value != value else value] for value in values]


def columns(cases):
    """From a list of cases."""
    return {name: column(*(case.get(name) for case in cases)) for name in {name for case in cases for name in case}}


def model_calls(model, count, outputs=("dP", "K", "dP_low", "dP_high", "basis", "status")):
    """Cases in every regime, as a column against a row of outputs; every result of one; and a gas."""
    name = f"HC_{model.name.upper()}"
    values = random_cases(model, count)
    values["Q"][0], values["Q"][1] = 0, -1
    for place, spec in enumerate((spec for spec in model.inputs.values() if spec.is_reading), 2):
        values[spec.name] = np.where(np.arange(count) % 7 == place, 0.05, np.nan)
    values["P"] = np.resize([np.nan, np.nan, 1.2e5, 5e5], count)
    values["psat"] = np.resize([np.nan, 2339, 1e5], count)
    cases = {key: column(*one.tolist()) for key, one in values.items()}
    gas = model.example | {"Q": 0.2, "rho": 8.3, "nu": 2.2e-6, "P": 7e5, "kappa": 1.3}
    return [
        (name, cases | {"output": [list(outputs)]}),
        (name, model.example | {"output": "all"}),
        (name, gas | {"output": [["dP", "status"]]}),
    ]


def bad_calls(name, example):
    """Each argument in turn has each bad value."""
    cases = [example | {key: bad} for key in example if key != "output" for bad in BAD]
    return [(name, columns(cases) | {"output": [[example.get("output", "dP"), "status"]]})]


@every_model
def test_every_model_in_ironcalc(ironcalc, model):
    assert disagreements(ironcalc, model_calls(model, 30)) == []
    keys = [*model.example, "P"]
    cases = [model.example | {key: BAD[(i + j) % len(BAD)]} for i, key in enumerate(keys) for j in (0, 3, 6)]
    call = (f"HC_{model.name.upper()}", columns(cases) | {"output": [["dP", "status"]]})
    assert disagreements(ironcalc, [call], in_words=False) == []


@pytest.mark.parametrize("name", MANUAL_MODELS)
def test_the_manuals_models_on_every_limit(ironcalc, name):
    cases = columns(boundary_cases(MODELS[name], P=5e5, psat=2339.0))
    assert disagreements(ironcalc, [(f"HC_{name.upper()}", cases | {"output": [["dP", "status"]]})]) == []


@pytest.mark.sample(0)
def test_every_function_in_a_second_engine(formulon):
    """IronCalc's AND stops at its first FALSE. This one's, like Excel's, passes an error on."""
    for model in MODELS.values():
        regimes, _, gas = model_calls(model, 15, outputs=["dP", "status"])
        assert disagreements(formulon, [regimes, gas]) == []
    for name, (cases, _) in other_calls().items():
        outputs = [[next(iter(FUNCTIONS[name].calculation.results)), "status"]]
        assert disagreements(formulon, [(name, cases | {"output": outputs})]) == []
    typed = {"Q": column("18 m³/h", None, "#N/A", "*"), "D1": "DN65 sch 40", "rho": "30 % propylene glycol at 5 °C"}
    calls = [("HC_GRID_ROUNDED", GRID | typed), ("HC_WATER", {"T": 20.0, "output": "all [us]"})]
    assert disagreements(formulon, calls) == []


def other_calls():
    """By function, seeded cases and an ordinary one."""
    rng = np.random.default_rng(14)

    def some(*choices):
        return [[choices[position]] for position in rng.integers(len(choices), size=40)]

    def between(low, high):
        return column(*rng.uniform(low, high, 40).tolist())

    fluids = some("water", "MEG", "Propylene glycol", "eau de mer", "ethylene glycol by volume")
    return {
        "HC_WATER": ({"T": between(-10, 370), "P": some(None, 1e6, 3e7, 300.0, 2e8)}, {"T": 20.0, "P": 2e5}),
        "HC_OIL": (
            {
                "T": between(-80, 200),
                "nu40": between(5e-6, 3e-4),
                "nu100": between(1e-7, 2e-5),
                "rho15": some(None, 875, 0.9),
            },
            {"T": 60.0, "nu40": 46e-6, "nu100": 6.8e-6, "rho15": 875.0},
        ),
        "HC_FLUID": (
            {
                "name": fluids,
                "T": between(-40, 125),
                "P": some(None, 5e5),
                "fraction": some(None, 0.0, 0.05, 0.3, "40 %", 30),
            },
            {"name": "ethylene glycol", "T": 5.0, "fraction": 0.3},
        ),
        "HC_PIPE_BORE": (
            {
                "size": some("DN50", '3/4"', "1-1/2 in", "NPS 4", "DN100"),
                "schedule": some(None, 40, 80, "STD", "type L", "10S"),
            },
            {"size": "DN50", "schedule": 80.0},
        ),
        "HC_ROUGHNESS": ({"material": some("PVC", "cast iron", "Acier galvanisé")}, {"material": "copper"}),
        "HC_PIPE_SIZE": (
            {"Q": column(*np.geomspace(1e-5, 30, 40).tolist()), "roughness": "carbon steel", **WATER}
            | {"w_max": some(None, 1.5, "10 ft/s"), "dP_L_max": some(None, 300.0), "sizes": some(None, "all")}
            | {"schedule": some(None, 80, 120, 20, "type L", "SDR 11", "EN 10255", "XXS")},
            {"Q": 0.005, "roughness": 4.5e-5, **WATER, "w_max": 2.0},
        ),
        "HC_VALVE_SIZE": (
            {"Q": between(0.001, 0.05), "P": between(2e5, 9e5), "P_out": between(1e5, 4e5), "nu": 1e-6}
            | {"rho": some(965.0, 8.4), "FL": some(None, 0.6), "xT": some(None, 0.6), "psat": some(None, None, 7e4)}
            | {"d": some(None, 0.05, 0.1), "D1": some(None, None, 0.08), "D2": some(None, None, 0.1)},
            {"Q": 0.005, "P": 5e5, "P_out": 4e5, **WATER},
        ),
    }


@pytest.mark.parametrize("name", [name for name, one in EMBEDDED.items() if one.python_name not in MODELS])
def test_every_other_function_in_ironcalc(ironcalc, name):
    cases, example = other_calls()[name]
    results = list(FUNCTIONS[name].calculation.results)
    calls = [(name, cases | {"output": [[*results[:2], "status"]]}), (name, example | {"output": "all [metric]"})]
    assert disagreements(ironcalc, calls) == []
    assert disagreements(ironcalc, bad_calls(name, example | {"output": results[0]}), in_words=False) == []


def test_shapes_and_outputs(ironcalc):
    flows = column(0.005, 0.0, -1.0, None, "18 m3/h", "#N/A")
    variants = [
        {},
        {"Q": flows},
        {"Q": [[0.005, 0.006]]},
        {"Q": flows, "N": [[7, 70]]},
        {"Q": [[0.005, 0.004], [0.003, 0]], "output": "all"},
        {"Q": flows, "output": "ALL (us)"},
        {"output": [["dP", "DP", "dh", "Dh", "dH", "f0", "F0", "nonsense", None, "#REF!", " K ", "Status", "d*"]]},
        {
            "output": [
                ["dP [bar]", "dP (psi)", "dP [m]", "dH [ft]", "dH [kPa]", "G [m3/h]", "K [%]", "dP [kg]", "dP []"]
            ]
        },
        {"output": [["rho", "mu [cP]", "nu [cP]"]]},
        {"output": [["rho", "mu [cP]", "nu [cP]"]], "P": 2e5},
        {"output": None},
        {"output": "all [imperial]"},
        {"Q": flows[:3], "D1": column(0.07, 0.08)},
        {"Q": flows[:3], "D1": column(0.07, 0.08), "output": "status"},
        {"Q": [[0.005, 0.006]], "output": [["dP", "K", "status"]]},
        {
            "rho": column("water, 20 °C", "water, 120 °C", "water, 120 °C, 3 barg", 998.0),
            "nu": column(None, None, None, 1e-6),
        },
    ]
    calls = [("HC_GRID_ROUNDED", GRID_IN_WATER | variant) for variant in variants]
    assert disagreements(ironcalc, calls, in_words=False) == []


AIR_CALLS = [
    ("HC_FLUID", {"name": "air", "T": column(-60, 20, 1000), "P": [[None, 3e3, 8e5, 2e7]], "output": output})
    for output in ("rho", "mu")
] + [
    ("HC_PIPE_CIRCULAR", {"Q": Q, "D": 0.05, "L": 30, "roughness": 4.5e-5, "rho": rho, "output": [["dP", "status"]]})
    for Q in ("100 scfm", column("150 Nm3/h", "0.05 kg/s", 0.3))
    for rho in ("air, 20 °C, 7 barg", column("air 40 °C", "air, 70 °F, 100 psig", "Air, 20 °C"))
]


def test_air_is_live(ironcalc):
    assert disagreements(ironcalc, AIR_CALLS) == []
    [[[beyond]]] = answers(ironcalc, [("HC_FLUID", {"name": "air", "T": -100, "output": "status"})])
    assert "-60 to 1000 °C" in beyond and "add-in" in beyond


@pytest.mark.sample(0)
def test_air_in_a_second_engine(formulon):
    assert disagreements(formulon, AIR_CALLS) == []


def test_an_argument_that_is_read_once_means_what_it_does_in_each_case(ironcalc):
    """A mass flow or a head depends on the density, and that on P, any of which may differ from case to case."""
    pipe = {"Q": "5 kg/s", "D": "DN65 sch 40", "L": "100 ft", "roughness": "carbon steel", "rho": "water, 20 °C"}
    variants = [
        {"L": column(1, 2)},
        {"rho": column(998.0, "850 kg/m3"), "nu": "2 cP"},
        {"rho": column("water, 20 °C", "water, 90 °C")},
        {"rho": "air, 20 °C", "Q": "0.1 kg/s", "P": column(2e5, "7 barg")},
        {"rho": "water, 120 °C", "L": column(1, 2)},
        {"rho": "0.85 kg/L", "nu": "2 cP", "L": column(1, 2), "P": "3 barg", "psat": "0.2 bar"},
        {"rho": -1.0, "nu": 1e-6, "L": column(1, 2)},
        {"D": "wide", "L": column(1, None)},
    ]
    calls = [("HC_PIPE_CIRCULAR", pipe | variant | {"output": [["dP", "status"]]}) for variant in variants]
    assert disagreements(ironcalc, calls, in_words=False) == []


def test_a_head_of_a_gas_is_warned_of(ironcalc):
    coil = {"Q": 0.01, "D": 0.05, "Q_rated": 0.02, "dP_rated": "3 m", "output": [["dP", "status"]]}
    variants = [
        {"rho": "air, 20 °C"},
        {"rho": "air, 20 °C", "Q": column(0.01, 0.02)},
        {"rho": column(1.2, 998.0), "nu": 1e-6},
    ]
    calls = [("HC_FITTING_RATED", coil | variant) for variant in variants]
    assert disagreements(ironcalc, calls) == [] and "height of the gas" in answers(ironcalc, calls)[1][1][1]


def test_an_empty_slot_is_no_zero(ironcalc):
    without_Q = {name: value for name, value in GRID_IN_WATER.items() if name != "Q"}
    assert answers(ironcalc, [("HC_GRID_ROUNDED", without_Q | {"output": [["dP", "status"]]})]) == [
        [["#VALUE!", "error: Q is blank"]]
    ]


def test_whole_columns_are_cut_alike(formulon):
    """IronCalc has no array as long as a column."""
    formulon.clear()
    for row, (T, P) in enumerate([(20, 1e5), (20, 1e5), (None, 1e5)], 1):
        formulon.set(row, 4, P)
        if T:
            formulon.set(row, 3, T)
    formulon.set(1, 1, '=HC_WATER("rho",C:C,D:D)')
    formulon.calculate()
    assert [formulon.get(row, 1) for row in (2, 3, 4)] == [pytest.approx(998.2055), "#VALUE!", None]
