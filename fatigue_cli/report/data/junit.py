"""Expected against computed results, as JUnit XML."""

from collections.abc import Sequence
from xml.etree import ElementTree

from fatigue_cli.messages import printable
from fatigue_cli.report.comparisons import Checked, shown


def junit_xml(checks: Sequence[Checked]) -> bytes:
    """One test for each case."""
    counts = {
        "tests": str(len(checks)),
        "failures": str(sum(bool(check.mismatches) for check in checks)),
        "errors": str(sum(bool(check.error) for check in checks)),
    }
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts, name="fatigue check")
    for check in checks:
        name = printable(check.path.as_posix())
        test = ElementTree.SubElement(suite, "testcase", classname="fatigue", name=name)
        message = check.error or "; ".join(
            f"{each.key}: expected {shown(each.expected)}, computed {shown(each.computed)}"
            for each in check.mismatches
        )
        if message:
            kind = "error" if check.error else "failure"
            ElementTree.SubElement(test, kind, message=printable(message)).text = printable(message)
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True))
