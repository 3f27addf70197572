"""The fittings on a pipe's own row: columns that count them or list them, and a column of their K."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from headcalc import InputError
from headcalc.models import MODELS, counts_in, fittings_named, with_own_k
from headcalc_workbooks.tables.layout import Column, figures_in, is_written_by_us
from headcalc_workbooks.tables.meaning.reading import Counted, Reading
from headcalc_workbooks.tables.meaning.sources import parse_source, sources_of
from headcalc_workbooks.tables.vocabulary import is_headed, known_as, recognise, said_in, says_only, unit_of

from .making import as_an_input, texts_of

_PIPE = MODELS["pipe_circular"].inputs
FITTINGS = _PIPE["fittings"]
_K = MODELS["fitting_k"].inputs["K"]


def with_fittings(reading: Reading, columns: Sequence[Column]) -> list[Column]:
    """The columns, with one list of fittings for all those that have any; and with each column of K as a pipe's too."""
    lists = [column for column in columns if is_headed(column.meaning, FITTINGS)]
    items = {column: _listed(reading, column) for column in lists}
    for column in columns:
        if not column.is_parameter and (meanings := _fittings_counted(reading, column)):
            items[column] = _counted(reading, column, meanings)
    items = {column: cells for column, cells in items.items() if column.origins[0] in reading.counted}

    found = [column for column in columns if column not in lists and not _is_a_total_length(reading, column, columns)]
    found += [replace(column, meaning="K_sum", parts=(column,)) for column in columns if _is_a_sum(column, columns)]
    if items:
        joined = ["; ".join(filter(None, row)) for row in zip(*items.values(), strict=True)]
        found.append(as_an_input(FITTINGS.name, joined, *items))
    return found


def _fittings_counted(reading: Reading, column: Column) -> list[str]:
    """Those that its header may name, the likeliest first. A first column of words, or of 1, 2, 3, names its rows."""
    is_first = column.origins[0] is reading.table.columns[0] and column.answer is None
    figures = figures_in(column.cells) if is_first else np.zeros(1)
    names_the_rows = np.isnan(figures).any() or (len(figures) > 1 and figures[0] > 0 and np.all(np.diff(figures) == 1))
    if names_the_rows or recognise(column.meaning) or known_as(column.meaning) not in ("", "fittings"):
        return []
    has_a_name = column.answer is not None or re.search(r"[^\W\d]{3}", column.meaning)  # which "K1" has not
    own = with_own_k(column.meaning, column.header) if has_a_name else None
    under_a_heading = fittings_named(column.lines[-1]) if len(column.lines) > 1 and _heads_fittings(column) else []
    meanings = [own] if own else fittings_named(column.meaning) or under_a_heading
    return meanings if meanings and column.cells.have_figures().any() else []


def _heads_fittings(column: Column) -> bool:
    """Whether the lines above its own say no more than "Valves and fittings"."""
    return column.answer is None and says_only(" ".join(column.lines[:-1]), "words.over_fittings")


def _counted(reading: Reading, column: Column, meanings: list[str]) -> list[str]:
    """If any of its figures is no count, they may all be lengths or coefficients, and none is taken."""
    counts = np.where(column.bare, figures_in(column.cells), np.nan)
    if np.any((counts % 1 > 0) | (counts < 0)):
        return []
    is_unread = column.filled(reading.table.everything) & np.isnan(counts)
    reading.counted[column.origins[0]] = Counted(meanings, counts > 0, is_unread, counts > 1)
    return [f"{count:.0f} × {meanings[0]}" if count > 0 else "" for count in counts]


def _listed(reading: Reading, column: Column) -> list[str]:
    """A list that cannot be read is left out, and asked about."""
    texts = texts_of(column)
    readable = {text: "" if fault_in_a_list(text) or not counts_in(text) else text for text in set(texts)}
    cells = [readable[text] for text in texts]
    has_some = np.array(cells, object) != ""
    if has_some.any():
        is_unread = ~has_some & ~np.isin(texts, ["", "0"])
        reading.counted[column.origins[0]] = Counted([], has_some, is_unread, np.zeros_like(has_some))
    return cells


def fault_in_a_list(text: str) -> str:
    """Why it is no list of fittings; "" if it is one."""
    try:
        counts_in(text)
    except InputError as error:
        return str(error)
    return ""


def _is_a_sum(column: Column, columns: Sequence[Column]) -> bool:
    """A column of K is that of a pipe's fittings. Not so a small k, nor one among the results, which is the whole K."""
    if not is_headed(column.meaning, _K) or is_headed(column.meaning, _PIPE["K_sum"]) or column.meaning == "k":
        return False
    before = [other for other in columns if other.places[0] < column.places[0] and not other.is_parameter]
    follows_a_loss = any(known_as(other.meaning) == "losses" for other in before) and not column.is_parameter
    is_computed = bool(column.cells.take(np.arange(min(len(column.cells), 20))).where(is_written_by_us).any())
    return column.answer is not None or not (follows_a_loss or is_computed)


def _is_a_total_length(reading: Reading, column: Column, columns: Sequence[Column]) -> bool:
    """Whether it is the user's own sum of the length and the equivalent one. It is then recorded as a result."""
    table = reading.table
    if not said_in(column.header, "cells.totals") or column.answer is not None or not unit_of(column.meaning):
        return False
    others = [other for other in columns if other is not column]
    parts = [sources_of(table, others, _PIPE[name])[:1] for name in ("L_eq", "L")]
    if not all(parts):
        return False
    fittings, straight = (parse_source(table, _PIPE["L"], one, table.everything).values for (one,) in parts)
    own = parts[0][0]._replace(column=column, unit=unit_of(column.meaning))
    total = parse_source(table, _PIPE["L"], own, table.everything).values
    is_their_sum = np.allclose(np.nan_to_num(total), np.nan_to_num(fittings) + np.nan_to_num(straight), rtol=0.01)
    if is_their_sum:
        reading.own_results.add(column.origins[0])
    return bool(is_their_sum)
