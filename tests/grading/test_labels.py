import pytest

from problemgen.grading.labels import Label, Labels
from tests.render.samples import sample_record

LABELS = Labels(sample_record())


@pytest.mark.parametrize(
    "heading",
    [
        *("1b", "1B", "01b", "1 b", "1.b", "1-b", "1_b", "1(b)", "(1b)", "#1b", "１ｂ", "1.2", "Q1.2", "1. b) Find it"),
        *("Q1 (b)", "q1b", "Q1_b", "Question 1, part b", "Problem 1 [b]", "Answer to Q1b", "Aufgabe 1b", "1b_answer"),
        *("1b) Find c(t)", "1b. Find 2a", "1b: c(t)", "1b (s)", "1b\nFind it", "7. 1b) Find it", "Find c(t) (1b)"),
    ],
)
def test_spellings_of_a_label(heading):
    assert LABELS.read(heading) == Label(1, "b")


@pytest.mark.parametrize("heading", ["2", "Q2", "2. A unit step drives the loop", "2) Find it"])
def test_a_question_without_a_letter(heading):
    assert LABELS.read(heading) == Label(2, "")


def test_a_part_by_its_problem():
    assert LABELS.read("Closed-Loop.b") == Label("closed-loop", "b")


@pytest.mark.parametrize("heading", ["", "name", "2nd attempt", "2026-01-02", "Section 1a", "0.5", "other-problem.a"])
def test_what_is_no_label(heading):
    assert LABELS.read(heading) is None
