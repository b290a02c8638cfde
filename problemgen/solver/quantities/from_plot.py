"""How the quantities are found by a student who has only a plot of the step response."""

from __future__ import annotations

from typing import Any

from problemgen.expressions.display import latex_of, rounded_to
from problemgen.solver.rules import Formula, Key, Result, Rule, Working, formula
from problemgen.solver.system import System

READ_OFF = "Read from the figure."

_TIMES = {"delay_time", "time_to", "peak_time", "true_settling_time", "time_constant"}
_LEVELS = {"peak_value", "final_value", "initial_value"}
_FORMULAS = {
    "dc_gain": ("final_value/_amplitude", "The DC gain is the final value over the size of the step."),
    "overshoot": ("(peak_value - final_value)/final_value", "The overshoot is the peak's excess over the final value."),
}
_UNDERDAMPED_FORMULAS = {
    "zeta": ("-ln(overshoot)/sqrt(pi^2 + ln(overshoot)^2)", "The overshoot gives the damping ratio."),
    "omega_d": ("pi/peak_time", "The first peak comes after half a period."),
    "omega_n": ("omega_d/sqrt(1 - zeta^2)", "The natural frequency follows from the damped one."),
}


def is_read_off(key: Key) -> bool:
    return key.name in _TIMES | _LEVELS or (key.name == "response" and bool(key.arguments))


def reading(key: Key, symbol: str, value: Any) -> Result:
    unit = r"\,\mathrm{s}" if key.name in _TIMES else ""
    sentence = (
        r"Read off when the response reaches $63.2\%$ of its final value." if key.name == "time_constant" else READ_OFF
    )
    links = (symbol, rf"\approx {latex_of(value, rounded_to(4))}{unit}")
    return Result(value, lambda: [Working(sentence, (links,))], after=(), copied=True)


def formula_from_readings(key: Key, system: System) -> Rule | None:
    known = _FORMULAS | _UNDERDAMPED_FORMULAS if system.is_standard_underdamped else _FORMULAS
    if key.name not in known:
        return None
    text, sentence = known[key.name]
    return Formula(formula(text), sentence)
