"""A problem as the solver sees it: named steps, a system and an input."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace

from problemgen.errors import suggestion
from problemgen.expressions.parser import check_arguments, parse
from problemgen.expressions.tree import (
    COMPARISONS,
    ONE,
    RESERVED,
    Call,
    ExpressionError,
    Name,
    Node,
    Number,
    Operation,
    Word,
    names_in,
    walk,
    with_names,
)
from problemgen.expressions.values import Value
from problemgen.solver.advice import advice
from problemgen.solver.functions import BRANCHES, FUNCTIONS, TEST_INPUTS
from problemgen.solver.quantities.catalogue import PUBLIC_NAMES, QUANTITIES

_TAKE_ARGUMENTS = frozenset(name for name in PUBLIC_NAMES if QUANTITIES[name].arities != (0,))


Note = Callable[[Callable[[Node], Value]], str]
"""Gives an author's sentence, from a function that evaluates trees."""


@dataclass(frozen=True)
class Definition:
    node: Node
    given: bool = False
    """The student is told it, or never needs it, so it is no step of the solution."""
    note: Note | None = None
    unit: str = ""


@dataclass(frozen=True)
class Model:
    definitions: Mapping[str, Definition] = field(default_factory=dict)
    blocks: Mapping[str, Node] = field(default_factory=dict)
    """`transfer_function` alone, or `plant` with any of `feedback`, `controller` and `rate_feedback`."""
    input: Node = ONE
    symbols: Mapping[str, str] = field(default_factory=dict)
    """Math for names, and for `input` and `output`."""
    recovered: frozenset[str] = frozenset()
    """Built-in quantities that make the system, and that the student has to find again from it."""
    system_stated: bool = True
    system_note: Note | None = None
    """Introduces the step that writes down a system which is not stated."""
    from_plot: bool = False
    """The student knows the system only by a plot of its response."""
    introduced: frozenset[str] = frozenset()
    """The names that the student has met."""

    def behind(self, nodes: Iterable[Node]) -> set[str]:
        """The names that these trees use, directly or through definitions."""
        found: set[str] = set()
        pending = [name for node in nodes for name in names_in(node)]
        while pending:
            if (name := pending.pop()) not in found:
                found.add(name)
                pending += names_in(self.definitions[name].node) if name in self.definitions else []
        return found

    def hiding(self, names: Collection[str], blocks: Mapping[str, Node]) -> Model:
        """With these built-in names left to come from the system of these blocks.

        Whatever makes that system, or the input, keeps the author's values for them, under hidden names.
        """
        renaming: dict[str, Node] = {name: Name(hidden(name)) for name in names}
        makers = self.behind([*blocks.values(), self.input])
        definitions = {}
        for name, definition in self.definitions.items():
            node = with_names(definition.node, renaming) if name in makers or name in names else definition.node
            if name in names:
                definitions[hidden(name)] = Definition(node, given=True)
            else:
                definitions[name] = replace(definition, node=node)
        blocks = {name: with_names(node, renaming) for name, node in blocks.items()}
        signal = with_names(self.input, renaming)
        return replace(self, definitions=definitions, blocks=blocks, input=signal, recovered=frozenset())


def hidden(name: str) -> str:
    """No author can write this name, and it is none of the solver's own, which start with one underscore."""
    return "__" + name


def read_expression(text: str, own_names: Collection[str] = ()) -> Node:
    """The tree of an expression in a problem's own names and the built-in ones. Any other name is refused."""
    helpers = (FUNCTIONS.keys() | BRANCHES.keys()).difference(own_names)
    node = parse(text, _TAKE_ARGUMENTS | helpers)
    for part in walk(node):
        if isinstance(part, Name | Call) and part.name not in RESERVED:
            _check_use(part, text, own_names, helpers)
        elif isinstance(part, Operation) and part.operator in COMPARISONS:
            _check_comparison(*part.operands)
            _check_comparison(*reversed(part.operands))
    return node


def _check_comparison(subject: Node, other: Node) -> None:
    """Refuse what would quietly be always true, or never."""
    if not isinstance(subject, Name) or (quantity := QUANTITIES.get(subject.name)) is None:
        return
    if isinstance(other, Word) and quantity.words and other.text not in quantity.words:
        hint = suggestion(other.text, quantity.words) or f" It is one of: {', '.join(quantity.words)}."
        raise ExpressionError(f'{subject.name} is never "{other.text}".{hint}')
    if isinstance(other, Number) and quantity.unit == "%" and other.value >= 3:
        raise ExpressionError(
            f"{subject.name} is a plain fraction here. Write {float(other.value):g}% with its percent sign."
        )


def _check_use(use: Name | Call, text: str, own_names: Collection[str], helpers: Collection[str]) -> None:
    name, given = use.name, len(use.operands) if isinstance(use, Call) else 0
    if name in helpers:
        check_arguments(name, given, *BRANCHES.get(name) or (FUNCTIONS[name][0],) * 2)
    elif name in PUBLIC_NAMES and (given or name not in own_names):
        arities = QUANTITIES[name].arities
        if given not in arities:
            wanted = " or ".join(map(str, arities))
            raise ExpressionError(f"{name}(…) takes {wanted} argument{'' if wanted == '1' else 's'}, not {given}.")
    elif name not in own_names and name not in TEST_INPUTS:
        raise ExpressionError(f"the name '{name}' is not known.{advice(name, text, own_names)}")
