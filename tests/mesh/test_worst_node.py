"""The search of a model against assessing every one of its nodes."""

import os

import numpy as np
import pytest

from fatigue_cli import run
from fatigue_cli.case.draft import Draft
from fatigue_cli.pipeline import assess
from tests.mesh.models import ORDER, table
from tests.support import ANALYSES, POWER

NODES = 16
KNEE = POWER | {"amplitude": 90, "knee_cycles": 1e7}
VARIANTS = {
    **{name: {"analysis": analysis} for name, analysis in ANALYSES.items()},
    **{
        rule: {"analysis": {"curve": POWER, "mean_stress": rule, "equivalent_stress": stress}}
        for rule, stress in (("swt", "principal"), ("gerber", "mises"), ("walker", "yy"))
    },
    "cutoff": {"analysis": {"curve": KNEE, "below_knee": "cutoff"}, "filter": {"gate": 9}},
    "weld": {"analysis": {"curve": {"type": "dnv-c203", "class": "F"}}},
    "gate": {"analysis": {"curve": POWER}, "filter": {"gate": 18}},
}


# Several loads cost a search of directions at each node, and Findley's planes take seconds.
# MODEL_SEEDS=3 runs every variant under them, three times over.
SEEDS = int(os.environ.get("MODEL_SEEDS", 0))
QUICK = ("cutoff", "asme-elastic", "strain-life", "crack-growth", "sines")


def random_model(write, seed, loads=0, nodes=NODES, samples=40):
    """Nodes of much the same stress, in tension, shear and compression, so that many contend."""
    random = np.random.default_rng(seed)
    rows = []
    for step in range(1, loads + 2):
        tensors = random.normal(size=(nodes, 6)) * [2, 2, 1, 1, 0.5, 0.5]
        tensors *= random.uniform(14, 24, (nodes, 1)) / np.linalg.norm(tensors, axis=1)[:, None]
        rows += [(step, node, *tensor) for node, tensor in enumerate(tensors / step, 1)]
    path = write(f"model-{seed}.csv", table(f"step,node,{','.join(ORDER)}", rows))
    units = {"pressure": "1 MPa", "stress_unit": "MPa", "thickness": 20}

    def levels(mean, spread):
        return (mean + spread * random.uniform(-1, 1, samples)).tolist()

    case = {
        "material": {"base": "api-5l-b"},
        "geometry": {"shape": "model", "file": str(path), "step": 1, **units},
        "history": {"quantity": "pressure", "unit": "bar", "duration": "30 days"},
    }
    case["history"]["values"] = levels(45, 30)
    if loads:
        case["loads"] = [
            {"name": f"L{step}", "values": levels(1, 5), "unit": "kN", "step": step, "size": 1}
            for step in range(2, loads + 2)
        ]
    return case


def every_node(case, nodes=NODES):
    return [run(case | {"geometry": case["geometry"] | {"node": n + 1}}) for n in range(nodes)]


def agrees_with_every_node(case, within=None, count=NODES):
    found, every = assess(Draft(case).case), every_node(case, count)
    damages = np.array([np.inf if each.damage is None else each.damage for each in every])
    years = [
        np.inf if each.remaining_life_years is None else each.remaining_life_years for each in every
    ]
    result, nodes = found.result, found.workings.nodes
    assert damages.max() > 0
    assert result.damage == every[result.details["node"] - 1].damage
    assert damages[result.details["node"] - 1] == pytest.approx(damages.max(), rel=1e-3)
    assert result.remaining_life_years == pytest.approx(min(years), rel=2e-3)
    if within is None:
        return nodes
    matter = damages[nodes.nodes] > damages.max() / 100
    assert nodes.damage[matter] == pytest.approx(damages[nodes.nodes][matter], rel=within)
    return nodes


@pytest.mark.parametrize("name", VARIANTS)
def test_under_the_pressure_alone(write, name):
    case = random_model(write, list(VARIANTS).index(name)) | VARIANTS[name]
    nodes = agrees_with_every_node(case, within=0.2 if name == "findley" else 0.03)
    assert not nodes.assessed.all()


@pytest.mark.parametrize("seed", range(SEEDS or 1))
@pytest.mark.parametrize("name", VARIANTS if SEEDS else QUICK)
def test_under_further_loads(write, name, seed):
    seed = 100 * seed + list(VARIANTS).index(name)
    case = random_model(write, seed, 1 + seed % 2, nodes=8, samples=12) | VARIANTS[name]
    agrees_with_every_node(case, count=8)


def test_a_long_history_is_mapped_from_its_condensed_cycles(write):
    case = random_model(write, 1, loads=1, nodes=8, samples=1500) | VARIANTS["gate"]
    agrees_with_every_node(case, within=0.05, count=8)


def test_under_events_with_a_future_that_wears_another_node(write):
    case = random_model(write, 5, loads=1, nodes=8) | VARIANTS["stress-life"]
    del case["history"]["values"], case["loads"][0]["values"]
    case["history"]["events"] = [
        {"name": "Start", "count": 200, "values": [0, 70, 0], "loads": {"L2": [0, 1, 0]}},
        {"name": "Trip", "count": 30, "values": [70, 80, 40, 70], "loads": {"L2": [1, -2, 2, 1]}},
    ]
    agrees_with_every_node(case, within=0.05, count=8)
    future = {"values": [20, 20, 20], "duration": "1 h", "loads": {"L2": [-9, 9, -9]}}
    case["service"] = {"age": "3 years", "future": future}
    nodes = agrees_with_every_node(case, count=8)
    assert nodes.years.argmin() > 0


def pulled_along_x(write, stresses, **sections):
    """Each node's xx under one MPa of pressure, and under one kN of each further load."""
    rows = [
        (step, node, stress, 0, 0)
        for step, column in enumerate(zip(*stresses, strict=True), 1)
        for node, stress in enumerate(column, 1)
    ]
    case = random_model(write, 0, loads=len(stresses[0]) - 1)
    case["geometry"]["file"] = str(write("along.csv", table("step,node,xx,yy,xy", rows)))
    case["history"]["values"] = [0, 50, 0]
    for load in case.get("loads", ()):
        load["values"] = [0, 0, 0]
    return case | sections


CRACK = {"analysis": ANALYSES["crack-growth"], "material": {"base": "api-5l-b", "toughness": 40}}


@pytest.mark.parametrize(
    ("past", "pressures", "pulls"),
    [
        (0, [0, 50, 0], [60, 60, 60]),  # beside the cycles of another node
        (0, [5, 5, 5], [60, 60, 60]),  # with no cycle at all
        (30, [0, 50, 0], [60, 60, 60]),  # where the history's peak lies at a third node
    ],
)
def test_a_node_that_only_the_future_s_peak_breaks(write, past, pressures, pulls):
    stresses = [(20, 0, 0), (15, 0, 3), (12, 0, 0), (0.1, 9, 0), (0.2, 1, 0)]
    case = pulled_along_x(write, stresses, **CRACK)
    case["loads"][1]["values"] = [past] * 3
    loads = {"L2": pulls, "L3": [0, 0, 0]}
    case["service"] = {"future": {"values": pressures, "duration": "1 day", "loads": loads}}
    assert [each.verdict == "fail" for each in every_node(case, 5)] == [0, 0, 0, 1, 0]
    assert run(case).verdict == "fail"


@pytest.mark.parametrize("measured", ["start", "end"])
def test_a_peak_that_shortens_a_crack_s_life_at_a_node_of_middling_range(write, measured):
    stresses = [(20, 0), (19.5, 0), (19, 0), (17, 23.5), (1, 32), (10, 5)]
    case = pulled_along_x(write, stresses, **CRACK)
    case["analysis"] = case["analysis"] | {"measured": measured}
    future = {"values": [0, 50, 0], "duration": "1 day", "loads": {"L2": [10, 10, 10]}}
    case["service"] = {"future": future}
    nodes = agrees_with_every_node(case, count=6)
    assert nodes.nodes[nodes.years.argmin()] == 3


def test_the_fewest_years_at_a_node_that_leads_in_neither_past_nor_future(write):
    stresses = [(20, 0), (0, 20), (19.5, 14), (3.5, 3), (1, 19), (19.6, 1), (19.4, 1)]
    analysis = {"mean_stress": "none", "curve": {"type": "power", "slope": 3, "range": 100}}
    analysis["curve"]["cycles"] = 1e6
    case = pulled_along_x(write, stresses, analysis=analysis)
    case["history"]["duration"] = "5 min"
    future = {"values": [0, 0, 0], "duration": "1 h", "loads": {"L2": [0, 5, 0]}}
    case["service"] = {"age": "9 years", "future": future}
    nodes = agrees_with_every_node(case, count=7)
    assert nodes.nodes[nodes.years.argmin()] == 2


def test_a_small_cycle_at_a_mean_that_breaks_a_node(write):
    """Among so many that they are condensed, and in the future only."""
    case = pulled_along_x(write, [(20, 0), (18, 0), (1, 10), (5, 1)], analysis={"curve": POWER})
    random = np.random.default_rng(0)
    pressures = [*random.uniform(0, 50, 1500).tolist(), 20, 21, 20, 21, 20]
    pulls = [*random.uniform(0, 1, 1500).tolist(), 43, 43, 43, 43, 0]
    future = {"values": pressures, "duration": "1 year", "loads": {"L2": pulls}}
    case["service"] = {"future": future}
    assert [each.verdict for each in every_node(case, 4)] == ["pass", "pass", "fail", "pass"]
    assert run(case).verdict == "fail"


def test_a_gate_that_hides_another_node_s_damage_is_told(write):
    """30 bar are 60 MPa at the first node, which loses its many cycles of 50 MPa."""
    analysis = {"mean_stress": "none", "curve": POWER}
    case = pulled_along_x(write, [(20, 10), (22, 0), (1, 0.1)], analysis=analysis)
    case["history"]["values"] = [0, 50, *[0] * 2000]
    case["loads"][0]["values"] = [0, 0, *[0, 5] * 1000]
    assert run(case).details["node"] == 1
    found = run(case | {"filter": {"gate": 30}})
    assert found.details["node"] == 2
    assert [each.message[:9] for each in found.warnings if each.code == "filter-damage"] == [
        "At node 1"
    ]
