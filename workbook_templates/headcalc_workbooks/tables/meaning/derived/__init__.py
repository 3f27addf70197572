"""The columns that inputs are taken from: the table's own, its parameters, and those that follow from both."""

from .bores import BORE, ask_about_a_thickness, is_a_pipe, is_of_insulation, note_the_bore
from .columns import find_columns
from .fittings import FITTINGS, fault_in_a_list
from .heat_loads import heat_loads
from .making import as_an_input, derived
from .parameters import meaning_of

__all__ = [
    "BORE",
    "FITTINGS",
    "as_an_input",
    "ask_about_a_thickness",
    "derived",
    "fault_in_a_list",
    "find_columns",
    "heat_loads",
    "is_a_pipe",
    "is_of_insulation",
    "meaning_of",
    "note_the_bore",
]
