"""What a simulation comes to, in the same words for a terminal and a page."""

from math import inf

from fatigue_cli.messages import plural
from fatigue_cli.report.display_units import Units, figure
from fatigue_cli.report.result_tables import Table, percent
from fatigue_cli.report.wording import show_years
from fatigue_cli.result.simulation import Estimate, Simulation

# No distribution is known so far into its tail.
LEAST_SHOWN = 1e-12


def probability_words(estimate: Estimate) -> str:
    """Never rounded onto the probability that is allowed."""
    if estimate.probability < LEAST_SHOWN:
        return f"under {figure(LEAST_SHOWN)}"
    near = estimate.allowed and abs(estimate.probability / estimate.allowed - 1) < 0.01
    number = figure(estimate.probability, 7 if near else 3)
    return f"under {number}" if estimate.is_bound else number


def period_words(simulation: Simulation) -> str:
    if simulation.required_years is None:
        return "by the end of the required life"
    if not simulation.required_years:
        return "by today"
    return f"within the {plural(float(figure(simulation.required_years, 8)), 'year')} required"


def interval_words(estimate: Estimate) -> str:
    low, high = estimate.interval
    if estimate.is_bound:
        return "no sample fails, so that is a bound at 95 % confidence"
    if low == high:
        return "exact, since no input is drawn"
    return f"95 % interval {figure(low if low > LEAST_SHOWN else 0, 3)} to {figure(high, 3)}"


def headline(simulation: Simulation) -> list[str]:
    estimate = simulation.estimate
    allowed = f", of {figure(estimate.allowed, 7)} allowed" if estimate.allowed else ""
    found = f"{probability_words(estimate)} {period_words(simulation)}"
    return [f"probability of failure {found}{allowed}", interval_words(estimate)]


def simulation_facts(simulation: Simulation) -> list[tuple[str, str]]:
    samples = f"{simulation.samples}, with seed {simulation.seed}"
    if simulation.at_once:
        samples += (
            f"; in {plural(simulation.at_once, 'sample')} the case is beyond its method or "
            "impossible, which is a failure at once"
        )
    facts = [
        ("Samples", samples),
        ("Failure", "a damage of 1 on a sample's own curve; the allowable damage is not used"),
        ("As given", _nominal_words(simulation)),
    ]
    if exact := simulation.exact_curves:
        where = f" at {', '.join(exact)}" if len(exact) < len(simulation.nominal.places) else ""
        meaning = (
            "so this is the probability of reaching the curve. A design curve lies below most "
            "real failures; on a mean curve, the probability is understated"
        )
        facts.append(("Curve", f"taken as exact{where}, for want of scatter.life, {meaning}"))
    if width := simulation.class_width:
        merged = (
            f"merged in classes of range {100 * width:g} % wide, each at its average, which moves "
            "the damage of the case as given by under 0.1 %"
        )
        facts.append(("Cycles", merged))
    if simulation.years is None:
        facts.append(("Years", "not known, for want of a time base"))
    return facts


def _nominal_words(simulation: Simulation) -> str:
    life, result = simulation.nominal.life, simulation.nominal.result
    where = f", at {result.governing}" if result.governing else ""
    if life.total is None:
        return f"the case is beyond its method{where}"
    damage = f"damage {figure(life.total, 3)} today"
    if life.remaining_years is None or life.remaining_years == inf:
        return damage + where
    if not life.remaining_years:
        return f"{damage}, and no life left{where}"
    return f"{damage}, and 1 in {show_years(life.remaining_years)}{where}"


def years_table(simulation: Simulation) -> Table | None:
    if simulation.years is None:
        return None
    headers = ("Probability of failure", *(f"{share} %" for share in simulation.years))
    row = ("From today", *map(_years_words, simulation.years.values()))
    return Table(headers, [row], worded=(0,))


def _years_words(years: float) -> str:
    if years == inf:
        return "never"
    return show_years(years) if years else "already"


def shares_table(simulation: Simulation, units: Units) -> Table:
    """The largest share first."""
    rows = []
    for source in sorted(simulation.sources, key=lambda source: -source.share):
        lines = ("".join(map(units.show, parts)) for parts in source.lines)
        rows.append((source.name, "; ".join(lines), percent(source.share)))
    return Table(("Scatter of", "Distribution", "Share"), rows, worded=(0, 1))
