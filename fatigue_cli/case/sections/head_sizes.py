"""Refuses the sizes that make no head. They are inner ones, as built."""

from fatigue_cli.messages import FatigueError

ROUNDING = 1e-9
# Past this share of the diameter, an ellipsoidal head counts as knuckle.
WIDEST_NOZZLE = 0.8


def check_radii(radius: float, crown: float | None, knuckle: float | None) -> None:
    if crown is None or knuckle is None:
        missing = "crown_radius" if crown is None else "knuckle_radius"
        fix = "Give both `crown_radius` and `knuckle_radius`, as the head's drawing does."
        raise FatigueError("is missing", fix, key=missing)
    if knuckle > radius * (1 + ROUNDING):
        cause = f"{knuckle:g} mm is wider than the head, whose inner radius is {radius:g} mm"
        fix = "It is usually 6 to 17 % of the diameter. Check its unit, and `crown_radius`."
        raise FatigueError(cause, fix, key="knuckle_radius")
    if crown < radius * (1 - ROUNDING):
        cause = f"{crown:g} mm is tighter than the shell, whose inner radius is {radius:g} mm"
        fix = "It is usually 80 to 100 % of the diameter. Check its unit."
        raise FatigueError(cause, fix, key="crown_radius")


def check_room(nozzle: float, radius: float, crown: float | None, knuckle: float | None) -> None:
    """For a nozzle of this outer diameter, at the pole of a head or a sphere."""
    fix = "Check both diameters, or give the stress with `shape: factor`."
    if crown and knuckle and knuckle < radius * (1 - ROUNDING):
        across = 2 * crown * (radius - knuckle) / (crown - knuckle)
        if nozzle >= across:
            cause = f"reaches the knuckle: it is {nozzle:g} mm wide, and the crown {across:.4g} mm"
            raise FatigueError(cause, fix, key="nozzle")
    if nozzle > WIDEST_NOZZLE * 2 * radius:
        cause = (
            f"is {nozzle:g} mm wide, and must keep within {WIDEST_NOZZLE:.0%} of the inner "
            "diameter, where a head's knuckle starts"
        )
        raise FatigueError(cause, fix, key="nozzle")
