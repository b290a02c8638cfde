"""Quantities of the system as a whole."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import sympy

from problemgen.expressions.display import BRIEF, tree_of
from problemgen.expressions.printing import to_latex
from problemgen.expressions.tree import Call, Operation, Symbol, negative, product, whole
from problemgen.expressions.values import Roots, Undefined, Value, is_infinite
from problemgen.solver import polynomials as poly
from problemgen.solver.factors import factorise, root_set
from problemgen.solver.polynomials import ONE, Polynomial
from problemgen.solver.ratio import Ratio, factored_tree, polynomial_tree
from problemgen.solver.rules import Key, Quantity, Result, Slip, Solving, Working, brief, chain, outcome
from problemgen.solver.system import UNITY, Loop, System


def closing_the_loop(system: System) -> list[Working]:
    loop = system.loop
    if loop is None:
        return []
    steps = []
    plant = "G_p(s)" if loop.controller or loop.rate_feedback else "G(s)"
    if loop.rate_feedback:
        closed = _closing(plant, loop.plant, "H_r(s)", loop.rate_feedback)
        plant = "G_i(s)" if loop.controller else "G(s)"
        steps.append(Working("Close the inner loop first.", (chain(plant, *closed, "= " + brief(loop.inner)),)))
    if loop.controller:
        blocks = to_latex(Operation("*", (loop.controller.tree(BRIEF), loop.inner.tree(BRIEF))))
        links = chain("G(s)", f"= G_c(s) {plant}", f"= {blocks}", "= " + brief(loop.forward))
        steps.append(Working("Blocks in series multiply.", (links,)))
    closed = _closing("G(s)", loop.forward, "H(s)", loop.feedback)
    return [*steps, Working("Close the loop.", (chain("«T»", *closed, "= " + brief(system.transfer)),))]


def _closing(forward_symbol: str, forward: Ratio, feedback_symbol: str, feedback: Ratio) -> tuple[str, str]:
    above = forward.tree(BRIEF)
    around = above if feedback.is_one else Operation("*", (above, feedback.tree(BRIEF)))
    numbers = to_latex(Operation("/", (above, Operation("+", (whole(1), around)))))
    loop_gain = forward_symbol + ("" if feedback.is_one else feedback_symbol)
    return rf"= \frac{{{forward_symbol}}}{{1 + {loop_gain}}}", "= " + numbers.replace(r"\frac", r"\dfrac")


def _loop(graph: Solving) -> Loop:
    if graph.system.loop is None:
        raise Undefined("the system is not given as a feedback loop.")
    return graph.system.loop


def _altered_loop(change: Callable[[Loop], Loop], *, characteristic: bool = False) -> Callable[[Solving], Value]:
    def slip(graph: Solving) -> Value:
        closed = change(_loop(graph)).closed
        return Ratio(closed.bottom, (ONE,)) if characteristic else closed

    return slip


def _positive_feedback(loop: Loop) -> Loop:
    return replace(loop, feedback=Ratio(poly.scale(loop.feedback.top, -ONE), loop.feedback.bottom))


def _unity_feedback(loop: Loop) -> Loop:
    return replace(loop, feedback=UNITY)


def _as_written(transfer: Ratio) -> tuple[Polynomial, Polynomial]:
    """The numerator and denominator with the author's own scale."""
    top, bottom = poly.fraction_of(transfer.expression())
    return (
        (top, bottom)
        if transfer.written is not None and len(bottom) == len(transfer.bottom)
        else (transfer.top, transfer.bottom)
    )


def _characteristic_polynomial(graph: Solving) -> Result:
    system = graph.system
    value = Ratio(system.characteristic, (ONE,))

    def working() -> list[Working]:
        unscaled = system.characteristic if system.loop else _as_written(system.transfer)[1]
        sentence = (
            "Clear the fractions in $1 + G(s)H(s) = 0$" if system.loop else "Set the denominator of $«T»$ to zero"
        )
        sides = dict.fromkeys(to_latex(polynomial_tree(side, BRIEF)) for side in (unscaled, system.characteristic))
        ending = ", and make the leading coefficient 1." if len(sides) > 1 or system.loop else "."
        return [Working(sentence + ending, tuple((side, "= 0") for side in sides))]

    return Result(value, working)


def _order(graph: Solving) -> Result:
    order = graph.system.order
    sentence = f"The order is the degree of the denominator of $«T»$ in lowest terms, which is {order}."
    return Result(sympy.Integer(order), lambda: [Working(sentence)], copied=True)


def _solving(of: Polynomial) -> tuple[tuple[str, ...], ...]:
    """The equation, factored as far as it goes, and its roots."""
    factors, solution = factorise(of), ["s"]
    if len(of) == 3 and len(factors[-1].polynomial) == 3 and of[1]:
        solution.append("= " + _quadratic_formula(of))
    return (to_latex(factored_tree(of, BRIEF)), "= 0"), chain(*solution, *outcome(root_set(of)))


def _roots(of: Polynomial, kind: str, place: str) -> Result:
    def working() -> list[Working]:
        if len(of) == 1:
            return [Working(f"The {place} of $«T»$ is a constant, so there are no {kind}.")]
        how = ", found numerically" if any(len(factor.polynomial) > 3 for factor in factorise(of)) else ""
        return [Working(f"The {kind} are the roots of the {place} of $«T»${how}.", _solving(of))]

    return Result(root_set(of), working)


def _quadratic_formula(quadratic: Polynomial) -> str:
    a, b, c = (tree_of(coefficient, BRIEF) for coefficient in quadratic)
    four_a_c = Operation("*", (whole(4), c) if a == whole(1) else (whole(4), a, c))
    root = to_latex(Call("sqrt", (Operation("+", (Operation("^", (b, whole(2))), negative(four_a_c))),)))
    above = Symbol(rf"{to_latex(negative(b))} \pm {root}")
    return to_latex(Operation("/", (above, product(whole(2), a))))


def _mirrored(name: str) -> Callable[[Solving], Value]:
    return lambda graph: Roots(tuple((-real, imaginary) for real, imaginary in graph.get(name).members))


def _poles_at_natural_frequency(graph: Solving) -> Value | None:
    if graph.system.damping != "underdamped":
        return None
    real, height = -graph.get("sigma"), graph.get("omega_n")
    return Roots(((real, height), (real, -height)))


def _dc_gain(graph: Solving) -> Result:
    transfer = graph.system.transfer
    gain = transfer.limit_at_zero()

    def working() -> list[Working]:
        if is_infinite(gain):
            return [Working("$«T»$ has a pole at the origin, so it grows without bound as $s$ falls to zero.")]
        top, bottom = _as_written(transfer)
        numbers = rf"= \frac{{{brief(top[-1])}}}{{{brief(bottom[-1])}}}"
        links = chain(r"\left.«T»\right|_{s=0}", numbers, *outcome(gain))
        return [Working("The DC gain is the transfer function at $s = 0$.", (links,))]

    return Result(gain, working)


def _stability(graph: Solving) -> Result:
    system = graph.system
    by_poles = len(system.characteristic) == len(system.transfer.bottom)

    def working() -> list[Working]:
        reason = {
            "stable": "Every root lies in the left half-plane",
            "marginally stable": "No root lies in the right half-plane, and those on the imaginary axis are simple",
        }.get(system.stability, "A root is repeated on the imaginary axis")
        if any(root.real > 0 for root in root_set(system.characteristic).numbers()):
            reason = "A root lies in the right half-plane"
        verdict = Working(f"{reason}, so the system is {system.stability}.")
        if by_poles:
            return [verdict]
        return [Working("Solve the characteristic equation.", _solving(system.characteristic)), verdict]

    return Result(system.stability, working, after=(Key("poles"),) if by_poles else None)


def _about_system(closed_loop: str, otherwise: str) -> Callable[[Solving], str]:
    return lambda graph: closed_loop if graph.system.loop else otherwise


_WRONG_SIGN = "The loop was closed with the wrong sign: negative feedback gives 1 + GH."
_NO_FEEDBACK_BLOCK = "The feedback block H(s) was left out."

QUANTITIES = (
    Quantity(
        "forward",
        "transfer function of the forward path",
        "G(s)",
        lambda graph: Result(_loop(graph).forward, after=()),
        form="transform",
    ),
    Quantity(
        "feedback",
        "transfer function of the feedback path",
        "H(s)",
        lambda graph: Result(_loop(graph).feedback, after=()),
        form="transform",
    ),
    Quantity(
        "transfer_function",
        "transfer function",
        "«T»",
        lambda graph: Result(graph.system.transfer),
        form="transform",
        prompt=_about_system(
            "Find the closed-loop transfer function $«T» = «C»(s)/«R»(s)$.",
            "Find the transfer function $«T» = «C»(s)/«R»(s)$.",
        ),
        slips=(
            Slip(_altered_loop(_positive_feedback), _WRONG_SIGN),
            Slip(_altered_loop(_unity_feedback), _NO_FEEDBACK_BLOCK),
        ),
        changes_with_open_loop=True,
    ),
    Quantity(
        "characteristic_polynomial",
        "characteristic polynomial",
        "",
        _characteristic_polynomial,
        form="polynomial",
        prompt="Find the characteristic equation, as a polynomial in $s$.",
        slips=(
            Slip(_altered_loop(_positive_feedback, characteristic=True), _WRONG_SIGN),
            Slip(_altered_loop(_unity_feedback, characteristic=True), _NO_FEEDBACK_BLOCK),
        ),
        changes_with_open_loop=True,
    ),
    Quantity(
        "order",
        "order",
        "n",
        _order,
        prompt=_about_system("What is the order of the closed-loop system?", "What is the order of the system?"),
        whole=True,
    ),
    Quantity(
        "poles",
        "poles",
        "s",
        lambda graph: _roots(graph.system.transfer.bottom, "poles", "denominator"),
        form="set",
        prompt=_about_system("Find the closed-loop poles.", "Find the poles of the system."),
        slips=(
            Slip(_mirrored("poles"), "The sign is wrong: the factor s + a gives a pole at -a."),
            Slip(_poles_at_natural_frequency, "The imaginary part is the damped frequency ωd, not ωn."),
        ),
        changes_with_open_loop=True,
    ),
    Quantity(
        "zeros",
        "zeros",
        "s",
        lambda graph: _roots(graph.system.transfer.top, "zeros", "numerator"),
        form="set",
        prompt=_about_system(
            "Find the finite closed-loop zeros, or write *none*.",
            "Find the finite zeros of the system, or write *none*.",
        ),
        slips=(Slip(_mirrored("zeros"), "The sign is wrong: the factor s + a gives a zero at -a."),),
    ),
    Quantity(
        "dc_gain",
        "DC gain",
        r"K_{\mathrm{dc}}",
        _dc_gain,
        prompt=_about_system("Find the DC gain of the closed loop.", "Find the DC gain of the system."),
        slips=(
            Slip(
                lambda graph: graph.system.transfer.top[-1],
                "That is the numerator alone. Put s = 0 in the denominator too.",
            ),
        ),
        routes=(
            "final_value/_amplitude",
            "position_constant/(1 + position_constant)",
            "1 - steady_state_error/_amplitude",
        ),
        may_be_infinite=True,
        changes_with_open_loop=True,
    ),
    Quantity(
        "stability",
        "stability",
        "",
        _stability,
        form="word",
        prompt=_about_system(
            "Is the closed loop stable, marginally stable or unstable?",
            "Is the system stable, marginally stable or unstable?",
        ),
        words=("stable", "marginally stable", "unstable"),
    ),
)
