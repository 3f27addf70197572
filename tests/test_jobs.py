"""Everyday jobs in the trade's own units, by every route. The values are by Colebrook, with CoolProp's fluids."""

import csv

import pytest
from pytest import approx

import headcalc as hc
import headcalc_workbooks as workbooks
from support import assert_stored_values_are_recalculated_ones, stored

STEEL = "commercial steel"
NITROGEN = {"fluid": "nitrogen", "T": "38 °C", "P": "17 bar"}
AIR = {"fluid": "air", "T": "68 °F", "P": "100 psig"}
#: Q, D, L and the roughness; the fluid; then a result, its value and the tolerance.
JOBS = [
    (("4000 bbl/h", "15.5 in", "1 mile", "0.002 in"), {"rho": "0.85 SG", "nu": "10 cSt"}, "dH", 9.11764, 0.005),
    (("2800 gpm", "15.5 in", "1 mile", "0.002 in"), {"SG": "0.85", "nu": "10 cSt"}, "dH", 9.11764, 0.005),
    (("25000 nm3/hr", "12 in sch 40", "100 m", STEEL), NITROGEN, "dP", 1761.71, 0.01),
    (("1.5 mgal/d", "12in", "1000ft", "0.1mm"), {"fluid": "water", "T": "20 °C"}, "dP", 7008.87, 0.005),
    (
        ("4000 kg/h", "DN100 sch 40", "100 m", STEEL),
        {"fluid": "steam", "T": "180 °C", "P": "10 bar"},
        "dP",
        29369,
        0.01,
    ),
    (("12.8 cfm", "1 in sch 40", "100ft", STEEL), AIR, "dP", 15051.1, 0.01),
    (("100 scfm", "1 in sch 40", "100ft", STEEL), AIR, "dP", 15010.3, 0.04),  # that is for 68 °F; ours is 60 °F
    (("5 gpm", '3/4" type L', "100 ft", "copper"), {"fluid": "water", "T": "60F"}, "dP", 20837.8, 0.01),
    (("20 L/s", "250 mm SDR 11", "30 km", "HDPE"), {"fluid": "water", "T": "20 °C"}, "dP", 471601, 0.03),
]
every_job = pytest.mark.parametrize(
    ("pipe", "fluid", "name", "value", "tolerance"), JOBS, ids=[job[0][0] for job in JOBS]
)


def arguments(pipe, fluid):
    return dict(zip(("Q", "D", "L", "roughness"), pipe, strict=True)) | fluid


@every_job
def test_in_python(pipe, fluid, name, value, tolerance):
    result = hc.pipe_circular(*pipe, **fluid)
    assert (result[name], result.status) == (approx(value, rel=tolerance), "ok")


@every_job
@pytest.mark.parametrize("unit_in_header", [False, True])
def test_in_a_table(tmp_path, pipe, fluid, name, value, tolerance, unit_in_header):
    cells = arguments(pipe, fluid)
    if unit_in_header:
        number, unit = cells.pop("Q").split()
        cells[f"Q ({unit})"] = number
    with (tmp_path / "in.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([cells, cells.values()])
    results, status = workbooks.table(tmp_path / "in.csv", model="pipe_circular", outputs=name).results.values()
    assert (results[0], status[0]) == (approx(value, rel=tolerance), "ok")


@every_job
@pytest.mark.sample(1)
def test_typed_in_libreoffice(calc, pipe, fluid, name, value, tolerance):
    if "nu" in fluid:
        in_cells = [fluid.get("rho") or f"{fluid['SG']} SG", fluid["nu"]]
    else:
        in_cells = [", ".join(fluid.values()), None]
    typed = ";".join("" if text is None else '"' + text.replace('"', '""') + '"' for text in (*pipe, *in_cells, name))
    calc.open()
    assert calc.formula(f"=HC_PIPE_CIRCULAR({typed})") == approx(value, rel=tolerance)


@every_job
@pytest.mark.parametrize(("portable", "units"), [(False, "us"), (True, None)])
@pytest.mark.sample(1)
def test_on_a_sheet(calc, tmp_path, pipe, fluid, name, value, tolerance, portable, units):
    path = workbooks.template(
        "pipe_circular", tmp_path / "a.xlsx", portable=portable, units=units, **arguments(pipe, fluid)
    )
    assert_stored_values_are_recalculated_ones(calc, path)
    assert (stored(path, f"out_{name}"), stored(path, "out_status")) == (approx(value, rel=tolerance), "ok")


def test_sizing_and_a_line_typed_in_libreoffice(calc):
    calc.open()
    calc.set({"A1:D2": [["model", "D", "L", "roughness"], ["pipe_circular", 0.1, 100, "carbon steel"]]})
    assert calc.formula('=HC_PIPE_SIZE("DN";"100 gpm";"carbon steel";"water, 20 °C";;;"0.25 psi/100 ft")') == 125
    assert calc.formula('=HC_LINE_FLOW(A1:D2;"30 mCE";"water, 20 °C")') == approx(0.0459001, rel=0.005)
    assert calc.formula('=HC_EXIT_SHARP("1 L/s";"1 in";"water, 20 °C";F1;"G")') == approx(0.9982, rel=1e-4)
    assert calc.formula('=HC_ROUGHNESS("PVC")') == approx(1.5e-6)
