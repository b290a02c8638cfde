import pytest

from problemgen.bank.text import Text
from problemgen.expressions.exact import evaluate
from problemgen.expressions.parser import parse


@pytest.mark.parametrize(
    ("source", "filled"),
    [
        ("by << 100*0.254 >>%", "by 25.4%"),
        ("at << 1/3 >> s", r"at $\frac{1}{3}$ s"),
        ("at << -2 >> V", "at −2 V"),
        ("$x = << 1/3 >>$", r"$x = \frac{1}{3}$"),
        ("$s + << -3 >>$", "$s - 3$"),
        ("$s - << -3 >>$", "$s + 3$"),
        ("$e^{-<< -3 >>t}$", "$e^{3t}$"),
        ("$s^2 + << 1 >>s + 2$", "$s^2 + s + 2$"),
        (r"$<< 1 >>te^{-t} + \cos << 1 >>t$", r"$te^{-t} + \cos t$"),
        ("$2/(<< 1 >>s)$", "$2/(s)$"),
        ("$t = << 1 >> s$", "$t = 1 s$"),
        ("$<< -3 >>^2$", r"$\left(-3\right)^2$"),
        ("$2<< 3 >>$", r"$2 \cdot 3$"),
        ("$t^<< 12 >>$", "$t^{12}$"),
        ("$1 - << s + 1 >>$", r"$1 - \left(s + 1\right)$"),
        ("$5 or $6, and << 2/3 >>", r"$5 or $6, and $\frac{2}{3}$"),
        ('<< "*a*" >>', r"\*a\*"),
        ("<< round(pi, 2) >>", "3.14"),
    ],
)
def test_what_is_printed_means_what_is_solved(source, filled):
    assert Text.of(source, parse).filled(evaluate) == filled
