"""A line's stated pressures are those that it starts and ends at, however it is posed."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

import headcalc as hc
from real_gas import end_pressure
from support import WATER, every_model, refusal

PIPE = {"model": "pipe_circular", "D": 0.05, "L": 100, "roughness": 4.5e-5}
AIR = {"fluid": "air", "T": 20}
FLUIDS = [
    ({"T": 60}, 4e5, 2),
    ({"rho": 900, "nu": 3e-6}, 6e5, 2),
    (AIR, 102_000, 8),
    (AIR, 8e5, 15),
    ({"fluid": "natural gas", "SG": 0.62, "T": 10}, 60e5, 10),
    ({"fluid": "steam", "T": 250}, 10e5, 20),
    ({"fluid": "gas", "MW": 41.4, "Z": 0.973, "mu": 9e-6, "T": 23}, 3e5, 8),
]
ROWS = [
    PIPE | {"L": 20},
    PIPE | {"L": 12, "rise": 9},
    PIPE | {"L": 12, "rise": -4},
    {"model": "fitting_k", "D": 0.05, "K": 0.9, "count": 3},
    {"model": "valve_globe", "D": 0.05},
    {"model": "orifice_meter", "D": 0.05, "D0": 0.035, "taps": "corner"},
    {"model": "fitting_rated", "D": 0.05, "Q_rated": 0.05, "dP_rated": 2000},
]
lines = st.lists(st.sampled_from(ROWS), min_size=1, max_size=4)
few = settings(max_examples=settings().max_examples // 3)


def state(line):
    return [line.G, line.dP, line.P_in, line.P_end]


@few
@given(lines, st.sampled_from(FLUIDS), st.floats(0.3, 1))
def test_by_its_flow_its_head_or_either_pressure(rows, case, share):
    fluid, P, speed = case
    by_flow = hc.line(rows, Q=share * speed * np.pi * 0.05**2 / 4, P=P, **fluid)
    assert (by_flow.P_in, P - by_flow.P_end) == approx((P, by_flow.dP_total))
    between = hc.line(rows, P=P, P_out=by_flow.P_end, **fluid)
    by_delivery = hc.line(rows, Q=f"{by_flow.G} kg/s", P_out=by_flow.P_end, **fluid)
    by_head = hc.line(rows, H=by_flow.H, P=P, **fluid)
    assert state(between) == approx(state(by_flow), rel=1e-6)
    assert state(by_delivery) == approx(state(by_flow), rel=1e-4)
    assert (by_head.G, by_head.dP) == approx((by_flow.G, by_flow.dP), rel=1e-6)


@few
@given(lines, st.sampled_from(FLUIDS), st.integers(0, 4), st.floats(1, 1.3))
def test_by_its_flow_its_head_or_its_pump(rows, case, place, ratio):
    fluid, P, speed = case
    rows = [*rows[:place], {"model": "fan" if "fluid" in fluid else "pump"}, *rows[place:]]
    ends = {"P": P, "P_out": ratio * P, **fluid}
    by_flow = hc.line(rows, Q=speed * np.pi * 0.05**2 / 4, **ends)
    assume(by_flow.H > 1)
    assert (by_flow.P_in, by_flow.P_end) == approx((P, ratio * P))
    assert state(hc.line(rows, H=by_flow.H, **ends)) == approx(state(by_flow), rel=1e-6)
    rise = by_flow["H [Pa]"]
    curve = [(f"{by_flow.G * x} kg/s", f"{rise * (2 - x)} Pa") for x in (0.2, 1.8)]
    assert state(hc.line(rows, pump=curve, **ends)) == approx(state(by_flow), rel=1e-6)


@pytest.mark.sample(30)
@every_model
@pytest.mark.parametrize("fluid", [WATER, AIR | {"P": 8e5}], ids=["water", "air"])
def test_a_model_loses_the_same_alone_and_as_a_row(model, fluid):
    """A gas expands in a row, and alone it does not: the losses differ by half the share of the pressure lost."""
    own = {name: value for name, value in model.example.items() if name not in ("Q", "rho", "nu")}
    own |= {"K_factor": 1e-4} if model.name == "sprinkler" else {}  # which passes the flow
    alone = getattr(hc, model.name)(Q=0.015, **own, **fluid)
    row = hc.line([{"model": model.name, **own}], Q=0.015, **fluid)
    expansion = 0 if fluid is WATER or model.has_expansibility or model.is_a_rating else alone.dP / 8e5 + 2e-3
    of_its_velocity = expansion * abs(row.dP_velocity) if abs(alone.K) < 0.01 else 0  # which then outweighs the loss
    assert row.dP == approx(alone.dP, rel=1e-8 + expansion, abs=of_its_velocity)
    twice = [PIPE, *[{"model": model.name, **own}] * 2]  # the search computes these two in one call
    assert hc.line(twice, H=hc.line(twice, Q=0.015, **fluid).H, **fluid).Q == approx(0.015)


def test_a_meter_and_a_rating_allow_for_the_gas_themselves():
    nozzle = {"D": 0.1, "D0": 0.05, "style": "ISA 1932"}
    line = hc.line([{"model": "nozzle_meter", **nozzle}], Q="1.5 kg/s", P=4e5, **AIR)
    assert [line.dP, 4e5 - line.P_end] == approx([46.9e3] * 2, rel=0.001)
    rated = {"model": "fitting_rated", "D": 0.1, "Q_rated": "1 kg/s", "dP_rated": "1 bar"}
    assert hc.line([rated], Q="1 kg/s", P=4e5, **AIR).P_end == approx(3e5)
    assert hc.line([rated | {"count": 2}], Q="1 kg/s", P=4e5, **AIR).P_end == approx(3e5 - 4e5 / 3, rel=0.002)


def test_a_gas_by_its_delivery_pressure():
    line = hc.line([PIPE], Q="100 Nm3/h", P_out="6 barg", **AIR)
    assert (line.dP, line["P_end [barg]"], line.status) == (approx(950, rel=0.005), approx(6), "ok")
    large = hc.line([PIPE], Q="3000 Nm3/h", P_out="6 barg", **AIR)
    assert end_pressure("air", 20, large.P_in, large.G, 0.05, 100) == approx(701_325, rel=0.002)
    assert "choked" in hc.line([PIPE], Q="9000 Nm3/h", P_out="0 barg", **AIR).status
    assert "condense" in refusal(hc.line, [PIPE], Q="0.7 kg/s", P_out="7 bar", fluid="propane", T=20)


def test_saturated_steam_by_its_delivery_pressure():
    line = hc.line([PIPE], Q="1000 kg/h", P_out="6 barg", fluid="steam")
    assert (line.P_end, line.status) == (approx(701_325), "ok")
    assert hc.line([PIPE], Q="1000 kg/h", P=line.P_in, fluid="steam").P_end == approx(701_325)


def test_a_liquid_by_its_delivery_pressure():
    """Its head is still counted from one atmosphere."""
    line = hc.line([PIPE | {"rise": 10}], Q=0.002, P_out="3 barg", **WATER)
    weight = WATER["rho"] * 9.80665
    assert [line.P_in, line.P_end] == approx([401_325 + line.dP + 10 * weight, 401_325])
    assert (line.H, line.status) == (approx(10 + line.dH + 3e5 / weight), "ok")
    assert hc.line([PIPE], Q=0.002, P_out="8 barg", T=150).status == "ok"
    assert "cannot run full" in hc.line([PIPE | {"rise": -40}], Q=0.002, P_out="0 barg", T=20).status


@pytest.mark.parametrize("fluid", [WATER, AIR])
def test_a_flow_and_both_pressures_cannot_all_be_met(fluid):
    line = hc.line([PIPE], Q="1 kg/s", P=20e5, P_out=5e5, **fluid)
    assert "and not at P_out" in line.status
    assert line.P_in == approx(hc.line([PIPE], Q="1 kg/s", P_out=5e5, **fluid).P_in, rel=0.005)


def test_a_gauge_reads_against_the_air_at_its_height():
    """Methane is 0.51 kg/m³ lighter than air, so 100 m up it has gained 0.5 kPa."""
    riser = [PIPE | {"rise": 100}]
    methane = {"fluid": "methane", "T": 20, "P": "3 kPag"}
    still = hc.line(riser, Q=0, **methane)
    assert still["P_end [kPag]"] == approx(3.5, abs=0.01)
    flowing = hc.line(riser, P_out=["3 kPag", 103_000], **methane)
    assert [flowing["P_end [kPag]"][0], flowing.P_end[1]] == approx([3, 103_000])


@pytest.mark.parametrize("fluid", [AIR, AIR | {"T": 35}, {"rho": 1.2, "nu": 1.5e-5}])
def test_a_duct_into_the_open_air(fluid):
    rows = [{"model": "fan"}, PIPE | {"D": 0.3, "L": 30, "rise": 30}, {"model": "exit_sharp", "D": 0.3}]
    unstated, stated = (hc.line(rows, Q=0.5, P_out=P_out, **fluid) for P_out in (None, "0 barg"))
    assert stated["H [Pa]"] == approx(unstated["H [Pa]"], abs=0.01) == approx(54, abs=3)


def test_a_hot_stack_draws():
    stack = hc.line([PIPE | {"D": 0.5, "L": 30, "rise": 30}], Q=0, fluid="air", T=200)
    assert stack["H [Pa]"] == approx(-30 * 9.80665 * (1.2041 - 0.7459), rel=0.01)


def test_a_gas_spends_the_head_that_it_is_given():
    rows = [PIPE | {"D": 0.0266, "L": 150}]
    line = hc.line(rows, Q="300 Nm3/h", P="7 barg", **AIR)
    assert hc.line(rows, H=line.H, P="7 barg", **AIR)["Q [Nm3/h]"] == approx(300)
    assert "no row for its fan" in hc.line(rows, pump=[(line.Q, line.H)], P="7 barg", **AIR).status


def test_pressures_typed_bare():
    assert "P_out = 6 Pa is a vacuum" in hc.line([PIPE], P="7 bar", P_out=6, **WATER).status
    assert "P_out = 6 Pa is a vacuum" in hc.valve_size(0.01, "7 bar", 6, **WATER).status
    assert "P = 6 Pa is a vacuum" in hc.fluid("air", 20, 6).status


def test_a_line_with_no_pressure_asks_only_for_its_head():
    long = PIPE | {"L": 900}
    for rows in ([long], [long, {"model": "pump"}], [{"model": "pump"}, long | {"rise": 30}, long | {"rise": -30}]):
        assert hc.line(rows, Q=0.004, T=7).status == "ok"
    entrance = {"model": "entrance_sharp", "D": 0.05}
    assert "vapour" in hc.line([entrance, long, {"model": "pump"}, PIPE], Q=0.004, T=7).status
    assert "vapour" in hc.line([PIPE | {"rise": 12}, {"model": "pump"}], Q=0.001, T=7).status
    assert "vapour" in hc.line([PIPE | {"rise": 12}, PIPE | {"rise": -20}], Q=0.001, T=7).status


def test_a_saturated_vessel_needs_depth():
    rows = [{"model": "entrance_sharp", "D": 0.15}, PIPE | {"D": 0.15, "L": 12, "rise": -8}, {"model": "pump"}]
    vessel = {"Q": "60 m3/h", "fluid": "saturated water", "P": "1.2 bar"}
    status = hc.line(rows, **vessel).status
    assert "depth of liquid" in status and "raise P" not in status
    assert hc.line([rows[0] | {"rise": -2}, *rows[1:]], **vessel).status == "ok"


def test_bores_of_one_nominal_size_match():
    rows = [PIPE | {"D": "DN50 EN 10255"}, PIPE | {"D": "DN50 sch 40"}, PIPE | {"D": "DN50 sch 40", "Q_share": 0.5}]
    assert hc.line(rows, Q=0.002, **WATER).status == "ok"
    assert "do not match" in hc.line([*rows, PIPE | {"D": "DN40 sch 40", "Q_share": 0.5}], Q=0.002, **WATER).status


@pytest.mark.parametrize("mbarg", [21, 200, 210, 300, 4000])
def test_a_head_is_spent_from_the_gauge_pressure(mbarg):
    gas = {"fluid": "natural gas", "SG": 0.6, "T": 15, "P": f"{mbarg} mbarg"}
    line = hc.line([PIPE | {"rise": 20}], H="10 mbar", **gas)
    assert line["P_end [mbarg]"] == approx(mbarg - 10)


def test_a_fan_and_inches_are_for_air_and_water():
    assert "the fluid in the fan is a liquid" in hc.line([{"model": "fan"}, PIPE], Q=0.002, T=20).status
    for status in (
        hc.line([PIPE], H="2 in", **AIR).status,
        hc.line([PIPE], pump=[(0, "2 in"), (0.01, "0 in")], **AIR).status,
        hc.pipe_size("200 cfm", 1e-4, dP_L_max="0.1 in/100 ft", **AIR).status,
    ):
        assert "for one of water, write inH2O" in status


def test_a_density_that_is_held_says_so_where_it_matters():
    well = [PIPE | {"D": 0.1, "L": 1500, "rise": -1500}]
    assert "density changes by" in hc.line(well, Q="20 kg/s", fluid="CO2", T=25, P="70 bar").status
    assert hc.line(well, Q="20 kg/s", T=25, P="70 bar").status == "ok"
    stack = [{"model": "fan"}, PIPE | {"D": 1, "L": 40, "rise": 40}]
    assert "no draught: give P" in hc.line(stack, Q=20, rho=0.75, mu="0.026 cP").status


@pytest.mark.parametrize("P", ["21 mbar", "750 Pa", "5 psi"])
def test_a_gas_at_what_may_be_a_gauges_pressure_is_not_signed(P):
    gas = {"Q": "0.5 m3/h", "fluid": "natural gas", "SG": 0.6, "T": 15}
    assert "is a vacuum" in hc.line([PIPE], P=P, **gas).status
    assert "is a vacuum" in hc.pipe_circular(D=0.02, L=1, roughness=0, P=P, **gas).status
    assert hc.pipe_circular(D=0.02, L=1, roughness=0, P=f"{P}(g)", **gas).status == "ok"
