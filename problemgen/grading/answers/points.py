"""The values of a part's symbols at which an answer in those symbols is tested."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from problemgen.expressions.tree import Call, Node, Number, Operation, walk
from problemgen.grading.answers.arithmetic import Point, value_at
from problemgen.grading.answers.values import Value

_WANTED = 4
_SPREADS = (1.0, 1.0, 0.3, 0.03)
_FAR = (0.013, 61.0)


@lru_cache(maxsize=1024)
def points_for(key: Value, symbols: tuple[str, ...], values: tuple[float, ...]) -> tuple[Point, ...]:
    """Within 30% of this variant's values, and only where the key's roots and logarithms stay real."""
    if not symbols:
        return ({},)
    home = dict(zip(symbols, values or (1.0,) * len(symbols), strict=False))
    delicate = [part for tree in key.trees for part in walk(tree) if _is_delicate(part)]
    usual = _realness(delicate, home)
    near: list[Point] = []
    for point in _candidates(home):
        if len(near) < _WANTED and _realness(delicate, point) == usual:
            near.append(point)
    if delicate:
        return tuple(near or [home])
    # A rational key holds everywhere, and far from home 1/K no longer passes for 1/(1 + K).
    far = [{name: value * _FAR[(index * step + turn) % 2] for index, (name, value) in enumerate(near[turn].items())}
           for step in range(min(2, len(symbols))) for turn in (0, 1)]  # fmt: skip
    return (*near, *far)


def _candidates(home: dict[str, float]) -> Iterator[Point]:
    """Each symbol moves by its own irregular amount, up and down in turn, so that no two keep their ratio."""
    for trial in range(_WANTED * len(_SPREADS)):
        point = {}
        for index, (name, value) in enumerate(home.items()):
            size = 0.1 + 0.2 * ((0.618034 * (trial + 1) + 0.414214 * (index + 1)) % 1)
            shift = size * _SPREADS[trial // _WANTED] * (-1) ** (trial + index * (trial // 2))
            point[name] = value * (1 + shift) if value else abs(shift)
        yield point


def _is_delicate(node: Node) -> bool:
    if isinstance(node, Operation) and node.operator == "^":
        return not (isinstance(exponent := node.operands[1], Number) and exponent.value.denominator == 1)
    return isinstance(node, Call)


def _realness(parts: list[Node], point: Point) -> list[bool | None]:
    """For each part, whether it is real; None where it has no value."""
    found: list[bool | None] = []
    for part in parts:
        try:
            found.append(not value_at(part, point).imag)
        except ArithmeticError:
            found.append(None)
    return found
