"""A history in many files: one a day, and exports that overlap."""

from benchmarks.measure import costs, faster, longer
from benchmarks.reading import side_by_side

DAY_ROWS = 1440


def daily_files(data):
    files = data.rows // 10_000
    script, ours = side_by_side(data, data.exports("daily", files, DAY_ROWS, DAY_ROWS))
    work = f"{files:,} daily CSV files of {DAY_ROWS:,} rows; pandas and pyLife"
    yield faster(work, script.seconds, ours.seconds, 1)


def overlapping_exports(data):
    """Each export holds two days, of which the one before it holds the first."""
    files = data.rows // 20_000
    exports = data.exports("overlapping", files, 2 * DAY_ROWS, DAY_ROWS)
    whole = data.exports("whole", 1, (files + 1) * DAY_ROWS, 0)
    ours, base = costs(data.run(exports), data.run(whole))
    work = f"{files:,} overlapping exports; the same rows in one file"
    yield longer(work, ours.seconds, base.seconds, 3)
