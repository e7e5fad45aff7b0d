"""A head, whose stress comes from finite elements, against a cylinder's formula."""

from benchmarks.measure import FATIGUE, costs, longer

SIZE = {"inner_diameter": 1000, "thickness": 10}
DISHED = {"shape": "torispherical-head", **SIZE, "crown_radius": 1020, "knuckle_radius": 102}
GEOMETRIES = {
    "A dished head": DISHED,
    "A nozzle in it": DISHED | {"nozzle": {"outer_diameter": 168, "thickness": 11}},
}
# With three samples there is no reading to hide the model's cost, imports included.
HISTORY = {"quantity": "pressure", "unit": "bar", "values": [0, 10, 0]}


def against_cylinder(data):
    shapes = [{"shape": "cylinder", **SIZE}, *GEOMETRIES.values()]
    cases = [data.case(f"shape-{n}", geometry=g, history=HISTORY) for n, g in enumerate(shapes)]
    plain, *found = costs(*([FATIGUE, "run", case, "--out", data.folder / "out"] for case in cases))
    for work, cost in zip(GEOMETRIES, found, strict=True):
        yield longer(f"{work}, three samples; a cylinder", cost.seconds, plain.seconds, 3)
