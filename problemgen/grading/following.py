"""Follow-through: what a part comes to when the student's own earlier answers are put in."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from problemgen.bank.problem import Problem, ProblemPart
from problemgen.expressions.display import AS_GIVEN, tree_of
from problemgen.expressions.exact import equal
from problemgen.expressions.precise import approximate, is_zero
from problemgen.expressions.tree import Call, ExpressionError, Node, with_names
from problemgen.expressions.values import Undefined, is_infinite, is_number
from problemgen.grading.answers.judge import Verdict
from problemgen.grading.assumptions import Assumption, assumption, system_behind
from problemgen.issue import tolerances
from problemgen.issue.answers import answer_of
from problemgen.issue.parts import also_right, units_of
from problemgen.issue.record import Answer, Tolerance, Variant
from problemgen.solver import polynomials as poly
from problemgen.solver.graph import Graph
from problemgen.solver.hand import hand_error
from problemgen.solver.lookalikes import pair_at, short, with_denominator
from problemgen.solver.measures import relative_gap
from problemgen.solver.notation import quantity_of
from problemgen.solver.replay import is_plain, replay
from problemgen.solver.rules import INPUT, SYSTEM, Formula, Key, formula
from problemgen.solver.signals import Signal
from problemgen.solver.system import System

_NO_VALUE = (Undefined, ExpressionError, ArithmeticError)
_SHAPE_THE_SYSTEM = {"zeta", "omega_n", "omega_d", "sigma", "time_constant", "dc_gain"}
_COEFFICIENTS = {Key("_a0"), Key("_a1")}
_RESPONSE = Key("response")
_LIMITS = {"initial_value", "final_value", "steady_state_error"}
_FOUND_ALIKE_IN_ANY_CASE = {
    "characteristic_polynomial",
    "poles",
    "zeros",
    "dc_gain",
    "omega_n",
    "zeta",
    "output_transform",
}

Scenario = tuple[Assumption, ...]


class Following:
    """One variant, solved again from the record."""

    def __init__(self, problem: Problem, variant: Variant) -> None:
        self._problem, self._params = problem, variant.params
        self._graph = problem.graph(variant.params)
        self._part_graphs: dict[str, Graph] = {}

    def graph_of(self, part: ProblemPart) -> Graph:
        if part.letter not in self._part_graphs:
            self._part_graphs[part.letter] = self._problem.part_graph(part, self._graph, self._params)
        return self._part_graphs[part.letter]

    def follows(
        self,
        earlier: Sequence[Verdict | None],
        agrees: Callable[[Answer, Tolerance], bool],
        tolerance: Tolerance,
        *,
        widen: bool,
    ) -> bool:
        """Whether the answer to the part after these agrees with anything that they lead to.

        With `widen`, the tolerance allows for a hand calculation on the student's numbers as it does on the right ones.
        """
        part = self._problem.parts[len(earlier)]
        graph = self.graph_of(part)
        assumptions = [
            found
            for other, verdict in zip(self._problem.parts, earlier, strict=False)
            if verdict and (found := self._assumption(other, verdict, part))
        ]
        units, ask = units_of(graph, part), graph.decided(part.ask)
        widest = Tolerance(relative=max(tolerances.WIDEST_BY_HAND, tolerance.relative)) if widen else tolerance
        for value, node, assumed in _consequences(graph, ask, _scenarios(assumptions)):
            with suppress(*_NO_VALUE):
                answer = answer_of(units.applied(value), 8)
                if agrees(answer, widest) and (
                    agrees(answer, tolerance) or agrees(answer, tolerances.fair(hand_error(assumed, node)))
                ):
                    return True
        return False

    def _assumption(self, other: ProblemPart, verdict: Verdict, part: ProblemPart) -> Assumption | None:
        graph, theirs = self.graph_of(part), self.graph_of(other)
        if other.options or verdict.reading is None or (key := theirs.key_of(theirs.decided(other.ask))) is None:
            return None
        if key.name in part.spec.in_terms_of or not set(part.spec.in_terms_of) <= set(other.spec.in_terms_of):
            return None
        reach = theirs.finding(key).reach
        if SYSTEM in reach and other.blocks != part.blocks:
            return None
        same_input = INPUT not in reach or other.input == part.input
        if key == _RESPONSE and SYSTEM in reach:
            from_response = _comes_from_response(graph, part)
            if not (same_input and from_response):
                response = assumption(self._problem, theirs, key, verdict, units_of(theirs, other))
                keep_jump = from_response and not graph.input.impulse
                return system_behind(response, theirs, keep_jump=keep_jump) if response and response.wrong else None
        return assumption(self._problem, graph, key, verdict, units_of(theirs, other)) if same_input else None


def _comes_from_response(graph: Graph, part: ProblemPart) -> bool:
    named = graph.keys_in(graph.decided(part.ask)).values()
    return _RESPONSE in part.reach(graph) or any(key.name in _LIMITS for key in named)


def _scenarios(assumptions: list[Assumption]) -> list[Scenario]:
    """A student may go on from all their answers, from those up to some point, or from just one."""
    runs = [
        tuple(assumptions[:end])
        for end in range(len(assumptions), 1, -1)
        if assumptions[end - 1].differs or end == len(assumptions)
    ]
    return [run for run in runs + [(one,) for one in assumptions] if any(one.differs for one in run)]


def _consequences(graph: Graph, ask: Node, scenarios: list[Scenario]) -> Iterator[tuple[Any, Node, Graph]]:
    """Each value that the part can come to, with its formula and graph. The quick ones come first."""
    if not scenarios:
        return
    try:
        right = graph.evaluate(ask)
    except Undefined:
        return
    ways = [ask, *(node for node, _ in also_right(graph, ask))]
    name = key.name if (key := graph.key_of(ask)) else ""
    seen: set[float] = {approximate(right)} if is_plain(right) else set()
    slow: list[Scenario] = []
    for scenario in scenarios:
        numbers = {one.key: one.value for one in scenario if isinstance(one.value, float)}
        by_formula = graph.assuming({key: short(number) for key, number in numbers.items()})
        needs_solving = _needs_solving(graph, ways, scenario)
        for node in ways + _routes(graph, ask, right, scenario):
            with suppress(*_NO_VALUE):
                value = replay(graph, node, numbers)
                needs_solving |= value is None and node is ask
                if value and value not in seen:
                    seen.add(value)
                    yield value, node, by_formula
                elif isinstance(right, Signal) and node is not ask:
                    yield by_formula.evaluate(node), node, by_formula
        if needs_solving:
            slow.append(scenario)
    for scenario in slow:
        for assumed in _assumed_graphs(graph, scenario, name):
            for node in ways + (_routes(graph, ask, right, scenario) if is_plain(right) else []):
                with suppress(*_NO_VALUE):
                    if _is_earned(solved := assumed.evaluate(node), right, may_vanish=name in _LIMITS):
                        yield solved, node, assumed


def _is_earned(value: Any, right: Any, *, may_vanish: bool) -> bool:
    """A slip that makes the answer zero, infinite or a word has done away with the work."""
    if isinstance(value, str | bool) or is_infinite(value) or (not may_vanish and is_number(value) and is_zero(value)):
        return False
    return relative_gap(right, value) != 0


def _routes(graph: Graph, ask: Node, right: Any, scenario: Scenario) -> list[Node]:
    """Other formulas for the part that hold for this system and use one of these answers."""
    if (key := graph.key_of(ask)) is None or (quantity := quantity_of(key)) is None:
        return []
    answered = {one.key for one in scenario if one.differs and (one.wrong or not isinstance(right, Signal))}
    time = {"t": tree_of(key.arguments[0], AS_GIVEN)} if key.name == "response" and key.arguments else {}
    routes = []
    for text in quantity.routes:
        if any(used.name in text for used in answered):
            with suppress(*_NO_VALUE):
                node = with_names(formula(text), time)
                if answered & set(graph.keys_in(node).values()) and _gives(graph, node, right):
                    routes.append(node)
    return routes


def _gives(graph: Graph, node: Node, right: Any) -> bool:
    if not is_plain(right):
        return isinstance(right, Signal) and equal(graph.evaluate(node), right)
    value = replay(graph, node, {})
    return value is not None and math.isclose(value, approximate(right), rel_tol=1e-9, abs_tol=1e-12 * is_zero(right))


def _needs_solving(graph: Graph, ways: list[Node], scenario: Scenario) -> bool:
    """Whether a wrong answer can reach the part by more than arithmetic."""
    wrong = [one for one in scenario if one.wrong]
    if any(not isinstance(one.value, float) or one.key.name == "residue" for one in wrong):
        return True
    calls = [part for part in graph.keys_in(ways[0]) if isinstance(part, Call)]
    if wrong and any(graph.keys_in(argument) for call in calls for argument in call.operands):
        return True
    shapes = any(one.key.name in _SHAPE_THE_SYSTEM for one in wrong)
    return shapes and any(_reads_system(graph, key) for node in ways for key in graph.keys_in(node).values())


def _reads_system(graph: Graph, key: Key) -> bool:
    found = graph.finding(key)
    if isinstance(found.rule, Formula):
        return any(_reads_system(graph, used) for used in graph.keys_in(found.rule.node).values())
    return key not in _COEFFICIENTS and SYSTEM in found.reach


def _assumed_graphs(graph: Graph, scenario: Scenario, asked: str) -> Iterator[Graph]:
    tried: list[dict[Key, Any]] = []
    for keep_gain in (True, False):
        with suppress(*_NO_VALUE):
            overrides: dict[Key, Any] = {}
            for one in scenario:
                overrides |= one.overrides(graph.assuming(dict(overrides)), keep_gain=keep_gain)
            shaping = [one.value for one in scenario if one.wrong and one.key.name in _SHAPE_THE_SYSTEM]
            if shaping and all(isinstance(value, float) for value in shaping) and graph.model.blocks:
                overrides[SYSTEM] = _implied_system(graph.assuming(dict(overrides)), keep_gain=keep_gain)
            assumed = graph.assuming(overrides)
            if overrides not in tried and (SYSTEM not in overrides or _is_like(assumed.system, graph.system, asked)):
                tried.append(overrides)
                yield assumed


def _is_like(theirs: System, right: System, asked: str) -> bool:
    """Whether the student's system poses the same kind of problem, as far as this quantity goes."""
    if theirs.order != right.order or asked in _FOUND_ALIKE_IN_ANY_CASE:
        return theirs.order == right.order
    return theirs.stability == right.stability and (asked in _LIMITS or theirs.damping == right.damping)


def _implied_system(graph: Graph, *, keep_gain: bool) -> System:
    """The first- or second-order system that has the student's parameters."""
    system = graph.system

    def number(name: str) -> float:
        return approximate(graph.get(name))

    if system.order == 1:
        bottom: poly.Polynomial = (poly.ONE, 1 / short(number("time_constant")))
    elif system.damping == "underdamped":
        bottom = pair_at(number("sigma"), number("omega_d"))
    elif system.order == 2:
        bottom = poly.polynomial([poly.ONE, 2 * short(number("sigma")), short(number("omega_n")) ** 2])
    else:
        return system
    return with_denominator(system, bottom, graph.get("dc_gain") if keep_gain else None)
