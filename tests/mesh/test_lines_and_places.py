import numpy as np
import pytest

from fatigue_cli import FatigueError
from fatigue_cli.mesh.elements import ELEMENTS
from fatigue_cli.mesh.line import line_between
from fatigue_cli.mesh.model import Cells, Mesh
from fatigue_cli.mesh.places import separate_places
from fatigue_cli.mesh.surface import skin, view_of
from tests.mesh.models import CROSS_BORE, CYLINDER, FILES, read
from tests.support import rotated


def node_at(mesh, *position):
    return int(np.linalg.norm(mesh.positions - position, axis=1).argmin())


@pytest.mark.parametrize(
    ("path", "hoop"),
    [
        (CYLINDER, 1),
        (FILES / "cylinder-fine-binary.frd", 1),
        (FILES / "cylinder-axisymmetric.frd", 2),
    ],
)
def test_a_thick_cylinder_against_lame(path, hoop):
    model = read(path)
    line = line_between(model.mesh, node_at(model.mesh, 100, 0, 0), node_at(model.mesh, 150, 0, 0))
    tensors = model.steps[1].tensors[line.nodes]
    assert (line.length, line.spans_wall) == (50, True)
    assert line.membrane(tensors)[hoop] == pytest.approx(2, rel=0.005)
    assert line.bending(tensors)[hoop] == pytest.approx(0.48391, rel=0.007)
    assert line.bending(tensors)[0] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("kind", [kind for kind, element in ELEMENTS.items() if element.terms])
def test_each_element_integrates_its_own_polynomial(kind):
    """Along an edge, σ = 1 + 2s (+ 3s² with midside nodes), whose integrals are known."""
    element = ELEMENTS[kind]
    flat = np.pad(element.nodes, ((0, 0), (0, 3 - element.dimensions)))
    mesh = Mesh(
        np.arange(element.size), 7 * flat + 100, (Cells(element, np.arange(element.size)[None]),)
    )
    quadratic = element.size > element.corner_count
    stress = 1 + 2 * flat[:, 0] + 3 * quadratic * flat[:, 0] ** 2 + 5 * flat[:, 1]
    line = line_between(mesh, 0, 1)
    tensors = np.outer(stress, np.ones(6))[line.nodes]
    assert line.membrane(tensors) == pytest.approx(2 + quadratic)
    assert line.bending(tensors) == pytest.approx(
        -(1 + 1.5 * quadratic) * np.array([0, 1, 1, 0, 1, 0])
    )


def test_a_line_does_not_depend_on_the_model_s_axes():
    model = read(CYLINDER)
    mesh, found = model.mesh, []
    for end in (mesh.positions[:, 2] == 0, mesh.positions[:, 2] == 20):
        for angle in (0, np.pi / 4):
            ends = [
                node_at(mesh, r * np.cos(angle), r * np.sin(angle), mesh.positions[end][0, 2])
                for r in (100, 150)
            ]
            line = line_between(mesh, *ends)
            bending = rotated(line.bending(model.steps[1].tensors[line.nodes])[None], 1)[0]
            found.append(np.linalg.eigvalsh(bending[[[0, 3, 5], [3, 1, 4], [5, 4, 2]]]))
    assert np.ptp(found, axis=0).max() < 1e-3


def test_a_line_must_stay_in_the_metal_and_should_cross_it():
    mesh = read(CYLINDER).mesh
    bore = node_at(mesh, 100, 0, 0)
    with pytest.raises(FatigueError, match="leaves the metal"):
        line_between(mesh, bore, node_at(mesh, 0, 100, 0))
    with pytest.raises(FatigueError, match="no length"):
        line_between(mesh, bore, bore)
    assert not line_between(mesh, bore, node_at(mesh, 125, 0, 0)).spans_wall


def test_places_are_peaks_and_not_their_neighbours():
    mesh = read(CYLINDER).mesh
    peaks = [node_at(mesh, 100, 0, 0), node_at(mesh, 0, 150, 0)]
    away = [np.linalg.norm(mesh.positions - mesh.positions[peak], axis=1) for peak in peaks]
    values = np.exp(-away[0] / 20) + 0.2 * np.exp(-away[1] / 20)
    assert separate_places(mesh, values, peaks[0]) == peaks
    assert separate_places(Mesh(mesh.numbers, mesh.positions), values**9, peaks[0])[0] == peaks[0]
    ring = 1 + 0.01 * np.random.default_rng(0).random(len(values))
    assert len(separate_places(mesh, ring, int(ring.argmax()))) == 1


def test_the_skin_has_the_area_of_the_solid_and_shows_its_bore():
    mesh = read(CYLINDER).mesh
    a, b, c = mesh.positions[skin(mesh)].transpose(1, 0, 2)
    length = np.ptp(mesh.positions[:, 2])
    area = np.pi / 2 * (150**2 - 100**2) + length * (np.pi / 2 * 250 + 100)
    assert np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2 == pytest.approx(
        area, rel=0.002
    )
    mesh = read(CROSS_BORE).mesh
    inside = node_at(mesh, 71, 71, 80)
    eye = view_of(mesh.positions, skin(mesh), inside)[2]
    assert eye[:2] @ mesh.positions[inside, :2] < 0
