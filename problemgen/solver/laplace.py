"""The Laplace transform of a sum of terms such as t^k e^(at) cos bt, by the table."""

from __future__ import annotations

import math

import sympy
from sympy import Expr

from problemgen import limits
from problemgen.expressions.exact import times
from problemgen.expressions.precise import size
from problemgen.expressions.tree import ExpressionError
from problemgen.expressions.values import IMPULSE, S, T, Value, as_expression, is_function

_LARGEST = 200
_NOT_IN_TABLE = "laplace(…) takes sums of terms such as 3*t^2*exp(-2*t)*cos(4*t), and multiples of delta(t)."


def expanded(function: Expr) -> Expr:
    """A function of t with its brackets multiplied out, unless that could take long."""
    sums = (len(part.args) for part in sympy.preorder_traversal(function) if part.is_Add)
    powers = (abs(power.exp) for power in function.atoms(sympy.Pow) if power.base.is_Add and power.exp.is_Integer)
    if size(function) > _LARGEST or math.log(math.prod(sums)) * math.prod(map(int, powers)) > math.log(10 * _LARGEST):
        raise ExpressionError("the expression is too large to multiply out.")
    return sympy.expand(function, power_exp=False, log=False)


def laplace_transform(value: Value) -> Expr:
    function = expanded(as_expression(value))
    exponents = (power.exp for power in function.atoms(sympy.Pow) if is_function(power))
    if function.has(S) or not all(
        exponent.is_Integer and 0 < exponent <= limits.SYSTEM_ORDER for exponent in exponents
    ):
        raise ExpressionError(_NOT_IN_TABLE)
    return sympy.Add(*map(_term, sympy.Add.make_args(function)))


def _term(term: Expr) -> Expr:
    scale, shape = term.as_independent(T, IMPULSE, as_Add=False)
    if shape == IMPULSE:
        return scale
    exponent, shifted, waves = 0, S, []
    for factor in sympy.Mul.make_args(shape):
        if factor.as_base_exp()[0] == T:
            exponent = int(factor.as_base_exp()[1])
        elif isinstance(factor, sympy.exp | sympy.sin | sympy.cos) and not is_function(rate := factor.args[0] / T):
            if isinstance(factor, sympy.exp):
                shifted -= rate
            else:
                waves.append((factor.func, rate))
        elif factor != 1:
            raise ExpressionError(_NOT_IN_TABLE)
    if not waves:
        return scale * math.factorial(exponent) / shifted ** (exponent + 1)
    if len(waves) > 1:
        raise ExpressionError(_NOT_IN_TABLE)
    ((wave, frequency),) = waves
    transform = (shifted if wave is sympy.cos else frequency) / (shifted**2 + frequency**2)
    return times(scale, sympy.factor((-1) ** exponent * sympy.diff(transform, S, exponent)) if exponent else transform)
