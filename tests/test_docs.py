"""Runs what the manual shows. Blocks marked `bash` install or start things, and are left out."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from fatigue_cli import run
from tests import key_table
from tests.support import CONFIGS, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(path):
    return path.read_text(encoding="utf-8")


def blocks(language):
    found = {
        page.stem: re.findall(rf"(?s)```{language}\n(.*?)```", text_of(page)) for page in PAGES
    }
    # The tutorial's steps build on each other.
    found["tutorial"] = list(filter(None, ["".join(found["tutorial"])]))
    return [
        pytest.param(block, id=f"{page}-{index}")
        for page, blocks in found.items()
        for index, block in enumerate(blocks)
    ]


@pytest.fixture
def clone():
    for name in ("configs", "sample_data"):
        shutil.copytree(ROOT / name, name)


@pytest.mark.skipif(os.name != "posix", reason="the examples are for a POSIX shell")
@pytest.mark.parametrize("script", blocks("sh"))
def test_commands(clone, script):
    fatigue = f'fatigue() {{ "{sys.executable}" -m fatigue_cli "$@"; }}\n'
    done = subprocess.run(["sh", "-ec", fatigue + script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "needs a look" not in done.stdout


@pytest.mark.parametrize("case", blocks("yaml"))
def test_cases(clone, fatigue, write, case):
    done = fatigue("check" if "expect:" in case else "run", write("case.yaml", case))
    assert (done.code, done.err) == (0, "")


@pytest.mark.parametrize("program", blocks("python"))
def test_programs(clone, capsys, program):
    exec(program, {})
    assert capsys.readouterr().out.startswith("pass")


def test_the_readme_shows_real_output(fatigue):
    out = fatigue("run", CONFIGS / "air-receiver.yaml").out
    for part in re.findall(r"(?s)```text\n(.*?)```", text_of(PAGES[0]))[0].split("...\n"):
        assert part in out


@pytest.mark.parametrize("path", sorted(CONFIGS.glob("*.yaml")), ids=lambda path: path.stem)
def test_an_example_passes_without_a_warning(path):
    result = run(path)
    assert (result.verdict, result.warnings) == ("pass", ())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links(page):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or f"# {anchor.replace('-', ' ')}\n" in text_of(target).lower().replace(
            "-", " "
        )


def test_every_warning_code_is_listed():
    source = "".join(map(text_of, Path(ROOT, "fatigue_cli").rglob("*.py")))
    codes = set(re.findall(r'Notice\(\s*"([a-z-]+)"', source))
    assert len(codes) > 20
    assert codes <= set(re.findall(r"`([a-z-]+)`", text_of(ROOT / "docs/results.md")))


def test_the_table_of_keys_is_current():
    assert text_of(ROOT / "docs/keys.md") == key_table.page(), key_table.__doc__
