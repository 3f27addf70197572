"""A status of "ok" means physically possible. Water is at 20 °C unless said."""

import numpy as np
import pytest
from pytest import approx

import headcalc as hc
from headcalc.models import MODELS
from support import WATER, every_model, example_of, refusal

STEEL = "commercial steel"
AIR = {"fluid": "air", "T": 20}


def flow_at(Re, D):
    return Re * WATER["nu"] * np.pi * D / 4


def run(model, **changes):
    """The example, with the fluid named in place of its rho and nu if T is among the changes."""
    example = {name: value for name, value in example_of(model).items() if "T" not in changes or name not in WATER}
    return getattr(hc, model.name)(**example | changes)


@every_model
def test_no_model_loses_more_than_the_stated_pressure(model):
    fast = {"Q": 4 * model.example["Q"]}
    result = run(model, **fast)
    if result.dP > 3000 and model.ends[0] == model.ends[1]:
        assert "uses up all of P" in run(model, **fast, P=0.99 * result.dP).status
    assert run(model, P=100e5, T=20).status == "ok"


@every_model
def test_every_model_flags_a_fast_gas(model):
    if not any(model.ends):
        assert "chokes in the throat" in run(model, Q=0.18, **AIR).status
        return
    w_max = max(run(model)[name] for name in model.ends if name)
    Q = model.example["Q"] * 343.2 / w_max  # the speed of sound
    if model.has_expansibility:
        assert "chokes" in refusal(run, model, Q=0.32 * Q, **AIR)
    else:
        statuses = run(model, Q=Q * np.array([0.28, 0.32, 1.02]), **AIR).status
        assert ["Mach 0.3" in statuses[0], "Mach 0.3" in statuses[1], "supersonic" in statuses[2]] == [0, 1, 1]


def test_the_default_pressure_is_not_a_stated_one():
    orifice = ("250 m3/h", 0.1, 0.06)
    assert (hc.orifice_sharp(*orifice, T=20).dP, hc.orifice_sharp(*orifice, T=20).status) == (approx(4.6e5, 0.01), "ok")
    assert "uses up all of P = 300000 Pa" in hc.orifice_sharp(*orifice, T=20, P="3 bar").status
    assert "uses up all of P = 101325 Pa" in hc.orifice_sharp(*orifice, T=20, P="0 barg").status


def test_a_liquid_boils_at_the_outlet():
    pipe = (0.02, 0.1, 100, STEEL)
    at_90 = hc.pipe_circular(*pipe, T=90)
    enough = at_90.dP + 70182  # the vapour pressure, from the steam tables
    assert "boils at the outlet" in hc.pipe_circular(*pipe, T=90, P=enough - 200).status
    assert hc.pipe_circular(*pipe, T=90, P=enough + 200).status == "ok"
    assert "boils at the outlet" in hc.pipe_circular(*pipe, 965, 3.26e-7, P=enough - 500, psat=70182).status


def test_a_valve_cavitates_before_it_loses_all_its_pressure():
    duty = {"Q": "360 m3/h", "D": 0.1, "T": 90, "P": "680 kPa"}
    assert "uses up all of P" in hc.valve_kv(Kv=100, **duty).status
    assert "cavitates in the throat" in hc.valve_kv(Kv=165, **duty).status
    assert hc.valve_kv(Kv=600, **duty).status == "ok"


def test_a_meter_cavitates_at_its_tap_alone_and_in_a_line():
    meter = {"D": 0.1, "D0": 0.06, "taps": "corner"}
    state = {"Q": "180 m3/h", "T": 20, "P": "3 bar"}
    alone = hc.orifice_meter(**meter, **state)
    assert alone.dP < 3e5 < alone.dP_taps
    assert "cavitates in the throat" in alone.status
    assert "cavitates in the throat" in hc.line([{"model": "orifice_meter", **meter}], **state).status


PLATES_AND_VALVES = [name for name in MODELS if name.startswith(("orifice", "grid", "screen", "valve"))]


@pytest.mark.parametrize("name", [name for name in PLATES_AND_VALVES if MODELS[name].ends[1]])
def test_every_plate_and_valve_is_checked_in_its_throat(name):
    """The vapour pressure is a little below the outlet's. One that ends in a room has no lower pressure inside."""
    values = example_of(MODELS[name]) | {"rho": 1000, "nu": 1e-6}
    dP = getattr(hc, name)(**values).dP
    status = getattr(hc, name)(**values, P=1e5 + dP, psat=1e5 - 0.002 * dP).status
    assert "cavitates in the throat" in status


def test_a_supersonic_gas():
    assert "supersonic" in hc.pipe_circular(3.534, 0.1, 0.3, STEEL, **AIR).status
    assert "supersonic" in hc.pipe_circular(30, 0.3, 0.5, STEEL, 1.204, 1.51e-5).status
    assert "Mach 0.3" in hc.pipe_size(0.5, STEEL, w_max=250, **AIR).status


def test_a_dense_gas_given_by_its_properties():
    air = hc.fluid("air", 20, 60e5)
    assert "changes by over 10 % of P" in hc.pipe_circular(0.02, 0.05, 1000, STEEL, air.rho, air.nu, P=60e5).status
    assert "suggests a gas" in hc.pipe_circular(0.02, 0.05, 1000, STEEL, air.rho, air.nu).status
    assert hc.pipe_circular(0.02, 0.05, 100, STEEL, air.rho, air.nu, P=60e5).status == "ok"


@pytest.mark.parametrize(
    ("slip", "advice"),
    [
        ({"Q": 18}, "check the units of Q"),
        ({"D": 4}, "if the bore is in inches"),
        ({"rho": 0.85}, "specific gravity"),
        ({"rho": 62.4}, "lb/ft³"),
        ({"rho": 998_000}, "denser than any fluid"),
        ({"nu": 46}, "46 cSt"),
        ({"P": 6}, "if it is in bar"),
    ],
)
def test_a_slip_of_units(slip, advice):
    pipe = {"Q": 0.005, "D": 0.1, "L": 10, "roughness": STEEL, **WATER}
    assert advice in hc.pipe_circular(**pipe | slip).status


def test_a_specific_gravity_typed_as_an_oils_density():
    assert "0.875 SG" in refusal(hc.oil, 40, "46 cSt", "6.8 cSt", 0.875)


def test_rounding_does_not_pick_a_tees_regime():
    assert hc.tee_diverging_branch(0.01, [0.15, 0.12, 0.3], [0.1, 0.08, 0.2], 0.5, 90, **WATER).K == approx(2.265625)


def test_between_cranes_tees():
    tee = (0.01, 0.1, [0.07, 0.1], 1, 90)
    assert "use tee_diverging_branch_bassett" in hc.tee_diverging_branch(*tee, **WATER).status[0]
    by_hand = [0.95 * (1 + 0.93 / 0.49**2), 0.95 * 1.3]
    assert hc.tee_diverging_branch_idelchik(*tee, **WATER).K == approx(by_hand)
    across = hc.tee_diverging_branch_idelchik(0.01, 0.15, [0.0999, 0.1001], 1, 90, **WATER).K
    assert across[0] == approx(across[1], rel=0.01)


def test_a_wye_turns_into_a_tee_without_a_step():
    result = hc.tee_diverging_branch(0.005, 0.0703, 0.0703, 0.5, [74.9, 75.1], **WATER)
    assert result.K[0] == approx(result.K[1], rel=0.01) and "interpolated" in result.status[0]


def test_a_check_valve_that_is_not_fully_open():
    assert "is below w_min = 1.5" in hc.valve_lift_check("300 L/min", 0.0779, "straight", **WATER).status
    assert hc.valve_lift_check("460 L/min", 0.0779, "straight", **WATER).status == "ok"


def test_a_long_bend_loses_at_least_what_straight_pipe_does():
    assert "less than a straight pipe" in hc.bend_rounded(flow_at(15000, 0.5), 0.5, 10, 90, **WATER).status


def test_a_valve_in_laminar_flow():
    status = hc.valve_gate(flow_at(100, 0.05), 0.05, **WATER).status
    assert "20 times" in status and "fitting_darby" in status


def test_an_edge_that_is_hardly_rounded():
    assert "less than the sharp edge's" in hc.orifice_rounded(0.005, 0.1, 0.05, 1e-5, **WATER).status
    assert "if it is in mm" in refusal(hc.grid_rounded, 0.005, 0.0703, 0.015, 7, 1, **WATER)


def test_a_thick_plate_follows_idelchiks_table():
    """The table is that in CalculiX, to its two decimals and the scatter of a fitted curve."""
    table = {0.2: 1.22, 0.4: 1.10, 0.8: 0.42, 1.0: 0.24, 1.2: 0.16, 1.6: 0.07, 2.0: 0.02, 2.4: 0}
    tau = hc.orifice_thick(0.005, 0.1, 0.05, 0.05 * np.array(list(table)), 1e-5, **WATER).tau
    assert tau == approx(list(table.values()), abs=0.018)
    assert tau[4:] == approx(list(table.values())[4:], abs=0.008)


@pytest.mark.parametrize("Re0", [10, 30, 1e5])
def test_a_plate_warns_near_a_step(Re0):
    flows = 60 * flow_at(Re0 * np.array([0.99, 1.01, 0.7, 1.4]), 0.01)
    assert ["close to a step" in one for one in hc.grid_sharp(flows, 0.1, 0.01, 60, **WATER).status] == [1, 1, 0, 0]


def test_a_size_that_the_schedule_skips():
    size = hc.pipe_size("1500 m3/h", STEEL, w_max=1.5, **WATER)
    assert size.DN == 800 and "DN650" in size.status and "STD" in size.status


@pytest.mark.parametrize("more", [{}, {"r": 0.002}, {"l": 0.002}, {"l": 0.004, "roughness": 1e-5}], ids=str)
def test_a_plate_by_its_open_area(more):
    grid = {0: hc.grid_sharp, 1: hc.grid_rounded if "r" in more else hc.grid_bevelled, 2: hc.grid_thick}[len(more)]
    plate = {"Q": 0.3, "D0": 0.01, **more, **AIR}
    counted = grid(D1=0.2, N=160, **plate)
    assert dict(grid(D1=0.2, F0_F1="40 %", **plate)) == approx(dict(counted), nan_ok=True)
    same_area = grid(a0=0.1, b0=np.pi * 0.1, F0_F1=0.4, **plate)
    assert (same_area.dP, same_area.status) == (approx(counted.dP), "ok")
    assert "is not used" in grid(D1=0.2, N=160, F0_F1=0.3, **plate).status
    assert "F0_F1" in refusal(grid, D1=0.2, F0_F1=40, **plate)
    assert "N is blank" in refusal(grid, D1=0.2, **plate)
