"""The `loads` section: further channels, such as a pipe's moment, each with its own stress."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from fatigue_cli.case.sections.fields import (
    QUANTITY_SCHEMA,
    Level,
    Number,
    Section,
    Text,
    fold,
    stress_ratio,
    workable,
)
from fatigue_cli.case.sections.load.beside import Beside, BesideOptions
from fatigue_cli.case.sections.load.channels import COMPONENTS
from fatigue_cli.case.sections.model_geometry import Label
from fatigue_cli.messages import FatigueError, keyed, quoted, suggest

# A shell's names for the components.
SHELL_COMPONENTS = {"hoop": "xx", "axial": "yy", "radial": "zz", "shear": "xy"}
COMPONENT_NAMES = (*SHELL_COMPONENTS, *COMPONENTS)
COMPONENTS_SCHEMA = {
    "type": "object",
    "properties": {
        name: {**QUANTITY_SCHEMA, "description": f"The {name} stress for one unit of the load."}
        for name in COMPONENT_NAMES
    },
    "additionalProperties": False,
}


def _components(given: Any, read: Callable[[object], float]) -> dict[str, float]:
    if not isinstance(given, Mapping) or not given:
        fix = "Write it as in {axial: 1.4, shear: 0.3}."
        raise FatigueError(f"{quoted(given)} names no component", fix)
    found: dict[str, float] = {}
    for name, value in given.items():
        folded = str(fold(name))
        if folded not in COMPONENT_NAMES:
            raise FatigueError("unknown component", suggest(name, COMPONENT_NAMES), key=str(name))
        if standard_name(folded) in map(standard_name, found):
            raise FatigueError("is given twice", "Keep one of its names.", key=str(name))
        try:
            found[folded] = read(value)
        except FatigueError as error:
            raise keyed(error, str(name)) from None
    return found


def standard_name(component: str) -> str:
    return SHELL_COMPONENTS.get(component, component)


def _stresses(given: Any) -> dict[str, float]:
    return _components(given, partial(workable, kind="stress"))


def ratio_or_tensor(given: Any) -> float | dict[str, float]:
    """The stress for each unit of pressure: one, or one for each component."""
    return _components(given, stress_ratio) if isinstance(given, Mapping) else stress_ratio(given)


UnitStress = Annotated[
    dict[str, float],
    BeforeValidator(_stresses),
    WithJsonSchema(COMPONENTS_SCHEMA),
]


class LoadSource(Beside):
    """Where one load's values are. A `unit`, `scale` or `offset` replaces that under `loads`."""

    scale: Number | None = None
    offset: Level | None = None


class FurtherLoad(LoadSource):
    """A load besides the history's own, and the stress in MPa that one unit of it causes."""

    may_lack_source: ClassVar[bool] = True
    name: Text
    stress: UnitStress | None = None
    # On a model, in place of `stress`: the step that holds this load, and how much of it.
    step: Label | None = None
    size: Level | None = None

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        """A stress may be written for the load's own unit, as in `1.2 MPa/kN.m`."""
        if isinstance(given.get("stress"), Mapping) and given.get("unit"):
            given["stress"] = {
                name: size.removesuffix(f"/{given['unit']}") if isinstance(size, str) else size
                for name, size in given["stress"].items()
            }
        return given

    @model_validator(mode="after")
    def _acts(self) -> Self:
        if not self.name.strip():
            raise FatigueError("is empty", "Give each load a name.", key="name")
        return self


class LoadColumn(BesideOptions):
    """How to read a load from a file."""


def _sources_by_name(given: Any) -> Any:
    """A list is short for `values`, and a text for `column`."""
    if not isinstance(given, Mapping):
        fix = "Give each load under its name, as in {Pipe: [0, 12]} or {Pipe: {column: M-201}}."
        raise FatigueError("is not a section", fix)
    sources = {}
    for name, source in given.items():
        if isinstance(source, list | tuple):
            source = {"values": source}
        elif isinstance(source, str):
            source = {"column": source}
        elif not isinstance(source, Mapping | Section):
            fix = "Give a list with a value for each instant, or {column: NAME}."
            raise FatigueError(f"{quoted(source)} is not a load", fix, key=str(name))
        sources[str(name)] = source
    return sources


def _with_short_forms(schema: dict[str, Any]) -> None:
    short = [{"type": "array", "items": QUANTITY_SCHEMA}, {"type": "string"}]
    schema["additionalProperties"] = {"anyOf": [schema["additionalProperties"], *short]}


LoadSources = Annotated[
    dict[str, LoadSource],
    Field(json_schema_extra=_with_short_forms),
    BeforeValidator(_sources_by_name),
]


def require_distinct(names: list[str], section: str, noun: str) -> None:
    seen = set()
    for index, name in enumerate(names):
        if name.strip().casefold() in seen:
            fix = f"Give each {noun} its own name."
            raise FatigueError(f"{quoted(name)} is repeated", fix, key=f"{section}.{index}.name")
        seen.add(name.strip().casefold())
