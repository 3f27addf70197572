"""The one scanner of formulas, which every edit goes through. It knows texts, quoted sheets and tables' columns.

>>> [str(token) for token in scan('''[1]!F(T[Size (")],'6" line'!A1)''')]
['[1]!F(', 'T[Size (")]', ',', '\\'6" line\\'!A1', ')']
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from .addresses import EXCEL_COLUMNS, EXCEL_ROWS, column_letters, column_position

_WORD = r"(?:[\w.\\?]|[^\x00-\x7f])"
_CELL = r"\$?[A-Za-z]{1,3}\$?\d+"
#: In brackets, an apostrophe takes the meaning from the next character.
_IN_BRACKETS = r"(?:'.|[^\[\]'])"
#: What may stand before a reference or a call: a sheet, another workbook, or both. LibreOffice ends a file with #$.
_PLACE = (
    rf"(?:'(?:[^']|'')+'|\[[^\[\]]+\]{_WORD}*(?::{_WORD}+)?|(?!{_CELL}:){_WORD}+(?::{_WORD}+)?|#REF)(?:!|(?<=')#\$)"
)
_TOKEN = re.compile(
    rf"""(?P<text>"(?:[^"]|"")*")
    |(?P<place>{_PLACE.replace("#", "[#]")})?(?:
        (?P<call>{_WORD}+\()
        |(?P<columns>{_WORD}*\[(?:{_IN_BRACKETS}|\[{_IN_BRACKETS}*\])*\])
        |(?P<area>(?:{_CELL}(?::{_CELL})?|\$?[A-Za-z]{{1,3}}:\$?[A-Za-z]{{1,3}}|\$?\d+:\$?\d+)(?!{_WORD}|[(\[!]))
        |(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?!{_WORD}))
        |(?P<name>{_WORD}+)
        |(?P<error>[#](?:N/A|[A-Z_/0]+[!?]?))
    )
    |(?P<space>\s+)
    |(?P<mark>.)""",
    re.VERBOSE | re.DOTALL,
)
_LINK = re.compile(r"('?\[)(\d+)(\])")
_COLUMN = re.compile(rf"\[@?({_IN_BRACKETS}*)\]", re.DOTALL)


class Token(NamedTuple):
    #: One of the groups of `_TOKEN`. A call includes its opening bracket; `columns` is a structured reference.
    kind: str
    text: str
    #: As it is written, with its "!"; "" for none.
    place: str = ""

    def __str__(self) -> str:
        return self.place + self.text

    @property
    def link(self) -> int:
        """The number of the link to the workbook that it is in; 0 for this one."""
        found = _LINK.match(self.place)
        return int(found[2]) if found else 0

    def with_link(self, number: int) -> "Token":
        return self._replace(place=_LINK.sub(rf"\g<1>{number}\3", self.place, count=1))

    @property
    def sheet(self) -> str:
        """The name of its place, without quotes."""
        name = self.place.removesuffix("!")
        return name[1:-1].replace("''", "'") if name.startswith("'") else name

    @property
    def table(self) -> str:
        """Of a structured reference; "" inside the table itself."""
        return self.text.partition("[")[0]

    def _parts(self) -> list[str]:
        return [found[1] for found in _COLUMN.finditer(self.text) if found[1]]

    @property
    def columns(self) -> list[str]:
        """The names of the columns in a structured reference."""
        return [re.sub("'(.)", r"\1", part) for part in self._parts() if not part.startswith("#")]

    @property
    def rows(self) -> list[str]:
        """Which rows it is of, such as "#this row"; none for the data."""
        named = [part.lower() for part in self._parts() if part.startswith("#")]
        return [*named, "#this row"] if "[@" in self.text else named

    def with_columns(self, renamed: Callable[[str], str]) -> "Token":
        def column(found: re.Match[str]) -> str:
            old = re.sub("'(.)", r"\1", found[1])
            if found[1].startswith("#") or renamed(old) == old:
                return found[0]
            new = "[" + re.sub(r"[\[\]#'@]", r"'\g<0>", renamed(old)) + "]"
            return f"[@{new}]" if found[0].startswith("[@") else new

        return self._replace(text=_COLUMN.sub(column, self.text))


def scan(formula: str) -> Iterator[Token]:
    """Joined, the tokens are the formula again, whatever it is."""
    for found in _TOKEN.finditer(formula):
        kind = found.lastgroup or ""
        yield Token(kind, found[kind], found["place"] or "")


def rewritten(formula: str, change: Callable[[Token], Token | str]) -> str:
    return "".join(str(change(token)) for token in scan(formula))


def arguments_of(tokens: list[Token]) -> list[list[Token]]:
    """From the tokens that follow a call, those of each argument, without spaces."""
    arguments: list[list[Token]] = [[]]
    depth = 0
    for token in tokens:
        sign = token.text if token.kind == "mark" else ""
        if token.kind == "call" or sign in ("(", "{"):
            depth += 1
        elif sign in (")", "}"):
            depth -= 1
        if depth < 0:
            break
        if depth == 0 and sign == ",":
            arguments.append([])
        elif token.kind != "space":
            arguments[-1].append(token)
    return arguments


def moved(formula: str, down: int, right: int) -> str:
    """The formula as it is when copied to another cell."""

    def shifted(part: re.Match[str]) -> str:
        if part[0].startswith("$"):
            return part[0]
        if part[0].isdigit():
            return str((int(part[0]) - 1 + down) % EXCEL_ROWS + 1)
        return column_letters((column_position(part[0].upper()) + right) % EXCEL_COLUMNS)

    def copied(token: Token) -> Token:
        is_an_area = token.kind == "area"
        return token._replace(text=re.sub(r"\$?(?:[A-Za-z]+|\d+)", shifted, token.text)) if is_an_area else token

    return rewritten(formula, copied)
