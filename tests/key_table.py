"""Writes the manual's table of keys:  python -m tests.key_table > docs/keys.md"""

import re
from itertools import groupby

from fatigue_cli.case.key_tree import choices_of, description_of, fields_at, walk

HEAD = """# Keys

Every key of a case. `fatigue schema` gives an editor the same descriptions. Which keys go
together is on the pages of the [case file](case-file.md) and its methods.
"""


def row(key, shown):
    fields = fields_at(key)
    choices = ", ".join(f"`{choice}`" for choice in choices_of(fields))
    return f"| `{shown}` | {description_of(key, fields)} | {choices} |"


def is_listed(key):
    """The future and events have the history's keys, which are not given again."""
    again = re.search(r"\.(future|events)\.(.*)", key)
    return not again or again[2] in ("name", "count", "thermal", "loads")


def page():
    keys = [key for key in dict.fromkeys(key for key, *_ in walk()) if is_listed(key)]
    lines, head = [HEAD], ["| Key | Is | Choices |", "|---|---|---|"]
    lines += [*head, *(row(key, key) for key in keys if "." not in key), ""]
    for section, group in groupby((k for k in keys if "." in k), lambda k: k.split(".")[0]):
        rows = [row(key, key.partition(".")[2]) for key in sorted(group)]
        lines += [f"## {section}", "", *head, *rows, ""]
    return "\n".join(lines)


if __name__ == "__main__":
    print(page(), end="")
