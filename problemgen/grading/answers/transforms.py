"""Comparing functions of s, by the numbers of whichever form the student chose."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from problemgen.expressions.tree import ONE, Node, Operation, walk
from problemgen.grading.answers import polynomials
from problemgen.grading.answers.arithmetic import Point
from problemgen.grading.answers.closeness import Check, checks_of, passes
from problemgen.grading.answers.modes import Style, by_parts, by_quadratic, term_checks
from problemgen.grading.answers.polynomials import Polynomial
from problemgen.grading.answers.rationals import Rational, addends, expanded, rational_of, residues_of
from problemgen.issue.record import Tolerance

_Comparison = Callable[[Rational, Rational, Tolerance], list[Check] | None]
_EXACT = Tolerance(relative=1e-8)
_MOST_SPARE_POLES = 4


def is_same_transform(given: Node, wanted: Node, point: Point, tolerance: Tolerance) -> bool:
    mine, key = rational_of(given, point), rational_of(wanted, point)

    def holds(comparison: _Comparison, allowed: Tolerance = tolerance) -> bool:
        return passes(
            given,
            lambda tree: comparison(mine if tree is given else rational_of(tree, point), key, allowed),
            allowed,
        )

    if not (mine.gain and key.gain):
        return mine.gain == key.gain
    if _is_sum_of_fractions(given, point):
        return holds(_crossed, _EXACT) or has_same_residues(given, wanted, point, tolerance)
    if mine.degree(-1) != key.degree(-1):  # a common factor may be left in, but no pole may be left out
        return holds(_crossed, tolerance if mine.degree(-1) > key.degree(-1) else _EXACT)
    return holds(_by_leading) or (_has_unit_term(given) and holds(_by_lowest)) or holds(_by_factors)


def is_same_polynomial(given: Node, wanted: Node, point: Point, tolerance: Tolerance) -> bool:
    """Up to a constant factor."""

    def monic(tree: Node) -> Rational:
        return Rational(1, rational_of(tree, point).factors)

    def holds(comparison: _Comparison) -> bool:
        return passes(given, lambda tree: comparison(monic(tree), key, tolerance), tolerance)

    key = monic(wanted)
    return bool(rational_of(given, point).gain) and (holds(_by_leading) or holds(_by_factors))


def has_same_residues(given: Node, wanted: Node, point: Point, tolerance: Tolerance) -> bool:
    key = _fractions(wanted, point)
    if rational_of(given, point).degree(-1) > 2 * sum(one.degree(-1) for one in key) + _MOST_SPARE_POLES:
        return False
    residues = residues_of(key)

    def holds(style: Style) -> bool:
        return passes(
            given, lambda tree: term_checks(residues_of(_fractions(tree, point)), residues, style, tolerance), tolerance
        )

    # The four numbers of a quadratic term describe it only if the function is real.
    real = all(not size.imag for one in _fractions(given, point) for size in one.numerator + one.denominator)
    return holds(by_parts) or (real and any(pole.imag for _, pole in residues) and holds(by_quadratic))


def is_expanded(given: Node, wanted: Node, point: Point) -> bool:
    """Whether each term has one real pole or one complex pair, or is left whole in the key too."""
    key = _fractions(wanted, point)
    return all(_is_simple(one) or any(_is_like(one, other) for other in key) for one in _fractions(given, point))


def _is_simple(fraction: Rational) -> bool:
    if not fraction.degree(-1):
        return True
    poles = fraction.roots(-1)
    first = poles[0]
    others = [pole for pole in poles if abs(pole - first) > 1e-9 * abs(first)]
    paired = all(abs(pole - first.conjugate()) <= 1e-9 * abs(first) for pole in others)
    return paired and fraction.degree(1) < (2 if others else 1)


def _is_like(fraction: Rational, other: Rational) -> bool:
    if fraction.degree(-1) != other.degree(-1) or fraction.degree(1) > other.degree(1):
        return False
    checks = _coefficient_checks(fraction.denominator, other.denominator, Tolerance(relative=0.05)) or []
    return all(abs(check.given - check.wanted) <= check.margin for check in checks)


def _fractions(tree: Node, point: Point) -> list[Rational]:
    return [rational_of(term, point) for term in addends(tree)]


def _is_sum_of_fractions(tree: Node, point: Point) -> bool:
    """Not (s + 3)/(s² + 1), whose terms share one denominator."""
    return len({frozenset(one.side(-1)) for one in _fractions(tree, point)}) > 1


def _has_unit_term(tree: Node) -> bool:
    """As the time-constant form has: 0.667/(0.0333s² + 0.2s + 1)."""
    return any(isinstance(part, Operation) and part.operator == "+" and ONE in part.operands for part in walk(tree))


def _coefficient_checks(
    given: Sequence[complex], wanted: Sequence[complex], tolerance: Tolerance
) -> list[Check] | None:
    if len(given) != len(wanted):
        return None
    last = max((index for index, size in enumerate(wanted) if size), default=0)
    checks = []
    for index, (mine, theirs) in enumerate(zip(given, wanted, strict=True)):
        # A coefficient in which roots cancel is small beside the trend from the first coefficient to the last.
        trend = abs(wanted[0]) ** (1 - index / last) * abs(wanted[last]) ** (index / last) if 0 < index < last else 0
        checks += checks_of(mine, theirs, tolerance, trend)
    return checks


def _both(above: list[Check] | None, below: list[Check] | None) -> list[Check] | None:
    return None if above is None or below is None else above + below


def _by_leading(given: Rational, wanted: Rational, tolerance: Tolerance) -> list[Check] | None:
    return _both(
        _coefficient_checks(given.numerator, wanted.numerator, tolerance),
        _coefficient_checks(given.denominator, wanted.denominator, tolerance),
    )


def _by_lowest(given: Rational, wanted: Rational, tolerance: Tolerance) -> list[Check] | None:
    def scaled(fraction: Rational) -> list[Polynomial]:
        lowest = next((size for size in reversed(fraction.denominator) if size), 1)
        return [polynomials.times(side, (1 / lowest,)) for side in (fraction.numerator, fraction.denominator)]

    above, below = (_coefficient_checks(*pair, tolerance) for pair in zip(scaled(given), scaled(wanted), strict=True))
    return _both(above, below)


def _crossed(given: Rational, wanted: Rational, tolerance: Tolerance) -> list[Check] | None:
    left = polynomials.times(given.numerator, wanted.denominator)
    return _coefficient_checks(left, polynomials.times(wanted.numerator, given.denominator), tolerance)


def _by_factors(given: Rational, wanted: Rational, tolerance: Tolerance) -> list[Check] | None:
    """Each of the student's factors, beside the one that the key's nearest roots make."""
    if any(given.degree(sign) != wanted.degree(sign) for sign in (1, -1)):
        return None
    checks = checks_of(given.gain, wanted.gain, tolerance)
    for sign in (1, -1):
        unused = wanted.roots(sign)
        for factor in given.side(sign):
            partners = [(1, -_take_nearest(unused, root)) for root in polynomials.roots(factor)]
            checks += _coefficient_checks(factor, expanded(partners), tolerance) or []
    return checks


def _take_nearest(roots: list[complex], target: complex) -> complex:
    return roots.pop(min(range(len(roots)), key=lambda index: abs(roots[index] - target)))
