"""The other methods, against stress-life and against plain ways of doing the same."""

import time
from functools import partial

import numpy as np

from benchmarks.data import noise, pressure, smooth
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


def noisy_crack(data):
    log, crack = data.log(data.rows // 10), {"method": "crack-growth", "depth": 1, "half_length": 4}
    pipe = {"shape": "cylinder", "outer_diameter": 600, "thickness": 10}
    laws = (
        {"type": "bs7910", "environment": "free-corrosion"},
        {"type": "hydrogen", "hydrogen_pressure": 5},
    )
    cases = [data.case(law["type"], geometry=pipe, analysis=crack | {"law": law}) for law in laws]
    base, *found = costs(data.run(log), *(data.run(log, case=case) for case in cases))
    for law, cost in zip(laws, found, strict=True):
        work = f"A crack under `{law['type']}`, {data.rows // 10:,} noisy rows; `stress-life`"
        yield longer(work, cost.seconds, base.seconds, 5)


def heat(data):
    def log(rows, step=60):
        fluid = np.round(200 + 20 * smooth(rows, 7) + 0.3 * noise(rows, 8), 1)
        columns = {"P (bar)": pressure(rows), "T (degC)": fluid}
        return data.table(f"heat-{rows}-{np.max(step)}", columns, step)

    rows = data.rows // 10
    drum = {
        "material": {"base": "sa-516-70"},
        "geometry": {"shape": "cylinder", "inner_diameter": 1500, "thickness": 60},
        "history": {"quantity": "pressure", "column": "P"},
    }
    cold = data.case("cold", **drum)
    hot = data.case("hot", **drum, thermal={"column": "T", "film_coefficient": 3000})
    even, gapped = log(rows), log(rows, np.where(np.arange(rows) % (rows // 100), 60, 30 * 86_400))
    base, ours, gaps, longest = costs(
        data.run(even, case=cold),
        *(data.run(each, case=hot) for each in (even, gapped, log(4 * rows))),
        turns=3,
    )
    yield longer(f"`thermal`, {rows:,} rows; without it", ours.seconds, base.seconds, 3)
    yield longer("The same with 100 gaps of a month; without them", gaps.seconds, ours.seconds, 1.2)
    yield heavier("Four times the rows; those rows", longest, ours, 1.5)


def noisy_rosette(data):
    def log(name, steps, microstrain):
        phase = np.arange(steps) * np.pi / 100
        swell = 1 + 0.3 * np.sin(phase / 37)
        gauges = {
            gauge: np.round(
                size * swell * np.sin(phase + lag) + microstrain * noise(steps, size), 2
            )
            for gauge, size, lag in (("a", 500, 0), ("b", 300, 0.8), ("c", 150, 2))
        }
        return data.table(name, gauges)

    steps, curve = (
        data.rows // 100,
        {"type": "power", "slope": SLOPE, "amplitude": LIMIT, "cycles": 1e7},
    )
    history = {
        "quantity": "strain",
        "unit": "microstrain",
        "rosette": 45,
        "columns": {g: g for g in "abc"},
    }
    analysis = {"method": "findley", "torsion_ratio": TORSION_RATIO, "curve": curve}
    sections = {"material": {"base": "sa-516-70"}, "geometry": None, "filter": {"gate": 30}}
    case = data.case("rosette", history=history, analysis=analysis, **sections)
    logs = log("clean", steps, 0), log("noisy", steps, 3), log("longer", 10 * steps, 3)
    clean, noisy, tenfold = costs(*(data.run(each, case=case) for each in logs), turns=1)
    work = f"`findley` with a gate, {steps:,} samples of a noisy rosette; without the noise"
    yield longer(work, noisy.seconds, clean.seconds, 3)
    yield longer("Ten times the samples; those samples", tenfold.seconds, noisy.seconds, 15)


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
    yield faster(f"`findley`, {steps:,} steps; a 5° grid with our counter", *times, 30)
    yield Ratio("The same", ours, grid, "", "× the damage", least=0.995)


def _damage_on(shear, normal):
    root = np.sqrt(TORSION_RATIO - 1)
    cycles = plane_cycles(shear, normal, np.ones(len(shear)), "half")
    swing = np.abs(shear[cycles.first] - shear[cycles.second])
    parameter = np.maximum(swing / 2 + (1 - TORSION_RATIO / 2) / root * cycles.peak, 0)
    return cycles.count @ (2 * root * parameter / LIMIT) ** SLOPE / 1e7
