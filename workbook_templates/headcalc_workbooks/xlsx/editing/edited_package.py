"""`EditedPackage`: changes to a workbook's parts, gathered until it is saved. Other parts stay byte for byte."""

import re
from collections.abc import Callable, Collection, Iterator
from functools import partial
from html import escape, unescape
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

from headcalc import InputError
from headcalc_workbooks.xlsx.addresses import Area
from headcalc_workbooks.xlsx.package import Package, in_usual_form, relations_part
from headcalc_workbooks.xlsx.scanning import Token, rewritten

from .sheet_editing import CELL

#: Wherever a part holds a formula: in cells, names, rules, tables and charts, and in the links of shapes and controls.
_FORMULA_ELEMENT = re.compile(
    rb"(?P<start><(?:\w+:)?(?:f|formula[12]?|definedName|calculatedColumnFormula|totalsRowFormula|Fmla\w+)"
    rb"(?:\s[^>]*)?(?<!/)>)(?P<text>[^<]+)"
)
_FORMULA_ATTRIBUTE = re.compile(rb'(?P<start>\s(?:macro|link|textlink|fmla\w+)=")(?P<text>[^"]+)')
_WITHOUT_FORMULAS = re.compile(r"externalLinks/|sharedStrings|pivotCacheRecords|theme/|customXml/|docProps/", re.I)
_TYPES = "[Content_Types].xml"
_SCHEMAS = b"http://schemas.openxmlformats.org/officeDocument/2006"
_NO_PROPERTIES = b'<Properties xmlns="%s/custom-properties"></Properties>' % _SCHEMAS
_PROPERTY = (
    b'<property xmlns="%s/custom-properties" fmtid="{D5CDD505-2E9C-101B-9397-08002B2CF9AE}" pid="%%d" name="%%s">'
    b'<lpwstr xmlns="%s/docPropsVTypes">%%s</lpwstr></property>' % (_SCHEMAS, _SCHEMAS)
)
_PROPERTIES_RELATION = (
    b'<Relationship Id="rIdProperties" Target="docProps/custom.xml" Type="%s/relationships/custom-properties"/>'
    b"</Relationships>" % _SCHEMAS
)
_PROPERTIES_TYPE = (
    b'<Override PartName="/docProps/custom.xml" '
    b'ContentType="application/vnd.openxmlformats-officedocument.custom-properties+xml"/></Types>'
)


def _with_formulas_edited(edit: Callable[[str], str], xml: bytes) -> bytes:
    def edited(found: re.Match[bytes]) -> bytes:
        old = unescape(found["text"].decode(errors="replace"))
        new = edit(old)
        return found[0] if new == old else found["start"] + escape(new, quote=found["start"].endswith(b'"')).encode()

    return _FORMULA_ATTRIBUTE.sub(edited, _FORMULA_ELEMENT.sub(edited, xml))


class EditedPackage:
    def __init__(self, package: Package) -> None:
        self.original = package
        self._changed: dict[str, bytes | None] = {}
        #: By each sheet's name, that of its part.
        self.sheets = package.sheet_parts()
        related = (one for part in (package.workbook_part, *self.sheets.values()) for one in package.related(part))
        tables_and_styles = (name for _, kind, name in related if kind in ("table", "styles"))
        self._in_usual_form = {package.workbook_part, *self.sheets.values(), *tables_and_styles}

    def read(self, part: str) -> bytes:
        """The workbook, its sheets, its Tables and its styles come `in_usual_form`."""
        if part in self._changed:
            return self._changed[part] or b""
        data = self.original.read(part)
        return in_usual_form(data) if part in self._in_usual_form else data

    def change(self, part: str, edit: Callable[[bytes], bytes]) -> None:
        old = self.read(part)
        new = edit(old)
        if new != old:
            self._changed[part] = new

    def write(self, path: Path) -> None:
        """For `save_checked`."""
        self.original.copy(path, self._changed)

    def set_property(self, name: str, value: str) -> None:
        """One of the document's own properties, which is a text."""
        part = next((name for _, kind, name in self.original.related("") if kind == "custom-properties"), "")
        if not part:
            part = "docProps/custom.xml"
            self._changed[part] = _NO_PROPERTIES
            self.change("_rels/.rels", lambda xml: xml.replace(b"</Relationships>", _PROPERTIES_RELATION))
            self.change(_TYPES, lambda xml: xml.replace(b"</Types>", _PROPERTIES_TYPE))
        xml = re.sub(rb"(<(\w*:?)Properties\b[^>]*)/>", rb"\1></\2Properties>", self.read(part))
        if f'name="{name}"'.encode() not in xml:
            number = max([1, *map(int, re.findall(rb'pid="(\d+)"', xml))]) + 1
            end = xml.rindex(b"</")
            self._changed[part] = xml[:end] + _PROPERTY % (number, name.encode(), value.encode()) + xml[end:]

    def _parts_with_formulas(self) -> list[str]:
        names = self.original.names
        return [name for name in names if name.endswith((".xml", ".vml")) and not _WITHOUT_FORMULAS.search(name)]

    def formulas(self) -> Iterator[tuple[str, bytes, str]]:
        """Every formula: its part, the tag before it, and its text."""
        for part in self._parts_with_formulas():
            for element in _FORMULA_ELEMENT.finditer(self.read(part)):
                yield part, element["start"], unescape(element["text"].decode(errors="replace"))

    def change_formulas(self, edit: Callable[[str], str], parts: Collection[str] | None = None) -> None:
        for part in self._parts_with_formulas() if parts is None else parts:
            self.change(part, partial(_with_formulas_edited, edit))

    def change_formulas_in(self, area: Area, edit: Callable[[str], str]) -> None:
        def edited(cell: re.Match[bytes]) -> bytes:
            is_inside = b"</f>" in cell[0] and area.meets(Area.of(area.sheet, (cell[1] + cell[2]).decode()))
            return _with_formulas_edited(edit, cell[0]) if is_inside else cell[0]

        self.change(self.sheets[area.sheet], lambda xml: CELL.sub(edited, xml))

    def link_ids(self) -> list[str]:
        references = ElementTree.fromstring(self.read(self.original.workbook_part)).iterfind(".//{*}externalReference")
        return [value for reference in references for key, value in reference.items() if key.endswith("}id")]

    def links_to(self, file_name: str) -> list[int]:
        """The numbers by which formulas refer to other workbooks of that name, in any folder."""
        numbers = []
        for number, link in enumerate(self.link_ids(), 1):
            targets = [target for _, _, target in self.original.related(self.original.part_with_id(link))]
            file_names = [unquote(target).replace("\\", "/").split("/")[-1].lower() for target in targets]
            if file_name.lower() in file_names:
                numbers.append(number)
        return numbers

    def remove_links(self, numbers: Collection[int]) -> None:
        """It is refused if a formula still uses one. The later links move up, in every formula."""

        def renumbered(token: Token) -> Token:
            if token.link in numbers:
                raise InputError(f"a formula has {token}, and would be left without its link: change that formula")
            return token.with_link(token.link - sum(number < token.link for number in numbers))

        if not numbers:
            return
        self.change_formulas(lambda formula: rewritten(formula, renumbered))
        workbook = self.original.workbook_part
        for link in [link for number, link in enumerate(self.link_ids(), 1) if number in numbers]:
            self._remove_element(workbook, b"externalReference", link)
            self._remove_related(link)
        self.change(workbook, lambda xml: re.sub(rb"<externalReferences\b[^>]*>\s*</externalReferences>", b"", xml))

    def remove_calculation_chain(self) -> None:
        """Excel takes a chain that lists a cell without a formula for damage, and makes a new one if there is none."""
        for link, kind, _ in self.original.related(self.original.workbook_part):
            if kind == "calcChain":
                self._remove_related(link)

    def _remove_related(self, link: str) -> None:
        """Remove a part that the workbook refers to."""
        part = self.original.part_with_id(link)
        self._remove_element(relations_part(self.original.workbook_part), b"Relationship", link)
        self._remove_element(_TYPES, b"Override", f"/{part}")
        self._changed |= {name: None for name in (part, relations_part(part)) if name in self.original}

    def _remove_element(self, part: str, tag: bytes, attribute_value: str) -> None:
        element = rb'<%s\s[^>]*="%s"[^>]*?(?:/>|>\s*</%s>)' % (tag, re.escape(attribute_value.encode()), tag)
        self.change(part, lambda xml: re.sub(element, b"", xml, flags=re.I))
