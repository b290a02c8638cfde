"""Telling a cell of several lines from rows that two stray quotation marks have run together."""

from __future__ import annotations

import re
from collections.abc import Sequence

from problemgen.errors import InputError

_NEARLY_FULL = 0.75  # of the delimiters of a whole row
_TELLING_WIDTH = 5  # so many cells on every line do not happen by chance


def are_separate_rows(lines: Sequence[str], delimiter: str, width: int) -> bool:
    """Whether the lines of one record look like rows of a table that is so wide.

    A true cell of several lines shares one row's delimiters among them, and its later lines start with anything.
    """
    filled = [line for line in lines if line.strip()]
    if len(filled) < 2:
        return False
    fewest = min(line.count(delimiter) for line in filled)
    if _TELLING_WIDTH <= width == fewest + 1:
        return True
    return fewest >= _NEARLY_FULL * (width - 1) and len({_kind(line.partition(delimiter)[0]) for line in filled}) == 1


def _kind(cell: str) -> tuple[bool, ...]:
    """Tells names, ids, emails, times and numbers apart."""
    return tuple(bool(re.search(sign, cell)) for sign in (r"[^\W\d_]", r"\d", "@", ":", r"^\W*[-+]|^\d*\.\d"))


def swallowed_rows(where: str) -> InputError:
    return InputError(
        'a quotation mark (") opens a cell here, and another closes it further down, so the rows between would be '
        "lost in it. Remove both marks. If it is meant to be one cell, save the file as .xlsx.",
        where,
    )
