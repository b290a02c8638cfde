from fractions import Fraction

import pytest

from problemgen.expressions.units import conversion, unit_latex, unit_words
from problemgen.render.math import math_faults


@pytest.mark.parametrize(
    ("source", "target", "factor", "pi_power"),
    [
        ("ms", "s", "1/1000", 0),
        ("µs", "ms", "1/1000", 0),
        ("Milliseconds", "s", "1/1000", 0),
        ("min", "s", 60, 0),
        ("Hz", "rad/s", 2, 1),
        ("rad/s", "kHz", "1/2000", -1),
        ("rpm", "rad/s", "1/30", 1),
        ("rev/min", "rpm", 1, 0),
        ("deg", "rad", "1/180", 1),
        ("°/s", "rad/s", "1/180", 1),
        ("", "%", 100, 0),
        ("per cent", "", "1/100", 0),
        ("kΩ", "ohm", 1000, 0),
        ("MΩ", "mΩ", 10**9, 0),
        ("kΩ*uF", "ms", 1, 0),
        ("V/A", "Ohms", 1, 0),
        ("Ns/m", "kg/s", 1, 0),
        ("N·m/(rad/s)", "Nms/rad", 1, 0),
        ("kgm^2", "kg m²", 1, 0),
        ("N/(m s^-1)", "N-s/m", 1, 0),
        ("degrees Celsius", "°C", 1, 0),
        *[(same, "rad/s", 1, 0) for same in ("1/s", "/s", "s⁻¹", "s^{-1}", "rad s-1", "rads^-1", "radians per second")],
    ],
)
def test_conversion(source, target, factor, pi_power):
    assert conversion(source, target) == (Fraction(factor), pi_power)


@pytest.mark.parametrize(
    ("source", "target"),
    [("m", "s"), ("rad", "%"), ("deg", ""), ("rad", "rad/s"), ("K", "°C"), ("widgets", "s"), ("s/", "s"), ("(s", "s")],
)
def test_no_conversion(source, target):
    assert conversion(source, target) is None


@pytest.mark.parametrize(
    ("unit", "latex"),
    [
        ("", ""),
        ("rad/s", r"\mathrm{rad}/\mathrm{s}"),
        ("1/s", r"1/\mathrm{s}"),
        ("%", r"\%"),
        ("deg", r"{}^{\circ}"),
        ("deg/s", r"\mathrm{deg}/\mathrm{s}"),
        ("°C", r"{}^{\circ}\mathrm{C}"),
        ("kohm", r"\mathrm{k}{\Omega}"),
        ("uF", r"{\mu}\mathrm{F}"),
        ("N*s/m", r"\mathrm{N}{\cdot}\mathrm{s}/\mathrm{m}"),
        ("kg m^2", r"\mathrm{kg}\,\mathrm{m}^{2}"),
        ("s⁻¹", r"\mathrm{s}^{-1}"),
        ("$ & widgets", r"\text{\$ \& widgets}"),
    ],
)
def test_latex(unit, latex):
    assert unit_latex(unit) == latex
    assert not latex or not math_faults(latex)


@pytest.mark.parametrize(
    ("unit", "words"),
    [
        ("s", "seconds"),
        ("%", "percent"),
        ("uF", "microfarads"),
        ("rad/s", "radians per second"),
        ("N*s/m", "newton-seconds per metre"),
        ("1/s", "1/s"),
        ("widgets", "widgets"),
    ],
)
def test_words(unit, words):
    assert unit_words(unit) == words
