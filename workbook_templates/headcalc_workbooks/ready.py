"""The ready-made workbooks."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from pathlib import Path

from headcalc.locale import LANGUAGES
from headcalc.parsing import require_name

from .network_command import network
from .sheet_commands import line, template
from .sheets import MANUAL_MODELS, Book, add_cases_sheet, add_self_check_sheet
from .xlsx import Pathlike, checked_output, replacing

_EXAMPLES = Path(__file__).with_name("examples")


def _write(add_sheet: Callable[[Book], None], path: Pathlike) -> Path:
    target = checked_output(path, [".xlsx"])
    book = Book()
    add_sheet(book)
    book.save(target)
    return target


def self_check(path: Pathlike, /) -> Path:
    """Write the workbook that proves the add-in in the spreadsheet that opens it."""
    return _write(add_self_check_sheet, path)


def _example_line(path: Path, portable: bool) -> None:
    source, pump = _EXAMPLES / "line.csv", _EXAMPLES / "line_pump.csv"
    line(source, path, pump=pump, portable=portable, fluid="ethylene glycol", fraction=0.3, T=5)


def _example_network(path: Path, name: str, tag: str, fluid: str, T: float) -> None:
    links, nodes, pumps = (_EXAMPLES / f"{name}{ending}.csv" for ending in ("", "_nodes", "_pumps"))
    network(links, path, nodes=nodes, pumps=pumps if pumps.exists() else None, tag=tag, fluid=fluid, T=T)


def _templates() -> Iterator[tuple[str, Callable[[Path], object]]]:
    for model, lang in product(MANUAL_MODELS, LANGUAGES):
        yield f"{model}.{lang}.xlsx", partial(template, model, lang=lang)
        yield f"{model}.{lang}.portable.xlsx", partial(template, model, lang=lang, portable=True)


#: By file name, what writes it.
READY: dict[str, Callable[[Path], object]] = {
    **dict(_templates()),
    "line.xlsx": partial(_example_line, portable=False),
    "line.portable.xlsx": partial(_example_line, portable=True),
    "heating.xlsx": partial(_example_network, name="heating", tag="Heating circuit", fluid="water", T=70),
    "ducts.xlsx": partial(_example_network, name="ducts", tag="Duct tree", fluid="air", T=20),
    "ring_main.xlsx": partial(_example_network, name="ring_main", tag="Ring main", fluid="water", T=10),
    "cases.xlsx": partial(_write, add_cases_sheet),
    "self_check.xlsx": self_check,
}


def _copy_examples(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for source in _EXAMPLES.glob("*.csv"):
        if not (folder / source.name).exists():
            with replacing(folder / source.name) as temporary:
                temporary.write_bytes(source.read_bytes())


def demo(folder: Pathlike, /, *, lang: str = "en") -> list[Path]:
    """Write the ready-made workbooks in one language, and return their paths. The manual's tables go in `examples`.

    A file that is already there is left as it is, since it may have been filled in.
    """
    other_languages = set(LANGUAGES) - {require_name(lang, LANGUAGES, "language")}
    Path(folder).mkdir(parents=True, exist_ok=True)
    paths = [Path(folder, name) for name in READY if other_languages.isdisjoint(name.split("."))]
    for path in paths:
        if not path.exists():
            READY[path.name](path)
    _copy_examples(Path(folder, "examples"))
    return paths
