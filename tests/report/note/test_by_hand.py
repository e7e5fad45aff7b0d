"""What a note prints is enough to reach its figures, and is true of the case."""

import re
from math import exp, log, log10

import numpy as np
import pytest

from fatigue_cli.curves.asme import asme_curve
from fatigue_cli.report.display_units import Units
from tests.report.note.test_shared_and_own import printed, words
from tests.support import CONFIGS


def calculated(text, **values):
    """As a checker would key it in."""
    lowered = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"**{power[0].translate(lowered)}", text)
    text = re.sub(r"(\d) (?=[A-Za-z])", r"\1*", text).replace("ln Y", "log(Y)")
    return eval(text.replace("−", "-"), {"log": log, **values})


@pytest.mark.parametrize(
    ("edition", "ultimate"),
    [(2017, 483), (2017, 650), (2017, 850), (2017, None), (2015, 483), (2015, None)],
)
@pytest.mark.parametrize("ksi", [5, 10, 14, 20, 25, 35, 100, 400])
def test_the_printed_fit_gives_the_life(edition, ultimate, ksi):
    curve = asme_curve(edition, 200_000, ultimate)
    salt = ksi / curve.ksi_per_mpa
    values = {"Sa": salt * curve.ksi_per_mpa, "Y": log10(ksi)}
    for label, text in Units().lines(curve.working(salt), 12):
        formula = re.split(" = |,", text)[0]
        values[label.split(",")[0]] = np.inf if formula == "none" else calculated(formula, **values)
    assert 10 ** values["X"] == pytest.approx(curve.life(np.array([salt]))[0])


def test_the_printed_terms_give_the_nozzle_s_factor(fatigue):
    fatigue("run", CONFIGS / "air-receiver.yaml", "--html", "--out", "out")
    text = words(printed())
    zeta, a, b, factor = map(
        float, re.search(r"ζ (\S+), A (\S+), B (\S+), αm (\S+)", text).groups()
    )
    formulas = re.search("A = (.*?), B = (.*?),", text).groups()
    assert [calculated(each, x=6.5913 / 11.1125) for each in formulas] == pytest.approx(
        [a, b], 1e-3
    )
    assert 2.2 + exp(a) * zeta**b == pytest.approx(factor, 1e-3)
    assert "Sa = Salt × 28300 ksi / E = 22.441 ksi X " in text


def test_a_crack_past_its_limit_is_not_said_to_reach_it(fatigue):
    deep = ("--set", "analysis.depth=8.5 mm")
    fatigue("run", CONFIGS / "inspection.yaml", *deep, "--html", "--out", "out")
    text = words(printed())
    assert "at a depth of 8.5 mm, the crack is through at least 80% of the wall." in text
    assert "reaches 80%" not in text
