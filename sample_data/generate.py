"""Makes the synthetic sample data again: python sample_data/generate.py"""

import csv
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
from openpyxl import Workbook

HERE = Path(__file__).parent
STEP = timedelta(minutes=10)


def plant_pressure(random, samples):
    """Campaigns of start-up, hold, and shutdown or trip, in bar."""
    pressure = []
    while len(pressure) < samples:
        hold = random.normal(38, 1.5)
        pressure += [0.0] * random.integers(6, 30)
        pressure += [*np.linspace(0, hold + random.uniform(0.5, 3), 14), hold]
        for _ in range(random.integers(2, 6)):
            pressure += [hold] * random.integers(15, 50)
            pressure += [hold - random.uniform(4, 13) * dip for dip in (0.5, 1, 0.8, 0.3)]
        tripped = random.random() < 0.3
        pressure += [hold + 6, hold / 4] if tripped else list(np.linspace(hold, 0, 10))
    pressure = np.array(pressure[:samples])
    return np.round(pressure + random.normal(0, 0.02 + 0.003 * pressure), 2)


def drum_rows():
    """Cold, warm and hot starts, with the pressure of saturated steam. A row is ten minutes."""
    corners, hour = [(0, 30)], 2
    stops = (250, 250, 140, 250, 250, 250, 140, 30)
    for start, stop in zip((30, *stops), stops, strict=False):
        hot = hour + (310 - start) / (80 if start < 200 else 120)
        corners += [
            (hour, start),
            (hot, 310),
            (hot + 22, 310),
            (hot + 22 + (310 - stop) / 20, stop),
        ]
        hour = corners[-1][0] + (310 - stop) / 12
    hours = np.arange(0, hour, 1 / 6)
    celsius = np.interp(hours, *zip(*corners, strict=True))
    celsius += 0.6 * np.sin(hours) * (celsius > 300)  # the load wanders
    pressure = np.maximum((celsius / 100) ** 4 - 1, 0)
    times = (datetime(2025, 5, 1) + index * STEP for index in range(len(hours)))
    return zip(times, pressure.round(2).tolist(), celsius.round(1).tolist(), strict=True)


def write(name, note, header, rows):
    with (HERE / name).open("w", newline="") as file:
        file.write(f"# Synthetic: {note}\n")
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


def main():
    random = np.random.default_rng(101)
    pressure = plant_pressure(random, 30 * 144 + 1)
    temperature = np.round(25 + 2.6 * np.convolve(pressure, np.full(12, 1 / 12), "same"), 1)
    times = [datetime(2025, 4, 1) + index * STEP for index in range(len(pressure))]
    header, note = ["Time", "PT-101 (bar)", "TT-101 (degC)"], "30 days of a made-up reactor."
    rows = list(zip(times, pressure.tolist(), temperature.tolist(), strict=True))
    write("plant-log.csv", note, header, rows)
    book = Workbook()
    book.active.title, book.active.column_dimensions["A"].width = "Log", 20
    for row in ([f"Synthetic: {note}"], header, *rows):
        book.active.append(row)
    book.save(HERE / "plant-log.xlsx")
    write("drum-log.csv", "a made-up drum.", ["Time", "PT-301 (bar)", "TT-301 (degC)"], drum_rows())
    tags = [
        (tag, time, value, "Good")
        for time, *values in rows[:1009]
        for tag, value in zip(("PT-101", "TT-101"), values, strict=True)
    ]
    tags[740] = ("PT-101", tags[740][1], 0, "Bad")
    write("historian.csv", "a week of that reactor.", ["Tag", "Time", "Value", "Quality"], tags)

    seconds = np.arange(401) / 100
    swell = 1 + 0.25 * np.sin(2 * np.pi * 0.4 * seconds)
    bending = 60 + 170 * swell * np.sin(2 * np.pi * 3 * seconds)
    torsion = 105 * swell * np.cos(2 * np.pi * 3 * seconds)
    columns = np.column_stack((seconds, bending, np.full(401, 40), torsion)).round(2)
    header = ["Time (s)", "SX (MPa)", "SY (MPa)", "SXY (MPa)"]
    write("nozzle-stress.csv", "bending and torsion out of phase.", header, columns.tolist())

    gauges = np.outer(pressure[:1009], [14.1, 8.9, 3.3]) + random.normal(0, 1, (1009, 3))
    rows = [(time, *row) for time, row in zip(times, gauges.round(1).tolist(), strict=False)]
    header = ["Time", *(f"SG-{gauge} (microstrain)" for gauge in "ABC")]
    write("rosette.csv", "a 45 degree rosette on the reactor, for a week.", header, rows)

    ranges = np.repeat([260, 210, 170, 135, 110], 4)
    lives = 2e6 * (112 / ranges) ** 4 * 10 ** random.normal(0, 0.14, len(ranges))
    rows = [
        (size, round(min(life, 2e6)), "runout" if life > 2e6 else "failure")
        for size, life in zip(ranges, lives, strict=True)
    ]
    write("tests.csv", "made-up tests.", ["Stress range (MPa)", "Cycles", "Result"], rows)


if __name__ == "__main__":
    main()
