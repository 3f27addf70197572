"""`Appearance`: what a user sees of a sheet that is not in its cells' bare values."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

#: A row and a column.
Position: TypeAlias = tuple[int, int]

#: By number, the built-in formats that show a percentage.
PERCENT_FORMATS = {9: "0%", 10: "0.00%"}

_FORMAT_PART = re.compile(r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|[_*].|\[[^]]*]|(?P<digits>General|[0#?])|(?P<mark>.)')
FAR_ROWS = 1000
_FAR_COLUMNS = 100
_MOST_STRAYS = 100


class Wording(NamedTuple):
    """What a number format writes before and after the figures."""

    prefix: str
    unit: str
    #: The number is shown multiplied by this.
    scale: float = 1


@dataclass
class Appearance:
    #: calamine shows these two kinds of cell as empty, which an optional input would take for "omitted".
    errors: dict[Position, str] = field(default_factory=dict)
    #: The formulas that have no stored value, or only the 0 that a library stores in place of one.
    unstored: list[Position] = field(default_factory=list)
    formulas: set[Position] = field(default_factory=set)
    wordings: dict[Position, Wording] = field(default_factory=dict)
    #: The first and the last cell of each merged range.
    merges: list[tuple[Position, Position]] = field(default_factory=list)
    #: The cells that are struck through as a whole.
    struck: set[Position] = field(default_factory=set)
    #: The headers of the results that `--keep` added.
    result_headers: list[Position] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)
    #: The few cells that stand far from all the others, and are not read.
    strays: list[Position] = field(default_factory=list)
    #: The numbers of rows and of columns up to the last filled cell, a stray included.
    extent: Position = (0, 0)
    #: Why none of this is known, if it is not.
    unknown_because: str = ""

    def set_extent(self, filled: Sequence[Position]) -> None:
        """Set `extent` and `strays` from the positions of all the filled cells."""
        if filled:
            rows, columns = np.array(filled).T
            self.extent = (int(rows.max()) + 1, int(columns.max()) + 1)
            is_stray = (rows > _last_near(rows, FAR_ROWS)) | (columns > _last_near(columns, _FAR_COLUMNS))
            self.strays = [filled[index] for index in np.flatnonzero(is_stray).tolist()]

    def marked_values(self, rows: Collection[int]) -> set[int]:
        """The columns of `result_headers`, but for those that have only formulas in some rows."""
        return {at for _, at in self.result_headers if any((row, at) not in self.formulas for row in rows)}

    def transposed(self) -> "Appearance":
        """For the cells once they have their errors and wordings."""
        return Appearance(
            unstored=[(column, row) for row, column in self.unstored],
            formulas={(column, row) for row, column in self.formulas},
            merges=[((first[1], first[0]), (last[1], last[0])) for first, last in self.merges],
            struck={(column, row) for row, column in self.struck},
            result_headers=[(column, row) for row, column in self.result_headers],
            strays=[(column, row) for row, column in self.strays],
            hidden_rows=self.hidden_columns,
            hidden_columns=self.hidden_rows,
            unknown_because=self.unknown_because,
        )


def _last_near(positions: Collection[int], far: int) -> int:
    """The last position before a gap that only a few lie beyond."""
    in_order = np.sort(np.asarray(positions))
    before_gaps = np.flatnonzero(np.diff(in_order) > far)
    beyond = len(in_order) - 1 - before_gaps
    last = before_gaps[(beyond <= _MOST_STRAYS) & (beyond <= before_gaps)]
    return int(in_order[last[0] if len(last) else -1])


def _literal_text(part: re.Match[str]) -> str:
    """What one part of a number format writes as it stands."""
    mark = part["mark"]
    if mark and (mark in "% /" or not mark.isascii()):
        return mark
    return part["quoted"] or part["escaped"] or ""


@lru_cache(maxsize=256)
def wording_of(number_format: str) -> Wording | None:
    """None for a format that shows only figures, a date or money.

    >>> wording_of('0.0 "ft"'), wording_of("0%"), wording_of('"$"#,##0.00')
    (Wording(prefix='', unit='ft', scale=1), Wording(prefix='', unit='%', scale=100), None)
    """
    before = after = ""
    has_digits = False
    scale = 1
    for part in _FORMAT_PART.finditer(number_format):
        if part["mark"] == ";":
            break
        has_digits |= bool(part["digits"])
        if part["mark"] == "%":
            scale = 100
        if has_digits:
            after += _literal_text(part)
        else:
            before += _literal_text(part)
    if not has_digits:
        return None
    prefix, unit = before.strip(), after.strip(" /")
    if not re.match(r"(?i)dn|nps|nb", prefix):  # no other prefix changes what a number means
        prefix = ""
    return Wording(prefix, unit, scale) if prefix or re.search(r"""[^\W\d]|[%°"'″]""", unit) else None
