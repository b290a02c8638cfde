import pytest

from problemgen.expressions.lenient import MOST_READINGS, readings, vocabulary
from problemgen.expressions.printing import to_text
from problemgen.expressions.tree import ExpressionError


def read(text, names="t"):
    return [to_text(tree) for tree in readings(text, vocabulary({name: name for name in names.split()}))]


@pytest.mark.parametrize(
    ("text", "names", "expected"),
    [
        ("te^(-4t)", "t", ["t*exp(-4*t)"]),
        ("e^-3tcos4t", "t", ["exp(-3*t)*cos(4*t)"]),
        ("e^-4t(1+4t)", "t", ["exp(-4*t)*(1 + 4*t)"]),
        ("e^-t/2", "t", ["exp(-t/2)", "exp(-t)/2"]),
        ("e^(-t)/2", "t", ["exp(-t)/2"]),
        ("2/3(1-e^-t)", "t", ["(2/3)*(1 - exp(-t))"]),
        ("1/2t", "t", ["(1/2)*t", "1/(2*t)"]),
        ("5/s(s+2)", "s", ["5/(s*(s + 2))", "(5/s)*(s + 2)"]),
        ("Ts^2", "s T", ["T*s^2"]),
        ("s2+6S", "s", ["s^2 + 6*s"]),
        ("kK", "K k", ["k*K"]),
        ("j3.46", "", ["j*3.46"]),
        ("sqrt3i/2", "", ["sqrt(3)*j/2"]),
        ("ln9/5", "", ["ln(9)/5", "ln(9/5)"]),
        ("tan^-1(2)", "", ["atan(2)"]),
        ("sin^2 t", "t", ["sin(t)^2"]),
        ("sin(t+45°)", "t", ["sin(t + 45*pi/180)"]),
        ("asin(t)", "t a", ["asin(t)", "a*sin(t)"]),
        ("2x10^3", "", ["2*10^3"]),
    ],
)
def test_readings(text, names, expected):
    assert read(text, names) == expected


def test_readings_are_capped_but_keep_both_habits():
    found = read("+".join(f"1/2(s+{place})" for place in range(9)), "s")
    assert len(found) <= MOST_READINGS
    assert " + ".join(f"1/(2*(s + {place}))" for place in range(9)) in found
    assert " + ".join(f"(1/2)*(s + {place})" for place in range(9)) in found


@pytest.mark.parametrize("text", ["zeta", "1 < 2", '"word"', "t and t", "2 3", "sin", "(" * 60 + "1" + ")" * 60])
def test_refusals(text):
    with pytest.raises(ExpressionError):
        read(text)
