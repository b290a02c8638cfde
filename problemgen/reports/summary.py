"""The few lines that the terminal shows after grading."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from problemgen.errors import counted
from problemgen.grading.marks import Grades, StudentMarks
from problemgen.grading.statistics import common_mistakes, distribution, part_statistics, percentage
from problemgen.render.solutions import points_text
from problemgen.tables.cells import shortened

_MOST_LINES = 10


def summary(grades: Grades) -> str:
    """Plain text. It counts the notices, which the caller shows as warnings."""
    lines = [*_marks(grades.students), *_weak_points(grades.students)]
    if grades.absent:
        more = f" and {len(grades.absent) - _MOST_LINES:,} more" if len(grades.absent) > _MOST_LINES else ""
        lines.append(f"Absent, and given no mark: {', '.join(map(shortened, grades.absent[:_MOST_LINES]))}{more}.")
    if unclear := sum(mark.status == "unclear" for student in grades.students for mark in student.parts):
        lines.append(f"To review: {counted(unclear, 'unclear answer')}, with no points for now. See unclear.csv.")
    if grades.notices and grades.students:
        lines.append(f"To check: {counted(len(grades.notices), 'notice')}, also listed in report.html.")
    if grades.changes:
        lines.append(f"Since the last run, {counted(len(grades.changes), 'change')}:")
        lines += [f"  {shortened(change, 200)}" for change in grades.changes[:_MOST_LINES]]
        if len(grades.changes) > _MOST_LINES:
            lines.append(f"  and {len(grades.changes) - _MOST_LINES:,} more: see report.html.")
    return "\n".join(lines)


def _marks(students: Sequence[StudentMarks]) -> Iterator[str]:
    totals = distribution(students)
    if totals is None:
        yield "No student was marked."
        return
    spread = (
        f": mean {totals.mean:.1f}%, median {totals.median:.1f}%, from {totals.lowest:.1f}% to {totals.highest:.1f}%"
    )
    yield f"Marked {counted(len(students), 'student')}{spread if len(students) > 1 else ''}."
    if len(students) <= _MOST_LINES:
        names = [shortened(student.student, 40) for student in students]
        for name, student in zip(names, students, strict=True):
            score = f"{points_text(student.points)} of {points_text(student.out_of)}"
            yield f"  {name:<{max(map(len, names))}}  {score} ({points_text(percentage(student))}%)"


def _weak_points(students: Sequence[StudentMarks]) -> Iterator[str]:
    if len(students) < 2:
        return
    parts = part_statistics(students).values()
    missed = [(part.difficulty, part.name) for part in parts if part.difficulty is not None and part.difficulty < 1]
    if hardest := ", ".join(f"{name} ({earned:.0%} earned)" for earned, name in sorted(missed)[:3]):
        yield f"Hardest: {hardest}."
    for mistake in common_mistakes(students)[:1]:
        who = counted(mistake.students, "student")
        yield f"Commonest mistake, by {who} in {mistake.part}: {shortened(mistake.feedback, 200)}"
