"""load → stress at a point → rainflow → filter → method → service life → result."""

from collections.abc import Sequence
from dataclasses import replace

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.model_geometry import ModelShape
from fatigue_cli.counting.racetrack import racetrack
from fatigue_cli.history.reuse.cache import read_files
from fatigue_cli.history.source import FileReader
from fatigue_cli.loading.opening import open_loads
from fatigue_cli.messages import FatigueError
from fatigue_cli.methods.registry import method_class
from fatigue_cli.methods.shared.diary import Diary
from fatigue_cli.methods.shared.interface import Method
from fatigue_cli.methods.shared.tally import Tally
from fatigue_cli.result.assembly import assessment_of
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.points import severity, with_shortest_life
from fatigue_cli.service.exposure import Exposure
from fatigue_cli.service.strength import check_strength
from fatigue_cli.service.years import service_life
from fatigue_cli.stress.history import Stresses, StressHistory, stresses_at
from fatigue_cli.stress.points.case_points import points_of
from fatigue_cli.watcher import Watcher


def assess(
    case: Case, watchers: Sequence[Watcher] = (), reader: FileReader = read_files
) -> Assessment:
    """Where several points of the wall may be the worst, each is assessed and that one governs."""
    if isinstance(case.geometry, ModelShape):
        from fatigue_cli.screening.model import assess_model

        return assess_model(case, case.geometry, reader, watchers, _assess_point)
    points = prepare(case, reader)
    if len(points) == 1:
        return _assess_point(case, points[0], watchers)
    passive = [watcher for watcher in watchers if not watcher.records]
    found = [_assess_point(case, point, passive) for point in points]
    worst = max(range(len(points)), key=lambda index: severity(found[index].result))
    if len(passive) < len(watchers):
        found[worst] = _assess_point(case, points[worst], watchers)
    return with_shortest_life(found[worst], found)


def check_keys(case: Case) -> None:
    """Raises whatever the geometry or the method has against a case. No history is opened."""
    method_class(case.analysis.method)(case, points_of(case)[0])


def prepare(case: Case, reader: FileReader = read_files) -> list[Stresses]:
    """All that can be done before a history is read through."""
    kind, points = method_class(case.analysis.method), points_of(case)
    kind(case, points[0])  # a missing key is told before a file is opened
    return stresses_at(points, case, *open_loads(case, reader, kind.padded))


def _assess_point(case: Case, stresses: Stresses, watchers: Sequence[Watcher]) -> Assessment:
    method = method_class(case.analysis.method)(case, stresses.past.point)
    past = _expose(method, stresses.past, watchers)
    future = _expose(method.continued(), stresses.future) if stresses.future else None
    return assessment_of(past, future, service_life(past, future))


def _expose(method: Method, stress: StressHistory, watchers: Sequence[Watcher] = ()) -> Exposure:
    if stress.load.history.lacks_means and method.needs_means:
        fix = "Name the column of means, or choose a method or a rule that needs none."
        key = f"{stress.load.key}.columns"
        raise FatigueError("has no mean, which this analysis needs", fix, key=key)
    viewers = [watcher.stress for watcher in watchers if watcher.follows_stress]
    stress = replace(stress, gate=method.gate(stress), judge=method.rough_damage, viewers=viewers)
    for watcher in watchers:
        watcher.begin(stress)
    diary = Diary() if any(watcher.wants_diary for watcher in watchers) else None
    tally = Tally({watcher.class_unit for watcher in watchers}, diary)
    for counted in method.count(stress):
        kept, removed = racetrack(counted, stress.gate)
        given = counted.part != "closing"
        if len(removed) and given:
            tally.remove(removed, method.rate(removed))
        if not len(kept):
            continue
        rating = method.rate(kept)
        tally.add(kept, rating)
        if given:
            method.note(kept, rating)
            for watcher in watchers:
                watcher.cycles(kept, rating)
    return Exposure(method, stress, tally, check_strength(method.case.material, stress))
