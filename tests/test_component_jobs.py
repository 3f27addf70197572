"""Everyday jobs with fittings, ducts and tube as it is bought, from the command line and in LibreOffice."""

import csv
import io
import json
import math
import shlex

import fluids
import pytest
from pytest import approx

import headcalc as hc
from support import WATER, assert_stored_values_are_recalculated_ones, cli, refusal, stored
from user_files import as_book

#: A command with a table for {}, then a result and its value. The values are from makers' tables, or worked apart.
JOBS = [
    (
        "calc pipe_circular Q=4.94gpm 'D=3/4\" SDR 11' L=100ft roughness=CPVC T=60F --units us",
        "",
        "dP [psi]",
        4.45,
        0.04,
    ),
    ("calc fitting_rated Q=2kg/s Q_rated=2.5kg/s dP_rated=0.3bar T=70", "", "dP", 19200, 1e-9),
    ("calc fitting_darby Q=200m3/h 'D=8 in sch 40' 'fitting=elbow 90 long radius' T=20", "", "K", 0.233, 0.01),
    ("calc pipe_circular 'Q=332 l/h' 'D=cuivre 16x18' L=1 roughness=cuivre T=60", "", "dP", 179, 0.005),
    ("calc pipe_circular 'Q=54000 Btu/h' dT=20F D=1in L=250ft roughness=PEX T=110F", "", "G", 5.4 * 0.063, 0.01),
    (
        "calc pipe_circular Q=200cfm D=8in L=100ft 'roughness=flex duct' fluid=air T=70F",
        "",
        "roughness_Dh",
        0.9 / 203.2,
        1e-9,
    ),
    ("calc pipe_hazen_williams Q=500l/min 'D=DN50 medium' L=30 C=120 T=15 form=fire", "", "dP", 1.010e5, 0.001),
    (
        "table {} --model pipe_circular T=20",
        "ID,Length (m),Diameter (mm),Roughness (mm),Minor loss,Flow (L/s)\na,30,100,0.1,10,15",
        "dP [Pa]",
        29.7e3,
        0.002,
    ),
    (
        "table {} --model pipe_circular T=60F --units us",
        "Tag,Size,Length (ft),Material,Fittings equivalent length (ft),Flow (gpm)\nA,1-1/2 in PVC sch 40,40,PVC,37,30",
        "dH [ft]",
        4.15,
        0.002,
    ),
    (
        "table {} --model pipe_rectangular fluid=air T=70F roughness=duct --outputs 'dP [inWG]'",
        "Tag,Airflow (cfm),Size (in),Length (ft)\nS1,2000,24x12,40\nS2,400,10,15",
        "dP [inWG]",
        0.035,
        0.02,
    ),
    (
        "line {} fluid=air T=70F P=100psig P_out=70psig xT=0.7",
        "model,D,Cv\nvalve_cv,2 in,10",
        "G",
        2327 / 7936.6,
        0.005,
    ),
    ("line {} Q=1000l/s fluid=air T=20", "model,D,a0,b0,K\nfitting_k,,600mm,200mm,0.2", "dP", 8.4, 0.006),
]


def answer(tmp_path, command, table):
    """The results of the first case, by name."""
    path = tmp_path / "in.csv"
    path.write_text(table + "\n", "utf-8")
    words = [path if word == "{}" else word for word in shlex.split(command)]
    done = cli(*words, *([] if words[0] == "table" else ["--json"]))
    assert done.code == 0, done.err
    return next(csv.DictReader(io.StringIO(done.out))) if words[0] == "table" else json.loads(done.out)


@pytest.mark.parametrize(("command", "table", "name", "value", "tolerance"), JOBS, ids=range(len(JOBS)))
def test_from_the_command_line(tmp_path, command, table, name, value, tolerance):
    results = answer(tmp_path, command, table)
    assert (float(results[name]), results["status"]) == (approx(value, rel=tolerance), "ok")


def test_tube_as_it_is_bought():
    assert hc.pipe_bore('1-1/8" OD type L') == approx(1.025 * 0.0254)
    both = refusal(hc.pipe_bore, '3/4" CPVC')
    assert "CTS" in both and "sch" in both


def test_a_c_for_darcys_pipe_points_to_hazen_williams():
    assert "pipe_hazen_williams" in cli("calc", "pipe_circular", "Q=500l/min", "D=0.05", "L=30", "C=120", "T=15").err


def test_a_word_finds_its_models():
    listed = cli("list", "elbow").out
    wanted = ["bend_rounded", "bend_mitre", "fitting_darby", "duct_elbow_vaned", "duct_elbow_round"]
    assert [name for name in wanted if name not in listed] == [] and "valve" not in listed


PUMP_SHEET = [
    ["Section", "ID (mm)", "Length (m)", "Roughness (mm)", "90° elbows", "Gate valves", "Swing check valves", "Exit"],
    ["Suction", 102.3, 6, 0.045, 2, 1, 0, 0],
    ["Discharge", 102.3, 85, 0.045, 7, 2, 1, 1],
]
DUCT_RUN = [
    ["Tag", "Model", "Size (mm)", "Length (m)", "Roughness (mm)", "r", "Angle (°)", "Count"],
    ["Main", "pipe_rectangular", "400x400", 20, 0.09, "", "", 1],
    ["Bends", "duct_elbow_radius", "400x400", "", "", "1W", 90, 2],
    ["Corner", "duct_elbow_mitred", "400x400", "", "", "", 90, 1],
    ["Damper", "damper_butterfly", "400x400", "", "", "", 20, 1],
]


def pump_sheets_loss():
    """By `fluids`."""
    D, w = 0.1023, 0.015 / (math.pi * 0.1023**2 / 4)
    Re = w * D / WATER["nu"]
    counts = {
        "Elbow, 90°, threaded, standard, (r/D = 1)": 9,
        "Valve, Gate valve, standard, β = 1": 3,
        "Valve, Swing check": 1,
    }
    fittings = sum(count * fluids.Darby3K(NPS=D / 0.0254, Re=Re, name=name) for name, count in counts.items())
    return (fluids.friction_factor(Re, 0.045e-3 / D) * 91 / D + fittings + 1) * WATER["rho"] * w**2 / 2


def duct_runs_loss():
    """SMACNA's coefficients, and Colebrook's friction by `fluids`. Idelchik's shape factor is 1 for a square."""
    friction = fluids.friction_factor(6.25 * 0.4 / 1.5e-5, 0.09e-3 / 0.4) * 20 / 0.4
    return (friction + 2 * 0.21 + 1.18 + 1.2) * 1.2 * 6.25**2 / 2


every_run = pytest.mark.parametrize(
    ("rows", "Q", "fluid", "loss"),
    [(PUMP_SHEET, 0.015, WATER, pump_sheets_loss()), (DUCT_RUN, 1, {"rho": 1.2, "nu": 1.5e-5}, duct_runs_loss())],
    ids=["pump sheet", "duct run"],
)


@every_run
@pytest.mark.parametrize("flags", [[], ["--portable"]], ids=["add-in", "portable"])
@pytest.mark.sample(0)
def test_a_run_from_the_command_line_and_its_workbook(calc, tmp_path, rows, Q, fluid, loss, flags):
    source, book = tmp_path / "run.csv", tmp_path / "run.xlsx"
    source.write_text("\n".join(",".join(map(str, row)) for row in rows), "utf-8")
    values = [f"{name}={value}" for name, value in (fluid | {"Q": Q}).items()]
    results = json.loads(cli("line", source, *values, "--json", "-o", book, *flags).out)
    assert (results["dP"], results["status"]) == (approx(loss, rel=1e-6), "ok")
    assert_stored_values_are_recalculated_ones(calc, book)
    assert stored(book, "out_dP") == approx(loss, rel=1e-6)


@pytest.mark.sample(1)
@every_run
def test_a_run_typed_in_libreoffice(calc, rows, Q, fluid, loss):
    calc.open()
    calc.set({f"A1:H{len(rows)}": rows})
    call = f"=HC_LINE(A1:H{len(rows)};{Q};{fluid['rho']};{fluid['nu']};%s)"
    assert (calc.formula(call % '"dP"'), calc.formula(call % '"status"')) == (approx(loss, rel=1e-6), "ok")


PIPE_HEADER, PIPE_ROW = "Tag,ID (mm),Length (m),Material", "P1,100,10,commercial steel"


def line_of(tmp_path, table, *more):
    path = tmp_path / "in.csv"
    path.write_text(table + "\n", "utf-8")
    done = cli("line", path, "Q=25L/s", "T=20", "--json", *more)
    assert done.out, done.err
    return json.loads(done.out)


@pytest.mark.parametrize(
    ("headers", "more"),
    [
        ("Entrance (K=2),Exit (K = 1)", []),
        ("Foot valve with basket (K=2),Exit", []),
        ("Foot valve,Exit", ["--column", "Foot valve=K 2"]),
    ],
)
def test_an_end_with_its_own_k_is_still_at_a_tank(tmp_path, headers, more):
    results = line_of(tmp_path, f"{PIPE_HEADER},{headers}\n{PIPE_ROW},1,1", *more)
    assert (results["H"], results["status"]) == (approx(results["dH"]), "ok")
    assert results["dP_fittings"] == approx(3 * 998.2 / 2 * (0.025 / (math.pi * 0.05**2)) ** 2, rel=1e-4)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (f"{PIPE_HEADER},K-factor\n{PIPE_ROW},5.6", "sprinkler"),
        (f"{PIPE_HEADER},K\n{PIPE_ROW},\nSprinkler,100,,,5.6", "sprinkler"),
        (f"{PIPE_HEADER},Minor loss,Major loss\n{PIPE_ROW},0.4,0.9", "your own result"),
        (f"{PIPE_HEADER},Elbows 90°,Connection\n{PIPE_ROW},4,welded", "flanged"),
        (f"{PIPE_HEADER.replace('Length', 'Total length')},Equivalent length (m)\n{PIPE_ROW},4", "may include it"),
        (f"{PIPE_HEADER},Sum K,Exit\n{PIPE_ROW},2,1", "may hold an entrance"),
        ("Tag,ID (mm),Length (m),C,System\nP1,100,10,steel,dry", "C = 100"),
    ],
)
def test_what_may_change_the_fittings_is_asked(tmp_path, table, words):
    assert words in line_of(tmp_path, table)["status"]


def test_fittings_under_a_merged_heading(tmp_path):
    rows = [["Tag", "ID (mm)", "Length (m)", "Material", "Fittings", None], [None] * 4 + ["Elbows 90°", "Tee (thru)"]]
    book = as_book([*rows, ["P1", 100, 10, "commercial steel", 4, 2]], ["E1:F1"])
    (tmp_path / "in.xlsx").write_bytes(book)
    results = json.loads(cli("line", tmp_path / "in.xlsx", "Q=25L/s", "T=20", "--json").out)
    by_name = hc.pipe_circular(0.025, 0.1, 10, "commercial steel", T=20, fittings="4 elbows, 2 tee runs")
    assert (results["dP"], results["status"]) == (approx(by_name.dP), "ok")


@pytest.mark.parametrize(
    "table", ["Model,Size (mm),Length (m),Material\nduct,400,10,duct", "Size,Length (m),Material\n? sch 40,10,PVC"]
)
def test_a_size_needs_no_schedule_if_it_is_a_ducts_or_has_one(tmp_path, table):
    fluid = ["fluid=air"] if "duct" in table else ["w_max=2"]
    assert "schedule" not in line_of(tmp_path, table, *fluid)["status"]


@pytest.mark.parametrize("header", ["Gate valve (% open)", "Elbow (deg)", "Elbow (°)", "Elbow degrees"])
def test_an_opening_or_an_angle_is_no_count(tmp_path, header):
    results = line_of(tmp_path, f"{PIPE_HEADER},{header}\n{PIPE_ROW},45")
    assert results["dP_fittings"] == 0 and header in results["status"]


def test_a_first_column_may_count_fittings(tmp_path):
    results = line_of(tmp_path, f"Exit,{PIPE_HEADER}\n0,{PIPE_ROW}\n1,{PIPE_ROW}")
    assert results["dP_fittings"] == approx(998.2 / 2 * (0.025 / (math.pi * 0.05**2)) ** 2, rel=1e-4)


def test_a_table_of_ducts_in_cfm_is_of_air_and_of_either_shape(tmp_path):
    table = "Model,Airflow (cfm),Size (in),Length (ft)\nduct,2000,24x12,40\nduct,400,10,15"
    results = answer(tmp_path, "table {} T=70F roughness=duct --outputs 'dP [inWG]'", table)
    assert (float(results["dP [inWG]"]), results["status"]) == (approx(0.035, rel=0.02), "ok")


def test_what_is_plain_to_an_engineer():
    assert hc.fitting_k("500 cfm", "30x3 in", 1, fluid="air", T=20).w == approx(500 / (90 / 144) * 0.00508)
    assert hc.pipe_circular(0.01, 0.1, 1, 0, **WATER, fittings="no elbows, 1 exit").K_fittings == 1
    heated = hc.fitting_k("54000 Btu/h", 0.025, 1, "water, 180 °F, dT 20")
    assert heated["G [lb/h]"] == approx(54000 / 20, rel=0.01)
    assert "cavitates" in hc.valve_kv(Q="30 m3/h", Kv=10, T=90, P="10 bar").status  # it chokes at 28 m³/h, by `fluids`
    heads = {"model": "sprinkler", "K_factor": "5.6 gpm/psi^0.5", "count": 4}
    assert "in series" in hc.line([heads], Q="104 gpm", T=15).status


@pytest.mark.parametrize(("outside", "series", "bore"), [(0.625, "type L", 0.545), (3.5, 40, 3.068)])
def test_an_outside_diameter_in_inches_is_no_nominal_size(tmp_path, outside, series, bore):
    table = f"Flow (gpm),OD (in),Schedule,Length (ft),Roughness (mm)\n5,{outside},{series},100,0.01"
    assert float(answer(tmp_path, "table {} T=20 --outputs 'Dh [in]'", table)["Dh [in]"]) == approx(bore, abs=0.002)


@pytest.mark.parametrize(
    ("table", "more", "words"),
    [
        ("Model,Rated flow (L/s),Rated loss (kPa),Qty\nfitting_rated,6.25,45,4", [], "in series"),
        ("Model,Size,Type\nelbow,DN100 sch 40,long radius", [], "another fitting"),
        ("Model,Size,Description\nelbow,DN100 sch 40,45° elbow", [], "another fitting"),
        ("Model,Size,Description\nvalve_ball,DN100 sch 40,reduced bore", [], "reduced bore"),
        ("Duct size (mm),Length (m),Description,Material\n125,5,Flex,sheet metal", ["fluid=air"], "duct_flexible"),
    ],
)
def test_what_makes_it_another_component_is_named(tmp_path, table, more, words):
    assert words in line_of(tmp_path, table, *more)["status"]


def test_a_height_may_come_first_and_a_k_factor_has_its_unit_in_its_header(tmp_path):
    table = "Airflow (L/s),Size H x W (mm),R/W\n1000,200x800,1"
    K = float(answer(tmp_path, "table {} T=20 --model duct_elbow_radius", table)["K"])
    assert K == approx(0.27)  # SMACNA, at H/W = 0.25
    heads = f"{PIPE_HEADER},K-factor (gpm/psi^0.5)\n{PIPE_ROW},\nS1,,,,25.2"
    assert line_of(tmp_path, heads)["rows"][1]["dP"] == approx((396.258 / 25.2) ** 2 * 6894.76, rel=1e-4)


@pytest.mark.parametrize(
    ("fluid", "phase", "barg", "words"),
    [
        ("propane", "liquid", 7, "Phase"),  # it boils at 7.35 barg
        ("propane", "vapour", 8, "Phase"),
        ("water", "L/V", 5, "Phase"),
        ("liquid propane", "", 7, "boiling point"),
        ("compressed air", "", "", "give P"),
        ("liquid propane", "L", 8, "ok"),
        ("propane", "Gas", 7, "ok"),
    ],
)
def test_a_phase_must_be_the_one_that_is_computed(tmp_path, fluid, phase, barg, words):
    table = f"{PIPE_HEADER},Flow (kg/h),Fluid,Phase,Pressure (barg)\n{PIPE_ROW},1500,{fluid},{phase},{barg}"
    status = answer(tmp_path, "table {} T=20", table)["status"]
    assert status == "ok" if words == "ok" else words in status


def test_a_load_is_carried_between_the_supply_and_the_return(tmp_path):
    table = f"{PIPE_HEADER},Load (kW),Flow temp (°C),Return (°C)\n{PIPE_ROW},400,80,60"
    results = answer(tmp_path, "table {} --outputs G", table)
    assert (float(results["G [kg/s]"]), results["status"]) == (approx(400 / 4.197 / 20, rel=0.001), "ok")
    assert "could give dT too" in answer(tmp_path, "table {} dT=10", table)["status"]
    table = table.replace("Return (°C)", "Return temp (°C)")
    assert "may not agree with dT" in answer(tmp_path, "table {} dT=10", table.replace("Flow temp", "Temp"))["status"]


def test_a_section_names_its_row(tmp_path):
    assert line_of(tmp_path, f"{PIPE_HEADER.replace('Tag', 'Section')}\n{PIPE_ROW}")["rows"][0]["tag"] == "P1"


@pytest.mark.parametrize(
    ("headers", "cells", "words"),
    [
        ("Flow (L/s),Stream", "5,Benzene", "another fluid"),
        ("Flow (L/s),Notes", "5,R410A", "another fluid"),
        ("Heating load (kW),Cooling load (kW),ΔT (K)", "100,300,6", "could give Q too"),
        ("Load (kW),Cumulative load (kW),ΔT (K)", "200,450,20", "may be the load"),
    ],
)
def test_another_fluid_or_another_load_is_asked_about(tmp_path, headers, cells, words):
    assert words in answer(tmp_path, "table {} T=20", f"{PIPE_HEADER},{headers}\n{PIPE_ROW},{cells}")["status"]


def test_a_refrigerant_is_the_fluid(tmp_path):
    header = "Refrigerant,Mass flow (kg/h),Temp (°C),Pressure (barg),ID (in),Length (m),Material"
    table = f"{header}\nR134a,500,10,2,1.265,20,copper"
    assert float(answer(tmp_path, "table {}", table)["dP [Pa]"]) == approx(8910, rel=0.005)  # `fluids` with CoolProp


@pytest.mark.parametrize("first", ["1 elbow", "2 gizmos"])
def test_an_unknown_fitting_in_a_list_is_named(tmp_path, first):
    table = f"{PIPE_HEADER},Flow (L/s),Fittings\n{PIPE_ROW},5,{first}\n{PIPE_ROW},5,2 gizmos + 1 elbow"
    (tmp_path / "list.csv").write_text(table, "utf-8")
    assert "unknown choice 'gizmos'" in cli("table", tmp_path / "list.csv", "T=20").out.splitlines()[-1]
