"""A sample class, built and graded."""

from __future__ import annotations

from os import PathLike
from pathlib import Path

from problemgen.bank.draws import Draws
from problemgen.errors import InputError
from problemgen.files import staged
from problemgen.grading.marks import Grades
from problemgen.issue.record import Part, Record
from problemgen.issue.storage import RECORD_NAME, load_record
from problemgen.jobs.building import Built, build
from problemgen.jobs.formats import table_rows
from problemgen.jobs.grading import grade
from problemgen.resources import DEMO
from problemgen.tables.writing import write_csv
from problemgen.workers import Progress, no_progress

_SEED = "problemgen-demo"


def demo(output: str | PathLike[str] = "output/demo", *, progress: Progress = no_progress) -> tuple[Built, Grades]:
    """Build a quiz for a sample class, make up its answers, and grade them."""
    folder = Path(output)
    if (folder / RECORD_NAME).exists() and load_record(folder).seed != _SEED:
        raise InputError("an exam was issued here. Name another folder for the demo with -o.", folder)

    def issue(*, force: bool) -> Built:
        exam, roster = DEMO / "quiz.yaml", DEMO / "roster.csv"
        return build(
            exam, roster=roster, seed=_SEED, to=("pdf", "latex", "html"), output=folder, force=force, progress=progress
        )

    try:
        built = issue(force=False)
    except InputError:
        if not (folder / RECORD_NAME).exists():
            raise
        built = issue(force=True)  # an older version's demo
    with staged(folder) as scratch:
        write_csv(scratch / "sample-responses.csv", sample_responses(load_record(folder)))
    return built, grade(folder, folder / "sample-responses.csv", progress=progress)


def sample_responses(record: Record) -> list[list[str]]:
    """What a class might type: mostly right to three figures, with typical mistakes, slips and blanks."""
    header, *rows = table_rows(record, answered=False)
    for sheet, row in zip(record.sheets, rows, strict=True):
        draws = Draws(record.seed, "sample", sheet.code)
        care = draws.between(0.55, 1.0)
        typed = {label: _typed(part, draws, care) for label, part, _ in record.parts(sheet)}
        row[3:] = [typed.get(label, "") for label in header[3:]]
    return [header, *rows]


def _typed(part: Part, draws: Draws, care: float) -> str:
    answer, slip = part.answer, 1.0
    if draws.between(0, 1) > care:
        kind = draws.below(6)
        if kind == 0 or part.multiple_choice:
            return "A" if kind else ""
        if kind < 4 and part.mistakes:
            answer = part.mistakes[draws.below(len(part.mistakes))].answer
        else:
            slip = draws.between(1.1, 1.4)
    if part.multiple_choice or answer.value is None:
        return part.right_letter if part.multiple_choice else answer.text
    if part.unit == "s" and answer.value < 1 and not draws.below(3):
        return f"{1000 * answer.value * slip:.3g} ms"
    return f"{answer.value * slip:.3g} {part.unit if draws.below(2) else ''}".strip()
