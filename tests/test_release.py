"""The package as installed, and what earlier releases promised."""

import inspect
import json
import os
import re
import shutil
import subprocess
import sys

import pytest

import headcalc
import headcalc_workbooks
from headcalc.fluids import fluid_state
from headcalc.models.declaring import MODELS
from headcalc_addin.cli.arguments import COMMANDS
from headcalc_addin.functions.catalogue import FUNCTIONS
from support import DATA, GRID_LOSS, ROOT, assert_stored_values_are_recalculated_ones, words


def surface():
    """By public name, its arguments, results, choices or flags in order."""
    found = {name: [one.name for one in function.arguments] for name, function in FUNCTIONS.items()}
    for package in (headcalc, headcalc_workbooks):
        for name in package.__all__:
            value = getattr(package, name)
            parameters = inspect.signature(value).parameters.values() if inspect.isfunction(value) else []
            arguments = [one.name for one in parameters if one.kind is not one.VAR_KEYWORD]
            of_the_fluid = [
                one.name for one in parameters if one.kind is one.KEYWORD_ONLY and one.name in fluid_state.inputs
            ]
            found[f"{package.__name__}.{name}"] = [name for name in arguments if name not in of_the_fluid]
            if of_the_fluid:
                found[f"{package.__name__}.{name} keywords"] = of_the_fluid
    for name, model in MODELS.items():
        found[f"{name} results"] = list(model.results)
        found |= {f"{name} {key}": spec.options.names for key, spec in model.inputs.items() if spec.options}
    return found | {f"command {name}": usage.split() for name, (_, usage, _) in COMMANDS.items()}


def test_the_public_surface_only_grows():
    """A new name goes into surface.json, and is then promised. Arguments are only ever added at the end."""
    promised, now = json.loads((DATA / "surface.json").read_text()), surface()
    assert set(promised) == set(now)
    for name, items in promised.items():
        assert set(items) <= set(now[name]) if " " in name else now[name][: len(items)] == items, name


def test_a_workbook_of_format_1_still_computes(calc, tmp_path):
    """The wording of a refusal is not promised."""
    path = tmp_path / shutil.copy(DATA / "format_1.xlsx", tmp_path)
    assert_stored_values_are_recalculated_ones(calc, path, lambda text: words(re.sub("^error: .*", "error", text)))


def test_an_extension_of_release_1_0_still_reaches_python():
    """This is the command that it starts, and a call as it sends one."""
    command = [sys.executable, "-P", "-m", "headcalc_addin._worker"]
    done = subprocess.run(command, input='["HC_WATER", "rho", 20.0, null]\n', capture_output=True, text=True)
    assert list(map(json.loads, done.stdout.splitlines())) == [True, [[pytest.approx(998.2061)]]]


@pytest.mark.parametrize("route", ["wheel", "git"])
@pytest.mark.sample(0)
def test_it_works_installed_outside_the_checkout(tmp_path, route):
    if route == "git" and not ((ROOT / ".git").exists() and shutil.which("git")):
        pytest.skip("needs git, and a checkout")
    pip, alone = [sys.executable, "-m", "pip", "-q"], ["--no-deps", "--no-build-isolation", "--no-index"]
    source = f"git+{ROOT.as_uri()}"
    if route == "wheel":
        subprocess.run([*pip, "wheel", *alone, "-w", tmp_path, ROOT], check=True)
        source = next(tmp_path.glob("*.whl"))
    subprocess.run([*pip, "install", *alone, "--target", tmp_path / "site", source], check=True)
    script = (
        "import headcalc, headcalc_workbooks, headcalc_addin.udfs; from headcalc_addin.cli import main\n"
        "assert all('site' in one.__path__[0] for one in (headcalc, headcalc_workbooks, headcalc_addin))\n"
        "assert not any(main(command.split()) for command in ('demo', 'addin -o a.xlam', 'addin -o a.oxt'))"
    )
    subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path / "site")},
        check=True,
    )
    assert {path.name for path in (tmp_path / "site").iterdir() if "." not in path.name} - {"bin", "Scripts"} == {
        "headcalc",
        "headcalc_addin",
        "headcalc_workbooks",
    }
    assert headcalc_workbooks.table(tmp_path / "headcalc-demo" / "cases.xlsx").results["dP [Pa]"][0] == GRID_LOSS
