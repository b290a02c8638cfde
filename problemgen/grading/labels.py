"""Which part a heading such as `1a`, `Q1 (a)`, `1a) Find the poles` or `closed-loop.b` stands for."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from problemgen.issue.record import Record, Sheet

_PREFIX = r"""(?:(?:answer|ans|response|question|qn|qu|q|problem|prob|p|part|exercise|ex|task|item|no|to|for
    |aufgabe|frage|exercice|pregunta|problema|ejercicio|vraag)[\s._:-]*){0,3} [\s#(\[]* (?P<number>0*[1-9]\d{0,2})"""
_FLAGS = re.IGNORECASE | re.VERBOSE
_LETTER = r"(?P<letter>[a-z])"
_WITH_LETTER = [
    re.compile(pattern, _FLAGS)
    for pattern in (
        rf"{_PREFIX} [._-]? {_LETTER} (?![^\W_])",
        rf"{_PREFIX} [\s.,:_)\]–-]* (?:part[\s_]*[(\[]? | [(\[]\s*) {_LETTER} (?![^\W_])",
        # After a space, a capital that runs on is a word: "1. A unit step drives...".
        rf"{_PREFIX} [\s.,:_)\]–-]+ {_LETTER} (?: $ | [).:\]] | (?<=(?-i:[a-z]))\s )",
        rf"{_PREFIX} (?:[._] | [\s,]*part\s*) (?P<position>[1-9]\d?) (?![\w.]\w|\w)",
    )
]
_WITHOUT_LETTER = re.compile(rf"{_PREFIX} (?: $ | [\s.:)\]](?!\d) )", _FLAGS)
_FORM_NUMBERING = re.compile(r"\d+[.)]\s+(?=.)")
_BRACKETED_END = re.compile(r"[(\[]\s*(q?\s*\d+\s*[a-z])\s*[)\]]\W*$", re.IGNORECASE)
_NAMED = re.compile(r"([\w-]+)[.\s]\s*\(?([a-z])\b", re.IGNORECASE)

Place = tuple[int, str]
"""A question's number on one sheet, and a part's letter."""


class Label(NamedTuple):
    question: int | str
    """Its number on the student's sheet, or its problem's id."""
    letter: str
    """Empty where only the question is named, which is enough if it has one part."""

    def __str__(self) -> str:
        return f"{self.question}{'.' if isinstance(self.question, str) else ''}{self.letter}"


class Labels:
    """The labels of one exam."""

    def __init__(self, record: Record) -> None:
        self._outlines = {
            key: (variant.problem, "".join(part.letter for part in variant.parts))
            for key, variant in record.variants.items()
        }
        self._problems = {problem.casefold(): problem for problem, _ in self._outlines.values()}
        self.issued = {label for sheet in record.sheets for label in self.on(sheet)}
        """Every label that is on some sheet."""

    def read(self, heading: str) -> Label | None:
        """The label in a heading, whether or not any sheet has it."""
        text = unicodedata.normalize("NFKC", heading).strip()
        if (named := _NAMED.match(text)) and (problem := self._problems.get(named[1].casefold())):
            return Label(problem, named[2].lower())
        numbering, ending = _FORM_NUMBERING.match(text), _BRACKETED_END.search(text[-30:])
        for candidate in (text, text[numbering.end() :] if numbering else "", ending[1] if ending else ""):
            if label := _lettered(candidate[:80]):
                return label
        bare = _WITHOUT_LETTER.match(text[:80])
        return Label(int(bare["number"]), "") if bare else None

    def on(self, sheet: Sheet) -> dict[Label, Place]:
        """Where each label that this sheet has leads."""
        places: dict[Label, Place] = {}
        for number, question in enumerate(sheet.questions, 1):
            places.update(_places(number, *self._outlines[question.variant]))
        return places


@lru_cache(maxsize=4096)
def _places(number: int, problem: str, letters: str) -> dict[Label, Place]:
    places = {Label(question, letter): (number, letter) for letter in letters for question in (number, problem)}
    if len(letters) == 1:
        places[Label(number, "")] = (number, letters)
    return places


def _lettered(text: str) -> Label | None:
    for pattern in _WITH_LETTER:
        if found := pattern.match(text):
            groups = found.groupdict()
            letter = groups.get("letter") or chr(ord("a") + int(groups["position"]) - 1)
            return Label(int(groups["number"]), letter.lower())
    return None
