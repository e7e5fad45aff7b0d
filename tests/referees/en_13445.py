"""EN 13445-3, clause 18, one cycle at a time, with the unwelded life by bisection."""

from math import inf, log, nan, sqrt


def life(size, mean, *, rm, rp, wall, celsius=20, steel="carbon", seam=0, kf=1, kt=None, **detail):
    e = min(max(wall, 25), 150)
    if steel == "austenitic":
        ft, a = 1.043 - 4.3e-4 * celsius, 0.4
    else:
        ft = 1.03 - 1.5e-4 * celsius - 1.5e-6 * celsius**2
        a = 0.4 if rm <= 500 else 0.5 if rm >= 800 else 0.4 + (rm - 500) / 3000
    ft = min(ft, 1)
    size, mean = size * (1 + seam), mean * (1 + seam)
    if size > 2 * rp:
        size *= 1 + a * (size / (2 * rp) - 1)
    if "class" in detail:
        return welded((kt or kf) * size / (ft * (25 / e) ** 0.25), detail["class"])
    if kt:
        kf = 1 + 1.5 * (kt - 1) / (1 + 0.5 * max(1, kt * size / smooth(2e6, rm)))
    mean = max(0, min(kf * mean, rp - kf * size / 2))
    rz = detail["roughness"]
    fs = 1 if rz < 6 else min(1, 1 - 0.056 * log(rz) ** 0.64 * log(rm) + 0.289 * log(rz) ** 0.53)
    return unwelded(kf * size, mean, rm, ft, (25 / e) ** 0.182 * fs)


def welded(s, weld_class):
    cycles = 2e6 * (weld_class / s) ** 3
    if cycles > 5e6:
        cycles = 5e6 * (weld_class * 0.4 ** (1 / 3) / s) ** 5
    return cycles if cycles <= 1e8 else inf


def smooth(cycles, rm):
    return 46000 / sqrt(cycles) + 0.63 * rm - 11.5


def unwelded(size, mean, rm, ft, f):
    m = max(0, 0.00035 * rm - 0.1)

    def fm(cycles):
        q = 2 * mean / smooth(cycles, rm)
        if q <= 1 / (1 + m):
            return sqrt(1 - q * m * (2 + m) / (1 + m))
        return (1 + m / 3) / (1 + m) - q * m / 3

    def borne(cycles):
        return smooth(cycles, rm) * ft * fm(cycles) * f ** max(0, 0.1 * log(cycles) - 0.465)

    if size > borne(100):
        return nan
    if size <= borne(2e6):
        cycles = max(2e6, ((2.69 * rm + 89.72) * ft * fm(2e6) * f / size) ** 10)
        return cycles if cycles <= 1e8 else inf
    low, high = 100, 2e6
    for _ in range(50):
        middle = sqrt(low * high)
        low, high = (middle, high) if borne(middle) > size else (low, middle)
    return low
