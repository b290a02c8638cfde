"""A page for each student: what they were asked, what they gave, and how it is worked."""

from __future__ import annotations

from dataclasses import dataclass
from html import escape
from itertools import groupby
from pathlib import Path

from problemgen.grading.marks import PartMark, StudentMarks
from problemgen.grading.statistics import percentage
from problemgen.issue.figures import Figure, Image
from problemgen.issue.record import Settings, Variant
from problemgen.render.images import embedded_image
from problemgen.render.markup import to_html
from problemgen.render.solutions import accepted_range, answer_html, step_html
from problemgen.reports.pages import page_html
from problemgen.reports.results import Results
from problemgen.workers import Progress, batches, spread

_BATCH = 10
_WORTH_WORKERS = 150  # students; for fewer, starting the processes takes longer than they save
_LONGEST_ANSWER = 2_000


@dataclass(frozen=True, slots=True)
class _Page:
    path: Path
    student: StudentMarks
    questions: list[tuple[Variant, list[PartMark]]]


@dataclass(frozen=True, slots=True)
class _Batch:
    settings: Settings
    images: dict[str, str]
    pages: list[_Page]


def write_feedback(results: Results, stems: dict[str, str], folder: Path, progress: Progress) -> None:
    folder.mkdir(exist_ok=True)
    record, students = results.record, results.grades.students

    def page(student: StudentMarks) -> _Page:
        groups = [list(marks) for _, marks in groupby(student.parts, lambda mark: (mark.code, mark.problem))]
        questions = [(results.variant(marks[0]), marks) for marks in groups]
        return _Page(folder / f"{stems[student.student]}.html", student, questions)

    tasks = (_Batch(record.settings, record.images, list(map(page, some))) for some in batches(students, _BATCH))
    done = 0
    for written in spread(_write_batch, tasks, parallel=len(students) >= _WORTH_WORKERS):
        done += written
        progress("Writing feedback", done, len(students))


def _write_batch(batch: _Batch) -> int:
    for page in batch.pages:
        html = page_html(
            "feedback.html",
            settings=batch.settings,
            student=page.student,
            percent=percentage(page.student),
            questions=[_question(variant, marks, batch.images) for variant, marks in page.questions],
        )
        page.path.write_text(html, encoding="utf-8")
    return len(batch.pages)


def _question(variant: Variant, marks: list[PartMark], images: dict[str, str]) -> dict[str, object]:
    by_letter = {mark.part: mark for mark in marks}
    parts, steps = [], ""
    for part in variant.parts:
        # A part's working leans on that of the parts before it, even those that an LMS did not ask.
        steps += "".join(map(step_html, part.steps))
        if mark := by_letter.get(part.letter):
            options = [to_html(option.text, inline=True) for option in part.options if part.multiple_choice]
            parts.append(
                {
                    "mark": mark,
                    "given": mark.given if len(mark.given) <= _LONGEST_ANSWER else mark.given[:_LONGEST_ANSWER] + "…",
                    "prompt": to_html(part.prompt),
                    "options": options,
                    "answer": answer_html(part),
                    # An adjustment can accept more than the key does, so the range is only there to explain a miss.
                    "accepted": accepted_range(part) if mark.status in ("wrong", "partial") else "",
                    "steps": steps,
                }
            )
            steps = ""
    return {
        "number": marks[0].label[:-1],
        "title": to_html(variant.title, inline=True),
        "statement": to_html(variant.statement),
        "figures": [_figure(figure, images) for figure in variant.figures if figure.essential],
        "parts": parts,
        "solution": to_html(variant.solution),
        "points": sum(mark.points for mark in marks),
        "out_of": sum(mark.out_of for mark in marks),
    }


def _figure(figure: Figure, images: dict[str, str]) -> str:
    if isinstance(figure, Image):
        source = escape(embedded_image(figure.name, images))
        return f'<img src="{source}" alt="{escape(figure.alt)}" style="width: {figure.width:.0%}">'
    from problemgen.render.figures.output import figure_svg  # loads the typesetter

    return figure_svg(figure)
