"""What a problem tells the student, what it withholds, and so where its solution starts."""

from __future__ import annotations

import re
from dataclasses import replace

from problemgen.bank.problem import Problem, ProblemPart
from problemgen.expressions.tree import Call, Name, Node, Number, Operation, names_in, with_names
from problemgen.solver.model import Definition, Model, hidden
from problemgen.solver.notation import name_symbol
from problemgen.solver.quantities.catalogue import QUANTITIES

_WHOLE_SYSTEM = {"forward", "transfer_function"}
_NOT_ON_A_PLOT = {"zeta", "omega_n", "omega_d", "sigma"}


def with_disclosure(problem: Problem) -> Problem:
    texts = [problem.text, *(part.prompt for part in problem.parts)]
    texts += [label for figure in problem.figures for label in figure.labels.values()]
    inserted = [node for text in texts for node in text.insertions]
    printed = frozenset(filter(None, map(_name_given_by, inserted)))
    model = problem.written_model
    system_printed = bool(printed & _WHOLE_SYSTEM) or model.blocks.get("transfer_function") in inserted
    withheld = frozenset() if system_printed else _withheld(problem, printed)
    in_diagram = any(figure.spec.type == "block_diagram" and not figure.spec.symbolic for figure in problem.figures)
    in_words = not problem.text and not problem.has_essential("response", "pole_zero")
    definitions = {
        name: replace(definition, given=definition.given or name in printed - problem.asked)
        for name, definition in model.definitions.items()
    }
    stated = system_printed or (not withheld and (in_diagram or in_words))
    from_plot = problem.has_essential("response") and not stated and len(problem.figures[0].curves) == 1
    introduced = _introduced(problem, withheld)
    model = replace(model, definitions=definitions, system_stated=stated, from_plot=from_plot, introduced=introduced)
    if from_plot:
        solving = _recovering(problem, model, _NOT_ON_A_PLOT - printed)
    elif problem.spec.system is None or problem.has_essential("response", "pole_zero"):
        solving = model
    else:
        solving = _recovering(problem, model, QUANTITIES.keys() - printed)
    return replace(problem, model=solving, written_model=model, printed=printed, withheld=withheld)


def _name_given_by(node: Node) -> str | None:
    """The name whose value an insertion prints, perhaps scaled or rounded, as in 100*M_p."""
    if isinstance(node, Name):
        return node.name
    if (isinstance(node, Call) and node.name == "round") or (isinstance(node, Operation) and node.operator in "*/-"):
        rest = [operand for operand in node.operands if names_in(operand)]
        is_divisor = isinstance(node, Operation) and node.operator == "/" and not isinstance(node.operands[1], Number)
        return _name_given_by(rest[0]) if len(rest) == 1 and not is_divisor else None
    return None


def _withheld(problem: Problem, printed: frozenset[str]) -> frozenset[str]:
    model = problem.written_model
    unprinted = model.behind(model.blocks.values()) & problem.names - printed
    in_blocks = {name for node in model.blocks.values() for name in names_in(node)}
    if problem.has_essential("response", "pole_zero"):
        return frozenset(unprinted & in_blocks)
    lets = {name for name, definition in model.definitions.items() if not definition.given}
    asked = {
        name
        for part in problem.parts
        for name in names_in(part.ask)
        if name in unprinted and (name in lets or part.ask == Name(name))
    }
    always_symbols = {
        name
        for name in unprinted & problem.symbols
        if all(name in part.spec.in_terms_of or not _may_need(problem, part, name) for part in problem.parts)
    }
    # To ask for one step toward the system is to say that the others are not given either.
    sought = asked if problem.text else asked - QUANTITIES.keys()
    steps = unprinted & lets & in_blocks if sought & lets else set()
    return frozenset(asked - QUANTITIES.keys() | always_symbols | steps)


def _may_need(problem: Problem, part: ProblemPart, name: str) -> bool:
    used = problem.written_model.behind([part.ask])
    from_system = used & QUANTITIES.keys() - problem.names - {"input", "input_transform"}
    return name in used or (bool(from_system) and part.blocks is None)


def _introduced(problem: Problem, withheld: frozenset[str]) -> frozenset[str]:
    """The names that mean something to the student, unlike those that only help to draw the numbers."""
    model = problem.written_model
    texts = [problem.text, *(part.prompt for part in problem.parts)]
    written = re.sub(r"[{} ]", "", "#".join(piece for text in texts for piece in text.pieces))
    drawn_in_figure = any(figure.spec.type.endswith(("circuit", "damper")) for figure in problem.figures)
    return withheld | {
        name
        for name in problem.names
        if (name in model.definitions and not model.definitions[name].given)
        or re.search(rf"(?<![A-Za-z_]){re.escape(re.sub(r'[{} ]', '', name_symbol(model, name)))}[=$]", written)
        or (drawn_in_figure and name in ("R", "L", "C", "m", "b", "k"))
    }


def _recovering(problem: Problem, model: Model, unseen: set[str]) -> Model:
    """A system may be made from a drawn ζ that the sheet does not give. The student finds ζ from the system.

    So the drawn value, and the steps from it to the system, take hidden names.
    """
    behind = model.behind(model.blocks.values())
    drawn = {*problem.space.grids, *problem.spec.setup}
    unknown = behind & drawn & unseen
    if not unknown:
        return model
    unknown |= {name for name in behind & model.definitions.keys() if model.behind([Name(name)]) & unknown}
    renaming: dict[str, Node] = {name: Name(hidden(name)) for name in unknown}
    definitions = {name: step for name, step in model.definitions.items() if name not in unknown & QUANTITIES.keys()}
    for name in unknown & model.definitions.keys():
        definitions[hidden(name)] = Definition(with_names(model.definitions[name].node, renaming), given=True)
    blocks = {name: with_names(node, renaming) for name, node in model.blocks.items()}
    return replace(model, definitions=definitions, blocks=blocks, recovered=frozenset(unknown & QUANTITIES.keys()))
