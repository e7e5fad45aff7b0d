"""What a result was computed from, in enough detail to compute it again."""

from collections.abc import Mapping, Sequence
from typing import Any

from fatigue_cli.case.draft import path_from
from fatigue_cli.case.keys import assign
from fatigue_cli.case.model import Case
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.version import __version__


def provenance_of(
    case: Case, stresses: Sequence[StressHistory], settled: Mapping[str, Any]
) -> dict[str, Any]:
    data = case.as_data()
    for load in (each.load for each in stresses):
        if not (load.history.unit or load.history.forcing):
            data = assign(data, f"{load.key}.unit", load.unit_name)
            for each in load.timelines:  # each event's file may state another
                unit = each.history.unit or each.main.unit_name
                data = assign(data, f"{each.part.key}.unit", unit)
    for key, value in settled.items():
        data = assign(data, key, value)
    files = [file for each in stresses for file in each.account().files]
    files += stresses[0].point.remarks.files
    if (entry := case.material.entry) and not entry.built_in:
        files.append((case.material.base or "", entry.digest))
        files += [(path_from(case.folder, each.path), each.digest) for each in entry.own_parents]
    return {
        "version": __version__,
        "case": data,
        "files": [{"path": name, "sha256": digest} for name, digest in dict.fromkeys(files)],
    }
