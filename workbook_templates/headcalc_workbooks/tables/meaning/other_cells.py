"""The role of each column and remark that gives no input. What is not known to be harmless is a question."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from headcalc.engine import Input, Integers, Mask, Parsed
from headcalc.fluids import OWN_PROPERTIES
from headcalc.locale import in_every_language
from headcalc.models import MODELS
from headcalc.parsing import plain_words, quoted, split_figures
from headcalc_workbooks.readers import cell_text
from headcalc_workbooks.tables.layout import RESULT_PREFIX, Column, Remark, figures_in, is_readable
from headcalc_workbooks.tables.vocabulary import (
    KEEP,
    MODEL,
    WALL,
    Likeness,
    fluids_in,
    is_a_figure,
    is_a_unit,
    is_harmless_unit,
    is_unit,
    known_as,
    listed,
    match,
    pattern_of,
    rating_of,
    recognise,
    says_only,
    splits,
    topics,
    unit_of,
)

from .bores import is_of_insulation
from .derived_columns import meaning_of
from .mentions import disagreements, other_fluid, states_not_taken, worth_reading
from .reading import Reading
from .sources import Source
from .usage import NAMED_FLUID
from .used_columns import disagrees

#: By kind of header, the role that the reading shows. The first ones are lists of the vocabulary.
_ROLES = {
    "labels": "a label",
    "names": "a label",
    "numbering": "a number for the row",
    "notes": "a remark",
    "services": "a remark",
    "units": "a remark",
    "results": "your own result",
    "losses": "your own result",
    "ratings": "a rating, or another quantity",
    "branches": "a label",
    "fittings": "fittings, which are not counted",
    "aside": "set aside by you",
    "harmless": "of a kind that changes no loss",
    "needless": "not needed",
    "input": "an input that is not used",
    "": "not understood",
}
#: Inputs that change nothing for a case which does not take them.
_NEEDLESS = ("roughness", "NPS", "size", "schedule", "outside", "wall", "NPSHr", "efficiency", "model")
#: Inputs that change nothing at 1, where any other changes nothing at 0.
_FACTORS = ("count", "Q_share", "pumps_parallel", "pumps_series", "pump_speed")
#: A number that stands as a word, but for a date or a time.
_A_FIGURE = r"(?:^|[\s(x×])[-+]?[.,]?\d+(?:[.,]\d+)?(?:$|[^\d.,/:-]|/\d+(?:$|[^\d/])|[,:-]\D)"


def _kind(reading: Reading, meaning: str, is_answered: bool) -> str:
    """A key of `_ROLES`, by a header or a label alone."""
    spec = WALL if (wall := match(meaning, WALL)) and not wall.unknown else recognise(meaning)
    found = match(meaning, spec) if spec else None
    if is_answered and not meaning:
        return "aside"
    if spec and found and found.fits and spec.name != "tag":
        if spec.name in NAMED_FLUID and not reading.has_named_fluid.any():
            return "needless"
        if spec.name in _NEEDLESS or (spec.name == "D" and reading.of == "a line"):
            return "notes" if spec is MODEL else "needless"
        of_a_case = {"H": "losses"} if reading.of == "cases" else {}
        return {"P_out": "ratings", "fitting": "fittings", **of_a_case}.get(spec.name, "input")
    if known_as(meaning):
        return known_as(meaning)
    if spec and spec.name == "tag":
        return "names"
    if _is_a_result(reading, meaning):
        return "results"
    return "harmless" if is_harmless_unit(unit_of(meaning)) else ""


def _is_a_result(reading: Reading, meaning: str) -> bool:
    """Whether it is the name or the label of a result of one of the table's models."""
    models = [MODELS[usage.owner] for usage in reading.usages if usage.owner in MODELS]
    results = [result for model in models for result in model.results.values()]
    names = {result.name for result in results} | {RESULT_PREFIX.strip()}
    labels = {plain_words(label) for result in results for label in in_every_language(result.label)}
    return any(name in names or plain_words(name) in labels for name, _, _ in splits(meaning))


def account_for_columns(reading: Reading) -> None:
    table = reading.table
    used = reading.used_columns()
    for column in [*table.columns, *dict.fromkeys(reading.parameters.values())]:
        cases = np.flatnonzero(~used[column]) if column in used else table.everything
        if column in used:
            _ask_about_a_header(reading, column, np.flatnonzero(used[column]))
        if len(cases) and not (column.is_parameter and column in used):
            role = _account_for(reading, column, cases)
            if column not in used:
                reading.roles[column] = role


def _ask_about_a_header(reading: Reading, column: Column, cases: Integers) -> None:
    """A word such as "steam" or "normal" changes no input, but may speak against the others."""
    title = reading.table.title(column)
    if fluids_in(column.header):
        is_other = other_fluid(reading, column.header, cases) & reading.is_default_water[cases]
        reading.ask(cases[is_other], f"the fluid is taken for water, but {title} names another: name the fluid")
    for what, where in states_not_taken(reading, column.header, cases) if not column.is_answered else ():
        reading.ask(cases[where], f"{title} speaks of {what}", reading.key(column), ("it is read rightly", KEEP))


def _account_for(reading: Reading, column: Column, cases: Integers) -> str:
    """Ask what there is to ask about a column that some cases do not use, and give its role."""
    kind = _kind(reading, column.meaning, column.is_answered)
    is_first = column is reading.table.columns[0]
    if not kind and is_first and not column.cells.where(is_a_figure).any():
        kind = "names"
    if not kind and is_first and _numbers_the_rows(column, step=1):
        kind = "numbering"
    if kind == "needless" and is_of_insulation(reading.table, column):
        kind = "ratings"
    repeated = _repeated_input(reading, column) if kind in ("", "input") else ""
    if repeated:
        return f"it agrees with the {repeated} that is used"

    title, key = reading.table.title(column), reading.key(column)
    asked = np.zeros(len(cases), bool)
    for text, where in _questions(reading, column, kind, cases):
        reading.ask(cases[where], f"{title} {text}", key)
        asked |= where
    if kind == "names":
        _read_cells(
            reading, column, cases, pattern_of(*(f"fluids.{name}" for name in topics("fluids"))), _default_fluid
        )
    elif kind in ("", "notes", "services", "units", "input", "branches"):
        _read_cells(reading, column, cases[~asked], worth_reading(), disagreements)
    return _ROLES["notes" if not kind and not asked.any() else kind]


def _questions(reading: Reading, column: Column, kind: str, cases: Integers) -> Iterator[tuple[str, Mask]]:
    """By its kind, what may be wrong with leaving a column unused, and for which of some cases."""
    cells = column.cells.take(cases)
    spec = recognise(column.meaning)
    is_a_line = reading.of == "a line"
    if kind == "input" and spec:
        matters = cells.where(lambda cell: is_readable(spec, cell)) if spec.named else _has_figures(column, cases, spec)
        if spec.name in NAMED_FLUID:
            matters &= reading.has_named_fluid[cases]
        for owner, where in _owners(reading, cases):
            yield f"is not used by {owner}{_advice(spec.name)}", matters & where
    elif kind == "fittings":
        matters = _has_figures(column, cases) | (
            column.filled(cases) & ~cells.have_figures() & reading.takes("L")[cases]
        )
        yield "is not counted: give each fitting a row of its own, in a line", matters
    elif kind == "ratings" and (rated := rating_of(column.meaning) or spec) and rated.name in ("P", "P_out"):
        matters = column.filled(cases) & (reading.needs_pressure & ~reading.has("P"))[cases]
        yield "is not used, so the fluid is at one atmosphere: give P", matters
    elif kind == "losses" and is_a_line:
        has_figures = _has_figures(column, cases)
        is_on_every_row = cells.have_figures()[~reading.takes("pump_speed")[cases]].all()
        yield (
            "has a loss for some rows only, which is not added: give it as fitting_rated",
            has_figures & ~is_on_every_row,
        )
    elif kind == "branches" and is_a_line and len(cells.distinct()[0]) > 1:
        yield "says that the flow divides, but the rows are added in series: see Q_share", column.filled(cases)
    elif kind == "numbering" and not _numbers_the_rows(column):
        yield (
            "has figures that do not number the rows, and is not used",
            np.isfinite(figures_in(cells))
            & (is_a_line | bool(np.any(figures_in(cells) % 1 > 0) and column.header.upper() == "ID")),
        )
    elif kind == "units":
        yield "has units that are not used", cells.where(lambda cell: is_a_unit(cell_text(cell)))
    elif kind == "services":
        is_known = cells.where(lambda cell: fluids_in(text := cell_text(cell)) or says_only(text, "cells.headings"))
        yield (
            "may name another fluid than water, which is taken: name the fluid",
            ~is_known & reading.is_default_water[cases],
        )
    elif not kind:
        answers = {plain_words(cell_text(cell)) for cell in cells.distinct()[0]} - {""}
        is_yes_or_no = bool(answers) and answers <= listed("cells.yes_or_no")
        yield "is not understood, and not used: say what it is", _has_figures(column, cases) | is_yes_or_no


def _owners(reading: Reading, cases: Integers) -> Iterator[tuple[str, Mask]]:
    for usage in reading.usages:
        if usage.owner in MODELS or usage.owner in ("pump", "fan", "a pump curve"):
            yield usage.owner, np.isin(cases, usage.positions)


def _advice(name: str) -> str:
    return {"K": ": give it a row of its own, as fitting_k", "L": ": give it a row of its own, as a pipe"}.get(
        name, ", as it needs both a density and a viscosity" if name in OWN_PROPERTIES else ""
    )


def _has_figures(column: Column, cases: Integers, spec: Input | None = None) -> Mask:
    """Where a column has figures, alone or among words, and they are not those that change nothing."""
    cells = column.cells.take(cases)
    figures = figures_in(cells)
    neutral = 1 if spec and spec.name in _FACTORS else 0
    return np.asarray(np.where(np.isnan(figures), cells.matching(_A_FIGURE), figures != neutral))


def _numbers_the_rows(column: Column, step: float | None = None) -> bool:
    """Whether its figures rise by equal steps."""
    figures = figures_in(column.cells)
    steps = np.diff(figures) if len(figures) > 1 else figures[:1]
    return bool(steps[0] > 0 and np.allclose(steps, step or (steps[0] if len(figures) > 2 else 1)))


def _repeated_input(reading: Reading, column: Column) -> str:
    """The input, if any, that a column has again: under just another unit, or as a property of the named fluid."""
    spec, unit = recognise(column.meaning), unit_of(column.meaning)
    source = Source(column, unit, Likeness.PARTLY)
    for usage in (usage for usage in reading.usages if len(usage.positions) == len(reading.table)):
        names = [name for name in usage.sources if unit == column.meaning and usage.specs[name].unit]
        if spec and spec.name in ("rho", "nu", "mu") and spec.name in usage.specs:
            usage = replace(usage, constants=usage.constants | {spec.name: Parsed(usage.fluid_properties()[spec.name])})
            names = [spec.name]
        for name in names:
            if is_unit(usage.specs[name], unit) and not disagrees(usage, name, source).any():
                return name
    return ""


def _default_fluid(reading: Reading, text: str, cases: Integers) -> Iterator[tuple[str, Mask]]:
    yield (
        "another fluid than water, which is taken: name the fluid",
        other_fluid(reading, text, cases) & reading.is_default_water[cases],
    )


def _read_cells(
    reading: Reading,
    column: Column,
    cases: Integers,
    pattern: str,
    disagree: Callable[[Reading, str, Integers], Iterable[tuple[str, Mask]]],
) -> None:
    """Ask about the texts of a column that have a `pattern`, and disagree with their own case."""
    cases = np.intersect1d(cases, column.worded, assume_unique=True)
    cases = cases[column.cells.take(cases).matching(pattern)]
    texts, which = column.cells.take(cases).distinct()
    order = np.argsort(which, kind="stable")
    found = defaultdict(list)
    for text, (start, stop) in zip(texts, pairwise([0, *np.cumsum(np.bincount(which))]), strict=True):
        own = cases[order[start:stop]]
        for what, where in disagree(reading, str(text), own):
            found[what].append(own[where])
    for what, parts in found.items():
        reading.ask(
            np.unique(np.concatenate(parts)), f"{reading.table.title(column)} speaks of {what}", reading.key(column)
        )


def account_for_remarks(reading: Reading) -> None:
    """A remark among the rows is about those down to the next one that says anything. Any other is about all."""
    table = reading.table
    for what, where in _default_fluid(reading, table.sheet.name, table.everything):
        reading.ask(where, f"the sheet's name, {quoted(table.sheet.name)}, speaks of {what}")
    stop = next_stop = len(table)
    for remark in reversed(table.remarks):
        is_heading = not remark.is_apart and remark.row > table.header_rows[0]
        start = table.position_from(remark.row) if is_heading else 0
        stop = next_stop if start < next_stop else stop
        if remark not in reading.parameters:
            cases = table.everything[start : stop if is_heading else None]
            if _account_for_remark(reading, remark, cases) and is_heading:
                next_stop = start


def _account_for_remark(reading: Reading, remark: Remark, cases: Integers) -> bool:
    """Returns whether it says anything of the cases."""
    meaning, is_answered = meaning_of(reading, remark)
    kind = _kind(reading, meaning, is_answered) if remark.value or is_answered else "notes"
    key = f"cell {reading.table.sheet.address(remark.row, remark.column)}"
    title = f"{key} ({quoted(remark)})"
    is_a_bare_figure = is_a_figure(remark.value) and not split_figures(remark.value)[1]
    numbers_its_row = not remark.text and remark.column == reading.table.columns[0].places[0]
    reading.roles[remark] = _ROLES[kind or ("" if is_a_figure(remark.value) else "notes")]
    if is_answered or kind in ("labels", "numbering", "results", "losses", "ratings", "harmless"):
        return False
    if (kind == "fittings" and remark.value) or (kind in ("", "branches") and is_a_bare_figure and not numbers_its_row):
        reading.ask(reading.table.everything, f"{title} is not understood, and not used", key)
        return False
    found = list((_default_fluid if kind == "names" else disagreements)(reading, str(remark), cases))
    for what, where in found:
        if where.any():
            reading.ask(cases[where], f"{title} speaks of {what}", key)
            break
    return len(found) > 1 or bool(fluids_in(str(remark)))
