"""Units as people type them."""

import csv
import re
import subprocess
import sys
import unicodedata
from contextlib import suppress

import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import headcalc as hc
from headcalc.engine import Densities, density_factor, parse_argument
from headcalc.fluids import with_fluid
from headcalc.models import MODELS
from headcalc.parsing import KINDS, conversion, entries, expanded, find_unit, si_unit
from support import DATA, refusal

GALLON, FOOT = 3.785411784e-3, 0.3048


@pytest.mark.parametrize(
    ("text", "unit", "factor"),
    [
        *((text, "m³/s", 1 / 3600) for text in ("m3/h", "m³/h", "m^3/h", "m**3 / hr", "M3/H", "m3.h-1", "m³·h⁻¹")),
        *((text, "m³/s", 1e-3) for text in ("L/s", "l/s", "dm3/s")),
        ("gpm", "m³/s", GALLON / 60),
        ("CFM", "m³/s", FOOT**3 / 60),
        ("cSt", "m²/s", 1e-6),
        ("mPa.s", "Pa·s", 1e-3),
        ("kg/(m·s)", "Pa·s", 1),
        *((text, "m", 1e-3) for text in ("mm", "MM", "Mm")),
        ("μm", "m", 1e-6),
        ('"', "m", 0.0254),
        ("mCE", "Pa", 9806.65),
        ("MPa", "Pa", 1e6),
        ("mPa", "Pa", 1e-3),
        ("rad", "°", 57.29577951),
        ("deg", "°", 1),
        ("%", "", 0.01),
    ],
)
def test_units(text, unit, factor):
    assert conversion(text, unit) == approx((factor, 0))


@pytest.mark.parametrize("text", ["20 °C", "20C", "20 degC", "20 ºC", "20℃", "293.15 K", "68 °F"])
def test_temperatures(text):
    assert hc.water(text).rho == approx(998.2061)


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("kg/h", "m³/s"),
        ("Nm3/h", "m³/s"),
        ("m", "°C"),
        ("°C", "m"),
        ("degC", "m"),
        ("%", "°"),
        ("deg", ""),
        ("dB", ""),
        ("9**9**9", "m"),
        ("m/" * 999, "m"),
    ],
)
def test_wrong_units(text, unit):
    assert refusal(conversion, text, unit)


PIECES = st.sampled_from([*"mshLkgC329/^.()-°%µ³ ", "Pa", "in", "**", "nan", "dB", "degF"])


@given(st.lists(PIECES, max_size=9).map("".join) | st.text(max_size=12), st.sampled_from(list(KINDS)))
def test_any_unit_text_converts_or_is_refused(text, unit):
    with suppress(hc.InputError):
        assert 0 < conversion(text, unit)[0] < np.inf


PIPE = with_fluid(MODELS["pipe_circular"]).inputs
INPUTS = {
    "bore": PIPE["D"],
    "length": PIPE["L"],
    "roughness": PIPE["roughness"],
    "volume flow": PIPE["Q"],
    "density": PIPE["rho"],
    "dynamic viscosity": PIPE["mu"],
    "kinematic viscosity": PIPE["nu"],
    "temperature": PIPE["T"],
    "absolute pressure": PIPE["P"],
    "pressure difference": MODELS["fitting_rated"].inputs["dP_rated"],
}
#: The spellings that are refused, by a part of the reason.
AMBIGUOUS = {
    "needs its schedule": ["NPS 1-1/2", "DN50", "50 NB", "NPS 2", "50A", '2" NPS', "dn50"],
    "a thousand or a million": ["1 Mbbl/d", "1 mbbl/d", "1 MCFM"],
    "millilitres or megalitres": ["1 ML/MIN"],
    "short or long ton": ["0.85 ton/m3"],
    "°C or °F": ["20°"],
    "efflux time": ["5 °E"],
}


def read(quantity, text):
    """The value in SI units, for a fluid of 1000 kg/m³, or the reason why there is none."""
    spec = INPUTS[quantity]
    parsed = parse_argument(spec, text)
    if parsed.problems is not None:
        return parsed.problems.item()
    return parsed.values * density_factor(spec.kinds[0], spec.kinds[parsed.given_as or 0], Densities(1000))


def test_the_spellings_of_the_trade():
    reasons = {text: reason for reason, texts in AMBIGUOUS.items() for text in texts}
    rows = list(csv.DictReader((DATA / "spellings.csv").read_text("utf-8").splitlines()))
    assert len(reasons) < 0.15 * len(rows)
    for row in rows:
        value = read(row["quantity"], row["typed"])
        if row["typed"] in reasons:
            assert reasons[row["typed"]] in value
        else:
            assert value == approx(float(row["meant"]), rel=2e-3), row  # the standard rounds its metric bores


@pytest.mark.parametrize(
    ("quantity", "text", "value"),
    [
        ("volume flow", "3 mètres cubes par heure", 3 / 3600),
        ("volume flow", "2 decimeter**3/second", 2e-3),
        ("volume flow", "3600 lbs/hr", 0.45359237e-3),
        ("volume flow", "1 oil_barrel/second", 42 * GALLON),
        ("absolute pressure", "7 bar eff.", 801325),
        ("absolute pressure", "2 in.w.g.", 101325 + 2 * 249.089),
        ("absolute pressure", "7 inWC(g)", 101325 + 7 * 249.089),
        ("absolute pressure", "20 inHg vac", 101325 - 20 * 3386.39),
        ("pressure difference", "2 barg", 2e5),
        ("pressure difference", "1/2 psi", 3447.38),
        ("density", "API 10", 999.017),
        ("density", "35 °API", 0.8498 * 999.017),  # the usual table has a specific gravity of 0.8498
        ("kinematic viscosity", "463.5 SSU", 100e-6),  # ASTM D2161's table, at 100 °F
        ("kinematic viscosity", "1 cP", 1e-6),
        ("length", "6' 3½\"", 75.5 * 0.0254),
        ("length", "1 nautical_mile", 1852),
        ("bore", "50 mm ID", 0.05),
    ],
)
def test_more_spellings(quantity, text, value):
    assert read(quantity, text) == approx(value, rel=2e-4)


@pytest.mark.parametrize(
    ("quantity", "text", "reason"),
    [
        ("volume flow", "3 gpmm", "did you mean 'gpm'"),
        ("volume flow", "1 Mm3/d", "a thousand or a million"),
        ("volume flow", "1 kilobarrel/day", "unknown unit"),
        ("volume flow", "5 slpm", "by the maker"),
        ("volume flow", pint.Quantity(1, "bbl/h").to("bbl/hour"), "31.5 gallons"),
        ("absolute pressure", "7 inWC", "gauge or absolute"),
        ("absolute pressure", "1 psid", "difference"),
        ("absolute pressure", "14,696 psia", "ambiguous"),
        ("kinematic viscosity", "20 SSU", "beyond the scale"),
        ("bore", "1,250 in", "ambiguous"),
        ("bore", '11/2"', "write 1-1/2"),
        ("bore", "13/16 mm", "fraction"),
        ("length", "3 ft head", "cannot be converted"),
    ],
)
def test_refused_spellings(quantity, text, reason):
    assert reason in read(quantity, text)


REGISTRY = pint.UnitRegistry()
PREFIXES = ["", *"qryzafpnµumcdhkMGTPEZYRQ", "da", "MM", "K", "N", "S"]
SYMBOLS = sorted({REGISTRY.get_symbol(name) for name in REGISTRY if name in REGISTRY and len(name) <= 4})
SYMBOLS = [symbol for symbol in SYMBOLS if len(symbol) <= 3 and symbol.isalpha()]
LISTED = {
    re.sub(r"[\s.·()]", "", unicodedata.normalize("NFKC", spelling)).casefold().removeprefix("=")
    for entry in entries()
    if entry.part != "refused"
    for pattern in entry.spellings
    for spelling in expanded(pattern)
}


@pytest.mark.sample(0)
@settings(max_examples=15 * settings.default.max_examples)
@given(
    st.sampled_from(PREFIXES),
    st.sampled_from(SYMBOLS)
    | st.sampled_from(["m", "m2", "m3", "L", "g", "Pa", "bar", "gal", "bbl", "ft3", "lb", "N"]),
    st.sampled_from(["{}", "{}/h", "{}/m3", "kg/{}", "m3/{}", "{}/m2"]),
)
def test_an_abbreviation_is_refused_or_is_in_the_vocabulary(prefix, symbol, form):
    word = unicodedata.normalize("NFKC", prefix + symbol).casefold()
    text = form.format(prefix + symbol)
    spellings = {word, word.removesuffix("s"), unicodedata.normalize("NFKC", text).casefold()}
    spellings |= {word.removesuffix(ending) for ending in ("g", "a", "d")}  # as in "barg"
    with suppress(hc.InputError):
        find_unit(text, tuple(KINDS.values()))
        assert spellings & LISTED, text


def test_the_vocabulary_against_pint():
    """Wherever pint knows a symbol as the same kind, it has the same size, but for its barrel and its calorie.

    Those are of 31.5 gallons, and thermochemical. The heating trade's kcal/h is 1.163 W.
    """
    differing = []
    compared = 0
    for entry in entries():
        if (
            entry.part == "units"
            and entry.section in KINDS.values()
            and entry.section not in ("standard flow", "ratio")
        ):
            with suppress(pint.PintError):
                theirs = REGISTRY.Quantity(1, REGISTRY.Unit(entry.symbol)).m_as(
                    si_unit(entry.section).replace("°", "deg")
                )
                compared += 1
                if find_unit(entry.symbol, (entry.section,)).factor != approx(theirs, rel=1e-6):
                    differing.append(entry.symbol)
    assert compared > 70 and differing == ["bbl", "kbbl", "kcal/h"]


def test_every_spelling_reads_as_its_own_line_and_every_symbol_reads_back():
    for entry in entries():
        kind = "pressure" if entry.section.endswith(" pressure") else entry.section
        if entry.part != "refused" and kind in (*KINDS.values(), "head"):
            unit = find_unit(entry.symbol, (kind,))
            for spelling in (text for pattern in entry.spellings for text in expanded(pattern)):
                assert find_unit(spelling.removeprefix("="), (kind,)) == unit, spelling
            assert find_unit(unit.symbol, (kind,)) == unit


def test_the_usual_units_load_no_unit_library():
    texts = ["18 m3/h", "4000 lbs/hour", "100 standard cubic feet per minute"]
    code = f"import headcalc, sys; headcalc.exit_sharp({texts}, '2 inches', '62.4 lb/cu ft', '1 centistokes');"
    code += (
        "headcalc.water('68 °F', '7 barg'); headcalc.water(20, '400 inches of water'); sys.exit('pint' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_a_unit_per_minute_is_no_feet_and_inches():
    typed = hc.fitting_k("60 ft3/min", 0.1, 1, 998, "2 ft2/min")
    plain = hc.fitting_k(0.3048**3, 0.1, 1, 998, 0.3048**2 / 30)
    assert (typed.dP, typed.Re) == approx((plain.dP, plain.Re))
    assert hc.fitting_k(0.01, 0.1, 1, 998, "1 yd2/h").Re == approx(hc.fitting_k(0.01, 0.1, 1, 998, 0.9144**2 / 3600).Re)
