"""The worked examples of the HydrauCalc manual, which HeadCalc is checked against."""

import json
from decimal import Decimal
from importlib.resources import files
from typing import Any

EXAMPLES: dict[str, Any] = json.loads((files(__package__) / "manual_examples.json").read_text("utf-8"))
MANUAL_MODELS = [*(case["model"] for case in EXAMPLES["cases"]), "pipe_rectangular_smooth"]
WATER = {name: EXAMPLES["water"][name] for name in "TP"}


def tolerance(printed: str) -> float:
    """The manual computes in about seven digits: 2e-6, or one unit of the last digit printed if that is more."""
    return max(2e-6 * float(printed), 10.0 ** int(Decimal(printed).as_tuple().exponent))
