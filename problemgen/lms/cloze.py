"""Moodle's summary of a cloze response, 'part 1: 0.55; part 2: ; part 3: 7', in any language."""

from __future__ import annotations

import re

from problemgen.grading.submissions import AMBIGUOUS

_FIRST_LABEL = re.compile(r"([^\d:;：]{1,30})1([^\d:;：]{0,12}[:：])")
_BLANK_IN_QUESTION = re.compile(r"_{5,}|\{A\. ")


def is_summary(cell: str) -> bool:
    return bool(_FIRST_LABEL.match(cell))


def choices_among_blanks(question: str) -> list[bool]:
    """For each blank that the question's text shows, whether it is a choice."""
    return [blank.startswith("{") for blank in _BLANK_IN_QUESTION.findall(question)]


def count_entries(cell: str) -> int:
    if not (first := _FIRST_LABEL.match(cell)):
        return 1
    count, place = 1, 0
    while (place := cell.find(_label(first, count + 1), place)) >= 0:
        count += 1
    return count


def entries_of(cell: str, count: int) -> list[str] | None:
    """What was entered in each of so many blanks; None if the cell has fewer.

    Moodle does not escape what students type, so an entry can hold '; part 2:'. Nobody can then tell which blank
    had what, and the entries in doubt are marked as such.
    """
    if cell in ("", "-"):
        return [""] * count
    if not (first := _FIRST_LABEL.match(cell)):
        return [cell] if count == 1 else None
    if count_entries(cell) < count:
        return None
    labels = [_label(first, number) for number in range(2, count + 1)]
    early, rest = [], cell[first.end() :]
    for label in labels:
        entry, _, rest = rest.partition(label)
        early.append(entry.strip())
    early.append(rest.strip())
    late, rest = [], cell[first.end() :]
    for label in reversed(labels):
        rest, _, entry = rest.rpartition(label)
        late.append(entry.strip())
    late.append(rest.strip())
    readings = zip(early, reversed(late), strict=True)
    return [one if one == other else f"{AMBIGUOUS}{one} | {other}" for one, other in readings]


def _label(first: re.Match[str], number: int) -> str:
    return f"; {first[1]}{number}{first[2]}"
