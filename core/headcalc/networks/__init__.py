"""Networks: links of components between nodes, with their flows and pressures, or the head that a design needs."""

from .nodes import Nodes
from .quantities import (
    FLUID_INPUTS,
    LINK_INPUTS,
    NODE_INPUTS,
    NODE_RESULTS,
    REGULATOR,
    ROW_RESULTS,
    SETTING,
    TO_FIND,
    TOTALS,
    component_inputs,
    component_kind,
)
from .results import SolvedNetwork
from .rows import Rows, check_size, names_in, parse_group
from .solving import NetworkResult, has_its_own_pressure, network, solve_network
from .system import one_way_rows

__all__ = [
    "FLUID_INPUTS",
    "LINK_INPUTS",
    "NODE_INPUTS",
    "NODE_RESULTS",
    "REGULATOR",
    "ROW_RESULTS",
    "SETTING",
    "TOTALS",
    "TO_FIND",
    "NetworkResult",
    "Nodes",
    "Rows",
    "SolvedNetwork",
    "check_size",
    "component_inputs",
    "component_kind",
    "has_its_own_pressure",
    "names_in",
    "network",
    "one_way_rows",
    "parse_group",
    "solve_network",
]
