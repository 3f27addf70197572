"""`Package`: an existing .xlsx, .xlsm or .xlsb file as its parts, to read them or to copy it with some changed."""

import io
import posixpath
import re
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import IO
from xml.etree import ElementTree

from .addresses import address, position_of

_ROW_OR_CELL = re.compile(rb"<(row|c)\b([^>]*?)(/?)>")
_REFERENCE = re.compile(rb"""\sr=["']([^"']*)["']""")


def _plain(name: str) -> str:
    """Some programs write a part's name with backslashes, or in another case."""
    return name.replace("\\", "/").lstrip("/").lower()


def relations_part(part: str) -> str:
    """The name of the part that lists what another refers to."""
    folder, file = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{file}.rels")


class Package:
    def __init__(self, data: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._parts = {_plain(part.filename): part for part in self._archive.infolist()}

    def __contains__(self, name: str) -> bool:
        return _plain(name) in self._parts

    @property
    def names(self) -> list[str]:
        return [part.filename.replace("\\", "/") for part in self._parts.values()]

    @property
    def unpacked_size(self) -> int:
        return sum(part.file_size for part in self._parts.values())

    def read(self, name: str) -> bytes:
        """A part's bytes; none if there is no such part."""
        return self._archive.read(self._parts[_plain(name)]) if name in self else b""

    def related(self, part: str) -> list[tuple[str, str, str]]:
        """The parts that one refers to: each reference's id, the last word of its type, and the part's name."""
        folder = posixpath.dirname(part)
        xml = self.read(relations_part(part))
        return [
            (
                link.get("Id", ""),
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.get("Target", "").replace("\\", "/")))[1:],
            )
            for link in (ElementTree.fromstring(xml) if xml else ())
        ]

    @property
    def workbook_part(self) -> str:
        """Its name, which is empty if the package has no such part."""
        named = [name for _, kind, name in self.related("") if kind == "officeDocument"]
        candidates = [*named, "xl/workbook.xml", "xl/workbook.bin"]
        return next((name for name in candidates if name in self and "workbook" in name.lower()), "")

    def part_of_type(self, wanted: str) -> bytes:
        """The workbook's one part of a type, such as "styles"."""
        return self.read(next((name for _, kind, name in self.related(self.workbook_part) if kind == wanted), ""))

    def part_with_id(self, wanted: str) -> str:
        return next(name for link, _, name in self.related(self.workbook_part) if link == wanted)

    def sheet_parts(self) -> dict[str, str]:
        """By each sheet's name, in their order, that of its part. This is for a workbook of XML."""
        parts = {link: name for link, _, name in self.related(self.workbook_part)}
        by_name = {}
        for sheet in ElementTree.fromstring(self.read(self.workbook_part)).iterfind(".//{*}sheet"):
            link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
            by_name[sheet.get("name", "")] = parts.get(link, "")
        return by_name

    def copy(self, target: Path | IO[bytes], changed: Mapping[str, bytes | None]) -> None:
        """Write it again, with some parts changed, added, or removed by None. The rest stay as they are, in order."""
        names = {_plain(name): name for name in changed}
        with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, part in self._parts.items():
                data = changed[names.pop(name)] if name in names else self._archive.read(part)
                if data is not None:
                    archive.writestr(part.filename.replace("\\", "/"), data)
            for name in names.values():
                archive.writestr(name, changed[name] or b"")


def in_usual_form(sheet: bytes) -> bytes:
    """A part as Excel writes it: in UTF-8, with no prefix, and each row and cell starting with its address."""
    if sheet.startswith((b"\xff\xfe", b"\xfe\xff")):
        sheet = re.sub(r"^<\?xml.*?\?>", "", sheet.decode("utf-16")).encode()
    prefixed = re.search(rb"<(\w+):(?:worksheet|workbook|table|styleSheet)\b", sheet[:2000])
    if prefixed:
        sheet = re.sub(rb"(</?)%s:" % prefixed[1], rb"\1", sheet).replace(b"xmlns:%s=" % prefixed[1], b"xmlns=", 1)
    if not re.search(rb'<c(?:[>/\t\r\n]| (?!r="))', sheet) and not re.search(rb'<row(?! r=")\b', sheet):
        return sheet

    row = column = -1

    def addressed(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        reference = _REFERENCE.search(tag[2])
        if tag[1] == b"row":
            row = int(reference[1]) - 1 if reference else row + 1
            column = -1
            where = str(row + 1)
        else:
            column = position_of(reference[1].decode())[1] if reference else column + 1
            where = address(row, column)
        return b'<%s r="%s"%s%s>' % (tag[1], where.encode(), _REFERENCE.sub(b"", tag[2]), tag[3])

    return _ROW_OR_CELL.sub(addressed, sheet)
