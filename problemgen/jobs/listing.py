"""Listing the problems in banks."""

from __future__ import annotations

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from problemgen.bank.exams import built_in_banks, load_exam
from problemgen.bank.problem import Problem
from problemgen.bank.variants import count_variants
from problemgen.workers import spread

_MOST_COUNTED = 4_000


@dataclass(frozen=True, kw_only=True)
class ListedProblem:
    id: str
    title: str
    tags: tuple[str, ...]
    variants: int
    """How many meet every `require`."""
    estimated: bool
    """The number of variants is from a sample."""
    bank: str


def list_problems(*banks: str | PathLike[str]) -> list[ListedProblem]:
    """The problems in these banks or exams, or in the built-in banks."""
    paths = [Path(bank) for bank in banks] or built_in_banks()
    problems = [problem for path in paths for problem in load_exam(path).problems.values()]
    to_try = sum(min(problem.space.size, _MOST_COUNTED) for problem in problems if problem.require)
    return list(spread(_listed, problems, parallel=to_try > 4 * _MOST_COUNTED))


def _listed(problem: Problem) -> ListedProblem:
    count, exact = count_variants(problem, _MOST_COUNTED)
    spec, bank = problem.spec, Path(problem.place.file).name
    return ListedProblem(
        id=spec.id, title=spec.title, tags=tuple(spec.tags), variants=count, estimated=not exact, bank=bank
    )
