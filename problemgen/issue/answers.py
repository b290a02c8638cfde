"""A solved value as the record holds it: in the part's unit, exact where that can be read, and rounded."""

from __future__ import annotations

import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import sympy
from sympy import Expr

from problemgen.expressions.display import READABLE, float_latex, is_exact, latex_of, rounded_to, text_of
from problemgen.expressions.precise import approximate, is_constant, is_real, sign, tidy
from problemgen.expressions.printing import text_latex
from problemgen.expressions.tree import ExpressionError
from problemgen.expressions.units import conversion
from problemgen.expressions.values import (
    IMPULSE,
    Roots,
    S,
    Style,
    T,
    Undefined,
    as_expression,
    is_function,
    is_infinite,
    is_number,
)
from problemgen.issue.record import Answer, Form
from problemgen.solver.expansion import Expansion
from problemgen.solver.rules import Quantity
from problemgen.solver.signals import Signal

_TYPED = Style(decimal_digits=12, exact_size=3, figures=12)
_LONGEST_EXACT = 260  # characters of math


@dataclass(frozen=True)
class Units:
    """A part's unit, and what turns the solver's seconds, radians and fractions into it."""

    name: str = ""
    factor: Expr = sympy.S.One
    converted: bool = False
    """The author asked for another unit than the quantity's own."""

    @staticmethod
    def of(quantity: Quantity | None, asked: str | None) -> Units:
        own = quantity.unit if quantity else ""
        name = own if asked is None else asked.strip()
        base = sympy.Integer(100 if own == "%" else 1)
        if quantity and name == "dB":
            raise ExpressionError(f"for decibels, ask for 20*log10({quantity.name}), and give the part a prompt.")
        if name == own or quantity is None or (not own and name != "%"):
            return Units(name, base)
        if (change := conversion(own, name)) is None:
            raise ExpressionError(f"the {quantity.noun} is in {own}, which cannot be turned into '{name}'.")
        factor = sympy.Rational(change[0].numerator, change[0].denominator) * sympy.pi ** change[1]
        return Units(name, base * factor, converted=factor != 1)

    def applied(self, value: Any) -> Any:
        if self.factor == 1:
            return value
        if isinstance(value, float):
            return value * approximate(self.factor)
        return tidy(value * self.factor) if isinstance(value, Expr) else value


def form_of(value: Any, quantity: Quantity | None) -> Form:
    if isinstance(value, str | bool):
        return "word"
    if isinstance(value, Roots) or (is_number(value) and not is_infinite(value) and not is_real(value)):
        return "set"
    if isinstance(value, Expansion):
        return "partial_fractions"
    if quantity is not None and (quantity.form != "time_function" or not isinstance(value, Expr | Undefined)):
        return quantity.form
    if not is_function(value):
        return "number"
    if not isinstance(value, Signal) and as_expression(value).has(S):
        if as_expression(value).has(T, IMPULSE):
            raise ExpressionError("the answer mixes s and t.")
        return "transform"
    return "time_function"


def plain_number(number: float, figures: int) -> str:
    """Digits that any spreadsheet or LMS reads."""
    text = f"{number + 0.0:.{figures}g}"
    return f"{Decimal(text):f}" if "e" in text and 1e-15 < abs(number) < 1e15 else text


def answer_of(value: Any, figures: int = 4) -> Answer:
    """The value is in the part's unit. It may be a float, or an `Undefined`. The key shows so many figures."""
    if isinstance(value, Undefined):
        return Answer("undefined", "undefined", text_latex("does not exist"))
    if isinstance(value, float):
        return Answer("number", plain_number(value, figures + 2), float_latex(value, figures), value=value)
    if isinstance(value, str | bool):
        return Answer("word", text_of(value, READABLE), latex_of(value, READABLE))
    if is_infinite(value):
        return Answer("infinite", *(("inf", r"\infty") if sign(value) > 0 else ("-inf", r"-\infty")))
    if is_number(value) and not is_real(value):
        value = Roots((tuple(map(tidy, value.as_real_imag())),))
    latex, rounded = _exact_and_rounded(value, figures)
    if isinstance(value, Roots):
        if not all(is_constant(part) for member in value.members for part in member):
            return Answer("set", text_of(value, _TYPED), latex, rounded)
        members = tuple((number.real, number.imag) for number in value.numbers())
        text = ", ".join(_complex_text(*member, figures + 2) for member in members) or "none"
        return Answer("set", text, latex, rounded, members=members)
    if not (isinstance(value, Expr) and is_constant(value)):
        return Answer("expression", text_of(value, _TYPED), latex, rounded)
    number = approximate(value)
    if not math.isfinite(number) or (sign(value) and abs(number) < 1e-300):
        raise ExpressionError("the answer is too large or too small to be typed.")
    return Answer("number", plain_number(number, figures + 2), latex, rounded, number)


def _exact_and_rounded(value: Any, figures: int) -> tuple[str, str]:
    exact, rounded = latex_of(value, READABLE), latex_of(value, rounded_to(figures))
    if exact == rounded or not is_exact(value, READABLE) or len(exact) > _LONGEST_EXACT:
        return rounded, ""
    return exact, "" if is_exact(value, rounded_to(6)) else rounded


def _complex_text(real: float, imaginary: float, figures: int) -> str:
    head = plain_number(real, figures)
    return f"{head} {'-' if imaginary < 0 else '+'} {plain_number(abs(imaginary), figures)}j" if imaginary else head
