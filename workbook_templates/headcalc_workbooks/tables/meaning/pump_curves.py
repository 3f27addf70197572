"""Reads pumps' curves: a table with the columns Q and H, and perhaps NPSHr and efficiency."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from headcalc import InputError
from headcalc.engine import Integers
from headcalc.lines import CURVE_COLUMNS, PumpCurve, pump_curve
from headcalc.networks import names_in
from headcalc_workbooks.tables.layout import TOO_MANY_FIELDS

from .cases import start_reading
from .questions import account_for_everything, ask_about_row, missing_inputs
from .reading import Reading
from .sources import texts_in
from .usage import Usage


def read_curves(reading: Reading) -> dict[str, PumpCurve]:
    """By name, which is "" unless a network's table has a column of them. Empty if an input is missing."""
    try:
        return _curves_in(reading)
    except InputError as error:
        raise InputError(reading.in_a_message(str(error))) from None


def _curves_in(reading: Reading) -> dict[str, PumpCurve]:
    table = reading.table
    if table.overflowing.any():
        raise InputError(TOO_MANY_FIELDS)
    if len(table.header_rows) > 1 or not len(table):
        raise InputError("the sheet must have one curve, under one header")
    start_reading(reading, {})
    columns = [column for column in reading.columns if not column.is_parameter]
    specs = CURVE_COLUMNS | {spec.name: spec for spec in reading.answers.own_inputs}
    usage = Usage(table, table.everything, "a pump curve", specs)
    usage.find_sources(columns, specs)
    reading.usages.append(usage)
    reading.missing += missing_inputs(reading, [specs[name] for name in usage.lacking()])
    points = _points_by_name(usage)
    for own in () if reading.missing else points.values():
        steps = np.sign(np.diff(usage.parsed("Q").values[own]))
        for position in own[np.flatnonzero(steps == -steps[:1])[:1] + 1]:
            text = "is out of the order of flows, and may be a duty point or another curve's"
            ask_about_row(reading, table.rows[position], np.array([position]), text)
    account_for_everything(reading)
    if reading.missing:
        return {}
    questions = [question._replace(cases=table.everything) for question in reading.questions]
    doubts = replace(reading, questions=questions).warnings()[0]
    return {name: replace(_curve(replace(usage, positions=own)), doubts=doubts) for name, own in points.items()}


def _points_by_name(usage: Usage) -> dict[str, Integers]:
    """A blank is the name above it."""
    if "curve" not in usage.sources:
        return {"": usage.positions}
    points, name = defaultdict(list), ""
    for position, typed in enumerate(names_in(texts_in(usage.sources["curve"], usage.positions).values())):
        name = typed or name
        points[name].append(position)
    return {name: np.array(own) for name, own in points.items()}


def _curve(usage: Usage) -> PumpCurve:
    parsed = {name: usage.parsed(name) for name in usage.sources if name in CURVE_COLUMNS}
    for column in parsed.values():
        if column.problems is not None:
            raise InputError(max(column.problems))
    return pump_curve(parsed)
