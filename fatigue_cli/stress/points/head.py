"""The worst point of a head, or the corner of a nozzle at its pole, by finite elements."""

from collections.abc import Iterator
from functools import partial

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.messages import Fact, Formula, Measure, Notice, fact, mm
from fatigue_cli.stress.account import RULE_NAMES
from fatigue_cli.stress.heads.figures import surface_charts
from fatigue_cli.stress.heads.outline import Branch, Outline, ellipsoidal, sphere, torispherical
from fatigue_cli.stress.heads.refinement import HeadStress, head_stress
from fatigue_cli.stress.heads.surface import CORNER
from fatigue_cli.stress.point import Elsewhere, Membrane, Point, Remarks
from fatigue_cli.stress.points.nozzle import (
    PEAK_ALREADY,
    branch_membrane,
    nozzle_sizes,
    thermal_concentration,
)
from fatigue_cli.stress.points.wall import heat_of, wall_of
from fatigue_cli.stress.tensors import NORMALS, UNIAXIAL, equivalent, own_sign

USUAL_POISSON = 0.3
# A stress this many times the assessed one, elsewhere in the model, is worth telling of.
NOTABLE = 1.02
# At this many times, it takes a quarter off the life or more, and is warned of.
SERIOUS = 1.1
FAR_HIGHER = 1.5  # than a stress that the case names
HEAD_LIMIT = (
    "Buckling of the knuckle, thinning in forming, and the stiffening of a head by its pressure. "
    "The cylinder is taken to have the head's wall."
)
NOZZLE_LIMIT = (
    "Any place of the nozzle but the corner of its bore, such as the toe of its weld outside. It "
    "is taken as flush, with no fillet or pad."
)
REFERENCE = "scikit-fem: the axisymmetric finite elements of a head or of a nozzle at its pole."


def head_points(case: Case, shell: Shell) -> list[Point]:
    model, rule = model_of(case, shell), case.stress_rule(case.history)
    if shell.nozzle:
        return [_corner_point(case, shell, model)]
    places = assessed_places(model, shell.surface, rule)
    return [_surface_point(case, shell, model, rule, place) for place in places]


def model_of(case: Case, shell: Shell) -> HeadStress:
    return head_stress(_outline(shell), _poisson(case))


def assessed_places(model: HeadStress, surface: str, rule: str) -> list[int]:
    """The largest stress; and if that is a compression, which harms less, the largest tension."""
    head = model.head(surface)
    if model.outline.branch:
        return [head.parts.index(CORNER)]
    stress = equivalent(head.tensors, rule)
    if rule not in NORMALS:
        stress = stress * own_sign(head.tensors)
    if stress.max() >= -stress.min():
        return [int(stress.argmax())]
    return [int(stress.argmin()), int(stress.argmax())]


def _outline(shell: Shell) -> Outline:
    """Corrosion adds to every inner radius."""
    radius, wall, lost = shell.inner_radius, shell.net_wall, shell.corrosion_allowance
    branch = None
    if shell.nozzle:
        branch_wall = shell.nozzle.thickness - lost
        branch = Branch(shell.nozzle.outside / 2 - branch_wall, branch_wall)
    if shell.crown_radius and shell.knuckle_radius:
        crown, knuckle = shell.crown_radius + lost, shell.knuckle_radius + lost
        return torispherical(radius, wall, crown, knuckle, branch)
    if shell.axis_ratio:
        return ellipsoidal(radius, wall, (radius - lost) / shell.axis_ratio + lost, branch)
    return sphere(radius, wall, branch)


def _poisson(case: Case) -> float:
    given = case.material.poisson_ratio
    return USUAL_POISSON if given is None else given


def _crown_membrane(shell: Shell) -> Membrane:
    """That of a sphere, at its mean radius."""
    per_pressure = (shell.pole_radius + shell.net_wall / 2) / (2 * shell.net_wall)
    return Membrane(per_pressure) if shell.shape == "sphere" else Membrane(per_pressure, "crown")


def _surface_point(case: Case, shell: Shell, model: HeadStress, rule: str, place: int) -> Point:
    side = model.side(shell.surface)
    hoop, meridional, *_ = side.tensors[place]
    where = fact(
        "Point",
        f"in the {side.parts[place]}, ",
        mm(round(side.places[place, 0], 1)),
        " from the axis: hoop ",
        hoop,
        " and meridional ",
        meridional,
        " × pressure",
    )
    facts = [_geometry_fact(shell), _model_fact(case, model), where]
    if side.peak(rule) > NOTABLE * model.head(shell.surface).peak(rule):
        beside = " × pressure in the cylinder beside the head, which is not assessed here"
        facts.append(fact("Elsewhere", side.peak(rule), beside))
    formula = Formula("σ = p σ_FE", "with the finite elements' stress for a pressure of one")
    return Point(
        tensors={"pressure": side.tensors[place]},
        wall=wall_of(case),
        membranes=(_crown_membrane(shell),),
        heat=heat_of(case),
        name=f"{RULE_NAMES.get(rule, rule)}, in the {side.parts[place]}",
        wetted=shell.surface == "inner",
        remarks=Remarks(
            facts=tuple(facts),
            formulas=(formula,),
            limits=(HEAD_LIMIT,),
            references=(REFERENCE,),
            elsewhere=tuple(_beside_a_named_stress(model, shell.surface, rule)),
            charts=partial(surface_charts, side, shell.surface, rule, place),
        ),
    )


def _corner_point(case: Case, shell: Shell, model: HeadStress) -> Point:
    heat, references = None, [REFERENCE]
    if case.thermal:
        heat = heat_of(case, thermal_concentration(shell, case.thermal.film_coefficient), UNIAXIAL)
        references.append("EN 12952-3: a nozzle's thermal factor, from one transcription.")
    facts = (
        _geometry_fact(shell),
        fact("Nozzle", *nozzle_sizes(shell), ", flush"),
        _model_fact(case, model),
        *_higher_than_corner(model),
    )
    formula = Formula("σ = p (σ_hoop + 1)", "with the finite elements' stress for p = 1")
    corner = model.inner.parts.index(CORNER)
    return Point(
        tensors={"pressure": model.corner * UNIAXIAL},
        wall=wall_of(case),
        membranes=(_crown_membrane(shell), branch_membrane(shell)),
        heat=heat,
        name="peak at the corner of the bore",
        peak=PEAK_ALREADY,
        remarks=Remarks(
            facts=facts,
            formulas=(formula,),
            limits=(NOZZLE_LIMIT,),
            references=tuple(references),
            elsewhere=tuple(_beside_the_corner(model)),
            charts=partial(surface_charts, model.inner, "inner", "tresca", corner),
        ),
    )


def _higher_than_corner(model: HeadStress) -> Iterator[Fact]:
    neck = model.neck.peak("tresca")
    if neck > NOTABLE * model.corner:
        yield fact(
            "Elsewhere", neck, " × pressure (Tresca) beside the corner, where the neck bends"
        )
    head = model.head("inner").peak("tresca")
    if head > NOTABLE * max(neck, model.corner):
        words = " × pressure (Tresca) in the head itself"
        yield fact("Elsewhere", head, words)


def _beside_the_corner(model: HeadStress) -> Iterator[Elsewhere]:
    neck, head = model.neck.peak("tresca"), model.head("inner").peak("tresca")
    alone = "the stress at the corner of the bore, which alone is assessed"
    if neck > SERIOUS * model.corner:
        message = (
            f"The nozzle's thin neck bends, and carries {neck / model.corner:.3g} times {alone}. "
            "Add the neck as a location, with `shape: factor` and "
            f"`stress_per_pressure: {neck:.4g}`."
        )
        yield Elsewhere(neck, Notice("outside-validity", message))
    if head > SERIOUS * model.corner and head > NOTABLE * neck:
        message = (
            f"The head itself carries {head / model.corner:.3g} times {alone}. Add it as a "
            "location, with `nozzle: null`."
        )
        yield Elsewhere(head, Notice("outside-validity", message))


def _beside_a_named_stress(model: HeadStress, surface: str, rule: str) -> Iterator[Elsewhere]:
    """A knuckle bends along its meridian, so a seam's hoop stress may miss it."""
    worst, named = model.head(surface).peak("tresca"), model.head(surface).peak(rule)
    if rule in NORMALS and worst > FAR_HIGHER * named:
        message = (
            f"The head carries {worst / named:.3g} times the {rule} stress that is assessed, in "
            "another direction. Add it as a location with no `equivalent_stress`."
        )
        yield Elsewhere(worst, Notice("outside-validity", message))


def _geometry_fact(shell: Shell) -> Fact:
    parts: list[str | Measure] = [shell.shape, ", outer diameter ", mm(2 * shell.outer_radius)]
    parts += [", wall ", mm(shell.net_wall)]
    if shell.crown_radius and shell.knuckle_radius:
        lost = shell.corrosion_allowance
        parts += [", crown radius ", mm(shell.crown_radius + lost)]
        parts += [", knuckle radius ", mm(shell.knuckle_radius + lost)]
    if shell.axis_ratio:
        parts.append(f", axes {shell.axis_ratio:g} to 1")
    return fact("Geometry", *parts, f", {shell.surface} surface")


def _model_fact(case: Case, model: HeadStress) -> Fact:
    return fact(
        "Model",
        f"{model.elements} axisymmetric finite elements, ν {_poisson(case):g}; the last "
        f"refinement moved the stress by {model.change:.2%}",
    )
