"""What a case's `scatter` sections ask for: what is drawn where, and each curve's scatter."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.draft import Draft
from fatigue_cli.case.keys import flatten, lookup
from fatigue_cli.case.overlay.merging import under
from fatigue_cli.case.overlay.wall import SYNONYMS
from fatigue_cli.case.problems import validated
from fatigue_cli.case.sections.fields import check_lifetime
from fatigue_cli.case.sections.scatter import Distribution, Scatter
from fatigue_cli.messages import FatigueError, keyed, quoted, suggest
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.studies.numeric_input import WALL, NumericInput, numeric_input
from fatigue_cli.studies.simulation.distributions import Lognormal, Normal, Uniform, about

MARGIN = "service.allowable_damage"
SPANS = ("service.age", "service.required_life")
SAME_THING = [tuple(under(*each)) for each in (*SYNONYMS, ("notch", ("kf", "kt")))]


@dataclass(frozen=True)
class Request:
    """An input as the case names it. `place` is the number of a location whose own it is."""

    key: str
    place: int | None
    distribution: Distribution
    written_at: str

    @property
    def name(self) -> str:
        return self.key if self.place is None else f"locations.{self.place}.{self.key}"


@dataclass(frozen=True)
class Settings:
    """`curves` has the `life` and `miner` of each place."""

    requests: tuple[Request, ...]
    curves: tuple[Scatter, ...]
    vessel: Scatter
    inherits_life: tuple[bool, ...]


@dataclass(frozen=True)
class Target:
    """A key of the whole case that a draw is written to, and the locations that then take it."""

    key: str
    number: NumericInput
    distribution: Normal | Lognormal | Uniform
    places: tuple[str, ...]

    def values(self, shares: Floats) -> Floats:
        values = self.distribution.values(shares)
        return np.round(values) if self.number.whole else values


@dataclass(frozen=True)
class DrawnInput:
    """One draw a sample. Locations whose values differ have a target each, and move together."""

    request: Request
    targets: tuple[Target, ...]


def read_settings(draft: Draft) -> Settings:
    shared = draft.data.get("scatter") or {}
    vessel = _section(shared, "scatter")
    requests = {each.name: each for each in _requests(vessel, None, "scatter")}
    curves, inherits_life = ([], []) if draft.locations else ([vessel], [True])
    for number, place in enumerate(draft.data.get("locations") or ()):
        key, own = f"locations.{number}.scatter", place.get("scatter", {})
        inherits_life.append(isinstance(own, Mapping) and "life" not in own)
        if isinstance(own, Mapping):
            if "allowed_probability" in own:
                cause = "belongs to the whole vessel"
                raise FatigueError(cause, "Move it up.", key=f"{key}.allowed_probability")
            merged = {name: shared.get(name) for name in ("life", "miner")} | dict(own)
            own = {name: value for name, value in merged.items() if value is not None}
        curves.append(_section(own or {}, key))
        requests |= {each.name: each for each in _requests(curves[-1], number, key)}
    if not requests and not any(curve.life or curve.miner for curve in curves):
        fix = "Give it `inputs`, `life` or `miner`, as in {inputs: {history.scale: {normal: 5 %}}}."
        cause = "names nothing that scatters" if shared else "is missing, and simulate needs it"
        raise FatigueError(cause, fix, key="scatter")
    return Settings(tuple(requests.values()), tuple(curves), vessel, tuple(inherits_life))


def _section(given: Any, key: str) -> Scatter:
    try:
        return validated(Scatter, given)
    except FatigueError as error:
        raise keyed(error, key) from None


def _requests(section: Scatter, place: int | None, prefix: str) -> Iterator[Request]:
    for name, distribution in (section.inputs or {}).items():
        written_at = f"{prefix}.inputs.{name}"
        if place is None and (found := re.fullmatch(r"locations\.(\d+)\.(.+)", name)):
            yield Request(found[2], int(found[1]), distribution, written_at)
        else:
            yield Request(name, place, distribution, written_at)


def without_margin(draft: Draft) -> Draft:
    """The case that is sampled: it fails at a damage of 1, and carries no study of its own."""
    unused: dict[str, None] = {}
    for number, given in enumerate((draft.data, *(draft.data.get("locations") or ())), -1):
        prefix = "" if number < 0 else f"locations.{number}."
        unused |= {prefix + key: None for key in ("scatter", "uncertainty") if key in given}
        if isinstance(given.get("service"), Mapping):
            unused[prefix + MARGIN] = None
    return draft.with_values(unused)


def drawn_inputs(
    draft: Draft, assessment: Assessment, requests: Sequence[Request]
) -> list[DrawnInput]:
    """`assessment` is the draft's own."""
    found = []
    for request in requests:
        try:
            if request.key == MARGIN:
                raise FatigueError("is a margin, which a simulation does not use", "Remove it.")
            if request.key in SPANS:
                for span in request.distribution.uniform or [request.distribution.normal or 0]:
                    check_lifetime(span)
            if draft.locations:
                targets = _vessel_targets(draft, assessment, request, requests)
            else:
                number = numeric_input(draft, assessment, request.name)
                targets = [Target(request.key, number, about(number, request.distribution), ())]
        except FatigueError as error:
            raise keyed(error, request.written_at) from None
        found.append(DrawnInput(request, tuple(targets)))
    return found


def _vessel_targets(
    draft: Draft, assessment: Assessment, request: Request, requests: Sequence[Request]
) -> list[Target]:
    """The vessel's own key where that serves, so that all that a location inherits moves too."""
    key = request.key
    numbers = _values_by_place(draft, assessment, request, requests)
    heirs = _heirs(draft, key, next(iter(numbers.values()))) if request.place is None else []
    if not set(heirs) <= set(numbers) or len({numbers[place] for place in heirs}) > 1:
        heirs = []
    if request.distribution.uniform is not None:  # its bounds are those of one value
        usual = numbers[min(heirs or numbers)].value
        if others := [place for place in numbers if numbers[place].value != usual]:
            fix = f"Give each that differs its own bounds, as in locations.{others[0]}.{key}."
            raise FatigueError("differs between the locations", fix)
    groups = {key: heirs} if heirs else {}
    groups |= {f"locations.{place}.{key}": [place] for place in numbers if place not in heirs}
    return [
        Target(
            written,
            numbers[places[0]],
            about(numbers[places[0]], request.distribution),
            tuple(draft.locations[place].name for place in places),
        )
        for written, places in groups.items()
    ]


def _values_by_place(
    draft: Draft, assessment: Assessment, request: Request, requests: Sequence[Request]
) -> dict[int, NumericInput]:
    """Of the locations that have the key, and take this input's draw for it."""
    places = list(range(len(draft.locations)))
    if request.place is None:
        own = {other.place for other in requests if other.key == request.key}
        places = [place for place in places if place not in own]
    elif request.place in places:
        places = [request.place]
    else:
        raise FatigueError("names no location", f"They are numbered 0 to {len(places) - 1}.")
    keys = {n: _keys_of(draft.locations[n], assessment.places[n]) for n in places}
    having = [place for place in places if request.key in keys[place]]
    if not having:
        known = dict.fromkeys(key for each in keys.values() for key in each)
        fix = suggest(request.key, known) if known else "Each has its own distribution; remove it."
        raise FatigueError(f"no location takes a number {quoted(request.key)}", fix)
    for place in places:
        if place not in having:
            _check_other_words(request, place, keys[place], requests)
    return {n: numeric_input(draft.locations[n], assessment.places[n], request.key) for n in having}


def _keys_of(place: Draft, assessment: Assessment) -> list[str]:
    """Those that the run settled, and those that it took up: the corrosion, a borrowed future."""
    settled = [key for key, _ in flatten(assessment.result.provenance["case"])]
    taken_up = [key for key, _ in flatten(place.data) if key.startswith((*WALL, "service.future."))]
    return [*settled, *taken_up]


def _check_other_words(
    request: Request, place: int, keys: Sequence[str], requests: Sequence[Request]
) -> None:
    """A location that says the same thing by another key would be left without its scatter."""
    drawn = {other.key for other in requests if other.place in (None, place)}
    for pair in SAME_THING:
        if request.key in pair:
            (other,) = set(pair) - {request.key}
            if other in keys and other not in drawn:
                cause = f"does not reach locations.{place}, which gives {other} in its place"
                raise FatigueError(
                    cause, f"Give {other} a distribution too, or use one key for all."
                )


def _heirs(draft: Draft, key: str, number: NumericInput) -> list[int]:
    """The locations that would take a value of the key from the vessel."""
    probe = number.written(number.value * 1.0001 + 1e-9)
    try:
        places = draft.with_values({key: probe}).locations
    except FatigueError:
        return []
    return [index for index, place in enumerate(places) if _gives(place, key, probe)]


def _gives(place: Draft, key: str, value: object) -> bool:
    try:
        return bool(lookup(place.data, key) == value)
    except FatigueError:
        return False
