"""The specifications of a step response: by formula where one applies, and otherwise from the response itself."""

from __future__ import annotations

import math
from collections.abc import Callable

import sympy
from sympy import Expr, Rational

from problemgen.expressions.display import AS_GIVEN, float_latex, latex_of, rounded_to
from problemgen.expressions.precise import approximate, inexact, is_constant, is_real, is_zero, mp, sign, tidy
from problemgen.expressions.tree import ExpressionError, Node
from problemgen.expressions.values import Undefined, is_infinite
from problemgen.solver.closed_forms import exact_crossing, exact_turning_point
from problemgen.solver.polynomials import ONE, ZERO
from problemgen.solver.quantities.response import response_of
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
    percent,
)
from problemgen.solver.transient import SMALLEST_EXCURSION, Transient

_TEN_TO_NINETY, _ZERO_TO_FULL = (Rational(1, 10), Rational(9, 10)), (ZERO, ONE)
_TWO_PERCENT, _FIVE_PERCENT = Rational(1, 50), Rational(1, 20)
_TIME_CONSTANTS_TO_SETTLE = {_TWO_PERCENT: 4, _FIVE_PERCENT: 3}
_SECONDS = r"\,\mathrm{s}"
_FROM_RESPONSE = (Key("response"),)
_NEVER_PASSES = "the response never passes its final value"


def _require_step(graph: Solving) -> None:
    if graph.input.sole_power != 0:
        raise Undefined("it measures how a step response settles, and this input is not a step.")


def _transient(graph: Solving) -> Result:
    _require_step(graph)
    response = response_of(graph)
    try:
        final = response.limit()
    except Undefined:
        raise Undefined("the response keeps oscillating, so it has no final value.") from None
    if is_infinite(final):
        raise Undefined("the response grows without bound, so it has no finite final value.")
    if is_zero(final):
        raise Undefined("it is measured against the final value, which is zero.")
    return Result(Transient(response), after=_FROM_RESPONSE)


def _found(graph: Solving, number: float) -> Expr:
    if not all(is_constant(c) for mode in response_of(graph).modes for c in (mode.rate, mode.frequency, mode.cosine)):
        raise ExpressionError("it can only be found numerically, so it cannot be written in symbols.")
    return inexact(mp.mpf(number))


def _lag(graph: Solving) -> bool:
    _require_step(graph)
    return graph.system.is_first_order_lag


def _oscillates(graph: Solving) -> bool:
    _require_step(graph)
    return graph.system.is_standard_underdamped or graph.system.is_standard_undamped


def _share(value: Expr, what: str, *, band: bool = False) -> None:
    if (
        is_infinite(value)
        or not is_real(value)
        or not (1e-8 <= approximate(value) < 1 if band else 0 <= approximate(value) <= 2)
    ):
        raise ExpressionError(f"{what} is a share of the final value. Write it in percent, as in 5%, or as 0.05.")


def _read_off(value: Expr, sentence: str, symbol: str, unit: str = "") -> Result:
    return Result(value, lambda: [Working(sentence, (chain(symbol, *outcome(value, unit)),))], after=_FROM_RESPONSE)


def _time_to_symbol(level: Expr) -> str:
    return rf"t_{{{latex_of(100 * level, AS_GIVEN)}\%}}"


def _time_to(graph: Solving, level: Expr, symbol: str = "") -> Rule:
    _share(level, "a level")
    if _lag(graph) and sign(1 - level) > 0:
        sentence = rf"Set $1 - e^{{-t/\tau}} = {brief(level)}$, and solve for $t$."
        text = "time_constant*ln(ratio)" if (1 / (1 - level)).is_Integer else "-time_constant*ln(1 - level)"
        return Formula(formula(text, level=level, ratio=1 / (1 - level)), sentence)
    time = graph.get("_transient").first_reaches(approximate(level))
    if time is None:
        raise Undefined(f"the response never reaches {100 * approximate(level):g}% of its final value.")
    value = exact_crossing(response_of(graph), level, time) if time else ZERO
    sentence = f"Solve for the first time at which the response reaches {percent(level)} of its final value."
    return _read_off(
        _found(graph, time) if value is None else value, sentence, symbol or _time_to_symbol(level), _SECONDS
    )


def _rise_levels(graph: Solving, levels: tuple[Expr, ...]) -> tuple[Expr, ...]:
    swings = graph.system.is_standard_underdamped or graph.system.is_standard_undamped
    return levels or (_ZERO_TO_FULL if swings else _TEN_TO_NINETY)


def _rise_time(graph: Solving, *levels: Expr) -> Rule:
    low, high = _rise_levels(graph, levels)
    _share(low, "a level")
    _share(high, "a level")
    if sign(high - low) <= 0:
        raise ExpressionError("the lower level comes first, as in rise_time(10%, 90%).")
    span = f"from {percent(low)} to {percent(high)} of the final value"
    if (low, high) == _ZERO_TO_FULL and _oscillates(graph):
        sentence = r"The response first reaches its final value when $\omega_d t + \theta = \pi$, in radians."
        return Formula(formula("(pi - theta)/omega_d"), sentence)
    if _lag(graph) and sign(1 - high) > 0:
        node = formula("time_constant*ln(ratio)", ratio=(1 - low) / (1 - high))
        return Formula(
            node, rf"Solve $1 - e^{{-t/\tau}} = {brief(low)}$ and $1 - e^{{-t/\tau}} = {brief(high)}$, and subtract."
        )
    node, after = (
        formula("time_to(high) - time_to(low)", low=low, high=high),
        (Key("time_to", (low,)), Key("time_to", (high,))),
    )
    return Formula(node, f"The rise time is taken {span}.", after=after)


def _rise_prompt(graph: Solving, *levels: Expr) -> str:
    low, high = _rise_levels(graph, levels)
    return f"Find the rise time $t_r$, from {percent(low)} to {percent(high)} of the final value."


def _other_rise_time(graph: Solving, *levels: Expr) -> Node:
    return formula("rise_time(10%, 90%)" if _rise_levels(graph, levels) == _ZERO_TO_FULL else "rise_time(0%, 100%)")


def _in_full_rise(text: str) -> Callable[..., Node | None]:
    def slip(graph: Solving, *levels: Expr) -> Node | None:
        return formula(text) if _rise_levels(graph, levels) == _ZERO_TO_FULL and _oscillates(graph) else None

    return slip


def _if_oscillating(text: str) -> Callable[..., Node | None]:
    return lambda graph: formula(text) if _oscillates(graph) else None


def _has_formula_peak(graph: Solving) -> bool:
    """Whether the second-order formulas apply, and give a peak large enough to count."""
    if not _oscillates(graph):
        return False
    a1, a0 = approximate(graph.system.coefficient(1)), approximate(graph.system.coefficient(0))
    return math.pi * a1 <= -math.log(SMALLEST_EXCURSION) * math.sqrt(max(4 * a0 - a1**2, 0))


def _peak_time(graph: Solving) -> Rule:
    if _has_formula_peak(graph):
        return Formula(formula("pi/omega_d"), "The first peak comes after half a period of the oscillation.")
    if (peak := graph.get("_transient").peak) is None:
        raise Undefined(_NEVER_PASSES + ".")
    value = exact_turning_point(response_of(graph), peak[0]) if peak[0] else ZERO
    sentence = "Set the response's derivative to zero, and take the time at which it goes furthest."
    if not peak[0]:
        sentence = "The response is furthest past its final value at the very start."
    return _read_off(_found(graph, peak[0]) if value is None else value, sentence, "t_p", _SECONDS)


def _peak_value(graph: Solving) -> Rule:
    if _has_formula_peak(graph) and graph.system.is_standard_underdamped:
        return Formula(formula("final_value*(1 + overshoot)"), "The peak passes the final value by the overshoot.")
    if graph.get("_transient").peak is None:
        return Formula(formula("final_value"), f"Since {_NEVER_PASSES}, that is the furthest it goes.")
    value = response_of(graph).at(graph.get("peak_time"))
    links = chain(r"«c»_{\max}", f"= «c»({latex_of(graph.get('peak_time'), rounded_to(4))})", outcome(value)[-1])
    return Result(value, lambda: [Working("Put the peak time in the response.", (links,))], after=(Key("peak_time"),))


def _overshoot(graph: Solving) -> Rule:
    if _has_formula_peak(graph):
        return Formula(formula("exp(-zeta*pi/sqrt(1 - zeta^2))"), "The overshoot depends on the damping ratio alone.")
    if graph.get("_transient").peak is None:
        return _read_off(ZERO, f"There is no overshoot: {_NEVER_PASSES}.", "M_p", r"\%")
    sentence = "The overshoot is the peak's excess, as a share of the final value."
    return Formula(formula("(peak_value - final_value)/final_value"), sentence)


def _undershoot(graph: Solving) -> Result:
    if (trough := graph.get("_transient").trough) is None:
        return _read_off(ZERO, "The response never goes to the far side of zero from its final value.", "M_u", r"\%")
    response = response_of(graph)
    time = exact_turning_point(response, trough[0]) if trough[0] else ZERO
    value = _found(graph, trough[1] - 1) if time is None else tidy(-response.at(time) / response.limit())
    sentence = f"The response goes furthest the wrong way at $t_u = {float_latex(trough[0], 4)}$ s."
    lowest, final = (latex_of(number, rounded_to(4)) for number in (tidy(-value * response.limit()), response.limit()))
    general, numbers = r"= -\frac{«c»(t_u)}{«c»(\infty)}", rf"\approx -\frac{{{lowest}}}{{{final}}}"
    working = Working(sentence, (("M_u", general, numbers, outcome(100 * value, r"\%")[-1]),))
    return Result(value, lambda: [working], after=_FROM_RESPONSE)


def _true_settling_time(graph: Solving, band: Expr) -> Rule:
    _share(band, "a settling band", band=True)
    if _lag(graph):
        sentence = rf"The response enters the {percent(band)} band for good when $e^{{-t/\tau}}$ has fallen that far."
        return Formula(formula("time_constant*ln(ratio)", ratio=1 / band), sentence)
    transient = graph.get("_transient")
    time = transient.settles(approximate(band))
    value = exact_crossing(response_of(graph), 1 + band * (1 if transient.start > 0 else -1), time) if time else ZERO
    sentence = f"Solve for the last time at which the response is {percent(band)} away from its final value."
    return _read_off(_found(graph, time) if value is None else value, sentence, "t_s", _SECONDS)


def _is_estimated(graph: Solving) -> bool:
    return graph.system.is_first_order_lag or graph.system.is_standard_underdamped


def _settling_time(graph: Solving, band: Expr) -> Rule:
    _share(band, "a settling band", band=True)
    _require_step(graph)
    if not _is_estimated(graph):
        return _true_settling_time(graph, band)
    text = "count*time_constant" if _lag(graph) else "count/sigma"
    unrounded = formula("time_constant*ln(ratio)" if _lag(graph) else "ln(ratio)/sigma", ratio=1 / band)
    also_right = [(formula("true_settling_time(band)", band=band), "the true settling time")]
    if band not in _TIME_CONSTANTS_TO_SETTLE:
        sentence = f"Estimate the settling time from when the decaying exponential falls to {percent(band)}."
        return Formula(unrounded, sentence, also_right=tuple(also_right))
    count = _TIME_CONSTANTS_TO_SETTLE[band]
    sentence = f"The decaying exponential falls to about {percent(band)} in {count} time constants."
    also_right.append((unrounded, "the unrounded estimate"))
    return Formula(formula(text, count=sympy.Integer(count)), sentence, also_right=tuple(also_right))


def _true_settling_prompt(graph: Solving, band: Expr) -> str:
    return (
        f"Find the exact settling time $t_s$, after which the response stays within {percent(band)} of its final value."
    )


def _settling_prompt(graph: Solving, band: Expr) -> str:
    if _is_estimated(graph):
        return f"Estimate the settling time $t_s$ for a band of {percent(band)}."
    return _true_settling_prompt(graph, band)


def _other_band(name: str) -> Slip:
    def slip(graph: Solving, band: Expr) -> Node:
        return formula(name + ("(5%)" if band == _TWO_PERCENT else "(2%)"))

    return Slip(slip, "That is the settling time for another band.")


def _settling_by_natural_frequency(graph: Solving, band: Expr) -> Node | None:
    return formula("settling_time(band)*zeta", band=band) if graph.system.is_standard_underdamped else None


def _estimate_for_true_value(graph: Solving, band: Expr) -> Node | None:
    return formula("settling_time(band)", band=band) if graph.system.is_standard_underdamped else None


_NATURAL_FOR_DAMPED = "ωn was used for ωd."

QUANTITIES = (
    Quantity("_transient", "transient", "", _transient),
    Quantity(
        "delay_time",
        "delay time",
        "t_d",
        lambda graph: _time_to(graph, Rational(1, 2), "t_d"),
        unit="s",
        prompt=r"Find the delay time $t_d$, at which the response first reaches $50\%$ of its final value.",
        slips=(Slip("time_constant", "That is the time constant, at which the response reaches 63.2%, not 50%."),),
        changes_with_open_loop=True,
    ),
    Quantity(
        "rise_time",
        "rise time",
        "t_r",
        _rise_time,
        unit="s",
        prompt=_rise_prompt,
        arities=(0, 2),
        slips=(
            Slip(_in_full_rise("(pi - theta)/omega_n"), _NATURAL_FOR_DAMPED),
            Slip(
                _in_full_rise("(pi - theta*180/pi)/omega_d"), "θ was put in in degrees. Beside π it must be in radians."
            ),
            Slip(_in_full_rise("(180 - theta*180/pi)/omega_d"), "The angle is in degrees. It must be in radians."),
            Slip(_in_full_rise("theta/omega_d"), "The angle is π - θ, not θ."),
            Slip(_in_full_rise("-theta/omega_d"), "The arctangent came out on the wrong branch: add π to it."),
            Slip(_other_rise_time, "That is the rise time by the other definition (10–90% against 0–100%)."),
        ),
        changes_with_open_loop=True,
    ),
    Quantity(
        "time_to",
        "time to a level",
        _time_to_symbol,
        _time_to,
        unit="s",
        prompt=lambda graph, level: f"When does the response first reach {percent(level)} of its final value?",
        arities=(1,),
        changes_with_open_loop=True,
    ),
    Quantity(
        "peak_time",
        "peak time",
        "t_p",
        _peak_time,
        unit="s",
        slips=(
            Slip(_if_oscillating("pi/omega_n"), _NATURAL_FOR_DAMPED),
            Slip(_if_oscillating("2*pi/omega_d"), "That is a whole period. The first peak comes after half of one."),
        ),
        changes_with_open_loop=True,
    ),
    Quantity(
        "peak_value",
        "peak value",
        r"«c»_{\max}",
        _peak_value,
        prompt=r"Find the peak value $«c»_{\max}$ of the response.",
        slips=(
            Slip("1 + overshoot", "The final value was taken to be 1."),
            Slip("final_value*overshoot", "That is the excess alone. Add the final value."),
        ),
        changes_with_open_loop=True,
    ),
    Quantity(
        "overshoot",
        "overshoot",
        "M_p",
        _overshoot,
        unit="%",
        prompt="Find the maximum overshoot $M_p$, as a percentage of the final value.",
        slips=(
            Slip("1 + overshoot", "That is the peak value. The overshoot is only the part past the final value."),
            Slip("peak_value", "That is the peak value. The overshoot is only the part past the final value."),
            Slip("peak_value/100", "That is the peak value, not the percentage by which it passes the final value."),
            Slip("peak_value - final_value", "The excess was not divided by the final value."),
        ),
        routes=("peak_value/final_value - 1", "exp(-sigma*pi/omega_d)", "exp(-sigma*peak_time)", "exp(-pi/tan(theta))"),
        changes_with_open_loop=True,
    ),
    Quantity(
        "undershoot",
        "undershoot",
        "M_u",
        _undershoot,
        unit="%",
        prompt=(
            "Find the undershoot $M_u$: the furthest that the response goes to the side of zero opposite its "
            "final value, as a percentage of the final value."
        ),
        changes_with_open_loop=True,
    ),
    Quantity(
        "settling_time",
        "settling time",
        "t_s",
        _settling_time,
        unit="s",
        prompt=_settling_prompt,
        arities=(0, 1),
        defaults=(_TWO_PERCENT,),
        slips=(
            _other_band("settling_time"),
            Slip(_settling_by_natural_frequency, "ωn was used for the decay rate σ = ζωn."),
        ),
        changes_with_open_loop=True,
    ),
    Quantity(
        "true_settling_time",
        "settling time",
        "t_s",
        _true_settling_time,
        unit="s",
        prompt=_true_settling_prompt,
        arities=(0, 1),
        defaults=(_TWO_PERCENT,),
        slips=(
            Slip(_estimate_for_true_value, "That is the estimate from the envelope. The exact time was asked for."),
            _other_band("true_settling_time"),
        ),
        changes_with_open_loop=True,
    ),
)
