"""HeadCalc.xlsx, and its names as they are stored, against the limits that Excel is known to have."""

import re
import zipfile

import openpyxl
import pytest
from pyopenvba.formula._prefixes import in_file
from pyopenvba.formula._spell import spelled

from headcalc_addin.functions import FUNCTIONS
from lambda_engines import IronCalc
from support import READY, assert_follows_the_schema, cli

TEXT = re.compile(r'"(?:[^"]|"")*"')


@pytest.fixture(scope="module")
def names(lambda_workbook):
    return openpyxl.load_workbook(lambda_workbook).defined_names


def calls(formula):
    """Each call's function, number of arguments and depth."""
    open_calls = []
    for piece in re.findall(r"[\w.]*\(|[),]", re.sub(r"\{.*?\}", "0", TEXT.sub("0", formula))):
        if piece == ",":
            open_calls[-1][1] += 1
        elif piece == ")":
            yield *open_calls.pop(), len(open_calls) + 1
        else:
            open_calls.append([piece[:-1], 1])


@pytest.mark.sample(0)
def test_every_name_is_within_excels_limits(names):
    most_arguments = {"_xlfn.LET": 2 * 126 + 1, "_xlfn.LAMBDA": 253 + 1}
    for name, defined in names.items():
        formula = defined.attr_text
        assert len(name) <= 255 and len(defined.comment or "") <= 255 and len(formula) <= 7992, name
        assert all(len(text) - 2 <= 255 for text in TEXT.findall(formula)), name
        for function, count, depth in calls(formula):
            assert count <= most_arguments.get(function, 254) and depth <= 64, name
        local = set(re.findall(r"_xl(?:pm|op)\.([\w.]+)", TEXT.sub("", formula)))
        assert not any(re.fullmatch(r"[A-Za-z]{1,3}\d+|.*\..*", one) for one in local), name
        assert len({one.lower() for one in local}) == len(local), name


class NoSheets:
    home = "Sheet1"
    sheet = defined = table = here = staticmethod(lambda *_: None)
    remembered = staticmethod(lambda name: name)


@pytest.mark.sample(0)
def test_a_model_of_excel_accepts_each_name_and_stores_it_so(names):
    """pyOpenVBA's rules for entering and storing a formula, which its author measured in Excel."""
    for name, defined in names.items():
        typed = "=" + re.sub(r"_xl(fn|pm)\.", "", re.sub(r"_xlop\.(\w+)", r"[\1]", defined.attr_text))
        assert in_file(typed) == "=" + defined.attr_text, name
        assert len(in_file(spelled(typed, NoSheets(), whole=True, at=True))) <= 7992, name


def test_the_functions_show_with_their_arguments_and_help(names):
    visible = {name: defined for name, defined in names.items() if not defined.hidden}
    assert set(FUNCTIONS) - set(visible) == {"HC_SOLVE", "HC_TABLE", "HC_LINE", "HC_LINE_FLOW", "HC_NETWORK"}
    assert all(re.match(r"_hc\d+_\d+_\d+\.", name) for name in set(names) - set(visible))
    for name, defined in visible.items():
        declared = re.findall(r"_xl(?:pm|op)\.(\w+)", defined.attr_text.partition("_xlfn.LET")[0])
        assert [one.replace("_", "") for one in declared] == [
            one.name.replace("_", "") for one in FUNCTIONS[name].arguments
        ]
        assert defined.comment == FUNCTIONS[name].help


@pytest.mark.sample(0)
def test_the_sheet_checks_itself(lambda_workbook):
    assert openpyxl.load_workbook(lambda_workbook, data_only=True).active["B6"].value.startswith("NOT RUN")
    assert_follows_the_schema(lambda_workbook)
    engine = IronCalc(lambda_workbook)
    engine.calculate()
    assert engine.get(6, 2) == "PASS"
    engine.set(9, 4, 5200)
    engine.calculate()
    assert engine.get(6, 2).startswith("FAIL")


@pytest.mark.sample(0)
def test_the_sheet_tries_a_status_of_over_255_characters(lambda_workbook):
    engine = IronCalc(lambda_workbook)
    rows = [row for row in openpyxl.load_workbook(lambda_workbook).active if "long status" in str(row[0].value)]
    for row in rows:
        formula = re.sub(r"_xl(fn|pm)\.", "", row[2].value.text)
        engine.set(row[0].row, 3, re.sub(r"^=RIGHT\((.*),\d+\)$", r"=LEN(\1)", formula))
    engine.calculate()
    assert [engine.get(row[0].row, 3) > 255 for row in rows] == [True] * 3


@pytest.mark.sample(0)
def test_the_removal_of_hidden_names_is_named_and_cured(lambda_workbook, tmp_path):
    """A stand-in for Excel's Document Inspector."""
    with zipfile.ZipFile(lambda_workbook) as old, zipfile.ZipFile(bare := tmp_path / "bare.xlsx", "w") as new:
        for part in old.namelist():
            new.writestr(part, re.sub(rb'<definedName [^>]*hidden="1"[^>]*>[^<]*</definedName>', b"", old.read(part)))
    engine = IronCalc(bare)
    engine.calculate()
    assert "Document Inspector: run 'headcalc embed'" in engine.get(6, 2) and engine.get(9, 3) == "#NAME?"
    cli("embed", bare, "-o", cured := tmp_path / "cured.xlsx")
    engine = IronCalc(cured)
    engine.calculate()
    assert engine.get(6, 2) == "PASS"


def test_the_ready_workbook_is_up_to_date(names):
    """Figures are left out: the last digit of a chart's coefficient depends on the processor."""
    ready = openpyxl.load_workbook(READY / "HeadCalc.xlsx").defined_names

    def without_figures(defined_names):
        return {name: re.sub(r"-?[\d.]+(E[-+]\d+)?", "0", one.attr_text) for name, one in defined_names.items()}

    assert without_figures(ready) == without_figures(names), "run docs/generate.py"
