"""Which option a student chose: by its letter, its text or its value."""

from __future__ import annotations

import re

from problemgen.grading.answers import phrases, words
from problemgen.grading.answers.comparing import share
from problemgen.grading.answers.reader import prepared, read
from problemgen.grading.answers.spelling import plain
from problemgen.grading.answers.values import Asked, HedgeError, UnreadableError, Value
from problemgen.issue.record import DecimalMark, Option, Part, Tolerance, option_letter

_INTRODUCTION = re.compile(r"^(?:(?:the |my )?(?:answer|ans|option|choice|letter)(?: is)?[ :=]*)+", re.IGNORECASE)
_LETTER = re.compile(r"[(\[]?([A-Za-z])(?:[)\].:]+|$| -(?= )| (?=[-0-9A-Za-z(]))(.*)")
_LETTERS = re.compile(r"\(?[A-Za-z]\)?(?:(?: ?[,;/&+] ?| or | and | )\(?[A-Za-z]\)?)+", re.IGNORECASE)
_SAME_VALUE = Tolerance(relative=0.01)


def chosen(text: str, part: Part, decimal: DecimalMark) -> int | None:
    """The option's position, or None for a value that no option has. The text is not blank."""
    spelled = prepared(text)
    bare = _INTRODUCTION.sub("", spelled)
    lettered = _LETTER.fullmatch(bare)
    index = ord(lettered[1].upper()) - ord("A") if lettered else len(part.options)
    rest = lettered[2].strip() if lettered else ""
    if index < len(part.options) and not rest:
        return index
    if len(named := _named(spelled, part, decimal)) == 1:
        return named[0]
    if named or _LETTERS.fullmatch(bare):
        raise HedgeError
    if index < len(part.options):
        if index in _named(rest, part, decimal) or index in _named(rest.strip("()"), part, decimal):
            return index
        if _is_reason(rest):
            return index
    elif not lettered and part.form != "word" and read(spelled, Asked.of(part), decimal).values:
        return None
    raise UnreadableError(f"Give the letter of one option, from A to {option_letter(len(part.options) - 1)}.")


def _is_reason(text: str) -> bool:
    return text.lower().startswith(("because ", "since ")) and not phrases.has_doubt(text)


def option_text(option: Option) -> str:
    """Plain text, without the Markdown."""
    try:
        return plain(re.sub(r"\*\*|`|\\(?=[*#\[\]<>.+-])", "", option.text))
    except UnreadableError:
        return option.text


def option_value(option: Option, part: Part) -> Value | None:
    return next(iter(read(option_text(option), Asked.of(part), "point").values), None)


def _named(text: str, part: Part, decimal: DecimalMark) -> list[int]:
    """The options that have this text, or else this value."""
    texts = [words.closed_up(phrases.trimmed(option_text(option))) for option in part.options]
    for fold in (str, str.casefold):
        if same := [index for index, other in enumerate(texts) if fold(other) == fold(words.closed_up(text))]:
            return same
    asked = Asked.of(part)
    readings = read(text, asked, decimal)
    return [
        index
        for index, option in enumerate(part.options)
        if (key := option_value(option, part))
        and any(
            value.kind == key.kind and share(value, key, asked, part.symbol_values, _SAME_VALUE) == 1
            for value in readings.values + readings.rivals
        )
    ]
