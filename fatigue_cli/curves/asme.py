"""The smooth-bar design curves of ASME VIII-2, Annex 3-F, in its 2017 and 2015 editions.

Each is a fit of X = log10 N to a stress in ksi. The fits have poles just outside their ranges, so
a branch is only ever evaluated between its ends.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.polynomial import polyval

from fatigue_cli.arrays import Floats
from fatigue_cli.messages import Fact, FatigueError, fact

MILD, STRONG_FROM, STRONG_TO = 552.0, 793.0, 892.0
ENDLESS = 11.0
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Fit:
    """X of a stress, and the same in `words`, where Y is the log10 of that stress Sa."""

    of: Callable[[Floats], Floats]
    words: str


# The edges of the branches, from the lowest stress up, and the fit between each pair.
Branches = tuple[tuple[float, ...], tuple[Fit, ...]]


def _polynomial(constants: Sequence[float], symbol: str, lowest: int = 0) -> str:
    terms = []
    for power, constant in enumerate(constants, lowest):
        factor = {0: "", 1: f" {symbol}"}.get(power, f" {symbol}{str(power).translate(RAISED)}")
        if constant:
            terms.append(f"{'−' if constant < 0 else '+'} {abs(constant):.15g}{factor}")
    return " ".join(terms).removeprefix("+ ")


def _ratio(above: list[float], below: list[float], symbol: str = "Y") -> Fit:
    def of(stress: Floats) -> Floats:
        x = np.log10(stress) if symbol == "Y" else stress
        return np.asarray(polyval(x, above) / polyval(x, [1, *below]))

    return Fit(of, f"({_polynomial(above, symbol)}) / ({_polynomial([1, *below], symbol)})")


def _powers(rising: list[float], falling: list[float]) -> Fit:
    """`rising` starts at the power 0 of Y, and `falling` at the power −1."""

    def of(stress: Floats) -> Floats:
        y = np.log10(stress)
        return np.asarray(polyval(y, rising) + polyval(1 / y, [0, *falling]))

    return Fit(of, _polynomial([*falling[::-1], *rising], "Y", -len(falling)))


def _reciprocal(less: float, factor: float) -> Fit:
    def of(stress: Floats) -> Floats:
        y = np.log10(stress)
        return np.asarray(1 / (factor * np.log(y) / y**2 - less))

    return Fit(of, f"1 / ({factor} ln Y / Y² − {less})")


def _of_2015(*constants: float) -> Fit:
    """From C1 to C11: the odd ones stand above the line and the even ones below."""
    return _ratio(list(constants[::2]), list(constants[1::2]), "Sa")


# fmt: off
MILD_2017: Branches = (7, 20, 580), (
    _ratio([38.1309, 0, -60.1705, 0, 25.0352], [0, 1.80224, 0, -4.68904, 0, 2.26536]),
    _powers([-4706.5245, 1813.6228, -368.12404, 30.708204], [6785.5644, -5133.7345, 1596.1916]),
)
STRONG_2017: Branches = (11.2, 43, 420), (
    _ratio([-9.41749, 14.7982, -5.94], [-3.46282, 3.63495, -1.21849]),
    _ratio([5.37689, -5.25401, 1.14427], [-0.960816, 0.291399, -0.0562968]),
)
AUSTENITIC_2017: Branches = (13.6, 14.4, 870), (
    _reciprocal(0.331096, 4.3261),
    _ratio([17.0181, -19.8713, 4.21366], [-0.1720606, -0.633592]),
)
MILD_2015: Branches = (7, 31, 580), (
    _of_2015(2.254510, -4.642236e-1, -8.312745e-1, 8.634660e-2, 2.020834e-1, -6.940535e-3,
             -2.079726e-2, 2.010235e-4, 7.137717e-4),
    _of_2015(7.999502, 5.832491e-2, 1.500851e-1, 1.273659e-4, -5.263661e-5),
)
AUSTENITIC_2015: Branches = (13.6, 28.43, 43.51, 800), (
    _of_2015(6.39204604038968, -2.73851238132920e-1, -1.71472090051975, 3.01145863104466e-2,
             1.81163839759392e-1, -1.72385273685904e-3, -9.70025958997666e-3, 5.43729918334179e-5,
             2.80448097214502e-4, -7.94122155367560e-7, -3.81236155222453e-6),
    _of_2015(12.4406974820959, -1.17978768653245e-1, -2.42518707189356, -3.66857021254674e-3,
             1.56897725492030e-1, 9.88040783949096e-4, -3.17788211261938e-3, -4.33540326039428e-5,
             -3.28149487646145e-5, 6.04517847666627e-7, 1.37849707570938e-6),
    _of_2015(7.51758875043914, 6.88459945920227e-3, -1.17154779858942e-1, -5.34461114227662e-4,
             -1.15656913741840e-4, 5.26980606334142e-6, 1.13296399893502e-5, -1.69303414202370e-9,
             -1.69690667384140e-8, -4.75527285553112e-12, 4.36470451306334e-12),
)
# fmt: on


def exponent(branches: Branches, stress: Floats) -> Floats:
    """X: infinite below the curve's range, and NaN above it."""
    edges, fits = branches
    found = np.where(np.isnan(stress), np.nan, np.inf)
    rows = np.flatnonzero(stress >= edges[0])
    found[rows] = np.nan
    for low, high, fit in zip(edges, edges[1:], fits, strict=False):
        on_branch = rows[(stress[rows] >= low) & (stress[rows] <= high)]
        found[on_branch] = fit.of(stress[on_branch])
    return found


def _worked(branches: Branches, stress: float) -> tuple[str | float, ...]:
    """X at a stress up to the curve's end, with the constants of its branch."""
    edges, fits = branches
    if stress < edges[0]:
        return (f"none, since the curve starts at {edges[0]:g} ksi",)
    fit = fits[bisect_right(edges[1:-1], stress)]
    return f"{fit.words} = ", float(fit.of(np.array([stress]))[0])


@dataclass(frozen=True)
class AsmeCurve:
    """`strong_share` is the weight of the high-strength ferritic curve."""

    branches: Branches
    ksi_per_mpa: float  # with the modulus correction
    strong_share: float = 0.0

    @property
    def highest(self) -> float:
        return (STRONG_2017 if self.strong_share else self.branches)[0][-1] / self.ksi_per_mpa

    def life(self, amplitude: Floats) -> Floats:
        stress = amplitude * self.ksi_per_mpa
        logarithm = exponent(self.branches, stress)
        if 0 < self.strong_share < 1:
            strong = exponent(STRONG_2017, stress)
            strong[np.isinf(strong)] = ENDLESS
            logarithm = (1 - self.strong_share) * logarithm + self.strong_share * strong
        finite = ~np.isinf(logarithm)
        logarithm[finite] = 10 ** logarithm[finite]
        return logarithm

    def working(self, amplitude: float) -> list[Fact]:
        stress, share = amplitude * self.ksi_per_mpa, self.strong_share
        if not amplitude <= self.highest:
            return []
        if not 0 < share < 1 or stress < self.branches[0][0]:
            return [fact("X", *_worked(self.branches, stress))]
        strong = _worked(STRONG_2017, stress) if stress >= STRONG_2017[0][0] else (ENDLESS,)
        return [
            fact("X1, mild steel", *_worked(self.branches, stress)),
            fact("X2, strong steel", *strong),
            fact("X", 1 - share, " X1 + ", share, " X2, by the tensile strength"),
        ]


def asme_curve(edition: int, modulus: float, ferritic_ultimate: float | None) -> AsmeCurve:
    """The curve of a ferritic steel of that strength, or with None of an austenitic one."""
    scale = 28_300 / modulus if edition == 2017 else 195_000 / modulus / 6.894757
    if ferritic_ultimate is None:
        return AsmeCurve(AUSTENITIC_2017 if edition == 2017 else AUSTENITIC_2015, scale)
    limit = STRONG_TO if edition == 2017 else MILD
    if ferritic_ultimate > limit:
        raise FatigueError(
            f"{ferritic_ultimate:g} MPa is above {limit:g} MPa, where the {edition} curves end",
            "Use `edition: 2017`." if limit == MILD else "Use stress-life with a measured curve.",
            key="material.ultimate_strength",
        )
    share = min(max((ferritic_ultimate - MILD) / (STRONG_FROM - MILD), 0.0), 1.0)
    mild = MILD_2017 if edition == 2017 else MILD_2015
    return AsmeCurve(STRONG_2017 if share == 1 else mild, scale, share)
