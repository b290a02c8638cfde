"""Working formulas out again in floating point, which is far quicker than exactly."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from problemgen.expressions.floats import Compiled, compiled
from problemgen.expressions.precise import approximate, is_real
from problemgen.expressions.tree import ExpressionError, Name, Node, rewritten, walk
from problemgen.expressions.values import Undefined, is_infinite, is_number
from problemgen.solver.graph import Graph
from problemgen.solver.rules import Formula, Key


def is_plain(value: Any) -> bool:
    """Whether it is a finite real number."""
    return is_number(value) and not is_infinite(value) and is_real(value)


@lru_cache(maxsize=2048)
def program_of(node: Node, parts: tuple[Node, ...]) -> tuple[Compiled, bool] | None:
    """Plain arithmetic as a function of its parts, which it calls "0", "1" and so on, and whether it uses π."""
    slots: dict[Node, Node] = {part: Name(str(index)) for index, part in enumerate(parts)}
    tree = rewritten(node, slots.get)
    names = {part.name for part in walk(tree) if isinstance(part, Name)}
    if not all(name.isdecimal() or name in ("pi", "e") for name in names):
        return None
    try:
        return compiled(tree), "pi" in names
    except ExpressionError:
        return None


def replay(graph: Graph, node: Node, changed: Mapping[Key, float]) -> float | None:
    """A formula's value with some numbers changed, or None if more than arithmetic lies between them and it."""
    used = graph.keys_in(node)
    if (program := program_of(node, tuple(used))) is None:
        return None
    numbers = {}
    for index, key in enumerate(used.values()):
        if (number := _number(graph, key, changed)) is None:
            return None
        numbers[str(index)] = number
    try:
        result = complex(program[0](numbers))
    except (ArithmeticError, ValueError):
        raise Undefined("it has no value.") from None
    if result.imag or not math.isfinite(result.real):
        raise Undefined("it has no real value.")
    return result.real


def _number(graph: Graph, key: Key, changed: Mapping[Key, float]) -> float | None:
    if key in changed:
        return changed[key]
    found = graph.finding(key)
    if found.reach.isdisjoint(changed):
        return approximate(found.value) if is_plain(graph.value(key)) else None
    return replay(graph, found.rule.node, changed) if isinstance(found.rule, Formula) else None
