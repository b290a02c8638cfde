"""What an expression can be worth."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import sympy
from sympy import Expr

from problemgen.expressions.precise import CACHED, approximate, is_constant
from problemgen.expressions.tree import ExpressionError, Node

S = sympy.Symbol("s")
T = sympy.Symbol("t", positive=True)
IMPULSE = sympy.Symbol("delta(t)")


class Undefined(Exception):
    """The value does not exist. That can be the right answer, so it is no error in itself."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


class Style(NamedTuple):
    """How numbers are written."""

    decimal_digits: int
    """A fraction whose decimal ends within so many significant digits is written as a decimal."""
    exact_size: int
    """A number of greater `size` is rounded."""
    figures: int


class Shaped(ABC):
    """A function of s or t that has a textbook form of its own."""

    @abstractmethod
    def expression(self) -> Expr: ...

    @abstractmethod
    def tree(self, style: Style) -> Node: ...


@dataclass(frozen=True)
class Roots:
    members: tuple[tuple[Expr, Expr], ...]
    """(real, imaginary), with conjugates and repeats."""

    def numbers(self) -> list[complex]:
        return [complex(approximate(real), approximate(imaginary)) for real, imaginary in self.members]


Value: TypeAlias = "Expr | Shaped | Roots | str | bool"


def as_expression(value: Value) -> Expr:
    if isinstance(value, Expr):
        return value
    if isinstance(value, Shaped):
        return value.expression()
    if isinstance(value, Roots):
        if len(value.members) == 1:
            return value.members[0][0] + sympy.I * value.members[0][1]
        raise ExpressionError("a set of poles or zeros cannot be used in arithmetic. Take one with min(…) or max(…).")
    found = f'the word "{value}"' if isinstance(value, str) else "a condition"
    raise ExpressionError(f"{found} stands where a number is needed.")


def is_number(value: Value) -> bool:
    """Whether it is one number, perhaps infinite or complex, with no symbol in it."""
    return isinstance(value, Expr) and is_constant(value)


def is_infinite(value: Value) -> bool:
    return value is sympy.oo or value is sympy.S.NegativeInfinity


def is_function(value: Value) -> bool:
    return isinstance(value, Shaped) or (isinstance(value, Expr) and not value.is_Number and _varies(value))


@lru_cache(maxsize=CACHED)
def _varies(value: Expr) -> bool:
    return value in (S, T, IMPULSE) if value.is_Atom else any(map(_varies, value.args))


def as_number(value: Value, purpose: str) -> Expr:
    """A value that does not vary with s or t."""
    number = as_expression(value)
    if is_function(number):
        raise ExpressionError(f"{purpose} needs a number, not a function of s or t.")
    return number
