"""Sees a batch through, and writes the files that sum it up."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from pathlib import Path

from fatigue_cli.messages import plural
from fatigue_cli.report.data.staging import staged
from fatigue_cli.report.run_folder import left_over, write_batch
from fatigue_cli.studies.batch import Record, Task, clear_unfinished
from fatigue_cli.studies.workers import Workers, run_tasks

MOST_ERRORS_TOLD = 20


def run_batch(
    tasks: Sequence[Task],
    workers: AbstractContextManager[Workers],
    progress: Callable[[float], None],
    inputs: Sequence[Path],
    *,
    whole: bool,
) -> tuple[list[Record], list[str]]:
    """The rows in input order, and lines for standard error. Ctrl-C leaves the finished rows.

    Unless `whole`, a row keeps of its case only the `service`, which ranks it.
    """
    out, finished = tasks[0].out, dict[int, Record]()
    with staged(out, inputs) as aside:
        try:
            with workers as started:
                progress(0)
                for task, record in run_tasks(tasks, started):
                    if record["provenance"] and not whole:
                        record["provenance"] = {"case": {"service": _service(record)}}
                    finished[task.number] = record
                    progress(len(finished) / len(tasks))
        except KeyboardInterrupt:
            pass
        records = [finished[number] for number in sorted(finished)]
        if len(records) < len(tasks) or any(record["error"] for record in records):
            clear_unfinished(out)
        if records:
            write_batch(aside, records, tasks[0].outputs)
        old = left_over(out, aside) if records else []
    lines = [*_warnings(records), *(f"Warning: {each.message} [{each.code}]" for each in old)]
    lines += _errors(records)
    if len(records) < len(tasks):
        kept = f"; they are in {out / 'summary.csv'}" if records else ""
        lines.append(f"Interrupted: {len(records)} of {len(tasks)} runs finished{kept}.")
    return records, lines


def _service(record: Record) -> Record:
    service = record["provenance"]["case"]["service"]
    return {key: {} if key == "future" else value for key, value in service.items()}


def _warnings(records: list[Record]) -> Iterator[str]:
    """One line for each kind, since a sweep repeats its warnings in every row."""
    found = [(record["name"], each) for record in records for each in record["warnings"]]
    counts = Counter(each["code"] for _, each in found)
    for name, warning in found:
        if count := counts.pop(warning["code"], 0):
            others = f" (and {count - 1} more)" if count > 1 else ""
            yield f"Warning: {name}{others}: {warning['message']} [{warning['code']}]"


def _errors(records: list[Record]) -> list[str]:
    errors = list(dict.fromkeys(f"Error: {each['error']}" for each in records if each["error"]))
    if len(errors) > MOST_ERRORS_TOLD:
        more = plural(len(errors) - MOST_ERRORS_TOLD, "more error")
        errors[MOST_ERRORS_TOLD:] = [f"See summary.csv for {more}."]
    return errors
