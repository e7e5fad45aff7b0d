"""The files that a run or a batch leaves in its folder."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fatigue_cli.case.model import Case
from fatigue_cli.messages import Notice
from fatigue_cli.report.data.csv_streams import CycleWriter, StressWriter
from fatigue_cli.report.data.records import as_json, summary_table, write_csv
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.plots.thinned_history import ThinnedHistory
from fatigue_cli.report.result_tables import DAMAGE_COLUMNS, damage_rows
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.watcher import Watcher

USUAL = ("result.json", "summary.csv", "damage.csv")
OPTIONAL = ("cycles.csv", "stress.csv", "growth.csv", "locations.csv", "report.html", "report.xlsx")
LOCATIONS = "locations"


@dataclass(frozen=True)
class Outputs:
    """The optional files that were asked for."""

    cycles: bool = False
    html: bool = False
    xlsx: bool = False
    units: Units = Units()  # noqa: RUF009

    @property
    def notes(self) -> list[str]:
        return ["report.html"] * self.html + ["report.xlsx"] * self.xlsx

    def targets(self, folder: Path) -> list[Path]:
        """Every file that a run may write to this folder."""
        names = [*USUAL, "growth.csv", "locations.csv", *self.notes]
        names += ["cycles.csv", "stress.csv"] * self.cycles
        return [each / name for each in (folder, *folder.glob(f"{LOCATIONS}/*")) for name in names]


class RunFiles(ExitStack):
    """Show the run to `watchers`, then `finish`."""

    def __init__(self, folder: Path, case: Case, outputs: Outputs) -> None:
        super().__init__()
        self._folder, self._outputs, self._thinned = folder, outputs, ThinnedHistory()
        self._writers: list[CycleWriter | StressWriter] = []
        if outputs.cycles:
            self._writers.append(
                CycleWriter(self.enter_context((folder / "cycles.csv").open("wb")))
            )
        if outputs.cycles and case.history.forcing:
            self._writers.append(
                StressWriter(self.enter_context((folder / "stress.csv").open("wb")))
            )
        self.watchers: list[Watcher] = [*self._writers, *[self._thinned] * outputs.html]

    def finish(self, assessment: Assessment, given: Collection[str]) -> None:
        """`given` holds the dotted keys that the user wrote; the others are defaults."""
        folder, outputs, record = self._folder, self._outputs, assessment.result.to_dict()
        for writer in self._writers:
            writer.stream.finish()
        self.close()
        (folder / "result.json").write_bytes(as_json(record).encode())
        write_csv(folder / "summary.csv", *summary_table([record]))
        write_csv(folder / "damage.csv", DAMAGE_COLUMNS, damage_rows(assessment.workings, Units()))
        for listing in assessment.workings.findings.listings:
            header = [heading.key for heading in listing.headings]
            write_csv(folder / f"{listing.name}.csv", header, listing.rows.tolist())
        if outputs.html:
            from fatigue_cli.report.note.pages import note_page

            page = note_page(assessment, self._thinned, given, outputs.units)
            (folder / "report.html").write_bytes(page.encode())
        if outputs.xlsx:
            from fatigue_cli.report.note.workbook import write_workbook

            cycles = folder / "cycles.csv" if outputs.cycles else None
            write_workbook(folder / "report.xlsx", assessment, given, cycles, outputs.units)


def write_batch(folder: Path, records: Sequence[Mapping[str, Any]], outputs: Outputs) -> None:
    write_csv(folder / "summary.csv", *summary_table(records))
    if outputs.html:
        from fatigue_cli.report.note.pages import fleet_page

        (folder / "report.html").write_bytes(fleet_page(records).encode())
    if outputs.xlsx:
        from fatigue_cli.report.note.workbook import write_batch_workbook

        write_batch_workbook(folder / "report.xlsx", records, outputs.units)


def left_over(folder: Path, aside: Path) -> list[str]:
    """The files and folders of an earlier run that this one will not replace."""
    places = [
        path.relative_to(folder) for path in sorted(folder.glob(f"{LOCATIONS}/*/result.json"))
    ]
    kept = [place.parent for place in places if (aside / place).exists()]
    names = [*(each / name for each in (Path(), *kept) for name in OPTIONAL)]
    names += [place.parent for place in places]
    return [n.as_posix() for n in names if (folder / n).exists() and not (aside / n).exists()]


def earlier_files(folder: Path, names: Sequence[str]) -> list[Notice]:
    listed = ", ".join(names[:6]) + (f" and {len(names) - 6} more" if len(names) > 6 else "")
    message = f"{folder} still holds {listed} of an earlier run."
    return [Notice("earlier-files", message)] if names else []
