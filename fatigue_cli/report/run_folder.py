"""The files that a run or a batch leaves in its folder."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fatigue_cli.case.draft import Draft
from fatigue_cli.case.keys import flatten
from fatigue_cli.messages import Notice
from fatigue_cli.report.data.csv_streams import CycleWriter, StressWriter
from fatigue_cli.report.data.node_files import write_node_files
from fatigue_cli.report.data.records import as_json, summary_table, write_csv
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.place import Place
from fatigue_cli.report.plots.thinned_history import ThinnedHistory
from fatigue_cli.report.result_tables import DAMAGE_COLUMNS, RoundClasses, damage_rows
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.periods import PERIOD_COLUMNS
from fatigue_cli.watcher import Watcher

USUAL = ("result.json", "summary.csv", "damage.csv")
OF_SOME_CASES = ("periods.csv", "growth.csv", "locations.csv")
OPTIONAL = ("cycles.csv", "stress.csv", *OF_SOME_CASES, "report.html", "report.xlsx")
NODE_FILES = ("nodes.csv", "damage.vtu")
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
        names = [*USUAL, *OF_SOME_CASES, *NODE_FILES, *self.notes]
        names += ["cycles.csv", "stress.csv"] * self.cycles
        return [each / name for each in (folder, *folder.glob(f"{LOCATIONS}/*")) for name in names]


def slug(name: str) -> str:
    """A user's name as part of a folder's, which a number before it makes unique."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[A-Za-z0-9]+", letters[:50])) or "case"


def location_folder(number: int, name: str) -> str:
    return f"{LOCATIONS}/{number + 1:02d}-{slug(name)}"


class ByPeriod(Watcher):
    """Asks a run for what `periods.csv` holds."""

    records, wants_diary = False, True


class RunFiles(ExitStack):
    """Show each case of the run to what `watch` gives, then `finish`."""

    def __init__(self, folder: Path, outputs: Outputs) -> None:
        super().__init__()
        self._folder, self._outputs = folder, outputs
        self._writers: list[CycleWriter | StressWriter] = []
        self._places: list[Place] = []

    def watch(self, number: int | None, draft: Draft) -> list[Watcher]:
        """`number` is that of a location, if the draft is one."""
        outputs, thinned = self._outputs, ThinnedHistory()
        folder = self._folder / ("" if number is None else location_folder(number, draft.name))
        folder.mkdir(parents=True, exist_ok=True)
        given = dict(flatten(draft.data)) if outputs.notes else {}
        self._places.append(Place(folder, given, thinned))
        self._close_streams()
        if outputs.cycles:
            self._writers.append(
                CycleWriter(self.enter_context((folder / "cycles.csv").open("wb")))
            )
        if outputs.cycles and draft.case.history.forcing:
            self._writers.append(
                StressWriter(self.enter_context((folder / "stress.csv").open("wb")))
            )
        return [*self._writers, *[thinned] * outputs.html, RoundClasses(outputs.units), ByPeriod()]

    def _close_streams(self) -> None:
        while self._writers:
            self._writers.pop().stream.finish()
        self.close()

    def finish(self, assessment: Assessment) -> None:
        folder, outputs = self._folder, self._outputs
        self._close_streams()
        _write_result(folder, assessment)
        records = []
        for each, place in zip(assessment.places, self._places, strict=False):
            _write_result(place.folder, each)
            records.append(
                each.result.to_dict() | {"folder": place.folder.relative_to(folder).as_posix()}
            )
        if records:
            write_csv(folder / "locations.csv", *summary_table(records))
        if outputs.html:
            from fatigue_cli.report.note.pages import note_page

            (folder / "report.html").write_bytes(
                note_page(assessment, self._places, outputs.units).encode()
            )
        if outputs.xlsx:
            from fatigue_cli.report.note.workbook import write_workbook

            write_workbook(folder / "report.xlsx", assessment, self._places, outputs.units)


def _write_result(folder: Path, assessment: Assessment) -> None:
    record = assessment.result.to_dict()
    (folder / "result.json").write_bytes(as_json(record).encode())
    write_csv(folder / "summary.csv", *summary_table([record]))
    write_csv(folder / "damage.csv", DAMAGE_COLUMNS, damage_rows(assessment.workings, Units()))
    if periods := assessment.workings.periods:
        write_csv(folder / "periods.csv", PERIOD_COLUMNS, periods.rows())
    nodes = assessment.workings.nodes
    if nodes and len(nodes.nodes) > 1 and not assessment.places:
        write_node_files(folder, nodes)
    for listing in assessment.workings.findings.listings:
        header = [heading.key for heading in listing.headings]
        write_csv(folder / f"{listing.name}.csv", header, listing.rows.tolist())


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
    names = [*(each / name for each in (Path(), *kept) for name in (*OPTIONAL, *NODE_FILES))]
    names += [place.parent for place in places]
    return [n.as_posix() for n in names if (folder / n).exists() and not (aside / n).exists()]


def earlier_files(folder: Path, names: Sequence[str]) -> list[Notice]:
    listed = ", ".join(names[:6]) + (f" and {len(names) - 6} more" if len(names) > 6 else "")
    message = f"{folder} still holds {listed} of an earlier run."
    return [Notice("earlier-files", message)] if names else []
