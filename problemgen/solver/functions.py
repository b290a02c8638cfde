"""Names and functions that a problem has beyond the language's own. A problem's own name hides one of these."""

from __future__ import annotations

from collections.abc import Callable

import sympy
from sympy import Expr

from problemgen.expressions.exact import times
from problemgen.expressions.precise import tidy
from problemgen.expressions.tree import ExpressionError
from problemgen.expressions.values import IMPULSE, S, T, Undefined, Value, as_expression, as_number
from problemgen.solver import polynomials as poly
from problemgen.solver.expansion import Expansion
from problemgen.solver.factors import factorise, root_set
from problemgen.solver.laplace import expanded, laplace_transform
from problemgen.solver.polynomials import ONE, ZERO
from problemgen.solver.ratio import Ratio
from problemgen.solver.signals import Signal

TEST_INPUTS = {"impulse": IMPULSE, "step": ONE, "ramp": T, "parabola": T**2 / 2}


def _expand(value: Value) -> Value:
    if not as_expression(value).has(S):
        return expanded(as_expression(value))
    top, bottom = poly.fraction_of(as_expression(value))
    return poly.expression(top) / poly.expression(bottom)


def _factor(value: Value) -> Value:
    ratio = Ratio.of(value)
    if not ratio.top:
        return ZERO
    factors = sympy.Mul(*_powers(ratio.top, 1), *_powers(ratio.bottom, -1))
    return times(ratio.top[0], factors)


def _powers(of: poly.Polynomial, side: int) -> list[Expr]:
    return [poly.expression(factor.polynomial) ** (side * factor.multiplicity) for factor in factorise(of)]


def _at(function: Value, point: Value) -> Value:
    where = as_number(point, "at(f, x)")
    if isinstance(function, Signal):
        return function.at(where)
    value = as_expression(function).xreplace({S: where, T: where, IMPULSE: ZERO})
    if value.has(sympy.zoo, sympy.nan):
        raise Undefined("the function has no value there.")
    return value


def _derivative(function: Value) -> Value:
    if isinstance(function, Signal):
        return function.derivative()
    value = as_expression(function)
    return sympy.diff(value, S if value.has(S) else T)


def _roots(value: Value) -> Value:
    if not (top := Ratio.of(value).top):
        raise ExpressionError("roots(…) needs a polynomial that is not zero.")
    return root_set(top)


def _part(index: int) -> Callable[[Value], Value]:
    return lambda value: tidy(as_number(value, "re or im").as_real_imag()[index])


FUNCTIONS: dict[str, tuple[int, Callable[..., Value]]] = {
    "expand": (1, _expand),
    "factor": (1, _factor),
    "at": (2, _at),
    "derivative": (1, _derivative),
    "roots": (1, _roots),
    "re": (1, _part(0)),
    "im": (1, _part(1)),
    "laplace": (1, laplace_transform),
    "inverse_laplace": (1, lambda value: Expansion.of(Ratio.of(value)).inverse()),
}
"""Each with its number of arguments."""

BRANCHES = {"if": (3, 3), "choose": (2, 99)}
"""Functions that work out only the argument they select, each with its least and greatest number of arguments."""
