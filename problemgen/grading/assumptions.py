"""A student's earlier answer, as values to put into the quantity graph."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import sympy
from sympy import Expr

from problemgen.bank.problem import Problem
from problemgen.expressions.precise import Unknown, approximate, is_real
from problemgen.expressions.tree import ExpressionError
from problemgen.expressions.values import Roots, Shaped, Undefined, as_expression, is_function, is_infinite
from problemgen.grading.answers.judge import Verdict
from problemgen.grading.answers.reading import Reading
from problemgen.issue import tolerances
from problemgen.issue.answers import Units
from problemgen.solver import polynomials as poly
from problemgen.solver.expansion import Expansion
from problemgen.solver.factors import Root
from problemgen.solver.graph import Graph
from problemgen.solver.laplace import laplace_transform
from problemgen.solver.lookalikes import short, with_denominator
from problemgen.solver.measures import relative_gap
from problemgen.solver.model import read_expression
from problemgen.solver.notation import quantity_of
from problemgen.solver.quantities.response import expansion_of
from problemgen.solver.ratio import Ratio
from problemgen.solver.replay import is_plain
from problemgen.solver.rules import SYSTEM, Key
from problemgen.solver.signals import Mode, Signal
from problemgen.solver.system import System

_LONGEST_IN_SYMBOLS = 120
_MOST_TERMS = 13
_POSITIVE = {"zeta", "omega_n", "omega_d", "sigma", "theta", "time_constant", "overshoot"}


@dataclass(frozen=True)
class Assumption:
    key: Key
    value: Any
    """A float, or the solver's own kind of value."""
    differs: bool
    """From the exact answer, if only by rounding."""
    wrong: bool

    def overrides(self, graph: Graph, *, keep_gain: bool) -> dict[Key, Any]:
        """What follows at once. New poles go with the old DC gain or, without `keep_gain`, the old numerator."""
        name, value = self.key.name, self.value
        found: dict[Key, Any] = {self.key: short(value) if isinstance(value, float) else value}
        if not self.wrong or graph.defines(name):
            return found if isinstance(value, float) or self.wrong else {}
        if name == "transfer_function":
            found[SYSTEM] = System.of(value)
        elif name in ("poles", "characteristic_polynomial"):
            bottom = _with_roots(value) if name == "poles" else poly.monic(value.top)
            found[SYSTEM] = with_denominator(graph.system, bottom, graph.get("dc_gain") if keep_gain else None)
        elif name in ("forward", "feedback") and (loop := graph.system.loop):
            plain = replace(loop, plant=value, controller=None, rate_feedback=None)
            found[SYSTEM] = System.around(plain if name == "forward" else replace(loop, feedback=value))
        elif name == "residue":
            point, exponent = self.key.arguments
            found[Key("partial_fractions")] = expansion_of(graph).with_residue(point, int(exponent), found[self.key])
        elif name in ("response", "partial_fractions", "output_transform") and not self.key.arguments:
            found |= _from_output(value)
        return found


def _from_output(value: Ratio | Signal) -> dict[Key, Any]:
    signal = value if isinstance(value, Signal) else Expansion.of(value).inverse()
    found: dict[Key, Any] = {Key("initial_value"): signal.at(poly.ZERO)}
    if isinstance(value, Ratio):
        found |= {Key("output_transform"): value, Key("partial_fractions"): Expansion.of(value)}
    try:
        return found | {Key("final_value"): signal.limit()}
    except Undefined:
        return found


def _with_roots(roots: Roots) -> poly.Polynomial:
    upper = (Root(real, height, 1) for real, height in roots.members if approximate(height) >= 0)
    return poly.multiply(*(root.factor for root in upper))


def assumption(problem: Problem, graph: Graph, key: Key, verdict: Verdict, units: Units) -> Assumption | None:
    """None for an answer that carries nothing: one that is of no use, or that changes the kind of problem."""
    try:
        right = graph.value(key)
        value = _value(problem, graph, verdict, right)
        if isinstance(value, float | Expr):
            value /= approximate(units.factor) if isinstance(value, float) else units.factor
            if not _keeps_the_kind(key, approximate(right), value if isinstance(value, float) else approximate(value)):
                return None
        elif value is None or (isinstance(value, Ratio) and not _keeps_the_work(key, right, value)):
            return None
        gap = relative_gap(approximate(right) if isinstance(value, float) else right, value)
    except (Undefined, ExpressionError):
        return None
    # A wide tolerance can pass an answer that is too far off for its consequences to pass as well.
    wrong = verdict.status != "correct" or (gap or 0) > tolerances.DEFAULT
    return Assumption(key, value, gap is None or gap > 1e-9, wrong)


def system_behind(response: Assumption, graph: Graph, *, keep_jump: bool) -> Assumption | None:
    """The transfer function that has the student's response to this graph's input.

    Rounding or a slip leaves a jump at t = 0. Scaling or integrating a response keeps it, and nothing else looks at it.
    """
    try:
        output, transform = Ratio.of(laplace_transform(response.value)), graph.input.transform()
        transfer = output.times(Ratio(transform.bottom, transform.top))
        right = graph.system.transfer
    except (Undefined, ExpressionError):
        return None
    if len(right.top) < len(right.bottom) and not keep_jump:
        transfer = Ratio.lowest(poly.divide(transfer.top, transfer.bottom)[1], transfer.bottom)
    return replace(response, key=Key("transfer_function"), value=transfer) if transfer.top else None


def _value(problem: Problem, graph: Graph, verdict: Verdict, right: Any) -> Any:
    """The answer as the same kind of value as the right one, or None."""
    reading = verdict.reading
    if reading is None:
        return None
    if reading.kind == "number" and reading.value is not None:
        return float(reading.value) if is_plain(right) else None
    if isinstance(right, Roots):
        return _roots(reading, right) if reading.kind == "set" else None
    if isinstance(right, Signal):
        return _signal(reading, right)
    if reading.ratio is not None and is_function(right):
        return _ratio(reading.ratio)
    if reading.kind == "expression" and len(verdict.read_as) <= _LONGEST_IN_SYMBOLS and "^(" not in verdict.read_as:
        return _in_symbols(problem, graph, verdict.read_as, right)
    return None


def _in_symbols(problem: Problem, graph: Graph, text: str, right: Any) -> Any:
    value = graph.evaluate(read_expression(text, problem.names))
    if not isinstance(value, Expr) or is_infinite(value):
        return None
    if isinstance(right, Shaped | Expr) and as_expression(right).has(Unknown) and not value.has(Unknown):
        return None  # with numbers in place of the symbols, it is another problem
    if isinstance(right, Ratio | Expansion):
        return ratio if (ratio := Ratio.of(value)).top else None
    if not isinstance(right, Expr) or is_infinite(right) or is_function(right) or is_function(value):
        return None
    if not is_real(value):
        return None
    return approximate(value) if is_plain(value) else value


def _ratio(sides: tuple[tuple[Fraction, ...], tuple[Fraction, ...]]) -> Ratio | None:
    if max(map(len, sides)) > _MOST_TERMS or not all(1e-15 < abs(c) < 1e15 for side in sides for c in side if c):
        return None
    top, bottom = (poly.polynomial(short(float(c)) for c in side) for side in sides)
    return Ratio.lowest(top, bottom) if top else None


def _roots(reading: Reading, right: Roots) -> Roots | None:
    members = list(reading.members)
    members += [member.conjugate() for member in members if member.conjugate() not in members]
    if len(members) == 1 and len(set(right.members)) == 1:
        members *= len(right.members)
    if len(members) != len(right.members) or not all(1e-9 < abs(member) < 1e9 or not member for member in members):
        return None
    return Roots(tuple((short(member.real), short(member.imag)) for member in members))


def _signal(reading: Reading, right: Signal) -> Signal | None:
    terms = reading.terms
    if not 0 < len(terms) <= _MOST_TERMS or not all(abs(c) + abs(p) < 1e9 and k < _MOST_TERMS for c, k, p in terms):
        return None
    if any(pole for *_, pole in right.terms()) and not any(pole for *_, pole in terms):
        return None  # a bare constant has done away with the work
    modes = []
    for size, exponent, pole in terms:
        if pole.imag >= 0:
            pair = 2 if pole.imag else 1
            sine = short(-pair * size.imag) if pole.imag else sympy.S.Zero
            modes.append(Mode(short(pole.real), short(pole.imag), exponent, short(pair * size.real), sine))
    return Signal(tuple(modes))


def _keeps_the_kind(key: Key, right: float, given: float) -> bool:
    if not math.isfinite(given) or (right and not 1e-12 < abs(given) < 1e12):
        return False
    quantity = quantity_of(key)
    if quantity and (key.name in _POSITIVE or quantity.unit == "s") and (given > 0) != (right > 0):
        return False
    if key.name == "zeta":
        return (given < 1, given > 1) == (right < 1 - 1e-12, right > 1 + 1e-12)
    return key.name != "overshoot" or (given < 1) == (right < 1)


def _keeps_the_work(key: Key, right: Any, given: Ratio) -> bool:
    """An output's transform with fewer poles is an easier problem, and one with many more is no slip."""
    if key.name not in ("output_transform", "partial_fractions"):
        return True
    exact = Ratio.of(right)
    needed, offered = (one.order - poly.roots_at_origin(one.bottom) for one in (exact, given))
    return needed <= offered and given.order <= exact.order + 2
