"""A generous guess at a formula's width, so that only the few that may not fit are measured by an engine."""

from __future__ import annotations

from functools import lru_cache

from problemgen.render.formula.parser import parse
from problemgen.render.formula.tokens import FormulaError
from problemgen.render.formula.tree import (
    Decorated,
    Delimiter,
    Fenced,
    Fraction,
    Function,
    Node,
    Root,
    Row,
    Scripts,
    Sized,
    Space,
    Symbol,
    Table,
    Text,
)

LINE = 36.0
"""Ems that fit on a line, on either paper and at any indent."""

_SIGNS = {"binary": 1.25, "relation": 1.4, "open": 0.4, "close": 0.4, "punctuation": 0.45, "large": 1.6}
_SHORT_FRACTION = 2.4
_AS_NINES = str.maketrans("012345678", "9" * 9)


def is_wide(latex: str) -> bool:
    return ems(latex) > LINE


def has_long_fraction(latex: str) -> bool:
    """Whether one of its outermost terms is a fraction with more than a few symbols above or below."""
    return r"\frac" in latex and _has_long_fraction(latex.translate(_AS_NINES))


@lru_cache(maxsize=4096)
def _has_long_fraction(latex: str) -> bool:
    try:
        formula = parse(latex)
    except FormulaError:
        return False
    terms = formula.items if isinstance(formula, Row) else (formula,)
    return any(isinstance(term, Fraction) and _width(term) > _SHORT_FRACTION for term in terms)


def ems(latex: str) -> float:
    return _ems_of_shape(latex.translate(_AS_NINES))


@lru_cache(maxsize=16384)
def _ems_of_shape(latex: str) -> float:
    try:
        return _width(parse(latex))
    except FormulaError:
        return 0.5 * len(latex)


def _width(node: Node | None) -> float:
    match node:
        case None:
            return 0.0
        case Symbol(text, "number"):
            return 0.5 * len(text)
        case Symbol(text, kind):
            return _SIGNS.get(kind, 0.6 if text.islower() and text not in "mw" else 0.9)
        case Text(text) | Function(text):
            return 0.3 + sum(0.5 if character.islower() or character == " " else 0.9 for character in text)
        case Space(size):
            return float(size)
        case Delimiter():
            return 0.8
        case Row(items):
            return sum(map(_width, items))
        case Fraction(top, bottom, binomial):
            return max(_width(top), _width(bottom)) + (1.6 if binomial else 0.3)
        case Root(body) | Fenced(_, body):
            return _width(body) + 1.4
        case Scripts(base, below, above):
            return _width(base) + 0.7 * max(_width(below), _width(above))
        case Decorated(body) | Sized(body):
            return _width(body)
        case Table(rows):
            return sum(max(map(_width, column)) + 1 for column in zip(*rows, strict=True))
