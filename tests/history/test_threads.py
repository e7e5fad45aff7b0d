"""A long file is read on all cores. Neither their number nor the size of a block may show."""

import gzip
import hashlib
import time

import numpy as np
import pytest

from fatigue_cli import FatigueError, digests, threads
from fatigue_cli.counting import rainflow
from fatigue_cli.history.joining import pieces
from fatigue_cli.tables.files import byte_stream, delimited, regular_block
from fatigue_cli.tables.stream import even_chunks, samples
from tests.history.logs import cubes, read

ROWS = 1500
TIMES = (np.datetime64("2024-03-15T00:00:00") + 60 * np.arange(ROWS)).astype(str).tolist()
# Whole numbers come first, so that a late block decides the decimal mark.
VALUES = np.round(np.random.default_rng(1).normal(size=ROWS).cumsum(), 2).tolist()
VALUES[:400] = map(round, VALUES[:400])
CELLS = [str(value).replace(".", ",") for value in VALUES]
HEADER = "Time;Stress (MPa)"
WAYS = [(1, 4001), (2, 997), (8, 1503)]  # cores, and bytes in a block


def lines(changes=None):
    """`changes` has another line for some rows, in which `{t}` is the row's time."""
    forms = [(changes or {}).get(row, "{t};{c}") for row in range(ROWS)]
    return [form.format(t=t, c=c) for form, t, c in zip(forms, TIMES, CELLS, strict=True)]


def text(rows, header=HEADER, end="\n"):
    return end.join([header, *rows, ""])


def log(tmp_path, content=None, name="log.csv"):
    content = content or text(lines())
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return tmp_path / name


DIRT = {
    300: "1970-01-01T00:00:00;{c}",
    450: "# checked",
    600: HEADER,
    700: "{t};Bad",
    800: '"{t}";"{c}"',
    900: "{t};500,5",
    1200: "{t};",
    **dict.fromkeys(range(1000, 1100), ""),
}
DOUBTS = {"skipped-samples", "spike", "stray-time", "time-gap"}
GRADED = [f"{line};{'Good' if row % 97 else 'Bad'}" for row, line in enumerate(lines())]
ODDLY_GRADED = [
    line.replace("Good", {1100: "Sim", 1400: "Held"}.get(row, "Good"))
    for row, line in enumerate(GRADED)
]
DATED_ONCE = [
    f"{t[:10] if row % 1440 == 0 else ''};{t[11:]};{c}"
    for row, (t, c) in enumerate(zip(TIMES, CELLS, strict=True))
]
LOGS = {
    "dirty": (text(lines(DIRT)), DOUBTS),
    "UTF-16": (text(lines(DIRT), end="\r\n").encode("utf-16"), DOUBTS),
    "packed": (gzip.compress(text(lines(DIRT)).encode()), DOUBTS),
    "newest first": (text(lines(DIRT)[::-1]), DOUBTS),
    "graded": (text(GRADED, f"{HEADER};Quality"), {"skipped-samples"}),
    "unknown grades": (text(ODDLY_GRADED, f"{HEADER};Quality"), {"unclear-quality"}),
    "a date once a day": (text(DATED_ONCE, f"Date;{HEADER}"), set()),
    "stuck": (text(lines(dict.fromkeys(range(500, 1000), "{t};-7,5"))), {"frozen-signal"}),
    "cut short": (
        text(lines(dict.fromkeys(range(1450, 1500), "{t};1,25")))[:-2],
        {"cut-last-line"},
    ),
    "a footer": (
        text([*(f";{c}" for c in CELLS), "Max;99"], "Note;Stress (MPa)"),
        {"not-a-sample"},
    ),
}


@pytest.fixture(autouse=True)
def all_on_threads(monkeypatch):
    monkeypatch.setattr(even_chunks, "CHUNK_ROWS", 256)
    for module in (delimited, regular_block):
        monkeypatch.setattr(module, "LONG_BYTES", 0)
    for module in (samples, pieces, rainflow):
        monkeypatch.setattr(module, "LONG_ROWS", 0)


def each_way(monkeypatch):
    """The first is one block."""
    for cores, block in [(1, byte_stream.BLOCK), *WAYS]:
        monkeypatch.setattr(threads, "cores", lambda cores=cores: cores)
        monkeypatch.setattr(byte_stream, "BLOCK", block)
        yield


@pytest.mark.parametrize("name", LOGS)
def test_every_digit_and_word_is_that_of_one_block(tmp_path, monkeypatch, name):
    content, codes = LOGS[name]
    path = log(tmp_path, content)
    whole, *others = (read(str(path)).to_dict() for _ in each_way(monkeypatch))
    assert codes <= {warning["code"] for warning in whole["warnings"]}
    assert others == [whole] * len(WAYS)
    assert whole["provenance"]["files"][0]["sha256"] == sha256(path)


def test_the_damage_is_that_of_a_plain_count(tmp_path, monkeypatch):
    path = log(tmp_path, text(lines({700: "{t};Bad"})))
    expected = cubes([*VALUES[:700], *VALUES[701:]])
    for _ in each_way(monkeypatch):
        assert read(str(path)).damage == pytest.approx(expected, rel=1e-9)


FAULTS = {
    "{t};1x2": "is not a number",
    "{t};1;2": "has 3 cells",
    "Time;Stress (ksi)": "changes to ksi",
    "15/03/2024 25:61;1": "is not a time",
    "{t};": "has no value",
}


@pytest.mark.parametrize("first", FAULTS)
def test_the_first_fault_is_the_one_told(tmp_path, monkeypatch, first):
    later = dict(zip(range(1130, ROWS, 40), FAULTS, strict=False))
    path = log(tmp_path, text(lines({1100: first} | later)))
    for _ in each_way(monkeypatch):
        with pytest.raises(FatigueError, match=f"line 1102.*{FAULTS[first]}"):
            read(str(path), missing="error")


def test_overlapping_exports_disagree_at_the_same_line(tmp_path, monkeypatch):
    log(tmp_path, text(lines()[:1000]), "a.csv")
    log(tmp_path, text(lines({950: "{t};77,7"})[500:]), "b.csv")
    for _ in each_way(monkeypatch):
        with pytest.raises(FatigueError, match=r"b\.csv, line 452: overlaps"):
            read(str(tmp_path / "*.csv"))


def sha256(path):
    return hashlib.sha256(path.read_bytes()).hexdigest()


def test_results_and_errors_keep_their_order():
    def items():
        yield from (0.02, 0.0, 0.01)
        raise KeyError

    found = []
    with pytest.raises(KeyError):
        for each in threads.in_order(
            lambda wait: time.sleep(wait) or wait, items(), lambda _: True
        ):
            found.append(each)
    assert found == [0.02, 0.0, 0.01]


@pytest.mark.parametrize("grows", ["never", "before it is read", "while it is read"])
def test_an_early_digest_is_that_of_the_bytes_read(tmp_path, monkeypatch, grows):
    monkeypatch.setattr(digests, "LONG", 0)
    monkeypatch.setattr(digests, "_begun", {})
    monkeypatch.setattr(byte_stream, "BLOCK", 997)
    path = log(tmp_path)
    digests.begin_digest(path)
    stream, blocks = byte_stream.Stream(path, "log.csv", None), []

    def grow():
        with path.open("ab") as file:
            file.write(b"2024-04-01T00:00:00;1\n")

    if grows == "before it is read":
        grow()
    for block in stream.blocks():
        if grows == "while it is read" and not blocks:
            grow()
        blocks.append(block)
    assert b"".join(blocks) == path.read_bytes()
    assert stream.digest == sha256(path)
