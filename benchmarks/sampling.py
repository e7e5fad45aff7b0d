"""Simulations and sweeps of many small assessments, each against one run of its case."""

import json
from pathlib import Path

import numpy as np
import yaml

from benchmarks.measure import FATIGUE, costs, longer

CONFIGS = Path(__file__).parent.parent / "configs"
LOG_ROWS = 1_000_000


def against_one_run(data):
    depths = ",".join(f"{depth:.4g} %" for depth in np.linspace(5, 45, 250))
    rows = (
        (
            "`simulate`, 1,024 samples of a crack in hydrogen",
            hydrogen_crack(data),
            ["simulate", "--samples", 1024],
            5,
        ),
        (
            f"`simulate`, 4,096 samples of a weld under {LOG_ROWS:,} rows",
            weld_under_a_log(data),
            ["simulate"],
            10,
        ),
        (
            "`batch --vary` of 250 crack depths",
            CONFIGS / "inspection.yaml",
            ["batch", "--vary", f"analysis.depth={depths}"],
            5,
        ),
    )
    for work, case, study, most in rows:
        one, many = costs(
            [FATIGUE, "run", case, "--out", data.folder / "run"],
            [FATIGUE, *study, case, "--out", data.folder / study[0]],
            turns=3,
        )
        yield longer(f"{work}; one run", many.seconds, one.seconds, most)


def hydrogen_crack(data):
    case = yaml.safe_load((CONFIGS / "reference/flaw-hydrogen-peer.yaml").read_text("utf-8"))
    inputs = {
        "analysis.depth": {"lognormal": "20 %"},
        "geometry.thickness": {"normal": "0.2 mm"},
        "material.toughness": {"lognormal": "15 %"},
    }
    case |= {"service": {"required_life": "30 years"}, "scatter": {"inputs": inputs}}
    path = data.folder / "hydrogen.yaml"
    path.write_text(json.dumps(case))
    return path


def weld_under_a_log(data):
    inputs = {"history.scale": {"lognormal": "10 %"}, "geometry.thickness": {"normal": "0.3 mm"}}
    return data.case(
        "weld",
        geometry={"shape": "cylinder", "outer_diameter": 600, "thickness": 10},
        history={"quantity": "pressure", "file": str(data.log(LOG_ROWS))},
        analysis={"curve": {"type": "dnv-c203", "class": "F"}},
        service={"required_life": "1 year"},
        scatter={"life": {"deviation": 0.2, "below_mean": 2}, "inputs": inputs},
    )
