"""Writes a workbook of tables of values, each on a sheet under a frozen header with a filter.

It writes the XML itself, and packs it on a second thread: the quickest library takes half as long again.
"""

import zipfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime, time, timedelta
from pathlib import Path
from string import digits
from typing import NamedTuple

from headcalc.engine import Floats, Objects

from .addresses import address, column_letters
from .cell_xml import cell_ending, escaped, is_plain_text

_ROWS_AT_A_TIME = 10_000
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_DATE_FORMATS = {date: "yyyy-mm-dd", datetime: "yyyy-mm-dd hh:mm:ss", time: "hh:mm:ss", timedelta: "[h]:mm:ss"}
_HEADER_STYLE = 1
_WRAPPED_STYLE = 2
_FIRST_FORMAT_STYLE = 3
_FIRST_FORMAT_ID = 164
_PALETTE = [
    "000000",
    "FFFFFF",
    "44546A",
    "E7E6E6",
    "4472C4",
    "ED7D31",
    "A5A5A5",
    "FFC000",
    "5B9BD5",
    "70AD47",
    "0563C1",
    "954F72",
]
#: By the start of a text in the last column, its colour.
_COLOURS = {"error": "F8CBAD", "warning": "FFE699"}
#: In place of a number format: text that takes several lines.
WRAPPED = "wrapped"


class PlainColumn(NamedTuple):
    header: str
    values: Floats | Objects
    width: float
    number_format: str = "General"


def write_plain_workbook(
    path: Path, sheets: Mapping[str, Sequence[PlainColumn]], done: Callable[[int], object]
) -> None:
    """`sheets` are by their titles. `done` is told of each number of rows written."""
    own_formats = [column.number_format for columns in sheets.values() for column in columns]
    formats = [code for code in dict.fromkeys([*own_formats, *_DATE_FORMATS.values()]) if code != WRAPPED]
    styles = {code: f' s="{style}"' for style, code in enumerate(formats, _FIRST_FORMAT_STYLE)}
    styles |= {"General": "", WRAPPED: f' s="{_WRAPPED_STYLE}"'}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for name, xml in _other_parts(list(sheets), formats).items():
            package.writestr(name, _DECLARATION + xml)
        for number, columns in enumerate(sheets.values(), 1):
            is_huge = len(columns) * len(columns[0].values) > 10_000_000
            with (
                package.open(f"xl/worksheets/sheet{number}.xml", "w", force_zip64=is_huge) as part,
                ThreadPoolExecutor(1) as packer,
            ):
                packing = packer.submit(part.write, _DECLARATION.encode())
                for piece in _sheet(columns, styles, done):
                    packing.result()
                    packing = packer.submit(part.write, piece.encode())
                packing.result()


def _sheet(columns: Sequence[PlainColumn], styles: Mapping[str, str], done: Callable[[int], object]) -> Iterator[str]:
    count = len(columns[0].values)
    last = address(count, len(columns) - 1)
    whole = f"A1:{last}"
    yield (
        f'<worksheet {_MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
        f'<dimension ref="{whole}"/><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>'
    )
    for number, column in enumerate(columns, 1):
        yield f'<col min="{number}" max="{number}" width="{column.width}" customWidth="1"/>'
    yield '</cols><sheetData><row r="1">'
    for position, column in enumerate(columns):
        yield f'<c r="{address(0, position)}" s="{_HEADER_STYLE}"{cell_ending(column.header)}'
    yield "</row>"
    for start in range(0, count, _ROWS_AT_A_TIME):
        rows = range(start, min(start + _ROWS_AT_A_TIME, count))
        yield _rows(columns, rows, styles)
        done(len(rows))

    top = address(1, len(columns) - 1)
    yield f'</sheetData><autoFilter ref="{whole}"/><conditionalFormatting sqref="{top}:{last}">'
    for number, word in enumerate(_COLOURS):
        formula = f'<formula>LEFT({top},{len(word)})="{word}"</formula>'
        yield f'<cfRule type="expression" dxfId="{number}" priority="{number + 1}">{formula}</cfRule>'
    yield '</conditionalFormatting><pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/></worksheet>'


def _rows(columns: Sequence[PlainColumn], rows: range, styles: Mapping[str, str]) -> str:
    import polars as pl  # it is slow to load

    fields = {"row": pl.int_range(rows.start + 2, rows.stop + 2, eager=True).cast(str)}
    pieces = [pl.lit('<row r="'), pl.col("row"), pl.lit('">')]
    wrapped = [column for column in columns if column.number_format == WRAPPED]
    if wrapped:  # not every spreadsheet fits the rows by itself
        lines = (max(1 + len(column.values[row]) // int(column.width - 6) for column in wrapped) for row in rows)
        fields["height"] = pl.Series([f'" ht="{15 * count}" customHeight="1">' for count in lines])
        pieces[-1] = pl.col("height")
    for position, column in enumerate(columns):
        values = column.values[rows.start : rows.stop]
        style = styles[column.number_format]
        name = column_letters(position)
        pieces += [pl.lit(f'<c r="{name}'), pl.col("row"), pl.lit('"')]
        if values.dtype == float:
            fields[name] = pl.Series(values).fill_nan(None).cast(str).str.strip_suffix(".0")
            pieces.append(pl.concat_str(pl.lit(f"{style}><v>"), name, pl.lit("</v></c>")).fill_null("/>"))
        else:
            fields[name] = pl.Series(_endings(values.tolist(), style, styles))
            pieces.append(pl.col(name))
    return str(pl.DataFrame(fields).select(pl.concat_str(*pieces, pl.lit("</row>")).str.join()).item())


def _endings(values: Sequence[object], style: str, styles: Mapping[str, str]) -> list[str]:
    """Each cell's style and the rest of it. Texts that have nothing to escape, as most do, are done together."""
    texts = [value for value in values if type(value) is str and value]
    if len(texts) == len(values) and is_plain_text("|".join(texts)):
        return [f'{style} t="inlineStr"><is><t>{text}</t></is></c>' for text in texts]
    date_styles = {kind: styles[code] for kind, code in _DATE_FORMATS.items()}
    return [date_styles.get(type(value), style) + cell_ending(value) for value in values]


def _fill(colour: str) -> str:
    both = f'<fgColor rgb="FF{colour}"/><bgColor rgb="FF{colour}"/>'
    return f'<fill><patternFill patternType="solid">{both}</patternFill></fill>'


def _styles(formats: Sequence[str]) -> str:
    codes = {number: escaped(code).replace('"', "&quot;") for number, code in enumerate(formats, _FIRST_FORMAT_ID)}
    font = '<sz val="11"/><name val="Calibri"/></font>'
    return "".join(
        [
            f"<styleSheet {_MAIN}><numFmts>",
            *(f'<numFmt numFmtId="{number}" formatCode="{code}"/>' for number, code in codes.items()),
            f"</numFmts><fonts><font>{font}<font><b/>{font}</fonts>",
            '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>',
            f"{_fill('DDE6F0')}</fills><borders><border><left/><right/><top/><bottom/><diagonal/></border></borders>",
            '<cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
            '<cellXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>',
            '<xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1"/>',
            '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" applyAlignment="1">',
            '<alignment vertical="top" wrapText="1"/></xf>',
            *(f'<xf numFmtId="{n}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>' for n in codes),
            '</cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles><dxfs>',
            *(f"<dxf>{_fill(colour)}</dxf>" for colour in _COLOURS.values()),
            "</dxfs></styleSheet>",
        ]
    )


def _theme() -> str:
    """The least that is a theme. Nothing here uses it, but a strict reader wants one."""
    names = ["dk1", "lt1", "dk2", "lt2", *(f"accent{number}" for number in range(1, 7)), "hlink", "folHlink"]
    colours = "".join(f'<{name}><srgbClr val="{rgb}"/></{name}>' for name, rgb in zip(names, _PALETTE, strict=True))
    font = '<latin typeface="Calibri"/><ea typeface=""/><cs typeface=""/>'
    fill = '<solidFill><schemeClr val="phClr"/></solidFill>'
    return (
        f'<theme xmlns="{_SCHEMAS}/drawingml/2006/main" name="Plain"><themeElements>'
        f'<clrScheme name="Plain">{colours}</clrScheme>'
        f'<fontScheme name="Plain"><majorFont>{font}</majorFont><minorFont>{font}</minorFont></fontScheme>'
        f'<fmtScheme name="Plain"><fillStyleLst>{fill * 3}</fillStyleLst><lnStyleLst>{f"<ln>{fill}</ln>" * 3}'
        f"</lnStyleLst><effectStyleLst>{'<effectStyle><effectLst/></effectStyle>' * 3}</effectStyleLst>"
        f"<bgFillStyleLst>{fill * 3}</bgFillStyleLst></fmtScheme></themeElements></theme>"
    )


def _links(**targets: str) -> str:
    """`targets` are by the id of each link: its type, and perhaps a number."""
    links = (
        f'<Relationship Id="{key}" Type="{_LINKS}/{key.rstrip(digits)}" Target="{to}"/>' for key, to in targets.items()
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(links)}</Relationships>'


def _other_parts(titles: Sequence[str], formats: Sequence[str]) -> dict[str, str]:
    numbers = range(1, len(titles) + 1)
    kind = f'ContentType="{_CONTENT}.worksheet+xml"'
    types = "".join(f'<Override PartName="/xl/worksheets/sheet{n}.xml" {kind}/>' for n in numbers)
    sheets = "".join(f'<sheet name="{titles[n - 1]}" sheetId="{n}" r:id="worksheet{n}"/>' for n in numbers)
    sheet_links = {f"worksheet{n}": f"worksheets/sheet{n}.xml" for n in numbers}
    return {
        "[Content_Types].xml": (
            f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
            '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Override PartName="/xl/workbook.xml" ContentType="{_CONTENT}.sheet.main+xml"/>'
            f"{types}"
            '<Override PartName="/xl/theme/theme1.xml" '
            'ContentType="application/vnd.openxmlformats-officedocument.theme+xml"/>'
            f'<Override PartName="/xl/styles.xml" ContentType="{_CONTENT}.styles+xml"/></Types>'
        ),
        "_rels/.rels": _links(officeDocument="xl/workbook.xml"),
        "xl/workbook.xml": (
            f'<workbook {_MAIN} xmlns:r="{_LINKS}"><bookViews><workbookView/></bookViews>'
            f"<sheets>{sheets}</sheets></workbook>"
        ),
        "xl/_rels/workbook.xml.rels": _links(**sheet_links, styles="styles.xml", theme="theme/theme1.xml"),
        "xl/styles.xml": _styles(formats),
        "xl/theme/theme1.xml": _theme(),
    }
