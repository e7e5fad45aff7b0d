"""A fitted S-N curve as words, as JSON and as a block for a case file."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from fatigue_cli.curves.fitting import Fit
from fatigue_cli.messages import Fact, FatigueError, Notice, fact, plural
from fatigue_cli.report.display_units import Units, figure
from fatigue_cli.report.result_tables import Table
from fatigue_cli.result.outcome import SCHEMA, plain_data

LEVELS = ("stress", "median", "band_low", "band_high", "design")


def fit_levels(fit: Fit) -> list[list[float]]:
    """The lives under `LEVELS`, at the tested stresses or at six across them."""
    stress = np.unique(fit.specimens.stress)[::-1]
    if len(stress) > 8:
        stress = np.geomspace(stress[0], stress[-1], 6)
    median, band = fit.median(stress), fit.band(stress)
    with np.errstate(over="ignore"):
        lives = 10 ** np.array([median, median - band, median + band, fit.design(stress)])
    return list(np.column_stack((stress, *lives)).tolist())


def fit_record(fit: Fit, notices: Sequence[Notice]) -> Any:
    test = fit.lack_of_fit()
    return plain_data(
        {
            "schema": SCHEMA,
            "model": fit.model,
            "basis": fit.basis,
            "intercept": fit.intercept,
            "slope": fit.slope,
            "scatter": fit.scatter,
            "specimens": len(fit.specimens.stress),
            "runouts": int(fit.specimens.runout.sum()),
            "lack_of_fit": test and {"f": test[0], "critical": test[1]},
            "curve": fit.curve(),
            "design": {
                "failure_probability": fit.failure_probability,
                "confidence": fit.confidence,
                "tolerance_factor": fit.tolerance_factor,
                "curve": fit.design_curve(),
            },
            "levels": [dict(zip(LEVELS, row, strict=True)) for row in fit_levels(fit)],
            "warnings": list(map(asdict, notices)),
        }
    )


def fit_facts(fit: Fit) -> list[Fact]:
    runouts, test = int(fit.specimens.runout.sum()), fit.lack_of_fit()
    how = "maximum likelihood" if runouts else "least squares"
    stress = "log10 S" if fit.model == "power" else "S"
    line = f"log10 N = {figure(fit.intercept, 5)} - {figure(-fit.slope, 5)} {stress}"
    lack = "not tested: that needs three levels, replicates and no runouts"
    if test:
        verdict = "rejected" if test[0] > test[1] else "not rejected"
        lack = f"F {figure(test[0])} against {figure(test[1])}: the line is {verdict}"
    return [
        fact("Specimens", f"{len(fit.specimens.stress)}, with {plural(runouts, 'runout')}; {how}"),
        fact("Median", f"{line}, with S the {fit.basis} in MPa"),
        fact("Scatter", f"{figure(fit.scatter, 5)} in log10 N"),
        fact("Lack of fit", lack),
        fact("Design", f"{design_level(fit)}; tolerance factor ", fit.tolerance_factor),
    ]


def design_level(fit: Fit) -> str:
    return f"{100 * fit.failure_probability:g} % failures at {100 * fit.confidence:g} % confidence"


def level_table(fit: Fit, units: Units) -> Table:
    stress = units.titled(fit.basis.capitalize(), "MPa")
    rows = [
        (figure(units.value(level, "MPa"), 5), *map(figure, lives))
        for level, *lives in fit_levels(fit)
    ]
    return Table((stress, "Median life", "Band from", "Band to", "Design life"), rows)


def curve_block(fit: Fit, *, design: bool) -> str:
    curve = fit.design_curve() if design else fit.curve()
    if curve is None:
        cause = "the scatter is so wide that the design curve bends back"
        raise FatigueError(cause, "Test more specimens, over a wider range of stress.")
    remark = design_level(fit) if design else "The median: half the specimens fail sooner"
    lines = [f"# {remark}.", "curve:"]
    for key, value in curve.items():
        if key == "points":
            lines += ["  points:", *(f"  - [{_plain(n)}, {_plain(s)} MPa]" for n, s in value)]
        else:
            unit = " MPa" if key == fit.basis else ""
            lines.append(f"  {key}: {value if isinstance(value, str) else _plain(value)}{unit}")
    return "\n".join(lines) + "\n"


def _plain(number: float) -> str:
    return np.format_float_positional(number, 8, fractional=False, trim="-")
