"""Choosing an axis: round ends, round ticks, and a grid to read from."""

from __future__ import annotations

import math
from collections.abc import Iterator

from problemgen.issue.figures import Axis


def _round_steps(least: float) -> Iterator[float]:
    """1, 2 and 5 times a power of ten, from `least` up."""
    exponent = math.floor(math.log10(least))
    while True:
        for digit in (1, 2, 5):
            if (step := float(f"{digit}e{exponent}")) >= least * (1 - 1e-9):
                yield step
        exponent += 1


def axis(low: float, high: float, *, ticks: int, squares: int = 0, label: str = "", numbered: bool = True) -> Axis:
    """It covers `low` to `high` with about so many ticks, and with `squares`, a grid of at most so many."""
    if high - low <= 1e-9 * max(abs(low), abs(high)) or high == low:
        low, high = low - (abs(low) or 1), high + (abs(high) or 1)
    major = next(_round_steps((high - low) / ticks))
    start, end = math.floor(low / major + 1e-9) * major, math.ceil(high / major - 1e-9) * major
    minor = 0.0
    if squares and numbered:
        minor = next(
            step
            for step in _round_steps((end - start) / squares)
            if abs(major / step - round(major / step)) < 1e-6 or step > major
        )
    return Axis(float(f"{start:.12g}"), float(f"{end:.12g}"), major, min(minor, major), label, numbered)
