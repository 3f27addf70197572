"""The extension's two UNO components. This file runs in LibreOffice's own Python."""

from __future__ import annotations

import json
import re
import struct
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.task import XJob
from headcalc_worker import Worker, WorkerError
from org.headcalc import XFunctions

_THIS_FILE = Path(uno.fileUrlToSystemPath(__file__) if "://" in __file__ else __file__)
SETTINGS = json.loads(_THIS_FILE.with_name("headcalc.json").read_text("utf-8"))
WORKER = Worker(SETTINGS["python"])

# In Calc an error is a NaN that carries the error's number.
_ERRORS = {"#NUM!": 503, "#VALUE!": 519, "#NULL!": 521, "#REF!": 524, "#NAME?": 525, "#DIV/0!": 532, "#N/A": 32767}
_NEARLY_A_COLUMN = 1_000_000
_TEXTS = {number: text for text, number in _ERRORS.items()}


def _from_calc(value: object) -> object:
    if isinstance(value, tuple):
        return [_from_calc(cell) for cell in value]
    if isinstance(value, float) and value != value:
        return _TEXTS.get(struct.unpack("<Q", struct.pack("<d", value))[0] & 0xFFFF, "#VALUE!")
    return value


def _without_empty_ends(arguments: tuple[Any, ...]) -> list[object]:
    """Whole columns, cut after the last row that is filled in any of them, so that they still match."""
    columns = [rows for rows in arguments if isinstance(rows, tuple) and len(rows) > _NEARLY_A_COLUMN]
    empty = min(map(_empty_rows_at_the_end, columns), default=0)
    return [rows[: len(rows) - empty] if any(rows is column for column in columns) else rows for rows in arguments]


def _empty_rows_at_the_end(rows: tuple[tuple[object, ...], ...]) -> int:
    blanks = (("",) * len(rows[0]), (None,) * len(rows[0]))
    return next((count for count, row in enumerate(reversed(rows)) if row not in blanks), len(rows) - 1)


def _failure(name: str, arguments: tuple[object, ...], reason: str) -> list[object]:
    """With no Python, a number is an error, and whatever has a status gives the reason."""
    if name == "HC_TABLE":
        return ["#VALUE!", reason]
    words = {argument.partition("[")[0].strip().lower() for argument in arguments if isinstance(argument, str)}
    return [reason if words & {"status", "all", "rows"} else "#VALUE!"]


def _to_calc(value: object) -> object:
    if isinstance(value, str) and value in _ERRORS:
        return struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | _ERRORS[value]))[0]
    return value


def _method(name: str) -> object:
    def call(self: object, *arguments: object) -> object:
        try:
            rows = WORKER.call([name, *map(_from_calc, _without_empty_ends(arguments))])
        except WorkerError as error:
            rows = [_failure(name, arguments, f"error: run 'headcalc doctor', then press Ctrl+Shift+F9. {error}")]
        return tuple(tuple(map(_to_calc, row)) for row in rows)

    return call


class Functions(unohelper.Base, XFunctions):  # type: ignore[misc]
    def __init__(self, context: object) -> None:
        pass


for _name, _uno_name in SETTINGS["methods"].items():
    setattr(Functions, _uno_name, _method(_name))

# Text in quotes, which stays as it is; or a call, with the add-in's path that Excel may have put before it.
_CALL = re.compile(r'"[^"]*"|(?:\'[^\']*\'[#!.$]+|\[\d+\]!)?(?<![\w.])(hc_\w+)\(', re.I)


def _rebound(formula: str) -> str:
    def in_capitals(call: re.Match[str]) -> str:
        name = (call[1] or "").upper()
        return f"{name}(" if name in SETTINGS["methods"] else call[0]

    return _CALL.sub(in_capitals, formula)


class Binder(unohelper.Base, XJob):  # type: ignore[misc]
    """Calc loads the HC_ calls of an .xlsx file as unknown names. Entering them again binds them."""

    def __init__(self, context: object) -> None:
        pass

    def execute(self, arguments: Any) -> None:
        """Opening.xba calls this, with the document as the one argument."""
        document = arguments[0].Value
        modified = document.isModified()
        automatic = document.isAutomaticCalculationEnabled()
        bound = False
        document.enableAutomaticCalculation(False)
        try:
            for sheet in document.Sheets:
                search = sheet.createSearchDescriptor()
                search.SearchString = "hc_"
                search.SearchCaseSensitive = True
                matches = sheet.findAll(search)
                for cell in list(matches.Cells) if matches else ():
                    bound |= self._bind(sheet, cell)
        finally:
            document.enableAutomaticCalculation(automatic)
        if bound:
            document.calculateAll()
            document.setModified(modified)

    @staticmethod
    def _bind(sheet: Any, cell: Any) -> bool:
        formula = cell.Formula
        fixed = _rebound(formula)
        if cell.Type.value != "FORMULA" or fixed == formula:
            return False
        if formula.startswith("{"):
            cursor = sheet.createCursorByRange(cell)
            cursor.collapseToCurrentArray()
            cursor.setArrayFormula(fixed[1:-1])
        else:
            cell.Formula = fixed
        return True


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Functions, "org.headcalc.Functions", ("org.headcalc.Functions",))
g_ImplementationHelper.addImplementation(Binder, "org.headcalc.Binder", ("org.headcalc.Binder",))
