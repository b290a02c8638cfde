"""The numbers that make up a value, for saying how close two values are."""

from __future__ import annotations

from typing import Any

from sympy import Expr, Rational

from problemgen.expressions.precise import Unknown, approximate, precise
from problemgen.expressions.values import IMPULSE, Roots, S, T, as_expression, is_infinite, is_number
from problemgen.solver.expansion import Expansion
from problemgen.solver.ratio import Ratio
from problemgen.solver.signals import Signal

_SAMPLE_POINTS = (Rational(1, 37), Rational(7, 19), Rational(31, 11))


def features(value: Any) -> list[complex]:
    """A number itself, a set's real and imaginary parts, or a function's coefficients and rates."""
    if isinstance(value, float):
        return [value]
    if isinstance(value, Roots):
        return [part for member in sorted(value.numbers(), key=_place) for part in (member.real, member.imag)]
    if isinstance(value, Expansion):
        return features(value.inverse())
    if isinstance(value, Signal):
        terms = sorted(value.terms(), key=lambda term: (*_place(term[2]), term[1]))
        return [approximate(value.impulse), *(x for size, k, pole in terms for x in (size, k, pole.real, pole.imag))]
    if isinstance(value, Ratio):
        return [len(value.top), *(approximate(c / value.bottom[0]) for c in value.top + value.bottom)]
    if not isinstance(value, Expr) or is_infinite(value):
        return []
    if is_number(value) or (value.has(Unknown) and not value.has(S, T, IMPULSE)):
        return [complex(precise(value))]
    return _samples(value)


def _samples(value: Any) -> list[complex]:
    function = as_expression(value)
    try:
        return [complex(precise(function.xreplace({S: x, T: x, IMPULSE: x}))) for x in _SAMPLE_POINTS]
    except (ArithmeticError, TypeError, ValueError):
        return []


def _place(number: complex) -> tuple[float, float]:
    return round(number.real, 9), number.imag


def relative_gap(right: Any, other: Any) -> float | None:
    """The largest relative difference between like features, or None if the two values differ in kind."""
    if is_infinite(right) or is_infinite(other) or isinstance(right, str | bool):
        return 0.0 if type(right) is type(other) and right == other else None
    first, second = features(right), features(other)
    if type(right) is not type(other) and len(first) + len(second) > 2:
        if any(isinstance(value, Roots | str | bool | float) for value in (right, other)):
            return None
        first, second = _samples(right), _samples(other)
    if len(first) != len(second) or any(b and not a for a, b in zip(first, second, strict=True)):
        return None
    if not first:
        return 0.0 if isinstance(other, Roots) else None
    return max(abs(b / a - 1) if a else 0.0 for a, b in zip(first, second, strict=True))
