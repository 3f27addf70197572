"""Reads .xlsx, .xlsm, .xlsb, .xls and .ods files: the values with calamine, and their appearance apart."""

import io
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from headcalc import InputError
from headcalc.parsing import require_name
from headcalc_workbooks.xlsx import Package, address, in_usual_form, marked_headers

from .appearance import FAR_ROWS, Appearance
from .cells import Shown
from .file_kinds import PASSWORD, checked_package
from .ods_sheets import ods_appearance
from .raw_sheet import LIMITS, RawSheet, check_size, columns_of
from .xls_sheets import xls_appearance
from .xlsb_sheets import xlsb_appearance
from .xlsx_sheets import may_be_vast, set_xlsx_extent, without_strays, xlsx_appearance


def read_workbook(data: bytes, only: str | None = None) -> list[RawSheet]:
    """The visible sheets, or `only` the one named. A sheet that cannot be read beside others is noted on those."""
    with naming_the_cause():
        package = checked_package(data)
        book = _opened(data, package)
    all_names = [sheet.name for sheet in book.sheets_metadata]
    worksheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in worksheets if sheet.visible == SheetVisibleEnum.Visible]
    if only:
        names = [require_name(only, [sheet.name for sheet in worksheets], "sheet")]

    sheets = []
    failures = []
    for name in names:
        try:
            with naming_the_cause():
                sheets.append(_read_sheet(data, package, book, name))
        except InputError as error:
            failures.append(f"sheet {name!r} cannot be read: {error}")
    if not sheets:
        raise InputError(failures[0] if failures else "the workbook has no visible sheet of cells: see --sheet")
    for sheet in sheets:
        sheet.other_sheets = [name for name in all_names if name != sheet.name]
        sheet.notes += failures
    return sheets


@contextmanager
def naming_the_cause() -> Iterator[None]:
    """Whatever reading a workbook raises becomes an InputError."""
    try:
        yield
    except PasswordError as error:
        raise InputError(PASSWORD) from error
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # the readers raise anything on a damaged file, and a panic is no Exception
        cause = PASSWORD if "encrypted" in str(error) else f"the file is damaged, or was not copied whole ({error})"
        raise InputError(cause) from error


def _opened(data: bytes, package: Package | None) -> CalamineWorkbook:
    try:
        return CalamineWorkbook.from_filelike(io.BytesIO(data))
    except Exception:
        if package is None:
            xls_appearance(data, "")  # calamine does not say why it fails, and xlrd knows a password
        raise


def _read_sheet(data: bytes, package: Package | None, book: CalamineWorkbook, name: str) -> RawSheet:
    if package is None:
        appearance = _if_readable(lambda: xls_appearance(data, name))
    elif not package.workbook_part:
        appearance = _if_readable(lambda: ods_appearance(package, name))
    elif package.workbook_part.endswith(".bin"):
        appearance = _if_readable(lambda: xlsb_appearance(package, name))
    else:
        return _read_xml_sheet(package, book, name)
    _check_extent(appearance)
    return _raw_sheet(book.get_sheet_by_name(name), appearance)


def _check_extent(appearance: Appearance) -> None:
    rows, columns = appearance.extent
    if rows * columns > LIMITS["cells"]:
        raise InputError(f"its cells reach {address(rows - 1, columns - 1)}: clear those that are far from the table")


def _read_xml_sheet(package: Package, book: CalamineWorkbook, name: str) -> RawSheet:
    """calamine works on another thread while the XML is searched, once the sheet is known not to be vast."""
    part = package.sheet_parts()[name]
    xml = package.read(part)
    extent = Appearance()
    if may_be_vast(xml):
        set_xlsx_extent(extent, in_usual_form(xml))
    if extent.strays:
        trimmed = io.BytesIO()
        package.copy(trimmed, {part: without_strays(in_usual_form(xml), extent)})
        book = CalamineWorkbook.from_filelike(io.BytesIO(trimmed.getvalue()))
    else:
        _check_extent(extent)
    with ThreadPoolExecutor(1) as reader:
        values = reader.submit(book.get_sheet_by_name, name)
        appearance = _if_readable(lambda: xlsx_appearance(package, in_usual_form(xml)))
    cells = values.result()
    appearance = replace(appearance, strays=extent.strays, result_headers=marked_headers(package, name))
    return _raw_sheet(cells, appearance)


def _if_readable(read: Callable[[], Appearance]) -> Appearance:
    """calamine reads some files that break their format's rules. Their values are still worth having."""
    try:
        return read()
    except (InputError, MemoryError):
        raise
    except Exception as error:
        return Appearance(unknown_because=str(error) or type(error).__name__)


def _raw_sheet(values: CalamineSheet, appearance: Appearance) -> RawSheet:
    """calamine's values, with the cells that it does not show put back, and each number with its format's words."""
    far_rows = [row for row, _ in appearance.strays if row > FAR_ROWS]
    rows = values.to_python(skip_empty_area=False, nrows=min(far_rows, default=None))
    cells = np.array(rows or [[""]], object)
    unseen = (dict.fromkeys(appearance.unstored, "") | appearance.errors).keys() - set(appearance.strays)
    height = max([cells.shape[0], *(row + 1 for row, _ in unseen)])
    width = max([cells.shape[1], *(column + 1 for _, column in unseen)])
    check_size(height, width)
    if (height, width) != cells.shape:
        cells = np.pad(cells, ((0, height - cells.shape[0]), (0, width - cells.shape[1])), constant_values="")

    for position in unseen & appearance.errors.keys():
        cells[position] = appearance.errors[position]
    for (row, column), wording in appearance.wordings.items():
        if row < height and column < width and type(cells[row, column]) in (int, float):
            as_shown = float(f"{cells[row, column] * wording.scale:.15g}")
            cells[row, column] = Shown(as_shown, wording.unit, wording.prefix)

    sheet = RawSheet(columns_of(cells), values.name, appearance=appearance)
    if appearance.strays:
        sheet.notes.append(f"cell {address(*appearance.strays[0])} stands far from the table, and is not read")
    return sheet
