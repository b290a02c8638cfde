"""The parameters of the first- and second-order standard forms."""

from __future__ import annotations

from collections.abc import Callable

from problemgen.expressions.display import BRIEF, is_exact, rounded_to
from problemgen.expressions.precise import is_zero, sign
from problemgen.expressions.printing import to_latex
from problemgen.expressions.tree import Node, quotient
from problemgen.expressions.values import Undefined
from problemgen.solver.ratio import polynomial_tree
from problemgen.solver.rules import Formula, Key, Quantity, Result, Slip, Solving, Working, brief, chain, formula
from problemgen.solver.system import System

_STANDARD_FORMS = {1: r"s + \frac{1}{\tau}", 2: r"s^2 + 2\zeta\omega_n s + \omega_n^2"}
_DAMPING_CASES = {
    "undamped": r"\zeta = 0",
    "underdamped": r"0 < \zeta < 1",
    "critically damped": r"\zeta = 1",
    "overdamped": r"\zeta > 1",
}


def _comparing(system: System) -> list[Working]:
    top, bottom = (polynomial_tree(side, BRIEF) for side in (system.transfer.top, system.transfer.bottom))
    written, monic = brief(system.transfer), to_latex(quotient(top, bottom))
    comparison = (to_latex(bottom), f"= {_STANDARD_FORMS[system.order]}")
    if written == monic:
        return [Working("Compare the denominator with the standard form.", (comparison,))]
    sentence = (
        "Write the denominator as a polynomial with leading coefficient 1, and compare it with the standard form."
    )
    return [Working(sentence, (chain("«T»", f"= {written}", f"= {monic}"), comparison))]


def _coefficient(power: int) -> Callable[[Solving], Result]:
    def rule(graph: Solving) -> Result:
        system = graph.system
        value = system.coefficient(power)
        return Result(value, lambda: _comparing(system), copied=is_exact(value, rounded_to(6)))

    return rule


def _time_constant(graph: Solving) -> Formula:
    graph.system.require_order(1)
    if is_zero(graph.system.coefficient(0)):
        raise Undefined("an integrator has no time constant.")
    return Formula(formula("1/_a0"), r"The constant term is $1/\tau$.")


def _omega_n(graph: Solving) -> Formula:
    graph.system.require_natural_frequency()
    return Formula(formula("sqrt(_a0)"), r"The constant term is $\omega_n^2$.")


def _zeta(graph: Solving) -> Formula:
    graph.system.require_natural_frequency()
    return Formula(formula("_a1/(2*omega_n)"), r"The coefficient of $s$ is $2\zeta\omega_n$.")


def _sigma(graph: Solving) -> Formula:
    graph.system.require_order(2)
    if sign(graph.system.coefficient(0)) <= 0:
        return Formula(formula("_a1/2"), r"The coefficient of $s$ is $2\sigma$.")
    return Formula(formula("zeta*omega_n"), "The decay rate is the product of the damping ratio and natural frequency.")


def _oscillating(text: str, sentence: str) -> Callable[[Solving], Formula]:
    def rule(graph: Solving) -> Formula:
        graph.system.require_natural_frequency()
        if graph.system.damping not in ("undamped", "underdamped"):
            raise Undefined("it needs a damping ratio of at least 0 and less than 1.")
        return Formula(formula(text), sentence)

    return rule


def _damping(graph: Solving) -> Result:
    graph.system.require_natural_frequency()
    if (damping := graph.system.damping) is None:
        raise Undefined("the damping ratio is negative, so the system is unstable.")
    sentence = f"Since ${_DAMPING_CASES[damping]}$, the system is {damping}."
    return Result(damping, lambda: [Working(sentence)], after=(Key("zeta"),))


def _from_denominator(text: str) -> Callable[[Solving], Node | None]:
    """A slip that cannot happen where the problem finds ζ in another way."""
    return lambda graph: None if graph.defines("zeta") else formula(text)


QUANTITIES = (
    Quantity("_a0", "constant term", "", _coefficient(0)),
    Quantity("_a1", "coefficient of s", "", _coefficient(1)),
    Quantity(
        "time_constant",
        "time constant",
        r"\tau",
        _time_constant,
        unit="s",
        slips=(
            Slip("1/time_constant", "That is the size of the pole. The time constant is its reciprocal."),
            Slip("-1/time_constant", "That is the pole. The time constant is -1 divided by the pole."),
            Slip("-time_constant", "The sign is wrong: a pole at -a has the time constant 1/a."),
        ),
        routes=("settling_time(2%)/4", "settling_time(5%)/3", "rise_time/ln(9)", "delay_time/ln(2)"),
        changes_with_open_loop=True,
    ),
    Quantity(
        "damping",
        "kind of damping",
        "",
        _damping,
        form="word",
        prompt="Is the system undamped, underdamped, critically damped or overdamped?",
        words=tuple(_DAMPING_CASES),
    ),
    Quantity(
        "zeta",
        "damping ratio",
        r"\zeta",
        _zeta,
        slips=(
            Slip(_from_denominator("2*zeta"), "A factor 2 was lost: the coefficient of s is 2ζωn."),
            Slip(_from_denominator("zeta/omega_n"), "ωn² was used for ωn: the constant term is the square of ωn."),
        ),
        routes=("sigma/omega_n", "cos(theta)", "-ln(overshoot)/sqrt(pi^2 + ln(overshoot)^2)"),
        changes_with_open_loop=True,
    ),
    Quantity(
        "omega_n",
        "undamped natural frequency",
        r"\omega_n",
        _omega_n,
        unit="rad/s",
        slips=(
            Slip("omega_n^2", "That is ωn². Take its square root."),
            Slip("omega_d", "That is the damped frequency ωd, not ωn."),
        ),
        routes=("sqrt(sigma^2 + omega_d^2)", "omega_d/sqrt(1 - zeta^2)", "sigma/zeta"),
        changes_with_open_loop=True,
    ),
    Quantity(
        "omega_d",
        "damped natural frequency",
        r"\omega_d",
        _oscillating("omega_n*sqrt(1 - zeta^2)", "Damping lowers the frequency of oscillation."),
        unit="rad/s",
        slips=(
            Slip("omega_n", "That is ωn. The damped frequency is ωd = ωn√(1 - ζ²)."),
            Slip("omega_n*(1 - zeta^2)", "The square root was left out of ωd = ωn√(1 - ζ²)."),
        ),
        routes=("sqrt(omega_n^2 - sigma^2)", "pi/peak_time", "omega_n*sin(theta)"),
        changes_with_open_loop=True,
    ),
    Quantity(
        "sigma",
        "decay rate",
        r"\sigma",
        _sigma,
        unit="s^-1",
        prompt=r"Find the exponential decay rate $\sigma$.",
        slips=(
            Slip("2*sigma", "A factor 2 was lost: the coefficient of s is 2σ."),
            Slip("-sigma", "That is the real part of the poles. The decay rate σ has the opposite sign."),
        ),
        routes=("4/settling_time(2%)", "3/settling_time(5%)", "sqrt(omega_n^2 - omega_d^2)"),
        changes_with_open_loop=True,
    ),
    Quantity(
        "theta",
        "angle",
        r"\theta",
        _oscillating("acos(zeta)", "The damping ratio is the cosine of the poles' angle from the negative real axis."),
        unit="rad",
        prompt=r"Find the angle $\theta$ between the negative real axis and the upper pole.",
        slips=(
            Slip("theta*180/pi", "That is θ in degrees, and radians were asked for.", own_unit_only=True),
            Slip("asin(zeta)", "That is the angle from the imaginary axis: θ is arccos ζ, not arcsin ζ."),
        ),
        routes=("atan(omega_d/sigma)", "atan(omega_d/(zeta*omega_n))", "asin(omega_d/omega_n)"),
        changes_with_open_loop=True,
    ),
)
