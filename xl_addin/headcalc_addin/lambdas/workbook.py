"""HeadCalc.xlsx: all the LAMBDAs, and a sheet that shows each at work beside the add-in's answer."""

from collections.abc import Mapping
from pathlib import Path

from headcalc.models import MODELS
from headcalc_addin.functions import FUNCTIONS, CellFunction
from headcalc_workbooks.formulas import literal
from headcalc_workbooks.sheets import Book, Sample, add_functions_sheet

from .cores import results_of
from .library import EMBEDDED
from .stored import defined_names

_WATER = {"rho": "water, 20 °C", "nu": None}
_GRID = {"Q": "18 m3/h", "D1": "70.3 mm", "D0": "15 mm", "N": 7, "r": "5 mm", **_WATER}
_PIPE = {"Q": "50 gpm", "D": "2 in sch 40", "L": "100 ft", "roughness": "carbon steel"}
#: What is shown, a function and its arguments.
_WAYS: list[tuple[str, str, Mapping[str, object]]] = [
    ("Units, and water by name", "HC_GRID_ROUNDED", _GRID),
    ("A result in a unit", "HC_GRID_ROUNDED", _GRID | {"output": "dP [bar]"}),
    ("Another result", "HC_GRID_ROUNDED", _GRID | {"output": "K"}),
    ("The status", "HC_GRID_ROUNDED", _GRID | {"output": "status"}),
    ("A pipe, a material and a glycol by name", "HC_PIPE_CIRCULAR", _PIPE | {"rho": "ethylene glycol 30 %, 5 °C"}),
    ("Air, and a standard flow", "HC_PIPE_CIRCULAR", _PIPE | {"Q": "100 scfm", "rho": "air, 20 °C, 7 barg"}),
]
#: Its status has over 255 characters, which some of Excel's functions have not always taken.
_CHOKED = {"Q": 2, "D": 0.1, "L": 50, "roughness": 0.01, "rho": "air, 20 °C"}
_ENDING = 12
#: For the functions whose calculation has no example that will do.
_EXAMPLES: dict[str, Mapping[str, object]] = {
    "HC_WATER": {"output": "rho", "T": 20},
    "HC_FLUID": {"output": "mu [cP]", "name": "sea water", "T": 15},
    "HC_OIL": {"output": "nu [cSt]", "T": 60, "nu40": "46 cSt", "nu100": "6.8 cSt"},
    "HC_PIPE_SIZE": {"output": "DN", "Q": "18 m3/h", "roughness": "carbon steel", **_WATER, "w_max": 2},
    "HC_VALVE_SIZE": {"output": "Kv", "Q": "18 m3/h", "P": "5 bar", "P_out": "4 bar", **_WATER},
}


def _sample(title: str, function: CellFunction, arguments: Mapping[str, object]) -> Sample:
    values = [arguments.get(parameter.name) for parameter in function.arguments]
    [[answer]] = function(*values)
    assert isinstance(answer, float | str)
    slots = ",".join(literal(value) if isinstance(value, float | int | str) else "" for value in values)
    formula = f"{function.name}({slots.rstrip(',')})"
    return Sample(title, function.signature, formula, answer)


def _long_statuses() -> list[Sample]:
    function = FUNCTIONS["HC_PIPE_CIRCULAR"]
    alone = _sample("", function, _CHOKED | {"output": "status"})
    assert isinstance(alone.answer, str) and len(alone.answer) > 255
    last_row = len(results_of(MODELS["pipe_circular"])) + 1
    formulas = {
        "alone": alone.formula,
        "in a spill": f"INDEX({alone.formula.replace('(2,', '(ROW(A1:A2),')},2,1)",
        'in "all"': f"INDEX({alone.formula.replace('status', 'all')},{last_row},3)",
    }
    ending = alone.answer[-_ENDING:]
    return [
        Sample(f"The end of a long status, {where}", alone.signature, f"RIGHT({formula},{_ENDING})", ending)
        for where, formula in formulas.items()
    ]


def _example(function: CellFunction) -> Sample:
    calculation = function.calculation
    assert calculation
    arguments = _EXAMPLES.get(function.name, calculation.example)
    if calculation.name in MODELS:
        arguments = {**arguments, **_WATER}
    return _sample(calculation.title, function, arguments)


def build_workbook(path: Path) -> None:
    examples = {name: _example(function) for name, function in EMBEDDED.items()}
    is_model = {name: function.python_name in MODELS for name, function in EMBEDDED.items()}
    sections = {
        "Ways to write a call": [_sample(title, FUNCTIONS[name], arguments) for title, name, arguments in _WAYS],
        "Fluids, pipes and sizing": [sample for name, sample in examples.items() if not is_model[name]],
        "Pressure losses, in Pa": [sample for name, sample in examples.items() if is_model[name]],
        "Checks of Excel itself": _long_statuses(),
    }
    book = Book()
    add_functions_sheet(book, sections, absent=[name for name in FUNCTIONS if name not in EMBEDDED])
    book.save(path, defined_names(EMBEDDED))
