"""The words and working around an answer: 'so tp = pi/3.464 = 0.907 s (3 s.f.)'."""

from __future__ import annotations

import re
from collections.abc import Iterator

_ASIDES = re.compile(
    r"""[,;]?\ ?\(?(?:(?:for|when|where|valid\ for)\ (?:all\ )?)?\bt\ ?>=?\ ?0[-+]?(?![0-9.]*[1-9])\ ?\)?
      | [,;]?\ ?\(?\b(?:as|when)\ t\ ?(?:→|goes\ to|tends\ to)\ ?inf(?:inity)?\b\)?
      | ,?\ ?\(?(?:to\ )?\b[1-6]\ ?(?:s\.?\ ?f|d\.?\ ?p|sig\.?\ ?figs?|significant\ figures|decimal\ places)\b\.?\)?
      | \ \((?:for\ |using\ )?(?:the\ )?±?[0-9]+%?(?:\ ?(?:-|to)\ ?[0-9]+)?\ ?%\ (?:band|criterion|rule|definition)\)
      | \(?\b(?:approx(?:imately)?|about|around|roughly|circa|exactly|rounded)\b\.?\)?""",
    re.IGNORECASE | re.VERBOSE,
)
_THEREFORE = re.compile(r"→|[,;]? ?\b(?:so|therefore|hence|thus)\b,?", re.IGNORECASE)
_EQUALS = re.compile(r"=|:|→|\b(?:is|are|equals|equal to|tends to|goes to|approaches)\b", re.IGNORECASE)
_ALTERNATIVES = re.compile(r"[,;]? ?\b(?:or|and|i\.e\.?|maybe|perhaps)(?:,| |$)|;|,(?= |[-+])", re.IGNORECASE)
_DOUBT = re.compile(r"\b(?:or|maybe|perhaps|possibly|probably|either|unless|otherwise|else)\b", re.I)
_REMARK = re.compile(r" ?\(([^()]*)\)$|(?:[,;.] | - | (?=because\b|since\b|as\b|due to\b))(.*)$", re.IGNORECASE)
_LABEL = re.compile(r"(?!pi\b)[A-Za-z][A-Za-z0-9_]*|.*[A-Za-z](?<!sin|cos|exp)(?<!u)\((?:s|t|inf)\).*")
_QUOTES = "\"'`"


def trimmed(text: str) -> str:
    """Without quotes, closing punctuation and asides such as 'for t ≥ 0'."""
    text = _ASIDES.sub(" ", text).lstrip(" =" + _QUOTES)
    return text.rstrip(" .,;!?" + _QUOTES)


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
