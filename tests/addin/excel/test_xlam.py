"""The add-in's file, and the commands that install and check it. Here the trial through the DLL is a stand-in."""

import re
import sys
import zipfile

import pytest
from oletools.olevba import VBA_Parser
from pyopenvba import ExcelFile

from headcalc import InputError
from headcalc_addin.excel import windows_settings, xlam, xlstart
from headcalc_addin.functions import FUNCTIONS
from support import cli, lint_vba
from vba_host import ROUTE

HOST = ("--host", "excel")


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """Where the add-in goes, in a scratch profile."""
    monkeypatch.setenv("APPDATA", str(tmp_path / "Zoé's profile"))
    return tmp_path / "Zoé's profile/Microsoft/Excel/XLSTART/HeadCalc.xlam"


@pytest.fixture
def tried(monkeypatch):
    routes = []
    monkeypatch.setattr(xlstart, "try_route", routes.append)
    monkeypatch.setattr(windows_settings, "_registry_value", lambda *_: None)
    return routes


@pytest.mark.sample(0)
def test_the_xlam_read_back_by_olevba(tmp_path):
    path = tmp_path / "HeadCalc.xlam"
    assert cli("addin", "-o", path, "--python", ROUTE.python).code == 0
    modules = {name: code for _, _, name, code in VBA_Parser(str(path)).extract_macros()}
    everything = "".join(modules.values())
    assert set(re.findall(r"Public Function (HC_\w+)", modules["HeadCalcFunctions.bas"])) == set(FUNCTIONS)
    assert 'Attribute VB_Name = "HeadCalcFunctions"' in everything and "Workbook_Open" in modules["ThisWorkbook.cls"]
    assert everything.isascii() and max(map(len, everything.splitlines())) < 1000
    assert not re.search("GetConfig|Environ|Shell|cmd.exe|Workbooks.Add", everything)
    assert lint_vba(path, "--fail-level", "warning") == ""
    with ExcelFile(path) as book, zipfile.ZipFile(path) as package:
        assert book.vba_project().name == "HeadCalc" and book.validate() == []
        assert b"<dc:creator>HeadCalc<" in package.read("docProps/core.xml")


def test_install_doctor_and_uninstall(installed, tried, monkeypatch):
    assert "run 'headcalc install'" in cli("doctor", *HOST).out
    assert cli("install", *HOST).code == 0 and list(installed.parent.iterdir()) == [installed]
    assert xlstart.problems() == [] and [route.python for route in tried] == [sys.executable] * 2

    xlam.build(installed, ROUTE.python)
    assert "built for Python" in xlstart.problems()[0] and tried[-1].python == ROUTE.python
    installed.write_text("broken")
    assert "damaged" in xlstart.problems()[0]
    assert cli("uninstall", *HOST).code == 0 and not installed.exists()


def test_nothing_is_installed_if_the_trial_fails(installed, monkeypatch):
    def fail(route):
        raise InputError("no DLL")

    monkeypatch.setattr(xlstart, "try_route", fail)
    done = cli("install", *HOST)
    assert done.code == 2 and "no DLL" in done.err and not installed.exists()


@pytest.mark.skipif(sys.platform == "win32", reason="is about other systems")
def test_only_windows_gets_the_add_in(installed):
    assert "only on Windows" in cli("install", *HOST).err and not installed.exists()


def test_python_from_the_store_is_refused(installed, tried, monkeypatch):
    monkeypatch.setattr(sys, "base_prefix", r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12_x64")
    assert "python.org" in cli("install", *HOST).err and not installed.exists()


@pytest.mark.parametrize(
    ("values", "rule"),
    [
        ({"d4f940ab-401b-4efc-aadc-ad5f3c50688a": "1"}, "child processes"),
        ({"ASRRules": "D4F940AB-401B-4EFC-AADC-AD5F3C50688A=2|92E97FA1-2EDF-4476-BDD6-9DD0B4DDDC7B=6"}, "Win32 API"),
    ],
)
def test_defenders_rules_are_named(installed, tried, monkeypatch, values, rule):
    monkeypatch.setattr(windows_settings, "_registry_value", lambda _hive, _key, name: values.get(name))
    assert rule in cli("install", *HOST).err and installed.exists()
    [problem] = xlstart.problems()
    assert rule in problem and "HeadCalc.xlsx" in problem
