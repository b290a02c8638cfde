"""What an engine is given and what it gives back. Both cross between processes."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, slots=True)
class Job:
    source: str
    root: Path
    """A scratch folder with the images, and the only one that the source may read."""
    output: Path
    students: int
    tagged: bool = False
    """Whether the PDF carries its structure for screen readers, which joining would lose."""
    system_fonts: bool = False
    overridden: bool = False
    """Whether an author's template had a part in the source."""


@dataclass(frozen=True, slots=True)
class Typeset:
    output: Path
    students: int
    last_pages: tuple[int, ...] = ()
    """The number of each student's last page, from an engine that reports them."""


class EngineError(Exception):
    """An engine refused its source."""

    def __init__(self, cause: str, line: str = "") -> None:
        super().__init__(cause, line)
        self.cause = cause
        self.line = line
