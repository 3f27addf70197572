"""The questions about the fittings on a pipe's own row, and about the sizes of ducts."""

import re
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from headcalc.engine import Integers, Mask
from headcalc.fluids import LIGHTEST_LIQUID
from headcalc_workbooks.readers import cell_text
from headcalc_workbooks.tables.layout import Column
from headcalc_workbooks.tables.meaning.derived import fault_in_a_list
from headcalc_workbooks.tables.meaning.reading import Reading
from headcalc_workbooks.tables.vocabulary import KEEP, known_as, said_in, splits

_LUMPED = ("fittings", "K_sum", "L_eq")
#: A plain K above this may be something else, such as Strickler's coefficient.
_LARGEST_PLAIN_K = 50
#: So many different lists in a column are each told their own fault.
_MOST_FAULTS = 50


def ask_about_fittings(reading: Reading) -> None:
    _ask_about_counts(reading)
    given = {name: found for name in _LUMPED if (found := _columns_of(reading, name))}
    for (_, first), (name, second) in combinations(given.items(), 2):
        for column, cases in second.items():
            if not _is_settled(column, name):
                text = f"{reading.table.title(column)} is added to the row's other fittings, but may be the same ones"
                is_twice = cases & np.any(list(first.values()), axis=0)
                reading.ask(is_twice, f"{text}: set it aside", reading.key(column), ("they are others", KEEP))
    for name, columns in given.items():
        for column, cases in columns.items():
            if not _is_settled(column, name):
                _ask_about_its_figures(reading, name, column, cases)
    _ask_about_rectangles(reading)


def _is_settled(column: Column, name: str) -> bool:
    """By the user's answer, or by our own symbol."""
    return (
        (column.answer is not None and name != "fittings")
        or column.answer == KEEP
        or any(split.name == name for split in splits(column.header))
    )


def _columns_of(reading: Reading, name: str) -> dict[Column, Mask]:
    """The sheet's columns that give an input, each with the cases for which it adds something."""
    found: dict[Column, Mask] = {}
    for usage in (usage for usage in reading.usages if name not in usage.constants):
        for source in usage.sources.get(name, []):
            for column in source.column.origins if name == "fittings" else source.column.origins[:1]:
                has_some = reading.counted[column].has_some if column in reading.counted else reading.values(name) > 0
                has_some = has_some & column.filled(reading.table.everything)
                found[column] = found.get(column, False) | (usage.cases & has_some)
    return found


def faults_in_lists(column: Column, cases: Integers) -> Iterator[tuple[str, Mask]]:
    """For some cases whose fittings cannot be read: why, and for which."""
    texts, which = column.cells.take(cases).distinct()
    for at, text in enumerate(texts[:_MOST_FAULTS]):
        yield f"is not counted: {fault_in_a_list(cell_text(text)) or 'it lists no fitting'}", which == at
    yield "is not counted: it has no list of known fittings, such as '2 gate valves, 1 elbow'", which >= _MOST_FAULTS


def _ask_about_counts(reading: Reading) -> None:
    for column, cases in _columns_of(reading, "fittings").items():
        counted = reading.counted.get(column)
        if counted is None:
            continue
        title, key = reading.table.title(column), reading.key(column)
        unread = np.flatnonzero(counted.is_unread & reading.takes("fittings"))
        if not counted.meanings:
            for text, where in faults_in_lists(column, unread):
                reading.ask(unread[where], f"{title} {text}")
            continue
        reading.ask(unread, f"{title} has no count, and is not counted: correct it")
        first, *others = counted.meanings
        reading.defaults.append(f"{title} is counted as '{first}'")
        if others and column.answer != KEEP:
            text = f"{title} is counted as '{first}', but may be {' or '.join(map(repr, others))}"
            reading.ask(cases, text, key, ("it is the first", first), {key: f"{first}?"})
        elif first.startswith(("entrance", "exit")) and column.answer is None:
            text = f"{title} is counted as '{first}', of which a pipe has one at most"
            reading.ask(cases & counted.has_several, text, key, ("that is right", KEEP))


def _ask_about_its_figures(reading: Reading, name: str, column: Column, cases: Mask) -> None:
    title, key = reading.table.title(column), reading.key(column)
    text = f"{title} is multiplied by the count, and so is the pipe's length: give the fittings a row of their own"
    reading.ask(cases & (reading.values("count") > 1), text, key, ("that is right", KEEP))
    if name == "K_sum" and not re.search("(?i)sum|tot|σ|coef|fitting|zeta|ζ|ξ", column.header):
        _ask_about_a_plain_k(reading, column, cases)
    if name == "L_eq" and any("tot" in length.header.lower() for length in _columns_of(reading, "L")):
        text = f"{title} is added to a total length, which may include it: if so, set it aside"
        reading.ask(cases, text, key, ("it does not", "L_eq"))
    is_of_fittings = said_in(column.header, "words.of_fittings") and not re.search("(?i)tot", column.header)
    if name == "L_eq" and not is_of_fittings and np.all(reading.values(name)[cases] >= reading.values("L")[cases]):
        text = f"{title} is added to the length, but may include it: if so, name it L, and set the length aside"
        reading.ask(cases, text, key, ("it is the fittings' alone", "L_eq"))


def _ask_about_a_plain_k(reading: Reading, column: Column, cases: Mask) -> None:
    """Its header does not say that it is of fittings, or that it is a coefficient."""
    text = f"{reading.table.title(column)} is taken for the sum of the fittings' K, but"
    answer = reading.key(column), ("that is right", KEEP)
    if "factor" in column.header.lower():
        reading.ask(cases, f"{text} may be a sprinkler's K_factor", *answer)
    elif said_in(column.header, "words.loss"):
        has_results = any(known_as(other.meaning) == "losses" for other in reading.table.columns if other is not column)
        reading.ask(cases & has_results, f"{text} may be your own result", *answer)
    else:
        reading.ask(cases & (reading.values("K_sum") > _LARGEST_PLAIN_K), f"{text} is very large for that", *answer)


def _ask_about_rectangles(reading: Reading) -> None:
    """Among pipes for a liquid, "100x50" is more likely a reducer."""
    used = reading.used_columns()
    for column in (column for column in reading.duct_sizes if column in used and column.answer is None):
        is_a_rectangle = np.isfinite(reading.values("a0")) & column.cells.matching("[xX×*]")
        text = f"{reading.table.title(column)} is taken for a rectangular duct, but the fluid is a liquid"
        is_a_liquid = reading.densities >= LIGHTEST_LIQUID
        reading.ask(is_a_rectangle & is_a_liquid, text, reading.key(column), ("that is right", KEEP))
