"""Further loads, events and noisy heat, each against the pressure alone."""

import numpy as np

from benchmarks.data import noise, pressure, smooth
from benchmarks.measure import costs, heavier, longer, timed
from fatigue_cli import run

DRUM = {
    "material": {"base": "sa-516-70", "temperature": 250},
    "geometry": {"shape": "cylinder", "inner_diameter": 1500, "thickness": 60},
    "history": {"quantity": "pressure", "column": "P"},
}


def further_loads(data):
    def log(rows):
        moment, torque = (np.round(4 * smooth(rows, n) + noise(rows, n + 9), 2) for n in (3, 4))
        columns = {"P (bar)": pressure(rows), "M (kN.m)": moment, "Q (kN.m)": torque}
        return data.table(f"loads-{rows}", columns)

    loads = [
        {"name": "Bending", "column": "M", "stress": {"axial": 1.4}},
        {"name": "Torque", "column": "Q", "stress": {"shear": 0.7}},
    ]
    alone, loaded = data.case("alone", **DRUM), data.case("loaded", **DRUM, loads=loads)
    yield from _against(data, "Two further loads", log, alone, loaded)


def noisy_heat(data):
    def log(rows):
        fluid = np.round(200 + 8 * smooth(rows, 7) + 0.3 * noise(rows, 8), 1)
        return data.table(f"noisy-{rows}", {"P (bar)": pressure(rows), "T (degC)": fluid}, 60)

    case = DRUM | {"analysis": {"method": "asme-elastic"}}
    cold = data.case("cold", **case)
    hot = data.case("hot", **case, thermal={"column": "T", "film_coefficient": 3000})
    yield from _against(data, "`thermal` under `asme-elastic` with no gate", log, cold, hot)


def _against(data, work, log, plain, case):
    rows = data.rows // 10
    usual, long = log(rows), log(4 * rows)
    base, ours, longest = costs(
        data.run(usual, case=plain), data.run(usual, case=case), data.run(long, case=case), turns=3
    )
    yield longer(f"{work}, {rows:,} noisy rows; the pressure alone", ours.seconds, base.seconds, 5)
    yield heavier("Four times the rows; those rows", longest, ours, 1.5)


def many_events(data):
    def assess(count):
        events = [{"name": n, "count": count, "values": [0, 50 + n, 20, 40, 0]} for n in range(20)]
        history = {"quantity": "pressure", "unit": "bar", "events": events}
        return lambda: run(DRUM | {"history": history, "analysis": {"method": "asme-elastic"}})

    yield longer(
        "Events that happen 1e9 times; once", *timed(assess(1e9), assess(1), turns=11), 1.2
    )
