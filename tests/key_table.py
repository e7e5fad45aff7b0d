"""Writes the manual's table of keys:  python -m tests.key_table > docs/keys.md"""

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


def page():
    keys = [key for key in dict.fromkeys(key for key, *_ in walk()) if ".future." not in key]
    lines, head = [HEAD], ["| Key | Is | Choices |", "|---|---|---|"]
    lines += [*head, *(row(key, key) for key in keys if "." not in key), ""]
    for section, group in groupby((k for k in keys if "." in k), lambda k: k.split(".")[0]):
        rows = [row(key, key.partition(".")[2]) for key in sorted(group)]
        lines += [f"## {section}", "", *head, *rows, ""]
    return "\n".join(lines)


if __name__ == "__main__":
    print(page(), end="")
