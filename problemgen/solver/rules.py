"""The terms in which a quantity is declared.

In its symbols and sentences, «c» and «r» stand for the output and input, «C» and «R» for their transforms,
and «T» for the transfer function's whole symbol.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, NamedTuple, Protocol

from sympy import Expr

from problemgen.expressions.display import AS_GIVEN, BRIEF, is_exact, latex_of, rounded_to, tree_of
from problemgen.expressions.parser import parse
from problemgen.expressions.tree import Node, with_names
from problemgen.expressions.values import Value
from problemgen.solver.signals import Signal
from problemgen.solver.system import System

Form = Literal["number", "set", "word", "time_function", "transform", "polynomial", "partial_fractions"]

_CALLABLE_IN_FORMULAS = frozenset({"rise_time", "time_to", "settling_time", "true_settling_time", "residue"})


class Key(NamedTuple):
    """A node of the quantity graph. Names that start with _ are the solver's own."""

    name: str
    arguments: tuple[Expr, ...] = ()


SYSTEM, INPUT = Key("_system"), Key("_input")


class Working(NamedTuple):
    """A step of a worked solution: a sentence of Markdown, and chains of math."""

    text: str
    equations: tuple[tuple[str, ...], ...] = ()


class Solving(Protocol):
    """What a rule may ask of the quantity graph. Whatever it asks for becomes its dependency."""

    @property
    def system(self) -> System: ...

    @property
    def input(self) -> Signal: ...

    def defines(self, name: str) -> bool: ...

    def get(self, name: str, *arguments: Expr) -> Any: ...


@dataclass(frozen=True)
class Formula:
    """A quantity in terms of others. It is replayed for the working, the hand calculation and follow-through."""

    node: Node
    sentence: str
    working: Callable[[], Sequence[Working]] | None = None
    """In place of the usual formula, numbers and result."""
    after: tuple[Key, ...] | None = None
    """The steps that come first; by default those of the formula's names."""
    also_right: tuple[tuple[Node, str], ...] = ()


@dataclass(frozen=True)
class Result:
    """A quantity that an algorithm finds."""

    value: Any
    working: Callable[[], Sequence[Working]] = tuple
    after: tuple[Key, ...] | None = None
    """The steps that come first; by default those of all that it asked for."""
    copied: bool = False
    """It is read off, so a student has no cause to round it."""


Rule = Formula | Result


@dataclass(frozen=True)
class Slip:
    """A typical mistake."""

    answer: str | Callable[..., Value | Node | None]
    """A formula, or a function of the graph and the arguments that gives None where the slip cannot occur."""
    feedback: str
    own_unit_only: bool = False


@dataclass(frozen=True)
class Quantity:
    name: str
    noun: str
    symbol: str | Callable[..., str]
    """Math, or a function of the arguments."""
    rule: Callable[..., Rule]
    """A function of the graph and the arguments. It raises Undefined where the quantity does not exist."""
    unit: str = ""
    form: Form = "number"
    prompt: str | Callable[..., str] = ""
    """Markdown, or a function of the graph and the arguments. By default, "Find the <noun> <symbol>." """
    arities: tuple[int, ...] = (0,)
    defaults: tuple[Expr, ...] = ()
    """For the last arguments."""
    slips: tuple[Slip, ...] = ()
    routes: tuple[str, ...] = ()
    """Other formulas by which a student may get here from earlier answers."""
    words: tuple[str, ...] = ()
    """All that a word can be."""
    whole: bool = False
    may_be_infinite: bool = False
    changes_with_open_loop: bool = False
    """A student who forgets to close the loop gets it wrong."""

    def symbol_for(self, arguments: tuple[Expr, ...]) -> str:
        return self.symbol if isinstance(self.symbol, str) else self.symbol(*arguments)


@lru_cache(maxsize=1024)
def formula(text: str, **numbers: Expr) -> Node:
    node = parse(text, _CALLABLE_IN_FORMULAS)
    return with_names(node, {name: tree_of(value, AS_GIVEN) for name, value in numbers.items()}) if numbers else node


def brief(value: Value) -> str:
    return latex_of(value, BRIEF)


def percent(share: Expr) -> str:
    """For a sentence."""
    return f"${latex_of(100 * share, AS_GIVEN)}\\%$"


def outcome(value: Value, unit: str = "") -> list[str]:
    """The last links of a chain: the exact value where it is short, then four figures, then the unit's math."""
    exact, rounded = latex_of(value, BRIEF), latex_of(value, rounded_to(4))
    links = [f"= {exact}"] if is_exact(value, BRIEF) else []
    if not links or (exact != rounded and not is_exact(value, rounded_to(6))):
        links.append(rf"\approx {rounded}")
    return [*links[:-1], links[-1] + unit]


def chain(*links: str) -> tuple[str, ...]:
    """Links of an equation, without any that only repeats the one before."""
    kept: list[str] = []
    for link in filter(None, links):
        if kept and _side(link).partition(r"\,")[0] == _side(kept[-1]):
            kept[-1] = link if len(kept) > 1 else kept[-1]
        else:
            kept.append(link)
    return tuple(kept)


def _side(link: str) -> str:
    return link.removeprefix("= ").removeprefix(r"\approx ")
