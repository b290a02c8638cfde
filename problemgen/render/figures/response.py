"""Response plots: one frame with a legend and marked specifications, or a small panel for each curve."""

from __future__ import annotations

from itertools import cycle

from problemgen.issue.figures import Axis, Curve, Mark, ResponsePlot
from problemgen.render.figures.axes import AXIS, FAINT_GRID, Frame, Scale, draw_grid, draw_ticks
from problemgen.render.figures.drawing import (
    CM,
    SOLID,
    Box,
    Canvas,
    Drawing,
    Pen,
    Point,
    Run,
    circle,
    label_level,
    label_over,
    label_under,
    label_width,
)
from problemgen.render.figures.placing import LABEL_SIZE, Placer
from problemgen.render.figures.tracing import trace

# Curves must be told apart without colour.
_SOLID_PENS = (
    Pen(6, 1.15),
    Pen(5, 1.9, 45),
    Pen(6, 1.15, dash=(7, 2, 1.2, 2)),
    Pen(6, 0.5),
    Pen(5, 1.9, 45, dash=(9, 3)),
    Pen(6, 1.15, dash=(7, 2, 1.2, 2, 1.2, 2)),
)
_DASHED_PENS = (Pen(6, 0.9, dash=(4.5, 2.5)), Pen(6, 1.1, dash=(1.1, 1.8)), Pen(6, 0.9, dash=(10, 3)))
_FINE_CURVE = Pen(6, 0.9)  # a thick line would hide the grid that it is read against
_GUIDE = Pen(2, 0.5, 80, dash=(2, 2))
_LEVEL = Pen(2, 0.5, 80, dash=(5, 2))
_BAND = Pen(0, 0, fill=12)
_BAND_EDGE = Pen(2, 0.3, 55)
_DOT = 1.9
_GRID_SQUARE = 0.2 * CM
_LEGEND_LINE = 24.0
_LABEL_JOIN = r",\;"


def response_drawing(plot: ResponsePlot) -> Drawing:
    canvas = Canvas()
    if plot.panels and plot.curves:
        _draw_panels(canvas, plot)
    else:
        _draw_single(canvas, plot)
    return canvas.finish()


def _draw_single(canvas: Canvas, plot: ResponsePlot) -> None:
    width, height = (9.6 * CM, 5.2 * CM) if plot.marks else (8.4 * CM, 4.2 * CM)
    frame = Frame(Scale(plot.time, 0, width), Scale(plot.level, 0, height))
    if frame.for_reading:
        frame = Frame(_reading_scale(plot.time, 11 * CM, 13.4 * CM), _reading_scale(plot.level, 6 * CM, 9 * CM))
    pens = _pens(plot.curves)
    if frame.for_reading and pens == [_SOLID_PENS[0]]:
        pens = [_FINE_CURVE]
    _draw_plot(canvas, plot, frame, list(zip(plot.curves, pens, strict=True)), 10.0)
    _draw_legend(canvas, plot, frame.box, pens)


def _reading_scale(axis: Axis, least: float, most: float) -> Scale:
    squares = (axis.high - axis.low) / axis.minor if axis.minor else 0
    return Scale(axis, 0, max(least, min(squares * _GRID_SQUARE, most)))


def _pens(curves: tuple[Curve, ...]) -> list[Pen]:
    solid, dashed = cycle(_SOLID_PENS), cycle(_DASHED_PENS)
    return [next(dashed if curve.dashed else solid) for curve in curves]


def _draw_panels(canvas: Canvas, plot: ResponsePlot) -> None:
    widest = max(label_width(curve.label) for curve in plot.curves)
    columns = 2 if len(plot.curves) in (1, 2, 4) or widest > 2 * CM else 3
    width, height = (5.4 * CM, 2.7 * CM) if columns == 2 else (3.7 * CM, 2.4 * CM)
    indent = label_width(plot.level.label, LABEL_SIZE) / 2 + 8
    pitch = max(width, widest + indent) + 34
    for index, curve in enumerate(plot.curves):
        row, column = divmod(index, columns)
        frame = Frame(Scale(plot.time, column * pitch, width), Scale(plot.level, -row * (height + 50), height))
        _draw_plot(canvas, plot, frame, [(curve, _pens((curve,))[0])], LABEL_SIZE)
        box = frame.box
        canvas.write(label_over(curve.label, box.left + max(width / 2, indent + widest / 2), box.top + 4))


def _draw_plot(canvas: Canvas, plot: ResponsePlot, frame: Frame, curves: list[tuple[Curve, Pen]], size: float) -> None:
    left, bottom, right, top = frame.box
    if frame.for_reading or not plot.marks:
        draw_grid(canvas, frame, FAINT_GRID)
    canvas.draw(AXIS, frame.box.outline())
    if plot.level.low < 0 < plot.level.high:
        canvas.draw(AXIS, [(left, frame.up.at(0)), (right, frame.up.at(0))])
    foot = draw_ticks(canvas, frame)
    canvas.write(label_under(plot.time.label, (left + right) / 2, foot - 4, size=size))
    overhang = min(label_width(plot.level.label, size) / 2, 18)
    canvas.write(label_over(plot.level.label, left - overhang, top + 6, "left", size))
    traces = [trace(curve, frame) for curve, _ in curves]
    for (_, pen), runs in zip(curves, traces, strict=True):
        canvas.draw(pen, *runs)
    if plot.band:
        low, high = (max(bottom, min(frame.up.at(level), top)) for level in sorted(plot.band))
        canvas.draw(_BAND, Box(left, low, right, high).outline())
        canvas.draw(_BAND_EDGE, [(left, low), (right, low)], [(left, high), (right, high)])
    if plot.marks:
        _draw_marks(canvas, plot, frame, traces)


def _draw_marks(canvas: Canvas, plot: ResponsePlot, frame: Frame, traces: list[list[Run]]) -> None:
    left, bottom, right, _ = frame.box
    placer = Placer(canvas, frame.box)
    for runs in traces:
        placer.avoid_curve(runs)
    levels, points = _gathered_marks(plot.marks, frame)
    canvas.draw(_LEVEL, *([(left, y), (right, y)] for y in levels))
    ruled = [Box(left, y, right, y) for y in (*levels, frame.up.at(0))]
    if plot.band:
        ruled.append(Box(left, frame.up.at(min(plot.band)), right, frame.up.at(max(plot.band))))
    for line in ruled:
        placer.avoid_level(line)
    for x, y in points:
        # The guide ends on the numbered edge, even when the response hangs below zero.
        canvas.draw(_GUIDE, [(x, y), (x, bottom)])
        placer.avoid_guide(Box(x, bottom, x, y))
        # A second guide along a level line or in the band would only smudge it.
        if not any(line.bottom - 1 < y < line.top + 1 for line in ruled):
            canvas.draw(_GUIDE, [(x, y), (left, y)])
            placer.avoid_guide(Box(left, y, x, y))
        canvas.draw(SOLID, circle(x, y, _DOT))
        placer.avoid_symbol(Box(x, y, x, y).grown(_DOT))
    for point, labels in sorted(points.items(), key=lambda item: -sum(map(len, item[1]))):
        if labels:
            placer.label_point(_LABEL_JOIN.join(labels), point, _DOT)
    for y, labels in levels.items():
        if labels:
            placer.label_level(_LABEL_JOIN.join(labels), y)


def _gathered_marks(marks: tuple[Mark, ...], frame: Frame) -> tuple[dict[float, list[str]], dict[Point, list[str]]]:
    """The level lines and the points that are inside the frame, each with all its labels."""
    levels: dict[float, list[str]] = {}
    points: dict[Point, list[str]] = {}
    for mark in marks:
        if not frame.up.shows(mark.level) or not (mark.time is None or frame.across.shows(mark.time)):
            continue
        y = round(frame.up.at(mark.level), 2)
        if mark.time is None:
            labels = levels.setdefault(y, [])
        else:
            labels = points.setdefault((round(frame.across.at(mark.time), 2), y), [])
        if mark.label and mark.label not in labels:
            labels.append(mark.label)
    return levels, points


def _draw_legend(canvas: Canvas, plot: ResponsePlot, frame: Box, pens: list[Pen]) -> None:
    """Beside the frame if there is room on the page, otherwise in rows beneath it. Either way it hides nothing."""
    entries = [(curve.label, pen) for curve, pen in zip(plot.curves, pens, strict=True) if curve.label]
    if not entries:
        return
    boxes = [label_level(label, 0, 0, "left", LABEL_SIZE).box for label, _ in entries]
    width = _LEGEND_LINE + 4 + max(box.right for box in boxes)
    pitch = max(box.top - box.bottom for box in boxes) + 5
    if frame.right + width < 13.2 * CM:
        columns, left, top = 1, frame.right + 10, frame.top
    else:
        columns = max(1, min(len(entries), int((frame.right + 14) // (width + 14))))
        left, top = (frame.right - columns * (width + 14) + 14) / 2, frame.bottom - 32
    for index, (label, pen) in enumerate(entries):
        row, column = divmod(index, columns)
        x, y = left + column * (width + 14), top - (row + 0.5) * pitch
        canvas.draw(pen, [(x, y), (x + _LEGEND_LINE, y)])
        canvas.write(label_level(label, x + _LEGEND_LINE + 4, y, "left", LABEL_SIZE))
