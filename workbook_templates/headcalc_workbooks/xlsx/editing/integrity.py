"""What Excel checks in a workbook and the schema does not. A file that fails is one that Excel offers to repair."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import combinations
from pathlib import Path

from headcalc import InputError
from headcalc_workbooks.xlsx.addresses import address
from headcalc_workbooks.xlsx.files import replacing
from headcalc_workbooks.xlsx.scanning import Token, scan

from .edited_package import EditedPackage
from .excel_tables import ExcelTable
from .references import References

_LONGEST_COLUMN_NAME = 255


def save_checked(package: EditedPackage, path: Path, may_lack: Callable[[str], bool] = lambda _: False) -> None:
    """Write the workbook, or refuse with the cause. `may_lack` tells the names that an add-in is to supply.

    A name that the user's own workbook lacks is no fault of the file: Excel only shows #NAME? for it.
    """
    original = EditedPackage(package.original)
    references = References(package)
    names_before = {name for _, name in References(original).names}
    fault = next(_faults(package, references), "")
    if fault and fault in _faults(original, References(original)):
        raise InputError(f"the workbook is damaged: {fault}; let Excel repair it, save it, and try again")
    lost = names_before - {name for _, name in references.names}
    if lost and not fault:
        for place, token in _tokens(package):
            name = token.text.removesuffix("(")
            if token.kind in ("name", "call") and not token.link and name.lower() in lost and not may_lack(name):
                fault = f"{place} uses the name {name}, which would be gone"
    if fault:
        raise InputError(f"nothing is written, as the copy would be damaged: {fault}")
    with replacing(path) as temporary:
        package.write(temporary)


def _tokens(package: EditedPackage) -> Iterator[tuple[str, Token]]:
    """Those of each different formula, with where it is."""
    sheets = {part: f"a formula on sheet {name!r}" for name, part in package.sheets.items()}
    for part, formula in dict.fromkeys((part, formula) for part, _, formula in package.formulas()):
        yield from ((sheets.get(part, f"a formula in {part}"), token) for token in scan(formula))


def _faults(package: EditedPackage, references: References) -> Iterator[str]:
    for table in references.tables.values():
        yield from _faults_of_a_table(table, references)
    for first, second in combinations(references.tables.values(), 2):
        if first.area.meets(second.area):
            yield f"the Tables {first.name} and {second.name} overlap"
    links = len(package.link_ids())
    for place, token in _tokens(package):
        if token.link > links:
            yield f"{place} refers to link {token.link} to another workbook, and there is none"
        elif token.kind == "columns" and token.table and not token.link:
            named = references.tables.get(token.table.lower())
            if named is None or None in map(named.place_of, token.columns):
                yield f"{place} refers to {token.text}, and there is no such column"


def _is_header_of(name: str, text: str) -> bool:
    """Spacing does not count. A name of the greatest length may be only the start of its header's text."""
    is_cut_short = len(name) >= _LONGEST_COLUMN_NAME and text[: len(name)].split() == name.split()
    return text.split() == name.split() or is_cut_short


def _faults_of_a_table(table: ExcelTable, references: References) -> Iterator[str]:
    if len(table.columns) != len(table.area.columns):
        yield f"the Table {table.name} names {len(table.columns)} columns, but spans {len(table.area.columns)}"
    for name, count in Counter(name.lower() for name in table.columns).items():
        if count > 1:
            yield f"the Table {table.name} has {count} columns named {name!r}"
    if not table.has_header:
        return
    cells = references.cells(table.area.sheet)
    for name, column in zip(table.columns, table.area.columns, strict=False):
        header = cells.get((table.area.rows.start, column), "")
        text = f"{header:.15g}" if isinstance(header, float) else header
        if not _is_header_of(name, text):
            cell = address(table.area.rows.start, column)
            yield f"the Table {table.name} calls a column {name!r}, but its header, {cell}, has {text!r}"
