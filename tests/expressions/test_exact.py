import math

import pytest

from problemgen.expressions.display import AS_GIVEN, FRACTIONS, READABLE, latex_of, rounded_to, text_of
from problemgen.expressions.exact import evaluate
from problemgen.expressions.parser import parse
from problemgen.expressions.precise import approximate, tidy
from problemgen.expressions.tree import ExpressionError
from problemgen.expressions.values import Undefined


def value(text):
    return evaluate(parse(text))


@pytest.mark.parametrize(
    ("text", "exact"),
    [
        ("0.1 + 0.2", "3/10"),
        ("sqrt(8)", "2*sqrt(2)"),
        ("acos(1/2)", "pi/3"),
        ("sin(pi)", "0"),
        ("sin(3*acos(1/2))", "0"),
        ("exp(ln(7))", "7"),
        ("ln(1)", "0"),
        ("exp(0)", "1"),
        ("log10(1000)", "3"),
        ("ln(8) - 3*ln(2)", "0"),
        ("round(2.5)", "3"),
        ("round(-0.125, 2)", "-13/100"),
        ("1/(1 + inf)", "0"),
        ("abs(1 - sqrt(2))", "sqrt(2) - 1"),
        ("max(1, pi, 3)", "pi"),
        ("8^(1/3)", "2"),
    ],
)
def test_values_are_exact(text, exact):
    assert text_of(tidy(value(text)), FRACTIONS) == exact


def test_a_tiny_term_is_not_lost():
    assert "exp(-200)" in text_of(tidy(value("1 - exp(-200)")), FRACTIONS)


def test_a_long_decimal_exponent_is_quick_and_right():
    assert approximate(value("12345^0.1234567")) == pytest.approx(math.pow(12345, 0.1234567))


@pytest.mark.parametrize(
    ("text", "truth"),
    [
        ("1 < 2 <= 2", True),
        ("1 < 3 < 2", False),
        ("0.1*3 == 0.3", True),
        ("not 1 > 2 and (1 > 2 or 2 > 1)", True),
        ('"a" != "b"', True),
        ("sqrt(2)^2 == 2", True),
        ("1/0 > 1 or 1 < inf", True),
    ],
)
def test_conditions(text, truth):
    assert value(text) is truth


@pytest.mark.parametrize(
    "text", ["1/0", "1/(ln(4) - 2*ln(2))", "sqrt(-1)", "ln(0)", "acos(2)", "inf - inf", "tan(pi/2)", "0*inf"]
)
def test_what_has_no_value_says_so(text):
    with pytest.raises(Undefined):
        value(text)


@pytest.mark.parametrize(
    "text",
    ["9^9^9^9", "(s+1)^1000", "exp(exp(100))", "1e300*1e300*1e300*1e300*1e300", "2^1e-300^-1", "u(t-2)", '"a" + 1'],
)
def test_what_is_past_a_limit_or_senseless_is_refused(text):
    with pytest.raises(ExpressionError):
        value(text)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("30 + 6*s + 1*s^2", "s^{2} + 6 s + 30"),
        ("s^2 + (-3)*s + 0", "s^{2} - 3 s"),
        ("4/((s + 2)*s*(s + 1))", r"\frac{4}{s (s + 1) (s + 2)}"),
        ("2*(s + 1)/(s + 0.5)^2", r"\frac{2 (s + 1)}{(s + 0.5)^{2}}"),
        ("-3/(0.25*s + 1)", r"-\frac{3}{0.25 s + 1}"),
        ("1/1024", "0.0009765625"),
        ("2/3", r"\frac{2}{3}"),
        ("sqrt(30)/10", r"\frac{\sqrt{30}}{10}"),
        ("3*t + 2", "2 + 3 t"),
        ("47e-9", r"4.7 \times 10^{-8}"),
    ],
)
def test_prints_as_a_textbook_does(text, latex):
    assert latex_of(value(text), AS_GIVEN) == latex


def test_rounding_keeps_trailing_zeros_and_leaves_short_decimals_alone():
    assert [text_of(value(text), rounded_to(4)) for text in ("0.49999", "0.5", "2000*pi")] == ["0.5000", "0.5", "6283"]


def test_an_exact_form_too_long_to_read_is_rounded():
    assert text_of(tidy(value("ln(3 + sqrt(ln(7) + pi^2))/(1 + exp(-pi*ln(5)/sqrt(11)))")), READABLE) == "1.529"
