"""A row that is passed backwards."""

from dataclasses import replace

import numpy as np

from headcalc.engine import Mask, Value
from headcalc.lines import Component, placement
from headcalc.models import DARBY, MODELS, summed
from headcalc.networks.rows import Rows

_PAIRS = [
    ("expansion_sudden", "contraction_sudden"),
    ("expansion_conical", "contraction_conical"),
    ("duct_transition",) * 2,
]
_TRANSITIONS = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_OTHER_END = str.maketrans("12", "21")
_ONE_WAY = ("valve_swing_check", "valve_lift_check", "valve_foot", "sprinkler")
_CHECK_VALVES = [position for position, name in enumerate(DARBY.names) if "check" in name]
#: Parts of the names of those that lose otherwise backwards, and have no model for that.
_NO_MIRROR = ("bevelled", "rounded", "meter", "tee_", "grid_exit", "orifice_wall")


def mirrored(component: Component) -> Component:
    """The same hardware from its other end: itself, unless that is another model."""
    values = component.values
    if component.name in _TRANSITIONS:
        swapped = {name.translate(_OTHER_END): value for name, value in values.items() if "_chart" not in name}
        return _as_model(_TRANSITIONS[component.name], swapped, component)
    if component.name.startswith("entrance") or component.name == "exit_sharp":
        return _as_model("entrance_sharp" if component.name == "exit_sharp" else "exit_sharp", values, component)
    return component


def _as_model(name: str, values: dict[str, Value], component: Component) -> Component:
    model = MODELS[name]
    blank = np.full(len(values["count"]), np.nan)
    names = (*placement.inputs, *(key for key in model.inputs if key not in ("Q", "rho", "nu")))
    return replace(component, kind=model, values={key: values.get(key, blank) for key in names})


def one_way_rows(rows: Rows) -> Mask:
    """For each row, whether it passes no flow from `to` to `from`."""
    found = rows.closed_backwards.copy()
    for positions, component in rows.groups:
        found[positions] |= _is_one_way(component)
    return found


def _is_one_way(component: Component) -> Value:
    """For each of its rows."""
    values = component.values
    if component.model is None:
        return np.True_
    has_a_check = component.name in _ONE_WAY or np.isin(values.get("fitting", -1), _CHECK_VALVES)
    return (has_a_check | (summed(values.get("fittings", np.nan), "checks") > 0)) & (values["count"] > 0)


def lacks_a_mirror(component: Component) -> Value:
    """For each of its rows. A pipe whose fittings have an entrance or an exit, but not both, has none either."""
    fittings = component.values.get("fittings", np.nan)
    by_its_name = any(part in component.name for part in _NO_MIRROR) and not component.name.startswith(("bend", "entr"))
    return by_its_name | (summed(fittings, "entrances") != summed(fittings, "exits"))
