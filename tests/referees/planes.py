"""Findley's parameter, by trying every plane of a grid."""

import itertools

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


def largest_parameter(tensors, alpha):
    """On planes 1.5° apart. A plane's widest shear range is the longest chord of its shear path."""
    theta, phi = np.radians(np.mgrid[0:90.1:1.5, 0:360:1.5]).reshape(2, -1)
    n = np.column_stack((np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)))
    traction = np.einsum("tij,pj->pti", tensors[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]], n)
    normal = np.einsum("pti,pi->pt", traction, n)
    shear = traction - normal[..., None] * n[:, None]
    chord = np.linalg.norm(shear[:, :, None] - shear[:, None], axis=-1).max(axis=(1, 2))
    return (chord / 2 + alpha * normal.max(axis=1)).max()


def cycles_on_plane(shear, normal):
    """(Δτ, σn, count). σn is the most from a cycle's first reversal until that is reached again."""
    turns = [0]
    for i in range(1, len(shear)):
        if shear[i] == shear[turns[-1]]:
            continue
        last = shear[turns[-1]]
        if len(turns) > 1 and (last > shear[turns[-2]]) == (shear[i] > last):
            turns.pop()
        turns.append(i)
    stack, cycles = [], []
    for turn in turns:
        stack.append(turn)
        while len(stack) > 3:
            a, b, c, d = (shear[i] for i in stack[-4:])
            if abs(c - b) > min(abs(b - a), abs(d - c)):
                break
            first = stack[-3]
            end = next(i for i in turns if i > first and (shear[i] - b) * (b - c) >= 0)
            cycles.append((abs(c - b), max(normal[first : end + 1]), 1.0))
            del stack[-3:-1]
    halves = itertools.pairwise(stack)
    return cycles + [(abs(shear[i] - shear[j]), max(normal), 0.5) for i, j in halves]
