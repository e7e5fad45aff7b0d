"""Plays one load to the points of one wall, so that what they share is worked out once."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import replace

from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.loading.account import Account, account_of
from fatigue_cli.loading.load import Load
from fatigue_cli.loading.rows import Survey, rows_of, stored_cycles
from fatigue_cli.streams import Stream
from fatigue_cli.stress.heat.account import with_heat
from fatigue_cli.stress.heat.heated import Heated, first_pass, steady_pass
from fatigue_cli.stress.point import Point


class Playback:
    def __init__(self, load: Load, points: Sequence[Point]) -> None:
        self.load, self._points, self._heat = load, points, points[0].heat
        self._account: Account | None = None
        self._heated: Sequence[Heated] = ()

    def rows(self) -> Iterator[Chunk]:
        """The load's levels, with any thermal stress beside them; of events, one after another."""
        if self._heated:
            for number, heated in enumerate(self._heated):
                yield from self._of_event(number, heated.rows.replay())
        elif self._heat:
            self._heated = yield from self._first_passes()
            account = account_of(self.load, [heated.survey for heated in self._heated])
            self._account = with_heat(account, self.load, self._heat, self._heated)
        else:
            self._account = account_of(self.load, (yield from self._levels()))

    def steady_rows(self) -> Iterator[Chunk]:
        """Those of a steady repeat, which differ only where a wall keeps its heat."""
        if self._heat is None or self.load.has_events:
            return self.rows()
        self.account()
        return steady_pass(self._heated[0])

    def stored_cycles(self, residue: str) -> Iterator[Batch] | None:
        """The cycles of one timeline of one channel, in its levels, if a study has them at hand."""
        stored = stored_cycles(self.load.timelines[0], residue)
        if stored is None:
            return None
        cycles, survey = stored
        self._account = account_of(self.load, [survey])
        return cycles

    def account(self) -> Account:
        """Reads the load through, unless that has been done."""
        if self._account is None:
            for _ in self.rows():
                pass
        assert self._account
        return self._account

    def _levels(self) -> Generator[Chunk, None, list[Survey]]:
        surveys = []
        for number, timeline in enumerate(self.load.timelines):
            rows = Stream(rows_of(timeline))
            yield from self._of_event(number, rows)
            surveys.append(rows.result())
        return surveys

    def _first_passes(self) -> Generator[Chunk, None, list[Heated]]:
        passes = []
        for number, timeline in enumerate(self.load.timelines):
            rows = Stream(first_pass(timeline, self._points, settles=self.load.has_events))
            yield from self._of_event(number, rows)
            passes.append(rows.result())
        return passes

    def _of_event(self, number: int, chunks: Iterable[Chunk]) -> Iterable[Chunk]:
        if not self.load.has_events:
            return chunks
        if number not in self.load.happening:
            return ()
        return (replace(chunk, event=number, stretch=None) for chunk in chunks)
