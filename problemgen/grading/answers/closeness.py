"""Whether numbers are close enough, allowing for the rounding of those that were typed."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from problemgen.expressions.tree import Call, Node, Number, rewritten, walk
from problemgen.grading.answers.effort import spend
from problemgen.issue.record import Tolerance

_FLOAT_ERROR = 1e-12
_KEY_ERROR = 2e-9  # an inexact key has ten figures
_NUDGE = Fraction(1, 10**7)
_MOST_ROUNDED = 24
_MOST_GROWTH = 0.05
_MOST_HYPERBOLIC_GROWTH = 0.2  # cosh and sinh give the fast mode as a small difference of large numbers


class Check(NamedTuple):
    """One coefficient of an expression, beside the key's."""

    given: float
    wanted: float
    margin: float
    scale: float
    """The size of its neighbours, against which the effect of rounding is bounded."""


Measure = Callable[[Node], list[Check] | None]
"""A tree's checks, or None if its shape is not the key's."""


def is_within(given: float, wanted: float, tolerance: Tolerance) -> bool:
    margin = tolerance.margin(wanted)
    return abs(given - wanted) <= margin + _FLOAT_ERROR * max(margin, abs(wanted))


def checks_of(given: complex, wanted: complex, tolerance: Tolerance, scale: float = 0.0) -> list[Check]:
    """For the real and the imaginary part."""
    scale = max(scale, abs(wanted))
    parts = ((given.real, wanted.real), (given.imag, wanted.imag))
    return [Check(mine, theirs, tolerance.margin(theirs) + _KEY_ERROR * scale, scale) for mine, theirs in parts]


def passes(tree: Node, measure: Measure, tolerance: Tolerance) -> bool:
    """Each check must be within its margin, or else within what rounding the typed numbers can have done to it."""
    checks = _measured(tree, measure)
    if checks is None:
        return False
    misses = {index: check for index, check in enumerate(checks) if not abs(check.given - check.wanted) <= check.margin}
    if not misses:
        return True
    hyperbolic = any(isinstance(part, Call) and part.name in ("sinh", "cosh") for part in walk(tree))
    growth = _MOST_HYPERBOLIC_GROWTH if hyperbolic else _MOST_GROWTH
    if not all(abs(check.given - check.wanted) <= growth * check.scale for check in misses.values()):
        return False
    unexplained = {index: abs(check.given - check.wanted) * (1 - 1e-6) for index, check in misses.items()}
    for number, error in _rounded_numbers(tree, tolerance):
        nudged = _measured(_nudged(tree, number), measure)
        if nudged is not None and len(nudged) == len(checks):
            for index, check in misses.items():
                unexplained[index] -= abs(nudged[index].given - check.given) * error / float(_NUDGE)
        if max(unexplained.values()) <= 0:
            return True
    return False


def _measured(tree: Node, measure: Measure) -> list[Check] | None:
    try:
        return measure(tree)
    except ArithmeticError:
        return None


def _nudged(tree: Node, number: Fraction) -> Node:
    spend(3 * sum(1 for _ in walk(tree)))
    other = Number(number * (1 + _NUDGE), "")
    return rewritten(tree, lambda part: other if isinstance(part, Number) and part.value == number else None)


def _rounded_numbers(tree: Node, tolerance: Tolerance) -> list[tuple[Fraction, float]]:
    """Each with its relative error: a unit in its third figure, or in its last, and at most the tolerance."""
    errors = {}
    for part in walk(tree):
        if isinstance(part, Number) and 1e-99 < part.value < 1e99 and ("." in part.text or part.value >= 100):
            size = float(part.value)
            figures = max(3, len(part.text.lower().partition("e")[0].replace(".", "").strip("0")))
            unit = 10.0 ** (math.floor(math.log10(size)) + 1 - min(figures, 17))
            errors[part.value] = min(unit, tolerance.margin(size)) / size
    return list(errors.items())[:_MOST_ROUNDED]
