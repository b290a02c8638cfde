"""Cutting an expression's text into numbers, names, words and signs."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction
from typing import Literal, NamedTuple

from problemgen import limits
from problemgen.expressions.tree import ExpressionError

GREEK = dict(
    zip(
        "αβγδεζηθκλμνξρστφχψωΓΔΘΛΣΦΩ",
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "zeta",
            "eta",
            "theta",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "rho",
            "sigma",
            "tau",
            "phi",
            "chi",
            "psi",
            "omega",
            "Gamma",
            "Delta",
            "Theta",
            "Lambda",
            "Sigma",
            "Phi",
            "Omega",
        ],
        strict=True,
    )
)

_SPELLINGS = str.maketrans(
    {
        **GREEK,
        **dict.fromkeys("−–—‐‑‒", "-"),
        **dict.fromkeys("×·⋅∙∗", "*"),
        **dict.fromkeys("÷⁄∕", "/"),
        **dict.fromkeys("“”„", '"'),
        **dict.fromkeys("‘’", "'"),
        **dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", ""),
        "π": " pi ",
        "∞": " inf ",
        "√": " sqrt ",
        "≤": "<=",
        "≥": ">=",
        "≠": "!=",
    }
)
_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_TOKEN = re.compile(
    r"""\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
            |(?P<name>[A-Za-z_][A-Za-z0-9_]*)
            |(?P<word>"[^"]*"|'[^']*')
            |(?P<sign>\*\*|[<>=!]=|[-+*/^%,<>()\[\]{}])
            |(?P<stray>\S))""",
    re.VERBOSE,
)
_HINTS = {
    "=": " To compare two values, write ==.",
    "\\": " An expression is not LaTeX: write K/(s + 2), sqrt(2) or zeta.",
    "$": " An expression needs no dollar signs.",
    "&": " Write 'and'.",
    "|": " Write 'or', or abs(x) for a magnitude.",
    '"': " A quoted word needs its closing quote.",
    "'": " A quoted word needs its closing quote.",
}


class Token(NamedTuple):
    kind: Literal["number", "name", "word", "sign", "end"]
    text: str
    position: int


def plain_spelling(text: str) -> str:
    """Text with typographic signs, Greek letters and superscripts spelled in ASCII."""
    if text.isascii():
        return text
    text = _SUPERSCRIPT.sub(lambda found: f"^({found[0]})", text)
    return unicodedata.normalize("NFKC", text).translate(_SPELLINGS)


def fault_at(text: str, position: int, cause: str) -> ExpressionError:
    """An error that shows the text around a position, with a caret under it."""
    start = max(0, position - 50)
    shown = "".join(letter if letter.isprintable() else " " for letter in text[start : position + 30])
    return ExpressionError(f"{cause}\n    {shown}\n    {' ' * (position - start)}^")


def tokenize(text: str) -> list[Token]:
    """The tokens of a text in plain spelling, and then an end token."""
    if len(text) > limits.EXPRESSION_LENGTH:
        raise ExpressionError(f"the expression is longer than the limit of {limits.EXPRESSION_LENGTH:,} characters.")
    tokens = []
    for found in _TOKEN.finditer(text.rstrip()):
        kind = found.lastgroup or "stray"
        if kind == "stray":
            cause = f"{found[kind]!r} cannot stand in an expression.{_HINTS.get(found[kind], '')}"
            raise fault_at(text, found.start(kind), cause)
        tokens.append(Token(kind, "^" if found[kind] == "**" else found[kind], found.start(kind)))  # type: ignore[arg-type]
    return [*tokens, Token("end", "", len(text.rstrip()))]


def exact_decimal(digits: str) -> Fraction:
    mantissa, _, exponent = digits.lower().partition("e")
    if len(mantissa) > limits.NUMBER_DIGITS or len(exponent) > 6 or abs(int(exponent or 0)) > limits.NUMBER_DIGITS:
        raise ExpressionError(f"a number has more than the limit of {limits.NUMBER_DIGITS} digits.")
    return Fraction(digits)
