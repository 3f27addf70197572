"""The `Appearance` of a sheet of an .xlsx or .xlsm workbook, by searching its XML."""

import re
from collections.abc import Collection
from xml.etree import ElementTree

from headcalc_workbooks.xlsx import CELL, Package, column_position, position_of

from .appearance import PERCENT_FORMATS, Appearance, Position, Wording, wording_of
from .raw_sheet import LIMITS

_FORMULA_OR_ERROR_CELL = re.compile(rb'<c r="([A-Z]+\d+)"([^>]*t="e"[^>]*(?<!/)>|[^>]*>\s*<f[ />])(.*?)</c>', re.S)
_STORED_VALUE = re.compile(rb"<v(?: [^>]*)?>([^<]+)")
_SMALL_AREA = 200_000


def xlsx_appearance(package: Package, xml: bytes) -> Appearance:
    """`xml` is the sheet's, `in_usual_form`."""
    appearance = Appearance()
    if b"<f" in xml or b't="e"' in xml:
        _find_formulas_and_errors(appearance, xml, package)

    styles = ElementTree.fromstring(package.part_of_type("styles") or b"<styleSheet/>")
    wordings = _wordings_by_style(styles)
    appearance.wordings = {position: wordings[style] for position, style in _cells_in_styles(xml, wordings)}
    appearance.struck = {position for position, _ in _cells_in_styles(xml, _struck_styles(styles))}

    after_the_cells = xml[xml.rfind(b"</sheetData>") + 1 :]
    for first, last in re.findall(rb'<mergeCell ref="([A-Z]+\d+):([A-Z]+\d+)"', after_the_cells):
        appearance.merges.append((position_of(first.decode()), position_of(last.decode())))
    for hidden in re.finditer(rb' hidden="(?:1|true)"', xml):
        element = xml[xml.rfind(b"<", 0, hidden.start()) : xml.find(b">", hidden.end())]
        numbers = dict(re.findall(rb' (r|min|max)="(\d+)"', element))
        if element.startswith(b"<row "):
            appearance.hidden_rows.append(int(numbers[b"r"]) - 1)
        elif element.startswith(b"<col "):
            appearance.hidden_columns += range(int(numbers[b"min"]) - 1, int(numbers[b"max"]))
    return appearance


def may_be_vast(xml: bytes) -> bool:
    """Whether a sheet, in any form, may have a large area that is mostly empty. Only then is each cell looked at."""
    last_row = re.match(rb'row r="(\d+)"', xml[xml.rfind(b'row r="') :][:30])
    if not last_row:
        return True
    beyond_z = set(re.findall(rb' r="([A-Z][A-Z]+)', xml))
    area = int(last_row[1]) * max((column_position(letters.decode()) + 1 for letters in beyond_z), default=26)
    return area > min(max(_SMALL_AREA, len(xml)), LIMITS["cells"])


def set_xlsx_extent(appearance: Appearance, xml: bytes) -> None:
    appearance.set_extent([_position(cell) for cell in CELL.finditer(xml) if cell[4]])


def _position(cell: re.Match[bytes]) -> Position:
    return int(cell[2]) - 1, column_position(cell[1].decode())


def without_strays(xml: bytes, appearance: Appearance) -> bytes:
    """calamine takes memory for every cell up to the last."""
    strays = set(appearance.strays)
    return CELL.sub(lambda cell: b"" if _position(cell) in strays else cell[0], xml)


def _find_formulas_and_errors(appearance: Appearance, xml: bytes, package: Package) -> None:
    zeros = []
    has_results = False
    for cell, opening, content in _FORMULA_OR_ERROR_CELL.findall(xml):
        position = position_of(cell.decode())
        stored = _STORED_VALUE.search(content)
        if b"<f" in opening + content:
            appearance.formulas.add(position)
        if b't="e"' in opening:
            appearance.errors[position] = stored[1].decode() if stored else "#N/A"
        elif not stored and b't="str"' not in opening:
            appearance.unstored.append(position)
        elif stored and stored[1] == b"0":
            zeros.append(position)
        else:
            has_results = True
    # Libraries that cannot calculate store 0 for every formula, and ask for a calculation on loading.
    if not has_results and re.search(rb'fullCalcOnLoad="(1|true)"', package.read(package.workbook_part)):
        appearance.unstored += zeros


def _cells_in_styles(xml: bytes, styles: Collection[bytes]) -> list[tuple[Position, bytes]]:
    found = re.findall(rb'<c r="([A-Z]+\d+)"[^>]*? s="(%s)"' % b"|".join(styles), xml) if styles else []
    return [(position_of(cell.decode()), style) for cell, style in found]


def _is_struck(font: ElementTree.Element) -> bool:
    strike = font.find("{*}strike")
    return strike is not None and strike.get("val", "1") in ("1", "true")


def _struck_styles(styles: ElementTree.Element) -> list[bytes]:
    fonts = {str(at) for at, font in enumerate(styles.iterfind("{*}fonts/{*}font")) if _is_struck(font)}
    return [b"%d" % at for at, xf in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if xf.get("fontId") in fonts]


def _wordings_by_style(styles: ElementTree.Element) -> dict[bytes, Wording]:
    codes = PERCENT_FORMATS | {
        int(element.get("numFmtId", 0)): element.get("formatCode", "")
        for element in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    wordings = [wording_of(codes.get(int(xf.get("numFmtId", 0)), "")) for xf in styles.iterfind("{*}cellXfs/{*}xf")]
    return {b"%d" % style: wording for style, wording in enumerate(wordings) if wording}
