import os
import zlib
from collections import defaultdict

import pytest
from hypothesis import settings

import office
from lambda_engines import Formulon, IronCalc
from support import cli

IN_CI = bool(os.environ.get("CI"))
LAMBDA_ENGINES = {"ironcalc", "formulon"}

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=200 if IN_CI else 50, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(config, items):
    """Outside CI, a test that is marked `sample(n)` runs for only n of its parameters: always the same ones.

    Those that need the LAMBDAs in either engine are left out, as it is slow to load them.
    """
    by_test = defaultdict(list)
    for item in items if not IN_CI else ():
        if marker := item.get_closest_marker("sample"):
            by_test[item.function, *marker.args].append(item)
    left_out = [item for item in items if not IN_CI and LAMBDA_ENGINES & set(getattr(item, "fixturenames", ()))]
    for (_, count), cases in by_test.items():
        left_out += sorted(cases, key=lambda item: zlib.crc32(item.name.encode()))[count:]
    config.hook.pytest_deselected(items=list(dict.fromkeys(left_out)))
    items[:] = [item for item in items if item not in left_out]


@pytest.fixture(scope="session")
def calc(tmp_path_factory):
    """LibreOffice with the extension that `headcalc addin` builds."""
    folder = tmp_path_factory.mktemp("with-extension")
    assert cli("addin", "-o", folder / "HeadCalc.oxt").code == 0
    with office.running(folder, folder / "HeadCalc.oxt") as running:
        yield running


@pytest.fixture(scope="session")
def plain_calc(tmp_path_factory):
    """LibreOffice without the extension."""
    with office.running(tmp_path_factory.mktemp("plain")) as running:
        yield running


@pytest.fixture(scope="session")
def lambda_workbook(tmp_path_factory):
    """HeadCalc.xlsx, as `headcalc addin` builds it."""
    path = tmp_path_factory.mktemp("lambdas") / "HeadCalc.xlsx"
    assert cli("addin", "-o", path).code == 0
    return path


@pytest.fixture(scope="session")
def ironcalc(lambda_workbook):
    engine = IronCalc(lambda_workbook)
    engine.drop_first_sheet()
    return engine


@pytest.fixture(scope="session")
def formulon(lambda_workbook):
    engine = Formulon(lambda_workbook)
    engine.drop_first_sheet()
    return engine
