import pytest

from problemgen import InputError, solve


@pytest.mark.parametrize(
    ("ask", "exact"),
    [
        ("expand((s+1)*(s+2))", "s^2 + 3*s + 2"),
        ("factor(2/(2s^2 + 6s + 4))", "1/((s + 1)*(s + 2))"),
        ("at(t^2 + 1, 3)", "10"),
        ("derivative(response)", "2*exp(-t)*sin(t)"),
        ("roots(s^2 - 1)", "1, -1"),
        ("re(max(poles)) + 10*im(max(poles))", "9"),
        ("inverse_laplace(1/(s+2)^2)", "t*exp(-2*t)"),
        ("laplace(3*t^2*exp(-2*t))", "6/(s + 2)^3"),
        ("laplace(exp(-t)*sin(2*t)) == 2/(s^2 + 2s + 5)", "yes"),
        ("laplace(t*cos(t) + 2*delta(t)) == 2 + (s^2 - 1)/(s^2 + 1)^2", "yes"),
        ("if(zeta < 1, 5, 1/0)", "5"),
        ('choose(2, "a", "b")', "b"),
    ],
)
def test_values(ask, exact):
    assert solve("2/(s^2 + 2s + 2)", ask=[ask])[ask].exact == exact


@pytest.mark.parametrize("ask", ["laplace(1/t)", "laplace(sin(t)*cos(2*t))", "choose(3, 1, 2)", "at(t)", "poles + 1"])
def test_refusals(ask):
    with pytest.raises(InputError):
        solve("2/(s^2 + 2s + 2)", ask=[ask])
