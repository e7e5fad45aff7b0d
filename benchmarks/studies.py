"""Studies that share a history, each against one run of their case."""

import json

from benchmarks.data import CASE, pressure
from benchmarks.measure import FATIGUE, costs, heavier, longer

SHELL = {"shape": "cylinder", "outer_diameter": 600, "thickness": 10}
UNCERTAIN = (
    "geometry.thickness",
    "geometry.outer_diameter",
    "notch.kf",
    "history.scale",
    "material.ultimate_strength",
)


def on_one_signal(data):
    history, out = (
        CASE["history"] | {"file": str(data.log(data.rows))},
        ("--out", data.folder / "out"),
    )
    shell = {"geometry": SHELL, "history": history, "notch": {"kf": 1.2}}
    case, walls = data.case("shell", **shell), [10 + n / 2 for n in range(20)]
    places = [{"name": f"{wall} mm", "geometry": {"thickness": wall}} for wall in walls[:10]]
    target = ("--target", "damage=1e-4", "--between", 6, 30)
    studies = {
        "`batch --vary` of 20 walls": [
            "batch",
            case,
            "--vary",
            f"geometry.thickness={json.dumps(walls)[1:-1]}",
        ],
        "Ten `locations`": ["run", data.case("places", **shell, locations=places)],
        "`solve` for the wall": ["solve", case, "--for", "geometry.thickness", *target],
        "`uncertainty` on five keys": [
            "run",
            data.case("doubt", **shell, uncertainty=dict.fromkeys(UNCERTAIN, "1 %")),
        ],
    }
    commands = [[FATIGUE, *words, *out * (words[0] != "solve")] for words in studies.values()]
    one, *found = costs([FATIGUE, "run", case, *out], *commands, turns=3)
    for work, cost in zip(studies, found, strict=True):
        yield longer(f"{work}, {data.rows:,} rows; one run", cost.seconds, one.seconds, 2.5)
    yield heavier("The heaviest of them", max(found, key=lambda cost: cost.megabytes), one, 1.5)


def on_one_export(data):
    rows, tags = data.rows // 10, [f"PT-{number}" for number in range(101, 125)]
    wide = data.table("wide", {tag: pressure(rows, seed) for seed, tag in enumerate(tags)})
    long = data.table("long", {"tag": (tags * rows)[:rows], "value": pressure(rows)})
    fleet, out = data.folder / "fleet.csv", ("--out", data.folder / "out")
    fleet.write_text("name,history.column\n" + "".join(f"{tag},{tag}\n" for tag in tags))
    for shape, path in (("columns", wide), ("tags", long)):
        history = {"quantity": "pressure", "unit": "bar", "file": str(path), "column": tags[0]}
        case = data.case("export", history=history)
        one, every = costs(
            [FATIGUE, "run", case, *out], [FATIGUE, "batch", case, "--fleet", fleet, *out], turns=3
        )
        work = f"A fleet of 24 {shape} in one CSV of {rows:,} rows; one run"
        yield longer(work, every.seconds, one.seconds, 4)
