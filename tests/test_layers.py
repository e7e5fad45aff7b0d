"""The layout that docs/architecture.md describes."""

import re

from fatigue_cli.methods.registry import METHODS
from tests.support import ROOT

PACKAGE = ROOT / "fatigue_cli"
LAYERS = (
    *("cli", "studies", "report", "pipeline", "screening", "watcher"),
    *("result", "service", "methods", "curves"),
    *("stress", "loading", "mesh", "history", "case", "tables", "counting"),
    *("figures", "units", "messages", "streams", "threads", "digests", "arrays", "version"),
)


def imports(path):
    return set(re.findall(r"(?:from|import) fatigue_cli\.([\w.]+)", path.read_text("utf-8")))


def test_imports_point_down():
    for path in set(PACKAGE.rglob("*.py")) - set(PACKAGE.glob("__*.py")):
        layer = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        imported = {module.partition(".")[0] for module in imports(path)}
        assert imported <= set(LAYERS[LAYERS.index(layer) :]), path


def test_only_a_method_s_own_folder_knows_it():
    for name in METHODS:
        folder = name.replace("-", "_")
        for path in set(PACKAGE.rglob("*.py")) - set((PACKAGE / "methods" / folder).iterdir()):
            assert not any(each.startswith(f"methods.{folder}") for each in imports(path)), path
        for pattern in ("pipeline.py", "report/**/*.py", "report/**/*.html", "service/*.py"):
            for path in PACKAGE.glob(pattern):
                assert not re.search(rf"\b{name}\b", path.read_text("utf-8"), re.I), path


def test_sizes():
    assert len((PACKAGE / "pipeline.py").read_text("utf-8").splitlines()) <= 100
    for package in PACKAGE.rglob("__init__.py"):
        assert len(list(package.parent.glob("*.py"))) <= 16, package.parent
