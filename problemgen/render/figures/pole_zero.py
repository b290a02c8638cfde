"""Pole-zero maps. The numbers are on the frame's edges, where a root on an axis cannot hide them."""

from __future__ import annotations

import math

from problemgen.issue.figures import PoleZeroMap
from problemgen.render.figures.axes import AXIS, Frame, Scale, draw_grid, draw_ticks
from problemgen.render.figures.drawing import CM, Box, Canvas, Drawing, Pen, Point, circle, label_level, label_over
from problemgen.render.figures.placing import Placer

_GRID = Pen(1, 0.3, 32)
_EDGE = Pen(2, 0.4, 58)
_ZERO = Pen(7, 1.1, fill=0)
_POLE = Pen(8, 1.3)
_RADIUS = 3.4
_ARROW = 11.0
_SAME_PLACE = 0.01  # points
_BLURRED = 2.5  # symbols closer than this cannot be counted by eye


def pole_zero_drawing(figure: PoleZeroMap) -> Drawing:
    canvas = Canvas()
    frame = _frame(figure)
    left, bottom, right, top = frame.box
    draw_grid(canvas, frame, _GRID)
    canvas.draw(_EDGE, frame.box.outline())
    draw_ticks(canvas, frame, _EDGE)
    # An axis is drawn only where it truly lies; its name stays at the nearest edge.
    origin_x, origin_y = max(left, min(frame.across.at(0), right)), max(bottom, min(frame.up.at(0), top))
    if frame.up.shows(0):
        canvas.arrow((left, origin_y), (right + _ARROW, origin_y), pen=AXIS)
    if frame.across.shows(0):
        canvas.arrow((origin_x, bottom), (origin_x, top + _ARROW), pen=AXIS)
    canvas.write(label_level(figure.real.label or r"\sigma", right + _ARROW + 2, origin_y, "left"))
    canvas.write(label_over(figure.imaginary.label or r"j\omega", origin_x, top + _ARROW + 1))

    placer = Placer(canvas, frame.box)
    placer.avoid_level(Box(left, origin_y, right, origin_y))
    placer.avoid_level(Box(origin_x, bottom, origin_x, top))
    poles, zeros = _on_paper(figure.poles, frame), _on_paper(figure.zeros, frame)
    for x, y in dict.fromkeys(zeros):
        canvas.draw(_ZERO, circle(x, y, _RADIUS))
    for x, y in dict.fromkeys(poles):
        x0, y0, x1, y1 = Box(x, y, x, y).grown(_RADIUS - 0.2)
        canvas.draw(_POLE, [(x0, y0), (x1, y1)], [(x0, y1), (x1, y0)])
    for x, y in (*poles, *zeros):
        placer.avoid_symbol(Box(x, y, x, y).grown(_RADIUS))
    for noun, roots, others in (("poles", poles, zeros), ("zeros", zeros, poles)):
        for point, *rest in _clusters(roots):
            if rest:
                repeated = all(math.dist(point, other) < _SAME_PLACE for other in rest)
                alone = all(math.dist(point, other) > 3 * _RADIUS for other in others)
                count = len(rest) + 1
                label = f"({count})" if repeated and alone else rf"\text{{{count} {noun}}}"
                placer.label_point(label, point, _RADIUS)
    return canvas.finish()


def _frame(figure: PoleZeroMap) -> Frame:
    """Both axes have one scale, so that angles are true, unless that would leave a sliver."""
    real, imaginary = figure.real, figure.imaginary
    across, up = real.high - real.low, imaginary.high - imaginary.low
    widest, tallest = (10 * CM, 7.5 * CM) if real.minor or imaginary.minor else (8 * CM, 6 * CM)
    per_unit = min(widest / across, tallest / up)
    width, height = across * per_unit, up * per_unit
    return Frame(
        Scale(real, 0, width if width > 2.6 * CM else 5 * CM),
        Scale(imaginary, 0, height if height > 1.8 * CM else 3 * CM),
    )


def _on_paper(roots: tuple[Point, ...], frame: Frame) -> list[Point]:
    across, up = frame.across, frame.up
    return [(across.at(x), up.at(y)) for x, y in roots if across.shows(x) and up.shows(y)]


def _clusters(points: list[Point]) -> list[list[Point]]:
    clusters: list[list[Point]] = []
    for point in points:
        near = next((cluster for cluster in clusters if math.dist(cluster[0], point) < _BLURRED), None)
        if near:
            near.append(point)
        else:
            clusters.append([point])
    return clusters
