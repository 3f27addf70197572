"""Finds a network's flows and pressures, and the head that its design needs."""

from .design import Unknown, designed, margins, unknown_of
from .laws import STILL
from .states import State, first_state, settled

__all__ = ["STILL", "State", "Unknown", "designed", "first_state", "margins", "settled", "unknown_of"]
