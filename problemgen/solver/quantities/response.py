"""The input, the response and their limits."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import sympy
from sympy import Expr

from problemgen.expressions.display import AS_GIVEN, BRIEF, latex_of, tree_of
from problemgen.expressions.precise import approximate, is_constant, is_real, is_zero, sign, tidy
from problemgen.expressions.printing import to_latex
from problemgen.expressions.tree import ExpressionError, Node, power, product, with_names
from problemgen.expressions.values import Roots, S, Undefined, Value, is_infinite
from problemgen.solver import polynomials as poly
from problemgen.solver.expansion import Expansion
from problemgen.solver.factors import root_set
from problemgen.solver.polynomials import ONE, ZERO
from problemgen.solver.quantities.inversion import expanding, inverting
from problemgen.solver.ratio import Ratio, polynomial_tree
from problemgen.solver.rules import (
    Formula,
    Key,
    Quantity,
    Result,
    Rule,
    Slip,
    Solving,
    Working,
    brief,
    chain,
    formula,
    outcome,
)
from problemgen.solver.signals import Signal


def _has_own_transform(graph: Solving) -> bool:
    """A problem may give the output's transform itself, with no system."""
    return graph.defines("output_transform") or graph.defines("partial_fractions")


def output_of(graph: Solving) -> Ratio:
    only_expanded = graph.defines("partial_fractions") and not graph.defines("output_transform")
    return Ratio.of(graph.get("partial_fractions" if only_expanded else "output_transform"))


def expansion_of(graph: Solving) -> Expansion:
    value = graph.get("partial_fractions")
    return value if isinstance(value, Expansion) else Expansion.of(Ratio.of(value))


def response_of(graph: Solving) -> Signal:
    value = graph.get("response")
    return value if isinstance(value, Signal) else expansion_of(graph).inverse()


def _amplitude(graph: Solving) -> Result:
    """Of an input that is a multiple of one test input."""
    if (exponent := graph.input.sole_power) is None:
        raise Undefined("the input has several terms.")
    size = graph.input.impulse if exponent < 0 else graph.input.modes[0].cosine * math.factorial(exponent)
    return Result(size, copied=True)


def _input_transform(graph: Solving) -> Result:
    signal = graph.input
    transform = signal.transform()

    def working() -> list[Working]:
        sentence = "Transform the input."
        if any(mode.power > 1 for mode in signal.modes):
            sentence += " The transform of $t^n$ is $n!/s^{n+1}$."
        links = chain("«R»(s)", rf"= \mathcal{{L}}\left\{{{brief(signal)}\right\}}", "= " + brief(transform))
        return [Working(sentence, (links,))]

    return Result(transform, working)


def _output_transform(graph: Solving) -> Result:
    transfer, transform = graph.system.transfer, Ratio.of(graph.get("input_transform"))
    output = transform.times(transfer)

    def working() -> list[Working]:
        numbers = "= " + to_latex(product(transform.tree(BRIEF), transfer.tree(BRIEF)))
        links = chain("«C»(s)", r"= «R»(s)\,«T»", numbers, "= " + brief(output))
        return [Working("Multiply the input's transform by the transfer function.", (links,))]

    return Result(output, working)


def _partial_fractions(graph: Solving) -> Result:
    output = output_of(graph)
    expansion = Expansion.of(output)
    return Result(expansion, lambda: expanding(output, expansion))


def _residue_denominator(pole: Expr, exponent: Expr) -> str:
    if not exponent.is_Integer or not 1 <= exponent <= 20:
        raise ExpressionError("the power in residue(pole, power) is a whole number from 1 up.")
    factor = polynomial_tree((ONE, -pole if pole else ZERO), AS_GIVEN) if is_real(pole) else tree_of(S - pole, AS_GIVEN)
    return to_latex(power(factor, int(exponent)))


def _residue(graph: Solving, point: Expr, exponent: Expr) -> Result:
    below = _residue_denominator(point, exponent)
    pole, side = expansion_of(graph).locate(point)
    if exponent > pole.root.multiplicity:
        raise Undefined("the pole is not repeated that often.")
    real, imaginary = pole.residues[int(exponent) - 1]
    value = real + side * sympy.I * imaginary
    return Result(value, lambda: [Working(f"Read off the constant over ${below}$.", (chain("A", *outcome(value)),))])


def _response(graph: Solving, time: Expr | None = None) -> Result:
    if time is None:
        expansion = expansion_of(graph)
        response = expansion.inverse()
        return Result(response, lambda: inverting(expansion, response))
    if is_infinite(time) or not is_real(time):
        raise ExpressionError("response(t0) needs a finite time. For the limit, ask for final_value.")
    signal = response_of(graph)
    value = signal.at(time)

    def working() -> list[Working]:
        numbers = to_latex(with_names(Signal(signal.modes).tree(BRIEF), {"t": tree_of(time, BRIEF)}))
        links = chain(_response_symbol(time), "= " + numbers if sign(time) >= 0 else "", outcome(value)[-1])
        has_angles = any(mode.frequency is not ZERO for mode in signal.modes)
        return [Working("Put the time in" + (", with angles in radians." if has_angles else "."), (links,))]

    return Result(value, working)


def _response_symbol(time: Expr | None = None) -> str:
    return f"«c»({'t' if time is None else brief(time)})"


def _transform_named(graph: Solving) -> str:
    return "$«C»(s)$" if _has_own_transform(graph) else "the output's transform $«C»(s)$"


def _response_prompt(graph: Solving, time: Expr | None = None) -> str:
    if _has_own_transform(graph):
        return f"Find ${_response_symbol(time)}$" + (r" for $t \ge 0$." if time is None else ".")
    if time is None:
        return r"Find the response $«c»(t)$ for $t \ge 0$."
    return f"Find the value of the response at $t = {latex_of(time, AS_GIVEN)}$ s."


def _altered_response(change: Callable[[Solving, Signal], Signal | None]) -> Callable[..., Value | None]:
    def slip(graph: Solving, time: Expr | None = None) -> Value | None:
        altered = change(graph, response_of(graph))
        return altered if time is None or altered is None else altered.at(time)

    return slip


def _growing(graph: Solving, signal: Signal) -> Signal:
    return replace(signal, modes=tuple(replace(mode, rate=-mode.rate) for mode in signal.modes))


def _divided_by(name: str) -> Callable[[Solving, Signal], Signal | None]:
    def change(graph: Solving, signal: Signal) -> Signal | None:
        divisor = graph.get(name)
        if is_infinite(divisor) or is_zero(divisor) or _has_own_transform(graph) or graph.input.sole_power == -1:
            return None
        modes = (replace(mode, cosine=mode.cosine / divisor, sine=mode.sine / divisor) for mode in signal.modes)
        return Signal(tuple(modes))

    return change


def _at_natural_frequency(graph: Solving, signal: Signal) -> Signal | None:
    if graph.system.damping != "underdamped":
        return None
    modes = (mode if mode.frequency is ZERO else replace(mode, frequency=graph.get("omega_n")) for mode in signal.modes)
    return replace(signal, modes=tuple(modes))


def _times_s(transform: Ratio) -> Ratio:
    return transform.times(Ratio(poly.power_of_s(1), (ONE,)))


def _initial_value(graph: Solving) -> Result:
    output = output_of(graph)
    direct, rest = poly.divide(output.top, output.bottom)
    value = rest[0] if len(rest) == output.order and rest else ZERO

    def working() -> list[Working]:
        sentence = "Apply the initial value theorem."
        general = r"= \lim_{s \to \infty} s «C»(s)"
        if direct:
            sentence = "Divide out the constant, which is an impulse, and apply the initial value theorem to the rest."
            general = ""
        numbers = r"= \lim_{s \to \infty} " + brief(_times_s(Ratio(rest, output.bottom)))
        return [Working(sentence, (chain("«c»(0^+)", general, numbers, *outcome(value)),))]

    return Result(value, working)


def final_value_theorem(transform: Ratio, letter: str, symbol: str, value: Expr) -> list[Working]:
    """Check that the theorem applies to a transform, such as C(s), and apply it."""
    product_ = _times_s(transform)
    limit = r"= \lim_{s \to 0} "
    applied = (chain(symbol, f"{limit}s {letter}(s)", limit + brief(product_), *outcome(value)),)
    if not all(map(is_constant, product_.bottom)) and not is_infinite(value):
        return [Working("Provided that the system is stable, the final value theorem applies.", applied)]
    poles = root_set(poly.sampled(product_.bottom))
    if outside := tuple(dict.fromkeys(pole for pole in poles.members if sign(pole[0]) >= 0)):
        sentence = (
            f"The final value theorem does not apply: $s{letter}(s)$ has a pole outside the open left half-plane, "
            f"at $s = {brief(Roots(outside))}$. The function grows without bound."
        )
        return [Working(sentence, ((symbol, "= " + brief(value)),))]
    listed = Roots(tuple(dict.fromkeys(poles.members)))
    check = f"Every pole of $s{letter}(s)$ lies in the left half-plane ($s = {brief(listed)}$)"
    sentence = (check if poles.members else f"$s{letter}(s)$ has no poles") + ", so the final value theorem applies."
    return [Working(sentence, applied)]


def limit_of(signal: Signal, what: str) -> Expr:
    try:
        return signal.limit()
    except Undefined:
        raise Undefined(f"the {what} keeps oscillating, so the final value theorem does not apply.") from None


def _is_system_after_step(graph: Solving) -> bool:
    return not _has_own_transform(graph) and graph.input.sole_power == 0


def _final_value(graph: Solving) -> Rule:
    def working() -> list[Working]:
        return final_value_theorem(output_of(graph), "«C»", r"«c»(\infty)", graph.get("final_value"))

    if _is_system_after_step(graph) and graph.system.stability == "stable":
        return Formula(formula("_amplitude*dc_gain"), "", working, after=(Key("output_transform"),))
    after = Key("partial_fractions" if graph.defines("partial_fractions") else "output_transform")
    return Result(tidy(limit_of(response_of(graph), "response")), working, after=(after,))


def after_step(text: str) -> Callable[[Solving], Node | None]:
    """A slip that only a step input invites."""
    return lambda graph: formula(text) if _is_system_after_step(graph) else None


def _without_factorials(graph: Solving) -> Value:
    modes = (replace(mode, cosine=mode.cosine / math.factorial(mode.power)) for mode in graph.input.modes)
    return replace(graph.input, modes=tuple(modes)).transform()


def _opposite_residue(graph: Solving, point: Expr, exponent: Expr) -> Value | None:
    value = graph.get("residue", point, exponent)
    return -value if is_real(value) and approximate(value) else None


_IGNORED_GAIN = "The DC gain was ignored: the output settles at the input's size times the DC gain."
_IGNORED_AMPLITUDE = "That is for a unit input. Multiply by the input's size."

QUANTITIES = (
    Quantity("_amplitude", "size of the input", "A", _amplitude),
    Quantity("input", "input", "«r»(t)", lambda graph: Result(graph.input), form="time_function"),
    Quantity(
        "input_transform",
        "Laplace transform of the input",
        "«R»(s)",
        _input_transform,
        form="transform",
        prompt="Find the Laplace transform $«R»(s)$ of the input.",
        slips=(Slip(_without_factorials, "A factorial was lost: the transform of t² is 2/s³."),),
    ),
    Quantity(
        "output_transform",
        "Laplace transform of the output",
        "«C»(s)",
        _output_transform,
        form="transform",
        prompt="Find the Laplace transform $«C»(s)$ of the output.",
        slips=(Slip(lambda graph: graph.system.transfer, "That is the transfer function. Multiply it by R(s)."),),
        changes_with_open_loop=True,
    ),
    Quantity(
        "partial_fractions",
        "partial fractions",
        "«C»(s)",
        _partial_fractions,
        form="partial_fractions",
        prompt=lambda graph: f"Expand {_transform_named(graph)} in partial fractions.",
        changes_with_open_loop=True,
    ),
    Quantity(
        "residue",
        "partial-fraction constant",
        "A",
        _residue,
        prompt=lambda graph, pole, exponent: (
            f"In the partial fractions of {_transform_named(graph)}, find the constant $A$ in the term "
            rf"$\frac{{A}}{{{_residue_denominator(pole, exponent)}}}$."
        ),
        arities=(1, 2),
        defaults=(ONE,),
        slips=(Slip(_opposite_residue, "The sign is wrong. The factor s + a vanishes at s = -a."),),
    ),
    Quantity(
        "response",
        "response",
        _response_symbol,
        _response,
        form="time_function",
        prompt=_response_prompt,
        arities=(0, 1),
        slips=(
            Slip(_altered_response(_divided_by("_amplitude")), _IGNORED_AMPLITUDE),
            Slip(_altered_response(_divided_by("dc_gain")), _IGNORED_GAIN),
            Slip(
                lambda graph, *time: None if time else _at_natural_frequency(graph, response_of(graph)),
                "The response oscillates at ωd, not at ωn.",
            ),
            Slip(
                lambda graph, *time: None if time else _growing(graph, response_of(graph)),
                "The sign in the exponent is wrong: 1/(s + a) inverts to e^(-at).",
            ),
        ),
        routes=(
            "final_value*(1 - exp(-t/time_constant))",
            "final_value*(1 - exp(-sigma*t)*sin(omega_d*t + theta)/sqrt(1 - zeta^2))",
            "final_value*(1 - exp(-sigma*t)*(cos(omega_d*t) + zeta*sin(omega_d*t)/sqrt(1 - zeta^2)))",
            "final_value*(1 - exp(-sigma*t)*(cos(omega_d*t) + sigma*sin(omega_d*t)/omega_d))",
        ),
        changes_with_open_loop=True,
    ),
    Quantity(
        "initial_value",
        "initial value",
        "«c»(0^+)",
        _initial_value,
        prompt="Find the initial value $«c»(0^+)$.",
    ),
    Quantity(
        "final_value",
        "final value",
        r"«c»(\infty)",
        _final_value,
        prompt=lambda graph: (
            r"Find the final value $«c»(\infty)$" + ("." if _has_own_transform(graph) else " of the response.")
        ),
        slips=(Slip(after_step("_amplitude"), _IGNORED_GAIN), Slip(after_step("dc_gain"), _IGNORED_AMPLITUDE)),
        routes=(
            "_amplitude - steady_state_error",
            "_amplitude*position_constant/(1 + position_constant)",
            "peak_value/(1 + overshoot)",
            "residue(0)",
        ),
        may_be_infinite=True,
        changes_with_open_loop=True,
    ),
)
