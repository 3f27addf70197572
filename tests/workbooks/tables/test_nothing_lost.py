"""The user's own columns, their own workbook back, and the way back from `fill`."""

import datetime
import os
import shutil
import signal
import subprocess
import sys
import time

import openpyxl
import pytest
import xlsxwriter
from pytest import approx

import headcalc_workbooks as workbooks
from support import DATA, GRID_LOSS, assert_follows_the_schema, cli, refusal, stored
from user_files import HEADER, LINE, LINE_HEADER, LOSSES, PIPES, as_book, as_text, beside, parts


def run(source, target=None, **options):
    return workbooks.table(source, target, model="pipe_circular", **options)


def written(tmp_path, data, name="in.xlsx"):
    (tmp_path / name).write_bytes(data)
    return tmp_path / name


def rows_of(path, **options):
    return [list(row) for row in openpyxl.load_workbook(path, **options).worksheets[0].values]


def test_own_columns_that_look_like_results_are_kept(tmp_path):
    rows = [[*HEADER, "V [m/s]", "Re", "status"], *beside(PIPES, 1.22, 124000, "ok")]
    run(written(tmp_path, as_text(rows), "in.csv"), tmp_path / "out.xlsx")
    assert [row[:9] for row in rows_of(tmp_path / "out.xlsx")] == rows


def test_every_kind_of_cell_comes_through_and_one_line_says_what_does_not(tmp_path):
    own = [0.15, datetime.datetime(2024, 5, 1, 8, 30), True, " <a> & b "]
    rows = [["Calc 123 rev C"], [*HEADER, "Margin", "Date", "Done", "Text"], *beside(PIPES, *own)]
    source = written(tmp_path, as_book(rows, formats={"G3:G5": "0%"}, sheets={"Cover": [["Checked: JS"]]}))
    notes = run(source, out := tmp_path / "out.xlsx").notes
    assert_follows_the_schema(out)
    assert [row[:10] for row in rows_of(out)] == rows[1:]
    assert openpyxl.load_workbook(out).active["G2"].number_format.endswith("%")
    (left_out,) = [note for note in notes if note.startswith("left out")]
    assert "'Cover'" in left_out and "titles" in left_out and "--keep" in left_out


def own_workbook(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Pipes")
        sheet.merge_range("A1:G1", "Calc 123 rev C", book.add_format({"bold": True}))
        sheet.write_row("A3", [*HEADER, "Check"], book.add_format({"bg_color": "#FFCC00"}))
        for number, row in enumerate(PIPES, 4):
            sheet.write_row(f"A{number}", row)
            sheet.write_formula(f"G{number}", f"=B{number}-36", None, row[1] - 36)
        sheet.write_formula("D7", "=SUM(D4:D6)", None, 54)
        sheet.write("A7", "Total")
        sheet.write_comment("B4", "from the datasheet")
        sheet.set_column("A:H", 14)
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=Pipes!$B$4:$B$6"})
        sheet.insert_chart("A10", chart)
        book.add_worksheet("Cover").write("A1", "Checked: JS")
    return path


def test_a_formula_whose_value_is_0_stays_0(tmp_path):
    done = cli("table", own_workbook(tmp_path / "in.xlsx"), "--model", "pipe_circular")
    assert [row.split(",")[6] for row in done.out.splitlines()] == ["Check", "0", "-18", "-27"]


def test_keep(plain_calc, tmp_path):
    source, out = own_workbook(tmp_path / "in.xlsx"), tmp_path / "out.xlsx"
    assert cli("table", source, "--model", "pipe_circular", "--keep", "-o", out).code == 0
    before, after = parts(source), parts(out)
    assert list(before) == list(after)
    changed = {name for name in before if before[name] != after[name]}
    assert changed == {"xl/worksheets/sheet1.xml", "xl/styles.xml", "xl/workbook.xml"}
    assert_follows_the_schema(out)
    for data_only in (False, True):
        assert [row[:7] for row in rows_of(out, data_only=data_only)] == rows_of(source, data_only=data_only)
    sheet = openpyxl.load_workbook(out).active
    assert (sheet["H3"].value, sheet["H3"].fill.fgColor.rgb, sheet["L4"].value) == ("dP [Pa]", "FFFFCC00", "ok")

    plain_calc.open(out)
    plain_calc.set({"D4": 44})
    assert plain_calc.get("D7") == [64] and plain_calc.get("H4", "H5", "H6") == LOSSES

    run(out, again := tmp_path / "again.xlsx", keep=True, units="metric")
    assert rows_of(again)[2][7:] == ["dP [bar]", "dH [m]", "Wh [kW]", "K", "status"]


@pytest.mark.parametrize(
    ("data", "first"),
    [
        (as_book([HEADER, *PIPES], cells={"H2": "a note"}), "I2"),
        (as_book(zip(HEADER, *PIPES, strict=True)), "B7"),
        (as_book([HEADER, *PIPES], merge=["G1:H2"]), "I2"),
    ],
)
def test_keep_writes_over_nothing(tmp_path, data, first):
    run(source := written(tmp_path, data), out := tmp_path / "out.xlsx", keep=True)
    old, new = (openpyxl.load_workbook(path).active for path in (source, out))
    assert all(new[cell.coordinate].value == cell.value for row in old for cell in row if cell.value is not None)
    assert new[first].value == approx(4801.87)


def test_keep_keeps_macros_and_refuses_what_it_cannot_keep(tmp_path):
    import pyopenvba

    blank = os.path.join(os.path.dirname(pyopenvba.__file__), "_templates", "blank_files", "blank_workbook.xlsm")
    book = openpyxl.load_workbook(blank, keep_vba=True)
    for row in [HEADER, *PIPES]:
        book.active.append(row)
    book.save(source := tmp_path / "in.xlsm")
    book.vba_archive.close()
    run(source, out := tmp_path / "out.xlsm", keep=True)
    assert parts(out)["xl/vbaProject.bin"] == parts(source)["xl/vbaProject.bin"]
    assert "must end in .xlsm" in refusal(run, source, tmp_path / "out.xlsx", keep=True)
    assert "needs an .xlsx" in refusal(run, DATA / "cases.csv", tmp_path / "out.xlsx", keep=True)
    assert "add -o" in refusal(run, source, keep=True)


def test_a_read_only_output_is_not_replaced(tmp_path):
    (out := written(tmp_path, b"signed", "out.csv")).chmod(0o444)
    assert "read-only" in refusal(workbooks.table, DATA / "cases.csv", out) and out.read_bytes() == b"signed"


@pytest.mark.sample(1)
@pytest.mark.parametrize(("lang", "portable"), [("en", False), ("fr", True)])
def test_the_way_back_from_fill(tmp_path, lang, portable):
    filled = workbooks.fill(DATA / "cases.csv", sheets := tmp_path / "sheets.xlsx", lang=lang, portable=portable)
    back = workbooks.table(sheets, tmp_path / "back.xlsx")
    assert (back.results["dP [Pa]"], back.ok) == (approx(filled.results["dP [Pa]"]), 5)
    header, first, *_ = rows_of(tmp_path / "back.xlsx")
    assert [dict(zip(header, first, strict=True))[name] for name in ("tag", "model", "N")] == [
        "G-101",
        "grid_rounded",
        7,
    ]


@pytest.mark.sample(0)
def test_several_sheets_of_any_release_and_one_that_was_edited(tmp_path):
    new = workbooks.template("pipe_circular", tmp_path / "new.xlsx", Q="2 t/h", fluid="air", T="68 °F", P="7 barg")
    done = cli("table", new, shutil.copy(DATA / "format_1.xlsx", tmp_path))
    assert "6 ok" in done.err
    losses = [float(row.split(",")[-5]) for row in done.out.splitlines()[1:]]
    assert losses == approx(
        [stored(new, "out_dP"), *(row[2] for row in rows_of(DATA / "format_1.xlsx", data_only=True)[1:])]
    )

    book = openpyxl.load_workbook(workbooks.template("grid_rounded", tmp_path / "a.xlsx"), data_only=True)
    assert workbooks.table(tmp_path / "a.xlsx").results["dP [Pa]"][0] == GRID_LOSS
    book.active[next(book.defined_names["in_Q"].destinations)[1]] = 0.004
    book.save(tmp_path / "edited.xlsx")
    assert "does not follow from its inputs" in workbooks.table(tmp_path / "edited.xlsx").results["status"][0]


@pytest.mark.sample(0)
@pytest.mark.parametrize("portable", [False, True])
def test_a_doubt_stays_on_a_sheet_until_it_is_cleared(calc, tmp_path, portable):
    source = written(tmp_path, as_text([[*LINE_HEADER, "Kv"], LINE[0], [*LINE[1], 5]]), "line.csv")
    workbooks.line(source, path := tmp_path / "line.xlsx", Q=0.01, T=20, portable=portable)
    calc.open(path)
    calc.recalculate()
    assert "('Kv') is not used" in calc.get("out_status")[0]
    calc.set({"B2": None})
    assert calc.get("out_status") == ["ok"]

    source.write_bytes(as_text([[*HEADER, "Kv"], [*PIPES[0], 5]]))
    workbooks.fill(source, path, model="pipe_circular", portable=portable)
    assert "('Kv') is not used" in rows_of(path, data_only=True)[1][6]


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_prints_no_traceback():
    def listen():  # a job in the background ignores the signal
        signal.signal(signal.SIGINT, signal.default_int_handler)

    for delay in (0.3, 0.5, 1.5):
        command = [sys.executable, "-m", "headcalc_addin", "table", "-", "--model", "pipe_circular"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, preexec_fn=listen) as process:
            time.sleep(delay)
            process.send_signal(signal.SIGINT)
            assert (process.wait(30) in (130, -signal.SIGINT), process.stderr.read()) == (True, b"")
