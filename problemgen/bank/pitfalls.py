"""What an author can write that is valid, and very likely not what they mean."""

from __future__ import annotations

import re

from problemgen.bank.problem import Problem, ProblemPart
from problemgen.expressions.tree import Call, Name, Number, walk
from problemgen.solver.quantities.catalogue import QUANTITIES

# A unit, the built-in quantities' own unit of that kind, and the factor between them.
_SCALED_UNITS = {
    "%": ("%", "plain fractions", 100),
    "ms": ("s", "seconds", 1000),
    "deg": ("rad", "radians", 180),
    "degrees": ("rad", "radians", 180),
    "°": ("rad", "radians", 180),
    "Hz": ("rad/s", "rad/s", 2),
}


def pitfalls(problem: Problem) -> list[str]:
    return [
        str(problem.fault(cause, part.place.at("unit"), f"part ({part.letter})"))
        for part in problem.parts
        if (cause := _unconverted(problem, part) or _only_labelled(problem, part))
    ]


def _unconverted(problem: Problem, part: ProblemPart) -> str | None:
    if part.spec.unit not in _SCALED_UNITS or (isinstance(part.ask, Name | Call) and part.ask.name in QUANTITIES):
        return None
    own_unit, spoken, factor = _SCALED_UNITS[part.spec.unit]
    model = problem.written_model
    names = model.behind([part.ask])
    lets = (model.definitions[name].node for name in names - QUANTITIES.keys() if name in model.definitions)
    nodes = [node for tree in (part.ask, *lets) for node in walk(tree)]
    used = {node.name for node in nodes if isinstance(node, Name | Call)}
    scaled = any(isinstance(node, Number) and node.value in (factor, 2 * factor) for node in nodes)
    if scaled or not any(QUANTITIES[name].unit == own_unit for name in used & QUANTITIES.keys()):
        return None
    return (
        f"'unit: {part.spec.unit}' only labels an expression, and the quantities in '{part.spec.ask}' are in {spoken}. "
        "Convert the value in the expression itself, or the key will be wrong."
    )


def _only_labelled(problem: Problem, part: ProblemPart) -> str | None:
    """The solver does not know what an output measures, so it cannot turn volts into millivolts."""
    quantity, unit = QUANTITIES.get(part.ask.name) if isinstance(part.ask, Name | Call) else None, part.spec.unit or ""
    if quantity is None or quantity.unit or not re.fullmatch(r"[kmµμu][VANm]|cm", unit):
        return None
    if re.search(rf"(?<![A-Za-z]){unit}\b", problem.spec.text):
        return None
    return (
        f"the {quantity.noun} has no unit of its own, so 'unit: {unit}' only labels it. "
        f"Scale it, as in 1000*{part.spec.ask}, unless the problem's numbers are in {unit} already."
    )
