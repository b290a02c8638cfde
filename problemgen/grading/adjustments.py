"""The instructor's rulings after the fact. They change marks, and never the record."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from problemgen.bank.documents import Place, read_yaml
from problemgen.bank.problem import Problem
from problemgen.bank.schema import Share, Tolerance
from problemgen.bank.validation import Scalar, Spec, one_or_more, validated
from problemgen.errors import InputError, suggestion
from problemgen.expressions.tree import Node, Word
from problemgen.expressions.values import Undefined
from problemgen.grading.students import StudentIndex
from problemgen.issue import tolerances
from problemgen.issue.answers import answer_of
from problemgen.issue.parts import units_of
from problemgen.issue.record import Answer, Part, Record, Sheet, Variant
from problemgen.issue.reopening import reopened
from problemgen.solver.model import read_expression
from problemgen.solver.quantities.catalogue import QUANTITIES


def _everyone(value: Any) -> Any:
    return "100%" if isinstance(value, str) and value.lower() in ("true", "yes", "full") else value


class AdjustmentSpec(Spec):
    part: Scalar
    """As closed-loop.b, or as a label such as 1b where that names one part."""
    tolerance: Tolerance | None = None
    accept: Annotated[list[Scalar], one_or_more(Scalar)] = Field(default_factory=list)
    credit: Share = 1.0
    """What an accepted answer earns."""
    everyone: Annotated[Share, BeforeValidator(_everyone)] | None = None
    student: Scalar | None = None
    points: Annotated[float, Field(ge=0)] | None = None
    reason: Scalar = ""


class _AdjustmentsSpec(Spec):
    adjustments: list[AdjustmentSpec]


@dataclass(frozen=True)
class Adjustment:
    spec: AdjustmentSpec
    place: Place
    problem: Problem
    letter: str
    accepted: tuple[Node, ...] = ()

    def answers(self, variant: Variant) -> list[Answer]:
        """What `accept` comes to on a variant, in the part's unit."""
        part = next(part for part in self.problem.parts if part.letter == self.letter)
        answers = []
        with self.problem.blaming(self.place.at("accept"), f"part ({self.letter})", variant.params):
            graph = self.problem.part_graph(part, self.problem.graph(variant.params), variant.params)
            for node in self.accepted:
                try:
                    answers.append(answer_of(units_of(graph, part).applied(graph.evaluate(node)), 10))
                except Undefined:
                    continue
        return answers


@dataclass
class Adjustments:
    by_part: dict[tuple[str, str], list[Adjustment]] = field(default_factory=dict)
    """For all students, by problem and letter."""
    by_student: dict[tuple[str, str, str], Adjustment] = field(default_factory=dict)

    def retolerated(self, problem: str, part: Part) -> Part:
        for adjustment in self.by_part.get((problem, part.letter), ()):
            if (spec := adjustment.spec.tolerance) is not None:
                others = tuple(
                    replace(other, tolerance=tolerances.stated(spec, other.answer)) for other in part.alternatives
                )
                part = replace(part, tolerance=tolerances.stated(spec, part.answer), alternatives=others)
        return part


def read_adjustments(path: Path, record: Record) -> Adjustments:
    content, place = read_yaml(path)
    if isinstance(content, dict) and "part" not in content:
        specs, place = validated(_AdjustmentsSpec, content, place).adjustments, place.at("adjustments")
        entries = [(spec, place.at(index)) for index, spec in enumerate(specs)]
    else:
        listed = (
            [(entry, place.at(index)) for index, entry in enumerate(content)]
            if isinstance(content, list)
            else [(content, place)]
        )
        entries = [(validated(AdjustmentSpec, entry, where), where) for entry, where in listed if entry is not None]
    adjustments, students = Adjustments(), StudentIndex(record)
    for spec, where in entries:
        _check_kind(spec, where)
        sheet = None if spec.student is None else students.by_identifier(spec.student) or students.by_code(spec.student)
        name, letter = _part_named(spec.part, record, [sheet] if sheet else list(record.sheets), where.at("part"))
        problem = reopened(record, name)
        with problem.blaming(where.at("accept"), f"part ({letter})"):
            accepted = tuple(_accepted(text, problem) for text in spec.accept)
        adjustment = Adjustment(spec, where, problem, letter, accepted)
        if spec.student is None:
            adjustments.by_part.setdefault((name, letter), []).append(adjustment)
        else:
            adjustments.by_student[sheet.student if sheet else spec.student, name, letter] = adjustment
    return adjustments


def _accepted(text: str, problem: Problem) -> Node:
    words = (word for quantity in QUANTITIES.values() for word in quantity.words)
    return Word(text) if text in words and text not in problem.names else read_expression(text, problem.names)


def _check_kind(spec: AdjustmentSpec, place: Place) -> None:
    for_all = spec.tolerance is not None or bool(spec.accept) or spec.everyone is not None
    if spec.student is None and (spec.points is not None or not for_all):
        raise InputError(
            "an adjustment needs 'tolerance', 'accept' or 'everyone', or else 'student' with 'points'.", place
        )
    if spec.student is not None and (for_all or spec.points is None or not spec.reason.strip()):
        raise InputError("an adjustment for one student has 'student', 'part', 'points' and a 'reason'.", place)


def _part_named(text: str, record: Record, sheets: list[Sheet], place: Place) -> tuple[str, str]:
    known = {f"{variant.problem}.{part.letter}" for variant in record.variants.values() for part in variant.parts}
    meant = {text} & known or {
        f"{record.variants[question.variant].problem}.{text[-1].lower()}"
        for sheet in sheets
        for number, question in enumerate(sheet.questions, 1)
        if text[:-1] == str(number)
    }
    if len(meant) > 1:
        raise InputError(f"{text} differs from sheet to sheet. Name it as one of: {', '.join(sorted(meant))}.", place)
    if not meant & known:
        raise InputError(
            f"there is no part '{text}'.{suggestion(text, known) or f' Parts are named as {min(known)}.'}", place
        )
    name, _, letter = meant.pop().rpartition(".")
    return name, letter
