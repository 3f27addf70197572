"""A network as arrays: how its rows are joined, their heights, its fixed pressures and held flows, and its pumps."""

from .mirrors import lacks_a_mirror, mirrored, one_way_rows
from .pumps import Pump
from .structure import check_loops
from .system import System, some_of
from .tees import CrossTerms

__all__ = ["CrossTerms", "Pump", "System", "check_loops", "lacks_a_mirror", "mirrored", "one_way_rows", "some_of"]
