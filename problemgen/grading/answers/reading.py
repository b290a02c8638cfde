"""A student's answer as plain data, from which follow-through works."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from problemgen.grading.answers.arithmetic import NoValueError, value_at
from problemgen.grading.answers.exponentials import IMPULSE, terms_of
from problemgen.grading.answers.polynomials import Polynomial
from problemgen.grading.answers.rationals import rational_of
from problemgen.grading.answers.values import Asked, Kind, Value


@dataclass(frozen=True, slots=True)
class Reading:
    kind: Kind
    value: float | None = None
    """In the part's unit; may be infinite."""
    members: tuple[complex, ...] = ()
    """As given, so a repeated pole may be here only once."""
    word: str = ""
    ratio: tuple[tuple[Fraction, ...], tuple[Fraction, ...]] | None = None
    """A function of s: its numerator and its monic denominator, in descending powers."""
    terms: tuple[tuple[complex, int, complex], ...] = ()
    """A function of t as the sum of c·t^k·e^(pt) over each (c, k, p), with conjugates and without any impulse."""


def reading_of(value: Value, asked: Asked) -> Reading | None:
    """None for an answer that is of no use, such as one in the wrong kind of unit."""
    if value.fault:
        return None
    if value.kind in ("number", "infinite"):
        return Reading(value.kind, value=value.number)
    if value.kind == "word":
        return Reading("word", word=value.shown)
    if value.kind == "undefined":
        return Reading("undefined")
    if not asked.symbols:
        with suppress(ArithmeticError):
            return _worked_out(value, asked)
    return Reading("expression")


def _worked_out(value: Value, asked: Asked) -> Reading:
    if value.kind == "set":
        return Reading("set", members=tuple(complex(value_at(tree, {})) for tree in value.trees))
    if asked.variable == "t":
        terms = terms_of(value.trees[0], {}).items()
        return Reading("expression", terms=tuple((complex(c), k, p) for (k, p), c in terms if k != IMPULSE))
    fraction = rational_of(value.trees[0], {})
    return Reading("expression", ratio=(_exact(fraction.numerator), _exact(fraction.denominator)))


def _exact(polynomial: Polynomial) -> tuple[Fraction, ...]:
    if any(abs(size.imag) > 1e-9 * abs(size) for size in polynomial):
        raise NoValueError
    return tuple(_simplest(size.real) for size in polynomial)


def _simplest(number: float) -> Fraction:
    """The 1/3 or 0.1 that a float stands for, so that a typed double pole stays exactly double."""
    if number == int(number):
        return Fraction(int(number))
    simple = Fraction(number).limit_denominator(100_000)
    return simple if abs(simple - number) <= 1e-14 * abs(number) else Fraction(f"{number:.13g}")
