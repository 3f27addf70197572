"""Crane's method: K is a multiple of the friction factor of clean steel pipe in fully rough flow."""

from typing import Annotated

import numpy as np

from headcalc.engine import Quantity, Steps, Value, below, outside, reading

from .symbols import IN_PIPE, in_pipe, turbulent_only

FT = Quantity("fT", "Fully rough friction factor")
MULTIPLE = Quantity("n", "Multiple of fT")
RESULTS = [*IN_PIPE, FT, MULTIPLE]
FtReading = Annotated[Value, reading(FT.label, "", printed="fT", most=0.1)]

_STEEL_ROUGHNESS = 0.0457e-3  # m


def fully_rough(D: Value) -> Value:
    return 0.25 / np.log10(_STEEL_ROUGHNESS / D / 3.7) ** 2


def fitting(s: Steps, Q: Value, D: Value, nu: Value, n: Value, fT_chart: Value) -> Value:
    """Set `RESULTS`, and return n fT."""
    in_pipe(s, Q, D, nu)
    turbulent_only(s)
    s.refuse(below(D, 0.001), "{D} is below 0.001 m: Crane's friction factor for steel pipe has no meaning there")
    s.warn(outside(D, 0.012, 0.92), "{D} is outside Crane's pipe sizes, 0.012 to 0.92 m")
    s.chart("fT", fully_rough(D), fT_chart)
    s.n = n
    return s.n * s.fT
