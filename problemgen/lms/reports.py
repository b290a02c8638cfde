"""Reading the answers in an LMS's own report, to mark them again."""

from __future__ import annotations

from problemgen.grading.marks import Submissions
from problemgen.issue.record import Record
from problemgen.lms.canvas_report import read_canvas
from problemgen.lms.moodle_report import read_moodle
from problemgen.tables.table import Table


def read_report(table: Table, record: Record) -> Submissions | None:
    """None unless the table is a Moodle Responses report or a Canvas Student Analysis."""
    return read_canvas(table, record) or read_moodle(table, record)
