"""What the note says of how a crack was grown, and of what was left out."""

from collections.abc import Iterator

from fatigue_cli.messages import Formula
from fatigue_cli.methods.crack_growth.surface_crack import Crack

NEWMAN_RAJU = "Newman and Raju's K for a semi-elliptical surface crack in a wide plate in tension."
OPTION_1 = "BS 7910: the option 1 failure assessment line, for steels without a yield plateau."
LIMITS = (
    "Retardation, crack closure, stress gradients through the wall, and neighbouring flaws.",
    "The effect of heat on the growth law.",
    "Leak before break and stress corrosion. This is no full fitness-for-service assessment.",
)


def crack_formulas(crack: Crack, raiser: str) -> Iterator[Formula]:
    plate = "√{{π a}//Q} (M_1 + M_2 {(a/t)}^2 + M_3 {(a/t)}^4) g f_φ"
    if crack.bulging_radius:
        plate += " M_s"
    yield Formula(f"K = {raiser} σ {plate}", "at the deepest point and at the surface")
    yield crack.law.formula
    if crack.bulging_radius or (crack.line and crack.axial_radius):
        yield Formula("M_s = {1 − (a/t)/√{1 + 1.6 c^2/(r t)}}//{1 − a/t}")
    if crack.line:
        reference = "1.2 M_s σ_membrane" if crack.axial_radius else "σ//{1 − (a/t)/(1 + t/c)}"
        yield Formula(f"σ_ref = {reference}, L_r = σ_ref//S_y", "with collapse at (Sy + Su)/2Sy")
    if crack.line and crack.toughness:
        yield Formula("K_r = {K + K_residual}//K_mat + ρ", "with fracture at f(Lr)")
        yield Formula(
            "f(L_r) = {0.3 + 0.7 e^{−μ L_r^6}}//√{1 + L_r^2/2}",
            "to Lr = 1, and beyond that falling as a power of Lr",
        )
    yield Formula(
        "D = 1//repeats",
        "to the stop, shared among the cycles as they drive the crack at half life",
    )


def crack_limits(crack: Crack) -> Iterator[str]:
    yield from LIMITS
    if not crack.toughness:
        yield "Fracture, for want of the material's values."
    if not crack.line:
        yield "Collapse, for want of the material's values."


def crack_references(crack: Crack) -> Iterator[str]:
    yield NEWMAN_RAJU
    yield crack.law.reference
    if crack.line:
        yield OPTION_1
