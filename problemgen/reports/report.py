"""The instructor's report on the whole class."""

from __future__ import annotations

from itertools import islice
from pathlib import Path
from typing import get_args

from problemgen.grading.marks import Status, StudentMarks
from problemgen.grading.statistics import PartStatistics, common_mistakes, distribution, part_name, percentage
from problemgen.reports.pages import page_html
from problemgen.reports.results import Results
from problemgen.tables.cells import shortened

_LONGEST_LIST = 500  # of unclear answers or changes; the rest are in the tables
_MOST_MISTAKES = 15
_FEWEST_TO_JUDGE = 20


def write_report(results: Results, stems: dict[str, str], path: Path) -> None:
    grades = results.grades
    people = list(results.class_list())
    unclear = [
        {
            "student": student.student,
            "part": part_name(mark),
            "given": shortened(mark.given, 120),
            "answer": results.right_answer(mark),
            "reason": mark.feedback,
        }
        for student, mark in islice(results.unclear(), _LONGEST_LIST)
    ]
    html = page_html(
        "report.html",
        settings=results.record.settings,
        students=[(person, percentage(person)) for person in people if isinstance(person, StudentMarks)],
        absent=[person for person in people if not isinstance(person, StudentMarks)],
        stems=stems,
        distribution=distribution(grades.students),
        columns=[(column, _advice(column.statistics)) for column in results.columns],
        statuses=get_args(Status),
        mistakes=common_mistakes(grades.students)[:_MOST_MISTAKES],
        unclear=unclear,
        unclear_count=sum(column.statistics.statuses["unclear"] for column in results.columns),
        notices=grades.notices,
        changes=grades.changes[:_LONGEST_LIST],
        change_count=len(grades.changes),
    )
    path.write_text(html, encoding="utf-8")


def _advice(part: PartStatistics) -> str:
    """Why the instructor might look at a part again."""
    if part.students < _FEWEST_TO_JUDGE:
        return ""
    if part.difficulty is not None and part.difficulty < 0.2:
        return "Few earned this: check the wording and the tolerance."
    if part.discrimination is not None and part.discrimination < -0.1:
        return "Stronger students did worse on this: check the wording."
    return ""
