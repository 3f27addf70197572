"""The public function for a network in files."""

from collections.abc import Sequence

import numpy as np

from headcalc import InputError
from headcalc.engine import Argument
from headcalc.networks import NetworkResult, SolvedNetwork

from .sheet_commands import split_off_title_block
from .sheets import Book, add_network_sheets, add_reading_sheet
from .table_command import Columns, HowItWasRead, answer_files, check_answers, gather_answers
from .tables import (
    OF_A_PUMP,
    OF_LINKS,
    OF_NODES,
    FileOptions,
    Reading,
    contents,
    other_table,
    read_network,
    table_in_file,
)
from .xlsx import Pathlike, checked_output


class NetworkReport(NetworkResult, HowItWasRead):
    """A network's results, with how its tables were read."""

    def __init__(self, solved: SolvedNetwork, readings: Sequence[Reading]) -> None:
        NetworkResult.__init__(self, solved)
        HowItWasRead.__init__(self, readings)


def network(
    source: Pathlike,
    path: Pathlike | None = None,
    /,
    *,
    nodes: Pathlike | None = None,
    pumps: Pathlike | None = None,
    sheet: str | None = None,
    nodes_sheet: str | None = None,
    pump_sheet: str | None = None,
    lang: str = "en",
    units: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    columns: Columns = None,
    ignore_rest: bool = False,
    **values: Argument,
) -> NetworkReport:
    """Solve a table of links, as `headcalc.network` does, and write its workbook if one is named.

    The tables of `nodes` and of `pumps` are other files, or else other sheets of the source. Other `values` are the
    fluid's inputs, or stand for columns of the links.
    """
    book = Book(lang, units=units)
    target = checked_output(path, [".xlsx"], source, nodes, pumps, *answer_files(columns)) if path else None
    about, arguments = split_off_title_block(values)
    answers = gather_answers(columns, ignore_rest)
    of_links, of_nodes, of_pumps = answers.of_a_network()

    data = contents(source)
    links = table_in_file(data, FileOptions(sheet, encoding, decimal), of_links, marks=OF_LINKS)
    if {"on_index", "status"} <= set(map(str, links.sheet.cells_in(np.array(links.header_rows[:1]))[0])):
        raise InputError(
            "this table has a network's results beside it: recalculate it in the spreadsheet, or remove them"
        )
    listed = other_table(nodes, data, FileOptions(nodes_sheet, encoding, decimal), of_nodes, OF_NODES)
    if listed is None:
        raise InputError("the nodes are missing: give their table with --nodes, or on a sheet with a column 'node'")
    curves = other_table(pumps, data, FileOptions(pump_sheet, encoding, decimal), of_pumps, OF_A_PUMP)
    check_answers(answers, [table for table in (links, listed, curves) if table is not None])

    tables = read_network(links, listed, curves, answers, arguments)
    solved = tables.solved(units)
    if target:
        add_network_sheets(book, tables, solved, about)
        add_reading_sheet(book, tables.readings)
        book.save(target)
    return NetworkReport(solved, tables.readings)
