import pytest

from fatigue_cli import FatigueError, run
from fatigue_cli.case.library import library_names
from tests.support import CUBES, stress_case


def taken(**material):
    return run(stress_case([0, 50], material=material)).provenance["case"]["material"]


@pytest.mark.parametrize("name", ["SA516 Gr.70", "sa_516_70", "ASME SA-516 Grade 70"])
def test_a_name_matches_however_it_is_written(name):
    assert taken(base=name)["yield_strength"] == 262


@pytest.mark.parametrize(("temperature", "strength"), [("-20 degC", 262), ("347 degF", 228.5)])
def test_properties_follow_the_temperature(temperature, strength):
    found = taken(base="sa-516-70", temperature=temperature)["yield_strength"]
    assert found == pytest.approx(strength)


@pytest.mark.parametrize("name", library_names())
def test_what_the_command_prints_is_a_file_of_one_s_own(fatigue, write, name):
    assert name in fatigue("materials").out
    own = taken(base=str(write("own.yaml", fatigue("materials", name).out)))
    assert own | {"base": name} == taken(base=name)


def test_a_firm_s_table_names_its_steel_and_ends_where_it_ends(write):
    table = {"steel": "carbon", "ultimate_strength": 500, "elastic_modulus": "200 GPa"}
    table |= {"allowable_stress": 150, "yield_strength": {"20 degC": 300, "220 degC": 200}}
    material = {"base": str(write("firm.yaml", table)), "temperature": "120 degC"}
    case = stress_case([0, 200], {"method": "asme-elastic"}, material=material)
    used = run(case).provenance["case"]
    assert (used["material"]["yield_strength"], used["analysis"]["steel"]) == (250, "carbon")
    with pytest.raises(FatigueError, match=r"temperature.*220"):
        taken(**material | {"temperature": "221 degC"})


def test_all_that_is_missing_is_named_at_once():
    case = {
        "geometry": {"shape": "cylinder", "outer_diameter": 500},
        "history": {"values": [0, 1], "unit": "bar"},
        "analysis": CUBES | {"mean_stress": "goodman"},
    }
    with pytest.raises(FatigueError, match="3 keys") as caught:
        run(case)
    for words in (
        "geometry.thickness",
        "history.quantity",
        "pressure, stress",
        "ultimate_strength",
    ):
        assert words in str(caught.value)


def test_a_firm_s_file_inherits_from_another_and_from_the_library(write):
    write("steels/plate.yaml", {"base": "P265GH", "hardness": 150, "poisson_ratio": 0.28})
    write("steels/heats/h7.yaml", {"base": "../plate.yaml", "elastic_modulus": "190 GPa"})
    material = {"base": "steels/heats/h7.yaml", "temperature": 200}
    analysis = {"method": "asme-elastic", "range_limit": 500}
    found = run(stress_case([0, 200], analysis, material=material)).provenance
    used = found["case"]["material"]
    assert (used["name"], found["case"]["analysis"]["steel"]) == ("h7", "carbon")
    assert (used["yield_strength"], used["poisson_ratio"]) == (205, 0.28)
    assert (used["elastic_modulus"], used["hardness"]) == (190e3, 150)
    assert "ultimate_strength" not in used
    assert [file["path"] for file in found["files"]] == [
        "steels/heats/h7.yaml",
        "steels/plate.yaml",
    ]
    write("steels/plate.yaml", {"base": "P355GH"})
    assert taken(**material)["yield_strength"] == 275


@pytest.mark.parametrize(
    ("second", "words"),
    [
        ("b.yaml", "b.yaml: base: goes round in a loop"),
        ("./a.yaml", "a.yaml → b.yaml → a.yaml"),
        ("p265", "b.yaml: base: 'p265' is not in the library"),
        ("c.yaml", "c.yaml: cannot be read"),
    ],
)
def test_a_base_that_leads_nowhere_is_refused(write, second, words):
    write("a.yaml", {"base": "b.yaml"})
    write("b.yaml", {"base": second})
    with pytest.raises(FatigueError, match=words):
        taken(base="a.yaml")


def settled(material):
    history = {"quantity": "stress", "unit": "MPa", "values": [0, 50, 0]}
    return run({"material": material, "history": history, "analysis": {"method": "asme-elastic"}})


def test_a_file_s_own_temperature_picks_its_values(write):
    write("hot.yaml", "base: sa-516-70\ntemperature: 300 degC\n")
    filed, typed = (
        settled(each).provenance["case"]["material"]
        for each in ({"base": "hot.yaml"}, {"base": "sa-516-70", "temperature": 300})
    )
    assert filed["yield_strength"] == typed["yield_strength"] < 262
    colder = settled({"base": "hot.yaml", "temperature": 20}).provenance["case"]["material"]
    assert colder["yield_strength"] == 262


def test_lower_strengths_under_a_base_s_allowable_stress_are_doubted(write):
    weak = {"base": "sa-516-70", "ultimate_strength": 380, "yield_strength": 205}
    for material in (weak, {"base": str(write("weak.yaml", weak))}):
        (warning,) = settled(material).warnings
        assert "136.7 MPa" in warning.message
    assert settled(weak | {"allowable_stress": 136}).warnings == ()
