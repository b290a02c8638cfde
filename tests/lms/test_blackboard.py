from collections import Counter

import pytest

from problemgen.errors import InputError
from tests.lms.samples import LOOP, exported, record_of


def test_a_file_a_part_with_the_figure_in_words():
    record = record_of(LOOP, copies=1)
    questions, export = exported("blackboard", record)
    assert [question.pool for question in questions] == ["loop.a", "loop.b", "loop.c", "loop.d"]
    assert "[Figure, in words: " in questions[0].text
    assert "figures are lost, and described in words instead: loop." in export.losses


def test_an_essential_figure_is_refused():
    problem = LOOP.replace("[block_diagram]", "[{type: block_diagram, essential: true}]")
    with pytest.raises(InputError, match=r"^loop\.a: it cannot be answered without its figure\. Nor can twin\."):
        exported("blackboard", record_of(problem, problem.replace("id: loop", "id: twin"), copies=1))


def test_a_large_pool_is_split_into_uploads():
    problem = "{id: p, params: {a: {from: 1, to: 260}}, text: It is << a >>., parts: [{ask: a, prompt: Say it.}]}"
    questions, _ = exported("blackboard", record_of(problem, copies=260))
    assert Counter(question.pool for question in questions) == {"p.a": 250, "p.a-2": 10}


def test_paragraphs_and_tables_stay_on_one_row():
    text = '"One two.\\n\\n| t | c |\\n|---|---|\\n| 1 | 0.5 |\\n\\nIs a <b or $a<c$?"'
    (question,), _ = exported("blackboard", record_of(f"{{id: p, text: {text}, parts: [{{ask: '1', prompt: Say.}}]}}"))
    assert "One two. t | c; 1 | 0.5 Is a < b or a < c? Say." in question.text


def test_a_right_answer_that_cannot_be_kept_is_reported():
    record = record_of("{id: p, system: 25/(s^2 + 7*s + 25), parts: [{ask: settling_time(5%)}]}")
    (question,), export = exported("blackboard", record)
    assert [question.score([time]) for time in ("0.857", "0.7")] == [1, 0]
    assert any("another right answer" in loss and loss.endswith("p.a.") for loss in export.losses)
