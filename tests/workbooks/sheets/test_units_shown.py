"""The units that sheets and tables show."""

import shutil

import openpyxl
import pytest
from pytest import approx

import headcalc_workbooks as workbooks
from support import DATA, GRID_LOSS, READY, assert_stored_values_are_recalculated_ones, stored

PSI = 6894.757
GPM = 3.785411784e-3 / 60


def rows_by_designation(path):
    sheet = openpyxl.load_workbook(path, data_only=True).worksheets[0]
    return {row[0]: row[2:4] for row in sheet.values}


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.sample(0)
def test_a_sheet_in_us_units_keeps_its_defined_names_in_si(calc, tmp_path, portable):
    path = workbooks.template("grid_rounded", tmp_path / "a.xlsx", units="us", portable=portable, P="1 barg")
    assert_stored_values_are_recalculated_ones(calc, path)
    rows = rows_by_designation(path)
    assert rows["Volume flow"] == (approx(0.005 / GPM), "gpm") and rows["Temperature"] == (68, "°F")
    assert rows["Absolute pressure; blank for one atmosphere"] == (approx(1e5 / PSI), "psig")
    assert rows["Pressure loss"] == (approx(5191.5 / PSI, rel=2e-4), "psi")
    assert [stored(path, "out_dP"), stored(path, "out_dP_bar") * 1e5, stored(path, "out_headline_dP") * PSI] == [
        GRID_LOSS
    ] * 3


@pytest.mark.parametrize("name", ["grid_rounded.en.xlsx", "grid_rounded.en.portable.xlsx"])
def test_the_drop_down_lists(calc, tmp_path, name):
    calc.open(tmp_path / shutil.copy(READY / name, tmp_path))
    calc.set({"unit_headline_dP": "mmH2O", "unit_headline_dH": "ft", "in_Q": 17967.71, "unit_Q": "kg/h"})
    loss, head, bars, metres = calc.get("out_headline_dP", "out_headline_dH", "out_dP_bar", "out_dH")
    assert [loss * 9.80665, bars * 1e5] == [GRID_LOSS] * 2 and head * 0.3048 == approx(metres)
    calc.set({"unit_Q": "Nm³/h"})
    assert "needs a gas by its name" in calc.get("out_status")[0] and calc.get("out_headline_dP") == ["–"]
    calc.set(
        {
            "unit_Q": "m³/h",
            "in_Q": 18,
            "in_fluid": "other",
            "in_rho": 0.9,
            "unit_rho": "SG",
            "in_nu": 9,
            "unit_nu": "cP",
        }
    )
    assert calc.get("out_rho", "out_nu") == approx([900, 1e-5])


def test_a_sheet_keeps_the_unit_that_was_typed(tmp_path):
    values = {"Q": "4000 bbl/h", "L": "1 mile", "D": "15.5 in", "SG": 0.85, "mu": "8.5 cP"}
    rows = rows_by_designation(workbooks.template("pipe_circular", tmp_path / "a.xlsx", **values))
    assert [rows["Volume flow"], rows["Length"]] == [(4000, "bbl/h"), (1, "mi")]
    assert [rows["Density, for another fluid"], rows["Kinematic viscosity, for another fluid"]] == [
        (0.85, "SG"),
        (8.5, "cP"),
    ]


def test_a_rating_given_as_a_mass_flow_and_a_head(tmp_path):
    rating = {"Q_rated": "3 t/h", "dP_rated": "2 m"}
    path = workbooks.template("fitting_rated", tmp_path / "a.xlsx", Q="3 t/h", **rating)
    assert stored(path, "out_dH") == approx(2)
    (source := tmp_path / "line.csv").write_text("model,D,Q_rated [t/h],dP_rated [m]\nfitting_rated,0.05,3,2")
    workbooks.line(source, path, Q="3 t/h", T=20)
    assert stored(path, "out_dH") == approx(2)


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.sample(0)
def test_a_line_and_a_summary_in_us_units(calc, tmp_path, portable):
    path = tmp_path / "a.xlsx"
    line = workbooks.line(
        DATA / "line.csv", path, pump=[(0, "3 bar"), ("80 t/h", "2 bar")], T=20, units="us", portable=portable
    )
    assert_stored_values_are_recalculated_ones(calc, path)
    assert [stored(path, "out_Q"), stored(path, "out_headline_Q") * GPM] == approx([line.Q] * 2)
    headers, *rows = openpyxl.load_workbook(path, data_only=True)["Components"].values
    assert rows[1][headers.index("dP [psi]")] * PSI == approx(line.rows[1]["dP"]) and "D [in]" in headers

    workbooks.fill(DATA / "cases.csv", path, units="us", portable=portable)
    headers, first, *_ = openpyxl.load_workbook(path, data_only=True).worksheets[0].values
    assert (headers[2], first[2] * PSI) == ("dP [psi]", GRID_LOSS)


def test_a_table_in_us_units_is_known_again(tmp_path):
    results = workbooks.table(DATA / "cases.csv", tmp_path / "a.csv", units="us").results
    assert (
        list(results) == ["dP [psi]", "dH [ft]", "Wh [hp]", "K", "status"] and results["dP [psi]"][0] * PSI == GRID_LOSS
    )
    assert "dP [psi], dH [ft], Wh [hp], K, status" in workbooks.table(tmp_path / "a.csv").notes[0]
