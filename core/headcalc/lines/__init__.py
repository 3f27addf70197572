"""Components in series, for liquids and gases, and the pumps that drive them."""

from .checks import check_joint, check_machine, check_outlet, check_placement, check_row_velocity, check_without_a_curve
from .components import Component, filled_arguments, implied_inputs, parse_component, row_inputs, row_kind
from .energy_balance import balance, set_row_loss
from .gases import Isotherm
from .inlets import LINE_INPUTS, Inlet, inlet_of, is_on_a_gauge, parse_line_inputs
from .outcomes import ERROR_ELSEWHERE
from .outside_air import gauge_shift
from .pumps import CURVE_COLUMNS, IN_STATION_MESSAGES, PumpCurve, Station, parse_pump_curve, pump_curve, station_scales
from .quantities import (
    DUTY_FLOWS,
    IN_THE_RANGE,
    IN_WARNINGS,
    LINE_RESULTS,
    MACH,
    ROW_PARTS,
    ROW_RESULTS,
    line_conditions,
    placement,
    pump_station,
)
from .sizing import SIZE_LIMITS
from .solved import SolvedLine
from .solving import LineResult, line, solve_line
from .steps import is_gas_line

__all__ = [
    "CURVE_COLUMNS",
    "DUTY_FLOWS",
    "ERROR_ELSEWHERE",
    "IN_STATION_MESSAGES",
    "IN_THE_RANGE",
    "IN_WARNINGS",
    "LINE_INPUTS",
    "LINE_RESULTS",
    "MACH",
    "ROW_PARTS",
    "ROW_RESULTS",
    "SIZE_LIMITS",
    "Component",
    "Inlet",
    "Isotherm",
    "LineResult",
    "PumpCurve",
    "SolvedLine",
    "Station",
    "balance",
    "check_joint",
    "check_machine",
    "check_outlet",
    "check_placement",
    "check_row_velocity",
    "check_without_a_curve",
    "filled_arguments",
    "gauge_shift",
    "implied_inputs",
    "inlet_of",
    "is_gas_line",
    "is_on_a_gauge",
    "line",
    "line_conditions",
    "parse_component",
    "parse_line_inputs",
    "parse_pump_curve",
    "placement",
    "pump_curve",
    "pump_station",
    "row_inputs",
    "row_kind",
    "set_row_loss",
    "solve_line",
    "station_scales",
]
