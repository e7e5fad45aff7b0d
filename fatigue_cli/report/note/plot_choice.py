"""Which plots a note has: one for each location, and those of the load where it does most."""

from collections.abc import Iterator

from fatigue_cli.report.display_units import Units
from fatigue_cli.report.note.outline import Chapter, Outline
from fatigue_cli.report.plots.canvas import Plot
from fatigue_cli.report.plots.charts import chart_plot
from fatigue_cli.report.plots.cycles import class_plot, matrix_plot, spectrum_plot
from fatigue_cli.report.plots.history import accumulation_plot, heat_plots, history_plot
from fatigue_cli.report.plots.periods import periods_plot
from fatigue_cli.report.plots.surface import surface_plot

MOST_PLOTTED = 30  # locations, since each plot takes time


def note_plots(outline: Outline, units: Units) -> tuple[list[Plot | None], list[list[Plot]]]:
    """Each location's own plot, and its further ones.

    Those are for the first, which governs. If its load has no dates, another's gives the months.
    """
    chapters = outline.chapters
    own: list[Plot | None] = [None] * len(chapters)
    if chapters[0].title:
        own[:MOST_PLOTTED] = [_own_plot(chapter, units) for chapter in chapters[:MOST_PLOTTED]]
    shown = own[0].title if own[0] else None
    further = [[plot for plot in _plots(chapters[0], units) if plot.title != shown]]
    dated = outline.dated
    further += [_by_period(chapter) if chapter is dated else [] for chapter in chapters[1:]]
    return own, further


def _own_plot(chapter: Chapter, units: Units) -> Plot | None:
    """The one that says most of a place: its model, its method's leading chart, or its spectrum."""
    workings = chapter.assessment.workings
    if workings.nodes and workings.nodes.mesh.positions is not None:
        return surface_plot(workings.nodes)
    if workings.findings.curve is None:
        for chart in workings.findings.charts(workings.worst):
            if chart.leading:
                return chart_plot(chart, units)
    if workings.worst:
        return spectrum_plot(chapter.thinned, workings.findings.curve, units)
    return None


def _plots(chapter: Chapter, units: Units) -> Iterator[Plot]:
    workings, thinned = chapter.assessment.workings, chapter.thinned
    if workings.nodes and workings.nodes.mesh.positions is not None:
        yield surface_plot(workings.nodes)
    if not chapter.is_short_table:
        yield from _against_time(chapter, units)
        if workings.worst:
            yield class_plot(workings, units)
            yield matrix_plot(thinned, units)
    if workings.worst:
        yield spectrum_plot(thinned, workings.findings.curve, units)
    for chart in workings.findings.charts(workings.worst):
        yield chart_plot(chart, units)


def _against_time(chapter: Chapter, units: Units) -> Iterator[Plot]:
    workings, thinned = chapter.assessment.workings, chapter.thinned
    if thinned.traces:
        yield from heat_plots(thinned, workings, units)
        yield history_plot(thinned, workings, units)
    if not chapter.assessment.result.damage:
        return
    if plots := _by_period(chapter):
        yield from plots
    elif thinned.damage.weights.any():
        yield accumulation_plot(thinned, workings)


def _by_period(chapter: Chapter) -> list[Plot]:
    periods, warnings = chapter.assessment.workings.periods, chapter.assessment.result.warnings
    if periods and len(periods.damage) > 1 and periods.damage.sum() > 0:
        return [periods_plot(periods, has_gaps=any(each.code == "time-gap" for each in warnings))]
    return []
