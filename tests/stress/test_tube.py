from math import pi, sin, sqrt, tau

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from fatigue_cli import FatigueError, run
from tests.support import ANALYSES, codes, rows_of

E, G, DENSITY, LENGTH, OUTER = 200e3, 80e3, 7.8e-9, 1000, 30
AREA, INERTIA = pi * (30**2 - 28**2), pi * (30**4 - 28**4) / 4


def tube(elements, forcing, method="sines", **history):
    return {
        "material": {
            "ultimate_strength": 500,
            "elastic_modulus": E,
            "shear_modulus": G,
            "density": 7800,
        },
        "geometry": {
            "shape": "tube",
            "outer_diameter": 60,
            "thickness": 2,
            "length": LENGTH,
            "elements": elements,
        },
        "history": {"duration": 0.01, "forcing": forcing, **history},
        "analysis": ANALYSES[method],
    }


def frequencies(elements):
    case = tube(elements, {"axial": {"amplitude": 1, "frequency": 10}})
    return run(case).details["natural_frequencies"]


def test_frequencies_converge_to_those_of_a_bar_and_a_cantilever():
    exact = {
        "axial": sqrt(E / DENSITY) / (4 * LENGTH),
        "torsion": sqrt(G / DENSITY) / (4 * LENGTH),
        "bending": 1.875104069**2 * sqrt(E * INERTIA / (DENSITY * AREA)) / LENGTH**2 / tau,
    }
    for name, hertz in exact.items():
        errors = [frequencies(elements)[name][0] / hertz - 1 for elements in (1, 4, 32)]
        assert errors[0] > errors[1] > abs(errors[2])
        assert abs(errors[2]) < 2e-4


@pytest.mark.parametrize(
    ("name", "tresca"),
    [("axial", 1 / AREA), ("torsion", OUTER / INERTIA), ("bending", LENGTH * OUTER / INERTIA)],
)
def test_slow_forcing_gives_the_static_stress(name, tresca):
    case = tube(5, {name: {"amplitude": 100, "frequency": "0.05 Hz"}}, "stress-life", duration=20)
    assert run(case).max_range == pytest.approx(200 * tresca, rel=2e-3)


def two_elements(name):
    """The free nodes' stiffness and mass, the loaded freedom, and the root's stress from them."""
    h = LENGTH / 2
    if name == "axial":
        stiffness, mass = np.array([[2, -1], [-1, 1]]), np.array([[4, 1], [1, 2]])
        return E * AREA / h * stiffness, DENSITY * AREA * h / 6 * mass, 1, [E / h, 0]
    stiffness = [[24, 0, -12, 6], [0, 8, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    mass = [[312, 0, 54, -13], [0, 8, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
    root = E * OUTER / h**2 * np.array([6, -2, 0, 0])
    return (
        E * INERTIA / h**3 * np.array(stiffness),
        DENSITY * AREA * h / 420 * np.array(mass),
        2,
        root,
    )


@pytest.mark.parametrize("name", ["axial", "bending"])
@pytest.mark.parametrize(("alpha", "beta"), [(0, 0), (40, 2e-6), (0, 3e-4)])
def test_the_response_matches_a_general_solver(fatigue, write, name, alpha, beta):
    load = {name: {"amplitude": 300, "frequency": 900, "phase": 30}}
    case = tube(2, load, damping={"mass": alpha, "stiffness": beta})
    fatigue("run", write("tube.yaml", case), "--cycles")
    rows = rows_of("results/tube/stress.csv")
    times, stress = (np.array([float(row[key]) for row in rows]) for key in ("time_s", "xx"))
    stiffness, mass, loaded, root = two_elements(name)
    inverse, size = np.linalg.inv(mass), len(mass)

    def motion(time, state):
        force = -stiffness @ state[:size] - (alpha * mass + beta * stiffness) @ state[size:]
        force[loaded] += 300 * sin(900 * time + pi / 6)
        return np.concatenate((state[size:], inverse @ force))

    solved = solve_ivp(
        motion, (0, times[-1]), np.zeros(2 * size), "LSODA", times, rtol=1e-9, atol=1e-13
    )
    np.testing.assert_allclose(stress, root @ solved.y[:size], atol=1e-5 * abs(stress).max())


def test_resonance_and_length_are_guarded():
    hertz = frequencies(3)["bending"][0]

    def shaken(ratio, **history):
        load = {"bending": {"amplitude": 1, "frequency": f"{ratio * hertz!r} Hz"}}
        return run(tube(3, load, **history))

    with pytest.raises(FatigueError, match=r"natural frequency.*damping"):
        shaken(1)
    assert "resonance" in codes(shaken(1, damping={"mass": 5}))
    assert "resonance" in codes(shaken(0.95))
    with pytest.raises(FatigueError, match="limit of 5,000,000"):
        shaken(0.5, duration="1 year")
