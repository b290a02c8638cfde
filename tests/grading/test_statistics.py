import random

import pytest
from scipy.stats import pearsonr

from problemgen.grading.marks import PartMark, StudentMarks
from problemgen.grading.statistics import CommonMistake, common_mistakes, distribution, part_statistics


def student(*points, out_of=1, slip=""):
    common = {"problem": "loop", "code": "", "given": "", "read_as": "", "out_of": out_of}
    parts = [
        PartMark(
            **common,
            label=f"1{letter}",
            part=letter,
            status="correct" if earned else "wrong",
            points=earned,
            feedback="" if earned else slip,
            mistake=bool(slip) and not earned,
        )
        for letter, earned in zip("abcd", points, strict=False)
    ]
    return StudentMarks(student="s", parts=tuple(parts))


def test_distribution():
    totals = distribution([student(points, out_of=10) for points in (0, 2.9, 3, 9, 10)])
    assert (totals.mean, totals.median, totals.lowest, totals.highest) == pytest.approx((49.8, 30, 0, 100))
    assert totals.deviation == pytest.approx((7440.8 / 5) ** 0.5)
    assert totals.bands == (1, 0, 1, 1, 0, 0, 0, 0, 0, 2)


def test_nobody_has_no_distribution():
    assert distribution([]) is None


def test_discrimination_is_the_correlation_with_the_other_parts():
    draw = random.Random(1)
    rows = [[draw.choice((0, 1, 2)) for _ in range(4)] for _ in range(40)]
    figures = part_statistics([student(*row, out_of=2) for row in rows])["loop.b"]
    own, rest = [row[1] for row in rows], [sum(row) - row[1] for row in rows]
    assert figures.difficulty == pytest.approx(sum(own) / 80)
    assert figures.discrimination == pytest.approx(pearsonr(own, rest).statistic, abs=1e-3)


def test_a_part_counts_only_the_students_who_were_set_it():
    figures = part_statistics([student(1), student(1, 0), student(1, 1)])["loop.b"]
    assert (figures.students, figures.difficulty, figures.statuses) == (2, 0.5, {"correct": 1, "wrong": 1})


@pytest.mark.parametrize(
    "rows", [[(0, 0), (1, 1)], [(0.1, n % 2) for n in range(9)], [(n % 2, 0.1) for n in range(9)], [(0,), (1,)] * 5]
)
def test_discrimination_needs_enough_students_who_differ(rows):
    assert part_statistics([student(*row) for row in rows])["loop.a"].discrimination is None


def test_mistakes_come_commonest_first():
    students = [student(0, 1, slip="Sign."), student(1, 0, slip="Degrees."), student(1, 0, slip="Degrees."), student(0)]
    assert common_mistakes(students) == [CommonMistake("loop.b", "Degrees.", 2), CommonMistake("loop.a", "Sign.", 1)]
