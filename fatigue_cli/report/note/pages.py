"""The HTML pages: a calculation note, a fleet, a fit, a simulation. Each is one whole file."""

import hashlib
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from fatigue_cli.messages import Notice, printable
from fatigue_cli.report import ranking, result_tables
from fatigue_cli.report import simulation as simulated
from fatigue_cli.report.display_units import Units, figure
from fatigue_cli.report.headline import damage_line, remaining_life, repeats_to_failure
from fatigue_cli.report.inputs import keyed_table
from fatigue_cli.report.note.drawing import as_svg
from fatigue_cli.report.note.mathml import as_mathml
from fatigue_cli.report.note.outline import Chapter, outline_of
from fatigue_cli.report.note.plot_choice import note_plots
from fatigue_cli.report.place import Place
from fatigue_cli.report.plots.canvas import Plot, drawing
from fatigue_cli.report.plots.probability import probability_plots, share_plots
from fatigue_cli.report.plots.studies import fit_plot, sweep_plots
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.simulation import Simulation
from fatigue_cli.version import __version__

if TYPE_CHECKING:
    from fatigue_cli.curves.fitting import Fit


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


def note_page(assessment: Assessment, places: Sequence[Place], units: Units) -> str:
    outline = outline_of(assessment, places, units)
    with drawing():
        own_plots, plots = note_plots(outline, units)
    return _render(
        "note.html",
        result=assessment.result,
        note=outline,
        # In a style sheet, only escapes keep a user's text from being read as anything else.
        page_head="".join(
            c if (c.isascii() and c.isalnum()) or c == "-" else f"\\{ord(c):x} "
            for c in printable(outline.page_head[:90])
        ),
        damage=damage_line(assessment.governing, units),
        life=remaining_life(assessment),
        repeats=repeats_to_failure(assessment.result),
        keyed=keyed_table(outline.keyed_inputs, units),
        sketches=[Plot(each.title, each.caption, as_svg(each), False) for each in outline.sketches],
        mathml=as_mathml,
        tables=[_tables(chapter, units) for chapter in outline.chapters],
        own_plots=own_plots,
        plots=plots,
    )


def _tables(chapter: Chapter, units: Units) -> dict[str, result_tables.Table]:
    workings, tables = chapter.assessment.workings, {}
    if workings.worst:
        worst = result_tables.numbered(result_tables.worst_table(workings, units))
        if chapter.is_short_table:
            tables["Cycles"] = worst
        else:
            tables["Damage by range class"] = result_tables.damage_table(workings, units)
            tables["Worst cycles"] = worst
    return tables | result_tables.method_tables(chapter.assessment, units)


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


def simulation_page(simulation: Simulation, units: Units) -> str:
    with drawing():
        over_years, shared = probability_plots(simulation), share_plots(simulation)
    return _render(
        "simulation.html",
        name=simulation.nominal.result.name,
        verdict=simulation.estimate.verdict,
        headline=simulated.headline(simulation),
        warnings=units.notices(simulation.warnings),
        facts=simulated.simulation_facts(simulation),
        years=simulated.years_table(simulation),
        probability_plots=over_years,
        shares=simulated.shares_table(simulation, units),
        share_plots=shared,
        files=simulation.provenance["files"],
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
