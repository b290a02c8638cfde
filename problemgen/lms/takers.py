"""The people in an LMS's report. They need not be on the roster, since a quiz is often exported from unnamed copies."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from problemgen.errors import InputError
from problemgen.grading.marks import Attempt, Submissions, Work
from problemgen.grading.students import StudentIndex
from problemgen.issue.record import Record, Sheet
from problemgen.tables.table import Row, Table, encoding_notices


class Takers:
    def __init__(self, record: Record) -> None:
        self._named = tuple(sheet for sheet in record.sheets if not sheet.anonymous)
        self._index = StudentIndex(replace(record, sheets=self._named))

    def attempt(self, row: Row, name: str, ids: Sequence[str], work: Sequence[Work], own_id: str = "") -> Attempt:
        """`own_id` is the LMS's number for the student, which could be another student's id on the roster."""
        known = [text for text in (*ids, own_id) if text]
        sheet = next(filter(None, map(self._index.by_identifier, filter(None, ids))), None)
        sheet = sheet or self._by_own_id(own_id, name) or (None if known else self._index.by_name(name))
        if sheet:
            known, name = [sheet.student, *sheet.aliases, *known], sheet.name or name
        elif own_id and not any(ids) and (ids or self._index.by_identifier(own_id)):
            known.insert(0, f"LMS user {own_id}")
        student, *aliases = dict.fromkeys(known or [name or f"row {row.number}"])
        return Attempt(student, name, tuple(aliases), row.number, tuple(work))

    def _by_own_id(self, own_id: str, name: str) -> Sheet | None:
        sheet = self._index.by_identifier(own_id) if own_id else None
        return sheet if sheet and (own_id in sheet.aliases or sheet is self._index.by_name(name)) else None

    def submissions(self, table: Table, attempts: Sequence[Attempt], notices: Sequence[str]) -> Submissions:
        """`attempts` are oldest first. The students come out in the order of the file."""
        if not attempts:
            raise InputError(" ".join(("no attempt in this report could be marked.", *notices[:3])), table.path)
        by_student: dict[str, list[Attempt]] = defaultdict(list)
        for attempt in attempts:
            by_student[attempt.student].append(attempt)
        in_order = sorted(by_student.values(), key=lambda own: min(attempt.row for attempt in own))
        absent = tuple(sheet.student for sheet in self._named if sheet.student not in by_student)
        return Submissions(
            attempts=tuple(attempt for own in in_order for attempt in own),
            notices=(*encoding_notices(table), *notices),
            absent=absent if len(absent) < len(self._named) else (),  # else the roster has other ids than the LMS
        )
