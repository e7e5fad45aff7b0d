import random

import pytest

from tests.support import ANALYSES, assess


def random_blocks(pick, depth=0):
    return [
        {"repeat": pick.choice([1, 2, 3, 7])}
        | (
            {"blocks": random_blocks(pick, depth + 1)}
            if depth < 2 and pick.random() < 0.3
            else {"values": [40 * pick.randint(-4, 6) for _ in range(pick.randint(1, 5))]}
        )
        for _ in range(pick.randint(1, 3))
    ]


def expanded(blocks):
    return [
        value
        for block in blocks
        for value in (block.get("values") or expanded(block["blocks"])) * block["repeat"]
    ]


@pytest.mark.parametrize("residue", ["half", "repeat"])
@pytest.mark.parametrize("method", ANALYSES)
def test_blocks_equal_their_expansion(method, residue):
    analysis = ANALYSES[method] | {"residue": residue}
    for seed in range(8 if method in ("findley", "crack-growth") else 40):
        blocks = random_blocks(random.Random(seed))
        short, long = assess({"blocks": blocks}, analysis), assess(expanded(blocks), analysis)
        assert (short.samples, short.cycles) == (long.samples, long.cycles), seed
        assert short.damage == pytest.approx(
            long.damage, rel=1e-4 if method == "crack-growth" else 1e-7, abs=0
        ), seed


@pytest.mark.parametrize("method", ANALYSES)
def test_a_billion_repeats_are_not_expanded(method):
    result = assess({"blocks": [{"repeat": 10**9, "values": [0, 20]}]}, ANALYSES[method])
    assert (result.samples, result.cycles) == (2 * 10**9, 10**9 - 0.5)
