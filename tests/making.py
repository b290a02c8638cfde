"""Banks, records and marks made in a line or two."""

import tempfile
from pathlib import Path

import yaml

from problemgen.bank.exams import load_exam
from problemgen.grading.marker import Marker
from problemgen.issue.issuing import empty_record, with_new_sheets
from problemgen.workers import no_progress

DATA = Path(__file__).parent / "data"
EXAMPLES = DATA / "examples"


def exam_of(problem, **settings):
    """The exam of one problem, given as a mapping or as YAML."""
    keys = yaml.load(problem, Loader=yaml.BaseLoader) if isinstance(problem, str) else problem
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "bank.yaml")
        path.write_text(yaml.safe_dump({**settings, "problems": [{"id": "p", **keys}]}, sort_keys=False), "utf-8")
        return load_exam(path)


def issued(exam, copies=1, seed="seed"):
    return with_new_sheets(empty_record(exam, seed), exam, [None] * copies, no_progress)


def variant_of(problem):
    return next(iter(issued(exam_of(problem)).variants.values()))


def marks_for(record, *answers):
    """The marks for these answers to the first sheet's first problem."""
    question = record.sheets[0].questions[0]
    variant = record.variants[question.variant]
    typed = {part.letter: answer for part, answer in zip(variant.parts, answers, strict=False)}
    return Marker(record).mark_variant(variant, question.points, typed)


def working_of(variant):
    steps = (step for part in variant.parts for step in part.steps)
    return "\n".join(line for step in steps for line in (step.text, *map(" ".join, step.equations)))
