"""Runs the benchmarks, and prints a Markdown table of their ratios."""

import argparse
import compileall
import os
import platform
import tempfile
from importlib.metadata import version
from pathlib import Path

import fatigue_cli
from benchmarks import (
    channels,
    counting,
    fleets,
    folders,
    heads,
    methods,
    models,
    reading,
    sampling,
    studies,
)
from benchmarks.data import Data

GROUPS = {
    "counting": counting.against_peers,
    "shapes": counting.hard_shapes,
    "reading": reading.against_script,
    "daily": folders.daily_files,
    "overlaps": folders.overlapping_exports,
    "formats": reading.formats,
    "scaling": reading.scaling,
    "note": reading.note,
    "methods": methods.all_methods,
    "heat": methods.heat,
    "noisy-heat": channels.noisy_heat,
    "loads": channels.further_loads,
    "events": channels.many_events,
    "heads": heads.against_cylinder,
    "models": models.against_one_point,
    "cracks": methods.noisy_crack,
    "rosettes": methods.noisy_rosette,
    "studies": studies.on_one_signal,
    "exports": studies.on_one_export,
    "sampling": sampling.against_one_run,
    "fleets": fleets.against_loop,
}
LIBRARIES = ("numpy", "pyarrow", "pandas", "pylife")


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"any of {', '.join(GROUPS)}; all by default")
    parser.add_argument("--quick", action="store_true", help="at a tenth of the sizes")
    asked = parser.parse_args()
    if unknown := set(asked.groups) - set(GROUPS):
        parser.error(f"unknown group: {', '.join(unknown)}")
    # As pip does on installing, and has done for the peers.
    compileall.compile_dir(fatigue_cli.__path__[0], quiet=1)
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, ", end="")
    print(f"Python {platform.python_version()},", ", ".join(f"{n} {version(n)}" for n in LIBRARIES))
    print("\n| Work | Measured | Ratio | Target |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        data = Data(Path(folder), 1_000_000 if asked.quick else 10_000_000)
        for name in asked.groups or GROUPS:
            for ratio in GROUPS[name](data):
                print(ratio, flush=True)


if __name__ == "__main__":
    main()
