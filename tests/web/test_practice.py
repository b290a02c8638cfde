import re

import pytest

import problemgen
from problemgen.web import marking
from tests.web.using import Served, table, words


@pytest.fixture
def student(served):
    served.set("mode: practice")
    return served.student()


def problem(page, number):
    return re.search(rf'<section class="card" id="problem-{number}".*?</section>', page, re.DOTALL)[0]


def test_feedback_comes_at_once_and_the_solution_only_after_a_try(student):
    assert "Answer:" not in student.post("practice/2", {"round": 0, "step": "solution"}).text
    checked = student.post("practice/2", {"round": 0, "2a": student.key["2a"], "2b": "77"}).text
    assert re.findall(r'class="part (\w+)', checked) == ["correct", "wrong"]
    assert "Answer:" not in checked
    shown = student.post("practice/2", {"round": 0, "step": "solution"}).text
    assert "Answer:" in problem(shown, 2)
    assert "Answer:" not in problem(shown, 1) + problem(shown, 3)


def test_answers_copied_from_the_solution_earn_nothing(served, student):
    student.post("practice/2", {"round": 0, "2a": student.key["2a"], "2b": "77"})
    student.post("practice/2", {"round": 0, "step": "solution"})
    student.post("practice/2", {"round": 0, **student.key})
    assert "practising 1 / 15" in words(served.instructor().page())


def test_a_fresh_variant_is_drawn_once_and_then_frozen(served, student, monkeypatch):
    first = problem(student.page(), 2)
    assert "Try new numbers" in student.post("practice/2", {"round": 0, **student.key}).text
    fresh = problem(student.post("practice/2", {"round": 0, "step": "fresh"}).text, 2)
    assert re.search("<svg.*</svg>", fresh, re.DOTALL)[0] not in first
    assert "Variant 2. Best so far: 2 of 2" in words(fresh)
    assert 'name="2a-1" value=""' in fresh

    monkeypatch.delattr(marking, "fresh_variant")
    student.post("practice/2", {"round": 0, "step": "fresh"})
    student.post("draft", {"2a": "from a page left open"})
    served.folder.close()
    restarted = Served(served.path)
    assert problem(restarted.student().page(), 2) == fresh
    restarted.folder.close()


def test_the_download_holds_the_answers_to_the_issued_variants(served, student, tmp_path):
    student.post("practice/2", {"round": 0, **student.key})
    student.post("practice/2", {"round": 0, "step": "fresh"})
    student.post("practice/2", {"round": 1, "2a-1": "77"})
    [marks] = problemgen.grade(served.path, served.instructor().download(tmp_path / "web.csv")).students
    assert (marks.student, marks.points) == ("s001", 2)


def test_a_practice_form_gives_nothing_away_in_a_quiz(served, student):
    student.post("practice/2", {"round": 0, "2a": "77"})
    served.set("mode: quiz")
    assert student.post("practice/2", {"round": 0, "step": "solution"}).status_code == 409
    assert "Not right" not in student.page()
    assert "may have seen the solutions" in served.instructor().page()


def test_a_problem_with_fixed_numbers_earns_nothing_once_its_solution_was_shown(tmp_path):
    (tmp_path / "bank.yaml").write_text("problems:\n- {id: fixed, system: 4/(s + 4), parts: [time_constant]}")
    served = Served(problemgen.build(tmp_path / "bank.yaml", to=["latex"], output=tmp_path / "quiz").folder)
    served.set("mode: practice")
    student = served.student(table(served.path / "links.csv")[0]["student"])
    student.post("practice/1", {"round": 0, "1a": "4"})
    assert "Try again" in student.post("practice/1", {"round": 0, "step": "solution"}).text
    student.post("practice/1", {"round": 0, "step": "fresh"})
    again = words(student.post("practice/1", {"round": 1, "1a-1": "0.25"}).text)
    assert "Correct" in again
    assert "adds no points. Best so far: 0 of 1" in again
    served.folder.close()
