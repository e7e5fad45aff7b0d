"""An S-N curve from test results, with life as the dependent variable (ASTM E739, ISO 12107)."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import optimize, stats

from fatigue_cli.arrays import Floats, Mask
from fatigue_cli.messages import FatigueError, Notice


@dataclass(frozen=True)
class Specimens:
    stress: Floats  # MPa
    cycles: Floats
    runout: Mask

    def finite_life(self) -> "Specimens":
        """The levels above the highest runout."""
        kept = self.stress > self.stress[self.runout].max(initial=0)
        return Specimens(self.stress[kept], self.cycles[kept], self.runout[kept])


@dataclass(frozen=True)
class Fit:
    """log10 N = intercept + slope × x, where x is log10 S (`power`) or S (`semilog`)."""

    specimens: Specimens
    model: str
    basis: str
    intercept: float
    slope: float
    scatter: float
    failure_probability: float
    confidence: float

    @property
    def _failed(self) -> Floats:
        return abscissa(self.specimens.stress[~self.specimens.runout], self.model)

    @property
    def tolerance_factor(self) -> float:
        """One-sided, for a normal distribution, on n − 2 degrees of freedom."""
        freedom = len(self._failed) - 2
        shift = stats.norm.isf(self.failure_probability) * np.sqrt(freedom + 1)
        return float(stats.nct.ppf(self.confidence, freedom, shift) / np.sqrt(freedom + 1))

    def median(self, stress: Floats) -> Floats:
        """log10 N."""
        return self.intercept + self.slope * abscissa(stress, self.model)

    def band(self, stress: Floats) -> Floats:
        """Half the width of the confidence band on the median."""
        point = float(stats.f.ppf(self.confidence, 2, len(self._failed) - 2))
        return np.sqrt(2 * point * self._leverage(stress)) * self.scatter

    def design(self, stress: Floats) -> Floats:
        margin = self.tolerance_factor * np.sqrt(1 + self._leverage(stress)) * self.scatter
        return self.median(stress) - margin

    def lack_of_fit(self) -> tuple[float, float] | None:
        """F and its 95 % point. The test needs three levels, replicates, and no runouts."""
        stress, life = self.specimens.stress, np.log10(self.specimens.cycles)
        levels, which, repeats = np.unique(stress, return_inverse=True, return_counts=True)
        means = np.bincount(which, life) / repeats
        pure = np.sum((life - means[which]) ** 2)
        if self.specimens.runout.any() or len(levels) < 3 or pure < 1e-20:
            return None
        freedoms = len(levels) - 2, len(stress) - len(levels)
        lack = np.sum(repeats * (means - self.median(levels)) ** 2)
        return float(lack / freedoms[0] / (pure / freedoms[1])), float(stats.f.ppf(0.95, *freedoms))

    def notices(self) -> list[Notice]:
        with suppress(FatigueError):  # too few tests above the runouts to tell
            slope = fit_line(self.specimens.finite_life(), self.model)[1]
            if abs(slope - self.slope) > abs(self.slope) / 4:
                message = (
                    f"Tests at the fatigue limit tilt the line: its slope is {self.slope:.4g}, but "
                    f"{slope:.4g} above the highest runout. For those levels alone, give "
                    "--finite-life."
                )
                return [Notice("mixed-zones", message)]
        test = self.lack_of_fit()
        if test and test[0] > test[1]:
            message = "The lack-of-fit test rejects this line. Try the other --model."
            return [Notice("lack-of-fit", message)]
        return []

    def curve(self) -> dict[str, Any]:
        """The median line as a case's `curve`."""
        if self.model == "semilog":
            line = {"intercept": self.intercept, "slope": self.slope}
            return {"type": "semilog", **line, "basis": self.basis}
        stress = 10 ** ((6 - self.intercept) / self.slope)
        return {"type": "power", "slope": -self.slope, self.basis: stress, "cycles": 1_000_000}

    def design_curve(self) -> dict[str, Any] | None:
        """The design curve over the tested stresses; None if the scatter bends it back."""
        tested = self.specimens.stress
        stress = np.geomspace(tested.max(), tested.min(), 9)
        life = self.design(stress)
        if np.any(np.diff(life) <= 0):
            return None
        points = np.column_stack((10**life, stress)).tolist()
        return {"type": "table", "basis": self.basis, "points": points, "below_knee": "extend"}

    def _leverage(self, stress: Floats) -> Floats:
        failed = self._failed
        offset = abscissa(stress, self.model) - failed.mean()
        return np.asarray(1 / len(failed) + offset**2 / (failed.var() * len(failed)))


def abscissa(stress: Floats, model: str) -> Floats:
    return np.log10(stress) if model == "power" else stress


def fit_line(specimens: Specimens, model: str) -> tuple[float, float, float]:
    """Intercept, slope and scatter: by least squares, or with runouts by maximum likelihood."""
    x, life = abscissa(specimens.stress, model), np.log10(specimens.cycles)
    failed = ~specimens.runout
    if not failed.any():
        raise FatigueError("every specimen is a runout", "Add tests that ran to failure.")
    if len(np.unique(x[failed])) < 2:
        raise FatigueError("the failures are all at one stress level", "Add another level.")
    if failed.sum() < 3:
        raise FatigueError("two failures give no scatter", "Add at least one more.")
    slope, intercept = np.polyfit(x[failed], life[failed], 1)
    scatter = np.sqrt(np.sum((life - intercept - slope * x)[failed] ** 2) / (failed.sum() - 2))
    if not failed.all():
        intercept, slope, scatter = _censored(x, life, failed, (intercept, slope, scatter))
    if slope >= -1e-12:
        fix = "Check that the stress and cycles columns are the right way round."
        raise FatigueError("life does not fall as the stress rises", fix)
    return float(intercept), float(slope), float(scatter)


def _censored(
    x: Floats, life: Floats, failed: Mask, start: tuple[float, float, float]
) -> tuple[float, float, float]:
    centre, spread = x.mean(), x.std()

    def surprise(trial: Floats) -> float:
        z = (life - trial[0] - trial[1] * (x - centre) / spread) / np.exp(trial[2])
        return -float(
            np.sum(stats.norm.logpdf(z[failed]) - trial[2]) + stats.norm.logsf(z[~failed]).sum()
        )

    guess = [start[0] + start[1] * centre, start[1] * spread, np.log(max(start[2], 0.01))]
    options = {"xatol": 1e-9, "fatol": 1e-11, "maxfev": 5000, "maxiter": 5000}
    found = optimize.minimize(surprise, guess, method="Nelder-Mead", options=options)
    if not found.success or found.x[2] < -15:
        raise FatigueError("the likelihood has no maximum", "Add failures, with their scatter.")
    slope = found.x[1] / spread
    return found.x[0] - slope * centre, slope, np.exp(found.x[2])
