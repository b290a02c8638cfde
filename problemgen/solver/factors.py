"""Factoring a polynomial, and its roots. Multiplicities come from algebra, never from roots that lie close."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import sympy
from sympy import Expr

from problemgen.expressions.precise import (
    NEGLIGIBLE,
    Packed,
    inexact,
    is_constant,
    is_zero,
    mp,
    precise,
    sign,
    size,
    square_root,
    tidy,
)
from problemgen.expressions.tree import ExpressionError
from problemgen.expressions.values import Roots, S
from problemgen.solver import polynomials as poly
from problemgen.solver.polynomials import ONE, ZERO, Polynomial


@dataclass(frozen=True)
class Factor:
    polynomial: Polynomial
    """Monic."""
    multiplicity: int


@dataclass(frozen=True)
class Root:
    """A real root, or the upper one of a conjugate pair."""

    real: Expr
    imaginary: Expr
    multiplicity: int

    @property
    def factor(self) -> Polynomial:
        if self.imaginary is ZERO:
            return poly.polynomial([ONE, -self.real])
        return poly.polynomial([ONE, -2 * self.real, self.real**2 + self.imaginary**2])


@lru_cache(maxsize=2048)
def factorise(of: Polynomial) -> tuple[Factor, ...]:
    """The monic factors that the coefficients' own kind of number allows."""
    at_origin = poly.roots_at_origin(of)
    rest = poly.monic(of[: len(of) - at_origin])
    factors = [Factor(poly.power_of_s(1), at_origin)] if at_origin else []
    for factor in _split(rest) if len(rest) > 3 else [Factor(rest, 1)] if len(rest) > 1 else []:
        factors += _split_quadratic(factor) if len(factor.polynomial) == 3 else [factor]
    return tuple(_merged(factors))


def centre_and_spread(quadratic: Polynomial) -> tuple[Expr, Expr]:
    """A monic quadratic's roots are centre ± √spread."""
    centre = -quadratic[1] / 2
    return centre, tidy(centre**2 - quadratic[2])


def _split_quadratic(factor: Factor) -> list[Factor]:
    centre, spread = centre_and_spread(factor.polynomial)
    if is_zero(spread):
        return [Factor((ONE, -centre), 2 * factor.multiplicity)]
    if sign(spread) < 0:
        return [factor]
    offset = square_root(spread) if is_constant(spread) else sympy.sqrt(sympy.factor(spread))
    if offset.has(sympy.Abs):
        offset = offset.replace(sympy.Abs, lambda inner: inner * sign(inner))
    if spread.is_Rational and not offset.is_Rational:
        return [factor]
    return [Factor(poly.polynomial([ONE, -centre - side * offset]), factor.multiplicity) for side in (1, -1)]


def _split(of: Polynomial) -> list[Factor]:
    if all(coefficient.is_Rational for coefficient in of):
        found = sympy.Poly.from_list(list(of), S, domain="QQ").factor_list()[1]
    elif sum(map(size, of)) > 400:
        return _square_free(of)
    else:
        found = _split_irrational(poly.expression(of))
    factors = [Factor(poly.monic(poly.polynomial(part.all_coeffs())), count) for part, count in found if part.degree()]
    if all(coefficient.is_Rational for coefficient in of):
        return factors
    return [
        Factor(part.polynomial, part.multiplicity * factor.multiplicity)
        for factor in factors
        for part in (_square_free(factor.polynomial) if len(factor.polynomial) > 3 else [Factor(factor.polynomial, 1)])
    ]


def _split_irrational(value: Expr) -> list[tuple[sympy.Poly, int]]:
    while packed := value.atoms(Packed):
        value = value.xreplace({symbol: symbol.content for symbol in packed})
    top = sympy.expand(sympy.fraction(sympy.together(value))[0])
    radicals = {power for power in top.atoms(sympy.Pow) if not power.exp.is_Integer}
    if top.free_symbols == {S} and len(radicals) <= 3 and not top.has(sympy.pi, sympy.E, sympy.Function):
        return list(sympy.Poly(top, S, extension=True).factor_list()[1])
    stand_ins = {atom: sympy.Dummy() for atom in radicals | top.atoms(sympy.Function, sympy.NumberSymbol)}
    originals = {dummy: atom for atom, dummy in stand_ins.items()}
    found = sympy.factor_list(top.xreplace(stand_ins))[1]
    return [(sympy.Poly(part.xreplace(originals), S, domain="EX"), count) for part, count in found if part.has(S)]


def _square_free(of: Polynomial) -> list[Factor]:
    """Yun's splitting by multiplicity, for coefficients whose relations factoring cannot see."""
    factors, multiplicity = [], 1
    repeated = _gcd(of, poly.polynomial(c * (poly.degree(of) - i) for i, c in enumerate(of[:-1])))
    distinct = poly.divide(of, repeated)[0]
    while len(distinct) > 1:
        still_repeated = _gcd(distinct, repeated)
        if len(exactly := poly.divide(distinct, still_repeated)[0]) > 1:
            factors.append(Factor(exactly, multiplicity))
        distinct, repeated, multiplicity = still_repeated, poly.divide(repeated, still_repeated)[0], multiplicity + 1
    return factors


def _gcd(first: Polynomial, second: Polynomial) -> Polynomial:
    while second:
        first, second = second, poly.divide(first, second)[1]
    return poly.monic(first)


def _merged(factors: list[Factor]) -> list[Factor]:
    merged: list[Factor] = []
    for factor in factors:
        twin = next((other for other in merged if not poly.subtract(other.polynomial, factor.polynomial)), None)
        if twin:
            merged[merged.index(twin)] = Factor(twin.polynomial, twin.multiplicity + factor.multiplicity)
        else:
            merged.append(factor)
    return sorted(merged, key=lambda factor: (len(factor.polynomial), abs(precise(factor.polynomial[-1]))))


@lru_cache(maxsize=2048)
def roots_of_factor(factor: Factor) -> tuple[Root, ...]:
    coefficients, count = factor.polynomial, factor.multiplicity
    if len(coefficients) == 2:
        return (Root(-coefficients[1], ZERO, count),)
    if len(coefficients) > 3:
        return _numerical_roots(factor)
    centre, spread = centre_and_spread(coefficients)
    if sign(spread) < 0:
        return (Root(centre, square_root(-spread), count),)
    return tuple(Root(tidy(centre + side * square_root(spread)), ZERO, count) for side in (1, -1))


def _numerical_roots(factor: Factor) -> tuple[Root, ...]:
    if any(symbol for c in factor.polynomial for symbol in c.free_symbols if not isinstance(symbol, Packed)):
        raise ExpressionError("the roots of this polynomial cannot be written in symbols.")
    coefficients = [precise(coefficient) for coefficient in factor.polynomial]
    # Scaling the roots to about 1 makes the solver's absolute accuracy a relative one.
    unit = abs(coefficients[-1]) ** (mp.one / poly.degree(factor.polynomial))
    scaled = [coefficient / unit**index for index, coefficient in enumerate(coefficients)]
    try:
        found = [root * unit for root in mp.polyroots(scaled, maxsteps=500, extraprec=300, cleanup=False)]
    except mp.NoConvergence:
        raise ExpressionError("the poles are too far apart in size to be found. Rescale the system.") from None

    def cleaned(part: object, root: object) -> Expr:
        return inexact(part) if abs(part) > NEGLIGIBLE * abs(root) else ZERO  # type: ignore[arg-type]

    roots = [Root(cleaned(root.real, root), cleaned(root.imag, root), factor.multiplicity) for root in found]
    return tuple(root for root in roots if sign(root.imaginary) >= 0)


def roots_of(of: Polynomial) -> list[Root]:
    """From right to left in the s-plane."""
    found = [root for factor in factorise(of) for root in roots_of_factor(factor)]
    return sorted(found, key=lambda root: (-precise(root.real), precise(root.imaginary)))


def root_set(of: Polynomial) -> Roots:
    members: list[tuple[Expr, Expr]] = []
    for root in roots_of(of):
        pair = [(root.real, root.imaginary), (root.real, -root.imaginary)]
        members += pair[: 1 if root.imaginary is ZERO else 2] * root.multiplicity
    return Roots(tuple(members))
