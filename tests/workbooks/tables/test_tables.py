"""Tables of cases, as users keep them."""

import csv
import datetime
import io
import os
import subprocess
import sys
import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import headcalc_workbooks as workbooks
import headcalc_workbooks.tables.results.csv_output as csv_output
from headcalc.locale import translate
from headcalc.models.declaring import MODELS
from headcalc_workbooks.readers import LIMITS, guarded, read_text
from headcalc_workbooks.readers.text_files import _unguarded
from headcalc_workbooks.tables import table_in_range
from headcalc_workbooks.tables.meaning.sources import sources_of
from headcalc_workbooks.tables.vocabulary import header_score
from support import DATA, GRID_LOSS, READY, cli, refusal

CLEAN = "tag,Q [m3/h],D1 [mm],D0 [mm],N,r [mm],T\nA,18,70.3,15,7,5,20\n"
FRENCH = CLEAN.replace(",", ";").replace(".", ",")
HEADER, ROW = ["tag", "Q", "D1", "D0", "N", "r", "T"], ["A", 0.005, 0.0703, 0.015, 7, 0.005, 20]


@pytest.fixture
def file(tmp_path):
    def write(content, encoding="utf-8", name="in.csv"):
        if isinstance(content, str):
            (tmp_path / name).write_bytes(content.encode(encoding))
            return tmp_path / name
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in (content if isinstance(content, dict) else {"Data": content}).items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "in.xlsx")
        return tmp_path / "in.xlsx"

    return write


def grids(path, *output, **options):
    return workbooks.table(path, *output, model="grid_rounded", **options).results


def test_the_french_sample():
    done = cli("table", DATA / "grilles_fr.csv", "--model", "grid_rounded")
    rows = list(csv.DictReader(io.StringIO(done.out)))
    assert [float(rows[0]["dP [Pa]"]), rows[1]["dP [Pa]"], rows[1]["K"], rows[2]["dP [Pa]"]] == [GRID_LOSS, "0", "", ""]
    assert "holes' area" in rows[2]["status"] and float(rows[3]["dP [Pa]"]) > 0
    assert [rows[3]["Repère"], rows[3]["Q (m³/h)"]] == ["'=Secours", "1250.5"]
    assert done.code == 0 and "3 ok, 0 warning, 1 error" in done.err
    assert cli("table", DATA / "grilles_fr.csv", "--model", "grid_rounded", "--strict").code == 2


def test_mixed_models_are_within_one_percent_of_the_manual():
    losses = workbooks.table(DATA / "cases.csv").results["dP [Pa]"]
    assert losses[:4] == approx([5230.587, 7639.622, 26147.16, 2344.061], rel=0.01) and losses[4] > 0


@pytest.mark.sample(20)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("m3", "m³"),
        FRENCH,
        "sep=;\r\n" + FRENCH.replace("\n", "\r\n"),
        CLEAN.replace(",", "\t").replace("\n", "\r"),
        "Étude;;\n\n" + FRENCH.replace("\n", "\n;;;\n"),
        CLEAN.upper(),
        CLEAN.lower().replace(",", " , "),
        "\n".join(f",{line}," for line in CLEAN.splitlines()),
        "Q;D1;D0;N;r;T\n[m³/h];mm;(mm);-;mm;°C\n18;70,3;15;7;5;20",
        "Q,D1,D0,N,r,T\n18 m3/h,70.3mm,1.5 cm,7,0.005,68 °F",
        "Q m3/h;D1, mm;D0 (mm);N;r (µm);T\n18;70,3;15;7;5.000;20",
        "Débit volumique (L/s);Diamètre du tuyau;Hole diameter D0;Nombre de trous;r;ρ;μ [cP]\n"
        "5;0,0703;0,015;7;0,005;998,2061;1,0016",
        "Q,D1,D0,N,r,rho,nu,T,fluid\n0.005,0.0703,0.015,7,0.005,998.2061,1.0034e-6,hot,my brew",
    ],
)
def test_ordinary_files_give_the_same_number(file, text, encoding):
    if encoding == "cp1252" and "ρ" in text:
        text = text.replace("ρ", "rho").replace("μ", "mu")
    assert list(grids(file(text, encoding))["dP [Pa]"]) == [GRID_LOSS]


@pytest.mark.parametrize(
    "kind", ["ods:calc8", "xls:MS Excel 97", "xlsm:Calc MS Excel 2007 VBA XML", "xlsx:Calc MS Excel 2007 XML"]
)
def test_workbooks_saved_by_libreoffice_with_an_error_in_an_optional_cell(plain_calc, tmp_path, kind):
    suffix, name = kind.split(":")
    plain_calc.open()
    plain_calc.set({"B3:I5": [[*HEADER, "P"], [*ROW, "=101000+325"], [*ROW, "=1/0"]]})
    plain_calc.save(path := tmp_path / f"in.{suffix}", name)
    results = grids(path)
    assert (
        results["dP [Pa]"][0] == GRID_LOSS and results["status"][1] == "error: P = '#DIV/0!' is not a number (cell I5)"
    )
    path.write_bytes(path.read_bytes()[:3000])
    assert "damaged" in refusal(grids, path)


def test_sheets(file):
    assert list(grids(file({"Notes": [["Flow"], ["see Data"]], "Data": [HEADER, list(map(str, ROW))]}))["dP [Pa]"]) == [
        GRID_LOSS
    ]
    both = file({"Old": [HEADER, ["A", 0, *ROW[2:]]], "New": [HEADER, ROW]})
    assert "--sheet: 'Old', 'New'" in refusal(grids, both)
    assert list(grids(both, sheet="new")["dP [Pa]"]) == [GRID_LOSS]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (
            CLEAN.replace("D1 [mm]", "Innen [mm]"),
            "no column gives D1 (Pipe bore [m]; or give a0 and b0); it may be column C ('Innen [mm]')",
        ),
        (CLEAN.replace("m3/h", "kg/m3"), "header B1, for Q: 'kg/m3' cannot be converted"),
        ("Q,D1,D0,N,r,T\nkg/m3,,,,,\n1,1,0.1,1,0,20", "'kg/m3' cannot be converted"),
        (CLEAN.replace(",T", ",x"), "or give T"),
        (CLEAN + '"B,1\nC,2\n', "row 3 opens a quote"),
        (CLEAN + "x" * 100_001, "100,000 characters"),
        (CLEAN + "," * 20_001, "20,000 columns"),
        ("", "no header row"),
        ("PK\x03\x04 broken", "damaged"),
        ([HEADER, ["A", "=0.005*1", *ROW[2:]]], "cell B2 holds a formula without a stored value"),
    ],
    ids=lambda value: str(value)[-25:],
)
def test_refused_tables(file, content, reason):
    assert reason in refusal(grids, file(content))


def test_a_huge_part_is_refused_before_it_is_read(file, monkeypatch):
    with zipfile.ZipFile(path := file([HEADER, ROW]), "a", zipfile.ZIP_DEFLATED) as package:
        package.writestr("padding", bytes(2_000_000))
    monkeypatch.setitem(LIMITS, "bytes, unpacked", 1_000_000)
    assert "unpacked" in refusal(grids, path)


def test_ambiguous_numbers_are_never_guessed(file):
    path = file("Q [L/h];D1 [mm];D0 [mm];N;r [mm];T\n1,250;70;15;7;5;20\n1.250;70;15;7;5;20\n1250;70;15;7;5;20")
    status = grids(path)["status"]
    assert "may be 1.25 or 1250 (cell A2)" in status[0] and "(cell A3)" in status[1] and status[2] == "ok"
    losses = grids(path, decimal=",")["dP [Pa]"]
    assert losses[0] < losses[1] == losses[2]


def test_a_bad_row_fails_alone(file):
    rows = [["grid_rounded", *ROW], ["grid", *ROW], ["grid_bevelled", *ROW], ["grid_rounded", "A", True, *ROW[2:]]]
    rows += [["grid_rounded", "A", datetime.date(2020, 1, 1), *ROW[2:]], ["grid_rounded", *ROW[:-1], 120]]
    report = workbooks.table(file([["model", *HEADER], *rows]))
    reasons = ["ok", "unknown model 'grid'", "no column gives l", "(cell C5)", "a date", "boiling"]
    assert all(reason in status for reason, status in zip(reasons, report.results["status"], strict=True))
    assert np.isnan(report.results["dP [Pa]"][1:]).all() and (report.ok, report.errors) == (1, 5)
    assert "more fields" in grids(file(CLEAN.replace("70.3", "70,3")))["status"][0]


def test_headers_that_only_look_like_inputs(file):
    report = workbooks.table(file('Q,D2 ",D1 [mm],D/1,C,T\n0.005,2.767717,35,9,130,20'), model="orifice_sharp")
    assert report.results["dP [Pa]"] == approx([26147.16], rel=0.01)
    assert [question[:16] for question in report.questions] == ["column D ('D/1')"]  # C is one of the model's results
    assert "columns that are not inputs: 'D/1', 'C'" in report.notes


def test_constants_and_outputs(file):
    path = file("Q\n0,005\n")
    done = cli(
        "table",
        path,
        "D1=70.3mm",
        "--model",
        "grid_rounded",
        "D0=15mm",
        "--outputs",
        "dp [bar],Re0",
        "N=7",
        "r=5mm",
        "T=20",
    )
    assert done.out.splitlines()[0] == "Q,dP [bar],Re0,status"
    assert float(done.out.splitlines()[1].split(",")[1]) * 1e5 == GRID_LOSS
    assert "both as a column and as a constant" in refusal(grids, file(CLEAN), T=30)
    assert "unknown input 'Temp'" in refusal(grids, file(CLEAN), Temp=30)


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
@pytest.mark.parametrize("outputs", [None, ["K", "dP"], ["dH", "w"]])
def test_running_on_its_own_output(file, tmp_path, suffix, outputs):
    first, second = tmp_path / f"first{suffix}", tmp_path / "second.csv"
    workbooks.table(file("tag;status;Q;D;K\n=x;open;0,01;0,1;2\n"), first, model="fitting_k", outputs=outputs, T=20)
    if outputs == ["dH", "w"]:  # these could be the user's own, unless they are asked for again
        again = workbooks.table(first, second, model="fitting_k", outputs=outputs, T=20)
        assert "an earlier run's results are replaced: dH [m], w [m/s], status" in again.notes
        return
    workbooks.table(first, second, model="fitting_k", rho=500, nu=1e-6)
    header, row = read_text(second.read_bytes(), header_score).cells_in(np.arange(2)).tolist()
    assert header == ["tag", "status", "Q", "D", "K", "dP [Pa]", "dH [m]", "Wh [W]", "K", "status"]
    assert row[:2] == ["=x", "open"] and float(row[5].replace(",", ".")) == approx(500 * (4 / np.pi) ** 2)


def test_the_ready_table_is_a_valid_input():
    report = workbooks.table(READY / "cases.xlsx")
    assert report.results["dP [Pa]"][0] == GRID_LOSS and (report.ok, report.errors) == (6, 0)


def test_csv_output_is_written_like_the_input(file, tmp_path):
    grids(DATA / "grilles_fr.csv", out := tmp_path / "out.csv")
    lines = out.read_bytes().decode("utf-8").split("\r\n")
    assert lines[0].startswith("\ufeffRepère;Q (m³/h);") and lines[1].startswith("Grille n°1;18;70,3;15;7;5;20;5191,35")
    assert lines[4].startswith("'=Secours;1 250,5;")
    grids(file("sep=;\n" + FRENCH.replace("A;", "é;"), "cp1252"), out)
    assert out.read_bytes().startswith(b"sep=;\r\ntag;") and b"\r\n\xe9;18;70,3" in out.read_bytes()


def test_xlsx_output(file, tmp_path):
    text = "tag;code;cost;Q;D1;D0;N;r;T\n=Secours;007;12,5;0,005;0,0703;0,015;7;0,005;20\n#N/A;1,10;3;x;1;1;1;1;1"
    grids(file(text), out := tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(out).active
    assert [(cell.value, cell.data_type) for cell in sheet[2][:4]] == [
        ("=Secours", "s"),
        ("007", "s"),
        (12.5, "n"),
        (0.005, "n"),
    ]
    assert (sheet["J2"].value, sheet["J2"].number_format, sheet["J3"].value, sheet["A3"].data_type) == (
        GRID_LOSS,
        "0.0",
        None,
        "s",
    )
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", "A1:N3")
    assert [str(rules.sqref) for rules in sheet.conditional_formatting] == ["N2:N3"]


def test_names_that_start_with_a_figure_and_long_codes_stay_as_typed(file, tmp_path):
    path = file("id;Q;D;style;T\n1234567890123456;0,5 L/s;1-1/2 in sch 40;3-way run;20")
    assert workbooks.table(path, tmp_path / "out.xlsx", model="valve_plug").ok == 1
    row = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.values)[1]
    assert row[:4] == ("1234567890123456", "0.5 L/s", "1-1/2 in sch 40", "3-way run")


def test_the_input_is_never_overwritten(file, tmp_path):
    os.link(path := file(CLEAN), link := tmp_path / "link.csv")
    assert all("never overwritten" in refusal(grids, path, same) for same in (path, link))
    with path.open() as stream:
        command = [sys.executable, "-m", "headcalc_addin", "table", "-", "--model", "grid_rounded"]
        assert subprocess.run([*command, "-o", path], stdin=stream, capture_output=True).returncode == 2
    assert path.read_text() == CLEAN
    piped = subprocess.run(command, input=CLEAN, capture_output=True, text=True)
    assert ",5191.35" in piped.stdout and "%|" not in piped.stderr


def test_an_interrupted_or_locked_output_leaves_the_old_file(file, tmp_path, monkeypatch):
    path, out = file(CLEAN), file("old", name="out.csv")

    def interrupted(stream, *_):
        stream.write("half")
        raise KeyboardInterrupt

    def locked(*_):
        raise PermissionError

    with monkeypatch.context() as patch:
        patch.setattr(csv_output, "_write", interrupted)
        assert cli("table", path, "--model", "grid_rounded", "-o", out).code == 130
    monkeypatch.setattr(os, "replace", locked)  # as Windows does while Excel has the file
    assert "open in Excel" in refusal(grids, path, out)
    assert out.read_text() == "old" and sorted(tmp_path.iterdir()) == [path, out]


@given(st.text("=+-@' \t1.a", max_size=6))
def test_guarded_text_is_no_formula_and_reads_back(text):
    written = guarded(text)
    assert not written.lstrip().startswith(("=", "@")) and _unguarded(written) == text


@given(st.data(), st.sampled_from(list(MODELS.values())), st.sampled_from(["{}", " {} ", "{} [{}]", "{}({})"]))
def test_every_way_to_write_a_header_finds_its_input_and_no_other(data, model, form):
    specs = data.draw(st.permutations(list(model.inputs.values())))
    spellings = [[one.name, one.name.swapcase(), one.label, translate(one.label, "fr").upper()] for one in specs]
    headers = [
        form.format(data.draw(st.sampled_from(names)), one.unit) for names, one in zip(spellings, specs, strict=True)
    ]
    table = table_in_range([headers, [1] * len(headers)])
    found = [
        [source.column.header for source in sources_of(table, table.columns, spec, model.inputs)] for spec in specs
    ]
    assert found == [[header.strip()] for header in headers]


@given(st.text(max_size=30))
def test_any_header_is_survived(header):
    assert header_score([header]) in (0, 1)


@pytest.mark.parametrize(
    ("headers", "cells", "rho"),
    [
        ("Fluid,Gas gravity,Viscosity (cP)", "natural gas,0.6,0.011", 0.7367),
        ("Molecular weight (kg/kmol),Z factor,Viscosity (cP)", "41.4,0.973,0.011", 1.7995),
        ("Fluid,Viscosity (cP)", "carbon monoxide,0.011", 1.1852),
        ("Fluid", '"gas, MW 28, 0.011 cP"', 1.1842),
    ],
)
def test_gases_by_their_data_sheets(tmp_path, headers, cells, rho):
    """P MW / Z R T, where natural gas has a Z of 0.9977."""
    (path := tmp_path / "a.csv").write_text(f"Q,D,T,{headers}\n0.05,0.1,15,{cells}\n")
    results = workbooks.table(path, model="exit_sharp", outputs=["rho", "mu"]).results
    assert [column[0] for column in results.values()] == [approx(rho, rel=1e-3), approx(1.1e-5), "ok"]
