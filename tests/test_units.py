import pytest

from fatigue_cli.units import to_base


# Factors from NIST Special Publication 811.
@pytest.mark.parametrize(
    ("text", "kind", "base"),
    [
        ("1 psi", "stress", 6.894757e-3),
        ("1 psig", "stress", 6.894757e-3),
        ("1 ksi", "stress", 6.894757),
        ("1 kgf/cm2", "stress", 0.0980665),
        ("1 kgf/cm²", "stress", 0.0980665),
        ("10 barg", "stress", 1),
        ("1e4 mbar", "stress", 1),
        ("1e6 Pa", "stress", 1),
        ("2GPa", "stress", 2000),
        ("1 in", "length", 25.4),
        ("212 °F", "temperature", 100),
        ("1 year", "time", 31_557_600),
        ("12 months", "time", 31_557_600),
        ("1 lbf", "force", 4.448222),
        ("1 Hz", "frequency", 6.283185),
        ("1 ksi√in", "stress intensity", 1.098843),
    ],
)
def test_factors(text, kind, base):
    assert to_base(text, kind) == pytest.approx(base, rel=1e-6)
