"""Writes all that is derived from the declarations: `python docs/generate.py`.

That is functions.md, units.md, materials.md, models/, the core's type stub and workbook_templates/ready/.
A test fails when they are out of date.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from pathlib import Path
from unittest import mock

import numpy as np

from headcalc.engine import Chart, Lookup
from headcalc.fluids import with_state
from headcalc.models import MODELS, Model, models_by_family
from headcalc.parsing import Entry, entries, unit_file
from headcalc.piping import everyday_materials, handbook_materials
from headcalc_addin.functions import FUNCTIONS, model_function
from headcalc_addin.lambdas import build_workbook
from headcalc_workbooks.formulas import Expr, LookupRange, Trace, dependencies, typed_in
from headcalc_workbooks.ready import READY
from headcalc_workbooks.sheets import EXAMPLES, run_example, sketch_png

DOCS = Path(__file__).parent
NOTICE = "<!-- Written by docs/generate.py from the declarations. -->"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in (header, ["---"] * len(header), *rows))


def in_prose(node: Expr) -> str | None:
    """How a formula refers to a value: a look-up in its short form, and a labelled value by its name."""
    if node.abridged is not None:
        return node.abridged.spell(in_prose)
    return node.label.name if node.label else None


def formula(value: Expr) -> str:
    """Constants are cut to ten digits, as the last ones depend on the processor."""
    text = in_prose(value) or value.spell(in_prose)
    text = re.sub(r"\d+\.\d{11,}", lambda constant: f"{float(constant[0]):.10g}", text)
    return text.replace('"–"', "none").replace("ISNUMBER", "GIVEN")


def formula_row(model: Model, step: Expr, value: Expr) -> list[str]:
    name = step.label.name
    return [f"**{name}**" if name in model.results else name, step.label.label, step.label.unit, f"`{formula(value)}`"]


def checks(made: Iterable[tuple[Expr, str]]) -> str:
    return "\n".join("- " + re.sub("[{}]", "`", message) for _, message in made)


def against_the_manual(model: Model) -> list[str]:
    example = next((example for example in EXAMPLES["cases"] if example["model"] == model.name), None)
    if example is None:
        return []
    theirs, ours = run_example(example)
    rows = [
        (f"`{name}`", text, f"{theirs[name]:.7g}", f"{ours[name]:.7g}", f"{ours[name] / float(text) - 1:+.2%}")
        for name, text in example["from_chart"].items()
    ]
    return [
        "## Distance from the HydrauCalc manual",
        "Its worked example has the inputs above, with water at 20 °C and 1.013 bar. Results that need no "
        "chart agree within 2e-6, or one unit of the last printed digit.",
        table(["Result", "Manual", "With its chart readings", "With our charts", "Difference"], rows),
    ]


def origin(source: Lookup) -> str:
    if isinstance(source, Chart):
        how = " Interpolation: PCHIP" if source.smooth else " Interpolation: linear"
        how += " in log Re" if source.log else ""
        how += ", and linear between rows." if len(source.rows) > 1 else "."
    else:
        how = "\n\n" + table(source.header, source.rows)
    return f"**{source.title}.** {source.source}{how}"


def traced(model: Model) -> Trace:
    """The model's own formulas and checks, without the allowance for rounding in its comparisons."""
    inputs = {name: typed_in(1.0).labelled(spec) for name, spec in with_state(model).inputs.items()}
    s = Trace(inputs, model.results)
    with mock.patch("headcalc.engine.steps.ROUNDING", 0):
        model.work_out_loss(s)
    return s


def published_range(model: Model) -> str:
    """The bases that its example, or its example with other choices, can have."""
    choices = {
        name: np.array(spec.options.names, object)[:, None] for name, spec in model.inputs.items() if spec.options
    }
    varied = {"roughness": [0, 4.6e-5], "r": ["1D", "1.5D"]} if model.spread else {}
    varied = {name: values for name, values in varied.items() if name in model.inputs}
    bases = dict.fromkeys(np.ravel(model.run(model.example | choices | varied).output("basis")))
    texts = [f"- {basis}" for basis in bases if isinstance(basis, str)]
    if not texts and model.spread:
        return "Only its named fittings have one."
    if not texts:
        return "None is published: `dP_low` and `dP_high` are `#N/A`."
    return "\n".join([*texts, "", "[Sources and accuracy](../sources.md#published-ranges) says where a range holds."])


def model_page(model: Model) -> str:
    s = traced(model)
    nodes = dependencies([step for step, _ in s.written], lambda _: True)
    tables = list(dict.fromkeys(node.lookup for node in nodes if isinstance(node, LookupRange)))
    parts = [
        NOTICE,
        f"# {model.title}",
        f"`{model_function(model).signature}`, or `headcalc.{model.name}` in Python.",
        f'<img src="{model.name}.png" width="360" alt="Sketch">',
        model.notes,
        f"Source: {model.source}. K refers to the velocity `{model.on}`.",
        "## Inputs",
        table(
            ["Name", "Meaning", "Example"],
            [(f"`{name}`", spec.help, model.example.get(name, "")) for name, spec in model.inputs.items()],
        ),
        "## Formulas",
        "Results are in bold; the other rows are working values. See also [Sources and accuracy](../sources.md).",
        table(["Name", "Meaning", "Unit", "Formula"], [formula_row(model, *written) for written in s.written]),
        *(["## Tables", *map(origin, tables)] if tables else []),
        "## Published range",
        published_range(model),
        "## Validity",
        f"Refused:\n\n{checks(s.errors)}",
        f"Computed with a warning:\n\n{checks(s.warnings)}",
        "The [physical limits](../limits.md) apply too.",
        *against_the_manual(model),
    ]
    return "\n\n".join(parts) + "\n"


def index_row(model: Model) -> list[str]:
    sketch = f'<img src="models/{model.name}.png" width="130" alt="">'
    return [sketch, f"[{model.title}](models/{model.name}.md)", f"`{model_function(model).signature}`"]


def functions_page() -> str:
    parts = [
        NOTICE,
        "# Cell functions",
        "[Using the functions](usage.md) covers units, outputs, ranges and errors. To search by a word, run "
        "`headcalc list elbow`.",
        "## Components",
    ]
    for family, members in models_by_family().items():
        parts += [f"### {family}", table(["Sketch", "Component", "Function"], map(index_row, members))]
    for function in (function for function in FUNCTIONS.values() if function.python_name not in MODELS):
        alike = groupby(function.arguments, lambda parameter: parameter.help)
        rows = [(", ".join(f"`{parameter.name}`" for parameter in arguments), help) for help, arguments in alike]
        parts += [f"## {function.name}", f"`{function.signature}`", function.help, table(["Argument", "Meaning"], rows)]
    return "\n\n".join(parts) + "\n"


def spellings(texts: Iterable[str]) -> str:
    return ", ".join(f"`{text[1:]}` (this case only)" if text.startswith("=") else f"`{text}`" for text in texts)


def unit_size(entry: Entry) -> str:
    if isinstance(entry.size, str):
        return entry.size
    return f"{entry.size:.10g}"


def units_page() -> str:
    parts = [
        NOTICE,
        "# Units",
        "These are all the units that HeadCalc reads; [Using the functions](usage.md#units) has the rules. They "
        "multiply and divide, so `m3/h`, `lb/ft-s` and `psi/100 ft` need no row. Case, accents, spaces, dots and "
        "plurals do not count. A size without a unit is in SI units, in degrees, or in m³ at 0 °C and 101325 Pa.",
    ]
    for section, alike in groupby((entry for entry in entries() if entry.part == "units"), lambda entry: entry.section):
        rows = [(spellings(entry.spellings[:1]), unit_size(entry), spellings(entry.spellings[1:])) for entry in alike]
        parts += [f"## {section.capitalize()}", table(["Unit", "Size", "Other spellings"], rows)]
    scales = [(entry.section, spellings(entry.spellings)) for entry in entries() if entry.part == "scales"]
    references = [(name, spellings(texts)) for name, texts in unit_file()["references"].items()]
    words = [(f"`{{{word}}}`", spellings(texts)) for word, texts in unit_file()["words"].items()]
    refused = [(spellings(entry.spellings), f"It {entry.size}") for entry in entries() if entry.part == "refused"]
    parts += [
        "## Scales",
        table(["Of", "Spellings"], scales),
        "## After a pressure's unit",
        table(["Meaning", "Spellings"], references),
        "## Words in braces",
        table(["Word", "Stands for"], words),
        "## Refused",
        table(["Spellings", "Why"], refused),
    ]
    return "\n\n".join(parts) + "\n"


def materials_page() -> str:
    everyday = [
        (name, f"{material['mm']:g}", material.get("C", ""), "; ".join(material["names"]), material["source"])
        for name, material in everyday_materials().items()
    ]
    from_handbooks = [(name, f"{value * 1000:g}") for name, value in handbook_materials().items()]
    parts = [
        NOTICE,
        "# Materials",
        'For `HC_ROUGHNESS`, or in place of any roughness. Case, accents and a last word such as "pipe" do not count.',
        "## Everyday materials, new and clean",
        table(["Material", "Roughness, mm", "Hazen-Williams C", "Other names", "Source"], everyday),
        "## From the handbooks",
        "See [Sources](sources.md#pipes-and-materials) for where these come from, and for the doubtful rows.",
        table(["Material", "Roughness, mm"], from_handbooks),
    ]
    return "\n\n".join(parts) + "\n"


def pages() -> dict[Path, str]:
    return {
        DOCS / "functions.md": functions_page(),
        DOCS / "units.md": units_page(),
        DOCS / "materials.md": materials_page(),
    } | {DOCS / "models" / f"{name}.md": model_page(model) for name, model in MODELS.items()}


if __name__ == "__main__":
    from type_stub import STUB, stub_text

    STUB.write_text(stub_text(), "utf-8", newline="\n")
    for path, text in pages().items():
        path.write_text(text, "utf-8", newline="\n")
    for name, model in MODELS.items():
        (DOCS / "models" / f"{name}.png").write_bytes(sketch_png(model.sketch))
    for name, write in READY.items():
        write(DOCS.parent / "workbook_templates" / "ready" / name)
    build_workbook(DOCS.parent / "workbook_templates" / "ready" / "HeadCalc.xlsx")
