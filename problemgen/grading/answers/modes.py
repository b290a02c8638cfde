"""Comparing two sums term by term: those of a response in t, or of partial fractions in s."""

from __future__ import annotations

import cmath
from collections.abc import Callable
from typing import TypeAlias

from problemgen.expressions.tree import Call, Node, walk
from problemgen.grading.answers.arithmetic import Point, net, value_at
from problemgen.grading.answers.closeness import Check, checks_of, passes
from problemgen.grading.answers.exponentials import Terms, terms_of
from problemgen.issue.record import Tolerance

Mode: TypeAlias = tuple[complex, complex]
"""A pole and its coefficient."""
Style: TypeAlias = Callable[[Mode, Mode, Tolerance], list[Check]]
"""The numbers in which a student writes a term, each beside the key's."""


def is_same_response(given: Node, wanted: Terms, point: Point, tolerance: Tolerance) -> bool:
    def holds(style: Style) -> bool:
        return passes(given, lambda tree: term_checks(terms_of(tree, point), wanted, style, tolerance), tolerance)

    if holds(by_parts):
        return True
    phase = _largest_phase(given, point)
    return phase > 0 and holds(_by_phase(phase))


def term_checks(given: Terms, wanted: Terms, style: Style, tolerance: Tolerance) -> list[Check] | None:
    """Each term goes with the key's nearest pole. None if a term is missing or extra, however small it is."""
    groups: dict[tuple[int, complex], list[Mode]] = {place: [] for place in wanted}
    for (power, pole), size in given.items():
        alike = [place for place in wanted if place[0] == power]
        if not alike:
            return None
        groups[min(alike, key=lambda place: abs(place[1] - pole))].append((pole, size))
    checks = []
    for (power, target), modes in groups.items():
        if not modes:
            return None
        total = net([size for _, size in modes])
        for pole, _ in modes:
            checks += style((pole, total), (target, wanted[power, target]), tolerance)
    return checks


def by_parts(given: Mode, wanted: Mode, tolerance: Tolerance) -> list[Check]:
    """The rate and the frequency, and the coefficients of the cosine and the sine."""
    twice = 2 if wanted[0].imag else 1
    return checks_of(given[0], wanted[0], tolerance) + checks_of(twice * given[1], twice * wanted[1], tolerance)


def by_quadratic(given: Mode, wanted: Mode, tolerance: Tolerance) -> list[Check]:
    """The four numbers of (Bs + C)/(s² + as + b)."""
    if not (given[0].imag and wanted[0].imag):
        return by_parts(given, wanted, tolerance)
    pole, size = wanted
    scales = (2 * abs(pole), abs(pole) ** 2, 2 * abs(size), 2 * abs(size * pole))
    numbers = zip(_quadratic(*given), _quadratic(*wanted), scales, strict=True)
    return [check for mine, theirs, scale in numbers for check in checks_of(mine, theirs, tolerance, scale)]


def _quadratic(pole: complex, size: complex) -> tuple[float, ...]:
    return -2 * pole.real, abs(pole) ** 2, 2 * size.real, -2 * (size * pole.conjugate()).real


def _by_phase(typed_phase: float) -> Style:
    """The rate and the frequency, the amplitude, and the phase, which is held to the tolerance of at least a radian."""

    def style(given: Mode, wanted: Mode, tolerance: Tolerance) -> list[Check]:
        if not wanted[0].imag:
            return by_parts(given, wanted, tolerance)
        reach = min(max(1.0, typed_phase), cmath.pi)
        phase = Check(cmath.phase(given[1] / wanted[1]), 0.0, tolerance.margin(reach) + 1e-9, reach)
        amplitude = checks_of(2 * abs(given[1]), 2 * abs(wanted[1]), tolerance)
        return [*checks_of(given[0], wanted[0], tolerance), *amplitude, phase]

    return style


def _largest_phase(tree: Node, point: Point) -> float:
    phases = [0.0]
    for part in walk(tree):
        if isinstance(part, Call) and part.name in ("sin", "cos", "exp"):
            try:
                start = value_at(part.operands[0], {**point, "t": 0})
            except ArithmeticError:
                continue
            phases.append(abs(start.imag if part.name == "exp" else start.real))
    return max(phases)
