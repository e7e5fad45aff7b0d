import gzip
import random
from datetime import datetime, timedelta

import pytest

from fatigue_cli.tables.files import byte_stream as stream
from tests.history.logs import cubes, read

SPELLINGS = ("%Y-%m-%d %H:%M:%S", "%d/%m/%Y %H:%M:%S", "%m/%d/%Y %I:%M:%S %p", "%d-%b-%y %H:%M:%S")
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "cp1252")


def random_file(pick):
    """The bytes of a log, its good values, its bad ones' count, and its span in seconds."""
    size, step = pick.choice([12, 60, 1200]), pick.choice([1, 60, 3600])
    mark, comma, grouped = pick.choice(",;\t|"), pick.random() < 0.5, pick.random() < 0.3
    quoted = pick.random() < 0.3 or (mark == "," and (comma or grouped))
    spelling, indexed = pick.choice(SPELLINGS), pick.random() < 0.3
    values = [round(pick.uniform(-500, 3000), 2) for _ in range(size)]
    bad = set(pick.sample(range(1, size - 1), pick.choice([0, 0, 3])))

    def line(index, *cells):
        cells = [index, *cells] if indexed else cells
        return mark.join(f'"{cell}"' if quoted else str(cell) for cell in cells) + trailing

    def number(value):
        text = f"{value:,.2f}" if grouped else f"{value:.2f}"
        return text.translate(str.maketrans(".,", ",.")) if comma else text

    trailing, start = pick.choice(["", "", mark]), datetime(2023, 5, 17, 22, 40)
    rows = [
        line(
            index,
            f"{start + timedelta(seconds=step * index):{spelling}}",
            pick.choice(["", "Bad", "NaN", "#N/A"]) if index in bad else number(value),
        )
        for index, value in enumerate(values)
    ]
    rows = rows[:: pick.choice([1, 1, -1])]
    header = pick.choice(
        [[line("No", "Time", "Tensão (MPa)")], [line("No", "Time", "Tensão"), line("", "", "MPa")]]
    )
    rows[size // 2 : size // 2] = pick.choice([[], [], [""], ["# a remark"], header])
    above = pick.choice([[], ["Export of unit 7"], ["Logger", f"Serial{mark}4711", ""]])
    below = pick.choice([[], [line("", "Maximum", number(99999))]])
    end = pick.choice(["\n", "\r\n", "\r"])
    content = (end.join(above + header + rows + below) + end).encode(pick.choice(ENCODINGS))
    good = [value for index, value in enumerate(values) if index not in bad]
    return (
        gzip.compress(content) if pick.random() < 0.2 else content,
        good,
        len(bad),
        step * (size - 1),
    )


@pytest.mark.parametrize("seed", range(200))
def test_a_random_history_in_a_random_dialect(write, monkeypatch, seed):
    pick = random.Random(seed)
    content, values, skipped, seconds = random_file(pick)
    monkeypatch.setattr(stream, "BLOCK", pick.choice([2000, 1 << 20]))
    result = read(write("log.txt", content))
    assert (result.samples, result.skipped) == (len(values), skipped)
    assert result.damage == pytest.approx(cubes(values), rel=1e-9)
    assert result.duration_days * 86400 == pytest.approx(seconds)
