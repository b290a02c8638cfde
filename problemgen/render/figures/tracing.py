"""A response as a few cubic curves, true to a fraction of the line's width and cut off at the frame."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

from problemgen.issue.figures import Curve
from problemgen.render.figures.axes import Frame
from problemgen.render.figures.drawing import Run

# Lengths are in points.
_ACCURACY = 0.04
_OVERHANG = 0.4  # how far past the frame a curve may reach
_SHORTEST_PERIOD = 0.8  # under the line's width, so anything faster is the same solid band
_LONGEST_TURN = 1.6  # radians, or time constants, in one cubic
_FEWEST_PIECES = 4
_MOST_HALVINGS = 12
_LARGEST_EXPONENT = 300.0


class _Term(NamedTuple):
    """The real part of weight * u^power * e^(rate * u) points, where u is the time as a share of the axis's end."""

    weight: complex
    power: int
    rate: complex

    def matters_after(self, share: float) -> bool:
        decay = -self.rate.real
        largest_at = min(max(self.power / decay, share), 1.0) if decay > 0 else 1.0
        growth = math.exp(min(-decay * largest_at, _LARGEST_EXPONENT))
        return abs(self.weight) * largest_at**self.power * growth > _ACCURACY / 2


class _Knot(NamedTuple):
    share: float
    height: float
    slope: float


def trace(curve: Curve, frame: Frame) -> list[Run]:
    """The stretches of the curve that are inside the frame."""
    end = frame.across.axis.high
    origin, span = frame.across.at(0), end * frame.across.per_unit
    fastest = 2 * math.pi * span / _SHORTEST_PERIOD
    terms = [
        _Term(complex(a, b) * end**k * frame.up.per_unit, k, complex(x * end, max(-fastest, min(y * end, fastest))))
        for a, b, k, x, y in curve.terms
        if a or b
    ]
    terms.append(_Term(complex(frame.up.at(0)), 0, 0j))
    _, bottom, _, top = frame.box
    runs: list[list[tuple[float, ...]]] = []
    last = None
    for first, second in _strides(terms, max(frame.across.axis.low / end, 0.0)):
        for start, stop, controls in _pieces(terms, first, second, bottom, top, _MOST_HALVINGS):
            y0, y1, y2, y3 = (max(bottom - _OVERHANG, min(y, top + _OVERHANG)) for y in controls)
            x0, x3 = origin + start.share * span, origin + stop.share * span
            if start is not last:
                runs.append([(x0, y0)])
            runs[-1].append(((2 * x0 + x3) / 3, y1, (x0 + 2 * x3) / 3, y2, x3, y3))
            last = stop
    return [*runs]


def _knot(terms: list[_Term], share: float) -> _Knot:
    height = slope = 0j
    for weight, power, rate in terms:
        value = weight * cmath.exp(rate * share)
        if power:
            slope += value * power * share ** (power - 1)
            value *= share**power
        height += value
        slope += value * rate
    return _Knot(share, height.real, slope.real)


def _strides(terms: list[_Term], share: float) -> Iterator[tuple[_Knot, _Knot]]:
    """Steps too short for any term that can still be seen to hide a wiggle in."""
    alive = sorted(terms, key=lambda term: abs(term.rate))
    knot = _knot(terms, share)
    # An unstable response has long left the page by the time that its exponential would overflow.
    end = _LARGEST_EXPONENT / max(_LARGEST_EXPONENT, *(term.rate.real for term in terms))
    while knot.share < end:
        while alive and not alive[-1].matters_after(knot.share):
            alive.pop()
        speed = abs(alive[-1].rate) if alive else 0.0
        stride = 1 / max(speed / _LONGEST_TURN, _FEWEST_PIECES)
        following = _knot(terms, min(knot.share + stride, end))
        yield knot, following
        knot = following


def _pieces(
    terms: list[_Term], start: _Knot, stop: _Knot, bottom: float, top: float, halvings: int
) -> Iterator[tuple[_Knot, _Knot, tuple[float, ...]]]:
    """Halve a step until each piece is accurate and inside the frame, or wholly outside it and dropped."""
    width = stop.share - start.share
    y0, y3 = start.height, stop.height
    y1, y2 = y0 + start.slope * width / 3, y3 - stop.slope * width / 3
    middle = _knot(terms, (start.share + stop.share) / 2)
    lowest, highest = min(y0, y1, y2, y3, middle.height), max(y0, y1, y2, y3, middle.height)
    if lowest > top + _ACCURACY or highest < bottom - _ACCURACY:
        return
    height_error = abs(middle.height - (y0 + 3 * y1 + 3 * y2 + y3) / 8)
    slope_error = abs(middle.slope * width - 0.75 * (y3 + y2 - y1 - y0))
    inside = lowest >= bottom - _OVERHANG and highest <= top + _OVERHANG
    if inside and height_error + slope_error / 7 < _ACCURACY:
        yield start, stop, (y0, y1, y2, y3)
    elif not halvings:
        yield start, stop, (y0, y0, y3, y3)
    else:
        yield from _pieces(terms, start, middle, bottom, top, halvings - 1)
        yield from _pieces(terms, middle, stop, bottom, top, halvings - 1)
