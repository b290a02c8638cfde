"""Functions of time that are sums of t^k e^(at) (A cos bt + B sin bt), perhaps with an impulse."""

from __future__ import annotations

import math
from dataclasses import dataclass

import sympy
from sympy import Expr

from problemgen.expressions.display import tree_of
from problemgen.expressions.precise import approximate, is_real, is_zero, precise, sign, tidy
from problemgen.expressions.tree import (
    Call,
    ExpressionError,
    Name,
    Node,
    Operation,
    negative,
    power,
    product,
    quotient,
    split_sign,
    total,
)
from problemgen.expressions.values import (
    IMPULSE,
    S,
    Shaped,
    Style,
    T,
    Undefined,
    Value,
    as_expression,
    is_function,
    is_infinite,
)
from problemgen.solver import polynomials as poly
from problemgen.solver.polynomials import ZERO
from problemgen.solver.ratio import Ratio

TEST_INPUT_NAMES = {-1: "impulse", 0: "step", 1: "ramp", 2: "parabola"}
"""By `Signal.sole_power`."""

_HIGHEST_INPUT_POWER = 5


@dataclass(frozen=True)
class Mode:
    rate: Expr
    frequency: Expr
    power: int
    cosine: Expr
    sine: Expr = ZERO

    def at(self, time: Expr) -> Expr:
        wave = self.cosine * sympy.cos(self.frequency * time) + self.sine * sympy.sin(self.frequency * time)
        return time**self.power * sympy.exp(self.rate * time) * wave

    def tree(self, style: Style) -> Node:
        envelope = [power(Name("t"), self.power)]
        if self.rate is not ZERO:
            envelope.append(Call("exp", (_times_t(self.rate, style),)))
        if self.frequency is ZERO:
            return product(tree_of(self.cosine, style), *envelope)
        angle = (_times_t(self.frequency, style),)
        waves = [(c, Call(name, angle)) for c, name in ((self.cosine, "cos"), (self.sine, "sin")) if c is not ZERO]
        if len(waves) == 1 or (self.rate is ZERO and not self.power):
            return total(*(product(tree_of(c, style), *envelope, wave) for c, wave in waves))
        side = sign(self.cosine)
        term = product(*envelope, total(*(product(tree_of(side * c, style), wave) for c, wave in waves)))
        return term if side > 0 else negative(term)


def _times_t(coefficient: Expr, style: Style) -> Node:
    negated, size = split_sign(tree_of(coefficient, style))
    top, *bottom = size.operands if isinstance(size, Operation) and size.operator == "/" else (size,)
    tree = quotient(product(top, Name("t")), product(*bottom))
    return negative(tree) if negated else tree


@dataclass(frozen=True)
class Signal(Shaped):
    modes: tuple[Mode, ...]
    impulse: Expr = ZERO

    @staticmethod
    def test_input(value: Value) -> Signal:
        if isinstance(value, Signal) and all(mode.rate is ZERO is mode.frequency for mode in value.modes):
            return value
        written = as_expression(value)
        rest = written.xreplace({IMPULSE: ZERO})
        impulse = sympy.diff(written, IMPULSE) if written.has(IMPULSE) else ZERO
        try:
            top, bottom = poly.fraction_of(rest, T)
        except ExpressionError:
            top, bottom = (), ()
        if len(bottom) != 1 or is_function(impulse) or is_infinite(impulse) or not all(map(is_real, (*top, impulse))):
            raise ExpressionError(
                "an input is a sum of multiples of impulse, step, ramp and parabola, or a polynomial in t, "
                "such as 10*step or 2 + 3*t."
            )
        if poly.degree(top) > _HIGHEST_INPUT_POWER:
            raise ExpressionError(f"an input can hold powers of t up to {_HIGHEST_INPUT_POWER}.")
        if not top and is_zero(impulse):
            raise ExpressionError("the input is zero.")
        sizes = reversed(poly.scale(top, 1 / bottom[0]))
        return Signal(
            tuple(Mode(ZERO, ZERO, k, size) for k, size in enumerate(sizes) if size is not ZERO), tidy(impulse)
        )

    @property
    def sole_power(self) -> int | None:
        """Of a test input with one term: -1 for an impulse, 0 for a step, 1 for a ramp, 2 for a parabola."""
        powers = [mode.power for mode in self.modes] + ([] if self.impulse is ZERO else [-1])
        return powers[0] if len(powers) == 1 else None

    def transform(self) -> Ratio:
        """Of a test input."""
        order = max((mode.power + 1 for mode in self.modes), default=0)
        sizes = {mode.power + 1: mode.cosine * math.factorial(mode.power) for mode in self.modes} | {0: self.impulse}
        top = poly.polynomial(sizes.get(index, ZERO) for index in range(order + 1))
        written = None if self.sole_power is not None else sympy.Add(*(size / S**k for k, size in sizes.items()))
        return Ratio(top, poly.power_of_s(order), written)

    def at(self, time: Expr) -> Expr:
        """Just after any impulse, if the time is 0."""
        if sign(time) < 0:
            return ZERO
        if any(approximate(mode.rate) * approximate(time) > 690 for mode in self.modes):
            raise ExpressionError("the response at that time is too large to work out.")
        return tidy(sympy.Add(*(mode.at(time) for mode in self.modes)))

    def derivative(self) -> Signal:
        """For t > 0."""
        sums: dict[tuple[Expr, Expr, int], tuple[Expr, Expr]] = {}
        for mode in self.modes:
            rate, frequency, a, b = mode.rate, mode.frequency, mode.cosine, mode.sine
            changes = [(mode.power, rate * a + frequency * b, rate * b - frequency * a)]
            for exponent, cosine, sine in [*changes, (mode.power - 1, mode.power * a, mode.power * b)]:
                before = sums.get((rate, frequency, exponent), (ZERO, ZERO))
                sums[rate, frequency, exponent] = (tidy(before[0] + cosine), tidy(before[1] + sine))
        return Signal(tuple(Mode(*shape, *sizes) for shape, sizes in sums.items() if sizes != (ZERO, ZERO)))

    def limit(self) -> Expr:
        """As t grows."""
        lasting = [mode for mode in self.modes if sign(mode.rate) >= 0]
        if not lasting:
            return ZERO
        growth = max((precise(mode.rate), mode.power) for mode in lasting)
        leading = [mode for mode in lasting if (precise(mode.rate), mode.power) == growth]
        steady = next((mode.cosine for mode in leading if mode.frequency is ZERO), ZERO)
        swing = sum(abs(precise(m.cosine) + 1j * precise(m.sine)) for m in leading if m.frequency is not ZERO)
        if growth == (0, 0) and not swing:
            return steady
        if growth > (0, 0) and abs(precise(steady)) > swing:
            return sympy.oo * sign(steady)
        raise Undefined("it keeps oscillating, and so has no limit.")

    def terms(self) -> list[tuple[complex, int, complex]]:
        """Each (c, k, p) stands for the real part of c t^k e^(pt)."""
        return [
            (
                complex(approximate(mode.cosine), -approximate(mode.sine)),
                mode.power,
                complex(approximate(mode.rate), approximate(mode.frequency)),
            )
            for mode in self.modes
        ]

    def expression(self) -> Expr:
        return sympy.Add(self.impulse * IMPULSE, *(mode.at(T) for mode in self.modes))

    def tree(self, style: Style) -> Node:
        impulse = product(tree_of(self.impulse, style), Call("delta", (Name("t"),)))
        steady = [mode for mode in self.modes if mode.rate is ZERO is mode.frequency]
        if len(steady) < len(self.modes):  # 8t - 4/3 + ..., though an input is 2 + 3t
            steady.reverse()
        return total(impulse, *(mode.tree(style) for mode in (*steady, *(m for m in self.modes if m not in steady))))
