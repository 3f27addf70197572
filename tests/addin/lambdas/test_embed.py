"""`headcalc embed`, on workbooks as Excel and LibreOffice save them."""

import io
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter
from pytest import approx

import headcalc
import headcalc_workbooks as workbooks
from lambda_engines import IronCalc
from support import DATA, GRID_LOSS, READY, assert_follows_the_schema, cli
from user_files import parts

RHO = approx(998.2061)
GRID = '{}HC_GRID_ROUNDED(A1,"70.3 mm",0.015,7,0.005,"water, 20 °C")'.format
ADDIN = "file:///C:\\Users\\Ann\\AppData\\Roaming\\Microsoft\\Excel\\XLSTART\\HeadCalc.xlam"
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
SHEET = "xl/worksheets/sheet1.xml"


def save(path, contents):
    with zipfile.ZipFile(path, "w") as package:
        for name, data in contents.items():
            package.writestr(name, data)
    return path


def add_part(contents, part, kind, xml):
    """A part that the workbook refers to. Returns the reference's id."""
    link = f"rId{100 + len(contents)}"
    contents[f"xl/{part}"] = xml.encode()
    relation = f'<Relationship Id="{link}" Type="{RELATIONS}/{kind}" Target="{part}"/></Relationships>'
    content_type = f"application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"
    override = f'<Override PartName="/xl/{part}" ContentType="{content_type}"/></Types>'
    for name, end, new in (
        ("xl/_rels/workbook.xml.rels", b"</Relationships>", relation),
        ("[Content_Types].xml", b"</Types>", override),
    ):
        contents[name] = contents[name].replace(end, new.encode())
    return link


def with_links(contents, *targets):
    references = ""
    for number, target in enumerate(targets, 1):
        book = '<externalBook r:id="rId1"><sheetNames><sheetName val="Sheet1"/></sheetNames></externalBook>'
        xml = f'<externalLink xmlns="{MAIN}" xmlns:r="{RELATIONS}">{book}</externalLink>'
        link = add_part(contents, f"externalLinks/externalLink{number}.xml", "externalLink", xml)
        references += f'<externalReference r:id="{link}"/>'
        contents[f"xl/externalLinks/_rels/externalLink{number}.xml.rels"] = (
            '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
            '<Relationship Id="rId1" '
            f'Type="{RELATIONS}/externalLinkPath" Target="{target}" TargetMode="External"/></Relationships>'
        ).encode()
    listed = f"</sheets><externalReferences>{references}</externalReferences>"
    contents["xl/workbook.xml"] = contents["xl/workbook.xml"].replace(b"</sheets>", listed.encode())
    return contents


def written(fill):
    """The parts of a workbook whose first sheet a function fills."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        fill(book, book.add_worksheet("Pipes"))
    return parts(file)


def colleagues_book(book, sheet):
    sheet.write_column("A1", [0.005, 0.0025])
    sheet.write_formula("B1", "=" + GRID("[1]!"), book.add_format({"bold": True}), 5191.35)
    sheet.write_formula("B2", '=IFERROR([1]!HC_WATER("rho",20),"[1]!HC_WATER(")', None, 998.2)
    sheet.write_dynamic_array_formula("C1:C2", '=[1]!HC_EXIT_SHARP(A1:A2,"DN50 sch 40",998,1E-6,"K")', None, 1)
    sheet.write_comment("B1", "Checked by hand")
    book.define_name("Copper", '=[1]!HC_ROUGHNESS("copper")')
    chart = book.add_chart({"type": "scatter"})
    chart.add_series({"categories": "=Pipes!$A$1:$A$2", "values": "=Pipes!$B$1:$B$2"})
    sheet.insert_chart("E2", chart)
    book.add_worksheet("Notes").write("A1", "HC_WATER(")


def embed(source, *options):
    target = source.with_name(f"embedded {source.name}")
    return cli("embed", source, "-o", target, *options), target


def computed(path):
    engine = IronCalc(path)
    engine.calculate()
    return engine


def visible_names(path):
    return {name for name, defined in openpyxl.load_workbook(path).defined_names.items() if not defined.hidden}


@pytest.mark.sample(0)
def test_a_workbook_with_a_chart_a_comment_and_links_comes_through_whole(tmp_path):
    before = with_links(written(colleagues_book), ADDIN)
    done, target = embed(save(tmp_path / "a.xlsx", before))
    assert done.code == 0 and parts(tmp_path / "a.xlsx") == before
    after = parts(target)
    assert {name for name in before if "externalLink" not in name} == set(after)
    changed = {name for name in after if after[name] != before[name]}
    assert changed == {SHEET, "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "[Content_Types].xml"}
    assert after[SHEET] == before[SHEET].replace(b">[1]!", b">").replace(b"([1]!", b"(")  # with its stored values
    assert not any(b"xternal" in data for data in after.values())
    assert visible_names(target) == {"Copper", "HC_GRID_ROUNDED", "HC_WATER", "HC_EXIT_SHARP", "HC_ROUGHNESS"}
    assert_follows_the_schema(target)

    assert b'name="Copper">HC_ROUGHNESS(' in after["xl/workbook.xml"]
    engine = computed(target)
    assert [engine.get(*cell) for cell in ((1, 2), (2, 2), (2, 3))] == [GRID_LOSS, RHO, 1]


@pytest.mark.sample(0)
def test_other_links_stay_and_keep_their_meaning(tmp_path):
    others = "[1]Sheet1!A1+[3]Sheet1!A1+'[3]My (2) sheet'!A1+[3]!HC_WATER(1)&\"[3]Sheet1!\""

    def fill(book, sheet):
        sheet.write_row("A1", [0.005, "=" + GRID("[2]!"), f"={others}"])
        sheet.conditional_format("A1", {"type": "formula", "criteria": "=A1>[3]Sheet1!A1"})

    _, target = embed(save(tmp_path / "a.xlsx", with_links(written(fill), "prices.xlsx", ADDIN, "MyHeadCalc.xlam")))
    book = openpyxl.load_workbook(target)
    assert [link.file_link.Target for link in book._external_links] == ["prices.xlsx", "MyHeadCalc.xlam"]
    assert book.active["C1"].value == "=" + others.replace("[3]", "[2]", 3)
    assert b"A1&gt;[2]Sheet1!A1" in parts(target)[SHEET]


@pytest.mark.sample(1)
@pytest.mark.parametrize("prefix", ["", "_xludf.", "HeadCalc.xlam!", "'C:\\Zoé''s (x86)\\HeadCalc.xlam'!"])
def test_each_way_to_write_a_call(tmp_path, prefix):
    source = save(tmp_path / "a.xlsx", written(lambda _, sheet: sheet.write_row("A1", [0.005, f"=1*{GRID(prefix)}"])))
    assert computed(embed(source)[1]).get(1, 2) == GRID_LOSS


@pytest.mark.sample(0)
def test_a_workbook_that_libreoffice_saved(calc, tmp_path):
    calc.open()
    calc.set({"A1": '=HC_WATER("rho";20)', "A2": '=HC_PIPE_BORE("DN50")'})
    calc.save(tmp_path / "calc.xlsx", "Calc MS Excel 2007 XML")
    engine = computed(embed(tmp_path / "calc.xlsx")[1])
    assert [engine.get(1, 1), engine.get(2, 1)] == [RHO, 0.05248]


def test_a_results_sheet_can_be_embedded(tmp_path):
    done, target = embed(save(tmp_path / "a.xlsx", parts(READY / "grid_rounded.fr.xlsx")))
    assert done.code == 0, done.err
    book, engine = openpyxl.load_workbook(target), computed(target)
    cells = [
        book.active[next(book.defined_names[name].destinations)[1]] for name in ("out_dP", "out_rho", "out_status")
    ]
    assert [engine.get(cell.row, cell.column) for cell in cells] == [GRID_LOSS, RHO, "ok"]


@pytest.mark.sample(0)
def test_running_it_again_upgrades(tmp_path):
    _, once = embed(save(tmp_path / "a.xlsx", with_links(written(colleagues_book), ADDIN)))
    older = parts(once)
    release = f"_hc{headcalc.__version__.replace('.', '_')}.".encode()
    stale = older["xl/workbook.xml"].replace(release, b"_hc0_9_0.").replace(b"16530000", b"1")
    local = b'<definedName name="HC_WATER" localSheetId="1">_hc0_8_0.water</definedName></definedNames>'
    assert release in older["xl/workbook.xml"]
    _, twice = embed(save(tmp_path / "b.xlsx", older | {"xl/workbook.xml": stale.replace(b"</definedNames>", local)}))
    assert parts(twice) == parts(once)


@pytest.mark.parametrize(
    "before", ['IF(T[[#This Row],[Line \'#]]="",0,1)', 'COUNT(T[Size (")])', "'6\" line'!A1", "COUNT(T[a']b'[1']!])"]
)
@pytest.mark.sample(1)
def test_a_call_is_found_and_a_link_renumbered_after_any_quote(tmp_path, before):
    formula = f'={before}*[1]!HC_WATER("rho",[1]!HC_PIPE_BORE("DN50"))+[2]Sheet1!A1'

    def fill(book, sheet):
        columns = [{"header": header} for header in ("Line #", 'Size (")', "a]b[1]!")]
        sheet.add_table("A1:C2", {"name": "T", "columns": columns, "data": [[1, 1, 1]]})
        sheet.write_formula("E2", formula)
        book.add_worksheet('6" line')

    done, target = embed(save(tmp_path / "a.xlsx", with_links(written(fill), ADDIN, "prices.xlsx")))
    assert done.code == 0 and visible_names(target) == {"HC_WATER", "HC_PIPE_BORE"}
    expected = f'={before}*HC_WATER("rho",HC_PIPE_BORE("DN50"))+[1]Sheet1!A1'
    assert openpyxl.load_workbook(target).active["E2"].value == expected


def test_a_link_that_would_dangle_is_never_saved(tmp_path):
    contents = with_links(written(lambda _, sheet: sheet.write_row("A1", [f"={GRID('[1]!')}", "=[1]Sheet1!A1"])), ADDIN)
    done, target = embed(save(tmp_path / "a.xlsx", contents))
    links = openpyxl.load_workbook(target)._external_links if target.exists() else None
    assert links or (done.code == 2 and "link" in done.err)


@pytest.mark.sample(0)
def test_the_way_back_to_the_add_in(calc, tmp_path):
    def fill(_, sheet):
        sheet.write_row("A1", ["water", '=HC_FLUID("rho",A1,20)', '=HC_FLUID("status",A1,20)'])

    _, embedded = embed(save(tmp_path / "a.xlsx", written(fill)))
    engine = IronCalc(embedded)
    engine.set(1, 1, "argon")
    engine.calculate()
    assert "headcalc embed BOOK --remove" in engine.get(1, 3)

    done, removed = embed(embedded, "--remove")
    book = openpyxl.load_workbook(removed)
    assert done.code == 0 and not book.defined_names and book.custom_doc_props.names == ["HeadCalc calls"]
    assert_follows_the_schema(removed)
    calc.open(removed)
    calc.set({"A1": "argon"})
    assert calc.get("B1") == [approx(1.6618, rel=1e-4)]


def test_a_workbook_that_release_1_1_embedded_is_upgraded(tmp_path):
    old = save(tmp_path / "a.xlsx", parts(DATA / "embedded_1_1.xlsx"))
    assert b"_hc1_1_0." in parts(old)["xl/workbook.xml"] and computed(old).get(1, 2) == GRID_LOSS
    done, target = embed(old)
    assert done.code == 0 and b"_hc1_1_0" not in parts(target)["xl/workbook.xml"]
    engine = IronCalc(target)
    engine.set(2, 1, "air")
    engine.calculate()
    assert [engine.get(1, 2), engine.get(2, 2)] == [GRID_LOSS, approx(1.2046, rel=1e-4)]


def with_obstacles(book, sheet):
    sheet.write_row("A1", ["argon", 20, "water, 20 °C", "nitrogen, 20 °C, 5 barg", "1/2 in", "Flow"])
    book.define_name("Gas", "=Pipes!$D$1")
    sheet.write_formula("A2", '=HC_FLUID("rho",A1&"",B1)', None, 1.2)
    sheet.write_formula("B2", "=HC_EXIT_SHARP(0.005,0.1,Gas)", None, 1.4)
    sheet.write_formula("C2", '=2*HC_EXIT_SHARP(0.005,E1,998,1E-6,"dP")', None, 3.0)
    sheet.write_formula("D2", '=HC_SOLVE("exit_sharp","Q","dP",9,0.1,998,1E-6,"status")', None, "ok & <fine>")
    sheet.write_formula("E2", '=HC_EXIT_SHARP(0.005,0.1,998,1E-6,"dP [ksi]")', None, 5.0)
    sheet.write_dynamic_array_formula("A3:B3", "=HC_TABLE(A1:B2)", None, 7)
    sheet.write_formula("A4", "=SUM(_xlfn.ANCHORARRAY(A3))", None, 7)
    sheet.write_formula("B4", "=HC_EXIT_SHARP(0.005,0.1,C1)", None, 1)
    sheet.write_formula("C4", "=IFERROR(HC_EXIT_SHARP(F1,0.1,C1),0)", None, 0)  # an error for the add-in too
    columns = [
        {"header": "Fluid"},
        {"header": "Loss", "formula": "=HC_EXIT_SHARP(0.005,0.1,Table1[[#This Row],[Fluid]])"},
    ]
    sheet.add_table("A6:B8", {"columns": columns, "data": [["water, 5 °C"], ["steam, 3 barg"]]})


@pytest.mark.sample(0)
def test_what_cannot_be_embedded_is_listed_and_frozen_on_request(tmp_path):
    contents = written(with_obstacles)
    add_part(contents, "calcChain.xml", "calcChain", f'<calcChain xmlns="{MAIN}"><c r="A2" i="1"/></calcChain>')
    done, target = embed(source := save(tmp_path / "a.xlsx", contents))
    assert done.code == 2 and not target.exists() and "--freeze" in done.err
    assert re.findall(r"Pipes!(\w+)", done.err) == ["A2", "B2", "C2", "D2", "E2", "A3", "B8"]
    assert "only the add-in reads name = 'argon': Pipes!A2" in done.err and "HC_SOLVE needs the add-in" in done.err

    done, target = embed(source, "--freeze")
    sheet = openpyxl.load_workbook(target).active
    assert [cell.value for cell in sheet[2][:5]] == [1.2, 1.4, 3, "ok & <fine>", 5] and "froze 7 cells" in done.err
    assert sheet["A3"].value == 7 and "SUM($A$3:$B$3)" in str(getattr(sheet["A4"].value, "text", sheet["A4"].value))
    assert visible_names(target) == {"Gas", "HC_EXIT_SHARP"} and not any(
        b"calcChain" in data for data in parts(target).values()
    )
    assert_follows_the_schema(target)


def test_a_shared_formula_is_frozen_only_where_it_must_be(tmp_path):
    contents = written(
        lambda _, sheet: [sheet.write_row(row, 0, [name, 9]) for row, name in enumerate(["argon", "water"])]
    )
    master = b'<f t="shared" ref="B1:B2" si="0">HC_FLUID("rho",A1,20)</f><v>9</v>'
    contents[SHEET] = (
        contents[SHEET]
        .replace(b"<v>9</v>", b'<f t="shared" si="0"/><v>8</v>')
        .replace(b'<f t="shared" si="0"/><v>8</v>', master, 1)
    )
    engine = computed(embed(save(tmp_path / "a.xlsx", contents), "--freeze")[1])
    assert [engine.get(1, 2), engine.get(2, 2)] == [9, RHO]


def test_refusals(tmp_path):
    def said(source, *options):
        done, target = embed(source, *options)
        assert done.code == 2 and not target.exists()
        return done.err

    own = written(lambda book, _: book.define_name("HC_WATER", "=Pipes!$A$1"))
    assert "a name of its own, HC_WATER" in said(save(tmp_path / "own.xlsx", own))
    named = written(lambda book, _: book.define_name("Duty", "=HC_LINE_FLOW(1,2,3)"))
    assert "the name Duty calls it" in said(save(tmp_path / "named.xlsx", named), "--freeze")
    book = openpyxl.Workbook()
    book.active["A1"] = "=HC_TABLE(B1:C2)"
    book.save(tmp_path / "new.xlsx")
    assert "Sheet!A1 has no stored value" in said(tmp_path / "new.xlsx", "--freeze")
    (tmp_path / "text.xlsx").write_text("a,b\n")
    assert "needs an .xlsx or .xlsm" in said(tmp_path / "text.xlsx")
    (tmp_path / "cut.xlsx").write_bytes((tmp_path / "new.xlsx").read_bytes()[:2000])
    assert "damaged" in said(tmp_path / "cut.xlsx")
    assert "never overwritten" in cli("embed", tmp_path / "new.xlsx", "-o", tmp_path / "new.xlsx").err
    gas = workbooks.template("exit_sharp", tmp_path / "gas.xlsx", fluid="argon", T=20)
    assert "name = 'Argon'" in said(gas)
