"""Marking one attempt: each answer judged, then follow-through, then the instructor's adjustments."""

from __future__ import annotations

import threading
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from problemgen.errors import InputError
from problemgen.grading.answers.judge import Verdict, agrees, judge
from problemgen.grading.marks import Attempt, PartMark, StudentMarks
from problemgen.issue.record import Answer, DecimalMark, Part, Record, Tolerance, Variant

if TYPE_CHECKING:  # these load SymPy, which a class with nothing to follow through never needs
    from problemgen.bank.problem import Problem
    from problemgen.grading.adjustments import Adjustments
    from problemgen.grading.following import Following

_CARRIED = "This follows from your own earlier answer."
_CANNOT_FOLLOW = "This is not the key's answer. Whether it follows from the earlier answers needs a look by hand."


class Marker:
    """Safe to share between threads."""

    def __init__(self, record: Record, decimal: DecimalMark = "auto", adjustments: Adjustments | None = None) -> None:
        self._record = record
        self._decimal = record.settings.decimal if decimal == "auto" else decimal
        self._adjustments = adjustments
        self._problems: dict[str, Problem] = {}
        self._latest: tuple[Variant, Following] | None = None
        self._solving = threading.Lock()

    def warm_up(self) -> None:
        """Do now what the first wrong answer would otherwise wait for."""
        for variant in {variant.problem: variant for variant in self._record.variants.values()}.values():
            with self._solving:
                self._following(variant)

    def mark(self, attempt: Attempt) -> StudentMarks:
        marks = []
        for work in attempt.work:
            variant = self._record.variants[work.question.variant]
            marks += self.mark_variant(
                variant, work.question.points, work.answers, code=work.code, number=work.number, chosen=work.chosen
            )
        if self._adjustments:
            marks = [self._overruled(mark, attempt) for mark in marks]
        return StudentMarks(student=attempt.student, name=attempt.name, aliases=attempt.aliases, parts=tuple(marks))

    def mark_variant(
        self,
        variant: Variant,
        points: Sequence[float],
        answers: Mapping[str, str],
        *,
        code: str = "",
        number: int = 1,
        chosen: Collection[str] = (),
    ) -> list[PartMark]:
        """The variant need not be in the record, but its problem must."""
        marks = []
        earlier: list[Verdict | None] = []
        for part, out_of in zip(variant.parts, points, strict=True):
            if (given := answers.get(part.letter)) is None:
                earlier.append(None)
                continue
            as_choice = part.letter in chosen
            if self._adjustments:
                part = self._adjustments.retolerated(variant.problem, part)
            earlier.append(verdict := self._verdict(variant, part, given, earlier, as_choice=as_choice))
            verdict = self._reviewed(verdict, variant, part, given, as_choice=as_choice)
            mark = PartMark(
                label=f"{number}{part.letter}",
                problem=variant.problem,
                part=part.letter,
                code=code,
                given=given,
                read_as=verdict.read_as,
                status=verdict.status,
                points=verdict.share * out_of,
                out_of=out_of,
                feedback=verdict.feedback,
                mistake=verdict.mistake,
            )
            marks.append(mark)
        return marks

    def _verdict(
        self, variant: Variant, part: Part, given: str, earlier: list[Verdict | None], *, as_choice: bool
    ) -> Verdict:
        verdict = judge(given, part, self._decimal, as_choice=as_choice)
        if verdict.status not in ("wrong", "partial") or not any(before and before.reading for before in earlier):
            return verdict

        def matches(answer: Answer, tolerance: Tolerance) -> bool:
            return agrees(given, part, answer, tolerance, self._decimal, as_choice=as_choice)

        with self._solving:
            following = self._following(variant)
            is_as_issued = part is variant.parts[len(earlier)]
            widen = is_as_issued and not self._has_stated_tolerance(variant, len(earlier))
            try:
                if not following.follows(earlier, matches, part.tolerance, widen=widen):
                    return verdict
            except Exception:  # one student's strange answer must not stop the marking of a class
                return verdict if verdict.share else replace(verdict, status="unclear", feedback=_CANNOT_FOLLOW)
        share = max(self._record.settings.carried_credit, verdict.share)
        return replace(verdict, status="carried", share=share, feedback=_CARRIED, mistake=False)

    def _reviewed(self, verdict: Verdict, variant: Variant, part: Part, given: str, *, as_choice: bool) -> Verdict:
        """With the credit that the instructor grants. Later parts still follow from the answer as it was."""
        adjustments = self._adjustments.by_part.get((variant.problem, part.letter), ()) if self._adjustments else ()
        for adjustment in adjustments:
            spec = adjustment.spec
            if spec.accept and verdict.share < spec.credit and verdict.status != "blank":
                with self._solving:
                    accepted = adjustment.answers(variant)
                if any(
                    agrees(given, part, one, part.tolerance, self._decimal, as_choice=as_choice) for one in accepted
                ):
                    verdict = _granted(verdict, spec.credit, f"Accepted on review. {spec.reason}")
            if spec.everyone is not None and verdict.share < spec.everyone:
                verdict = _granted(verdict, spec.everyone, f"Everyone has credit for this part. {spec.reason}")
        return verdict

    def _following(self, variant: Variant) -> Following:
        from problemgen.grading.following import Following
        from problemgen.issue.reopening import reopened

        if variant.problem not in self._problems:
            self._problems[variant.problem] = reopened(self._record, variant.problem)
        if self._latest is None or self._latest[0] is not variant:
            self._latest = variant, Following(self._problems[variant.problem], variant)
        return self._latest[1]

    def _has_stated_tolerance(self, variant: Variant, index: int) -> bool:
        spec = self._problems[variant.problem].spec
        return bool(spec.parts[index].tolerance or spec.tolerance or self._record.tolerance)

    def _overruled(self, mark: PartMark, attempt: Attempt) -> PartMark:
        rulings = self._adjustments.by_student if self._adjustments else {}
        keys = ((student, mark.problem, mark.part) for student in (attempt.student, *attempt.aliases))
        if (ruling := next((rulings[key] for key in keys if key in rulings), None)) is None:
            return mark
        points = ruling.spec.points or 0.0
        if points > mark.out_of + 0.005:
            raise InputError(f"{points:g} points is more than the part's {mark.out_of:.4g}.", ruling.place.at("points"))
        full = points > mark.out_of - 0.005
        return replace(
            mark,
            status="correct" if full else "partial" if points else "wrong",
            points=mark.out_of if full else points,
            feedback=f"Marked by the instructor. {ruling.spec.reason}",
            mistake=False,
        )


def _granted(verdict: Verdict, share: float, feedback: str) -> Verdict:
    return replace(
        verdict, status="correct" if share == 1 else "partial", share=share, feedback=feedback.strip(), mistake=False
    )
