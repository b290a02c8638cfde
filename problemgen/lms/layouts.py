"""How each part is put to students: as a number, as real and imaginary parts, or as a choice.

This is settled for a part over all its variants, so that the kind of blank says nothing of one student's answer.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from problemgen.errors import InputError
from problemgen.issue.record import Answer, Part, Tolerance
from problemgen.lms.pools import Problem
from problemgen.lms.windows import FEWEST_FIGURES, MOST_FIGURES, Window

Kind = Literal["number", "split", "choice"]

_MOST_MEMBERS = 4
_MISTAKE_TOLERANCE = 0.01
_POWERS = (0, 3, 6, 9, 12)
_STEPS_IN_MARGIN = 2.5  # so that an LMS's rounding widens a tolerance by 40% of itself at the very most
_ERROR_CONSTANT = re.compile(r"\b(?:position|velocity|acceleration)_constant\b")


@dataclass(frozen=True, slots=True)
class Abilities:
    """Of an LMS."""

    several_blanks: bool
    decimals: int | None = None
    """To which it rounds what is typed."""


SEVERAL_BLANKS = Abilities(several_blanks=True)
ONE_BLANK = Abilities(several_blanks=False)
CANVAS_DECIMALS = 4
ONE_ROUNDED_BLANK = Abilities(several_blanks=False, decimals=CANVAS_DECIMALS)


@dataclass(frozen=True, slots=True)
class Layout:
    kind: Kind
    blanks: int = 1
    figures: int = FEWEST_FIGURES
    power: int = 0
    """What is typed is the answer times ten to this power."""


@dataclass(frozen=True, slots=True)
class _Need:
    """What one variant of a part would need by itself."""

    layout: Layout
    family: str
    """Parts of one family must look alike: a box for Kv beside a choice for Kp would tell the system's type."""
    telling: bool
    """The point of the question is that the answer is not an ordinary number."""
    has_options: bool


def layouts_of(problem: Problem, abilities: Abilities) -> tuple[Layout, ...]:
    """One for each part. Refuses a part that could not be answered right."""
    layouts = _settled(set(_needs(problem, abilities)))
    for index, layout in enumerate(layouts):
        if layout.kind == "choice" and not all(_has_options(item.variant.parts[index]) for item in problem.items):
            raise InputError(
                "an LMS cannot check this answer as typed, and no options could be made for it. "
                "List 'choices:' for the part, or ask for a number instead.",
                problem.part_name(index),
            )
        if layout.figures > MOST_FIGURES:
            raise InputError(
                f"its tolerance is so tight that {MOST_FIGURES} figures would not pass. Widen the part's 'tolerance:'.",
                problem.part_name(index),
            )
        if layout.power > _POWERS[-1]:
            raise InputError(
                f"this LMS rounds what is typed to {abilities.decimals} decimals, and the answer or its tolerance is "
                "far too small for that. Ask for it in a smaller unit.",
                problem.part_name(index),
            )
    return layouts


def past_layouts(problem: Problem, abilities: Abilities) -> list[tuple[Layout, ...]]:
    """Today's layouts, then those that an export had before later students were added."""
    needs = list(dict.fromkeys(_needs(problem, abilities)))
    return list(dict.fromkeys(_settled(needs[:count]) for count in range(len(needs), 0, -1)))


def _needs(problem: Problem, abilities: Abilities) -> list[tuple[_Need, ...]]:
    return [tuple(_need(part, abilities) for part in item.variant.parts) for item in problem.items]


def _settled(variants: Collection[tuple[_Need, ...]]) -> tuple[Layout, ...]:
    telling = {need.family for needs in variants for need in needs if need.telling}
    layouts = []
    for needs in zip(*variants, strict=True):
        own = [need.layout for need in needs]
        shapes = {(layout.kind, layout.blanks) for layout in own}
        if len(shapes) > 1 or all(need.family in telling and need.has_options for need in needs):
            layouts.append(Layout("choice"))
        else:
            layouts.append(Layout(*shapes.pop(), max(one.figures for one in own), max(one.power for one in own)))
    return tuple(layouts)


def _has_options(part: Part) -> bool:
    return len(part.options) > 1 and any(option.right for option in part.options)


def _need(part: Part, abilities: Abilities) -> _Need:
    is_constant = bool(_ERROR_CONSTANT.search(part.ask))
    family = "error" if is_constant or "steady_state_error" in part.ask else part.ask.partition("(")[0].strip()
    telling = part.answer.kind in ("infinite", "undefined") or (is_constant and part.answer.value == 0)
    return _Need(_own_layout(part, abilities), family, telling, _has_options(part))


def _own_layout(part: Part, abilities: Abilities) -> Layout:
    answer, numbers = part.answer, _numbers(part.answer)
    if part.multiple_choice or not numbers:
        return Layout("choice")
    if len(numbers) > 1 and not abilities.several_blanks:
        return Layout("choice")
    if _has_options(part) and (len(answer.members) > _MOST_MEMBERS or _is_hard_to_order(answer.members)):
        return Layout("choice")
    keys = [Window(number, part.tolerance.margin(number)) for number in numbers]
    power = 0 if abilities.decimals is None else _power(keys[0], abilities.decimals)
    return Layout("split" if len(keys) > 1 else "number", len(keys), max(key.figures() for key in keys), power)


def _power(key: Window, decimals: int) -> int:
    for power in _POWERS:
        steps = 10.0 ** (power + decimals)
        if key.margin * steps >= _STEPS_IN_MARGIN or not key.value:
            return power
        if not key.margin and key.holds(round(key.value * steps) / steps):
            return power
    return _POWERS[-1] + 1


def _is_hard_to_order(members: Sequence[tuple[float, float]]) -> bool:
    """Whether two real parts differ by so little that three figures would not say which comes first."""
    return any(
        1e-9 * abs(a) < abs(a - c) < 0.01 * abs(a) and (b or d) for (a, b), (c, d) in combinations(set(members), 2)
    )


def _numbers(answer: Answer) -> list[float]:
    """What is typed, box by box. A set goes from right to left in the s-plane, and then from top to bottom."""
    if answer.kind == "number" and answer.value is not None:
        return [answer.value]
    if len(answer.members) == 1 and not answer.members[0][1]:
        return [answer.members[0][0]]
    ordered = sorted(answer.members, key=lambda member: (-float(f"{member[0]:.9g}"), -member[1]))
    return [number for member in ordered for number in member]


def right_windows(part: Part, layout: Layout) -> list[list[Window]]:
    """For each box, the key and then the other right answers."""
    boxes = [[_window(number, part.tolerance, layout)] for number in _numbers(part.answer)]
    for other in part.alternatives:
        if len(boxes) == 1 and len(numbers := _numbers(other.answer)) == 1:
            boxes[0].append(_window(numbers[0], other.tolerance, layout, 1.0, f"Accepted as {other.description}."))
    return boxes


def mistake_windows(part: Part, layout: Layout) -> list[list[Window]]:
    """For each box, the typical mistakes that show in it."""
    tolerance = part.tolerance
    if not tolerance.absolute:
        tolerance = Tolerance(relative=max(tolerance.relative, _MISTAKE_TOLERANCE))
    right = right_windows(part, layout)
    boxes: list[list[Window]] = [[] for _ in right]
    for mistake in part.mistakes:
        if len(numbers := _numbers(mistake.answer)) == len(boxes):
            for box, keys, number in zip(boxes, right, numbers, strict=True):
                window = _window(number, tolerance, layout, mistake.credit, mistake.feedback)
                if not any(earlier.holds(window.value) for earlier in (*keys, *box)):
                    box.append(window)
    return boxes


def _window(number: float, tolerance: Tolerance, layout: Layout, credit: float = 1.0, feedback: str = "") -> Window:
    scale = 10.0**layout.power
    return Window(number * scale, tolerance.margin(number) * scale, credit, feedback)
