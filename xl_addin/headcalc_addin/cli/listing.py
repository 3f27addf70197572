"""The command `list`, and the calculations that go by a name."""

from argparse import Namespace
from collections.abc import Sequence

from headcalc.engine import Calculation
from headcalc.models import MODELS, models_by_family
from headcalc.parsing import cell_function_name, plain_words, python_name, require_name
from headcalc.sizing import pipe_size, valve_size
from headcalc_addin.functions import FUNCTIONS

from .printing import print_json, print_rows

#: What `calc` computes besides the models, each with the results that it shows first.
SIZINGS = {pipe_size: ("DN", "D", "w", "dP_L"), valve_size: ("Kv", "Cv", "choked")}


def find_calculation(name: str) -> Calculation:
    by_name = {sizing.name: sizing for sizing in SIZINGS} | MODELS
    return by_name[require_name(python_name(name), by_name, "model")]


def _signature(model: Calculation) -> str:
    return FUNCTIONS[cell_function_name(model.name)].signature


def _description(model: Calculation) -> dict[str, object]:
    """A model, for `list --json`."""
    return {
        "name": model.name,
        "title": model.title,
        "function": _signature(model),
        "source": model.source,
        "inputs": [
            {"name": spec.name, "label": spec.label, "unit": spec.unit, "optional": spec.optional}
            for spec in model.inputs.values()
        ],
        "results": [
            {"name": result.name, "label": result.label, "unit": result.unit} for result in model.results.values()
        ],
    }


def list_models(args: Namespace) -> None:
    """All of them, one in full, or those that some words are found in."""
    families: dict[str, Sequence[Calculation]] = {**models_by_family(), "Sizing, with calc": list(SIZINGS)}
    if args.model:
        is_a_name = any(model.name == python_name(args.model) for models in families.values() for model in models)
        found = {
            family: [model for model in models if _is_found(args.model, model)] for family, models in families.items()
        }
        if is_a_name or not any(found.values()):
            _describe(find_calculation(args.model), args.json)
            return
        families = {family: models for family, models in found.items() if models}
    if args.json:
        listed = {model.name for models in families.values() for model in models}
        print_json([_description(MODELS[name]) for name in sorted(listed & MODELS.keys())])
        return
    width = max(map(len, MODELS))
    for family, models in families.items():
        print(family)
        print_rows([("", model.name.ljust(width), model.title) for model in models])


def _is_found(words: str, model: Calculation) -> bool:
    """Whether each word starts one in the model's name, title, first sentence or choices."""
    choices = [name for spec in model.inputs.values() if spec.options for name in spec.options.names]
    own = plain_words(" ".join([model.name, model.title, model.notes.partition(".")[0], *choices])).split()
    return all(any(one.startswith(word.removesuffix("s")) for one in own) for word in plain_words(words).split())


def _describe(model: Calculation, as_json: bool) -> None:
    if as_json:
        print_json(_description(model))
        return
    print(f"{_signature(model)}\n\n{model.notes}\n\nSource: {model.source}\n\nInputs")
    print_rows([("", name, spec.help) for name, spec in model.inputs.items()])
    for spec in (spec for spec in model.inputs.values() if spec.options and spec.hint.endswith("...")):
        print(f"\nChoices of {spec.name}")
        print_rows([("", name) for name in spec.options.names] if spec.options else [])
    print("\nResults")
    print_rows([("", result.header, result.label) for result in model.results.values()])
