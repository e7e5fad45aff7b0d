"""Stress tensors, each a row of xx, yy, zz, xy, yz, xz."""

import numpy as np

from fatigue_cli.arrays import Floats

_MATRIX = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])
_ROOT = np.sqrt(3)
# A tensor times these is a vector whose length no rotation changes: its von Mises stress for
# DEVIATORIC, and its Frobenius norm for WHOLE.
DEVIATORIC = np.array(
    [
        [1, 0, 0, 0, 0],
        [-0.5, _ROOT / 2, 0, 0, 0],
        [-0.5, -_ROOT / 2, 0, 0, 0],
        [0, 0, _ROOT, 0, 0],
        [0, 0, 0, _ROOT, 0],
        [0, 0, 0, 0, _ROOT],
    ]
)
WHOLE = np.diag(np.sqrt([1, 1, 1, 2, 2, 2]))
UNIAXIAL = np.array([1.0, 0, 0, 0, 0, 0])
BIAXIAL = np.array([1.0, 1, 0, 0, 0, 0])
HYDROSTATIC = np.array([1.0, 1, 1, 0, 0, 0])
COMPRESSIVE = 0.1  # the largest principal stress over Tresca's
# The normal stresses that a case may name. A shell's axes are hoop, axial and radial.
NORMALS = {"xx": 0, "yy": 1, "zz": 2, "hoop": 0, "axial": 1}


def as_matrix(tensors: Floats) -> Floats:
    return tensors[..., _MATRIX]


def length(vectors: Floats) -> Floats:
    squares: Floats = np.einsum("...i,...i->...", vectors, vectors)
    return np.sqrt(squares)


def unit(vector: Floats) -> Floats:
    return vector / (length(vector) or 1.0)


def mises(tensors: Floats) -> Floats:
    return length(tensors @ DEVIATORIC)


def extreme_principals(tensors: Floats) -> tuple[Floats, Floats]:
    """σ1 and σ3."""
    if tensors[..., 4:].any():
        values = np.asarray(np.linalg.eigvalsh(as_matrix(tensors)), dtype=float)
        return values[..., 2], values[..., 0]
    xx, yy, zz, xy = (tensors[..., index] for index in range(4))
    centre, radius = (xx + yy) / 2, np.hypot((xx - yy) / 2, xy)
    return np.maximum(centre + radius, zz), np.minimum(centre - radius, zz)


def equivalent(tensors: Floats, rule: str) -> Floats:
    """The size of each tensor by `tresca`, `mises` or `principal`; or one of its `NORMALS`."""
    if rule in NORMALS:
        return tensors[..., NORMALS[rule]]
    if rule == "mises":
        return mises(tensors)
    highest, lowest = extreme_principals(tensors)
    return highest - lowest if rule == "tresca" else np.maximum(highest, -lowest)


def own_sign(tensors: Floats) -> Floats:
    """Negative only for plain compression, so that a trace of it cannot turn a shear around."""
    highest, lowest = extreme_principals(tensors)
    return np.where(highest < COMPRESSIVE * (highest - lowest), -1.0, 1.0)


def signed_size(tensor: Floats, rule: str) -> float:
    """The equivalent stress of one tensor, negative for plain compression."""
    size = float(equivalent(tensor, rule))
    return size if rule in NORMALS else size * float(own_sign(tensor))


def resolving(normal: Floats, direction: Floats) -> Floats:
    """What to multiply a tensor by for the stress along `direction` on the plane `normal`."""
    first, second = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]
    both = normal[..., first] * direction[..., second] + normal[..., second] * direction[..., first]
    return np.asarray(both * [0.5, 0.5, 0.5, 1, 1, 1])


def projections(tensors: Floats, rule: str) -> Floats:
    """For each tensor, the weights of the components that give its equivalent stress."""
    if rule in NORMALS:
        return np.broadcast_to(np.eye(6)[NORMALS[rule]], tensors.shape)
    if rule == "mises":
        deviators = tensors @ DEVIATORIC
        return np.asarray(deviators / length(deviators).clip(min=1e-300)[:, None] @ DEVIATORIC.T)
    values, axes = np.linalg.eigh(as_matrix(tensors))
    lowest, highest = (resolving(axes[:, :, at], axes[:, :, at]) for at in (0, 2))
    if rule == "tresca":
        return highest - lowest
    return np.where((values[:, 2] >= -values[:, 0])[:, None], highest, -lowest)
