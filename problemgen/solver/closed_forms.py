"""Exact times of crossings and peaks, for the responses simple enough to have them."""

from __future__ import annotations

import math

import sympy
from sympy import Expr

from problemgen.expressions.precise import approximate, is_zero, tidy
from problemgen.solver.polynomials import ZERO
from problemgen.solver.signals import Mode, Signal


def _decaying(response: Signal) -> list[Mode]:
    return [mode for mode in response.modes if mode.rate is not ZERO]


def exact_crossing(response: Signal, share: Expr, near: float) -> Expr | None:
    """The time, known to be `near`, at which the response is at a share of its final value."""
    mode, *others = _decaying(response)
    if others or mode.power:
        return None
    if mode.frequency is ZERO:
        return tidy(sympy.log(tidy(mode.cosine / ((share - 1) * response.limit()))) / -mode.rate)
    return _zero_of_wave(mode.cosine, mode.sine, mode.frequency, near) if share == 1 else None


def exact_turning_point(response: Signal, near: float) -> Expr | None:
    """The time, known to be `near`, at which the response's derivative is zero."""
    modes = _decaying(response)
    first, last = modes[0], modes[-1]
    if len(modes) == 1 and first.frequency is not ZERO and not first.power:
        cosine = first.rate * first.cosine + first.frequency * first.sine
        sine = first.rate * first.sine - first.frequency * first.cosine
        return _zero_of_wave(cosine, sine, first.frequency, near)
    if len(modes) > 2 or first.frequency is not ZERO or last.frequency is not ZERO:
        return None
    if first.rate == last.rate and last.power == 1:
        return tidy(-1 / last.rate - (first.cosine / last.cosine if len(modes) == 2 else 0))
    if len(modes) == 2 and not first.power and not last.power:
        ratio = tidy(-last.cosine * last.rate / (first.cosine * first.rate))
        return tidy(sympy.log(ratio) / (first.rate - last.rate))
    return None


def _zero_of_wave(cosine: Expr, sine: Expr, frequency: Expr, near: float) -> Expr:
    angle = sympy.pi / 2 if is_zero(sine) else ZERO if is_zero(cosine) else sympy.atan(tidy(-cosine / sine))
    turns = round((near * approximate(frequency) - approximate(angle)) / math.pi)
    return tidy((angle + turns * sympy.pi) / frequency)
