"""Worked steps as plain text."""

from __future__ import annotations

from collections.abc import Iterable
from textwrap import indent as indented

from problemgen.issue.record import Step
from problemgen.render.markup import to_terminal
from problemgen.render.math import to_plain


def steps_text(steps: Iterable[Step], indent: int = 0) -> str:
    lines = []
    for step in steps:
        lines.append(to_terminal(step.text))
        lines += ["    " + to_plain(" ".join(links).replace("{} ", "")) for links in step.equations]
    return indented("\n".join(lines), " " * indent)
