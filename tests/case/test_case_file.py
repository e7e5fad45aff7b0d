import pytest

from fatigue_cli import run

CASE = """\
material: {ultimate_strength: 515 MPa}
geometry:
  shape: cylinder
  outer_diameter: 300 mm
  thickness: 4 mm
history:
  quantity: pressure
  unit: MPa
  values: [0, 8, 0]
analysis:
  mean_stress: none
  curve: {type: power, slope: 3, range: 100, cycles: 1e6}
"""
# One cycle of 8 MPa × (146/4 + 1) = 300 MPa.
DAMAGE = 27e-6


@pytest.mark.parametrize(
    "content",
    [
        CASE.encode("utf-8-sig"),
        CASE.encode("utf-16"),
        CASE.replace("\n", "\r\n"),
        f"# Pressão\n{CASE}".encode("cp1252"),
        CASE.replace("cylinder", "Cylinder").replace("none", "NONE").replace("power", "Power"),
        CASE.replace("300 mm", "0.3 m").replace("4 mm", "4"),
        CASE.replace("300 mm", f"{300 / 25.4} in"),
        CASE.replace("unit: MPa", "unit: barg").replace("0, 8,", "0, 80,"),
        CASE.replace("0, 8,", "0, 8000 kPa,"),
        CASE.replace("outer_diameter: 300", "inner_diameter: 292"),
        CASE.replace("4 mm", "5 mm\n  corrosion_allowance: 1 mm"),
        f"---\n{CASE}filter:\n",
    ],
)
def test_spellings_of_one_case(write, content):
    assert run(write("case.yaml", content)).damage == pytest.approx(DAMAGE)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("thickness", "thicknes", ["line 5", "Did you mean 'thickness'"]),
        ("  unit: MPa\n", "  unit: MPa\n  unit: bar\n", ["line 9", "unit"]),
        ("4 mm", "4 MPa", ["line 5", "geometry.thickness", "length"]),
        ("4 mm", "150 mm", ["line 5", "radius"]),
        ("4 mm", "4,5 mm", ["line 5", "decimal"]),
        ("4 mm", ".nan", ["line 5", "geometry.thickness"]),
        ("300 mm", "3e200 mm", ["line 4", "exponent"]),
        ("4 mm", "", ["line 5", "no value"]),
        ("515", "-515", ["line 1", "material.ultimate_strength"]),
        ("  unit: MPa\n", "", ["history.unit", "missing"]),
        ("  quantity: pressure\n", "", ["history.quantity", "missing"]),
        ("unit: MPa", "unit: mm", ["line 8", "history.unit"]),
        ("0, 8,", "0, .inf,", ["line 9", "history.values.1"]),
        ("none", "soderberg", ["material.yield_strength", "soderberg"]),
        ("none", "godman", ["line 11", "Did you mean 'goodman'"]),
        ("  mean_stress", "  depth: 2\n  mean_stress", ["line 11", "ignore"]),
        ("range: 100, ", "", ["amplitude, range"]),
        ("  shape", "\tshape", ["line 3", "tab"]),
        ("{ultimate_strength: 515 MPa}", "{base: aisi-312}", ["Did you mean 'aisi-321'"]),
        ("{ultimate_strength: 515 MPa}", "!!python/object/apply:os.getcwd []", ["line 1"]),
        (CASE, "", ["empty"]),
        (CASE, "just words", ["not a case"]),
        (CASE, "a: " + "[" * 5000 + "]" * 5000, ["limit"]),
    ],
)
def test_a_bad_case_names_its_place_and_cause(fatigue, write, old, new, words):
    done = fatigue("run", write("bad.yaml", CASE.replace(old, new)))
    assert (done.code, done.out) == (2, "")
    for word in ("bad.yaml", *words):
        assert word in done.err


def test_aliases_cannot_explode(fatigue, write):
    lines = ["a0: &a0 [1, 1]"]
    lines += [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 12)]
    done = fatigue("run", write("bomb.yaml", "\n".join(lines)))
    assert done.code == 2
    assert "limit" in done.err


def test_set_changes_a_key_and_null_removes_one(fatigue, write):
    path = write("case.yaml", CASE + "notch: {kf: 3}\n")
    assert fatigue("run", path, "--json", "--set", "notch.kf=2").json["damage"] == pytest.approx(
        8 * DAMAGE
    )
    assert fatigue("run", path, "--json", "--set", "notch=null").json["damage"] == pytest.approx(
        DAMAGE
    )
    assert "KEY=VALUE" in fatigue("run", path, "--set", "notch.kf").err


def test_the_recorded_case_gives_the_same_result(write):
    result = run(write("case.yaml", CASE))
    assert run(result.provenance["case"]).to_dict() == result.to_dict()
