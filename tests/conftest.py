import json
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings
from hypothesis.internal.conjecture import providers

from fatigue_cli.cli.app import execute

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
# Hypothesis also draws the constants of whichever modules are loaded, so a seed's cases would
# depend on the tests that a worker ran before. It has no setting for that; this keeps them out.
providers._get_local_constants = lambda: providers._local_constants


@dataclass(frozen=True)
class Done:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)


@pytest.fixture
def fatigue(capsys):
    """Runs a command line in this process."""

    def command(*arguments):
        code = execute(list(map(str, arguments)))
        return Done(code, *capsys.readouterr())

    return command


@pytest.fixture
def write():
    """Writes text, bytes or a case's mapping to a file, and returns its path."""

    def to_file(name, content):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        content = json.dumps(content, indent=1) if isinstance(content, dict) else content
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return to_file
