"""How a class did, and how each part did. docs/rosters-and-responses.md defines the figures."""

from __future__ import annotations

import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from problemgen.grading.marks import PartMark, Status, StudentMarks

BANDS = 10
_FEWEST_TO_CORRELATE = 5


@dataclass(frozen=True, slots=True)
class Distribution:
    """Of the students' totals, in percent."""

    mean: float
    median: float
    deviation: float
    lowest: float
    highest: float
    bands: tuple[int, ...]
    """How many students have from 0 to under 10%, and so on. The last band includes 100%."""


@dataclass(frozen=True, slots=True)
class PartStatistics:
    name: str
    students: int
    statuses: Counter[Status]
    difficulty: float | None
    """The mean share of the points that was earned, so 1 is easy. None for a part that is worth nothing."""
    discrimination: float | None
    """The correlation of that share with the share earned on the rest of the sheet, where there is one."""


@dataclass(frozen=True, slots=True)
class CommonMistake:
    part: str
    feedback: str
    students: int


def part_name(mark: PartMark) -> str:
    """Such as closed-loop.b, which is the same on every sheet."""
    return f"{mark.problem}.{mark.part}"


def percentage(student: StudentMarks) -> float:
    out_of = student.out_of
    return round(100 * student.points / out_of, 6) if out_of else 0.0


def distribution(students: Sequence[StudentMarks]) -> Distribution | None:
    totals = [percentage(student) for student in students]
    if not totals:
        return None
    bands = Counter(max(0, min(BANDS - 1, int(total * BANDS / 100))) for total in totals)
    return Distribution(
        mean=statistics.fmean(totals),
        median=statistics.median(totals),
        deviation=statistics.pstdev(totals),
        lowest=min(totals),
        highest=max(totals),
        bands=tuple(bands[band] for band in range(BANDS)),
    )


def part_statistics(students: Sequence[StudentMarks]) -> dict[str, PartStatistics]:
    """By name, over the students who were set each part."""
    marks: dict[str, list[tuple[PartMark, float, float]]] = defaultdict(list)
    for student in students:
        points, out_of = student.points, student.out_of
        for mark in student.parts:
            marks[part_name(mark)].append((mark, points, out_of))
    return {name: _part_statistics(name, with_totals) for name, with_totals in marks.items()}


def _part_statistics(name: str, with_totals: Sequence[tuple[PartMark, float, float]]) -> PartStatistics:
    shares = [mark.points / mark.out_of for mark, _, _ in with_totals if mark.out_of]
    # Rounded, so that equal shares are equal and noise cannot pass for a correlation.
    pairs = [
        (round(mark.points / mark.out_of, 4), round((points - mark.points) / (out_of - mark.out_of), 4))
        for mark, points, out_of in with_totals
        if mark.out_of and out_of - mark.out_of > 1e-3
    ]
    return PartStatistics(
        name=name,
        students=len(with_totals),
        statuses=Counter(mark.status for mark, _, _ in with_totals),
        difficulty=statistics.fmean(shares) if shares else None,
        discrimination=_correlation(pairs),
    )


def _correlation(pairs: Sequence[tuple[float, float]]) -> float | None:
    own, rest = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    if len(pairs) < _FEWEST_TO_CORRELATE or len(set(own)) < 2 or len(set(rest)) < 2:
        return None
    return statistics.correlation(own, rest)


def common_mistakes(students: Sequence[StudentMarks]) -> list[CommonMistake]:
    """The typical mistakes that were made, commonest first."""
    counts = Counter((part_name(mark), mark.feedback) for student in students for mark in student.parts if mark.mistake)
    return [CommonMistake(part, feedback, count) for (part, feedback), count in counts.most_common()]
