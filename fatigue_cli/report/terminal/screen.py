"""Lays text out for a terminal or a pipe. Users' text is never read as markup or control codes."""

import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path

from rich.console import Console
from rich.table import Table as Grid
from rich.text import Text

from fatigue_cli.report.result_tables import Table
from fatigue_cli.report.terminal.stdio import encodable, write

STYLES = {"pass": "bold green", "ok": "green", "fail": "bold red", "error": "bold magenta"}
BAR = 24
JOINT = re.compile(r"(?<=[a-z][._])(?=[a-z])")


class Screen:
    """Standard output, in colour only where that is a terminal and NO_COLOR is not set."""

    def __init__(self) -> None:
        plain = bool(os.environ.get("NO_COLOR"))
        self._console = Console(color_system=None if plain else "auto", highlight=False)
        if not sys.stdout.isatty() and "COLUMNS" not in os.environ:
            self._console.width = 80

    def text(self, text: str, style: str = "") -> Text:
        return Text(encodable(text, sys.stdout), style)

    def line(self, text: str = "", style: str = "") -> None:
        self._show(self.text(text, style))

    def path(self, words: str, path: Path) -> None:
        """Never wrapped, so that it can be copied."""
        write(f"{words} {encodable(str(path), sys.stdout)}\n", sys.stdout)

    def labelled(self, rows: Iterable[tuple[str, str]], style: str = "dim") -> None:
        grid = Grid.grid(padding=(0, 2))
        grid.add_column(no_wrap=True)
        grid.add_column(overflow="fold")
        for label, text in rows:
            grid.add_row(self.text(label, STYLES.get(label.lower(), style)), self.text(text))
        self._show(grid)

    def table(self, table: Table) -> None:
        grid = self._grid(table, table.headers)
        if any(map(JOINT.search, table.headers)) and self._too_wide(grid):
            # A dotted key reads better broken at its joints than in the middle of a word.
            grid = self._grid(table, [JOINT.sub("\n", each) for each in table.headers])
        self._show(grid)

    def _too_wide(self, grid: Grid) -> bool:
        roomy = self._console.options.update(max_width=sys.maxsize)
        return self._console.measure(grid, options=roomy).maximum > self._console.width

    def _grid(self, table: Table, headers: Iterable[str]) -> Grid:
        grid = Grid(box=None, padding=(0, 1), pad_edge=False, header_style="")
        for index, header in enumerate(headers):
            lines = Text("\n").join(self.text(line, "dim") for line in header.split("\n"))
            worded = index in table.worded
            grid.add_column(lines, justify="left" if worded else "right", overflow="fold")
        for index, row in enumerate(table.rows):
            cells = [self.text(cell, STYLES.get(cell, "")) for cell in row]
            if table.bars:
                whole, half = divmod(round(2 * BAR * table.bars[index]), 2)
                cells.append(self.text("█" * whole + "▌" * half, "cyan"))
            grid.add_row(*cells)
        return grid

    def _show(self, shown: Text | Grid) -> None:
        with self._console.capture() as captured:
            self._console.print(shown)
        write("".join(f"{line.rstrip()}\n" for line in captured.get().splitlines()), sys.stdout)
