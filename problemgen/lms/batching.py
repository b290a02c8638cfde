"""Writing a large export a few variants at a time, over the machine's cores."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from problemgen.lms.pools import Problem
from problemgen.workers import Progress, batches, spread

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

A_TASK = 25
_WORTH_WORKERS = 16  # tasks; fewer are done before another process has started


def slices(problem: Problem) -> list[Problem]:
    """The problem over and over, with a few of its variants each time."""
    return [replace(problem, items=tuple(items)) for items in batches(problem.items, A_TASK)]


def worked(work: Callable[[Task], Outcome], tasks: Sequence[Task], stage: str, progress: Progress) -> Iterator[Outcome]:
    for done, outcome in enumerate(spread(work, tasks, parallel=len(tasks) > _WORTH_WORKERS), 1):
        progress(stage, done, len(tasks))
        yield outcome
