"""Finding a clear place inside a plot for each label."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

from problemgen.render.figures.drawing import BLANK, Box, Canvas, Label, Pen, Point, Run
from problemgen.render.figures.extent import extent

LABEL_SIZE = 9.0
_LEADER = Pen(4, 0.35)
_COLUMN = 3.0  # points; curves are remembered as the heights that they cover in each column
_PADDING = 1.2
_NEAR = 3.0
_DISTANCES = (_NEAR, 9.0, 16.0, 25.0, 36.0, 50.0, 68.0)
_DIRECTIONS = ((1, 1), (1, -1), (1, 0), (-1, 1), (0, 1), (-1, -1), (0, -1), (-1, 0))
# What a place costs, counted like points of distance from the thing labelled.
_ON_A_GUIDE = 8.0
_ON_A_LEVEL = 30.0
_LEADER_CROSSING = 60.0
_ON_A_CURVE = 150.0
_ON_A_LABEL = 1000.0


class Placer:
    """Remembers what is inside a frame, and writes each new label where it hides least."""

    def __init__(self, canvas: Canvas, frame: Box) -> None:
        self._canvas = canvas
        self._frame = frame
        self._columns: list[dict[int, tuple[float, float]]] = []
        self._guides: list[Box] = []
        self._levels: list[Box] = []
        self._taken: list[Box] = []

    def avoid_curve(self, runs: list[Run]) -> None:
        columns: dict[int, tuple[float, float]] = {}
        for run in runs:
            for before, step in pairwise(run):
                for column, low, high in _cover(before[-2], before[-1], step):
                    known = columns.get(column)
                    columns[column] = (min(low, known[0]), max(high, known[1])) if known else (low, high)
        self._columns.append(columns)

    def avoid_guide(self, line: Box) -> None:
        """A line that loses little by passing behind a label."""
        self._guides.append(line)

    def avoid_level(self, line: Box) -> None:
        """An axis, a level line or a band, which a label covers only if it must."""
        self._levels.append(line)

    def avoid_symbol(self, symbol: Box) -> None:
        self._taken.append(symbol)

    def label_point(self, latex: str, point: Point, radius: float) -> None:
        """Label a symbol of this radius from close by, or else from further off with a leader line."""
        x, y = point
        width, height = _size(latex)

        def places() -> Iterator[tuple[float, Box, Point | None]]:
            for distance in _DISTANCES:
                for right, up in _DIRECTIONS:
                    reach = (radius + distance) * (0.75 if right and up else 1)
                    corner_x, corner_y = x + right * reach, y + up * reach
                    left, bottom = corner_x + (right - 1) * width / 2, corner_y + (up - 1) * height / 2
                    bottom = max(self._frame.bottom + 1, min(bottom, self._frame.top - 1 - height))
                    box = Box(left, bottom, left + width, bottom + height)
                    leader_end = corner_x, max(bottom + 3, min(corner_y, box.top - 3)) if right else corner_y
                    yield distance, box, leader_end if distance > _NEAR else None

        self._write(latex, places(), point)

    def label_level(self, latex: str, y: float) -> None:
        """Label a level line, as near its right end as there is room."""
        width, height = _size(latex)
        lefts = [self._frame.right - 2 - width - shift for shift in range(0, 400, 16)]
        places = [
            (3 * gap + 0.3 * count, Box(left, bottom, left + width, bottom + height), None)
            for gap in (1.5, 5.0, 9.0, 16.0)
            for count, left in enumerate(lefts)
            if count == 0 or left > self._frame.left
            for bottom in (y + gap, y - gap - height)
        ]
        self._write(latex, sorted(places, key=lambda place: place[0]), (self._frame.right, y))

    def _write(self, latex: str, places: Iterable[tuple[float, Box, Point | None]], target: Point) -> None:
        """Use the best of the places, each a distance, a box and where its leader would end, nearest first."""
        least, best, leader_end = math.inf, self._frame, None
        for distance, box, corner in places:
            if distance >= least:
                break
            cost = distance + self._cost(box, least - distance)
            if corner and cost < least:
                cost += self._leader_cost(target, corner)
            if cost < least:
                least, best, leader_end = cost, box, corner
        if not _inside(best, self._frame):
            # Nothing fits: above the frame it is at least whole.
            left, bottom = self._frame.left + 40, max(box.top for box in (self._frame, *self._taken)) + 2
            best = Box(left, bottom, left + best.right - best.left, bottom + best.top - best.bottom)
            leader_end = (min(max(target[0], best.left), best.right), bottom)
        if leader_end:
            self._canvas.draw(_LEADER, [target, leader_end])
            self._taken += _beads(target, leader_end)
        self._taken.append(best.grown(0.8))
        self._canvas.draw(BLANK, best.outline())
        baseline = best.bottom + _PADDING + extent(latex).below * LABEL_SIZE
        self._canvas.write(Label(latex, (best.left + best.right) / 2, baseline, "center", LABEL_SIZE))

    def _cost(self, box: Box, enough: float) -> float:
        if not _inside(box, self._frame):
            return _ON_A_LABEL / 2 + _ON_A_LABEL * _overlaps(box, self._taken)
        cost = _ON_A_LABEL * _overlaps(box, self._taken) + _ON_A_LEVEL * _overlaps(box, self._levels)
        cost += _ON_A_GUIDE * _overlaps(box, self._guides)
        if cost >= enough:
            return cost
        left, bottom, right, top = box
        for columns in self._columns:
            for column in range(int(left // _COLUMN), int(right // _COLUMN) + 1):
                heights = columns.get(column)
                if heights and heights[0] < top + 0.6 and heights[1] > bottom - 0.6:
                    return cost + _ON_A_CURVE
        return cost

    def _leader_cost(self, start: Point, end: Point) -> float:
        return _LEADER_CROSSING if any(_overlaps(bead, self._taken) for bead in _beads(start, end)) else 0.0


def _size(latex: str) -> tuple[float, float]:
    width, above, below = extent(latex)
    return width * LABEL_SIZE + 2 * _PADDING, (above + below) * LABEL_SIZE + 2 * _PADDING


def _inside(box: Box, frame: Box) -> bool:
    return frame.left < box.left and box.right < frame.right and frame.bottom < box.bottom and box.top < frame.top


def _overlaps(box: Box, others: list[Box]) -> int:
    left, bottom, right, top = box
    return len([1 for x0, y0, x1, y1 in others if x0 < right and left < x1 and y0 < top and bottom < y1])


def _beads(start: Point, end: Point) -> list[Box]:
    """Points along a leader, clear of the symbol that it starts from."""
    length = math.dist(start, end)
    shares = [along / length for along in range(8, int(length), 6)]
    points = [(start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])) for share in shares]
    return [Box(x, y, x, y) for x, y in points]


def _cover(x0: float, y0: float, cubic: tuple[float, ...]) -> Iterator[tuple[int, float, float]]:
    """The lowest and highest point in each column, for a cubic that moves to the right at an even pace."""
    _, y1, _, y2, x3, y3 = cubic
    last = int(x3 // _COLUMN)
    before = y0
    for column in range(int(x0 // _COLUMN), last + 1):
        u = 1.0 if column == last else ((column + 1) * _COLUMN - x0) / (x3 - x0)
        v = 1 - u
        y = v * v * (v * y0 + 3 * u * y1) + u * u * (3 * v * y2 + u * y3)
        yield (column, before, y) if before < y else (column, y, before)
        before = y
