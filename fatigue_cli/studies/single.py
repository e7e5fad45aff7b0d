"""One case from its draft to its result and files. Every command comes through here."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fatigue_cli.case.draft import Draft, path_from, read_draft
from fatigue_cli.counting.cycles import as_series
from fatigue_cli.history.paths import matching_files
from fatigue_cli.history.reuse.cache import HistoryCache, read_files
from fatigue_cli.history.source import FileReader
from fatigue_cli.messages import Disruption, FatigueError
from fatigue_cli.pipeline import assess, check_keys
from fatigue_cli.report.data.ownership import mark_owner
from fatigue_cli.report.data.staging import protect, staged
from fatigue_cli.report.run_folder import Outputs, RunFiles, left_over
from fatigue_cli.result.outcome import Assessment, Result
from fatigue_cli.studies.heat_share import with_load_alone
from fatigue_cli.studies.locations import whole_vessel, with_shared_uncertainty
from fatigue_cli.studies.no_effect import with_idle_keys
from fatigue_cli.studies.places.borrowed import (
    check_bare_levels,
    on_own_clock,
    steel_notices,
    with_shorter_life,
)
from fatigue_cli.studies.places.own_shell import with_own_shell
from fatigue_cli.studies.uncertainty import with_uncertainty
from fatigue_cli.watcher import Watcher

# Gives the watchers of a case, from its number among the locations if it is one.
Watching = Callable[[int | None, Draft], Sequence[Watcher]]


def run(
    case_path_or_mapping: str | os.PathLike[str] | Mapping[str, Any],
    history: str | os.PathLike[str] | ArrayLike | None = None,
) -> Result:
    """Assess one case, given as a file or as a mapping with the same keys. Nothing is written.

    `history` replaces the case's own: a file's path, or numbers in the case's `unit`.
    Raises `FatigueError` if the case cannot be assessed.
    """
    case = case_path_or_mapping
    draft = Draft(case) if isinstance(case, Mapping) else read_draft(Path(case))
    if isinstance(history, str | os.PathLike):
        draft = draft.with_history({"file": path_from(draft.folder, history)})
    elif history is not None:
        draft = draft.with_history({"values": as_series(history).tolist()})
    try:
        return assess_draft(draft).result
    except Disruption as error:
        raise FatigueError(str(error)) from None


def assess_draft(
    draft: Draft, watch: Watching = lambda *_: (), cache: HistoryCache | None = None
) -> Assessment:
    if not draft.locations:
        return with_idle_keys(_assess_one(draft, partial(watch, None), cache), draft)
    for place in draft.locations:  # every fault of the case, before any long log is read
        with _explained(place):
            check_keys(place.case)
    with draft.locating():
        places = with_shared_uncertainty(draft)
    cache = cache or HistoryCache(several_series=len(draft.series()) > 1)
    again = partial(assess_place, reader=cache)
    found = []
    for number, place in enumerate(places):
        assessment = _assess_one(place, partial(watch, number), cache)
        found.append(assessment.warned(steel_notices(assessment, place, again)))
    with draft.locating():
        check_bare_levels(draft, found)
    return with_idle_keys(with_own_shell(whole_vessel(draft, found), draft, again), draft)


def assess_place(draft: Draft, reader: FileReader, watchers: Sequence[Watcher] = ()) -> Assessment:
    """The damage, years and verdict of a case without locations: all that a study repeats."""

    def again(other: Draft) -> Assessment:
        return assess(other.case, [each for each in watchers if not each.records], reader)

    with _computable():
        draft = on_own_clock(draft, lambda own: assess(own.case, reader=reader))
        assessment = assess(draft.case, watchers, reader)
        if draft.borrows_future:
            return with_shorter_life(assessment, draft, again)
        return assessment


def _assess_one(
    draft: Draft, watch: Callable[[Draft], Sequence[Watcher]], cache: HistoryCache | None
) -> Assessment:
    with _explained(draft):
        case, watchers = draft.case, watch(draft)
        if not (case.uncertainty or case.thermal):
            return assess_place(draft, cache or read_files, watchers)
        reader = cache or HistoryCache()
        assessment = assess_place(draft, reader, watchers)
        if case.thermal:
            assessment = with_load_alone(assessment, draft, reader)
        if case.uncertainty:
            assessment = with_uncertainty(
                assessment, draft, lambda moved: assess_place(moved, reader).result
            )
        return assessment


@contextmanager
def _explained(draft: Draft) -> Iterator[None]:
    try:
        with draft.locating(), _computable():
            yield
    except FatigueError as error:
        from fatigue_cli.studies.missing import all_missing

        raise all_missing(draft, error) from None


@contextmanager
def _computable() -> Iterator[None]:
    try:
        yield
    except (ArithmeticError, np.linalg.LinAlgError) as error:
        cause = f"its numbers are too far apart to compute with ({error})"
        raise FatigueError(cause, "Check each size, strength and unit.") from None


def assess_to_folder(
    draft: Draft,
    folder: Path,
    outputs: Outputs,
    watchers: Sequence[Watcher] = (),
    cache: HistoryCache | None = None,
) -> tuple[Assessment, list[str]]:
    """The assessment, and the files of an earlier one that the folder still holds."""
    protect(outputs.targets(folder), inputs_of(draft))
    with staged(folder) as aside, RunFiles(aside, outputs) as files:
        assessment = assess_draft(draft, lambda *case: [*files.watch(*case), *watchers], cache)
        files.finish(assessment)
        if draft.path:
            mark_owner(aside, folder, draft.start / draft.path)
        return assessment, left_over(folder, aside)


def inputs_of(draft: Draft) -> Iterator[Path]:
    if draft.path:
        yield draft.start / draft.path
    for pattern in draft.named_files():
        yield from matching_files(pattern, draft.folder)
