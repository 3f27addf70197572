"""A solved network's results, and the checks of its rows and nodes, which are made once."""

from .checks import check_inputs
from .findings import Findings
from .solved import SolvedNetwork, results_of

__all__ = ["Findings", "SolvedNetwork", "check_inputs", "results_of"]
