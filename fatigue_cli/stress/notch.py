"""The fatigue notch factor Kf."""

from fatigue_cli.case.sections.geometry import Notch
from fatigue_cli.case.sections.material import Material
from fatigue_cli.messages import Fact, fact, mm

# ASME VIII-2's weld-surface factors, for quality levels 1 to 7.
WELD_FACTORS = {
    "machined": (1.0, 1.5, 1.5, 2.0, 2.5, 3.0, 4.0),
    "as-welded": (1.2, 1.6, 1.7, 2.0, 2.5, 3.0, 4.0),
}


def notch_factor(notch: Notch, material: Material) -> tuple[float, Fact]:
    """Kf, and where it came from."""
    if notch.weld_quality and notch.weld_surface:
        kf = WELD_FACTORS[notch.weld_surface][notch.weld_quality - 1]
        return kf, fact(
            "Notch", "Kf ", kf, f", weld quality {notch.weld_quality}, {notch.weld_surface}"
        )
    if notch.kt and notch.radius:
        length = peterson_length(material.need("ultimate_strength", "Kf from a notch radius"))
        kf = 1 + (notch.kt - 1) / (1 + length / notch.radius)
        return kf, fact("Notch", "Kf ", kf, " from Kt ", notch.kt, " and radius ", mm(notch.radius))
    kf = notch.kf or notch.kt or 1.0
    return kf, fact("Notch", "Kf = Kt = " if notch.kt else "Kf ", kf)


def peterson_length(ultimate: float) -> float:
    """A steel's characteristic length in mm."""
    return 0.185 * 700 / ultimate if ultimate < 700 else 0.025 * (2000 / ultimate) ** 1.9


def seam_bending(notch: Notch, wall: float | None) -> float:
    """b: the bending stress of an offset and a peaked seam, over the membrane stress."""
    return (3 * (notch.misalignment or 0) + 6 * (notch.peaking or 0)) / wall if wall else 0.0
