"""BS 7910's option 1 failure assessment line, for steels without a yield plateau."""

from dataclasses import dataclass
from functools import cached_property
from math import exp, sqrt

from fatigue_cli.case.sections.material import Material


@dataclass(frozen=True)
class AssessmentLine:
    yielding: float
    ultimate: float
    modulus: float | None

    @cached_property
    def cutoff(self) -> float:
        """Lr at plastic collapse."""
        return (self.yielding + self.ultimate) / (2 * self.yielding)

    @cached_property
    def mu(self) -> float:
        return min(0.6, 0.001 * self.modulus / self.yielding) if self.modulus else 0.6

    def height(self, load_ratio: float) -> float:
        """f(Lr), which goes on past the cutoff, so that the two stops can be told apart."""
        if load_ratio <= 1:
            return (0.3 + 0.7 * exp(-self.mu * load_ratio**6)) / sqrt(1 + load_ratio**2 / 2)
        hardening = max(0.3 * (1 - self.yielding / self.ultimate), 1e-9)
        return self.height(1.0) * float(load_ratio ** ((hardening - 1) / (2 * hardening)))


def assessment_line(material: Material) -> AssessmentLine | None:
    """None unless both strengths are known."""
    if material.yield_strength and material.ultimate:
        return AssessmentLine(material.yield_strength, material.ultimate, material.elastic_modulus)
    return None


def plasticity_correction(load_ratio: float, chi: float) -> float:
    """ρ, for the way that residual stress and the load's own yielding add up."""
    chi = min(chi, 5.2)
    at_low_load = float(0.1 * chi**0.714 - 0.007 * chi**2 + 3e-5 * chi**5)
    fading = min(max(4 * (1.05 - load_ratio), 0.0), 1.0)
    return at_low_load * fading


def bulging_factor(depth: float, half_length: float, wall: float, radius: float) -> float:
    """Ms, from Folias's factor for a crack through the wall."""
    share = depth / wall
    return (1 - share / sqrt(1 + 1.6 * half_length**2 / (radius * wall))) / (1 - share)
