"""The typical mistakes of one part of one variant."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from problemgen.bank.problem import ProblemPart
from problemgen.expressions.precise import approximate
from problemgen.expressions.tree import Call, ExpressionError, Name, Node, Operation
from problemgen.expressions.values import Undefined, is_function
from problemgen.solver.graph import Graph
from problemgen.solver.measures import relative_gap
from problemgen.solver.notation import quantity_of
from problemgen.solver.ratio import Ratio
from problemgen.solver.replay import is_plain, replay
from problemgen.solver.rules import SYSTEM, Key, Slip, formula
from problemgen.solver.system import System

_OPEN_LOOP = "The loop was left open: that is for G(s), not for the closed loop."
_SAME = 1e-9


@dataclass(frozen=True)
class Wrong:
    value: Any
    """In the solver's units."""
    feedback: str
    credit: float = 0.0


def typical_mistakes(graph: Graph, part: ProblemPart, *, converted: bool) -> Iterator[Wrong]:
    """The author's first, since the first that matches is the one given."""
    for mistake in part.mistakes:
        with suppress(Undefined):
            value = graph.evaluate(mistake.answer)
            yield Wrong(value, mistake.feedback.filled(graph.evaluate, plain=True), mistake.spec.credit)
    key = graph.key_of(part.ask)
    if key is None or (quantity := quantity_of(key)) is None:
        return
    arguments = key.arguments or quantity.defaults
    for slip in quantity.slips:
        with suppress(Undefined, ExpressionError):
            if not (converted and slip.own_unit_only) and (value := _slipped(graph, slip, arguments)) is not None:
                yield Wrong(value, slip.feedback)
    if quantity.changes_with_open_loop and not graph.defines(key.name):
        with suppress(Undefined, ExpressionError):
            if (value := _with_open_loop(graph, key)) is not None:
                yield Wrong(value, _OPEN_LOOP)


def _slipped(graph: Graph, slip: Slip, arguments: tuple[Any, ...]) -> Any:
    answer = formula(slip.answer) if isinstance(slip.answer, str) else slip.answer(graph, *arguments)
    if not isinstance(answer, Name | Call | Operation):
        return answer
    node: Node = answer
    number = replay(graph, node, {})
    return graph.evaluate(node) if number is None else number


def _with_open_loop(graph: Graph, key: Key) -> Any:
    if (loop := graph.system.loop) is None:
        return None
    return graph.assuming({SYSTEM: System.of(Ratio.lowest(loop.forward.top, loop.forward.bottom))}).value(key)


def sifted(mistakes: Iterator[Wrong], right: Sequence[tuple[Any, float]]) -> tuple[list[Wrong], list[Wrong]]:
    """The mistakes that can be told from each right value with its tolerance, and those that would pass for one.

    One that simply equals a right answer, or an earlier mistake, is no mistake on this variant.
    """
    distinct: list[Wrong] = []
    passing: list[Wrong] = []
    for mistake in mistakes:
        if not _is_like(right[0][0], mistake.value):
            continue
        gaps = [(gap, share) for value, share in right if (gap := _gap(value, mistake.value)) is not None]
        earlier = [_gap(other.value, mistake.value) for other in distinct]
        if any(gap is not None and gap < _SAME for gap in [*earlier, *(gap for gap, _ in gaps)]):
            continue
        (passing if any(gap <= share for gap, share in gaps) else distinct).append(mistake)
    return distinct, passing


def _is_like(right: Any, wrong: Any) -> bool:
    if isinstance(right, Undefined):
        return not is_function(wrong)
    return isinstance(right, str | bool) == isinstance(wrong, str | bool)


def _gap(right: Any, wrong: Any) -> float | None:
    if isinstance(right, Undefined):
        return None
    first, second = (approximate(value) if is_plain(value) else value for value in (right, wrong))
    return relative_gap(first, second)
