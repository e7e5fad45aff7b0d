"""What a result was computed from, in enough detail to compute it again."""

from collections.abc import Mapping, Sequence
from typing import Any

from fatigue_cli.case.keys import assign
from fatigue_cli.case.model import Case
from fatigue_cli.stress.load import Load
from fatigue_cli.version import __version__


def provenance_of(case: Case, loads: Sequence[Load], settled: Mapping[str, Any]) -> dict[str, Any]:
    data = case.as_data()
    for load, history in zip(loads, (data["history"], data["service"].get("future")), strict=False):
        if not load.history.forcing:
            history.setdefault("unit", load.scaling.name)
    for key, value in settled.items():
        data = assign(data, key, value)
    files = [file for load in loads for file in load.source.reading().files]
    if (entry := case.material.entry) and not entry.built_in:
        files.append((case.material.base or "", entry.digest))
    return {
        "version": __version__,
        "case": data,
        "files": [{"path": name, "sha256": digest} for name, digest in dict.fromkeys(files)],
    }
