"""The shape of each LMS's gradebook export: who the rows are, and which columns hold grades."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from problemgen.errors import InputError
from problemgen.tables.headings import HEADER_DEPTH, folded, spellings
from problemgen.tables.people import PersonColumns, person_columns
from problemgen.tables.table import Row, Table

System = Literal["moodle", "canvas", "blackboard", "brightspace", "other"]

_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_CANVAS_ASSIGNMENT = re.compile(r"(.*) \([0-9]+\)", re.DOTALL)
_BLACKBOARD_COLUMN = re.compile(rf"(.*?) ?\[[^\[\]:]+:([^\[\]0-9]*)({_NUMBER})([^\[\]]*)\] ?(\|[0-9]+)?", re.DOTALL)
_BRIGHTSPACE_ITEM = re.compile(rf"(.*) Points Grade(?: <[^<>]*?(?:MaxPoints:({_NUMBER})[^<>]*)?>)?", re.DOTALL)
_MOODLE_ITEM = re.compile(r"(.*) \(([^()0-9]+)\)", re.DOTALL)
_UNIX_TIME = re.compile("[0-9]{10}")
_MOODLE_POINTS = spellings("real, punkte, brut, reale")
_MOODLE_PERCENTAGE = spellings("percentage, prozent, prozentsatz, pourcentage, porcentaje, porcentagem, percentuale")
_MOODLE_NOT_POINTS = _MOODLE_PERCENTAGE | spellings(
    "letter, feedback, note, notenstufe, buchstabe, lettre, letra, lettera, comentarios, retroalimentación"
)
_TOTAL = re.compile(r"(?:.* )?total|total (?:du|del|do) .*|kurs gesamt|summe .*", re.IGNORECASE)
_NOT_GRADES = spellings(
    """section, sections, group, groups, institution, department, last downloaded from this course, last access,
    availability, child course id, suspended, notes"""
)


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    title: str
    """The heading without what the LMS adds to it."""
    points: float | None = None
    fault: str = ""
    """Why an upload to this column would go wrong, with the remedy."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Gradebook:
    system: System
    header: Row
    students: Sequence[Row]
    people: PersonColumns
    columns: Sequence[Column]
    kept: frozenset[int]
    """The columns, other than the grade's, that the upload needs."""
    preamble: tuple[Row, ...] = ()
    """Rows below the header that the upload needs."""
    own_id: int | None = None
    """The column of the LMS's own numbers, which can be the same as other students' ids."""


def number_in(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if re.fullmatch(_NUMBER, cell) else None


def read_gradebook(table: Table) -> Gradebook:
    for place, header in enumerate(table.rows[:HEADER_DEPTH]):
        body = table.rows[place + 1 :]
        people = person_columns(header, body)
        if people.identifiers:
            _refuse_gradescope(header, table)
            return _recognised(header, body, people)
    raise InputError(
        "this has no column of ids, usernames or emails, so it is not a gradebook that an LMS could take back. "
        "Give the file that your LMS's gradebook exports, unchanged.",
        table.path,
    )


def _refuse_gradescope(header: Row, table: Table) -> None:
    headings = [folded(cell) for cell in header.cells]
    if "sid" in headings and any(heading.endswith(("maxpoints", "latenesshms")) for heading in headings):
        raise InputError(
            "this is Gradescope's download, which serves as a roster but is not a file to upload marks with. "
            "Give the gradebook export of your LMS.",
            table.path,
        )


def _recognised(header: Row, body: Sequence[Row], people: PersonColumns) -> Gradebook:
    headings = [folded(cell) for cell in header.cells]
    plain = Gradebook(
        system="other", header=header, students=body, people=people, columns=(), kept=frozenset(people.all)
    )
    if "sisloginid" in headings or (headings[1:2] == ["id"] and any(map(_is_points_row, body[:3]))):
        return _canvas(plain)
    if "endoflineindicator" in headings or any(map(_BRIGHTSPACE_ITEM.fullmatch, header.cells)):
        return _brightspace(plain, headings)
    if any(map(_BLACKBOARD_COLUMN.fullmatch, header.cells)):
        return _blackboard(plain)
    if _is_moodles(plain):
        return _moodle(plain)
    columns = [
        Column(index, heading)
        for index, heading in enumerate(header.cells)
        if heading and index not in people.all and headings[index] not in _NOT_GRADES and not _TOTAL.fullmatch(heading)
    ]
    return replace(plain, columns=columns)


def _is_moodles(book: Gradebook) -> bool:
    """By how its grades are displayed or, in any language, by the time of download that ends each row."""
    items = (_MOODLE_ITEM.fullmatch(cell) for index, cell in enumerate(book.header.cells) if index not in book.kept)
    displays = {folded(item[2]) for item in items if item}
    stamped = any(_UNIX_TIME.fullmatch(row.cells[-1]) for row in book.students[:1])
    return bool(displays & (_MOODLE_POINTS | _MOODLE_PERCENTAGE)) or (bool(displays) and stamped)


def _is_points_row(row: Row) -> bool:
    return folded(row.cell(0)) == "pointspossible"


def _canvas(book: Gradebook) -> Gradebook:
    """Canvas reads the first columns by their places, so all that come before the assignments are kept."""
    header = book.header
    own_id = next((index for index, heading in enumerate(header.cells) if folded(heading) == "id"), 1)
    points_rows = [row for row in book.students[:3] if row.cell(0) and not row.cell(own_id)][:1]
    columns = []
    for index, heading in enumerate(header.cells):
        if named := _CANVAS_ASSIGNMENT.fullmatch(heading):
            misread = re.search("(?:Current|Final) (?:Score|Points|Grade)", heading)
            fault = (
                f"Canvas does not read a heading with '{misread[0]}' in it. Rename the assignment" if misread else ""
            )
            points = number_in(points_rows[0].cell(index)) if points_rows else None
            columns.append(Column(index, named[1], points, fault))
    sections = [index + 1 for index, heading in enumerate(header.cells) if folded(heading) == "section"]
    leading = sections[0] if sections else columns[0].index if columns else 0
    return replace(
        book,
        system="canvas",
        students=[row for row in book.students if row.cell(own_id) and row.cell(0) != "Student, Test"],
        columns=columns,
        kept=frozenset(range(leading)) - {column.index for column in columns},
        preamble=tuple(points_rows),
        own_id=own_id,
    )


def _brightspace(book: Gradebook, headings: Sequence[str]) -> Gradebook:
    columns = [
        Column(index, item[1], number_in(item[2] or ""))
        for index, heading in enumerate(book.header.cells)
        if (item := _BRIGHTSPACE_ITEM.fullmatch(heading))
    ]
    ends = {index for index, heading in enumerate(headings) if heading == "endoflineindicator"}
    return replace(book, system="brightspace", columns=columns, kept=book.kept | ends)


def _blackboard(book: Gradebook) -> Gradebook:
    columns = []
    for index, heading in enumerate(book.header.cells):
        found = _BLACKBOARD_COLUMN.fullmatch(heading)
        if not found or found[2].strip() or folded(found[1]) in ("total", "weightedtotal", "overallgrade"):
            continue  # a column "up to" so many points is calculated
        fault = ""
        if not found[5]:
            fault = "its heading lacks the number after '|', so Blackboard would make a new column worth nothing"
        elif folded(found[4]) in ("percentage", "letter", "text", "completeincomplete"):
            fault = f"it is shown as {found[4].strip()}. Set its display to Score"
        columns.append(Column(index, found[1], number_in(found[3]), fault))
    return replace(book, system="blackboard", columns=columns)


def _moodle(book: Gradebook) -> Gradebook:
    items = {index: found for index, cell in enumerate(book.header.cells) if (found := _MOODLE_ITEM.fullmatch(cell))}
    percentages = {found[1]: index for index, found in items.items() if folded(found[2]) in _MOODLE_PERCENTAGE}
    columns = [
        Column(index, found[1], _maximum(book.students, index, percentages.get(found[1])))
        for index, found in items.items()
        if index not in book.kept and folded(found[2]) not in _MOODLE_NOT_POINTS and not _TOTAL.fullmatch(found[1])
    ]
    names = book.people.names or ((0, 1),)  # in a language that is not known
    people = replace(book.people, names=names)
    return replace(book, system="moodle", people=people, columns=columns, kept=frozenset(people.all))


def _maximum(rows: Sequence[Row], real: int, percentage: int | None) -> float | None:
    """Moodle's export does not state an item's maximum, but a grade that is also given in percent shows it."""
    if percentage is None:
        return None
    pairs = [(number_in(row.cell(percentage).rstrip("% ")) or 0, number_in(row.cell(real)) or 0) for row in rows]
    share, points = max(pairs, default=(0, 0))
    return round(100 * points / share, 1) if share >= 20 and points else None
