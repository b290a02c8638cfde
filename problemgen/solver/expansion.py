"""Partial fractions, from poles and residues, and their inverse transform."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import sympy
from sympy import Expr

from problemgen.expressions.display import tree_of
from problemgen.expressions.precise import NEGLIGIBLE, is_zero, precise, sign, tidy
from problemgen.expressions.tree import ExpressionError, Node, negative, power, quotient, total
from problemgen.expressions.values import Shaped, Style, Undefined
from problemgen.solver import polynomials as poly
from problemgen.solver.factors import Factor, Root, centre_and_spread, factorise, roots_of_factor
from problemgen.solver.polynomials import ONE, ZERO, Polynomial
from problemgen.solver.ratio import Ratio, polynomial_tree
from problemgen.solver.signals import Mode, Signal


@dataclass(frozen=True, slots=True)
class _Surd:
    """a + b√d. Arithmetic on these keeps a root of a quadratic exact, and as quick as a fraction."""

    a: Expr
    b: Expr
    d: Expr

    def __add__(self, other: _Surd) -> _Surd:
        return _Surd(self.a + other.a, self.b + other.b, self.d)

    def __mul__(self, other: _Surd) -> _Surd:
        if self.b is ZERO:
            return _Surd(_times(self.a, other.a), _times(self.a, other.b), self.d)
        if other.b is ZERO:
            return other * self
        return _Surd(
            tidy(self.a * other.a + self.b * other.b * self.d), tidy(self.a * other.b + self.b * other.a), self.d
        )

    def __neg__(self) -> _Surd:
        return _Surd(-self.a, -self.b, self.d)

    def inverse(self) -> _Surd:
        if self.b is ZERO:
            return _Surd(1 / tidy(self.a), ZERO, self.d)
        norm = tidy(self.a**2 - self.b**2 * self.d)
        return _Surd(self.a / norm, -self.b / norm, self.d)

    def plain(self, value: Expr) -> _Surd:
        return _Surd(value, ZERO, self.d)


def _times(first: Expr, second: Expr) -> Expr:
    return ZERO if first is ZERO or second is ZERO else first * second


def _taylor(of: Polynomial, point: _Surd, count: int) -> list[_Surd]:
    """The first coefficients of a polynomial about a point, in ascending powers."""
    rest, found = [point.plain(coefficient) for coefficient in of], []
    for _ in range(count):
        for index in range(1, len(rest)):
            rest[index] = rest[index] + rest[index - 1] * point
        found.append(rest.pop() if rest else point.plain(ZERO))
    return found


def _divided(top: Sequence[_Surd], bottom: Sequence[_Surd]) -> list[_Surd]:
    """One power series over another."""
    result: list[_Surd] = []
    leading = bottom[0].inverse()
    for index, coefficient in enumerate(top):
        for earlier, known in enumerate(result):
            coefficient = coefficient + -(known * bottom[index - earlier])
        result.append(coefficient * leading)
    return result


def _residues(top: Polynomial, factors: Sequence[Factor], own: Factor, point: _Surd) -> list[_Surd]:
    """The constants over (s - point)^1, ^2 and so on, where the point is a root of the factor `own`."""
    count = own.multiplicity
    series = _taylor(top, point, count)
    for factor in factors:
        divisor = _taylor(factor.polynomial, point, count + 1)[1 if factor is own else 0 :]
        for _ in range(factor.multiplicity):
            series = _divided(series, divisor)
    return series[::-1]


@dataclass(frozen=True)
class Pole:
    root: Root
    residues: tuple[tuple[Expr, Expr], ...]
    """(real, imaginary), over the first power, the second, and so on."""

    def modes(self) -> list[Mode]:
        pair = 1 if self.root.imaginary is ZERO else 2
        return [
            Mode(self.root.real, self.root.imaginary, k, pair * a / math.factorial(k), -pair * b / math.factorial(k))
            for k, (a, b) in enumerate(self.residues)
            if a is not ZERO or b is not ZERO
        ]

    def numerators(self) -> list[Polynomial]:
        """What stands over the first power of the real factor, the second, and so on."""
        if self.root.imaginary is ZERO:
            return [poly.polynomial([real]) for real, _ in self.residues]
        # r/(s - p)^k and its conjugate make 2 Re[r (s - conj p)^k] over the k-th power of the quadratic.
        quadratic, shift, frequency = self.root.factor, poly.polynomial([ONE, -self.root.real]), self.root.imaginary
        real_part: Polynomial = (ONE,)
        imaginary_part: Polynomial = ()
        combined: Polynomial = ()
        for a, b in self.residues:
            real_part, imaginary_part = (
                poly.subtract(poly.multiply(real_part, shift), poly.scale(imaginary_part, frequency)),
                poly.add(poly.multiply(shift, imaginary_part), poly.scale(real_part, frequency)),
            )
            term = poly.subtract(poly.scale(real_part, 2 * a), poly.scale(imaginary_part, 2 * b))
            combined = poly.add(poly.multiply(quadratic, combined), term)
        numerators = []
        for _ in self.residues:
            combined, remainder = poly.divide(combined, quadratic)
            numerators.append(remainder)
        return numerators[::-1]


@dataclass(frozen=True)
class Term:
    numerator: Polynomial
    factor: Polynomial
    power: int

    def denominator(self, style: Style) -> Node:
        return power(polynomial_tree(self.factor, style), self.power)

    def tree(self, style: Style) -> Node:
        if not self.numerator:
            return total()
        if len(self.numerator) == 1:
            return quotient(tree_of(self.numerator[0], style), self.denominator(style))
        side = sign(self.numerator[0])
        fraction = quotient(polynomial_tree(poly.scale(self.numerator, ONE * side), style), self.denominator(style))
        return fraction if side > 0 else negative(fraction)


@dataclass(frozen=True)
class Expansion(Shaped):
    direct: Expr
    """The constant of a function with as many zeros as poles."""
    poles: tuple[Pole, ...]

    @staticmethod
    def of(ratio: Ratio) -> Expansion:
        """The ratio is in lowest terms."""
        if len(ratio.top) > len(ratio.bottom):
            raise ExpressionError("the transform is improper, so it has no time response.")
        factors = factorise(ratio.bottom)
        poles = [pole for factor in factors for pole in _poles(ratio.top, factors, factor)]
        poles.sort(key=lambda pole: (pole.root.imaginary is not ZERO, abs(precise(pole.root.real))))
        return Expansion(ratio.top[0] if len(ratio.top) == len(ratio.bottom) else ZERO, tuple(poles))

    @cached_property
    def terms(self) -> list[Term]:
        return [
            Term(numerator, pole.root.factor, exponent)
            for pole in self.poles
            for exponent, numerator in enumerate(pole.numerators(), 1)
        ]

    def locate(self, point: Expr) -> tuple[Pole, int]:
        """The pole at a point, and -1 if the point is its lower conjugate."""
        for pole in self.poles:
            for side in (1, -1):
                place = pole.root.real + side * sympy.I * pole.root.imaginary
                slack = 1e-6 * abs(precise(place)) if place.has(sympy.Float) else NEGLIGIBLE
                if abs(precise(point) - precise(place)) <= slack:
                    return pole, side
        raise Undefined("the output's transform has no pole there.")

    def with_residue(self, point: Expr, exponent: int, value: Expr) -> Expansion:
        pole, _ = self.locate(point)
        residues = tuple((value, ZERO) if k == exponent else old for k, old in enumerate(pole.residues, 1))
        return replace(self, poles=tuple(Pole(pole.root, residues) if old is pole else old for old in self.poles))

    def inverse(self) -> Signal:
        return Signal(tuple(mode for pole in self.poles for mode in pole.modes()), self.direct)

    def expression(self) -> Expr:
        fractions = (
            poly.expression(term.numerator) / poly.expression(term.factor) ** term.power for term in self.terms
        )
        return sympy.Add(self.direct, *fractions)

    def tree(self, style: Style) -> Node:
        return total(tree_of(self.direct, style), *(term.tree(style) for term in self.terms))


def _poles(top: Polynomial, factors: Sequence[Factor], own: Factor) -> list[Pole]:
    roots = roots_of_factor(own)
    if len(own.polynomial) == 3 and roots[0].imaginary is ZERO:
        centre, spread = centre_and_spread(own.polynomial)
        residues = _residues(top, factors, own, _Surd(centre, ONE, spread))
        return [
            Pole(root, tuple((tidy(r.a + side * r.b * sympy.sqrt(spread)), ZERO) for r in residues))
            for root, side in zip(roots, (1, -1), strict=True)
        ]
    poles = []
    for root in roots:
        point = _Surd(root.real, ZERO if root.imaginary is ZERO else ONE, tidy(-(root.imaginary**2)))
        poles.append(Pole(root, tuple(_parts(r.a, r.b * root.imaginary) for r in _residues(top, factors, own, point))))
    return poles


def _parts(real: Expr, imaginary: Expr) -> tuple[Expr, Expr]:
    """Tidy parts, of which one that is only the rounding noise of a numerical root is zero."""
    if is_zero(imaginary):
        return ZERO if is_zero(real) else tidy(real), ZERO
    a, b = abs(precise(real)), abs(precise(imaginary))
    return tidy(real) if a > NEGLIGIBLE * b else ZERO, tidy(imaginary) if b > NEGLIGIBLE * a else ZERO
