"""The map of a model's nodes, from their screened figures and the assessments of some."""

from collections.abc import Mapping
from math import inf

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.result.node_map import NodeMap
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.points import severity
from fatigue_cli.screening.search import Search
from fatigue_cli.stress.points.model import Nodes

# The assessments that were made, by their rows of `Nodes`.
Assessed = Mapping[int, Assessment]


def figures_of(assessment: Assessment) -> Floats:
    """The history's damage, all that is used but the prior damage, and the yearly damage."""
    damage, life = assessment.result.damage, assessment.life
    used = inf if life.total is None else life.total - assessment.given.service.prior_damage
    return np.array([inf if damage is None else damage, used, life.yearly or 0.0])


def worst_row(found: Assessed) -> int:
    return max(sorted(found), key=lambda row: severity(found[row].result))


def node_map(nodes: Nodes, found: Assessed, search: Search | None) -> NodeMap:
    """Without a `search`, every row is `found`. A node with several rows has the worst of them."""
    count, worst = len(nodes.indices), worst_row(found)
    figures = search.corrected() if search else np.zeros((count, 3))
    max_range = search.max_range.copy() if search else np.zeros(count)
    damage, used, yearly = figures.T
    life, assessed = found[worst].life, np.zeros(count, dtype=bool)
    left = life.allowable - nodes.case.service.prior_damage - used
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        years = np.where(left > 0, left / yearly, 0.0)
    for row, each in found.items():
        assessed[row], damage[row] = True, figures_of(each)[0]
        max_range[row], years[row] = each.result.max_range, each.life.remaining_years or 0.0
    shortest = np.full(len(nodes.model.mesh.numbers), np.nan)
    if life.remaining_years is not None:
        np.fmin.at(shortest, nodes.indices, years)
    order = np.lexsort((-max_range, ~assessed, -damage, np.arange(count) != worst))
    _, firsts = np.unique(nodes.indices[order], return_index=True)
    rows = order[np.sort(firsts)]
    return NodeMap(
        mesh=nodes.model.mesh,
        to_mm=nodes.shape.to_mm,
        nodes=nodes.indices[rows],
        damage=damage[rows],
        max_range=max_range[rows],
        years=shortest[nodes.indices[rows]],
        assessed=assessed[rows],
    )
