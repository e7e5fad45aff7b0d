"""Findley: shear amplitude plus a share of the normal stress, on the plane where it is worst."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from math import isclose, sqrt
from typing import TypeGuard

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import Findley
from fatigue_cli.counting.polyline import corners
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.messages import Formula, fact
from fatigue_cli.methods.findley.event_planes import EventPlanes
from fatigue_cli.methods.findley.figures import plane_charts
from fatigue_cli.methods.findley.long_search import LONG_HISTORY, WIDE, long_search, outermost
from fatigue_cli.methods.findley.plane_search import Found, Objective, all_frames, refine, search
from fatigue_cli.methods.findley.planes import Planes, ScalarPlanes, TensorPlanes, resolved
from fatigue_cli.methods.shared.instants import Instants, gather_instants
from fatigue_cli.methods.shared.interface import Findings, Rating
from fatigue_cli.methods.shared.multiaxial import ENTRY, LIMITS, SOURCE, MultiaxialMethod
from fatigue_cli.methods.shared.swings import Swings
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.point import Point
from fatigue_cli.stress.tensors import WHOLE, equivalent, extreme_principals, length

WORTH_THINNING = 5000  # instants
LONG = 500  # cycles
ROUGHEST = 0.05  # of the path's size, however wide the gate


def _swarm_size(instants: int) -> int:
    """Damage steps wherever a turn of the plane changes which reversals pair up.

    A very short history has few such steps, and a very long one evens them out.
    """
    return max(3, round(min(2 * instants, 160, 10 * (1e5 / instants) ** 0.7)))


def _thinned(instants: Instants, stress: StressHistory) -> Instants | None:
    """A long history without the noise that its gate removes, if that is far shorter."""
    if not stress.gate or len(instants.weights) < WORTH_THINNING or np.any(instants.weights != 1):
        return None
    vectors = instants.points.value @ WHOLE
    kept = corners(vectors, min(stress.gate, ROUGHEST * float(length(np.ptp(vectors, axis=0)))))
    return (
        Instants(instants.points[kept], instants.weights[kept])
        if 2 * len(kept) < len(vectors)
        else None
    )


def _planes_of(stress: StressHistory) -> Callable[[str], tuple[Planes, Planes | None]]:
    """For a rule of the residue: the load's planes, and a rough copy if one is worth having."""
    if stress.listed and not stress.is_tensor:
        return lambda residue: (ScalarPlanes(stress, None, residue), None)
    instants = gather_instants(
        stress.path.chunks() if stress.is_tensor else stress.scalars(), "findley"
    )
    if not stress.is_tensor:
        return lambda residue: (ScalarPlanes(stress, instants, residue), None)
    if stress.load.has_events:
        return lambda _: (EventPlanes(instants, stress.load.counts), None)
    thinned = _thinned(instants, stress)
    return lambda residue: (
        TensorPlanes(instants, residue),
        TensorPlanes(thinned, residue) if thinned else None,
    )


def _is_long(planes: Planes) -> TypeGuard[TensorPlanes]:
    if not isinstance(planes, TensorPlanes) or planes.has_repeats:
        return False
    return len(planes.tensors.T) >= LONG_HISTORY


def _cycles_on(planes: Planes, frame: Floats) -> Batch:
    cycles, (shear, normal, _) = planes.cycles(frame), planes.act(frame)
    return replace(cycles, start=cycles.start.marked(shear=shear, normal=normal))


class FindleyMethod(MultiaxialMethod):
    padded = True

    def __init__(self, case: Case, point: Point) -> None:
        super().__init__(case, point)
        analysis = case.analysis
        assert isinstance(analysis, Findley)
        root = sqrt(analysis.torsion_ratio - 1)
        self.alpha, self.beta = (1 - analysis.torsion_ratio / 2) / root, self.limit / (2 * root)
        self._critical: tuple[Planes, Floats, float]

    def count(self, stress: StressHistory) -> Iterator[Batch]:
        planes_under = _planes_of(stress)
        planes, rough = planes_under(stress.residue)
        guide = rough or planes
        grid = all_frames(WIDE) if _is_long(guide) else guide.frames
        widest = search(partial(self._parameter, guide), grid, guide.axes)
        largest = widest.value
        if rough:
            largest = refine(partial(self._parameter, planes), widest.frame, planes.axes)[1]
        worst = self._worst_plane(stress, planes, rough, grid, widest.frame)
        self._critical = planes, worst.frame, largest
        given = _cycles_on(planes, worst.frame)
        if stress.listed or stress.residue == "repeat":
            yield given
            return
        yield replace(given, part="open")
        planes, rough = planes_under("repeat")
        steady = _cycles_on(planes, worst.frame)
        # The less that closing the residue of a long history changes, the less it moves the plane.
        damages = self._damage_of(steady), self._damage_of(given)
        long = len(given) > LONG
        if not (long and isclose(*damages, rel_tol=0.005)):
            near = long and isclose(*damages, rel_tol=0.2)
            frames = np.concatenate(([worst.frame], worst.promising)) if near else grid
            worst = self._worst_plane(stress, planes, rough, frames, widest.frame)
            steady = _cycles_on(planes, worst.frame)
        yield replace(steady, part="closing")

    def _worst_plane(
        self,
        stress: StressHistory,
        planes: Planes,
        rough: Planes | None,
        frames: Floats,
        hint: Floats,
    ) -> Found:
        """The search may go by a `rough` history. Its last steps, and the cycles, never do."""
        guide = rough or planes
        damage = partial(self._damage, guide)
        if _is_long(guide):
            worst = long_search(damage, partial(self._by_outermost, guide), frames, hint)
        else:
            turning = stress.is_tensor and not stress.path.proportional
            swarm = _swarm_size(planes.tensors.shape[1]) if turning else 0
            worst = search(damage, frames, planes.axes, [hint], swarm)
        if rough:
            frame = refine(partial(self._damage, planes), worst.frame, planes.axes)[0]
            return replace(worst, frame=frame)
        return worst

    def _by_outermost(self, planes: TensorPlanes, frames: Floats) -> Objective:
        return partial(self._damage, planes.at(outermost(planes.tensors, frames)))

    def _parameter(self, planes: Planes, frame: Floats) -> float:
        """The widest cycle spans the whole history, so this needs no counting."""
        shear, normal = resolved(frame, planes.tensors)
        return float(self.raiser * (np.ptp(shear) / 2 + self.alpha * normal.max()))

    def _damage(self, planes: Planes, frame: Floats) -> float:
        shear, normal, count = planes.act(frame)
        total = float(self.rated(shear, normal).damage(count).sum())
        return total if total < 1e300 else 1e300

    def _damage_of(self, cycles: Batch) -> float:
        return float(self.rate(cycles).damage(cycles.count).sum())

    def rate(self, cycles: Batch) -> Rating:
        return self.rated(cycles.start.marks["shear"], cycles.start.marks["normal"])

    def rough_life(self, swings: Swings) -> Floats:
        """Under several loads, each cycle on its own worst plane, which errs on the safe side."""
        if swings.has_one_load:
            return self._life_around_the_circle(swings)
        start, end = swings.tensors
        shear, parameter = equivalent(end - start, "tresca") / 4, np.array(-np.inf)
        for highest, lowest in map(extreme_principals, (start, end)):
            centre, radius = (highest + lowest) / 2, (highest - lowest) / 2
            on_plane = np.hypot(shear, self.alpha * radius) + self.alpha * centre
            parameter = np.maximum(parameter, on_plane)
        return self.rated(parameter, np.zeros(len(shear))).life

    def _life_around_the_circle(self, swings: Swings) -> Floats:
        """Under one load, the worst plane lies on the largest of Mohr's circles."""
        highest, lowest = extreme_principals(swings.units)
        centre, radius = (highest + lowest) / 2, (highest - lowest) / 2
        start, end = (each[:, 0] for each in swings.levels)
        lives, most = np.empty(swings.low.shape), np.full(len(centre), -1.0)
        for angle in np.radians(np.arange(0, 181, 5)):
            shear = radius * np.sin(angle) * np.abs(end - start) / 2
            normal = centre + radius * np.cos(angle)
            peak = np.maximum(normal * start, normal * end)
            life = self.rated(shear.ravel(), peak.ravel()).life.reshape(lives.shape)
            damage = np.nan_to_num(1 / life @ swings.counts, nan=np.inf, posinf=np.inf)
            worse = damage > most
            lives[worse], most[worse] = life[worse], damage[worse]
        return lives.ravel()

    def conclude(self, stress: StressHistory) -> Findings:
        planes, frame, largest = self._critical
        normal, shear = (np.round(v * np.sign(v[np.abs(v).argmax()]), 6) + 0.0 for v in frame[:2])
        details, facts = self.usage(largest)
        axes = " in hoop, axial, radial" if not stress.is_tensor and stress.shape[1] else ""
        named = ", ".join(f"{round(part, 3) + 0.0:.3f}" for part in normal)
        loading = () if stress.is_tensor else (fact("Loading", "proportional"),)
        return Findings(
            details={
                **details,
                "normal": normal.tolist(),
                "shear_direction": shear.tolist(),
                "proportional": not stress.is_tensor or stress.path.proportional,
            },
            facts=(*loading, *facts, fact("Critical plane", f"normal ({named}){axes}")),
            formulas=(
                Formula(
                    f"parameter = {self.raiser_symbol} (Δτ//2 + α σ_n)",
                    "with σn the largest normal stress in the cycle",
                ),
                Formula(
                    "α = {1 − k/2}//√{k − 1}, β = S_L//{2 √{k − 1}}", "with k the torsion ratio"
                ),
                ENTRY,
                self.curve.formula,
            ),
            limits=("That no plane is worse than the one that the search found.", *LIMITS),
            references=(f"Findley's criterion, {SOURCE}", self.curve.reference),
            curve=self.curve,
            charts=partial(plane_charts, self.raiser * planes.tensors, frame, self.alpha),
        )
