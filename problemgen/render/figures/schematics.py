"""Series circuits and the mass-spring-damper."""

from __future__ import annotations

from problemgen.issue.figures import Circuit, MassSpringDamper
from problemgen.render.figures.drawing import (
    HOLLOW,
    PART,
    SOLID,
    WIRE,
    Box,
    Canvas,
    Drawing,
    Pen,
    Run,
    circle,
    label_level,
    label_over,
    label_under,
    label_width,
)

_HATCH = Pen(4, 0.45)
_BODY = Pen(5, 0.95, fill=8)
_FORCE = Pen(6, 1.1)
_LOOP_HEIGHT = 68.0
_SOURCE = 11.0


def _zigzag(half_length: float, half_height: float, corners: int) -> Run:
    pitch = 2 * half_length / corners
    teeth = [(-half_length + (n + 0.5) * pitch, half_height * (-1) ** n) for n in range(corners)]
    return [(-half_length, 0), *teeth, (half_length, 0)]


def _coil() -> Run:
    run: list[tuple[float, ...]] = [(-16, 0)]
    for left in range(-16, 16, 8):
        run += [(left, 3.4, left + 1.6, 5.5, left + 4, 5.5), (left + 6.4, 5.5, left + 8, 3.4, left + 8, 0)]
    return run


# Each symbol lies along the x axis about the origin: half its length, half its height, and its strokes.
_SYMBOLS: dict[str, tuple[float, float, list[Run]]] = {
    "R": (15, 4.5, [_zigzag(15, 4.5, 6)]),
    "L": (16, 5.5, [_coil()]),
    "C": (2.4, 9, [[(-2.4, -9), (-2.4, 9)], [(2.4, -9), (2.4, 9)]]),
}


def _placed(run: Run, x: float, y: float, *, upright: bool = False) -> Run:
    """The run moved to (x, y), and if `upright` turned so that its top faces right."""
    moved = []
    for step in run:
        pairs = zip(step[::2], step[1::2], strict=True)
        moved.append(tuple(value for a, b in pairs for value in ((x + b, y - a) if upright else (x + a, y + b))))
    return moved


def circuit_drawing(figure: Circuit) -> Drawing:
    """The source is on the left, the output's element on the right, and the others along the top."""
    canvas = Canvas()
    labels = {"R": figure.resistor, "L": figure.inductor, "C": figure.capacitor}
    output_label = labels.pop(figure.across) or figure.across
    in_series = {kind: label for kind, label in labels.items() if label is not None}
    top, middle = _LOOP_HEIGHT, _LOOP_HEIGHT / 2
    slots = [max(label_width(label) + 14, 58) for label in in_series.values()]
    right = max(sum(slots) + 20, label_width(output_label) + _SOURCE + 34, 104)
    terminals = right + 42

    canvas.draw(PART, circle(0, middle, _SOURCE))
    canvas.write(label_level("+", 0, middle + 4.8, size=8), label_level("-", 0, middle - 5.2, size=8))
    canvas.write(label_level(figure.input, -_SOURCE - 4, middle, "right"))

    wire: Run = [(0, middle + _SOURCE), (0, top)]
    x = (right - sum(slots)) / 2
    clearance = max(_SYMBOLS[kind][1] for kind in in_series) + 3.5
    for (kind, label), slot in zip(in_series.items(), slots, strict=True):
        half_length, _, strokes = _SYMBOLS[kind]
        centre = x + slot / 2
        canvas.draw(WIRE, [*wire, (centre - half_length, top)])
        canvas.draw(PART, *(_placed(stroke, centre, top) for stroke in strokes))
        canvas.write(label_over(label, centre, top + clearance))
        wire, x = [(centre + half_length, top)], x + slot
    canvas.draw(WIRE, [*wire, (terminals, top)], [(0, middle - _SOURCE), (0, 0), (terminals, 0)])

    half_length, half_height, strokes = _SYMBOLS[figure.across]
    canvas.draw(WIRE, [(right, top), (right, middle + half_length)], [(right, middle - half_length), (right, 0)])
    canvas.draw(PART, *(_placed(stroke, right, middle, upright=True) for stroke in strokes))
    canvas.write(label_level(output_label, right - half_height - 4, middle, "right"))

    canvas.draw(SOLID, circle(right, top, 1.7), circle(right, 0, 1.7))
    canvas.draw(HOLLOW, circle(terminals, top, 2.2), circle(terminals, 0, 2.2))
    canvas.write(label_level("+", terminals, top - 11, size=9), label_level("-", terminals, 11, size=9))
    canvas.write(label_level(figure.output, terminals - min(label_width(figure.output) / 2, 24), middle, "left"))
    return canvas.finish()


def mass_spring_damper_drawing(figure: MassSpringDamper) -> Drawing:
    """A mass on rollers, tied to a wall on its left."""
    canvas = Canvas()
    gap = max(label_width(figure.spring) + 20, label_width(figure.damper) + 20, 84)
    centre = gap / 2
    damper_label = label_under(figure.damper, centre, -9.5)
    spring_y, damper_y = 26.0, 0.0
    floor = min(damper_label.box.bottom - 5, -22)
    mass = Box(gap, floor + 8, gap + max(label_width(figure.mass) + 16, 52), spring_y + 14)
    spring_label = label_over(figure.spring, centre, spring_y + 8)
    _draw_wall_and_floor(canvas, Box(0, floor, mass.right + 24, max(mass.top + 12, spring_label.box.top)))

    canvas.draw(PART, _placed(_zigzag(22, 6, 8), centre, spring_y))
    canvas.draw(WIRE, [(0, spring_y), (centre - 22, spring_y)], [(centre + 22, spring_y), (gap, spring_y)])
    cylinder: Run = [(10, 6), (-10, 6), (-10, -6), (10, -6)]
    canvas.draw(PART, _placed(cylinder, centre, damper_y))
    canvas.draw(_FORCE, [(centre, damper_y - 4.2), (centre, damper_y + 4.2)])
    canvas.draw(WIRE, [(0, damper_y), (centre - 10, damper_y)], [(centre, damper_y), (gap, damper_y)])
    canvas.write(spring_label, damper_label)

    middle_x, middle_y = (mass.left + mass.right) / 2, (mass.bottom + mass.top) / 2
    canvas.draw(_BODY, mass.outline())
    canvas.draw(HOLLOW, circle(mass.left + 11, floor + 4, 3.6), circle(mass.right - 11, floor + 4, 3.6))
    canvas.write(label_level(figure.mass, middle_x, middle_y))
    canvas.arrow((mass.right, middle_y), (mass.right + 34, middle_y), pen=_FORCE)
    canvas.write(label_level(figure.input, mass.right + 37, middle_y, "left"))
    canvas.draw(WIRE, [(middle_x, mass.top + 2), (middle_x, mass.top + 16)])
    canvas.arrow((middle_x, mass.top + 11), (middle_x + 28, mass.top + 11))
    canvas.write(label_level(figure.output, middle_x + 31, mass.top + 11, "left"))
    return canvas.finish()


def _draw_wall_and_floor(canvas: Canvas, room: Box) -> None:
    left, floor, right, top = room
    canvas.draw(PART, [(left, top), (left, floor), (right, floor)])
    canvas.draw(_HATCH, *([(left, floor + up), (left - 5, floor + up - 5)] for up in range(6, int(top - floor) + 1, 6)))
    canvas.draw(_HATCH, *([(x, floor), (x - 5, floor - 5)] for x in range(int(left), int(right) + 1, 6)))
