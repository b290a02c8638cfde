"""The marks and the unclear answers, as CSV and as a workbook."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import get_args

from problemgen.grading.marks import Status
from problemgen.grading.statistics import part_name, percentage
from problemgen.issue.record import Sheet
from problemgen.reports.results import Results
from problemgen.tables.writing import Cell, Style, Styled, Worksheet, write_csv, write_workbook

_STATUSES: tuple[Status, ...] = get_args(Status)
_LOOKS: dict[Status, Style] = {
    "correct": Style(),
    "carried": Style(fill="#DDEBF7"),
    "partial": Style(fill="#FFF2CC"),
    "wrong": Style(fill="#FADBD8"),
    "blank": Style(fill="#E7E6E6"),
    "unclear": Style(fill="#E4C7F5", bold=True),
}
_TOTAL, _PERCENT, _INDEX = Style(bold=True), Style("0.0"), Style("0.00")


def write_spreadsheets(results: Results, folder: Path) -> None:
    _write_as_csv(_marks(results), folder / "marks.csv")
    _write_as_csv(_unclear(results), folder / "unclear.csv")
    notices = Worksheet(name="Notices", header=["notice"], rows=([n] for n in results.grades.notices), widths=[160])
    colours = [[Styled(status, look)] for status, look in _LOOKS.items()]
    legend = Worksheet(name="Colours", header=["status"], rows=colours, widths=[14])
    write_workbook(folder / "marks.xlsx", [_marks(results), _parts(results), _unclear(results), notices, legend])


def _write_as_csv(sheet: Worksheet, path: Path) -> None:
    plain = ([cell.value if isinstance(cell, Styled) else cell for cell in row] for row in sheet.rows)
    rows: Iterable[Sequence[Cell]] = chain([sheet.header], plain)
    write_csv(path, rows)


def _width(texts: Iterable[str]) -> int:
    return min(40, max(10, max(map(len, texts), default=0) + 2))


def _marks(results: Results) -> Worksheet:
    headings = [column.label or column.statistics.name for column in results.columns]
    people = list(results.class_list())
    who = [_width(person.student for person in people), _width(person.name for person in people), 10]
    return Worksheet(
        name="Marks",
        header=["student", "name", "code", *headings, "total", "out_of", "percent", "note"],
        rows=_mark_rows(results),
        widths=[*who, *(len(heading) + 4 for heading in headings), 9, 9, 10, 12],
        frozen_columns=2,
    )


def _mark_rows(results: Results) -> Iterator[list[Cell | Styled]]:
    names = [column.statistics.name for column in results.columns]
    for person in results.class_list():
        row: list[Cell | Styled] = [person.student, person.name, person.code]
        if isinstance(person, Sheet):
            yield [*row, *[None] * (len(names) + 3), "absent"]
            continue
        marks = {part_name(mark): Styled(round(mark.points, 4), _LOOKS[mark.status]) for mark in person.parts}
        unclear = sum(mark.status == "unclear" for mark in person.parts)
        row += map(marks.get, names)
        row += [Styled(person.points, _TOTAL), person.out_of, Styled(round(percentage(person), 2), _PERCENT)]
        yield [*row, f"{unclear} unclear" if unclear else None]


def _parts(results: Results) -> Worksheet:
    rows: list[list[Cell | Styled]] = []
    for column in results.columns:
        figures = column.statistics
        indices = [Styled(figures.difficulty, _INDEX), Styled(figures.discrimination, _INDEX)]
        counts = [figures.statuses[status] for status in _STATUSES]
        rows.append([figures.name, column.label, column.ask, figures.students, *indices, *counts])
    return Worksheet(
        name="Parts",
        header=["part", "label", "asks", "students", "difficulty", "discrimination", *_STATUSES],
        rows=rows,
        widths=[_width(column.statistics.name for column in results.columns), 8, 26, 11, 12, 16, *[10] * 6],
        frozen_columns=1,
    )


def _unclear(results: Results) -> Worksheet:
    def rows() -> Iterator[list[Cell | Styled]]:
        for student, mark in results.unclear():
            where: list[Cell] = [student.student, student.name, mark.code, mark.label, part_name(mark)]
            yield [*where, mark.given, results.right_answer(mark), mark.out_of, mark.feedback]

    return Worksheet(
        name="Unclear",
        header=["student", "name", "code", "label", "part", "given", "right_answer", "out_of", "reason"],
        rows=rows(),
        widths=[14, 24, 10, 8, 22, 28, 28, 9, 80],
        frozen_columns=1,
    )
