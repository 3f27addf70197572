"""Lines of gas and steam, against the closed formula of isothermal flow."""

import fluids
import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

import headcalc as hc
from real_gas import end_pressure
from support import refusal

STEEL = 4.57e-5
AIR = {"fluid": "air", "T": 20}


def pipe(D, L, **more):
    return {"model": "pipe_circular", "D": D, "L": L, "roughness": STEEL, **more}


def darcy(gas, G, D):
    return fluids.Colebrook(4 * G / (np.pi * D * gas.mu), STEEL / D)


@pytest.mark.parametrize(
    ("name", "T", "P", "D", "L", "G"),
    [
        ("air", 20, 8e5, 0.025, 100, 0.06),
        ("air", 20, 8e5, 0.025, 100, 0.125),
        ("air", 20, 60e5, 0.05, 1000, 1.44),
        ("methane", 10, 40e5, 0.3, 50_000, 14),
        ("steam", 200, 10e5, 0.1, 400, 1.5),
    ],
)
@pytest.mark.parametrize("pieces", [1, 7])
def test_the_closed_formula(name, T, P, D, L, G, pieces):
    """By its properties, a gas keeps the Z of its inlet, as the formula does."""
    gas = hc.fluid(name, T, P)
    line = hc.line([pipe(D, L / pieces)] * pieces, Q=f"{G} kg/s", rho=gas.rho, nu=gas.nu, kappa=gas.kappa, P=P)
    at_choking = G / (np.pi * D**2 / 4) * np.sqrt(P / gas.rho)
    friction = darcy(gas, G, D) * L / D
    P_end = brentq(lambda end: P**2 - end**2 - at_choking**2 * (friction + 2 * np.log(P / end)), at_choking, P)
    assert P - line.P_end == approx(P - P_end, rel=1e-6)
    assert line.dP_total == approx(P - P_end, rel=1e-6) and line.G == approx(G)
    w_end = G / (gas.rho * P_end / P) / (np.pi * D**2 / 4)
    assert line.rows[-1]["w_out"] == approx(w_end) and line.rows[-1]["Mach"] == approx(
        w_end / (gas.kappa * P / gas.rho) ** 0.5
    )


def test_a_dense_gas_given_by_its_properties():
    air = hc.fluid("air", 20, 60e5)
    line = hc.line([pipe(0.05, 1000)], Q=0.02, rho=air.rho, nu=air.nu, P=60e5)
    assert (line.dP, line.status) == (approx(16.9e5, rel=0.005), "ok")


def test_fittings_count_as_their_length_of_pipe():
    air, G = hc.fluid("air", 20, 5e5), 0.3
    f = darcy(air, G, 0.05)
    rows = [pipe(0.05, 60), {"model": "fitting_k", "D": 0.05, "K": 6, "count": 2}, pipe(0.05, 40)]
    P_end = fluids.isothermal_gas(air.rho, f, P1=5e5, L=100 + 12 * 0.05 / f, D=0.05, m=G)
    assert hc.line(rows, Q=G / air.rho, P=5e5, **AIR).P_end == approx(P_end)


def test_the_flow_between_two_pressures():
    air = hc.fluid("air", 20, 8e5)
    line = hc.line([pipe(0.05, 500)], P=8e5, P_out=5e5, **AIR)
    assert line.G == approx(fluids.isothermal_gas(air.rho, darcy(air, line.G, 0.05), P1=8e5, P2=5e5, L=500, D=0.05))
    assert (line.P_end, line.status) == (approx(5e5), "ok")
    assert hc.line([pipe(0.05, 500)], P=8e5, P_out=5e5, H=0, **AIR).G == approx(line.G)
    assert hc.line([pipe(0.05, 500)], P=8e5, P_out=5e5, T=20).dP == approx(3e5)


def test_a_choked_pipe_gives_its_greatest_flow():
    air = hc.fluid("air", 20, 8e5)
    line = hc.line([pipe(0.05, 20)], P=8e5, P_out=1e5, **AIR)
    f = darcy(air, line.G, 0.05)
    critical = fluids.P_isothermal_critical_flow(8e5, f, 0.05, 20)
    assert line.G == approx(fluids.isothermal_gas(air.rho, f, P1=8e5, P2=critical * 1.000001, L=20, D=0.05), rel=1e-5)
    assert "the line is choked" in line.status and line.P_end == approx(critical, rel=0.001)
    too_much = refusal(hc.line, [pipe(0.05, 20)], Q=1.1 * line.Q, P=8e5, **AIR)
    assert f"its greatest flow is {line.G:.6g}" in too_much


def test_a_nozzle_passes_no_more_than_isentropic_flow_would():
    line = hc.line([{"model": "entrance_rounded", "D": 0.025, "r": 0.005}], H=0, P=7e5, P_out=101325, **AIR)
    assert "choked" in line.status and 0.85 * 0.811 < line.G < 0.811


def test_a_column_of_gas_at_rest():
    line = hc.line([pipe(0.1, 2000, rise=2000)], Q=0, fluid="methane", T=15, P=100e5)
    assert line.P_end == approx(end_pressure("methane", 15, 100e5, 0, 0.1, 2000, rise=2000), rel=1e-4)


@pytest.mark.parametrize("machine", ["pump", "fan", "ventilateur"])
def test_a_fan_is_not_charged_for_the_air_column(machine):
    duct = {"model": "pipe_circular", "D": 0.4, "L": 30, "rise": 30, "roughness": 9e-5}
    rows = [{"model": "entrance_sharp", "D": 0.4}, {"model": machine}, duct, {"model": "exit_sharp", "D": 0.4}]
    line = hc.line(rows, Q="2000 m3/h", **AIR)
    assert (line.H, line.status) == (approx(2.88828, rel=0.005), "ok")
    on_its_curve = hc.line(rows, pump=[(0, 2 * line.H), (line.Q, line.H), (2 * line.Q, 0)], **AIR)
    assert on_its_curve.Q == approx(line.Q, rel=2e-4)  # at the fan, the air is that much thinner


def test_a_compressor_reaches_the_outlet_pressure():
    rows = [pipe(0.1, 2), {"model": "compressor"}, pipe(0.04, 200)]
    line = hc.line(rows, Q=0.1, P=1e5, P_out=6e5, **AIR)
    air = hc.fluid("air", 20, 1e5)
    after = line.rows[1]["P_static"]
    P_end = fluids.isothermal_gas(air.rho * after / 1e5, darcy(air, line.G, 0.04), P1=after, L=200, D=0.04, m=line.G)
    assert line.P_end == approx(6e5) and after - P_end == approx(after - 6e5, rel=0.03)


def test_a_vapour_in_a_pump():
    suction = [{"model": "entrance_sharp", "D": "8 in sch 40", "rise": "-11 ft"}, pipe("8 in sch 40", "800 ft")]
    rows = [*suction, {"model": "pump"}]
    assert (
        "the fluid in the pump is a gas"
        in hc.line(rows, Q="500 gpm", fluid="propane", T="100 F", P="154.7 psia").status
    )
    boiling = hc.line(rows, Q="500 gpm", fluid="saturated propane", T="100 F")
    assert (boiling.NPSHa, boiling.status) == (approx(11 * 0.3048 - boiling.dH), "ok")


def test_gases_and_liquids_in_one_array():
    both = hc.line([pipe(0.05, 300)], Q=[0.002, 0.04], fluid=["water", "air"], T=20, P=5e5)
    apart = [hc.line([pipe(0.05, 300)], Q=Q, fluid=name, T=20, P=5e5) for Q, name in [(0.002, "water"), (0.04, "air")]]
    assert both.P_end == approx([line.P_end for line in apart])


@pytest.mark.parametrize(
    ("name", "T", "P", "P_out", "rise"),
    [
        ("ethylene", 15, 50e5, 25e5, 0),
        ("CO2", 15, 45e5, 20e5, 0),
        ("CO2", 40, 150e5, 80e5, 0),
        ("CO2", 35, 100e5, 70e5, 0),
        ("methane", 10, 70e5, 30e5, 400),
        ("methane", 40, 200e5, 100e5, -2500),
        ("hydrogen", 15, 300e5, 100e5, 0),
        ("water", 200, 14e5, 7e5, 0),
    ],
)
def test_the_real_density_along_the_line(name, T, P, P_out, rise):
    rows = [pipe(0.3, 20_000, rise=rise, roughness=4.5e-5)]
    line = hc.line(rows, fluid="steam" if name == "water" else name, T=T, P=P, P_out=P_out)
    drop = P - end_pressure(name, T, P, line.G, 0.3, 20_000, rise=rise)
    assert (drop, line.status) == (approx(P - P_out, rel=0.01), "ok")


@pytest.mark.parametrize(
    ("fluid", "said"),
    [
        ({"fluid": "CO2", "T": 31.5, "P": 120e5}, "% off along the line"),
        ({"rho": 108, "nu": 1.2e-7, "P": 50e5}, "may be far from ideal"),
        ({"MW": 28, "Z": 0.55, "mu": 1.3e-5, "T": 15, "P": 50e5}, "Z is held"),
    ],
)
def test_a_density_that_is_not_known_says_how_far_off_it_may_be(fluid, said):
    assert said in hc.line([pipe(0.3, 20_000)], P_out=25e5, **fluid).status


def test_a_fans_curve_is_read_at_the_fan():
    curve = [(0, 900), (0.7, 700), (1.4, 0)]
    line = hc.line([{"model": "fitting_k", "D": 0.2, "K": 25}, {"model": "fan"}], pump=curve, P_out=101325, **AIR)
    suction = hc.fluid("air", 20, line.rows[0]["P_static"])
    head = PchipInterpolator(*np.transpose(curve))(line.G / suction.rho)
    assert suction.P + suction.rho * 9.80665 * head == approx(101325, abs=1)


def test_a_compressors_power_is_isentropic():
    curve = [("500 m3/h", "7 bar", None, 0.7)]
    line = hc.line([{"model": "compressor"}, pipe(0.05, 1)], pump=curve, P_out="7 barg", **AIR)
    assert line.W_shaft == approx(500 / 3600 * 101325 * 3.5 * (7.908 ** (1 / 3.5) - 1) / 0.7, rel=0.005)


def test_what_a_compressor_does_to_the_gas_is_said():
    rows = [{"model": "compressor"}, pipe(0.05, 10)]
    assert "would condense" in hc.line(rows, Q="0.1 kg/s", P="2 bar", P_out="20 bar", fluid="propane", T=20).status
    assert "cooled after the fan" in hc.line([{"model": "blower"}, pipe(0.05, 500)], Q="0.1 kg/s", **AIR).status


@pytest.mark.parametrize("state", [{}, {"P": 101325}])
def test_a_fan_that_comes_first_may_draw_from_a_room(state):
    rows = [{"model": "fan"}, {"model": "exit_sharp", "D": 0.5}]
    assert "put an entrance before the fan" in hc.line(rows, Q=1, **AIR, **state).status
    assert hc.line([{"model": "entrance_sharp", "D": 0.5}, *rows], Q=1, **AIR, **state).status == "ok"
