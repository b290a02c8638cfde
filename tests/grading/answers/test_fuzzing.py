"""No text makes the judge raise. Set PROBLEMGEN_FUZZ to a number of inputs for a longer run."""

import os
import random
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problemgen.expressions.parser import parse
from problemgen.expressions.tree import ExpressionError
from problemgen.grading.answers.judge import judge, preview
from problemgen.issue.record import Option
from tests.grading.answers.samples import CASES, PEAK_TIME, RINGING

INPUTS = int(os.environ.get("PROBLEMGEN_FUZZ", 1500))
QUESTIONS = [
    *dict.fromkeys(question for question, _, _ in CASES),
    replace(PEAK_TIME, multiple_choice=True, options=(Option("$0.907$ s", right=True), Option("none"))),
]
ONE_OF_EACH = list({(one.form, bool(one.symbols), one.multiple_choice): one for one in QUESTIONS}.values())
FRAGMENTS = r"""
    0 1 9 99 .5 1e300 1e-300 1e-320 9^99 0^0 , . ; + - * / ^ ( ) [ ] { } ± = % ° | _ $ & ∠ → ² ½ √ ∞ π ' ~
    s t j e u(t) delta(t) sin cos sinh exp ln sqrt atan2( round( max( inf K T or and so ms Hz deg twice
    \frac \sqrt \sqrt[ \text{ \left( \ \\
"""
PIECES = [*FRAGMENTS.split(), " ", "\n", "\0", "\ud800", "ﷺ", "٣"]
HARD = [
    "9^9^9^9",
    "(s+1)^99^99",
    "(t+1)^20^20",
    "(" * 250 + "1" + ")" * 249,
    "{" * 499 + "$",
    "[" * 240 + "1,2" + "]" * 240,
    r"\frac" * 100,
    "-" * 499 + "1",
    "e^" * 249 + "t",
    "sin" * 160 + "t",
    "√" * 499 + "2",
    "1/2" * 166,
    "1/s(s+1)" * 60,
    "t" * 500,
    "9" * 500,
    "1," * 250,
    "1=" * 249 + "1",
    "(sin(t)+sin(2.1t)+sin(4.7t)+e^-t)^20",
    "round(1,1e300)",
    "1" + " km^9" * 11,
]


def mutated(random, text):
    for _ in range(random.choice((1, 1, 2, 3, 6))):
        start = random.randint(0, len(text))
        end = min(len(text), start + random.choice((0, 0, 1, 1, 3, 10)))
        other = random.choice(CASES)[1]
        middle = random.choice(("", random.choice(PIECES), random.choice(PIECES), other, text[start:end] * 30))
        text = text[:start] + middle + text[end:]
    return text


def survive(text, question, decimal="auto"):
    verdict = judge(text, question, decimal)
    readable, shown = preview(text, question, decimal)
    assert 0 <= verdict.share <= 1
    assert (verdict.share == 1) == (verdict.status == "correct")
    assert verdict.status != "unclear" or verdict.feedback
    assert shown or not readable
    try:
        parse(text)
    except ExpressionError as fault:
        assert fault.cause


def test_mutations_of_real_answers():
    chance = random.Random(4)
    for _ in range(INPUTS):
        question, text, _ = chance.choice(CASES)
        if chance.random() < 0.2:
            question = chance.choice(QUESTIONS)
        survive(mutated(chance, text), question, chance.choice(("auto", "auto", "comma", "point")))


@settings(max_examples=INPUTS // 10, derandomize=True, deadline=None, database=None)
@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=25).map("".join), st.sampled_from(QUESTIONS))
def test_any_text(text, question):
    survive(text, question)


@pytest.mark.parametrize("text", HARD, ids=lambda text: text[:12])
def test_text_that_is_costly_to_work_out(text):
    for question in ONE_OF_EACH:
        survive(text, question)
        assert judge(text, question).status in ("partial", "wrong", "unclear")


def test_a_near_miss_padded_with_costly_terms_is_given_up():
    padding = (
        " + 0e^-t/2" * 4 + " + 0*" + "*".join(f"1.{digit}1" for digit in range(10)) + " + 0(sin t + sin 3t)^10" * 4
    )
    verdict = judge("0.69 - 0.797e^(-3t)sin(4.58t + 0.991)" + padding, RINGING)
    assert (verdict.status, "too involved" in verdict.feedback) == ("unclear", True)
