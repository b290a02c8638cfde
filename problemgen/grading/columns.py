"""What each column of a responses file holds."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from problemgen.errors import InputError
from problemgen.grading.labels import Label, Labels
from problemgen.grading.students import StudentIndex
from problemgen.tables.cells import quoted
from problemgen.tables.dates import read_times
from problemgen.tables.headings import HEADER_DEPTH, folded, role_of, spellings
from problemgen.tables.people import PersonColumns, mostly, person_columns
from problemgen.tables.table import Row, Table, column_letters

_FINISHED = spellings(
    "timestamp, submitted, submitted at, submission time, time submitted, date submitted, completion time, completed"
)
_ATTEMPT = spellings("attempt, attempt number, attempt no, try")
_QUESTION = spellings("question, question number, question no, q, problem, item")
_PART = spellings("part, label, part label, question part, letter")
_ANSWER = spellings("answer, answers, response, given, value, student answer, answer given")
_BOOKKEEPING = spellings(
    """score, total, total score, total points, points, grade, quiz feedback, grade posted time, start time, started,
    last modified time, date, time, duration, status, section, group, class, language"""
)
_MARKING = r"(?:points|score|marks?|feedback|comments?|punkte|puntos|pontos|comentarios|commentaires)"
# What forms and markers put beside an answer: "Points - 1a", "1a [Score]", "1a feedback".
_BESIDE_ANSWER = re.compile(rf"{_MARKING} [-–] .*|.*\[{_MARKING}\]|\w{{1,5}}[ _-]+{_MARKING}", re.I | re.DOTALL)
_LONE_LETTER = re.compile(r"(?:part\s*)?\(?([a-z])[).]?", re.IGNORECASE)


@dataclass(frozen=True, slots=True, kw_only=True)
class Layout:
    table: Table
    header: Row
    body: tuple[Row, ...]
    people: PersonColumns
    answers: dict[int, Label]
    """By column, in a file with a row a student."""
    label_columns: tuple[int, ...] = ()
    answer_column: int | None = None
    """In a file with a row an answer, with the one or two columns that name its part."""
    time: int | None = None
    attempt: int | None = None
    unused: tuple[int, ...] = ()
    """Columns that hold something, and might have been meant as answers."""

    def column_name(self, column: int) -> str:
        heading = self.header.cell(column)
        return quoted(heading) if heading else f"{column_letters(column)} (no heading)"


def find_layout(workbook: Table, labels: Labels, index: StudentIndex) -> Layout:
    table, position, header = _find_header(workbook, labels)
    body = tuple(row for row in table.rows[position + 1 :] if row.cells != table.rows[position].cells)
    if not body:
        raise InputError("there are no responses below the header.", table.where(header))
    label_columns, answer_column = _answer_row_columns(header)
    answers = _answer_columns(header, labels)
    if any(label in labels.issued for label in answers.values()):
        label_columns, answer_column = (), None
    taken = {*answers, *label_columns, *([] if answer_column is None else [answer_column])}
    people = person_columns(header, body, taken)
    headings = [folded(cell) for cell in header.cells]
    free = [column for column in range(len(headings)) if column not in taken | people.all]
    time = _time_column(headings, free, body)
    attempt = next((column for column in free if headings[column] in _ATTEMPT), None)
    unknown = [
        column
        for column in free
        if column not in (time, attempt) and not _is_bookkeeping(header.cell(column))
        if any(row.cell(column) for row in body)
    ]
    people = _with_recognised_values(people, unknown, body, index)
    if not (people.identifiers or people.codes or people.names):
        raise InputError(
            "no column says whose answers these are. Head the column of ids 'student', or that of sheet codes 'code'.",
            table.where(header),
        )
    return Layout(
        table=table,
        header=header,
        body=body,
        people=people,
        answers=answers,
        label_columns=label_columns,
        answer_column=answer_column,
        time=time,
        attempt=attempt,
        unused=tuple(column for column in unknown if column not in people.all),
    )


def _find_header(workbook: Table, labels: Labels) -> tuple[Table, int, Row]:
    def merit(header: Row) -> tuple[bool, bool, int]:
        who = any(map(role_of, header.cells))
        # Without a heading for the student, a row of answers such as 1, 2.1 and 4 could pass for a header.
        parts = {
            label
            for column, label in _answer_columns(header, labels).items()
            if label in labels.issued and (who or re.search("[A-Za-z]", header.cell(column)))
        }
        count = len(parts) or int(_answer_row_columns(header)[1] is not None)
        return (count > 0, who, count)

    best, found = (False, False, 0), (workbook, 0, workbook.rows[0])
    for table in workbook.sheets:
        for position, row in enumerate(table.rows[:HEADER_DEPTH]):
            header = _under_groups(table.rows[position - 1], row, labels) if position else row
            if (score := merit(header)) > best:
                best, found = score, (table, position, header)
        if best[0] and best[1]:
            break
    if not best[0]:
        table, _, header = found
        raise InputError(
            f"no column is headed by a part of this exam; this row has {quoted(', '.join(header.cells))}. The header "
            "should read like that of responses.csv in the build folder: student, code, 1a, 1b and so on.",
            table.where(header),
        )
    return found


def _under_groups(above: Row, row: Row, labels: Labels) -> Row:
    """A header of two rows as one: 'Question 1' spanning 'a' and 'b', or 'Student' spanning both rows."""
    cells, group = [], None
    for column in range(max(len(above.cells), len(row.cells))):
        upper, cell = above.cell(column), row.cell(column)
        group = labels.read(upper) if upper else group
        if group and not group.letter and (letter := _LONE_LETTER.fullmatch(cell)):
            cell = f"{group.question}{letter[1]}"
        cells.append(cell or (upper if role_of(upper) else ""))
    has_own_headings = any(map(role_of, row.cells))
    lettered = sum(new != old for new, old in zip(cells, row.cells, strict=False) if old)
    under_header = any(label and label.letter for label in map(labels.read, above.cells))
    return Row(row.number, tuple(cells)) if (lettered or not has_own_headings) and not under_header else row


def _answer_columns(header: Row, labels: Labels) -> dict[int, Label]:
    read = {
        column: label
        for column, heading in enumerate(header.cells)
        if heading and not _BESIDE_ANSWER.fullmatch(heading) and (label := labels.read(heading))
        if label.letter or not role_of(heading)
    }
    # Beside 1a, a heading such as "1. Your section" has a form's own numbering.
    lettered = {label.question for label in read.values() if label.letter}
    return {column: label for column, label in read.items() if label.letter or label.question not in lettered}


def _answer_row_columns(header: Row) -> tuple[tuple[int, ...], int | None]:
    headings = [folded(cell) for cell in header.cells]
    question, part, answer = (
        next((column for column, heading in enumerate(headings) if heading in known), None)
        for known in (_QUESTION, _PART, _ANSWER)
    )
    label_columns = tuple(column for column in (question, part) if column is not None)
    return (label_columns, answer) if label_columns and answer is not None else ((), None)


def _is_bookkeeping(heading: str) -> bool:
    return folded(heading) in _BOOKKEEPING | _FINISHED or bool(_BESIDE_ANSWER.fullmatch(heading))


def _time_column(headings: Sequence[str], free: Sequence[int], body: Sequence[Row]) -> int | None:
    """By its heading, or, since forms translate theirs, the first column of dates with times."""
    headed = [column for column in free if headings[column] in _FINISHED]
    timed = (column for column in free if mostly(lambda cell: ":" in cell and any(read_times([cell])), column, body))
    return headed[0] if headed else next(timed, None)


def _with_recognised_values(
    people: PersonColumns, unknown: Sequence[int], body: Sequence[Row], index: StudentIndex
) -> PersonColumns:
    """Add the columns whose heading is strange, but whose cells are this exam's codes, ids or names."""
    identified = any(mostly(index.by_identifier, column, body) for column in people.identifiers)
    for column in unknown:
        if mostly(index.by_code, column, body):
            people = replace(people, codes=(*people.codes, column))
        elif not identified and mostly(index.by_identifier, column, body):
            people, identified = replace(people, identifiers=(column, *people.identifiers)), True
        elif not people.names and mostly(index.by_name, column, body):
            people = replace(people, names=((column,),))
    return people
