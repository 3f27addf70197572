"""The catalogue. Each module declares a family of models, and lists them in its `__all__`."""

from ._bends import *
from ._fittings import *
from ._grids import *
from ._orifices import *
from ._pipes import *
from ._tanks import *
from ._tees import *
from ._transitions import *
from ._valves import *
