"""Spreading a long job over the machine's cores."""

from __future__ import annotations

import gc
import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future
from typing import TypeVar

from problemgen.errors import InputError

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

Progress = Callable[[str, int, int], None]
"""Called with a stage's name, the units done and the units in all."""

_MOST_WORKERS = 4  # each holds SymPy and a typesetter, so more would cost more memory than they save time


def no_progress(stage: str, done: int, total: int) -> None:
    """The `Progress` that shows nothing."""


def batches(items: Sequence[Task], size: int) -> list[Sequence[Task]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def spread(work: Callable[[Task], Outcome], tasks: Iterable[Task], *, parallel: bool) -> Iterator[Outcome]:
    """Yield `work(task)` for each task in order. With `parallel`, `work` and the tasks must pickle."""
    count = _worker_count() if parallel else 1
    if count < 2:
        yield from map(work, tasks)
        return
    # loky starts fresh interpreters that do not import the user's script, so it needs no __main__ guard.
    from loky import get_reusable_executor

    pool = get_reusable_executor(max_workers=count, initializer=_start_worker, timeout=20)
    pending: deque[Future[Outcome]] = deque()
    try:
        for task in tasks:
            pending.append(pool.submit(work, task))
            if len(pending) > 3 * count:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenExecutor:
        raise InputError(
            "a worker process was killed, perhaps for want of memory. Earlier results are untouched. "
            "Try again, or set PROBLEMGEN_WORKERS=1 to use one process."
        ) from None
    except BaseException:
        pool.shutdown(wait=True, kill_workers=True)
        raise


def _worker_count() -> int:
    chosen = os.environ.get("PROBLEMGEN_WORKERS", "")
    if chosen.isdecimal():
        return int(chosen)
    from loky import cpu_count

    return min(int(cpu_count()), _MOST_WORKERS)


def collect_garbage_less_often() -> None:
    """For a process of our own. It keeps most of what it makes, so Python's frequent searches find little to free."""
    gc.set_threshold(50_000, 20, 20)


def _start_worker() -> None:
    collect_garbage_less_often()
    # The parent answers Ctrl-C; a worker would only print a traceback.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
