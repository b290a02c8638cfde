"""The worked solution: a walk of the quantity graph in which each step is shown once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeGuard

from sympy import Expr

from problemgen.expressions.display import BRIEF, is_exact, rounded_to, tree_of
from problemgen.expressions.precise import Packed
from problemgen.expressions.printing import to_latex
from problemgen.expressions.tree import (
    ONE,
    Call,
    Name,
    Node,
    Operation,
    Symbol,
    names_in,
    product,
    rewritten,
    split_sign,
)
from problemgen.expressions.units import unit_latex
from problemgen.expressions.values import (
    Roots,
    Style,
    Undefined,
    Value,
    as_expression,
    is_function,
    is_infinite,
    is_number,
)
from problemgen.solver.graph import Finding, Graph
from problemgen.solver.notation import in_notation, name_symbol, quantity_of, symbol_of
from problemgen.solver.quantities.from_plot import READ_OFF
from problemgen.solver.quantities.system import closing_the_loop
from problemgen.solver.rules import SYSTEM, Formula, Key, Rule, Working, brief, chain, outcome

_PUT_IN = Style(decimal_digits=6, exact_size=2, figures=4)
_DECIMAL = rounded_to(4)
_SHARE = "a share, shown in percent"


class WorkedSolution:
    """Gives the steps to each answer of one problem in turn, leaving out those that it has given before."""

    def __init__(self, read_from_figure: frozenset[str] = frozenset()) -> None:
        self._read_from_figure = read_from_figure
        self._visited: dict[int, Finding] = {}
        self._shown: set[tuple[Working, ...]] = set()

    def steps_to(self, graph: Graph, node: Node) -> list[Working]:
        """The steps to each quantity that a tree names."""
        steps: list[Working] = []
        for part, key in graph.keys_in(graph.decided(node)).items():
            for argument in part.operands if isinstance(part, Call) else ():
                steps += self.steps_to(graph, argument)
            for passage in self._visit(graph, key):
                for text, equations in () if passage in self._shown else passage:
                    joined = steps.pop().equations if steps and steps[-1].text == text == READ_OFF else ()
                    own = (tuple(in_notation(graph.model, link) for link in links) for links in equations)
                    steps.append(Working(in_notation(graph.model, text), (*joined, *own)))
                self._shown.add(passage)
        return steps

    def _visit(self, graph: Graph, key: Key) -> Iterator[tuple[Working, ...]]:
        """The steps of each quantity on the way, and then this one's."""
        found = graph.finding(key)
        if id(found) in self._visited:
            return
        self._visited[id(found)] = found
        rule = found.rule
        if isinstance(found.value, Undefined):
            quantity = quantity_of(key)
            noun = quantity.noun if quantity else f"value of ${name_symbol(graph.model, key.name)}$"
            yield from self._visit(graph, SYSTEM) if SYSTEM in found.reach else ()
            yield (Working(f"The {noun} does not exist: {found.value.reason}"),)
        elif rule is not None:
            usual = tuple(graph.keys_in(rule.node).values()) if isinstance(rule, Formula) else found.uses
            for earlier in usual if rule.after is None else rule.after:
                yield from self._visit(graph, earlier)
            yield tuple(_own_steps(graph, key, rule, found.value))
        elif key.name in self._read_from_figure and is_number(found.value):
            yield (Working(READ_OFF, ((symbol_of(graph, key), with_unit(found.value, _unit_of(graph, key))[-1]),)),)


def _own_steps(graph: Graph, key: Key, rule: Rule, value: Value) -> Sequence[Working]:
    if key == SYSTEM:
        return _stating_the_system(graph)
    if not isinstance(rule, Formula):
        return rule.working()
    if rule.working:
        return rule.working()
    symbol, quantity = symbol_of(graph, key), quantity_of(key)
    definition = graph.model.definitions.get(key.name)
    sentence = definition.note(graph.evaluate) if definition and definition.note else rule.sentence
    sentence = sentence or (f"Work out the {quantity.noun}." if quantity else f"Work out ${symbol}$.")
    return [Working(sentence, (substituted(graph, symbol, rule.node, value, _unit_of(graph, key)),))]


def conclusion(graph: Graph, node: Node, symbol: str = "", unit: str = "") -> Working | None:
    """The last step of an answer that is an expression, or a name that has no step of its own."""
    node = graph.decided(node)
    key = graph.key_of(node)
    if not graph.keys_in(node) or (key and (key.name not in graph.model.definitions or graph.finding(key).rule)):
        return None
    try:
        value = graph.evaluate(node)
    except Undefined as undefined:
        return None if key else Working(f"The answer does not exist: {undefined.reason}")
    if key:
        return Working("So", (chain(symbol or symbol_of(graph, key), *with_unit(value, unit)),))
    return Working("Put the numbers in.", (substituted(graph, symbol, node, value, unit),))


def _unit_of(graph: Graph, key: Key) -> str:
    if quantity := quantity_of(key):
        return _SHARE if quantity.unit == "%" else quantity.unit
    return graph.model.definitions[key.name].unit if key.name in graph.model.definitions else ""


def _stating_the_system(graph: Graph) -> list[Working]:
    system, steps = graph.system, []
    if graph.model.system_note or not graph.model.system_stated:
        several = len(graph.model.blocks.keys() - {"feedback"}) > 1
        symbols = {"transfer_function": "«T»", "plant": "G_p(s)" if several else "G(s)", "feedback": "H(s)"}
        symbols |= {"controller": "G_c(s)", "rate_feedback": "H_r(s)"}
        equations = []
        for name, node in graph.model.blocks.items():
            node = graph.decided(node)
            if node != Name(name) and (names_in(node) or name == "transfer_function"):
                block = getattr(system.loop, name) if system.loop else system.transfer
                hidden = not graph.model.introduced.issuperset(key.name for key in graph.keys_in(node).values())
                general = "" if hidden or isinstance(node, Name) else "= " + _in_symbols(graph, node)
                equations.append(chain(symbols[name], general, "= " + brief(block)))
        if equations:
            note = graph.model.system_note
            steps.append(Working(note(graph.evaluate) if note else "Put the values in.", tuple(equations)))
    return steps + closing_the_loop(system)


def _in_symbols(graph: Graph, node: Node) -> str:
    """The denominator's coefficients have no symbols, and so stand as numbers."""
    symbols = {
        part: Symbol(symbol) if (symbol := symbol_of(graph, key)) else tree_of(graph.value(key), _PUT_IN)
        for part, key in graph.keys_in(node).items()
    }
    return to_latex(rewritten(node, symbols.get))


def unit_suffix(unit: str) -> str:
    latex = unit_latex(unit) if unit else ""
    return latex if not latex or latex.startswith(("{}^", r"\%")) else rf"\,{latex}"


def with_unit(value: Value, unit: str) -> list[str]:
    """The last links of a chain for a value in seconds, radians or plain fractions."""
    if unit == _SHARE:
        return outcome(100 * as_expression(value), r"\%")[-1:] if is_number(value) else outcome(value)
    return outcome(value, "" if is_infinite(value) else unit_suffix(unit))


def substituted(graph: Graph, symbol: str, node: Node, value: Value, unit: str) -> tuple[str, ...]:
    """The formula, the numbers put in, and the result."""
    values = {part: graph.value(key) for part, key in graph.keys_in(node).items()}
    general = ("= " if symbol else "") + _in_symbols(graph, node)
    *exact, last = with_unit(value, unit)
    if any(isinstance(used, Roots | str | bool) for used in values.values()):
        return chain(symbol, general, *exact, last)
    # Decimals are what a student would put in, unless the result comes out round.
    style = BRIEF if last.startswith("=") else _PUT_IN
    styles = {part: _DECIMAL if isinstance(used, Expr) and used.has(Packed) else style for part, used in values.items()}
    put_in = rewritten(node, {part: tree_of(used, styles[part]) for part, used in values.items()}.get)
    numbers = to_latex(_without_ones(put_in) if is_function(value) else put_in)
    if not all(is_exact(used, styles[part]) for part, used in values.items()):
        return chain(symbol, general, r"\approx " + numbers, r"\approx " + last.partition(" ")[2])
    only_reordered = sorted(last) == sorted("= " + numbers)
    simpler = (link for link in exact if len(link) <= max(len(numbers), 12))
    return chain(symbol, general, "" if only_reordered else "= " + numbers, *simpler, last)


def _without_ones(node: Node) -> Node:
    """A textbook writes s and t, never 1s and 1t."""
    return rewritten(
        node, lambda part: product(*map(_without_ones, part.operands)) if _is_product_with_one(part) else None
    )


def _is_product_with_one(node: Node) -> TypeGuard[Operation]:
    return (
        isinstance(node, Operation) and node.operator == "*" and any(split_sign(one)[1] == ONE for one in node.operands)
    )
