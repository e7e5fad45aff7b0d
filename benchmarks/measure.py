"""Times things in turns, so that a busy machine slows both sides of a ratio alike."""

import json
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

FATIGUE = str(Path(sys.executable).with_name("fatigue"))
# A child inherits its parent's peak memory, so each command is started from a small process.
LAUNCHER = """
import json, resource, subprocess, sys, time
start = time.perf_counter()
done = subprocess.run(sys.argv[1:], capture_output=True, text=True)
seconds = time.perf_counter() - start
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
peak /= 2**20 if sys.platform == "darwin" else 2**10
print(json.dumps([seconds, peak, done.stdout, done.returncode, done.stderr]))
"""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    output: str


@dataclass(frozen=True)
class Ratio:
    work: str
    above: float
    below: float
    unit: str
    meaning: str
    least: float | None = None
    most: float | None = None

    def __str__(self):
        ratio, target = self.above / self.below, ""
        if self.least:
            target = f"≥ {self.least:g}" + (", **missed**" if ratio < self.least else "")
        if self.most:
            target = f"≤ {self.most:g}" + (", **missed**" if ratio > self.most else "")
        measured = " / ".join(f"{float(f'{n:.3g}'):g}" for n in (self.above, self.below))
        return f"| {self.work} | {measured} {self.unit} | {ratio:.3g} {self.meaning} | {target} |"


def faster(work, peer, ours, least=None):
    return Ratio(work, peer, ours, "s", "× as fast", least=least)


def longer(work, ours, base, most):
    return Ratio(work, ours, base, "s", "× the time", most=most)


def heavier(work, ours, base, most):
    return Ratio(work, ours.megabytes, base.megabytes, "MB", "× the memory", most=most)


def timed(*calls, turns=5):
    """The best time of each call."""
    taken = [[] for _ in calls]
    for _ in range(turns):
        for call, times in zip(calls, taken, strict=True):
            start = time.perf_counter()
            call()
            times.append(time.perf_counter() - start)
    return [min(times) for times in taken]


def costs(*commands, turns=5):
    """The best time and the median peak memory of each command, as a whole process."""
    rounds = [[_launch(command) for command in commands] for _ in range(turns)]
    return [
        Cost(min(c.seconds for c in runs), median(c.megabytes for c in runs), runs[0].output)
        for runs in zip(*rounds, strict=True)
    ]


def _launch(command):
    launcher = [sys.executable, "-c", LAUNCHER, *map(str, command)]
    *cost, code, errors = json.loads(subprocess.check_output(launcher))
    if code > 1 or "Traceback" in errors:
        raise RuntimeError(f"{command} failed: {errors}")
    return Cost(*cost)
