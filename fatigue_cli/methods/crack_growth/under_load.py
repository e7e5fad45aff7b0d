"""All that the crack method takes from a load: where the crack lies, and the counted cycles."""

from math import inf

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import CrackGrowth
from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.history.spool import Spool
from fatigue_cli.methods.crack_growth.assessment_line import assessment_line
from fatigue_cli.methods.crack_growth.laws import Law
from fatigue_cli.methods.crack_growth.repeats import CountedLoad
from fatigue_cli.methods.crack_growth.surface_crack import Crack
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.points.shell import membrane_per_pressure


def counted_load(stress: StressHistory) -> CountedLoad:
    """Reads the load through."""
    batches, smallest = Spool[Batch](), inf
    for cycles in stress.cycles():
        batches.add(cycles)
        smallest = float(cycles.range.min(initial=smallest))
    return CountedLoad(
        batches=batches,
        smallest_range=smallest,
        highest=stress.highest(),
        gate=stress.gate,
        duration=stress.account().duration,
        samples=None if stress.listed else stress.account().samples,
    )


def crack_under(
    stress: StressHistory, case: Case, analysis: CrackGrowth, wall: float, law: Law, raiser: float
) -> Crack:
    """`raiser` takes the load's nominal stress to the notch."""
    girth = stress.rule == "axial"
    shell = case.geometry if isinstance(case.geometry, Shell) else None
    bulging_radius = axial_radius = None
    membrane = 1.0  # for each MPa of nominal stress
    if shell:
        axial = shell.shape == "cylinder" and not girth
        outside = shell.surface == "outer"
        if axial:
            axial_radius = shell.inner_radius + wall if outside else shell.inner_radius
        if axial and stress.load.is_pressure:
            membrane = _membrane_per_stress(stress, shell)
        bulges = axial and outside if analysis.bulging is None else analysis.bulging
        if bulges:
            bulging_radius = shell.inner_radius + wall / 2
    return Crack(
        wall=wall,
        law=law,
        toughness=case.material.toughness,
        line=assessment_line(case.material),
        residual=analysis.residual_stress or 0.0,
        bulging_radius=bulging_radius,
        axial_radius=axial_radius,
        girth=girth,
        membrane=membrane / raiser,
    )


def _membrane_per_stress(stress: StressHistory, shell: Shell) -> float:
    """A further load that lowers the stress at the crack takes nothing from the pressure's."""
    ratio = membrane_per_pressure(shell) / stress.gain
    if stress.follows_pressure or stress.highest() <= 0:
        return ratio
    return max(ratio, membrane_per_pressure(shell) * stress.account().highest / stress.highest())
