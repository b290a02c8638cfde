"""System type, error constants and steady-state error."""

from __future__ import annotations

import math
from collections.abc import Callable

import sympy

from problemgen.expressions.precise import is_zero, tidy
from problemgen.solver import polynomials as poly
from problemgen.solver.expansion import Expansion
from problemgen.solver.quantities.response import after_step, final_value_theorem, limit_of
from problemgen.solver.ratio import Ratio
from problemgen.solver.rules import (
    SYSTEM,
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
from problemgen.solver.signals import TEST_INPUT_NAMES
from problemgen.solver.system import System

_CONSTANTS = (("position", "K_p"), ("velocity", "K_v"), ("acceleration", "K_a"))
_ERROR_FORMULAS = (
    "_amplitude/(1 + position_constant)",
    "_amplitude/velocity_constant",
    "_amplitude/acceleration_constant",
)


def _is_unity_loop(system: System) -> bool:
    return system.loop is not None and system.loop.feedback.is_one


def _loop_symbol(system: System) -> str:
    return "G(s)" if _is_unity_loop(system) else "G_e(s)"


def _open_loop(graph: Solving) -> Result:
    system = graph.system
    if system.loop is not None and _is_unity_loop(system):
        simple = system.loop.controller is None and system.loop.rate_feedback is None
        return Result(system.loop.forward, after=() if simple else (SYSTEM,))
    equivalent = system.unity_equivalent
    sentence = "Find the forward path of the unity-feedback loop that has the same transfer function."
    return Result(
        equivalent, lambda: [Working(sentence, (chain("G_e(s)", r"= \frac{«T»}{1 - «T»}", "= " + brief(equivalent)),))]
    )


def _system_type(graph: Solving) -> Result:
    forward, symbol = graph.get("_open_loop"), _loop_symbol(graph.system)
    count = max(poly.roots_at_origin(forward.bottom) - poly.roots_at_origin(forward.top), 0)

    def working() -> list[Working]:
        sentence = f"The type is the number of poles that ${symbol}$ has at the origin, which is {count}."
        return [Working(sentence)]

    return Result(sympy.Integer(count), working, after=(Key("_open_loop"),), copied=True)


def _error_constant(power: int) -> Quantity:
    kind, symbol = _CONSTANTS[power]

    def rule(graph: Solving) -> Result:
        forward, factor = graph.get("_open_loop"), ("", "s", "s^2")[power]
        value, limit = forward.limit_at_zero(power), rf"= \lim_{{s \to 0}} {factor}"
        general = f"{limit} {_loop_symbol(graph.system)}"

        def working() -> list[Working]:
            numbers = limit + (r" \cdot " if power else "") + brief(forward)
            return [
                Working(f"Take the limit for the {kind} constant.", (chain(symbol, general, numbers, *outcome(value)),))
            ]

        return Result(value, working, after=(Key("_open_loop"),))

    return Quantity(
        f"{kind}_constant",
        f"{kind} error constant",
        symbol,
        rule,
        unit=("", "s^-1", "s^-2")[power],
        prompt=_about_loop(f"Find the {kind} error constant ${symbol}$"),
        slips=(Slip(f"1/{kind}_constant", "That is the reciprocal of the error constant."),),
        may_be_infinite=True,
    )


def _input_size(power: int) -> Quantity:
    """Of one term of an input that may have several."""

    def rule(graph: Solving) -> Result:
        sizes = (mode.cosine * math.factorial(power) for mode in graph.input.modes if mode.power == power)
        return Result(next(sizes, poly.ZERO), copied=True)

    return Quantity(f"_{TEST_INPUT_NAMES[power]}_size", f"size of the {TEST_INPUT_NAMES[power]}", "A", rule)


def _about_loop(question: str) -> Callable[[Solving], str]:
    return lambda graph: question + ("." if _is_unity_loop(graph.system) else " of the equivalent unity-feedback loop.")


def _steady_state_error(graph: Solving) -> Rule:
    system, power = graph.system, graph.input.sole_power
    if _is_unity_loop(system) and system.stability == "stable" and power is not None and 0 <= power <= 2:
        kind = _CONSTANTS[power][0]
        if not is_zero(graph.get(f"{kind}_constant") + int(power == 0)):
            name = TEST_INPUT_NAMES[power]
            sentence = (
                f"The closed loop is stable, so the error after a {name} of size $A$ follows from the {kind} constant."
            )
            return Formula(formula(_ERROR_FORMULAS[power]), sentence, after=(SYSTEM, Key(f"{kind}_constant")))
    transfer, transform = system.transfer, Ratio.of(graph.get("input_transform"))
    error = transform.times(Ratio(poly.subtract(transfer.bottom, transfer.top), transfer.bottom))
    settles = system.stability == "stable"
    value = error.limit_at_zero(1) if settles else tidy(limit_of(Expansion.of(error).inverse(), "error"))

    def working() -> list[Working]:
        links = chain("E(s)", r"= «R»(s)\left[1 - «T»\right]", "= " + brief(error))
        return [
            Working("Transform the error $«r» - «c»$.", (links,)),
            *final_value_theorem(error, "E", "e_{ss}", value),
        ]

    return Result(value, working)


QUANTITIES = (
    Quantity("_open_loop", "forward path", "G(s)", _open_loop),
    Quantity(
        "system_type",
        "system type",
        "",
        _system_type,
        prompt=_about_loop("Find the type number"),
        slips=(Slip("order", "That is the order. The type counts only the forward path's poles at the origin."),),
        whole=True,
    ),
    *map(_error_constant, range(3)),
    *map(_input_size, range(3)),
    Quantity(
        "steady_state_error",
        "steady-state error",
        "e_{ss}",
        _steady_state_error,
        prompt="Find the steady-state error $e_{ss}$, the limit of $«r»(t) - «c»(t)$.",
        slips=(
            Slip(after_step("_amplitude/position_constant"), "After a step, the error is A/(1 + Kp), not A/Kp."),
            Slip(after_step("final_value"), "That is the final value of the output, not of the error."),
            Slip("steady_state_error/_amplitude", "That is for a unit input. Multiply by the input's size."),
        ),
        routes=(
            "_step_size/(1 + position_constant)",
            "_ramp_size/velocity_constant",
            "_parabola_size/acceleration_constant",
            "_step_size - final_value",
            "_step_size*(1 - dc_gain)",
            "_ramp_size*time_constant",
        ),
        may_be_infinite=True,
    ),
)
