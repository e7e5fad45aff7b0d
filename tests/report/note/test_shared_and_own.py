"""A vessel's note says once what its locations share, and nothing that is untrue of one."""

import html
import random
import re
from pathlib import Path

import pytest
from openpyxl import load_workbook

from fatigue_cli.report.note.sharing import sort_out
from tests.report.note.test_notes import page, plots
from tests.support import ANALYSES, CONFIGS, stress_case


def numbers(where, everywhere):
    runs = re.findall(r"(\d+)(?:–(\d+))?", where) or [(1, everywhere)]
    return {n for first, last in runs for n in range(int(first), int(last or first) + 1)}


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def printed():
    return page().partition("<main>")[2].partition("<details")[0]


def rows(markup):
    """Each label and text, with the locations that it names."""
    text = r'(?:<span class="where">(.*?)</span> )?(.*?)'
    found = re.findall(f'<th class="words">([^<]*)</th><td class="words">{text}</td>', markup, re.S)
    return [(words(label), words(text), where) for label, where, text in found]


def test_sorting_out_loses_nothing_and_adds_nothing():
    draw = random.Random(1)
    for _ in range(200):
        places = [draw.sample("abcdefgh", draw.randint(0, 8)) for _ in range(draw.randint(1, 7))]
        found = sort_out(places)
        said = [item for item, _ in found.shared] + [item for own in found.own for item in own]
        assert len(said) == len(set(said))
        for number, (items, own) in enumerate(zip(places, found.own, strict=True), 1):
            shared = [item for item, at in found.shared if number in numbers(at, len(places))]
            assert sorted(shared + own) == sorted(items)


def test_each_location_reads_as_it_does_alone(fatigue, write):
    """The tables have a row in common, which must not pass for all of either."""
    row = {"min": 0, "max": 100, "count": 5}
    own = {
        "A": {},
        "B": {"notch": {"kf": 2}},
        "C": {"history": {"cycles": [row, {"min": 0, "max": 50, "count": 9}], "unit": "MPa"}},
        "D": {"notch": {"kf": 2}, "service": {"prior_damage": 0.1}},
    }
    case = stress_case({"cycles": [row]}, ANALYSES["stress-life"])
    locations = [{"name": name, **keys} for name, keys in own.items()]
    fatigue("run", write("all.yaml", case | {"locations": locations}), "--html", "--out", "out")
    common, *chapters = printed().split('<section class="location')
    for number, (name, keys) in enumerate(own.items(), 1):
        (chapter,) = (each for each in chapters if f"<h2>{number}. {name}</h2>" in each)
        said = [row[:2] for row in rows(common + chapter) if number in numbers(row[2], len(own))]
        alone = case | {key: case.get(key, {}) | value for key, value in keys.items()}
        fatigue("run", write("alone.yaml", alone), "--html", "--out", "out")
        assert sorted(said) == sorted(row[:2] for row in rows(printed()))


def test_the_receiver_says_each_thing_once_and_has_a_plot_for_each_place(fatigue):
    fatigue("run", CONFIGS / "air-receiver.yaml", "--html", "--out", "out")
    text = words(printed())
    for once in ("Tensile strength", "by Miner's rule", "120 × (150 to 200) psig", "Weld class"):
        assert text.count(once) == 1
    assert "Thermal conductivity" not in text
    assert ("Weld class", "F", "at 3, 4") in rows(printed())
    assert text.count("worked through") == 5
    assert plots(page())[2:] == ["Spectrum over the S-N curve"] * 5


def test_a_typed_property_that_nothing_rests_on_says_so(fatigue, write):
    case = stress_case([0, 100, 0])
    case["material"] = case.get("material", {}) | {"density": 7850}
    fatigue("run", write("case.yaml", case), "--html", "--out", "out")
    assert "7850 kg/m3 (not used)" in words(printed())


def test_events_are_tables_with_units(fatigue):
    fatigue("run", CONFIGS / "design-transients.yaml", "--html", "--xlsx", "--out", "out")
    trip = "Event: Trip Count 60 Time Pressure, bar Fluid, °C Pipe, kN.m at 1"
    assert f"{trip} 0 min 100 310 25 1 min 108 315 40 10 min 70 240 20" in words(printed())
    assert "Load: Pipe Unit kN.m Stress xx, for 1 kN.m 1.2 MPa" in words(printed())
    summary = [row[:2] for row in load_workbook(Path("out/report.xlsx"))["Summary"].values]
    assert ("Pipe, kN.m, at 1", "25, 40, 20, 25") in summary


def test_a_crack_is_drawn_as_deep_in_its_wall_as_it_is(fatigue):
    fatigue("run", CONFIGS / "inspection.yaml", "--html", "--out", "out")
    sketch = page().partition('aria-label="Section through the crack"')[2].partition("</svg>")[0]
    wall, crack, front = (
        max(depths) - min(depths)
        for path in re.findall(r'<path d="([^"]*)"', sketch)[:3]
        for depths in [[float(y) for y in re.findall(r" ([\d.]+)", path)]]
    )
    assert (round(crack / wall, 2), round(front / wall, 2)) == (0.2, 0.8)
    assert "50 mm long, 1.9 mm deep" in sketch


def test_a_load_in_degrees_is_not_converted_as_a_temperature(fatigue):
    fatigue("run", CONFIGS / "cross-bore.yaml", "--html", "--units", "us", "--out", "out")
    assert ("Offset", "-20 °C", "") in rows(printed())
    assert ("Load of that step", "-0.2 °C", "") in rows(printed())


def note_of(fatigue, write, case, *locations):
    named = [{"name": f"P{number}", **keys} for number, keys in enumerate(locations, 1)]
    path = write("case.yaml", case | {"locations": named})
    done = fatigue("run", path, "--html", "--xlsx", "--out", "out")
    assert done.code < 2, done.err
    return load_workbook(Path("out/report.xlsx"))


def test_lists_that_differ_past_their_printed_part_are_not_shared(fatigue, write):
    row = {"min": 0, "max": 1, "count": 5}
    values = [{"values": [0, 1] * 20 + [last]} for last in (2, 3, 2)]
    tables = [{"cycles": [row] * 30 + [row | {"max": last}]} for last in (2, 2, 3)]
    places = [{"history": each | {"unit": "MPa"}} for each in values + tables]
    note_of(fatigue, write, stress_case([0, 1, 0]), *places)
    cut = [(label, at) for label, text, at in rows(printed()) if "in result.json" in text]
    assert sorted(cut) == [
        ("Cycles", ""),
        ("Cycles", "at 4, 5"),
        ("Values", ""),
        ("Values", "at 1, 3"),
    ]


def test_a_property_is_listed_where_it_is_used(fatigue, write):
    case = stress_case([0, 100, 0]) | {"material": {"base": "sa-516-70", "density": 7850}}
    elastic = {"analysis": {"method": "asme-elastic"}}
    book = note_of(fatigue, write, case, elastic, {}, elastic)
    assert ("Allowable stress, S", "175 MPa (library)", "at 1, 3") in rows(printed())
    assert words(printed()).count("7850 kg/m3 (not used)") == 1
    keys = {row[0] for row in book["Inputs"].values}
    assert {"material.allowable_stress", "material.density"} <= keys
    assert "material.conductivity" not in keys


def test_a_history_before_a_crack_was_measured_is_no_part_of_the_total(fatigue):
    for measured, total in (("start", "Dprior + D "), ("end", "Dprior  by")):
        setting = f"analysis.measured={measured}"
        fatigue("run", CONFIGS / "inspection.yaml", "--set", setting, "--xlsx", "--out", "out")
        summary = load_workbook(Path("out/report.xlsx"))["Summary"].values
        assert [f"Dtotal = {total}" in row[1] for row in summary if "Miner" in str(row[1])] == [
            True
        ]


def test_the_months_are_those_of_the_most_urgent_place_with_dates(fatigue, write):
    log = {"times": ["2024-01-01", "2024-01-10", "2024-03-05"], "values": [0, 0.2, 0]}
    listed = {"history": {"times": None, "values": [0, 0.9, 0], "duration": "1 day"}}
    book = note_of(fatigue, write, stress_case(log), {}, listed)
    governing, dated = printed().split('<section class="location')[1:]
    assert ("Damage by month" in governing, "Damage by month" in dated) == (False, True)
    header, *months = book["Periods"].values
    assert header == ("from", "to", "cycles", "damage", "cumulative", "at 1. P1")
    assert [row[0].month for row in months] == [1, 2, 3]
    assert [row[3] for row in months] == pytest.approx([0.004, 0, 0.004])
