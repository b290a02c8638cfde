"""Marking a whole class, and choosing among a student's attempts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import TYPE_CHECKING, Literal

from problemgen.grading.marker import Marker
from problemgen.grading.marks import Attempt, Grades, StudentMarks, Submissions
from problemgen.issue.record import DecimalMark, Record
from problemgen.tables.cells import shortened
from problemgen.workers import Progress, batches, spread

if TYPE_CHECKING:
    from problemgen.grading.adjustments import Adjustments

WhichAttempt = Literal["last", "first", "best"]

_STUDENTS_A_TASK = 10
_WORTH_WORKERS = 150  # students; fewer are marked before another process has started


@dataclass(frozen=True)
class _Task:
    record: Record
    decimal: DecimalMark
    adjustments: Adjustments | None
    students: Sequence[list[Attempt]]


def mark_class(
    record: Record,
    submissions: Submissions,
    *,
    decimal: DecimalMark,
    which: WhichAttempt,
    adjustments: Adjustments | None,
    progress: Progress,
) -> Grades:
    """The decimal mark is the one given, else the exam's, else the one that the file itself shows."""
    marks = (decimal, record.settings.decimal, submissions.decimal)
    mark: DecimalMark = next((mark for mark in marks if mark != "auto"), "auto")
    by_student: dict[str, list[Attempt]] = {}
    for attempt in submissions.attempts:
        by_student.setdefault(attempt.student, []).append(attempt)
    candidates = [
        attempts if which == "best" else attempts[:1] if which == "first" else attempts[-1:]
        for attempts in by_student.values()
    ]
    tasks = (_Task(_part_of(record, some), mark, adjustments, some) for some in batches(candidates, _STUDENTS_A_TASK))
    outcomes = chain.from_iterable(spread(_best_attempts, tasks, parallel=len(candidates) >= _WORTH_WORKERS))
    students, notices = [], list(submissions.notices)
    for attempts, (row, marked) in zip(by_student.values(), outcomes, strict=True):
        students.append(marked)
        if len(attempts) > 1:
            rows = ", ".join(str(attempt.row) for attempt in attempts)
            notices.append(
                f"rows {rows}: {shortened(marked.student)} submitted {len(attempts)} times, "
                f"and the {which} (row {row}) counts. --attempt chooses first, last or best."
            )
        progress("Marking", len(students), len(by_student))
    notices += _unused_rulings(adjustments, students) if adjustments else []
    return Grades(students=tuple(students), notices=tuple(notices), absent=submissions.absent)


def _part_of(record: Record, students: Sequence[list[Attempt]]) -> Record:
    """No more than it takes to mark these, since it may go to another process."""
    names = {work.question.variant for attempts in students for attempt in attempts for work in attempt.work}
    return replace(record, variants={name: record.variants[name] for name in names}, sheets=(), images={})


def _best_attempts(task: _Task) -> list[tuple[int, StudentMarks]]:
    """For each student, the row and marks of the best attempt, or of the last among equals."""
    marker = Marker(task.record, task.decimal, task.adjustments)
    return [
        max(((one.row, marker.mark(one)) for one in reversed(attempts)), key=lambda pair: pair[1].points)
        for attempts in task.students
    ]


def _unused_rulings(adjustments: Adjustments, students: list[StudentMarks]) -> list[str]:
    named = {student for student, _, _ in adjustments.by_student}
    marked = {
        (name, mark.problem, mark.part)
        for student in students
        for name in named.intersection((student.student, *student.aliases))
        for mark in student.parts
    }
    return [
        f"{ruling.place}: not applied, since the responses hold no {problem}.{letter} from {shortened(student)}"
        for (student, problem, letter), ruling in adjustments.by_student.items()
        if (student, problem, letter) not in marked
    ]
