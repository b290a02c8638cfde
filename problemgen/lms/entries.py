"""From what was entered in an LMS's blanks to the answer that our grader reads."""

from __future__ import annotations

import re
from collections.abc import Sequence

from problemgen.grading.heading_units import with_unit
from problemgen.grading.submissions import AMBIGUOUS
from problemgen.issue.record import Part, option_letter
from problemgen.lms.layouts import Layout
from problemgen.lms.wording import smaller_unit

_LETTERED = re.compile(r"([A-Z])(?:\.(?:\s.*)?)?", re.DOTALL)
_NUMBER = re.compile(r"([-+]?)([0-9]*[.,]?[0-9]+)")
_IMAGINARY_UNIT = re.compile(r"(?<![A-Za-z])\*?[ij]\*?(?![A-Za-z])")


def answer_from(entries: Sequence[str], part: Part, layout: Layout) -> tuple[str, bool]:
    """The answer, and whether it is the letter of an option."""
    if unsettled := [entry for entry in entries if entry.startswith(AMBIGUOUS)]:
        return unsettled[0], False
    if layout.kind == "split":
        pairs = zip(entries[::2], entries[1::2], strict=True)
        return "; ".join(_member(*pair) for pair in pairs if any(pair)), False
    entry = entries[0]
    if layout.kind == "choice" and (lettered := _LETTERED.fullmatch(entry)):
        return lettered[1], lettered[1] <= option_letter(len(part.options) - 1)
    return _unscaled(entry, part, layout.power) if entry and layout.power else entry, False


def _member(real: str, imaginary: str) -> str:
    """A box left empty beside a filled one is 0, and a j typed against the instructions does no harm."""
    real = real or "0"
    if imaginary.lstrip("+-") in ("i", "j"):
        imaginary = imaginary[:-1] + "1"
    imaginary = _IMAGINARY_UNIT.sub("", imaginary).strip() or "0"
    head = real if _NUMBER.fullmatch(real) else f"({real})"
    if not (number := _NUMBER.fullmatch(imaginary)):
        return f"{head} + ({imaginary})*j"
    return f"{head} {number[1] or '+'} {number[2]}j" if number[2].strip("0.,") else head


def _unscaled(entry: str, part: Part, power: int) -> str:
    if unit := smaller_unit(part.unit, power):
        return with_unit(entry, unit)
    return f"({entry})/{10**power}"
