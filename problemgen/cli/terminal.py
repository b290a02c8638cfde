"""Results go to standard output; progress, warnings and errors to standard error."""

from __future__ import annotations

import json
import re
import signal
import sys
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from problemgen.workers import Progress

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_COLOURS = {"error": "red", "warning": "yellow", "notice": "yellow"}
_MOST_SHOWN = 40


def say(text: str = "") -> None:
    click.echo(_CONTROLS.sub("\N{REPLACEMENT CHARACTER}", text))


def say_json(content: object) -> None:
    click.echo(json.dumps(content, indent=2))


def complain(kind: str, message: str) -> None:
    label = click.style(f"{kind}:", fg=_COLOURS.get(kind), bold=True)
    click.echo(label + " " + _CONTROLS.sub("\N{REPLACEMENT CHARACTER}", message), err=True)


def complain_of_each(kind: str, messages: Iterable[str], rest_in: object = None) -> None:
    """Only the first few, if all of them can be read in `rest_in`."""
    listed = list(messages)
    shown = listed[:_MOST_SHOWN] if rest_in else listed
    for message in shown:
        complain(kind, message)
    if len(listed) > len(shown):
        complain(kind, f"and {len(listed) - len(shown):,} more, in {rest_in}")


@contextmanager
def stopping_once() -> Iterator[None]:
    """Ctrl-C or a request to end stops the job in good order. A second one ends the program at once."""
    numbers = [number for number in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(number) != signal.SIG_IGN]
    previous = {number: signal.getsignal(number) for number in numbers}

    def stop(*_: object) -> None:
        previous.update(dict.fromkeys(numbers, signal.SIG_DFL))
        handle(previous)
        raise KeyboardInterrupt

    def handle(handlers: Mapping[signal.Signals, Any]) -> None:
        for number, handler in handlers.items() if threading.current_thread() is threading.main_thread() else ():
            signal.signal(number, handler)

    handle(dict.fromkeys(numbers, stop))
    try:
        yield
    finally:
        handle(previous)


@contextmanager
def progress_bars() -> Iterator[Progress]:
    """A bar for each stage on a terminal, and nothing in a pipe."""
    if not sys.stderr.isatty():
        yield lambda stage, done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress as Bars
    from rich.progress import TaskID

    stages: dict[str, TaskID] = {}
    with Bars(console=Console(stderr=True), transient=True) as bars:

        def advance(stage: str, done: int, total: int) -> None:
            if stage not in stages:
                stages[stage] = bars.add_task(stage)
            bars.update(stages[stage], completed=done, total=total)

        yield advance
