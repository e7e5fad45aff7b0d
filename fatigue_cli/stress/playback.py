"""Plays one load to the points of one wall, so that what they share is worked out once."""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace

from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.history.spool import Spool
from fatigue_cli.loading.account import Account, account_of
from fatigue_cli.loading.load import Load
from fatigue_cli.loading.rows import rows_of, stored_cycles
from fatigue_cli.messages import Measure, fact, mpa
from fatigue_cli.streams import Stream
from fatigue_cli.stress.heat.heated import heated_rows
from fatigue_cli.stress.point import Heat, Point


class Playback:
    def __init__(self, load: Load, points: Sequence[Point]) -> None:
        self.load, self._points = load, points
        self._account: Account | None = None
        self._heated: Spool[Chunk] | None = None

    def rows(self) -> Iterator[Chunk]:
        """The load's levels, with any thermal stress beside them."""
        heat = self._points[0].heat
        if self._heated:
            yield from self._heated.replay()
        elif heat:
            self._heated, self._account = yield from self._with_heat(heat)
        else:
            self._account = account_of(self.load, (yield from rows_of(self.load.timeline)))

    def stored_cycles(self) -> Iterator[Batch] | None:
        """The cycles of a load of one channel, in its levels, if a study has them at hand."""
        stored = stored_cycles(self.load.timeline, self.load.residue)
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

    def _with_heat(self, heat: Heat) -> Generator[Chunk, None, tuple[Spool[Chunk], Account]]:
        spool, rows = Spool[Chunk](), Stream(heated_rows(self.load.timeline, self._points))
        for chunk in rows:
            spool.add(chunk)
            yield chunk
        survey, heating = rows.result()
        account = account_of(self.load, survey)
        film = ("; film ", Measure(heat.film_coefficient, "W/m2K"), ", factor ", heat.factor)
        line = fact("Thermal", mpa(heating.lowest), " to ", mpa(heating.highest), *film)
        details = {"min_thermal_stress": heating.lowest, "max_thermal_stress": heating.highest}
        return spool, replace(account, facts=(*account.facts, line), details=details)
