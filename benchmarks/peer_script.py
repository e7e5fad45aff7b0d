"""What an engineer might write in our place: pandas, pyLife and a Miner sum. Prints the damage."""

import glob
import sys

import numpy as np
import pandas as pd
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

path = sys.argv[1]
if path.endswith(".xlsx"):
    table = pd.read_excel(path, engine="openpyxl")
elif "*" in path:
    names = sorted(glob.glob(path))  # noqa: PTH207
    table = pd.concat([pd.read_csv(name, engine="pyarrow") for name in names])
else:
    table = pd.read_csv(path, engine="pyarrow")
detector = FourPointDetector(recorder=LoopValueRecorder())
detector.process(3.0 * table["pressure (bar)"].to_numpy())
closed, residue = detector.recorder, detector.residuals
start = np.concatenate((closed.values_from, residue[:-1]))
end = np.concatenate((closed.values_to, residue[1:]))
count = np.where(np.arange(len(start)) < len(closed.values_from), 1, 0.5)
amplitude = np.abs(end - start) / 2 / (1 - np.maximum(start + end, 0) / 2 / 423)
print(np.sum(count * (amplitude / 100) ** 5) / 1e6)
