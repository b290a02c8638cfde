"""A system: one transfer function, or blocks in a negative feedback loop."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from sympy import Expr

from problemgen import limits
from problemgen.expressions.exact import times
from problemgen.expressions.precise import sign
from problemgen.expressions.tree import ExpressionError
from problemgen.expressions.values import Undefined
from problemgen.solver import polynomials as poly
from problemgen.solver.factors import roots_of
from problemgen.solver.polynomials import ONE, Polynomial
from problemgen.solver.ratio import Ratio

UNITY = Ratio((ONE,), (ONE,))


@dataclass(frozen=True)
class Loop:
    plant: Ratio
    feedback: Ratio = UNITY
    controller: Ratio | None = None
    rate_feedback: Ratio | None = None
    """The block of a minor loop around the plant."""

    @cached_property
    def inner(self) -> Ratio:
        """The plant, with its minor loop closed."""
        return self.plant if self.rate_feedback is None else _closed(self.plant, self.rate_feedback)

    @cached_property
    def forward(self) -> Ratio:
        """With nothing cancelled between its blocks."""
        if self.controller is None:
            return self.inner
        top = poly.multiply(self.controller.top, self.inner.top)
        bottom = poly.multiply(self.controller.bottom, self.inner.bottom)
        both = self.controller.written is not None and self.inner.written is not None
        return Ratio(top, bottom, times(self.controller.written, self.inner.written) if both else None, factored=True)

    @cached_property
    def closed(self) -> Ratio:
        """With nothing cancelled between G and H."""
        return _closed(self.forward, self.feedback)


def _closed(forward: Ratio, feedback: Ratio) -> Ratio:
    bottom = poly.add(poly.multiply(forward.bottom, feedback.bottom), poly.multiply(forward.top, feedback.top))
    if not bottom:
        raise ExpressionError("1 + G(s)H(s) is zero, so the loop has no transfer function.")
    return Ratio(poly.scale(poly.multiply(forward.top, feedback.bottom), 1 / bottom[0]), poly.monic(bottom))


@dataclass(frozen=True)
class System:
    transfer: Ratio
    """In lowest terms."""
    characteristic: Polynomial
    loop: Loop | None = None

    def __post_init__(self) -> None:
        if not self.transfer.top:
            raise ExpressionError("the transfer function is zero.")
        if (zeros := poly.degree(self.transfer.top)) > self.order:
            raise ExpressionError(
                f"the system is improper: its numerator has degree {zeros} and its denominator {self.order}. "
                "A time response needs at least as many poles as zeros."
            )
        if self.order > limits.SYSTEM_ORDER:
            raise ExpressionError(f"the system's order is {self.order}, and the limit is {limits.SYSTEM_ORDER}.")

    @staticmethod
    def of(transfer: Ratio) -> System:
        return System(transfer, transfer.bottom)

    @staticmethod
    def around(loop: Loop) -> System:
        return System(Ratio.lowest(loop.closed.top, loop.closed.bottom), loop.closed.bottom, loop)

    @property
    def order(self) -> int:
        return self.transfer.order

    @property
    def has_zeros(self) -> bool:
        return len(self.transfer.top) > 1

    def coefficient(self, power: int) -> Expr:
        """Of the monic denominator."""
        return self.transfer.bottom[-1 - power]

    @cached_property
    def stability(self) -> str:
        """With any symbol at its sample value."""
        if len(self.characteristic) <= 3 and all(sign(coefficient) > 0 for coefficient in self.characteristic):
            return "stable"
        roots = roots_of(poly.sampled(self.characteristic))
        if any(sign(root.real) > 0 or (sign(root.real) == 0 and root.multiplicity > 1) for root in roots):
            return "unstable"
        return "marginally stable" if any(sign(root.real) == 0 for root in roots) else "stable"

    def require_order(self, order: int) -> None:
        if self.order != order:
            kind = "first" if order == 1 else "second"
            raise Undefined(f"it belongs to a {kind}-order system, and this one is of order {self.order}.")

    def require_natural_frequency(self) -> None:
        self.require_order(2)
        if sign(self.coefficient(0)) <= 0:
            raise Undefined("the constant term of the denominator is not positive, so there is no natural frequency.")

    @cached_property
    def damping(self) -> str | None:
        """None unless the system is of second order with ζ ≥ 0."""
        if self.order != 2 or sign(self.coefficient(0)) <= 0 or sign(self.coefficient(1)) < 0:
            return None
        if sign(self.coefficient(1)) == 0:
            return "undamped"
        excess = sign(self.coefficient(1) ** 2 - 4 * self.coefficient(0))
        return ("critically damped", "overdamped", "underdamped")[excess]

    @property
    def is_first_order_lag(self) -> bool:
        return self.order == 1 and not self.has_zeros and sign(self.coefficient(0)) > 0

    @property
    def is_standard_underdamped(self) -> bool:
        return self.damping == "underdamped" and not self.has_zeros

    @property
    def is_standard_undamped(self) -> bool:
        return self.damping == "undamped" and not self.has_zeros

    @cached_property
    def unity_equivalent(self) -> Ratio:
        """The forward path that gives this system in a unity feedback loop: T/(1 - T)."""
        bottom = poly.subtract(self.transfer.bottom, self.transfer.top)
        if not bottom:
            raise Undefined("the output equals the input, so there is no equivalent unity-feedback loop.")
        return Ratio(poly.scale(self.transfer.top, 1 / bottom[0]), poly.monic(bottom), factored=True)
