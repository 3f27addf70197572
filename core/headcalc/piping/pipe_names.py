"""A pipe by the name that it is bought under: '2" STD', "DN50 EN 10255", "110 SDR 11", "60.3 x 2.9"."""

import math
import re
import unicodedata
from collections.abc import Collection
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from headcalc.errors import InputError
from headcalc.parsing import quoted, split_figures, split_fraction, split_measure, with_plain_marks

from .series import INCH, Pipe, PipeSeries, dn_by_nps, pipes
from .series_names import NamedSeries, split_series

#: In place of a size, it leaves that to a line: "? sch 40".
TO_CHOOSE = "?"

SOME_SERIES = '40, STD, 10S, "type L", "EN 10255", "EN 1057", "PVC sch 80", "SDR 11", "ACR", "EN 1506", "US duct"'

_NUMBER = r"\d+(?:[.,]\d+)?|[.,]\d+"
_INCHES = r'"|in(?:ch(?:es)?)?\.?|po(?:uces?)?'
_OUTSIDE = r"o\.?d\.?|ø|⌀|de|dext"
_DN = re.compile(r"dn ?(\d{1,4})(?: ?mm)?|(\d{1,4}) ?(?:mm )?(?:dn|nb|a)|nb ?(\d{1,4})")
_NPS = re.compile(rf"(?P<before>nps ?)?(?P<figures>[\d ./,\"-]*\d) ?(?P<mark>{_INCHES})? ?(?P<after>nps|nb)?")
_MILLIMETRES = re.compile(rf"(?:(?:{_OUTSIDE}|d) ?)?({_NUMBER}) ?(?:mm)? ?(?:{_OUTSIDE})?")
_WITH_WALL = re.compile(
    rf"(?:dn ?\d+[ ,(]+)?"
    rf"(?P<before>{_OUTSIDE})? ?(?P<outside>(?:\d[ -])?\d\d?/\d\d?(?= ?(?:{_INCHES}))|{_NUMBER}) ?"
    rf"(?P<unit>mm|{_INCHES})? ?(?P<after>{_OUTSIDE})?"
    rf" ?[x×*] ?(?P<wall>{_NUMBER}) ?(?P<wall_unit>mm|{_INCHES})?"
)
#: In French practice a tube is named by its inside and outside diameters.
_INSIDE_OUTSIDE = re.compile(r"(\d{1,3}) ?[/x×-] ?(\d{1,3})(?: ?mm)?")
_THREADED_DN = {"8/13": 8, "12/17": 10, "15/21": 15, "20/27": 20, "26/34": 25, "33/42": 32, "40/49": 40, "50/60": 50}
_NOT_A_LENGTH = re.compile(r"dn|nps|(?<![a-z])nb\b|[\d\"mn] ?[x×*] ?[\d.,]|^\d+ ?a$|(?<![a-z])o\.?d\b|ø|⌀")
#: Hose and round duct go by their bore too.
_INSIDE = re.compile(
    r"(?<![a-z])(?:i\.?d\.?|int\.?|bore)(?![a-z])|(?<=[\d\"nmhd.]) (?:rubber |flex |round )?(?:hose|duct|round)$"
)
_OUTSIDE_INCHES = re.compile(rf"(?:o\.?d\.? ?)?(?P<figures>[\d ./,-]*\d) ?(?:{_INCHES})? ?(?:o\.?d\.?)?")


_CTS_CPVC = PipeSeries("tubes", "CTS CPVC")


class NominalSize(NamedTuple):
    """A size as typed. A bare number fills more than one field, as it could be any of them."""

    NPS: float | None = None
    DN: float | None = None
    #: The outside diameter, in millimetres.
    outside: float | None = None
    #: The same, in inches.
    outside_inches: float | None = None


def _plain(text: str) -> str:
    """In lower case, without accents, and with plain quotes and fractions."""
    letters = unicodedata.normalize("NFD", with_plain_marks(text[:100]).lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def is_pipe_name(text: str) -> bool:
    """Whether a bore is given as a pipe, and not as a length."""
    figures, rest = split_figures(text)
    if figures and rest in ("", "mm", "m", "in", "cm"):
        return False
    try:
        named = split_series(_plain(text))
    except InputError:
        return True
    return bool(
        named.series
        or named.materials
        or _NOT_A_LENGTH.search(named.rest)
        or _INSIDE.search(named.rest)
        or named.rest in _THREADED_DN
    )


def _inches(figures: str) -> float | None:
    """The value of "1.5" or "1-1/2". No size is 11/2, so that is one and a half, typed without its space."""
    squeezed = re.fullmatch(r"([1-3])([13]/[24])", figures)
    fraction = split_fraction(f"{squeezed[1]} {squeezed[2]}" if squeezed else figures)
    if fraction:
        return float(fraction[0])
    return float(Fraction(figures.replace(",", "."))) if re.fullmatch(_NUMBER, figures) else None


def _size(text: str) -> NominalSize:
    dn = _DN.fullmatch(text)
    if dn:
        return NominalSize(DN=int(next(filter(None, dn.groups()))))
    if text in _THREADED_DN:
        return NominalSize(DN=_THREADED_DN[text])
    nps = _NPS.fullmatch(text)
    inches = _inches(nps["figures"].strip()) if nps else None
    if nps and inches and (nps["before"] or nps["mark"] or nps["after"] or "/" in text):
        return NominalSize(NPS=inches)
    outside = _OUTSIDE_INCHES.fullmatch(text)
    if outside and re.search(rf"/|{_INCHES}", text) and (figures := _inches(outside["figures"].strip())):
        return NominalSize(outside_inches=figures)
    millimetres = _MILLIMETRES.fullmatch(text)
    if not millimetres:
        raise InputError('is not a pipe such as "DN50 sch 40", \'3/4" type L\', "110 SDR 11" or "60.3 x 2.9"')
    number = float(millimetres[1].replace(",", "."))
    if re.search(_OUTSIDE, text):
        return NominalSize(outside=number)
    return NominalSize(NPS=inches, DN=number, outside=number)


def _is_of_size(pipe: Pipe, size: NominalSize) -> bool:
    if size.outside_inches:
        return abs(size.outside_inches * INCH - pipe.outside) < 0.00015
    is_metric_tube = math.isnan(pipe.NPS)
    if is_metric_tube and size.outside:
        return abs(size.outside - pipe.DN) < 0.5  # 66.7 is sold as 67
    is_its_outside = (
        size.outside is not None and size.outside % 1 > 0 and abs(size.outside - 1000 * pipe.outside) < 0.15
    )
    return size.NPS == pipe.NPS or size.DN == pipe.DN or is_its_outside


def _in_inches(series: PipeSeries, materials: Collection[str]) -> PipeSeries:
    """The series that an SDR stands for with a size in inches."""
    if "pex" in materials and series.name == "9":
        return PipeSeries("tubes", "PEX")
    if series.name == "11" and {"cpvc", "cts"} & set(materials) and not {"ips", "pe", "pex"} & set(materials):
        return _CTS_CPVC
    if "ips" not in materials and {"pex", "cts", "cpvc"} & set(materials):
        raise InputError("may have copper tube's outside diameter: write IPS, or give the outside diameter x the wall")
    return PipeSeries("IPS SDR", series.name)


def _series(named: NamedSeries, size: NominalSize | None) -> PipeSeries:
    """The series, which for plastic depends on whether the size is in inches."""
    is_in_inches = bool({"ips", "cts"} & named.materials) or (size is not None and size.DN is size.outside is None)
    if named.series is None and "pex" in named.materials and (is_in_inches or size is None):
        return PipeSeries("tubes", "PEX")
    if named.series is None and {"cpvc", "cts"} <= named.materials:
        return _CTS_CPVC
    if named.series is None and "cpvc" in named.materials and is_in_inches:
        raise InputError("may be of copper tube size or of iron pipe size: add 'CTS', or 'sch 40' or 'sch 80'")
    if named.series is None and "copper" in named.materials:
        raise InputError("copper needs its wall: add 'type L', 'EN 1057' or 'table X', or write it as 22 x 1")
    if named.series is None:
        raise InputError('is not a number: a nominal size needs its schedule or series, as in "DN50 sch 40"')
    if named.series.table in ("SDR", "PE") and is_in_inches:
        return _in_inches(named.series, named.materials)
    return named.series


def _with_wall(match: re.Match[str], has_material: bool) -> Pipe:
    """A pipe given as its outside diameter times its wall, in millimetres unless it says inches."""
    outside, wall = (_inches(match[name]) or 0 for name in ("outside", "wall"))
    unit = match["unit"] or match["wall_unit"] or "mm"
    if unit != (match["wall_unit"] or unit) and "mm" in (unit, match["wall_unit"]):
        raise InputError("mixes millimetres and inches")
    says_outside = bool(match["before"] or match["after"])
    if unit != "mm" and outside < 14 and outside in dn_by_nps() and not says_outside:
        raise InputError(
            f'may have a nominal size or an outside diameter: write {outside:g}" OD x {wall:g}", or a schedule'
        )
    is_round = outside % 5 == wall % 5 == 0 and wall >= 15
    if not 0 < wall <= outside / 4 or (is_round and not says_outside and not has_material):
        raise InputError(
            "is not an outside diameter x a wall: use pipe_rectangular for a duct, or a model of a reducer"
        )
    if unit == "mm" and outside < 6 and not (match["unit"] or match["wall_unit"]):
        raise InputError("needs its unit: mm or in")
    metres = 0.001 if unit == "mm" else INCH
    return Pipe(math.nan, math.nan, outside * metres, round((outside - 2 * wall) * metres, 9))


@lru_cache(maxsize=1024)
def find_pipe(name: str) -> Pipe:
    """The pipe that a name describes in full: its size, and its series or wall."""
    if split_figures(name)[0].startswith("-"):
        raise InputError("has a negative size")
    named = split_series(_plain(name))
    both = _INSIDE_OUTSIDE.fullmatch(named.rest)
    if both and {"copper", "pex"} & named.materials and 1 <= int(both[2]) - int(both[1]) <= 6 < int(both[1]) + 1:
        return Pipe(int(both[2]), math.nan, int(both[2]) / 1000, int(both[1]) / 1000)
    with_wall = _WITH_WALL.fullmatch(named.rest)
    if with_wall:
        return _with_wall(with_wall, bool(named.materials or named.series))
    if not named.rest:
        raise InputError("has no size")
    if named.rest.startswith(TO_CHOOSE):
        raise InputError("is for a line to choose; for one pipe, use pipe_size")

    size = _size(named.rest)
    series = _series(named, size)
    fitting = [pipe for pipe in pipes(series) if _is_of_size(pipe, size)]
    if len(fitting) > 1:
        raise InputError(f'may be DN{named.rest} or {named.rest} inches: write "DN{named.rest}" or "NPS {named.rest}"')
    if not fitting:
        as_an_outside = NominalSize(outside_inches=size.NPS)
        is_an_outside = size.NPS and any(_is_of_size(pipe, as_an_outside) for pipe in pipes(series))
        advice = ": if that is its outside diameter, add OD" if is_an_outside else ""
        raise InputError(f"{series} has no pipe of size {quoted(named.rest)}{advice}")
    return fitting[0]


def bore_of(name: str) -> float:
    """The bore of a pipe, or a length that says it is one: "50 mm ID"."""
    length, count = _INSIDE.subn("", _plain(name))
    if count:
        if length.strip().startswith(("-", "dash")):
            raise InputError("is a dash size, whose bore depends on the kind of hose: give the inside diameter")
        if not split_figures(length)[1]:
            raise InputError("needs its unit: mm or in")
        number, unit = split_measure(length.strip(), None, "", ("length",))
        return number * unit.factor
    return find_pipe(name).bore


def with_series(size: str, series: str) -> str:
    """A pipe's name from its size and its series, as `pipe_bore` takes them. A bare 40 is a schedule."""
    return f"{size} sch {series}" if series.strip().isdigit() else f"{size} {series}"


def _may_be_of_copper_size(size: str) -> bool:
    """Plastic is made with copper's outside diameters up to 2 in."""
    with suppress(InputError):
        NPS, DN, *_ = _size(size)
        return NPS is not None and NPS <= 2 and DN is None
    return False


def with_its_material(name: str, material: str) -> str:
    """A pipe's name, with a material that tells which outside diameters an SDR in inches has."""
    if not re.search(r"(?i)\bs?dr", name) or not re.search(r"(?i)cpvc|pvc-c|pe-?x", material):
        return name
    with suppress(InputError):
        named = split_series(_plain(name))
        if not named.materials - {"other"} and _may_be_of_copper_size(named.rest):
            return f"{name} {material}"
    return name


def series_to_choose(text: object) -> PipeSeries | None:
    """That of "? sch 40"; None for any other value."""
    if not isinstance(text, str) or not text.strip().startswith(TO_CHOOSE):
        return None
    series = text.strip().removeprefix(TO_CHOOSE).strip()
    if not series:
        raise InputError(f'a size to choose needs its series, as in "{TO_CHOOSE} sch 40"')
    try:
        return find_series(series)
    except InputError as error:
        raise InputError(f"{quoted(series)} {error}") from None


def is_whole_name(text: str) -> bool:
    """Whether a size's text has its series or its wall too."""
    named = split_series(_plain(text))
    is_either_cpvc = "cpvc" in named.materials and _may_be_of_copper_size(named.rest)  # which `find_pipe` refuses
    return bool(
        named.series or is_either_cpvc or named.materials - {"other", "pvc", "cpvc"} or _WITH_WALL.fullmatch(named.rest)
    )


def check_pipe_size(text: str) -> None:
    """Refuse a text that can be no pipe's size, in any series."""
    if is_whole_name(text):
        find_pipe(text)
    else:
        _size(split_series(_plain(text)).rest)


def find_series(name: str) -> PipeSeries:
    """The series that a text names alone. An SDR is metric unless it says IPS."""
    named = split_series(_plain(with_series("", name)))
    if named.rest or not (named.series or named.materials):
        raise InputError(f"is no series such as {SOME_SERIES}")
    return _series(named, None)
