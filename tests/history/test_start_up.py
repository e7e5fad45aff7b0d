"""A shell loop pays for every import of a small run."""

import subprocess
import sys

from tests.history.logs import table
from tests.support import CUBES

SPARED = {
    *("pandas", "scipy", "matplotlib", "numpy.ma", "pyarrow.compute"),
    *("fatigue_cli.mesh", "fatigue_cli.stress.points.head"),
}


def test_a_short_log_imports_nothing_that_it_can_spare(write):
    times = [f"2024-03-15 10:{minute:02}:00" for minute in range(60)]
    log = write("log.csv", table(values=[step % 7 + 0.5 for step in range(60)], times=times))
    case = {"history": {"quantity": "stress", "file": str(log)}, "analysis": CUBES}
    script = f"import sys, fatigue_cli; fatigue_cli.run({case!r}); print(*sys.modules)"
    imported = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "numpy" in imported and not imported & SPARED
