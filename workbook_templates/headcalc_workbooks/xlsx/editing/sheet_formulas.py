"""A sheet's stored values and formulas, and putting values in the place of formulas. The XML is `in_usual_form`."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from html import escape, unescape
from typing import NamedTuple
from xml.etree import ElementTree

from headcalc_workbooks.xlsx.addresses import Area, column_position, position_of
from headcalc_workbooks.xlsx.cell_xml import unescaped
from headcalc_workbooks.xlsx.package import Package
from headcalc_workbooks.xlsx.scanning import moved

from .sheet_editing import CELL

_FORMULA = re.compile(rb"<f\b([^>]*?)(?:/>|>(.*?)</f>)", re.S)
_VALUE = re.compile(rb"<v\b[^>/]*>(.*?)</v>", re.S)


class FormulaCell(NamedTuple):
    address: str
    #: Without its "=". A shared formula is written out for this cell.
    formula: str
    #: For a shared formula, the number of its group.
    group: str
    #: For an array formula, its range.
    extent: str
    #: It has a stored value, and one that shows that its functions were there.
    has_value: bool


def _attribute(attributes: bytes, name: bytes) -> str:
    found = re.search(rb"""\b%s=["']([^"']*)""" % name, attributes)
    return found[1].decode() if found else ""


def shared_strings(package: Package) -> list[str]:
    xml = package.part_of_type("sharedStrings")
    return [
        unescaped("".join(text.text or "" for text in (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t"))))
        for item in (ElementTree.fromstring(xml) if xml else ())
    ]


def stored_cells(xml: bytes, strings: Sequence[str]) -> dict[tuple[int, int], float | str]:
    """The numbers and texts, by row and column."""
    values: dict[tuple[int, int], float | str] = {}
    for letters, number, attributes, content in CELL.findall(xml):
        position = (int(number) - 1, column_position(letters.decode()))
        kind = _attribute(attributes, b"t")
        found = _VALUE.search(content)
        text = unescape(found[1].decode()) if found else ""
        if kind == "inlineStr":
            runs = re.findall(rb"<t\b[^>/]*>(.*?)</t>", content, re.S)
            values[position] = unescaped(unescape(b"".join(runs).decode()))
        elif text and kind == "s":
            values[position] = strings[int(text)]
        elif text and kind in ("", "n", "str"):
            values[position] = text if kind == "str" else float(text)
    return values


def formula_cells(xml: bytes) -> Iterator[FormulaCell]:
    if b"</f>" not in xml:
        return
    groups: dict[str, tuple[str, int, int]] = {}
    for letters, number, attributes, content in CELL.findall(xml):
        element = _FORMULA.search(content)
        if not element:
            continue
        address = (letters + number).decode()
        formula = unescape((element[2] or b"").decode())
        kind = _attribute(element[1], b"t")
        group = _attribute(element[1], b"si") if kind == "shared" else ""
        if group and formula:
            groups[group] = (formula, *position_of(address))
        elif group in groups:
            first, top, left = groups[group]
            row, column = position_of(address)
            formula = moved(first, row - top, column - left)
        stored = _VALUE.search(content)
        has_value = bool(stored and stored[1] not in (b"", b"#NAME?")) or _attribute(attributes, b"t") == "str"
        yield FormulaCell(address, formula, group, _attribute(element[1], b"ref") if kind == "array" else "", has_value)


def without_values(xml: bytes, areas: Iterable[Area]) -> bytes:
    """The sheet without the values that are stored for some formulas, as those would be out of date."""
    cells = {(row, column) for area in areas for row in area.rows for column in area.columns}

    def emptied(cell: re.Match[bytes]) -> bytes:
        if (int(cell[2]) - 1, column_position(cell[1].decode())) not in cells:
            return cell[0]
        attributes = re.sub(rb' (?:t|vm)="\w*"', b"", cell[3])
        return b'<c r="%s%s"%s>%s</c>' % (cell[1], cell[2], attributes, _VALUE.sub(b"", cell[4] or b""))

    return CELL.sub(emptied, xml) if cells else xml


def frozen(xml: bytes, addresses: Collection[str]) -> bytes:
    """The sheet with some formulas replaced by their stored values. Cells that shared one of them get their own."""
    cells = {cell.address: cell for cell in formula_cells(xml)}
    broken_groups = {cells[address].group for address in addresses} - {""}

    def rewritten(match: re.Match[bytes]) -> bytes:
        cell = cells.get((match[1] + match[2]).decode())
        if cell and cell.address in addresses:
            return _as_value(match)
        if cell and cell.group in broken_groups:
            return _FORMULA.sub(lambda _: b"<f>%s</f>" % escape(cell.formula, quote=False).encode(), match[0])
        return match[0]

    return CELL.sub(rewritten, xml)


def _as_value(cell: re.Match[bytes]) -> bytes:
    attributes = re.sub(rb' cm="\d+"', b"", cell[3])
    content = _FORMULA.sub(b"", cell[4])
    if b' t="str"' in attributes:  # that type is for the result of a formula
        attributes = attributes.replace(b' t="str"', b' t="inlineStr"')
        stored = _VALUE.search(content)
        content = b'<is><t xml:space="preserve">%s</t></is>' % (stored[1] if stored else b"")
    return b'<c r="%s%s"%s>%s</c>' % (cell[1], cell[2], attributes, content)
