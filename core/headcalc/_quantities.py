"""How an input or a result is declared."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ._names import say
from ._steps import Steps, Value, given
from ._tables import Options

_GREEK = {"zeta": "ζ", "beta": "β", "tau": "τ", "rho": "ρ", "nu": "ν", "mu": "μ", "dP": "ΔP", "dH": "ΔH"}


@dataclass(frozen=True)
class Quantity:
    """A result. `label` is "English | Français"; a velocity may name its Reynolds number."""

    name: str
    label: str
    unit: str = ""
    diagram: str = ""
    printed: str = ""
    reynolds: str = ""

    @property
    def symbol(self) -> str:
        """The name as a handbook prints it: F0_F1 is F0/F1, and zeta1 is ζ1."""
        ratio = re.sub(r"_(?=[A-Z])", "/", self.name)
        return self.printed or re.sub(f"^({'|'.join(_GREEK)})", lambda word: _GREEK[word[0]], ratio)

    @property
    def header(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name


@dataclass(frozen=True)
class Input(Quantity):
    """An input, with the values that are possible. Its name and default come from the function's signature."""

    example: float | str | None = None
    above: float | None = None
    least: float | None = None
    most: float | None = None
    whole: bool = False
    #: Above this the number was probably typed in another unit.
    plausible: float | None = None
    #: The unit is part of the definition, as for Kv, and no other is accepted.
    fixed_unit: bool = False
    #: Turns a name into a number: a material into its roughness, or an option into its position.
    lookup: Callable[[str], float] | None = None
    #: Only a name will do.
    named: bool = False
    options: Options | None = None
    hint: str = ""
    optional: bool = False
    default: float | str | None = None

    @property
    def is_reading(self) -> bool:
        return self.name.endswith("_chart")

    @property
    def help(self) -> str:
        text = say(self.label) + (f" [{self.unit}]" if self.unit else "")
        if self.hint:
            text += f": {self.hint}"
        if self.optional:
            text += "; optional" if self.default is None else f"; {self.default} if omitted"
        return text

    def check(self, s: Steps, x: Value) -> None:
        """Make the checks that need no other input."""
        me = f"{{{self.name}}}"

        def where(condition: Value) -> Value:
            return given(x) & condition if self.optional and self.default is None else condition

        if self.above is not None:
            s.refuse(where(x <= self.above), f"{me} must be above {self.above:g}")
        if self.least is not None:
            s.refuse(where(x < self.least), f"{me} must be {self.least:g} or more")
        if self.most is not None:
            s.refuse(where(x > self.most), f"{me} must be {self.most:g} or less")
        if self.whole:
            s.refuse(where(np.floor(x) < x), f"{me} must be a whole number")
        if self.plausible is not None:
            s.warn(where(x > self.plausible), f"{me} is above {self.plausible:g} {self.unit}: check its unit")
        if self.unit == "°":
            s.warn(where((x > 0) & (x < 3.15)), f"{me} is very small: angles are in degrees, not radians")


def number(label: str, unit: str, example: float | None, **rules: Value) -> Input:
    """A numeric input; above 0 unless `above` or `least` says otherwise."""
    if "least" not in rules:
        rules.setdefault("above", 0.0)
    return Input("", label, unit, example=example, **rules)


def choice(label: str, options: Options) -> Input:
    """An input that names one of the options."""
    names = options.names
    hint = ", ".join(names if len(names) < 6 else [*names[:3], "..."])
    return Input("", label, example=names[0], lookup=options.position, named=True, options=options, hint=hint)


def reading(label: str, diagram: str, **rules: Value) -> Input:
    """A value that the user has read from the handbook's chart."""
    english, french = say(label), say(label, "fr")
    return number(f"{english}, your reading | {french}, votre lecture", "", None, diagram=diagram, **rules)
