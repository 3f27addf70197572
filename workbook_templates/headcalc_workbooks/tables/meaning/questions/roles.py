"""The role of each column that gives no input. What is not known to be harmless is a question."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import groupby

import numpy as np

from headcalc.engine import Input, Integers, Mask, Parsed
from headcalc.fluids import LIGHTEST_LIQUID
from headcalc.locale import in_every_language
from headcalc.models import MODELS
from headcalc.parsing import kinds_of_unit, plain_words
from headcalc_workbooks.readers import Cells, cell_text
from headcalc_workbooks.tables.layout import RESULT_PREFIX, Column, figures_in, is_readable
from headcalc_workbooks.tables.meaning.derived import FITTINGS, is_of_insulation
from headcalc_workbooks.tables.meaning.reading import Reading
from headcalc_workbooks.tables.meaning.sources import Source
from headcalc_workbooks.tables.meaning.usage import NAMED_FLUID
from headcalc_workbooks.tables.vocabulary import (
    KEEP,
    MODEL,
    RETURN,
    WALL,
    Likeness,
    fluids_in,
    is_a_figure,
    is_a_unit,
    is_harmless_unit,
    is_headed,
    is_only_a_heading,
    known_as,
    listed,
    match,
    rating_of,
    recognise,
    said_in,
    says_only,
    splits,
    states_in,
    unit_of,
)

from .fittings import faults_in_lists
from .networks import questions_in_a_network
from .used_columns import disagrees

#: By kind of header, the role that the reading shows. Most are lists of the vocabulary's [others].
ROLES = {
    "labels": "a label",
    "names": "a label",
    "branches": "a label",
    "numbering": "a number for the row",
    "notes": "a remark",
    "services": "a remark",
    "phases": "a remark",
    "units": "a remark",
    "results": "your own result",
    "losses": "your own result",
    "ratings": "a rating, or another quantity",
    "machines": "a rating of the pump",
    "fittings": "fittings, which are not counted",
    "aside": "set aside by you",
    "harmless": "of a kind that changes no loss",
    "needless": "not needed",
    "input": "an input that these cases do not take",
    "": "not understood",
}
#: Inputs that change nothing for a case which does not take them.
_NEEDLESS = ("section", "roughness", "NPS", "size", "schedule", "outside", "wall", "NPSHr", "efficiency", "model")
#: Inputs that change nothing at 1, where any other changes nothing at 0.
_FACTORS = ("count", "Q_share", "pumps_parallel", "pumps_series", "pump_speed")
_PROPERTIES = ("rho", "nu", "mu")
_ADVICE = {
    "K": ": give it a row of its own, as fitting_k; or on a pipe, name it K_sum",
    "dP_fixed": ": give it a row of its own, as fitting_fixed",
    "C": ": for that, the model is pipe_hazen_williams",
    **dict.fromkeys(("L", "L_eq"), ": give it a row of its own, as a pipe"),
    **dict.fromkeys(_PROPERTIES, ", which needs both a density and a viscosity"),
}
#: A number that stands as a word, but for a date or a time.
_A_FIGURE = r"(?:^|[\s(x×])[-+]?[.,]?\d+(?:[.,]\d+)?(?:$|[^\d.,/:-]|/\d+(?:$|[^\d/])|[,:-]\D)"


def kind_of(reading: Reading, meaning: str, answer: str | None) -> str:
    """A key of `ROLES`, by a header or a label alone."""
    spec = WALL if (wall := match(meaning, WALL)) and not wall.unknown else recognise(meaning)
    found = match(meaning, spec) if spec else None
    if answer in ("", KEEP):
        return "aside"
    if reading.answers.recognise(meaning) is not recognise(meaning):  # it is a network's, and was not taken
        return ""
    if spec and found and found.fits and spec.name != "tag":
        if spec.name in NAMED_FLUID and not reading.has_named_fluid.any():
            return "needless"
        if spec.name in _NEEDLESS or (spec.name == "D" and reading.has_components):
            return "notes" if spec is MODEL else "needless"
        of_a_case = {"H": "losses"} if reading.of == "cases" else {}
        return {"P_out": "ratings", "fitting": "fittings", **of_a_case}.get(spec.name, "input")
    if known_as(meaning) == "machines" or unit_of(meaning).lower() in ("rpm", "hz"):  # these may not be the curve's
        return "" if reading.has_components else "machines"
    if known_as(meaning) or (spec and spec.name == "tag"):
        return known_as(meaning) or "names"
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


def kind_of_column(reading: Reading, column: Column) -> str:
    """By its cells too: a first column of words names the rows, and one of 1, 2, 3 numbers them."""
    if column in reading.own_results or column in reading.counted:
        return "fittings" if column in reading.counted else "results"
    kind = kind_of(reading, column.meaning, column.answer)
    if not kind and column is reading.table.columns[0]:
        if not column.cells.where(is_a_figure).any():
            return "names"
        return "numbering" if _steps(column) == {1} else ""
    if kind == "needless" and is_of_insulation(reading.table, column):
        return "ratings"
    is_settled = kind == "input" and (_is_overruled(reading, column) or _agrees_with_the_named_fluid(reading, column))
    return "needless" if is_settled else kind


def _is_overruled(reading: Reading, column: Column) -> bool:
    """Whether the user has named another column for its input."""
    spec = recognise(column.meaning)
    sources = [source for usage in reading.usages if spec for source in usage.sources.get(spec.name, [])]
    return column.answer is None and any(one.column.answer and column not in one.column.origins for one in sources)


def _steps(column: Column) -> set[float]:
    """Those from each figure to the next."""
    figures = figures_in(column.cells)
    return set(np.round(np.diff(figures) if len(figures) > 1 else figures, 6).tolist())


def _agrees_with_the_named_fluid(reading: Reading, column: Column) -> bool:
    spec = recognise(column.meaning)
    if not spec or spec.name not in _PROPERTIES:
        return False
    usages = [usage for usage in reading.usages if spec.name in usage.specs]
    source = Source(column, unit_of(column.meaning), Likeness.WORDS)
    for usage in usages:
        of_the_fluid = {spec.name: Parsed(usage.fluid_properties()[spec.name])}
        if disagrees(replace(usage, constants=usage.constants | of_the_fluid), spec.name, source).any():
            return False
    return bool(usages)


def questions_on(reading: Reading, column: Column, kind: str, cases: Integers) -> Iterator[tuple[str, Mask]]:
    """By its kind, what may be wrong with leaving a column unused, and for which of some cases."""
    cells = column.cells.take(cases)
    spec = recognise(column.meaning)
    if kind == "input" and spec:
        matters = cells.where(lambda cell: is_readable(spec, cell)) if spec.named else _has_figures(column, cases, spec)
        matters &= reading.has_named_fluid[cases] | (spec.name not in NAMED_FLUID)
        if column.is_parameter and reading.has_components:
            yield "is not used: in a line, put it on a row, or give it with the flow", matters
        for usage in (usage for usage in reading.usages if usage.owner not in ("the table", "a line")):
            yield f"is not used by {usage.owner}{_ADVICE.get(spec.name, '')}", matters & usage.cases[cases]
    elif kind == "fittings":
        has_words = column.filled(cases) & ~cells.have_figures() & reading.takes("L")[cases]
        if is_headed(column.meaning, FITTINGS):
            is_a_list = column.is_text[cases] & reading.takes("fittings")[cases]
            yield from ((text, where & is_a_list) for text, where in faults_in_lists(column, cases))
        advice = "on a round pipe, say which fitting it counts, or its K as in 'K 2.5'; else give each a row, in a line"
        yield f"is not counted: {advice}", _has_figures(column, cases) | has_words
    elif kind == "ratings":
        matters = matters_as_a_pressure(reading, column.meaning)[cases]
        yield "is not used, but may be the fluid's pressure: give P, or P_out", matters & column.filled(cases)
        is_a_return = reading.has("dT")[cases] & is_headed(column.meaning, RETURN) & column.filled(cases)
        yield "is not used, and may not agree with dT: give the supply temperature too", is_a_return
    elif kind == "numbering":
        yield "has figures that may not number the rows, and is not used", _may_not_number(reading, column)[cases]
    elif kind == "units":
        yield "has units that are not used", cells.where(lambda cell: is_a_unit(cell_text(cell)))
    elif kind == "phases":
        is_a_gas = reading.densities[cases] < LIGHTEST_LIQUID
        says_gas, says_liquid = (cells.where(partial(_is_the_phase, name)) for name in ("gas", "liquid"))
        is_other = column.filled(cases) & ~np.where(is_a_gas, says_gas, says_liquid)
        yield "is not the one phase that the fluid is computed as: check its T and P", is_other
    elif not kind:
        yield "is not understood, and not used: say what it is", _has_figures(column, cases) | _is_yes_or_no(cells)
    if kind in ("services", "") and reading.is_default_water[cases].any():
        may_name_one = column.filled(cases) & (~cells.have_figures() | (kind == "services"))
        is_unknown = may_name_one & ~cells.where(_is_a_known_service) & reading.is_default_water[cases]
        yield "may name another fluid than water, which is taken: name the fluid", is_unknown
    if "power" in kinds_of_unit(unit_of(column.meaning)):
        yield "is not used, but may be the load that the pipe carries", reading.has("dT")[cases] & column.filled(cases)
    if reading.of != "cases" and not column.is_parameter:
        yield from _questions_on_a_whole(reading, column, kind, cases)
    if reading.is_of_a_network:
        yield from questions_in_a_network(reading, column, kind, cases, _has_figures(column, cases))


def matters_as_a_pressure(reading: Reading, meaning: str) -> Mask:
    """A pressure such as a design one does for a gas that has no other. A required one does for a line's head."""
    rated = rating_of(meaning) or recognise(meaning)
    is_required = reading.has_components and bool(
        said_in(meaning, "words.elsewhere") or re.search(r"(?i)\bmin", meaning)
    )
    may_be_its_own = not re.search("(?i)class|rating|test", meaning)
    matters = (reading.lacks_pressure() & may_be_its_own) | (is_required & ~reading.has("P_out"))
    return np.asarray(matters & bool(rated and rated.name in ("P", "P_out")))


def _questions_on_a_whole(reading: Reading, column: Column, kind: str, cases: Integers) -> Iterator[tuple[str, Mask]]:
    """The rows of a line, or of a curve, make one thing. So more may be wrong there."""
    cells = column.cells.take(cases)
    is_the_pump = reading.takes("pump_speed")
    is_a_line = reading.has_components
    may_part_it = kind in ("names", "") and not is_the_pump.any() if is_a_line else kind not in ("results", "harmless")
    is_parted = (may_part_it and _groups_the_rows(column)) or (kind == "branches" and len(cells.distinct()[0]) > 1)
    if is_parted and not reading.is_of_a_network:
        whole = "in series" if is_a_line else "as one curve"
        yield f"sorts the rows into groups, but all are taken {whole}: set the others aside", column.filled(cases)
    if kind == "results" and said_in(column.meaning, "words.speed"):
        of_the_pump = is_the_pump[cases] | (reading.of == "a pump curve")
        yield (
            "is not used, but may be the pump's speed: on its row, name it pump_speed",
            _has_figures(column, cases) & of_the_pump,
        )
    if kind == "losses" and is_a_line and not cells.have_figures()[~is_the_pump[cases]].all():
        yield (
            "has a loss for some rows only, which is not added: give it as fitting_rated or fitting_fixed",
            _has_figures(column, cases),
        )


def _may_not_number(reading: Reading, column: Column) -> Mask:
    """ "No." may be a count and "ID" a bore, unless it rises by equal steps, or starts the rows of separate cases."""
    figures = figures_in(column.cells)
    is_first = column is reading.table.columns[0]
    is_regular = len(_steps(column)) == 1 and min(_steps(column)) > 0 and (is_first or len(figures) > 2)
    is_id = column.header.upper() == "ID"
    is_a_tag = not np.any(figures % 1 > 0) if is_id else is_first and not reading.has_components
    return np.isfinite(figures) & (not is_regular and not is_a_tag)


def _groups_the_rows(column: Column) -> bool:
    """Whether it has one value for some rows, and then another, and these are not the likes of "Suction"."""
    texts = list(filter(None, map(cell_text, column.cells.values())))
    runs = [text for text, _ in groupby(texts)]
    are_sides = all(map(is_only_a_heading, runs))
    return 1 < len(runs) == len(set(runs)) <= len(texts) * 2 / 3 and not are_sides


def _is_yes_or_no(cells: Cells) -> bool:
    answers = {plain_words(cell_text(cell)) for cell in cells.distinct()[0]} - {""}
    return bool(answers) and answers <= listed("cells.yes_or_no")


def _is_the_phase(name: str, cell: object) -> bool:
    return plain_words(cell_text(cell)) in listed(f"cells.{name}")


def _is_a_known_service(cell: object) -> bool:
    """It names a fluid or a state, which is compared with the case, or only says where the pipe is. "L" is a liquid."""
    text = cell_text(cell)
    return (
        bool(fluids_in(text) or states_in(text))
        or text in ("", "L")
        or (len(text) > 1 and says_only(text, "cells.headings", "cells.duties"))
    )


def _has_figures(column: Column, cases: Integers, spec: Input | None = None) -> Mask:
    """Where a column has figures, alone or among words, and they are not those that change nothing."""
    cells = column.cells.take(cases)
    figures = figures_in(cells)
    neutral = 1 if spec and spec.name in _FACTORS else 0
    return np.asarray(np.where(np.isnan(figures), cells.matching(_A_FIGURE), figures != neutral))
