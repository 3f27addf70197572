"""The published range of a loss, and whose it is. The figures are in charts/published_ranges.toml."""

import tomllib
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from headcalc.engine import Options, Quantity, Steps, Value

from .symbols import CHARTS

_PUBLISHED = tomllib.loads((CHARTS / "published_ranges.toml").read_text("utf-8"))
RANGES: dict[str, dict[str, Any]] = _PUBLISHED["ranges"]
RANGE_SOURCES: dict[str, str] = _PUBLISHED["sources"]
#: By named fitting, the name of its range.
OF_FITTINGS = {fitting: name for name, entry in RANGES.items() for fitting in entry.get("fittings", [])}

_OF_FRICTION = ("smooth pipes", "rough pipes", "ducts")
_OF_THE_FITTINGS = "named fittings have the Hydraulic Institute's, if any, and other fittings none"


def basis_text(name: str) -> str:
    entry = RANGES[name]
    figures = f"±{entry['high']} %" if entry["high"] == -entry["low"] else f"+{entry['high']}/{entry['low']} %"
    return ", ".join(filter(None, [f"{entry['source']}: {figures} for {name}", entry.get("remark")]))


_BASES = {name: basis_text(name) for name in RANGES}
_BASES |= {f"{name} with fittings": f"{basis_text(name)}; {_OF_THE_FITTINGS}" for name in _OF_FRICTION}
_BASES["fittings alone"] = f"None for the friction; {_OF_THE_FITTINGS}"
BASES = Options.of("Published ranges", " ".join(RANGE_SOURCES.values()), "", dict.fromkeys(_BASES.values(), ()))

LOW = Quantity("dP_low", "Low end of the published range", "Pa", printed="ΔP low")
HIGH = Quantity("dP_high", "High end of the published range", "Pa", printed="ΔP high")
BASIS = Quantity("basis", "Whose range it is", texts=BASES)
RANGE_RESULTS = [LOW, HIGH, BASIS]


class Spread(NamedTuple):
    """How far K may lie below and above the one computed, and how much of K that is about."""

    #: The cases that have a range.
    holds: Value
    #: A position in `BASES`.
    basis: Value
    below: Value
    above: Value
    covered: Value


#: Finds the spread, once a model's body has run.
FindSpread: TypeAlias = Callable[[Steps], Spread]


def basis_of(name: str) -> int:
    return list(_BASES).index(name)


def shares_of(name: str) -> tuple[float, float]:
    """How far a range reaches below and above."""
    return -RANGES[name]["low"] / 100, RANGES[name]["high"] / 100


def spread_of(K: Value, name: str, holds: Value = np.True_) -> Spread:
    down, up = shares_of(name)
    size = abs(K)
    return Spread(holds, basis_of(name), down * size, up * size, size)


def either(is_first: Value, first: Spread, second: Spread) -> Spread:
    pairs = zip(first, second, strict=True)
    return Spread(*(one if one is other else np.where(is_first, one, other) for one, other in pairs))


def published(name: str) -> FindSpread:
    """For a model that always has one range."""
    return lambda s: spread_of(s.K, name)
