"""Only a whole stress is taken from a VTU or a .frd, and as its own step."""

import re

import meshio
import numpy as np
import pytest

from fatigue_cli import FatigueError
from fatigue_cli.mesh.model import Cells, Mesh
from tests.mesh.models import FILES, ORDER, read, vtu
from tests.mesh.test_files import MESH, NUMBERS, ONE, TWO, same

SHELL = (FILES / "shell-2d.frd").read_text()


def singles(pattern, tensors):
    return {pattern.format(name.upper()): tensors[:, at] for at, name in enumerate(ORDER)}


@pytest.mark.parametrize(
    "arrays",
    [
        {"S_Principal": ONE[:, :4], "E": TWO, "S": ONE, "S_Mises": ONE[:, 0]},  # ccx2paraview's
        {"EPEL": TWO, "design": TWO, "Backstress": TWO, "stress_dev": TWO, "Stress": ONE},
        {"EE": TWO} | singles("S{}", ONE),
        {"S": ONE} | singles("S{}", ONE),
        {name.replace("S", "ST"[name[1] != name[2]]): v for name, v in singles("S{}", ONE).items()},
    ],
    ids=range(5),
)
def test_the_stress_among_other_arrays(arrays):
    (step,) = read(vtu("many.vtu", MESH, arrays, ORDER)).steps.values()
    same(step, ONE)


@pytest.mark.parametrize(
    "arrays",
    [
        {"S_step2_inc1": TWO, "S_step1_inc4": ONE},
        {"Stress 2 (N/mm2)": TWO, "Stress 1 (N/mm2)": ONE},
        {"S_2": TWO} | singles("S{}_1", ONE),
        singles("S{}_2", TWO) | singles("S{}_1", ONE) | singles("S{}_10", 3 * ONE),
    ],
    ids=range(4),
)
def test_an_array_is_the_step_that_it_names(arrays):
    steps = read(vtu("steps.vtu", MESH, arrays, ORDER)).steps
    same(steps[1], ONE)
    same(steps[2], TWO)


def test_a_shell_s_faces_are_one_step_and_a_name_may_state_a_unit():
    arrays = {"S_top_1 [Pa]": ONE, "S_bot_1 [Pa]": -ONE, "S_bot_2 [Pa]": -TWO, "S_top_2 [Pa]": TWO}
    model = read(vtu("faces.vtu", MESH, arrays, ORDER))
    assert model.stated_stress_unit == "Pa"
    same(model.steps[1], np.stack((-ONE, ONE), axis=1).reshape(-1, 6))
    same(model.steps[2], np.stack((-TWO, TWO), axis=1).reshape(-1, 6))


@pytest.mark.parametrize(
    ("arrays", "cause"),
    [
        ({"EPEL": ONE}, "no stress tensor"),
        ({"S_2": TWO, "Stress": ONE}, "'S_2' would be 1"),
        ({"S": ONE, "twin": TWO}, "different arrays that are called 'S'"),
        (singles("S{}", ONE) | {"Stress xx": TWO[:, 0]}, "two different arrays"),
        ({"SXX": ONE[:, 0], "SYY": ONE[:, 1], "SXY": ONE[:, 3]}, "solid elements, but"),
    ],
    ids=range(5),
)
def test_arrays_that_may_be_mistaken(arrays, cause):
    path = vtu("doubt.vtu", MESH, arrays)
    path.write_text(path.read_text().replace('Name="twin"', 'Name="S"'))
    with pytest.raises(FatigueError, match=cause):
        read(path, ORDER)


def test_a_step_that_only_the_cells_hold():
    def written(name, in_cells):
        bricks = MESH.cells[0].nodes
        data = {in_cells: [ONE[bricks[:, 0]]]}
        cells = [("hexahedron20", bricks)]
        meshio.write(name, meshio.Mesh(MESH.positions, cells, {"Stress_pull": TWO}, data))
        return name

    same(read(written("both.vtu", "Cell_Stress_pull"), ORDER).steps[1], TWO)
    with pytest.raises(FatigueError, match="'Stress_pressure' in its cells only"):
        read(written("cells.vtu", "Stress_pressure"), ORDER)


def test_the_pieces_of_a_vtu_are_joined(write):
    bricks, texts = MESH.cells[0], []
    for half in np.array_split(bricks.nodes, 2):
        own, nodes = np.unique(half, return_inverse=True)
        cells = (Cells(bricks.element, nodes.reshape(half.shape)),)
        part, arrays = Mesh(own, MESH.positions[own], cells), {"S": ONE[own], "node": NUMBERS[own]}
        texts.append(vtu("piece.vtu", part, arrays, ORDER).read_text())
    second = re.search(r"<Piece.*</Piece>", texts[1], re.S)[0]
    model = read(write("two.vtu", texts[0].replace("</Piece>", f"</Piece>{second}")))
    assert np.array_equal(model.mesh.cells[0].nodes, bricks.nodes)
    same(model.steps[1], ONE)


def without_displacements(text):
    return text.replace(" -4  DISP", " -4  FORC")


@pytest.mark.parametrize(
    "text",
    [
        SHELL,
        without_displacements(SHELL).replace(
            "1.00000E+01 0.00000E+00\n", "1.00000E+01 1.00000E+00\n"
        ),
        re.sub(
            r"(?m)^( -1.{58}).{24}$", r"\1 0.00000E+00 5.00000E-01", without_displacements(SHELL)
        ),
    ],
    ids=["moves out of its plane", "is not in z = 0", "has shear across it"],
)
def test_a_shell_without_its_bending_is_refused(write, text):
    with pytest.raises(FatigueError, match=r"holds no bending.*OUTPUT=3D"):
        read(write("shell.frd", text))
