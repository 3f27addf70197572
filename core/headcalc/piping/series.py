"""The series in which pipes are sold, each with its sizes. Steel and US PVC come from `fluids`, loaded on first use."""

import csv
import math
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import NamedTuple

PIPING_DATA = files(__package__) / "data"
INCH = 0.0254

#: ASME B36.10M, and B36.19M for the stainless ones.
SCHEDULES = "5 10 20 30 40 60 80 100 120 140 160 STD XS XXS 5S 10S 40S 80S".split()  # noqa: SIM905

#: The outside diameters of metric plastic pipes, in millimetres.
_PLASTIC_SIZES = [16, 20, 25, 32, 40, 50, 63, 75, 90, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450]
_PLASTIC_SIZES += [500, 560, 630, 710, 800, 900]
_RARE_NPS = 3.5


class Pipe(NamedTuple):
    """A size of a series. Metric tubes go by their outside diameter in millimetres: that is their DN, with no NPS.

    So do refrigeration tube and US ducts, but their NPS is that diameter in inches.
    """

    DN: float
    NPS: float
    outside: float
    bore: float
    #: It is seldom stocked, so `pipe_size` passes over it.
    rare: bool = False


class PipeSeries(NamedTuple):
    """`table` is "steel", "PVC", "SDR", "PE", "IPS SDR" or "tubes". `name` is a schedule, a ratio or a tube's."""

    table: str
    name: str

    def __str__(self) -> str:
        forms = {
            "steel": "schedule {}",
            "PVC": "PVC schedule {}",
            "SDR": "SDR {}",
            "PE": "PE SDR {}",
            "IPS SDR": "IPS SDR {}",
        }
        return forms.get(self.table, "{}").format(self.name)


@cache
def dn_by_nps() -> dict[float, float]:
    from fluids import piping

    small = dict(zip(piping.NPSS10, piping.SS10DN, strict=True))
    return {nps: small.get(nps, 25 * nps) for nps in piping.schedule_lookup["STD"][0]}


def _by_nps(nps: float, outside: float, bore: float, rare: bool = False) -> Pipe:
    return Pipe(dn_by_nps().get(nps, math.nan), nps, round(outside, 7), round(bore, 7), rare or nps == _RARE_NPS)


def _from_fluids(key: str) -> list[Pipe]:
    from fluids import piping

    sizes, bores, outsides, _ = piping.schedule_lookup[key]
    return [
        _by_nps(nps, outside / 1000, bore / 1000) for nps, bore, outside in zip(sizes, bores, outsides, strict=True)
    ]


def _tubes(name: str) -> Iterator[Pipe]:
    lines = (PIPING_DATA / "tubes.csv").read_text("utf-8").splitlines()
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        if row["series"] != name:
            continue
        size, outside, wall = (float(row[column]) for column in ("size", "outside", "wall"))
        bore, rare = outside - 2 * wall, bool(row["rare"])
        if name in ("ACR", "US duct"):
            yield Pipe(round(outside * 25.4, 1), size, round(outside * INCH, 7), round(bore * INCH, 7), rare)
        elif name.startswith(("copper", "PEX", "CTS")):
            yield _by_nps(size, outside * INCH, bore * INCH, rare)
        else:
            nps = {dn: nps for nps, dn in dn_by_nps().items()}[size] if name.startswith("EN 10255") else math.nan
            yield Pipe(size, nps, outside / 1000, round(bore / 1000, 7), rare)


def _metric_wall(outside: float, sdr: float) -> float:
    """In millimetres, rounded up to a tenth.

    A usual SDR is a rounded figure for 2 S + 1, where S is a preferred number: a power of the tenth root of 10.
    """
    nominal = (sdr - 1) / 2
    preferred = 10 ** (round(10 * math.log10(nominal)) / 10)
    S = preferred if abs(preferred / nominal - 1) < 0.02 else nominal
    return math.ceil(10 * outside / (2 * S + 1) - 0.06) / 10


def _polyethylene_wall(outside: float, sdr: float) -> float:
    """ISO 4427-2 has no wall below 2 mm, and up to 32 mm it takes 2.1 or 2.2 up to 2.3, and 2.7 to 2.9 up to 3."""
    wall = max(_metric_wall(outside, sdr), 2)
    if outside > 32:
        return wall
    if 2 < wall < 2.3:
        return 2.3
    return 3 if 2.6 < wall < 3 else wall


@cache
def pipes(series: PipeSeries) -> list[Pipe]:
    """The pipes of a series, smallest first."""
    if series.table == "steel":
        return _from_fluids(series.name)
    if series.table == "PVC":
        return _from_fluids(f"{series.name}D1785")
    if series.table == "tubes":
        return list(_tubes(series.name))
    sdr = float(series.name)
    if series.table == "IPS SDR":
        steel = [pipe for pipe in _from_fluids("STD") if pipe.NPS >= 0.5]
        return [_by_nps(pipe.NPS, pipe.outside, pipe.outside * (1 - 2 / sdr)) for pipe in steel]
    wall = _polyethylene_wall if series.table == "PE" else _metric_wall
    return [Pipe(size, math.nan, size / 1000, round((size - 2 * wall(size, sdr)) / 1000, 7)) for size in _PLASTIC_SIZES]


def size_name(pipe: Pipe, series: PipeSeries) -> str:
    """As in "DN50 (2 in), schedule 40"."""
    if math.isnan(pipe.NPS):
        return f"{pipe.DN:g} mm, {series}"
    return f"DN{pipe.DN:g} ({pipe.NPS:g} in), {series}" if series.table == "steel" else f"{pipe.NPS:g} in, {series}"
