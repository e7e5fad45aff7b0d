"""A history of any quantity, from any source, as nominal stress in MPa."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.geometry import Factor, Shell
from fatigue_cli.case.history import COMPONENTS, History
from fatigue_cli.case.model import Case
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch, listed_cycles, rainflow
from fatigue_cli.history.source import Source
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import Fact, FatigueError, Notice, fact, is_placed, key_of, keyed, mm, mpa
from fatigue_cli.stress.gauges import rosette_matrix
from fatigue_cli.stress.path import StressPath
from fatigue_cli.stress.shell import is_thin, unit_stresses
from fatigue_cli.stress.tensors import equivalent, signed_equivalent
from fatigue_cli.units import find_unit, in_unit, unit_of

RULE_NAMES = {"tresca": "Tresca", "mises": "von Mises", "principal": "principal"}
# Beyond this, squares and powers of a stress would overflow.
MOST_STRESS = 1e60


class Load:
    """`key` is the history's place in the case. Each of `taps` is shown every chunk of stress."""

    def __init__(
        self,
        case: Case,
        history: History,
        source: Source,
        key: str,
    ) -> None:
        self.source, self.history, self._case, self._key = source, history, case, key
        self.taps: list[Callable[[Chunk], None]] = []
        self.rule: str = getattr(case.analysis, "equivalent_stress", "mises")
        self.residue = case.analysis.residue if key == "history" else "repeat"
        self.listed = "min" in source.channels
        self.is_tensor = bool(source.channels) and not self.listed
        self.unit = unit_of(source.unit or "", history.kind)
        self._offset = in_unit(history.offset, self.unit, "offset")
        self.per_unit, self.shape = self._stress_per_unit()
        self.gate = 0.0
        self._ends = (np.inf, -np.inf)

    @property
    def duration(self) -> float | None:
        return self.history.duration or self.source.reading().duration

    @property
    def extremes(self) -> Floats:
        """The tensors at the lowest and the highest stress of a scalar history, once it is read."""
        return np.outer(self._ends, self.shape)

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
        return rainflow(self.scalars(), self.residue)

    def _stress_per_unit(self) -> tuple[float, Floats]:
        """MPa for one of the history's unit, and the tensor of a scalar stress of one."""
        geometry, factor = self._case.geometry, self.unit.factor
        uniaxial = np.eye(6)[0]
        if self.history.quantity == "strain":
            return factor * self._case.material.need(
                "elastic_modulus", "a strain history"
            ), uniaxial
        if self.history.quantity == "pressure" and isinstance(geometry, Factor):
            return factor * geometry.stress_per_pressure, uniaxial
        if self.history.quantity == "pressure" and isinstance(geometry, Shell):
            tensor = np.array([*unit_stresses(geometry), 0, 0, 0])
            size = float(equivalent(tensor, self.rule))
            return factor * size, tensor / size
        return factor, uniaxial

    def _to_tensor(self) -> Floats:
        if self.history.rosette is None:
            return np.eye(6)[[COMPONENTS.index(name) for name in self.source.channels]]
        poisson = self._case.material.need("poisson_ratio", "a rosette")
        return rosette_matrix(self.history.rosette, poisson)

    def _stresses(self) -> Iterator[Chunk]:
        scale, offset = self.history.scale, self._offset
        to_tensor = self._to_tensor() if self.is_tensor else None
        try:
            for chunk in self.source.chunks():
                levels = chunk.values[:, :2] if self.listed else chunk.values
                self._note_ends([float(levels.min()), float(levels.max())])
                if scale != 1 or offset:
                    levels = levels * scale + offset
                stress = levels * self.per_unit
                if self.listed:
                    stress = np.column_stack((np.sort(stress, axis=1), chunk.values[:, 2]))
                elif to_tensor is not None:
                    stress = stress @ to_tensor
                converted = replace(chunk, values=stress)
                for tap in self.taps:
                    tap(converted)
                yield converted
        except FatigueError as error:
            raise in_history(error, self._key) from None

    def _note_ends(self, levels: list[float]) -> None:
        ends = [(level * self.history.scale + self._offset) * self.per_unit for level in levels]
        if not max(map(abs, ends)) < MOST_STRESS:
            fix = "Check `scale` and `unit`; drop no-data codes with `valid_range`."
            raise FatigueError(f"holds {max(levels, key=abs):g}, which is beyond any load", fix)
        self._ends = min(self._ends[0], *ends), max(self._ends[1], *ends)

    def facts(self) -> list[Fact]:
        history, geometry, rule = self.history, self._case.geometry, RULE_NAMES[self.rule]
        reading = self.source.reading()
        words = [f"{reading.samples}" + " rows" * self.listed]
        words += [f"{history.quantity or 'stress'} in {self.source.unit}"]
        words += [f"over {show_span(self.duration)}"] if self.duration else []
        words += [f"{reading.skipped} skipped"] if reading.skipped else []
        facts = [*reading.facts, fact("Samples", ", ".join(words))]
        if history.scale != 1 or self._offset:
            scaling = ("value × ", history.scale, " + ", self._offset, f" {self.source.unit}")
            facts.append(fact("Scaled", *scaling))
        if history.quantity == "pressure" and isinstance(geometry, Shell):
            wall = f" ({'thin' if is_thin(geometry) else 'thick'}), {geometry.surface} surface"
            size = (
                ", outer diameter ",
                mm(2 * geometry.outer_radius),
                ", wall ",
                mm(geometry.net_wall),
            )
            facts.append(fact("Geometry", geometry.shape, *size, wall))
        if history.quantity == "pressure":
            named = f" ({rule})" if isinstance(geometry, Shell) else ""
            facts.append(fact("Stress", self.per_unit / self.unit.factor, f" × pressure{named}"))
        elif history.quantity == "strain":
            gauges = f"{history.rosette} degree rosette" if history.rosette else "one gauge"
            facts.append(fact("Stress", f"{gauges}, E ", mpa(self.per_unit / self.unit.factor)))
        if self.is_tensor:
            facts.append(fact("Loading", f"{'' if self.path.proportional else 'non-'}proportional"))
        return facts

    def notices(self) -> list[Notice]:
        notices = list(self.source.reading().notices)
        pressure, geometry = self.history.quantity == "pressure", self._case.geometry
        if pressure and geometry and geometry.shape == "torispherical-head":
            message = (
                "The head's stress is an empirical estimate, and strains measured on a real head "
                "gave more. Prefer `shape: factor` from a finite-element run or a gauge."
            )
            notices.append(Notice("empirical-head", message))
        given = find_unit(self.history.unit or "")
        if pressure and (self.unit.absolute or (given and given.absolute)) and not self._offset:
            message = (
                "The pressure is absolute and was taken as gauge, which overstates the mean "
                "stress. Set `offset: -1 atm` to correct it."
            )
            notices.append(Notice("absolute-pressure", message))
        return notices


def in_history(error: FatigueError, key: str) -> FatigueError:
    """The error under the history's key, unless it belongs to a file or to another section."""
    return error if is_placed(error) or key_of(error).startswith("material") else keyed(error, key)
