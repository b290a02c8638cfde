"""The tree that an expression is parsed into."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from problemgen.errors import InputError

FUNCTIONS = {
    **dict.fromkeys(("sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "sinh", "cosh"), (1, 1)),
    **dict.fromkeys(("asin", "acos", "atan", "abs", "u", "delta"), (1, 1)),
    "atan2": (2, 2),
    "round": (1, 2),
    "min": (1, 99),
    "max": (1, 99),
}
"""Each function's least and greatest number of arguments."""

CONSTANTS = frozenset({"pi", "e", "j", "inf"})
VARIABLES = frozenset({"s", "t"})
KEYWORDS = frozenset({"and", "or", "not"})
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
RESERVED = frozenset(FUNCTIONS) | CONSTANTS | VARIABLES | KEYWORDS


class ExpressionError(InputError):
    """An expression that cannot be read or worked out."""


@dataclass(frozen=True, slots=True)
class Number:
    value: Fraction
    """Never negative."""
    text: str
    """Its digits: 0.50, 1.2e-07, 25%."""


@dataclass(frozen=True, slots=True)
class Name:
    name: str


@dataclass(frozen=True, slots=True)
class Word:
    text: str


@dataclass(frozen=True, slots=True)
class Symbol:
    """Finished LaTeX that stands in a tree to be printed."""

    latex: str


@dataclass(frozen=True, slots=True)
class Call:
    name: str
    operands: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Operation:
    operator: str
    """Any number of operands: + * and or. Two: / ^ < <= > >= == !=. One: - not."""
    operands: tuple[Node, ...]


Node = Number | Name | Word | Symbol | Call | Operation


def whole(number: int) -> Number:
    return Number(Fraction(number), str(number))


ZERO, ONE = whole(0), whole(1)


def is_operation(node: Node, operator: str) -> bool:
    return isinstance(node, Operation) and node.operator == operator


def split_sign(node: Node) -> tuple[bool, Node]:
    """Whether a tree starts with a minus sign, and the rest."""
    if isinstance(node, Operation) and node.operator == "-":
        return True, node.operands[0]
    return False, node


def negative(node: Node) -> Node:
    negated, rest = split_sign(node)
    return rest if negated or rest == ZERO else Operation("-", (node,))


def total(*terms: Node) -> Node:
    """A sum, flattened and without its zeros."""
    kept = [part for term in terms for part in _spread(term, "+") if part != ZERO]
    return Operation("+", tuple(kept)) if len(kept) > 1 else kept[0] if kept else ZERO


def product(*factors: Node) -> Node:
    """A product, flattened, without its ones, and with any minus sign in front."""
    signs, sizes = zip(*map(split_sign, factors), strict=True) if factors else ((), ())
    kept = [part for factor in sizes for part in _spread(factor, "*") if part != ONE]
    if ZERO in kept:
        return ZERO
    result = Operation("*", tuple(kept)) if len(kept) > 1 else kept[0] if kept else ONE
    return negative(result) if sum(signs) % 2 else result


def quotient(top: Node, bottom: Node) -> Node:
    negated, size = split_sign(top)
    result = size if bottom == ONE or size == ZERO else Operation("/", (size, bottom))
    return negative(result) if negated else result


def power(base: Node, exponent: int) -> Node:
    return ONE if exponent == 0 else base if exponent == 1 else Operation("^", (base, whole(exponent)))


def _spread(node: Node, operator: str) -> tuple[Node, ...]:
    return node.operands if isinstance(node, Operation) and node.operator == operator else (node,)


def walk(node: Node) -> Iterator[Node]:
    yield node
    if isinstance(node, Call | Operation):
        for operand in node.operands:
            yield from walk(operand)


def names_in(node: Node) -> list[str]:
    """The names and called names in a tree that the language itself does not define, in order."""
    found = (part.name for part in walk(node) if isinstance(part, Name | Call))
    return [name for name in dict.fromkeys(found) if name not in RESERVED]


def rewritten(node: Node, replacement: Callable[[Node], Node | None]) -> Node:
    """A copy of a tree in which each outermost part that has a replacement is replaced."""
    if (other := replacement(node)) is not None:
        return other
    if isinstance(node, Call):
        return Call(node.name, tuple(rewritten(operand, replacement) for operand in node.operands))
    if isinstance(node, Operation):
        return Operation(node.operator, tuple(rewritten(operand, replacement) for operand in node.operands))
    return node


def with_names(node: Node, replacements: dict[str, Node]) -> Node:
    return rewritten(node, lambda part: replacements.get(part.name) if isinstance(part, Name) else None)
