"""The inputs that nothing gives, each with every column that may be it."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from headcalc.engine import Input, input_unit
from headcalc_workbooks.tables.layout import Column, figures_in
from headcalc_workbooks.tables.meaning.derived import heat_loads, is_a_pipe
from headcalc_workbooks.tables.meaning.reading import Question, Reading
from headcalc_workbooks.tables.vocabulary import (
    MODEL,
    OPEN,
    OUTSIDE,
    is_unit,
    known_as,
    match,
    rating_of,
    recognise,
    splits,
    unit_of,
)

#: In metres. A bore or a roughness is mostly in a smaller unit, and a pipe's length is not.
_FOOT = 0.3


def missing_inputs(reading: Reading, specs: Sequence[Input]) -> list[Question]:
    """An answer is proposed where just one column has a unit that suits just one of the inputs."""
    table = reading.table
    used = reading.used_columns()
    unused = [column for column in table.columns if column not in used and (column.meaning or column.answer is None)]
    unknown = [one for one in unused if one.meaning == "ID" or not (recognise(one.meaning) or known_as(one.meaning))]
    candidates = {spec: [column for column in unknown if _may_give(column, spec)] for spec in specs}
    likely = {spec: [column for column in candidates[spec] if _is_likely(column, spec)] for spec in specs}
    claims = Counter(column for columns in likely.values() for column in columns)

    questions = []
    for spec in specs:
        text = f"no column gives {spec.name} ({spec.help.removesuffix('; optional')})"
        text += ": give rho and nu, or give T for water or a named fluid" if spec.name == "T" else ""
        text += ", or give dT for the heat load" if spec.name == "Q" and heat_loads(table.columns) else ""
        needs_a_column = reading.of in ("a pump curve", "nodes") or spec.name in (MODEL.name, "from", "to")
        proposals = {} if needs_a_column else {f"{spec.name}=": OPEN}
        proposals |= {reading.key(column): OPEN for column in candidates[spec]}
        with_units = [table.title(column) for column in candidates[spec] if unit_of(column.meaning) or spec.named]
        if len(likely[spec]) == 1 and claims[column := likely[spec][0]] == 1 and _is_safe(column, spec):
            proposals = {reading.key(column): spec.name + OPEN}
        if with_units:
            text += f"; it may be {' or '.join(with_units)}"
        ratings = [column for column in unused if (rated := rating_of(column.meaning)) and rated.name == spec.name]
        text += "".join(f"; {table.title(column)} is a limit, or another quantity" for column in ratings)
        if spec.is_name and any(recognise(column.meaning) is OUTSIDE for column in unused):
            text += "; an outside diameter needs a wall, or a schedule"
        questions.append(Question(table.everything, text, proposals))

    numeric = (column for spec in specs if not spec.named for column in candidates[spec])
    bare = [table.title(column) for column in dict.fromkeys(numeric) if not unit_of(column.meaning)]
    if bare:
        text = f"these have figures and no unit, and may be what is missing: {', '.join(bare)}"
        questions.append(Question(table.everything, text, {}))
    return questions


def _may_give(column: Column, spec: Input) -> bool:
    unit = unit_of(column.meaning)
    has_figures = column.cells.have_figures().any()
    if spec.named:
        return not has_figures and not unit
    return bool(is_unit(spec, unit) and (has_figures or match(column.meaning, spec)))


def _is_likely(column: Column, spec: Input) -> bool:
    unit = unit_of(column.meaning)
    if unit and spec.kinds[0] in ("length", "distance"):
        return (input_unit(spec, unit).factor < _FOOT) == (spec.kinds[0] == "length")
    return bool(unit and spec.unit)


def _is_safe(column: Column, spec: Input) -> bool:
    """Not so if it has more words than a name needs, or if a bore's figures may be sizes or outside diameters."""
    if match(column.meaning, spec) or len(splits(column.meaning)[0].words) > 2:
        return False
    if not spec.is_name:
        return True
    figures = np.unique(figures_in(column.cells))
    unit = unit_of(column.meaning)
    sizes = [size for size in figures[np.isfinite(figures)] if size % 0.25 == 0 and (size % 1 == 0 or size < 5)]
    return not sizes and not any(is_a_pipe(f"{size:g} {unit} sch 40") for size in figures[np.isfinite(figures)])
