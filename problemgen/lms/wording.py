"""What a question says besides the problem's own words. Everything here is plain text unless it says Markdown."""

from __future__ import annotations

import re
from collections.abc import Sequence

from problemgen.expressions.units import conversion, unit_words
from problemgen.issue.record import Part, Record, Variant
from problemgen.lms.layouts import Layout
from problemgen.lms.pools import Problem
from problemgen.render.solutions import unit_text

ORDER = (
    "Give the real and the imaginary part of each, without j. Start with the one furthest to the right in the "
    "s-plane; where real parts are equal, start with the larger imaginary part. Type 0 for a part that is zero, "
    "and enter a repeated value as often as it occurs."
)
EARLIER_PARTS = "For reference only, the earlier parts of this problem were:"

_FIGURES = dict(enumerate(("three", "four", "five", "six", "seven", "eight", "nine", "ten"), 3))
_BARE_QUESTION = re.compile(r"Find \$([^$]+)\$\.")


def boxes_request(layouts: Sequence[Layout]) -> str:
    """Said once in a question with several parts; empty if it has only choices."""
    if not (figures := [layout.figures for layout in layouts if layout.kind != "choice"]):
        return ""
    return (
        f"In each box type a plain decimal number, to {_FIGURES[max(figures)]} significant figures or more, "
        "in the unit shown beside it. Do not type a unit or a fraction."
    )


def box_request(part: Part, layout: Layout) -> str:
    """Said in a question that has one box."""
    return (
        f"Type a plain decimal number, to {_FIGURES[layout.figures]} significant figures or more"
        f"{scale_request(part, layout)}. Do not type a unit or a fraction."
    )


def scale_request(part: Part, layout: Layout) -> str:
    if not layout.power:
        return f", in {_named(part.unit)}" if part.unit else ""
    if smaller := smaller_unit(part.unit, layout.power):
        return f", converted to {_named(smaller)}"
    factor = f"{10**layout.power:,}".replace(",", " ")
    return (f", in {_named(part.unit)}" if part.unit else "") + f", after multiplying your answer by {factor}"


def smaller_unit(unit: str, power: int) -> str:
    """The unit that is ten to the power times smaller, or nothing if it has no name."""
    names = (prefix + base for base in (unit, unit[1:]) if base for prefix in ("", "m", "μ", "n", "p"))
    return next((name for name in names if conversion(unit, name) == (10**power, 0)), "")


def _named(unit: str) -> str:
    words = unit_words(unit)
    return unit_text(unit) if words == unit else f"{words} ({unit_text(unit)})"


def captions(part: Part, layout: Layout) -> list[str]:
    """Math to stand before each box; empty for none."""
    if layout.kind != "split":
        return [f"{part.symbol} =" if part.symbol else ""]
    name = part.symbol if re.fullmatch(r"[A-Za-z]|\\[A-Za-z]+", part.symbol) else "s"
    names = [f"{name}_{{{place}}}" for place in range(1, layout.blanks // 2 + 1)] if layout.blanks > 2 else [name]
    return [rf"\mathrm{{{side}}}\,{member} =" for member in names for side in ("Re", "Im")]


def own_prompts(record: Record, problem: Problem) -> frozenset[int]:
    """The places of the parts whose question the author wrote. A standard question always stands alone."""
    written = record.problems.get(problem.name, {}).get("parts", ())
    return frozenset(index for index, part in enumerate(written) if isinstance(part, dict) and part.get("prompt"))


def leaned_on(variant: Variant, index: int, authored: frozenset[int]) -> tuple[Part, ...]:
    """The earlier parts that a part may need in order to be understood."""
    bare = _BARE_QUESTION.fullmatch(variant.parts[index].prompt.strip())
    if index not in authored or (bare and bare[1] in variant.statement):
        return ()
    return variant.parts[:index]


def worth(points: float) -> str:
    shown = f"{points:.2f}".rstrip("0").rstrip(".")
    return "1 point" if shown == "1" else f"{shown} points"
