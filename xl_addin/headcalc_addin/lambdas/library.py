"""All the defined names: a visible one for each cell function that formulas can compute, and their helpers."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from string import Template

from headcalc.engine import Calculation, Quantity
from headcalc.fluids import dry_air, fluid, named_water, solution
from headcalc.parsing import unit_system
from headcalc_addin.functions import FUNCTIONS, CellFunction
from headcalc_workbooks.formulas import HELPER, Names
from headcalc_workbooks.xlsx import rewritten

from .cores import FLUID_ARGUMENTS, STATE_WIDTH, VARIES, CoreWriter, inputs_of, results_of
from .sizing import add_trial
from .spellings import name_tables
from .units import UNIT_LETTERS, UnitTables

#: The functions that have a LAMBDA. The others solve for an input, or take a table.
EMBEDDED = {name: function for name, function in FUNCTIONS.items() if function.calculation}

_RECORD_START = 4  # the column of the first result
_USE_THE_ADDIN = "install the add-in, and run 'headcalc embed BOOK --remove -o FILE' on this workbook"
#: The status of every function, once the helpers are gone.
NAMES_REMOVED = (
    "error: the hidden names that the HC_ functions need are gone, as after the Document Inspector: "
    "run 'headcalc embed' on this workbook"
)


def _source(file: str) -> dict[str, str]:
    """The helpers of one file, without their layout."""
    helpers = tomllib.loads((files(__package__) / "source" / file).read_text("utf-8"))
    return {
        name: rewritten(text, lambda token: "" if token.kind == "space" else token) for name, text in helpers.items()
    }


def _parameter(name: str) -> str:
    """D1 and nu40 would be taken for cells."""
    return re.sub(r"^([A-Za-z]{1,3})(\d+)$", r"\1_\2", name)


class Library:
    """Creating it writes every name. Numbered helpers are then the same in each workbook of a release."""

    def __init__(self) -> None:
        self.names = Names()
        self._units = UnitTables()
        self.cores = CoreWriter(self.names, self._units)
        written = _source("reading.toml") | _source("answering.toml") | _source("fluids.toml") | _source("pipes.toml")

        add_trial(self.names)
        for calculation in (named_water, solution, dry_air):
            self.cores.add(calculation)
        for function in EMBEDDED.values():
            assert function.calculation
            if function.calculation.name not in written:  # which has the cores that only choose, by name
                self.cores.add(function.calculation)
            self.cores.add_once(function.calculation)
            self._add_visible(function, function.calculation)
        placeholders = self._placeholders()
        for name, text in written.items():
            self.names.add(name, Template(text).substitute(placeholders))

    def _placeholders(self) -> dict[str, object]:
        units = {
            "length_units": Quantity("", "", "m"),
            "pressure_units": fluid.inputs["P"],
            "ratio_units": Quantity("", "", ""),
        }
        values: dict[str, object] = {name: self._units.number(quantity) for name, quantity in units.items()}
        values |= {name: column for column, name in enumerate(fluid.results, _RECORD_START)}
        values |= {name: self.names.array(rows) for name, rows in name_tables().items()}
        values |= {"varies": VARIES, "use_the_addin": _USE_THE_ADDIN}
        values["unit_letters"] = self.names.array(UNIT_LETTERS)
        values["unit_tables"] = ",".join(map(self.names.array, self._units.tables))
        return values

    def _results_table(self, calculation: Calculation) -> str:
        systems = [unit_system(name) for name in ("si", "metric", "us")]
        rows: list[list[float | str]] = [
            [name, result.label, *map(result.unit_in, systems), self._units.number(result)]
            for name, result in results_of(calculation).items()
        ]
        return self.names.array([*rows, ["status", "Status", "", "", "", 1]])

    def _caller(self, count: int) -> str:
        """The name of the helper that takes a call of so many arguments."""

        def repeated(pattern: re.Match[str]) -> str:
            return pattern[2].join(pattern[1].replace("#", str(number)) for number in range(1, count + 1))

        for name, text in _source("calling.toml").items():
            text = Template(text).substitute(state_width=STATE_WIDTH).replace("@", str(count))
            self.names.add(f"{name}_{count}", re.sub(r"<(.+?)([,+&])>", repeated, text))
        return f"{HELPER}call_{count}"

    def _add_visible(self, function: CellFunction, calculation: Calculation) -> None:
        """Even a required argument can be left empty, and must not then count as 0."""
        declared = []
        pairs = []
        local = {}
        for position, argument in enumerate(function.arguments, 1):
            parameter = _parameter(argument.name)
            local[argument.name] = f"z_{position}"  # a_1 would hide the parameter for a1
            declared.append(f"[{parameter}]" if argument in function.omissible else parameter)
            pairs.append(f'{local[argument.name]},IF(ISOMITTED({parameter}),"",{parameter})')

        results = self._results_table(calculation)
        if "rho" in calculation.inputs and "P" not in calculation.inputs:
            results = f"{HELPER}results_for({results},{','.join(local[name] for name in FLUID_ARGUMENTS[1:])})"
        inputs = [local[name] for name in inputs_of(calculation)]
        core = HELPER + calculation.name
        arguments = [core, f"{core}.once", results, f'"{function.default_output}"', local["output"], *inputs]
        call = f"{self._caller(len(inputs))}({','.join(arguments)})"
        lost = f'IF(ISNUMBER(SEARCH("status",{local["output"]})),"{NAMES_REMOVED}",#NAME?)'
        answer = f"IF(ISERROR({HELPER}is_here()),{lost},{call})"
        if function.default_output:
            pairs += _usual_call(calculation, function.default_output, local["output"], inputs)
            answer = f"IF(ISNUMBER(usual),usual,{answer})"
        self.names.formulas[function.name] = f"LAMBDA({','.join(declared)},LET({','.join(pairs)},{answer}))"


def _usual_call(calculation: Calculation, default: str, output: str, inputs: list[str]) -> list[str]:
    """The steps that give one sound case's default result quickly, and no number for any other call."""
    column = _RECORD_START + list(results_of(calculation)).index(default)
    cells = ",".join(f"IF(ISNUMBER({name}),{name},TRIM({name}))" for name in inputs)
    wants_the_default = f'OR({output}="",EXACT({output},"{default}"))'
    is_usual = f"IF(ROWS(joined)*COLUMNS(joined)=1,AND(ISTEXT(joined),{wants_the_default}),FALSE)"
    value = f"INDEX({HELPER}{calculation.name}(0,FALSE,{cells}),1,{column})"
    return [f"joined,{'&'.join([output, *inputs])}", f'usual,IFERROR(IF({is_usual},{value},""),"")']


@cache
def library() -> Library:
    return Library()
