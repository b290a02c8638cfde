"""LaTeX math for every output: vetted for TeX, or turned into Typst, MathML or plain text."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from html import escape
from itertools import count

from problemgen.errors import InputError
from problemgen.render.formula.as_mathml import mathml
from problemgen.render.formula.as_plain import plain
from problemgen.render.formula.as_typst import typst
from problemgen.render.formula.parser import FIRST_STAND_IN, parse
from problemgen.render.formula.symbols import COMMAND_FOR
from problemgen.render.formula.tokens import FormulaError, UnknownToUsError, tokenize, vet

USE_TEX = "use --engine latex, or put 'engine: latex' in the exam file."

_DIGIT = re.compile("[0-9]")
_STAND_IN = re.compile(f"[{chr(FIRST_STAND_IN)}-\U0010ffff]")
_DIGITS_MATTER = re.compile(rf"\\hspace|\\\\\[|{_STAND_IN.pattern}")
_AS_ZEROS = str.maketrans("123456789", "0" * 9)
_TEX_FOR = {character: rf"\ensuremath{{{name}}}" for character, name in COMMAND_FOR.items()} | {
    "°": r"\ensuremath{{}^\circ}",
    "²": r"\ensuremath{{}^2}",
    "³": r"\ensuremath{{}^3}",
}


def math_faults(latex: str, engine: str = "typst") -> list[str]:
    """Why a formula cannot be set by an engine ("typst" or "latex"), as sentences."""
    error = _fault(latex if _DIGITS_MATTER.search(latex) else shape(latex))
    if error is None or (engine == "latex" and isinstance(error, UnknownToUsError)):
        return []
    return [_sentence(latex, error)]


def to_typst(latex: str) -> str:
    """Typst math, without the dollars."""
    try:
        return _by_shape(_as_typst, latex)
    except FormulaError as error:
        raise InputError(_sentence(latex, error)) from None


def to_latex(latex: str) -> str:
    """The formula on one line, safe to give to TeX, and with pasted signs such as ζ spelt as commands."""
    try:
        return _by_shape(_as_latex, latex)
    except FormulaError as error:
        raise InputError(_sentence(latex, error)) from None


def to_mathjax(latex: str) -> str:
    """The formula for MathJax, which reads pasted signs as they are but has no \\ensuremath."""
    return _spelt(tokenize(latex))


def to_mathml(latex: str, display: bool = False) -> str:
    """A <math> element. A formula that cannot be converted faithfully is shown as it was written."""
    body = _mathml_body(latex) or f"<mtext>{escape(' '.join(filter(str.isprintable, latex.split())))}</mtext>"
    mode = ' display="block"' if display else ""
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML"{mode}>{body}</math>'


def has_mathml(latex: str) -> bool:
    """Whether `to_mathml` sets the formula, rather than showing its source."""
    return _mathml_body(latex) is not None


@lru_cache(maxsize=4096)
def to_plain(latex: str) -> str:
    """Readable Unicode on one line."""
    try:
        return plain(parse(latex))
    except FormulaError:
        return " ".join(filter(str.isprintable, latex.split()))


def shape(latex: str) -> str:
    """The formula with every digit 0. A class's formulas have few shapes between them."""
    return latex.translate(_AS_ZEROS)


def _mathml_body(latex: str) -> str | None:
    try:
        return _by_shape(_as_mathml, latex)
    except UnknownToUsError:
        from problemgen.render.formula.borrowed import borrowed_mathml

        return borrowed_mathml(latex)
    except FormulaError:
        return None


def _as_typst(latex: str) -> str:
    return typst(parse(latex))


def _as_mathml(latex: str) -> str:
    return mathml(parse(latex))


def _as_latex(latex: str) -> str:
    tokens = tokenize(latex)
    vet(tokens)
    return _spelt([_tex_token(previous, token) for previous, token in zip(["", *tokens], tokens, strict=False)])


def _tex_token(previous: str, token: str) -> str:
    if token in _TEX_FOR:
        return f"{{{_TEX_FOR[token]}}}" if previous in ("^", "_") else _TEX_FOR[token]
    return rf"\text{{{token}}}" if token.isalpha() and not token.isascii() else token


def _spelt(tokens: list[str]) -> str:
    written = "".join(
        " " + token if token.isalpha() and len(previous) > 1 and previous[-1].isalpha() else token
        for previous, token in zip(["", *tokens], tokens, strict=False)
    )
    return written if written.strip() else "{}"


def _by_shape(convert: Callable[[str], str], latex: str) -> str:
    if _DIGITS_MATTER.search(latex):
        return convert(_STAND_IN.sub("\N{REPLACEMENT CHARACTER}", latex))
    return _pattern(convert, shape(latex)).format(*_DIGIT.findall(latex))


@lru_cache(maxsize=16384)
def _pattern(convert: Callable[[str], str], zeroed: str) -> str:
    """The converted formula as a format string with a field for each digit."""
    places = count(FIRST_STAND_IN)
    converted = convert(_DIGIT.sub(lambda _: chr(next(places)), zeroed))
    quoted = converted.replace("{", "{{").replace("}", "}}")
    return _STAND_IN.sub(lambda found: f"{{{ord(found[0]) - FIRST_STAND_IN}}}", quoted)


@lru_cache(maxsize=16384)
def _fault(latex: str) -> FormulaError | None:
    try:
        parse(_STAND_IN.sub("\N{REPLACEMENT CHARACTER}", latex))
    except FormulaError as error:
        return error.with_traceback(None)
    return None


def _sentence(latex: str, error: FormulaError) -> str:
    shown = "".join(character if character.isprintable() else " " for character in latex.strip())
    shown = shown if len(shown) <= 60 else shown[:59] + "…"
    remedy = f" If it is right and TeX can set it, {USE_TEX}" if isinstance(error, UnknownToUsError) else ""
    return f"in the formula ${shown}$, {error}{remedy}"
