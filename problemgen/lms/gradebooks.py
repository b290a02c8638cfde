"""Filling one column of the instructor's own gradebook export, for the graded students only."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from problemgen.errors import InputError, counted
from problemgen.grading.marks import Grades, StudentMarks
from problemgen.issue.record import Record
from problemgen.lms.gradebook_columns import chosen_column, is_empty
from problemgen.lms.gradebook_layouts import Column, Gradebook, System, number_in, read_gradebook
from problemgen.lms.gradebook_rows import Match, matches
from problemgen.lms.windows import points_text
from problemgen.reports.history import UPLOAD_PREFIX
from problemgen.tables.cells import is_rounded_id, quoted, shortened
from problemgen.tables.reading import read_table
from problemgen.tables.table import Row, Table, encoding_notices, sheet_notices
from problemgen.tables.writing import write_csv

_UPLOADING: dict[System, str] = {
    "moodle": " In Moodle, open Grades > Import > CSV file, and map the email or ID number, and this column.",
    "canvas": " In Canvas, open Grades > Import.",
    "blackboard": " In Blackboard, choose Upload in the gradebook.",
    "brightspace": " In Brightspace, open Grades > Import.",
    "other": "",
}
_EXCUSED = ("ex", "excused", "exempt")


@dataclass(frozen=True, slots=True)
class Filled:
    name: str
    notices: tuple[str, ...]


def fill_gradebook(path: Path, column: str | None, record: Record, grades: Grades, folder: Path) -> Filled:
    """The file has no other grade column and no other student, since a blank cell can erase a grade."""
    table = read_table(path)
    book = read_gradebook(table)
    form = _as_uploaded(table, book.system)
    target = chosen_column(book, column, record.settings.title, path)
    found = matches(book, grades.students, record)
    _check_matches(book, found, grades, path)
    excused = [match for match in found if match.row.cell(target.index).casefold() in _EXCUSED]
    filled = [match for match in found if match not in excused]
    usual = Counter(marks.out_of for marks in grades.students).most_common(1)[0][0]
    scores = {match.row.number: _score(match.marks, target) for match in filled}
    kept = sorted({*book.kept, target.index})

    def cells(row: Row) -> list[str]:
        if row.number not in scores:
            return [row.cell(index) for index in kept]
        score = points_text(scores[row.number]).replace(".", "," if table.decimal_comma else ".")
        return [score if index == target.index else row.cell(index) for index in kept]

    name = UPLOAD_PREFIX + _suffix(form)
    rows = (book.header, *book.preamble, *(match.row for match in filled))
    write_csv(folder / name, map(cells, rows), delimiter=form.delimiter or ",", encoding=form.encoding)
    notices = (
        f"{name} fills {quoted(target.title)} for {counted(len(filled), 'student')}, "
        f"out of {points_text(target.points or usual)}.{_UPLOADING[book.system]}",
        *_about_scale(target, grades.students, usual),
        *_about_students(found, grades.students),
        *_about_excused(excused),
        *_about_replaced(filled, target, scores),
        *encoding_notices(table),
        *sheet_notices(table, table),
    )
    return Filled(name, tuple(f"gradebook: {notice}" for notice in notices))


def _check_matches(book: Gradebook, found: Sequence[Match], grades: Grades, path: Path) -> None:
    if not found:
        sample = f", such as {quoted(grades.students[0].student)}," if grades.students else ""
        raise InputError(
            f"none of the graded students{sample} is in this gradebook. Check that it is this course's, and that "
            "the roster or the responses give an id, username or email that the gradebook has too.",
            path,
        )
    for match in found:
        if spoilt := [
            match.row.cell(index) for index in book.people.identifiers if is_rounded_id(match.row.cell(index))
        ]:
            raise InputError(
                f"a spreadsheet has rounded an id to {spoilt[0]}. Export the gradebook again, and do not save it "
                "from a spreadsheet.",
                f"{path}, row {match.row.number}",
            )


def _score(marks: StudentMarks, column: Column) -> float:
    scale = column.points / marks.out_of if column.points and marks.out_of else 1
    return round(marks.points * scale + 1e-9, 2)


def _as_uploaded(table: Table, system: System) -> Table:
    """The importers expect CSV in UTF-8, whatever a spreadsheet has since made of the export. Blackboard's differs."""
    if system in ("blackboard", "other"):
        return table
    encoding = table.encoding if table.encoding in ("utf-8", "utf-8-sig") else None
    return replace(table, delimiter=";" if table.decimal_comma else ",", encoding=encoding)


def _suffix(table: Table) -> str:
    """Blackboard calls its text with tabs .xls, and takes it back under that name."""
    own = table.path.suffix.lower()
    return ".csv" if table.delimiter != "\t" else own if own in (".xls", ".txt", ".tsv") else ".txt"


def _about_scale(column: Column, students: Sequence[StudentMarks], usual: float) -> Iterator[str]:
    if column.points is None:
        yield (
            f"the file does not say what the column is worth, so the marks are not scaled. If it is not worth "
            f'{points_text(usual)}, add its points to its name, as in --column "{shortened(column.title)} /100".'
        )
    if unusual := [marks for marks in students if marks.out_of != usual]:
        yield f"marked out of another total than the rest, so check before uploading: {_named(unusual)}."


def _about_students(found: Sequence[Match], students: Sequence[StudentMarks]) -> Iterator[str]:
    placed = {match.marks.student for match in found}
    if unmatched := [marks for marks in students if marks.student not in placed]:
        yield f"graded, but with no single row in it, so enter by hand: {_named(unmatched)}."
    if by_name := [match.marks for match in found if match.by_name]:
        yield f"matched by name alone, so check before uploading: {_named(by_name)}."
    if unclear := [match.marks for match in found if any(part.status == "unclear" for part in match.marks.parts)]:
        yield f"unclear answers count 0 until you rule on them: {_named(unclear)}."


def _about_excused(excused: Sequence[Match]) -> Iterator[str]:
    if excused:
        yield f"excused in this column, so left out although graded: {_named([match.marks for match in excused])}."


def _about_replaced(found: Sequence[Match], column: Column, scores: dict[int, float]) -> Iterator[str]:
    earlier = [(match, cell) for match in found if not is_empty(cell := match.row.cell(column.index))]
    changed = [(match, number_in(cell)) for match, cell in earlier if number_in(cell) != scores[match.row.number]]
    if changed:
        yield f"uploading will change {counted(len(changed), 'grade')} that the column already holds."
    if lowered := [match.marks for match, old in changed if old is not None and old > scores[match.row.number]]:
        yield f"it will lower the grades of: {_named(lowered)}."


def _named(students: Sequence[StudentMarks]) -> str:
    return ", ".join(
        shortened(marks.student) + (f" ({shortened(marks.name)})" if marks.name not in ("", marks.student) else "")
        for marks in students
    )
