import numpy as np
import pytest
import yaml
from scipy import stats

from tests.support import assess

# Martins (UFSC, 2020), table 20: stress ranges in MPa, and lives.
PLATES = {
    114.18: (16988, 8964, 15234, 15050),
    138.47: (7109, 10680, 7856, 8604),
    163.84: (2904, 3380, 4360, 2025),
}
TESTS = [(stress, life) for stress, lives in PLATES.items() for life in lives]
TABLE = "Stress range (MPa),Cycles\n" + "".join(f"{s},{n}\n" for s, n in TESTS)


def test_martins_plates(fatigue, write):
    fit = fatigue("fit", write("tests.csv", TABLE), "--model", "semilog", "--json").json
    found = [fit["intercept"], fit["slope"], fit["scatter"], *fit["lack_of_fit"].values()]
    assert found == pytest.approx([5.6745, -0.013147, 0.12416, 2.403, 5.117], rel=2e-4)
    assert fit["design"]["tolerance_factor"] == pytest.approx(2.275, abs=5e-4)  # ISO 12107
    x = np.array(TESTS)[:, 0]
    h = 1 / 12 + (x[-1] - x.mean()) ** 2 / np.sum((x - x.mean()) ** 2)
    level = {key: np.log10(value) for key, value in fit["levels"][0].items()}
    assert level["band_high"] - level["median"] == pytest.approx(
        np.sqrt(2 * 4.1028 * h) * 0.12416, rel=2e-4
    )
    assert level["median"] - level["design"] == pytest.approx(
        2.275 * np.sqrt(1 + h) * 0.12416, rel=3e-4
    )


@pytest.mark.parametrize(
    ("options", "life"),
    [((), "median"), (("--model", "semilog"), "median"), (("--design",), "design")],
)
def test_the_printed_block_pastes_into_a_case(fatigue, write, options, life):
    command = "fit", write("tests.csv", TABLE), *options
    out = fatigue(*command).out
    analysis = yaml.safe_load(out[out.index("\ncurve:") :]) | {"mean_stress": "none"}
    expected = fatigue(*command, "--json").json["levels"][0][life]
    assert assess([0, 163.84, 0], analysis).repeats_to_failure == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("header", "failure", "runout"),
    [
        ("Amplitude (MPa);N;Runout", "{};0", "{};1"),
        ("Amplitude (MPa);N;Fractured", "{};yes", "{};no"),
        ("Amplitude (MPa);N;Comment", "{};Failure", "{};RunOut"),
        ("Amplitude (MPa);N", "{}", ">{}"),
    ],
)
def test_runouts_are_censored(fatigue, write, header, failure, runout):
    """With two levels of equal scatter, the line meets each level's own censored mean."""
    logs = np.array([-0.3, -0.1, 0.0, 0.15, 0.2, 0.2])
    mean, scatter = stats.norm.fit(stats.CensoredData(uncensored=logs[:4], right=logs[4:]))
    rows = [
        f"{stress};" + (runout if index > 3 else failure).format(round(10 ** (level + log)))
        for stress, level in ((100, 7), (1000, 5))
        for index, log in enumerate(logs)
    ]
    fit = fatigue("fit", write("tests.csv", "\n".join([header, *rows])), "--json").json
    assert (fit["specimens"], fit["runouts"], fit["lack_of_fit"]) == (12, 4, None)
    assert [fit["intercept"], fit["slope"], fit["scatter"]] == pytest.approx(
        [11 + mean, -2, scatter], abs=2e-4
    )


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (TABLE.replace("Stress range", "Stress"), "--basis"),
        ("Range,Cycles\n100,5000\n100,6000\n100,7000\n", "one stress level"),
        ("Range,Cycles,Runout\n100,5000,1\n90,6000,1\n80,7000,1\n", "every specimen is a runout"),
        (TABLE + "120,-5\n", "line 14"),
    ],
)
def test_refusals(fatigue, write, table, words):
    done = fatigue("fit", write("tests.csv", table))
    assert done.code == 2
    assert words in done.err
