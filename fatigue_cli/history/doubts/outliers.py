"""Notices when doubtful samples make the large ranges: a sentinel, a spike or dropouts."""

import re
from collections.abc import Callable

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.history.doubts.dropouts import Dropouts
from fatigue_cli.messages import Notice

# The ends of a 16-bit word may be scaled by any power of ten, as in -3276.8.
SENTINEL = re.compile(r"-?(9{3,}(\.9*)?|999\.25|[67]999|214748364[78])|-99(\.9+)?")
WORD_END = re.compile(r"-?(3\.276[78]|6\.553[45])0+e\+0\d")
FIX = "If it is not a real load, drop it with `valid_range`."
# A spike stands out by this share of the range of the rest, and by this many usual steps.
SPIKE_SHARE = 0.25
SPIKE_STEPS = 8
FLICKER = 0.005  # a range under this share of the level is a steady signal's last digit


def is_sentinel(value: float) -> bool:
    coded = SENTINEL.fullmatch(f"{value:.12g}") or WORD_END.fullmatch(f"{value:.6e}")
    return abs(value) >= 1e20 or bool(coded)


class Extreme:
    """The highest sample (the lowest, for `sign` -1), and the highest of those beyond doubt."""

    def __init__(self, sign: int) -> None:
        self.sign, self.place = sign, ""
        self.peak = self.held = self.ordinary = -np.inf

    def follow(self, values: Floats, before: float | None, place: Callable[[int], str]) -> None:
        row = int(values.argmax() if self.sign > 0 else values.argmin())
        peak = self.sign * values[row]
        if peak <= min(self.held, self.ordinary):
            return
        signed = self.sign * values
        if peak > self.peak:
            self.peak, self.place = peak, place(row)
        pairs = signed if before is None else np.concatenate(([self.sign * before], signed))
        self.held = np.minimum(pairs[1:], pairs[:-1]).max(initial=self.held)
        ordinary = signed[signed != peak] if is_sentinel(values[row]) else signed
        self.ordinary = ordinary.max(initial=self.ordinary)


class Outliers:
    """A recorder's extremes are not `sampled`: a lone peak among them is what it is for."""

    def __init__(self, sampled: bool) -> None:
        self._sampled = sampled
        self._high, self._low = Extreme(1), Extreme(-1)
        self._last: float | None = None
        self._step, self._samples, self._dropouts = 0.0, 0, Dropouts()

    def follow(self, values: Floats, times: Floats | None, place: Callable[[int], str]) -> None:
        if self._samples < 100 and len(values) > 1:
            steps = np.sort(np.abs(np.diff(values[:5000])))
            self._step = steps[len(steps) // 2]
        for extreme in (self._high, self._low):
            extreme.follow(values, self._last, place)
        if self._sampled:
            size = self._high.peak + self._low.peak
            self._dropouts.follow(values, times, size, self._step, place)
        self._last, self._samples = values[-1], self._samples + len(values)

    def notices(self) -> list[Notice]:
        notices, size = [], self._high.peak + self._low.peak
        if size < FLICKER * abs(self._high.peak):
            return []
        for extreme in (self._high, self._low):
            value = extreme.sign * extreme.peak
            found = f"The largest range is set by {value:g} at {extreme.place}"
            rest = self._high.ordinary + self._low.ordinary
            held = self._high.held + self._low.held
            if np.isfinite(rest) and extreme.peak - extreme.ordinary > 0.1 * rest:
                notices.append(Notice("sentinel", f"{found}, a usual code for no data. {FIX}"))
            elif self._sampled and self._samples >= 8 and held >= 0:
                excess = extreme.peak - extreme.held
                if excess > max(SPIKE_SHARE * held, SPIKE_STEPS * self._step):
                    notices.append(Notice("spike", f"{found}, a lone spike. {FIX}"))
        if dropouts := self._dropouts.found(size):
            # It says more than a lone spike does, and less than a known code.
            return [each for each in notices if each.code == "sentinel"] or [
                Notice("spike", f"{dropouts}. {FIX}")
            ]
        return notices
