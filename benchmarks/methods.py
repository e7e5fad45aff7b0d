"""The other methods, against stress-life and against plain ways of doing the same."""

import time
from functools import partial

import numpy as np

from benchmarks.data import noise, smooth
from benchmarks.measure import Ratio, costs, faster, heavier, longer, timed
from fatigue_cli import run
from fatigue_cli.methods.findley.plane_cycles import plane_cycles
from tests.referees.crack import grow_cycle_by_cycle
from tests.referees.planes import grid_of_frames

TORSION_RATIO, SLOPE, LIMIT = 1.5, 8, 200


def all_methods(data):
    for measure in (asme, strain_life, crack, findley):
        yield from measure(data)


def asme(data):
    case = data.case("asme", analysis={"method": "asme-elastic", "steel": "carbon"})
    log, small = data.log(data.rows), data.log(data.rows // 10)
    base, ours, tenth = costs(data.run(log), data.run(log, case=case), data.run(small, case=case))
    yield longer(
        f"`asme-elastic`, {data.rows:,} rows; `stress-life`", ours.seconds, base.seconds, 1.5
    )
    yield heavier("The same; a tenth of the rows", ours, tenth, 1.5)


def strain_life(data):
    size, path = data.rows // 10, data.folder / "reversals.csv"
    reversals = 40 + 10 * np.abs(noise(size)) * (-1.0) ** np.arange(size)
    np.savetxt(path, reversals, "%.4f", header="pressure (bar)", comments="")
    case = data.case("strain", analysis={"method": "strain-life"}, notch={"kt": 2.5})
    base, ours = costs(data.run(path), data.run(path, case=case))
    yield longer(
        f"`strain-life`, {size:,} reversals; `stress-life`", ours.seconds, base.seconds, 10
    )


def crack(data):
    def life(stress):
        law = {"type": "paris", "coefficient": 1.648e-11, "exponent": 3}
        case = {
            "geometry": {"shape": "plate", "thickness": 12},
            "history": {"quantity": "stress", "unit": "MPa", "values": [0, stress, 0]},
            "analysis": {"method": "crack-growth", "depth": 1.5, "half_length": 6, "law": law},
        }
        return run(case).repeats_to_failure

    # Under Paris's law life goes as the cube of the stress, which carries the plain count to 1e9.
    high, low = 160, 160 / 1e4 ** (1 / 3)
    counted, _, _ = grow_cycle_by_cycle(1.5, 6, 12, [high], lambda k: 1.648e-11 * k**3)
    times = timed(partial(life, low), partial(life, high), turns=11)
    yield longer("A crack's life of 1e9 cycles; of 1e5", *times, 1.5)
    work = "That life; counted cycle by cycle"
    yield Ratio(work, life(low), 1e4 * counted, "cycles", "× the life", most=1.01)


def findley(data):
    steps, path = data.rows // 100, data.folder / "tensors.csv"
    names = ("xx", "yy", "zz", "xy", "yz", "xz")
    sizes = (60, 35, 10, 40, 8, 12)
    tensors = np.array([size * smooth(steps, seed) for seed, size in enumerate(sizes)]).round(3)
    np.savetxt(path, tensors.T, "%.3f", ",", header=",".join(names), comments="")
    curve = {"type": "power", "slope": SLOPE, "amplitude": LIMIT, "cycles": 1e7}
    case = {
        "history": {"quantity": "stress", "unit": "MPa", "columns": {n: n for n in names}},
        "analysis": {"method": "findley", "torsion_ratio": TORSION_RATIO, "curve": curve},
    }
    start = time.perf_counter()
    ours = run(case, path).damage
    middle = time.perf_counter()
    grid = max(_damage_on(shear @ tensors, normal @ tensors) for shear, normal in grid_of_frames(5))
    times = time.perf_counter() - middle, middle - start
    yield faster(f"`findley`, {steps:,} steps; a 5° grid with our counter", *times, 10)
    yield Ratio("The same", ours, grid, "", "× the damage", least=0.995)


def _damage_on(shear, normal):
    root = np.sqrt(TORSION_RATIO - 1)
    cycles = plane_cycles(shear, normal, np.ones(len(shear)), "half")
    swing = np.abs(shear[cycles.first] - shear[cycles.second])
    parameter = np.maximum(swing / 2 + (1 - TORSION_RATIO / 2) / root * cycles.peak, 0)
    return cycles.count @ (2 * root * parameter / LIMIT) ** SLOPE / 1e7
