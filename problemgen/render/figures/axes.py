"""A plot's frame: its scales, grids, ticks and numbers."""

from __future__ import annotations

import math
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from problemgen.issue.figures import Axis
from problemgen.render.figures.drawing import Box, Canvas, Label, Pen, Run, label_width

# Dark enough to survive a photocopier.
READING_MINOR = Pen(1, 0.25, 32)
READING_MAJOR = Pen(2, 0.45, 58)
FAINT_GRID = Pen(1, 0.3, 20)
AXIS = Pen(4, 0.6)
NUMBER_SIZE = 8.5
_TICK = 2.5
_CLOSEST_LINES = 1.5  # points; a finer grid would print as solid grey
_PLAIN_POWERS = (-3, 4)  # an axis that ends between 0.001 and 99999 is numbered in plain decimals


@dataclass(frozen=True, slots=True)
class Scale:
    """An axis laid on paper from `start`, over `length` points."""

    axis: Axis
    start: float
    length: float

    @property
    def per_unit(self) -> float:
        return self.length / (self.axis.high - self.axis.low)

    def at(self, value: float) -> float:
        return self.start + (value - self.axis.low) * self.per_unit

    def shows(self, value: float) -> bool:
        return -0.01 <= self.at(value) - self.start <= self.length + 0.01

    def multiples(self, step: float) -> range:
        """Each n for which n times `step` is on the axis. A sketched axis shows no scale, so it has none."""
        if not self.axis.numbered or step * self.per_unit < _CLOSEST_LINES:
            return range(0)
        return range(math.ceil(self.axis.low / step - 1e-6), math.floor(self.axis.high / step + 1e-6) + 1)

    def lines(self, step: float) -> list[float]:
        first, gap = self.at(0), step * self.per_unit
        return [first + count * gap for count in self.multiples(step)]


@dataclass(frozen=True, slots=True)
class Frame:
    across: Scale
    up: Scale

    @property
    def box(self) -> Box:
        left, bottom = self.across.start, self.up.start
        return Box(left, bottom, left + self.across.length, bottom + self.up.length)

    @property
    def for_reading(self) -> bool:
        return any(axis.numbered and axis.minor > 0 for axis in (self.across.axis, self.up.axis))


def draw_grid(canvas: Canvas, frame: Frame, pen: Pen) -> None:
    """Lines at the ticks with `pen`, or the whole reading grid if the axes ask for one."""
    across, up = frame.across, frame.up
    xs, ys = across.lines(across.axis.major), up.lines(up.axis.major)
    fine_xs, fine_ys = across.lines(across.axis.minor), up.lines(up.axis.minor)
    canvas.draw(READING_MINOR, *_rulings(frame.box, _between(fine_xs, xs), _between(fine_ys, ys)))
    canvas.draw(READING_MAJOR if frame.for_reading else pen, *_rulings(frame.box, xs, ys))


def _between(fine: list[float], coarse: list[float]) -> list[float]:
    taken = {round(place, 2) for place in coarse}
    return [place for place in fine if round(place, 2) not in taken]


def _rulings(box: Box, xs: list[float], ys: list[float]) -> list[Run]:
    left, bottom, right, top = box
    upright: list[Run] = [[(x, bottom), (x, top)] for x in xs if left + 0.1 < x < right - 0.1]
    level: list[Run] = [[(left, y), (right, y)] for y in ys if bottom + 0.1 < y < top - 0.1]
    return upright + level


def draw_ticks(canvas: Canvas, frame: Frame, pen: Pen = AXIS) -> float:
    """Draw ticks and numbers outside the left and bottom edges, and return the height of the numbers' foot."""
    across, up = frame.across, frame.up
    left, bottom = across.start, up.start
    canvas.draw(pen, *([(x, bottom), (x, bottom - _TICK)] for x in across.lines(across.axis.major)))
    canvas.draw(pen, *([(left, y), (left - _TICK, y)] for y in up.lines(up.axis.major)))
    baseline = bottom - _TICK - 9
    canvas.write(*(Label(text, x, baseline, "center", NUMBER_SIZE) for x, text in _numbers(across, side_by_side=True)))
    right = left - _TICK - 2
    canvas.write(*(Label(text, right, y - 2.7, "right", NUMBER_SIZE) for y, text in _numbers(up, side_by_side=False)))
    return baseline if across.axis.numbered else bottom


def _numbers(scale: Scale, *, side_by_side: bool) -> list[tuple[float, str]]:
    """Where each number goes and what it says. Where all would not fit, every second or fifth is kept."""
    major = scale.axis.major
    counts = scale.multiples(major)
    texts = tick_texts(major, counts)
    room = max((label_width(text, NUMBER_SIZE) + 5 for text in texts), default=0) if side_by_side else NUMBER_SIZE + 1
    every = next((n for n in (1, 2, 4, 5, 10, 20) if n * major * scale.per_unit >= room), 50)
    return [(scale.at(count * major), text) for count, text in zip(counts, texts, strict=True) if count % every == 0]


@lru_cache(maxsize=256)
def tick_texts(step: float, counts: range) -> tuple[str, ...]:
    """LaTeX for these multiples of `step`, with the same decimals and, if they are unwieldy, the same power of ten."""
    exact = Decimal(f"{step:.6g}").normalize()
    power = max((abs(count * exact) for count in counts), default=exact).adjusted()
    if _PLAIN_POWERS[0] <= power <= _PLAIN_POWERS[1]:
        return tuple(f"{count * exact:f}" if count else "0" for count in counts)
    power -= power % 3
    step_shown = exact.scaleb(-power)
    # Each number carries its power: a lone factor beside the axis is easily missed or read backward.
    return tuple(rf"{count * step_shown:f}{{\times}}10^{{{power}}}" if count else "0" for count in counts)
