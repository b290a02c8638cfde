"""From a table of responses to each student's attempts, with a notice for whatever could not be used."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from problemgen.expressions.units import conversion
from problemgen.grading.columns import Layout, find_layout
from problemgen.grading.heading_units import other_unit, with_unit
from problemgen.grading.labels import Label, Labels, Place
from problemgen.grading.marks import Attempt, Submissions, Work
from problemgen.grading.owners import Claim, Owner, find_owners
from problemgen.grading.students import StudentIndex
from problemgen.issue.record import Part, Record
from problemgen.tables.cells import quoted, shortened
from problemgen.tables.dates import is_date, is_day_count, read_times
from problemgen.tables.headings import HEADER_DEPTH
from problemgen.tables.people import identifier
from problemgen.tables.quoting import swallowed_rows
from problemgen.tables.table import Row, Table, encoding_notices, row_list, sheet_notices

AMBIGUOUS = "[two answers] "
"""The grader leaves an answer that starts with this to the instructor."""

_SPREADSHEET_ERROR = re.compile(r"#(?:[A-ZÜ¡¿/0]{3,9}[!?]|N/A|##+)|Err:5\d\d")


@dataclass(frozen=True, slots=True)
class _Response:
    """A row that has been matched to its student."""

    row: Row
    owner: Owner
    answers: dict[Place, str]


def read_submissions(table: Table, record: Record) -> Submissions:
    labels, index = Labels(record), StudentIndex(record)
    layout = find_layout(table, labels, index)
    _check_no_row_in_a_cell(layout, index)
    reader = _Reader(layout, labels, record)
    responses = reader.oldest_first([reader.response(row, owner) for row, owner in reader.owned_rows(index)])
    by_student = reader.one_a_row if layout.answer_column is None else reader.gathered
    attempts = tuple(_attempt(response, record) for response in by_student(responses))
    present = {attempt.student for attempt in attempts}
    present |= {response.owner.sheet.student for response in responses if _had_copy(response.owner, present)}
    # Answers in the usual Western code page are all but certain to have been read right.
    about_file = [] if table.encoding == "cp1252" else encoding_notices(table)
    about_file += sheet_notices(table, layout.table) + reader.column_notices()
    about_rows = [notice for _, notice in sorted(reader.notices, key=lambda numbered: numbered[0])]
    return Submissions(
        attempts=attempts,
        notices=(*about_file, *about_rows),
        absent=tuple(sheet.student for sheet in record.sheets if sheet.student not in present),
        decimal="comma" if table.decimal_comma else "auto",
    )


def _check_no_row_in_a_cell(layout: Layout, index: StudentIndex) -> None:
    """Rows typed by hand may stop short, and then only the students in them show that they are rows."""
    if (delimiter := layout.table.delimiter) is None:
        return
    for row in layout.body:
        for line in (line for cell in row.cells for line in cell.splitlines()[1:]):
            start, *rest = (piece.strip() for piece in line.split(delimiter))
            is_answer = len(start) < 3 or start.startswith(("-", "+"))  # a pole at 1 is not the student 001
            if rest and not is_answer and (index.by_identifier(start) or index.by_code(start) or index.by_name(start)):
                raise swallowed_rows(layout.table.where(row))


def _had_copy(owner: Owner, present: set[str]) -> bool:
    return owner.sheet.anonymous and owner.student in present


def _attempt(response: _Response, record: Record) -> Attempt:
    owner = response.owner
    work = []
    for number, question in enumerate(owner.sheet.questions, 1):
        letters = [part.letter for part in record.variants[question.variant].parts]
        answers = {letter: response.answers.get((number, letter), "") for letter in letters}
        work.append(Work(owner.sheet.code, number, question, answers))
    return Attempt(owner.student, owner.name, owner.aliases, response.row.number, tuple(work))


class _Reader:
    """Goes through the rows of one file, and keeps the notices that they give rise to."""

    def __init__(self, layout: Layout, labels: Labels, record: Record) -> None:
        self.layout, self.labels, self.record = layout, labels, record
        self.notices: list[tuple[int, str]] = []
        self._without_column: set[Place] = set()
        self._about_units: dict[str, None] = {}

    def note(self, rows: Sequence[Row], notice: str, column: int | None = None) -> None:
        numbers = sorted(row.number for row in rows)
        place = row_list(numbers) + ("" if column is None else f", column {self.layout.column_name(column)}")
        self.notices.append((numbers[0], f"{place}: {notice}"))

    def owned_rows(self, index: StudentIndex) -> list[tuple[Row, Owner]]:
        top = [row for row in self.layout.table.rows[:HEADER_DEPTH] if row.number < self.layout.header.number]
        if above := [row for row in top if any(index.by_identifier(row.cell(c)) for c in self.layout.people.all)]:
            self.note(above, "above the header, so not marked. Move the header to the top.")
        claims = [(row, self._claim(row)) for row in self.layout.body if self._lines_up(row)]
        rulings = find_owners((claim for _, claim in claims), index)
        noticed: dict[str, list[Row]] = defaultdict(list)
        for row, claim in claims:
            if notice := rulings[claim].notice:
                noticed[notice].append(row)
        for notice, rows in noticed.items():
            self.note(rows, notice)
        return [(row, owner) for row, claim in claims if (owner := rulings[claim].owner)]

    def _claim(self, row: Row) -> Claim:
        people = self.layout.people
        identifiers = (identifier(row.cell(column)) for column in people.identifiers)
        return Claim(
            tuple(text for text in identifiers if text not in ("", "anonymous")),  # as Microsoft Forms fills Email
            next(filter(None, map(row.cell, people.codes)), ""),
            people.name(row),
        )

    def _lines_up(self, row: Row) -> bool:
        delimiter, width = self.layout.table.delimiter, len(self.layout.header.cells)
        if delimiter is None:
            return True
        if not any(row.cells[width:]):
            self._check_quoted(row, delimiter, width - len(row.cells))
            return True
        self.note(
            [row],
            f"the row that starts {quoted(row.cell(0))} has more cells than the header, so it was not marked. "
            f'If an answer holds {delimiter!r}, put the whole answer in quotation marks ("…").',
        )
        return False

    def _check_quoted(self, row: Row, delimiter: str, missing: int) -> None:
        """Two stray quotation marks in one row make one cell of several."""
        for column, cell in enumerate(row.cells if missing > 0 else ()):
            if cell.count(delimiter) == missing and column not in self.layout.people.all:
                self.note(
                    [row],
                    f"the row is short of cells, and {quoted(cell)} was marked as one answer. "
                    'If it is several, remove the quotation marks (") around it.',
                    column,
                )

    def response(self, row: Row, owner: Owner) -> _Response:
        places = self.labels.on(owner.sheet)
        answers: dict[Place, str] = {}
        for column, label, heading in self._labelled(row):
            text = row.cell(column)
            if place := places.get(label):
                part = self._part(owner, place)
                answer = self._in_stated_unit(self._answer(row, column), heading, part)
                answers[place] = self._merged(answers.get(place, ""), answer, row, label)
                if is_day_count(answer) and abs(part.answer.value or 0) <= float(text) / 10:
                    self.note(
                        [row],
                        f"{text} may be a spreadsheet's count of days for a date, made from an answer such as 1/2.",
                        column,
                    )
            elif text and (label in self.labels.issued or self.layout.answer_column is not None):
                lacks = f"the sheet of {shortened(owner.student)} has no part {label}"
                self.note([row], f"{lacks}, so the answer {quoted(text)} was not marked.")
        if self.layout.answer_column is None:
            self._without_column |= set(places.values()) - answers.keys()
        return _Response(row, owner, answers)

    def _labelled(self, row: Row) -> Iterator[tuple[int, Label, str]]:
        """Each answer's column, its part, and the words that name the part."""
        layout = self.layout
        if layout.answer_column is None:
            yield from ((column, label, layout.header.cell(column)) for column, label in layout.answers.items())
            return
        cells = [row.cell(column) for column in layout.label_columns]
        readings = [label for text in (".".join(cells), *cells) if (label := self.labels.read(text))]
        if readings:
            yield layout.answer_column, max(readings, key=lambda label: label in self.labels.issued), " ".join(cells)
        elif text := row.cell(layout.answer_column):
            named = quoted(" ".join(cells))
            self.note([row], f"{named} names no part, such as 1a, so the answer {quoted(text)} was not marked.")

    def _answer(self, row: Row, column: int) -> str:
        """The cell's text, spoilt on purpose if it is no longer what the student typed, so that it is unclear."""
        text = row.cell(column)
        remedy = "Format the column as Text, type the answer again and regrade."
        if is_date(text):
            cause = f"a spreadsheet turned the answer into the date {quoted(text)}, as it does with 1/2."
            self.note([row], f"{cause} {remedy}", column)
            return f"[date] {text}"
        if _SPREADSHEET_ERROR.fullmatch(text):
            cause = f"a spreadsheet left {text} in place of the answer, as it can when one starts with =, + or -."
            self.note([row], f"{cause} {remedy}", column)
            return f"[error] {text}"
        return text

    def _in_stated_unit(self, answer: str, heading: str, part: Part) -> str:
        """Whoever filled in a column headed '1d (ms)' meant milliseconds, whatever the sheet asks for."""
        if not answer or not (unit := other_unit(heading, part)):
            return answer
        asked = f"is asked in {part.unit}" if part.unit else "is a plain number"
        converts = conversion(unit, part.unit) is not None
        outcome = (
            f"Numbers with no unit were read as {unit}. If they are not, take the unit out of the heading."
            if converts
            else "That does not convert, so the heading's unit was ignored. Check that it names the right part."
        )
        self._about_units[f"{quoted(heading)} says {unit}, but the part {asked}. {outcome}"] = None
        return with_unit(answer, unit) if converts else answer

    def _part(self, owner: Owner, place: Place) -> Part:
        number, letter = place
        parts = self.record.variants[owner.sheet.questions[number - 1].variant].parts
        return next(part for part in parts if part.letter == letter)

    def _merged(self, earlier: str, later: str, row: Row, label: Label) -> str:
        if not earlier or not later or earlier == later:
            return earlier or later
        self.note([row], f"two columns answer {label}, with {quoted(earlier)} and {quoted(later)}. Keep one of them.")
        return f"{AMBIGUOUS}{earlier} | {later}"

    def oldest_first(self, responses: list[_Response]) -> list[_Response]:
        """Sort each student's rows, and leave the students in the order of the file."""
        time, attempt = self.layout.time, self.layout.attempt
        times = read_times(["" if time is None else response.row.cell(time) for response in responses])
        students: dict[str, list[tuple[datetime | None, _Response]]] = defaultdict(list)
        for moment, response in zip(times, responses, strict=True):
            students[response.owner.student].append((moment, response))
        for own in students.values():
            rows = [response.row for _, response in own]
            numbered = attempt is not None and all(re.fullmatch(r"\d{1,9}", row.cell(attempt)) for row in rows)
            if attempt is not None and numbered:
                own.sort(key=lambda timed: int(timed[1].row.cell(attempt)))
            if all(moment for moment, _ in own):
                own.sort(key=lambda timed: timed[0] or datetime.min)
            elif time is not None and len(own) > 1 and not numbered and any(row.cell(time) for row in rows):
                self.note(rows, "not every time could be read, so a lower row is taken to be later.", time)
        return [response for own in students.values() for _, response in own]

    def one_a_row(self, responses: list[_Response]) -> list[_Response]:
        """The attempts in a file with a row a student."""
        untouched = {response.row.number: response.row for response in responses if self._is_untouched(response)}
        if untouched:
            rule = "no answers, so taken as absent. To give zero for a blank paper, put - under any part."
            self.note(list(untouched.values()), rule)
        return [response for response in responses if response.row.number not in untouched]

    def _is_untouched(self, response: _Response) -> bool:
        """Whether this is a line of a class list, such as responses.csv, that nobody filled in.

        A row with a time, or with nothing but an id, was put there for a paper. And where a sheet has only one
        part, an empty cell is the plain way to say that it was left blank.
        """
        layout, row = self.layout, response.row
        if any(map(row.cell, layout.answers)) or (layout.time is not None and row.cell(layout.time)):
            return False
        listed = sum(bool(row.cell(column)) for column in layout.people.all) > 1
        if listed and len(self.record.parts(response.owner.sheet)) > 1:
            return True
        self.note([row], f"{shortened(response.owner.student)} answered nothing. If they were absent, delete the row.")
        return False

    def gathered(self, responses: list[_Response]) -> list[_Response]:
        """The attempts in a file with a row an answer.

        Unless a column numbers the attempts, a part's second answer belongs to a second attempt, which keeps the
        earlier answers to the parts that were not answered again.
        """
        attempt = self.layout.attempt
        groups: dict[tuple[str, str, str], list[_Response]] = defaultdict(list)
        for response in responses:
            number = "" if attempt is None else response.row.cell(attempt)
            groups[response.owner.student, response.owner.sheet.code, number].append(response)
        return [merged for group in groups.values() for merged in _successive(group)]

    def column_notices(self) -> list[str]:
        layout, notices = self.layout, list(self._about_units)
        foreign = [
            column
            for column, label in layout.answers.items()
            if label not in self.labels.issued and any(row.cell(column) for row in layout.body)
        ]
        for columns, reason in ((foreign, "no sheet has such a part"), (layout.unused, "it names no part, such as 1a")):
            notices += [f"column {layout.column_name(column)} was not marked: {reason}." for column in columns]
        if self._without_column:
            missing = ", ".join(f"{number}{letter}" for number, letter in sorted(self._without_column))
            notices.append(f"the file has no column for {missing}, so each such part counts as blank.")
        return notices


def _successive(rows: list[_Response]) -> Iterator[_Response]:
    rounds: list[_Response] = []
    times_answered: dict[Place, int] = defaultdict(int)
    for response in rows:
        for place, text in response.answers.items():
            if times_answered[place] == len(rounds):
                rounds.append(_Response(response.row, response.owner, {}))
            rounds[times_answered[place]].answers[place] = text
            times_answered[place] += 1
    answers: dict[Place, str] = {}
    for round_ in rounds:
        answers = answers | round_.answers
        yield _Response(round_.row, round_.owner, answers)
