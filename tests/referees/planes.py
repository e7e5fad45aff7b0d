"""Findley's parameter, by trying every plane of a grid."""

import numpy as np


def grid_of_frames(degrees):
    """Weights on xx, yy, zz, xy, yz, xz that give a shear stress and its plane's normal stress."""
    for theta in np.radians(np.arange(0, 90.1, degrees)):
        for phi in np.radians(np.arange(0, 360, degrees)):
            n = np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])
            level = np.array([-np.sin(phi), np.cos(phi), 0])
            steep = np.cross(n, level)
            for psi in np.radians(np.arange(0, 180, degrees)):
                yield _weights(n, np.cos(psi) * level + np.sin(psi) * steep), _weights(n, n)


def _weights(n, m):
    return np.array([*(n * m), *(n[i] * m[j] + n[j] * m[i] for i, j in ((0, 1), (1, 2), (0, 2)))])


def largest_parameter(tensors, alpha, degrees):
    shear, normal = (
        np.array(rows) @ tensors.T for rows in zip(*grid_of_frames(degrees), strict=True)
    )
    return (np.ptp(shear, axis=1) / 2 + alpha * normal.max(axis=1)).max()
