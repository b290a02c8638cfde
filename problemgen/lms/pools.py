"""From sheets to the pools that an LMS draws from, such that every student meets the exam's problems and points."""

from __future__ import annotations

import hashlib
import math
from collections.abc import Sequence
from dataclasses import dataclass

from problemgen.issue.record import Question, Record, Variant


@dataclass(frozen=True, slots=True)
class Item:
    """A variant, under the code of the first sheet that holds it."""

    variant: Variant
    code: str
    number: int
    """The problem's number on that sheet."""

    def reference(self, letter: str = "") -> str:
        """What a report is searched for. The problem's id is not in it, since that can give an answer away."""
        return f"{self.code}-{self.number}{letter}"


@dataclass(frozen=True, slots=True)
class Problem:
    name: str
    points: tuple[float, ...]
    items: tuple[Item, ...]

    def part_name(self, index: int) -> str:
        return f"{self.name}.{self.items[0].variant.parts[index].letter}"


@dataclass(frozen=True, slots=True)
class Pool:
    """Each student draws one variant of one of these problems."""

    number: int
    problems: tuple[Problem, ...]

    @property
    def points(self) -> float:
        return round(sum(self.problems[0].points), 6)


@dataclass(frozen=True, slots=True)
class Group:
    """Where a question has only one answer, each student draws one variant of one of these parts."""

    pool: int
    parts: tuple[tuple[Problem, int], ...]
    points: float

    @property
    def name(self) -> str:
        return ", ".join(problem.part_name(index) for problem, index in self.parts)


def pools_of(record: Record) -> list[Pool]:
    """A pool for each question of a sheet. A problem is in only one, so that nobody can draw it twice."""
    first: dict[str, Question] = {}
    items: dict[str, dict[str, Item]] = {}
    for sheet in record.sheets:
        for number, question in enumerate(sheet.questions, 1):
            variant = record.variants[question.variant]
            first.setdefault(variant.problem, question)
            items.setdefault(variant.problem, {}).setdefault(question.variant, Item(variant, sheet.code, number))
    problems = [Problem(name, first[name].points, tuple(items[name].values())) for name in first]
    founders = len(record.sheets[0].questions)  # the first sheet shows one way to fill every place
    members = [[problem] for problem in sorted(problems[:founders], key=lambda one: first[one.name].entry)]
    for problem in problems[founders:]:
        entry = first[problem.name].entry
        min(members, key=lambda pool: (first[pool[0].name].entry != entry, len(pool))).append(problem)
    return [Pool(number, tuple(pool)) for number, pool in enumerate(members, 1)]


def problems_in(pools: Sequence[Pool]) -> list[Problem]:
    return [problem for pool in pools for problem in pool.problems]


def groups_of(pool: Pool) -> list[Group]:
    """A group for each part. Problems whose parts differ in number or points share the pool's points evenly."""
    count = min(len(problem.points) for problem in pool.problems)
    parts = [(problem, index) for problem in pool.problems for index in range(len(problem.points))]
    points = pool.problems[0].points if is_even(pool) else (pool.points / count,) * count
    return [
        Group(pool.number, tuple(part for part in parts if part[1] % count == place), points[place])
        for place in range(count)
    ]


def is_even(pool: Pool) -> bool:
    """Whether all its problems have the same points, part by part."""
    usual = pool.problems[0].points
    return all(
        len(problem.points) == len(usual) and all(map(math.isclose, problem.points, usual)) for problem in pool.problems
    )


def build_stamp(record: Record) -> str:
    """Tells one build's import from another's. It gives away no more than the codes do."""
    return hashlib.sha256(" ".join(sheet.code for sheet in record.sheets).encode()).hexdigest()[:8]
