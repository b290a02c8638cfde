"""An author may give a built-in quantity another formula, but never another value: that would be a wrong key."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from problemgen.bank.problem import Problem
from problemgen.expressions.display import BRIEF, text_of
from problemgen.expressions.exact import equal
from problemgen.expressions.precise import approximate
from problemgen.expressions.tree import ExpressionError, Name
from problemgen.expressions.values import Undefined
from problemgen.solver.graph import Graph
from problemgen.solver.measures import relative_gap
from problemgen.solver.quantities.catalogue import QUANTITIES
from problemgen.solver.replay import is_plain
from problemgen.solver.rules import SYSTEM

_FROM_A_TRANSFORM = {"response", "initial_value", "final_value"}
_CAN_HAVE_ANY_GAIN = {*_FROM_A_TRANSFORM, "peak_value", "output_transform", "partial_fractions", "steady_state_error"}
_LARGEST = {"overshoot": 3, "undershoot": 3, "theta": math.pi}
_SHOW_THE_SYSTEM = ("response", "pole_zero", "block_diagram")
_IMPLIED = " The problem has no 'system:', so the standard one was made from its names. You may need to give one."


def check_against_system(problem: Problem, params: Mapping[str, str], graph: Graph) -> None:
    with problem.blaming(problem.place.at("system"), "", params):
        own = graph.own()
    for name in graph.redefined():
        with problem.blaming(problem.place_of(name), "", params):
            _check(name, graph, own, implied=problem.spec.system is None)


def check_without_system(problem: Problem, params: Mapping[str, str], graph: Graph, parts: Sequence[Graph]) -> None:
    """Against a transform that the problem defines, and against the system that its names imply if that is used."""
    if graph.defines("output_transform") or graph.defines("partial_fractions"):
        # A transform that is made from one of these cannot vouch for it.
        sources = graph.model.behind([Name("output_transform"), Name("partial_fractions")])
        names = _FROM_A_TRANSFORM.intersection(graph.redefined()) - sources
        for name in sorted(names):
            with problem.blaming(problem.place_of(name), "", params):
                _check(name, graph, graph.recomputing(names))
    asked = {part.ask.name: part for part in problem.parts if isinstance(part.ask, Name) and not part.blocks}
    for name in sorted(asked.keys() & graph.redefined()):
        with problem.blaming(problem.place_of(name), "", params):
            _check_scale(name, graph)
            if graph.model.blocks and not asked[name].prompt and name not in _CAN_HAVE_ANY_GAIN:
                _check(name, graph, graph.own(), implied=True)
    if graph.model.blocks and (
        graph.defines("transfer_function")
        or "transfer_function" in problem.printed
        or any(figure.spec.type in _SHOW_THE_SYSTEM for figure in problem.figures)
        or any(SYSTEM in part.reach(own) for part, own in zip(problem.parts, parts, strict=True) if not part.blocks)
    ):
        check_against_system(problem, params, graph)


def _check_scale(name: str, graph: Graph) -> None:
    if name in _LARGEST and is_plain(value := graph.get(name)) and approximate(value) > _LARGEST[name]:
        unit = "in radians" if name == "theta" else "a plain fraction, such as 0.2 or 20%,"
        raise ExpressionError(f"'{name}' is {text_of(value, BRIEF)} here. It must be {unit} or the key would be wrong.")


def _check(name: str, graph: Graph, own: Graph, *, implied: bool = False) -> None:
    quantity = QUANTITIES[name]
    try:
        stated, actual = graph.get(name), own.get(name, *quantity.defaults)
    except Undefined:
        return
    gap = relative_gap(actual, stated)
    slack = 0.002 if implied else 1e-9  # a rule such as 2.2τ need not match a system that the author never gave
    if not (gap is not None and gap < slack) and not (type(stated) is type(actual) and equal(stated, actual)):
        raise ExpressionError(
            f"'{name}' is {text_of(stated, BRIEF)} here, but the system's own {quantity.noun} is "
            f"{text_of(actual, BRIEF)}, so the key would be wrong. If yours is something else, rename it, as {name}_0."
            + (_IMPLIED if implied else "")
        )
