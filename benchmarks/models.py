"""A finite-element model under a noisy log: against one point, and against a loop over pyLife."""

import time

import numpy as np
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

from benchmarks.data import CASE, pressure, smooth
from benchmarks.measure import FATIGUE, Ratio, costs, faster, longer

ROWS = 100_000
LOOPED = 50  # nodes that the loop is timed on
MOST_MEGABYTES = 1500
CORNERS = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]


def plate_with_hole(path, across):
    """A binary .frd of bricks around a hole, with Kirsch's stresses under two pulls."""
    shape = (across, across, 4)
    out, around, up = np.indices(shape).reshape(3, -1) / (np.array(shape)[:, None] - 1)
    radius, angle = 20 * 8**out, around * np.pi / 2
    positions = np.column_stack((radius * np.cos(angle), radius * np.sin(angle), 10 * up))
    numbers = np.arange(1, len(radius) + 1).reshape(shape)
    bricks = np.column_stack(
        [numbers[i : across - 1 + i, j : across - 1 + j, k : 3 + k].ravel() for i, j, k in CORNERS]
    )

    def kirsch(towards):
        near, cos, sin = (20 / radius) ** 2, *(f(2 * (angle - towards)) for f in (np.cos, np.sin))
        radial = (1 - near + (1 - 4 * near + 3 * near**2) * cos) / 2
        hoop = (1 + near - (1 + 3 * near**2) * cos) / 2
        shear = -(1 + 2 * near - 3 * near**2) * sin / 2
        tilt = 1 + 0.2 * up  # some bending, so that no two layers are alike
        return (
            np.column_stack((radial, hoop, 0 * up, shear, 0.02 * shear * up, 0 * up))
            * tilt[:, None]
        )

    def rows(values, kind):
        table = np.empty(len(values), [("number", "<i4"), ("values", kind, values.shape[1:])])
        table["number"], table["values"] = numbers.ravel(), values
        return table.tobytes()

    with path.open("wb") as file:
        file.write(f"    1C\n    2C{len(radius):30d}{3:38d}\n".encode() + rows(positions, "<f8"))
        heads = np.column_stack((np.arange(len(bricks)) + 1, np.tile([1, 0, 1], (len(bricks), 1))))
        file.write(f"    3C{len(bricks):30d}{2:38d}\n".encode())
        file.write(np.hstack((heads, bricks)).astype("<i4").tobytes())
        steps = [20 * kirsch(0) + 10 * kirsch(np.pi / 2), 0.3 * kirsch(np.pi / 3)]
        for number, tensors in enumerate(steps, 1):
            lines = [
                f"    1PSTEP{number:50d}",
                f"  100CL{len(radius):29d}{0:22d}{number:5d}{2:12d}",
            ]
            lines += [" -4  STRESS      6    1"]
            lines += [f" -5  S{name}" for name in ("XX", "YY", "ZZ", "XY", "YZ", "ZX")]
            file.write("\n".join(lines).encode() + b"\n" + rows(tensors, "<f4"))
        file.write(b" 9999\n")
    return np.stack(steps, axis=1)


def pylife_loop(units, channels):
    """What a script would do: each node's signed von Mises stress, counted on its own."""
    start = time.process_time()
    for unit in units:
        xx, yy, zz, xy, yz, xz = (channels @ unit).T
        normal = (xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2
        signal = np.sign(xx + yy + zz) * np.sqrt(normal / 2 + 3 * (xy**2 + yz**2 + xz**2))
        loops = FourPointDetector(recorder=LoopValueRecorder()).process(signal).recorder
        np.sum(np.abs(np.subtract(loops.values_from, loops.values_to)) ** 5)
    return (time.process_time() - start) / len(units)


def against_one_point(data):
    levels = {"pressure": pressure(ROWS), "pull": np.round(20 * smooth(ROWS, 7), 2)}
    history = CASE["history"] | {"file": str(data.table("two", levels))}
    history |= {"column": "pressure", "unit": "bar"}
    pull = [{"name": "Pull", "column": "pull", "unit": "kN", "step": 2, "size": 1}]

    def command(name, across=0, **sections):
        if across:
            path = data.folder / f"plate-{across}.frd"
            plate_with_hole(path, across)
            units = {"pressure": "1 MPa", "stress_unit": "MPa", "length_unit": "mm"}
            sections["geometry"] = {"shape": "model", "file": str(path), "step": 1, **units}
        case = data.case(name, history=history, **sections)
        return [FATIGUE, "run", case, "--out", data.folder / "out"]

    point, one, two = costs(command("point"), command("one", 44), command("two", 44, loads=pull))
    units = plate_with_hole(data.folder / "plate-44.frd", 44)
    work = f"A model of {len(units):,} nodes, {ROWS:,} rows"
    yield longer(f"{work}, pressure alone; `shape: factor`", one.seconds, point.seconds, 2)
    yield longer(f"{work}, two loads; `shape: factor`", two.seconds, point.seconds, 10)
    channels = np.column_stack((levels["pressure"] / 10, levels["pull"]))
    looped = pylife_loop(units[:: len(units) // LOOPED], channels) * len(units)
    yield faster(f"{work}, two loads; a loop over pyLife, from {LOOPED} nodes", looped, two.seconds)
    (large,) = costs(command("large", 500), turns=1)
    work = f"A model of 1,000,000 nodes, in {large.seconds:.0f} s; the limit of memory"
    yield Ratio(work, large.megabytes, MOST_MEGABYTES, "MB", "× the memory", most=1)
