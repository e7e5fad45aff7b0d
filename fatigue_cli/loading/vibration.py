"""A tube's response from rest to harmonic end loads, as a history of stresses.

Each mode is a damped oscillator with a closed-form answer, so a stress is a sum of complex
exponentials and can be sampled at any time without stepping.
"""

from collections.abc import Iterator
from math import ceil, radians, tau
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Array, Floats
from fatigue_cli.case.sections.geometry import Tube
from fatigue_cli.case.sections.load.forcing import Damping, Forcing, Harmonic
from fatigue_cli.case.sections.material import Material
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.history.source import Reading
from fatigue_cli.loading.tube_modes import Modes, tube_modes
from fatigue_cli.messages import FatigueError, Notice, fact, plural

MOST_STEPS = 5_000_000
# The share of a stress's amplitude that sampling may shave off its peaks.
PEAK_ERROR = 1e-4
NEAR_RESONANCE = 0.1
BLOCK = 512


class Waves(NamedTuple):
    """The real part of Σ amplitude × exp(rate × t)."""

    amplitude: Array
    rate: Array

    def at(self, step: float, first: int, count: int) -> Floats:
        starts = step * (first + np.arange(0, count, BLOCK))
        within = np.exp(np.outer(self.rate, step * np.arange(BLOCK)))
        values: Floats = ((np.exp(np.outer(starts, self.rate)) * self.amplitude) @ within).real
        return values.ravel()[:count]

    def step(self, duration: float) -> float:
        """The longest step that misses no peak by more than PEAK_ERROR."""
        speed = np.abs(self.rate.imag)
        size = np.abs(self.amplitude) * (speed > 0)
        # Close to a resonance two large waves all but cancel, so the peak is measured.
        peak = np.abs(self.at(duration / 4099, 0, 4100)).max()
        size = np.minimum(size, peak)
        step = duration / 200
        while size @ np.minimum((speed * step) ** 2 / 8, 2) > PEAK_ERROR * peak:
            step /= 1.1
        return step


def response(modes: Modes, amplitude: float, load: Harmonic, damping: Damping) -> Waves:
    natural, forced = modes.frequency, 1j * load.frequency
    decay = (damping.mass + damping.stiffness * natural**2) / 2
    spread = np.sqrt(decay**2 - natural**2 + 0j)
    spread = np.where(np.abs(spread) < 1e-6 * natural, 1e-6 * natural, spread)  # critical damping
    fast = -decay - spread
    slow = natural**2 / fast
    force = amplitude * np.exp(1j * radians(load.phase - 90)) * modes.static * natural**2
    steady = force / (natural**2 + 2 * decay * forced + forced**2)
    # The free vibration cancels the steady one's displacement and speed at t = 0.
    start, speed = -steady.real, -(steady * forced).real
    of_slow = (speed - fast * start) / (slow - fast)
    return Waves(
        np.concatenate(([steady.sum()], of_slow, start - of_slow)),
        np.concatenate(([forced], slow, fast)),
    )


class Vibration:
    """The stress that each of the three loads causes at the outside of the clamped end."""

    unit, channels, dated = "MPa", ("axial", "torsion", "bending"), False

    def __init__(
        self,
        tube: Tube,
        material: Material,
        forcing: Forcing,
        damping: Damping,
        duration: float,
    ) -> None:
        self._modes, self._duration = tube_modes(tube, material), duration
        self._notices: list[Notice] = []
        self._waves: dict[str, Waves] = {}
        for name, modes in self._modes.items():
            if (load := getattr(forcing, name)) and load.amplitude:
                self._check_resonance(name, load, damping)
                self._waves[name] = response(modes, load.amplitude, load, damping)
        step = min((waves.step(duration) for waves in self._waves.values()), default=duration)
        self._steps = ceil(duration / step)
        if self._steps > MOST_STEPS:
            raise FatigueError(
                f"needs {self._steps:,} time steps, past the limit of {MOST_STEPS:,}",
                f"Shorten it to {0.99 * MOST_STEPS * step:.2g} s or less; the life in years does "
                "not need a long run.",
                key="duration",
            )

    @property
    def natural_frequencies(self) -> dict[str, list[float]]:
        return {name: (modes.frequency / tau).tolist() for name, modes in self._modes.items()}

    def reading(self) -> Reading:
        lowest = ", ".join(
            f"{name} {hz[0]:.5g} Hz" for name, hz in self.natural_frequencies.items()
        )
        facts = (
            fact("Source", f"{' and '.join(self._waves)} forcing, {plural(self._steps, 'step')}"),
            fact("First modes", lowest),
        )
        details = {"natural_frequencies": self.natural_frequencies}
        notices = tuple(self._notices)
        return Reading(self._steps + 1, 0, self._duration, False, facts, notices, details=details)

    def chunks(self) -> Iterator[Chunk]:
        step = self._duration / self._steps
        for first in range(0, self._steps + 1, BLOCK**2):
            count = min(BLOCK**2, self._steps + 1 - first)
            stress = np.zeros((count, 3))
            for name, waves in self._waves.items():
                stress[:, self.channels.index(name)] = waves.at(step, first, count)
            if not first:
                stress[0] = 0.0  # at rest, whatever the rounding
            times = step * np.arange(first, first + count, dtype=np.float64)
            yield Chunk(stress, first, times, progress=(first + count) / (self._steps + 1))

    def _check_resonance(self, name: str, load: Harmonic, damping: Damping) -> None:
        natural = self._modes[name].frequency
        detuning = np.abs(load.frequency / natural - 1)
        nearest = f"the natural frequency of {natural[detuning.argmin()] / tau:.6g} Hz"
        if detuning.min() < 1e-6 and not (damping.mass or damping.stiffness):
            raise FatigueError(
                f"is at {nearest}, where an undamped tube's stress grows without bound",
                "Add `damping`, or change the frequency.",
                key=f"forcing.{name}.frequency",
            )
        if detuning.min() <= NEAR_RESONANCE:
            message = (
                f"The {name} load is within {NEAR_RESONANCE:.0%} of {nearest}, so the result "
                "depends strongly on the damping and the number of elements."
            )
            self._notices.append(Notice("resonance", message))
