"""What a sheet would leave out that its key depends on."""

from __future__ import annotations

import re
from dataclasses import replace
from fractions import Fraction

from problemgen.bank.problem import Problem, ProblemPart
from problemgen.expressions.tree import ONE, Call, Name, Node, Number, is_operation, names_in, walk
from problemgen.solver.graph import Graph

_MENTIONS_INPUT = re.compile(r"step|ramp|impuls|parabol|input|driv|applied|switch|[ru]\(t\)|\\delta", re.IGNORECASE)
_MENTIONS_LOOP = re.compile(r"loop|fe+d.?back|unity", re.IGNORECASE)
_MENTIONS_FEEDBACK_BLOCK = re.compile(r"\bH(?:\b|_)|[Ss]ensor|[Tt]acho|[Ff]eedback (?:path|gain|block)")
_NAMES_OF_INPUTS = {-1: r"impuls|\\delta", 0: r"step|u\(t\)", 1: "ramp", 2: "parabol"}


def tells_input(problem: Problem, part: ProblemPart, graph: Graph) -> bool:
    """Whether the author's own words give this part its input, in both kind and size."""
    model = problem.written_model
    if "input" in problem.printed or (part.prompt and problem.spec.input == "step"):
        return True
    texts = [problem.text, part.prompt, *(label for figure in problem.figures for label in figure.labels.values())]
    words = " ".join(piece for text in texts for piece in text.pieces)
    if not _MENTIONS_INPUT.search(words):
        return False
    if sizes := set(names_in(model.input)) & problem.names:
        shown = [node for text in texts for node in text.insertions] + [other.ask for other in problem.parts]
        named = {name for node in shown for name in names_in(node)}
        return all(model.behind([Name(size)]) & (named | problem.symbols) for size in sizes)
    if _numbers_in(model.input):
        return _gives_the_numbers(model.input, words)
    kinds = [mode.power for mode in graph.input.modes] + [-1] * (graph.input.impulse != 0)
    return bool(re.search(r"r\(t\) *=", words)) or all(
        re.search(_NAMES_OF_INPUTS.get(kind, "$^"), words, re.IGNORECASE) for kind in kinds
    )


def tells_feedback(problem: Problem) -> bool:
    """Whether the sheet shows how the loop is closed, if there is one."""
    blocks, node = problem.written_model.blocks, problem.written_model.blocks.get("feedback", ONE)
    if "plant" not in blocks or problem.printed & {"feedback", "transfer_function"}:
        return True
    if any(figure.spec.type == "block_diagram" or figure.spec.essential for figure in problem.figures):
        return True
    texts = [problem.text, *(part.prompt for part in problem.parts)]
    words = " ".join(piece for text in texts for piece in text.pieces)
    if node == ONE:
        return "forward" not in problem.printed or bool(_MENTIONS_LOOP.search(words))
    if names := problem.written_model.behind([node]) & problem.names:
        shown = {name for text in texts for inserted in text.insertions for name in names_in(inserted)}
        return bool(names & (shown | problem.withheld))
    described = _MENTIONS_FEEDBACK_BLOCK.search(words) and _gives_the_numbers(node, words)
    return node in problem.text.insertions or bool(described)


def _numbers_in(node: Node) -> set[Fraction]:
    return {part.value for part in walk(node) if isinstance(part, Number) and part.value != 1}


def _gives_the_numbers(node: Node, words: str) -> bool:
    if any(is_operation(part, "-") for part in walk(node)) and not re.search("[-−]|negative|minus", words):
        return False
    return _numbers_in(node) <= {Fraction(number) for number in re.findall(r"[0-9]{1,30}(?:\.[0-9]{1,30})?", words)}


def unstated_values(problem: Problem, *, system_stated: bool) -> list[str]:
    """For a problem with no text: the values from which its own formulas start, and that nothing else shows."""
    if any(figure.spec.essential for figure in problem.figures):
        return []
    model = problem.written_model
    # A prompt that prints values, as the standard one for response(t_0) does, is taken to print all that it needs.
    silent = (
        part for part in problem.parts if not (part.prompt.insertions if part.prompt else isinstance(part.ask, Call))
    )
    lets = {name: definition for name, definition in model.definitions.items() if name in problem.spec.let}
    reached = replace(model, definitions=lets).behind([*(part.ask for part in silent), *map(Name, problem.withheld)])
    known = problem.printed | problem.asked | problem.symbols
    if system_stated:
        shown = {name for node in (*model.blocks.values(), model.input) for name in names_in(node)} - problem.withheld
        known |= shown if problem.withheld else model.behind(map(Name, shown))
    return [name for name in (*problem.spec.params, *problem.spec.setup) if name in reached - known]


def symbols_elsewhere(problem: Problem, part: ProblemPart) -> list[str]:
    """The params that the text leaves as symbols for other parts, and that this part may need as numbers."""
    if not problem.text or part.prompt or problem.model.system_stated or problem.has_essential("response", "pole_zero"):
        return []
    unstated = problem.symbols - set(part.spec.in_terms_of) - problem.printed - problem.asked
    return [name for name in problem.spec.params if name in unstated]
