"""Defined names as the workbook's part stores them, LAMBDAs among them."""

import re
from collections.abc import Callable, Iterable
from html import escape
from typing import NamedTuple

from .scanning import Token, rewritten

#: The functions in use here that came after Excel 2007, and so have a prefix in a file.
_NEWER = {
    "CONCAT",
    "HSTACK",
    "IFNA",
    "ISOMITTED",
    "LAMBDA",
    "LET",
    "MAKEARRAY",
    "MAP",
    "NUMBERVALUE",
    "REDUCE",
    "SEQUENCE",
    "SWITCH",
    "TAKE",
    "TEXTSPLIT",
    "TOROW",
    "VSTACK",
    "XMATCH",
}
_ELEMENT = re.compile(rb'<definedName\s(?:[^>]*\s)?name="(?P<name>[^"]*)"[^>]*(?<!/)>(?P<formula>[^<]*)</definedName>')
#: The elements of a workbook that come after its names and its settings for calculation, in the schema's order.
_AFTER_THE_SETTINGS = (
    b"oleSize|customWorkbookViews|pivotCaches|smartTagPr|smartTagTypes|webPublishing|fileRecoveryPr"
    b"|webPublishObjects|extLst|/workbook"
)


class DefinedName(NamedTuple):
    name: str
    #: As stored, without "=".
    formula: str
    #: Its tooltip. Excel refuses a file in which one has over 255 characters.
    comment: str = ""
    hidden: bool = False
    #: The position of the sheet that it belongs to; None for the whole workbook.
    sheet: int | None = None

    @property
    def xml(self) -> bytes:
        comment = f' comment="{escape(self.comment)}"' if self.comment else ""
        hidden = ' hidden="1"' if self.hidden else ""
        scope = "" if self.sheet is None else f' localSheetId="{self.sheet}"'
        formula = escape(self.formula, quote=False)
        return f'<definedName name="{self.name}"{comment}{scope}{hidden}>{formula}</definedName>'.encode()


def stored_lambda(formula: str) -> str:
    """A LAMBDA as typed, with the prefixes of a file. It refers to no cell, and its helpers' names start with "_".

    >>> stored_lambda("LAMBDA(x,[y],ABS(x))")
    '_xlfn.LAMBDA(_xlpm.x,_xlop.y,ABS(_xlpm.x))'
    """

    def prefixed(token: Token) -> Token | str:
        word = token.text
        if token.kind == "columns":
            return f"_xlop.{word[1:-1]}"
        if token.kind not in ("name", "call") or word.startswith("_") or word in ("TRUE", "FALSE"):
            return token
        if token.kind == "call" and word.isupper():
            return f"_xlfn.{word}" if word[:-1] in _NEWER else word
        return f"_xlpm.{word}"

    return rewritten(formula, prefixed)


def with_names(workbook: bytes, names: Iterable[DefinedName]) -> bytes:
    """The workbook's XML with more names."""
    elements = b"".join(name.xml for name in names)
    workbook = re.sub(rb"<definedNames\s*/>|<definedNames>\s*</definedNames>", b"", workbook)
    if b"</definedNames>" in workbook:
        return workbook.replace(b"</definedNames>", elements + b"</definedNames>")
    following = re.search(rb"<(?:calcPr|%s)\b" % _AFTER_THE_SETTINGS, workbook)
    if not elements or not following:
        return workbook
    before, after = workbook[: following.start()], workbook[following.start() :]
    return b"%s<definedNames>%s</definedNames>%s" % (before, elements, after)


def without_names(workbook: bytes, is_unwanted: Callable[[str, str], bool]) -> bytes:
    """The workbook's XML without some names, each judged by its name and its formula."""

    def kept(element: re.Match[bytes]) -> bytes:
        return b"" if is_unwanted(element["name"].decode(), element["formula"].decode()) else element[0]

    return re.sub(rb"<definedNames>\s*</definedNames>", b"", _ELEMENT.sub(kept, workbook))


def recalculating(workbook: bytes) -> bytes:
    """The workbook's XML, asking for every formula to be worked out on opening."""
    workbook = re.sub(rb' fullCalcOnLoad="\w+"', b"", workbook)
    if b"<calcPr" in workbook:
        return workbook.replace(b"<calcPr", b'<calcPr fullCalcOnLoad="1"', 1)
    return re.sub(rb"<(?:%s)\b" % _AFTER_THE_SETTINGS, rb'<calcPr fullCalcOnLoad="1"/>\g<0>', workbook, count=1)
