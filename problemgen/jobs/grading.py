"""Marking a responses file against a build folder."""

from __future__ import annotations

import shutil
from dataclasses import replace
from os import PathLike
from pathlib import Path

from problemgen.errors import InputError
from problemgen.files import staged
from problemgen.grading.class_marks import WhichAttempt, mark_class
from problemgen.grading.marks import Grades
from problemgen.grading.submissions import read_submissions
from problemgen.issue.record import DecimalMark
from problemgen.issue.storage import RECORD_NAME, load_record
from problemgen.lms.reports import read_report
from problemgen.reports.history import ADJUSTMENTS_USED, changes_since, keep_previous
from problemgen.reports.output import write_reports
from problemgen.tables.reading import read_table
from problemgen.workers import Progress, no_progress

GRADES = "grades"


def grade(
    folder: str | PathLike[str],
    responses: str | PathLike[str],
    *,
    decimal: DecimalMark = "auto",
    attempt: WhichAttempt = "last",
    adjust: str | PathLike[str] | None = None,
    gradebook: str | PathLike[str] | None = None,
    column: str | None = None,
    progress: Progress = no_progress,
) -> Grades:
    """Mark the responses, and write the marks, feedback and report into the folder's grades/."""
    if decimal not in ("auto", "point", "comma") or attempt not in ("last", "first", "best"):
        raise InputError("decimal is auto, point or comma, and attempt is last, first or best.")
    if column is not None and gradebook is None:
        raise InputError("a column can be named only with a gradebook to fill.")
    folder = Path(folder).parent if Path(folder).name == RECORD_NAME else Path(folder)
    record = load_record(folder)
    table = read_table(Path(responses))
    submissions = read_report(table, record) or read_submissions(table, record)
    adjustments = None
    if adjust is not None:
        from problemgen.grading.adjustments import read_adjustments

        adjustments = read_adjustments(Path(adjust), record)
    grades = mark_class(record, submissions, decimal=decimal, which=attempt, adjustments=adjustments, progress=progress)
    if not grades.students and (folder / GRADES).is_dir():
        notice = f"{responses} has no answers to mark, so the results in {folder / GRADES} are left as they were."
        return replace(grades, notices=(notice, *grades.notices))
    if adjust is None and (used := folder / GRADES / ADJUSTMENTS_USED).is_file():
        notice = (
            f"the last run had adjustments, and this one has no --adjust. Their copy moves from {used} to previous/."
        )
        grades = replace(grades, notices=(*grades.notices, notice))
    grades = replace(grades, changes=changes_since(folder / GRADES, grades))
    with staged(folder) as scratch:
        (scratch / GRADES).mkdir()
        if adjust is not None:
            shutil.copyfile(adjust, scratch / GRADES / ADJUSTMENTS_USED)
        if gradebook is not None:
            from problemgen.lms.gradebooks import fill_gradebook

            filled = fill_gradebook(Path(gradebook), column, record, grades, scratch / GRADES)
            grades = replace(grades, notices=grades.notices + filled.notices, gradebook=folder / GRADES / filled.name)
        write_reports(record, grades, scratch / GRADES, progress)
        keep_previous(folder / GRADES, scratch / GRADES)
    return grades
