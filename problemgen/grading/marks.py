"""What goes into grading, and what comes out."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from problemgen.issue.record import DecimalMark, Question

Status = Literal["correct", "carried", "partial", "wrong", "blank", "unclear"]


@dataclass(frozen=True, slots=True)
class Work:
    """A student's answers to one question."""

    code: str
    """Of the sheet that the question came from."""
    number: int
    """The question's number as the student saw it."""
    question: Question
    answers: dict[str, str]
    """As typed, by part letter. A part that is not here was not put to the student, and is not marked."""
    chosen: frozenset[str] = frozenset()
    """Parts that an LMS put as a choice although the paper does not: their answers are option letters."""


@dataclass(frozen=True, slots=True)
class Attempt:
    student: str
    name: str
    aliases: tuple[str, ...]
    """Other ids by which a gradebook may know the student."""
    row: int
    """Where it starts in the responses file."""
    work: tuple[Work, ...]


@dataclass(frozen=True, slots=True)
class Submissions:
    """A responses file, matched to the record."""

    attempts: tuple[Attempt, ...]
    """Oldest first. A student can have several."""
    notices: tuple[str, ...] = ()
    absent: tuple[str, ...] = ()
    """The `Sheet.student` of each sheet that nobody answered."""
    decimal: DecimalMark = "auto"
    """What the file itself shows: semicolons between columns mean decimal commas."""


@dataclass(frozen=True, slots=True, kw_only=True)
class PartMark:
    label: str
    problem: str
    part: str
    code: str
    given: str
    read_as: str
    status: Status
    points: float
    out_of: float
    feedback: str = ""
    """Plain text."""
    mistake: bool = False
    """The feedback names a typical mistake."""

    def as_json(self) -> dict[str, Any]:
        shown = ("label", "problem", "part", "code", "given", "read_as", "status", "points", "out_of", "feedback")
        return {name: getattr(self, name) for name in shown}


@dataclass(frozen=True, slots=True, kw_only=True)
class StudentMarks:
    student: str
    name: str = ""
    aliases: tuple[str, ...] = ()
    parts: tuple[PartMark, ...]

    @property
    def code(self) -> str | None:
        """None when the student's problems came from several sheets."""
        codes = {part.code for part in self.parts}
        return codes.pop() if len(codes) == 1 else None

    @property
    def points(self) -> float:
        return round(sum(part.points for part in self.parts), 4)

    @property
    def out_of(self) -> float:
        return round(sum(part.out_of for part in self.parts), 4)

    def as_json(self) -> dict[str, Any]:
        return {
            "student": self.student,
            "code": self.code,
            "points": self.points,
            "out_of": self.out_of,
            "parts": [part.as_json() for part in self.parts],
        }


@dataclass(frozen=True, slots=True, kw_only=True)
class Grades:
    students: tuple[StudentMarks, ...]
    notices: tuple[str, ...] = ()
    absent: tuple[str, ...] = ()
    changes: tuple[str, ...] = ()
    """The marks that differ from the last run's, a line each."""
    gradebook: Path | None = None
    """The filled gradebook, if one was asked for."""

    def as_json(self) -> dict[str, Any]:
        return {
            "students": [student.as_json() for student in self.students],
            "notices": list(self.notices),
            "absent": list(self.absent),
            "changes": list(self.changes),
        }
