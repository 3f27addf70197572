"""Networks in files, in cells and in workbooks."""

import json
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

import headcalc as hc
import headcalc_workbooks as workbooks
from headcalc_addin.functions import FUNCTIONS
from support import cli, stored

EXAMPLES = Path(workbooks.__file__).with_name("examples")
NETWORK = FUNCTIONS["HC_NETWORK"]
#: White's three pipes in parallel, between nodes that are named like inputs.
LINKS = [
    ["Pipe", "From node", "To node", "Diameter (mm)", "Length (m)", "Roughness (mm)"],
    ["P1", "D", "H", 80, 100, 0.24],
    ["P2", "D", "H", 60, 150, 0.12],
    ["P3", "D", "H", 40, 80, 0.2],
]
NODES = [["Node", "Head (m)"], ["D", 20.3], ["H", 0]]
FLOWS = [62.5, 25.9, 11.4]


def as_csv(path, rows):
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows), "utf-8")
    return path


def run(folder, links, nodes, *more):
    return cli("network", as_csv(folder / "links.csv", links), "--nodes", as_csv(folder / "nodes.csv", nodes), *more)


def test_from_two_text_files(tmp_path):
    found = json.loads(run(tmp_path, LINKS, NODES, "rho=1000", "nu=1.02e-6", "--json").out)
    assert [3600 * row["Q"] for row in found["rows"]] == approx(FLOWS, rel=0.002) and found["status"] == "ok"


def test_a_total_under_the_nodes_is_none_of_them(tmp_path):
    nodes = [["Node", "Head (m)", "Demand (L/s)"], ["D", 20, ""], ["H", "", 4], ["Total", "", 4]]
    found = json.loads(run(tmp_path, LINKS, nodes, "T=20", "--json").out)
    assert (list(found["nodes"]), found["Q"]) == (["D", "H"], approx(0.004))


def test_from_the_sheets_of_one_workbook(tmp_path):
    book = openpyxl.Workbook()
    links = [
        ["from", "to", "model", "curve", "D [mm]", "K"],
        ["D", "H", "pump", "big"],
        [None, None, "fitting_k", None, 100, 0],
    ]
    curves = [
        ["Pump", "Q [L/s]", "H [m]"],
        ["small", 0, 9],
        [None, 9, 1],
        ["big", 0, 30],
        [None, 20, 20],
        [None, 30, 5],
    ]
    for rows in (curves, [["node", "head [m]"], ["D", 0], ["H", 20]], links):
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    result = workbooks.network(tmp_path / "a.xlsx", T=20)
    assert (result.Q, result.status) == (approx(0.02), "ok")


@pytest.mark.parametrize("merged", [True, False])
def test_nodes_that_are_merged_are_one_link_and_typed_again_a_question(tmp_path, merged):
    book = openpyxl.Workbook()
    for row in [["from", "to", "D [mm]", "L [m]", "f", "K"], ["D", "H", 100, 10, 0.02], ["D", "H", 100, None, None, 2]]:
        book.active.append(row)
    for cells in ("A2:A3", "B2:B3") if merged else ():
        book.active.merge_cells(cells)
    book.save(tmp_path / "a.xlsx")
    result = workbooks.network(tmp_path / "a.xlsx", nodes=as_csv(tmp_path / "nodes.csv", NODES), T=20)
    assert result.rows[0]["w"] == approx((2 * 9.80665 * 20.3 / (4 if merged else 2)) ** 0.5)
    assert ("in parallel" in result.status) != merged


@pytest.mark.parametrize("title", ["Site water", "Réseau"])
def test_french_headers_under_a_title(tmp_path, title):
    links = [["Tronçon", "De", "À", "Diamètre intérieur (mm)", "Longueur (m)", "Rugosité (mm)"], *LINKS[1:]]
    done = run(tmp_path, links, [[title, ""], ["Nœud", "Charge (m)"], *NODES[1:]], "T=20", "--json")
    assert json.loads(done.out)["Q"] * 3600 == approx(sum(FLOWS), rel=0.005)


def test_in_cells():
    rows = NETWORK(LINKS, NODES, 1000, 1.02e-6, "rows [metric]")
    assert [row[0] for row in rows] == ["Q [m³/h]", *(approx(Q, rel=0.002) for Q in FLOWS)]
    nodes = NETWORK([*LINKS, ["P4", "H", "X", 40, 1, 0], ["P5", "X", "H", 40, 1, 0]], NODES, 1000, 1.02e-6, "nodes")
    assert [(row[0], row[3]) for row in nodes] == [
        ("node", "head [m]"),
        ("D", approx(20.3)),
        ("H", 0),
        ("X", approx(0)),
    ]
    assert NETWORK(LINKS, NODES[:2], 1000, 1e-6, "Q") == [[0]]
    assert "'Z' is listed, but no link has it" in NETWORK(LINKS, [*NODES, ["Z", 1]], 1000, 1e-6)[0][0]


@pytest.mark.parametrize(
    ("column", "in_nodes", "question"),
    [
        (["Flow (m3/h)", 50, 20, 10], False, "is held, as Q_set"),
        (["Factor", 2, 3, 4], False, "is not understood"),
        (["Status", "Open", "Closed", ""], False, "may take it out of use"),
        (["Remarks", "Duty", "Standby", ""], False, "may take it out of use"),
        (["Max velocity (m/s)", 1, 1, 1], False, "not checked"),
        (["Load (kW)", 0, 30], True, "a load needs dT"),
        (["P_min (bar)", 0.5, 0.5], True, "is taken for absolute"),
        (["Status", "", "Abandoned", ""], False, "may take it out of use"),
        (["Fluid", "diesel", "diesel"], True, "speaks of the fluid"),
        (["Pressure drop (kPa)", 50, ""], True, "not checked"),
        (["Leak", 2, 3], True, "the nodes: column C"),
        (["Min pressure (bar)", 0.5, 0.5], True, "is taken for absolute"),
    ],
)
def test_what_may_change_the_answer_is_a_question(tmp_path, column, in_nodes, question):
    longer = [[*row, cell] for row, cell in zip(NODES if in_nodes else LINKS, column, strict=True)]
    done = run(tmp_path, *((LINKS, longer) if in_nodes else (longer, NODES)), "T=20", "--json")
    assert question in done.err and json.loads(done.out)["status"].startswith("warning")


def test_a_speed_on_the_pumps_row_is_a_question(tmp_path):
    links = [["from", "to", "model", "Q_set [L/s]", "Speed (%)"], ["D", "H", "pump", "", 80]]
    curve = as_csv(tmp_path / "curve.csv", [["Q [L/s]", "H [m]"], [0, 30], [10, 25], [20, 10]])
    done = run(tmp_path, links, [NODES[0], ["D", 0], ["H", 15]], "T=20", "--pumps", curve)
    assert "may be the pump's speed" in done.err and "warning" in done.out


def test_a_regulator_of_air_in_a_workbook(tmp_path):
    links = [["from", "to", "model", "P_set [barg]", "Design airflow [kg/h]"], ["S", "A", "regulator", 3, 20]]
    nodes = [["node", "P [barg]", "demand [kg/h]"], ["S", 6, ""], ["A", "", 20]]
    assert run(tmp_path, links, nodes, "T=20", "-o", tmp_path / "a.xlsx").code == 0
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx", data_only=True)["Nodes"]
    assert (sheet["H3"].value, stored(tmp_path / "a.xlsx", "in_fluid")) == (approx(3), "air")


def test_a_supply_pressure_to_find_and_heat_loads(tmp_path):
    links = [["from", "to", "dP_rated [kPa]", "Q_rated [kg/h]", "Load [kW]"], ["S", "R", 10, 1000, 23.24]]
    nodes = [["node", "P [barg]"], ["S", "?"], ["R", 1]]
    found = json.loads(run(tmp_path, links, nodes, "T=60", "dT=20", "--json").out)
    assert (found["dP"], found["status"]) == (approx(110e3, abs=50), "ok")


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("heating", {"T": 70}),
        ("ducts", {"fluid": "air", "T": 20}),
        ("ring_main", {"T": 10, "pumps": EXAMPLES / "ring_main_pumps.csv"}),
    ],
)
@pytest.mark.parametrize("units", [None, "us"])
@pytest.mark.sample(1)
def test_an_examples_workbook_holds_its_results(tmp_path, name, values, units):
    path = tmp_path / "a.xlsx"
    result = workbooks.network(
        EXAMPLES / f"{name}.csv", path, nodes=EXAMPLES / f"{name}_nodes.csv", units=units, **values
    )
    assert result.status == stored(path, "out_status") == "ok"
    assert stored(path, "out_Q") == approx(result.Q)
    assert name == "ring_main" or stored(path, "out_H") == approx(result.H, rel=1e-6)


def test_the_heating_example_recalculates_in_libreoffice_after_a_pipe_is_changed(calc, tmp_path):
    path, nodes = tmp_path / "a.xlsx", EXAMPLES / "heating_nodes.csv"
    before = workbooks.network(EXAMPLES / "heating.csv", path, nodes=nodes, T=70)
    longer = tmp_path / "longer.csv"
    longer.write_text((EXAMPLES / "heating.csv").read_text("utf-8").replace("40,12,", "40,120,"), "utf-8")
    after = workbooks.network(longer, nodes=nodes, T=70)
    assert after.H > 1.1 * before.H and after.rows[8]["on_index"] > before.rows[8]["on_index"]

    links = openpyxl.load_workbook(path)["Links"]
    letters = {cell.value: cell.column_letter for cell in links[1] if isinstance(cell.value, str)}
    calc.open(path)
    calc.set({f"Links!{letters['L [m]']}10": 120})
    assert calc.get("out_H", "out_status") == [approx(after.H), "ok"]
    calc.set({"Links!C10": "R9"})
    assert "'R9' is typed only once, at Branch 2" in calc.get("out_status")[0]


def test_the_ring_main_is_the_same_in_python():
    result = workbooks.network(
        EXAMPLES / "ring_main.csv", nodes=EXAMPLES / "ring_main_nodes.csv", pumps=EXAMPLES / "ring_main_pumps.csv", T=10
    )
    rising_main = hc.pipe_hazen_williams(Q=0.045, D=0.2, L=120, C=130, T=10)
    assert result.nodes["A"]["head"] == approx(3 + 48 - rising_main.dH)


@pytest.mark.parametrize(
    ("header", "cell", "is_shut"),
    [("Notes", "NRV", False), ("Closed", "CV", True), ("Fittings", "backflow preventer (K 6)", True)],
)
def test_a_check_valve_stops_the_flow_or_is_asked_about(tmp_path, header, cell, is_shut):
    links = [[*LINKS[0], header], [*LINKS[1], ""], ["P2", "H", "D", 60, 150, 0.12, cell]]
    found = json.loads(run(tmp_path, links, NODES, "T=20", "--json", "-o", tmp_path / "a.xlsx").out)
    assert (found["rows"][1]["Q"] == 0) == is_shut
    assert found["status"] == "ok" if is_shut else "speaks of a check valve" in found["status"]
    assert stored(tmp_path / "a.xlsx", "out_Q") == approx(found["Q"])


@pytest.mark.parametrize(
    ("remark", "header", "words"),
    [("valved off", "Head (m)", "out of use"), ("PRV", "Head (m)", "regulator"), ("", "Tank level (m)", "depth")],
)
def test_what_a_remark_or_a_level_may_mean(tmp_path, remark, header, words):
    nodes = [["Node", header, "Elevation (m)"], ["D", 20, 2], ["H", 0, 0]]
    done = run(tmp_path, [[*LINKS[0], "Notes"], [*LINKS[1], remark]], nodes, "T=20", "--json")
    assert words in json.loads(done.out)["status"]
