"""The manual shows what the product does."""

import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

import headcalc_workbooks
from support import ROOT, cli

EXAMPLES = Path(headcalc_workbooks.__file__).with_name("examples")


def blocks(language):
    """Each as a test's parameter, under the name of its page."""
    return [
        pytest.param(text, id=page.stem)
        for page in sorted((ROOT / "docs").glob("*.md"))
        for text in re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)
    ]


def spaced(text):
    return " ".join(text.split())


@pytest.fixture
def among_the_examples(tmp_path, monkeypatch):
    assert blocks("console") and blocks("csv") and blocks("python")
    monkeypatch.chdir(shutil.copytree(EXAMPLES, tmp_path / "examples"))


def test_the_generated_pages_are_up_to_date():
    """`python docs/generate.py` writes them again."""
    pages = runpy.run_path(str(ROOT / "docs" / "generate.py"))["pages"]()
    assert [path.name for path, text in pages.items() if path.read_text("utf-8") != text] == []
    assert set((ROOT / "docs" / "models").glob("*.md")) <= set(pages)


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        prose = re.sub(r"`[^`]*`", "", page.read_text("utf-8"))
        for target in re.findall(r'(?:\]\((?!https:)|src=")([^)"#]+)', prose):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


@pytest.mark.parametrize("block", blocks("csv"))
def test_a_table_that_is_shown_is_among_the_examples(block):
    shown = block.partition("…")[0]
    assert any(path.read_text("utf-8").startswith(shown) for path in EXAMPLES.glob("*.csv"))


@pytest.mark.sample(4)
@pytest.mark.parametrize("block", blocks("console"))
def test_a_command_prints_what_is_shown(among_the_examples, block):
    """An ellipsis stands for what is left out."""
    for session in block.split("$ headcalc ")[1:]:
        command, *shown = session.splitlines()
        done = cli(*shlex.split(command))
        printed = list(map(spaced, (done.out + done.err).splitlines()))
        assert done.code == 0
        for line in shown:
            pattern = ".*".join(re.escape(spaced(part)) for part in line.split("…"))
            assert any(re.fullmatch(pattern, one) for one in printed) or not line, line


@pytest.mark.sample(2)
@pytest.mark.parametrize("block", blocks("python"))
def test_the_python_runs(among_the_examples, block):
    exec(block, {})
