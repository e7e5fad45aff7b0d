"""Which component of stress a column holds, from its name. The order is never guessed."""

import re
from collections.abc import Sequence

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.messages import FatigueError

ORDER = ("xx", "yy", "zz", "xy", "yz", "xz")
# A solid; a plane, axisymmetric or shell model; and plane stress.
WHOLE_SETS = (set(ORDER), {"xx", "yy", "zz", "xy"}, {"xx", "yy", "xy"})
ASK = (
    "Give their order in `geometry.components`: [xx, yy, zz, xy, yz, xz] from ANSYS, CalculiX or "
    "VTK, and [xx, yy, zz, xy, xz, yz] from Abaqus."
)
_STRESS = r"(?:s|sig|sigma|σ|τ|tau|stress|normalstress|shearstress)"
_NAME = re.compile(rf"{_STRESS}*([xyz]{{2}}|[123]{{2}})(?:component)?{_STRESS}?|{_STRESS}+([xyz])")
_SHEAR = re.compile(r"^(t|shear)(?=(xy|yx|yz|zy|xz|zx)$)")  # T for τ; but TX is a traction
STRESS = re.compile(r"stress|cauchy|σ|(?<![a-z])(sigma|(s|sig|sigm|sief)(?![a-z]))", re.I)
NOT_THE_STRESS = re.compile(
    r"(?<!con)strain|ε|princ|mises|tresca|equiv|invar|deviat|eigen|error|gradient|piola|resultant|"
    r"back[\W_]?stress|(?<![a-z])(eps|(dev|rate|pk\d?)(?![a-z]))",
    re.I,
)


def component_of(name: str) -> str | None:
    """`xy` for SXY, TXY, S.S12, sigma_yx and the like. S1 is a principal stress, and so is none."""
    letters = re.sub(r"[\W_]", "", name.lower())
    found = _NAME.fullmatch(_SHEAR.sub("", letters))
    if not found:
        return None
    axes = found[1] or found[2] * 2
    return "".join(sorted(axes.translate(str.maketrans("123", "xyz"))))


def as_tensors(values: Floats, components: Sequence[str]) -> Floats:
    """Columns of these components as whole tensors."""
    if tuple(components) == ORDER:
        return values
    if set(components) not in WHOLE_SETS or len(set(components)) < len(components):
        cause = f"has the stresses {', '.join(components) or 'of no component'}, not a whole tensor"
        raise FatigueError(cause, "List all six components, or xx, yy, zz and xy of a 2D model.")
    tensors = np.zeros((len(values), 6))
    tensors[:, [ORDER.index(name) for name in components]] = values
    return tensors


def require_agreement(named: Sequence[str], given: Sequence[str]) -> None:
    """`given` is the case's `components`, which a file that names its own has no use for."""
    stresses = [component for component in map(component_of, given) if component]
    if given and stresses != list(named):
        cause = f"names its stresses as {', '.join(named)}, and `geometry.components` differs"
        raise FatigueError(cause, "Remove that key.")
