"""Spreading a long job over the machine's cores."""

from __future__ import annotations

import gc
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future
from typing import TypeVar

from problemgen.errors import InputError
from problemgen.files import uninterrupted

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

Progress = Callable[[str, int, int], None]
"""Called with a stage's name, the units done and the units in all."""

_MOST_PROCESSES = 4  # each holds SymPy and a typesetter, so more would cost more memory than they save time
_TASKS_A_WORKER = 3  # enough to last while this process is busy with one
_MOST_PENDING = 32


def no_progress(stage: str, done: int, total: int) -> None:
    """The `Progress` that shows nothing."""


def batches(items: Sequence[Task], size: int) -> list[Sequence[Task]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def spread(work: Callable[[Task], Outcome], tasks: Iterable[Task], *, parallel: bool) -> Iterator[Outcome]:
    """Yield `work(task)` for each task in order. With `parallel`, `work` and the tasks must pickle.

    This process takes a task whenever the workers have enough, so it does not wait for them to start.
    """
    workers = _process_count() - 1 if parallel else 0
    if workers < 1:
        yield from map(work, tasks)
        return
    # loky starts fresh interpreters that do not import the user's script, so it needs no __main__ guard.
    from loky import get_reusable_executor

    pool = get_reusable_executor(max_workers=workers, initializer=_start_worker, initargs=(os.getpid(),), timeout=20)
    pending: deque[Future[Outcome]] = deque()
    try:
        with uninterrupted(signal.SIGINT):  # a worker inherits this, and so prints no traceback while it starts
            pool.submit(int)
        for task in tasks:
            busy = sum(not future.done() for future in pending) >= _TASKS_A_WORKER * workers
            pending.append(_done_here(work, task) if busy else pool.submit(work, task))
            while pending and (pending[0].done() or len(pending) > _MOST_PENDING):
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


def _done_here(work: Callable[[Task], Outcome], task: Task) -> Future[Outcome]:
    """A fault waits its turn, so that the one reported is the first whoever found it."""
    future: Future[Outcome] = Future()
    try:
        future.set_result(work(task))
    except Exception as error:
        future.set_exception(error)
    return future


def _process_count() -> int:
    chosen = os.environ.get("PROBLEMGEN_WORKERS", "")
    if chosen.isdecimal():
        return int(chosen)
    from loky import cpu_count

    return min(int(cpu_count()), _MOST_PROCESSES)


def collect_garbage_less_often() -> None:
    """For a process of our own. It keeps most of what it makes, so Python's frequent searches find little to free."""
    gc.set_threshold(50_000, 20, 20)


def _start_worker(parent: int) -> None:
    collect_garbage_less_often()
    # The parent answers Ctrl-C; a worker would only print a traceback.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":  # elsewhere a process keeps its dead parent's id
        threading.Thread(target=_end_with, args=(parent,), daemon=True).start()


def _end_with(parent: int) -> None:
    """A parent that is killed cannot end its workers."""
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)
