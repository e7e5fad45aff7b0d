"""A report lists the material's properties that were used, and no other can move the result."""

import pytest

from fatigue_cli.case.draft import Draft, read_draft
from fatigue_cli.studies.single import assess_draft
from tests.support import ANALYSES, CONFIGS, POWER, stress_case

STEEL = {
    "ultimate_strength": 480,
    "yield_strength": 260,
    "allowable_stress": 175,
    "elastic_modulus": 2e5,
    "poisson_ratio": 0.27,
    "shear_modulus": 7.5e4,
    "density": 7850,
    "cyclic_coefficient": 900,
    "cyclic_exponent": 0.15,
    "fatigue_strength_coefficient": 850,
    "fatigue_strength_exponent": -0.1,
    "fatigue_ductility_coefficient": 0.4,
    "fatigue_ductility_exponent": -0.55,
    "toughness": 60,
    "expansion": 1.2e-5,
    "conductivity": 50,
    "diffusivity": 14,
}
SWING = [0, 250, 0]
PRESSURE = {"quantity": "pressure", "values": [0, 2, 0]}
HEAD = {"shape": "ellipsoidal-head", "outer_diameter": 1000, "thickness": 12}
CASES = {method: stress_case(SWING, analysis) for method, analysis in ANALYSES.items()} | {
    "morrow": stress_case(SWING, {"curve": POWER, "mean_stress": "morrow"}),
    "pd-5500": stress_case(SWING, {"curve": {"type": "pd-5500", "class": "F"}}),
    "range limit": stress_case(SWING, {"method": "asme-elastic", "steel": "carbon"}),
    "gauge": stress_case({"quantity": "strain", "unit": "microstrain", "values": SWING}),
    "head": stress_case(PRESSURE, geometry=HEAD),
    "heat": stress_case(
        {"values": SWING, "times": [0, 60, 120]},
        thermal={"values": [20, 90, 20], "unit": "degC", "film_coefficient": 3000},
    ),
}


@pytest.mark.parametrize("name", [*CASES, "tube", "rosette"])
def test_what_is_not_listed_can_be_left_out(name):
    draft = Draft(CASES[name]) if name in CASES else read_draft(CONFIGS / f"{name}.yaml")

    def assessed(material):
        return assess_draft(
            draft.with_values({"material": None}).with_values({"material": material})
        )

    whole = assessed(STEEL)
    unused = whole.workings.unused_properties
    bare = assessed({key: value for key, value in STEEL.items() if key not in unused})
    assert len(unused) >= 8
    assert bare.result.to_dict() | {"provenance": 0} == whole.result.to_dict() | {"provenance": 0}


def test_the_terminal_lists_only_those(fatigue, write):
    case = CASES["range limit"] | {"material": {"base": "sa-516-70"}}
    shown = " ".join(fatigue("run", write("case.yaml", case)).out.split())
    assert "SA-516-70: Su 483 MPa, Sy 262 MPa, S 175 MPa, E 202000 MPa Strength" in shown
