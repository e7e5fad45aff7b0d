"""A surface crack grown one cycle at a time, or by a library's solver, with Newman and Raju's K."""

from math import cos, exp, pi, sin, sqrt

from scipy.integrate import solve_ivp


def boundary_factor(a, c, t, phi):
    u = a / t
    if a <= c:
        r = a / c
        m1 = 1.13 - 0.09 * r
        m2 = -0.54 + 0.89 / (0.2 + r)
        m3 = 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24
        g = 1 + (0.1 + 0.35 * u**2) * (1 - sin(phi)) ** 2
        f = (r**2 * cos(phi) ** 2 + sin(phi) ** 2) ** 0.25
    else:
        r = c / a
        m1, m2, m3 = sqrt(r) * (1 + 0.04 * r), 0.2 * r**4, -0.11 * r**4
        g = 1 + (0.1 + 0.35 * r * u**2) * (1 - sin(phi)) ** 2
        f = (r**2 * sin(phi) ** 2 + cos(phi) ** 2) ** 0.25
    return (m1 + m2 * u**2 + m3 * u**4) * g * f


def intensity(stress, a, c, t, phi):
    """In MPa√m, from sizes in mm."""
    q = 1 + 1.464 * min(a / c, c / a) ** 1.65
    return stress * sqrt(pi * a / 1000 / q) * boundary_factor(a, c, t, phi)


def grow_cycle_by_cycle(a, c, t, ranges, law, toughness=float("inf"), most=float("inf")):
    """Repeats of `ranges` (each from zero) until a stop, and the size then."""
    cycles = 0
    while a < 0.8 * t and cycles < most:
        stress = ranges[cycles % len(ranges)]
        deepest, surface = intensity(stress, a, c, t, pi / 2), intensity(stress, a, c, t, 0)
        if max(deepest, surface) >= toughness:
            break
        a, c, cycles = a + 1000 * law(deepest), c + 1000 * law(surface), cycles + 1
    return cycles / len(ranges), a, c


def grow_finely(a, c, t, cycles, law):
    """Repeats of `cycles`, each a range, a stress ratio and a count, until 80 % of the wall."""

    def rate(a, c, phi):
        k = intensity(1, a, c, t, phi)
        return 1000 * sum(count * law(k * size, ratio) for size, ratio, count in cycles)

    def slopes(_, state):  # against a + c, which rises whichever tip moves
        deeper, longer = rate(*state[:2], pi / 2), rate(*state[:2], 0)
        return [each / (deeper + longer) for each in (deeper, longer, 1)]

    def through(_, state):
        return state[0] - 0.8 * t

    through.terminal = True
    way = solve_ivp(slopes, (0, 1e4), [a, c, 0], events=through, rtol=1e-7, max_step=a / 4)
    return way.y[2, -1]


def hydrogen_law(pressure):
    def fugacity(p):
        return p * exp(15.84 * p / (8.314 * 293))

    def rate(k, r):
        low = 3.5e-14 * (1 + 0.4286 * r) / (1 - r) * k**6.5
        high = 1.5e-11 * (1 + 2 * r) / (1 - r) * k**3.66
        return max(6.89e-12 * k**3, min(low * sqrt(fugacity(pressure) / fugacity(106)), high))

    return rate


def grow_in_hydrogen(a, c, t, cycles, pressure):
    """Repeats of `cycles`, each a lowest and a highest stress, until 80 % of the wall."""
    rate, done = hydrogen_law(pressure), 0
    while a < 0.8 * t:
        low, high = cycles[done % len(cycles)]
        deepest, surface = (intensity(high - low, a, c, t, phi) for phi in (pi / 2, 0))
        a, c = a + 1000 * rate(deepest, low / high), c + 1000 * rate(surface, low / high)
        done += 1
    return done / len(cycles)
