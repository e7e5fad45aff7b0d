"""A history with the thermal stress of its fluid beside it, and the points that are assessed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Plate, Shell
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.history.paired import paired
from fatigue_cli.history.source import Reading, Source
from fatigue_cli.history.spool import Spool
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import FatigueError, Measure, Notice, fact, mpa
from fatigue_cli.stress.heat.conduction import WallModes, wall_modes
from fatigue_cli.stress.heat.transient import Transient
from fatigue_cli.stress.nozzle import corner_stress, thermal_concentration
from fatigue_cli.stress.shell import unit_stresses
from fatigue_cli.stress.tensors import NORMALS
from fatigue_cli.units import Unit

PROPERTIES = ("elastic_modulus", "poisson_ratio", "expansion", "conductivity", "diffusivity")
# In °C. Outside these, a sample is a code for no data.
POSSIBLE = (-273.15, 2000.0)


@dataclass(frozen=True)
class Direction:
    """The stress for one MPa of the load, to which the thermal stress is added: one, or three."""

    name: str
    gains: tuple[float, ...]


def directions_of(case: Case) -> list[Direction]:
    wall, rule = case.geometry, getattr(case.analysis, "equivalent_stress", "")
    if isinstance(wall, Shell) and wall.nozzle:
        points = {"the bore's corner with αm": 1.0, "the bore's side with αm/5": 0.2}
        return [Direction(name, (corner_stress(wall, share),)) for name, share in points.items()]
    pressed = isinstance(wall, Shell) and case.history.quantity == "pressure"
    first, second, radial = (
        unit_stresses(wall) if pressed and isinstance(wall, Shell) else (1.0, 0.0, 0.0)
    )
    names = (
        ("the hoop direction", "the axial direction")
        if pressed
        else ("the direction of the load", "the direction across the load")
    )
    both = [
        Direction(name, (size - radial,)) for name, size in zip(names, (first, second), strict=True)
    ]
    if rule in NORMALS or first == second:
        return [both[NORMALS.get(rule, 0)]]
    return (
        [Direction("the three principal stresses", (first, second, radial))]
        if case.analysis.heat_as_tensor
        else both
    )


def thermal_factor(case: Case) -> float:
    assert case.thermal
    wall = case.geometry
    own = (
        thermal_concentration(wall, case.thermal.film_coefficient)
        if isinstance(wall, Shell) and wall.nozzle
        else 1.0
    )
    return case.thermal.factor or own


def stress_modes(case: Case) -> WallModes:
    wall = case.geometry
    assert case.thermal and isinstance(wall, Shell | Plate) and case.net_wall
    modulus, poisson, expansion, conductivity, diffusivity = (
        case.material.need(key, "thermal") for key in PROPERTIES
    )
    bore = wall.inner_radius if isinstance(wall, Shell) else 1.0
    biot = case.thermal.film_coefficient * case.net_wall / 1000 / conductivity
    modes = wall_modes(wall.shape, bore, case.net_wall, diffusivity, biot, wall.surface == "outer")
    return replace(
        modes, weights=modes.weights * thermal_factor(case) * modulus * expansion / (1 - poisson)
    )


class HeatedHistory:
    """The load's own rows, those of the fluid, and the peaks between them. It is computed once.

    `per_value` is the MPa of load in one of the source's values.
    """

    def __init__(
        self, case: Case, load: Source, fluid: Source, unit: Unit, per_value: float
    ) -> None:
        self.unit, self.channels, self.dated = load.unit, load.channels, load.dated
        self._case, self._load, self._fluid, self._unit = case, load, fluid, unit
        gains = [each.gains for each in directions_of(case)]
        sums = [gain for each in gains for gain in (each if len(each) == 1 else each[:2])]
        self._transient = Transient(stress_modes(case), [per_value * gain for gain in sums])
        self._spool: Spool[Chunk] | None = None
        self._stress, self._celsius = (0.0, 0.0), (inf, -inf)

    def chunks(self) -> Iterator[Chunk]:
        return self._spool.replay() if self._spool else self._computed()

    def _computed(self) -> Iterator[Chunk]:
        spool, count = Spool[Chunk](), 0
        for times, load, fluid in paired(_timed(self._load), _timed(self._fluid)):
            celsius = fluid * self._unit.factor + self._unit.zero
            for wrong in celsius[(celsius < POSSIBLE[0]) | (celsius > POSSIBLE[1])][:1]:
                fix = "Check `thermal.unit`; drop no-data codes with `thermal.valid_range`."
                raise FatigueError(f"holds {wrong:g} °C, which no fluid has", fix, key="thermal")
            times, load, celsius, stress = self._transient.follow(times, load, celsius)
            self._stress = stress.min(initial=self._stress[0]), stress.max(initial=self._stress[1])
            self._celsius = (
                celsius.min(initial=self._celsius[0]),
                celsius.max(initial=self._celsius[1]),
            )
            chunk = Chunk(load, count, times, beside={"thermal": stress, "fluid": celsius})
            spool.add(chunk)
            count += len(times)
            yield chunk
        self._spool = spool

    def reading(self) -> Reading:
        load, fluid, thermal = self._load.reading(), self._fluid.reading(), self._case.thermal
        assert thermal
        source = next(
            (each.parts[0] for each in fluid.facts if each.label == "Column"), "thermal.values"
        )
        low, high = (Measure(each, "°C") for each in self._celsius)
        film = (
            "; film ",
            Measure(thermal.film_coefficient, "W/m2K"),
            ", factor ",
            thermal_factor(self._case),
        )
        facts = (
            fact("Fluid", low, " to ", high, f", from {source}"),
            fact("Thermal", mpa(self._stress[0]), " to ", mpa(self._stress[1]), *film),
        )
        notices = [
            Notice(n.code, f"Temperature: {n.message}")
            for n in fluid.notices
            if n not in load.notices
        ]
        if abs((fluid.duration or 0) - (load.duration or 0)) > 0.1 * (load.duration or 0):
            message = (
                f"The temperatures span {show_span(fluid.duration or 0)} and the load "
                f"{show_span(load.duration or 0)}; each was held beyond its ends. Pick the time "
                "that both cover with `start` and `end`."
            )
            notices.append(Notice("time-gap", message))
        return replace(
            load,
            facts=(*load.facts, *facts),
            notices=(*load.notices, *notices),
            details={"min_thermal_stress": self._stress[0], "max_thermal_stress": self._stress[1]},
            hottest=self._celsius[1],
        )


def _timed(source: Source) -> Iterator[Chunk]:
    for chunk in source.chunks():
        if chunk.times is None:
            fix = "Use a file whose times can be read, or give `times` beside `values`."
            raise FatigueError(
                "needs the time of each sample, and there is no time base", fix, key="thermal"
            )
        yield chunk
