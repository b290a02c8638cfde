"""The problems of a record, ready to be solved again: for follow-through, adjustments and practice."""

from __future__ import annotations

from problemgen.bank.compiling import compile_problem
from problemgen.bank.documents import Place
from problemgen.bank.problem import Problem
from problemgen.bank.schema import ToleranceSpec
from problemgen.bank.variants import allowed_variants
from problemgen.issue.record import Record, Variant
from problemgen.issue.storage import RECORD_NAME
from problemgen.issue.variants import solve_variant


def reopened(record: Record, problem: str) -> Problem:
    return compile_problem(record.problems[problem], Place(RECORD_NAME))


def exam_tolerance(record: Record) -> ToleranceSpec | None:
    return ToleranceSpec.model_validate(record.tolerance) if record.tolerance else None


def fresh_variant(record: Record, problem_id: str, seed: str, avoid: dict[str, str] | None = None) -> Variant:
    """A variant drawn by this seed, with other params than `avoid` if the problem has any."""
    problem = reopened(record, problem_id)
    params: dict[str, str] = {}
    for index in allowed_variants(problem, seed):
        if (params := problem.space.point(index)) != avoid:
            break
    return solve_variant(problem, params, seed, exam_tolerance(record)).variant
