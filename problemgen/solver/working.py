"""The worked solution: a walk of the quantity graph in which each step is shown once."""

from __future__ import annotations

from collections.abc import Iterator

from problemgen.expressions.display import is_exact, tree_of
from problemgen.expressions.printing import to_latex
from problemgen.expressions.tree import Name, Node, Symbol, names_in, rewritten
from problemgen.expressions.units import unit_latex
from problemgen.expressions.values import Roots, Style, Undefined, Value, is_infinite, is_number
from problemgen.solver.graph import Finding, Graph
from problemgen.solver.notation import in_notation, name_symbol, quantity_of, symbol_of
from problemgen.solver.quantities.system import closing_the_loop
from problemgen.solver.rules import SYSTEM, Formula, Key, Working, brief, chain, outcome

_PUT_IN = Style(decimal_digits=6, exact_size=2, figures=4)
_SHARE = "a share, shown in percent"


class WorkedSolution:
    """Gives the steps to each answer of one problem in turn, leaving out those that it has given before."""

    def __init__(self, read_from_figure: frozenset[str] = frozenset()) -> None:
        self._read_from_figure = read_from_figure
        self._visited: dict[int, Finding] = {}
        self._shown: set[Working] = set()

    def steps_to(self, graph: Graph, node: Node, unit: str = "", *, conclude: bool = True) -> list[Working]:
        """An expression that is more than a name ends on a step of its own, in `unit`, unless `conclude` is off."""
        node = graph.decided(node)
        steps = [step for key in graph.keys_in(node).values() for step in self._visit(graph, key)]
        if conclude and graph.key_of(node) is None:
            try:
                steps.append(
                    Working("Put the numbers in.", (substituted(graph, "", node, graph.evaluate(node), unit),))
                )
            except Undefined as undefined:
                steps.append(Working(f"The answer does not exist: {undefined.reason}"))
        return self._unseen(graph, steps)

    def _unseen(self, graph: Graph, steps: list[Working]) -> list[Working]:
        fresh = [step for step in dict.fromkeys(steps) if step not in self._shown]
        self._shown.update(fresh)
        return [
            Working(
                in_notation(graph.model, step.text),
                tuple(tuple(in_notation(graph.model, link) for link in links) for links in step.equations),
            )
            for step in fresh
        ]

    def _visit(self, graph: Graph, key: Key) -> Iterator[Working]:
        found = graph.finding(key)
        if id(found) in self._visited:
            return
        self._visited[id(found)] = found
        rule = found.rule
        if isinstance(found.value, Undefined):
            quantity = quantity_of(key)
            noun = quantity.noun if quantity else f"value of ${name_symbol(graph.model, key.name)}$"
            yield from self._visit(graph, SYSTEM) if SYSTEM in found.reach else ()
            yield Working(f"The {noun} does not exist: {found.value.reason}")
            return
        if rule is None:
            if key.name in self._read_from_figure and is_number(found.value):
                links = chain(symbol_of(graph, key), *with_unit(found.value, _unit_of(graph, key))[-1:])
                yield Working("Read from the figure:", (links,))
            return
        usual = tuple(graph.keys_in(rule.node).values()) if isinstance(rule, Formula) else found.uses
        for earlier in usual if rule.after is None else rule.after:
            yield from self._visit(graph, earlier)
        if key == SYSTEM:
            yield from _stating_the_system(graph)
        elif not isinstance(rule, Formula) or rule.working:
            yield from rule.working()
        else:
            symbol, quantity = symbol_of(graph, key), quantity_of(key)
            sentence = rule.sentence or (f"Work out the {quantity.noun}." if quantity else f"Work out ${symbol}$.")
            yield Working(sentence, (substituted(graph, symbol, rule.node, found.value, _unit_of(graph, key)),))


def _unit_of(graph: Graph, key: Key) -> str:
    if quantity := quantity_of(key):
        return _SHARE if quantity.unit == "%" else quantity.unit
    return graph.model.definitions[key.name].unit if key.name in graph.model.definitions else ""


def _stating_the_system(graph: Graph) -> list[Working]:
    system, steps = graph.system, []
    if not graph.model.system_stated:
        several = len(graph.model.blocks.keys() - {"feedback"}) > 1
        symbols = {"transfer_function": "«T»", "plant": "G_p(s)" if several else "G(s)", "feedback": "H(s)"}
        symbols |= {"controller": "G_c(s)", "rate_feedback": "H_r(s)"}
        equations = []
        for name, node in graph.model.blocks.items():
            node = graph.decided(node)
            if names_in(node) or name == "transfer_function":
                block = getattr(system.loop, name) if system.loop else system.transfer
                hidden = any(used.startswith("_") for used in names_in(node))
                general = "" if hidden or isinstance(node, Name) else "= " + _in_symbols(graph, node)
                equations.append(chain(symbols[name], general, "= " + brief(block)))
        if equations:
            steps.append(Working("Write the transfer function with the values put in.", tuple(equations)))
    return steps + closing_the_loop(system)


def _in_symbols(graph: Graph, node: Node) -> str:
    symbols = {part: Symbol(symbol_of(graph, key)) for part, key in graph.keys_in(node).items()}
    return to_latex(rewritten(node, symbols.get))


def with_unit(value: Value, unit: str) -> list[str]:
    """The last links of a chain for a value in seconds, radians or plain fractions."""
    if unit == _SHARE:
        return outcome(100 * value, r"\%") if is_number(value) else outcome(value)
    return outcome(value, rf"\,{unit_latex(unit)}" if unit and not is_infinite(value) else "")


def substituted(graph: Graph, symbol: str, node: Node, value: Value, unit: str) -> tuple[str, ...]:
    """The formula, the numbers put in, and the result."""
    values = {part: graph.value(key) for part, key in graph.keys_in(node).items()}
    general = ("= " if symbol else "") + _in_symbols(graph, node)
    if any(isinstance(used, Roots | str | bool) for used in values.values()):
        return chain(symbol, general, *with_unit(value, unit))
    numbers = to_latex(rewritten(node, {part: tree_of(used, _PUT_IN) for part, used in values.items()}.get))
    if all(is_exact(used, _PUT_IN) for used in values.values()):
        *exact, last = with_unit(value, unit)
        simpler = [link for link in exact if len(link) <= max(len(numbers), 12)]
        return chain(symbol, general, "= " + numbers, *simpler, last)
    result = with_unit(value, unit)[-1]
    return chain(symbol, general, r"\approx " + numbers, r"\approx " + result.partition(" ")[2])
