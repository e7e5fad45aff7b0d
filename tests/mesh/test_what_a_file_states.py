"""What a file says of its parts, faces, frame, axes and yielding is never passed over."""

import re
from pathlib import Path

import meshio
import numpy as np
import pytest

from fatigue_cli import FatigueError, run
from tests.mesh.models import CYLINDER, ORDER, abaqus, ansys, read
from tests.mesh.test_listings import INCREMENT, two_loads
from tests.mesh.test_model_cases import case
from tests.support import codes

NUMBERS, ONE = np.array([1, 2]), np.outer([6.0, 1], np.eye(6)[0])
PARTS = """Part Instance Name,Node Label,X,Y,Z,S11,S22,S33,S12,S13,S23
NOZZLE-1,1,0,500,900,6,0,0,0,0,0
NOZZLE-1,2,0,510,900,2,0,0,0,0,0
SKIRT-1,1,600,0,0,9,0,0,0,0,0
"""
POINTS = np.vstack((np.zeros(3), np.eye(3)))
HOT = np.tile(ONE[0], (4, 1))


def test_a_box_leaves_out_the_node_of_one_part_only(write):
    result = run(case(write("parts.csv", PARTS), exclude=[{"z": [0, 20]}]))
    assert (result.max_range, result.details["position"]) == (pytest.approx(60), [0, 500, 900])
    assert run(case("parts.csv", node=1)).max_range == pytest.approx(90)


def test_a_number_that_two_parts_have_is_not_excluded(write):
    def part(name):
        line = f"Field Output reported at nodes for region: {name}\nOutput sorted"
        return abaqus(NUMBERS, ONE).replace("Output sorted", line)

    for path in (write("a.csv", PARTS), write("a.rpt", part("NOZZLE-1.A") + part("SKIRT-1.A"))):
        with pytest.raises(FatigueError, match="'NOZZLE-1' and 'SKIRT-1' each have a node 1"):
            run(case(path, exclude=[1]))
    regions = write("b.rpt", part("NOZZLE-1.A") + part("NOZZLE-1.B"))
    joined = write("b.csv", PARTS.replace("600,0,0", "0,500,900"))
    assert [run(case(path, exclude=[1])).max_range for path in (regions, joined)] == [10, 20]
    with pytest.raises(FatigueError, match="node 1 at two positions"):
        read(write("c.csv", PARTS.replace("Part Instance Name", "Bauteil")))


def shell_listing(words):
    return ansys(NUMBERS, ONE).replace("  THE FOLLOWING", f" SHELL {words}\n  THE FOLLOWING")


def faces(head, *cells):
    return f"node,{head},sx,sy,sxy\n" + "".join(f"1,{cell},6,0,0\n" for cell in cells)


@pytest.mark.parametrize(
    ("text", "warned"),
    [
        (shell_listing("NODAL RESULTS ARE AT TOP FOR MATERIAL 1"), True),
        (shell_listing("NODAL RESULTS ARE AT TOP/BOTTOM FOR MATERIAL 1"), False),
        (abaqus(NUMBERS, ONE).replace("source 1", "source 1 : SNEG, (fraction = -1.0)"), True),
        (faces("Section Point", "SPOS", "Mid"), True),
        (faces("Section Point", 1), True),
        (faces("Section Point", 1, 5), False),
        (faces("Fibre", "Upper"), True),
        (faces("Fibre", "Z1"), True),
        (faces("part,face", "A,top", "A,bottom", "B,top"), True),
        (faces("part,location", "TOP,top head"), False),
        ("node,SX (top),SY (top),SXY (top)\n1,6,0,0\n", True),
        ("# Stresses on the bottom surface\n" + faces("note", "a"), True),
        ("# Stresses on the top and bottom surfaces\n" + faces("note", "a", "b"), False),
        (abaqus(NUMBERS, ONE).replace("1.000\n", "0.1000\n"), True),
        (abaqus(NUMBERS, ONE).replace("1.000\n", "2.2200E-16\n"), False),
        (ansys(NUMBERS, ONE).replace("TIME=    1.0000", "TIME= 0.50000"), True),
    ],
    ids=range(16),
)
def test_one_face_or_an_early_frame_is_warned_of(write, text, warned):
    result = run(case(write("shell.txt", text)))
    assert (result.max_range, "partial-model" in codes(result)) == (pytest.approx(60), warned)


@pytest.mark.parametrize(
    "text",
    [
        shell_listing("RESULTS FOR MIDDLE"),
        "node,SX_mid,SY_mid,SXY_mid\n1,6,0,0\n",
        faces("step,face", "1,top", "1,bottom", "2,middle", "2,middle"),
    ],
    ids=range(3),
)
def test_a_mid_surface_is_refused(write, text):
    with pytest.raises(FatigueError, match="mid-surface only"):
        read(write("shell.txt", text))


def test_four_components_are_of_a_plane_model_or_a_shell(write):
    head = "node,x,y,z,S11,S22,S33,S12\n"
    rows = "".join(f"{n},{x},{y},{z},6,0,0,0\n" for n, (x, y, z) in enumerate(POINTS))
    with pytest.raises(FatigueError, match="not in a plane"):
        read(write("solid.csv", head + rows))
    assert len(read(write("shell.csv", head + rows * 2)).steps[1].nodes) == 8
    flat = rows.replace("0.0,0.0,1.0", "1.0,1.0,0.0")
    assert len(read(write("plane.csv", head + flat)).steps[1].nodes) == 4


def test_the_report_names_the_frame_and_the_part(write, fatigue):
    path = write("a.csv", "Frame," + PARTS.replace("\n", f"\n{INCREMENT},", 3))
    said = " ".join(fatigue("run", write("a.yaml", case(path))).out.split())
    assert "at 'Increment 1: Step Time = 1.000'" in said
    assert "1 of 'SKIRT-1'" in said


def test_steps_in_different_axes_are_not_added(write):
    before, _, after = ansys(NUMBERS, ONE, ONE).rpartition("GLOBAL COORDINATES")
    path = write("axes.lis", f"{before}COORDINATE SYSTEM   1{after}")
    assert run(case(path)).max_range == pytest.approx(60)
    with pytest.raises(FatigueError, match="step 2 is in 'COORDINATE SYSTEM 1', and step 1 in"):
        run(two_loads(path))


def grid(arrays, kind="triangle", in_cells=None, **options):
    cells = [(kind, [[0, 1, 2, 3][: 3 if kind == "triangle" else 4]])]
    meshio.vtu.write("grid.vtu", meshio.Mesh(POINTS, cells, arrays, in_cells), **options)
    return Path("grid.vtu")


@pytest.mark.parametrize(
    "names", [("Stress_upper", "Stress_lower"), ("S_SP1", "S_SP5"), ("StressTop", "StressBottom")]
)
def test_the_faces_of_a_vtu(names):
    both = run(case(grid({names[0]: HOT / 6, names[1]: HOT}), components=ORDER, step=None))
    assert (both.max_range, "partial-model" in codes(both)) == (pytest.approx(60), False)
    assert "partial-model" in codes(run(case(grid({names[0]: HOT}), components=ORDER)))


def test_more_faces_of_a_vtu():
    with pytest.raises(FatigueError, match="mid-surface only"):
        read(grid({"Stress_mid": HOT}), ORDER)
    singles = {
        f"{name}_{face}": size * HOT[:, at]
        for face, size in (("top", 1), ("bot", 2))
        for at, name in enumerate(("SXX", "SYY", "SXY"))
    }
    assert run(case(grid(singles), step=None)).max_range == pytest.approx(120)
    loads = {"Stress_inner": HOT, "Stress_outer": -HOT, "Stress_stop": 2 * HOT}
    steps = read(grid(loads, "tetra"), ORDER).steps.values()
    assert [step.lone_face for step in steps] == [""] * 3


def with_plastic_strain(write, strain):
    text = CYLINDER.read_text()
    count = re.search(r"(?m)^  100CL.*\n", text)[0].replace(" 381", "   1")
    block = f"{count} -4  PE          1    1\n -5  PE          1    1    0    0\n"
    block += f" -1         1{strain:12.5E}\n -3\n"
    return write(f"{strain}.frd", text.removesuffix(" 9999\n") + block + " 9999\n")


PLASTIC = {
    "frd": with_plastic_strain,
    "points": lambda _, strain: grid({"S": HOT, "Equivalent Plastic Strain": np.full(4, strain)}),
    "cells": lambda _, strain: grid({"S": HOT}, in_cells={"PEEQ": [[strain]]}),
    "column": lambda write, strain: write(
        "a.csv", f"node,PEEQ,{','.join(ORDER)}\n1,{strain}{',1' * 6}\n"
    ),
    "table": lambda write, strain: write(
        "a.lis", ansys(NUMBERS, ONE) + f" NODE EPPLX EPPLY EPPLZ\n 1 0.0 {strain} 0.0\n"
    ),
}


@pytest.mark.parametrize("kind", PLASTIC)
def test_a_solution_that_has_yielded_is_not_scaled(write, kind):
    assert run(case(PLASTIC[kind](write, 0.0), components=ORDER, step=None)).max_range > 0
    with pytest.raises(FatigueError, match=r"plastic strain.*elastic material"):
        run(case(PLASTIC[kind](write, 0.0006), components=ORDER, step=None))


def test_calculix_s_smoothed_stress_is_no_load():
    path = grid({"S": HOT, "ZZSTR": 0.9 * HOT}, "tetra")
    names = "".join(f' ComponentName{at}="S{name}"' for at, name in enumerate(ORDER))
    path.write_text(path.read_text().replace('Components="6"', 'Components="6"' + names))
    assert [step.name for step in read(path).steps.values()] == ["S"]


def test_a_vtu_s_strings_are_passed_over_and_lz4_is_named(write):
    text = grid({"S": HOT}).read_text()
    title = '<FieldData><Array type="String" Name="Title" format="ascii">86 0</Array></FieldData>'
    model = read(write("titled.vtu", text.replace("<Piece", title + "<Piece")), ORDER)
    assert model.steps[1].tensors.tolist() == HOT.tolist()
    with pytest.raises(FatigueError, match=r"LZ4.*ZLib"):
        read(write("lz4.vtu", text.replace("vtkZLib", "vtkLZ4")), ORDER)
