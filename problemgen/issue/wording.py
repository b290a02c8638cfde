"""The standard words in which a problem states its system and input, and a part asks its question."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from problemgen.bank.problem import Problem, ProblemPart, in_symbols
from problemgen.expressions.display import AS_GIVEN, latex_of
from problemgen.expressions.precise import is_constant
from problemgen.expressions.printing import to_latex
from problemgen.expressions.tree import Call, Name, Node, product
from problemgen.expressions.units import unit_words
from problemgen.expressions.values import Value
from problemgen.issue.answers import Units
from problemgen.issue.omissions import symbols_elsewhere, tells_feedback, tells_input, unstated_values
from problemgen.solver.graph import Graph
from problemgen.solver.notation import in_notation, name_symbol, quantity_of, standard_prompt, symbol_of
from problemgen.solver.rules import INPUT, SYSTEM, Key
from problemgen.solver.signals import TEST_INPUT_NAMES
from problemgen.solver.working import unit_suffix

_DEPEND_ON_THE_DAMPING = {Key("partial_fractions"), Key("omega_d"), Key("theta"), Key("overshoot"), Key("poles")}


def shown_blocks(
    problem: Problem, params: Mapping[str, str], symbols: frozenset[str], part: ProblemPart | None = None
) -> dict[str, str]:
    """Math for each block of the system, as the author wrote it, with numbers for all names but `symbols`."""
    return blocks_in_symbols(problem.written_graph(params), symbols, part.blocks if part else None)


def blocks_in_symbols(
    graph: Graph, symbols: frozenset[str], blocks: Mapping[str, Node] | None = None
) -> dict[str, str]:
    blocks = graph.model.blocks if blocks is None else blocks
    shown = in_symbols(graph, symbols & graph.model.behind(blocks.values()))
    return {
        name: with_symbols(graph, latex_of(shown.evaluate(node), AS_GIVEN), symbols) for name, node in blocks.items()
    }


def with_symbols(graph: Graph, latex: str, names: frozenset[str] | list[str]) -> str:
    """Math in which these names look as the problem has them."""
    for name in names:
        usual, own = to_latex(Name(name)), name_symbol(graph.model, name)
        if usual != own:
            latex = re.sub(rf"(?<![A-Za-z\\]){re.escape(usual)}(?![A-Za-z_])", own.replace("\\", r"\\"), latex)
    return latex


def _system_in_words(blocks: dict[str, str]) -> str:
    shown = {
        name: latex.replace(r"\frac", r"\dfrac", 1) if latex.lstrip("-").startswith(r"\frac") else latex
        for name, latex in blocks.items()
    }
    if "transfer_function" in shown:
        return f"A system has the transfer function $«T» = {shown['transfer_function']}$."
    if "controller" in shown:
        forward = (
            f"the controller $G_c(s) = {shown['controller']}$ in series with the plant $G_p(s) = {shown['plant']}$"
        )
    else:
        forward = (
            f"the plant $G_p(s) = {shown['plant']}$"
            if "rate_feedback" in shown
            else f"the forward path $G(s) = {shown['plant']}$"
        )
    if shown.get("feedback", "1") == "1":
        sentence = f"A unity negative feedback loop has {forward}."
    else:
        sentence = f"A negative feedback loop has {forward}, and the feedback path $H(s) = {shown['feedback']}$."
    if "rate_feedback" in shown:
        sentence += (
            f" An inner negative feedback loop through $H_r(s) = {shown['rate_feedback']}$ goes around the plant."
        )
    return sentence


def _input_in_words(graph: Graph) -> str:
    signal = graph.input
    kind = TEST_INPUT_NAMES.get(signal.sole_power) if signal.sole_power is not None else None
    if kind and kind != "parabola" and graph.get("_amplitude") == 1:
        return f"a unit {kind}"
    if kind == "step":
        return f"the step $«r»(t) = {to_latex(product(signal.tree(AS_GIVEN), Call('u', (Name('t'),))))}$"
    given = f"$«r»(t) = {latex_of(signal, AS_GIVEN)}$" + ("" if kind == "impulse" else r" for $t \ge 0$")
    return f"the {kind} {given}" if kind else given


def _feedback_in_words(problem: Problem, params: Mapping[str, str]) -> str:
    block = shown_blocks(problem, params, problem.withheld).get("feedback", "1")
    return (
        "The loop has unity negative feedback." if block == "1" else f"The negative feedback path is $H(s) = {block}$."
    )


def _values_in_words(graph: Graph, names: list[str]) -> str:
    def given(name: str) -> str:
        units = Units.of(quantity_of(Key(name)), None)
        value = latex_of(units.applied(graph.get(name)), AS_GIVEN)
        return f"${name_symbol(graph.model, name)} = {value}{unit_suffix(units.name)}$"

    return f"Take {_listed(list(map(given, names)))}."


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))


def statement(problem: Problem, params: Mapping[str, str], graph: Graph, part_graphs: list[Graph]) -> str:
    users = [
        part
        for part, own in zip(problem.parts, part_graphs, strict=True)
        if part.input is None and INPUT in part.reach(own)
    ]
    if problem.text:
        text = problem.text.filled(problem.written_graph(params).evaluate)
        added = [] if tells_feedback(problem) else [_feedback_in_words(problem, params)]
        if not all(tells_input(problem, part, graph) for part in users):
            added.append(f"The input is {_input_in_words(graph)}.")
        gap = "\n\n" if "\n\n" in text or text.endswith(("$$", "|")) else " "
        return text + gap + in_notation(graph.model, " ".join(added)) if added else text
    sentences = []
    if problem.has_essential("response") and graph.model.blocks:
        users = []
        order = {1: "a first-order", 2: "a second-order"}.get(graph.system.order, "a")
        if problem.withheld and graph.system.loop:
            sentences.append(_system_in_words(shown_blocks(problem, params, problem.withheld)))
        subject = "its response" if sentences else f"the response of {order} system"
        sentences.append(f"The figure shows {subject} to {_input_in_words(graph)}.")
    elif problem.has_essential("pole_zero"):
        sentences.append("The figure shows the poles and zeros of a system.")
    elif graph.model.blocks and (problem.spec.system or any(SYSTEM in part.reach(graph) for part in problem.parts)):
        sentences.append(_system_in_words(shown_blocks(problem, params, problem.withheld)))
    if names := unstated_values(problem, system_stated=bool(sentences)):
        sentences.append(_values_in_words(problem.written_graph(params), names))
    if users:
        sentences.append(
            f"The input is {_input_in_words(graph)}" + (", and the system starts at rest." if sentences else ".")
        )
    return in_notation(graph.model, " ".join(sentences))


def prompt(
    problem: Problem, params: Mapping[str, str], part: ProblemPart, graph: Graph, units: Units, symbol: str
) -> str:
    """The part's question, with whatever holds for this part alone."""
    before, after = [], []
    key = graph.key_of(part.ask)
    if part.prompt or key is None:
        question = part.prompt.filled(_evaluating_for_prompt(problem, params, part))
    else:
        question = standard_prompt(graph, key)
        if symbol and (usual := symbol_of(graph, key)):
            question = question.replace(f"${usual}$", f"${symbol}$").replace(f"frac{{{usual}}}", f"frac{{{symbol}}}")
        if units.converted and not part.spec.choices:
            after.append(f"Give it in {unit_words(units.name) or 'a plain fraction'}.")
    symbols = frozenset(part.spec.in_terms_of)
    unseen = symbols & problem.written_model.behind(problem.written_model.blocks.values()) - problem.withheld
    if not part.prompt and (part.blocks or (unseen and not _written_in_text(problem, graph, unseen))):
        words = _system_in_words(shown_blocks(problem, params, symbols | problem.withheld, part))
        before.append("For this part, " + words[0].lower() + words[1:] if problem.spec.system else words)
    if needed := [name for name in symbols_elsewhere(problem, part) if Key(name) in part.reach(graph)]:
        before.append(_values_in_words(problem.written_graph(params), needed))
    if part.input is not None and "<< input >>" not in part.spec.prompt:
        before.append(f"The input is {_input_in_words(graph)}.")
    if symbols and "in terms of" not in question:
        names = [f"${name_symbol(graph.model, name)}$" for name in part.spec.in_terms_of]
        after.append(f"Answer in terms of {_listed(names)}.")
    if symbols and not part.prompt and (case := _assumed_case(graph, part)):
        after.append(f"Take the system to be {case}.")
    return " ".join((*(in_notation(graph.model, sentence) for sentence in before), question, *after))


def _evaluating_for_prompt(problem: Problem, params: Mapping[str, str], part: ProblemPart) -> Callable[[Node], Value]:
    """The problem's own numbers keep their values, even where the part's system has another ζ."""
    written = problem.written_graph(params)
    of_part = written.with_blocks(part.blocks).with_input(part.input)
    own_numbers = problem.names - {"transfer_function", "forward", "feedback"}
    return lambda node: (written if written.model.behind([node]) <= own_numbers else of_part).evaluate(node)


def _assumed_case(graph: Graph, part: ProblemPart) -> str | None:
    """The case for which an answer in symbols holds, where other values of the symbols would change its form."""
    used = part.reach(graph)
    if SYSTEM not in used or all(map(is_constant, graph.system.characteristic)):
        return None
    system, asked = graph.system, set(graph.keys_in(graph.decided(part.ask)).values())
    if asked & {Key("steady_state_error"), Key("final_value")}:
        return system.stability if system.stability != "stable" or system.order > 2 else None
    return system.damping if used & _DEPEND_ON_THE_DAMPING else None


def _written_in_text(problem: Problem, graph: Graph, names: frozenset[str]) -> bool:
    """Whether the problem shows where these names stand in the system, as its text does in $K/(s + 1)$."""
    if problem.printed & {"forward", "transfer_function"}:
        return False
    return bool(problem.text) and not (problem.model.system_stated and not problem.printed >= names)
