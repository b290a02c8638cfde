"""True settling times that a slightly different band, or a slightly rounded ζ, would move by half a swing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from problemgen.bank.problem import Problem
from problemgen.expressions.precise import approximate
from problemgen.expressions.values import Undefined
from problemgen.issue.parts import Doubt
from problemgen.solver.rules import Key

_TRANSIENT = Key("_transient")
_NUDGE = 0.02  # of the band


def settling_jumps(problem: Problem, params: Mapping[str, str]) -> Iterator[Doubt]:
    for part in (part for part in problem.parts if "settling_time" in part.spec.ask or problem.spec.let):
        graph = problem.part_graph(part, problem.graph(params), params)
        for key in part.reach(graph):
            found = graph.finding(key)
            if (
                key.name.endswith("settling_time")
                and _TRANSIENT in found.uses
                and not isinstance(found.value, Undefined)
            ):
                transient, band = graph.value(_TRANSIENT), approximate(key.arguments[0])
                early, late = (transient.settles(band * (1 + side * _NUDGE)) for side in (1, -1))
                if late - early > 0.01 * late and transient.turns_between(early, late):
                    details = f"it is {early:.3g} s or {late:.3g} s for bands that hardly differ"
                    yield Doubt(part.letter, "the true settling time sits next to a jump", details)
