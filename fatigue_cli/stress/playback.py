"""Plays one load to the points of one wall, so that what they share is worked out once."""

from collections.abc import Iterator, Sequence

from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.loading.account import Account, account_of
from fatigue_cli.loading.load import Load
from fatigue_cli.loading.rows import rows_of, stored_cycles
from fatigue_cli.stress.heat.account import with_heat
from fatigue_cli.stress.heat.heated import Heated, first_pass, steady_pass
from fatigue_cli.stress.point import Point


class Playback:
    def __init__(self, load: Load, points: Sequence[Point]) -> None:
        self.load, self._points = load, points
        self._account: Account | None = None
        self._heated: Heated | None = None

    def rows(self) -> Iterator[Chunk]:
        """The load's levels, with any thermal stress beside them."""
        timeline, heat = self.load.timeline, self._points[0].heat
        if self._heated:
            yield from self._heated.rows.replay()
        elif heat:
            self._heated = heated = yield from first_pass(timeline, self._points)
            self._account = with_heat(account_of(self.load, heated.survey), heat, heated)
        else:
            self._account = account_of(self.load, (yield from rows_of(timeline)))

    def steady_rows(self) -> Iterator[Chunk]:
        """Those of a steady repeat, which differ only where a wall keeps its heat."""
        if self._points[0].heat is None:
            return self.rows()
        self.account()
        assert self._heated
        return steady_pass(self._heated)

    def stored_cycles(self, residue: str) -> Iterator[Batch] | None:
        """The cycles of a load of one channel, in its levels, if a study has them at hand."""
        stored = stored_cycles(self.load.timeline, residue)
        if stored is None:
            return None
        cycles, survey = stored
        self._account = account_of(self.load, survey)
        return cycles

    def account(self) -> Account:
        """Reads the load through, unless that has been done."""
        if self._account is None:
            for _ in self.rows():
                pass
        assert self._account
        return self._account
