"""Polynomials in s, as tuples of exact coefficients in descending powers. The zero polynomial is empty."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import zip_longest

import sympy
from sympy import Expr

from problemgen import limits
from problemgen.expressions.precise import NEGLIGIBLE, inexact, is_constant, is_zero, precise, tidy
from problemgen.expressions.tree import ExpressionError
from problemgen.expressions.values import S, is_function, is_infinite

Polynomial = tuple[Expr, ...]

ZERO, ONE = sympy.S.Zero, sympy.S.One


def polynomial(coefficients: Iterable[Expr]) -> Polynomial:
    """Tidy coefficients, with exact zeros and none in front."""
    kept: list[Expr] = []
    for coefficient in coefficients:
        if not is_zero(coefficient):
            kept.append(tidy(coefficient))
        elif kept:
            kept.append(ZERO)
    return tuple(kept)


def sampled(of: Polynomial) -> Polynomial:
    """With each symbol at its sample value."""
    return tuple(c if is_constant(c) else inexact(precise(c)) for c in of)


def degree(of: Polynomial) -> int:
    return len(of) - 1


def _plus(a: Expr, b: Expr) -> Expr:
    """Exactly zero where only the rounding noise of numerical roots is left."""
    total = a + b
    return ZERO if total.is_Float and abs(precise(total)) < NEGLIGIBLE * abs(precise(a)) else total


def add(first: Polynomial, second: Polynomial) -> Polynomial:
    return polynomial([_plus(a, b) for a, b in zip_longest(first[::-1], second[::-1], fillvalue=ZERO)][::-1])


def scale(of: Polynomial, factor: Expr) -> Polynomial:
    return of if factor is ONE else polynomial(c if c is ZERO else c * factor for c in of)


def subtract(first: Polynomial, second: Polynomial) -> Polynomial:
    return add(first, scale(second, -ONE))


def multiply(*factors: Polynomial) -> Polynomial:
    result: Polynomial = (ONE,)
    for factor in factors:
        if len(result) == 1:
            result = scale(factor, result[0])
            continue
        if degree(result) + degree(factor) > limits.POLYNOMIAL_DEGREE:
            raise ExpressionError(
                f"a polynomial here is of too high a degree: the limit on order is {limits.SYSTEM_ORDER}."
            )
        sums = [ZERO] * (len(result) + len(factor) - 1)
        for i, a in enumerate(result):
            for k, b in enumerate(factor):
                if a is not ZERO and b is not ZERO:  # SymPy would first prove the other one finite
                    sums[i + k] = _plus(sums[i + k], a * b)
        result = polynomial(sums)
    return result


def divide(dividend: Polynomial, divisor: Polynomial) -> tuple[Polynomial, Polynomial]:
    """The quotient and the remainder."""
    rest, result = list(dividend), []
    while len(rest) >= len(divisor):
        result.append(tidy(rest.pop(0) / divisor[0]))
        for index, coefficient in enumerate(divisor[1:]):
            rest[index] -= result[-1] * coefficient
    return polynomial(result), polynomial(rest)


def monic(of: Polynomial) -> Polynomial:
    return scale(of, 1 / of[0])


def power_of_s(exponent: int) -> Polynomial:
    return (ONE,) + (ZERO,) * exponent


def roots_at_origin(of: Polynomial) -> int:
    return next(index for index, coefficient in enumerate(reversed(of)) if coefficient is not ZERO)


def expression(of: Polynomial, variable: Expr = S) -> Expr:
    terms = [coefficient * variable**exponent for exponent, coefficient in enumerate(reversed(of))]
    return sympy.Add(*terms)


def fraction_of(value: Expr, variable: Expr = S) -> tuple[Polynomial, Polynomial]:
    """The numerator and denominator of a rational function, with nothing cancelled."""
    if value == variable:
        return power_of_s(1), (ONE,)
    if not value.has(variable):
        if is_function(value) or is_infinite(value):
            raise ExpressionError(f"it must be a ratio of polynomials in {variable}.")
        return polynomial([value]), (ONE,)
    if value.is_Pow and value.exp.is_Integer:
        top, bottom = fraction_of(value.base, variable)[:: 1 if value.exp > 0 else -1]
        if not bottom:
            raise ExpressionError("it divides by zero.")
        count = min(abs(int(value.exp)), limits.POLYNOMIAL_DEGREE + 1)
        return multiply(*[top] * count), multiply(*[bottom] * count)
    if not (value.is_Add or value.is_Mul):
        if isinstance(value, sympy.exp) and variable == S:
            raise ExpressionError("a delay, such as exp(-2s), is not supported. Use a rational (Padé) approximation.")
        raise ExpressionError(f"it must be a ratio of polynomials in {variable}.")
    (top, bottom), *others = (fraction_of(operand, variable) for operand in value.args)
    for other_top, other_bottom in others:
        if value.is_Mul:
            top, bottom = multiply(top, other_top), multiply(bottom, other_bottom)
        elif bottom == other_bottom:
            top = add(top, other_top)
        else:
            top, bottom = add(multiply(top, other_bottom), multiply(other_top, bottom)), multiply(bottom, other_bottom)
    return top, bottom
