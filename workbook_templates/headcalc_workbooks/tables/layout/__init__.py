"""The first stage: where a sheet has its header, its cases and its other cells."""

from .earlier_results import RESULT_PREFIX, USUAL_OUTPUTS, is_written_by_us, result_keys, result_name
from .finding import table_in_range
from .grid import is_readable
from .opening import (
    OF_A_PUMP,
    OF_LINKS,
    OF_NODES,
    READING_HEADERS,
    FileOptions,
    answers_in_file,
    contents,
    other_table,
    table_in_file,
)
from .table import TOO_MANY_FIELDS, Column, Remark, Table
from .totals import figures_in

__all__ = [
    "OF_A_PUMP",
    "OF_LINKS",
    "OF_NODES",
    "READING_HEADERS",
    "RESULT_PREFIX",
    "TOO_MANY_FIELDS",
    "USUAL_OUTPUTS",
    "Column",
    "FileOptions",
    "Remark",
    "Table",
    "answers_in_file",
    "contents",
    "figures_in",
    "is_readable",
    "is_written_by_us",
    "other_table",
    "result_keys",
    "result_name",
    "table_in_file",
    "table_in_range",
]
