"""A finite-element model as one assessment: that of its worst node, with a map of the others."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.model_geometry import ModelShape
from fatigue_cli.history.reuse.cache import HistoryCache, read_files
from fatigue_cli.history.source import FileReader
from fatigue_cli.loading.opening import open_loads
from fatigue_cli.messages import Notice, fact, plural
from fatigue_cli.methods.registry import method_class
from fatigue_cli.methods.shared.interface import Method
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.points import with_life_of
from fatigue_cli.result.urgency import urgency
from fatigue_cli.screening.counting import channel_probe, counted_along, most_directions, outline_of
from fatigue_cli.screening.directions import counted_spectra
from fatigue_cli.screening.figures import estimates_and_ceilings
from fatigue_cli.screening.mapping import Assessed, figures_of, node_map, worst_row
from fatigue_cli.screening.screen import Screen, Screened
from fatigue_cli.screening.search import Search
from fatigue_cli.service.years import allowable_damage
from fatigue_cli.stress.history import Stresses, StressHistory, stresses_at
from fatigue_cli.stress.points.model import Nodes, nodes_of
from fatigue_cli.watcher import Watcher

AssessPoint = Callable[[Case, Stresses, Sequence[Watcher]], Assessment]


def assess_model(
    case: Case,
    shape: ModelShape,
    reader: FileReader,
    watchers: Sequence[Watcher],
    assess_point: AssessPoint,
) -> Assessment:
    """`assess_point` is the pipeline, through which every reported figure goes."""
    nodes, kind = nodes_of(case, shape), method_class(case.analysis.method)
    several = len(nodes.indices) > 1
    first = nodes.point(0)
    method = kind(case, first)
    if several and reader is read_files:
        reader = HistoryCache()
    loads = open_loads(case, reader, kind.padded)
    found: dict[int, Assessment] = {}

    def assessed(row: int, shown_to: Sequence[Watcher] = ()) -> Assessment:
        if shown_to or row not in found:
            (stresses,) = stresses_at([nodes.point(row) if row else first], case, *loads)
            found[row] = assess_point(case, stresses, shown_to)
        return found[row]

    def done(stage: int, share: float) -> None:
        for watcher in watchers:
            watcher.nodes((stage + share) / 3)

    if not several:
        assessed(0, watchers)
        return _governing(nodes, found, None)
    # The first reads the history, and tells of any fault in it.
    assessed(0, [watcher for watcher in watchers if not watcher.records])
    search = None
    if shape.node is None:
        (probe,) = stresses_at([channel_probe(nodes)], case, *loads)
        search = _search(nodes, method, probe, lambda row: figures_of(assessed(row)), done)
        search.run(partial(done, 2))
        doubtful = _tops_of_places(nodes, found, search)
    else:
        doubtful = list(range(len(nodes.indices)))
    for row in doubtful:
        assessed(row)
    assessed(worst_row(found), watchers)
    return _governing(nodes, found, search)


def _search(
    nodes: Nodes,
    method: Method,
    probe: Stresses,
    assess: Callable[[int], Floats],
    done: Callable[[int, float], None],
) -> Search:
    past = _screened(nodes, method, probe.past, partial(done, 0))
    future = _screened(nodes, method, probe.future, partial(done, 1)) if probe.future else past
    return Search(
        *estimates_and_ceilings(method, probe, past, future),
        past,
        future,
        allowable_damage(nodes.case) - nodes.case.service.prior_damage,
        assess,
        has_one_load=len(nodes.channels) == 1,
    )


def _screened(
    nodes: Nodes, method: Method, probe: StressHistory, done: Callable[[float], None]
) -> Screened:
    count = counted_along(probe)
    spectra = counted_spectra(count, nodes.tensors, probe.rule, most_directions(probe))
    outline = outline_of(probe, np.array([each.direction for each in spectra]))
    return Screen(method, probe.rule, probe.gate, spectra, outline).of(nodes.tensors, done)


def _tops_of_places(nodes: Nodes, found: Assessed, search: Search) -> list[int]:
    """The rows that a report will list, unless their estimates are as good as exact."""
    if search.has_one_load:
        return []
    mapped = node_map(nodes, found, search)
    return np.flatnonzero(np.isin(nodes.indices, mapped.nodes[mapped.places])).tolist()


def _governing(nodes: Nodes, found: Assessed, search: Search | None) -> Assessment:
    shown = found[worst_row(found)]
    soonest = min((shown, *found.values()), key=lambda each: urgency(vars(each.result)))
    if soonest is not shown:
        number = soonest.result.details["node"]
        why = fact("Life", f"is that of node {number}, where it is shorter")
        shown = with_life_of(shown, soonest, why)
    mapped, facts = node_map(nodes, found, search), shown.workings.facts
    if search:
        shown = _with_gate_warning(shown, [found[row] for row in search.worst_ungated])
        words = f"the worst of {plural(len(mapped.nodes), 'node')}"
        if left_out := len(np.unique(nodes.units[0].step.nodes)) - len(mapped.nodes):
            words += f", with {left_out} excluded"
        facts = tuple(
            fact("Node", *each.parts, f"; {words}") if each.label == "Node" else each
            for each in facts
        )
    return replace(shown, workings=replace(shown.workings, facts=facts, nodes=mapped))


def _with_gate_warning(shown: Assessment, others: Sequence[Assessment]) -> Assessment:
    """The gate may have taken the damage of the very node that would be the worst."""
    if any(notice.code == "filter-damage" for notice in shown.result.warnings):
        return shown
    for other in others:
        for notice in other.result.warnings:
            if notice.code == "filter-damage":
                message = f"At node {other.result.details['node']}: {notice.message}"
                return shown.warned([Notice(notice.code, message)])
    return shown
