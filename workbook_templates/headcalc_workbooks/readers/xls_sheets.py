"""The `Appearance` of a sheet of an .xls workbook, with xlrd."""

import io

from .appearance import Appearance, wording_of
from .xlsb_sheets import ERROR_TEXTS


def xls_appearance(data: bytes, name: str) -> Appearance:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data,
        on_demand=True,
        formatting_info=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,
        logfile=io.StringIO(),
    )
    sheet = book.sheet_by_name(name)
    appearance = Appearance(
        merges=[((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells],
        hidden_rows=[row for row, info in sheet.rowinfo_map.items() if info.hidden],
        hidden_columns=[column for column, info in sheet.colinfo_map.items() if info.hidden],
    )
    codes = {number: entry.format_str or "" for number, entry in book.format_map.items()}
    wordings = {style: wording_of(codes.get(xf.format_key, "")) for style, xf in enumerate(book.xf_list)}
    struck = {style for style, xf in enumerate(book.xf_list) if book.font_list[xf.font_index].struck_out}
    filled = []
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            wording = wordings.get(cell.xf_index)
            if cell.ctype not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                filled.append((row, column))
            if cell.xf_index in struck:
                appearance.struck.add((row, column))
            if cell.ctype == xlrd.XL_CELL_ERROR:
                appearance.errors[row, column] = ERROR_TEXTS.get(cell.value, "#N/A")
            elif cell.ctype == xlrd.XL_CELL_NUMBER and wording:
                appearance.wordings[row, column] = wording
    appearance.set_extent(filled)
    return appearance
