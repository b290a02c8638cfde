"""The class list, as someone typed it or as an LMS downloads it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from problemgen.errors import InputError
from problemgen.limits import NAME_LENGTH, STUDENTS
from problemgen.tables.cells import is_rounded_id, quoted, shortened
from problemgen.tables.dates import is_date
from problemgen.tables.headings import HEADER_DEPTH, SUMMARIES, folded, role_of, spellings
from problemgen.tables.people import PersonColumns, identifier, person_columns
from problemgen.tables.reading import read_table
from problemgen.tables.table import Row, Table, encoding_notices, row_list, sheet_notices

# An LMS leaves these empty for some students, and the instructor cannot help it.
_OPTIONAL_IDS = spellings(
    """sis user id, sis login id, org defined id, sid, id number, id nummer, numéro d'identification, número de id,
    número de identificação, codice identificativo, numer id"""
)
_STAFF = spellings(
    "instructor, teacher, non-editing teacher, ta, teaching assistant, reader, grader, designer, observer, manager"
)


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str = ""
    aliases: tuple[str, ...] = ()
    """Every other identifier in the roster: email, username, the LMS's own number."""


@dataclass(frozen=True, slots=True)
class Roster:
    students: tuple[Student, ...]
    notices: tuple[str, ...] = ()


def read_roster(path: Path) -> Roster:
    workbook = read_table(path)
    table, start = _find_header(workbook)
    header = table.rows[start]
    notices = [*encoding_notices(table), *sheet_notices(workbook, table)]
    rows = _student_rows(header, table.rows[start + 1 :], notices)
    if not rows:
        raise InputError("there are no students below the header.", table.where(header))
    if len(rows) > STUDENTS:
        raise InputError(f"it has {len(rows):,} students, and the limit is {STUDENTS:,}. Split it into classes.", path)
    columns = person_columns(header, rows)
    ids = _ids(header, rows, columns, path, notices)
    students = [_student(row, id_, columns) for row, id_ in zip(rows, ids, strict=True)]
    for row, student in zip(rows, students, strict=True):
        _check_row(row, student, header, table)
    _refuse_duplicates(rows, ids, path)
    if above := [row.number for row in table.rows[:start] if _could_be_student(row, columns)]:
        notices.append(f"{row_list(above)}: above the header, so left out. Move any student there below it.")
    if not columns.names:
        notices.append("no column is headed name, or first name and last name, so the sheets show ids alone.")
    return Roster(tuple(students), tuple(notices))


def _find_header(workbook: Table) -> tuple[Table, int]:
    """The first row with the most kinds of known heading, since a title above it may have one too."""
    candidates = [(sheet, index) for sheet in workbook.sheets for index in range(min(HEADER_DEPTH, len(sheet.rows)))]

    def kinds(candidate: tuple[Table, int]) -> int:
        sheet, index = candidate
        roles = {role_of(cell) for cell in sheet.rows[index].cells if not re.search(r"[0-9]$", cell)}
        return len(roles - {None, "code"})

    sheet, _ = max(candidates, key=lambda candidate: min(kinds(candidate), 2))
    best = max((candidate for candidate in candidates if candidate[0] is sheet), key=kinds)
    if not kinds(best):
        first = workbook.rows[0]
        raise InputError(
            f"no header was found; this row has {quoted(', '.join(first.cells))}. "
            "Above the students, put a row that names the columns, such as: id, name, email.",
            workbook.where(first),
        )
    return best


def _student_rows(header: Row, body: Sequence[Row], notices: list[str]) -> list[Row]:
    headings = [folded(cell) for cell in header.cells]
    rows: list[Row] = []
    for row in body:
        if row.cells == header.cells:
            continue
        fields = dict(zip(headings, row.cells, strict=False))
        if not rows and _is_canvas(fields) and not fields["id"] and folded(fields["student"]) in ("", "pointspossible"):
            continue  # the rows for posting and points that follow Canvas's header
        if reason := _not_a_student(fields, row, last=row is body[-1]):
            notices.append(f"row {row.number}: left out, since it is {reason}.")
        else:
            rows.append(row)
    return rows


def _could_be_student(row: Row, columns: PersonColumns) -> bool:
    """Sorting a whole sheet can leave its header among the students."""
    ids = [row.cell(column) for column in columns.identifiers]
    return bool(columns.name(row)) and any(re.fullmatch(r"\S*[0-9@]\S*", id_) and not is_date(id_) for id_ in ids)


def _is_canvas(fields: dict[str, str]) -> bool:
    return fields.keys() >= {"student", "id", "section"}


def _not_a_student(fields: dict[str, str], row: Row, *, last: bool) -> str:
    if folded(fields.get("role", "")) in _STAFF:
        return f"a member of staff ({shortened(fields['role'])})"
    if _is_canvas(fields) and fields["student"] in ("Student, Test", "Test Student") and not fields.get("sisuserid"):
        return "Canvas's test student"
    if fields.get("username", "").endswith("_previewuser"):
        return "Blackboard's preview user"
    words = {folded(cell).rstrip("0123456789") for cell in row.cells} - {""}
    if last and words and words <= SUMMARIES:
        return "a total"
    return ""


def _ids(header: Row, rows: Sequence[Row], columns: PersonColumns, path: Path, notices: list[str]) -> list[str]:
    filled = [column for column in columns.identifiers if any(identifier(row.cell(column)) for row in rows)]
    if filled:
        heading = header.cell(filled[0])
        from_lms = folded(heading) in _OPTIONAL_IDS or "username" in map(folded, header.cells)
        usable = filled if from_lms else filled[:1]
        ids = [next(filter(None, (identifier(row.cell(column)) for column in usable)), "") for row in rows]
        if lacking := [row.number for row in rows if not identifier(row.cell(filled[0]))]:
            notices.append(f"{row_list(lacking)}: {quoted(heading)} is empty, so the username or email is the id.")
    else:
        heading = "name"
        ids = [columns.name(row) for row in rows]
        notices.append("no column holds ids, so the names serve as ids. If there is such a column, head it 'id'.")
    if missing := [row.number for row, id_ in zip(rows, ids, strict=True) if not id_]:
        raise InputError(
            f"the id is missing under {quoted(heading)}. Fill it in, or delete the row if it is not a student.",
            f"{path}, {row_list(missing)}",
        )
    return ids


def _student(row: Row, id_: str, columns: PersonColumns) -> Student:
    others = dict.fromkeys(identifier(row.cell(column)) for column in columns.identifiers)
    return Student(id_, columns.name(row), tuple(alias for alias in others if alias not in ("", id_)))


def _check_row(row: Row, student: Student, header: Row, table: Table) -> None:
    if table.delimiter and any(row.cells[len(header.cells) :]):
        cause = (
            f"this row has more cells than the header. If a name holds {table.delimiter!r}, "
            'put the whole name in quotation marks ("…").'
        )
    elif is_rounded_id(student.id):
        cause = (
            f"a spreadsheet has rounded this id to {student.id}, and its last digits are lost. Download the roster "
            "again and give it here unopened, or format the column as Text and type the ids again."
        )
    elif max(len(student.id), len(student.name)) > NAME_LENGTH:
        cause = f"the id or name is longer than the limit of {NAME_LENGTH} characters."
    else:
        return
    raise InputError(cause, table.where(row))


def _refuse_duplicates(rows: Sequence[Row], ids: Sequence[str], path: Path) -> None:
    places: dict[str, list[tuple[int, str]]] = {}
    for row, id_ in zip(rows, ids, strict=True):
        places.setdefault(id_.casefold(), []).append((row.number, id_))
    repeats = [
        f"the id {quoted(found[0][1])} is in {row_list([number for number, _ in found])}"
        for found in places.values()
        if len(found) > 1
    ]
    if repeats:
        more = f"; {len(repeats) - 5:,} more are repeated" if len(repeats) > 5 else ""
        raise InputError(f"{'; '.join(repeats[:5])}{more}. Each student needs one row and an id of their own.", path)
