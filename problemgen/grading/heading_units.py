"""A unit that a column's heading states, as in `1d (ms)`, and the answers that rely on it."""

from __future__ import annotations

import re
from fractions import Fraction
from functools import lru_cache

from problemgen.expressions.units import conversion, parse_unit
from problemgen.issue.record import Part

_ENDINGS = [
    re.compile(rf"{pattern}[\s.?:*]*$", re.IGNORECASE)
    for pattern in (
        r"(?:\s|\d[a-z]|\))[(\[]\s*(?:in\s+)?([^()\[\]]+?)\s*[)\]]",  # not the s of "Find G(s)"
        r"\bin\s+([^()\[\]]+?)",
        r"^\W*q?\d+[\s.(]*[a-z][\s_,:/)-]+(\S+?)",
    )
]
_PART_LETTER_ALONE = re.compile(r"[^()\[\]]*\d[\s.,:]*(?:part\s*)?[(\[]\s*[a-z]\s*[)\]]\W*", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]+|[%°]")
_IN_ARITHMETIC = frozenset(("pi", "π", "e", "x", "sqrt", "exp", "ln"))


def other_unit(heading: str, part: Part) -> str:
    """The unit that the heading ends in, if the part asks for a number in another; or else nothing."""
    unit = _stated_unit(heading) if part.answer.kind == "number" and not part.multiple_choice else ""
    factor = conversion(unit, part.unit)
    # Beside a plain number, the K of "1d (K)" is a name and no unit.
    return unit if unit and factor != (Fraction(1), 0) and (part.unit or factor) else ""


@lru_cache(maxsize=1024)
def _stated_unit(heading: str) -> str:
    if _PART_LETTER_ALONE.fullmatch(heading[:200]):
        return ""
    endings = (found[1] for pattern in _ENDINGS if (found := pattern.search(heading[-80:])))
    return next(filter(parse_unit, endings), "")


def with_unit(answer: str, unit: str) -> str:
    """A bare number or sum gets the unit. An answer that has its own, or is in words, stays as it is."""
    is_bare = re.search(r"\d|pi|π", answer) and _IN_ARITHMETIC.issuperset(_WORD.findall(answer.casefold()))
    return f"{answer} {unit}" if is_bare else answer
