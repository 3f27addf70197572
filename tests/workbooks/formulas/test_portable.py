"""Workbooks of plain formulas, in engines that have no add-in."""

import shutil

import ironcalc
import numpy as np
import openpyxl
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import headcalc
import headcalc_workbooks as workbooks
from boundaries import boundary_cases
from headcalc.locale import translate
from headcalc.models.declaring import MODELS
from headcalc_workbooks.formulas.expressions import constant
from headcalc_workbooks.sheets.manual import MANUAL_MODELS
from support import (
    DATA,
    READY,
    WATER,
    as_number,
    assert_stored_values_are_recalculated_ones,
    every_model,
    one_case,
    out_name,
    random_cases,
    shown_results,
    words,
)


class IronCalc:
    def open(self, path):
        self.book = ironcalc.load_from_xlsx(str(path), "en", "UTC")
        names = openpyxl.load_workbook(path)
        self.cells = {name: names.worksheets[0][next(one.destinations)[1]] for name, one in names.defined_names.items()}

    def set(self, values):
        for name, value in values.items():
            self.book.set_user_input(
                0, self.cells[name].row, self.cells[name].column, "" if value is None else str(value)
            )
        self.book.evaluate()

    def get(self, *names):
        return [self.book.get_cell_value(0, self.cells[name].row, self.cells[name].column) for name in names]


def assert_agrees_with_the_core(office, model, count):
    values = random_cases(model, count)
    values["Q"][0], values["Q"][1] = 0, -1
    for place, spec in enumerate((spec for spec in model.inputs.values() if spec.is_reading), 2):
        values[spec.name] = np.where(np.arange(count) % 7 == place, 0.05, np.nan)
    assert_cases_agree(office, model, values)


def blanks(model, count):
    """For the inputs that have a cell on the example's sheet."""
    stand_ins = {name for spec in model.inputs.values() for name in spec.unless or ()} | {"fittings"}
    return {name: np.full(count, np.nan) for name in model.inputs if name not in stand_ins}


def assert_agrees_exactly_on_every_limit(office, model):
    cases = boundary_cases(model, P=5e5, psat=2339.0)
    assert len(cases) >= 8
    omitted = blanks(model, len(cases))
    assert_cases_agree(office, model, omitted | {name: np.array([case[name] for case in cases]) for name in cases[0]})


def assert_limits_hold_with_part_of_the_state(office, model):
    """A liquid near cavitation and a gas near choking, with neither psat nor kappa."""
    values = {name: np.full(4, value) for name, value in model.example.items()} | {"psat": np.full(4, np.nan)}
    values |= {"Q": np.array([0.02, 0.05, 0.2, 0.5]), "P": np.array([1.2e5, np.nan, 7e5, np.nan])}
    values |= {"rho": np.array([998, 998, 8.3, 1.2]), "nu": np.array([1e-6, 1e-6, 2.2e-6, 1.5e-5])}
    assert_cases_agree(office, model, blanks(model, 4) | values)


def assert_cases_agree(office, model, values):
    core, names = dict(getattr(headcalc, model.name)(**values)), shown_results(model)
    for index in range(len(values["Q"])):
        case, expected = one_case(values, index), one_case(core, index)
        office.set(
            {"in_fluid": "other", "in_P": None}
            | {f"in_{name}": None if value != value else value for name, value in case.items()}
        )
        status, basis, *numbers = office.get("out_status", "out_basis", *map(out_name, names))
        assert str(as_number(basis)) == str(expected["basis"]), case
        assert words(status) == words(expected["status"]), case
        assert list(map(as_number, numbers)) == approx(
            [expected[name] for name in names], rel=1e-9, abs=0, nan_ok=True
        ), case


def assert_water_is_live(office):
    for T, bar in [(0, 1), (4, 1.013), (99, 1.013), (180, 20), (349, 900)]:
        office.set(
            {
                "in_fluid": "water",
                "in_rho": None,
                "in_nu": None,
                "in_T": 1.8 * T + 32,
                "unit_T": "°F",
                "in_P": bar,
                "unit_P": "bar",
            }
            | ({"in_T": 0, "unit_T": "°C"} if T == 0 else {})
        )
        water = headcalc.water(T, bar * 1e5)
        assert office.get("out_rho", "out_mu", "out_nu") == approx([water.rho, water.mu, water.nu], rel=1e-9)


@every_model
@pytest.mark.sample(1)
def test_in_libreoffice(plain_calc, tmp_path, model):
    path = workbooks.template(model.name, tmp_path / "a.xlsx", portable=True, psat=2339)
    assert not any("HC_" in str(cell) for sheet in openpyxl.load_workbook(path) for row in sheet.values for cell in row)
    assert_stored_values_are_recalculated_ones(plain_calc, path)
    plain_calc.set({"in_psat": None})
    assert_agrees_with_the_core(plain_calc, model, 30)
    assert_agrees_exactly_on_every_limit(plain_calc, model)
    assert_limits_hold_with_part_of_the_state(plain_calc, model)


def test_the_limits_found_include_the_regimes():
    cases = boundary_cases(MODELS["grid_rounded"])
    reached = headcalc.grid_rounded(**{name: [case[name] for case in cases] for name in cases[0]}).Re0
    assert [np.nanmin(abs(reached / edge - 1)) < 1e-14 for edge in (10, 30, 1e5)] == [True] * 3
    assert any(case["Db"] / case["D"] == approx(2 / 3) for case in boundary_cases(MODELS["tee_diverging_branch"]))


@pytest.mark.sample(1)
@pytest.mark.parametrize("name", MANUAL_MODELS)
def test_in_ironcalc(name):
    (office := IronCalc()).open(READY / f"{name}.en.portable.xlsx")
    assert_agrees_with_the_core(office, MODELS[name], 30)
    assert_water_is_live(office)


def test_the_random_cases_reach_every_regime():
    for name, Re, edges in [
        ("grid_rounded", "Re0", [10, 30, 1e5]),
        ("expansion_sudden", "Re1", [10, 3300, 1e4]),
        ("pipe_rectangular_smooth", "Re", [2000, 3000, 4000]),
        ("pipe_circular", "Re", [2000, 4000]),
    ]:
        values = getattr(headcalc, name)(**random_cases(MODELS[name], 30))[Re][2:]
        assert set(np.digitize(values[np.isfinite(values)], edges)) == set(range(len(edges) + 1)), name


def test_water_in_libreoffice(plain_calc, tmp_path):
    plain_calc.open(tmp_path / shutil.copy(READY / "orifice_sharp.fr.portable.xlsx", tmp_path))
    assert_water_is_live(plain_calc)


def test_a_formula_reads_like_the_handbook():
    sheet = openpyxl.load_workbook(READY / "grid_rounded.en.portable.xlsx").worksheets[0]
    rows = {cell.value: cell.row for cell in sheet["B"]}
    assert f"0.03+0.47*10^(-7.7*C{rows['r/Dh']})" in sheet.cell(rows["ζ′"], 3).value


_TREES = st.recursive(
    st.sampled_from([2.0, 3.0, 0.5, -2.0]),
    lambda part: (
        st.tuples(st.sampled_from([np.add, np.subtract, np.multiply, np.divide, np.power]), part, part)
        | st.tuples(st.just(np.negative), part)
    ),
    max_leaves=6,
)


@given(_TREES)
def test_brackets_keep_pythons_meaning(tree):
    def build(node, leaf):
        return node[0](*(build(part, leaf) for part in node[1:])) if isinstance(node, tuple) else leaf(node)

    if not np.isnan((formula := build(tree, constant)).value):
        engine = ironcalc.create("a", "en", "UTC")
        engine.set_user_input(0, 1, 1, "=" + formula.spell(lambda _: None))
        engine.evaluate()
        with np.errstate(all="ignore"):
            assert engine.get_cell_value(0, 1, 1) == approx(build(tree, np.float64))


def test_a_fixed_fluid_is_marked_and_withheld_when_its_inputs_change(plain_calc, tmp_path):
    plain_calc.open(workbooks.template("exit_sharp", tmp_path / "a.xlsx", portable=True, fluid="ethanol"))
    assert "fixed value" in str(plain_calc.everything()["Results"])
    plain_calc.set({"in_Q": 0.01})
    assert plain_calc.get("out_status", "out_rho") == ["ok", approx(789.4, abs=0.1)]
    plain_calc.set({"in_T": 21})
    assert "have changed" in plain_calc.get("out_status")[0] and plain_calc.get("out_dP") == ["–"]


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_glycols_and_sea_water_are_live(plain_calc, tmp_path, lang):
    plain_calc.open(tmp_path / shutil.copy(READY / f"grid_rounded.{lang}.portable.xlsx", tmp_path))
    for name, code, T, share in [
        ("ethylene glycol", "MEG", -10, 0.308462),  # the polynomials' base, where a power would be 0^0
        ("propylene glycol", "MPG", 60, 0.45),
        ("sea water", "MITSW", 60, 0.06),
        ("ethylene glycol by volume", "AEG", 5, 0.35),
    ]:
        plain_calc.set({"in_fluid": translate(name, lang), "in_T": T, "in_fraction": share})
        expected = [PropsSI(key, "T", T + 273.15, "P", 101325, f"INCOMP::{code}[{share}]") for key in "DV"]
        assert plain_calc.get("out_rho", "out_mu") == approx(expected, rel=1e-9)
    plain_calc.set({"in_T": -30})
    assert "freezing point" in plain_calc.get("out_status")[0]
    plain_calc.set({"in_fluid": translate("water", lang), "in_T": 20})
    assert "water is no mixture" in plain_calc.get("out_status")[0]


def test_a_wildcard_is_no_choice(plain_calc, tmp_path):
    plain_calc.open(workbooks.template("valve_foot", tmp_path / "a.xlsx", portable=True))
    for typed in ("*", "h*", "?inged"):
        plain_calc.set({"in_style": typed})
        assert plain_calc.get("out_status", "out_dP") == ["error: style is not one of the choices", "–"]
    plain_calc.set({"in_style": "Hinged", "unit_D": "m*"})
    assert plain_calc.get("out_status")[0].startswith("error: D")


def test_a_line_stays_live(plain_calc, tmp_path):
    workbooks.line(DATA / "line.csv", path := tmp_path / "a.xlsx", portable=True, Q=0.01, P=4e5, **WATER)
    assert_stored_values_are_recalculated_ones(plain_calc, path)
    (changed := tmp_path / "line.csv").write_text((DATA / "line.csv").read_text().replace("3,102.26", "5,80"))
    core = workbooks.line(changed, Q=0.02, P=2e5, **WATER)
    plain_calc.set({"in_Q": 0.02, "in_P": 2e5, "Components!C4": 5, "Components!F4": 80})
    names = ["dP", "dP_elevation", "dP_velocity", "H", "P_end"]
    assert plain_calc.get(*map(out_name, names)) == approx([core[name] for name in names], rel=1e-9)
    assert words(plain_calc.get("out_status")[0]) == words(core.status)
    plain_calc.set({"Components!F4": -1})
    assert plain_calc.get("out_status", "out_dP") == ["error: elbows: D = -0.001 m must be above 0", "–"]


@pytest.mark.sample(0)
def test_a_fixed_duty_point_is_flagged_when_its_inputs_change(plain_calc, tmp_path):
    assert_stored_values_are_recalculated_ones(
        plain_calc, tmp_path / shutil.copy(READY / "line.portable.xlsx", tmp_path)
    )
    assert plain_calc.get("out_status") == ["ok"]
    plain_calc.set({"Components!C8": 9})
    assert "no longer the duty point" in plain_calc.get("out_status")[0]
