"""Marks joined to the record, in the order in which the reports show them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from problemgen.grading.marks import Grades, PartMark, StudentMarks
from problemgen.grading.statistics import PartStatistics, part_name, part_statistics
from problemgen.issue.record import Part, Record, Sheet, Variant
from problemgen.render.solutions import unit_suffix


@dataclass(frozen=True, slots=True)
class PartColumn:
    statistics: PartStatistics
    label: str
    """Such as 1a, or empty if labels differ from sheet to sheet."""
    ask: str


class Results:
    def __init__(self, record: Record, grades: Grades) -> None:
        self.record, self.grades = record, grades
        self._sheets = {sheet.code: sheet for sheet in record.sheets}
        self.columns = self._columns()

    def variant(self, mark: PartMark) -> Variant:
        variants = (self.record.variants[question.variant] for question in self._sheets[mark.code].questions)
        return next(variant for variant in variants if variant.problem == mark.problem)

    def part(self, mark: PartMark) -> Part:
        return next(part for part in self.variant(mark).parts if part.letter == mark.part)

    def right_answer(self, mark: PartMark) -> str:
        """As a student could type it, with its unit."""
        part = self.part(mark)
        return part.typed_answer + ("" if part.multiple_choice else unit_suffix(part).replace("\xa0", " "))

    def class_list(self) -> Iterator[StudentMarks | Sheet]:
        """In the roster's order, with the sheet for a student who was absent. Anyone else follows."""
        marked = {student.student: student for student in self.grades.students}
        absent = set(self.grades.absent)
        for sheet in self.record.sheets:
            if sheet.student in marked:
                yield marked.pop(sheet.student)
            elif sheet.student in absent:
                yield sheet
        yield from marked.values()

    def unclear(self) -> Iterator[tuple[StudentMarks, PartMark]]:
        return (
            (student, mark) for student in self.grades.students for mark in student.parts if mark.status == "unclear"
        )

    def _columns(self) -> list[PartColumn]:
        examples = {(part_name(mark), mark.label): mark for student in self.grades.students for mark in student.parts}
        by_name = {name: mark for (name, _), mark in examples.items()}
        labels_are_fixed = len(examples) == len(by_name) == len({label for _, label in examples})
        in_exam = dict.fromkeys(problem for entry in self.record.entries for problem in entry.problems)
        order = {problem: place for place, problem in enumerate(in_exam)}

        def position(mark: PartMark) -> tuple[int, str]:
            return (int(mark.label[:-1]) if labels_are_fixed else order[mark.problem], mark.part)

        statistics = part_statistics(self.grades.students)
        return [
            PartColumn(statistics[part_name(mark)], mark.label if labels_are_fixed else "", self.part(mark).ask)
            for mark in sorted(by_name.values(), key=position)
        ]
