"""A bound on the work that one answer can cause. It counts steps, not time, so a mark is the same on any machine."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from problemgen import limits
from problemgen.grading.answers.values import UnreadableError

_LEFT: ContextVar[list[int]] = ContextVar("steps left")


@contextmanager
def bounded() -> Iterator[None]:
    token = _LEFT.set([limits.ANSWER_STEPS])
    try:
        yield
    finally:
        _LEFT.reset(token)


def spend(steps: int) -> None:
    """A step is about one operation on two numbers."""
    if left := _LEFT.get(None):
        left[0] -= steps
        if left[0] < 0:
            raise UnreadableError("The answer is too involved to check. Write it in a simpler form.")
