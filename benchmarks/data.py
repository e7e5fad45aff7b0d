"""Synthetic histories and cases, from fixed seeds."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.parquet
from scipy.signal import lfilter

from benchmarks.measure import FATIGUE

PIECE = 1_000_000
CASE = {
    "material": {"base": "api-5l-b", "allowable_stress": 138},
    "geometry": {"shape": "factor", "stress_per_pressure": 30},
    "history": {"quantity": "pressure", "file": "log.csv"},
    "analysis": {
        "mean_stress": "goodman",
        "curve": {"type": "power", "slope": 5, "amplitude": 100, "cycles": 1_000_000},
    },
}


def noise(size, seed=0):
    return np.random.default_rng(seed).standard_normal(size)


def smooth(size, seed=0):
    """Noise through two low-pass stages: a reversal in every five samples or so."""
    return lfilter([0.1], [1, -1.8, 0.81], noise(size, seed))


def pressure(size, seed=0):
    """A wandering pressure in bar with a transmitter's noise: two samples in five are reversals."""
    return np.round(40 + 3 * smooth(size, seed) + 0.3 * noise(size, seed + 1000), 3)


def ring_downs(size, seed=0):
    """Decays of 200 cycles, of 20 samples each, from random heights."""
    steps = np.arange(4000)
    heights = np.random.default_rng(seed).uniform(0.2, 1, size // len(steps))
    return np.outer(heights, np.exp(-steps / 1000) * np.sin(steps * np.pi / 10)).ravel()


@dataclass(frozen=True)
class Data:
    """`rows` is the usual size of a history."""

    folder: Path
    rows: int

    def log(self, rows, dialect="clean"):
        """One sample a second. The dialect is clean, european or bad."""
        path, mark = self.folder / f"{dialect}-{rows}.csv", ";" if dialect == "european" else ","
        if path.exists():
            return path
        options = pyarrow.csv.WriteOptions(
            include_header=False, delimiter=mark, quoting_style="none"
        )
        with path.open("wb") as file:
            file.write(f"time{mark}pressure (bar)\n".encode())
            for first in range(0, rows, PIECE):
                size = min(PIECE, rows - first)
                times = np.datetime64("2020-01-01T00:00:00") + np.arange(first, first + size)
                values = pa.array(pressure(size, first)).cast(pa.string())
                if dialect == "european":
                    values = pc.replace_substring(values, ".", ",")
                if dialect == "bad":
                    values = pc.if_else(np.arange(size) % 50_000 == 777, "Bad", values)
                pyarrow.csv.write_csv(pa.table({"t": times, "p": values}), file, options)
        return path

    def exports(self, name, files, rows, stride):
        """The glob of files that start `stride` rows apart in a log of one sample a minute."""
        folder, total = self.folder / name, (files - 1) * stride + rows
        folder.mkdir(exist_ok=True)
        times = np.datetime64("2020-01-01T00:00:00") + 60 * np.arange(total)
        log = pa.table({"time": times, "pressure": pressure(total)})
        options = pyarrow.csv.WriteOptions(include_header=False)
        for index in range(files):
            with (folder / f"{index:04}.csv").open("wb") as file:
                file.write(b"time,pressure (bar)\n")
                pyarrow.csv.write_csv(log.slice(index * stride, rows), file, options)
        return folder / "*.csv"

    def table(self, name, columns, step=1):
        """Columns beside times that are `step` seconds apart."""
        path, rows = self.folder / f"{name}.csv", len(next(iter(columns.values())))
        times = np.datetime64("2020-01-01T00:00:00") + np.cumsum(np.broadcast_to(step, rows))
        pyarrow.csv.write_csv(pa.table({"time": times, **columns}), path)
        return path

    def parquet(self, rows):
        path = self.folder / "log.parquet"
        pyarrow.parquet.write_table(pyarrow.csv.read_csv(self.log(rows)), path)
        return path

    def workbook(self, rows):
        path = self.folder / "log.xlsx"
        pd.read_csv(self.log(rows), parse_dates=["time"]).to_excel(path, index=False)
        return path

    def case(self, name="case", **sections):
        path = self.folder / f"{name}.yaml"
        path.parent.mkdir(exist_ok=True)
        path.write_text(json.dumps(CASE | sections))
        return path

    def run(self, history, *options, case=None):
        """The command line of a `fatigue run`."""
        return [
            FATIGUE,
            "run",
            case or self.case(),
            history,
            "--out",
            self.folder / "out",
            *options,
        ]
