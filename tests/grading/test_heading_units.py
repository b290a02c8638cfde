import pytest

from problemgen.grading.class_marks import mark_class
from problemgen.grading.submissions import read_submissions
from problemgen.workers import no_progress
from tests.lms.made_up import table_of
from tests.lms.samples import record_of


@pytest.fixture(scope="module")
def marked():
    """For s² + 6s + 25, the peak time is π/4 s, ωn is 5 rad/s and ζ is 0.6."""
    parts = "[{ask: peak_time}, {ask: omega_n}, {ask: zeta}, {ask: poles}]"
    record = record_of(f"{{id: p, system: 25/(s^2 + 6*s + 25), parts: {parts}}}", copies=1)

    def mark(headings, cells):
        submissions = read_submissions(table_of([["code", *headings], [record.sheets[0].code, *cells]]), record)
        grades = mark_class(record, submissions, decimal="auto", which="last", adjustments=None, progress=no_progress)
        (status,) = (part.status for part in grades.students[0].parts if part.given)
        return status, [notice for notice in grades.notices if " says " in notice]

    return mark


@pytest.mark.parametrize(
    ("heading", "answer"),
    [
        ("1a (ms)", "785"),
        ("1a(ms)", "785,4"),
        ("1a [ms]", "1000pi/4"),
        ("1a_ms", "7854/10"),
        ("Q1 (a) (in ms)", "785 ms"),
        ("1a) Find the peak time in milliseconds.", "785"),
        ("p.a (ms)", "0.785 s"),
        ("1b (Hz)", "0.796"),
        ("1c (%)", "60"),
    ],
)
def test_a_bare_number_is_in_the_headings_unit(marked, heading, answer):
    status, (notice,) = marked([heading], [answer])
    assert status == "correct"
    assert heading in notice


def test_so_is_one_in_a_file_with_a_row_an_answer(marked):
    assert marked(["part", "answer"], ["1a (ms)", "785"])[0] == "correct"


def test_a_unit_of_another_kind_is_pointed_out_and_ignored(marked):
    status, (notice,) = marked(["1a (V)"], ["0.785"])
    assert (status, "does not convert" in notice) == ("correct", True)


@pytest.mark.parametrize(
    ("heading", "answer"),
    [
        ("1a (seconds)", "0.785"),
        ("Q1 (a)", "0.785"),
        ("Question 1, part (A)", "0.785"),
        ("Peak time (1a)", "0.785"),
        ("1b) Find it from G(s)", "5"),
        ("1c (K)", "0.6"),
        ("1d) The poles in s", "-3 ± 4j"),
    ],
)
def test_what_is_no_other_unit_changes_nothing(marked, heading, answer):
    assert marked([heading], [answer]) == ("correct", [])
