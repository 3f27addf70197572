"""The cell functions that take a table as a range: HC_TABLE, HC_LINE and HC_LINE_FLOW."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from headcalc import InputError
from headcalc.lines import solve_line
from headcalc_workbooks.readers import RawSheet, columns_of
from headcalc_workbooks.tables import (
    Answers,
    Cases,
    LineTable,
    Reading,
    Refusal,
    case_result_range,
    evaluate,
    line_result_range,
    read_cases,
    read_line,
    reading_rows,
    table_in_range,
)

from .cell_function import FLUID_PARAMETERS, STATE_PARAMETERS, Call, CellFunction, Parameter, output_parameter
from .values import Answer, answer, asks_for, is_omitted, units_asked_for

_HEAD_HELP = "The available head [m]; a pump curve of Q, H and perhaps NPSHr and efficiency; or empty, from P to P_out"
_LINE_CONDITIONS = ("rho", "nu", "P", "P_out", "psat", "kappa")
COLUMNS = Parameter("columns", "Two columns: a header, and the input that it gives, or nothing to set it aside", True)


def answers_given(call: Call) -> Answers:
    return Answers.of_a_range([] if is_omitted(call["columns"]) else np.array(call["columns"], object, ndmin=2))


def reading_or_error(read: Callable[[], Sequence[Reading]]) -> Answer:
    """It is shown for a table that is refused too, with what is missing."""
    try:
        readings = read()
    except Refusal as refusal:
        readings = refusal.readings
    except InputError as error:
        return [[f"error: {error}"]]
    return [list(row) for row in reading_rows(readings)]


def _table(call: Call) -> Answer:
    def read() -> Cases:
        answers = answers_given(call)
        model = None if is_omitted(call["model"]) else call["model"]
        return read_cases(table_in_range(call["table"], answers), answers, model)

    if asks_for("reading", call["outputs"]):
        return reading_or_error(lambda: [read().reading])
    cases = read()
    outputs = [name for name in np.array(call["outputs"], object).flat if not is_omitted(name)]
    return case_result_range(cases.table, evaluate(cases, outputs))


def _line(
    call: Call, default_output: str, drive: Mapping[str, object], pump: object = None, has_header: bool = False
) -> Answer:
    """`drive` is {"Q": ...} or {"H": ...}, or empty if there is a `pump`: its points, or a range that `has_header`."""
    arguments = {name: call[name] for name in _LINE_CONDITIONS} | dict(drive)

    def read() -> LineTable:
        answers = answers_given(call)
        curve = table_in_range(pump, answers.of_the_pump()) if has_header else pump
        return read_line(table_in_range(call["table"], answers), answers, arguments, curve)

    output = default_output if is_omitted(call["output"]) else call["output"]
    if asks_for("reading", output):
        return reading_or_error(lambda: read().readings)
    line = read()
    solved = solve_line(line.components, line.arguments, line.pump, units_of_statuses(output))
    if not asks_for("rows", output):
        return answer(solved.totals, output, list(arguments.values()))
    if solved.totals.shape:
        raise InputError('"rows" needs a single flow')
    return line_result_range(line.readings[0].table, solved, units_asked_for(output))


def units_of_statuses(output: object) -> str | None:
    is_in_a_system = any(asks_for(word, output) for word in ("status", "rows", "all"))
    return str(units_asked_for(output)) if is_in_a_system else None


def _line_at_flow(call: Call) -> Answer:
    return _line(call, "dP", {"Q": call["Q"]})


def _line_flow(call: Call) -> Answer:
    head = call["head"]
    if isinstance(head, np.ndarray) and head.shape[1] >= 2:
        points = head[RawSheet(columns_of(head)).filled_rows]
        if any(map(answers_given(call).score, points[:10])):
            return _line(call, "Q", {}, pump=head, has_header=True)
        if head.shape[1] == 2:
            return _line(call, "Q", {}, pump=points)
    return _line(call, "Q", {"H": head})


def _line_parameters(drive: Parameter, default_output: str) -> list[Parameter]:
    return [
        Parameter("table", "The components in the direction of flow, with their header row"),
        drive,
        *FLUID_PARAMETERS.values(),
        output_parameter('a total such as "H" or "NPSHa", "rows" for each component, "reading"', default_output),
        Parameter("P", "Absolute static pressure at the inlet [Pa]; 101325 if omitted", True),
        Parameter("P_out", "Absolute static pressure at the outlet [Pa]; P if omitted", True),
        Parameter("psat", "Vapour pressure [Pa]; needed for NPSHa", True),
        STATE_PARAMETERS["kappa"],
        COLUMNS,
    ]


RANGE_FUNCTIONS = [
    CellFunction(
        "table",
        "Results for a table of cases, row for row beside it.",
        [
            Parameter("table", "The cases, with their header row"),
            Parameter("model", 'The model, unless the table has a column "model"', True),
            Parameter(
                "outputs",
                'The results wanted, or "reading"; dP, dH, Wh and K if omitted. The status always follows',
                True,
            ),
            COLUMNS,
        ],
        _table,
        outputs_if_refused=lambda _: ["dP", "status"],
    ),
    CellFunction(
        "line",
        "Components in series, at a given flow.",
        _line_parameters(Parameter("Q", "Volume flow [m³/s]"), "dP"),
        _line_at_flow,
    ),
    CellFunction(
        "line_flow",
        "The flow through components in series, for a head, a pump or two pressures.",
        _line_parameters(Parameter("head", _HEAD_HELP, replaceable=True), "Q"),
        _line_flow,
    ),
]
