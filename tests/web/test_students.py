import re
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from problemgen.issue.record import Answer, Mistake, Option, Step
from problemgen.issue.storage import load_record, save_record
from problemgen.web.database import Database
from tests.web.using import API_TOKEN, Student, in_hours, table, words


def attempts(served):
    return table(served.instructor().download(served.path.parent / "download.csv"))


def test_a_sheet_has_math_figures_and_a_box_a_part(served):
    student = served.student()
    page = student.page()
    assert "Sample Student" in page
    assert all(sign in page for sign in ("<math", "<svg", 'alt="A rising line."'))
    assert set(re.findall(r'name="(\d[a-z])"', page)) == set(student.key)
    assert not re.search(r'(?:src|href|action)="(?![/#]|data:)|(?:src|href|action)="//', page)


def test_a_draft_is_read_back_and_kept(served):
    student = served.student()
    readings = student.post("draft", {"1f": "1.5 s", "1b": "2 +* 3", "9z": "1"}).json["readings"]
    assert readings.keys() == {"1f", "1b"}
    assert readings["1f"] == {"readable": True, "text": "1500 ms"}
    assert not readings["1b"]["readable"]
    student.post("draft", {"1c": "12"})
    assert all(text in student.page() for text in ('value="1.5 s"', "Read as 1500 ms", 'value="12"'))
    assert attempts(served) == []


def test_saving_without_scripts_uses_no_attempt(served):
    assert 'value="0.25"' in served.student().post("submit", {"attempt": 1, "save": "", "1b": "0.25"}).text
    assert attempts(served) == []


def test_what_a_student_types_stays_text(served):
    student, text = served.student(), '"><script>alert(1)</script>'
    student.post("draft", {"1b": text})
    pages = [student.page(), student.submit({"1b": text}).text]
    served.instructor().post("release", released="yes")
    for page in (*pages, student.page()):
        assert "&lt;script&gt;alert" in page
        assert "<script>alert" not in page


def test_nothing_before_the_release_depends_on_the_key(served):
    served.set("attempts: 2")
    student, code = served.student(), table(served.path / "links.csv")[0]["code"]
    student.submit(student.key)

    def everything():
        questions = served.client.get(f"/api/v1/sheets/{code}", headers={"Authorization": f"Bearer {API_TOKEN}"})
        return student.page(), student.post("draft", student.key).json, questions.json

    def with_another_key(part):
        answer = Answer("number", "98765", "98765", value=98765.0)
        options = [Option(each.text, not each.right, "Another") for each in part.options if part.multiple_choice]
        steps, mistakes = (Step("Another step"),), (Mistake(answer, "Another slip"),)
        return replace(part, answer=answer, options=tuple(options), steps=steps, mistakes=mistakes, alternatives=())

    before, record = everything(), load_record(served.path)
    variants = {
        name: replace(variant, parts=tuple(map(with_another_key, variant.parts)), solution="Another", key_figures=())
        for name, variant in record.variants.items()
    }
    save_record(replace(record, variants=variants), served.path)
    assert everything() == before
    served.instructor().post("release", released="yes")
    assert "Another step" in student.page()


def test_a_form_sent_many_times_at_once_uses_one_attempt(served):
    served.set("attempts: 3")
    student = served.student()
    tabs = [Student(served.app.test_client(), student.address, student.key) for _ in range(6)]
    with ThreadPoolExecutor(len(tabs)) as pool:
        replies = list(pool.map(lambda tab: tab.submit({"1b": "0.3"}), tabs))
    assert all("Attempt 1 of 3 was received" in words(reply.text) for reply in replies)
    assert len(attempts(served)) == 1


def test_attempts_are_spent_only_on_new_answers_from_a_current_page(served):
    served.set("attempts: 2")
    student = served.student()
    assert "every box is empty" in student.submit({}).text
    student.submit({"1b": "0.3"})
    assert "no attempt was used" in student.submit({"1b": "0.3"}, attempt=2).text
    stale = student.submit({"1b": "0.4"}, attempt=1)
    assert stale.status_code == 409
    assert 'value="0.4"' in stale.text
    assert "only if you submit again" in stale.text
    student.submit({"1b": "0.5"}, attempt=2)
    spent = student.submit({"1b": "0.6"}, attempt=3)
    assert (spent.status_code, "you have no attempt left" in spent.text) == (409, True)
    assert student.post("draft", {"1b": "0.7"}).status_code == 409
    assert [row["1b"] for row in attempts(served)] == ["0.3", "0.5"]


def test_the_deadline_holds_except_for_an_extension(served):
    late, extended = served.student(), served.student("007")
    served.set(f"deadline: {in_hours(-1)}\nextensions:\n  s007@example.edu: {{deadline: '{in_hours(1)}'}}")
    refused = late.submit(late.key)
    assert (refused.status_code, "closed before these answers arrived" in refused.text) == (409, True)
    assert "Problem 1" not in late.page()
    served.instructor().post("release", released="yes")
    assert "closed to all but those with a later deadline" in served.instructor().page()
    assert extended.submit(extended.key).status_code == 200
    assert [row["student"] for row in attempts(served)] == ["007"]


@pytest.mark.parametrize("mode", ["quiz", "practice"])
def test_no_question_is_shown_before_the_opening(served, mode):
    student = served.student()
    served.set(f"mode: {mode}\nopens: {in_hours(1)}")
    assert "Not open yet" in student.page()
    for reply in (student.submit(student.key), student.post("draft", {"1e": "A"}), student.post("practice/1", {})):
        assert reply.status_code == 409
        assert "not open yet" in reply.text
        assert "<math" not in reply.text


def test_changes_left_unsubmitted_at_the_deadline_are_owned_up_to(served):
    served.set("attempts: 2")
    student = served.student()
    student.submit({"1b": "0.375"})
    student.post("draft", {"1b": "0.625"})
    served.set(f"attempts: 2\ndeadline: {in_hours(-1)}")
    assert "after that were not submitted" in student.page()
    assert "Answer given: 0.375" in words(student.page())


@pytest.mark.parametrize(("counts", "points"), [("first", 1), ("best", 15), ("last", 2)])
def test_the_chosen_attempt_counts_once_the_last_is_used(served, counts, points):
    served.set(f"attempts: 3\ncounts: {counts}\nrelease: submission")
    student = served.student()
    student.submit({"1a": student.key["1a"]})
    assert "Your result" not in student.submit(student.key, 2).text
    last = student.submit({label: student.key[label] for label in ("1a", "1b")}, 3)
    assert f"Your result {points} of 15" in words(last.text)


def test_results_can_come_at_the_deadline(served):
    served.set(f"release: deadline\ndeadline: {in_hours(1)}")
    student = served.student()
    assert "Your result" not in student.submit(student.key).text
    served.set(f"release: deadline\ndeadline: {in_hours(-1)}")
    assert "Your result 15 of 15" in words(student.page())


def test_whoever_saw_the_solutions_cannot_submit_after_they_are_withdrawn(served):
    served.set("attempts: unlimited")
    looked, did_not, instructor = served.student(), served.student("007"), served.instructor()
    looked.submit({"1b": "9"})
    did_not.submit({"1b": "9"})
    instructor.post("release", released="yes")
    assert "Worked solution" in looked.page()
    assert "Worked solution" not in served.student("s003").page()
    instructor.post("release", released="no")
    assert "Worked solution" not in looked.page()
    assert looked.submit(looked.key, 2).status_code == 409
    assert did_not.submit(did_not.key, 2).status_code == 200


def test_a_student_reaches_only_their_own_work(served):
    first, second = served.student(), served.student("007")
    code = table(served.path / "links.csv")[0]["code"]
    second.post("draft", {"1b": "0.777", "code": code, "student": "s001"})
    assert "0.777" not in first.page()
    for address in (f"/s/{code}", "/s/s001", first.address[:-1]):
        assert served.client.get(address).status_code == 404
    assert served.client.get(f"/instructor/sheets/{code}").status_code == 403


@pytest.mark.parametrize("route", ["draft", "submit", "practice/1"])
def test_a_forged_form_changes_nothing(served, route):
    student, form = served.student(), {"attempt": 1, "1b": "0.777"}
    for csrf, origin in (
        ("", "same-origin"),
        (served.student("007").csrf, "same-origin"),
        (student.csrf, "cross-site"),
    ):
        headers = {"Sec-Fetch-Site": origin}
        reply = served.client.post(f"{student.address}/{route}", data=form | {"csrf": csrf}, headers=headers)
        assert reply.status_code == 403
    assert "0.777" not in student.page()


def test_a_submission_that_cannot_be_stored_is_not_acknowledged(served, monkeypatch, caplog):
    student, change = served.student(), Database.change

    def on_a_full_disk(database, statement, *values):
        if "INTO submissions" in statement:
            raise sqlite3.OperationalError("database or disk is full")
        return change(database, statement, *values)

    with monkeypatch.context() as patch:
        patch.setattr(Database, "change", on_a_full_disk)
        assert student.submit(student.key).status_code == 503
    assert "disk is full" in caplog.text
    assert student.address not in caplog.text
    assert "Attempt 1 of 1" in words(student.submit(student.key).text)
