"""Reading the answers in an LMS's own report, to mark them again."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from problemgen.errors import InputError
from problemgen.grading.marks import Submissions
from problemgen.issue.record import Record
from problemgen.lms.canvas_report import read_canvas
from problemgen.lms.moodle_report import read_moodle
from problemgen.tables.table import Table

_EXPORTED_CODE = re.compile(r"\bcode (\w+)-[0-9]", re.IGNORECASE)
_SAMPLE_ROWS = 20


def read_report(table: Table, record: Record) -> Submissions | None:
    """None unless the table is a Moodle Responses report or a Canvas Student Analysis."""
    for headed in _from_each_possible_header(table):
        if submissions := read_canvas(headed, record) or read_moodle(headed, record):
            return submissions
    if _holds_exported_questions(table, record):
        raise InputError(
            "this holds questions that were exported to an LMS, but is not a report that can be marked again. Those "
            "are Moodle's Responses report and the Student Analysis of a Canvas classic quiz, with their columns "
            "as they were downloaded.",
            table.path,
        )
    return None


def _from_each_possible_header(table: Table) -> Iterator[Table]:
    """A title or note that someone has put above the header fills fewer cells than it does."""
    fullest = 0
    for place, row in enumerate(table.rows[:_SAMPLE_ROWS]):
        if (filled := sum(map(bool, row.cells))) > fullest:
            fullest = filled
            yield replace(table, rows=table.rows[place:])


def _holds_exported_questions(table: Table, record: Record) -> bool:
    """Of several sheets. As a plain table, each answer would be held to the wrong sheet's key."""
    cells = (cell for row in table.rows[:_SAMPLE_ROWS] for cell in row.cells)
    codes = {code for cell in cells for code in _EXPORTED_CODE.findall(cell)}
    return len(codes.intersection(sheet.code for sheet in record.sheets)) > 1
