import re

import pytest

from fatigue_cli.cli.app import COMMANDS


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_is_in_a_user_s_words_and_ends_with_an_example(fatigue, command):
    done = fatigue(*command.split(), "--help")
    assert done.code == 0
    assert not re.search(r"<[a-z]|x>=|[{}]|TEXT|INTEGER|FLOAT|PATH", done.out)
    assert done.out.strip().splitlines()[-1].startswith(f"  fatigue {command}")
