"""The nominal stress that one load causes at one point: channels × unit tensors, in MPa."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.racetrack import clears_gate
from fatigue_cli.counting.rainflow import Batch, listed_cycles, rainflow, with_own_repeat
from fatigue_cli.counting.reversals import Points, reversals_of
from fatigue_cli.loading.account import Account
from fatigue_cli.loading.load import Load
from fatigue_cli.stress.direction import Direction, Judge, cubes, worst_direction
from fatigue_cli.stress.path import StressPath
from fatigue_cli.stress.playback import Playback
from fatigue_cli.stress.point import Point
from fatigue_cli.stress.tensors import NORMALS, UNIAXIAL, equivalent, own_sign, signed_size
from fatigue_cli.units import in_unit


@dataclass(frozen=True, eq=False)
class StressHistory:
    """`rule` is the equivalent stress, and `gate` is in MPa. `viewers` are shown each chunk.

    `judge` has a say in the direction of a tensor history.
    With a `residue` of `repeat`, it is one pass of a steady repeat.
    """

    playback: Playback
    point: Point
    rule: str
    residue: str
    gate: float = 0.0
    judge: Judge = cubes
    viewers: Sequence[Callable[[Chunk], None]] = ()

    @property
    def load(self) -> Load:
        return self.playback.load

    @property
    def listed(self) -> bool:
        """Whether its cycles come as a list, and not one after another in time."""
        return self.load.is_table or self.load.has_events

    @property
    def is_tensor(self) -> bool:
        """False if one number an instant says all."""
        if self.point.direction is not None:
            return False
        return not self.load.has_one_channel or self.point.heat is not None

    @property
    def follows_pressure(self) -> bool:
        """Whether it is the pressure times the `gain`, and nothing more."""
        return self.load.is_pressure and not (self.is_tensor or self.point.heat)

    @cached_property
    def gain(self) -> float:
        """The stress for one MPa, or a strain of one, of the history's own quantity."""
        return gain_of(self.load, self.point, self.rule)

    @property
    def shape(self) -> Floats:
        """The tensor that a scalar stress of one stands for."""
        if self.point.direction is not None or not self.gain:
            return UNIAXIAL
        return self.point.tensors[self.load.history.quantity or "stress"] / self.gain

    def account(self) -> Account:
        return self.playback.account()

    def highest(self) -> float:
        """The highest nominal stress, whether or not it is part of a cycle."""
        if not (self.is_tensor or self.point.heat):
            account = self.account()
            return max(account.lowest * self.gain, account.highest * self.gain)
        highest = max(float(chunk.values.max()) for chunk in self.scalars())
        if self.is_tensor and self.rule not in NORMALS:
            # A steady stress across the direction of the cycles is borne all the same.
            _, tensile = self.path.farthest(lambda t: equivalent(t, self.rule) * (own_sign(t) > 0))
            return max(highest, tensile) if tensile and not self.path.proportional else highest
        return highest

    def extremes(self) -> Floats:
        """The tensors at the lowest and the highest stress of a scalar history."""
        account = self.account()
        return np.outer(
            sorted([account.lowest * self.gain, account.highest * self.gain]), self.shape
        )

    @cached_property
    def path(self) -> StressPath:
        return StressPath(self._stresses(), self.load.counting)

    @cached_property
    def repeated(self) -> "StressHistory":
        """One pass of its steady repeat."""
        return self if self.residue == "repeat" else replace(self, residue="repeat", viewers=())

    @cached_property
    def _directions(self) -> dict[str, Direction]:
        return {}

    def direction(self, residue: str) -> Direction:
        """That along which its tensors are counted, as given or in a steady repeat."""
        if self.rule in NORMALS:
            return Direction(np.eye(6)[NORMALS[self.rule]], settled=True)
        if residue not in self._directions:
            self._directions[residue] = worst_direction(self.path, self.rule, residue, self._judged)
        return self._directions[residue]

    @property
    def turned_by_method(self) -> bool:
        """Whether the method has had a say in a direction that was counted along."""
        return any(direction.by_method for direction in self._directions.values())

    def _judged(self, cycles: Batch) -> Floats:
        return np.where(clears_gate(cycles.range, self.gate), self.judge(cycles), 0.0)

    def scalars(self) -> Iterator[Chunk]:
        """One stress an instant; or for a table of cycles, rows of min, max and count."""
        if self.is_tensor:
            return self.path.projected(self.direction(self.residue).weights)
        return self._stresses()

    @property
    def repeat_differs(self) -> bool:
        """Whether its steady repeat has other `scalars`: by heat, or along another direction."""
        if self.residue == "repeat" or self.listed:
            return False
        if self.point.heat:
            return True
        return self.is_tensor and not self.direction(self.residue).settled

    def steady_scalars(self) -> Iterator[Chunk]:
        if self.is_tensor and not self.point.heat:
            return self.path.projected(self.direction("repeat").weights)
        return self.repeated.scalars()

    def cycles(self) -> Iterator[Batch]:
        """Those of the history as it is given, and those that close when it repeats."""
        if self.load.is_table:
            return map(listed_cycles, self.scalars())
        if self.load.has_events:
            return self.load.counting(self.scalars(), self.residue, reversals_of)
        if self.repeat_differs:
            given = rainflow(self.scalars(), self.residue)
            return with_own_repeat(given, lambda: rainflow(self.steady_scalars(), "repeat"))
        return self._stored_cycles() or rainflow(self.scalars(), self.residue)

    def _stored_cycles(self) -> Iterator[Batch] | None:
        if self.is_tensor or self.point.heat or not self.gain:
            return None
        stored = self.playback.stored_cycles(self.residue)
        if stored is None:
            return None
        if self.viewers:  # who must still see the stress go by
            for _ in self._stresses():
                pass
        per_level = self.gain * self.load.unit.factor

        def scaled(points: Points) -> Points:
            return Points(points.value * per_level, points.marks)

        return (replace(c, start=scaled(c.start), end=scaled(c.end)) for c in stored)

    def chunks(self) -> Iterator[Chunk]:
        """One stress an instant, or a tensor if it `is_tensor`. No viewer is shown these."""
        steady = self.residue == "repeat"
        for rows in self.playback.steady_rows() if steady else self.playback.rows():
            yield replace(rows, values=self._stress_of(rows))

    def _stresses(self) -> Iterator[Chunk]:
        for chunk in self.chunks():
            for show in self.viewers:
                show(chunk)
            yield chunk

    def _stress_of(self, rows: Chunk) -> Floats:
        timeline, point, levels = self.load.timelines[rows.event or 0], self.point, rows.values
        if timeline.is_table:
            ends = np.sort(levels[:, :2] * (self.gain * timeline.main.size), axis=1)
            return np.column_stack((ends, levels[:, 2]))
        if not self.is_tensor and point.direction is None:
            return levels * (self.gain * timeline.main.size)
        units = point.unit_tensors(timeline)
        if point.heat:
            levels = np.column_stack((levels, rows.beside["thermal"]))
            units = np.vstack((units, point.heat.tensor))
        if point.direction is None:
            return levels @ units
        return np.asarray(np.einsum("ij,j->i", levels, units @ point.direction))


class Stresses(NamedTuple):
    """What one point goes through."""

    past: StressHistory
    future: StressHistory | None


def stresses_at(
    points: Sequence[Point], case: Case, past: Load, future: Load | None
) -> list[Stresses]:
    """The gate is given in the history's unit, and is the same stress at every point and time."""
    rule = case.stress_rule(past.history)
    width = in_unit(case.filter.gate, past.unit, "filter.gate")
    gate = width * past.unit.factor * abs(gain_of(past, points[0], rule))

    def histories(load: Load) -> list[StressHistory]:
        playback, rule = Playback(load, points), case.stress_rule(load.history)
        return [StressHistory(playback, point, rule, load.residue, gate) for point in points]

    if future is None:
        return [Stresses(each, None) for each in histories(past)]
    return list(map(Stresses, histories(past), histories(future)))


def gain_of(load: Load, point: Point, rule: str) -> float:
    """The stress for one unit of the history's own quantity. It also turns a gate into MPa."""
    if load.is_strain:
        return float(point.tensors["strain"][0])
    if load.is_pressure:
        return signed_size(point.tensors["pressure"], rule)
    return 1.0
