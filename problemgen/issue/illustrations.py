"""A problem's figures for one variant: what the sheet may show, and what the key adds."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from problemgen.bank.problem import Problem, ProblemFigure
from problemgen.expressions.precise import approximate
from problemgen.expressions.tree import ExpressionError, names_in
from problemgen.expressions.values import as_number
from problemgen.issue.figures import BlockDiagram, Circuit, Figure, Image, Mark, MassSpringDamper, ResponsePlot
from problemgen.issue.plots import curve_of, pole_zero_map, response_plot, specification_marks
from problemgen.issue.wording import blocks_in_symbols
from problemgen.solver.graph import Graph
from problemgen.solver.notation import in_notation
from problemgen.solver.quantities import specifications
from problemgen.solver.rules import Key

_SHOWN_BY_RESPONSE = {quantity.name for quantity in specifications.QUANTITIES}
_SHOWN_BY_RESPONSE |= {"final_value", "initial_value", "dc_gain", "time_constant", "steady_state_error"}
_SHOWN_BY_MAP = {"poles", "zeros", "sigma", "omega_d"}


def figures_of(
    problem: Problem, figure: ProblemFigure, params: Mapping[str, str], graph: Graph
) -> tuple[Figure, Figure]:
    """The figure for the sheet, and the one for the key."""
    spec, written = figure.spec, problem.written_graph(params)
    labels = {name: label.filled(written.evaluate) for name, label in figure.labels.items()}
    alt = figure.alt.filled(written.evaluate, plain=True)
    asked = [key for part in problem.parts if (key := graph.key_of(part.ask)) is not None]
    if spec.type == "response":
        return _response_plots(figure, graph, asked, labels, alt)
    if spec.type == "pole_zero":
        told = {key.name for key in asked} & _SHOWN_BY_MAP
        numbered = spec.essential or not told if spec.scale is None else spec.scale
        return pole_zero_map(graph, essential=spec.essential, numbered=numbered, alt=alt), pole_zero_map(graph)
    if spec.type == "block_diagram":
        own = frozenset({*params, *written.model.definitions})
        in_blocks = frozenset(name for node in written.model.blocks.values() for name in names_in(node))
        shown: Figure = _block_diagram(written, in_blocks & own if spec.symbolic else problem.withheld, labels)
    elif spec.type == "image":
        shown = Image(alt=alt, name=spec.file or "", width=spec.width)
    else:
        shown = _schematic(figure, graph, labels)
    shown = replace(shown, alt=alt or shown.alt, essential=spec.essential)
    return shown, shown


def _response_plots(
    figure: ProblemFigure, graph: Graph, asked: list[Key], labels: dict[str, str], alt: str
) -> tuple[ResponsePlot, ResponsePlot]:
    spec = figure.spec
    graphs = [graph.with_blocks(curve.blocks).with_input(curve.input) for curve in figure.curves]
    curves = [
        curve_of(own, curve.label.filled(graph.evaluate), dashed=index % 2 == 1 and not spec.panels)
        for index, (own, curve) in enumerate(zip(graphs, figure.curves, strict=True))
    ]
    until = None if figure.until is None else approximate(as_number(graph.evaluate(figure.until), "until"))
    told = any(key.name in _SHOWN_BY_RESPONSE or (key.name == "response" and key.arguments) for key in asked)
    numbered = spec.essential or not told if spec.scale is None else spec.scale
    marks: list[Mark] = []
    band = None
    if len(curves) == 1:
        usual = Key("peak_time" if graphs[0].system.order > 1 else "time_constant")
        marks, band = specification_marks(graphs[0], [key for key in asked if key.name in _SHOWN_BY_RESPONSE] + [usual])
    output = labels.get("output") or in_notation(graph.model, "«c»(t)")
    time = labels.get("time", r"t\ (\mathrm{s})")
    sheet = response_plot(
        curves,
        output=output,
        time=time,
        until=until,
        marks=marks[:1],
        essential=spec.essential,
        numbered=numbered,
        panels=spec.panels,
        alt=alt,
    )
    if spec.essential and not alt and len(marks) > 1 and marks[-1].time and not told and usual.name == "peak_time":
        peak = f"It peaks near {marks[-1].level:.3g} at {marks[-1].time:.3g} seconds"
        sheet = replace(sheet, alt=f"{sheet.alt} {peak}, and settles at {marks[0].level:.3g}.")
    return sheet, response_plot(
        curves, output=output, time=time, until=until, marks=marks, band=band, panels=spec.panels
    )


def _block_diagram(graph: Graph, symbols: frozenset[str], labels: dict[str, str]) -> BlockDiagram:
    if not graph.model.blocks and "plant" not in labels:
        raise ExpressionError("a block diagram needs a 'system:'.")
    blocks = blocks_in_symbols(graph, symbols)
    if "transfer_function" in blocks:
        blocks = {"plant": blocks["transfer_function"]}
    elif blocks:
        blocks.setdefault("feedback", "1")
    blocks |= {"input": in_notation(graph.model, "«R»(s)"), "output": in_notation(graph.model, "«C»(s)")} | labels
    path = f"the controller {_spoken(blocks['controller'])} and then " if "controller" in blocks else ""
    sentences = [f"A block diagram. The forward path holds {path}the block {_spoken(blocks['plant'])}."]
    if "rate_feedback" in blocks:
        sentences.append(
            f"An inner loop subtracts that block's output, times {_spoken(blocks['rate_feedback'])}, from its input."
        )
    if "feedback" in blocks:
        through = "directly" if blocks["feedback"] == "1" else f"through the block {_spoken(blocks['feedback'])}"
        sentences.append(f"The output is fed back {through}, and subtracted from the input.")
    return BlockDiagram(
        alt=" ".join(sentences),
        plant=blocks["plant"],
        controller=blocks.get("controller"),
        feedback=blocks.get("feedback"),
        rate_feedback=blocks.get("rate_feedback"),
        input=blocks["input"],
        output=blocks["output"],
    )


def _schematic(figure: ProblemFigure, graph: Graph, labels: dict[str, str]) -> Figure:
    signals = {name: graph.model.symbols[name] + "(t)" for name in ("input", "output") if name in graph.model.symbols}
    if figure.spec.type == "mass_spring_damper":
        named = {"mass": "m", "spring": "k", "damper": "b", "input": "f(t)", "output": "x(t)"} | signals | labels
        mass, spring, damper, force, travel = map(_spoken, named.values())
        alt = (
            f"A mass, {mass}, is held to a wall by a spring, {spring}, and a damper, {damper}, side by side. "
            f"The force {force} moves it by {travel}."
        )
        return MassSpringDamper(
            alt=alt,
            mass=named["mass"],
            spring=named["spring"],
            damper=named["damper"],
            input=named["input"],
            output=named["output"],
        )
    elements = {"resistor": "R", "inductor": "L", "capacitor": "C"}
    if figure.spec.type == "rc_circuit":
        del elements["inductor"]
    across = next((name for name, letter in elements.items() if letter == figure.spec.across), None)
    if across is None:
        raise ExpressionError("an RC circuit has no inductor to take the output across.")
    named = elements | {"input": "v_i", "output": "v_o"} | signals | labels
    series = ", ".join(f"the {name} {_spoken(named[name])}" for name in elements)
    alt = f"The source {_spoken(named['input'])} drives, in series, {series}."
    alt += f" The output {_spoken(named['output'])} is across the {across}."
    return Circuit(
        alt=alt,
        resistor=named["resistor"],
        capacitor=named["capacitor"],
        inductor=named.get("inductor"),
        across=figure.spec.across,
        input=named["input"],
        output=named["output"],
    )


def _spoken(latex: str) -> str:
    """A short label as plain text."""
    group = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
    for _ in range(3):
        latex = re.sub(rf"\\d?frac{group}{group}", r"(\1) over (\2)", latex)
    latex = re.sub(r"\\(?:left|right|mathrm|text)(?![a-z])|[{}]", "", latex)
    return " ".join(re.sub(r"\\[,; ]?|_", " ", re.sub(r"\((\w+(?:\.\d+)?)\) over", r"\1 over", latex)).split())
