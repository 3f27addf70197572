"""The French catalogue against the labels that are in use."""

import re
from string import Formatter

import pytest

import headcalc_workbooks as workbooks
from headcalc.fluids import USUAL_FLUIDS, dry_air, fluid, fluid_state, oil, water, with_state
from headcalc.lines import LINE_INPUTS, ROW_RESULTS, placement, pump_station
from headcalc.locale import translation
from headcalc.models import MODELS
from headcalc.networks import LINK_INPUTS, NODE_INPUTS, SETTING
from headcalc.sizing import material_roughness, pipe_size, standard_pipe, valve_size
from headcalc_workbooks.formulas import PlainFormulas, dependencies, typed_in
from headcalc_workbooks.tables.vocabulary import END, MODEL, SCHEDULE, SECTION, SIZE, START, TAG, WALL
from support import DATA, ROOT

FRENCH = translation.catalogue("fr")
CURVE = [(0, 40, 1, 0.1), (0.01, 30, 2, 0.7), (0.02, 10, 4, 0.5)]


def declared_labels():
    labels = {
        spec.label
        for spec in (
            *LINE_INPUTS.values(),
            *ROW_RESULTS.values(),
            *LINK_INPUTS.values(),
            *NODE_INPUTS.values(),
            SETTING,
            MODEL,
            SCHEDULE,
            SECTION,
            SIZE,
            TAG,
            WALL,
            START,
            END,
        )
    } | {*("pump", "fan", "blower", "compressor"), *USUAL_FLUIDS}
    for calculation in (
        *MODELS.values(),
        water,
        dry_air,
        fluid,
        oil,
        fluid_state,
        placement,
        pump_station,
        pipe_size,
        standard_pipe,
        valve_size,
        material_roughness,
    ):
        labels |= {calculation.title, *(quantity.label for quantity in calculation.quantities.values())}
        labels |= {spec.label for spec in calculation.inputs.values()}  # a result may have the same name
    return labels


def working_labels():
    """Those of the values that a model's portable workbook gives a row."""
    for model in map(with_state, MODELS.values()):
        formulas = PlainFormulas(model, {name: typed_in(1.0) for name in model.inputs})
        roots = [formulas.error, formulas.warnings, *(step for step, _ in formulas.steps.written)]
        for node in dependencies(roots, lambda _: True):
            if node.label:
                yield getattr(node.label.label, "template", node.label.label)


def labels_on_sheets(folder, monkeypatch):
    """Those that are looked up while each kind of sheet is written in French."""
    asked = set()

    class Recorder(dict):
        def get(self, label, fallback):
            asked.add(label)
            return super().get(label, fallback)

    monkeypatch.setattr(translation, "catalogue", lambda lang: Recorder(FRENCH))
    path = folder / "a.xlsx"
    station = folder / "station.csv"
    station.write_text("model,D,L,roughness,pumps_parallel\npump,,7,,2\npipe_circular,0.1,500,0,\n")
    for portable in (False, True):
        workbooks.fill(DATA / "cases.csv", path, lang="fr", portable=portable)
        workbooks.line(DATA / "line.csv", path, lang="fr", portable=portable, H=30, T=20)
        workbooks.line(DATA / "line.csv", path, lang="fr", portable=portable, pump=CURVE, T=20)
        workbooks.line(station, path, lang="fr", portable=portable, pump=CURVE, T=20)
        workbooks.line(DATA / "line.csv", path, lang="fr", portable=portable, Q=0.001, fluid="air", T=20)
    workbooks.template("valve_foot", path, lang="fr", portable=True, fluid="steam", T=200)
    workbooks.template("exit_sharp", path, lang="fr", portable=True, fluid="oil", nu40=46e-6, nu100=7e-6, rho15=875)
    workbooks.template("exit_sharp", path, lang="fr", fluid="natural gas", SG=0.6, T=15, mu=1e-5)
    station.write_text("model,D,L,roughness,pump_rpm\npump,,,,2900\npipe_circular,0.1,500,0,\n")
    workbooks.line(station, path, lang="fr", pump=CURVE, T=20)
    workbooks.template("exit_sharp", path, lang="fr", Q="40 kW", dT=10, T=60)
    station.write_text("model,D,L,roughness\npipe_circular,? sch 40,500,0\n")
    workbooks.line(station, path, lang="fr", Q=0.01, w_max=2, T=20)
    nodes = folder / "nodes.csv"
    nodes.write_text("node,head\nA,5\nB,0\n")
    for count in (1, 81):
        station.write_text("from,to,D,K\n" + "A,B,0.1,2\n" * count)
        workbooks.network(station, path, nodes=nodes, lang="fr", T=20)
    return asked


@pytest.mark.sample(0)
def test_no_label_lacks_a_translation_and_no_translation_is_unused(tmp_path, monkeypatch):
    used = declared_labels() | set(working_labels()) | labels_on_sheets(tmp_path, monkeypatch)
    assert sorted(used - set(FRENCH) - {""}) == []
    assert sorted(set(FRENCH) - used) == []


def test_a_translation_has_the_same_placeholders():
    def placeholders(text):
        return {name for _, name, _, _ in Formatter().parse(text)} - {None}

    assert [english for english, french in FRENCH.items() if placeholders(english) != placeholders(french)] == []


def test_the_source_has_no_french():
    sources = [path for root in ("core", "workbook_templates", "xl_addin") for path in (ROOT / root).rglob("*.py")]
    assert len(sources) > 50
    assert [path.name for path in sources if re.search(r"[àâçèéêîôùû]", path.read_text("utf-8"))] == []
