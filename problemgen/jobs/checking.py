"""Vetting banks and exams over their variants."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from os import PathLike
from pathlib import Path

from problemgen.bank.exams import Exam, built_in_banks, load_exam
from problemgen.bank.pitfalls import pitfalls
from problemgen.bank.problem import Problem
from problemgen.bank.schema import ToleranceSpec
from problemgen.bank.variants import allowed_variants, count_variants, unmet_condition
from problemgen.errors import InputError, counted
from problemgen.issue.jumps import settling_jumps
from problemgen.issue.looks import Look, look_of, unanswerable
from problemgen.issue.record import Part
from problemgen.issue.variants import solve_variant
from problemgen.jobs.typesetting import vet_instructions, vet_variant
from problemgen.limits import CHECK_SAMPLE, CHECK_SAMPLE_BUILT_IN
from problemgen.render.templating import Templates
from problemgen.workers import Progress, batches, no_progress, spread

_SMALL_SPACE = 30
_MOST_COUNTED = 4_000
_VARIANTS_A_TASK = 50
_SEED = "check"


@dataclass(frozen=True, kw_only=True)
class CheckedProblem:
    id: str
    variants: int
    """How many meet every `require`."""
    estimated: bool
    """The number of variants is from a sample."""
    checked: int
    ranges: dict[str, str]
    """For each part, as "a: zeta", what its answers span."""


@dataclass(frozen=True, kw_only=True)
class Checked:
    """What `check` found. It passes if there are no errors."""

    problems: tuple[CheckedProblem, ...]
    errors: tuple[str, ...]
    warnings: tuple[str, ...]


@dataclass
class _Span:
    """The answers that one part takes."""

    unit: str = ""
    numbers: list[float] = field(default_factory=list)
    others: dict[str, None] = field(default_factory=dict)

    def add(self, part: Part) -> None:
        self.unit = part.unit
        if part.answer.value is not None:
            self.numbers.append(part.answer.value)
        else:
            self.others[part.answer.text if len(part.answer.text) < 50 else part.answer.text[:48] + "…"] = None

    def __str__(self) -> str:
        ends = dict.fromkeys(f"{end(self.numbers):.4g}" for end in (min, max)) if self.numbers else ()
        numbers = [f"{' to '.join(ends)} {self.unit}".strip()] if ends else []
        others = list(self.others)
        if len(others) > 4 or len("".join(others)) > 70:
            others = [f"{len(others)} different, such as {others[0]}"]
        return "; ".join(numbers + others)


@dataclass(frozen=True)
class _Task:
    problem: Problem
    indexes: Sequence[int]
    tolerance: ToleranceSpec | None
    engine: str


@dataclass
class _Findings:
    spans: list[_Span]
    doubts: dict[tuple[str, str], list[str]] = field(default_factory=dict)
    """By part and kind, each with its details and params."""
    errors: list[str] = field(default_factory=list)
    looks: dict[Look, dict[str, str]] = field(default_factory=dict)


def check(*files: str | PathLike[str], sample: int | None = None, progress: Progress = no_progress) -> Checked:
    """Solve every variant of these banks or exams, or of the built-in banks, and report what would go wrong."""
    sample = sample or (CHECK_SAMPLE if files else CHECK_SAMPLE_BUILT_IN)
    errors: list[str] = []
    work: list[tuple[Exam, Problem]] = []
    for path in [Path(file) for file in files] or built_in_banks():
        try:
            exam = load_exam(path)
            vet_instructions(exam, exam.head.engine)
            Templates(exam.templates)
            work += [(exam, problem) for problem in exam.problems.values()]
        except InputError as error:
            errors.append(str(error))
    parallel = sum(min(problem.space.size, sample) for _, problem in work) > 300
    surveys = list(spread(_survey, [(problem, sample) for _, problem in work], parallel=parallel))
    errors += [survey for survey in surveys if isinstance(survey, str)]
    surveyed = [
        (exam, problem, survey)
        for (exam, problem), survey in zip(work, surveys, strict=True)
        if not isinstance(survey, str)
    ]
    tasks = [
        _Task(problem, indexes, exam.head.tolerance, exam.head.engine)
        for exam, problem, (order, _, _) in surveyed
        for indexes in batches(order, _VARIANTS_A_TASK)
    ]
    found: dict[int, list[_Findings]] = {}
    for done, findings in enumerate(spread(_vet, tasks, parallel=parallel), 1):
        found.setdefault(id(tasks[done - 1].problem), []).append(findings)
        progress("Checking", done, len(tasks))
    problems, warnings = [], []
    for _, problem, (order, count, exact) in surveyed:
        merged = _merged(found[id(problem)])
        errors += merged.errors[:1]
        warnings += _warnings(problem, merged, count, len(order))
        ranges = {
            f"{part.letter}: {part.spec.ask}": str(span) for part, span in zip(problem.parts, merged.spans, strict=True)
        }
        problems.append(
            CheckedProblem(id=problem.id, variants=count, estimated=not exact, checked=len(order), ranges=ranges)
        )
    return Checked(problems=tuple(problems), errors=tuple(errors), warnings=tuple(warnings))


def _survey(task: tuple[Problem, int]) -> tuple[list[int], int, bool] | str:
    """The variants to check, how many there are and whether that is exact; or else an error."""
    problem, sample = task
    try:
        order = list(islice(allowed_variants(problem, _SEED), sample + 1))
        if len(order) <= sample:
            return order, len(order), True
        count, exact = count_variants(problem, _MOST_COUNTED)
        corners = [
            index for index in problem.space.corners() if unmet_condition(problem, problem.space.point(index)) is None
        ]
    except InputError as error:
        return str(error)
    return list(dict.fromkeys(corners[: sample // 8] + order))[:sample], max(count, len(order)), exact


def _vet(task: _Task) -> _Findings:
    problem = task.problem
    findings = _Findings([_Span() for _ in problem.parts])
    for index in task.indexes:
        params = problem.space.point(index)
        try:
            solved = solve_variant(problem, params, _SEED, task.tolerance)
            vet_variant(problem, solved.variant, task.engine)
        except InputError as error:
            findings.errors.append(str(error))
            break
        for span, part in zip(findings.spans, solved.variant.parts, strict=True):
            span.add(part)
        findings.looks[look_of(solved.variant)] = params
        values = ", ".join(f"{name} = {text}" for name, text in params.items())
        for doubt in (*solved.doubts, *settling_jumps(problem, params)):
            details = "; ".join(filter(None, (values and f"with {values}", doubt.details)))
            findings.doubts.setdefault((doubt.letter, doubt.kind), []).append(details)
    return findings


def _merged(parts: list[_Findings]) -> _Findings:
    whole, *rest = parts
    for findings in rest:
        whole.errors += findings.errors
        whole.looks |= findings.looks
        for key, cases in findings.doubts.items():
            whole.doubts.setdefault(key, []).extend(cases)
        for span, more in zip(whole.spans, findings.spans, strict=True):
            span.unit = span.unit or more.unit
            span.numbers += more.numbers
            span.others |= more.others
    return whole


def _warnings(problem: Problem, findings: _Findings, count: int, checked: int) -> list[str]:
    warnings, causes = pitfalls(problem), [unanswerable(findings.looks)]
    if problem.space.size > 1 and count < _SMALL_SPACE:
        causes.append(
            f"it has only {counted(count, 'variant')}, so students in a class will share numbers. Widen its params."
        )
    elif not findings.errors and len(findings.looks) < min(_SMALL_SPACE, checked / 2):
        causes.append(
            f"its {count:,} variants make only {counted(len(findings.looks), 'different sheet')}. Is each param used?"
        )
    warnings += [str(problem.fault(cause, problem.place.at("params"))) for cause in filter(None, causes)]
    places = {part.letter: part.place for part in problem.parts}
    for (letter, kind), cases in sorted(findings.doubts.items()):
        where = f" on {len(cases)} of {counted(checked, 'variant')}, such as" if checked > 1 else ":"
        warnings.append(
            str(problem.fault(f"{kind}{where} {cases[0]}".rstrip(": ") + ".", places[letter], f"part ({letter})"))
        )
    return warnings
