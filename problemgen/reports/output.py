"""Everything that goes into the grades folder."""

from __future__ import annotations

from pathlib import Path

from problemgen.grading.marks import Grades
from problemgen.issue.record import Record
from problemgen.render.names import file_names
from problemgen.reports.feedback import write_feedback
from problemgen.reports.history import write_marks
from problemgen.reports.report import write_report
from problemgen.reports.results import Results
from problemgen.reports.spreadsheets import write_spreadsheets
from problemgen.workers import Progress, no_progress


def write_reports(record: Record, grades: Grades, folder: Path, progress: Progress = no_progress) -> None:
    """Write into an existing scratch folder, which the caller then puts in place of the grades folder."""
    results = Results(record, grades)
    stems = file_names(student.student for student in grades.students)
    write_marks(grades, folder)
    write_spreadsheets(results, folder)
    write_report(results, stems, folder / "report.html")
    write_feedback(results, stems, folder / "feedback", progress)
