"""Gases, pumps and plates by their open area, typed in LibreOffice and on sheets."""

import fluids
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

import headcalc as hc
import headcalc_workbooks as workbooks
from support import assert_stored_values_are_recalculated_ones, refusal, stored, words

MAIN = [["model", "D", "L", "roughness"], ["pipe_circular", "DN25 sch 40", "150 m", "galvanised steel"]]
AIR = {"fluid": "air", "T": 20, "P": "7 barg"}
either_kind = pytest.mark.parametrize("portable", [False, True], ids=["add-in", "portable"])


def write(path, rows):
    path.write_text("\n".join(",".join(map(str, row)) for row in rows), "utf-8")
    return path


def outlet_pressure(normal_flow):
    """That of `MAIN`, by the fluids library and CoolProp."""
    G = normal_flow / 3600 * PropsSI("D", "T", 273.15, "P", 101325, "air")
    rho, mu = (PropsSI(key, "T", 293.15, "P", 801325, "air") for key in "DV")
    D = 0.02664
    f = fluids.Colebrook(4 * G / (np.pi * D * mu), hc.roughness("galvanised steel") / D)
    return fluids.isothermal_gas(rho, f, P1=801325, L=150, D=D, m=G)


def test_a_compressed_air_line_typed_in_libreoffice(calc):
    calc.open()
    calc.set({"A1:D2": MAIN})
    air = '"air, 20 °C, 7 barg";'
    barg = (outlet_pressure(200) - 101325) / 1e5
    assert calc.formula(f'=HC_LINE(A1:D2;"200 Nm³/h";{air};"P_end [barg]")') == approx(barg, rel=0.001)
    assert calc.formula(f'=HC_LINE(A1:D2;"200 Nm³/h";{air};"status")') == "ok"
    assert calc.formula(f'=HC_LINE_FLOW(A1:D2;0;{air};"Q [Nm3/h]";;"{barg:.5f} barg")') == approx(200, rel=0.002)
    assert "its greatest flow" in calc.formula(f'=HC_LINE(A1:D2;"2000 Nm³/h";{air};"status")')
    assert calc.array("F1:M2", f'=HC_LINE(A1:D2;"200 Nm³/h";{air};"rows")')[0][-1] == "Mach"


def test_a_valve_and_a_stated_pressure_typed_in_libreoffice(calc):
    calc.open()
    assert calc.formula('=HC_VALVE_SIZE("Kv";"360 m3/h";"680 kPa";"220 kPa";"water, 90 °C";;0.6)') == approx(
        238, abs=0.2
    )
    assert "uses up all of P" in calc.formula('=HC_ORIFICE_SHARP("250 m3/h";0.1;0.06;998;0.000001;"status";;"3 bar")')
    assert "uses up all of P" in calc.formula('=HC_ORIFICE_SHARP("250 m3/h";0.1;0.06;"water, 20 °C, 3 bar";;"status")')


@pytest.mark.sample(0)
def test_the_sheet_of_a_gas_line(calc, tmp_path):
    workbooks.line(write(tmp_path / "a.csv", MAIN), path := tmp_path / "a.xlsx", Q="200 Nm3/h", **AIR)
    assert_stored_values_are_recalculated_ones(calc, path)
    assert calc.get("out_P_end", "out_status") == [approx(outlet_pressure(200), rel=0.001), "ok"]
    calc.set({"in_Q": 100})
    assert calc.get("out_P_end") == [approx(outlet_pressure(100), rel=0.001)]


@pytest.mark.sample(0)
def test_a_portable_gas_line_says_what_it_cannot_follow(plain_calc, tmp_path):
    table, path = write(tmp_path / "a.csv", MAIN), tmp_path / "a.xlsx"
    assert "leave out --portable" in refusal(workbooks.line, table, path, portable=True, Q="200 Nm3/h", **AIR)
    workbooks.line(table, path, portable=True, Q="40 Nm3/h", **AIR)
    assert_stored_values_are_recalculated_ones(plain_calc, path)
    assert plain_calc.get("out_dP", "out_status") == [approx(801325 - outlet_pressure(40), rel=0.01), "ok"]
    plain_calc.set({"in_Q": 100})
    assert "keeps its inlet density" in plain_calc.get("out_status")[0]


@either_kind
@pytest.mark.sample(0)
def test_the_sheet_of_a_pump_station(calc, tmp_path, portable):
    rows = [[*MAIN[0], "pumps_parallel"], ["pump", "", "", "", 2], ["pipe_circular", 0.1, 400, 0.0001, ""]]
    curve = write(
        tmp_path / "pump.csv",
        [["Q [m3/h]", "H", "NPSHr", "efficiency [%]"], [0, 40, 1, 0], [40, 34, 2, 70], [80, 15, 5, 60]],
    )
    line = workbooks.line(
        write(tmp_path / "a.csv", rows), path := tmp_path / "a.xlsx", pump=curve, T=20, portable=portable
    )
    assert_stored_values_are_recalculated_ones(calc, path)
    names = ["Q", "NPSH_margin", "W_shaft"]
    assert calc.get(*(f"out_{name}" for name in names)) == approx([line[name] for name in names])
    assert 80 < line.Q * 3600 < 160


@either_kind
@pytest.mark.parametrize(
    ("model", "inputs"),
    [
        (
            "grid_sharp",
            {"Q": "1000 cfm", "a0": 0.3, "b0": 0.25, "D0": "1/8 in", "F0_F1": "40 %", "fluid": "air", "T": 20},
        ),
        ("orifice_meter", {"Q": 0.5, "D": 0.1, "D0": 0.07, "taps": "flange", "fluid": "methane", "T": 15, "P": 5e5}),
        (
            "nozzle_meter",
            {"Q": 0.5, "D": 0.1, "D0": 0.07, "style": "ISA 1932", "rho": 5, "nu": 3e-6, "P": 5e5, "kappa": 1.3},
        ),
        ("valve_kv", {"Q": "360 m3/h", "D": 0.1, "Kv": 165, "T": 90, "P": "680 kPa"}),
        ("exit_sharp", {"Q": "2 t/h", "D": 0.1, "fluid": "steam", "P": "9 barg"}),
        ("exit_sharp", {"Q": "2 t/h", "D": 0.05, "fluid": "saturated water", "T": 105}),
    ],
)
@pytest.mark.sample(1)
def test_a_results_sheet_agrees_with_the_core(calc, tmp_path, model, inputs, portable):
    path = workbooks.template(model, tmp_path / "a.xlsx", portable=portable, **inputs)
    assert_stored_values_are_recalculated_ones(calc, path)
    core = getattr(hc, model)(**inputs)
    assert (stored(path, "out_dP"), words(stored(path, "out_status"))) == (approx(core.dP), words(core.status))


def test_a_table_of_states(tmp_path):
    rows = [["Q [m3/h]", "D", "Kv", "T", "P [kPa]"], [360, 0.1, 100, 90, 680], [360, 0.1, 100, 90, ""]]
    statuses = workbooks.table(write(tmp_path / "a.csv", rows), model="valve_kv").results["status"]
    assert "uses up all of P" in statuses[0] and statuses[1] == "ok"


SERVICE = [["model", "D", "L", "roughness", "rise"], ["pipe_circular", "1 in sch 40", "40 ft", "black iron", "0 ft"]]


def test_a_natural_gas_line_typed_in_libreoffice(calc):
    """By Colebrook at 0.046 lb/ft³ and 0.011 cP, 320 ft³/h lose 0.484 inches of water; standard ones 3 % less."""
    calc.open()
    calc.set({"A1:E2": SERVICE})
    gas = '"natural gas, SG 0.6, 60 °F, 7 in.w.g.";'
    assert calc.formula(f'=HC_LINE(A1:E2;"320 scfh";{gas};"dP [inH2O]")') == approx(0.47, rel=0.02)
    assert calc.formula(f'=HC_LINE(A1:E2;"320 scfh";{gas};"P_end [inWG]")') == approx(6.53, abs=0.01)
    assert calc.formula(f'=HC_LINE(A1:E2;"320 scfh";{gas};"status")') == "ok"
    delivered = '=HC_LINE(A1:E2;"320 scfh";"natural gas, SG 0.6, 60 °F";;"P_in [inWG]";;"6.53 in.w.g.")'
    assert calc.formula(delivered) == approx(7, abs=0.01)
    assert calc.formula('=HC_FLUID("rho";"gas";23;183000;;;41.4;0.973;0.000009)') == approx(3.162, rel=1e-3)


@pytest.mark.parametrize(
    ("rise", "values", "portable"),
    [
        (30, {"Q": "320 scfh", "fluid": "natural gas, SG 0.6, 60 °F", "P_out": "6 in.w.g.", "units": "us"}, False),
        (30, {"fluid": "natural gas, SG 0.6, 60 °F", "P": "7 in.w.g.", "P_out": "7 in.w.g.", "lang": "fr"}, False),
        (30, {"fluid": "natural gas, SG 0.6, 60 °F", "P": "7 in.w.g.", "P_out": "7 in.w.g.", "units": "si"}, True),
        (0, {"fluid": "ethylene", "T": 15, "P": "50 bar", "P_out": "47 bar"}, False),
        (0, {"H": "0.3 bar", "MW": 41.4, "Z": 0.973, "T": 23, "P": "5 bar", "mu": "0.009 cP"}, False),
        (0, {"Q": "30 kg/h", "fluid": "carbon monoxide", "T": 50, "P": "3 bar", "nu": "6 cSt"}, True),
        (5, {"Q": "2 m3/h", "rho": 998, "nu": 1e-6, "P_out": "3 barg"}, True),
        (5, {"Q": "2 m3/h", "T": 150, "P_out": "8 barg"}, False),
    ],
)
@pytest.mark.sample(0)
def test_a_lines_sheet_has_the_state_that_the_command_found(calc, tmp_path, rise, values, portable):
    rows = [SERVICE[0], [*SERVICE[1][:-1], f"{rise} m"]]
    line = workbooks.line(write(tmp_path / "a.csv", rows), path := tmp_path / "a.xlsx", portable=portable, **values)
    assert_stored_values_are_recalculated_ones(calc, path)
    assert calc.get("out_status") == [line.status] == ["ok"]
    assert calc.get("out_G", "out_dP") == approx([line.G, line.dP], rel=0.005 if portable else 1e-6)
    assert calc.get("out_P_in", "out_P_end") == approx([line.P_in, line.P_end], abs=30 if portable else 0.01)
