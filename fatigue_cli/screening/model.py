"""A finite-element model as one assessment: that of its worst node, with a map of the others."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from math import inf

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.model_geometry import ModelShape
from fatigue_cli.history.reuse.cache import HistoryCache, read_files
from fatigue_cli.history.source import FileReader
from fatigue_cli.loading.opening import open_loads
from fatigue_cli.messages import fact, plural
from fatigue_cli.methods.registry import method_class
from fatigue_cli.methods.shared.interface import Method
from fatigue_cli.result.node_map import NodeMap
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.points import severity, with_life_of
from fatigue_cli.result.urgency import urgency
from fatigue_cli.screening.counting import channel_probe, counted_along, most_directions
from fatigue_cli.screening.directions import counted_spectra
from fatigue_cli.screening.screen import Screen, Screened
from fatigue_cli.screening.search import Search
from fatigue_cli.stress.history import Stresses, StressHistory, stresses_at
from fatigue_cli.stress.points.model import Nodes, nodes_of
from fatigue_cli.units import YEAR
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
    loads = open_loads(
        case, HistoryCache() if several and reader is read_files else reader, kind.padded
    )
    found: dict[int, Assessment] = {}

    def assessed(row: int, shown_to: Sequence[Watcher] = ()) -> Assessment:
        if shown_to or row not in found:
            (stresses,) = stresses_at([nodes.point(row) if row else first], case, *loads)
            found[row] = assess_point(case, stresses, shown_to)
        return found[row]

    if not several:
        return _governing(nodes, {0: assessed(0, watchers)}, 0, None)
    # The first reads the history, and tells of any fault in it.
    assessed(0, [watcher for watcher in watchers if not watcher.records])
    (probe,) = stresses_at([channel_probe(nodes)], case, *loads)

    def done(stage: int, share: float) -> None:
        for watcher in watchers:
            watcher.nodes((stage + share) / 3)

    search = _search(nodes, method, probe, lambda row: _figures(assessed(row)), done)
    if shape.node is None:
        search.run(partial(done, 2))
    for row in range(len(nodes.indices)) if shape.node is not None else list(found):
        search.found[row] = _figures(assessed(row))
    worst = max(sorted(found), key=lambda row: severity(found[row].result))
    assessed(worst, watchers)
    return _governing(nodes, found, worst, search)


def _search(
    nodes: Nodes,
    method: Method,
    probe: Stresses,
    assess: Callable[[int], Floats],
    done: Callable[[int, float], None],
) -> Search:
    past = _screened(nodes, method, probe.past, partial(done, 0))
    future = _screened(nodes, method, probe.future, partial(done, 1)) if probe.future else past
    age, duration = nodes.case.service.age, probe.past.account().duration
    unlogged = age / duration - 1 if age and duration and age > duration else 0.0
    period = (probe.future or probe.past).account().duration

    def figures(history: Floats, to_come: Floats) -> Floats:
        once, steady = history.T
        used = once + steady * unlogged if unlogged else once
        if nodes.case.service.age == 0 or not method.history_counts:
            used = np.zeros(len(once))
        yearly = to_come[:, 1] * YEAR / period if period else np.zeros(len(once))
        return np.column_stack((once, used, yearly))

    estimates = figures(past.estimate, future.estimate)
    ceilings = figures(past.ceiling, future.ceiling)
    return Search(estimates, ceilings, past.max_range, past.peak, assess, len(nodes.channels) == 1)


def _screened(
    nodes: Nodes, method: Method, probe: StressHistory, done: Callable[[float], None]
) -> Screened:
    count = counted_along(probe)
    spectra = counted_spectra(count, nodes.tensors, probe.rule, most_directions(probe))
    return Screen(method, probe.rule, probe.gate, spectra).of(nodes.tensors, done)


def _figures(assessment: Assessment) -> Floats:
    """The history's damage, all that is used but the prior damage, and the yearly damage."""
    damage, life = assessment.result.damage, assessment.life
    used = inf if life.total is None else life.total - assessment.given.service.prior_damage
    return np.array([inf if damage is None else damage, used, life.yearly or 0.0])


def _governing(
    nodes: Nodes, found: dict[int, Assessment], worst: int, search: Search | None
) -> Assessment:
    shown = found[worst]
    first = min((worst, *found), key=lambda row: urgency(vars(found[row].result)))
    if first != worst:
        number = found[first].result.details["node"]
        why = fact("Life", f"is that of node {number}, where it is shorter")
        shown = with_life_of(shown, found[first], why)
    facts = list(shown.workings.facts)
    node_map = _node_map(nodes, found, worst, search)
    if len(node_map.nodes) > 1:
        left_out = len(np.unique(nodes.units[0].step.nodes)) - len(node_map.nodes)
        words = f"; the worst of {plural(len(node_map.nodes), 'node')}"
        if left_out:
            words += f", with {left_out} excluded"
        facts = [
            fact("Node", *each.parts, words) if each.label == "Node" else each for each in facts
        ]
    return replace(shown, workings=replace(shown.workings, facts=tuple(facts), nodes=node_map))


def _node_map(
    nodes: Nodes, found: dict[int, Assessment], worst: int, search: Search | None
) -> NodeMap:
    """A node with several stresses has the worst of them."""
    figures = search.corrected() if search else _figures(found[worst])[None]
    damage, used, yearly = figures.T
    max_range = search.max_range.copy() if search else np.zeros(1)
    assessed = np.zeros(len(damage), dtype=bool)
    life, prior = found[worst].life, nodes.case.service.prior_damage
    left = life.allowable - prior - used
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        years = np.where(left > 0, left / yearly, 0.0)
    for row, each in found.items():
        assessed[row], max_range[row] = True, each.result.max_range
        years[row] = each.life.remaining_years or 0.0
    if life.remaining_years is None:
        years[:] = np.nan
    order = np.lexsort((-max_range, ~assessed, -damage, np.arange(len(damage)) != worst))
    rows = order[np.sort(np.unique(nodes.indices[order], return_index=True)[1])]
    shortest = np.full(len(nodes.model.mesh.numbers), np.nan)
    np.fmin.at(shortest, nodes.indices, years)
    indices = nodes.indices[rows]
    return NodeMap(
        nodes.model.mesh,
        nodes.shape.to_mm,
        indices,
        damage[rows],
        max_range[rows],
        shortest[indices],
        assessed[rows],
    )
