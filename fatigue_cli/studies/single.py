"""One case from its draft to its result and files. Every command comes through here."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fatigue_cli.case.draft import Draft, read_draft
from fatigue_cli.case.keys import flatten
from fatigue_cli.counting.cycles import as_series
from fatigue_cli.history.cache import HistoryCache, read_files
from fatigue_cli.history.paths import matching_files
from fatigue_cli.messages import FatigueError
from fatigue_cli.pipeline import assess
from fatigue_cli.report.data.ownership import mark_owner
from fatigue_cli.report.data.staging import protect, staged
from fatigue_cli.report.run_folder import Outputs, RunFiles, left_over
from fatigue_cli.result.outcome import Assessment, Result
from fatigue_cli.studies.uncertainty import with_uncertainty
from fatigue_cli.watcher import Watcher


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
        draft = draft.with_history({"file": draft.relative(history)})
    elif history is not None:
        draft = draft.with_history({"values": as_series(history).tolist()})
    return assess_draft(draft).result


def assess_draft(
    draft: Draft, watchers: Sequence[Watcher] = (), cache: HistoryCache | None = None
) -> Assessment:
    case = draft.case
    with draft.locating(), _computable():
        if not case.uncertainty:
            return assess(case, watchers, cache or read_files)
        cache = cache or HistoryCache()
        return with_uncertainty(assess(case, watchers, cache), draft, cache)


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
    case = draft.case
    protect(outputs.targets(folder), inputs_of(draft))
    with staged(folder) as aside, RunFiles(aside, case, outputs) as files:
        assessment = assess_draft(draft, [*files.watchers, *watchers], cache)
        noted = outputs.html or outputs.xlsx
        files.finish(assessment, {key for key, _ in flatten(draft.data)} if noted else ())
        if draft.path:
            mark_owner(aside, folder, draft.start / draft.path)
        return assessment, left_over(folder, aside)


def inputs_of(draft: Draft) -> Iterator[Path]:
    if draft.path:
        yield draft.start / draft.path
    for pattern in draft.named_files():
        yield from matching_files(pattern, draft.folder)
