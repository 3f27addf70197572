"""Tells a workbook from a text file by its content, and names whatever is neither."""

import re
from pathlib import Path

from headcalc import InputError
from headcalc_workbooks.xlsx import Package

from .raw_sheet import check_limit

_ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"

PASSWORD = "the workbook has a password: open it, and save a copy without one"
_SAVE_AS = "open it in a spreadsheet, and save it as .xlsx"
#: By what the start of a file has in it, why the file is not read.
_OTHER_KINDS = {
    rb"^\s*<.*urn:schemas-microsoft-com:office:spreadsheet": f"an XML spreadsheet of Excel 2003: {_SAVE_AS}",
    rb"^\s*<.*opendocument:xmlns:office": f"a flat OpenDocument file: {_SAVE_AS}",
    rb"^\s*(?=<|MIME-Version).*<(html|table)\b": f"HTML, whatever its name: {_SAVE_AS}",
    rb"^\s*<\?xml": "XML: save the table as .xlsx or CSV",
    rb"^%PDF-": "a PDF document: save the table as .xlsx or CSV",
    rb"^ID;P": f"a SYLK file: {_SAVE_AS}",
    rb"^\x09[\x00\x02\x04\x08][\x04-\x10]\x00": f"a sheet of Excel 4 or older: {_SAVE_AS}",
    rb"^(\x89PNG|\xff\xd8\xff|GIF8)": "a picture",
    rb"^(\x1f\x8b|7z\xbc\xaf|Rar!)": "an archive: unpack it first",
}
#: By a part that an archive has, what it is.
_OTHER_ARCHIVES = {
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "Index/Document.iwa": "a document of Apple's Numbers or Pages: export it as .xlsx",
}


def is_workbook(data: bytes) -> bool:
    """A file that is neither a workbook nor a text file is refused."""
    start = data[:20_000].removeprefix(b"\xef\xbb\xbf")
    if start.startswith((b"\xff\xfe", b"\xfe\xff")):
        start = start[2:].replace(b"\0", b"")
    for pattern, kind in _OTHER_KINDS.items():
        if re.search(pattern, start, re.IGNORECASE | re.DOTALL):
            raise InputError(f"the file is {kind}")
    return data.startswith((_ZIP, _OLE))


def editable_package(data: bytes, copy: Path, job: str) -> Package:
    """The package of a workbook of which a `job`, such as "--keep", is to write a changed copy."""
    package = checked_package(data) if is_workbook(data) else None
    if package is None or not package.workbook_part.endswith(".xml"):
        raise InputError(f"{job} needs an .xlsx or .xlsm workbook: save the file as one")
    suffix = ".xlsm" if b"sheet.macroEnabled.main" in package.read("[Content_Types].xml") else ".xlsx"
    if copy.suffix.lower() != suffix:
        raise InputError(f"with {job}, the output must end in {suffix}, as that is what the workbook is")
    return package


def checked_package(data: bytes) -> Package | None:
    """A workbook's package; None for an .xls file. One with a password, or of another kind, is refused."""
    if data.startswith(_OLE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise InputError(PASSWORD)
        if "WordDocument".encode("utf-16-le") in data and "Workbook".encode("utf-16-le") not in data:
            raise InputError("the file is a Word document")
        return None
    package = Package(data)
    check_limit("bytes, unpacked", package.unpacked_size)
    if b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise InputError(PASSWORD)
    if not package.workbook_part and b"spreadsheet" not in package.read("mimetype"):
        kinds = [kind for part, kind in _OTHER_ARCHIVES.items() if part in package]
        if kinds:
            raise InputError(f"the file is {kinds[0]}")
        if "content.xml" not in package:
            raise InputError("the file is an archive, and no workbook: unpack it first")
    return package
