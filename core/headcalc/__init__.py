"""Pressure losses of pipe components.

>>> import headcalc
>>> water = headcalc.water(20)
>>> round(headcalc.grid_rounded("18 m3/h", 0.0703, 0.015, 7, 0.005, water.rho, water.nu).dP)
5191

The names here are the public interface. Modules whose names start with an underscore are not.
"""

from ._errors import InputError as InputError
from ._fluid import fluid as fluid
from ._line import line as line
from ._models import *
from ._oil import oil as oil
from ._result import Result as Result
from ._sizing import pipe_bore as pipe_bore
from ._sizing import pipe_size as pipe_size
from ._sizing import roughness as roughness
from ._solve import solve as solve
from ._version import __version__ as __version__
from ._water import water as water
