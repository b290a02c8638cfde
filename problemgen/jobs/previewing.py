"""A few variants with their solutions, frozen nowhere."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from os import PathLike
from pathlib import Path

from problemgen.bank.exams import Exam, Pool, built_in_banks, load_exam
from problemgen.bank.variants import allowed_variants
from problemgen.errors import InputError, suggestion
from problemgen.files import staged
from problemgen.issue.issuing import empty_record, with_new_sheets
from problemgen.issue.record import Part, Variant, option_letter
from problemgen.issue.variants import solve_variant
from problemgen.jobs.typesetting import vet_variant
from problemgen.render.markup import to_terminal
from problemgen.render.math import to_plain
from problemgen.render.solutions import accepted_range, answer_chain, unit_suffix
from problemgen.render.terminal import steps_text
from problemgen.workers import no_progress


def preview(
    file: str | PathLike[str], *, problem: str | None = None, count: int = 3, pdf: str | PathLike[str] | None = None
) -> str:
    """The text of `count` variants of each problem, or of one. `file` may also be a built-in problem's id.

    With `pdf`, their keys are typeset into that file too.
    """
    exam = _chosen(Path(file), problem)
    seed = exam.head.seed or "preview"
    blocks = []
    for chosen in exam.problems.values():
        for index in islice(allowed_variants(chosen, seed), count):
            variant = solve_variant(chosen, chosen.space.point(index), seed, exam.head.tolerance).variant
            vet_variant(chosen, variant, exam.head.engine)
            blocks.append("\n".join(_lines(variant)))
    if pdf is not None:
        _typeset(exam, seed, count, Path(pdf))
    return "\n\n".join(blocks)


def _chosen(path: Path, name: str | None) -> Exam:
    exams = [load_exam(path)] if path.suffix or path.exists() else list(map(load_exam, built_in_banks()))
    name = name or (None if path.suffix or path.exists() else path.name)
    if name is None:
        return exams[0]
    exam = next((exam for exam in exams if name in exam.problems), None)
    if exam is None:
        known = [known for exam in exams for known in exam.problems]
        raise InputError(f"there is no problem '{name}'.{suggestion(name, known)}", path)
    return replace(exam, pools=(Pool((name,)),), problems={name: exam.problems[name]})


def _lines(variant: Variant) -> Iterator[str]:
    values = ", ".join(f"{name} = {text}" for name, text in variant.params.items())
    heading = " ".join(
        filter(
            None,
            (
                f"{variant.problem}:" if variant.title else variant.problem,
                to_terminal(variant.title),
                values and f"({values})",
            ),
        )
    )
    yield from (heading, "=" * min(len(heading), 100), to_terminal(variant.statement))
    yield from (f"[Figure: {figure.alt}]" for figure in variant.figures)
    for part in variant.parts:
        yield f"\n({part.letter}) {to_terminal(part.prompt)}"
        for index, option in enumerate(part.options if part.multiple_choice else ()):
            yield f"      {option_letter(index)}. {to_terminal(option.text)}"
        yield from filter(None, [steps_text(part.steps, indent=4)])
        yield f"    Answer: {_answer(part)}"
    if variant.solution:
        yield "\n" + to_terminal(variant.solution)


def _answer(part: Part) -> str:
    if part.multiple_choice:
        return part.right_letter
    accepted = accepted_range(part)
    return (
        to_plain(" ".join(answer_chain(part.answer))) + unit_suffix(part) + (accepted and f"   (accepted: {accepted})")
    )


def _typeset(exam: Exam, seed: str, count: int, path: Path) -> None:
    from problemgen.render.pdf import write_pdf

    record = with_new_sheets(empty_record(exam, seed), exam, [None] * count, no_progress)
    with tempfile.TemporaryDirectory() as work, staged(path.parent) as scratch:
        write_pdf(record, Path(work), engine=exam.head.engine, templates=exam.templates)
        (scratch / path.name).write_bytes(Path(work, "keys.pdf").read_bytes())
