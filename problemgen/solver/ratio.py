"""A rational function of s."""

from __future__ import annotations

import math
from dataclasses import dataclass

import sympy
from sympy import Expr

from problemgen.expressions.display import tree_of
from problemgen.expressions.precise import Unknown, is_real, sign, tidy
from problemgen.expressions.tree import (
    ExpressionError,
    Name,
    Node,
    Operation,
    negative,
    power,
    product,
    quotient,
    split_sign,
    total,
)
from problemgen.expressions.values import IMPULSE, S, Shaped, Style, T, Value, as_expression
from problemgen.solver import polynomials as poly
from problemgen.solver.factors import factorise, roots_of_factor
from problemgen.solver.polynomials import ONE, ZERO, Polynomial


@dataclass(frozen=True)
class Ratio(Shaped):
    top: Polynomial
    bottom: Polynomial
    written: Expr | None = None
    """The author's own form, where it is fit to print."""
    factored: bool = False

    @staticmethod
    def lowest(top: Polynomial, bottom: Polynomial, *, factored: bool = False) -> Ratio:
        """In lowest terms, with a monic denominator."""
        if not top:
            return Ratio((), (ONE,))
        for divisor in _possible_common_factors(top, bottom):
            while len(top) >= len(divisor) and len(bottom) >= len(divisor):
                (new_top, left_above), (new_bottom, left_below) = (
                    poly.divide(top, divisor),
                    poly.divide(bottom, divisor),
                )
                if left_above or left_below:
                    break
                top, bottom = new_top, new_bottom
        return Ratio(poly.scale(top, 1 / bottom[0]), poly.monic(bottom), factored=factored)

    @staticmethod
    def of(value: Value) -> Ratio:
        if isinstance(value, Ratio):
            return value
        written = as_expression(value)
        if written.has(T, IMPULSE):
            raise ExpressionError("it must be a function of s, not of t.")
        if written.has(sympy.oo, -sympy.oo):
            raise ExpressionError("it must be finite.")
        top, bottom = poly.fraction_of(written)
        if not all(map(is_real, top + bottom)):
            raise ExpressionError("its coefficients must be real.")
        lowest = Ratio.lowest(top, bottom)
        return Ratio(lowest.top, lowest.bottom, written if _is_one_fraction(written) else None)

    @property
    def is_one(self) -> bool:
        return self.top == self.bottom

    @property
    def order(self) -> int:
        return poly.degree(self.bottom)

    def times(self, other: Ratio) -> Ratio:
        return Ratio.lowest(poly.multiply(self.top, other.top), poly.multiply(self.bottom, other.bottom), factored=True)

    def limit_at_zero(self, times_s: int = 0) -> Expr:
        """The limit of s^times_s times this, as s falls to 0."""
        if not self.top:
            return ZERO
        above, below = poly.roots_at_origin(self.top), poly.roots_at_origin(self.bottom)
        leading = tidy(self.top[-1 - above] / self.bottom[-1 - below])
        excess = times_s + above - below
        return ZERO if excess > 0 else leading if excess == 0 else sympy.oo * sign(leading)

    def expression(self) -> Expr:
        return poly.expression(self.top) / poly.expression(self.bottom) if self.written is None else self.written

    def tree(self, style: Style) -> Node:
        if self.written is not None:
            return tree_of(self.written, style)
        top, bottom = self.top, self.bottom
        multiple = _common_denominator(top + bottom) if len(bottom) > 1 else ONE
        if multiple is ONE and not self.factored and len(bottom) > 1:
            multiple = _clearing_fractions(bottom)
        if multiple is not ONE:
            top, bottom = poly.scale(top, multiple), poly.scale(bottom, multiple)
            if self.factored:
                at_origin = poly.roots_at_origin(bottom)
                rest = polynomial_tree(bottom[: len(bottom) - at_origin], style)
                return quotient(polynomial_tree(top, style), product(power(Name("s"), at_origin), rest))
        below = factored_tree(bottom, style) if self.factored else polynomial_tree(bottom, style)
        if len(top) == 1 and len(bottom) > 1:
            return _over(tree_of(top[0], style), below)
        return quotient(polynomial_tree(top, style), below)


def _over(top: Node, bottom: Node) -> Node:
    """One fraction, where the numerator is itself a fraction."""
    negated, size = split_sign(top)
    if isinstance(size, Operation) and size.operator == "/":
        above, below = size.operands
        size, bottom = above, product(below, bottom)
    return negative(quotient(size, bottom)) if negated else quotient(size, bottom)


def polynomial_tree(of: Polynomial, style: Style) -> Node:
    terms = [
        product(tree_of(c, style), power(Name("s"), poly.degree(of) - i)) for i, c in enumerate(of) if c is not ZERO
    ]
    return total(*terms)


def factored_tree(of: Polynomial, style: Style) -> Node:
    factors = (power(polynomial_tree(factor.polynomial, style), factor.multiplicity) for factor in factorise(of))
    return product(tree_of(of[0], style), *factors)


def _possible_common_factors(top: Polynomial, bottom: Polynomial) -> list[Polynomial]:
    if len(top) == 1 or len(bottom) == 1:
        return []
    shorter = min(top, bottom, key=len)
    divisors = [factor.polynomial for factor in factorise(shorter)]
    if not all(coefficient.is_Rational for coefficient in top + bottom):
        quadratics = [factor for factor in factorise(shorter) if len(factor.polynomial) == 3]
        divisors += [root.factor for factor in quadratics for root in roots_of_factor(factor)]
    return divisors


def _is_one_fraction(value: Expr) -> bool:
    bases = (factor.base if factor.is_Pow else factor for factor in sympy.Mul.make_args(value))
    return all(base.is_polynomial(S) for base in bases)


def _clearing_fractions(coefficients: Polynomial) -> Expr:
    """4/(3s + 5) reads better than its monic form, though decimals can stay."""
    multiple = math.lcm(*(coefficient.q for coefficient in coefficients if coefficient.is_Rational))
    return sympy.Integer(multiple) if multiple < 1000 and 10**9 % multiple else ONE


def _common_denominator(coefficients: Polynomial) -> Expr:
    """What clears the symbols from below the coefficients: K/(Ts² + s + K) reads better than its monic form."""
    multiple = ONE
    if any(not coefficient.is_Number and coefficient.has(Unknown) for coefficient in coefficients):
        for coefficient in coefficients:
            below = sympy.denom(tidy(coefficient * multiple))
            if below.has(Unknown):
                multiple *= below
    return multiple
