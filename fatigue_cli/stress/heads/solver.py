"""The displacements of a body of revolution under a pressure of one, with a modulus of one."""

from typing import Any

import numpy as np
import skfem
from scipy.sparse import bmat

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.stress.heads.mesh import Grid
from fatigue_cli.stress.heads.surface import pressure_forces

R, Z = 0, 1
# The row and column of each of an element's nodes, in scikit-fem's order.
ELEMENT = np.array([(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1), (1, 1)])


def displacements(grid: Grid, poisson: float, has_skirt: bool) -> Grid:
    """The grid, with each node's displacement for its place."""
    places, shell, nozzle = _numbered(grid)
    blocks = [shell] if nozzle is None else [shell, nozzle]
    elements = np.hstack([_elements(block) for block in blocks])
    basis = skfem.Basis(skfem.MeshQuad2(places.T, elements), skfem.ElementQuad2(), intorder=4)

    forces = np.zeros_like(places)
    wetted = shell[:, 0]
    if nozzle is not None:
        wetted = np.concatenate((nozzle[0, :0:-1], shell[0, :0:-1], wetted))
        # The nozzle is closed, so its wall carries the pressure on its bore.
        end = nozzle[:, -1]
        bore, outside = places[end[[0, -1]], R]
        forces[end] += pressure_forces(places[end]) * bore**2 / (outside**2 - bore**2)
    forces[wetted] += pressure_forces(places[wetted])

    held = np.zeros(places.shape, dtype=bool)
    if nozzle is None:
        held[shell[0], R] = True  # on the axis
    if has_skirt:
        held[shell[-1], Z] = True
    else:
        held[shell[-1], R] = held[shell[-1, 0], Z] = True  # the far pole of a sphere

    # scikit-fem numbers the nodes afresh. The unknowns are all of r, and then all of z.
    unknowns = np.empty(places.shape, dtype=int)
    unknowns[elements] = basis.element_dofs[..., None] + [0, basis.N]
    load = np.zeros(places.size)
    load[unknowns] = forces
    moved: Floats = skfem.solve(*skfem.condense(_stiffness(basis, poisson), load, D=unknowns[held]))
    moved = moved[unknowns]
    return Grid(moved[shell], None if nozzle is None else moved[nozzle], grid.parts)


def _stiffness(basis: skfem.Basis, poisson: float) -> Any:
    """∫ (λ tr ε(u) tr ε(v) + 2μ ε(u):ε(v)) r dr dz, by the directions of u and v."""
    lame, shear = poisson / ((1 + poisson) * (1 - 2 * poisson)), 1 / (2 * (1 + poisson))

    def radial(u: Any, v: Any, w: Any) -> Any:
        r = w.x[R]
        swelling = (u.grad[R] + u / r) * (v.grad[R] + v / r)
        stretching = u.grad[R] * v.grad[R] + u * v / r**2
        return (lame * swelling + shear * (2 * stretching + u.grad[Z] * v.grad[Z])) * r

    def axial(u: Any, v: Any, w: Any) -> Any:
        stretching = (lame + 2 * shear) * u.grad[Z] * v.grad[Z]
        return (stretching + shear * u.grad[R] * v.grad[R]) * w.x[R]

    def axial_on_radial(u: Any, v: Any, w: Any) -> Any:
        r = w.x[R]
        return (lame * u.grad[Z] * (v.grad[R] + v / r) + shear * u.grad[R] * v.grad[Z]) * r

    rr, zz, rz = (skfem.BilinearForm(f).assemble(basis) for f in (radial, axial, axial_on_radial))
    return bmat([[rr, rz], [rz.T, zz]], format="csr")


def _numbered(grid: Grid) -> tuple[Floats, Integers, Integers | None]:
    """Every node's place, and the numbers of the shell's nodes and of the nozzle's."""
    places = grid.shell.reshape(-1, 2)
    shell = np.arange(len(places)).reshape(grid.shell.shape[:2])
    if grid.nozzle is None:
        return places, shell, None
    above = grid.nozzle[:, 1:]
    own = len(places) + np.arange(above.size // 2).reshape(above.shape[:2])
    nozzle = np.hstack((shell[: len(own), -1:], own))
    return np.concatenate((places, above.reshape(-1, 2))), shell, nozzle


def _elements(numbers: Integers) -> Integers:
    """A column of nine nodes for each element."""
    rows, columns = (size - 2 for size in numbers.shape)
    return np.array([numbers[i : i + rows : 2, j : j + columns : 2].ravel() for i, j in ELEMENT])
