"""Networks' flows and pressures, against published problems, EPANET, `line`, and what any solution must obey."""

import json
import os
import re
from collections import Counter
from importlib.util import find_spec

import numpy as np
import pytest
from fluids import one_phase_dP
from pytest import approx

import headcalc as hc
from headcalc.models import MODELS
from random_networks import random_network
from support import DATA

GRAVITY = 9.80665
WATER = {"rho": 1000, "nu": 1e-6}
PUBLISHED = json.loads((DATA / "networks.json").read_text("utf-8"))


def pipe(start=None, end=None, D=0.05, L=50, **more):
    return {"from": start, "to": end, "model": "pipe_circular", "D": D, "L": L, "roughness": 5e-5, **more}


def flows(result):
    return [row["Q"] for row in result.rows]


@pytest.mark.parametrize("case", PUBLISHED, ids=lambda case: case["name"])
def test_published_problems(case):
    """Maurer stops after three rounds of Hardy Cross, so his flows hold only to 1 % of the greatest."""
    result = hc.network(case["rows"], case["nodes"], **case["fluid"])
    found = {row["tag"]: row["Q"] for row in result.rows if row["tag"] in case["Q"]}
    greatest = max(map(abs, case["Q"].values()))
    assert found == approx(case["Q"], rel=0.01, abs=0.01 * greatest if "Maurer" in case["name"] else 0)
    assert {name: result.nodes[name]["head"] for name in case["head"]} == approx(case["head"], rel=0.01)


@pytest.mark.parametrize("darcy", [False, True], ids=["Hazen-Williams", "Darcy-Weisbach"])
@pytest.mark.parametrize("name", ["Net1", "Net2", "Net3", "Net6", "ky4", "ky10", "Todini_Fig2_optCost_GPM"])
@pytest.mark.skipif(
    not (os.environ.get("CI") or find_spec("epanet")), reason="needs EPANET: pip install -e '.[epanet]'"
)
@pytest.mark.sample(2)
def test_public_networks_against_epanet(name, darcy):
    """A node between a shut pump and a shut valve may have any head, so only those that a flow reaches are compared."""
    import epanet_networks

    case = epanet_networks.case_of(epanet_networks.public_file(name), darcy)
    result = hc.network(case.rows, case.nodes, pumps=case.pumps, **epanet_networks.WATER)
    flowing = [row for row in case.rows if abs(case.flows.get(row.get("tag"), 0)) > 1e-6]
    heads = {node: case.heads[node] for row in flowing for node in (row["from"], row["to"])}
    assert len(heads) > 0.9 * len(case.heads)
    tolerance = 0.01 * np.ptp(list(heads.values())) if darcy else 0.01
    assert {node: result.nodes[node]["head"] for node in heads} == approx(heads, abs=tolerance)


CAUSES = "this tee stands|beyond the pump curve|passes no flow backwards"


@pytest.mark.parametrize("first", range(0, 400, 20))
@pytest.mark.sample(1)
def test_random_networks_conserve_flow_and_energy(first):
    refusals = []
    for seed in range(first, first + 20):
        rows, nodes, pumps = random_network(seed)
        try:
            result = hc.network(rows, nodes, pumps=pumps, **WATER)
        except hc.InputError as error:
            refusals.append(str(error))
            continue
        assert_it_conserves(rows, nodes, result)
    assert len(refusals) < 5 and all(re.search(CAUSES, text) for text in refusals)


def assert_it_conserves(rows, nodes, result):
    links, arriving = [], Counter()
    for row, found in zip(rows, result.rows, strict=True):
        links += [[]] if "from" in row else []
        links[-1].append(row | found)
    for link in links:
        start, end, Q = (link[0][key] for key in ("from", "to", "Q"))
        arriving.update({start: -Q})
        arriving.update({end: Q})
        gained = sum(row["H"] for row in link if row["model"] == "pump")
        lost = np.sign(Q) * sum(row["dP"] for row in link) / (1000 * GRAVITY)
        rise = result.nodes[end]["head"] - result.nodes[start]["head"]
        held_back = sum(row.get("dP_fixed", 0) for row in link) / (1000 * GRAVITY)
        if Q:
            assert rise == approx(gained - lost, abs=2e-3)
        elif link[0]["model"] in ("pump", "valve_swing_check"):
            assert rise > gained - held_back - 1e-4
        elif link[0]["model"] == "pipe_circular":
            assert abs(rise) < held_back + 1e-4
        if link[0]["model"] == "pipe_circular" and abs(Q) > 4000e-6 * link[0]["D"]:
            loss = one_phase_dP(1000 * abs(Q), 1000, 1e-3, link[0]["D"], 5e-5, link[0]["L"])
            assert link[0]["dP"] == approx(loss, rel=1e-4)
    for node in (node for node in nodes if "head" not in node):
        assert arriving[node["node"]] == approx(node["demand"], abs=1e-9)


LINE = [
    {"model": "entrance_sharp", "D": 0.1},
    {"model": "pump"},
    pipe(D=0.1, rise=12),
    {"model": "contraction_sudden", "D1": 0.1, "D2": 0.05},
    pipe(fittings="3 elbows"),
]


def as_a_link(rows):
    return [{**rows[0], "from": "A", "to": "B"}, *rows[1:]]


def as_a_line(rows):
    return [{key: value for key, value in row.items() if key not in ("from", "to")} for row in rows]


def test_one_line_with_a_pump_equals_line():
    curve = [(0, 60), (0.01, 50), (0.02, 20)]
    line = hc.line(as_a_line(LINE), pump=curve, P=2e5, P_out=3e5, T=20)
    result = hc.network(as_a_link(LINE), {"A": {"P": 2e5}, "B": {"P": 3e5}}, pumps=curve, P=2e5, T=20)
    assert flows(result) == approx([line.Q] * 5, rel=1e-6)
    assert [row["P_static"] for row in result.rows[2:]] == approx([row["P_static"] for row in line.rows[2:]], rel=1e-6)
    assert result.rows[1]["NPSHa"] == approx(line.NPSHa, rel=1e-6)


@pytest.mark.parametrize(("P_out", "tolerance"), [(7.9e5, 1e-4), (6e5, 1e-3), (3e5, 0.01)])
def test_one_line_of_compressed_air_equals_line(P_out, tolerance):
    """A network takes each row at its mean density, and a line integrates along it."""
    rows = [pipe(L=100, rise=20), pipe(L=100), {"model": "fitting_k", "D": 0.05, "K": 2}]
    line = hc.line(as_a_line(rows), P=8e5, P_out=P_out, fluid="air", T=20)
    result = hc.network(as_a_link(rows), {"A": {"P": 8e5}, "B": {"P": P_out}}, fluid="air", T=20)
    assert result.rows[0]["G"] == approx(line.G, rel=tolerance)


@pytest.mark.parametrize("name", sorted(MODELS))
def test_any_model_passes_the_flow_that_gives_its_loss(name):
    """A fixed loss, and the gain of some tees, set no flow by themselves. So each has a valve after it."""
    inputs = dict(MODELS[name].example)
    Q, fluid = inputs.pop("Q"), {key: inputs.pop(key) for key in ("rho", "nu")}
    loss = getattr(hc, name)(Q=Q, **inputs, **fluid).dP
    rows = [{"model": name, **inputs}, {"model": "fitting_rated", "Q_rated": Q, "dP_rated": 3 * abs(loss)}]
    nodes = {"A": {"head": (loss + 3 * abs(loss)) / (fluid["rho"] * GRAVITY)}, "B": {"head": 0}}
    assert hc.network(as_a_link(rows), nodes, **fluid).Q == approx(Q, rel=1e-3)


def test_a_fast_gas_warns_and_one_that_chokes_is_refused():
    air = {"fluid": "air", "T": 20}
    assert "Mach" in hc.network([pipe("A", "B", L=5)], {"A": {"P": 3e5}, "B": {"P": 2e5}}, **air).status
    with pytest.raises(hc.InputError, match="chokes, or runs out of pressure, in row 1"):
        hc.network([pipe("A", "B")], {"A": {"P": 3e5}, "B": {"demand": "5 kg/s"}}, **air)


def test_a_reversed_link_is_its_mirror():
    backwards = [
        {"model": "entrance_sharp", "D": 0.05},
        {"model": "expansion_sudden", "D1": 0.05, "D2": 0.1},
        {"model": "exit_sharp", "D": 0.1},
    ]
    forwards = [
        {"model": "entrance_sharp", "D": 0.1},
        {"model": "contraction_sudden", "D1": 0.1, "D2": 0.05},
        {"model": "exit_sharp", "D": 0.05},
    ]
    result = hc.network(as_a_link(backwards), {"A": {"head": 0}, "B": {"head": 2}}, **WATER)
    assert flows(result) == approx([-hc.line(forwards, H=2, **WATER).Q] * 3, rel=1e-6)


def test_a_check_valve_shuts_and_a_closed_link_passes_nothing():
    check = {"model": "valve_swing_check", "D": 0.05, "style": "angled"}
    rows = [
        pipe("A", "B"),
        check,
        pipe("A", "B", closed="yes"),
        pipe("A", "B", fittings="1 swing check valve"),
        pipe("A", "B"),
    ]
    result = hc.network(rows, {"A": {"head": 0}, "B": {"head": 2}}, **WATER)
    assert flows(result) == [0, 0, 0, 0, approx(-hc.line(as_a_line([pipe()]), H=2, **WATER).Q)]


@pytest.mark.parametrize(("P_set", "expected", "status"), [(3e5, 3e5, "ok"), (9e5, 6e5, "wide open")])
def test_a_regulator(P_set, expected, status):
    rows = [{"from": "A", "to": "B", "model": "regulator", "P_set": P_set}, pipe("B", "C", D=0.2)]
    result = hc.network(rows, {"A": {"P": 6e5}, "C": {"demand": 0.001}}, **WATER)
    assert result.nodes["B"]["P"] == approx(expected) and status in result.status


def test_a_tee_takes_its_share_from_the_flows():
    tee = {"model": "tee_diverging_branch_bassett", "D": 0.05, "Db": 0.05, "angle": 90}
    rows = [pipe("A", "T"), {"from": "T", "to": "B", **tee}, pipe(), pipe("T", "C")]
    result = hc.network(rows, {"A": {"head": 20}, "B": {"demand": 0.001}, "C": {"demand": 0.003}}, **WATER)
    K = 1 + 0.25**2 - 2 * 0.25 * np.cos(np.radians(67.5))
    assert result.rows[1]["dP"] == approx(K * 500 * (0.004 / (np.pi / 4 * 0.05**2)) ** 2) and result.status == "ok"
    joining = hc.network(rows, {"A": {"head": 20}, "B": {"demand": -0.001}, "C": {"demand": 0.003}}, **WATER)
    assert "do not run as this tee says" in joining.rows[1]["status"]


TANKS = {"A": {"head": 10}, "B": {"head": 0}}


@pytest.mark.parametrize(
    ("rows", "nodes", "cause"),
    [
        ([pipe("A", "J1"), pipe("Jl", "B")], TANKS, "node 'Jl' is typed only once, at row 2"),
        ([pipe("A", "B"), pipe("C", "D"), pipe("D", "C")], TANKS, "part with nodes 'C', 'D' has no fixed pressure"),
        (
            [pipe("A", "B", closed=1)],
            {"A": {"head": 9}, "B": {"demand": 0.1}},
            "'B' has a demand, but is shut off by row 1",
        ),
        (
            [pipe("B", "A", fittings="1 swing check valve")],
            {"A": {"head": 9}, "B": {"demand": 1e-3}},
            "row 1.*backwards",
        ),
        ([{"from": "A", "to": "B", "model": "fitting_k", "D": 0.1, "K": 0}], TANKS, "row 1.*with no loss"),
        ([pipe("A", "B"), pipe(D=-1, tag="P2")], TANKS, "P2: D"),
        ([pipe("A", "B")], {**TANKS, "C": {"demand": 1}}, "'C' is listed, but no link has it"),
        (
            [pipe("A", "B", rise=3)],
            {"A": {"head": 9, "elevation": 0}, "B": {"head": 0, "elevation": 1}},
            "rises add up to 3 m",
        ),
        ([pipe("A", "B")] * 50_001, TANKS, "at most 50,000 rows"),
    ],
)
def test_bad_input_names_its_place(rows, nodes, cause):
    with pytest.raises(hc.InputError, match=cause):
        hc.network(rows, nodes, **WATER)


def test_a_siphon_that_boils_names_its_node():
    result = hc.network([pipe("A", "top"), pipe("top", "B")], {**TANKS, "top": {"elevation": 16}}, T=20)
    assert "node 'top': the pressure falls below the vapour pressure" in result.status


def test_a_solve_that_does_not_converge_gives_no_number(monkeypatch):
    monkeypatch.setattr("headcalc.networks.solver.newton._MOST_ITERATIONS", 1)
    with pytest.raises(hc.InputError, match="do not converge, least of all in row 1, from 'A' to 'B'"):
        hc.network([pipe("A", "B")], TANKS, **WATER)


@pytest.mark.parametrize(
    ("rows", "nodes", "fluid", "warning"),
    [
        (
            [pipe("A", "B"), {"model": "pump"}, pipe(Q_set=1e-3)],
            {"A": {"head": 2}, "B": {"head": 20, "elevation": 20}},
            "water",
            "row 2: its height",
        ),
        (
            [pipe("A", "J"), pipe("J", "B")],
            {"A": {"P": 5e5, "elevation": 120}, "B": {"elevation": 125}},
            "water",
            "'J': it has no elevation",
        ),
        (
            [
                {"from": "A", "to": "B", "model": "regulator", "P_set": 2e5},
                {"model": "fitting_rated", "Q_rated": 0.01, "dP_rated": 100},
            ],
            {"A": {"P": 5e5}, "B": {"demand": "20 kg/h"}},
            "air",
            "row 2: its rating",
        ),
        (
            [pipe("A", "J"), {"from": "J", "model": "sprinkler", "K_factor": "80 L/min/bar^0.5"}],
            {"A": {"P": 5e5, "elevation": 3}},
            "water",
            "'J': it has no elevation",
        ),
        (
            [{"from": "A", "to": "J", "model": "pump"}, pipe("J", "B", Q_set=1e-3)],
            {"A": {"head": 96}, "B": {"head": 115}},
            "water",
            "NPSHa",
        ),
        ([pipe("A", "B")], {"A": {"P": "100 psig"}, "B": {"demand": "5 cfm"}}, "air", "not as free air"),
        ([pipe("A", "B")], {"A": {"head": 9}, "B": {"head": 3, "elevation": 8}}, "water", "not a depth"),
        ([pipe("A", "B", count=2)], TANKS, "water", "counted in series"),
        ([pipe("A", "B")], {"A": {"head": 9}, "B": {"P": "0 barg", "elevation": 10}}, "water", "runs dry"),
        ([pipe("A", "B")], TANKS, "air, 83 kPa", "at altitude"),
    ],
)
def test_what_had_to_be_assumed_is_a_warning(rows, nodes, fluid, warning):
    assert warning in hc.network(rows, nodes, fluid=fluid, T=20).status


def test_a_pump_is_at_the_height_of_its_suction():
    rows = [pipe("A", "in"), {"from": "in", "to": "out", "model": "pump"}, pipe("out", "B", Q_set=1e-3)]
    nodes = {"A": {"head": 0, "elevation": 0}, "in": {"elevation": 4}, "B": {"head": 19, "elevation": 19}}
    result = hc.network(rows, nodes, **WATER, psat=2339)
    lost = one_phase_dP(1, 1000, 1e-3, 0.05, 5e-5, 50)
    assert result.rows[1]["NPSHa"] == approx((101325 - 2339 - lost) / (1000 * GRAVITY) - 4, rel=1e-4)


def test_a_regulator_holds_its_pressure_at_the_height_of_its_inlet():
    rows = [{"from": "A", "to": "Z", "model": "regulator", "P_set": 4e5}, pipe("Z", "B")]
    result = hc.network(rows, {"A": {"P": 6e5, "elevation": 12}, "B": {"demand": 1e-6, "elevation": 13}}, **WATER)
    assert result.nodes["B"]["P"] == approx(4e5 - 1000 * GRAVITY, abs=1)


def test_a_height_that_follows_from_a_rise_is_not_assumed():
    rows = [pipe("A", "J", rise=-20), pipe("J", "B", rise=24)]
    nodes = {"A": {"head": 30, "elevation": 20}, "B": {"head": 25, "elevation": 24}}
    assert hc.network(rows, nodes, **WATER).status == "ok"


def test_a_ducts_bare_size_is_in_inches_beside_us_units():
    duct = {"from": "A", "to": "B", "model": "pipe_rectangular", "a0": "24x12", "L": 10, "roughness": 1e-4}
    result = hc.network([duct], {"A": {"head": 0}, "B": {"demand": "2000 cfm"}}, fluid="air", T=20)
    assert result.rows[0]["w"] == approx(2000 / 2 * 0.00508, rel=1e-3)
