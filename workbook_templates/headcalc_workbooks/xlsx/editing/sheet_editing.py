"""Writes values into a sheet's XML, and leaves the rest of it as it is. The XML is `in_usual_form`."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from headcalc_workbooks.xlsx.addresses import Area, address, column_position, position_of
from headcalc_workbooks.xlsx.cell_xml import cell_ending

_ROW = re.compile(rb'<row r="(\d+)"([^>]*?)(?:/>|>(.*?)</row>)', re.S)
#: Its column's letters, its row's number, its other attributes, and its content.
CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"([^>]*?)(?:/>|>(.*?)</c>)', re.S)
_STYLE = re.compile(rb' s="(\d+)"')


class NewCell(NamedTuple):
    #: NaN and "" leave the cell empty.
    value: float | str
    #: The number of its style.
    style: int = 0


def styles_in(xml: bytes, area: Area) -> dict[tuple[int, int], int]:
    """By row and column, the number of each cell's style."""
    styles = {}
    for cell in CELL.finditer(xml):
        row, column = int(cell[2]) - 1, column_position(cell[1].decode())
        if row in area.rows and column in area.columns and (style := _STYLE.search(cell[3])):
            styles[row, column] = int(style[1])
    return styles


def with_cells(xml: bytes, new_cells: Mapping[int, Mapping[int, NewCell]]) -> bytes:
    """The sheet with some cells written, given by row and then by column."""
    start = xml.index(b">", xml.index(b"<sheetData")) + 1
    end = xml.rindex(b"</sheetData>")
    rows = {int(row[1]) - 1: row[0] for row in _ROW.finditer(xml, start, end)}

    for row, cells in new_cells.items():
        old = _ROW.fullmatch(rows.get(row, b'<row r="%d"/>' % (row + 1)))
        assert old
        by_column = {column_position(cell[1].decode()): cell[0] for cell in CELL.finditer(old[3] or b"")}
        for column, (value, number) in cells.items():
            style = b' s="%d"' % number if number else b""
            by_column[column] = b'<c r="%s"%s%s' % (address(row, column).encode(), style, cell_ending(value).encode())
        attributes = re.sub(rb' spans="[^"]*"', b"", old[2])
        content = b"".join(by_column[column] for column in sorted(by_column))
        rows[row] = b'<row r="%d"%s>%s</row>' % (row + 1, attributes, content)

    last_column = max(max(cells) for cells in new_cells.values())
    head = _with_dimension(xml[:start], max(new_cells), last_column)
    return head + b"".join(rows[row] for row in sorted(rows)) + xml[end:]


def _with_dimension(head: bytes, last_row: int, last_column: int) -> bytes:
    def widened(dimension: re.Match[bytes]) -> bytes:
        corners = dimension[1].decode().split(":")
        row, column = position_of(corners[-1])
        return f'<dimension ref="{corners[0]}:{address(max(row, last_row), max(column, last_column))}"'.encode()

    return re.sub(rb'<dimension ref="([A-Z]+\d+(?::[A-Z]+\d+)?)"', widened, head)


def with_widths(xml: bytes, widths: Mapping[int, float]) -> bytes:
    """The sheet with widths for some columns, but for those whose width the user has set."""
    start = xml.index(b"<sheetData")
    old = re.search(rb"<cols>(.*?)</cols>", xml[:start], re.S)
    elements: dict[range, bytes] = {}
    for element in re.findall(rb"<col [^>]*?(?:/>|></col>)", old[1] if old else b""):
        first, last = (int(re.findall(rb' %s="(\d+)"' % end, element)[0]) for end in (b"min", b"max"))
        elements[range(first, last + 1)] = element
    for column, width in widths.items():
        if not any(column + 1 in span for span in elements):
            element = b'<col min="%d" max="%d" width="%g" customWidth="1"/>' % (column + 1, column + 1, width)
            elements[range(column + 1, column + 2)] = element
    columns = b"<cols>%s</cols>" % b"".join(elements[span] for span in sorted(elements, key=lambda span: span.start))
    return xml[: old.start()] + columns + xml[old.end() :] if old else xml[:start] + columns + xml[start:]
