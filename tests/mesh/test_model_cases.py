"""`shape: model` as a user meets it: its keys, its files, its note, and the studies."""

import hashlib
import shutil
from pathlib import Path

import meshio
import numpy as np
import pytest

from fatigue_cli import FatigueError, run
from fatigue_cli.mesh.files import opening
from tests.mesh.models import CROSS_BORE, CYLINDER, FILES, ORDER, read, table, vtu
from tests.support import ANALYSES, codes, rows_of

SLOPE_3 = {
    "mean_stress": "none",
    "curve": {"type": "power", "slope": 3, "range": 100, "cycles": 1e6},
}
WELD = {"curve": {"type": "dnv-c203", "class": "F"}}
BORE = read(CROSS_BORE)


def case(path=CROSS_BORE, analysis=SLOPE_3, **keys):
    geometry = {"shape": "model", "file": str(path), "step": 1, "pressure": "1 MPa"}
    geometry |= {"stress_unit": "MPa", "length_unit": "mm", **keys}
    return {
        "material": {"base": "api-5l-b"},
        "geometry": {key: value for key, value in geometry.items() if value is not None},
        "history": {
            "quantity": "pressure",
            "unit": "bar",
            "values": [0, 100, 0],
            "duration": "1 day",
        },
        "analysis": analysis,
    }


def tresca(tensors):
    return np.ptp(np.linalg.eigvalsh(tensors[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]), axis=1)


def test_the_files_and_the_note_of_a_run(fatigue, write):
    done = fatigue("run", write("bore.yaml", case()), "--html", "--xlsx", "--json", "--out", "out")
    damages = (10 * tresca(BORE.steps[1].tensors) / 100) ** 3 / 1e6
    worst = damages.argmax()
    assert done.json["details"]["node"] == BORE.mesh.numbers[worst]
    assert done.json["details"]["position"] == [100, 0, 15]
    assert done.json["damage"] == pytest.approx(damages.max())
    assert done.json["warnings"] == []
    digest = hashlib.sha256(CROSS_BORE.read_bytes()).hexdigest()
    assert done.json["provenance"]["files"] == [{"path": str(CROSS_BORE), "sha256": digest}]
    rows = rows_of("out/nodes.csv")
    assert [float(row["damage"]) for row in rows] == pytest.approx(sorted(damages)[::-1])
    assert (int(rows[0]["node"]), rows[0]["assessed"]) == (BORE.mesh.numbers[worst], "1")
    grid = meshio.read("out/damage.vtu")
    assert np.array_equal(grid.cells_dict["hexahedron20"], BORE.mesh.cells[0].nodes)
    assert grid.point_data["damage"] == pytest.approx(damages)
    assert grid.point_data["years"] == pytest.approx((1 - damages) / damages / 365.25)
    page = Path("out/report.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("Damage over the model", ">node 65<", digest))
    assert run(done.json["provenance"]["case"]).damage == done.json["damage"]


def test_the_same_model_in_other_units_and_files(write):
    tensors, mesh = BORE.steps[1].tensors, BORE.mesh
    expected = run(case())
    in_metres = type(mesh)(mesh.numbers, mesh.positions / 1000, mesh.cells)
    vtu("si.vtu", in_metres, {"node_id": mesh.numbers, "Stress": tensors * 2e5}, ORDER)
    si = {"stress_unit": "Pa", "length_unit": "m", "pressure": "2 bar"}
    found = run(case("si.vtu", **si))
    assert found.damage == pytest.approx(expected.damage)
    assert found.details["position"] == pytest.approx(expected.details["position"])
    assert run(case("si.vtu", **si, through=[1, 5])).details["wall"] == pytest.approx(
        run(case(through=[1, 5])).details["wall"]
    )
    write("bare.txt", table("", np.c_[mesh.numbers, tensors], " "))
    found = run(case("bare.txt", components=list(ORDER)))
    assert (found.details["node"], found.damage) == (65, pytest.approx(expected.damage))


def test_a_table_of_a_shell_has_both_faces_assessed(fatigue, write):
    rows = [(1, 0, 0, 5, 1, 0), (2, 9, 0, 2, 1, 0), (1, 0, 0, 3, 1, 0), (2, 9, 0, -7, 0, 0)]
    write("shell.csv", table("node,x,y,s11,s22,s12", rows))
    assert run(case("shell.csv", node=2)).max_range == pytest.approx(70)
    done = fatigue("run", write("shell.yaml", case("shell.csv")), "--html", "--out", "out")
    assert [(row["node"], row["max_range"]) for row in rows_of("out/nodes.csv")] == [
        ("2", "70"),
        ("1", "50"),
    ]
    assert "the worst of 2 nodes" in done.out


@pytest.mark.parametrize(
    "exclude", [[{"z": [-1, "3 cm"]}], [[[0, 0, 30], [200, 200, 0]]], {"z": [0, 30]}]
)
def test_what_is_excluded_is_not_searched(exclude):
    sizes = np.where(BORE.mesh.positions[:, 2] > 30, tresca(BORE.steps[1].tensors), 0)
    found = run(case(exclude=exclude))
    assert found.max_range == pytest.approx(10 * sizes.max())
    assert run(found.provenance["case"]).damage == found.damage
    assert run(case(exclude=[65])).details["node"] != 65


def pulled(base, **keys):
    load = {"name": "Pull", "values": [0, 3000, -3000], "unit": "kN", "step": 2, "size": 1, **keys}
    return base | {"loads": [{key: value for key, value in load.items() if value is not None}]}


def test_a_second_load_moves_the_worst_node_and_adds_as_a_tensor_would():
    found = run(pulled(case(step=None), size="1000 N"))
    row = BORE.mesh.find(np.array([found.details["node"]]))[0]
    assert BORE.mesh.positions[row, 2] == 0  # beside the hole, and no longer above it
    one, two = (dict(zip(ORDER, BORE.steps[n].tensors[row].tolist(), strict=True)) for n in (1, 2))
    typed = pulled(case(), step=None, size=None, stress=two)
    typed["geometry"] = {"shape": "factor", "stress_per_pressure": one}
    assert found.damage == pytest.approx(run(typed).damage)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"step": None}, "loads.0.step: is missing"),
        ({"size": None}, "loads.0.size: is missing"),
        ({"size": 0}, "loads.0.size: is 0"),
        ({"size": "1 mm"}, "loads.0.size: is in mm"),
        ({"step": 7}, "loads.0.step: the model has no step 7"),
        ({"stress": {"xx": 1}}, "loads.0.stress: does not apply to a model"),
    ],
)
def test_a_faulty_load_gives_its_cause(keys, cause):
    with pytest.raises(FatigueError, match=cause):
        run(pulled(case(), **keys))


def test_a_line_is_a_wall_with_its_bending():
    """At the cylinder's bore, Lamé's hoop stress has 2 of membrane and 0.48391 of bending."""
    structural = ANALYSES["asme-structural"] | {"equivalent_stress": "principal"}
    line = run(case(CYLINDER, structural, through=[1, 242]))
    plate = case(analysis=structural | {"bending_ratio": 0.48391 / 2})
    plate["geometry"] = {"shape": "factor", "stress_per_pressure": 2, "thickness": 50}
    assert line.details["bending_ratio"] == pytest.approx(0.48391 / 2, rel=0.01)
    assert line.damage == pytest.approx(run(plate).damage, rel=0.015)
    assert codes(line) == []
    assert codes(run(case(CYLINDER, WELD, thickness=50))) == ["weld-counted-twice"]
    assert codes(run(case(CYLINDER, WELD, through=[1, 2]))) == ["outside-validity"]
    burst = run(case(CYLINDER, through=[1, 242], pressure="0.5 bar"))
    assert (burst.verdict, codes(burst)[0]) == ("fail", "static-failure")


@pytest.mark.parametrize("method", ANALYSES)
def test_every_method_takes_a_line_s_wall(method):
    found = run(case(CYLINDER, ANALYSES[method], through=[1, 242]) | {"notch": {"misalignment": 1}})
    assert (found.verdict, found.details["wall"]) == ("pass", 50)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"stress_unit": None}, "geometry.stress_unit: is missing.*states no units"),
        ({"pressure": None}, "geometry.pressure: is missing"),
        ({"stress_unit": "mm"}, "geometry.stress_unit"),
        ({"file": "absent.frd"}, "absent.frd: cannot be opened"),
        ({"step": None}, "geometry.step: is missing.*Steps with stresses: 1, 2"),
        ({"step": 3}, "geometry.step: the model has no step 3"),
        ({"step": 2, "file": str(FILES / "kinds.frd")}, "step 2 has no stresses"),
        ({"node": 9999}, "geometry.node: the model has no node 9999"),
        ({"exclude": [9999]}, "geometry.exclude.0: the model has no node"),
        ({"exclude": [{"x": [500, 600]}]}, "holds no node.*x 0 to 120"),
        ({"exclude": [{"x": [0, 600]}]}, "leaves no node"),
        ({"exclude": [{"r": [0, 1]}]}, "unknown key"),
        ({"exclude": [[1, 2]]}, "not a box"),
        ({"through": [1, 65]}, "geometry.through: .*leaves the metal"),
        ({"through": [1, 5], "length_unit": None}, "geometry.length_unit: is missing"),
        ({"through": [1, 5], "node": 7}, "geometry.node"),
        ({"file": "pascals.csv"}, "geometry.stress_unit: is MPa, but the file says Pa"),
        ({"file": "pascals.csv", "stress_unit": "Pa", "through": [1, 2]}, "a table has none"),
    ],
)
def test_a_faulty_key_gives_its_cause(write, keys, cause):
    write("pascals.csv", "node,sx (Pa),sy (Pa),sxy (Pa)\n1,1,2,3\n2,1,2,3\n")
    with pytest.raises(FatigueError, match=cause):
        run(case(**keys))


def test_locations_and_studies_read_the_model_once(fatigue, write, monkeypatch):
    shutil.copy(CROSS_BORE, "bore.frd")
    reads, real = [], opening.read_frd
    monkeypatch.setattr(opening, "read_frd", lambda *given: reads.append(1) or real(*given))
    places = [
        {"name": "Anywhere"},
        {"name": "Node", "geometry": {"node": 3}},
        {"name": "Line", "geometry": {"through": [1, 5]}},
    ]
    path = write("vessel.yaml", case("bore.frd") | {"locations": places})
    found = fatigue("run", path, "--json", "--html", "--out", "out").json
    assert [each["details"]["node"] for each in found["locations"]] == [65, 3, 1]
    assert len(rows_of("out/locations/01-Anywhere/nodes.csv")) == len(BORE.mesh.numbers)
    path, target = write("one.yaml", case("bore.frd")), f"damage={8 * found['damage']}"
    solved = fatigue(
        "solve", path, "--for", "history.scale", "--target", target, "--between", 1, 5, "--json"
    )
    assert solved.json["value"] == pytest.approx(2, rel=1e-3)
    assert (
        fatigue("batch", path, "--vary", "geometry.node=65,3", "--jobs", 1, "--out", "b").code == 0
    )
    assert [row["details.node"] for row in rows_of("b/summary.csv")] == ["65", "3"]
    fleet = write("fleet.csv", "name,geometry.file,history.scale\nA,bore.frd,1\nB,bore.frd,2\n")
    assert fatigue("batch", path, "--fleet", fleet, "--jobs", 1, "--out", "f").code == 0
    one, two = sorted(float(row["damage"]) for row in rows_of("f/summary.csv"))
    assert two == pytest.approx(8 * one)
    assert len(reads) == 1


def test_a_run_never_overwrites_its_model(fatigue, write):
    text = write("out/nodes.csv", "node,sx,sy,sxy\n1,1,2,3\n2,1,2,4\n").read_text()
    assert fatigue("run", write("case.yaml", case("out/nodes.csv")), "--out", "out").code == 2
    assert Path("out/nodes.csv").read_text() == text
