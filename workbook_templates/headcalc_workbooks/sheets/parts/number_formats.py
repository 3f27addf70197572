"""Number formats that show a count of significant digits, whatever a value's size."""

import math
from collections.abc import Sequence

from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.worksheet.worksheet import Worksheet

#: Those of the manual's rows; and of a headline, as no loss is known to better than a few per cent.
ALL_DIGITS, HEADLINE_DIGITS = 7, 3

#: The powers of ten at which the format changes. Beyond the first and the last it is scientific.
_MAGNITUDES = (9, *range(6, -5, -1))
_FIRST_FREE_ID = {ALL_DIGITS: 200, HEADLINE_DIGITS: 220}


def _format_for(magnitude: int, digits: int) -> str:
    if not _MAGNITUDES[-1] <= magnitude < _MAGNITUDES[0]:
        return "0." + "0" * min(digits - 1, 5) + "E+00"
    decimals = digits - 1 - magnitude
    if decimals <= 0:
        return "0"
    placeholder = "#" if digits == ALL_DIGITS else "0"  # "#" drops trailing zeros
    return "0.0" + placeholder * (decimals - 1)


def number_format(value: object, digits: int) -> str:
    if not isinstance(value, float) or value == 0 or not math.isfinite(value):
        return "General"
    return _format_for(math.floor(math.log10(abs(value))), digits)


def keep_digits(sheet: Worksheet, cells: Sequence[str], digits: int) -> None:
    """Make the number formats of some cells follow their values."""
    for letter in sorted({cell[0] for cell in cells}):  # hosts agree on a rule's anchor only within one column
        column = sorted((cell for cell in cells if cell[0] == letter), key=lambda cell: int(cell[1:]))
        for format_id, magnitude in enumerate([*_MAGNITUDES, -300], _FIRST_FREE_ID[digits]):
            style = DifferentialStyle(numFmt=NumberFormat(format_id, _format_for(magnitude, digits)))
            rule = Rule("expression", formula=[f"ABS({column[0]})>=1E{magnitude}"], dxf=style, stopIfTrue=True)
            sheet.conditional_formatting.add(" ".join(column), rule)
