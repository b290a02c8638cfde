"""Finding text and math that cannot be set, while it can still be traced to its problem and line."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields

from problemgen.bank.documents import Place
from problemgen.bank.exams import Exam
from problemgen.bank.problem import Problem
from problemgen.errors import InputError
from problemgen.issue.figures import BlockDiagram, Circuit, Figure, MassSpringDamper, ResponsePlot
from problemgen.issue.record import Part, Record, Variant
from problemgen.render.markup import markup_faults
from problemgen.render.math import math_faults


def refuse_unsettable(record: Record, exam: Exam, engine: str) -> None:
    """The author's own text is vetted on one variant of each problem. Generated math is vetted by `check`."""
    vet_instructions(exam, engine)
    for variant in {variant.problem: variant for variant in record.variants.values()}.values():
        vet_variant(exam.problems[variant.problem], variant, engine)


def vet_instructions(exam: Exam, engine: str) -> None:
    for fault in markup_faults(exam.head.instructions, engine):
        raise InputError(fault, exam.place.at("instructions"))


def vet_variant(problem: Problem, variant: Variant, engine: str) -> None:
    for place, what, fault in _faults(problem, variant, engine):
        raise problem.fault(fault, place, what, variant.params)


def _faults(problem: Problem, variant: Variant, engine: str) -> Iterator[tuple[Place, str, str]]:
    for key, markdown in (("title", variant.title), ("text", variant.statement), ("solution", variant.solution)):
        yield from ((problem.place.at(key), key, fault) for fault in markup_faults(markdown, engine))
    for source, part in zip(problem.parts, variant.parts, strict=True):
        yield from ((source.place, f"part ({part.letter})", fault) for fault in _part_faults(part, engine))
    for drawn, figure in zip(problem.figures, variant.figures, strict=True):
        # Pictures for HTML and the LMS always come from the embedded engine.
        yield from (
            (drawn.place, "figure", fault) for label in _labels(figure) for fault in math_faults(label, "typst")
        )


def _part_faults(part: Part, engine: str) -> Iterator[str]:
    for markdown in (part.prompt, *(option.text for option in part.options), *(step.text for step in part.steps)):
        yield from markup_faults(markdown, engine)
    chains = (" ".join(links) for step in part.steps for links in step.equations)
    for latex in filter(None, (part.symbol, part.answer.latex, part.answer.rounded, *chains)):
        yield from math_faults(latex, engine)


def _labels(figure: Figure) -> list[str]:
    if isinstance(figure, ResponsePlot):
        return list(filter(None, (figure.time.label, figure.level.label, *(curve.label for curve in figure.curves))))
    if not isinstance(figure, BlockDiagram | Circuit | MassSpringDamper):
        return []
    values = (getattr(figure, field.name) for field in fields(figure) if field.name not in ("alt", "kind"))
    return [value for value in values if isinstance(value, str)]
