"""The `Appearance` of a sheet of an .xlsb workbook. The records' numbers and layouts are those of [MS-XLSB]."""

import struct
from collections.abc import Iterator

from headcalc_workbooks.xlsx import Package

from .appearance import PERCENT_FORMATS, Appearance, Wording, wording_of

_ROW = 0
_FILLED_CELLS = range(2, 12)
_ERROR_CELLS = (3, 11)
_FONT = 43
_NUMBER_FORMAT = 44
_STYLE = 47
_COLUMNS = 60
_SHEET = 156
_MERGE = 176
_CELL_STYLES_BEGIN = 617
_HIDDEN_ROW = 0x10
_HIDDEN_COLUMNS = 0x01
_STRUCK_FONT = 0x08
_STYLE_BITS = 0xFFFFFF

#: By their codes, which .xls has too.
ERROR_TEXTS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    """Each record's number and content. The number and the length come seven bits to a byte."""
    position = 0
    while position < len(part):
        number, position = _variable_number(part, position)
        length, position = _variable_number(part, position)
        yield number, part[position : position + length]
        position += length


def _variable_number(part: bytes, position: int) -> tuple[int, int]:
    number = shift = 0
    while part[position] & 0x80:
        number |= (part[position] & 0x7F) << shift
        shift += 7
        position += 1
    return number | part[position] << shift, position + 1


def _text(content: bytes, start: int) -> tuple[str, int]:
    """A text, and where it ends."""
    end = start + 4 + 2 * struct.unpack_from("<I", content, start)[0]
    return content[start + 4 : end].decode("utf-16-le", "replace"), end


def _sheet_part(package: Package, name: str) -> bytes:
    for number, content in _records(package.read(package.workbook_part)):
        if number == _SHEET:
            link, end = _text(content, 8)
            if _text(content, end)[0] == name:
                return package.read(package.part_with_id(link))
    raise KeyError(name)


def _wordings_by_style(package: Package) -> list[Wording | None]:
    codes = dict(PERCENT_FORMATS)
    formats: list[int] = []
    for number, content in _records(package.part_of_type("styles")):
        if number == _NUMBER_FORMAT:
            codes[struct.unpack_from("<H", content)[0]] = _text(content, 2)[0]
        elif number == _CELL_STYLES_BEGIN:  # those before it are named styles
            formats = []
        elif number == _STYLE:
            formats.append(struct.unpack_from("<H", content, 2)[0])
    return [wording_of(codes.get(number, "")) for number in formats]


def _struck_styles(package: Package) -> set[int]:
    is_struck = []
    fonts: list[int] = []
    for number, content in _records(package.part_of_type("styles")):
        if number == _FONT:
            is_struck.append(content[2] & _STRUCK_FONT)
        elif number == _CELL_STYLES_BEGIN:
            fonts = []
        elif number == _STYLE:
            fonts.append(struct.unpack_from("<H", content, 4)[0])
    return {style for style, font in enumerate(fonts) if any(is_struck[font : font + 1])}


def xlsb_appearance(package: Package, name: str) -> Appearance:
    appearance = Appearance()
    wordings = dict(enumerate(_wordings_by_style(package)))
    struck = _struck_styles(package)
    filled = []
    row = 0
    for number, content in _records(_sheet_part(package, name)):
        if number == _ROW:
            (row,) = struct.unpack_from("<I", content)
            if content[11] & _HIDDEN_ROW:
                appearance.hidden_rows.append(row)
        elif number in _FILLED_CELLS:
            column, style = struct.unpack_from("<II", content)
            filled.append((row, column))
            wording = wordings.get(style & _STYLE_BITS)
            if wording:
                appearance.wordings[row, column] = wording
            if style & _STYLE_BITS in struck:
                appearance.struck.add((row, column))
            if number in _ERROR_CELLS:
                appearance.errors[row, column] = ERROR_TEXTS.get(content[8], "#N/A")
        elif number == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", content)
            appearance.merges.append(((top, left), (bottom, right)))
        elif number == _COLUMNS and content[16] & _HIDDEN_COLUMNS:
            first, last = struct.unpack_from("<II", content)
            appearance.hidden_columns += range(first, last + 1)
    appearance.set_extent(filled)
    return appearance
