import pytest

from problemgen.errors import InputError
from tests.lms.samples import FAST, LOOP, exported, record_of


def test_small_answers_are_asked_so_that_they_survive_rounding():
    (time, ratio), export = exported("canvas", record_of(FAST.replace("[813, 917, 1230]", "813")))
    assert "converted to milliseconds (ms)" in time.text
    assert "multiplying your answer by 1 000" in ratio.text
    for question in (time, ratio):
        assert [question.score([text]) for text in ("1.23", "1.26", "0.00123")] == [1, 0, 0]
    assert any("rounds to four decimals" in loss and "fast.a, fast.b" in loss for loss in export.losses)


def test_the_unit_is_the_same_for_every_variant():
    questions, _ = exported("canvas", record_of(FAST.replace("[813, 917, 1230]", "[2, 813]")))
    assert ["milliseconds" in question.text for question in questions[:2]] == [True, True]


def test_an_answer_too_small_for_any_unit_is_refused():
    with pytest.raises(InputError, match=r"^p\.a: this LMS rounds"):
        exported("canvas", record_of("{id: p, parts: [{ask: 10^(-20), prompt: Find it.}]}"))


def test_each_part_has_the_statement_the_figure_and_the_working_that_leads_to_it():
    record = record_of(LOOP, copies=1)
    questions, _ = exported("canvas", record)
    assert [question.points for question in questions] == [1, 2, 1, 1]
    assert all("feedback loop" in question.text and "<img" in question.text for question in questions)
    assert [question.solution.count("Answer:") for question in questions] == [1, 2, 3, 4]


def test_displayed_math_alone_still_loads_mathjax():
    (question,), _ = exported("canvas", record_of("{id: p, text: $$x < 2$$, parts: [{ask: '1', prompt: Find it.}]}"))
    assert "$$x&lt;2$$" in question.text.replace(" ", "")
