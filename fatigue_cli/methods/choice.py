"""The method that a case names. Each is imported on demand, which keeps start-up short."""

from importlib import import_module

from fatigue_cli.case.model import Case
from fatigue_cli.methods.base import Method

METHODS = {
    "stress-life": "stress_life.StressLifeMethod",
    "asme-elastic": "asme_elastic.AsmeElasticMethod",
    "strain-life": "strain_life.StrainLifeMethod",
    "crack-growth": "crack_growth.CrackGrowthMethod",
    "sines": "sines.SinesMethod",
    "findley": "findley.FindleyMethod",
}


def method_for(case: Case) -> Method:
    module, name = METHODS[case.analysis.method].split(".")
    method: Method = getattr(import_module(f"{__package__}.{module}"), name)(case, case.analysis)
    return method
