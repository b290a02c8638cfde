"""Plain drawing data: paths and labels, in points, with y upward."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from problemgen.render.figures.extent import MATH_AXIS, extent

CM = 72 / 2.54
WIDEST = 15 * CM
_MARGIN = 2.0
_QUARTER_TURN = 0.5523  # a Bézier handle that makes a quarter of a unit circle

Point = tuple[float, float]
Run = Sequence[tuple[float, ...]]
"""A starting point, then steps: (x, y) for a straight line, or two handles and a point for a cubic curve."""
Align = Literal["left", "center", "right"]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def outline(self) -> Run:
        left, bottom, right, top = self
        return [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]


class Pen(NamedTuple):
    """Higher layers cover lower ones. `ink` and `fill` are percentages of black; a width of 0 draws no line."""

    layer: int
    width: float
    ink: int = 100
    dash: tuple[float, ...] = ()
    fill: int | None = None


WIRE = Pen(5, 0.7)
PART = Pen(6, 0.95)
SOLID = Pen(8, 0, fill=100)
HOLLOW = Pen(7, 0.8, fill=0)
BLANK = Pen(3, 0, fill=0)
"""Clears grids and guides from behind a label, and leaves the curves."""


class Label(NamedTuple):
    """LaTeX math, with `y` on its baseline."""

    latex: str
    x: float
    y: float
    align: Align = "center"
    size: float = 10.0

    @property
    def box(self) -> Box:
        width, above, below = extent(self.latex)
        width *= self.size
        left = self.x - {"left": 0, "center": width / 2, "right": width}[self.align]
        return Box(left, self.y - below * self.size, left + width, self.y + above * self.size)


def label_over(latex: str, x: float, y: float, align: Align = "center", size: float = 10.0) -> Label:
    # Room for a bracket's tail is always left, so that neighbours share a baseline.
    return Label(latex, x, y + max(extent(latex).below, 0.25) * size, align, size)


def label_under(latex: str, x: float, y: float, align: Align = "center", size: float = 10.0) -> Label:
    return Label(latex, x, y - extent(latex).above * size, align, size)


def label_level(latex: str, x: float, y: float, align: Align = "center", size: float = 10.0) -> Label:
    """A label whose fraction bar or minus sign would be at `y`."""
    return Label(latex, x, y - MATH_AXIS * size, align, size)


def label_width(latex: str, size: float = 10.0) -> float:
    return extent(latex).width * size


def circle(x: float, y: float, radius: float) -> Run:
    left, bottom, right, top = Box(x, y, x, y).grown(radius)
    handle = _QUARTER_TURN * radius
    return [
        (right, y),
        (right, y + handle, x + handle, top, x, top),
        (x - handle, top, left, y + handle, left, y),
        (left, y - handle, x - handle, bottom, x, bottom),
        (x + handle, bottom, right, y - handle, right, y),
    ]


@dataclass(frozen=True, slots=True)
class Drawing:
    """Everything lies between (0, 0) and (width, height). Paths are in the order of painting; labels go on top."""

    width: float
    height: float
    paths: tuple[tuple[Pen, list[Run]], ...]
    labels: tuple[Label, ...]


class Canvas:
    """Collects a drawing. All that one pen draws becomes one path, which keeps typesetting quick."""

    def __init__(self) -> None:
        self._runs: dict[Pen, list[Run]] = {}
        self._labels: list[Label] = []

    def draw(self, pen: Pen, *runs: Run) -> None:
        if runs:
            self._runs.setdefault(pen, []).extend(runs)

    def write(self, *labels: Label) -> None:
        self._labels += [label for label in labels if label.latex.strip()]

    def arrow(self, *points: Point, pen: Pen = WIRE) -> None:
        """A line through the points, with its tip on the last."""
        (from_x, from_y), (x, y) = points[-2:]
        length = math.hypot(x - from_x, y - from_y)
        head = 3.2 + 4 * pen.width
        back_x, back_y = (from_x - x) * head / length, (from_y - y) * head / length
        side_x, side_y = 0.36 * back_y, -0.36 * back_x
        self.draw(pen, [*points[:-1], (x + 0.8 * back_x, y + 0.8 * back_y)])
        barbs = [(x + back_x + side * side_x, y + back_y + side * side_y) for side in (1, -1)]
        self.draw(SOLID, [(x, y), *barbs, (x, y)])

    def finish(self) -> Drawing:
        """Crop to what was drawn, and shrink it if it is wider than a page's text."""
        xs = [step[-2] for runs in self._runs.values() for run in runs for step in run]
        ys = [step[-1] for runs in self._runs.values() for run in runs for step in run]
        for label in self._labels:
            box = label.box
            xs += box.left, box.right
            ys += box.bottom, box.top
        left, bottom, right, top = Box(min(xs), min(ys), max(xs), max(ys)).grown(_MARGIN)
        scale = min(1.0, math.floor(WIDEST - 1) / (right - left))

        def moved(step: tuple[float, ...]) -> tuple[float, ...]:
            point = (step[0] - left) * scale, (step[1] - bottom) * scale
            return point if len(step) == 2 else point + moved(step[2:])

        paths = sorted(self._runs.items(), key=lambda path: path[0].layer)
        return Drawing(
            _whole_pixels((right - left) * scale),
            _whole_pixels((top - bottom) * scale),
            tuple((pen, [[moved(step) for step in run] for run in runs]) for pen, runs in paths),
            tuple(
                Label(latex, (x - left) * scale, (y - bottom) * scale, align, size * scale)
                for latex, x, y, align, size in self._labels
            ),
        )


def _whole_pixels(points: float) -> float:
    """Rounded up to whole CSS pixels, so that a browser does not blur the picture by resampling it."""
    return math.ceil(points / 0.75) * 0.75
