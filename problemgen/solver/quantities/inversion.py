"""The working for partial fractions and their inverse transform."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr

from problemgen.expressions.display import BRIEF, tree_of
from problemgen.expressions.printing import to_latex
from problemgen.expressions.tree import Name, Node, Operation, Symbol, power, product, quotient, split_sign, total
from problemgen.solver import polynomials as poly
from problemgen.solver.expansion import Expansion, Pole, Term
from problemgen.solver.polynomials import ZERO, Polynomial
from problemgen.solver.ratio import Ratio, polynomial_tree
from problemgen.solver.rules import Working, brief, chain, outcome
from problemgen.solver.signals import Signal


def sum_links(tree: Node, relation: str = "=") -> list[str]:
    """A sum as links of a chain, so that a long one can be broken between its terms."""
    first, *rest = tree.operands if isinstance(tree, Operation) and tree.operator == "+" else (tree,)
    signed = [f"{{}} {'-' if negated else '+'} {to_latex(size)}" for negated, size in map(split_sign, rest)]
    links = [f"{relation} {to_latex(first)}", *signed]
    return links if sum(map(len, links)) > 70 else [f"{relation} {to_latex(tree)}"]


def expanding(ratio: Ratio, expansion: Expansion) -> list[Working]:
    terms = expansion.terms
    if len(terms) < 2 and expansion.direct is ZERO:
        return []
    unknowns = _unknowns(terms)
    tops = [_unknown_numerator(names) for names in unknowns]
    form = total(
        tree_of(expansion.direct, BRIEF),
        *(quotient(top, term.denominator(BRIEF)) for top, term in zip(tops, terms, strict=True)),
    )
    sentence = "Set up the partial fractions."
    if expansion.direct is not ZERO:
        sentence += " The degrees are equal, so the ratio of the leading coefficients comes first."
    factored = brief(replace(ratio, written=None, factored=True))
    shown = [] if ratio.factored or factored == brief(ratio) else ["= " + factored]
    steps = [Working(sentence, (("«C»(s)", *shown, *sum_links(form)),))]
    linear = [(term, names[0]) for term, names in zip(terms, unknowns, strict=True) if len(names) == 1]
    if linear:
        sentence = "For each real pole, cover up its factor and put the pole in what is left."
        if any(term.power > 1 for term, _ in linear):
            sentence += " For the lower powers of a repeated pole, differentiate first."
        steps.append(Working(sentence, tuple(_covering_up(ratio, terms, term, name) for term, name in linear)))
    if len(linear) < len(terms):
        steps.append(_matching(ratio, expansion, unknowns))
    return [*steps, Working("So the expansion is", (("«C»(s)", *sum_links(expansion.tree(BRIEF))),))]


def _unknowns(terms: Sequence[Term]) -> list[list[str]]:
    names = (f"A_{{{number}}}" for number in range(1, 2 * len(terms) + 1))
    return [[next(names) for _ in range(poly.degree(term.factor))] for term in terms]


def _unknown_numerator(names: list[str]) -> Node:
    return Symbol(names[0]) if len(names) == 1 else total(product(Symbol(names[0]), Name("s")), Symbol(names[1]))


def _multiplicities(terms: Sequence[Term]) -> dict[Polynomial, int]:
    return {term.factor: term.power for term in terms}  # powers ascend, so the highest stays


def _cofactors(terms: Sequence[Term], factor: Polynomial, taken: int) -> list[tuple[Polynomial, int]]:
    """The denominator's factors and their powers, with some powers of one taken out."""
    return [(other, count - taken * (other == factor)) for other, count in _multiplicities(terms).items()]


def _product_tree(factors: list[tuple[Polynomial, int]]) -> Node:
    return product(*(power(polynomial_tree(factor, BRIEF), count) for factor, count in factors))


def _covering_up(ratio: Ratio, terms: Sequence[Term], term: Term, name: str) -> tuple[str, ...]:
    highest = _multiplicities(terms)[term.factor]
    rest = to_latex(quotient(polynomial_tree(ratio.top, BRIEF), _product_tree(_cofactors(terms, term.factor, highest))))
    order = highest - term.power
    derivative = ("", r"\frac{d}{ds}")[order] if order < 2 else rf"\frac{{d^{order}}}{{ds^{order}}}"
    if order > 1:
        derivative = rf"\frac{{1}}{{{math.factorial(order)}}} {derivative}"
    covered = rf"= {derivative}\left[{rest}\right]_{{s = {brief(-term.factor[1])}}}"
    return chain(name, covered, *outcome(term.numerator[0] if term.numerator else ZERO))


def _matching(ratio: Ratio, expansion: Expansion, unknowns: list[list[str]]) -> Working:
    terms = expansion.terms
    known = poly.scale(ratio.bottom, expansion.direct)
    sought: list[Node] = []
    values: list[tuple[str, Expr]] = []
    for term, names in zip(terms, unknowns, strict=True):
        cofactors = _cofactors(terms, term.factor, term.power)
        if len(names) == 1:
            factors = (factor for factor, count in cofactors for _ in range(count))
            known = poly.add(known, poly.multiply(term.numerator, *factors))
        else:
            sought.append(product(_unknown_numerator(names), _product_tree(cofactors)))
            values += zip(names, (ZERO, ZERO, *term.numerator)[-2:], strict=True)
    left = to_latex(total(*sought))
    difference = Operation("+", (polynomial_tree(ratio.top, BRIEF), Operation("-", (polynomial_tree(known, BRIEF),))))
    rest = "= " + to_latex(polynomial_tree(poly.subtract(ratio.top, known), BRIEF))
    identity = chain(left, "= " + to_latex(difference) if known else "", rest)
    return Working(
        "Multiply through by the denominator, take the known terms across, and match powers of $s$.",
        (identity, *(chain(name, *outcome(value)) for name, value in values)),
    )


def inverting(expansion: Expansion, response: Signal) -> list[Working]:
    steps = []
    squares = tuple(_completing_the_square(pole) for pole in expansion.poles if _is_simple_damped_pair(pole))
    if squares:
        steps.append(
            Working("Complete the square, and split the term into a damped cosine and a damped sine.", squares)
        )
    pairs = [(tree_of(expansion.direct, BRIEF), Signal((), expansion.direct).tree(BRIEF))]
    for pole in expansion.poles:
        own = Expansion(ZERO, (pole,))
        if pole.root.imaginary is ZERO:
            pairs += zip(
                (t.tree(BRIEF) for t in own.terms if t.numerator), (m.tree(BRIEF) for m in pole.modes()), strict=True
            )
        else:
            pairs.append((own.tree(BRIEF), own.inverse().tree(BRIEF)))
    transforms = tuple(
        (rf"\mathcal{{L}}^{{-1}}\left\{{{to_latex(fraction)}\right\}}", *sum_links(inverse))
        for fraction, inverse in pairs[expansion.direct is ZERO :]
    )
    if len(transforms) > 1:
        steps.append(Working("Invert term by term.", transforms))
    sentence = r"So, for $t \ge 0$," if len(transforms) > 1 else r"Invert, for $t \ge 0$."
    return [*steps, Working(sentence, (("«c»(t)", *sum_links(response.tree(BRIEF))),))]


def _is_simple_damped_pair(pole: Pole) -> bool:
    return pole.root.imaginary is not ZERO and pole.root.real is not ZERO and pole.root.multiplicity == 1


def _completing_the_square(pole: Pole) -> tuple[str, ...]:
    (mode,) = pole.modes()
    shifted = polynomial_tree(poly.polynomial([poly.ONE, -mode.rate]), BRIEF)
    frequency = tree_of(mode.frequency, BRIEF)
    squared = tree_of(mode.frequency**2, BRIEF) if not mode.frequency.is_Rational else power(frequency, 2)
    below = total(power(shifted, 2), squared)
    split = total(
        product(tree_of(mode.cosine, BRIEF), quotient(shifted, below)),
        product(tree_of(mode.sine, BRIEF), quotient(frequency, below)),
    )
    return (brief(Expansion(ZERO, (pole,))), *sum_links(split))
