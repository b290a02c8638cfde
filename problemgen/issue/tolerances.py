"""How close an answer must be."""

from __future__ import annotations

import math

from problemgen.bank.schema import ToleranceSpec
from problemgen.issue.record import Answer, Tolerance

DEFAULT = 0.01
WIDEST_BY_HAND = 0.05
WIDEST_BY_EYE = 0.25


def fair(hand_error: float, reading_error: float = 0.0) -> Tolerance:
    """1%, widened to what careful rounding can cost, and then by what reading a figure can."""
    relative = min(max(DEFAULT, hand_error), WIDEST_BY_HAND)
    if reading_error:
        relative = min(relative + reading_error, WIDEST_BY_EYE)
    return Tolerance(relative=math.ceil(relative * 10_000 - 1e-6) / 10_000)


def stated(spec: ToleranceSpec, answer: Answer) -> Tolerance:
    if spec.relative is not None:
        return Tolerance(relative=spec.relative)
    if spec.figures is None:
        return Tolerance(absolute=spec.absolute if spec.absolute is not None else 0.5 / 10 ** (spec.decimals or 0))
    if answer.value:
        return Tolerance(absolute=_half_unit(answer.value, spec.figures))
    # One tolerance serves every part of a set or function, so it is the widest that any of them needs.
    parts = [abs(part) for member in answer.members for part in member if part] or [1.0]
    return Tolerance(relative=max(_half_unit(part, spec.figures) / part for part in parts))


def _half_unit(number: float, figures: int) -> float:
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(number)) + 1e-12) - figures + 1)


def as_share(tolerance: Tolerance, answer: Answer) -> float:
    """The tolerance as a share of the answer, or of a set's largest part."""
    size = abs(answer.value or 0) or max((abs(part) for member in answer.members for part in member), default=0) or 1
    return tolerance.relative + tolerance.absolute / size


def figures_to_pass(tolerance: Tolerance, answer: Answer) -> int:
    """At least four, and enough that the key as printed is within tolerance."""
    share = as_share(tolerance, answer)
    return 12 if share < 1e-11 else max(4, math.ceil(math.log10(5 / share) - 1e-9))
