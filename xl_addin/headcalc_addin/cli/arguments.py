"""The `headcalc` command's arguments."""

import argparse
import errno
import io
import os
import stat
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

import headcalc
from headcalc import InputError
from headcalc.locale import LANGUAGES
from headcalc.parsing import UNIT_SYSTEMS, quoted

from . import commands, hosts, lambdas, lines, listing, networks

#: Each holds keywords of `add_argument`.
_OPTIONS: dict[str, dict[str, Any]] = {
    "--json": {"action": "store_true", "help": "print JSON, in SI units; --units adds the others, as 'dP [psi]'"},
    "--model": {"help": "the model, for rows that name none"},
    "--outputs": {
        "nargs": "+",
        "action": "extend",
        "metavar": "NAME",
        "help": "the results wanted, such as Re0 'dP [bar]'",
    },
    "--strict": {"action": "store_true", "help": "fail if any row has an error"},
    "--sheet": {"help": "the sheet that holds the table"},
    "--column": {
        "action": "append",
        "metavar": "HEADER=INPUT",
        "help": "what a header means, as 'Dia=D' or 'Dia=D [mm]'; 'Dia=' or 'row 5=' sets that aside",
    },
    "--columns": {
        "action": "append",
        "dest": "column_files",
        "metavar": "FILE",
        "help": "a table of such answers: a header and its meaning on each row",
    },
    "--ignore-rest": {"action": "store_true", "help": "close the questions that are left; the reading records them"},
    "--explain": {"action": "store_true", "help": "show how each column and row is read, on standard error"},
    "--keep": {"action": "store_true", "help": "write a copy of your own workbook, with the results beside the table"},
    "--pump-sheet": {"metavar": "SHEET", "help": "the sheet that holds the pump curve"},
    "--encoding": {"help": "the encoding of a text file that is neither Unicode nor Windows-1252"},
    "--decimal": {
        "choices": [".", ","],
        "metavar": "MARK",
        "help": "the decimal mark, where the table does not show it",
    },
    "--lang": {"choices": LANGUAGES, "default": "en", "help": "the language of the workbook"},
    "--units": {"choices": UNIT_SYSTEMS, "help": "the units to show; numbers typed without a unit are still SI"},
    "--portable": {"action": "store_true", "help": "write plain formulas, which need no add-in"},
    "--pump": {"metavar": "TABLE", "help": "a pump curve, with the columns Q and H, and perhaps NPSHr and efficiency"},
    "--nodes": {"metavar": "TABLE", "help": "a network's nodes, unless they are on a sheet of the same workbook"},
    "--nodes-sheet": {"metavar": "SHEET", "help": "the sheet that holds the nodes"},
    "--pumps": {"metavar": "TABLE", "help": "pump curves, with the columns curve, Q and H"},
    "--freeze": {"action": "store_true", "help": "replace the calls that cannot be embedded by their stored values"},
    "--remove": {"action": "store_true", "help": "take the functions out again, so that the add-in answers"},
    "--python": {"help": "the Python that the add-in starts; this one by default"},
    "--host": {"choices": list(hosts.HOSTS), "help": "only this spreadsheet"},
}
_ARGUMENTS: dict[str, dict[str, Any]] = {
    "MODEL": {"dest": "model", "help": "see 'headcalc list'"},
    "[MODEL]": {"dest": "model", "nargs": "?", "help": "show this model's inputs and results"},
    "UNKNOWN": {"dest": "unknown", "help": "the input to find"},
    "TABLE": {"dest": "table", "help": "an .xlsx, .xlsm, .xlsb, .xls, .ods, CSV or TSV file, or - for standard input"},
    "BOOK": {"dest": "book", "help": "an .xlsx or .xlsm workbook with HC_ formulas"},
    "[DIR]": {"dest": "folder", "nargs": "?", "default": "headcalc-demo", "help": "where to write the workbooks"},
    "NAME=VALUE": {
        "dest": "pairs",
        "nargs": "*",
        "default": [],
        "help": "such as Q=18m3/h; T=20 stands for rho and nu of water",
    },
}
_FILE_OPTIONS = "--sheet --column --columns --ignore-rest --explain --encoding --decimal"


class Command(NamedTuple):
    run: Callable[[argparse.Namespace], None]
    #: Its arguments and options, as the keys of the two tables above. "-o" is required, and "[-o]" is not.
    usage: str
    purpose: str


COMMANDS = {
    "demo": Command(commands.demo, "[DIR] --lang", "compute the manual's examples and write their workbooks"),
    "list": Command(
        listing.list_models, "[MODEL] --json", "list the models, those with a word such as elbow, or one in full"
    ),
    "calc": Command(commands.calc, "MODEL NAME=VALUE --json --units", "compute one case"),
    "solve": Command(
        commands.solve, "MODEL UNKNOWN NAME=VALUE --json --units", "find the input that gives a loss, such as dP=4000"
    ),
    "template": Command(commands.template, "MODEL NAME=VALUE -o --lang --portable --units", "write a results workbook"),
    "table": Command(
        commands.table,
        f"TABLE NAME=VALUE [-o] --model --outputs --keep --strict --units {_FILE_OPTIONS}",
        "evaluate a table of cases, or list filled results sheets",
    ),
    "fill": Command(
        commands.fill,
        f"TABLE NAME=VALUE -o --model --lang --portable --strict --units {_FILE_OPTIONS}",
        "write a results sheet for each row",
    ),
    "line": Command(
        lines.line,
        f"TABLE NAME=VALUE [-o] --pump --pump-sheet --json --lang --portable --units {_FILE_OPTIONS}",
        "evaluate components in series",
    ),
    "network": Command(
        networks.network,
        f"TABLE NAME=VALUE [-o] --nodes --nodes-sheet --pumps --pump-sheet --json --lang --units {_FILE_OPTIONS}",
        "solve or design a network of links and nodes",
    ),
    "addin": Command(
        hosts.addin, "-o --python", "build the .xlam or .oxt add-in, or an .xlsx of the functions as LAMBDAs"
    ),
    "embed": Command(
        lambdas.embed, "BOOK -o --freeze --remove", "copy a workbook so that its HC_ formulas need no add-in"
    ),
    "install": Command(hosts.install, "--host", "set the add-in up in Excel or LibreOffice"),
    "uninstall": Command(hosts.uninstall, "--host", "remove the add-in"),
    "doctor": Command(hosts.doctor, "--host", "find out why the add-in does not work"),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see '{self.prog} --help')")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser("headcalc", description="Pressure losses of pipe components.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"headcalc {headcalc.__version__}")
    subparsers = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, (_, usage, purpose) in COMMANDS.items():
        command = subparsers.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        for word in usage.split():
            if word in _ARGUMENTS:
                command.add_argument(**_ARGUMENTS[word], metavar=word.strip("[]"))
            elif word in _OPTIONS:
                command.add_argument(word, **_OPTIONS[word])
            else:
                command.add_argument("-o", "--output", metavar="FILE", required=word == "-o", help="the file to write")
    return parser


def _meanings(pairs: Sequence[str]) -> dict[str, str]:
    for pair in pairs:
        if "=" not in pair:
            raise InputError(f"--column takes a header and an input, as 'Dia=D', not {quoted(pair)}")
    return dict(pair.rsplit("=", 1) for pair in pairs)


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    """The command line, with its NAME=VALUE pairs in `values`. They may stand anywhere, even after --outputs."""
    args, extra = _parser().parse_known_args(argv)
    outputs = getattr(args, "outputs", None) or []
    args.outputs = [name for word in outputs if "=" not in word for name in word.split(",") if name.strip()]
    args.columns = [_meanings(getattr(args, "column", None) or []), *(getattr(args, "column_files", None) or [])]
    args.typed = list(sys.argv[1:] if argv is None else argv)
    args.more_tables = []
    args.values = {}
    for word in [*getattr(args, "pairs", []), *extra, *(word for word in outputs if "=" in word)]:
        name, equals, value = word.partition("=")
        if args.command == "table" and not equals and Path(word).is_file():
            args.more_tables.append(word)
            continue
        if not equals or name.startswith("-") or not hasattr(args, "pairs"):
            raise InputError(f"unexpected argument {quoted(word)} (see 'headcalc {args.command} --help')")
        if name in args.values:
            raise InputError(f"{name} is given twice")
        args.values[name] = value
    return args


def _is_closed_pipe(error: Exception) -> bool:
    """As after "| head". Windows calls that an invalid argument."""
    if sys.platform == "win32" and isinstance(error, OSError) and error.errno == errno.EINVAL:
        return error.filename is None and stat.S_ISFIFO(os.fstat(1).st_mode)
    return isinstance(error, BrokenPipeError)


def run(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        args = _parse(argv)
        COMMANDS[args.command].run(args)
        sys.stdout.flush()
    except (InputError, OSError) as error:
        if not _is_closed_pipe(error):
            print(f"headcalc: {error}", file=sys.stderr)
            return 2
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
