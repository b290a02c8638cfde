"""Polynomials with floating-point coefficients, in descending powers."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest

from problemgen.grading.answers.arithmetic import cleaned, finite, net
from problemgen.grading.answers.effort import spend

Polynomial = tuple[complex, ...]

_NOISE = 1e-9  # an inexact key has ten figures


def times(left: Sequence[complex], right: Sequence[complex]) -> Polynomial:
    spend((len(left) + 1) * (len(right) + 1))
    columns: list[list[complex]] = [[] for _ in range(len(left) + len(right) - 1)]
    for index, one in enumerate(left):
        for offset, other in enumerate(right):
            columns[index + offset].append(one * other)
    return tuple(finite(column[0] if len(column) == 1 else net(column)) for column in columns)


def plus(*polynomials: Polynomial) -> Polynomial:
    """Without leading zeros, so that zero itself has no coefficients."""
    rising = [net(column) for column in zip_longest(*map(reversed, polynomials), fillvalue=0)]
    while rising and not rising[-1]:
        rising.pop()
    return tuple(reversed(rising))


def divided(top: Polynomial, monic: Polynomial) -> tuple[Polynomial, Polynomial]:
    """The quotient and the remainder."""
    working = list(top)
    steps = max(0, len(top) - len(monic) + 1)
    spend(steps * len(monic))
    for index in range(steps):
        for offset in range(1, len(monic)):
            working[index + offset] = net((working[index + offset], -working[index] * monic[offset]), _NOISE)
    return tuple(working[:steps]), tuple(working[steps:])


def series_at(polynomial: Polynomial, point: complex, count: int) -> list[complex]:
    """The first coefficients in rising powers of (s - point)."""
    series = []
    for _ in range(count):
        polynomial, remainder = divided(polynomial, (1, -point))
        series.append(remainder[0] if remainder else 0j)
    return series


def roots(monic: Polynomial) -> tuple[complex, ...]:
    """With a repeated root given as often as it is repeated, and each time alike."""
    spend(len(monic) ** 3)
    return _roots(monic)


@lru_cache(maxsize=1024)
def _roots(monic: Polynomial) -> tuple[complex, ...]:
    if len(monic) == 2:
        return (-monic[1],)
    if len(monic) == 3:
        middle = -monic[1] / 2
        spread = cmath.sqrt(net((middle * middle, -monic[2]), _NOISE))
        larger = max(middle + spread, middle - spread, key=abs)
        return (larger, monic[2] / larger) if spread.real else (middle + spread, middle - spread)
    waiting = _rough_roots(monic)
    found: list[complex] = []
    while waiting:
        first = waiting[0]
        waiting.sort(key=lambda root: abs(root - first))
        root, count = _repeated_root(monic, waiting)
        found += [cleaned(root, _NOISE * abs(root))] * count
        del waiting[:count]
    if any(size.imag for size in monic):
        return tuple(found)
    # Crowded roots come out a little astray, so those of a real polynomial are made exact conjugates again.
    mirrored = [min(found, key=lambda other: abs(other - root.conjugate())).conjugate() for root in found]
    return tuple((root + mirror) / 2 for root, mirror in zip(found, mirrored, strict=True))


def _value_and_slope(polynomial: Sequence[complex], point: complex) -> tuple[complex, complex]:
    value = slope = 0j
    for coefficient in polynomial:
        value, slope = value * point + coefficient, slope * point + value
    return value, slope


def _is_root(polynomial: Sequence[complex], point: complex, noise: float) -> bool:
    size, _ = _value_and_slope([abs(coefficient) for coefficient in polynomial], abs(point))
    return abs(_value_and_slope(polynomial, point)[0]) <= noise * size.real


def _rough_roots(monic: Polynomial) -> list[complex]:
    """Aberth's method. A root of multiplicity m comes out as m roots in a small ring."""
    degree = len(monic) - 1
    radius = abs(monic[-1]) ** (1 / degree)
    guesses = [cmath.rect(radius, (2 * cmath.pi * index + 0.7) / degree) for index in range(degree)]
    for _ in range(60):
        unsettled = [index for index, guess in enumerate(guesses) if not _is_root(monic, guess, 1e-15)]
        for index in unsettled:
            value, slope = _value_and_slope(monic, guess := guesses[index])
            repulsion = sum(1 / (guess - other) for other in guesses if other != guess)
            guesses[index] = finite(guess - value / (slope - value * repulsion))
        if not unsettled:
            break
    return guesses


def _repeated_root(monic: Polynomial, nearest: list[complex]) -> tuple[complex, int]:
    """The first root and its multiplicity: the most of its neighbours that are one root of as many derivatives."""
    close = sum(abs(root - nearest[0]) <= 0.3 * abs(nearest[0]) for root in nearest)
    derivatives = [monic]
    for _ in range(close - 1):
        last = derivatives[-1]
        derivatives.append(tuple(size * (len(last) - 1 - index) for index, size in enumerate(last[:-1])))
    for count in range(close, 0, -1):
        centre = start = sum(nearest[:count]) / count
        for _ in range(4):
            value, slope = _value_and_slope(derivatives[count - 1], centre)
            centre -= value / slope if slope else 0
        stayed = count == 1 or abs(centre - start) <= abs(nearest[count - 1] - nearest[0]) / 2 + _NOISE * abs(start)
        if stayed and all(_is_root(derivative, centre, 1e-13) for derivative in derivatives[:count]):
            return centre, count
    return nearest[0], 1
