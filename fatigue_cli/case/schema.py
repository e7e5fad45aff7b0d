"""The JSON Schema of a case file, from the models that validate it."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from fatigue_cli.case.key_tree import description_of, walk
from fatigue_cli.case.model import Case
from fatigue_cli.case.overlay.places import OF_THE_VESSEL
from fatigue_cli.units import NUMBER

CHANNEL = "The values of channel {}. A bare number is in the history's `unit`. Default: zeros."


class _ForEditors(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        """An optional key is left out, and never null."""
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        found = super().default_schema(schema)
        return {key: value for key, value in found.items() if value is not None}

    def float_schema(self, schema: core_schema.FloatSchema) -> JsonSchemaValue:
        return _or_text(super().float_schema(schema))

    def int_schema(self, schema: core_schema.IntSchema) -> JsonSchemaValue:
        return _or_text(super().int_schema(schema))


def _or_text(number: JsonSchemaValue) -> JsonSchemaValue:
    """To a reader of YAML 1.1, `1e6` is text."""
    return {**number, "type": [number["type"], "string"], "pattern": f"^{NUMBER}$"}


def case_schema() -> dict[str, Any]:
    schema = Case.model_json_schema(schema_generator=_ForEditors)
    for key, model, field in walk():
        holder = schema if model is Case else schema["$defs"][model.__name__]
        entry = holder["properties"][key.rpartition(".")[2]]
        entry.setdefault("description", description_of(key, [field]))
        for channel, series in entry.get("anyOf", [{}])[-1].get("properties", {}).items():
            entry["anyOf"][-1]["properties"][channel] = series | {
                "description": CHANNEL.format(channel)
            }
    # A location may give any part of a section, so its keys are checked only when it is run.
    sections = {
        key: {"type": ["object", "null"], "description": description_of(key)}
        for key in schema["properties"]
        if key not in OF_THE_VESSEL
    }
    place = {"type": "object", "required": ["name"], "additionalProperties": False}
    place["properties"] = sections | {"name": schema["properties"]["name"]}
    schema["properties"]["locations"] = {
        "type": "array",
        "minItems": 1,
        "items": place,
        "description": description_of("locations"),
    }
    for model in schema["$defs"].values():  # the material's entry may give it
        model["required"] = [key for key in model.get("required", ()) if key != "steel"]
    return {"$schema": _ForEditors.schema_dialect, **schema}
