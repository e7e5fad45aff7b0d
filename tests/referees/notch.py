"""Strain-life by bisection, with memory as a set of sliders in series (Masing's own model)."""

from scipy.optimize import brentq

from tests.referees.rainflow import reversals

E, K, N = 208_000, 1229, 0.24
SF, B, EF, C = 964, -0.145, 0.36, -0.55


def strain(stress):
    return stress / E + (stress / K) ** (1 / N)


def neuber(nominal, kt):
    """The stress and strain on the cyclic curve, for an elastoplastic nominal stress."""
    wanted = kt**2 * nominal * strain(nominal)
    stress = brentq(lambda s: s * strain(s) - wanted, 0, 1e4, xtol=1e-12) if nominal else 0
    return stress, strain(stress)


def local_stresses(history, kt):
    """For a history of whole numbers. Slider i starts to move once the load has swung by 2i."""
    top = max(map(abs, history))
    curve = [neuber(step / 2, kt)[0] for step in range(2 * top + 2)]
    slopes = [0] + [2 * (curve[i + 1] - curve[i]) for i in range(2 * top + 1)]
    sliders, found = [0.0] * (2 * top + 1), []
    for load in history:
        sliders = [min(max(at, load - i / 2), load + i / 2) for i, at in enumerate(sliders)]
        found.append(sum((slopes[i + 1] - slopes[i]) * at for i, at in enumerate(sliders)))
    return found


def swt_life(highest, amplitude):
    def miss(log_reversals):
        r = 10**log_reversals
        return SF**2 / E * r ** (2 * B) + SF * EF * r ** (B + C) - highest * amplitude

    return 10 ** brentq(miss, -5, 60, xtol=1e-13) / 2 if highest > 0 else float("inf")


def swt_damage(history, kt):
    """Of the loops that close, by the four-point rule on the nominal stress."""
    points = reversals(history)
    stack, cycles = [], []
    for point in zip(points, local_stresses(points, kt), strict=True):
        stack.append(point)
        while len(stack) > 3:
            a, b, c, d = (nominal for nominal, _ in stack[-4:])
            if abs(c - b) > min(abs(b - a), abs(d - c)):
                break
            cycles.append((stack[-3][1], stack[-2][1]))
            del stack[-3:-1]
    return sum(1 / swt_life(max(pair), strain(abs(pair[0] - pair[1]) / 2)) for pair in cycles)
