"""The search for a critical plane: a coarse grid, climbs from its best hills, and a swarm.

A frame is three rows: a plane's normal, a shear direction in it, and their cross product.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from math import radians

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.stress.tensors import resolving

COARSE = 15.0  # degrees
FINE = 0.02
HILLS = 8
ROUNDS, TRIALS = 10, 16
PROMISING = 0.1  # of the grid
Objective = Callable[[Floats], float]


@dataclass(frozen=True)
class Found:
    """`promising` holds the best of the grid, where a like objective has its hills too."""

    frame: Floats
    value: float
    promising: Floats


def frames_at(inclination: Floats, azimuth: Floats, turn: Floats) -> Floats:
    """From the normal's angles from z and about z, and the shear direction's turn in the plane."""
    inclination, azimuth, turn = np.broadcast_arrays(inclination, azimuth, turn)
    sine, cosine = np.sin(inclination), np.cos(inclination)
    normal = np.stack((sine * np.cos(azimuth), sine * np.sin(azimuth), cosine), axis=-1)
    level = np.stack((-np.sin(azimuth), np.cos(azimuth), 0 * azimuth), axis=-1)
    shear = np.cos(turn)[..., None] * level + np.sin(turn)[..., None] * np.cross(normal, level)
    return np.stack((normal, shear, np.cross(normal, shear)), axis=-2)


@cache
def all_frames(spacing: float = COARSE) -> Floats:
    """Planes spread evenly over a hemisphere, each with directions over half a turn."""
    rings, turns = [], np.radians(np.arange(0, 180, spacing))
    for inclination in np.arange(0, 90.1, spacing):
        around = 180 if inclination == 90 else 360
        count = max(1, round(around * np.sin(radians(inclination)) / spacing))
        azimuths = np.radians(np.arange(count) * around / count)[:, None]
        rings.append(frames_at(np.radians(inclination), azimuths, turns).reshape(-1, 3, 3))
    return np.concatenate(rings)


def mohr_frames(tensor: Floats) -> Floats:
    """The planes of a tensor's largest Mohr circle, where a proportional load's worst one lies."""
    lowest, _, highest = np.linalg.eigh(tensor)[1].T
    start = np.array([highest, lowest, np.cross(highest, lowest)])
    return np.array([turned(start, 2, radians(angle)) for angle in range(0, 91, 10)])


def turned(frame: Floats, axis: int, angle: float) -> Floats:
    one, other = (axis + 1) % 3, (axis + 2) % 3
    result = frame.copy()
    result[one] = np.cos(angle) * frame[one] + np.sin(angle) * frame[other]
    result[other] = np.cos(angle) * frame[other] - np.sin(angle) * frame[one]
    return result


def search(
    objective: Objective,
    frames: Floats,
    axes: Sequence[int],
    hints: Sequence[Floats] = (),
    swarm: int = 0,
) -> Found:
    """The best frame and its value. `axes` are those of a frame about which it may turn.

    An objective with steps in it needs a `swarm` of some size, besides the climbs.
    """
    values = np.array([objective(frame) for frame in frames])
    promising = frames[np.argsort(-values)[: max(HILLS, round(PROMISING * len(frames)))]]
    starts = [*hints, *frames[apart(frames, values, HILLS, 1.3 * COARSE)]] or [frames[0]]
    rough = [climb(objective, frame, axes, COARSE / 2, 1.5) for frame in starts]
    if swarm and values.any():
        frames = np.concatenate((frames, [frame for frame, _ in rough]))
        rough += swarm_about(
            objective, frames, np.append(values, [value for _, value in rough]), swarm
        )
    rough.sort(key=lambda found: -found[1])
    polished = (climb(objective, frame, axes, 1.5, FINE) for frame, _ in rough[:3])
    return Found(*max(polished, key=lambda found: found[1]), promising)


def refine(objective: Objective, frame: Floats, axes: Sequence[int]) -> tuple[Floats, float]:
    """From the best frame of a like objective."""
    return climb(objective, frame, axes, 1.5, 0.1)


def swarm_about(
    objective: Objective, frames: Floats, values: Floats, size: int, wanted: int = 3
) -> list[tuple[Floats, float]]:
    """Scatters trials around the best frames, ever closer. Returns the best few."""
    random = np.random.default_rng(0)
    for reach in np.geomspace(COARSE / 3, 0.3, ROUNDS):
        best = apart(frames, values, size, reach)
        trials = np.repeat(frames[best], TRIALS, axis=0)
        spin = np.cross(random.normal(0, radians(reach) / 3, (len(trials), 1, 3)), np.eye(3))
        trials = np.linalg.solve(np.eye(3) - spin, np.eye(3) + spin) @ trials  # Cayley's rotation
        frames = np.concatenate((frames[best], trials))
        values = np.append(values[best], [objective(frame) for frame in trials])
        size = max(min(size, 3), round(0.85 * size))
    return [(frames[index], values[index]) for index in apart(frames, values, wanted, 1)]


def apart(frames: Floats, values: Floats, most: int, degrees: float) -> list[int]:
    """The best frames that are not neighbours."""
    chosen: list[int] = []
    near, order = np.cos(radians(degrees)), np.argsort(-values, kind="stable")
    for index in order[values[order] != 0].tolist():
        alike = np.abs(np.einsum("kij,ij->ki", frames[chosen, :2], frames[index, :2])) > near
        if not alike.all(axis=1).any():
            chosen.append(index)
        if len(chosen) == most:
            break
    return chosen


def climb(
    objective: Objective, frame: Floats, axes: Sequence[int], step: float, finest: float
) -> tuple[Floats, float]:
    best = objective(frame)
    while step >= finest:
        before = best
        for axis in axes:
            for angle in (step, -step):
                trial = turned(frame, axis, radians(angle))
                if (value := objective(trial)) > best + 1e-12 * abs(best):
                    frame, best = trial, value
                    break
        if not best > before + 1e-6 * abs(before):
            step /= 2
    return frame, best


def parameter_map(tensors: Floats, alpha: float) -> Floats:
    """Δτ/2 + α σn on planes 5 degrees apart: inclination down the rows, azimuth along them."""
    azimuths, turns = np.radians(np.arange(0, 361, 5))[:, None], np.radians(np.arange(0, 180, 10))
    rows = []
    for inclination in np.radians(np.arange(0, 91, 5)):
        frames = frames_at(inclination, azimuths, turns)
        shear = resolving(frames[..., 0, :], frames[..., 1, :]) @ tensors.T
        normal = resolving(frames[:, 0, 0], frames[:, 0, 0]) @ tensors.T
        rows.append(np.ptp(shear, axis=2).max(axis=1) / 2 + alpha * normal.max(axis=1))
    return np.array(rows)
