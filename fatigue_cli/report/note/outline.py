"""What the calculation note says, in the order that it says it, for a page and a workbook alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from fatigue_cli.case.key_tree import label_of
from fatigue_cli.case.model import Document
from fatigue_cli.messages import Fact, Formula, Notice, fact, mpa
from fatigue_cli.methods.registry import method_class
from fatigue_cli.methods.shared.tally import WORST
from fatigue_cli.report.conclusion import conclusion
from fatigue_cli.report.display_units import Units, figure, rounded
from fatigue_cli.report.headline import damage_line, remaining_life
from fatigue_cli.report.inputs import Input, list_inputs
from fatigue_cli.report.note.drawing import Sketch
from fatigue_cli.report.note.input_groups import Group, Line, grouped, input_lines
from fatigue_cli.report.note.sharing import as_one, sort_out
from fatigue_cli.report.note.sketches import sketches
from fatigue_cli.report.place import Place
from fatigue_cli.report.plots.thinned_history import ThinnedHistory
from fatigue_cli.report.ranking import location_table
from fatigue_cli.report.result_tables import Table, when
from fatigue_cli.result.outcome import Assessment, Workings
from fatigue_cli.result.properties import material_facts
from fatigue_cli.result.urgency import most_urgent_first

# A checker who repeats the worked cycle needs more digits than a reader of the tables.
WORKED_DIGITS = 5
Pairs = list[tuple[str, str]]
SHARING = "A line holds at every location, unless it gives the numbers of those where it does."
LIMITS_AT = "Numbers say where a point arises, not that it was checked elsewhere."
TRANSCRIBED = (
    "Code constants come from public transcriptions, not from the standards. Check them against "
    "the editions that you work to."
)


@dataclass(frozen=True)
class Chapter:
    """What only one location has. A case without locations has its inputs and facts in common."""

    title: str
    outcome: str
    assessment: Assessment
    thinned: ThinnedHistory
    inputs: list[Group]
    facts: Pairs
    steps: Pairs

    @property
    def is_short_table(self) -> bool:
        """Whether its load is a table of cycles so short that the worst are all there are."""
        workings = self.assessment.workings
        return workings.listed and not workings.events and self.assessment.result.samples <= WORST


@dataclass(frozen=True)
class Outline:
    """What is common comes with where it holds: 'at 1, 3', or nothing for every location."""

    title_block: Pairs
    page_head: str
    conclusion: list[str]
    warnings: list[Notice]
    locations: Table | None
    sketches: list[Sketch]
    sharing: str
    inputs: list[Group]
    facts: list[tuple[str, str, str]]
    counting: Pairs
    formulas: list[tuple[Formula, str]]
    chapters: list[Chapter]  # the governing one first
    limits: Pairs
    limits_at: str
    references: list[str]
    keyed_inputs: list[Input]

    @property
    def dated(self) -> Chapter | None:
        """The most urgent location with a dated log."""
        return next((each for each in self.chapters if each.assessment.workings.periods), None)


def outline_of(assessment: Assessment, places: Sequence[Place], units: Units) -> Outline:
    parts, result = assessment.places or (assessment,), assessment.result
    inputs = [
        list_inputs(part, place.given, units) for part, place in zip(parts, places, strict=True)
    ]
    used = {each for pair in zip(parts, inputs, strict=True) for each in _used(*pair)}
    inputs = [[each for each in own if each in used or each.source == "given"] for own in inputs]
    lines = sort_out(list(_lines(parts, inputs, used, units)), together=lambda line: line.of_event)
    facts = sort_out([units.lines(_basis(part)) for part in parts])
    chapters = [
        Chapter(
            title=f"{n + 1}. {parts[n].result.name}" if result.locations else "",
            outcome=_outcome(parts[n], units),
            assessment=parts[n],
            thinned=places[n].thinned,
            inputs=grouped((line, "") for line in lines.own[n]),
            facts=facts.own[n],
            steps=units.lines(_worked(parts[n].workings), WORKED_DIGITS),
        )
        for n in most_urgent_first([vars(part.result) for part in parts])
    ]
    document = (assessment.given.document or Document()).model_dump(exclude_none=True)
    revision = [f"revision {document['revision']}"] if "revision" in document else []
    findings = [part.workings.findings for part in parts]
    limits = as_one([list(map(units.text, found.limits)) for found in findings])
    return Outline(
        title_block=[(label_of(key), value) for key, value in document.items()],
        page_head=", ".join([document.get("number", result.name), *revision]),
        conclusion=list(conclusion(assessment, units)),
        warnings=units.notices(result.warnings),
        locations=location_table(assessment, numbered=True) if result.locations else None,
        sketches=sketches(parts, units),
        sharing=SHARING if len(parts) > 1 else "",
        inputs=grouped(lines.shared),
        facts=[(*pair, where) for pair, where in facts.shared],
        counting=as_one([[method_class(part.result.method).counting] for part in parts]),
        formulas=as_one([_formulas(part, units) for part in parts]),
        chapters=chapters,
        limits=limits,
        limits_at=LIMITS_AT if any(where for _, where in limits) else "",
        references=[
            *dict.fromkeys(each for found in findings for each in found.references),
            TRANSCRIBED,
        ],
        keyed_inputs=_keyed(inputs),
    )


def _used(part: Assessment, inputs: list[Input]) -> set[Input]:
    idle = {("material", name) for name in part.workings.unused_properties}
    return {each for each in inputs if each.path not in idle}


def _lines(
    parts: Sequence[Assessment], inputs: list[list[Input]], used: set[Input], units: Units
) -> Iterator[list[Line]]:
    """A property is listed where it is used. One that no location uses says so."""
    for part, listed in zip(parts, inputs, strict=True):
        here = _used(part, listed)
        shown = [each for each in listed if each in here or each not in used]
        yield input_lines(shown, part.case, here, units)


def _keyed(inputs: list[list[Input]]) -> list[Input]:
    """As a case file would have them: the vessel's, and then each location's."""
    everywhere = set(inputs[0]).intersection(*inputs[1:])
    keyed = [each for each in inputs[0] if each in everywhere]
    for number, listed in enumerate(inputs):
        keyed += [
            replace(each, path=("locations", str(number), *each.path))
            for each in listed
            if each not in everywhere
        ]
    return keyed


def _basis(part: Assessment) -> list[Fact]:
    """Without the line of a library's values, which the inputs already have."""
    material, unused = part.given.material, part.workings.unused_properties
    said = material_facts(material, unused) if set(material.taken) - unused else []
    return [each for each in part.workings.facts if each not in said]


def _outcome(part: Assessment, units: Units) -> str:
    verdict, life = part.result.verdict.capitalize(), remaining_life(part)
    return f"{verdict} by {part.result.method}: {damage_line(part, units)}; remaining life {life}."


def _formulas(part: Assessment, units: Units) -> list[Formula]:
    formulas = (*part.workings.findings.formulas, *_life_formulas(part))
    return [Formula(units.text(each.math), units.text(each.remark)) for each in formulas]


def _life_formulas(part: Assessment) -> Iterator[Formula]:
    age = part.given.service.age
    if age == 0 or not part.workings.history_counts:
        total = "D_prior"
    elif age is None:
        total = "D_prior + D"
    else:
        total = "D_prior + D + D_year (age − duration)"
    yield Formula(f"D = ∑ n//N, D_total = {total}", "by Miner's rule")
    yield Formula(
        "life = {D_allowed − D_total}//D_year",
        "with the yearly damage of a steady repeat, in which every cycle closes",
    )


def _worked(workings: Workings) -> list[Fact]:
    if not workings.worst:
        return []
    cycle = workings.worst[0]
    life = figure(float(f"{cycle['life']:.{WORKED_DIGITS}g}"), WORKED_DIGITS)
    size = ("range ", mpa(cycle["range"]), ", mean ", mpa(cycle["mean"]))
    return [
        fact("Cycle", *size, f", from {when(cycle, workings)}"),
        *workings.steps,
        fact("Life N", f"{life} cycles"),
        fact("Damage", "count / N = ", cycle["count"], f" / {life} = {rounded(cycle['damage'])}"),
    ]
