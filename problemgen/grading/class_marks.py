"""Marking a whole class, and choosing among a student's attempts."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from problemgen.grading.marker import Marker
from problemgen.grading.marks import Attempt, Grades, StudentMarks, Submissions
from problemgen.issue.record import DecimalMark, Record
from problemgen.tables.cells import shortened
from problemgen.workers import Progress

if TYPE_CHECKING:
    from problemgen.grading.adjustments import Adjustments

WhichAttempt = Literal["last", "first", "best"]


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
    marker = Marker(record, next((mark for mark in marks if mark != "auto"), "auto"), adjustments)
    by_student: dict[str, list[Attempt]] = {}
    for attempt in submissions.attempts:
        by_student.setdefault(attempt.student, []).append(attempt)
    students, notices = [], list(submissions.notices)
    for attempts in by_student.values():
        candidates = attempts if which == "best" else attempts[:1] if which == "first" else attempts[-1:]
        counted, marked = max(
            ((one, marker.mark(one)) for one in reversed(candidates)), key=lambda pair: pair[1].points
        )
        students.append(marked)
        if len(attempts) > 1:
            rows = ", ".join(str(attempt.row) for attempt in attempts)
            notices.append(
                f"rows {rows}: {shortened(counted.student)} submitted {len(attempts)} times, "
                f"and the {which} (row {counted.row}) counts. --attempt chooses first, last or best."
            )
        progress("Marking", len(students), len(by_student))
    notices += _unused_rulings(adjustments, students) if adjustments else []
    return Grades(students=tuple(students), notices=tuple(notices), absent=submissions.absent)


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
