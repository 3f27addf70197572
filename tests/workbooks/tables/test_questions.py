"""What is not understood is asked, what is plain to a person is read, and one step answers a question."""

import csv
import io
import json
import random
import shlex

import openpyxl
import pytest
from pytest import approx

import headcalc_workbooks as workbooks
from headcalc_addin import udfs
from support import DATA, assert_follows_the_schema, cli, refusal
from user_files import HEADER, LINE, LINE_HEADER, LINE_TOTALS, LOSSES, PIPES, as_book, as_text, beside, swap

LAYOUTS = {case["file"]: case for case in json.loads((DATA / "layouts.json").read_text("utf-8"))}
PUMPED_LINE = [
    ["model", "D [mm]", "L [m]", "roughness [mm]", "rise [m]"],
    ["pump"],
    ["pipe_circular", 52.5, 80, 0.045, 5],
]
HANGERS = [[*HEADER, "Hangers"], *beside(PIPES, 6)]
OK = ["ok"] * 3


def pipes(path, **options):
    results = workbooks.table(path, model="pipe_circular", **options).results
    return list(results["dP [Pa]"]), list(results["status"])


def line(path, **more):
    return workbooks.line(path, **{"Q": "36 m3/h", "T": 20, "P": "4 bar"} | more)


def pasted(done, without=""):
    """The run of the command that another run ends with."""
    words = shlex.shlex(done.err.splitlines()[-1].replace(without, ""), posix=True)
    words.whitespace_split, words.escape = True, ""  # Windows' paths have backslashes
    name, *arguments = words
    assert name == "headcalc"
    return cli(*arguments)


def answers_of(done, is_line):
    """For each case, its loss or the line's head, and whether it is ok."""
    if not done.out:
        return []
    if is_line:
        totals = json.loads(done.out)
        return [(totals["H"], totals["status"] == "ok")]
    return [(float(row["dP [Pa]"] or "nan"), row["status"] == "ok") for row in csv.DictReader(io.StringIO(done.out))]


@pytest.mark.sample(30)
@pytest.mark.parametrize("name", LAYOUTS)
def test_no_layout_is_wrong_and_ok_nor_is_the_command_that_it_proposes(file, tmp_path, monkeypatch, name):
    """Where `right` is null, the sheet does not say enough for any number to be signed."""
    case, how = LAYOUTS[name], LAYOUTS[name].get("how", {})
    rows = [[*row, *[None] * 9][: max(map(len, case["rows"]))] for row in case["rows"]]
    book = as_book(case["rows"], how.get("merge", ()), hidden=how.get("hide", ()), struck=how.get("strike", ()))
    file(as_text(rows, separator=how.get("sep", ",")) if name.endswith(".csv") else book, name)
    file(PUMPED_LINE, "pump_line.csv")
    monkeypatch.chdir(tmp_path)
    is_line = case["command"].startswith("line")
    first = cli(*shlex.split(case["command"].format(name)), *["--json"] * is_line)
    for done in [first, *([pasted(first)] if first.err.splitlines()[-1].startswith("headcalc ") else [])]:
        found = answers_of(done, is_line)
        signed = [value for value, is_ok in found if is_ok]
        if case["ok"] or (case["right"] and found and len(signed) == len(found)):
            assert sorted(signed) == approx(sorted(case["right"]), rel=4e-3)
        elif case["right"]:
            assert all(value in [approx(right, rel=4e-3) for right in case["right"]] for value in signed)
        else:
            assert not found or len(signed) < len(found)


def random_word(rng):
    return "".join(rng.choice("bgjkqvwxz") + rng.choice("aeiouy") for _ in range(3)).title()


def add_something(rng, rows, is_line):
    """Change a clean table. Returns the word that a question must name, and the answer that settles it."""
    word, figures = random_word(rng), [round(rng.uniform(2, 900), rng.randrange(3)) for _ in rows]
    unit = rng.choice(["m", "mm", "bar", "m3/h", "°F"])
    kind = rng.choice(["column", "column with a unit", "header word", "upper header", "heading", "row", "title"])
    if kind.startswith("column"):
        header, at = f"{word} ({unit})" if "unit" in kind else word, rng.randint(1, len(rows[0]))
        for row, cell in zip(rows, [header, *figures], strict=False):
            row.insert(at, cell)
        return word, {word: ""}
    if kind in ("header word", "upper header"):
        at = rng.choice([at for at, header in enumerate(rows[0]) if header.endswith(("]", ")"))])
        if kind == "header word":
            rows[0][at] = f"{word} {rows[0][at]}"
        else:
            rows.insert(0, swap([None] * len(rows[0]), at, word))
        return word, {f"column {chr(ord('A') + at)}": "keep"}
    blanks = [None] * (len(rows[0]) - 2)
    if kind == "title":
        rows[:0] = [[word, figures[0], *blanks], []]
        return word, {"row 1": ""}
    if kind == "row":
        rows += [[], [word, *blanks, figures[0]]]
        return word, {f"row {len(rows)}": ""}
    at = rng.randrange(1, len(rows))
    rows.insert(at, [word if is_line and rng.random() < 0.5 else f"{word} {figures[0] + 1000:g} {unit}"])
    return word, {f"row {at + 1}": ""}


@pytest.mark.sample(1)
@pytest.mark.parametrize("first_seed", range(0, 100, 20))
@pytest.mark.parametrize("is_line", [False, True])
def test_a_random_addition_changes_no_number_and_is_named_until_it_is_set_aside(file, is_line, first_seed):
    def run(path, **options):
        if is_line:
            result = line(path, **options)
            return [result.dP, result.H], [result.status]
        return pipes(path, **options)

    for seed in range(first_seed, first_seed + 20):
        rng = random.Random(seed)
        rows = [list(row) for row in ([LINE_HEADER, *LINE] if is_line else [HEADER, *PIPES])]
        word, answer = add_something(rng, rows, is_line)
        path = file(as_book(rows) if seed % 2 else rows)
        numbers, statuses = run(path)
        assert numbers == (LINE_TOTALS if is_line else LOSSES), rows
        assert any(status.startswith("warning") and word in status for status in statuses), rows
        settled = run(path, **({"columns": answer} if seed % 3 else {"ignore_rest": True}))
        assert settled == (approx(numbers), ["ok"] * len(statuses)), rows


@pytest.mark.sample(0)
def test_a_table_reads_alike_in_any_encoding_separator_and_case(file):
    for seed in range(30):
        rng = random.Random(seed)
        rows = [["Repère", "Débit (m³/h)", "Diamètre intérieur (mm)", "Longueur (m)", "Rugosité (mm)", "Temp (°C)"]]
        rows += map(list, PIPES)
        word, _ = add_something(rng, rows, is_line=False)
        expected = [word in status for status in pipes(file(rows))[1]]
        case = rng.choice([str.upper, str.lower, str.title])
        recased = [[case(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]
        encoding = rng.choice(["utf-8-sig", "utf-16", "cp1252", "cp850"])
        losses, statuses = pipes(file(as_text(recased, encoding, rng.choice(",;\t|"))))
        assert (losses, [word.lower() in status.lower() for status in statuses]) == (LOSSES, expected), recased
        assert [status != "ok" for status in statuses] == expected and any(expected), recased


@pytest.mark.parametrize(
    "headers",
    [
        "Teilstrecke|Volumenstrom [m³/h]|Innendurchmesser [mm]|Länge [m]|Rauheit [mm]|Temperatur [°C]",
        "Tramo|Caudal (m3/h)|Diámetro interior (mm)|Longitud (m)|Rugosidad (mm)|Temperatura (°C)",
        "Tratto|Portata (m3/h)|Diametro interno (mm)|Lunghezza (m)|Scabrezza (mm)|Temperatura (°C)",
    ],
)
def test_other_languages(file, headers):
    path = file([headers.split("|"), *PIPES])
    assert pipes(path) == pipes(path, T=20) == (LOSSES, OK)


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ([HEADER, PIPES[0], [*PIPES[1][:4], '"', "ditto"], [*PIPES[2][:4], "〃", "idem"]], {}),
        ([[*swap(HEADER, 2, "Diameter (mm)"), "ID (mm)"], *([*swap(row, 2, 110), row[2]] for row in PIPES)], {}),
        ([[*HEADER, "Density (kg/m3)"], *beside(PIPES, 998)], {}),
        ([[*HEADER, "From", "To", "Rev", "Line no.", "P&ID"], *beside(PIPES, "Air cooler", 12, 0, 7, "D-100")], {}),
        ([[*HEADER, "Design temp (°C)", "Test pressure (barg)", "Insulation (mm)"], *beside(PIPES, 90, 24, 30)], {}),
        ([[*HEADER, "Reynolds number", "Head loss (m)", "Budget (€)", "Duty (kW)"], *beside(PIPES, 1e5, 2, 9, 4)], {}),
        ([["Boiler 2 to EN 12828, 2024-05-01"], HEADER, *PIPES, [], ["1. See note 2.1 and sheet 3 of 4"]], {}),
        ([[*HEADER, "Total length (m)"], *beside(PIPES, 99)], {"columns": {"L [m]": "L"}}),
        ([["T = 20 °C"], HEADER, PIPES[0], swap(PIPES[1], 5, "-"), PIPES[2]], {}),
        ([["Water at 20 °C; lengths in m"], HEADER, *PIPES], {}),
    ],
)
def test_what_is_plain_to_a_person_raises_no_question(file, rows, options):
    assert pipes(file(rows), **options) == (LOSSES, OK)


def test_airflow_is_of_air(file):
    assert pipes(file([swap(HEADER, 1, "Airflow (m3/h)"), *PIPES])) == (approx([9.84, 3.80, 4.99], abs=0.005), OK)


@pytest.mark.parametrize(
    "data",
    [
        [
            [*LINE_HEADER[:7], "From EL (m)", "To EL (m)"],
            *([*row[:7], *ends] for row, ends in zip(LINE, [(), (100, 104), (), (104, 122), ()], strict=True)),
        ],
        as_book([LINE_HEADER, *(swap(row, 7, 22) for row in LINE)], ["H2:H6"]),
        as_book([LINE_HEADER, LINE[0], swap(LINE[1], 4, 52), LINE[3], LINE[2], LINE[4]], ["E3:E4"]),
        [swap(LINE_HEADER, 2, "Qty"), *LINE, ["spare", "valve_globe", "-", 102.26]],
    ],
    ids=["heights at both ends", "a merged rise", "a merged length", "a dash"],
)
def test_lines_that_are_plain_to_a_person(file, data):
    result = line(file(data))
    assert ([result.dP, result.H], result.status) == (LINE_TOTALS, "ok")


def test_heights_that_do_not_join_up_are_asked_about(file):
    rows = [[*LINE_HEADER[:7], "From EL", "To EL"], [*LINE[1][:7], 0, 4], [*LINE[3][:7], 10, 28]]
    assert "riser: by column H ('From EL') and column I ('To EL'), it starts at another" in line(file(rows)).status


@pytest.mark.parametrize("kind", ["xlsx", "ods:calc8", "xls:MS Excel 97"])
def test_a_struck_row_is_counted_until_it_is_left_out(request, file, tmp_path, kind):
    path = file(as_book([LINE_HEADER, *LINE, ["old", "valve_globe", 1, 102.26]], struck=[7]), "in.xlsx")
    if kind != "xlsx":
        calc = request.getfixturevalue("plain_calc")
        calc.open(path)
        calc.save(path := tmp_path / "saved", kind.split(":")[1])
    counted = line(path)
    assert "row 7 has A7 struck through" in counted.status and line(path, columns={"row 7": "keep"}).H == counted.H
    without = line(path, columns={"row 7": ""})
    assert ([without.dP, without.H], without.status) == (LINE_TOTALS, "ok")


@pytest.mark.sample(0)
def test_no_number_of_rows_hides_a_heading_or_a_header(file):
    rows = [HEADER, *[row for _ in range(5200) for row in (["Riser"], PIPES[0])], swap(HEADER, 1, "Q [l/s]")]
    losses, statuses = pipes(file([*rows, swap(PIPES[0], 1, 10), ["Glycol circuit"], swap(PIPES[0], 1, 10)]))
    assert losses == approx([4801.87] * 5202, rel=1e-5) and statuses[-2] == "ok" and "Glycol" in statuses[-1]


def test_one_run_lists_all_that_is_missing_and_ends_with_a_command_that_mends_it(file):
    path = file(
        [["Odcinek", "Przepływ (m3/h)", "Średnica (mm)", "Długość (m)"], *(row[:4] for row in PIPES)], "a b.csv"
    )
    first = cli("table", path, "--model", "pipe_circular", "roughness=0.045mm", "T=20")
    assert first.code == 2 and all(f"no column gives {name} " in first.err for name in "QDL")
    second = pasted(first)
    assert "3 warning" in second.err and [loss for loss, _ in answers_of(second, False)] == LOSSES
    assert "3 ok" in pasted(second, without="?").err


@pytest.mark.parametrize(
    ("header", "cells", "name"),
    [("Flow Min (m3/h)", [12, 6, 3], "Q"), ("Rura (mm)", [100, 80, 50], "D"), ("Rura (mm)", [114.3, 88.9, 60.3], "D")],
)
def test_no_hint_would_give_a_wrong_number(file, header, cells, name):
    at = "QD".index(name) + 1
    path = file([swap(HEADER, at, header), *(swap(row, at, cell) for row, cell in zip(PIPES, cells, strict=True))])
    done = cli("table", path, "--model", "pipe_circular")
    assert header in done.err and f"={name}" not in done.err and pasted(done).code == 2


def test_a_size_without_its_schedule_asks_for_that(file):
    path = file([["section", "length", "diameter_nom", "Flow (l/s)"], ["a", 16.7, 40, 1.696]])
    given = {"T": 10, "roughness": "galvanised"}
    assert "without its schedule" in workbooks.table(path, model="pipe_circular", **given).questions[0]
    assert pipes(path, schedule="EN 10255", **given) == ([approx(9142, rel=1e-3)], ["ok"])


def test_a_question_changes_no_exit_status_and_answers_are_kept_in_a_file(file):
    command = ["table", file(HANGERS), "--model", "pipe_circular", "--strict"]
    asked = cli(*command)
    assert (asked.code, asked.err.splitlines()[-1].endswith('--column "Hangers=?"')) == (0, True)
    assert pasted(asked).err == asked.err
    answers = file([["header", "meaning"], ["Hangers", None], ["Of another table", "D [mm]"]], "answers.csv")
    assert "3 ok" in cli(*command, "--columns", answers).err
    assert "never overwritten" in cli(*command, "--columns", answers, "-o", answers).err
    ignored = cli(*command, "--ignore-rest", "--explain")
    assert "3 ok" in ignored.err and "ignored by you: column G ('Hangers')" in ignored.err


def test_a_header_is_never_run_by_a_shell(file):
    done = cli("table", file([[*HEADER, '$(rm x) `y` "z"'], *beside(PIPES, 6)]), "--model", "pipe_circular")
    assert done.err.endswith('--column "column G=?"\n')


def test_the_reading(file, tmp_path):
    rows = [["Calc 12"], swap(HANGERS[0], 3, "Length"), *HANGERS[1:], ["Total", 63]]
    reading = workbooks.table(file(rows), out := tmp_path / "out.xlsx", model="pipe_circular", P="2 barg").reading
    for row in (
        ["column B", "Q [m3/h]", "Q, volume flow [m3/h]", "36 m3/h = 0.01 m³/s"],
        ["column G", "Hangers", "not used: not understood", "6"],
        ["given", "", "P, absolute pressure", "2 barg = 301325 Pa"],
        ["cell A1", "Calc 12", "not used: a remark", ""],
        ["row 6", "", "left out: a total", ""],
        ["default", "", "column D ('Length') has no unit, so it is in m", ""],
        ["default", "", "the fluid is water, as no other is named", ""],
    ):
        assert row in reading
    assert_follows_the_schema(out)
    assert [[cell or "" for cell in row] for row in openpyxl.load_workbook(out)["Reading"].values] == reading
    assert pipes(out, ignore_rest=True) == (LOSSES, OK)


def test_the_reading_of_a_refused_table_and_of_a_line_with_its_pump(file, tmp_path):
    done = cli("table", file([row[:3] for row in HANGERS]), "--model", "pipe_circular", "--explain")
    assert done.code == 2 and "102.26 mm = 0.10226 m" in done.err
    assert (
        "left out: a total"
        in cli("table", file([HEADER, *PIPES, ["Total", 63]]), "--model", "pipe_circular", "--explain").err
    )
    curve = file([["Flow (m3/h)", "Head (m)"], [0, 38.5], [40, 28.4], [80, 3.5]], "pump.csv")
    workbooks.line(file([LINE_HEADER, *LINE]), out := tmp_path / "line.xlsx", pump=curve, T=20, lang="fr")
    assert {"rise [m]", "Head (m)"} <= {row[1] for row in openpyxl.load_workbook(out)["Lecture"].values}


def test_questions_and_answers_in_cells():
    table = [[float(cell) if isinstance(cell, int) else cell for cell in row] for row in HANGERS]
    (_, status) = udfs.HC_TABLE(table, "pipe_circular", "dP")[1]
    assert "list 'Hangers' alone" in status and "--" not in status
    for columns in ([["Hangers", None], [None, None]], "Hangers", "*"):
        assert [row[1] for row in udfs.HC_TABLE(table, "pipe_circular", "dP", columns)[1:]] == OK
    assert ["column D", "L [m]", "L, length [m]", "34 m"] in udfs.HC_TABLE(table, "pipe_circular", "reading")
    assert "--" not in str([udfs.HC_TABLE([row[:3] for row in table], model) for model in ("pipe_circular", None)])

    rows = [["model", "Rura (mm)", "L", "roughness"], ["pipe_circular", 102.26, 34.0, 4.5e-5]]
    state = ("water, 20 °C", None)
    assert udfs.HC_LINE(rows, 0.01, *state, "reading")[-2][0] == "missing"
    assert udfs.HC_LINE(rows, 0.01, *state, *[None] * 5, [["Rura", "D"]]) == [[approx(4801.87, rel=1e-5)]]


@pytest.mark.sample(1)
@pytest.mark.parametrize(("lang", "portable"), [("en", False), ("fr", True)])
def test_a_question_survives_fill_and_the_way_back(file, tmp_path, lang, portable):
    workbooks.fill(
        file(HANGERS), sheets := tmp_path / "sheets.xlsx", model="pipe_circular", lang=lang, portable=portable
    )
    back = workbooks.table(sheets).results
    assert list(back["dP [Pa]"]) == LOSSES and all(
        "'Hangers'" in status and "--" not in status for status in back["status"]
    )


def test_a_table_too_wide_for_a_workbook_is_refused_before_it_is_read(file, tmp_path):
    path = file([[*HEADER, *["x"] * 16_400], [*PIPES[0], *[1] * 16_400]])
    assert "16,384 columns" in refusal(workbooks.table, path, tmp_path / "out.xlsx", model="pipe_circular")


PLAIN_DIAMETER = swap(HEADER, 2, "Diameter (mm)")
SIZED = [[*HEADER[:2], "NPS", "Schedule", *HEADER[3:]], [*PIPES[0][:2], 4, 40, *PIPES[0][3:]]]


@pytest.mark.parametrize(
    ("rows", "question"),
    [
        ([["All pipe is Sch 80"], *SIZED], "another schedule"),
        ([[*PLAIN_DIAMETER, "Pipe class"], [*PIPES[0], "SDR11"]], "another schedule"),
        ([[*PLAIN_DIAMETER, "Material"], [*PIPES[0], "copper"]], "by its outside diameter"),
        ([[*HEADER, "Material"], [*PIPES[0], "spiral duct"]], "another fluid"),
        ([swap(HEADER, 0, "Duct section"), PIPES[0]], "another fluid"),
        ([[*HEADER, "Service"], [*PIPES[0], "Toluene"]], "may name another fluid"),
        ([["LTHW 82/71"], HEADER, PIPES[0]], "temperatures that are not used"),
        ([[*HEADER, "Return length (m)"], [*PIPES[0], 30]], "is not understood"),
        ([[*HEADER, "Nb"], [*PIPES[0], 8]], "is not the bore's"),
        ([[*HEADER, "Remarks"], [*PIPES[0], "with 4 elbows"]], "a figure that is not used"),
        ([[*HEADER, "Remarks"], [*PIPES[0], "K=2.5"]], "a figure that is not used"),
        ([[*HEADER, "Remarks"], [*PIPES[0], "flow revised to 45.5"]], "a figure that is not used"),
        ([[*HEADER, "Remarks"], [*PIPES[0], "DN50 at the end"]], "a value that is not used"),
        ([["Note: SG 1.2"], HEADER, PIPES[0]], "a figure that is not used"),
        ([HEADER, swap(PIPES[0], 0, "P-2 @ 80C")], "a value that is not used"),
        ([[*SIZED[0], "Material"], [*SIZED[1], "CS XXS"]], "another schedule"),
        ([[*swap(HEADER, 2, "OD (mm)"), "Thickness (mm)", "Insulation"], [*PIPES[0], 25, "MW"]], "another thickness"),
        ([[*HEADER, "Remarks"], [*PIPES[0], "DELETED"]], "but is counted"),
    ],
)
def test_what_a_sheet_says_beside_its_figures_is_asked(file, rows, question):
    assert question in pipes(file(rows))[1][0]


@pytest.mark.parametrize(
    ("rows", "question"),
    [
        ([swap(LINE_HEADER, 6, "Total K"), *LINE], "elbows: column G ('Total K') is a total"),
        ([LINE_HEADER, swap(LINE[0], 0, "Elbows (4)"), *LINE[1:]], "a figure that is not used"),
        ([[*LINE_HEADER, "Line no"], *beside(LINE[:2], "L-1"), *beside(LINE[2:], "L-2")], "sorts the rows into groups"),
        ([[*LINE_HEADER, "branch"], [*LINE[1], 1], [*LINE[3], 2]], "sorts the rows into groups"),
        ([swap(LINE_HEADER, 7, "Static head (m)"), *LINE], "may be the whole line's"),
        ([[*LINE_HEADER[:7], "To"], [*LINE[1][:7], "EL +112.0"]], "a height, but the line has no rise"),
        ([LINE_HEADER, ["Line A"], *LINE[:2], ["Line B"], *LINE[2:]], "('Line B') is taken for a heading"),
        ([[*LINE_HEADER, "Speed (rpm)"], [None, "pump", *[None] * 6, 2400], *LINE], "('Speed (rpm)') is not"),
        (
            [swap(LINE_HEADER, 2, "Qty"), *LINE, ["spare", "valve_globe", None, 102.26]],
            "spare: column C ('Qty') is blank",
        ),
    ],
)
def test_what_may_not_add_up_to_one_line_is_asked(file, rows, question):
    assert question in line(file(rows)).status


def test_a_pump_curve_is_one_curve_and_has_places_of_its_own(file):
    def duty(curve, **options):
        return workbooks.line(file([LINE_HEADER, *LINE]), pump=file(curve, "pump.csv"), T=20, **options)

    curve = [["Q [m3/h]", "H [m]"], [0, 38.5], [20, 35.2], [40, 28.4], [60, 17.5], [80, 3.5]]
    assert "('Duty point') is taken for a heading" in duty([*curve, ["Duty point"], [35, 17]]).status
    assert "row 7 is out of the order of flows" in duty([*curve, [35, 17]]).status
    two = [[*curve[0], "Impeller (mm)"], *beside(curve[1:4], 165), *beside(curve[4:], 150)]
    assert "sorts the rows into groups" in duty(two).status
    answers = {"pump column A": "Q [m3/h]", "pump column B": "H [m]", "pump rows 7-8": ""}
    result = duty([["X", "X"], *curve[1:], ["Duty point"], [35, 17]], columns=answers)
    assert (result.Q, result.status) == (approx(0.01376, rel=5e-4), "ok")
    assert "column A ('discharge') has no unit" in refusal(duty, [["discharge", "head"], [50, 300], [150, 240]])


NO_T = [row[:5] for row in [HEADER, *PIPES]]
#: P-1 at 80 °C, and P-2 at 20 °C: by Colebrook, with CoolProp's water.
HOT_AND_COLD = approx([4237.3, 1793.44], rel=1e-3)


@pytest.mark.parametrize(
    "rows",
    [
        [*NO_T[:2], ["Temperature", 80], [], NO_T[0], NO_T[2], ["Temperature", 20]],
        [[*NO_T[0], None, "Temperature", 80], NO_T[1], [], [*NO_T[0], None, "Temperature", 20], NO_T[2]],
    ],
    ids=["under", "beside"],
)
def test_each_of_several_tables_has_its_own_parameters(file, rows):
    assert pipes(file(as_book(rows))) == (HOT_AND_COLD, ["ok", "ok"])


@pytest.mark.parametrize(
    ("rows", "question"),
    [
        (
            [["Fluid", "water"], ["Density", 998], ["Viscosity", 1, "cP"], *NO_T[:2], [], ["Fluid", "air"], *NO_T[:2]],
            "('Fluid') changes, but the density",
        ),
        (
            [["T = 20 °C; Roughness = 0.045 mm"], HEADER[:4], PIPES[0][:4], ["Material: cast iron"], PIPES[1][:4]],
            "('Material') could give roughness too",
        ),
        (
            [[*NO_T[0], "Service", "SG", "Viscosity (cP)"], [*NO_T[1], "Natural gas", 0.6, 0.011]],
            "a gas, but the density",
        ),
        ([[*HEADER, "Fluid", "Pressure (bar)"], [*PIPES[0], "air", 3]], "is taken for absolute"),
        ([["Ambient pressure", 75, "kPa"], [], [*HEADER, "Fluid"], [*PIPES[0], "air"]], "may change the result"),
        (
            [
                ["T = 20 °C; Roughness = 0.045 mm"],
                [*HEADER[:4], "Material"],
                [*PIPES[0][:4], "CS"],
                [*PIPES[1][:4], "concrete"],
            ],
            "changes, but the roughness does not",
        ),
        ([[*HEADER, "Cumulative flow (m3/h)"], [*PIPES[0], 54]], "is not understood"),
        ([HEADER, swap(PIPES[0], 0, "Hot water 80°C")], "a value that is not used"),
    ],
)
def test_a_value_that_is_overruled_is_asked_about(file, rows, question):
    assert question in pipes(file(rows))[1][-1]


def test_a_pressure_a_loss_or_a_speed_beside_a_line_is_asked_about(file):
    for remark in (["Residual pressure", 1.2, "bar"], ["Pressure drop", 35, "kPa"], ["VFD frequency", "40 Hz"]):
        assert "may change the result" in line(file([remark, [], LINE_HEADER, *LINE])).status
    assert line(file([["Design pressure", 16, "bar"], [], LINE_HEADER, *LINE])).status == "ok"
    curve = [["Pump speed", 2900, "rpm"], [], ["Q [m3/h]", "H [m]"], [0, 38.5], [40, 28.4], [80, 3.5]]
    for more, is_ok in (([], True), ([["Operating speed", 2600, "rpm"]], False)):
        duty = workbooks.line(file([LINE_HEADER, *LINE]), pump=file([*more, *curve], "pump.csv"), T=20)
        assert (duty.status == "ok") == is_ok


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize(("title", "question"), [("Fluid: air", "another density"), ("Hangers: 6", "its last run")])
def test_an_output_that_is_read_again_does_not_lose_its_title_in_silence(file, tmp_path, suffix, title, question):
    workbooks.table(file([[title], HEADER, *PIPES]), out := tmp_path / f"out{suffix}", model="pipe_circular")
    assert all(question in status for status in pipes(out)[1])


def test_nodes_that_are_letters_do_not_turn_a_table(file):
    rows = [["From", "To", "Length [m]", "Inner diameter [m]"], *([node, "Z", 34, 0.10226] for node in "ADKLPQT")]
    assert pipes(file(rows), Q="36 m3/h", T=20, roughness="0.045 mm") == (approx([4801.87] * 7), ["ok"] * 7)


def test_a_sheet_of_figures_alone_is_refused_for_its_header(file):
    rows = [["Level 1", "2 in", 5.1, 32.55], [None, "2 in", 8.3, 32.55], ["Level 2", "2 in", 1.9, 39.84]]
    assert "no header row" in refusal(pipes, file(rows))


def test_a_blank_choice_lists_the_choices(file):
    path = file(
        [["model", "D", "style"], ["valve_swing_check", "1.61 in", None], ["valve_butterfly", "1.61 in", "centric"]]
    )
    assert "style is blank (cell C2): choose from " in refusal(line, path) and "angled" in refusal(line, path)


@pytest.mark.parametrize(
    ("own", "said"),
    [
        ("flue gas,250,2,,1.03,0.5", "a gas, but the density"),
        ("air,20,8,1.204,,0.018", "the density is not that of"),
        ("air,20,8,9.5,,0.018", "ok"),
    ],
)
def test_a_gas_beside_a_density_that_is_not_its_own(tmp_path, own, said):
    header = "Q (kg/h),D (mm),Fluid,T (°C),P (bara),Density (kg/m3),SG,Viscosity (cP)"
    (path := tmp_path / "a.csv").write_text(f"{header}\n1000,50,air,20,8,,,\n1000,100,{own}\n", "utf-8")
    named, with_its_own = workbooks.table(path, model="exit_sharp").results["status"]
    assert named == "ok" and said in with_its_own
