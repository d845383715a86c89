import pytest

from calculations.inputs.scalars import read_quantity
from calculations.problems import BadValue
from calculations.units import unit


@pytest.mark.parametrize(
    ("text", "goal", "expected"),
    [
        ("1 kcal", "kJ", 4.1868),
        ("1 MWh", "TJ", 0.0036),
        ("1 kt", "kg", 1e6),
        ("1 MMBtu", "GJ", 1.05505585262),
        ("1 klb", "kg", 453.59237),
        ("1 kg/s", "t/h", 3.6),
        ("43 TJ/Gg", "GJ/t", 43),
        ("74100 kgCO2/TJ", "tCO2/GJ", 0.0741),
        ("0.9 t CO₂/MWh", "gCO2/kWh", 900),
        ("85 %", "", 0.85),
        ("10 kg/cm²(g)", "kPa", 980.665 + 101.325),
        ("10 bar(a)", "MPa", 1),
        ("0 psig", "kPa", 101.325),
        ("212 °F", "degC", 100),
        ("300 K", "degC", 26.85),
        ("1 kcal/kg/K", "kJ/kg/degC", 4.1868),
        ("1,234,567.5 Nm³", "kNm3", 1234.5675),
        ("12,34,567 kWh", "MWh", 1234.567),
    ],
)
def test_conversions(text, goal, expected):
    value, read = read_quantity(text)
    assert read.convert(value, unit(goal)) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("one", "other"),
    [("Nm3", "Sm3"), ("Nm3", "m3"), ("t", "tCO2"), ("tCH4", "tCO2"), ("MW", "MWh")],
)
def test_what_does_not_convert(one, other):
    assert not unit(one).is_like(unit(other))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("5 MT", "metric tonnes"),
        ("5 ton/h", "metric tonnes"),
        ("10 bar", "gauge or absolute"),
        ("10 kg/cm2", "gauge or absolute"),
        ("5 MWhh", "Did you mean “MWh”"),
        ("5 VArh", "Check its spelling"),
        ("1,234 t", "more than one way"),
        ("nan", "isn't a number"),
        ("1e999 t", "too large"),
    ],
)
def test_what_is_ambiguous_or_unknown_is_refused(text, words):
    with pytest.raises(BadValue, match=words):
        read_quantity(text)
