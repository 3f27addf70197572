"""The Excel route, as far as it runs without Excel: xlwings' real server code, and the real VBA in an interpreter."""

import datetime
import multiprocessing
import re
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal

import pytest
from pytest import approx

import excel_stand_in as stand_in
import headcalc
from headcalc_addin.functions.catalogue import FUNCTIONS
from support import GRID, GRID_LOSS, WATER, every_model, lint_vba
from vba_host import COM_ERROR

MISSING = -2147352572
DIV0, VALUE, NUM, NA, SPILL, CALC = (COM_ERROR + n for n in (2007, 2015, 2036, 2042, 2045, 2050))
REST = (0.0703, 0.015, 7.0, 0.005, *WATER.values())


@pytest.fixture(scope="module")
def excel():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), stand_in.start) as pool:
        yield lambda function, *arguments, **named: pool.submit(function, *arguments, **named).result(120)


@pytest.fixture
def udf(excel):
    return lambda name, *arguments: excel(stand_in.call, name, *arguments)


def column(*values):
    return tuple((value,) for value in values)


def test_the_main_job(udf):
    fluid = [udf("HC_WATER", name, 20.0, MISSING) for name in ("rho", "nu")]
    assert udf("HC_GRID_ROUNDED", *GRID.values(), *fluid, MISSING, MISSING, MISSING) == GRID_LOSS
    assert udf("HC_GRID_ROUNDED", column(0.005, 0.0, -1.0, None), *REST) == [[GRID_LOSS], [0], ["#NUM!"], ["#VALUE!"]]
    assert ["Pressure loss", "dP", GRID_LOSS, "Pa"] in udf("HC_GRID_ROUNDED", 0.005, *REST, "all")
    assert udf("HC_GRID_ROUNDED", 0.005, None, *REST[1:], (("dP", "status"),)) == ["#VALUE!", "error: D1 is blank"]
    number, status = udf("HC_GRID_ROUNDED", 0.005, 0.0703, 0.015, 70.0, *REST[3:], ("dP", "status"))
    assert number == "#NUM!" and "holes' area" in status


@every_model
def test_each_model_with_each_odd_value(udf, model):
    name, (_, *rest) = f"HC_{model.name.upper()}", model.example.values()
    loss = approx(getattr(headcalc, model.name)(**model.example | {"Q": 0.005}).dP)
    odd = {None: "#VALUE!", "": "#VALUE!", True: "#VALUE!", datetime.datetime(2020, 1, 1): "#VALUE!", "much": "#VALUE!"}
    odd |= {NA: "#N/A", DIV0: "#DIV/0!", SPILL: "#SPILL!", CALC: "#CALC!", Decimal("0.005"): loss, "18 m3/h": loss}
    assert [udf(name, value, *rest) for value in odd] == list(odd.values())
    assert udf(name, column(*odd), *rest) == [[expected] for expected in odd.values()]
    assert udf(name, NA, *rest, "status").startswith("error: Q")
    for omitted in (MISSING, None, ""):
        assert udf(name, 0.005, *rest, *[omitted] * (len(model.inputs) - len(rest))) == loss


def test_shapes(udf):
    assert udf("HC_GRID_ROUNDED", ((0.005, 0.0),), *REST) == [GRID_LOSS, 0]
    matrix = udf("HC_GRID_ROUNDED", column(0.0, 0.005), 0.0703, 0.015, ((7.0, 70.0),), *REST[3:])
    assert matrix == [[0, "#NUM!"], [GRID_LOSS, "#NUM!"]]
    assert udf("HC_GRID_ROUNDED", column(0.0, 0.005), *REST, (("dP", "K", "nonsense"),)) == [
        [0, "#N/A", "#VALUE!"],
        [GRID_LOSS, approx(6.268, abs=1e-3), "#VALUE!"],
    ]
    unequal = (column(0.005, 0.004), column(0.07, 0.08, 0.09), *REST[1:])
    assert udf("HC_GRID_ROUNDED", *unequal) == "#VALUE!" and "do not match" in udf(
        "HC_GRID_ROUNDED", *unequal, "status"
    )
    assert udf("HC_GRID_ROUNDED", 0.005, *REST, MISSING, NA) == "#N/A"  # an error is not an omitted reading


def test_look_ups_and_solving(udf):
    assert udf("HC_WATER", "rho", column(20.0, 120.0, NA)) == [[approx(998.2061)], ["#NUM!"], ["#N/A"]]
    assert udf("HC_FLUID", "mu [cP]", "ethylene glycol", 20.0, MISSING, 0.3) == approx(2.166, abs=1e-3)
    assert udf("HC_OIL", "nu [cSt]", 40.0, "46 cSt", "6.8 cSt") == approx(46)
    assert udf("HC_PIPE_BORE", "DN50", 40.0) == approx(0.0525, abs=3e-5)
    assert udf("HC_ROUGHNESS", "commercial steel") == 0.0457e-3
    assert udf("HC_PIPE_SIZE", "DN", 0.005, "commercial steel", *WATER.values(), 2.0) == 65
    solve = ("HC_SOLVE", "grid_rounded", "D0", "dP", column(5191.35, -1.0), 0.005, 0.0703, *REST[2:])
    assert udf(*solve) == [[approx(0.015)], ["#NUM!"]] and "no D0 gives" in udf(*solve, "status")[1][0]
    assert udf("HC_SOLVE", "nonsense", "D0", "dP", 1.0) == "#VALUE!"


def test_tables_and_lines(udf):
    cases = (
        ("tag", "Q [m3/h]", "D", "K", "T"),
        ("a", 36.0, 0.1, 2.0, 20.0),
        (None,) * 5,
        ("b", -1.0, 0.1, 2.0, 20.0),
        ("c", NA, 0.1, 2.0, 20.0),
    )
    loss = approx(WATER["rho"] * 1.2732395**2)
    rows = udf("HC_TABLE", cases, "fitting_k", "dP")
    assert [row[0] for row in rows] == ["dP [Pa]", loss, "", "#NUM!", "#VALUE!"] and "#N/A" in rows[4][1]
    error, reason = udf("HC_TABLE", cases[:2])
    assert error == "#VALUE!" and "name the model" in reason

    line = (("model", "D [mm]", "K", "rise"), ("fitting_k", 100.0, 2.0, 3.0))
    assert udf("HC_LINE", line, column(0.01, 0.0), *WATER.values()) == [[loss], [0]]
    assert udf("HC_LINE", line, 0.01, *WATER.values(), "rows")[1][:2] == [loss, 1]
    head = 3 + 1.2732395**2 / 9.80665
    assert udf("HC_LINE_FLOW", line, head, *WATER.values()) == approx(0.01)
    assert udf("HC_LINE_FLOW", line, (("Q [L/s]", "H"), (0.0, head + 1), (20.0, head - 1)), *WATER.values()) == approx(
        0.01
    )
    assert udf("HC_LINE", line, NUM, *WATER.values()) == "#NUM!"


@pytest.mark.sample(0)
def test_the_stock_route(excel, tmp_path):
    source, help = excel(stand_in.stock_import)
    assert set(re.findall(r"^Function (\w+)", source, re.M)) == set(FUNCTIONS) == set(help)
    assert all(0 < len(text) <= 255 and "Positional" not in text for texts in help.values() for text in texts)
    (tmp_path / "udfs.bas").write_text(source)
    assert lint_vba(tmp_path / "udfs.bas", "--fail-level", "error") == ""
    assert excel(stand_in.call_on_range, "HC_GRID_ROUNDED", column(0.005, NA), *REST) == [[GRID_LOSS], ["#N/A"]]


def test_the_wrapper_runs(excel):
    setup = """
        Range("A1").Value = 0.005: Range("A2").Value = -1: Range("A3").Formula = "=1/0"
        Range("A5").Value = DateSerial(2020, 1, 1)
        Range("B1").Value = 0.00512345: Range("B1").NumberFormat = "$0.00"
    """
    grid = 'HC_GRID_ROUNDED({}, 0.0703, 0.015, 7, 0.005, HC_WATER("rho", 20), HC_WATER("nu", 20){})'.format
    expected = {
        grid(0.005, ""): GRID_LOSS,
        grid('Range("A1")', ', , Range("A4")'): GRID_LOSS,
        grid('Range("A1:A5")', ""): column(GRID_LOSS, NUM, DIV0, VALUE, VALUE),
        grid('Range("A5")', ""): VALUE,
        grid('Range("A1,A2")', ""): VALUE,
        grid(0, ', Array("dP", "K", "status")'): (0, NA, "ok"),
        grid('Range("B1")', ', "G"'): approx(0.00512345 * WATER["rho"]),
    }
    assert excel(stand_in.run_vba, list(expected), setup) == list(expected.values())


@pytest.mark.sample(0)
def test_every_wrapper_function_reaches_python(excel):
    calls = [
        f"{name}({', '.join('True' for one in function.arguments if not one.optional)})"
        for name, function in FUNCTIONS.items()
    ]
    answers = dict(zip(FUNCTIONS, excel(stand_in.run_vba, calls), strict=True))
    assert answers.pop("HC_NETWORK").startswith("error: no header row")
    assert answers.pop("HC_TABLE")[0] == VALUE and set(answers.values()) == {VALUE}
