"""The HTML pages: a calculation note, a fleet and a fit. Each is one file that needs no other."""

import hashlib
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from fatigue_cli.messages import Fact, Notice, fact, mpa, printable
from fatigue_cli.methods.registry import method_class
from fatigue_cli.report import ranking, result_tables
from fatigue_cli.report.display_units import Units, figure
from fatigue_cli.report.inputs import input_table, list_inputs
from fatigue_cli.report.plots.canvas import Plot, drawing
from fatigue_cli.report.plots.charts import chart_plot
from fatigue_cli.report.plots.cycles import class_plot, matrix_plot, spectrum_plot
from fatigue_cli.report.plots.history import accumulation_plot, history_plot
from fatigue_cli.report.plots.studies import fit_plot, sweep_plots
from fatigue_cli.report.plots.thinned_history import ThinnedHistory
from fatigue_cli.result.outcome import Assessment, Workings
from fatigue_cli.version import __version__

if TYPE_CHECKING:
    from fatigue_cli.curves.fitting import Fit

# A checker who repeats the worked cycle needs more digits than a reader of the tables.
WORKED_DIGITS = 6


@cache
def _templates() -> Environment:
    return Environment(
        loader=PackageLoader("fatigue_cli.report.note"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def _render(template: str, **values: Any) -> str:
    page = _templates().get_template(template).render(version=__version__, **values)
    return "\n".join(map(printable, page.split("\n")))


def note_page(
    assessment: Assessment, thinned: ThinnedHistory, given: Collection[str], units: Units
) -> str:
    result, workings = assessment.result, assessment.workings
    with drawing():
        plots = list(_note_plots(assessment, thinned, units))
    return _render(
        "note.html",
        result=result,
        damage=result_tables.damage_line(result),
        repeats=result_tables.repeats_to_failure(result),
        life=result_tables.remaining_life(result),
        inputs=input_table(list_inputs(assessment, given), units),
        facts=units.lines(workings.facts),
        formulas=(method_class(result.method).counting, *workings.findings.formulas),
        steps=units.lines(_worked(workings), WORKED_DIGITS),
        damage_table=result_tables.damage_table(workings, units),
        worst_table=result_tables.numbered(result_tables.worst_table(workings, units)),
        tables=result_tables.method_tables(assessment, units),
        plots=plots,
    )


def _note_plots(assessment: Assessment, thinned: ThinnedHistory, units: Units) -> Iterator[Plot]:
    workings = assessment.workings
    if thinned.traces:
        yield history_plot(thinned, workings, units)
    if assessment.result.damage and thinned.damage.weights.any():
        yield accumulation_plot(thinned, workings)
    if workings.worst:
        yield class_plot(workings, units)
        yield matrix_plot(thinned, units)
        yield spectrum_plot(thinned, workings.findings.curve, units)
    for chart in workings.findings.charts(workings.worst):
        yield chart_plot(chart, units)


def _worked(workings: Workings) -> list[Fact]:
    if not workings.worst:
        return []
    cycle = workings.worst[0]
    size = ("range ", mpa(cycle["range"]), ", mean ", mpa(cycle["mean"]))
    return [
        fact("Cycle", *size, f", from {result_tables.when(cycle, workings)}"),
        *workings.steps,
        fact("Life N", cycle["life"], " cycles"),
        fact(
            "Damage", "count / N = ", cycle["count"], " / ", cycle["life"], " = ", cycle["damage"]
        ),
    ]


def fleet_page(records: Sequence[Mapping[str, Any]]) -> str:
    rows, measure = ranking.ranked(records)
    with drawing():
        plots = list(sweep_plots(records))
    return _render(
        "fleet.html",
        counts=ranking.verdict_counts(records),
        measure=measure,
        ranking=ranking.ranking_table(rows),
        links=[row["folder"] and f"{row['folder']}/report.html" for row in rows],
        errors=[(row["name"], row["error"]) for row in rows if row["error"]],
        plots=plots,
    )


def fit_page(tests: Path, fit: "Fit", block: str, notices: Sequence[Notice], units: Units) -> str:
    from fatigue_cli.report.fit_summary import fit_facts, level_table  # which needs SciPy

    with drawing():
        plot = fit_plot(fit, units)
    found = zip(fit.specimens.stress, fit.specimens.cycles, fit.specimens.runout, strict=True)
    rows = [
        (
            figure(units.value(stress, "MPa"), 6),
            figure(cycles, 9),
            "runout" if runout else "failure",
        )
        for stress, cycles, runout in found
    ]
    headers = (units.titled(fit.basis.capitalize(), "MPa"), "Cycles", "Outcome")
    digest = hashlib.sha256(tests.read_bytes()).hexdigest() if tests.is_file() else ""
    return _render(
        "fit.html",
        name=tests.name,
        facts=units.lines(fit_facts(fit)),
        warnings=notices,
        plots=[plot],
        levels=level_table(fit, units),
        block=block,
        specimens=result_tables.Table(headers, rows, worded=(2,)),
        files=[{"path": str(tests), "sha256": digest}] if digest else [],
    )
