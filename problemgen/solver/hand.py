"""How far a careful hand calculation can land from the exact answer.

Each step of the worked solution is rounded up or down at its third figure, and π is exact or 3.14.
"""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from sympy import Rational

from problemgen.expressions.precise import approximate
from problemgen.expressions.tree import ExpressionError, Name, Node
from problemgen.expressions.values import Roots, Undefined, is_infinite
from problemgen.solver.expansion import Expansion
from problemgen.solver.graph import Graph
from problemgen.solver.measures import features, relative_gap
from problemgen.solver.quantities.response import expansion_of, output_of, response_of
from problemgen.solver.ratio import Ratio
from problemgen.solver.replay import is_plain, program_of
from problemgen.solver.rules import SYSTEM, Formula, Key, Result
from problemgen.solver.signals import Signal

_MOST_STATES = 256
_MOST_SCENARIOS = 64

State = dict[Key | None, float]


def roundings(number: float) -> tuple[float, ...]:
    """The number cut down and up at its third figure: one value if it has no more figures."""
    if number == 0 or not math.isfinite(number):
        return (number,)
    unit = 10.0 ** (math.floor(math.log10(abs(number))) - 2)
    scaled = number / unit
    if abs(scaled - round(scaled)) < 1e-9:
        return (number,)
    return math.floor(scaled) * unit, math.ceil(scaled) * unit


def hand_error(graph: Graph, node: Node) -> float:
    """The worst relative error of a number, or of any coefficient of a set or a function."""
    node = graph.decided(node)
    value = graph.evaluate(node)
    if is_plain(value):
        exact = approximate(value)
        return max(abs(result / exact - 1) for result in hand_results(graph, node)) if exact else 0.0
    key = graph.key_of(node)
    return 0.0 if key is None or not features(value) else _algorithm_error(graph, key)


@dataclass(frozen=True)
class _Step:
    key: Key | None
    outcomes: Callable[[State], Iterable[float]]
    uses_pi: bool = False


def hand_results(graph: Graph, node: Node) -> list[float]:
    """Everything that the hand calculation of a real number can give."""
    steps: dict[Key | None, _Step] = {}
    last = graph.key_of(node)
    if last is not None:
        _add_step(graph, last, steps)
    else:
        steps[None] = _replayed(graph, None, node, steps) or _fixed(None, roundings(approximate(graph.evaluate(node))))
    ordered = list(steps.values())
    states: list[State] = [{_PI: math.pi}, {_PI: 3.14}] if any(step.uses_pi for step in ordered) else [{_PI: math.pi}]
    for done, step in enumerate(ordered, 1):
        states = [{**state, step.key: number} for state in states for number in step.outcomes(state)]
        if len(states) > _MOST_STATES:
            states.sort(key=lambda state: _finished(state, ordered[done:], last))
            states = states[: _MOST_STATES // 4] + states[-_MOST_STATES // 4 :]
    return [state[last] for state in states] or [approximate(graph.evaluate(node))]


_PI = Key("pi")


def _finished(state: State, steps: Sequence[_Step], last: Key | None) -> float:
    state = dict(state)
    for step in steps:
        outcomes = list(step.outcomes(state)) or [0.0]
        state[step.key] = sum(outcomes) / len(outcomes)
    return state[last]


def _fixed(key: Key | None, outcomes: Iterable[float]) -> _Step:
    numbers = tuple(outcomes)
    return _Step(key, lambda _: numbers)


def _add_step(graph: Graph, key: Key, steps: dict[Key | None, _Step]) -> None:
    if key in steps:
        return
    found = graph.finding(key)
    exact, rule = approximate(found.value), found.rule
    step = _replayed(graph, key, rule.node, steps) if isinstance(rule, Formula) else None
    if step is None and rule is not None and not is_infinite(found.value):
        spread = _algorithm_error(graph, key)
        if spread or not (isinstance(rule, Result) and rule.copied):
            step = _fixed(
                key, {min(roundings(exact - spread * abs(exact))), max(roundings(exact + spread * abs(exact)))}
            )
    steps[key] = step or _fixed(key, (exact,))


def _replayed(graph: Graph, key: Key | None, node: Node, steps: dict[Key | None, _Step]) -> _Step | None:
    """The step that works a formula out again from rounded values, if it is plain arithmetic."""
    used = graph.keys_in(node)
    values = [graph.finding(other).value for other in used.values()]
    if not all(is_plain(value) or is_infinite(value) for value in values):
        return None
    if (program := program_of(node, tuple(used))) is None:
        return None
    for other in used.values():
        _add_step(graph, other, steps)
    function, uses_pi = program
    slots = [(str(index), other) for index, other in enumerate(used.values())] + [("pi", _PI)]

    def outcomes(state: State) -> Iterable[float]:
        try:
            result = complex(function({name: state[other] for name, other in slots}))
        except (ArithmeticError, ValueError):
            return ()
        return () if result.imag or not math.isfinite(result.real) else roundings(result.real)

    return _Step(key, outcomes, uses_pi)


def _algorithm_error(graph: Graph, key: Key) -> float:
    """For what no formula gives: the error from rounding poles and constants, and that inherited from earlier steps."""
    found = graph.finding(key)
    own = 0.0
    if not graph.defines(key.name):
        if key.name == "poles":
            own = _pole_error(graph, found.value)
        elif key.name == "residue" or isinstance(found.value, Signal | Expansion):
            own = _expansion_error(graph, key) if Key("partial_fractions") in (key, *found.reach) else 0.0
        elif key.name == "response":
            own = _evaluation_error(response_of(graph), approximate(key.arguments[0]))
    return own + sum(_inherited_error(graph, key, step) for step in _rounded_inputs(graph, key))


def _rounded_inputs(graph: Graph, key: Key) -> list[Key]:
    """The author's steps that go straight into the system, or into this quantity."""
    found = graph.finding(key)
    direct = found.uses + (graph.finding(SYSTEM).uses if SYSTEM in found.reach else ())
    steps = (other for other in dict.fromkeys(direct) if other.name in graph.model.definitions)
    return [step for step in steps if graph.finding(step).rule and is_plain(graph.finding(step).value)]


def _inherited_error(graph: Graph, key: Key, step: Key) -> float:
    exact = approximate(graph.value(step))
    furthest = max(hand_results(graph, Name(step.name)), key=lambda result: abs(result - exact))
    if abs(furthest - exact) <= 1e-9 * abs(exact):
        return 0.0
    try:
        moved = graph.assuming({step: Rational(f"{furthest:.3g}")}).value(key)
    except (Undefined, ExpressionError):
        return 0.0
    return relative_gap(graph.value(key), moved) or 0.0


def _pole_choices(graph: Graph, pole: complex) -> list[complex]:
    """Where a hand calculation can put a pole of the output."""
    reals, heights = set(roundings(pole.real)), set(roundings(pole.imag))
    damping = graph.system.damping if graph.model.blocks else None
    if damping == "underdamped" and pole.imag:
        heights.update(hand_results(graph, Name("omega_d")))
        reals.update(-result for result in hand_results(graph, Name("sigma")))
    elif damping == "overdamped" and pole.real and len(reals) > 1:
        b, c = approximate(graph.system.coefficient(1)), approximate(graph.system.coefficient(0))
        side = math.copysign(1, 2 * pole.real + b)
        reals.update(x for root in roundings(math.sqrt(b * b - 4 * c)) for x in roundings((side * root - b) / 2))
    return [complex(real, height) for real in {min(reals), max(reals)} for height in {min(heights), max(heights)}]


def _part_error(exact: complex, rounded: complex) -> float:
    return max(abs(b / a - 1) if a else 0.0 for a, b in ((exact.real, rounded.real), (exact.imag, rounded.imag)))


def _pole_error(graph: Graph, poles: Roots) -> float:
    upper = [pole for pole in poles.numbers() if pole.imag >= 0]
    return max((_part_error(pole, other) for pole in upper for other in _pole_choices(graph, pole)), default=0.0)


def _expansion_error(graph: Graph, key: Key) -> float:
    """Residues are found again from rounded poles, and rounded in their turn."""
    expansion, output = expansion_of(graph), output_of(graph)
    exact = [complex(approximate(pole.root.real), approximate(pole.root.imaginary)) for pole in expansion.poles]
    choices = [_pole_choices(graph, pole) for pole in exact]
    if all(len(row) == 1 for row in choices):
        return 0.0
    counts = [pole.root.multiplicity for pole in expansion.poles]
    if key.arguments:
        wanted, errors = [expansion.poles.index(expansion.locate(key.arguments[0])[0])], [0.0]
    else:
        wanted = [index for index, pole in enumerate(exact) if pole]  # the steady part is found without the poles
        errors = [_part_error(pole, other) for pole, row in zip(exact, choices, strict=True) for other in row]
    for index in wanted:
        pair = 2 if exact[index].imag else 1
        right = pair * complex(*map(approximate, expansion.poles[index].residues[-1]))
        for poles in itertools.islice(itertools.product(*choices), _MOST_SCENARIOS):
            constant = pair * _leading_residue(output, poles, counts, index)
            rounded = itertools.product(roundings(constant.real), roundings(constant.imag))
            errors += [_part_error(right, complex(*parts)) for parts in rounded]
    return max(errors)


def _leading_residue(output: Ratio, poles: Sequence[complex], counts: Sequence[int], index: int) -> complex:
    point, value = poles[index], 0j
    for coefficient in output.top:
        value = value * point + approximate(coefficient)
    for number, (pole, count) in enumerate(zip(poles, counts, strict=True)):
        others = [pole] * (number != index) + [pole.conjugate()] * bool(pole.imag)
        for other in others:
            value /= (point - other or 1e-12) ** count
    return value


def _evaluation_error(response: Signal, time: float) -> float:
    """Of c(t0), from a response whose numbers and terms are each rounded."""
    total = slack = 0.0
    for size, exponent, pole in response.terms():
        exact = (size * time**exponent * cmath.exp(pole * time)).real
        numbers = itertools.product(*map(roundings, (size.real, size.imag, pole.real, pole.imag)))
        terms = ((complex(a, b) * time**exponent * cmath.exp(complex(x, y) * time)).real for a, b, x, y in numbers)
        total, slack = total + exact, slack + max(abs(rounded - exact) for term in terms for rounded in roundings(term))
    return slack / abs(total) if abs(total) > 1e-12 * slack else 0.0
