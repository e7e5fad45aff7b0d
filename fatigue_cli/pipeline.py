"""history → nominal stress → rainflow → filter → method → service life → result."""

from collections.abc import Sequence

from fatigue_cli.case.model import Case
from fatigue_cli.counting.racetrack import racetrack
from fatigue_cli.history.reuse.cache import read_files
from fatigue_cli.history.source import FileReader
from fatigue_cli.messages import FatigueError
from fatigue_cli.methods.registry import method_class
from fatigue_cli.methods.shared.interface import Method
from fatigue_cli.methods.shared.tally import Tally
from fatigue_cli.result.assembly import assessment_of
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.points import severity, with_shortest_life
from fatigue_cli.service.exposure import Exposure
from fatigue_cli.service.strength import check_strength
from fatigue_cli.service.years import service_life
from fatigue_cli.stress.load import Load
from fatigue_cli.stress.sources import Loads, open_points
from fatigue_cli.watcher import Watcher


def assess(
    case: Case, watchers: Sequence[Watcher] = (), reader: FileReader = read_files
) -> Assessment:
    """Where several points of the wall may be the worst, each is assessed and that one governs."""
    kind = method_class(case.analysis.method)
    method = kind(case)
    points = open_points(case, reader, kind.padded)
    if len(points) == 1:
        return _assess_point(method, points[0](), watchers)
    passive = [watcher for watcher in watchers if not watcher.records]
    found = [_assess_point(kind(case), point(), passive) for point in points]
    worst = max(range(len(points)), key=lambda index: severity(found[index].result))
    if len(passive) < len(watchers):
        found[worst] = _assess_point(method, points[worst](), watchers)
    return with_shortest_life(found[worst], found)


def _assess_point(method: Method, loads: Loads, watchers: Sequence[Watcher]) -> Assessment:
    history, following = loads
    past = _expose(method, history, watchers)
    future = _expose(method.continued(), following) if following else None
    return assessment_of(past, future, service_life(past, future))


def _expose(method: Method, load: Load, watchers: Sequence[Watcher] = ()) -> Exposure:
    if load.history.lacks_means and method.needs_means:
        fix = "Name the column of means, or choose a method or a rule that needs none."
        raise FatigueError("has no mean, which this analysis needs", fix, key=f"{load.key}.columns")
    for watcher in watchers:
        watcher.begin(load)
    load.taps += [watcher.stress for watcher in watchers if watcher.follows_stress]
    tally = Tally({watcher.class_unit for watcher in watchers})
    for counted in method.count(load):
        kept, removed = racetrack(counted, load.gate)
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
    return Exposure(method, load, tally, check_strength(load))
