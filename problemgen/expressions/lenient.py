"""The students' dialect: letters run together, brackets are left out, and every likely reading is kept."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from problemgen.expressions.parser import BRACKETS, Parser, joined
from problemgen.expressions.tokens import Token
from problemgen.expressions.tree import (
    FUNCTIONS,
    ONE,
    Call,
    ExpressionError,
    Name,
    Node,
    Number,
    Operation,
    is_operation,
    negative,
    split_sign,
    walk,
    whole,
)

MOST_READINGS = 48
_MOST_CHARACTERS = 2_500  # over all the readings of one text
_LONGEST_RUN = 40
_LAST = 99
"""As a choice, the last reading at any fork."""

_SPELLINGS = {
    **{name: name for name in (*FUNCTIONS, "pi", "e", "j", "inf", "log") if name not in ("min", "max")},
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")},
    **dict.fromkeys(("log_10", "lg"), "log10"),
    **dict.fromkeys(("step", "heaviside", "u_s"), "u"),
    **dict.fromkeys(("deg", "degree", "degrees"), "°"),
    **dict.fromkeys(("rad", "radians"), ""),
    **{"i": "j", "x": "*", "log_e": "ln", "dirac": "delta", "root": "sqrt", "sqr": "sqrt", "infinity": "inf"},
}
_BRACKETS_OPTIONAL = frozenset({"sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "sinh", "cosh"})
_PIECE = re.compile(
    r"""\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
            |(?P<letters>[A-Za-z_][A-Za-z0-9_]*)
            |(?P<sign>\*\*|[-+*/^%°,()\[\]{}])
            |(?P<stray>\S))""",
    re.VERBOSE,
)
_LOST_SUPERSCRIPT = re.compile(r"[2-9](?![0-9.])")
_TIME = Name("t")


@dataclass(frozen=True, slots=True, eq=False)
class Vocabulary:
    """What each spelling stands for. One in the very case that was typed wins."""

    exact: Mapping[str, str]
    any_case: Mapping[str, str]
    unknowns: frozenset[str]


def vocabulary(spellings: Mapping[str, str]) -> Vocabulary:
    """The language's functions and constants, and the variables and symbols that these spellings stand for."""
    lowered = {spelling.lower(): name for spelling, name in reversed(list(spellings.items()))}
    shared = {spelling: name for spelling, name in _SPELLINGS.items() if spelling not in lowered or spelling == "e"}
    # Beside other names, a capital J or I is far more likely an inertia or a current than √-1.
    loose = {spelling: name for spelling, name in shared.items() if name != "j" or not spellings}
    return Vocabulary(shared | dict(spellings), loose | lowered, frozenset(spellings.values()))


def readings(text: str, known: Vocabulary) -> list[Node]:
    """The trees that a text in plain spelling can mean, the most natural first. Powers of e become `exp`."""
    trees: list[Node] = []
    faults = []
    waiting: deque[tuple[int, ...]] = deque([()])
    for attempt in range(max(2, min(MOST_READINGS, _MOST_CHARACTERS // (len(text) + 1)))):
        if not waiting:
            break
        choices = waiting.popleft()
        parser = LenientParser(text, known, choices)
        try:
            if (tree := parser.expression()) not in trees:
                trees.append(tree)
        except ExpressionError as fault:
            faults.append(fault)
        if attempt == 0 and len(parser.forks) > 1:  # people keep to one habit all through an answer
            waiting.append((_LAST,) * len(text))
        for place in range(len(choices), len(parser.forks)):
            usual = choices + (0,) * (place - len(choices))
            waiting.extend((*usual, choice) for choice in range(1, parser.forks[place]))
    if not trees:
        raise faults[0]
    return trees


@lru_cache(maxsize=2048)
def _splits(letters: str, known: Vocabulary) -> tuple[tuple[int, int, tuple[str, ...]], ...]:
    """Ways to cut letters into names, up to a number: how many are in the wrong case, the length used, the names."""
    if not letters or letters[0].isdecimal():
        return ((0, 0, ()),)
    found = []
    for size in range(len(letters), 0, -1):
        head, rest = letters[:size], letters[size:]
        name = known.exact.get(head, known.any_case.get(head.lower()))
        if name is not None and not (head[-1].isdecimal() and rest[:1].isdecimal()):
            miscased = head not in known.exact
            found += [(miscased + more, size + used, (name, *names)) for more, used, names in _splits(rest, known)]
    fewest = min((miscased for miscased, _, _ in found), default=0)
    return tuple(split for split in found if split[0] == fewest)[:3]


def _has_time(node: Node) -> bool:
    return _TIME in walk(node)


def _in_radians(degrees: Node) -> Node:
    return Operation("/", (Operation("*", (degrees, Name("pi"))), whole(180)))


class LenientParser(Parser):
    """Arithmetic only. At each fork the first reading is the one that most people mean."""

    def __init__(self, text: str, known: Vocabulary, choices: Sequence[int] = ()) -> None:
        super().__init__(text, (), choices=choices)
        self.known = known

    def expression(self) -> Node:
        self.tokens = self._tokenize()
        return super().expression()

    def _tokenize(self) -> list[Token]:
        tokens: list[Token] = []
        chosen: dict[str, int] = {}
        position = 0
        while piece := _PIECE.match(self.text, position):
            kind = piece.lastgroup or "stray"
            start, position = piece.span(kind)
            if kind == "stray":
                raise ExpressionError(f"{piece[kind]!r} cannot stand in an answer.")
            if kind != "letters":
                tokens.append(Token("number" if kind == "number" else "sign", piece[kind].replace("**", "^"), start))
                continue
            letters = piece[kind][:_LONGEST_RUN]
            if not (splits := _splits(letters, self.known)):
                raise ExpressionError(f"'{letters}' is not a name that this answer can use.")
            if letters not in chosen:
                chosen[letters] = self.fork(len(splits))
            _, used, names = splits[chosen[letters]]
            position = start + used
            tokens += [Token("sign" if name in "*°" else "name", name, start) for name in names if name]
            if names[-1] in self.known.unknowns and _LOST_SUPERSCRIPT.match(self.text, position):  # s2 + 6s
                tokens.append(Token("sign", "^", position))
        return [*tokens, Token("end", "", len(self.text))]

    def fault(self, cause: str) -> ExpressionError:
        return ExpressionError(cause)

    def fork(self, readings: int) -> int:
        return min(super().fork(readings), readings - 1)

    def condition(self) -> Node:
        return self.sum()

    def divisor_length(self, run: Sequence[Node]) -> int:
        """5/s(s+2) has both factors below the line, and 2/3t most likely only the first."""
        longest = 1
        while longest < len(run) and not any(isinstance(part, Call) and _has_time(part) for part in walk(run[longest])):
            longest += 1
        if longest == 1:
            return 1
        coefficient = isinstance(run[0], Number) and any(_has_time(factor) or factor == Name("j") for factor in run)
        choice = self.fork(longest)
        return 1 + choice if coefficient else longest - choice

    def power(self) -> Node:
        match tree := super().power():
            case Operation("^", (Name("e"), exponent)):
                return Call("exp", (exponent,))
        return tree

    def atom(self) -> Node:
        if self.take("log"):
            return self.function(("ln", "log10")[self.fork(2)])
        tree = super().atom()
        return _in_radians(tree) if self.take("°") else tree

    def exponent_of_e(self) -> Node:
        closed = self.next.text in BRACKETS and self.tokens[self.index - 1].text == "^"
        first = self.power()
        return self._times_time(first) if closed else self._carried_on(first, eager=True)

    def function(self, name: str) -> Node:
        exponent: Node | None = None
        if name in ("sin", "cos", "tan") and self.take("^"):
            with self.nested():
                exponent = self.signed(self.atom)
            if exponent == negative(ONE):
                name, exponent = "a" + name, None
        if self.next.text in BRACKETS or name.removeprefix("a") not in _BRACKETS_OPTIONAL:
            call = super().function(name)
            arguments = call.operands if isinstance(call, Call) else ()
        else:
            with self.nested():
                arguments = (self.signed(self.atom if name == "sqrt" else lambda: self._bare_argument(name)),)
        if name in ("sin", "cos", "tan"):
            arguments = (self._angle(self._times_time(arguments[0])),)
        return Call(name, arguments) if exponent is None else Operation("^", (Call(name, arguments), exponent))

    def _bare_argument(self, name: str) -> Node:
        return self._carried_on(self.power(), eager=name not in ("ln", "log10"))

    def _times_time(self, argument: Node) -> Node:
        """In e^(-1/2)t and cos(√3)t, the t belongs inside."""
        if self.next.text == "t" and not _has_time(argument) and not self.fork(2):
            return Operation("*", (argument, self.power()))
        return argument

    def _carried_on(self, first: Node, *, eager: bool) -> Node:
        """The rest of an exponent or argument that has no brackets: e^-5t, e^-t/2, cos 3*t, ln 9/5."""
        above = [first]
        below: list[Node] = []
        side = above
        while True:
            operator = self.next.text if self.next.text in ("*", "/") else ""
            following = self.tokens[self.index + bool(operator)]
            if not self._belongs(operator, following, timed=any(map(_has_time, above)), eager=eager):
                break
            self.take("*", "/")
            side = below if operator == "/" else above if operator or following.text == "t" else side
            side.append(self.power())
        return Operation("/", (joined("*", above), joined("*", below))) if below else joined("*", above)

    def _belongs(self, operator: str, following: Token, *, timed: bool, eager: bool) -> bool:
        """Whether the next factor is part of the argument. `timed` says that the argument has its t already."""
        named = following.kind == "name" and (following.text == "sqrt" or following.text not in (*FUNCTIONS, "e"))
        if not (named or following.text in BRACKETS or (operator and following.kind == "number")):
            return False
        if timed and operator != "/" and (following.text == "t" or not named):
            return False
        if not timed and not operator and following.text == "t":
            return True
        awaits_time = not timed and "t" in self.known.unknowns
        likely = eager and (awaits_time or operator == "/" or (named and not operator))
        return likely != bool(self.fork(2))

    def _angle(self, argument: Node) -> Node:
        """An angle of more than a full turn, as in sin(4t + 56.8), is most likely in degrees."""
        terms = argument.operands if isinstance(argument, Operation) and is_operation(argument, "+") else (argument,)
        converted = []
        for term in terms:
            negated, size = split_sign(term)
            if isinstance(size, Number) and 6.3 < size.value <= 360 and not self.fork(2):
                term = negative(_in_radians(size)) if negated else _in_radians(size)
            converted.append(term)
        return joined("+", converted)
