"""Block diagrams. The forward path runs along y = 0, and each feedback path has a row beneath it."""

from __future__ import annotations

from problemgen.issue.figures import BlockDiagram
from problemgen.render.figures.drawing import (
    PART,
    SOLID,
    WIRE,
    Box,
    Canvas,
    Drawing,
    circle,
    label_level,
    label_over,
    label_width,
)

_JUNCTION = 6.5
_LINK = 22.0
_ROW_GAP = 11.0


def block_drawing(figure: BlockDiagram) -> Drawing:
    canvas = Canvas()
    outer, inner = figure.feedback, figure.rate_feedback
    canvas.write(label_over(figure.input, 0, 2.5, "left"))
    # `tail` is where the next arrow starts, and `x` where it ends.
    tail, x = 0.0, max(label_width(figure.input) + 14, 32)
    outer_sum = inner_sum = depth = 0.0
    if outer is not None:
        outer_sum, tail = _junction(canvas, tail, x)
        forward = _room(figure.controller) + max(_room(figure.plant), _room(inner))
        x = tail + _LINK + max(0, _room(outer) - forward) / 2
    if figure.controller is not None:
        tail = _forward_block(canvas, figure.controller, tail, x)
        x, depth = tail + _LINK + (4 if inner else 0), _half_size(figure.controller)[1]
    if inner is not None:
        inner_sum, tail = _junction(canvas, tail, x)
        x = tail + _LINK
    slack = max(0, _room(inner) - _room(figure.plant)) / 2
    tail = _forward_block(canvas, figure.plant, tail, x + slack)
    end = tail
    plant_depth = _half_size(figure.plant)[1]
    if inner is not None:
        end += slack + _LINK - 4
        middle = tail - _half_size(figure.plant)[0]
        plant_depth = _feedback_path(canvas, inner, (inner_sum, middle, end), plant_depth)
    if outer is not None:
        end = max(end + _LINK - 4, outer_sum + _room(outer) + _LINK + 2)
        alone = figure.controller is None and inner is None
        middle = tail - _half_size(figure.plant)[0] if alone else (outer_sum + end) / 2
        end = max(end, middle + _half_size(outer)[0] + _LINK - 4)
        _feedback_path(canvas, outer, (outer_sum, middle, end), max(depth, plant_depth))
    tip = end + max(label_width(figure.output) + 10, 32)
    canvas.arrow((tail, 0), (tip, 0))
    canvas.write(label_over(figure.output, tip, 2.5, "right"))
    return canvas.finish()


def _half_size(latex: str) -> tuple[float, float]:
    box = label_level(latex, 0, 0).box
    return max(box.right + 7, 15), max(box.top + 5, 5 - box.bottom, 12)


def _room(latex: str | None) -> float:
    """The length of a block and the arrow that leads to it."""
    return 0.0 if latex is None else 2 * _half_size(latex)[0] + _LINK


def _block(canvas: Canvas, latex: str, x: float, y: float) -> Box:
    half_width, half_height = _half_size(latex)
    box = Box(x - half_width, y - half_height, x + half_width, y + half_height)
    canvas.draw(PART, box.outline())
    canvas.write(label_level(latex, x, y))
    return box


def _forward_block(canvas: Canvas, latex: str, tail: float, left: float) -> float:
    """Draw an arrow into a block, and return the block's right edge."""
    canvas.arrow((tail, 0), (left - PART.width / 2, 0))
    return _block(canvas, latex, left + _half_size(latex)[0], 0).right


def _junction(canvas: Canvas, tail: float, left: float) -> tuple[float, float]:
    """Draw an arrow into a summing junction, and return the junction's centre and right edge."""
    centre = left + _JUNCTION
    canvas.arrow((tail, 0), (left - PART.width / 2, 0))
    canvas.draw(PART, circle(centre, 0, _JUNCTION))
    canvas.write(label_level("+", left - 4, 8, size=9), label_level("-", centre - 8, -_JUNCTION - 6, size=9))
    return centre, centre + _JUNCTION


def _feedback_path(canvas: Canvas, latex: str, xs: tuple[float, float, float], depth: float) -> float:
    """Draw a path that passes under `depth`, and return its own depth. `xs`: its junction, block and branch point."""
    junction, middle, branch = xs
    is_wire = latex.strip() == "1"
    half_height = 4.0 if is_wire else _half_size(latex)[1]
    y = -(depth + _ROW_GAP + half_height)
    tip = junction, -_JUNCTION - PART.width / 2
    canvas.draw(SOLID, circle(branch, 0, 1.7))
    if is_wire:
        canvas.draw(WIRE, [(branch, 0), (branch, y), (middle, y)])
        canvas.arrow((middle, y), (junction, y), tip)
    else:
        box = _block(canvas, latex, middle, y)
        canvas.arrow((branch, 0), (branch, y), (box.right + PART.width / 2, y))
        canvas.arrow((box.left, y), (junction, y), tip)
    return half_height - y
