"""`fatigue batch` against a shell loop, and against itself."""

import shlex

from benchmarks.data import pressure
from benchmarks.measure import FATIGUE, costs, faster, heavier, longer

LOOPED = 20


def write_cases(data, count):
    """Small cases, each with a history file of its own."""
    for index in range(count):
        history = {"quantity": "pressure", "file": f"{index}.csv", "duration": "1 day"}
        path = data.case(f"fleet-{count}/{index}", history=history)
        rows = "\n".join(map(str, pressure(200, index).tolist()))
        path.with_suffix(".csv").write_text(f"pressure (bar)\n{rows}\n")
    return data.folder / f"fleet-{count}"


def against_loop(data):
    count, out = data.rows // 20_000, data.folder / "batch"
    few, usual, many = (write_cases(data, size) for size in (LOOPED, count, 10 * count))
    command, cases, results = (shlex.quote(str(path)) for path in (FATIGUE, few, out / "loop"))
    loop, batch, large = costs(
        ["sh", "-c", f'for case in {cases}/*.yaml; do {command} run "$case" --out {results}; done'],
        [FATIGUE, "batch", usual, "--out", out],
        [FATIGUE, "batch", many, "--out", out],
        turns=3,
    )
    work = f"`batch`, each of {count} small cases; a shell loop"
    yield faster(work, loop.seconds / LOOPED, batch.seconds / count, 25)
    yield longer(f"{10 * count:,} cases; {count}", large.seconds, batch.seconds, 10)
    yield heavier("The same", large, batch, 10)
