"""Functions of t as sums of terms c·t^k·e^(pt)."""

from __future__ import annotations

import cmath
from collections.abc import Iterable
from functools import reduce

from problemgen import limits
from problemgen.expressions.tree import Call, Name, Node, Operation
from problemgen.grading.answers.arithmetic import NoValueError, Point, applied, finite, net, raised, value_at
from problemgen.grading.answers.effort import spend

Terms = dict[tuple[int, complex], complex]
"""Each (k, p) with its c, conjugates included. An impulse is (IMPULSE, 0)."""

IMPULSE = -1
_CONSTANT = (0, 0j)
_MOST_PRODUCTS = 150
_AS_EXPONENTIALS: dict[str, tuple[tuple[complex, complex], ...]] = {
    "exp": ((1, 1),),
    "cos": ((0.5, 1j), (0.5, -1j)),
    "sin": ((-0.5j, 1j), (0.5j, -1j)),
    "cosh": ((0.5, 1), (0.5, -1)),
    "sinh": ((0.5, 1), (-0.5, -1)),
}
"""Each function of x as a sum of a·e^(bx)."""


def terms_of(node: Node, point: Point) -> Terms:
    """Raises ArithmeticError for a function that is not such a sum."""
    match node:
        case Name("t"):
            return {(1, 0j): 1}
        case Operation("+", operands):
            return collected(item for operand in operands for item in terms_of(operand, point).items())
        case Operation("-", (operand,)):
            return {place: -size for place, size in terms_of(operand, point).items()}
        case Operation("*", operands):
            return reduce(_product, (terms_of(operand, point) for operand in operands))
        case Operation("/", (top, bottom)):
            return _product(terms_of(top, point), _power(terms_of(bottom, point), -1))
        case Operation("^", (base, exponent)):
            return _raised(terms_of(base, point), terms_of(exponent, point))
        case Call(name, (argument,)):
            return _applied(name, terms_of(argument, point))
    return _constant(value_at(node, point))


def collected(items: Iterable[tuple[tuple[int, complex], complex]]) -> Terms:
    """Like terms added up, and without those that cancel."""
    groups: dict[tuple[int, complex], list[complex]] = {}
    for place, size in items:
        spend(4 + len(groups) // 4)
        if place not in groups:
            power, pole = place
            like = (other for other in groups if other[0] == power and abs(other[1] - pole) <= 1e-10 * abs(pole))
            place = next(like, place)
        groups.setdefault(place, []).append(size)
    sums = {place: finite(net(sizes)) for place, sizes in groups.items()}
    return {place: size for place, size in sums.items() if size}


def _constant(value: complex) -> Terms:
    return {_CONSTANT: value} if value else {}


def _product(left: Terms, right: Terms) -> Terms:
    if len(left) * len(right) > _MOST_PRODUCTS:
        raise NoValueError
    items = []
    for (power, pole), size in left.items():
        for (other_power, other_pole), other_size in right.items():
            if IMPULSE not in (power, other_power):
                both = finite(net((pole, other_pole))) if pole and other_pole else pole + other_pole
                items.append(((power + other_power, both), size * other_size))
            elif power == other_power:
                raise NoValueError
            elif 0 in (power, other_power):  # f(t)δ(t) is f(0)δ(t)
                items.append(((IMPULSE, 0j), size * other_size))
    return collected(items)


def _power(base: Terms, exponent: complex) -> Terms:
    if not base:
        return _constant(raised(0, exponent))
    if len(base) == 1:
        [((power, pole), size)] = base.items()
        if power == 0:
            return collected([((0, finite(pole * exponent)), raised(size, exponent))])
    if exponent.imag or exponent.real % 1 or not 0 <= exponent.real <= limits.SYSTEM_ORDER * 2:
        raise NoValueError
    return reduce(_product, [base] * int(exponent.real), _constant(1))


def _raised(base: Terms, exponent: Terms) -> Terms:
    if set(exponent) <= {_CONSTANT}:
        return _power(base, exponent.get(_CONSTANT, 0))
    if set(base) != {_CONSTANT}:
        raise NoValueError
    return _applied("exp", _product(_constant(cmath.log(base[_CONSTANT])), exponent))


def _applied(name: str, argument: Terms) -> Terms:
    if not set(argument) <= {_CONSTANT, (1, 0j)}:
        raise NoValueError
    start, rate = argument.get(_CONSTANT, 0j), argument.get((1, 0j), 0j)
    if not rate:
        return _constant(finite(applied(name, [start])))
    if name in ("u", "delta") and not start and rate.real > 0:
        return _constant(1) if name == "u" else {(IMPULSE, 0j): 1 / rate}
    if name not in _AS_EXPONENTIALS:
        raise NoValueError
    return collected(
        ((0, turn * rate), weight * (applied("exp", [turn * start]) if start else 1))
        for weight, turn in _AS_EXPONENTIALS[name]
    )
