"""Issuing sheets: who gets which problems, with which numbers, under which code."""

from __future__ import annotations

import base64
import hashlib
import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from problemgen.bank.draws import Draws
from problemgen.bank.exams import Exam
from problemgen.bank.problem import Problem
from problemgen.bank.schema import ToleranceSpec
from problemgen.bank.variants import deal
from problemgen.errors import counted
from problemgen.issue.codes import make_code
from problemgen.issue.looks import Look, look_of, unanswerable
from problemgen.issue.record import Entry, Question, Record, Settings, Sheet, Variant
from problemgen.issue.variants import solve_variant
from problemgen.tables.roster import Student
from problemgen.workers import Progress, batches, spread

_VARIANTS_A_TASK = 20
_WORTH_WORKERS = 200  # variants; fewer are solved before another process has started


def empty_record(exam: Exam, seed: str) -> Record:
    head = exam.head
    settings = Settings(
        title=head.title or exam.path.stem,
        course=head.course,
        date=head.date,
        duration=head.duration,
        instructions=head.instructions,
        paper=head.paper,
        decimal=head.decimal,
        carried_credit=head.carried_credit,
    )
    tolerance = head.tolerance.model_dump(exclude_none=True) if head.tolerance else {}
    return Record(
        settings=settings,
        seed=seed,
        shuffle=head.shuffle,
        tolerance={name: f"{number:.12f}".rstrip("0").rstrip(".") for name, number in tolerance.items()} or None,
        entries=tuple(Entry(pool.ids, pool.pick, pool.points) for pool in exam.pools),
        problems={name: problem.source for name, problem in exam.problems.items()},
        images={name: base64.b64encode(content).decode() for name, content in exam.images.items()},
        variants={},
        sheets=(),
    )


def with_new_sheets(record: Record, exam: Exam, students: Sequence[Student | None], progress: Progress) -> Record:
    """The record with one more sheet for each student. None stands for an unnamed copy."""
    seats = range(len(record.sheets), len(record.sheets) + len(students))
    lists = {seat: _problems_for(record, seat) for seat in seats}
    held = [question.variant.rpartition("/") for sheet in record.sheets for question in sheet.questions]
    drawn: dict[tuple[int, str], int] = {}
    for name, problem in exam.problems.items():
        if takers := [seat for seat in seats if name in lists[seat]]:
            issued = Counter(int(index) for owner, _, index in held if owner == name)
            drawn |= zip(((seat, name) for seat in takers), deal(problem, record.seed, takers, issued), strict=True)
    wanted = dict.fromkeys(
        (name, index) for (_, name), index in drawn.items() if f"{name}/{index}" not in record.variants
    )
    variants = record.variants | _solved(exam, record.seed, list(wanted), progress)
    codes = {sheet.code for sheet in record.sheets} | {sheet.student for sheet in record.sheets}
    fingerprints = {name: _fingerprint(problem.source) for name, problem in exam.problems.items()}
    sheets = []
    for seat, student in zip(seats, students, strict=True):
        questions = tuple(
            Question(f"{name}/{drawn[seat, name]}", _points(exam.problems[name], record.entries[entry]), entry)
            for name, entry in lists[seat].items()
        )
        content = [
            (fingerprints[name], drawn[seat, name], q.points) for name, q in zip(lists[seat], questions, strict=True)
        ]
        code = _unused_code(json.dumps([record.seed, student.id if student else seat, content]), codes)
        student = student or Student(code)
        sheets.append(
            Sheet(student=student.id, code=code, name=student.name, aliases=student.aliases, questions=questions)
        )
    return replace(record, variants=variants, sheets=(*record.sheets, *sheets))


def _fingerprint(source: object) -> str:
    return hashlib.sha256(json.dumps(source, sort_keys=True).encode()).hexdigest()


def _problems_for(record: Record, seat: int) -> dict[str, int]:
    """A sheet's problems in order, each with the entry that it came from."""
    chosen: dict[str, int] = {}
    for number, entry in enumerate(record.entries):
        left = [name for name in entry.problems if name not in chosen]
        left.sort(key=lambda name: Draws(record.seed, "pick", seat, name).below(2**64))
        chosen |= dict.fromkeys(left[: entry.pick], number)
    return dict(Draws(record.seed, "order", seat).shuffled(list(chosen.items()))) if record.shuffle else chosen


def _points(problem: Problem, entry: Entry) -> tuple[float, ...]:
    points = [float(part.spec.points) for part in problem.parts]
    return tuple(points if entry.points is None else (share * entry.points / sum(points) for share in points))


def _unused_code(content: str, taken: set[str]) -> str:
    while (code := make_code(content)) in taken:
        content += "+"
    taken.add(code)
    return code


@dataclass(frozen=True)
class _Task:
    problem: Problem
    indexes: Sequence[int]
    seed: str
    tolerance: ToleranceSpec | None


def _solved(exam: Exam, seed: str, wanted: list[tuple[str, int]], progress: Progress) -> dict[str, Variant]:
    tasks = [
        _Task(problem, indexes, seed, exam.head.tolerance)
        for name, problem in exam.problems.items()
        for indexes in batches([index for owner, index in wanted if owner == name], _VARIANTS_A_TASK)
    ]
    variants: dict[str, Variant] = {}
    for solved in spread(_solve, tasks, parallel=len(wanted) > _WORTH_WORKERS):
        variants |= solved
        progress("Solving", len(variants), len(wanted))
    return variants


def _solve(task: _Task) -> dict[str, Variant]:
    problem = task.problem
    return {
        f"{problem.id}/{index}": solve_variant(problem, problem.space.point(index), task.seed, task.tolerance).variant
        for index in task.indexes
    }


def shared_variants(record: Record) -> list[str]:
    """A sentence for each problem of which two students have the same sheet."""
    looks = {name: look_of(variant) for name, variant in record.variants.items()}
    uses: dict[str, Counter[Look]] = {name: Counter() for name in record.problems}
    params: dict[str, dict[Look, dict[str, str]]] = {name: {} for name in record.problems}
    for question in (question for sheet in record.sheets for question in sheet.questions):
        variant = record.variants[question.variant]
        uses[variant.problem][looks[question.variant]] += 1
        params[variant.problem][looks[question.variant]] = variant.params
    sentences = [f"problem '{name}': {cause}" for name in params if (cause := unanswerable(params[name]))]
    for name, counts in uses.items():
        if len(counts) < counts.total():
            evenly = "they are spread evenly: " * (max(counts.values()) - min(counts.values()) < 2)
            result = (
                f"{evenly}up to {max(counts.values())} share each" if len(counts) > 1 else "they all get the same one"
            )
            sentences.append(
                f"problem '{name}' has only {counted(len(counts), 'variant')} for {counts.total():,} students, "
                f"so {result}."
            )
    return sentences
