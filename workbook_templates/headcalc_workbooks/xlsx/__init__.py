"""The file itself: its parts and their XML, the values stored beside formulas, and writing it whole or not at all."""

from .addresses import (
    EXCEL_COLUMNS,
    EXCEL_ROWS,
    TOO_LARGE_FOR_EXCEL,
    address,
    column_letters,
    column_position,
    position_of,
)
from .cell_xml import legal_text
from .defined_names import DefinedName, outside_quotes, recalculating, stored_lambda, with_names, without_names
from .edited_package import EditedPackage
from .files import Pathlike, checked_output, replacing
from .package import Package, in_usual_form
from .plain_workbook import WRAPPED, PlainColumn, write_plain_workbook
from .references import References
from .sheet_editing import CELL, NewCell, with_cells, with_widths
from .sheet_formulas import FormulaCell, formula_cells, frozen
from .stored_values import copy_with_values

__all__ = [
    "CELL",
    "EXCEL_COLUMNS",
    "EXCEL_ROWS",
    "TOO_LARGE_FOR_EXCEL",
    "WRAPPED",
    "DefinedName",
    "EditedPackage",
    "FormulaCell",
    "NewCell",
    "Package",
    "Pathlike",
    "PlainColumn",
    "References",
    "address",
    "checked_output",
    "column_letters",
    "column_position",
    "copy_with_values",
    "formula_cells",
    "frozen",
    "in_usual_form",
    "legal_text",
    "outside_quotes",
    "position_of",
    "recalculating",
    "replacing",
    "stored_lambda",
    "with_cells",
    "with_names",
    "with_widths",
    "without_names",
    "write_plain_workbook",
]
