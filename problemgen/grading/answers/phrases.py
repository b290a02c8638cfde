"""The words and working around an answer: 'so tp = pi/3.464 = 0.907 s (3 s.f.)'."""

from __future__ import annotations

import re
from collections.abc import Iterator

_ASIDES = re.compile(
    r"""[,;]?\ ?\(?(?:(?:for|when|where|valid\ for)\ (?:all\ )?)?\bt\ ?>=?\ ?0[-+]?(?![0-9.]*[1-9])\ ?\)?
        (?:[,;]?\ ?(?:and\ )?0\ (?:otherwise|for\ t\ ?<\ ?0))?
      | [,;]?\ ?\(?\b(?:as|when)\ t\ ?(?:→|goes\ to|tends\ to)\ ?inf(?:inity)?\b\)?
      | ,?\ ?\(?(?:to\ )?\b[1-6]\ ?(?:s\.?\ ?f|d\.?\ ?p|sig\.?\ ?figs?|significant\ figures|decimal\ places)\b\.?\)?
      | \ \((?:for\ |using\ )?(?:the\ )?±?[0-9]+%?(?:\ ?(?:-|to)\ ?[0-9]+)?\ ?%\ (?:band|criterion|rule|definition)\)
      | \(?\b(?:approx(?:imately)?|about|around|roughly|circa|exactly|rounded)\b\.?\)?""",
    re.IGNORECASE | re.VERBOSE,
)
_THEREFORE = re.compile(r"→|[,;]? ?\b(?:so|therefore|hence|thus)\b,?", re.IGNORECASE)
_EQUALS = re.compile(r"(?<![<>!/])=|:|→|\b(?:is|are|equals|equal to|tends to|goes to|approaches)\b", re.IGNORECASE)
_ALTERNATIVES = re.compile(r"[,;]? ?\b(?:or|and|i\.e\.?|maybe|perhaps)(?:,| |$)|;|,(?= |[-+])", re.IGNORECASE)
_DOUBT = re.compile(r"\b(?:or|maybe|perhaps|possibly|probably|either|unless|otherwise|else)\b", re.I)
_REMARK = re.compile(r" ?\(([^()]*)\)$|(?:[,;.] | - | (?=because\b|since\b|as\b|due to\b))(.*)$", re.IGNORECASE)
_LABEL = re.compile(r"(?!pi\b)[A-Za-z][A-Za-z0-9_]*|.*[A-Za-z](?<!sin|cos|exp)(?<!u)\((?:s|t|inf)\).*")
_NAMES = (
    r"ans(?:wer)?|t_?[prsd]|m_?p|(?:w|omega)_?[nd]|zeta|tau|sigma|theta|overshoot|gain|error|time constant"
    r"|(?:peak|rise|settling|delay|final) (?:time|value)|damping ratio|it takes|ca\.?"
)
_CAPTIONS = re.compile(
    rf"""^(?:\(?[a-h]\)|{_NAMES.replace(" ", "[ ]")})\ (?=-?[0-9.])
       | (?<=[^ ])\ (?:overshoot|error|dimensionless|unitless|units?|(?:under|over)damped)$""",
    re.IGNORECASE | re.VERBOSE,
)
_BAND = re.compile(r"(?<=[0-9a-z]) (?:\([125] ?%\)|(?:for|at) [125] ?%)$")
_QUOTES = "\"'`"


def trimmed(text: str) -> str:
    """Without quotes, closing punctuation and asides such as 'for t ≥ 0'."""
    text = _ASIDES.sub(" ", re.sub(r"^\*\*(.+)\*\*$", r"\1", text)).lstrip(" =" + _QUOTES)
    return text.rstrip(" .,;!?" + _QUOTES)


def without_captions(text: str) -> str:
    """A number without a name that has no equals sign: 'tp 0.907', '16.3% overshoot', '2 s (2%)'."""
    return _BAND.sub("", _CAPTIONS.sub("", text))


def conclusion(text: str) -> str:
    """What follows the last 'so' or arrow, if that is an equation in its own right."""
    last = _THEREFORE.split(text)[-1]
    return last.strip() if "=" in last else _THEREFORE.sub("=", text)


def split_outside_brackets(text: str, separator: re.Pattern[str]) -> list[str]:
    pieces, start = [], 0
    for found in separator.finditer(text):
        before = text[: found.start()]
        if sum(map(before.count, "([{")) == sum(map(before.count, ")]}")):
            pieces.append(text[start : found.start()])
            start = found.end()
    return [piece.strip() for piece in (*pieces, text[start:]) if piece.strip()]


def alternatives(text: str) -> list[str]:
    return split_outside_brackets(text, _ALTERNATIVES)


def links(text: str) -> list[str]:
    """The sides of a chain of equalities."""
    return split_outside_brackets(text, _EQUALS)


def is_label(link: str) -> bool:
    """Whether a side of an equation only names the answer: tp, c(t), C(s)/R(s)."""
    return bool(_LABEL.fullmatch(link.replace(" ", "")))


def remarks(text: str) -> Iterator[tuple[str, str]]:
    """Ways to take a text as an answer followed by a remark, in brackets or after a comma or 'because'."""
    position = 0
    for _ in range(3):
        if not (found := _REMARK.search(text, position)):
            return
        if found.start():
            yield text[: found.start()], (found[1] or found[2] or "").strip()
        position = found.start() + 1


def has_doubt(remark: str) -> bool:
    return bool(_DOUBT.search(remark))
