"""Whose row of a gradebook is whose. A student who could be in two rows gets neither."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from problemgen.grading.marks import StudentMarks
from problemgen.grading.students import StudentIndex
from problemgen.issue.record import Record, Sheet
from problemgen.lms.gradebook_layouts import Gradebook
from problemgen.tables.people import identifier
from problemgen.tables.table import Row


@dataclass(frozen=True, slots=True)
class Match:
    row: Row
    marks: StudentMarks
    by_name: bool = False


def matches(book: Gradebook, students: Sequence[StudentMarks], record: Record) -> list[Match]:
    """In the gradebook's order."""
    graded = {marks.student: marks for marks in students}
    # Absent students are looked for too, so that their rows are not taken for a namesake's.
    people = [sheet for sheet in record.sheets if sheet.student not in graded and not sheet.anonymous]
    people += [Sheet(student=s.student, code="", name=s.name, aliases=s.aliases, questions=()) for s in students]
    index = StudentIndex(replace(record, sheets=tuple(people)))
    by_id: dict[str, list[Row]] = defaultdict(list)
    by_name: dict[str, list[Row]] = defaultdict(list)
    for row in book.students:
        ids = [identifier(row.cell(column)) for column in book.people.identifiers if column != book.own_id]
        named = index.by_name(book.people.name(row))
        found = {person.student for text in ids if text and (person := index.by_identifier(text))}
        found = found or _by_own_id(book, row, index, named)
        if len(found) > 1 and named:
            found &= {named.student}
        if len(found) == 1:
            by_id[found.pop()].append(row)
        elif named and not _contradict(ids, named):
            by_name[named.student].append(row)
    found_rows = [
        Match(rows[0], graded[student], student not in by_id)
        for student, rows in (by_name | by_id).items()
        if student in graded and len(rows) == 1
    ]
    return sorted(found_rows, key=lambda match: match.row.number)


def _by_own_id(book: Gradebook, row: Row, index: StudentIndex, named: Sheet | None) -> set[str]:
    """The LMS's own number could be someone else's student number, so a name must not speak against it."""
    own_id = "" if book.own_id is None else identifier(row.cell(book.own_id))
    if named and own_id in (named.student, *named.aliases):
        return {named.student}
    person = index.by_identifier(own_id) if own_id else None
    return {person.student} if person and not named and (own_id in person.aliases or not person.name) else set()


def _contradict(ids: Sequence[str], person: Sheet) -> bool:
    """Whether the row and the student have ids of one kind. As those differ, they are two people with one name."""
    return bool({_shape(text) for text in ids if text} & set(map(_shape, (person.student, *person.aliases))))


def _shape(text: str) -> str:
    return "@" if "@" in text else re.sub("[0-9]", "9", re.sub(r"[^\W\d_]+", "a", text))
