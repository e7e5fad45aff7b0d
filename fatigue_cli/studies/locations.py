"""A vessel's locations as one result."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fatigue_cli.case.draft import Draft
from fatigue_cli.case.keys import flatten
from fatigue_cli.case.model import dotted
from fatigue_cli.messages import FatigueError, Notice, quoted
from fatigue_cli.result.outcome import Assessment, Result, plain_data
from fatigue_cli.result.urgency import most_urgent_first, years_compare
from fatigue_cli.studies.places.elsewhere import without_those_assessed
from fatigue_cli.version import __version__


def with_shared_uncertainty(draft: Draft) -> list[Draft]:
    """The locations, each with the vessel's uncertain keys that it has, and its own."""
    places, shared = list(draft.locations), dotted(draft.data.get("uncertainty") or {})
    if not isinstance(shared, dict):
        raise FatigueError("is not a section", "Write `key: ±` pairs here.", key="uncertainty")
    for key, spread in shared.items():
        numbers, local = _reach(places, key)
        if not numbers:
            raise FatigueError(
                "is a key of no location", "Check its spelling.", key=f"uncertainty.{key}"
            )
        for number in numbers:
            if local not in dotted(places[number].data.get("uncertainty") or {}):
                places[number] = places[number].with_values({f"uncertainty.{local}": spread})
    return places


def _reach(places: Sequence[Draft], key: str) -> tuple[list[int], str]:
    """The locations that have a key of the vessel, and its name within them."""
    if found := re.fullmatch(r"locations\.(\d+)\.(.+)", key):
        number = int(found[1])
        return [number] if number < len(places) else [], found[2]
    return [number for number, place in enumerate(places) if _has(place, key)], key


def _has(place: Draft, key: str) -> bool:
    return any(key in dict(flatten(data)) for data in (place.case.as_data(), place.data))


def holder_of(draft: Draft, assessment: Assessment, key: str) -> tuple[Draft, Assessment, str]:
    """A case that takes a key's value from the draft, its assessment, and the key's name in it."""
    if not assessment.places:
        return draft, assessment, key
    numbers, local = _reach(draft.locations, key)
    for number in numbers:
        if local != key or key not in dict(flatten(draft.data["locations"][number])):
            return draft.locations[number], assessment.places[number], local
    fix = f"Name one location's own, as in locations.0.{local}."
    raise FatigueError("changes no location", fix, where=str(draft.path), key=key)


def whole_vessel(draft: Draft, places: Sequence[Assessment]) -> Assessment:
    places = without_those_assessed(places)
    results = [place.result for place in places]
    governing = places[most_urgent_first(list(map(vars, results)))[0]]
    files = {file["path"]: file for result in results for file in result.provenance["files"]}
    written = {key: value for key, value in draft.data.items() if key != "expect"}
    result = replace(
        governing.result,
        name=draft.name,
        warnings=tuple(_warnings(results)),
        provenance={
            "version": __version__,
            "case": plain_data({"name": draft.name, **written}),
            "files": list(files.values()),
        },
        governing=governing.result.name,
        locations=tuple(results),
    )
    if not years_compare(map(vars, results)):
        result = replace(result, remaining_life_years=None, yearly_damage=None)
    elif result.remaining_life_years:  # one that passes may have fewer, if fewer are required of it
        years = (each.remaining_life_years for each in results)
        result = replace(result, remaining_life_years=min(y for y in years if y is not None))
    return replace(governing, result=result, places=tuple(places))


def _warnings(results: Sequence[Result]) -> Iterator[Notice]:
    """Each once, under the names of its locations unless all have it."""
    holders: dict[Notice, list[str]] = {}
    for result in results:
        for notice in result.warnings:
            holders.setdefault(notice, []).append(result.name)
    for notice, names in holders.items():
        where = f"At {', '.join(map(quoted, names))}: " if len(names) < len(results) else ""
        yield Notice(notice.code, where + notice.message)
