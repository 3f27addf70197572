"""`Calculation`: a body with its declared inputs and results. Parsing, broadcasting and checks happen here, once."""

import inspect
import itertools
import math
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TypeAlias

import numpy as np

from .arguments import input_values, parse_arguments
from .arrays import Shape, blocks, common_shape
from .density_units import kind_key
from .outcomes import Outcome
from .quantities import Input, Quantity, by_name
from .steps import Steps, Value

#: A function of a `Steps` and of inputs annotated as `Annotated[Value, Input]`, which sets its results on the first.
Body: TypeAlias = Callable[..., None]

OVERFLOW = "the inputs are too large or too small to compute with"


#: Above so many cases, storing every intermediate result takes a third of the time and most of the memory. Only
#: these are then kept at first. Asking for any other computes the cases once more, and keeps the rest.
_MANY = 200_000
_ALWAYS_KEPT = ("dP", "dH", "K", "rho", "nu", "mu", "rho_normal")
#: It is then among the inputs, and a calculation may leave out what only the rest need.
IS_BRIEF = "is brief"


class Deferred(dict[str, Value]):
    """Values of which the rest are made when one of them is first asked for."""

    def __init__(self, first: Mapping[str, Value], make_the_rest: Callable[[], Mapping[str, Value]]) -> None:
        super().__init__(first)
        self._make_the_rest = make_the_rest

    def __missing__(self, name: str) -> Value:
        rest = self._make_the_rest()
        self.update(rest)
        return rest[name]


@dataclass(frozen=True, eq=False)
class Calculation:
    """A straight-line body with its declared inputs and results.

    There are three ways to evaluate it, each built on the next: `run` takes a caller's arguments, `compute`
    takes numbers, and `work_out` takes a `Steps` of any kind, such as one that records formulas.
    """

    name: str
    title: str
    source: str
    inputs: dict[str, Input]
    results: dict[str, Quantity]
    body: Body

    @property
    def notes(self) -> str:
        """What the calculation is and where it holds: its body's docstring."""
        return inspect.getdoc(self.body) or ""

    @cached_property
    def recorded(self) -> dict[str, Quantity]:
        """The values that an outcome keeps: the results, and any others that messages mention."""
        return self.results

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        """All that a message may mention."""
        return {**self.inputs, **self.recorded}

    @property
    def example(self) -> dict[str, float | str | None]:
        """An ordinary value for each input that is not optional."""
        return {name: spec.example for name, spec in self.inputs.items() if not spec.optional}

    @property
    def positional(self) -> Collection[str]:
        """The inputs that its functions take by position. In Python the others are keywords."""
        return self.inputs

    @cached_property
    def omissible(self) -> list[str]:
        """The inputs that a function's caller may leave out: all from the first one that may be blank."""
        needed = [name for name, spec in self.inputs.items() if not (spec.optional or spec.is_replaceable)]
        return list(itertools.dropwhile(needed.__contains__, self.inputs))

    def for_arguments(self, arguments: Mapping[str, object]) -> "Calculation":
        """The calculation that its functions run on some arguments: itself, unless a simpler one will do."""
        return self

    def taken_apart(self, arguments: Mapping[str, object]) -> Mapping[str, object]:
        """The arguments, with each text that speaks of other inputs than its own, as "600x200" does, moved to those."""
        return arguments

    def run(self, arguments: Mapping[str, object]) -> Outcome:
        """Parse the arguments and evaluate every case. A bad case is marked in the outcome, not raised."""
        parsed = parse_arguments(self.inputs, self.taken_apart(arguments))
        inputs = input_values(parsed)
        problems = [argument.problems for argument in parsed.values() if argument.problems is not None]
        outcome = Outcome(common_shape(inputs), self.results, self.quantities, dict(inputs), problems)
        converted = [name for name in self.inputs if kind_key(name) in inputs and name not in self.recorded]
        names = [*(name for name, quantity in self.recorded.items() if not quantity.same_as), *converted]
        is_vast = math.prod(outcome.shape) > _MANY
        later = [name for name in names if name not in _ALWAYS_KEPT] if is_vast and "dP" in names else []
        if not later:
            self._record(outcome, inputs, names)
            return outcome
        self._record(outcome, inputs | {IS_BRIEF: np.True_}, [name for name in names if name not in later])
        first = {name: values for name, values in outcome.values.items() if name not in later}
        outcome.values = Deferred(first, partial(self._recorded_again, outcome.shape, inputs, later))
        return outcome

    def _record(self, outcome: Outcome, inputs: Mapping[str, Value], names: Collection[str]) -> None:
        with np.errstate(all="ignore"):
            outcome.record(names, map(self.compute, blocks(inputs, outcome.shape)))
        outcome.values.update(
            {name: outcome.values[one.same_as] for name, one in self.recorded.items() if one.same_as in names}
        )

    def _recorded_again(self, shape: Shape, inputs: Mapping[str, Value], names: Collection[str]) -> dict[str, Value]:
        again = Outcome(shape, self.results, self.quantities, {})
        self._record(again, inputs, names)
        return again.values

    def compute(self, inputs: Mapping[str, Value]) -> Steps:
        """Evaluate inputs that are already numbers."""
        s = Steps(inputs)
        self.work_out(s)
        if "dP" in self.results:
            s.refuse(~np.isfinite(s.dP), OVERFLOW)
        return s

    def work_out(self, s: Steps) -> None:
        """Check the inputs that `s` holds, and run the body on them."""
        self.convert_inputs(s)
        inputs = {name: getattr(s, name) for name in self.inputs}
        for name, spec in self.inputs.items():
            spec.check(s, inputs[name])
        self.body(s, **inputs)

    def convert_inputs(self, s: Steps) -> None:
        """Convert the inputs that were given as another kind, with the density on `s`."""
        for key, spec in self._convertible.items():
            if key in vars(s):
                spec.convert(s)

    @cached_property
    def _convertible(self) -> dict[str, Input]:
        return {kind_key(name): spec for name, spec in self.inputs.items() if len(spec.kinds) > 1}


def declared_inputs(body: Body) -> dict[str, Input]:
    """The inputs that a body's signature declares. One with a default is optional."""
    _steps, *parameters = inspect.signature(body).parameters.values()
    inputs = {}
    for parameter in parameters:
        is_late = parameter.kind is parameter.KEYWORD_ONLY
        spec = replace(parameter.annotation.__metadata__[0], name=parameter.name, is_late=is_late)
        if parameter.default is not parameter.empty:
            spec = replace(spec, optional=True, default=parameter.default)
        inputs[parameter.name] = spec
    return inputs


def calculation(title: str = "", source: str = "", results: Iterable[Quantity] = ()) -> Callable[[Body], Calculation]:
    """A decorator that turns a body into a `Calculation`. For a pressure loss, use `model`."""

    def declare(body: Body) -> Calculation:
        return Calculation(body.__name__, title, source, declared_inputs(body), by_name(results), body)

    return declare
