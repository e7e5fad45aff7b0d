"""One short history, to be written in every dialect."""

from fatigue_cli import run
from tests.referees.rainflow import totals
from tests.support import CUBES

VALUES = [1.5, 12.25, 3.5, 9.75, -2.5, 14.5, 6.25, 8.5, 0.75]
TIMES = [f"2024-03-15 10:{minute:02}:00" for minute in range(0, 45, 5)]
SECONDS = 2400


def cubes(values):
    return sum(count * size**3 for (size, _), count in totals(values).items())


def table(header="Time,Stress (MPa)", row="{t},{v}", values=VALUES, times=TIMES, end="\n"):
    """In `row`: t is the time, v the value, c that with a decimal comma, and i the index."""
    rows = [
        row.format(t=time, v=value, c=str(value).replace(".", ","), i=index)
        for index, (time, value) in enumerate(zip(times, values, strict=True))
    ]
    return end.join([header] * bool(header) + rows) + end


def read(file, **options):
    return run({"history": {"quantity": "stress", "file": file, **options}, "analysis": CUBES})
