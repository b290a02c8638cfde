"""Working out a tree exactly."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import sympy
from sympy import Expr, Rational

from problemgen import limits
from problemgen.expressions.precise import (
    CACHED,
    inexact,
    is_constant,
    is_real,
    is_zero,
    mp,
    precise,
    sign,
    size,
    square_root,
    tidy,
)
from problemgen.expressions.printing import to_text
from problemgen.expressions.tree import FUNCTIONS, Call, ExpressionError, Name, Node, Number, Operation, Word
from problemgen.expressions.values import (
    IMPULSE,
    Roots,
    S,
    T,
    Undefined,
    Value,
    as_expression,
    as_number,
    is_function,
    is_infinite,
)

Lookup = Callable[[Name | Call], Value]
"""Gives the value of a name or call that the language itself does not define."""

_NAMED = {"pi": sympy.pi, "e": sympy.E, "j": sympy.I, "inf": sympy.oo, "s": S, "t": T}
_PLAIN_FUNCTIONS = {name: getattr(sympy, name) for name in ("exp", "sin", "cos", "tan", "sinh", "cosh", "atan")}
_ORDERINGS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_MOST_BITS = limits.NUMBER_DIGITS * 10 // 3
_LARGEST = mp.mpf(10) ** limits.NUMBER_DIGITS
_TOO_LARGE = f"a number here has more than the limit of {limits.NUMBER_DIGITS} digits."


def no_names(node: Name | Call) -> Value:
    raise ExpressionError(f"the name '{node.name}' cannot be used here.")


def evaluate(node: Node, lookup: Lookup = no_names) -> Value:
    """Raises Undefined for what has no value, such as 1/0, and ExpressionError for what makes no sense."""
    match node:
        case Number(value):
            return Rational(value.numerator, value.denominator)
        case Name(name):
            return _NAMED[name] if name in _NAMED else lookup(node)
        case Word(text):
            return text
        case Call(name, operands):
            if name not in FUNCTIONS:
                return lookup(node)
            return _checked(_call(name, [evaluate(operand, lookup) for operand in operands]))
        case Operation("+" | "*" | "/" | "^" | "-" as sign_, operands):
            return _checked(_arithmetic(sign_, [as_expression(evaluate(operand, lookup)) for operand in operands]))
        case Operation("and", operands):
            return all(holds(operand, lookup) for operand in operands)
        case Operation("or", operands):
            return any(holds(operand, lookup) for operand in operands)
        case Operation("not", (operand,)):
            return not holds(operand, lookup)
        case Operation(relation, (left, right)):
            return _compare(relation, evaluate(left, lookup), evaluate(right, lookup))
    raise AssertionError(node)


def holds(condition: Node, lookup: Lookup) -> bool:
    """A condition on something that does not exist is false."""
    try:
        value = evaluate(condition, lookup)
    except Undefined:
        return False
    if not isinstance(value, bool):
        raise ExpressionError(f"'{to_text(condition)}' is not a condition. Compare it with something, as in 'K > 2'.")
    return value


def _checked(value: Expr) -> Expr:
    if value.is_Rational:
        if max(int(value.p).bit_length(), int(value.q).bit_length()) > 4 * _MOST_BITS:
            raise ExpressionError(_TOO_LARGE)
    elif value is sympy.nan or value is sympy.zoo or isinstance(value, sympy.AccumBounds):
        raise Undefined("it has no definite value.")
    elif any(map(is_infinite, value.args)):
        if is_function(value) or not value.is_Mul or not is_real(rest := value.xreplace({sympy.oo: 1, -sympy.oo: -1})):
            raise Undefined("it has no definite value.")
        return sympy.oo * sign(rest)
    return value


def _arithmetic(sign_: str, operands: list[Expr]) -> Expr:
    if sign_ == "+":
        return sum(operands[1:], operands[0])
    if sign_ == "^":
        return _power(*operands)
    if sign_ == "-":
        operands = [sympy.S.NegativeOne, operands[0]]
    elif sign_ == "/":
        operands = [operands[0], _power(operands[1], sympy.S.NegativeOne)]
    result = operands[0]
    for factor in operands[1:]:
        result = _checked(times(result, factor))
    return result


def times(left: Expr, right: Expr) -> Expr:
    """A product that leaves 2(s + 1) as the author wrote it, where SymPy would multiply out."""
    product = left * right
    if not (product.is_Add and is_function(product)):
        return product
    (first, rest_of_left), (second, rest_of_right) = left.as_coeff_Mul(), right.as_coeff_Mul()
    rest = rest_of_left * rest_of_right
    return rest if first * second == 1 else sympy.Mul(first * second, rest, evaluate=False)


@lru_cache(maxsize=CACHED)
def _power(base: Expr, exponent: Expr) -> Expr:
    if is_function(exponent):
        return sympy.exp(exponent * _logarithm(base))
    if is_infinite(base) or is_infinite(exponent):
        return base**exponent
    if is_function(base):
        if abs(precise(exponent)) > limits.EXPONENT:
            raise ExpressionError(f"an exponent is past the limit of {limits.EXPONENT}.")
        return base**exponent
    if is_zero(base):
        if sign(exponent) < 0:
            raise Undefined("it divides by zero.")
        return sympy.S.Zero if sign(exponent) else sympy.S.One
    if exponent == -1:
        return 1 / base
    if base is sympy.E:
        return _function("exp", exponent)
    if not exponent.is_Integer and is_real(base) and sign(base) < 0:
        raise Undefined("it takes a root of a negative number.")
    if abs(precise(exponent)) > limits.EXPONENT and base != 10:
        raise ExpressionError(f"an exponent is past the limit of {limits.EXPONENT}.")
    if abs(precise(exponent) * mp.log10(abs(precise(base)))) > limits.NUMBER_DIGITS:
        raise ExpressionError(_TOO_LARGE)
    if exponent.is_Rational and exponent.q > 12 and is_constant(base):
        return _function("exp", exponent * _logarithm(base))  # SymPy would search for exact roots for ever
    if base.is_Rational and not exponent.is_Integer and size(base) > 60:
        return inexact(precise(base) ** precise(exponent))
    if exponent is sympy.S.Half and is_real(base):
        return square_root(tidy(base))
    return (base if exponent.is_Integer else tidy(base)) ** exponent


def _logarithm(value: Expr) -> Expr:
    if not is_function(value) and (not is_real(value) or sign(value) <= 0):
        raise Undefined("it takes the logarithm of a number that is not positive.")
    return _applied(sympy.log, value)


def _applied(function: Any, argument: Expr) -> Expr:
    """SymPy is slow to look for a function's special values, and `tidy` finds them anyway."""
    if not is_constant(argument) or is_infinite(argument) or not is_real(argument) or argument is sympy.S.One:
        return function(argument)
    if function in (sympy.sin, sympy.cos, sympy.tan) and (argument / sympy.pi).is_Rational:
        return function(argument)
    return tidy(function(argument, evaluate=False))


def _call(name: str, values: list[Value]) -> Expr:
    if name in ("min", "max"):
        return _extreme(name, values)
    if name in ("u", "delta"):
        if as_expression(values[0]) != T:
            raise ExpressionError(f"only {name}(t) is understood: delays are not supported.")
        return IMPULSE if name == "delta" else sympy.S.One
    if name == "round":
        return _rounded(*(as_number(value, "round") for value in values))
    if name == "atan2":
        y, x = (as_number(value, "atan2") for value in values)
        if not (is_real(x) and is_real(y)):
            raise ExpressionError("atan2 needs real numbers.")
        return sympy.atan2(tidy(y), tidy(x))
    return _function(name, as_expression(values[0]))


@lru_cache(maxsize=CACHED)
def _function(name: str, argument: Expr) -> Expr:
    if name == "sqrt":
        return _power(argument, sympy.S.Half)
    if name in ("ln", "log10"):
        return _logarithm(argument) / (1 if name == "ln" else _logarithm(Rational(10)))
    varies = is_function(argument)
    if name == "abs":
        if varies or not is_real(argument):
            return sympy.Abs(argument)
        return argument * sign(argument)
    if name in ("asin", "acos"):
        if not varies and (not is_real(argument) or abs(precise(argument)) > 1):
            raise Undefined(f"it takes {name} of a number outside -1 to 1.")
        return _applied(getattr(sympy, name), tidy(argument))
    if not varies and not is_infinite(argument):
        number = precise(argument)
        grows = number.real if name == "exp" else abs(number.real) if name in ("sinh", "cosh") else abs(number.imag)
        if abs(number) > 1e12 or grows > mp.log(_LARGEST):
            raise ExpressionError(_TOO_LARGE)
    return _applied(_PLAIN_FUNCTIONS[name], argument if varies else tidy(argument))


def _extreme(name: str, values: list[Value]) -> Expr:
    """Complex numbers rank by their real parts, and of a conjugate pair the upper one is taken."""
    candidates: list[Expr] = []
    for value in values:
        if isinstance(value, Roots):
            candidates += [real + sympy.I * imaginary for real, imaginary in value.members]
        else:
            candidates.append(as_number(value, name))
    if not candidates:
        raise Undefined("the set is empty.")
    direction = 1 if name == "max" else -1
    return max(candidates, key=lambda number: (direction * precise(number).real, precise(number).imag))


def _rounded(value: Expr, places: Expr = sympy.S.Zero) -> Expr:
    """Halves go away from zero, as they do by hand."""
    if not places.is_Integer or abs(places) > 30 or not is_real(value):
        raise ExpressionError("round takes a real number and a whole number of places, as in round(x, 2).")
    if is_infinite(value):
        return value
    scale = Rational(10) ** places
    return sign(value) * int(mp.floor(abs(precise(value * scale)) + 0.5 + mp.mpf("1e-40"))) / scale


def _compare(relation: str, left: Value, right: Value) -> bool:
    if relation in ("==", "!="):
        return equal(left, right) == (relation == "==")
    first, second = as_number(left, "a comparison"), as_number(right, "a comparison")
    if not (is_real(first) and is_real(second)):
        raise Undefined("complex numbers have no order.")
    return bool(_ORDERINGS[relation](0 if first == second else sign(first - second), 0))


def equal(left: Value, right: Value) -> bool:
    if isinstance(left, str | bool) or isinstance(right, str | bool):
        if type(left) is not type(right):
            raise ExpressionError("a word can be compared only with a word in quotes, and a number with a number.")
        return bool(left == right)
    if isinstance(left, Roots) and isinstance(right, Roots):
        return len(left.members) == len(right.members) and all(
            is_zero(a - c) and is_zero(b - d) for (a, b), (c, d) in zip(left.members, right.members, strict=True)
        )
    first, second = as_expression(left), as_expression(right)
    if is_infinite(first) or is_infinite(second):
        return bool(first == second)
    # Functions of this kind that agree to forty digits at an unremarkable point are the same.
    point = {S: Rational(7919, 6007), T: Rational(1009, 3571), IMPULSE: Rational(17, 13)}
    return is_zero(sympy.Add(first.xreplace(point), -second.xreplace(point), evaluate=False))
