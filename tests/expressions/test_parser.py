from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problemgen.expressions.floats import compiled
from problemgen.expressions.parser import parse
from problemgen.expressions.printing import to_latex, to_text
from problemgen.expressions.tree import ExpressionError, Name, Number, Operation


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2 + 3*4", 14),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("8/2/2", 2),
        ("6x", 18),
        ("(x+1)(x+2)", 20),
        ("x(x+1)", 12),
        ("[x + {1}]*2", 8),
        ("x^2(x+1)", 36),
        ("25%", 0.25),
        ("1e-3", 0.001),
        ("010", 10),
        ("2 − 3 × x²", -25),
        ("√4", 2),
        ("1 - -x", 4),
    ],
)
def test_reads_arithmetic_as_a_calculator_does(text, value):
    assert compiled(parse(text))({"x": 3}) == pytest.approx(value)


def test_decimals_are_exact():
    assert parse("0.1").value == Fraction(1, 10)


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("K/s(s+2)", ("K/(s*(s + 2))", "(K/s)*(s + 2)")),
        ("1/2s", ("1/(2*s)", "(1/2)*s")),
        ("e^-5t", ("e^(-5*t)", "e^(-5)*t")),
    ],
)
def test_what_people_read_in_two_ways_is_refused_with_both(text, readings):
    with pytest.raises(ExpressionError) as refusal:
        parse(text)
    assert all(reading in str(refusal.value) for reading in readings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("(s+1", "not closed"),
        ("s+1)", "closes nothing"),
        ("(s+1]", "not closed"),
        ("0,5", "decimals with a point"),
        ("0.9.07", "two decimal points"),
        ("2 500", "side by side"),
        ("K = 2", "=="),
        (r"\frac{1}{s}", "not LaTeX"),
        ("sin 3", "brackets"),
        ("atan2(1)", "takes 2 arguments"),
        ("__import__('os').getpid()", "cannot stand"),
        ("(" * 100 + "1" + ")" * 100, "nested deeper"),
        ("1" + "/2" * 100, "nested deeper"),
        ("not " * 100 + "1", "nested deeper"),
        ("1+" * 2000 + "1", "longer than"),
        ("1e999999999", "digits"),
    ],
    ids=lambda value: value[:20],
)
def test_names_the_fault(text, cause):
    with pytest.raises(ExpressionError, match=cause):
        parse(text)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("K/(s*(T*s + 1))", r"\frac{K}{s (T s + 1)}"),
        ("2*zeta*omega_n", r"2 \zeta \omega_{n}"),
        ("2*3", r"2 \cdot 3"),
        ("exp(-t/3)", "e^{-t/3}"),
        ("(-3)^2", "(-3)^{2}"),
        ("1 - (x - 2)", "1 - (x - 2)"),
        ("K1 + gain", r"K_{1} + \text{gain}"),
    ],
)
def test_latex(text, latex):
    assert to_latex(parse(text)) == latex


_TREES = st.recursive(
    st.just(Name("x")) | st.integers(1, 5).map(lambda n: Number(Fraction(n), str(n))),
    lambda inner: (
        st.builds(Operation, st.sampled_from("+*/^"), st.tuples(inner, inner))
        | st.builds(Operation, st.just("-"), st.tuples(inner))
    ),
    max_leaves=6,
)


def _outcome(tree):
    try:
        return abs(compiled(tree)({"x": 1.37}))
    except ArithmeticError:
        return -1


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(_TREES)
def test_printed_text_reads_back_with_the_same_value(tree):
    assert _outcome(parse(to_text(tree))) == pytest.approx(_outcome(tree), nan_ok=True)
