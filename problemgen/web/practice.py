"""The rules of practice mode: check, see the solution, go on to a fresh variant."""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import dataclass, replace

from pydantic import TypeAdapter

from problemgen.grading.marks import PartMark
from problemgen.issue.record import Part, Sheet, Variant
from problemgen.web import work
from problemgen.web.database import Database
from problemgen.web.links import new_token
from problemgen.web.site import Site

_VARIANT = TypeAdapter(Variant)
_MARKS = TypeAdapter(tuple[PartMark, ...])


@dataclass(frozen=True, slots=True)
class Round:
    """A student's go at one variant of one question."""

    question: int
    """Its number on the sheet."""
    number: int
    """0 for the variant that was issued."""
    variant: Variant
    marks: tuple[PartMark, ...] = ()
    """From the latest check."""
    checked: float | None = None
    best: float = 0.0
    """The most points of any check, in this round or an earlier one."""
    revealed: bool = False
    repeated: bool = False
    """The issued numbers have come round again, as fixed ones do. Their solution was shown, so they earn nothing."""

    @property
    def suffix(self) -> str:
        """Ends its fields' names, so that a page left open cannot write into a later round."""
        return f"-{self.number}" if self.number else ""

    @property
    def boxes(self) -> dict[str, Part]:
        """By field name."""
        return {f"{self.question}{part.letter}{self.suffix}": part for part in self.variant.parts}


@dataclass(frozen=True, slots=True)
class Progress:
    points: float
    """The best of each question, summed."""
    variants: int
    checked: float


def is_practice_only(site: Site) -> bool:
    """Not so if the folder was a quiz first, whose submissions then stay the ones that count."""
    return site.settings.mode == "practice" and not site.database.rows("SELECT 1 FROM submissions LIMIT 1")


def current_round(site: Site, sheet: Sheet, question: int) -> Round:
    issued = site.record.variants[sheet.questions[question - 1].variant]
    for number, variant, marks, checked, best, revealed in site.database.rows(
        "SELECT number, variant, marks, checked, best, revealed FROM rounds WHERE code = ? AND question = ? "
        "ORDER BY number DESC LIMIT 1",
        sheet.code,
        question,
    ):
        frozen = _VARIANT.validate_json(variant) if variant else issued
        repeated = number > 0 and frozen.params == issued.params
        return Round(question, number, frozen, _MARKS.validate_json(marks), checked, best, bool(revealed), repeated)
    return Round(question, 0, issued)


def current_rounds(site: Site, sheet: Sheet) -> list[Round]:
    return [current_round(site, sheet, question) for question in range(1, len(sheet.questions) + 1)]


def check(site: Site, sheet: Sheet, before: Round, typed: Mapping[str, str]) -> None:
    """Mark the answers. If all are right, the solution follows."""
    if before.revealed:
        return
    texts = {field: typed.get(field, "") for field in before.boxes}
    answers = {part.letter: texts[field] for field, part in before.boxes.items()}
    points = sheet.questions[before.question - 1].points
    marks = tuple(site.marking.of_variant(before.variant, points, answers, before.question))
    best = before.best if before.repeated else max(before.best, sum(mark.points for mark in marks))
    solved = all(mark.status == "correct" for mark in marks)
    with site.database.transaction():
        if _advance(site, sheet, before, replace(before, marks=marks, checked=time.time(), best=best, revealed=solved)):
            work.save_drafts(site.database, sheet.code, texts)


def reveal(site: Site, sheet: Sheet, before: Round) -> None:
    if before.marks:
        _advance(site, sheet, before, replace(before, revealed=True))


def start_afresh(site: Site, sheet: Sheet, before: Round) -> None:
    if before.revealed:
        variant = site.marking.fresh_variant(before.variant, new_token())
        _advance(site, sheet, before, Round(before.question, before.number + 1, variant, best=before.best))


def _advance(site: Site, sheet: Sheet, before: Round, after: Round) -> bool:
    """Does nothing if another request has moved the question on meanwhile."""
    database, key = site.database, (sheet.code, after.question)
    with database.transaction():
        latest = current_round(site, sheet, before.question)
        if (latest.number, latest.revealed) != (before.number, before.revealed):
            return False
        if after.number != before.number:  # nobody sees the old variant again
            database.change("UPDATE rounds SET variant = NULL WHERE code = ? AND question = ?", *key)
        variant = _VARIANT.dump_json(after.variant).decode() if after.number else None
        marks, best = _MARKS.dump_json(after.marks).decode(), max(after.best, latest.best)
        values = *key, after.number, variant, marks, after.checked, best, after.revealed
        database.change("INSERT OR REPLACE INTO rounds VALUES (?, ?, ?, ?, ?, ?, ?, ?)", *values)
        return True


def progress_of(database: Database, code: str) -> Progress | None:
    [(points, variants, checked)] = database.rows(
        "SELECT sum(best), sum(variants), max(checked) FROM (SELECT max(best) AS best, count(checked) AS variants, "
        "max(checked) AS checked FROM rounds WHERE code = ? GROUP BY question)",
        code,
    )
    return Progress(round(points, 4), variants, checked) if checked else None


def issued_answers(database: Database, code: str) -> work.Submission | None:
    """What was last checked on the issued variants, the only ones that `grade` knows."""
    rows = database.rows("SELECT marks, checked FROM rounds WHERE code = ? AND number = 0", code)
    answers = {mark.label: mark.given for marks, _ in rows for mark in _MARKS.validate_json(marks)}
    return work.Submission(code, 1, max(checked for _, checked in rows), answers) if rows else None
