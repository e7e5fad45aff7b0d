import itertools
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fatigue_cli import FatigueError, count_cycles
from fatigue_cli.counting import cycles as in_memory
from fatigue_cli.counting import four_point, spirals
from fatigue_cli.counting import rainflow as streamed
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.four_point import close_cycles
from fatigue_cli.counting.reversals import find_reversals, outward
from tests.referees import rainflow as standard
from tests.support import assess, other_codes

RESIDUES = ("half", "repeat")
# Few levels, so that ties and plateaus are the rule.
histories = st.lists(st.integers(-4, 4).map(float), min_size=1, max_size=200)


def totals(*batches):
    found = Counter()
    for batch in batches:
        for size, mean, count in zip(batch.range, batch.mean, batch.count, strict=True):
            found[size, mean] += count
    return found


def in_chunks(values, cuts, residue):
    edges = sorted({0, len(values), *(cut % len(values) for cut in cuts)})
    chunks = (Chunk(np.array(values[a:b]), a) for a, b in itertools.pairwise(edges))
    return list(streamed.as_given(streamed.rainflow(chunks, residue)))


@pytest.mark.parametrize(
    ("values", "residue", "expected"),
    [
        ([-2, 1, -3, 5, -1, 3, -4, 4, -2], "half", {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}),  # E1049
        ([-2, 1, -3, 5, -1, 3, -4, 4, -2], "repeat", {3: 1, 4: 1, 7: 1, 9: 1}),
        ([], "half", {}),
        ([5], "half", {}),
        ([5, 5, 5], "repeat", {}),
        ([0, 1], "half", {1: 0.5}),
        ([1, 2, 3, 4, 5], "half", {4: 0.5}),
        ([0, 80, 80, 0, 0, 80, 80, 0], "half", {80: 2}),
        ([0, 10, 8, 12, 2, 4, -5], "half", {2: 2, 12: 0.5, 17: 0.5}),
        ([0, 1000, 500, 501, 0], "half", {1: 1, 1000: 1}),
        ([0, 1, -1, 0], "repeat", {2: 1}),
    ],
)
def test_worked_examples(values, residue, expected):
    frame = count_cycles(values, residue=residue).to_frame()
    assert frame.groupby("range")["count"].sum().to_dict() == expected


@settings(max_examples=300)
@given(histories, st.lists(st.integers(0, 200), max_size=12), st.sampled_from(RESIDUES))
def test_any_split_counts_as_the_standard_does(values, cuts, residue):
    expected = standard.totals(values, residue)
    assert totals(*in_chunks(values, cuts, residue)) == expected
    assert totals(count_cycles(values, residue=residue)) == expected


def long_histories():
    random, i = np.random.default_rng(5), np.arange(3000)
    yield from (random.integers(0, levels, 3000) for levels in (2, 3, 5, 50, 10**6))
    yield np.cumsum(random.integers(-2, 3, 3000))
    yield (-1) ** i * (1 + abs(i - 1500))
    yield (-1) ** i * (3000 - abs(i - 1500))
    yield (-1) ** i * (1 + abs(i % 700 - 350) // 3)


@pytest.mark.parametrize("residue", RESIDUES)
@pytest.mark.parametrize("values", list(long_histories()))
def test_long_histories_in_small_chunks_and_shelves(values, residue, monkeypatch):
    monkeypatch.setattr(streamed, "SHELF", 16)
    monkeypatch.setattr(in_memory, "CHUNK", 400)
    monkeypatch.setattr(in_memory, "HAND_OVER", 60)
    values = values.astype(float).tolist()
    expected = standard.totals(values, residue)
    for step in (7, 211, 3000):
        assert totals(*in_chunks(values, range(0, 3000, step), residue)) == expected
    assert totals(count_cycles(values, residue=residue)) == expected


@given(histories, st.lists(st.integers(0, 200), max_size=6))
def test_a_cycle_names_its_own_samples(values, cuts):
    for batch in in_chunks(values, cuts, "half"):
        for end in (batch.start, batch.end):
            assert np.array(values)[end.marks["sample"]].tolist() == end.value.tolist()


@given(histories, st.integers(1, 6))
def test_the_racetrack_removes_exactly_the_cycles_below_its_gate(values, gate):
    kept = {key: n for key, n in standard.totals(values).items() if key[0] >= gate}
    result = assess(values, filter={"gate": gate})
    assert result.cycles == sum(kept.values())
    assert result.damage == pytest.approx(sum(n * size**3 for (size, _), n in kept.items()))


def test_a_gate_that_hides_damage_is_reported():
    result = assess([0, 10, 5, 10, 0], filter={"gate": 6})
    assert (other_codes(result), result.details["removed_cycles"]) == (["filter-damage"], 1)


@pytest.mark.parametrize("values", [[0, np.nan], [0, np.inf], [[1, 2]], ["a"], [1j], "abc", None])
def test_what_is_not_a_series_is_refused(values):
    with pytest.raises(FatigueError):
        count_cycles(values)


@pytest.mark.parametrize("seed", range(30))
def test_ring_downs_close_as_one_cycle_after_another_would(seed):
    random, decays = np.random.default_rng(seed), []
    for size in random.integers(2, 120, 25):
        steps = np.arange(size)
        swing = random.choice([-1, 1]) * random.uniform(20, 300) * (-0.96) ** steps
        decays.append(swing + random.integers(-3, 4) * (seed % 3))
    values = np.concatenate(decays).round(seed % 2 * 3)
    assert totals(count_cycles(values)) == standard.totals(values.tolist(), "half")
    reversals = values[find_reversals(values)]
    passed, stacked = close_cycles(reversals), four_point._by_stack(outward(reversals))
    assert set(zip(*passed[:2], strict=True)) == set(zip(*stacked[:2], strict=True))


@pytest.mark.parametrize("seed", range(60))
def test_spirals_close_as_the_stack_would_close_them(monkeypatch, seed):
    monkeypatch.setattr(spirals, "LONG_RUN", [1, 5, 64][seed % 3])
    monkeypatch.setattr(spirals, "BLOCK", 7)
    monkeypatch.setattr(spirals, "SHARED_RUN", 100)
    monkeypatch.setattr(four_point, "POOR_PASS", 1)
    random = np.random.default_rng(seed)
    knots = np.cumsum(random.integers(3, 200, 8))
    sides = np.arange(knots[-1]) % 2
    # Peaks and valleys swell on their own, and in half the cases with ties.
    swells = [np.interp(range(len(sides)), knots, random.uniform(1, 150, 8)) for _ in range(2)]
    if seed % 5 < 3:
        swells[1] = swells[0] * random.uniform(0.5, 2)
    values = np.where(sides, swells[0], -swells[1]).round(seed % 2 * 3)
    assert totals(count_cycles(values)) == standard.totals(values.tolist(), "half")
    passed, stacked = close_cycles(values), four_point._by_stack(outward(values))
    assert set(zip(*passed[:2], strict=True)) == set(zip(*stacked[:2], strict=True))
    assert passed[2].tolist() == stacked[2].tolist()
