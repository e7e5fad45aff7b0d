"""The methods by name. Each is imported on demand, which keeps start-up short."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fatigue_cli.methods.shared.interface import Method

# The class in `method.py`, in the folder of the same name.
METHODS = {
    "stress-life": "StressLifeMethod",
    "asme-elastic": "AsmeElasticMethod",
    "asme-structural": "AsmeStructuralMethod",
    "en-13445": "En13445Method",
    "strain-life": "StrainLifeMethod",
    "crack-growth": "CrackGrowthMethod",
    "sines": "SinesMethod",
    "findley": "FindleyMethod",
}


def method_class(name: str) -> type["Method"]:
    module = import_module(f"{__package__}.{name.replace('-', '_')}.method")
    found: type[Method] = getattr(module, METHODS[name])
    return found


def template_of(name: str) -> Path:
    """The sections that `fatigue init` writes for a method."""
    return Path(__file__).with_name(name.replace("-", "_")) / "template.yaml"
