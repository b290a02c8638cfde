"""Crossings and peaks of a step response, found by bounding it on intervals, so that none can be missed."""

from __future__ import annotations

import cmath
import heapq
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from problemgen.expressions.precise import mp, precise, sign
from problemgen.expressions.tree import ExpressionError
from problemgen.solver.polynomials import ZERO
from problemgen.solver.signals import Signal

SMALLEST_EXCURSION = 1e-9

_TAYLOR_TERMS = 6
_WORST_CANCELLATION = 1e4  # past this, doubles would not leave ten digits
_MOST_INTERVALS = 100_000


class _Mode:
    """The real part of P(t) e^(pt), and its derivatives."""

    def __init__(self, pole: Any, coefficients: list[Any]) -> None:
        self.pole = pole
        self.rate, self.speed = float(pole.real), float(abs(pole))
        self.derivatives = [coefficients]
        for _ in range(_TAYLOR_TERMS + 1):
            last = [*self.derivatives[-1], 0]
            self.derivatives.append([pole * last[k] + (k + 1) * last[k + 1] for k in range(len(coefficients))])
        self.sizes = [[float(abs(coefficient)) for coefficient in row] for row in self.derivatives]

    def largest(self, order: int, start: float, end: float) -> float:
        """A bound on a derivative's size. Each t^k e^(rate t) is greatest at -k/rate."""
        times = (min(max(-k / self.rate, start), end) for k in range(len(self.sizes[order])))
        return sum(
            size * time**k * math.exp(self.rate * time)
            for k, (size, time) in enumerate(zip(self.sizes[order], times, strict=True))
        )


@dataclass(frozen=True, slots=True)
class _Bounds:
    low: float
    high: float
    monotonic: bool
    bends_one_way: bool


class Transient:
    """c(t)/c(∞) - 1, for a response that settles on a value other than zero."""

    def __init__(self, response: Signal) -> None:
        final = precise(response.limit())
        by_pole: dict[Any, dict[int, Any]] = {}
        for mode in response.modes:
            if sign(mode.rate):
                pole = mp.mpc(precise(mode.rate), precise(mode.frequency))
                by_pole.setdefault(pole, {})[mode.power] = mp.mpc(precise(mode.cosine), -precise(mode.sine)) / final
        self.start = float(precise(response.at(ZERO)) / final - 1)
        largest = max((abs(c / pole.real**k) for pole, row in by_pole.items() for k, c in row.items()), default=0)
        convert: Callable[[Any], Any] = complex if largest < _WORST_CANCELLATION else mp.mpc
        self._exp = cmath.exp if convert is complex else mp.exp
        self._modes = [
            _Mode(convert(pole), [convert(row.get(k, 0)) for k in range(max(row) + 1)]) for pole, row in by_pole.items()
        ]

    def at(self, time: float, order: int = 0) -> float:
        if time == 0 and order == 0:
            return self.start
        return self._derivatives(self._modes, time, range(order, order + 1))[0]

    def _derivatives(self, modes: list[_Mode], time: float, orders: range) -> list[float]:
        sums: list[Any] = [0] * len(orders)
        for mode in modes:
            decay = self._exp(mode.pole * time)
            for index, order in enumerate(orders):
                value = 0
                for coefficient in reversed(mode.derivatives[order]):
                    value = value * time + coefficient
                sums[index] += value * decay
        return [float(value.real) for value in sums]

    def _bounds(self, start: float, end: float) -> _Bounds:
        """Slow modes are bounded together by Taylor's theorem, which sees their cancelling; fast ones by envelope."""
        radius = (end - start) / 2
        slow = [mode for mode in self._modes if mode.speed * radius <= 1]
        fast = [mode for mode in self._modes if mode.speed * radius > 1]
        series = self._derivatives(slow, start + radius, range(_TAYLOR_TERMS))
        series.append(sum(mode.largest(_TAYLOR_TERMS, start, end) for mode in slow))
        slack = [
            sum(
                abs(series[k]) * radius ** (k - order) / math.factorial(k - order)
                for k in range(order + 1, len(series))
            )
            + sum(mode.largest(order, start, end) for mode in fast)
            for order in range(3)
        ]
        envelope = sum(mode.largest(0, start, end) for mode in self._modes)
        low, high = max(series[0] - slack[0], -envelope), min(series[0] + slack[0], envelope)
        return _Bounds(low, high, abs(series[1]) > slack[1], abs(series[2]) > slack[2])

    def _horizon(self, level: float) -> float:
        """A time after which the transient stays smaller than a level."""
        time = min((1 / -mode.rate for mode in self._modes), default=1.0)
        while sum(mode.largest(0, time, math.inf) for mode in self._modes) >= level:
            time *= 1.5
        return time

    def _root(self, start: float, end: float, order: int, level: float) -> float:
        """Where a derivative that is monotonic on the interval takes a level: Newton's method, kept in its bracket."""
        rising = self.at(end, order) > self.at(start, order)
        time = (start + end) / 2
        for _ in range(200):
            value, slope = self._derivatives(self._modes, time, range(order, order + 2))
            start, end = (start, time) if (value > level) == rising else (time, end)
            following = time - (value - level) / slope if slope else math.nan
            if abs(following - time) <= 4e-16 * time or end - start <= 4e-16 * time:
                break
            time = following if start < following < end else (start + end) / 2
        return time

    def _crossing(self, levels: tuple[float, ...], horizon: float, *, last: bool) -> float | None:
        pending = [(0.0, horizon)]
        for _ in range(_MOST_INTERVALS):
            if not pending:
                return None
            start, end = pending.pop()
            bounds = self._bounds(start, end)
            near = [
                level
                for level in levels
                if bounds.low - 1e-15 * abs(level) <= level <= bounds.high + 1e-15 * abs(level)
            ]
            if near and (bounds.monotonic or end - start < 1e-13 * end):
                ends = sorted((self.at(start), self.at(end)))
                if found := [self._root(start, end, 0, level) for level in near if ends[0] <= level <= ends[1]]:
                    return max(found) if last else min(found)
            elif near:
                halves = [(start, (start + end) / 2), ((start + end) / 2, end)]
                pending += halves if last else halves[::-1]
        raise _too_wild()

    def first_reaches(self, share: float) -> float | None:
        """When the response first gets to a share of its final value."""
        if self.start >= share - 1 - 1e-15:
            return 0.0
        if share >= 1 and (self.peak is None or self.peak[1] < share - 1):
            return None
        return self._crossing((share - 1,), self._horizon(max(abs(share - 1), SMALLEST_EXCURSION) / 2), last=False)

    def settles(self, band: float) -> float:
        return self._crossing((band, -band), self._horizon(band), last=True) or 0.0

    def turns_between(self, start: float, end: float) -> bool:
        slopes = [self.at(start + (end - start) * step / 16, 1) for step in range(17)]
        return min(slopes) < 0 < max(slopes)

    @cached_property
    def peak(self) -> tuple[float, float] | None:
        """When the response is furthest past its final value, and by what share of it."""
        return self._furthest(1, SMALLEST_EXCURSION)

    @cached_property
    def trough(self) -> tuple[float, float] | None:
        """When it is furthest on the wrong side of zero, and by what share it then falls short of the final value."""
        return self._furthest(-1, 1 + SMALLEST_EXCURSION)

    def _furthest(self, direction: int, threshold: float) -> tuple[float, float] | None:
        best = (0.0, direction * self.start) if direction * self.start > threshold else None
        pending = [(-math.inf, 0.0, self._horizon(threshold))]
        for _ in range(_MOST_INTERVALS):
            record = best[1] if best else threshold
            if not pending or -pending[0][0] <= record:
                return best
            _, start, end = heapq.heappop(pending)
            bounds = self._bounds(start, end)
            reach = bounds.high if direction > 0 else -bounds.low
            if bounds.monotonic or reach <= record:
                continue
            if not bounds.bends_one_way and bounds.high - bounds.low > 1e-14 * record:
                heapq.heappush(pending, (-reach, start, (start + end) / 2))
                heapq.heappush(pending, (-reach, (start + end) / 2, end))
            elif direction * self.at(start, 1) >= 0 >= direction * self.at(end, 1):
                time = self._root(start, end, 1, 0.0)
                if direction * self.at(time) > record:
                    best = (time, direction * self.at(time))
        raise _too_wild()


def _too_wild() -> ExpressionError:
    return ExpressionError("the response rings too long for its peaks and crossings to be found. Add some damping.")
