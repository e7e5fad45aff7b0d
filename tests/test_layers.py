import re

from tests.support import ROOT

LAYERS = (
    *("cli", "studies", "report", "pipeline", "result", "methods", "curves", "stress"),
    *("counting", "history", "case", "messages", "arrays", "version"),
)


def test_imports_point_down():
    package = ROOT / "fatigue_cli"
    for path in set(package.rglob("*.py")) - set(package.glob("__*.py")):
        layer = path.relative_to(package).parts[0].removesuffix(".py")
        imported = re.findall(
            r"(?:from|import) fatigue_cli\.(\w+)", path.read_text(encoding="utf-8")
        )
        assert set(imported) <= set(LAYERS[LAYERS.index(layer) :]), path
