"""Refuses a crack or a growth law that the solution is not valid for."""

from fatigue_cli.case.analysis import CrackGrowth, GrowthLaw
from fatigue_cli.case.geometry import Shell
from fatigue_cli.case.model import Case
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.methods.crack_growth.surface_crack import WALL_LIMIT

# In m/cycle at a ΔK of 20 MPa√m, where steel in air grows at about 1e-7.
PLAUSIBLE_RATES = (6e-9, 1e-4)


# No metal's threshold is this high in MPa√m, and none is this low in N/mm^1.5.
MOST_THRESHOLD = 20.0


def check_law(law: GrowthLaw) -> tuple[Notice, ...]:
    if law.threshold > MOST_THRESHOLD:
        raise FatigueError(
            f"{law.threshold:g} MPa√m is beyond any metal, and looks as if it were in N/mm^1.5",
            f"Add that unit, or write {law.threshold / 1000**0.5:.3g}.",
            key="analysis.law.threshold",
        )
    rate = law.coefficient * 20**law.exponent
    converted = law.coefficient * 1000 ** (law.exponent / 2 - 1)
    slowest, fastest = PLAUSIBLE_RATES
    if rate < slowest <= converted * 20**law.exponent < fastest:
        raise FatigueError(
            f"{law.coefficient:g} looks as if it were for mm/cycle and N/mm^1.5",
            f"Give it for m/cycle and MPa√m, which would be {converted:.4g}.",
            key="analysis.law.coefficient",
        )
    if slowest <= rate <= fastest:
        return ()
    message = (
        f"The law gives {rate:.2g} m/cycle at 20 MPa√m, where steel in air gives about 1e-7. "
        "Check that its coefficient is for m/cycle and MPa√m."
    )
    return (Notice("implausible-law", message),)


def checked_wall(case: Case, analysis: CrackGrowth) -> float:
    wall = case.geometry.net_wall if isinstance(case.geometry, Shell) else case.thickness
    if wall is None:
        fix = "Give a geometry with a thickness, such as {shape: plate, thickness: 12 mm}."
        raise FatigueError("crack-growth needs the wall", fix, key="geometry")
    if analysis.depth >= WALL_LIMIT * wall:
        raise FatigueError(
            f"{analysis.depth:g} mm is already at or past the wall limit, {WALL_LIMIT * wall:g} mm",
            "Check the depth and the thickness; the solution ends at 80 % of the wall.",
            key="analysis.depth",
        )
    if analysis.depth > 2 * analysis.half_length:
        cause = "is less than half the depth, which is outside the solution's range of shapes"
        fix = f"Use at least {analysis.depth / 2:g} mm, which is on the safe side."
        raise FatigueError(cause, fix, key="analysis.half_length")
    return wall
