"""Cells that give other inputs than their header names: a duct's size, or a radius of 1.5D."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from headcalc import InputError
from headcalc.models import MODELS, relative_radius
from headcalc.parsing import find_name, is_in_us_units, plain_words
from headcalc.piping import duct_sides, with_its_material
from headcalc_workbooks.tables.layout import Column
from headcalc_workbooks.tables.meaning.reading import Reading
from headcalc_workbooks.tables.meaning.sources import sources_of, texts_in
from headcalc_workbooks.tables.vocabulary import MODEL, SCHEDULE, SECTION, SIZE, is_headed, phrases, recognise, unit_of

from .making import as_an_input, derived, texts_of

_PIPE = MODELS["pipe_circular"].inputs
_TWO_FIGURES = r"""\d *(?:mm|cm|in|"|”)? *[xX×*] *\d"""
_HEIGHT_FIRST = re.compile(r"(?i)\bh(?:eight|auteur)? ?[x×*] ?(?:w(?:idth)?|l(?:argeur)?)\b")
_ROUND = re.compile(r"(?i)\s*(?:[ø⌀φ]|dia(?:m(?:eter)?)?\.?|r(?:ou)?nd)\s*")
#: By the input that a column is headed as, the pairs of sides that a size in it may give.
_SIDES = {"D1": [("a0", "b0"), ("a1", "b1")], "D2": [("a2", "b2")]}


def without_shorthands(reading: Reading, columns: Sequence[Column], constants: Mapping[str, object]) -> list[Column]:
    """The columns, with each such cell moved to a column of the input that it gives."""
    names = {column: spec.name for column in columns if (spec := recognise(column.meaning))}
    is_in_us = any(map(is_in_us_units, constants.values())) or any(
        unit_of(column.meaning).lower() in map(str.lower, phrases("units.customary")) for column in columns
    )
    has_a_schedule = SCHEDULE.name in names.values()
    found: list[Column] = []
    for column in columns:
        name = names.get(column, "")
        is_a_size = name == SECTION.name or (name == SIZE.name and "D" not in names.values())
        is_of_ducts = is_a_size and not has_a_schedule and _are_all_ducts(columns)
        if name == "r" and len(column.having(r"(?i)\d *[x×]? *[DW] *$")):
            found += _relative_radii(column)
        elif is_of_ducts or ((is_a_size or name in ("D", "D1", "D2", "a0")) and _has_ducts(column, is_a_size)):
            found += _duct_sizes(reading, column, name if name in _SIDES or name == "a0" else "D", is_in_us)
        else:
            found.append(column)
    return found


def _relative_radii(column: Column) -> list[Column]:
    shares = [relative_radius(text) or "" for text in texts_of(column)]
    lengths = ["" if share else cell for share, cell in zip(shares, column.cells.values(), strict=True)]
    return [derived(column, lengths), as_an_input("r_D", shares, column), as_an_input("r_W", shares, column)]


def _sides(text: str, unit: str, may_be_a_tube: bool = True) -> tuple[str, str] | None:
    """Those of a size, which has a `unit` unless it says another. None for a size that cannot be read."""
    with suppress(InputError):
        return duct_sides(f"{text} {unit}" if text[-1:].isdigit() else text, may_be_a_tube=may_be_a_tube)
    return None


def _says_duct(text: str) -> bool:
    return bool({"duct", "damper", "gaine"} & set(plain_words(text).split()))


def _are_all_ducts(columns: Sequence[Column]) -> bool:
    """By the rows' models, of which some are a duct's, and none a pipe's."""
    models = [text for column in columns if is_headed(column.meaning, MODEL) for text in set(texts_of(column))]
    return any(map(_says_duct, models)) and not any(plain_words(text) == "pipe" for text in models)


def _has_ducts(column: Column, is_a_size: bool) -> bool:
    """By a rectangle among its cells, or by the word in its header."""
    if is_a_size and _says_duct(column.header):
        return True
    texts = column.cells.take(column.having(_TWO_FIGURES)).distinct()[0]
    return any(_sides(str(text), unit_of(column.meaning) or "mm") for text in texts)


def _duct_sizes(reading: Reading, column: Column, name: str, is_in_us: bool) -> Iterator[Column]:
    """The round ones as the input `name`, and the others as sides. All the bare figures of a column have one unit."""
    texts = texts_of(column)
    unit = unit_of(column.meaning)
    bare = [text for text in texts if text[-1:].isdigit()]
    if bare and not unit:
        is_metric = any(float(figures) >= 150 for text in bare for figures in re.findall(r"(?<![.,\d])\d+", text))
        if is_metric or is_in_us:
            unit = "mm" if is_metric else "in"
            reading.defaults.append(f"the sizes in {reading.table.title(column)} are taken to be in {unit}")
        if is_metric and is_in_us:
            text = f"{reading.table.title(column)} is taken to be in mm, beside US units: put its unit in its header"
            reading.ask(np.isin(texts, bare), text)

    def as_round(text: str) -> str:
        size = _ROUND.sub("", text)
        is_in_metres = name != "a0" and re.fullmatch(r"[01]?[.,]\d+", size) and not unit_of(column.meaning)
        return f"{size} {unit}" if re.fullmatch(r"[\d.,]+", size) and not is_in_metres else size

    sides = [_sides(text, unit, may_be_a_tube=False) if re.search(_TWO_FIGURES, text) else None for text in texts]
    if _HEIGHT_FIRST.search(column.header):
        sides = [pair[::-1] if pair else None for pair in sides]
    others = ["" if pair else as_round(text) for text, pair in zip(texts, sides, strict=True)]
    reading.duct_sizes.append(column.origins[0])
    if name != "a0":
        yield as_an_input(name, others, column)
    for width, height in _SIDES.get(name, [("a0", "b0")]):
        yield as_an_input(
            width,
            [pair[0] if pair else other * (name == "a0") for pair, other in zip(sides, others, strict=True)],
            column,
        )
        yield as_an_input(height, [pair[1] if pair else "" for pair in sides], column)


def with_materials(reading: Reading, columns: Sequence[Column], constants: Mapping[str, object]) -> list[Column]:
    """An SDR in inches has other outside diameters in CPVC and PEX, so its name takes the material of its row."""
    table = reading.table
    named = [column for column in columns if (spec := recognise(column.meaning)) and spec.is_name]
    named = [column for column in named if len(column.having(r"(?i)\bs?dr"))]
    if not named:
        return list(columns)
    given = [value for name, value in constants.items() if find_name(name, ["roughness", "C"])]
    sources = sources_of(table, columns, _PIPE["roughness"])[::-1]  # a column of materials comes last
    materials = texts_in(sources, table.everything).values() if sources else (given or [""])[:1] * len(table)

    def joined(column: Column) -> Column:
        pairs = zip(column.cells.values(), map(str, materials), strict=True)
        cells = [with_its_material(cell, material) if isinstance(cell, str) else cell for cell, material in pairs]
        return replace(column, cells=derived(column, cells).cells, parts=column.parts or (column,))

    return [joined(column) if column in named else column for column in columns]
