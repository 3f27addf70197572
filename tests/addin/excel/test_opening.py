"""What the add-in's VBA does to a workbook that is opened, in pyOpenVBA's model of Excel.

The model has no links, document properties, Protected View or function wizard, so those members are stand-ins.
"""

from dataclasses import replace
from types import SimpleNamespace

import pytest
from pyopenvba.apps.excel._model import Application, Range, Workbook
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, member
from pyopenvba.interpreter._values import EMPTY, NOTHING, error

from headcalc_addin.functions import FUNCTIONS
from vba_host import Excel, into_vba

QUOTE = '"'


class Property(VBAObject):
    @member
    def Value(self):
        return "1"


class Windows(VBAObject):
    def __init__(self, count):
        self.count = count

    @member
    def Count(self):
        return self.count


@pytest.fixture
def book(monkeypatch):
    """A second workbook, the active one. `open` tells the add-in of it, and returns the cells then written."""
    book = SimpleNamespace(
        excel=Excel(),
        links=[],
        changed=[],
        properties=[],
        is_protected=False,
        protected_windows=0,
        locked=[],
        written=[],
    )

    def custom_property(_, name):
        if name not in book.properties:
            raise error(5)
        return Property()

    def link_sources(_, kind):
        if book.is_protected:
            raise error(1004)
        return into_vba(book.links) if book.links else EMPTY

    stand_ins = {
        "LinkSources": (link_sources, ("kind",)),
        "ChangeLink": (lambda _, old, new, kind: book.changed.append((old, new)), ("old", "new", "kind")),
        "CustomDocumentProperties": (custom_property, ("name",)),
    }
    for name, (function, parameters) in stand_ins.items():
        spec = MemberSpec(name, "method", function, parameters=parameters)
        monkeypatch.setitem(Workbook._vba_members, name.lower(), spec)
    names = ("Macro", "Description", "Category", "ArgumentDescriptions")
    options = MemberSpec("MacroOptions", "method", lambda *_, **__: None, parameters=names)
    monkeypatch.setitem(Application._vba_members, "macrooptions", options)
    windows = MemberSpec("ProtectedViewWindows", "property", lambda _: Windows(book.protected_windows))
    monkeypatch.setitem(Application._vba_members, "protectedviewwindows", windows)
    for name in ("formula", "formula2", "formulaarray"):
        spec = Range._vba_members[name]

        def write(cells, *arguments, setter=spec.setter):
            if cells.Address() in book.locked:
                raise error(1004)
            book.written.append(cells.Address().replace("$", ""))
            setter(cells, *arguments)

        monkeypatch.setitem(Range._vba_members, name, replace(spec, setter=write))

    def opened(**formulas):
        for where, formula in formulas.items():
            text = formula.replace('"', '""')
            kind = "FormulaArray" if "_" in where else "Formula2"
            book.excel.run(f'Range("{where.replace("_", ":")}").{kind} = "{text}"')
        book.written.clear()
        book.excel.run("ActiveWorkbook.Saved = True: host_WorkbookOpen ActiveWorkbook")
        state = (
            "Array(ActiveWorkbook.Saved, Application.EnableEvents, Application.Calculation = xlCalculationAutomatic)"
        )
        assert book.excel.value(state) == (True, True, True)
        return sorted(book.written)

    book.excel.run("Workbooks.Add")
    book.open = opened
    book.formula = lambda where: book.excel.value(f'Range("{where}").Formula2')
    return book


def test_only_links_to_headcalc_are_changed(book):
    own = book.excel.value("ThisWorkbook.FullName")
    theirs = [r"C:\Users\Ann\AppData\Roaming\Microsoft\Excel\XLSTART\HeadCalc.xlam", "https://files/HEADCALC.XLAM"]
    book.links = [r"C:\prices.xlsx", *theirs, r"C:\MyHeadCalc.xlam", r"C:\HeadCalc.xlam\other.xlam"]
    assert book.open(A1='=HC_WATER("rho",20)') == []
    assert book.changed == [(link, own) for link in theirs]


@pytest.mark.parametrize("mark", ["HeadCalc format", "HeadCalc calls"])
def test_a_workbook_that_we_wrote_is_bound_though_it_shows_no_error(book, mark):
    book.properties = [mark]
    formula = '=IFERROR(HC_WATER("rho",20),"-")'
    assert book.open(A1=formula, A2="=A1&1", B1_C1='=IFERROR(HC_WATER("all",20),0)') == ["A1", "B1:C1"]
    assert book.formula("A1") == formula and book.excel.value('Range("B1").HasArray')


def test_the_long_names_of_libreoffice_become_ours(book):
    long = 'ORG.HEADCALC.FUNCTIONS.HCPIPEBORE("DN50 (x)")&"HC_WATER("&org.headcalc.Functions.hcWater("rho",20)'
    assert book.open(A1=f"={long}") == ["A1"]
    assert book.formula("A1") == '=HC_PIPE_BORE("DN50 (x)")&"HC_WATER("&HC_WATER("rho",20)'


@pytest.mark.sample(2)
@pytest.mark.parametrize(
    "before",
    ['T[Size (")]', "T[[#This Row],[Line '#]]", "'6\" line'!A1", "'It''s \"so'!A1", "T[a']\"]", '"a""b"', "T[HC_OIL(]"],
)
def test_a_call_is_found_after_any_quote(book, before):
    formula = f'{before}&org.headcalc.Functions.hcOil(1)&"_xludf.HC_OIL("'
    assert book.excel.value(f'Rebound("{formula.replace(QUOTE, 2 * QUOTE)}")') == f'{before}&HC_OIL(1)&"_xludf.HC_OIL("'


def test_a_workbook_that_leaves_protected_view_is_bound_when_it_is_next_activated(book):
    book.links, book.is_protected = [r"C:\Ann\HeadCalc.xlam"], True
    assert book.open(A1="=1") == [] and book.changed == []
    book.is_protected = False
    book.excel.run("host_WorkbookActivate ActiveWorkbook: host_WorkbookActivate ActiveWorkbook")
    assert len(book.changed) == 1


def test_it_is_bound_again_even_if_no_refusal_was_noticed(book):
    book.protected_windows = 1
    book.open(A1="=1")
    book.links = [r"C:\Ann\HeadCalc.xlam"]
    book.excel.run("host_WorkbookActivate ActiveWorkbook")
    assert len(book.changed) == 1


def test_a_strangers_workbook_is_left_alone(book):
    formulas = {"A1": "=HC_MINE(1)", "A2": "=MY_HC_WATER(1)", "A3": '=1/0&"HC_WATER("', "A4": "=HC_WATER+1"}
    assert book.open(**formulas) == [] and book.changed == []


def test_a_workbook_with_its_own_functions_is_left_alone(book):
    book.excel.run('ActiveWorkbook.Names.Add "HC_WATER", "=LAMBDA(x,1/x)"')
    assert book.open(A1="=HC_WATER(0)") == []


def test_a_cell_that_refuses_does_not_stop_the_others(book):
    book.excel.run('Range("A1").Formula = "=HC_OIL(1)"')
    book.locked = ["$A$1"]
    assert book.open(A2="=HC_OIL(1)") == ["A2"]


def test_the_help_waits_for_the_first_workbook(book, monkeypatch):
    excel = book.excel
    described = []

    def note(_, Macro, Description, Category, ArgumentDescriptions):
        described.append((Macro.partition("!")[2], Description, list(ArgumentDescriptions.items)))

    names = ("Macro", "Description", "Category", "ArgumentDescriptions")
    monkeypatch.setitem(
        Application._vba_members, "macrooptions", MemberSpec("MacroOptions", "method", note, parameters=names)
    )
    with monkeypatch.context() as start_screen:
        nothing = MemberSpec("ActiveWorkbook", "property", lambda _: NOTHING)
        start_screen.setitem(Application._vba_members, "activeworkbook", nothing)
        excel.run("Workbook_Open")
    assert described == [] and excel.value("Workbooks.Count") == 2
    excel.run("host_WorkbookActivate ActiveWorkbook: host_WorkbookActivate ActiveWorkbook")
    assert described == [
        (name, function.help, [one.help for one in function.arguments]) for name, function in FUNCTIONS.items()
    ]
