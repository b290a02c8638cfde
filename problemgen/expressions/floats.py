"""Turning a tree into a quick function of floating-point numbers."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Mapping
from typing import Any

from problemgen.expressions.tree import Call, ExpressionError, Name, Node, Number, Operation

Compiled = Callable[[Mapping[str, complex]], complex]

CONSTANT_VALUES: dict[str, complex] = {"pi": math.pi, "e": math.e, "j": 1j, "inf": math.inf}


def _round(value: complex, places: complex = 0) -> complex:
    scale = 10.0 ** int(places.real)
    return math.copysign(math.floor(abs(value) * scale + 0.5 + 1e-9), value.real) / scale


_FUNCTIONS: dict[str, Callable[..., complex]] = {
    **{name: getattr(cmath, name) for name in ("exp", "log10", "sin", "cos", "tan", "sinh", "cosh")},
    **{name: getattr(cmath, name) for name in ("asin", "acos", "atan")},
    "sqrt": lambda value: cmath.sqrt(value if value.imag else value.real),  # a -0 would flip the branch
    "ln": cmath.log,
    "abs": abs,
    "atan2": lambda y, x: math.atan2(y.real, x.real),
    "min": lambda *values: min(values, key=lambda value: value.real),
    "max": lambda *values: max(values, key=lambda value: value.real),
    "round": _round,
    "u": lambda time: float(time.real >= 0),
}


def compiled(node: Node) -> Compiled:
    """A function of the names' values, which may also give `pi`. It can raise ArithmeticError and ValueError."""
    match node:
        case Number(value):
            number = float(value) if value < 1e308 else math.inf
            return lambda _: number
        case Name(name) if name in CONSTANT_VALUES:
            return lambda names: names.get(name, CONSTANT_VALUES[name])
        case Name(name):
            return lambda names: names[name]
        case Call(name, operands) if name in _FUNCTIONS:
            return _applied(_FUNCTIONS[name], operands)
        case Operation("+", operands):
            return _applied(lambda *terms: sum(terms), operands)
        case Operation("*", operands):
            return _applied(lambda *factors: math.prod(factors), operands)
        case Operation("-", operands):
            return _applied(lambda value: -value, operands)
        case Operation("/", operands):
            return _applied(lambda top, bottom: top / bottom, operands)
        case Operation("^", operands):
            return _applied(pow, operands)
    raise ExpressionError("only arithmetic can stand here.")


def _applied(function: Callable[..., Any], operands: tuple[Node, ...]) -> Compiled:
    first, *rest = map(compiled, operands)
    if not rest:
        return lambda names: function(first(names))
    if len(rest) == 1:
        second = rest[0]
        return lambda names: function(first(names), second(names))
    return lambda names: function(first(names), *[operand(names) for operand in rest])
