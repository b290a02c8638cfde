"""Solving one system."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

from problemgen.errors import InputError
from problemgen.expressions.display import FRACTIONS, READABLE, is_exact, rounded_to, text_of
from problemgen.expressions.precise import approximate, is_real
from problemgen.expressions.tree import ExpressionError, Node
from problemgen.expressions.values import Roots, Undefined, is_function, is_infinite, is_number
from problemgen.issue.answers import Units
from problemgen.solver.graph import Graph
from problemgen.solver.model import Model, read_expression
from problemgen.solver.notation import quantity_of
from problemgen.solver.rules import INPUT, SYSTEM

_USUAL = (
    "transfer_function order poles zeros stability dc_gain time_constant damping zeta omega_n omega_d sigma response "
    "initial_value final_value steady_state_error delay_time rise_time peak_time peak_value overshoot "
    "settling_time(2%) true_settling_time(2%)"
)
_MARKED = ("rise_time", "peak_time", "true_settling_time(2%)")


@dataclass(frozen=True, kw_only=True)
class Solution:
    """One quantity of a solved system."""

    exact: str | None
    """In the expression language; None where there is no closed form."""
    value: float | str | list[list[float]] | None
    """In `unit`: a number, [re, im] pairs, a word, "inf" or "-inf". None for a function or what does not exist."""
    unit: str = ""
    reason: str | None = None
    """Why it does not exist."""
    text: str = ""
    """For a person to read."""
    steps: str = ""
    """The working, if it was asked for, without what earlier quantities have shown."""


def solve(
    transfer_function: str,
    *,
    feedback: str | None = None,
    input: str = "step",
    ask: Sequence[str] = (),
    steps: bool = False,
    plot: str | PathLike[str] | None = None,
) -> dict[str, Solution]:
    """Each expression in `ask`, or else the usual quantities. With `feedback`, the system is the forward path."""
    blocks = {"transfer_function" if feedback is None else "plant": _read(transfer_function, "the system")}
    if feedback is not None:
        blocks["feedback"] = _read(feedback, "the feedback")
    graph = Graph(Model(blocks=blocks, input=_read(input, "the input")), {})
    with _blaming(transfer_function):
        graph.value(SYSTEM)
    with _blaming(input):
        graph.value(INPUT)
    asked = [ask] if isinstance(ask, str) else list(ask)
    nodes = {text: _read(text, f"'{text}'") for text in asked or _USUAL.split()}
    solutions = {}
    for text, node in nodes.items():
        with _blaming(text):
            solution = _solution(graph, node)
        if asked or solution.reason is None or text == "final_value":
            solutions[text] = solution
    if steps:
        solutions = _with_steps(graph, solutions, nodes)
    if plot is not None:
        with _blaming(plot):
            _plot(graph, [nodes[text] for text in asked], Path(plot))
    return solutions


@contextmanager
def _blaming(where: object) -> Iterator[None]:
    try:
        yield
    except ExpressionError as error:
        raise InputError(error.cause, str(where)[:80]) from None
    except Undefined as undefined:
        raise InputError(f"it has no value: {undefined.reason}", str(where)[:80]) from None


def _read(text: str, what: str) -> Node:
    with _blaming(what):
        return read_expression(text)


def _solution(graph: Graph, node: Node) -> Solution:
    units = Units()
    try:
        units = Units.of(quantity_of(graph.key_of(node)), None)
        value = units.applied(graph.evaluate(node))
    except Undefined as undefined:
        return Solution(
            exact=None, value=None, unit=units.name, reason=undefined.reason, text=f"does not exist: {undefined.reason}"
        )
    if is_number(value) and not is_infinite(value) and not is_real(value):
        value = Roots((value.as_real_imag(),))
    has_closed_form = is_function(value) or is_exact(value, FRACTIONS)
    exact, rounded = text_of(value, READABLE), text_of(value, rounded_to(6))
    shown = f"{exact} ≈ {rounded}" if is_exact(value, READABLE) and not is_exact(value, rounded_to(6)) else rounded
    return Solution(
        exact=text_of(value, FRACTIONS) if has_closed_form else None,
        value=_plain(value),
        unit=units.name,
        text=shown if is_infinite(value) else f"{shown} {units.name}".strip(),
    )


def _plain(value: Any) -> float | str | list[list[float]] | None:
    if isinstance(value, Roots):
        return [[member.real, member.imag] for member in value.numbers()]
    if is_function(value):
        return None
    if isinstance(value, str | bool) or is_infinite(value):
        return text_of(value, FRACTIONS)
    if not math.isfinite(number := approximate(value)):
        raise ExpressionError("the value is too large to give as a number.")
    return number


def _with_steps(graph: Graph, solutions: dict[str, Solution], nodes: dict[str, Node]) -> dict[str, Solution]:
    from problemgen.issue.record import Step
    from problemgen.render.terminal import steps_text
    from problemgen.solver.working import WorkedSolution, conclusion

    worked = WorkedSolution()

    def working(node: Node) -> str:
        return steps_text(Step(*step) for step in (*worked.steps_to(graph, node), conclusion(graph, node)) if step)

    return {text: replace(solution, steps=working(nodes[text])) for text, solution in solutions.items()}


def _plot(graph: Graph, asked: list[Node], path: Path) -> None:
    from problemgen.files import staged
    from problemgen.issue.figures import Figure
    from problemgen.issue.plots import curve_of, response_plot, specification_marks
    from problemgen.render.figures.output import figure_pdf, figure_png, figure_svg

    drawers: dict[str, Callable[[Figure], bytes]] = {
        ".png": figure_png,
        ".pdf": figure_pdf,
        ".svg": lambda figure: figure_svg(figure).encode(),
    }
    if (draw := drawers.get(path.suffix.lower())) is None:
        raise InputError("a plot's file name ends in .png, .svg or .pdf.", path)
    keys = [key for node in [*asked, *map(read_expression, _MARKED)] if (key := graph.key_of(node))]
    # One mark of each kind is enough, and the one asked for comes first.
    kinds = {key.name.removeprefix("true_"): key for key in reversed(keys)}
    marks, band = specification_marks(graph, list(kinds.values()))
    content = draw(response_plot([curve_of(graph)], output="c(t)", marks=marks, band=band))
    with staged(path.parent) as scratch:
        (scratch / path.name).write_bytes(content)
