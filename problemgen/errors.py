"""The one error that users see, and help with wording it."""

from __future__ import annotations

import difflib
from collections.abc import Iterable


class InputError(Exception):
    """A fault that the user can mend. The message names the place and the cause."""

    def __init__(self, cause: str, where: object = None) -> None:
        super().__init__(cause, None if where is None else str(where))
        self.cause = cause
        self.where = None if where is None else str(where)

    def __str__(self) -> str:
        return f"{self.where}: {self.cause}" if self.where else self.cause


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, with a leading space, or nothing."""
    by_folded = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word.casefold()[:80], by_folded, n=1, cutoff=0.6)
    return f" Did you mean '{by_folded[near[0]]}'?" if near else ""


def counted(number: int, noun: str) -> str:
    """'1 sheet', '2 sheets'."""
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"
