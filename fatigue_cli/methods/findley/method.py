"""Findley: shear amplitude plus a share of the normal stress, on the plane where it is worst."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import isclose, sqrt

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import Findley
from fatigue_cli.counting.polyline import corners
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.messages import Formula, fact
from fatigue_cli.methods.findley.figures import plane_charts
from fatigue_cli.methods.findley.plane_search import Found, refine, search
from fatigue_cli.methods.findley.planes import Planes, ScalarPlanes, TensorPlanes, resolved
from fatigue_cli.methods.shared.instants import Instants, gather_instants
from fatigue_cli.methods.shared.interface import Findings, Rating
from fatigue_cli.methods.shared.multiaxial import ENTRY, LIMITS, SOURCE, MultiaxialMethod
from fatigue_cli.stress.load import Load
from fatigue_cli.stress.tensors import WHOLE, length

WORTH_THINNING = 5000  # instants
ROUGHEST = 0.05  # of the path's size, however wide the gate


def _swarm_size(instants: int) -> int:
    """Damage steps wherever a turn of the plane changes which reversals pair up.

    A very short history has few such steps, and a very long one evens them out.
    """
    return max(3, round(min(2 * instants, 160, 10 * (1e5 / instants) ** 0.7)))


def _thinned(instants: Instants, load: Load) -> Instants | None:
    """A long history without the noise that its gate removes, if that is far shorter."""
    if not load.gate or len(instants.weights) < WORTH_THINNING or np.any(instants.weights != 1):
        return None
    vectors = instants.points.value @ WHOLE
    kept = corners(vectors, min(load.gate, ROUGHEST * float(length(np.ptp(vectors, axis=0)))))
    return (
        Instants(instants.points[kept], instants.weights[kept])
        if 2 * len(kept) < len(vectors)
        else None
    )


def _cycles_on(planes: Planes, frame: Floats) -> Batch:
    cycles, (shear, normal, _) = planes.cycles(frame), planes.act(frame)
    return replace(cycles, start=cycles.start.marked(shear=shear, normal=normal))


class FindleyMethod(MultiaxialMethod):
    padded = True

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        analysis = case.analysis
        assert isinstance(analysis, Findley)
        root = sqrt(analysis.torsion_ratio - 1)
        self.alpha, self.beta = (1 - analysis.torsion_ratio / 2) / root, self.limit / (2 * root)
        self._critical: list[tuple[Planes, Found, float]] = []

    def count(self, load: Load) -> Iterator[Batch]:
        if load.listed:
            yield self._on_worst_plane(load, ScalarPlanes(load, None, load.residue))
            return
        instants = gather_instants(
            load.path.chunks() if load.is_tensor else load.scalars(), "findley"
        )
        planes = (
            partial(TensorPlanes, instants)
            if load.is_tensor
            else partial(ScalarPlanes, load, instants)
        )
        thinned = _thinned(instants, load) if load.is_tensor else None

        def on_worst_plane(residue: str, frames: Floats | None = None) -> Batch:
            rough = TensorPlanes(thinned, residue) if thinned else None
            return self._on_worst_plane(load, planes(residue), rough, frames)

        given = on_worst_plane(load.residue)
        if load.residue == "repeat":
            yield given
            return
        yield replace(given, part="open")
        worst = self._critical[0][1]
        steady = _cycles_on(planes("repeat"), worst.frame)
        # The less that closing the residue of a long history changes, the less it moves the plane.
        damages, long = (self._damage_of(steady), self._damage_of(given)), len(given) > 500
        if not (long and isclose(*damages, rel_tol=0.005)):
            near = long and isclose(*damages, rel_tol=0.2)
            frames = np.concatenate(([worst.frame], worst.promising)) if near else None
            steady = on_worst_plane("repeat", frames)
        yield replace(steady, part="closing")

    def _on_worst_plane(
        self, load: Load, planes: Planes, rough: Planes | None = None, frames: Floats | None = None
    ) -> Batch:
        """The search may go by a `rough` history. Its last steps, and the cycles, never do."""
        guide = rough or planes
        frames = guide.frames if frames is None else frames
        widest = search(partial(self._parameter, guide), frames, guide.axes)
        turning = load.is_tensor and not load.path.proportional
        swarm = _swarm_size(planes.tensors.shape[1]) if turning else 0
        worst = search(partial(self._damage, guide), frames, guide.axes, [widest.frame], swarm)
        largest = widest.value
        if rough:
            largest = refine(partial(self._parameter, planes), widest.frame, planes.axes)[1]
            frame = refine(partial(self._damage, planes), worst.frame, planes.axes)[0]
            worst = replace(worst, frame=frame)
        self._critical.append((planes, worst, largest))
        return _cycles_on(planes, worst.frame)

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

    def conclude(self, load: Load) -> Findings:
        planes, worst, largest = self._critical[0]
        frame = worst.frame
        normal, shear = (np.round(v * np.sign(v[np.abs(v).argmax()]), 6) + 0.0 for v in frame[:2])
        details, facts = self.usage(largest)
        axes = " in hoop, axial, radial" if not load.is_tensor and load.shape[1] else ""
        named = ", ".join(f"{round(part, 3) + 0.0:.3f}" for part in normal)
        loading = () if load.is_tensor else (fact("Loading", "proportional"),)
        return Findings(
            details={
                **details,
                "normal": normal.tolist(),
                "shear_direction": shear.tolist(),
                "proportional": not load.is_tensor or load.path.proportional,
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
