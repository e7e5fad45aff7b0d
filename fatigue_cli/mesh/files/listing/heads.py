"""What the head of a column says that it holds."""

import re
from collections.abc import Collection

from fatigue_cli.mesh.files.components import NOT_THE_STRESS, STRESS, component_of
from fatigue_cli.mesh.files.plastic import is_plastic_strain
from fatigue_cli.mesh.files.shell_faces import split_face
from fatigue_cli.mesh.files.stated_units import split_unit

_NAMED = r"(name|number|no|id)?"
ROLES = {
    "node": r"nodes?(id|label|number|num|no|nr|foot)?|nid|id|label|pointid",
    "element": r"elem(ent)?(id|label|number|no)?",
    "step": rf"(load)?step{_NAMED}",
    "case": rf"((load)?case|lc){_NAMED}",
    "frame": rf"(frame|substep|inc|increment|(result|load|data)?set|(step)?time|mode|odb){_NAMED}",
    "part": rf"((part)?instance|part|body){_NAMED}",
    "point": rf"(sec(tion)?(point|pt)|sp){_NAMED}",
    "face": rf"(face|side|surface|layer|ply|position|location|shell){_NAMED}",
    "label": rf"(region|section|material){_NAMED}",
    **{
        axis: rf"(coord|loc|pos)?{axis}(location|coord|coordinate)?|coordcoor{at + 1}|points{at}"
        for at, axis in enumerate("xyz")
    },
}
# Among spaces. Abaqus's heads start as `S.Max.`, and run on to the next such start or wider gap.
HEAD = re.compile(
    r"[A-Z]+\.\w\S*(?: (?!\w+\.\w)\S+)*|"
    r"\S+(?: +FOOT-| (?i:Label|Number|Location|Pt|Prin\w*|In-P\S*|[(\[][^)\]]*[)\]]))*"
)
REPEAT = re.compile(r"\.\d+$")  # pandas ends a head so when it comes again
OF_AN_ARRAY = re.compile(r"(.+?)[:_ ]?\[?(\d)\]?")  # ParaView's S:0
AXES = re.compile(r"(?<![xyz\d])([xyz]{2}|[123]{2})(?![xyz\d])", re.I)
ONE_AXIS = re.compile(r"(stress|sigma|σ|(?<![a-z])s)[\W_]*[xyz](?![a-z])", re.I)
STRAIN = re.compile(r"\W*([a-z]?e|the|ep[a-z]{2}|gamma|γ)([\W_]|[xyz]{2}|\d)", re.I)


def role_of(head: str) -> str | None:
    if is_plastic_strain(head):
        return "plastic"
    name = re.sub(r"[\W_]", "", split_unit(head)[0].lower())
    return next((role for role, pattern in ROLES.items() if re.fullmatch(pattern, name)), None)


def stress_of(head: str) -> str | None:
    name = split_unit(bare(head))[0]
    return None if re.search(r":\d$", name) else component_of(name)  # `S_1:2` is not S12


def bare(head: str) -> str:
    """Without what tells a shell's faces apart, if that leaves a stress."""
    head = head.partition("@")[0]
    once = REPEAT.sub("", head)
    readings = (head, once, split_face(once)[0])
    return next((each for each in readings if component_of(split_unit(each)[0])), head)


def stress_array_of(head: str) -> tuple[str, int] | None:
    """`S` and 3, from `S:3`: a stress, but not which."""
    found = OF_AN_ARRAY.fullmatch(split_unit(head)[0])
    if found and STRESS.search(found[1]) and not is_another_quantity(head):
        return found[1], int(found[2])
    return None


def is_another_quantity(head: str) -> bool:
    return bool(NOT_THE_STRESS.search(head) or STRAIN.match(head))


def hinted_stress(head: str) -> str | None:
    """`xz`, from a head that is not understood, as `SXZ_max`. `column 13` hints at none."""
    axes = AXES.search(head)
    says_one = axes and (axes[0].isalpha() or STRESS.search(AXES.sub(" ", head)))
    return component_of(axes[0]) if axes and says_one else None


def may_be_stress(head: str, listed: Collection[str]) -> bool:
    """Of a head that is not understood, beside the components that are `listed`."""
    if is_another_quantity(head):
        return False
    if ONE_AXIS.search(head):
        return True
    axes = AXES.search(head)
    if not axes:
        return False
    says_stress = STRESS.search(AXES.sub(" ", head)) or re.search(r"shear|tau|τ", head, re.I)
    return bool(says_stress) or component_of(axes[0]) not in listed
