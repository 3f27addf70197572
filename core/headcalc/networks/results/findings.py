"""`Findings`: the statuses of a network's rows or nodes."""

from collections.abc import Mapping, Sequence

import numpy as np

from headcalc.engine import Integers, Objects, Outcome, Quantity, Steps, by_name
from headcalc.errors import InputError
from headcalc.lines import IN_WARNINGS, placement, pump_station
from headcalc.networks.quantities import ROW_RESULTS
from headcalc.parsing import UnitSystem

_IN_MESSAGES = IN_WARNINGS | placement.inputs | pump_station.inputs | ROW_RESULTS
_IN_MESSAGES |= by_name([Quantity("Q_set", "", "m³/s"), Quantity("lacking", "", "Pa")])


class Findings:
    """The status of each of some rows or nodes, as checks are added."""

    def __init__(self, count: int, units: UnitSystem) -> None:
        self.statuses: Objects = np.full(count, "ok", object)
        self._units = units

    def add(self, s: Steps, positions: Integers, quantities: Mapping[str, Quantity] = _IN_MESSAGES) -> None:
        """Those made on `s`, which has a value for each of some positions."""
        if not any(np.any(where) for where, _ in (*s.errors, *s.warnings)):
            return
        outcome = Outcome((len(positions),), {}, quantities, {}, units=self._units)
        s.errors = [(np.asarray(where), text) for where, text in s.errors]
        s.warnings = [(np.asarray(where), text) for where, text in s.warnings]
        outcome.record([name for name in quantities if hasattr(s, name)], [s], block=len(positions))
        found = np.flatnonzero(outcome.status != "ok")
        for position, status in zip(positions[found].tolist(), outcome.status[found], strict=True):
            self.add_one(position, status)

    def add_one(self, position: int, status: str) -> None:
        before = self.statuses[position]
        if before == "ok" or (status.startswith("error") and not before.startswith("error")):
            self.statuses[position] = status
        elif before.startswith("warning"):
            self.statuses[position] = f"{before}; {status.removeprefix('warning: ')}"

    def add_doubts(self, doubts: Sequence[str]) -> None:
        """The questions of a table, for the first positions; "" where there is none."""
        for position, text in enumerate(doubts):
            if text:
                self.add_one(position, f"warning: {text}")

    def found(self) -> dict[int, str]:
        """By position, the statuses that are not ok."""
        return {at: self.statuses[at] for at in np.flatnonzero(self.statuses != "ok").tolist()}

    def raise_first_error(self, tags: Sequence[str]) -> None:
        for position, status in self.found().items():
            if status.startswith("error"):
                raise InputError(f"{tags[position]}: {status.removeprefix('error: ')}")
