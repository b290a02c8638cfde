"""Reading an expression into a tree. Nothing is ever run."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache

from problemgen import limits
from problemgen.expressions.printing import to_text
from problemgen.expressions.tokens import Token, exact_decimal, fault_at, plain_spelling, tokenize
from problemgen.expressions.tree import (
    COMPARISONS,
    FUNCTIONS,
    KEYWORDS,
    Call,
    ExpressionError,
    Name,
    Node,
    Number,
    Operation,
    Word,
)

BRACKETS = {"(": ")", "[": "]", "{": "}"}


@lru_cache(maxsize=4096)
def parse(text: str, callables: frozenset[str] = frozenset()) -> Node:
    """The tree of an author's expression. A bracket after one of `callables` holds its arguments."""
    text = plain_spelling(text)
    tokens = tokenize(text)
    parser = Parser(text, tokens, callables)
    tree = parser.expression()
    if parser.forks:
        other = Parser(text, tokens, callables, [parser.forks[0] - 1]).expression()
        raise ExpressionError(
            f"'{text.strip()}' can be read in two ways. Add brackets to say which you mean:\n"
            f"    {to_text(other)}\n    {to_text(tree)}"
        )
    return tree


class Parser:
    """Recursive descent. Where people disagree on a reading, `choices` says which to take at each fork in turn."""

    def __init__(
        self, text: str, tokens: Sequence[Token], callables: Collection[str] = (), choices: Sequence[int] = ()
    ) -> None:
        self.text = text
        self.tokens = tokens
        self.callables = callables
        self.choices = choices
        self.forks: list[int] = []
        """How many readings there were at each fork passed."""
        self.index = 0
        self.depth = 0

    def expression(self) -> Node:
        if self.next.kind == "end":
            raise ExpressionError("the expression is empty.")
        tree = self.condition()
        if self.next.text == ",":
            raise self.fault("a comma cannot stand here. Write decimals with a point, as in 0.5.")
        if self.next.text in BRACKETS.values():
            raise self.fault("this bracket closes nothing.")
        if self.index < len(self.tokens) - 1:
            raise self.fault(f"'{self.next.text}' cannot stand here.")
        return tree

    @property
    def next(self) -> Token:
        return self.tokens[self.index]

    def take(self, *texts: str) -> str:
        """Pass the next token if it is one of these, and say which it was."""
        if self.next.text not in texts:
            return ""
        self.index += 1
        return self.tokens[self.index - 1].text

    def fault(self, cause: str) -> ExpressionError:
        return fault_at(self.text, self.next.position, cause)

    def fork(self, readings: int) -> int:
        """Which of several readings to take. The first is the one that a calculator takes."""
        if readings == 1:
            return 0
        self.forks.append(readings)
        return self.choices[len(self.forks) - 1] if len(self.forks) <= len(self.choices) else 0

    def deepen(self) -> None:
        self.depth += 1
        if self.depth > limits.EXPRESSION_DEPTH:
            raise self.fault(f"the expression is nested deeper than the limit of {limits.EXPRESSION_DEPTH}.")

    @contextmanager
    def nested(self) -> Iterator[None]:
        outer = self.depth
        self.deepen()
        yield
        self.depth = outer

    def condition(self) -> Node:
        return self._joined("or", lambda: self._joined("and", self._negation))

    def _joined(self, keyword: str, operand: Callable[[], Node]) -> Node:
        operands = [operand()]
        while self.take(keyword):
            operands.append(operand())
        return joined(keyword, operands)

    def _negation(self) -> Node:
        if self.take("not"):
            with self.nested():
                return Operation("not", (self._negation(),))
        left = self.sum()
        links: list[Node] = []
        while operator := self.take(*COMPARISONS):
            right = self.sum()
            links.append(Operation(operator, (left, right)))
            left = right
        return joined("and", links) if links else left

    def sum(self) -> Node:
        terms = [self.term()]
        while self.next.text in ("+", "-"):
            terms.append(self.term())
        return joined("+", terms)

    def signed(self, operand: Callable[[], Node]) -> Node:
        negated = False
        while sign := self.take("+", "-"):
            negated ^= sign == "-"
        return Operation("-", (operand(),)) if negated else operand()

    def term(self) -> Node:
        return self.signed(self._product)

    def _product(self) -> Node:
        outer = self.depth
        factors = self.run()
        while operator := self.take("*", "/"):
            run = self.run()
            if operator == "/":
                self.deepen()
                below = self.divisor_length(run)
                factors = [Operation("/", (joined("*", factors), joined("*", run[:below])))]
                run = run[below:]
            factors += run
        self.depth = outer
        return joined("*", factors)

    def divisor_length(self, run: Sequence[Node]) -> int:
        """How many of the factors that follow a slash are below it."""
        return 1 + self.fork(len(run))

    def run(self) -> list[Node]:
        """Factors written side by side."""
        factors = [self.signed(self.power)]
        while self.starts_factor():
            if self.next.kind == "number" and self.tokens[self.index - 1].kind == "number":
                raise self.fault("two numbers stand side by side, with no sign between them.")
            factors.append(self.power())
        return factors

    def starts_factor(self) -> bool:
        return self.next.text in BRACKETS or (self.next.kind in ("number", "name") and self.next.text not in KEYWORDS)

    def is_plain_name(self) -> bool:
        """Whether the next token is a name that could carry on an unbracketed exponent or argument."""
        return self.next.kind == "name" and self.next.text not in (*FUNCTIONS, *KEYWORDS, *self.callables, "e")

    def power(self) -> Node:
        base = self.atom()
        if self.take("%"):
            if self.starts_factor():
                raise self.fault("% means percent, and cannot stand between two values.")
            if isinstance(base, Number):
                base = Number(base.value / 100, base.text + "%")
            else:
                base = Operation("/", (base, Number(exact_decimal("100"), "100")))
        if not self.take("^"):
            return base
        with self.nested():
            return Operation("^", (base, self.signed(self.exponent_of_e if base == Name("e") else self.power)))

    def exponent_of_e(self) -> Node:
        """In e^-5t, most people mean the t to be in the exponent."""
        bracketed = self.next.text in BRACKETS
        factors = [self.power()]
        if not bracketed and self.is_plain_name() and self.fork(2):
            while self.is_plain_name():
                factors.append(self.power())
        return joined("*", factors)

    def atom(self) -> Node:
        token = self.next
        if token.text in BRACKETS:
            return self.bracketed(several=False)[0]
        if token.kind == "end":
            raise self.fault("the expression stops where a value should follow.")
        if token.kind == "sign" or token.text in KEYWORDS:
            raise self.fault(f"a value is missing before '{token.text}'.")
        self.index += 1
        if token.kind == "number":
            if self.next.text.startswith(".") and self.next.position == token.position + len(token.text):
                raise self.fault("this number has two decimal points.")
            return Number(exact_decimal(token.text), token.text)
        if token.kind == "word":
            return Word(token.text[1:-1])
        if token.text in FUNCTIONS:
            return self.function(token.text)
        if token.text in self.callables and self.next.text in BRACKETS:
            return Call(token.text, self.bracketed(several=True))
        return Name(token.text)

    def function(self, name: str) -> Node:
        if self.next.text not in BRACKETS:
            if name == "sqrt" and self.next.kind == "number":  # √2
                return Call(name, (self.atom(),))
            raise self.fault(f"{name} is a function, so its argument goes in brackets: {name}(…).")
        arguments = self.bracketed(several=True)
        check_arguments(name, len(arguments), *FUNCTIONS[name])
        return Call(name, arguments)

    def bracketed(self, *, several: bool) -> tuple[Node, ...]:
        opening = self.next
        self.index += 1
        with self.nested():
            contents = [self.condition()]
            while several and self.take(","):
                contents.append(self.condition())
        if self.next.text == ",":
            raise self.fault("a comma cannot stand here. Write decimals with a point, and check the name before '('.")
        if not self.take(BRACKETS[opening.text]):
            raise fault_at(self.text, opening.position, f"this bracket is not closed by '{BRACKETS[opening.text]}'.")
        return tuple(contents)


def joined(operator: str, operands: Sequence[Node]) -> Node:
    return operands[0] if len(operands) == 1 else Operation(operator, tuple(operands))


def check_arguments(name: str, given: int, least: int, most: int) -> None:
    if not least <= given <= most:
        wanted = str(least) if least == most else f"at least {least}" if most > 9 else f"{least} to {most}"
        raise ExpressionError(f"{name}(…) takes {wanted} argument{'' if most == 1 else 's'}, not {given}.")
