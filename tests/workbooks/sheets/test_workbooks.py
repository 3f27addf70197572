"""Results workbooks that call the add-in, the self-check, and what holds for every file written."""

import io
import os
import re
import shutil
import subprocess
import sys
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from PIL import Image
from pyopenvba.apps.excel import ExcelApplication
from pytest import approx

import headcalc
import headcalc_workbooks as workbooks
from headcalc_workbooks import ready
from headcalc_workbooks.sheets.manual import EXAMPLES, tolerance
from support import (
    DATA,
    GRID,
    GRID_LOSS,
    READY,
    as_number,
    assert_follows_the_schema,
    assert_stored_values_are_recalculated_ones,
    cli,
    every_model,
    out_name,
    refusal,
    shown_results,
    stored,
)


def opened(office, name, folder):
    office.open(path := folder / shutil.copy(READY / name, folder))
    return path


def assert_valid(path):
    assert_follows_the_schema(path)
    book = openpyxl.load_workbook(path)
    for names in [book.defined_names, *(sheet.defined_names for sheet in book)]:
        assert len({name.lower() for name in names}) == len(names)
        assert all(re.fullmatch(r"verdict|(in|out|unit|doc)_\w+", name, re.ASCII) for name in names)
    formulas = [
        getattr(cell.value, "text", cell.value)
        for sheet in book
        for row in sheet.iter_rows()
        for cell in row
        if cell.data_type == "f"
    ]
    functions = set(re.findall(r"([A-Z][\w.]*)\(", re.sub(r'"[^"]*"', "", " ".join(formulas))))
    assert {name for name in functions if not name.startswith("HC_")} <= EXCEL_2007  # none needs the prefix _xlfn
    assert max(len(text) for formula in formulas for text in ["", *formula.split('"')[1::2]]) <= 255


EXCEL_2007 = {
    "IF",
    "IFERROR",
    "ISNUMBER",
    "AND",
    "OR",
    "NOT",
    "INDEX",
    "MATCH",
    "LEFT",
    "MID",
    "FIND",
    "ROUND",
    "INT",
    "ABS",
    "MIN",
    "MAX",
}
EXCEL_2007 |= {
    "PI",
    "SQRT",
    "EXP",
    "LN",
    "LOG10",
    "SIN",
    "COS",
    "RADIANS",
    "SUM",
    "SUMPRODUCT",
    "NOW",
    "COUNTIF",
    "ROWS",
    "COLUMNS",
    "ERROR.TYPE",
    "SUBSTITUTE",
    "NA",
}


@every_model
@pytest.mark.sample(1)
def test_each_template_is_live(calc, tmp_path, model):
    assert_stored_values_are_recalculated_ones(calc, workbooks.template(model.name, tmp_path / "a.xlsx"))
    names = shown_results(model)
    for litres, T in [(0, 20), (1e-4, 5), (0.15, 20), (30, 80)]:
        calc.set({"in_Q": litres, "unit_Q": "L/s", "in_T": T + 273.15, "unit_T": "K"})
        water = headcalc.water(T)
        core = getattr(headcalc, model.name)(**model.example | {"Q": litres / 1000, "rho": water.rho, "nu": water.nu})
        assert list(map(as_number, calc.get(*map(out_name, names)))) == approx(
            [core[name] for name in names], rel=1e-9, nan_ok=True
        )
        assert calc.get("out_status") == [core.status]
    assert not re.search(r"'(#|Err:)", str(calc.everything()))


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("case", EXAMPLES["cases"], ids=lambda case: case["model"])
@pytest.mark.sample(3)
def test_with_its_readings_a_sheet_shows_the_manuals_numbers(calc, tmp_path, case, lang):
    opened(calc, f"{case['model']}.{lang}.xlsx", tmp_path)
    calc.set({"in_P": 1.013, "unit_P": "bar"} | {f"in_{name}": value for name, value in case["chart_readings"].items()})
    printed = case["exact"] | case["from_chart"] | {"dP_bar": case["from_chart"]["dP"] + "e-5"}
    printed |= {name: EXAMPLES["water"][name] for name in ("rho", "mu", "nu")}
    assert list(map(float, calc.shown(*map(out_name, printed)))) == [
        approx(float(text), abs=tolerance(text)) for text in printed.values()
    ]
    assert "your chart reading" in calc.get("out_status")[0]


def test_the_manuals_rows_in_the_manuals_order():
    sheet = openpyxl.load_workbook(READY / "grid_rounded.fr.xlsx").worksheets[0]
    assert "Dh F1 f0 F0 D0/D1 F0/F1 r/Dh Re1 Re0 ζ′ ζ1quad ε0Re ζφ ζ1 ζ Wh" in " ".join(
        cell.value or "" for cell in sheet["B"]
    )
    assert "Résultats complémentaires" in [cell.value for cell in sheet["A"]]
    assert (len(sheet._charts), len(sheet._images), sheet.page_setup.fitToHeight or 1) == (1, 1, 1)


@pytest.mark.parametrize("name", ["grid_rounded.en.xlsx", "grid_rounded.en.portable.xlsx"])
@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"in_N": 70}, "holes' area"),
        ({"in_Q": None}, "Q is blank"),
        ({"in_Q": "18", "unit_Q": "m³/h"}, "not a number"),
        ({"unit_D1": "furlong"}, "D1"),
        ({"in_T": 120}, "boiling point"),
        ({"in_rho": 900}, "set the fluid to 'other'"),
        ({"in_fluid": "other", "in_rho": 900}, "nu is blank"),
        ({"in_fluid": "treacle"}, "fluid"),
        ({"in_fraction": 0.3}, "no mixture"),
        ({"in_eps0Re_chart": "high"}, "eps0Re_chart"),
    ],
)
@pytest.mark.sample(6)
def test_bad_input_shows_the_reason_and_no_number(calc, tmp_path, name, changes, reason):
    if "in_fraction" in changes and "portable" in name:
        changes, reason = {"in_fluid": "argon"}, "needs the add-in"
    opened(calc, name, tmp_path)
    calc.set(changes)
    status, *numbers = calc.get("out_status", "out_dP", "out_dP_bar", "out_F1", "out_K")
    assert status.startswith("error: ") and reason in status and numbers == ["–"] * 4


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.parametrize(
    ("fluid", "rho"),
    [
        ({"rho": 900, "mu": "2 cP"}, 900),
        ({"fluid": "MEG", "fraction": 0.3}, 1038.05),
        ({"fluid": "oil", "T": 15, "nu40": "46 cSt", "nu100": "6.8 cSt", "rho15": 875}, 875),
        ({"fluid": "CO2", "P": "2 bar", "Q": 0.3}, 3.65),
    ],
)
@pytest.mark.sample(1)
def test_other_fluids(calc, tmp_path, fluid, rho, portable):
    path = workbooks.template("grid_rounded", tmp_path / "a.xlsx", lang="fr", portable=portable, **fluid)
    assert_stored_values_are_recalculated_ones(calc, path)
    assert stored(path, "out_rho") == approx(rho, abs=0.02)
    assert stored(path, "out_dP") == approx(
        headcalc.grid_rounded(
            **GRID | {"Q": fluid.get("Q", 0.005)}, rho=stored(path, "out_rho"), nu=stored(path, "out_nu")
        ).dP
    )
    assert stored(path, "out_status").count("compressibility") == ("Q" in fluid)


def test_the_chart_follows_the_inputs(calc, tmp_path):
    for name in ("grid_rounded.en.xlsx", "grid_rounded.en.portable.xlsx"):
        curve, point = openpyxl.load_workbook(opened(calc, name, tmp_path)).worksheets[0]._charts[0].series
        calc.set({"in_D0": 0.012, "in_Q": 0.004})
        (x,), (y,), *at = calc.get(
            *(re.sub("['$]", "", one.numRef.f) for series in (curve, point) for one in (series.xVal, series.yVal))
        )
        water = headcalc.water(20)
        assert y == approx(
            headcalc.grid_rounded(np.array(x) / 3600, 0.0703, 0.012, 7, 0.005, water.rho, water.nu).dP / 1e5
        )
        assert at == approx([14.4, y[10]])


def test_a_script_can_fill_a_template(calc, tmp_path):
    book = openpyxl.load_workbook(READY / "grid_rounded.en.xlsx")
    for name, value in {"in_Q": 0, "doc_tag": "G-7"}.items():
        ((sheet, cell),) = book.defined_names[name].destinations
        book[sheet][cell] = value
    book.save(tmp_path / "filled.xlsx")
    calc.open(tmp_path / "filled.xlsx")
    assert calc.get("out_dP", "doc_tag") == [0, "G-7"]


def test_a_template_reads_without_the_add_in(plain_calc, tmp_path):
    frame = pd.read_excel(READY / "grid_rounded.en.xlsx", engine="calamine", header=None, index_col=0)
    assert frame.loc["Pressure loss", 2] == GRID_LOSS
    opened(plain_calc, "grid_rounded.en.xlsx", tmp_path)
    plain_calc.recalculate()
    assert plain_calc.get("out_dP") == ["–"] and "add-in is not answering" in plain_calc.get("out_status")[0]


def test_the_self_check(calc, plain_calc, tmp_path):
    assert stored(READY / "self_check.xlsx", "verdict").startswith("NOT RUN")
    opened(calc, "self_check.xlsx", tmp_path)
    assert calc.get("verdict") == ["PASS"]
    calc.save(tmp_path / "passed.ods", "calc8")
    calc.set({"C10": 0.0151 + 0.001})
    assert calc.get("verdict") == ["FAIL"]
    calc.open()
    for path in (tmp_path / "self_check.xlsx", tmp_path / "passed.ods"):
        plain_calc.open(path)
        assert plain_calc.get("verdict") != ["PASS"]


@pytest.mark.sample(1)
@pytest.mark.parametrize("name", ["cases.xlsx", "line.xlsx"])
def test_the_ready_table_and_line_are_live(calc, tmp_path, name):
    assert_stored_values_are_recalculated_ones(calc, tmp_path / shutil.copy(READY / name, tmp_path))
    if name == "cases.xlsx":
        calc.set({"C4": 0})
        assert calc.get("P4") == [0]
        return
    duty = calc.get("out_Q")[0]
    calc.set({"Components!A11": "strainer", "Components!B11": "entrance_sharp", "Components!F11": 50})
    assert calc.get("out_Q")[0] < 0.99 * duty
    calc.set({"in_H": 20})
    assert calc.get("out_H") == [approx(20)]
    calc.set({"in_H": None, "in_Q": 0})
    assert calc.get("out_H") == [approx(12)]


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.sample(0)
def test_fill_whatever_the_tags(calc, tmp_path, portable):
    tags = [
        "=Secours",
        "a/b:c*[d]?\\",
        "'it's'",
        "x" * 60,
        "x" * 60,
        "Working",
        "",
        "😀𝐀" * 20,
        'bell\a"&<',
        "bad",
        "impossible",
    ]
    rows = [
        f'"{tag.replace(chr(34), chr(34) * 2)}",{"x" if tag == "bad" else 18},{70 if tag == "impossible" else 7}'
        for tag in tags
    ]
    (source := tmp_path / "in.csv").write_text("\n".join(["tag,Q [m3/h],N", *rows]), "utf-8")
    constants = {"D1": 0.0703, "D0": "15 mm", "r": 0.005, "T": 20, "project": "=1+1"}
    report = workbooks.fill(source, path := tmp_path / "out.xlsx", model="grid_rounded", portable=portable, **constants)
    assert (report.ok, report.errors) == (9, 2)
    assert_valid(path)
    assert_stored_values_are_recalculated_ones(calc, path)
    summary, first = openpyxl.load_workbook(path, data_only=True).worksheets[:2]
    assert [cell.value for cell in summary["C"][1:]] == [GRID_LOSS] * 9 + [None, "–"]
    assert [summary["A2"].value, first["B3"].value, first["B4"].value] == ["=Secours", "=1+1", "=Secours"]
    assert summary["A2"].hyperlink.location == "'1 Secours'!A1" and "(cell B11)" in summary["G11"].value


@pytest.mark.sample(1)
@pytest.mark.parametrize("name", ["line.xlsx", "line.portable.xlsx"])
def test_a_line_with_both_a_flow_and_a_head_shows_no_number(calc, tmp_path, name):
    opened(calc, name, tmp_path)
    calc.set({"in_Q": 0.01, "in_H": 20})
    assert calc.get("out_status", "out_Q", "out_dP", "out_H") == ["error: give Q or H, not both", "–", "–", "–"]


@pytest.mark.sample(0)
def test_values_are_stored_with_either_of_openpyxls_xml_writers(tmp_path):
    script = "import sys, pathlib, headcalc_workbooks.ready as r; [r.READY[n](pathlib.Path(n)) for n in sys.argv[1:]]"
    names = ["grid_rounded.fr.portable.xlsx", "cases.xlsx"]
    subprocess.run(
        [sys.executable, "-c", script, *names], cwd=tmp_path, env=os.environ | {"OPENPYXL_LXML": "False"}, check=True
    )
    for name in names:
        assert _content(tmp_path / name) == _content(READY / name)
        assert_valid(tmp_path / name)


def test_refusals_leave_no_file(tmp_path):
    assert "holes' area" in refusal(workbooks.template, "grid_rounded", tmp_path / "a.xlsx", N=70)
    assert "must end in .xlsx" in cli("fill", DATA / "cases.csv", "-o", tmp_path / "a.csv").err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ready.READY)
@pytest.mark.sample(1)
def test_the_ready_workbooks_are_valid_and_up_to_date(tmp_path, name):
    """`python docs/generate.py` writes them again."""
    ready.READY[name](tmp_path / name)
    with zipfile.ZipFile(READY / name) as kept, zipfile.ZipFile(tmp_path / name) as fresh:
        assert kept.namelist() == fresh.namelist()
        for part in (part for part in kept.namelist() if part.endswith(".png")):
            old, new = (np.asarray(Image.open(io.BytesIO(one.read(part))).convert("L"), float) for one in (kept, fresh))
            assert (abs(old - new) > 100).mean() < 0.001  # fonts are rendered a little differently everywhere
    assert _content(READY / name) == _content(tmp_path / name)
    if ".fr." not in name:
        assert_valid(READY / name)


def _content(path):
    """Each cell with its look. Numbers are cut to ten digits, as the last ones depend on the processor."""
    found = []
    for sheet in (sheet for values in (False, True) for sheet in openpyxl.load_workbook(path, data_only=values)):
        found += [
            sheet.title,
            sheet.print_area,
            str(sheet.merged_cells.sorted()),
            len(sheet.data_validations.dataValidation),
        ]
        found += [[one.width for one in sheet.column_dimensions.values()], sorted(sheet.parent.defined_names)]
        found += [rule.formula for rules in sheet.conditional_formatting for rule in rules.rules]
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.value is not None):
            value = getattr(cell.value, "text", cell.value)
            value = (
                approx(value, rel=1e-9, abs=1e-9)
                if type(value) in (int, float)
                else re.sub(r"(\.\d{10})\d+", r"\1", str(value))
            )
            found.append((cell.coordinate, value, cell.number_format, cell.font.sz, cell.fill.fgColor.rgb))
    return found


@pytest.mark.parametrize(("name", "sheet"), [("line.xlsx", "Components"), ("cases.xlsx", "Cases")])
def test_a_row_can_be_inserted_beside_the_results(name, sheet):
    """In pyOpenVBA's model of Excel, which refuses that beside an array formula of a fixed size."""
    app = ExcelApplication.open(READY / name, with_vba=False)
    app.add_module(f'Sub Insert()\nSheets("{sheet}").Rows(1).UnMerge\nSheets("{sheet}").Rows(5).Insert\nEnd Sub')
    moved = app.sheet(sheet).value("A5")
    app.run("Insert")
    assert moved and app.sheet(sheet).value("A6") == moved
