"""What a response plot and a pole-zero map show."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from sympy import Rational

from problemgen.expressions.display import float_latex
from problemgen.expressions.precise import approximate
from problemgen.expressions.tree import ExpressionError
from problemgen.expressions.values import Undefined
from problemgen.issue.axes import axis
from problemgen.issue.figures import Curve, Mark, PoleZeroMap, ResponsePlot
from problemgen.solver.factors import root_set
from problemgen.solver.graph import Graph
from problemgen.solver.notation import symbol_of
from problemgen.solver.quantities.response import response_of
from problemgen.solver.replay import is_plain
from problemgen.solver.rules import Formula, Key

_SAMPLES = 60
_MOST_PERIODS = 8
_TENTH = Rational(1, 10)


def curve_of(graph: Graph, label: str = "", *, dashed: bool = False) -> Curve:
    terms = response_of(graph).terms()
    return Curve(tuple((size.real, size.imag, k, pole.real, pole.imag) for size, k, pole in terms), label, dashed)


def _duration(curve: Curve, *, for_reading: bool) -> float:
    """Long enough to see it settle, or else to see what it does."""
    sizes = [
        (math.hypot(a, b) * (max(k, 1) / -x) ** k if x < 0 else math.hypot(a, b), k, x, y)
        for a, b, k, x, y in curve.terms
    ]
    steady = next((size for size, k, x, y in sizes if not (k or x or y)), 0.0)
    scale = steady or max((size for size, *_ in sizes), default=1.0)
    if growth := max((x for _, _, x, _ in sizes if x > 0), default=0.0):
        return 3 / growth
    spans = [(max(math.log(min(size / scale, 30) / 0.012), 1) + 1.5 * k) / -x for size, k, x, _ in sizes if x < 0]
    spans += [6 * math.pi / y for _, _, x, y in sizes if y and not x]
    slowest = max(sizes, key=lambda mode: mode[2] if mode[2] or mode[3] else -math.inf, default=(0, 0, 0, 0))
    periods = 2 if for_reading else _MOST_PERIODS
    return min(max(spans, default=5.0), periods * 2 * math.pi / slowest[3] if slowest[3] else math.inf)


def _turning_times(curve: Curve) -> list[float]:
    """Early times, which even samples of a long plot would step over."""
    speeds = {math.hypot(x, y) for *_, x, y in curve.terms if x or y}
    return [step * 0.25 / speed for speed in speeds for step in range(1, 20)]


def response_plot(
    curves: Sequence[Curve],
    *,
    output: str,
    time: str = r"t\ (\mathrm{s})",
    until: float | None = None,
    marks: Sequence[Mark] = (),
    band: tuple[float, float] | None = None,
    essential: bool = False,
    numbered: bool = True,
    panels: bool = False,
    alt: str = "",
) -> ResponsePlot:
    reading = essential and len(curves) == 1
    if until is not None and not 1e-12 < until < 1e12:
        raise ExpressionError("a plot's 'until' must be a positive time.")
    end = until or max(_duration(curve, for_reading=reading) for curve in curves)
    end = max([end, *(1.15 * mark.time for mark in marks if mark.time)])
    across = axis(0, end, ticks=4 if panels else 8, squares=64 * reading, label=time, numbered=numbered)
    try:
        times = [across.high * step / _SAMPLES for step in range(_SAMPLES + 1)]
        levels = [curve.at(t) for curve in curves for t in times + _turning_times(curve) if t <= across.high]
    except OverflowError:
        raise ExpressionError("the response grows too large to plot. Give the figure an earlier 'until'.") from None
    low, high = min(0.0, *levels), max(0.0, *levels)
    room = (high - low) * (0.14 if marks and not reading else 0.04)
    low, high = low - room * (low < -1e-6 * high), high + room * (high > -1e-6 * low)
    low, high = (0.0 if low > -1e-6 * high else low), (0.0 if high < -1e-6 * low else high)
    up = axis(low, high, ticks=4 if panels else 7, squares=44 * reading, label=output, numbered=numbered)
    plot = ResponsePlot(alt="", curves=tuple(curves), time=across, level=up)
    alt = alt or _described(plot)
    return ResponsePlot(
        alt=alt,
        essential=essential,
        curves=tuple(curves),
        time=across,
        level=up,
        panels=panels,
        marks=tuple(marks),
        band=band,
    )


def _described(plot: ResponsePlot) -> str:
    """Only what the eye can take from the picture."""
    if not plot.time.numbered:
        return "A sketch of the response against time, with no scale."
    step = plot.time.major / (4 if plot.panels else 2 if plot.time.minor else 1)
    times = [step * index for index in range(round(plot.time.high / step) + 1)]
    places = max(0, -math.floor(math.log10(plot.level.major / 10)))
    sentences = [f"A plot of response against time, from 0 to {plot.time.high:g} seconds."]
    for curve in plot.curves:
        values = ", ".join(f"{round(curve.at(time), places) + 0.0:g}" for time in times)
        name = f"Curve {curve.label.strip('()')}" if curve.label.strip("()").isalnum() else "The curve"
        sentences.append(f"{name}, at intervals of {step:g} s, is near {values}.")
    return " ".join(sentences)


def specification_marks(graph: Graph, keys: Sequence[Key]) -> tuple[list[Mark], tuple[float, float] | None]:
    """Marks for those of these specifications that the response has, and a settling band."""
    curve, marks, band = curve_of(graph), [], None
    with suppress(Undefined):
        if is_plain(final := graph.get("final_value")) and approximate(final):
            marks.append(Mark(None, approximate(final)))
    for key in dict.fromkeys(keys) if marks and graph.input.sole_power == 0 else ():
        with suppress(Undefined):
            marks += [Mark(time, curve.at(time), label) for time, label in _times_to_mark(graph, key)]
            if key.name.endswith("settling_time") and key.arguments and band is None:
                width = approximate(key.arguments[0]) * abs(marks[0].level)
                band = (marks[0].level - width, marks[0].level + width)
    return list(dict.fromkeys(marks)), band


def _times_to_mark(graph: Graph, key: Key) -> Iterator[tuple[float, str]]:
    if key.name in ("overshoot", "peak_value", "peak_time"):
        time = approximate(graph.get("peak_time"))
        percent = 100 * approximate(graph.get("overshoot"))
        yield time, rf"t_p = {float_latex(time, 3)},\ M_p = {float_latex(percent, 3)}\%"
    elif key.name == "rise_time":
        found = graph.finding(key)
        starts_at_zero = Key("theta") in found.reach or key.arguments[:1] == (0,)
        if starts_at_zero:
            yield approximate(graph.value(key)), f"t_r = {float_latex(approximate(graph.value(key)), 3)}"
            return
        for level in key.arguments or (_TENTH, 9 * _TENTH):
            yield approximate(graph.get("time_to", level)), rf"{100 * approximate(level):g}\%"
    elif key.name in ("delay_time", "time_to", "time_constant", "settling_time", "true_settling_time"):
        time = approximate(graph.value(key))
        is_estimate = isinstance(rule := graph.finding(key).rule, Formula) and rule.also_right
        relation = r"\approx" if is_estimate else "="
        yield time, f"{symbol_of(graph, key)} {relation} {float_latex(time, 3)}"


def pole_zero_map(graph: Graph, *, essential: bool = False, numbered: bool = True, alt: str = "") -> PoleZeroMap:
    transfer = graph.system.transfer
    poles, zeros = (root_set(side).numbers() for side in (transfer.bottom, transfer.top))
    reach = max((abs(point) for point in poles + zeros), default=0) or 1.0
    reals = [0.0, *(point.real for point in poles + zeros)]
    height = max([0.3 * reach, *(point.imag for point in poles + zeros)]) + 0.12 * reach
    low, high = min(reals) - 0.12 * reach, max(reals) + 0.12 * reach
    across = axis(low, high, ticks=7, squares=30, label=r"\mathrm{Re}", numbered=numbered)
    up = axis(-height, height, ticks=7, squares=30, label=r"\mathrm{Im}", numbered=numbered)
    if not alt:
        listed = [
            f"{kind} at {', '.join(map(_point, points))}"
            for kind, points in (("poles", poles), ("zeros", zeros))
            if points
        ]
        alt = (
            f"A map of the s-plane, with {' and '.join(listed)}."
            if numbered
            else "A sketch of the poles and zeros, with no scale."
        )
    return PoleZeroMap(
        alt=alt,
        essential=essential,
        poles=tuple((point.real, point.imag) for point in poles),
        zeros=tuple((point.real, point.imag) for point in zeros),
        real=across,
        imaginary=up,
    )


def _point(number: complex) -> str:
    return (
        f"{number.real:.3g} {'plus' if number.imag > 0 else 'minus'} {abs(number.imag):.3g} j"
        if number.imag
        else f"{number.real:.3g}"
    )
