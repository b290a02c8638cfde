"""Marks, worked out when they are first wanted."""

from __future__ import annotations

import threading
from collections.abc import Mapping, Sequence
from pathlib import Path

from problemgen.grading.adjustments import read_adjustments
from problemgen.grading.class_marks import WhichAttempt
from problemgen.grading.marker import Marker
from problemgen.grading.marks import Attempt, PartMark, StudentMarks, Work
from problemgen.issue.record import Record, Sheet, Variant
from problemgen.issue.reopening import fresh_variant
from problemgen.web.database import Database
from problemgen.web.work import Submission, holder_of

# The solver's libraries keep their working precision in globals.
_SOLVING = threading.Lock()


class Marking:
    def __init__(self, record: Record, database: Database, adjust: Path | None) -> None:
        self.record = record
        self._database = database
        adjustments = read_adjustments(adjust, record) if adjust else None
        self._marker = Marker(record, adjustments=adjustments)
        self._known: dict[tuple[str, int], StudentMarks] = {}
        ruled = {student for student, _, _ in adjustments.by_student} if adjustments else set()
        for sheet in record.sheets:
            if ruled and ruled.intersection((sheet.student, *self._aliases(sheet))):
                self.of_answers(sheet, {})  # refuses an impossible ruling now, and not on the student's page
        with _SOLVING:
            self._marker.warm_up()

    def of_answers(self, sheet: Sheet, answers: Mapping[str, str]) -> StudentMarks:
        """A part with no answer is blank."""
        work = []
        for number, question in enumerate(sheet.questions, 1):
            letters = (part.letter for part in self.record.variants[question.variant].parts)
            typed = {letter: answers.get(f"{number}{letter}", "").strip() for letter in letters}
            work.append(Work(sheet.code, number, question, typed))
        attempt = Attempt(sheet.student, sheet.name, self._aliases(sheet), 0, tuple(work))
        with _SOLVING:
            return self._marker.mark(attempt)

    def of_counted(
        self, sheet: Sheet, submissions: Sequence[Submission], which: WhichAttempt
    ) -> tuple[Submission, StudentMarks]:
        candidates = _candidates(submissions, which)
        for one in candidates:
            if (one.code, one.number) not in self._known:
                self._known[one.code, one.number] = self.of_answers(sheet, one.answers)
        marked = ((one, self._known[one.code, one.number]) for one in reversed(candidates))
        return max(marked, key=lambda pair: pair[1].points)

    def is_ready(self, submissions: Sequence[Submission], which: WhichAttempt) -> bool:
        return all((one.code, one.number) in self._known for one in _candidates(submissions, which))

    def of_variant(
        self, variant: Variant, points: Sequence[float], answers: Mapping[str, str], number: int
    ) -> list[PartMark]:
        with _SOLVING:
            return self._marker.mark_variant(variant, points, answers, number=number)

    def fresh_variant(self, after: Variant, seed: str) -> Variant:
        with _SOLVING:
            return fresh_variant(self.record, after.problem, seed, avoid=after.params)

    def _aliases(self, sheet: Sheet) -> tuple[str, ...]:
        """The responses file calls the holder of a spare copy by the LMS's id, and so may an adjustment."""
        student = holder_of(self._database, sheet).student
        return sheet.aliases if student == sheet.student else (student,)


def _candidates(submissions: Sequence[Submission], which: WhichAttempt) -> Sequence[Submission]:
    return submissions if which == "best" else submissions[:1] if which == "first" else submissions[-1:]
