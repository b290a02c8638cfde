import math
from dataclasses import replace
from fractions import Fraction

import pytest

from problemgen import limits
from problemgen.grading.answers.judge import Reading, agrees, judge, preview
from problemgen.issue.record import Alternative, Mistake, Tolerance
from tests.grading.answers.samples import (
    CASES,
    INFINITE,
    ONE_PERCENT,
    PAIR,
    PEAK_TIME,
    RINGING,
    UNDEFINED,
    function,
    number,
    number_answer,
    part,
    poles,
    set_answer,
    word,
)


@pytest.mark.parametrize("status", ["correct", "partial", "wrong", "unclear", "blank"])
def test_each_sample_gets_its_status(status):
    verdicts = [(question.answer.text, text, judge(text, question)) for question, text, due in CASES if due == status]
    assert verdicts
    assert [entry for entry in verdicts if entry[2].status != status] == []
    if status == "unclear":
        assert all(verdict.feedback and not verdict.share for _, _, verdict in verdicts)
    elif status != "blank":
        assert all(verdict.read_as for _, _, verdict in verdicts)


def test_every_key_is_right_when_read_as_a_student_s_answer():
    questions = {question for question, _, _ in CASES}
    assert [one.answer.text for one in questions if judge(f"= {one.answer.text}", one).status != "correct"] == []


def test_a_key_may_be_longer_than_an_answer():
    key = " + ".join(f"0.1234567891*exp(-{rate}.1234567891*t)" for rate in range(1, 20))
    assert len(key) > limits.ANSWER_LENGTH
    assert judge(key, function(key)).status == "correct"
    assert "longer than the limit" in judge(key + " + 0", function(key)).feedback


@pytest.mark.parametrize(
    ("question", "text", "read_as"),
    [
        (PEAK_TIME, "550 ms", "0.55 s"),
        (PEAK_TIME, "2 m", "2 m"),
        (PEAK_TIME, "DNE", "does not exist"),
        (number(16.3, "%"), "0.163", "16.3%"),
        (number(16.3, "%"), "0.254", "25.4%"),
        (number(0.644, "%"), "0.7", "0.7%"),
        (PAIR, "-2-3.46i, -2+j3.46", "-2 ± 3.46j"),
        (RINGING, "1-e^-5t", "1 - exp(-5*t)"),
        (function("5*(s + 2)/s", "transform"), "5/s(s+2)", "(5/s)*(s + 2)"),
        (function("1/s", "transform"), "5/s(s+2)", "5/(s*(s + 2))"),
        (word("stable"), "Critical", "critically damped"),
    ],
)
def test_read_as(question, text, read_as):
    assert judge(text, question).read_as == read_as


@pytest.mark.parametrize(
    ("question", "text", "feedback"),
    [
        (PEAK_TIME, "0.907 m", "wrong kind of unit"),
        (PEAK_TIME, "0.907 ms", "Check the unit"),
        (number(1.234), "1.2", "rounded too far"),
        (number(1.047, "rad"), "60", "radians"),
        (PEAK_TIME, "[date] 2026-01-02", "into a date"),
        (PEAK_TIME, "0.907 or 0.785", "more than one answer"),
        (PEAK_TIME, "1/0", "divides by zero"),
        (PEAK_TIME, "pi/wd", "'wd' is not a name"),
        (PAIR, "-2+3.46j", "conjugate"),
        (poles(-1, -2), "-1", "more values"),
        (RINGING, "2/3", "missing"),
        (RINGING, "20/s", "function of t"),
        (function("1/s - 1/(s + 5)", "partial_fractions"), "5/(s(s+5))", "not fully expanded"),
        (function("s + 2", "polynomial"), "1 + 2/s = 0", "clear the fractions"),
        (function("K/(s + K)", "transform", {"K": 2}), "2/(s+2)", "in terms of K"),
    ],
)
def test_feedback(question, text, feedback):
    assert feedback in judge(text, question).feedback


@pytest.mark.parametrize(
    ("members", "text", "share"),
    [
        ((-1, -2), "-1", 1 / 2),
        ((-1, -2), "-1, -5", 1 / 2),
        ((-1, -2), "-1, -2, -3", 2 / 3),
        ((-1, -2), "-1, -2, -3, -4, -5, -6, -7, -8", 1 / 4),
        ((-3, -3, -1), "-3, -1", 1),
        ((-3, -3, -1), "-3", 2 / 3),
        ((-3, -3, -3), "-3 (double)", 2 / 3),
    ],
)
def test_share_of_a_set(members, text, share):
    assert judge(text, poles(*members)).share == pytest.approx(share)


@pytest.mark.parametrize(
    ("key", "text", "auto", "comma", "point"),
    [
        (1.047, "1,047", "unclear", "correct", "wrong"),
        (1047, "1,047", "unclear", "wrong", "correct"),
        (5, "1,047", "wrong", "wrong", "wrong"),
        (1.047, "1.047", "correct", "correct", "correct"),
        (0.907, "0,907", "correct", "correct", "unclear"),
        (2500, "2,500.0", "correct", "correct", "correct"),
        (2.094, "1,047/0,5", "correct", "correct", "unclear"),
        (0.5, "1,047/2,094", "correct", "correct", "correct"),
    ],
)
def test_decimal_marks(key, text, auto, comma, point):
    assert [judge(text, number(key), mark).status for mark in ("auto", "comma", "point")] == [auto, comma, point]


def test_the_key_comes_before_alternatives_and_those_before_mistakes():
    question = number(
        1.5,
        "s",
        tolerance=Tolerance(relative=0.001),
        alternatives=(Alternative(number_answer(1.322), "the true settling time", Tolerance(relative=0.02)),),
        mistakes=(
            Mistake(number_answer(2), "That is the 2% band.", 0.5),
            Mistake(number_answer(1.34), "Never reached."),
            Mistake(INFINITE, "It does settle."),
        ),
    )
    assert (judge("1.34", question).status, judge("1.505", question).status) == ("correct", "wrong")
    slip = judge("2015 ms", question)
    assert (slip.status, slip.share, slip.feedback, slip.mistake) == ("partial", 0.5, "That is the 2% band.", True)
    assert (judge("inf", question).status, judge("inf", question).feedback) == ("wrong", "It does settle.")
    assert not judge("2.03", question).mistake


def test_a_tight_tolerance_is_not_widened_for_rounding():
    question = replace(RINGING, tolerance=Tolerance(relative=0.0001))
    assert judge("0.667(1 - 1.19e^(-3t)sin(4.58t + 0.991))", question).status == "wrong"
    assert judge("0.66667(1 - 1.1952e^(-3t)sin(4.5826t + 0.99116))", question).status == "correct"


@pytest.mark.parametrize(
    ("question", "text", "reading"),
    [
        (PEAK_TIME, "500 ms", Reading("number", value=0.5)),
        (PEAK_TIME, "-inf", Reading("infinite", value=-math.inf)),
        (PEAK_TIME, "none", Reading("undefined")),
        (PEAK_TIME, "2 kg", None),
        (PAIR, "-1 ± 2j, 4", Reading("set", members=(-1 + 2j, -1 - 2j, 4))),
        (word("stable"), "over", Reading("word", word="overdamped")),
        (
            RINGING,
            "2 - 3te^-t + 4cos2t",
            Reading("expression", terms=((2, 0, 0), (-3, 1, -1), (2, 0, 2j), (2, 0, -2j))),
        ),
        (
            function("1/s", "transform"),
            "2/(3s^2+0.6s+0.03)",
            Reading("expression", ratio=((Fraction(2, 3),), (1, Fraction(1, 5), Fraction(1, 100)))),
        ),
        (function("s", "polynomial"), "2(s+1)(s+2) = 0", Reading("expression", ratio=((2, 6, 4), (1,)))),
        (function("1/s", "transform"), "e^-s", Reading("expression")),
    ],
)
def test_reading(question, text, reading):
    assert judge(text, question).reading == reading


def test_agrees_with_another_answer():
    assert agrees("785 ms", PEAK_TIME, number_answer(0.785), ONE_PERCENT)
    assert not agrees("0.907", PEAK_TIME, number_answer(0.785), ONE_PERCENT)
    assert not agrees("", PEAK_TIME, UNDEFINED, ONE_PERCENT)
    assert not agrees("1,047", PEAK_TIME, number_answer(1.047), ONE_PERCENT)
    assert agrees("1,047", PEAK_TIME, number_answer(1.047), ONE_PERCENT, "comma")
    assert agrees("-1, -2", PAIR, set_answer(-2, -1), ONE_PERCENT)
    assert not agrees("-1", PAIR, set_answer(-2, -1), ONE_PERCENT)


def test_preview():
    assert preview("550 ms", PEAK_TIME) == (True, "0.55 s")
    assert preview(" ", PEAK_TIME) == (False, "")
    assert preview("5/s(s+2)", function("1/s", "transform")) == (True, "5/(s*(s + 2)) or (5/s)*(s + 2)")
    assert preview("1,047", PEAK_TIME) == (False, "This could mean 1.047 s or 1047 s. Write it without the comma.")
    assert preview("(1", PEAK_TIME) == (False, "A bracket is not closed by ')'.")
    assert preview("2 m", PEAK_TIME) == (False, "'m' is the wrong kind of unit. The answer is asked for in seconds.")


def test_preview_tells_nothing_of_the_key():
    for question, text, _ in CASES:
        other = replace(question, answer=UNDEFINED, tolerance=Tolerance(absolute=7), symbol_values=())
        assert preview(text, question) == preview(text, other), text


def test_a_function_that_is_a_constant():
    question = part(number_answer(2), "time_function")
    assert (judge("2u(t)", question).status, judge("2t", question).status) == ("correct", "wrong")
