"""`count_cycles` against other counters, and on the shapes that slow a counter down."""

from functools import partial

import fatpack
import numpy as np
import rainflow
import rfcnt
import typhoon
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

from benchmarks.data import noise, ring_downs, smooth
from benchmarks.measure import faster, longer, timed
from fatigue_cli import count_cycles


def by_pylife(signal):
    detector = FourPointDetector(recorder=LoopValueRecorder()).process(signal)
    start, end = np.asarray(detector.recorder.values_from), np.asarray(detector.recorder.values_to)
    return np.abs(end - start), (start + end) / 2, detector.residuals


def by_rfcnt(signal):
    width = np.ptp(signal) / 999
    classes = {"class_width": width, "class_count": 1000, "class_offset": signal.min() - width / 2}
    return rfcnt.rfc(signal, **classes, hysteresis=width, spread_damage=rfcnt.SDMethod.NONE)


# These run on a tenth of the signal, because some are slow.
OTHERS = {
    "rainflow (exact)": lambda signal: list(rainflow.extract_cycles(signal.tolist())),
    "fatpack (bins, 64 levels)": fatpack.find_rainflow_ranges,
    "typhoon-rainflow (32-bit; bins on request)": lambda s: typhoon.rainflow(s.astype(np.float32)),
    "rfcnt (bins, 1000 classes)": by_rfcnt,
}


def require_agreement(signal):
    ours, (ranges, means, residue) = count_cycles(signal), by_pylife(signal)
    whole = ours.count == 1
    np.testing.assert_array_equal(np.sort(ours.range[whole]), np.sort(ranges))
    np.testing.assert_array_equal(np.sort(ours.mean[whole]), np.sort(means))
    np.testing.assert_array_equal(ours.range[~whole], np.abs(np.diff(residue)))
    part = signal[: len(signal) // 10]
    ours, plain = count_cycles(part), np.array(list(rainflow.extract_cycles(part.tolist())))
    assert ours.count.sum() == plain[:, 2].sum()
    np.testing.assert_allclose(ours.count @ ours.range**3, plain[:, 2] @ plain[:, 0] ** 3, 1e-11)


def spiral(size):
    return SHAPES["a spiral in and out"](np.arange(size))


def against_peers(data):
    signals = (
        ("white noise", noise, 2.5),
        ("a smooth signal", smooth, 2.5),
        ("ring-downs", ring_downs, 1),
        ("one long spiral", spiral, 0.5),
    )
    for name, make, least in signals:
        signal = make(data.rows)
        require_agreement(signal)
        times = timed(partial(by_pylife, signal), partial(count_cycles, signal), turns=11)
        yield faster(
            f"`count_cycles`, {data.rows:,} points of {name}; pyLife (exact)", *times, least
        )
    signal = noise(data.rows // 10)
    for name, peer in OTHERS.items():
        times = timed(partial(peer, signal), partial(count_cycles, signal), turns=3)
        yield faster(f"`count_cycles`, {len(signal):,} points of white noise; {name}", *times)


SHAPES = {
    "a spiral in and out": lambda i: (-1.0) ** i * (1 + np.abs(i - len(i) / 2)),
    "a spiral out and in": lambda i: (-1.0) ** i * (len(i) - np.abs(i - len(i) / 2)),
    "constant amplitude": lambda i: i % 2 * 1.0,
    "long plateaus": lambda i: i // 1000 % 7 * 1.0,
    "ramps": lambda i: i % 100_000 * 1.0,
}


def hard_shapes(data):
    for name, shape in SHAPES.items():
        large, small = (shape(np.arange(size)) for size in (data.rows, data.rows // 10))
        times = timed(partial(count_cycles, large), partial(count_cycles, small), turns=3)
        yield longer(f"{name.capitalize()}; a tenth of its size", *times, 15)
