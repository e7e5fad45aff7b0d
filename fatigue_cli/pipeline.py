"""history → nominal stress → rainflow → filter → method → service life → result."""

from collections.abc import Sequence

from fatigue_cli.case.model import Case
from fatigue_cli.counting.racetrack import racetrack
from fatigue_cli.history.cache import read_files
from fatigue_cli.methods.registry import method_class
from fatigue_cli.methods.shared.interface import Method
from fatigue_cli.methods.shared.tally import Tally
from fatigue_cli.result.assembly import assessment_of
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.service.years import service_life
from fatigue_cli.stress.load import Load
from fatigue_cli.stress.sources import FileReader, open_loads
from fatigue_cli.watcher import Watcher


def assess(
    case: Case, watchers: Sequence[Watcher] = (), reader: FileReader = read_files
) -> Assessment:
    method = method_class(case.analysis.method)(case)
    load, future = open_loads(case, reader, method.padded)
    tally = _sum_damage(method, load, watchers)
    life = service_life(method, method.total(tally.damage), load, future)
    return assessment_of(method, load, future, tally, life)


def _sum_damage(method: Method, load: Load, watchers: Sequence[Watcher]) -> Tally:
    for watcher in watchers:
        watcher.begin(load)
        load.taps.append(watcher.stress)
    tally = Tally()
    for counted in method.count(load):
        kept, removed = racetrack(counted, load.gate)
        if len(removed):
            tally.remove(removed, method.rate(removed))
        if len(kept):
            rating = method.rate(kept)
            method.note(kept, rating)
            tally.add(kept, rating)
            for watcher in watchers:
                watcher.cycles(kept, rating)
    return tally
