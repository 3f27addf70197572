"""`CellFunction`: a function as a spreadsheet sees it, and how a declared calculation becomes one."""

import itertools
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from headcalc import InputError
from headcalc.engine import Calculation, Input
from headcalc.fluids import blank_properties, with_fluid
from headcalc.models import Model
from headcalc.parsing import cell_function_name

from .values import Answer, answer, from_host, is_omitted, refusal

#: A call's arguments by name, each one value or a two-dimensional array. An omitted one is None.
Call: TypeAlias = dict[str, object]

_LONGEST_HELP = 255  # in Excel's function wizard


class Parameter(NamedTuple):
    name: str
    help: str
    optional: bool = False
    #: It is needed unless another argument stands for it, so a host must let it be left out.
    replaceable: bool = False


FLUID_PARAMETERS = {
    "rho": Parameter(
        "rho", 'Density [kg/m³]; or the fluid and its state, such as "water, 20 °C" or "air, 20 °C, 7 barg"'
    ),
    "nu": Parameter("nu", "Kinematic viscosity [m²/s]; empty if rho names the fluid", optional=True),
}


STATE_PARAMETERS = {
    "P": Parameter("P", "Absolute pressure at the inlet [Pa], to check its limits; optional", optional=True),
    "psat": Parameter("psat", "A liquid's vapour pressure [Pa], if rho does not name it; optional", optional=True),
    "kappa": Parameter("kappa", "A gas's isentropic exponent, if rho does not name it; optional", optional=True),
}


@dataclass(frozen=True)
class CellFunction:
    python_name: str
    help: str
    arguments: list[Parameter]
    compute: Callable[[Call], Answer]
    #: The outputs to give if the whole call is refused: "status" gets the reason, and any other an error.
    outputs_if_refused: Callable[[Call], object] = operator.itemgetter("output")
    #: Given the arguments' names and values, their meanings, where those depend on the values.
    rename: Callable[[list[str], Sequence[object]], list[str]] | None = None
    #: What it runs, if it is a declared calculation, and the output that it gives unless another is asked for.
    calculation: Calculation | None = None
    default_output: str = ""

    def __call__(self, *raw: object) -> Answer:
        """Answer a host's call. It may leave out the last arguments."""
        call: Call = {parameter.name: None for parameter in self.arguments}
        call.update(zip(list(call), map(from_host, raw), strict=False))
        try:
            return self.compute(call)
        except InputError as error:
            return refusal(error, self.outputs_if_refused(call), list(call.values()))

    def names_in(self, raw: Sequence[object]) -> list[str]:
        """What each argument of a host's call stands for."""
        names = [parameter.name for parameter in self.arguments]
        return self.rename(names, raw) if self.rename else names

    @property
    def name(self) -> str:
        return cell_function_name(self.python_name)

    @property
    def omissible(self) -> list[Parameter]:
        """The arguments that a host declares as optional: all from the first one that may be left out."""
        return list(itertools.dropwhile(lambda one: not (one.optional or one.replaceable), self.arguments))

    @property
    def signature(self) -> str:
        """As in "HC_WATER(output, T, [P])"."""
        names = [f"[{parameter.name}]" if parameter.optional else parameter.name for parameter in self.arguments]
        return f"{self.name}({', '.join(names)})"


def output_parameter(choices: str, default: str = "") -> Parameter:
    """The argument `output`. It is optional if it has a default."""
    text = f'What to return: {choices}, "status" or "all"'
    if default:
        return Parameter("output", f'{text}; "{default}" if omitted', optional=True)
    return Parameter("output", text)


def model_function(model: Model) -> CellFunction:
    """`output` follows the fluid, and is dP by default."""
    output = output_parameter('a result such as "K" or "dP [bar]"', "dP")
    return _function(model, model.name, output, position=len(model.example), default="dP")


def property_function(calculation: Calculation) -> CellFunction:
    """`output` comes first, and is required: HC_WATER("rho", 20)."""
    return _function(calculation, calculation.name, output_parameter(_result_names(calculation)), position=0)


def value_function(calculation: Calculation, name: str, default: str) -> CellFunction:
    """`output` comes last, as the result `default` is nearly always the one wanted: HC_ROUGHNESS("cast iron")."""
    output = output_parameter(_result_names(calculation), default)
    return _function(calculation, name, output, position=len(calculation.inputs), default=default)


def _result_names(calculation: Calculation) -> str:
    return ", ".join(f'"{name}"' for name in calculation.results)


def _parameter(spec: Input) -> Parameter:
    own = Parameter(spec.name, spec.help, spec.optional, replaceable=spec.is_replaceable or spec.name == "P")
    return FLUID_PARAMETERS.get(spec.name, own)


def _function(calculation: Calculation, name: str, output: Parameter, position: int, default: str = "") -> CellFunction:
    """Where the calculation takes rho and nu, its function also takes the fluid's description or its state."""
    parameters = [_parameter(spec) for spec in calculation.inputs.values() if not spec.is_late]
    parameters.insert(position, output)
    general = calculation
    if "rho" in calculation.inputs:
        general = with_fluid(calculation)
        parameters += [parameter for name, parameter in STATE_PARAMETERS.items() if name not in calculation.inputs]
    parameters += [_parameter(spec) for spec in calculation.inputs.values() if spec.is_late]
    inputs = [parameter.name for parameter in parameters if parameter is not output]

    def compute(call: Call) -> Answer:
        requested = default if is_omitted(call["output"]) else call["output"]
        chosen = general.for_arguments(call)
        outcome = chosen.run(call)
        if chosen is not calculation:  # it would let T stand for rho and nu, but a cell function has no T
            outcome.problems += blank_properties(call)
        return answer(outcome, requested, [call[name] for name in inputs])

    summary = calculation.notes.splitlines()[0].replace("`", "")
    help = f"{calculation.title}. {summary}"[:_LONGEST_HELP]
    return CellFunction(name, help, parameters, compute, calculation=calculation, default_output=default)
