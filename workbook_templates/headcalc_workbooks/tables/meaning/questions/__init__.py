"""What a reading asks: about what is missing, about what is used, and about every other cell."""

from .accounting import account_for_everything
from .missing import missing_inputs
from .networks import ask_about_a_fluid, ask_about_levels, ask_about_links
from .rows import ask_about_row

__all__ = [
    "account_for_everything",
    "ask_about_a_fluid",
    "ask_about_levels",
    "ask_about_links",
    "ask_about_row",
    "missing_inputs",
]
