"""The extension, in real LibreOffice."""

import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import fluids
import openpyxl
import pytest
from CoolProp.CoolProp import PropsSI
from openpyxl.worksheet.formula import ArrayFormula
from pytest import approx
from scipy.interpolate import pchip_interpolate
from scipy.optimize import brentq

import headcalc
import office
from headcalc.models.declaring import MODELS
from headcalc_addin.functions.catalogue import FUNCTIONS
from headcalc_addin.libreoffice.oxt import headcalc_worker
from support import GRID_LOSS, READY, ROOT, cli


def grid(Q=0.005, D1=0.0703, N=7, more=""):
    return f'=HC_GRID_ROUNDED({Q};{D1};0.015;{N};0.005;HC_WATER("rho";20);HC_WATER("nu";20){more})'


def test_the_main_job(calc):
    calc.open()
    calc.set({"A1:A5": [[0.005], [0], [-1], [None], ["18 m3/h"]]})
    assert calc.formula(grid()) == GRID_LOSS
    assert calc.array("B1:B5", grid("A1:A5")) == [[GRID_LOSS], [0], ["#NUM!"], ["#VALUE!"], [GRID_LOSS]]
    assert ["Pressure loss", "dP", GRID_LOSS, "Pa"] in calc.array("D1:G26", grid(more=';"all"'))
    assert [calc.formula(grid(D1="A4")), calc.formula(grid(N=70)), calc.formula(grid(0, more=';"K"'))] == [
        "#NUM!",
        "#NUM!",
        "#N/A",
    ]
    assert "D1 = 0 m must be above 0" in calc.formula(grid(D1="A4", more=';"status"'))  # Calc sends a blank as 0
    assert "holes' area" in calc.formula(grid(N=70, more=';"status"'))
    assert calc.formula(f'=IFERROR({grid(N=70)[1:]};"caught")') == "caught"
    assert calc.formula(grid("1/0")) == "#DIV/0!"


def test_a_blank_cell_is_not_a_valid_zero(calc):
    calc.open()
    pipe = '=HC_PIPE_CIRCULAR(0.005;0.07;{};0.00001;998;0.000001;"status")'.format
    assert calc.formula(pipe("A1")).startswith("warning: L may be a blank cell")
    assert calc.formula(pipe('"0"')) == "ok" and calc.formula(pipe("A1:A1")) == "error: L is blank"
    assert "T may be a blank" in calc.formula('=HC_WATER("status";A1)')
    assert "r may be a blank" in calc.formula(
        '=HC_SOLVE("grid_rounded";"Q";"dP";9;0.07;0.015;7;A1;998;0.000001;"status")'
    )
    assert calc.array("B1:C1", grid(more=';{"dP";"status"};A1;A1')) == [[GRID_LOSS, "ok"]]


@pytest.mark.sample(0)
def test_whole_columns_are_cut_alike(calc):
    calc.open()
    calc.set({"A1:B3": [[20, 101325], [20, 101325], [None, 101325]]})
    assert calc.array("D1:D1", '=ROWS(HC_WATER("rho";A:A;B:B))') == 3


@pytest.mark.sample(0)
@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_nothing_is_loaded_until_a_formula_needs_it(tmp_path):
    """Debian's LibreOffice cannot load Python beside an active virtual environment, and fails if it tries."""
    cli("addin", "-o", tmp_path / "HeadCalc.oxt")
    venv.create(tmp_path / "venv")
    book = openpyxl.Workbook()
    book.active.append(["=1+1", "hc_water(", "=hc_mine(1)"])
    book.save(tmp_path / "other.xlsx")
    with office.running(tmp_path, tmp_path / "HeadCalc.oxt", path=f"{tmp_path}/venv/bin:{os.defpath}") as calc:
        calc.open()
        assert calc.formula("=SUM(1;1)") == 2
        calc.save(tmp_path / "own.ods", "calc8")
        for name, cell in (("own.ods", "Z1"), ("other.xlsx", "A1")):
            calc.open(tmp_path / name)
            assert calc.get(cell) == [2]
        assert not calc.has_loaded_python()
        calc.open(Path(shutil.copy(READY / "grid_rounded.en.xlsx", tmp_path)))
        assert calc.get("out_dP") == [GRID_LOSS]


def test_every_function_and_its_help(calc):
    calc.open()
    for name, model in MODELS.items():
        arguments = ";".join(f'"{value}"' if isinstance(value, str) else str(value) for value in model.example.values())
        assert calc.formula(f"=HC_{name.upper()}({arguments})") == approx(getattr(headcalc, name)(**model.example).dP)
    for name, function in FUNCTIONS.items():
        assert calc.help(name) == [function.help, [[one.name, one.help] for one in function.arguments]]


def test_a_table(calc):
    calc.open()
    calc.set(
        {
            "A1:F4": [
                ["Q (m³/h)", "D1 [mm]", "D0 [mm]", "N", "r", "T"],
                [18, 70.3, 15, 7, "5 mm", 20],
                [None] * 6,
                [18, None, 15, 7, 0, 20],
            ]
        }
    )
    rows = calc.array("G1:H4", '=HC_TABLE(A1:F4;"grid_rounded";"dP")')
    assert rows == [["dP [Pa]", "status"], [GRID_LOSS, "ok"], ["", ""], ["#VALUE!", "error: D1 is blank (cell B4)"]]


def test_a_workbook_written_for_excel_computes(calc, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(
        [20, '=HC_WATER("rho",A1)', '=[1]!HC_WATER("rho",A1)', '=IFERROR(HC_WATER("rho",-A1),"hc_water(")', "hc_water("]
    )
    book.active["F1"] = ArrayFormula("F1:G1", '=HC_WATER({"rho","status"},A1)')
    book.save(tmp_path / "excel.xlsx")
    calc.open(tmp_path / "excel.xlsx")
    rho = approx(998.2061)
    assert calc.get("B1:G1") == [[[rho, rho, "hc_water(", "hc_water(", rho, "ok"]]]
    for name, kind in (("again.ods", "calc8"), ("again.xlsx", "Calc MS Excel 2007 XML")):
        calc.save(tmp_path / name, kind)
        calc.open(tmp_path / name)
        calc.recalculate()
        assert calc.get("B1") == [rho]


def test_a_dead_worker_is_replaced(calc):
    calc.open()
    assert calc.formula(grid()) == GRID_LOSS and calc.has_loaded_python()
    subprocess.run(["pkill", "-KILL", "-s", str(calc.office.pid), "-f", "headcalc_addin._worker"], check=True)
    assert calc.formula(grid(0.0050001)) == GRID_LOSS


@pytest.mark.sample(0)
def test_a_missing_interpreter_is_an_error(tmp_path):
    cli("addin", "-o", tmp_path / "lost.oxt", "--python", tmp_path / "no python")
    with office.running(tmp_path, tmp_path / "lost.oxt") as lost:
        lost.open()
        assert lost.formula('=HC_WATER("rho";20)') == "#VALUE!"
        assert "there is no Python at" in lost.formula('=HC_WATER("status";20)')
        assert "Ctrl+Shift+F9" in lost.array("A1:B1", "=HC_TABLE(D1:E2)")[0][1]


@pytest.mark.skipif(sys.platform == "win32", reason="uses a shell script")
def test_a_silent_interpreter_is_given_up(tmp_path, monkeypatch):
    (silent := tmp_path / "python").write_text("#!/bin/sh\nexec sleep 60\n")
    silent.chmod(0o755)
    monkeypatch.setattr(headcalc_worker, "START_SECONDS", 0.2)
    with pytest.raises(headcalc_worker.WorkerError, match="does not start"):
        headcalc_worker.Worker(str(silent)).call(["HC_WATER", "rho", 20])


@pytest.mark.sample(0)
def test_install_doctor_and_uninstall_in_a_scratch_profile(tmp_path, monkeypatch):
    office.require()
    for name, value in office.profile(tmp_path / "Zoé's profile").items():
        monkeypatch.setenv(name, value)
    host = ("--host", "libreoffice")
    assert "not installed: run 'headcalc install'" in cli("doctor", *host).out
    assert cli("install", *host).code == 0
    assert (done := cli("doctor", *host)).code == 0 and "self_check.xlsx" in done.out
    with office.running(tmp_path / "Zoé's profile") as installed:
        installed.open()
        assert installed.formula(grid()) == GRID_LOSS
    for lock in Path(tmp_path).rglob(".lock"):  # left by stopping LibreOffice abruptly
        lock.unlink()
    assert "removed" in cli("uninstall", *host).out and cli("doctor", *host).code == 2


def test_the_tutorial_against_an_independent_calculation(calc):
    page = (ROOT / "docs" / "tutorial.md").read_text("utf-8")
    rows = re.findall(r"^\| ([A-Z]\d+) \| `(.+)` \| ?([\d.]*) ?\|", page, re.M)
    calc.open()
    for where, table in re.findall(r"cells (\w+:\w+):\n\n((?:\|.*\n)+)", page):
        header, _, *body = ([cell.strip() or None for cell in line.split("|")[1:-1]] for line in table.splitlines())
        calc.set({where: [header, *body]})
    calc.set({cell: re.sub(r',(?=(?:[^"]*"[^"]*")*[^"]*$)', ";", formula) for cell, formula, _ in rows})
    found = dict(zip((cell for cell, _, _ in rows), calc.get(*(cell for cell, _, _ in rows)), strict=True))
    for cell, _, shown in (row for row in rows if row[2]):
        assert found[cell] == approx(float(shown), abs=0.51 * 10 ** -len(shown.partition(".")[2])), cell

    rho, mu = (PropsSI(key, "T", 278.15, "P", 101325, "INCOMP::MEG[0.3]") for key in "DV")
    D, fT = 0.07792, fluids.von_Karman(0.0457 / 77.92)

    def velocity_head(Q):
        return (Q / (3.141592653589793 * D**2 / 4)) ** 2 / (2 * 9.80665)

    def friction(Q, L):
        return fluids.Clamond(4 * Q * rho / (3.141592653589793 * D * mu), 0.0457 / 77.92) * L / D

    def needed(Q):
        return 12 + (0.5 + friction(Q, 65) + 4 * 14 * fT + 340 * fT + 1) * velocity_head(Q)

    duty = brentq(
        lambda Q: needed(Q) - pchip_interpolate([0, 15, 30, 45], [28, 26.5, 22.5, 15.5], Q * 3600),
        1e-3,
        0.0125,
        xtol=1e-15,
    )
    npsh = (
        (101325 - PropsSI("P", "T", 278.15, "Q", 0, "IF97::Water")) / rho / 9.80665
        + 2
        - (0.5 + friction(duty, 5)) * velocity_head(duty)
    )
    assert [found[cell] for cell in ("B10", "B11", "B12", "B13", "B14")] == approx(
        [needed(30 / 3600)] * 2 + [duty * 3600, needed(duty), npsh], rel=1e-8
    )
    assert found["B15"] == "ok"
