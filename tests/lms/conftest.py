from dataclasses import replace
from functools import cache

import pytest

from problemgen.bank.exams import built_in_banks, load_exam
from problemgen.issue.issuing import empty_record, with_new_sheets
from problemgen.workers import no_progress
from tests.lms.samples import exported


@pytest.fixture(scope="session", params=built_in_banks(), ids=lambda path: path.stem)
def built_in(request):
    """Two copies of every problem in a built-in bank."""
    exam = load_exam(request.param)
    return with_new_sheets(empty_record(exam, "seed"), exam, [None] * 2, no_progress)


@pytest.fixture(scope="session")
def built_in_export(built_in):
    """For a target, the record that it can take and the questions that it makes of that."""

    def needs_no_figure(question):
        return not any(figure.essential for figure in built_in.variants[question.variant].figures)

    @cache
    def export(target):
        sheets = (replace(one, questions=tuple(filter(needs_no_figure, one.questions))) for one in built_in.sheets)
        record = replace(built_in, sheets=tuple(sheets)) if target == "blackboard" else built_in
        return record, exported(target, record)[0]

    return export
