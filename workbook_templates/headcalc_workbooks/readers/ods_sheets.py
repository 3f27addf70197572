"""The `Appearance` of a sheet of an .ods workbook, which stores the text that each cell shows."""

import re
from collections.abc import Iterator
from itertools import product
from xml.etree import ElementTree

from headcalc_workbooks.xlsx import Package

from .appearance import Appearance, Position, Wording, wording_of
from .raw_sheet import LIMITS, check_size

_MOST_REPEATS = 1000  # of a hidden row or column: the empty ones that end a sheet may be hidden too
_SHOWN = re.compile(r"(\D*?)[-−]?[\d.,\s]*\d(?:E[-+]\d+)?(\D.*)?", re.S)


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    """An element's attributes, by their names without a namespace."""
    return {key.rpartition("}")[2]: value for key, value in element.items()}


def _spans(elements: Iterator[ElementTree.Element], what: str) -> Iterator[tuple[range, ElementTree.Element]]:
    """Each element with the "rows" or the "columns" that it stands for."""
    start = 0
    for element in elements:
        end = start + int(_attributes(element).get(f"number-{what}-repeated", 1))
        yield range(start, end), element
        start = end


def _hidden(sheet: ElementTree.Element, tag: str, what: str) -> list[int]:
    return [
        position
        for span, element in _spans(sheet.iterfind(f".//{{*}}{tag}"), what)
        if _attributes(element).get("visibility", "visible") != "visible"
        for position in span[:_MOST_REPEATS]
    ]


def ods_appearance(package: Package, name: str) -> Appearance:
    content = ElementTree.fromstring(package.read("content.xml"))
    sheet = next(sheet for sheet in content.iterfind(".//{*}table") if _attributes(sheet).get("name") == name)
    appearance = Appearance(
        hidden_rows=_hidden(sheet, "table-row", "rows"), hidden_columns=_hidden(sheet, "table-column", "columns")
    )
    struck = _struck_styles(content)
    column_styles = [
        _attributes(column).get("default-cell-style-name")
        for span, column in _spans(sheet.iterfind(".//{*}table-column"), "columns")
        for _ in span[: LIMITS["columns"]]
    ]
    style_of_column = dict(enumerate(column_styles))
    filled = []
    for rows, cells in _spans(sheet.iterfind(".//{*}table-row"), "rows"):
        for columns, cell in _spans(iter(cells), "columns"):
            attributes = _attributes(cell)
            if "value-type" in attributes or "formula" in attributes:
                check_size(len(rows), len(columns))
                for position in product(rows, columns):
                    filled.append(position)
                    default = style_of_column.get(position[1])
                    if attributes.get("style-name", default) in struck:
                        appearance.struck.add(position)
                    _add_cell(appearance, position, attributes, "".join(_shown_texts(cell)).strip())
    appearance.set_extent(filled)
    return appearance


def _struck_styles(content: ElementTree.Element) -> set[str]:
    return {
        _attributes(style)["name"]
        for style in content.iterfind("{*}automatic-styles/{*}style")
        for text in style.iterfind("{*}text-properties")
        if _attributes(text).get("text-line-through-style", "none") != "none"
    }


def _shown_texts(cell: ElementTree.Element) -> Iterator[str]:
    for paragraph in cell.iterfind("{*}p"):
        yield from paragraph.itertext()


def _as_literal_format(words: str) -> str:
    """The part of a number format that shows some words."""
    return "".join(f"\\{letter}" for letter in words)


def _add_cell(appearance: Appearance, position: Position, attributes: dict[str, str], text: str) -> None:
    row, column = position
    height, width = (int(attributes.get(f"number-{what}-spanned", 1)) for what in ("rows", "columns"))
    if height * width > 1:
        appearance.merges.append((position, (row + height - 1, column + width - 1)))

    kind = attributes.get("value-type", "error")
    shown = _SHOWN.fullmatch(text)
    if kind == "error" and text:
        appearance.errors[position] = text
    elif kind == "error":
        appearance.unstored.append(position)
    elif kind == "percentage":
        appearance.wordings[position] = Wording("", "%", 100)
    elif kind == "float" and shown:
        before, after = map(_as_literal_format, shown.groups(""))
        wording = wording_of(f"{before}0{after}")
        if wording:
            appearance.wordings[position] = wording
