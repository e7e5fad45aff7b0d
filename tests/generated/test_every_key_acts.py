"""Every key that is given moves the result, is refused, or is warned of."""

import re

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from fatigue_cli import FatigueError
from fatigue_cli.case.draft import Draft
from fatigue_cli.studies.single import assess_draft
from tests.generated.cases import ANALYSES, examples
from tests.generated.locations import vessels

# Other values for a key, where a multiple of its number will not do. One of them must act.
OTHERS = {
    "base": ["sa-240-304"],
    "steel": ["carbon", "austenitic"],
    "shape": ["sphere", "cylinder"],
    "surface": ["inner", "outer"],
    "method": ["sines", "strain-life"],
    "type": ["en-1993", "bs7910"],
    "class": ["W1", 40],
    "measured": ["start"],
    "quantity": ["stress", "pressure"],
    "unit": ["psi", "degF"],
    "column": ["No such column"],
    "file": ["no-such-file.csv"],
    "pressure": ["2 MPa"],
    "stress_unit": ["ksi"],
    "weld_quality": [7],
    "age": ["40 years"],
    "duration": ["2 days"],
    "required_life": ["1 s", "1e40 years"],
    "temperature": [30, 350],
    "gate": [1e5],
}


def uses(*methods):
    return lambda case, result: result.method in methods


def heated(case, result):
    return "thermal" in case


def takes_modulus(case, result):
    return "base" in case["material"] and result.method in ("asme-elastic", "asme-structural")


def lowers_kt(case, result):
    return result.method != "en-13445"


def feels_the_surface(case, result):
    return result.method != "asme-structural"


# The one list of keys that may do nothing: where they must act all the same, and why not elsewhere.
EXCEPTIONS = [
    (r"material\.toughness", uses("crack-growth"), "only a crack is checked for fracture"),
    (r"material\.fatigue_.*", uses("strain-life"), "they are the strain-life curve"),
    (r"material\.cyclic_.*", uses("strain-life", "asme-structural"), "the others are elastic"),
    (r"material\.(expansion|conductivity|diffusivity|poisson_ratio)", heated, "they need heat"),
    (r"material\.elastic_modulus", uses("strain-life", "asme-elastic"), "a curve needs no E"),
    (r"material\.allowable_stress", uses("asme-elastic"), "it is the limit of ASME's Ke"),
    (
        r"material\.temperature",
        takes_modulus,
        "it picks a base's values; typed ones are hot already",
    ),
    (r"notch\.radius", lowers_kt, "EN 13445 has its own rules for Kt, and the report says so"),
    (r"material\.base", uses("asme-elastic"), "its values may be unused, as typed ones may"),
    (r"analysis\.steel", uses("asme-elastic"), "EN 13445 needs it only hot, or past yield"),
    (r"geometry\.surface", feels_the_surface, "a thin wall has one hoop stress"),
    (r"loads\.\d+\.unit", uses(), "it is a label, which a file's own must agree with"),
    (r"history\.events\.\d+\.times", heated, "only heat depends on how fast an event is"),
]
NAMES = r"(.*\.)?name"


def leaves(data, prefix=""):
    """A series is one key."""
    for name, value in data.items() if isinstance(data, dict) else enumerate(data):
        nested = isinstance(value, list) and isinstance(value[0], dict)
        if isinstance(value, dict) or nested:
            yield from leaves(value, f"{prefix}{name}.")
        elif value is not None and not re.fullmatch(NAMES, f"{prefix}{name}"):
            yield f"{prefix}{name}", value


def others(key, value):
    name = key.rpartition(".")[2]
    if name == "times":
        return [[f"{row} min" for row in range(len(value))]]
    if name in OTHERS:
        return [other for other in OTHERS[name] if other != value]
    if isinstance(value, list):  # a load along the middle principal stress moves no Tresca range
        return [[by * each for each in value] for by in (1.2, -5)]
    return [1.3 * value, 0.2 * value, 50 * value + 1]


def outcome(draft):
    result = assess_draft(draft).result
    return [vars(each) | {"provenance": 0, "locations": 0} for each in (result, *result.locations)]


def acts(draft, before, key, value):
    try:
        return outcome(draft.with_values({key: value})) != before
    except FatigueError:
        return True


def is_excused(key, draft, places):
    local = re.sub(r"^locations\.\d+\.", "", key)
    if local != key:
        places = [places[int(key.split(".")[1])]]
    elif "locations" in draft.data:  # the vessel's key is for those that lack that section
        own = (key.partition(".")[0] in place for place in draft.data["locations"])
        places = [place for place, has in zip(places, own, strict=True) if not has]
    return any(
        re.fullmatch(pattern, local) and not any(must_act(*place) for place in places)
        for pattern, must_act, _reason in EXCEPTIONS
    )


@pytest.mark.parametrize("method", ANALYSES)
@examples(5)
@given(data=st.data())
def test_every_key_acts(method, data):
    draft = Draft(data.draw(vessels(method)))
    result = assess_draft(draft).result
    places = [(each.provenance["case"], each) for each in result.locations or [result]]
    # Where nothing is damaged, or all is lost, most keys have nothing to move.
    assume(all(each.damage and each.remaining_life_years for _, each in places))
    before = outcome(draft)
    keys = {key: value for key, value in leaves(draft.data) if not is_excused(key, draft, places)}
    for key in data.draw(st.permutations(list(keys)))[:5]:
        assert any(acts(draft, before, key, other) for other in others(key, keys[key])), key
