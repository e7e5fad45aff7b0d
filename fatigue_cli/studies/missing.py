"""Finds all that a case lacks, by standing in for each missing key until nothing more is asked."""

from collections.abc import Iterable, Mapping
from typing import Any

from fatigue_cli.case.draft import Draft
from fatigue_cli.case.key_tree import choices_of, fields_at
from fatigue_cli.case.keys import lookup
from fatigue_cli.case.sections.fields import fold
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.curves.welds import DNV_C203, EN_1993, PD_5500
from fatigue_cli.messages import FatigueError, key_of, where_of
from fatigue_cli.pipeline import prepare
from fatigue_cli.units import find_unit

MOST_KEYS = 30
POWER = {"type": "power", "slope": 3, "range": 100, "cycles": 1e6}
# By the key's last part. They need only be plausible together; any other number is 1.
STAND_INS: dict[str, Any] = {
    "history": {"quantity": "stress", "unit": "MPa", "values": [0]},
    "analysis": {"mean_stress": "none", "curve": POWER},
    "geometry": {"shape": "cylinder", "outer_diameter": 1e5, "thickness": 100},
    "curve": POWER,
    "law": {"type": "paris", "coefficient": 1.6e-11, "exponent": 3},
    "file": None,
    **{"outer_diameter": 1e5, "thickness": 10, "length": 1e3, "torsion_ratio": 1.5},
    **{
        "ultimate_strength": 550,
        "yield_strength": 100,
        "elastic_modulus": 2e5,
        "shear_modulus": 8e4,
    },
    **{"poisson_ratio": 0.3, "cyclic_exponent": 0.2, "expansion": 1e-5, "rosette": 45},
    **dict.fromkeys(("fatigue_strength_exponent", "fatigue_ductility_exponent"), -0.1),
}
CLASSES: dict[object, Iterable[str]] = {
    "dnv-c203": DNV_C203,
    "en-1993": EN_1993,
    "pd-5500": PD_5500,
}


def all_missing(draft: Draft, first: FatigueError) -> FatigueError:
    """`first` itself, unless it is for want of a key."""
    found: dict[str, str] = {}
    guessed: list[str] = []
    error = first
    while (key := _missing_key(error)) and key not in found and len(found) < MOST_KEYS:
        cause, fix = error.args
        choices = _choices(draft, key)
        if not key.startswith(tuple(guessed)):
            fix = (
                f"{fix.removeprefix('Add it.')} Choose from: {', '.join(map(str, choices))}."
                if choices
                else fix
            )
            found[key] = f"{key_of(error)}: {cause}. {fix.strip()}"
        if key.endswith((".type", ".shape")):
            guessed.append(key.rpartition(".")[0])  # what else that needs depends on the choice
        try:
            draft = draft.with_values(_stand_in(draft, key, choices))
            prepare(draft.case)
            break
        except FatigueError as following:
            if key_of(following) == key_of(error) and following.args == error.args:
                break
            error = following
    if not found:
        return first
    listed = " ".join(f"({number}) {text}" for number, text in enumerate(found.values(), 1))
    text = (
        f"{len(found)} keys are missing. {listed}" if len(found) > 1 else next(iter(found.values()))
    )
    return FatigueError(text, where=where_of(first))


def _missing_key(error: FatigueError) -> str:
    cause, key = error.args[0], key_of(error)
    if cause.startswith("needs one of "):
        return f"{key}.{cause.removeprefix('needs one of ').partition(',')[0]}"
    return key if cause.startswith(("is missing", "cannot turn the pressure")) else ""


def _choices(draft: Draft, key: str) -> list[Any]:
    if key == "analysis.curve.class":
        return list(CLASSES.get(fold(lookup(draft.data, "analysis.curve.type")), ()))
    if key in ("analysis.curve", "analysis.law", "geometry"):
        key += ".shape" if key == "geometry" else ".type"
    return choices_of(fields_at(key))


def _stand_in(draft: Draft, key: str, choices: list[Any]) -> dict[str, Any]:
    section, _, name = key.rpartition(".")
    if name == "file":
        return {f"{section}.{k}": None for k in FileOptions.model_fields} | {
            f"{section}.values": [0]
        }
    if name == "type":
        return {section: STAND_INS[section.rpartition(".")[2]]}
    if name == "unit":
        strain = fold(draft.data["history"].get("quantity")) == "strain"
        return {key: "degC" if section == "thermal" else "microstrain" if strain else "MPa"}
    if name == "quantity":
        unit, rosette = (
            find_unit(str(draft.data["history"].get("unit"))),
            "rosette" in draft.data["history"],
        )
        return {
            key: "strain"
            if rosette or (unit and unit.kind == "strain")
            else "pressure"
            if _takes_pressure(draft)
            else "stress"
        }
    if key == "analysis.curve.exponent" or (
        name == "slope" and "intercept" in str(draft.data["analysis"])
    ):
        return {key: -0.1}
    if key == "geometry.nozzle.outer_diameter":
        return {f"{section}.inner_diameter": 1}
    if key == "analysis.law.coefficient":
        return {key: 1.6e-11}
    return {key: STAND_INS.get(name, choices[0] if choices else 1)}


def _takes_pressure(draft: Draft) -> bool:
    geometry = draft.data.get("geometry")
    return isinstance(geometry, Mapping) and fold(geometry.get("shape")) not in ("plate", "tube")
