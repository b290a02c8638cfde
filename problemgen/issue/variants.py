"""Solving one variant of a problem, into all that the record holds of it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from problemgen.bank.problem import Problem
from problemgen.bank.schema import ToleranceSpec
from problemgen.expressions.tree import Name
from problemgen.issue.agreement import check_against_system, check_without_system
from problemgen.issue.eyeballing import eyeballing
from problemgen.issue.illustrations import figures_of
from problemgen.issue.parts import Doubt, PartSolver, Shared
from problemgen.issue.record import Step, Variant
from problemgen.issue.wording import statement
from problemgen.solver.graph import Graph
from problemgen.solver.quantities.catalogue import QUANTITIES
from problemgen.solver.rules import INPUT
from problemgen.solver.working import WorkedSolution


@dataclass(frozen=True)
class Solved:
    variant: Variant
    doubts: tuple[Doubt, ...]


def solve_variant(
    problem: Problem, params: Mapping[str, str], seed: str, tolerance: ToleranceSpec | None = None
) -> Solved:
    """Raises an InputError that names the problem, the part and the params."""
    place, graph = problem.place, problem.graph(params)
    written = problem.written_graph(params) if problem.model.recovered else graph
    _check_definitions(problem, params, written)
    figures = []
    for figure in problem.figures:
        with problem.blaming(figure.place, f"figure {figure.spec.type}", params):
            figures.append(figures_of(problem, figure, params, graph))
    with problem.blaming(place.at("figures"), "figures", params):
        reading = eyeballing(problem, graph, [sheet for sheet, _ in figures])
    shared = Shared(problem, params, seed, tolerance, reading, WorkedSolution(reading.read_names))
    with problem.blaming(place.at("let"), "let", params):
        opening = tuple(
            Step(*step) for name in _loose_steps(problem) for step in shared.solution.steps_to(graph, Name(name))
        )
    graphs, parts = [], []
    for part in problem.parts:
        with problem.blaming(part.place, f"part ({part.letter})", params):
            graphs.append(problem.part_graph(part, graph, params))
            parts.append(PartSolver(shared, part, graphs[-1]).solved())
    if problem.spec.system is None:
        check_without_system(problem, params, written, graphs)
    parts[0] = replace(parts[0], steps=opening + parts[0].steps)
    with problem.blaming(place.at("text"), "text", params):
        text = statement(problem, params, graph, graphs)
    with problem.blaming(place.at("solution"), "solution", params):
        solution = problem.solution.filled(written.evaluate)
    variant = Variant(
        problem=problem.id,
        title=" ".join(problem.spec.title.split()),
        params=dict(params),
        statement=text,
        figures=tuple(sheet for sheet, _ in figures),
        parts=tuple(parts),
        key_figures=tuple(key for _, key in figures) if any(sheet != key for sheet, key in figures) else (),
        solution=solution,
    )
    return Solved(variant, tuple(shared.doubts))


def _loose_steps(problem: Problem) -> list[str]:
    """The lets that nothing uses. They are there for the solution alone."""
    model = problem.written_model
    trees = [*model.blocks.values(), model.input, *problem.require, *problem.text.insertions]
    for part in problem.parts:
        trees += [part.ask, *part.prompt.insertions, *(mistake.answer for mistake in part.mistakes)]
        trees += [*(part.blocks or {}).values(), *([part.input] if part.input else [])]
    trees += [node for figure in problem.figures for curve in figure.curves for node in (curve.blocks or {}).values()]
    used = model.behind(trees) | QUANTITIES.keys()
    return [name for name, definition in model.definitions.items() if name not in used and not definition.given]


def _check_definitions(problem: Problem, params: Mapping[str, str], graph: Graph) -> None:
    """Put a fault in a let, the system or the input on its own line, and refuse a built-in name with another value."""
    place = problem.place
    behind = graph.model.behind(graph.model.blocks.values())
    for name in (name for name in graph.model.definitions if name in behind):
        with problem.blaming(problem.place_of(name), name, params):
            graph.get(name)
    with problem.blaming(place.at("input"), "input", params):
        graph.value(INPUT)
    if problem.spec.system is not None:
        check_against_system(problem, params, graph)
