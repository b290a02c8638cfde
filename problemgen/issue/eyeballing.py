"""How far an answer can be off when its data are read from a figure, each to within half a square of the grid."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import Any

from problemgen.bank.problem import Problem
from problemgen.expressions.precise import approximate
from problemgen.expressions.tree import ExpressionError, Node
from problemgen.expressions.values import Undefined
from problemgen.issue.figures import Figure, PoleZeroMap, ResponsePlot
from problemgen.solver import polynomials as poly
from problemgen.solver.graph import Graph
from problemgen.solver.lookalikes import pair_at, short, with_denominator
from problemgen.solver.measures import relative_gap
from problemgen.solver.notation import quantity_of
from problemgen.solver.replay import is_plain
from problemgen.solver.rules import SYSTEM, Key

_ON_PLOT = ("peak_time", "peak_value", "overshoot", "final_value", "dc_gain", "time_constant", "delay_time")


@dataclass(frozen=True)
class Eyeballing:
    """The ways in which one variant's essential figures can be misread."""

    misreadings: tuple[dict[Key, Any], ...] = ()
    read_names: frozenset[str] = frozenset()
    """The params that stand for something read off."""
    time_slack: float = 0.0
    level_slack: float = 0.0
    off_grid: float = 0.0
    """For a map: half a square, as a share of the smallest coordinate that is on no line."""

    def error(self, graph: Graph, ask: Node, value: Any) -> float:
        errors = [2 * self.off_grid, self._direct_error(graph, ask, value)]
        for misreading in self.misreadings:
            with suppress(Undefined, ExpressionError):
                errors.append(relative_gap(value, graph.assuming(misreading).evaluate(ask)) or 0.0)
        return max(errors)

    def _direct_error(self, graph: Graph, ask: Node, value: Any) -> float:
        """For a time or a level that is itself read off."""
        quantity = quantity_of(graph.key_of(ask))
        if quantity is None or not is_plain(value) or not approximate(value):
            return 0.0
        slack = 0.0
        if quantity.unit == "s":
            # A rise time takes two readings, and a peak is flat on top.
            slack = self.time_slack * (2 if quantity.name in ("rise_time", "peak_time") else 1)
        elif quantity.name in ("peak_value", "final_value", "initial_value", "response", "steady_state_error"):
            slack = self.level_slack
        elif quantity.unit == "%" and self.level_slack:
            slack = self.level_slack / abs(approximate(graph.get("final_value")))
        return slack / abs(approximate(value))


def eyeballing(problem: Problem, graph: Graph, figures: Sequence[Figure]) -> Eyeballing:
    for figure in (figure for figure in figures if figure.essential):
        if isinstance(figure, ResponsePlot) and figure.time.minor:
            return _of_plot(problem, graph, figure.time.minor / 2, figure.level.minor / 2)
        if isinstance(figure, PoleZeroMap) and figure.real.minor:
            points = figure.poles + figure.zeros
            places = [(x, figure.real.minor) for x, _ in points] + [(y, figure.imaginary.minor) for _, y in points]
            shares = [square / 2 / abs(place) for place, square in places if not _is_on_line(place, square)]
            unprinted = frozenset(problem.space.grids) - problem.printed
            return Eyeballing(read_names=unprinted & {"sigma", "omega_d"}, off_grid=max(shares, default=0.0))
    return Eyeballing()


def _is_on_line(place: float, square: float) -> bool:
    return abs(place / square - round(place / square)) < 1e-6


def _of_plot(problem: Problem, graph: Graph, time_slack: float, level_slack: float) -> Eyeballing:
    own = graph.own()
    true = _readings(own)
    system = graph.system
    if "final_value" not in true or not (system.is_first_order_lag or system.is_standard_underdamped):
        return Eyeballing(time_slack=time_slack, level_slack=level_slack)
    matches = {}
    for name in problem.space.grids.keys() - problem.printed:
        if is_plain(value := graph.get(name)):
            for feature, number in true.items():
                if name == feature or (
                    name not in _ON_PLOT and name not in matches and math.isclose(approximate(value), number)
                ):
                    matches[name] = feature
    final = true["final_value"]
    final_slack = 0.0 if _is_on_line(final, 2 * level_slack) else level_slack
    misreadings = []
    for late, high in product((-1, 1), repeat=2):
        seen_final = final - high * math.copysign(final_slack, final)
        if system.order == 1:
            # The curve's slope at one time constant turns a misread level into a misread time.
            slack = time_slack + math.e * level_slack / abs(final) * true["time_constant"] / 2
            bottom = (poly.ONE, short(1 / max(true["time_constant"] + late * slack, time_slack)))
        elif "peak_time" in true:
            overshoot = min(
                max((true["peak_value"] + high * math.copysign(level_slack, final)) / seen_final - 1, 1e-3), 0.99
            )
            peak_time = max(true["peak_time"] + late * time_slack, time_slack)
            bottom = pair_at(-math.log(overshoot) / peak_time, math.pi / peak_time)
        else:
            continue
        seen = with_denominator(system, bottom, short(true["dc_gain"] * seen_final / final))
        readings = _readings(own.assuming({SYSTEM: seen}))
        misreadings.append({SYSTEM: seen, **{Key(name): short(readings[feature]) for name, feature in matches.items()}})
    return Eyeballing(tuple(misreadings), frozenset(matches), time_slack, level_slack)


def _readings(graph: Graph) -> dict[str, float]:
    found = {}
    for name in _ON_PLOT[: 5 if graph.system.order > 1 else None]:
        with suppress(Undefined):
            if is_plain(value := graph.get(name)) and approximate(value):
                found[name] = approximate(value)
    return found
