"""The catalogue: a module for each family of models, with their charts and sketches beside them as data.

Importing a family's module adds its models to `MODELS`.
"""

from . import (
    bends,
    dampers,
    ducts,
    fittings,
    grids,
    meters,
    orifices,
    pipes,
    ratings,
    screens,
    tanks,
    tees,
    transitions,
    valves,
)
from .declaring import LOSS_RESULTS, MAY_BE_GIVEN, MODELS, Model, find_model, models_by_family
from .limits import check_fluid, check_throat, check_velocity
from .named_fittings import (
    DARBY,
    OWN_MODELS,
    counts_in,
    find_fitting,
    fittings_named,
    passes_one_way,
    sum_over,
    summed,
    with_own_k,
)
from .pipe_fittings import FRICTION, IN_FITTINGS
from .ranges import BASIS, HIGH, LOW, RANGE_RESULTS
from .ratings import CV_PER_KV, GLOBE_FL, GLOBE_XT, KAPPA_RANGE, ChokingRatio, heat_ratio_factor
from .shorthands import relative_radius, without_shorthands
from .sketch import Points, Sketch, load_sketch
from .symbols import Flow, Roughness, bore

__all__ = [
    "BASIS",
    "CV_PER_KV",
    "DARBY",
    "FRICTION",
    "GLOBE_FL",
    "GLOBE_XT",
    "HIGH",
    "IN_FITTINGS",
    "KAPPA_RANGE",
    "LOSS_RESULTS",
    "LOW",
    "MAY_BE_GIVEN",
    "MODELS",
    "OWN_MODELS",
    "RANGE_RESULTS",
    "ChokingRatio",
    "Flow",
    "Model",
    "Points",
    "Roughness",
    "Sketch",
    "bends",
    "bore",
    "check_fluid",
    "check_throat",
    "check_velocity",
    "counts_in",
    "dampers",
    "ducts",
    "find_fitting",
    "find_model",
    "fittings",
    "fittings_named",
    "grids",
    "heat_ratio_factor",
    "load_sketch",
    "meters",
    "models_by_family",
    "orifices",
    "passes_one_way",
    "pipes",
    "ratings",
    "relative_radius",
    "screens",
    "sum_over",
    "summed",
    "tanks",
    "tees",
    "transitions",
    "valves",
    "with_own_k",
    "without_shorthands",
]
