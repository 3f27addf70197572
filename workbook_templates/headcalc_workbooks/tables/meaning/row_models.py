"""The model of each row: by its own name, by a fitting's everyday one, or by the inputs that the row has."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from headcalc import InputError
from headcalc.engine import Mask, Objects
from headcalc.lines import implied_inputs
from headcalc.models import MODELS, Model
from headcalc.parsing import find_name, python_name, quoted
from headcalc_workbooks.readers import cell_text
from headcalc_workbooks.tables.layout import Column
from headcalc_workbooks.tables.vocabulary import KEEP, MODEL, OPEN, Likeness, said_in, says_only

from .derived import as_an_input
from .questions import missing_inputs
from .reading import Question, Reading
from .sources import Source, guessed_source, sources_of
from .usage import Usage

PIPES = [MODELS[name] for name in ("pipe_circular", "pipe_rectangular", "pipe_hazen_williams", "pipe_known_f")]
#: What a row with no length may be.
EQUIPMENT = [
    MODELS[name] for name in ("valve_kv", "valve_cv", "sprinkler", "fitting_rated", "fitting_fixed", "fitting_k")
]

_FITTING = MODELS["fitting_darby"].inputs["fitting"]
_OF_THE_FLOW = ("Q", "rho", "nu")


def model_sources(reading: Reading, has_default: bool = False) -> list[Source]:
    """With a model for the rows that name none, a column such as "Type" is no source."""
    table = reading.table
    sources = sources_of(table, reading.columns, MODEL) or guessed_source(table, reading.columns, MODEL)
    return [source for source in sources if source.is_sure or not has_default]


def is_a_plain_pipe(name: str) -> bool:
    """As "duct" and "straight pipe" are, but not a model's own name."""
    return bool(said_in(name, "words.pipes")) and says_only(name, "words.pipes") and python_name(name) not in MODELS


def has_input(reading: Reading, model: Model, name: str, worst: Likeness = Likeness.LAST_RESORT) -> Mask:
    """For each case, whether a column gives it an input, by a header that is like enough."""
    table = reading.table
    sources = [one for one in sources_of(table, reading.columns, model.inputs[name]) if one.likeness <= worst]
    return np.asarray(
        np.any([np.zeros(len(table), bool), *(one.column.filled(table.everything) for one in sources)], 0)
    )


def _models_by_inputs(reading: Reading, constants: Mapping[str, object]) -> Objects:
    """For each case, the first of those models that has all that it needs; or None.

    A material may give a roughness or a C, so it counts only where no model is complete without it.
    """

    def is_complete(model: Model, worst: Likeness) -> Mask:
        def has(name: str) -> Mask:
            return has_input(reading, model, name, worst) | bool(find_name(name, constants))

        complete = np.ones(len(reading.table), bool)
        for name in (name for name in model.example if name not in _OF_THE_FLOW):
            others = model.inputs[name].unless
            complete &= has(name) | (others is not None and np.all(list(map(has, others)), 0))
        return complete

    found = np.full(len(reading.table), None, object)
    has_a_length = has_input(reading, PIPES[0], "L")
    trials: Sequence[tuple[Sequence[Model], Likeness]] = [
        (PIPES, Likeness.WORDS),
        (PIPES, Likeness.LAST_RESORT),
        (EQUIPMENT, Likeness.WORDS),
    ]
    for models, worst in trials:
        for model in models:
            is_open = np.equal(found, np.array(None)) & (has_a_length == model.is_a_pipe)
            found[is_open & is_complete(model, worst)] = model
    return found


def one_kind_of_pipe(reading: Reading, constants: Mapping[str, object]) -> Model | None:
    """For a table that names no model, the pipe that all its rows have the inputs of. A duct may be of either shape."""
    found = set(_models_by_inputs(reading, constants))
    pipe = PIPES[0] if found == set(PIPES[:2]) else found.pop() if len(found) == 1 else None
    if pipe is None or pipe not in PIPES:
        return None
    reading.defaults.append(f"the rows name no model, and are taken by their inputs for {pipe.name}")
    return pipe


def kinds_of_rows(reading: Reading, constants: Mapping[str, object]) -> tuple[list[Model | str], list[Column]]:
    """Those of a line, and columns of the inputs that their names imply.

    A line cannot do without any of its rows, so all that have no model are refused together.
    """
    table = reading.table
    sources = model_sources(reading)[:1] or sources_of(table, reading.columns, _FITTING)[:1]
    names = list(map(cell_text, sources[0].column.cells.values())) if sources else ["pipe"] * len(table)
    are_plain = list(map(is_a_plain_pipe, names))
    inferred = _models_by_inputs(reading, constants) if any(are_plain) else np.full(len(table), None)
    if not sources and not all(inferred):
        reading.missing += missing_inputs(reading, [MODEL])
        if any(inferred):
            rows = ", ".join(table.sheet.row_name(row) for row in table.rows[np.equal(inferred, np.array(None))][:5])
            text = f"a pipe needs a bore, a length and a roughness, and a fitting a bore and its K: see {rows}"
            reading.missing.append(Question(table.everything, text, {}))
        return [], []

    kinds: list[Model | str] = []
    for position, name in enumerate(names):
        try:
            kinds.append((inferred[position] or PIPES[0]) if are_plain[position] else reading.kind_named(name))
        except InputError as error:
            text = f"{error} (cell {table.address(sources[0].column, position)})"
            reading.missing.append(
                Question(np.array([position]), text, {table.sheet.row_name(table.rows[position]): OPEN})
            )
    taken = dict.fromkeys(model.name for model, is_plain in zip(inferred, are_plain, strict=True) if model and is_plain)
    if taken:
        reading.defaults.append(f"rows that name no model are taken by their inputs for {', '.join(taken)}")
    if not sources:
        return kinds, []
    reading.usages.append(Usage(table, table.everything, "the table", {"model": MODEL}, sources={"model": sources}))
    return kinds, [] if reading.missing else _implied_columns(reading, sources[0].column, names)


def _implied_columns(reading: Reading, column: Column, names: Sequence[str]) -> list[Column]:
    implied = {name: implied_inputs(name) for name in names}
    for name, inputs in implied.items():
        if inputs:
            reading.defaults.append(f"{quoted(name)} is taken for {', '.join(inputs.values())}")
    keys = dict.fromkeys(key for inputs in implied.values() for key in inputs if key != "model")
    columns = [as_an_input(key, [implied[name].get(key, "") for name in names], column) for key in keys]
    return [replace(one, is_last_resort=True) for one in columns]


def ask_about_names(reading: Reading, implied: Sequence[Column]) -> None:
    """In a duct, an elbow is not the threaded fitting that the name stands for."""
    for column in (column for column in implied if column.meaning == "fitting" and column.origins[0].answer != KEEP):
        is_in_a_duct = (abs(reading.densities - 1.15) < 0.25) & (reading.values("D") > 0.078)
        cases = is_in_a_duct & column.filled(reading.table.everything)
        advice = "for a duct's, name a model such as duct_elbow_round"
        text = f"{reading.table.title(column)} is taken for a pipe's fitting: {advice}"
        reading.ask(cases, text, reading.key(column.origins[0]), ("it is a pipe's", KEEP))
