"""What the calculation note says, in the order that it says it, for a page and a workbook alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from fatigue_cli.case.key_tree import label_of
from fatigue_cli.case.model import Case, Document
from fatigue_cli.messages import Fact, Formula, Notice, fact, mpa
from fatigue_cli.methods.registry import method_class
from fatigue_cli.report.conclusion import conclusion
from fatigue_cli.report.display_units import Units, figure, rounded
from fatigue_cli.report.inputs import Input, labelled_groups, list_inputs
from fatigue_cli.report.note.drawing import Sketch
from fatigue_cli.report.note.sketches import sketches
from fatigue_cli.report.place import Place
from fatigue_cli.report.ranking import location_table
from fatigue_cli.report.result_tables import Table, when
from fatigue_cli.result.outcome import Assessment, Workings
from fatigue_cli.result.urgency import most_urgent_first

# A checker who repeats the worked cycle needs more digits than a reader of the tables.
WORKED_DIGITS = 5
Pairs = list[tuple[str, str]]
Groups = dict[str, Pairs]
TRANSCRIBED = (
    "Code constants come from public transcriptions, not from the standards. Check them against "
    "the editions that you work to."
)


@dataclass(frozen=True)
class Chapter:
    """One location, or the whole of a case that has none. `inputs` are its own."""

    title: str
    assessment: Assessment
    inputs: Groups
    facts: Pairs
    counting: str
    formulas: list[Formula]
    steps: Pairs


@dataclass(frozen=True)
class Outline:
    title_block: Pairs
    page_head: str
    conclusion: list[str]
    warnings: list[Notice]
    locations: Table | None
    sketches: list[Sketch]
    inputs: Groups
    chapters: list[Chapter]  # the governing one first
    limits: list[str]
    references: list[str]
    keyed_inputs: list[Input]


def outline_of(assessment: Assessment, places: Sequence[Place], units: Units) -> Outline:
    parts, result = assessment.places or (assessment,), assessment.result
    inputs = [
        list_inputs(part, place.given, units) for part, place in zip(parts, places, strict=True)
    ]
    shared = [each for each in inputs[0] if all(each in others for others in inputs[1:])]
    own = [[each for each in listed if each not in shared] for listed in inputs]
    chapters = [
        _chapter(part, f"{number}. {part.result.name}" if result.locations else "", listed, units)
        for number, (part, listed) in enumerate(zip(parts, own, strict=True), 1)
    ]
    chapters = [
        chapters[number] for number in most_urgent_first([vars(part.result) for part in parts])
    ]
    document = (assessment.given.document or Document()).model_dump(exclude_none=True)
    revision = [f"revision {document['revision']}"] if "revision" in document else []
    findings = [chapter.assessment.workings.findings for chapter in chapters]
    return Outline(
        title_block=[(label_of(key), value) for key, value in document.items()],
        page_head=", ".join([document.get("number", result.name), *revision]),
        conclusion=list(conclusion(assessment, units)),
        warnings=units.notices(result.warnings),
        locations=location_table(assessment, numbered=True) if result.locations else None,
        sketches=sketches([part.given for part in parts], units),
        inputs=labelled_groups(shared, units),
        chapters=chapters,
        limits=list(dict.fromkeys(units.text(each) for found in findings for each in found.limits)),
        references=[
            *dict.fromkeys(each for found in findings for each in found.references),
            TRANSCRIBED,
        ],
        keyed_inputs=shared
        + [
            replace(each, key=f"locations.{n}.{each.key}")
            for n, listed in enumerate(own)
            for each in listed
        ],
    )


def _chapter(part: Assessment, title: str, inputs: list[Input], units: Units) -> Chapter:
    formulas = (
        *part.workings.findings.formulas,
        *_life_formulas(part.given),
    )
    return Chapter(
        title=title,
        assessment=part,
        inputs=labelled_groups(inputs, units),
        facts=units.lines(part.workings.facts),
        counting=method_class(part.result.method).counting,
        formulas=[Formula(units.text(each.math), units.text(each.remark)) for each in formulas],
        steps=units.lines(_worked(part.workings), WORKED_DIGITS),
    )


def _life_formulas(case: Case) -> Iterator[Formula]:
    if case.service.age is None:
        total = "D_prior + D"
    elif case.service.age == 0:
        total = "D_prior"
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
