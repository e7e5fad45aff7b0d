"""A Parquet data set in folders such as `tag=PT-101`: which of its files hold the series."""

from pathlib import Path

from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.tables.cells.vocabulary import TAG, plain
from fatigue_cli.tables.files.formats import partition_of
from fatigue_cli.tables.layout.tags import JOINT, listed_tags, matching_name
from fatigue_cli.tables.table import Request, is_none


def files_of_tag(files: list[tuple[Path, str]], request: Request) -> list[tuple[Path, str]]:
    """Several tags, of which none was asked for, are refused as in one long table."""
    if is_none(request.tag):
        return files
    labels = {name: partition_of(path, name) for path, name in files}
    asked = request.tag or str(request.column or "")
    for key in dict.fromkeys(key for each in labels.values() for key in each):
        names = list(dict.fromkeys(labels[name].get(key, "") for _, name in files))
        matches = (matching_name(part.strip(), names) for part in (asked, *asked.split(JOINT)))
        if found := next(filter(None, matches), None):
            files = [(path, name) for path, name in files if labels[name].get(key) == found]
        elif len(names) > 1 and (TAG.fullmatch(plain(key)) or not asked):
            raise FatigueError(
                f"the partition {quoted(key)} holds {listed_tags(names)}",
                "Name one with `column`, or set `tag` to none if they are one signal.",
                where=files[0][1],
            )
    return files
