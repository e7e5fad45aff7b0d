"""A history of any quantity, from any source, as nominal stress in MPa."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Factor, Shell
from fatigue_cli.case.sections.load.channels import COMPONENTS
from fatigue_cli.case.sections.load.history import History
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch, listed_cycles, rainflow
from fatigue_cli.counting.reversals import Points
from fatigue_cli.history.reuse.recorded import Recorded
from fatigue_cli.history.source import Source
from fatigue_cli.messages import FatigueError, is_placed, key_of, keyed
from fatigue_cli.stress.gauges import rosette_matrix
from fatigue_cli.stress.heat.heated import Direction
from fatigue_cli.stress.nozzle import corner_stress
from fatigue_cli.stress.path import StressPath
from fatigue_cli.stress.scaling import Scaling
from fatigue_cli.stress.shell import unit_stresses
from fatigue_cli.stress.tensors import NORMALS, equivalent, signed_equivalent
from fatigue_cli.units import in_unit, unit_of

# Beyond this, squares and powers of a stress would overflow.
MOST_STRESS = 1e60


class Load:
    """`key` is the history's place in the case. Each of `taps` is shown every chunk of stress."""

    def __init__(
        self,
        case: Case,
        history: History,
        source: Source,
        scaling: Scaling,
        key: str,
        direction: Direction | None,
    ) -> None:
        self.scaling, self.direction = scaling, direction
        self.source, self.history, self.case, self.key = source, history, case, key
        self.taps: list[Callable[[Chunk], None]] = []
        usual = "hoop" if self.shell else "tresca"
        self.rule: str = getattr(case.analysis, "equivalent_stress", "mises") or usual
        self.residue = case.analysis.residue if key == "history" else "repeat"
        self.listed = "min" in source.channels
        self.is_tensor = bool(source.channels) and not self.listed
        self.is_tensor |= bool(direction and len(direction.gains) > 1)
        self.unit = unit_of(scaling.name, history.kind)
        self.offset = in_unit(history.offset, self.unit, "offset")
        self.per_unit, self.shape = self._stress_per_unit()
        self.gate = 0.0
        # The lowest and the highest level so far, scaled, in the history's unit.
        self.levels = (np.inf, -np.inf)

    @property
    def shell(self) -> Shell | None:
        """The shell that this load is the pressure in, if it is."""
        geometry = self.case.geometry
        pressed = self.history.quantity == "pressure" and isinstance(geometry, Shell)
        return geometry if pressed and isinstance(geometry, Shell) else None

    @property
    def pressures(self) -> tuple[float, float]:
        """The lowest and the highest in MPa, once a history of pressure is read."""
        return self.levels[0] * self.unit.factor, self.levels[1] * self.unit.factor

    @property
    def highest(self) -> float:
        """The highest nominal stress, whether or not it is part of a cycle."""
        if self.is_tensor:
            return max(float(chunk.values.max()) for chunk in self.scalars())
        return max(level * self.per_unit for level in self.levels)

    @property
    def duration(self) -> float | None:
        return self.history.duration or self.source.reading().duration

    @property
    def extremes(self) -> Floats:
        """The tensors at the lowest and the highest stress of a scalar history, once it is read."""
        return np.outer(np.sort(np.multiply(self.levels, self.per_unit)), self.shape)

    @cached_property
    def path(self) -> StressPath:
        return StressPath(self._stresses())

    def scalars(self) -> Iterator[Chunk]:
        """One stress an instant; or, if `listed`, rows of min, max and count."""
        if not self.is_tensor:
            return self._stresses()
        return (
            replace(chunk, values=signed_equivalent(chunk.values, self.path.peak, self.rule))
            for chunk in self.path.chunks()
        )

    def cycles(self) -> Iterator[Batch]:
        if self.listed:
            return map(listed_cycles, self.scalars())
        return self._scaled_cycles() or rainflow(self.scalars(), self.residue)

    def _scaled_cycles(self) -> Iterator[Batch] | None:
        """Scaling a series moves no reversal, so a study counts it once, in its own unit."""
        plain = not (self.is_tensor or self.direction) and self.scaling.factor * self.per_unit
        if not (plain and isinstance(self.source, Recorded)):
            return None
        for _ in self._stresses() if self.taps else ():
            pass
        try:
            if not (counted := self.source.counted(self.residue)):
                return None
            self._note_levels(counted[0])
        except FatigueError as error:
            raise in_history(error, self.key) from None

        def scaled(points: Points) -> Points:
            return Points(self._levels(points.value) * self.per_unit, points.marks)

        return (replace(c, start=scaled(c.start), end=scaled(c.end)) for c in counted[1])

    def _levels(self, values: Floats) -> Floats:
        scale, offset = self.scaling.factor, self.offset
        return values * scale + offset if scale != 1 or offset else values

    def _stress_per_unit(self) -> tuple[float, Floats]:
        """MPa for one of the history's unit, and the tensor of a scalar stress of one."""
        geometry, factor = self.case.geometry, self.unit.factor
        uniaxial = np.eye(6)[0]
        if self.history.quantity == "strain":
            return factor * self.case.material.need("elastic_modulus", "a strain history"), uniaxial
        if self.history.quantity == "pressure" and isinstance(geometry, Factor):
            return factor * geometry.stress_per_pressure, uniaxial
        if self.shell and self.shell.nozzle:
            return factor * corner_stress(self.shell), uniaxial
        if self.shell:
            tensor = np.array([*unit_stresses(self.shell), 0, 0, 0])
            size = float(equivalent(tensor, self.rule))
            if self.rule in NORMALS and self.case.analysis.has_faces:
                size -= tensor[2]  # the pressure also acts on the faces of a crack at the bore
            return factor * size, tensor / size
        return factor, uniaxial

    def _to_tensor(self) -> Floats:
        if self.history.rosette is None:
            return np.eye(6)[[COMPONENTS.index(name) for name in self.source.channels]]
        poisson = self.case.material.need("poisson_ratio", "a rosette")
        return rosette_matrix(self.history.rosette, poisson)

    def _stresses(self) -> Iterator[Chunk]:
        to_tensor = self._to_tensor() if self.is_tensor and not self.direction else None
        try:
            for chunk in self.source.chunks():
                levels = chunk.values[:, :2] if self.listed else chunk.values
                self._note_levels(levels[chunk.values[:, 2] > 0] if self.listed else levels)
                levels = self._levels(levels)
                stress = levels * self.per_unit
                if self.direction:
                    stress = self._with_heat(levels, chunk.beside["thermal"], self.direction.gains)
                elif self.listed:
                    stress = np.column_stack((np.sort(stress, axis=1), chunk.values[:, 2]))
                elif to_tensor is not None:
                    stress = stress @ to_tensor
                converted = replace(chunk, values=stress)
                for tap in self.taps:
                    tap(converted)
                yield converted
        except FatigueError as error:
            raise in_history(error, self.key) from None

    def _with_heat(self, levels: Floats, thermal: Floats, gains: tuple[float, ...]) -> Floats:
        if len(gains) == 1:
            return levels * (self.unit.factor * gains[0]) + thermal
        tensors = np.outer(levels * self.unit.factor, [*gains, 0, 0, 0])
        tensors[:, :2] += thermal[:, None]
        return tensors

    def _note_levels(self, levels: Floats) -> None:
        extremes = [float(levels.min()), float(levels.max())] if levels.size else [0.0]
        ends = [level * self.scaling.factor + self.offset for level in extremes]
        if not max(abs(end * self.per_unit) for end in ends) < MOST_STRESS:
            fix = "Check `scale` and `unit`; drop no-data codes with `valid_range`."
            raise FatigueError(f"holds {max(extremes, key=abs):g}, which is beyond any load", fix)
        if levels.size or np.isinf(self.levels[0]):
            self.levels = min(self.levels[0], *ends), max(self.levels[1], *ends)


def in_history(error: FatigueError, key: str) -> FatigueError:
    """The error under the history's key, unless it belongs to a file or to another section."""
    return (
        error
        if is_placed(error) or key_of(error).startswith(("material", "thermal"))
        else keyed(error, key)
    )
