"""Runs in a Python that has `uno`, and drives a real LibreOffice for office.py, a line of JSON at a time."""

import json
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(900):
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
    raise SystemExit("LibreOffice did not start")


class Calc:
    def __init__(self, context):
        self.services = context.ServiceManager
        self.desktop = self.services.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        self.document = None

    def open(self, url="private:factory/scalc"):
        if self.document:
            self.document.close(True)
        self.ranges = {}
        self.first_cells = {}
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, (PropertyValue("Hidden", 0, True, 0),))

    def cells(self, where):
        """A defined name, "A1:B2" on the first sheet, or "Sheet!A1". UNO is slow to hand over a new object."""
        if where not in self.ranges:
            self.ranges[where] = self._find(where)
        return self.ranges[where]

    def _find(self, where):
        if self.document.NamedRanges.hasByName(where):
            return self.document.NamedRanges.getByName(where).ReferredCells
        sheet, _, cells = where.rpartition("!")
        return (self.document.Sheets[sheet] if sheet else self.document.Sheets[0]).getCellRangeByName(cells)

    def first_cell(self, where):
        if where not in self.first_cells:
            self.first_cells[where] = self.cells(where).getCellByPosition(0, 0)
        return self.first_cells[where]

    def set(self, values):
        for where, value in values.items():
            cells = self.cells(where)
            if isinstance(value, list):
                cells.setFormulaArray(tuple(tuple("" if one is None else str(one) for one in row) for row in value))
            elif isinstance(value, str) and value.startswith("{"):
                cells.setArrayFormula(value[1:-1])
            elif isinstance(value, str) and not value.startswith("="):
                self.first_cell(where).String = value
            else:
                self.first_cell(where).Formula = "" if value is None else str(value)

    def values(self, cells):
        """An error comes as the text that is shown."""
        return [
            [cells.getCellByPosition(c, r).String if value is None else value for c, value in enumerate(row)]
            for r, row in enumerate(cells.getDataArray())
        ]

    def get(self, *places):
        found = [self.values(self.cells(where)) for where in places]
        return [rows[0][0] if len(rows) == len(rows[0]) == 1 else rows for rows in found]

    def shown(self, *places):
        return [self.first_cell(where).String for where in places]

    def recalculate(self):
        self.document.calculateAll()

    def everything(self):
        found = {}
        for sheet in self.document.Sheets:
            cursor = sheet.createCursor()
            cursor.gotoEndOfUsedArea(True)
            end = cursor.RangeAddress
            found[sheet.Name] = self.values(sheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow))
        return found

    def save(self, url, kind):
        self.document.storeToURL(url, (PropertyValue("FilterName", 0, kind, 0),))

    def help(self, name):
        descriptions = self.services.createInstance("com.sun.star.sheet.FunctionDescriptions")
        about = {one.Name: one.Value for one in descriptions.getByName(name)}
        return about["Description"], [(one.Name, one.Description) for one in about["Arguments"]]


calc = Calc(connect(sys.argv[1]))
for line in sys.stdin:
    command, *arguments = json.loads(line)
    try:
        print(json.dumps({"value": getattr(calc, command)(*arguments)}), flush=True)
    except Exception as error:
        print(json.dumps({"error": repr(error)}), flush=True)
