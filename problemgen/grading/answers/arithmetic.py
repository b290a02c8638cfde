"""Floating-point values of trees, in which what cancels is exactly zero."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Mapping

from problemgen.expressions.floats import CONSTANT_VALUES, compiled
from problemgen.expressions.tree import Call, ExpressionError, Name, Node, Number, Operation
from problemgen.grading.answers.effort import spend

Point = Mapping[str, complex]
"""A value for each symbol or variable."""

_NOISE = 1e-12


class NoValueError(ArithmeticError):
    """A tree has no value of the kind that is wanted."""


def net(terms: Iterable[complex], noise: float = _NOISE) -> complex:
    """A sum, without the rounding error that is left when its terms cancel."""
    total, largest = 0j, 0.0
    for term in terms:
        total += term
        largest = max(largest, abs(term))
    return cleaned(total, largest * noise) if largest < math.inf else total


def cleaned(value: complex, noise: float) -> complex:
    return complex(0 if abs(value.real) <= noise else value.real, 0 if abs(value.imag) <= noise else value.imag)


def finite(value: complex) -> complex:
    if not cmath.isfinite(value):
        raise NoValueError
    return value


def value_at(node: Node, point: Point) -> complex:
    """Raises only ArithmeticError."""
    return finite(_value(node, point))


def _value(node: Node, point: Point) -> complex:
    spend(1)
    match node:
        case Number(value):
            return float(value)
        case Name(name) if name in point or name in CONSTANT_VALUES:
            return point[name] if name in point else CONSTANT_VALUES[name]
        case Operation("+", terms):
            return net([_value(term, point) for term in terms])
        case Operation("*", factors):
            return math.prod([_value(factor, point) for factor in factors])
        case Operation("-", (operand,)):
            return -_value(operand, point)
        case Operation("/", (top, bottom)):
            return _value(top, point) / _value(bottom, point)
        case Operation("^", (base, exponent)):
            return raised(_value(base, point), _value(exponent, point))
        case Call(name, operands):
            return applied(name, [_value(operand, point) for operand in operands])
    raise NoValueError


def raised(base: complex, exponent: complex) -> complex:
    result = complex(complex(base.real, base.imag + 0.0) ** finite(exponent))  # a -0 would flip the branch
    return cleaned(result, abs(finite(result)) * _NOISE)


def applied(name: str, arguments: list[complex]) -> complex:
    spend(5)
    places = {str(index): argument for index, argument in enumerate(arguments)}
    try:
        result = complex(compiled(Call(name, tuple(map(Name, places))))(places))
    except (ValueError, ExpressionError) as error:
        raise NoValueError from error
    near_a_root = name in ("sin", "cos", "tan") and abs(arguments[0]) > 1  # sin(pi)
    return cleaned(result, _NOISE * (1 if near_a_root else abs(finite(result))))
