"""The options of a multiple-choice part: typical mistakes first, then plausible values, in a drawn order."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import count, product
from typing import Any, TypeVar

from problemgen.bank.draws import Draws
from problemgen.expressions.display import latex_of, rounded_to, tree_of
from problemgen.expressions.floats import compiled
from problemgen.expressions.precise import approximate
from problemgen.expressions.printing import to_latex
from problemgen.expressions.tree import (
    ONE,
    Call,
    ExpressionError,
    Name,
    Node,
    Number,
    Operation,
    negative,
    rewritten,
    total,
    walk,
    whole,
)
from problemgen.expressions.tree import product as times
from problemgen.expressions.units import unit_latex
from problemgen.expressions.values import Roots, Style, Undefined, is_infinite
from problemgen.issue.answers import plain_number
from problemgen.issue.mistakes import Wrong
from problemgen.issue.record import Option
from problemgen.solver.lookalikes import short
from problemgen.solver.replay import is_plain

Shape = TypeVar("Shape")
_Kept = list[tuple[Shape, Wrong | None, list[complex]]]

_APART = 0.12
_IN_FUNCTIONS = Style(decimal_digits=3, exact_size=1, figures=3)
_DOES_NOT_EXIST = "It does not exist"
_FACTORS = (2, 3, 0.5, 4, 1.5, 5, 0.25, 7)


@dataclass(frozen=True)
class Choosing:
    """What the options of one part are made from. Values are in the part's unit."""

    right: Any
    mistakes: Sequence[Wrong]
    count: int
    draws: Draws
    unit: str = ""
    share: float = 0.01
    """The tolerance."""
    also_right: Sequence[float] = ()
    in_reserve: bool = False
    """They stand in for a typed answer in an LMS, so hiding the key matters more than naming every mistake."""


def word_options(words: Sequence[str], right: int, mistakes: Mapping[int, Wrong]) -> list[Option]:
    return [_option(word, index == right, mistakes.get(index)) for index, word in enumerate(words)]


def _option(text: str, right: bool, mistake: Wrong | None) -> Option:
    return Option(text, right, mistake.feedback, mistake.credit) if mistake and not right else Option(text, right)


def number_options(choosing: Choosing, *, whole_numbers: bool, specials: Sequence[str]) -> list[Option]:
    """`specials`, of "0", "inf" and "undefined", are offered whether right or not, so that they tell nothing."""
    right = choosing.right
    key = approximate(right) if is_plain(right) else None
    special = "undefined" if isinstance(right, Undefined) else "inf" if is_infinite(right) else None
    if key == 0 and not whole_numbers:
        key, special = None, "0"
    wrong: dict[float, Wrong] = {}
    for mistake in choosing.mistakes:
        if isinstance(mistake.value, float) or is_plain(mistake.value):
            wrong.setdefault(
                float(f"{mistake.value if isinstance(mistake.value, float) else approximate(mistake.value):.3g}"),
                mistake,
            )
    offered = list(dict.fromkeys([*filter(None, [special]), *specials]))[: choosing.count - 1]
    room = choosing.count - len(offered)
    numbers = _around(choosing, key, list(wrong), room, whole_numbers=whole_numbers)
    unit = rf"\,{unit_latex(choosing.unit)}" if choosing.unit else ""
    minus = "-" if (approximate(right) if is_infinite(right) else key or 1) < 0 else ""
    texts = {"0": f"$0{unit}$", "inf": rf"${minus}\infty$", "undefined": _DOES_NOT_EXIST}
    figures = 3 if choosing.share >= 0.005 else 6
    return [
        *(_option(f"${_digits(number, figures)}{unit}$", number == key, wrong.get(number)) for number in numbers),
        *(Option(texts[name], name == special) for name in offered),
    ]


def _digits(number: float, figures: int) -> str:
    text = (
        plain_number(abs(number), figures) if 1e-5 < abs(number) < 1e7 or not number else f"{abs(number):.{figures}g}"
    )
    return "-" * (number < 0) + to_latex(Number(Fraction(0), text))


def _around(
    choosing: Choosing, key: float | None, mistakes: list[float], room: int, *, whole_numbers: bool
) -> list[float]:
    """So many numbers, the key among them at a drawn rank."""
    draws, gap = choosing.draws, min(max(_APART, 2.5 * choosing.share), 0.6)
    centre = key if key is not None else next((m for m in mistakes if m), round(draws.between(0.3, 9), 1))
    numbers = [centre]
    below = draws.below(min(room, int(centre) + 1) if whole_numbers and centre >= 0 else room)
    for side, wanted in ((-1, below), (1, room - 1 - below)):
        ladder = (centre + side * step for step in count(1)) if whole_numbers else _ladder(centre, side, draws)
        candidates = (m for m in mistakes if (m - centre) * side > 0 and (m or whole_numbers))
        found = 0
        for candidate in (number for source in (candidates, ladder) for number in source):
            if found == wanted:
                break
            others = [*numbers, *choosing.also_right]
            if all(
                abs(candidate - other) > gap * max(abs(candidate), abs(other)) * (not whole_numbers) for other in others
            ):
                numbers.append(candidate)
                found += 1
    return numbers


def _ladder(centre: float, side: int, draws: Draws) -> Iterator[float]:
    """Plausible values ever further from the centre, as round as it is, so that the key does not stand out."""
    figures = next((n for n in (1, 2) if float(f"{centre:.{n}g}") == float(f"{centre:.9g}")), 3)
    number = centre
    while True:
        number *= draws.between(1.18, 1.5) ** (side if centre > 0 else -side)
        yield float(f"{number:.{figures}g}")


def _grown(
    choosing: Choosing,
    start: list[tuple[Shape, Wrong | None]],
    edits: Sequence[Callable[[Shape], Shape | None]],
    fingerprint: Callable[[Shape], list[complex]],
    last_resorts: Sequence[Callable[[Shape], Shape | None]] = (),
) -> list[tuple[Shape, Wrong | None]]:
    """Each edit is made to every option so far, so that the key is not the one that most resembles the rest."""

    def offered(kept: _Kept[Shape], shape: Shape | None, mistake: Wrong | None) -> _Kept[Shape]:
        if shape is None or len(kept) == choosing.count:
            return kept
        marks = fingerprint(shape)
        is_new = all(_differ(marks, other, choosing.share) for _, _, other in kept)
        return [*kept, (shape, mistake, marks)] if is_new else kept

    def grown(seeds: list[tuple[Shape, Wrong | None]], *, evenly: bool) -> _Kept[Shape]:
        kept: _Kept[Shape] = []
        for seed in seeds:
            kept = offered(kept, *seed)
        for edit in edits if evenly else (*edits, *last_resorts):
            if len(kept) == choosing.count:
                break
            more = kept
            for shape, _, _ in kept:
                more = offered(more, edit(shape), None)
            kept = more if not evenly or len(more) == min(2 * len(kept), choosing.count) else kept
        return kept

    key, *mistakes = start
    # Several mistakes are each one step from the key, which is then their centre.
    by_credit = sorted(choosing.draws.shuffled(mistakes), key=lambda pair: -pair[1].credit if pair[1] else 0)
    tries = [*([key, mistake] for mistake in by_credit), [key]] if choosing.in_reserve else [start]
    for seeds, evenly in (*((seeds, True) for seeds in tries), (tries[0], False), (start, False)):
        if len(kept := grown(seeds, evenly=evenly)) == choosing.count:
            return [(shape, mistake) for shape, mistake, _ in kept]
    raise ExpressionError(f"{choosing.count} options that differ enough cannot be made. List the choices in words.")


def _differ(first: list[complex], second: list[complex], share: float) -> bool:
    gap = min(max(_APART / 2, 2.5 * share), 0.5)
    return len(first) != len(second) or any(
        abs(a - b) > gap * max(abs(a), abs(b)) for a, b in zip(first, second, strict=True)
    )


def set_options(choosing: Choosing) -> list[Option]:
    def scaling(factor: float, part: int, first_only: bool) -> Callable[[list[complex]], list[complex]]:
        def edit(members: list[complex]) -> list[complex]:
            if not any(members):
                return [complex(-factor), *members[1:]]
            chosen = next(abs(member) for member in members if member)
            change = complex(factor, 1) if part == 0 else complex(1, factor)
            moved = [complex(m.real * change.real, m.imag * change.imag) for m in members]
            return [
                new if not first_only or abs(old) == chosen else old for old, new in zip(members, moved, strict=True)
            ]

        return edit

    def marks(members: list[complex]) -> list[complex]:
        return [part for m in sorted(members, key=lambda m: (m.real, m.imag)) for part in (m.real, m.imag)]

    start = [
        (choosing.right.numbers(), None),
        *((m.value.numbers(), m) for m in choosing.mistakes if isinstance(m.value, Roots)),
    ]
    factors = choosing.draws.shuffled(_FACTORS[:5]) + list(_FACTORS[5:])
    edits = [scaling(factor, part, first) for factor, first, part in product(factors, (True, False), (1, 0))]
    options = []
    for index, (members, mistake) in enumerate(_grown(choosing, start, edits, marks)):
        roots = Roots(tuple((short(float(f"{m.real:.3g}")), short(float(f"{m.imag:.3g}"))) for m in members))
        options.append(_option(f"${latex_of(roots, rounded_to(3))}$", index == 0, mistake))
    return options


def function_options(choosing: Choosing, symbols: Mapping[str, float], *, up_to_a_factor: bool) -> list[Option]:
    def marks(tree: Node) -> list[complex]:
        function = compiled(
            rewritten(tree, lambda part: ONE if isinstance(part, Call) and part.name == "delta" else None)
        )
        samples = []
        for point in (0.013, 0.17, 0.71, 2.3, 11.3):
            try:
                samples.append(function({**symbols, "s": point, "t": point}))
            except (ArithmeticError, ValueError):
                samples.append(0)
        return [sample / (samples[-1] or 1) for sample in samples] if up_to_a_factor else samples

    key = tree_of(choosing.right, _IN_FUNCTIONS)
    usable = (m for m in choosing.mistakes if not isinstance(m.value, float | Roots) and not is_infinite(m.value))
    start = [(key, None), *((tree_of(mistake.value, _IN_FUNCTIONS), mistake) for mistake in usable)]
    grown = _grown(choosing, start, list(_tree_edits(key, list(symbols), choosing.draws)), marks, list(_crude_edits()))
    return [_option(f"${to_latex(tree)}$", index == 0, mistake) for index, (tree, mistake) in enumerate(grown)]


def _tree_edits(key: Node, symbols: list[str], draws: Draws) -> Iterator[Callable[[Node], Node | None]]:
    exponents = {id(part.operands[1]) for part in walk(key) if isinstance(part, Operation) and part.operator == "^"}
    numbers = [part for part in walk(key) if isinstance(part, Number) and id(part) not in exponents and part.value]
    rounds = [
        [(number, factor) for factor in draws.shuffled([f for f in _FACTORS[:4] if f > 1 or number.value % 2 != 1])]
        for number in draws.shuffled(list(dict.fromkeys(numbers)))
    ]
    for turn in range(3):
        for number, factor in (changes[turn] for changes in rounds):
            text = plain_number(float(number.value) * factor, 3)
            yield _in_lowest_terms(_replacing(number, Number(Fraction(text), text)))
        for name in draws.shuffled(symbols):
            yield _in_lowest_terms(_replacing(Name(name), times(whole(2 + turn), Name(name))))


def _crude_edits() -> Iterator[Callable[[Node], Node]]:
    yield negative
    for factor in map(whole, (2, 3, 5)):
        yield partial(times, factor)
        yield partial(total, factor)


def _in_lowest_terms(edit: Callable[[Node], Node]) -> Callable[[Node], Node | None]:
    """An edit that gives nothing where it would leave a fraction, such as 28/12, that no key would have."""

    def leading(node: Node) -> Fraction | None:
        first = node.operands[0] if isinstance(node, Operation) and node.operator == "*" else node
        return first.value if isinstance(first, Number) else None

    def cancels(node: Node) -> bool:
        if not isinstance(node, Operation) or node.operator != "/":
            return False
        top, bottom = map(leading, node.operands)
        return bottom is not None and (bottom == 1 or (top is not None and (top / bottom).denominator != bottom))

    return lambda tree: None if any(map(cancels, walk(edited := edit(tree)))) else edited


def _replacing(old: Node, new: Node) -> Callable[[Node], Node]:
    """Everywhere but in the exponent of a power."""

    def edit(tree: Node) -> Node:
        if tree == old:
            return new
        if not isinstance(tree, Operation | Call):
            return tree
        if isinstance(tree, Call):
            return Call(tree.name, tuple(map(edit, tree.operands)))
        operands = (
            (edit(tree.operands[0]), tree.operands[1]) if tree.operator == "^" else tuple(map(edit, tree.operands))
        )
        return times(*operands) if tree.operator == "*" else Operation(tree.operator, operands)

    return edit
