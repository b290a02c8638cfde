"""The system that goes with other values of its parameters."""

from __future__ import annotations

from decimal import Decimal

from sympy import Expr, Rational

from problemgen.expressions.values import is_infinite
from problemgen.solver import polynomials as poly
from problemgen.solver.polynomials import Polynomial
from problemgen.solver.ratio import Ratio
from problemgen.solver.system import System


def short(number: float) -> Expr:
    """A float as a fraction small enough for quick exact work."""
    return Rational(*Decimal(f"{number:.9g}").as_integer_ratio())


def with_denominator(system: System, bottom: Polynomial, dc_gain: Expr | None = None) -> System:
    """The same zeros over another monic denominator: with this DC gain, or else with the same numerator."""
    top = system.transfer.top
    if dc_gain is not None and not is_infinite(dc_gain) and top[-1] and bottom[-1]:
        top = poly.scale(top, dc_gain * bottom[-1] / top[-1])
    return System.of(Ratio.lowest(top, bottom))


def pair_at(rate: float, frequency: float) -> Polynomial:
    """The quadratic whose roots are -rate ± j frequency."""
    return poly.polynomial([poly.ONE, 2 * short(rate), short(rate) ** 2 + short(frequency) ** 2])
