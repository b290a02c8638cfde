"""Functions of s as ratios of polynomials, kept in the factors that they were written in."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from problemgen import limits
from problemgen.expressions.tree import Name, Node, Operation, walk
from problemgen.grading.answers import polynomials
from problemgen.grading.answers.arithmetic import NoValueError, Point, finite, net, raised, value_at
from problemgen.grading.answers.effort import spend
from problemgen.grading.answers.exponentials import IMPULSE, Terms, collected
from problemgen.grading.answers.polynomials import Polynomial

_S: Polynomial = (1, 0)


@dataclass(frozen=True, slots=True)
class Rational:
    gain: complex
    factors: dict[Polynomial, int]
    """Monic polynomials with their powers, which are negative below the line."""

    def side(self, sign: int) -> list[Polynomial]:
        """The factors above the line (1) or below it (-1), each as often as it occurs."""
        return [factor for factor, power in self.factors.items() for _ in range(power * sign)]

    def degree(self, sign: int) -> int:
        return sum((len(factor) - 1) * max(0, power * sign) for factor, power in self.factors.items())

    def roots(self, sign: int) -> list[complex]:
        return [root for factor in self.side(sign) for root in polynomials.roots(factor)]

    @property
    def numerator(self) -> Polynomial:
        return expanded([(self.gain,), *self.side(1)])

    @property
    def denominator(self) -> Polynomial:
        return expanded(self.side(-1))


def expanded(factors: Sequence[Polynomial]) -> Polynomial:
    return reduce(polynomials.times, factors) if factors else (1,)


def rational_of(node: Node, point: Point) -> Rational:
    """Raises ArithmeticError for a function that is not rational."""
    match node:
        case Name("s"):
            return Rational(1, {_S: 1})
        case Operation("+", operands):
            return _sum([rational_of(operand, point) for operand in operands])
        case Operation("-", (operand,)):
            return _product(Rational(-1, {}), rational_of(operand, point))
        case Operation("*", operands):
            return reduce(_product, (rational_of(operand, point) for operand in operands))
        case Operation("/", (top, bottom)):
            return _product(rational_of(top, point), _power(rational_of(bottom, point), -1))
        case Operation("^", (base, exponent)):
            return _power(rational_of(base, point), value_at(exponent, point))
    return Rational(value_at(node, point), {})


def _bounded(gain: complex, factors: dict[Polynomial, int]) -> Rational:
    spend(4 + len(factors))
    result = Rational(finite(gain), {factor: power for factor, power in factors.items() if power and gain})
    if factors and max(result.degree(1), result.degree(-1)) > limits.POLYNOMIAL_DEGREE:
        raise NoValueError
    return result


def _product(left: Rational, right: Rational) -> Rational:
    factors = left.factors | {factor: power + left.factors.get(factor, 0) for factor, power in right.factors.items()}
    return _bounded(left.gain * right.gain, factors)


def _power(base: Rational, exponent: complex) -> Rational:
    if base.factors and (exponent.imag or exponent.real % 1):
        raise NoValueError
    factors = {factor: power * int(exponent.real) for factor, power in base.factors.items()}
    return _bounded(raised(base.gain, exponent), factors)


def _sum(terms: list[Rational]) -> Rational:
    every = dict.fromkeys(factor for term in terms for factor in term.factors)
    shared = _bounded(1, {factor: min(term.factors.get(factor, 0) for term in terms) for factor in every})
    divisor = _power(shared, -1)
    total = polynomials.plus(*((_product(term, divisor) if shared.factors else term).numerator for term in terms))
    if not total:
        return Rational(0, {})
    at_origin = next(count for count, size in enumerate(reversed(total)) if size)
    monic = tuple(finite(size / total[0]) for size in total[: len(total) - at_origin])
    return _product(shared, Rational(total[0], {_S: at_origin} | ({monic: 1} if len(monic) > 1 else {})))


def has_s(node: Node) -> bool:
    return Name("s") in walk(node)


def addends(node: Node) -> list[Node]:
    """The terms of a sum, with any constant factor multiplied into them: (1/2)(1/s - 1/(s+2)) has two."""
    if not isinstance(node, Operation):
        return [node]
    if node.operator == "+":
        return [term for operand in node.operands for term in addends(operand)]
    varying = [index for index, operand in enumerate(node.operands) if has_s(operand)]
    if len(varying) != 1 or not (node.operator in "*-" or (node.operator == "/" and varying == [0])):
        return [node]
    before, after = node.operands[: varying[0]], node.operands[varying[0] + 1 :]
    return [Operation(node.operator, (*before, term, *after)) for term in addends(node.operands[varying[0]])]


def residues_of(fractions: Sequence[Rational]) -> Terms:
    """The constant over each (s - p)^(k+1) in a sum, at (k, p). That of s^n is at (IMPULSE - n, 0)."""
    return collected(item for fraction in fractions for item in _residues(fraction).items())


def _residues(fraction: Rational) -> Terms:
    top = fraction.numerator
    whole, _ = polynomials.divided(top, fraction.denominator)
    terms: Terms = {(IMPULSE - power, 0j): size for power, size in enumerate(reversed(whole))}
    poles: Counter[complex] = Counter()
    for root in fraction.roots(-1):
        poles[next((pole for pole in poles if abs(pole - root) <= 1e-9 * abs(root)), root)] += 1
    for pole, count in poles.items():
        series = polynomials.series_at(top, pole, count)
        for other in poles.elements():
            if other != pole:
                for index in range(count):  # divide the series by (s - other)
                    series[index] = net((series[index], -series[index - 1] if index else 0), 1e-9) / (pole - other)
        terms |= {(count - 1 - index, complex(pole)): size for index, size in enumerate(series)}
    return {place: size for place, size in terms.items() if size}
