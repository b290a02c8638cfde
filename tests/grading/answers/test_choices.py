from dataclasses import replace

import pytest

from problemgen.grading.answers.judge import agrees, judge, preview
from problemgen.issue.record import Option
from tests.grading.answers.samples import ONE_PERCENT, function, number, number_answer, word

TIMES = number(
    0.55357,
    "s",
    multiple_choice=True,
    options=(
        Option("$0.44$ s", feedback="That uses the natural frequency.", credit=0.25),
        Option(r"$0.554\,\mathrm{s}$", right=True),
        Option("$0.785$ s"),
        Option(r"$\infty$"),
    ),
)
WORDS = replace(
    word("A slower rise"),
    multiple_choice=True,
    options=(Option("It is **faster**"), Option("A slower rise", right=True), Option("No change, or very little")),
)


@pytest.mark.parametrize(
    ("status", "texts"),
    [
        (
            "correct",
            ["B", "b", "(B)", "b)", "B.", "B. 0.554 s", "B (554 ms)", "option b", "Answer: B", "0.55", "554 ms"],
        ),
        ("partial", ["a", "0.44"]),
        ("wrong", ["C", "d", "inf", "0.785 s", "0.6", "2"]),
        (
            "unclear",
            ["E", "A or B", "B, C", "B/C", "b c", "BC", "B. 0.785 s", "B or 0.785", "0.554 or 0.785", "[date] B"],
        ),
        ("blank", ["", "-"]),
    ],
)
def test_options_with_values(status, texts):
    assert {text: judge(text, TIMES).status for text in texts} == dict.fromkeys(texts, status)


def test_options_in_words():
    statuses = {
        "a slower rise.": "correct",
        "B - a slower rise": "correct",
        "b because the zero is further away": "correct",
        "it is faster": "wrong",
        "No change, or very little": "wrong",
        "A": "wrong",
        "rise": "unclear",
    }
    assert {text: judge(text, WORDS).status for text in statuses} == statuses


def test_a_distractor_gives_its_feedback_and_its_value():
    verdict = judge("A", TIMES)
    assert (verdict.share, verdict.read_as, verdict.mistake) == (0.25, "A: 0.44 s", True)
    assert (verdict.feedback, verdict.reading.value) == ("That uses the natural frequency.", 0.44)
    assert judge("B", TIMES).reading.value == 0.55357


def test_options_in_reserve_count_only_when_put_as_a_choice():
    options = (Option(r"$\frac{5}{s + 5}$", right=True), Option(r"$\frac{1}{s + 5}$"))
    question = function("5/(s + 5)", "transform", options=options)
    assert (judge("A", question).status, judge("A", question, as_choice=True).status) == ("unclear", "correct")
    assert judge("1/(5+s)", question, as_choice=True).read_as == "B: 1/(s + 5)"


def test_a_choice_agrees_and_previews_by_its_value():
    assert agrees("c", TIMES, number_answer(0.7854), ONE_PERCENT)
    assert not agrees("b", TIMES, number_answer(0.7854), ONE_PERCENT)
    assert preview("c", TIMES) == (True, "C: 0.785 s")
    assert preview("z", TIMES) == (False, "Give the letter of one option, from A to D.")
