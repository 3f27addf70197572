"""The cell functions as xlwings UDFs. Give xlwings this module's name: `headcalc_addin.udfs`."""

import inspect
from collections.abc import Callable

import xlwings as xw

from .functions import FUNCTIONS, Answer, CellFunction, Parameter


def _python_parameter(function: CellFunction, parameter: Parameter) -> inspect.Parameter:
    default = None if parameter in function.omissible else inspect.Parameter.empty
    return inspect.Parameter(parameter.name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=default)


def _udf(function: CellFunction) -> Callable[..., Answer]:
    def udf(*values):  # type: ignore[no-untyped-def]  # xlwings would take a type hint for a converter
        return function(*values)

    parameters = [_python_parameter(function, parameter) for parameter in function.arguments]
    vars(udf)["__signature__"] = inspect.Signature(parameters)
    udf.__name__ = function.name
    udf.__doc__ = function.help
    for parameter in function.arguments:  # "raw", or xlwings would turn errors into blanks and columns into rows
        udf = xw.arg(parameter.name, "raw", doc=parameter.help)(udf)
    decorated: Callable[..., Answer] = xw.func(category="HeadCalc")(xw.ret("raw")(udf))
    return decorated


__all__ = list(FUNCTIONS)
globals().update({name: _udf(function) for name, function in FUNCTIONS.items()})
