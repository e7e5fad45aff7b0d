import pytest

from fatigue_cli.report.note.mathml import as_line, as_mathml


@pytest.mark.parametrize(
    ("math", "line"),
    [
        ("b = {3 e + 6 d}//t", "b = ((3 e + 6 d)/t)"),
        ("M_2 (a/t)^2", "M2 (a/t)^2"),
        ("K_f (Δτ//2 + α σ_n)", "Kf ((Δτ/2) + α σn)"),
        ("√{k − 1}", "√(k − 1)"),
    ],
)
def test_a_formula_as_a_line_of_text(math, line):
    assert as_line(math) == line


def test_brackets_have_a_row_of_their_own():
    assert "<msup><mrow><mo>(</mo><mi>a</mi><mo>)</mo></mrow><mn>2</mn></msup>" in as_mathml(
        "(a)^2"
    )
