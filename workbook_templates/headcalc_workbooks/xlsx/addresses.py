"""The addresses of cells. Rows and columns count from 0."""

import re

EXCEL_ROWS = 1_048_576
EXCEL_COLUMNS = 16_384
TOO_LARGE_FOR_EXCEL = f"an .xlsx sheet holds {EXCEL_ROWS:,} rows and {EXCEL_COLUMNS:,} columns: write CSV instead"


def column_letters(column: int) -> str:
    """Column 0 is "A", and column 26 is "AA"."""
    last = chr(ord("A") + column % 26)
    return column_letters(column // 26 - 1) + last if column >= 26 else last


def column_position(letters: str) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def position_of(cell: str) -> tuple[int, int]:
    """The row and the column of an address such as "B3" or "$B$3"."""
    letters, digits = re.findall(r"[A-Z]+|\d+", cell)
    return int(digits) - 1, column_position(letters)
