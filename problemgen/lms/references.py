"""Finding which question a report means, from the code in its text."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

from problemgen.errors import InputError
from problemgen.issue.codes import ALPHABET, LENGTH, passes_check
from problemgen.issue.record import Question, Record, Sheet, Variant
from problemgen.lms.layouts import Abilities, Layout, past_layouts
from problemgen.lms.pools import Pool, Problem, pools_of
from problemgen.tables.table import Table

Key = TypeVar("Key")

_REFERENCE = re.compile(rf"(?<![0-9A-Z])([{ALPHABET}]{{{LENGTH}}})(?![0-9A-Z])(?:-([0-9]{{1,3}})([a-z])?)?")
_WORD = re.compile(r"[^\W\d_]+|[0-9.]*[0-9]")
_ALIKE = 0.8  # the share of a question's words that a text must have


@dataclass(frozen=True, slots=True)
class Reference:
    sheet: Sheet
    number: int | None
    """None if the text gives nothing but the code."""
    letter: str | None


@dataclass(frozen=True, slots=True)
class Drawn:
    """A variant that a student drew."""

    code: str
    question: Question
    """With the points that it has in the LMS."""
    variant: Variant
    pool: Pool
    problem: Problem


class Finder:
    def __init__(self, record: Record, abilities: Abilities) -> None:
        self._record, self._abilities = record, abilities
        self._sheets = {sheet.code: sheet for sheet in record.sheets}
        self._places = {one.name: (pool, one) for pool in pools_of(record) for one in pool.problems}
        self._layouts: dict[str, list[tuple[Layout, ...]]] = {}

    def reference(self, text: str) -> Reference | None:
        for found in _REFERENCE.finditer(text):
            if sheet := self._sheets.get(found[1]):
                number = int(found[2] or 0)
                known = 1 <= number <= len(sheet.questions)
                return Reference(sheet, number if known else None, found[3] if known else None)
        return None

    def candidates(self, reference: Reference) -> dict[int, Drawn]:
        """What a reference may mean, by the problem's number on its sheet."""
        questions = enumerate(reference.sheet.questions, 1)
        return {
            number: self._drawn(reference.sheet.code, question)
            for number, question in questions
            if reference.number in (number, None)
        }

    def _drawn(self, code: str, question: Question) -> Drawn:
        variant = self._record.variants[question.variant]
        pool, problem = self._places[variant.problem]
        return Drawn(code, replace(question, points=problem.points), variant, pool, problem)

    def layouts(self, problem: Problem) -> list[tuple[Layout, ...]]:
        """The ways in which an export of this build may have put the problem, the latest first."""
        if problem.name not in self._layouts:
            self._layouts[problem.name] = past_layouts(problem, self._abilities)
        return self._layouts[problem.name]


def code_in(text: str) -> str | None:
    """A code of any build that stands in a longer text."""
    codes = (found[1] for found in _REFERENCE.finditer(text) if len(text) > LENGTH + 1)
    return next((code for code in codes if passes_check(code) and code[0].isalpha() and code[2].isdigit()), None)


def foreign_code(code: str, table: Table) -> InputError:
    return InputError(
        f"its questions have codes, such as {code}, that are not in this build. Give the folder that the quiz was "
        "exported from. If that was built again with --force, the earlier build is under its previous/.",
        table.path,
    )


def most_alike(text: str, questions: Mapping[Key, str]) -> Key | None:
    """The one question whose words the text has, if one stands out."""
    words = set(_WORD.findall(text.casefold()))
    scores = {}
    for key, question in questions.items():
        own = set(_WORD.findall(question.casefold()))
        if own and len(own & words) >= _ALIKE * len(own):
            scores[key] = (len(own & words) / len(own), len(own))
    best = [key for key, score in scores.items() if score == max(scores.values())]
    return best[0] if len(best) == 1 else None
