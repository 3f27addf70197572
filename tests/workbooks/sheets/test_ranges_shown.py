"""The published range in workbooks and tables."""

import openpyxl
import pytest
from pytest import approx

import headcalc as hc
import headcalc_workbooks as workbooks
from headcalc_addin.functions import FUNCTIONS
from support import DATA, WATER, assert_follows_the_schema, assert_stored_values_are_recalculated_ones, cli, stored

CURVE = [(0, 40), (0.01, 30), (0.02, 10)]
VALVES = "model,Q,D,K\nvalve_gate,0.03,0.1,\nfitting_k,0.03,0.1,2\n"
either_kind = pytest.mark.parametrize("portable", [False, True], ids=["add-in", "portable"])


@either_kind
def test_under_the_headline(calc, tmp_path, portable):
    book = workbooks.template("valve_globe", tmp_path / "a.xlsx", portable=portable, Q=0.03, D=0.1, T=20)
    bar = hc.valve_globe(0.03, 0.1, T=20).dP / 1e5
    assert stored(book, "out_headline_dP_range") == f"Published range: {0.75 * bar:.3g} to {1.25 * bar:.3g} bar"
    calc.open(book)
    calc.set({"in_Q": 1e-5})
    assert calc.get("out_headline_dP_range", "out_basis") == ["No published range", "–"]


@either_kind
@pytest.mark.sample(0)
def test_a_lines_range_and_charts(calc, tmp_path, portable):
    book = tmp_path / "a.xlsx"
    line = workbooks.line(DATA / "line.csv", book, portable=portable, pump=CURVE, T=20)
    assert line.Q_low < line.Q < line.Q_high and line.H_low < line.H < line.H_high
    for name in ("dP_low", "dP_high", "H_low", "H_high", "Q_low", "Q_high", "share_without_range"):
        assert stored(book, f"out_{name}") == approx(line[name])
    assert_stored_values_are_recalculated_ones(calc, book)
    assert_follows_the_schema(book)
    _, along = openpyxl.load_workbook(book).worksheets[0]._charts
    pressures, vapour = ([float(point.v) for point in one.yVal.numRef.numCache.pt] for one in along.series)
    assert pressures[1 : len(line.rows) + 1] == approx([row["P_static"] / 1e5 for row in line.rows])
    assert vapour == approx([0.02339] * 2, rel=1e-3)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_in_a_table(tmp_path, suffix):
    source, target = tmp_path / "in.csv", tmp_path / f"out{suffix}"
    source.write_text(VALVES)
    assert cli("table", source, "T=20", "--outputs", "dP_high", "basis", "-o", target).code == 0
    if suffix == ".csv":
        rows = [line.split(",") for line in target.read_text("utf-8-sig").splitlines()]
    else:
        rows = list(openpyxl.load_workbook(target).worksheets[0].values)
    assert float(rows[1][4]) == approx(1.5 * hc.valve_gate(0.03, 0.1, T=20).dP)
    assert rows[1][5] == "Hydraulic Institute: ±50 % for gate valves" and not rows[2][4] and not rows[2][5]


def test_in_a_cell():
    outputs = [["dP_low", "basis"]]
    assert FUNCTIONS["HC_FITTING_K"](0.03, 0.1, 2.0, *WATER.values(), outputs) == [["#N/A", "#N/A"]]
    assert FUNCTIONS["HC_VALVE_GATE"](0.03, 0.1, *WATER.values(), "basis") == [
        ["Hydraulic Institute: ±50 % for gate valves"]
    ]
