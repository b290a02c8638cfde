import pytest

import problemgen
from tests.web.using import Instructor, Served, in_hours, link_of, secret_of, table, words, write


def test_every_route_needs_the_secret(served):
    stranger, code = Instructor(served.app.test_client(), "wrong é"), table(served.path / "links.csv")[0]["code"]
    assert "Sample Student" not in stranger.page()
    rules = [rule for rule in served.app.url_map.iter_rules() if rule.rule.startswith("/instructor/")]
    assert len(rules) > 4
    for rule in rules:
        method = "POST" if "POST" in rule.methods else "GET"
        assert stranger.client.open(rule.rule.replace("<code>", code), method=method).status_code == 403


def test_a_release_cannot_be_forged(served):
    instructor = served.instructor()
    assert instructor.client.post("/instructor/release", data={"released": "yes"}).status_code == 403
    assert "Not released" in instructor.page()


def test_deleting_the_secret_makes_a_new_one_and_signs_everyone_out(served):
    instructor, old = served.instructor(), secret_of(served.path)
    assert "Sample Student" in instructor.page()
    (served.path / "serve-secret.txt").unlink()
    assert "Sample Student" not in instructor.page()
    assert secret_of(served.path) != old


def test_the_page_shows_who_has_submitted(served):
    student = served.student()
    student.submit(student.key | {"1j": "2 +* 3"})
    served.student("007").post("draft", {"1b": "0.2"})
    page = words(served.instructor().page())
    assert "1 of 5 submitted 1 started 3 not opened 93% mean mark" in page
    assert "submitted 1 unclear 14 / 15" in page


@pytest.mark.parametrize(("which", "points"), [("last", 1), ("first", 15)])
def test_grade_reads_the_download(served, tmp_path, which, points):
    served.set("attempts: 2\ntimezone: Asia/Kolkata")
    first, second = served.student(), served.student("007")
    first.submit(first.key)
    first.submit({"1d": first.key["1d"], "1b": '=HYPERLINK("x")'}, 2)
    second.post("draft", second.key)
    instructor = served.instructor()
    download = instructor.download(tmp_path / "web.csv")
    rows = table(download)
    assert list(rows[0])[:7] == ["student", "name", "code", "submitted", "attempt", "1a", "1b"]
    assert rows[0]["submitted"].endswith("+05:30")
    assert rows[1]["1b"].startswith("'=")
    grades = problemgen.grade(served.path, download, attempt=which)
    assert {marks.student: marks.points for marks in grades.students} == {"s001": points}
    assert len(grades.notices) == 1  # of the two attempts

    grades = problemgen.grade(served.path, instructor.download(download, "?drafts=yes"), attempt=which)
    assert {marks.student: marks.points for marks in grades.students} == {"s001": points, "007": 15}


def test_students_see_adjusted_marks_and_an_impossible_ruling_is_reported(served):
    student, instructor = served.student(), served.instructor()
    student.submit({"1b": "about a third"})
    instructor.post("release", released="yes")
    write(served.path / "adjust.yaml", "- {part: loop.b, student: s001, points: 0.5, reason: Near enough.}")
    served.set("adjust: adjust.yaml")
    assert "Your result 0.5 of 15" in words(student.page())
    write(served.path / "adjust.yaml", "- {part: loop.b, student: s001, points: 50, reason: A slip.}")
    assert "Your result 0.5 of 15" in words(student.page())
    assert "adjust.yaml, line 1: 50 points is more" in instructor.page()


def test_a_replaced_link_keeps_the_work(served):
    student, old = served.student(), link_of(served.path, "s001")
    student.post("draft", {"1b": "0.777"})
    instructor, code = served.instructor(), table(served.path / "links.csv")[0]["code"]
    instructor.post(f"sheets/{code}/link")
    assert served.client.get(old).status_code == 404
    assert "0.777" in served.student().page()
    assert link_of(served.path, "s001") in instructor.client.get(f"/instructor/sheets/{code}").text


def test_the_page_says_when_the_deadline_has_released_the_results(served):
    instructor = served.instructor()
    served.set(f"release: deadline\ndeadline: {in_hours(1)}")
    assert "Set to be released at the deadline" in instructor.page()
    served.set(f"release: deadline\ndeadline: {in_hours(-1)}")
    assert "Released at the deadline" in instructor.page()
    assert "Release results" not in instructor.page()


def test_the_command_to_grade_with_can_be_pasted(folder, monkeypatch):
    monkeypatch.chdir(folder.parent)
    served = Served(folder.rename("Quiz 2"))
    served.set("counts: best")
    assert 'problemgen grade "Quiz 2" web-responses.csv --attempt best' in words(served.instructor().page())
    served.folder.close()
