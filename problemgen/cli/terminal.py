"""Results go to standard output; progress, warnings and errors to standard error."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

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
