import re
import sys
from pathlib import Path

import pytest

import problemgen
from problemgen.web import site
from tests.making import DATA
from tests.web.using import Served, link_of, table, words

EXAM = DATA / "format-1" / "exam.yaml"


def test_the_links_are_fit_for_a_mail_merge(served):
    rows = table(served.path / "links.csv")
    assert (rows[1]["student"], rows[1]["name"], rows[1]["email"]) == ("007", "Nguyễn Thử", "s007@example.edu")
    assert len({re.fullmatch("http://localhost/s/([0-9a-f]{32})", row["link"])[1] for row in rows}) == 5


@pytest.mark.skipif(sys.platform == "win32", reason="has no file modes")
def test_only_their_owner_can_read_the_secrets(served):
    for name in ("links.csv", "serve-secret.txt", "serve.sqlite3"):
        assert (served.path / name).stat().st_mode & 0o077 == 0


def test_a_bad_edit_keeps_the_last_good_settings_and_is_reported_once(served, caplog):
    served.set("attempts: 3")
    student, instructor = served.student(), served.instructor()
    served.set("attempts: 5\nmode: exam")
    assert "3 attempts" in student.page()
    assert "serve.yaml, line 2" in instructor.page()
    assert caplog.text.count("serve.yaml, line 2") == 1
    served.set("attempts: 5")
    assert "5 attempts" in student.page()
    assert "could not be used" not in instructor.page()


def test_students_added_while_serving_get_links_and_the_rest_keep_theirs(served):
    before = table(served.path / "links.csv")
    problemgen.build(EXAM, copies=3, to=["latex"], output=served.path)
    served.client.get("/healthz")
    *kept, added = table(served.path / "links.csv")
    assert kept == before
    assert "Problem 1" in served.client.get(added["link"]).text


@pytest.mark.skipif(sys.platform == "win32", reason="cannot move an open file")
def test_old_work_is_never_marked_against_a_new_key(served):
    student = served.student()
    student.submit(student.key)
    problemgen.build(EXAM, copies=2, seed="another", force=True, to=["latex"], output=served.path)
    assert served.client.get(student.address).status_code == 404
    assert "0 of 2 submitted" in words(served.instructor().page())
    assert (served.path / "previous" / "1" / "serve.sqlite3").exists()


def test_a_public_address_with_a_path_works_whether_or_not_the_proxy_strips_it(served):
    token = link_of(served.path, "s001").rpartition("/")[2]
    served.set("url: https://example.edu/quiz-2/")
    for address in (f"/quiz-2/s/{token}", f"/s/{token}"):
        assert f'action="/quiz-2/s/{token}/submit"' in served.client.get(address).text
    assert link_of(served.path, "s001") == f"https://example.edu/quiz-2/s/{token}"


def test_a_table_of_links_held_open_allows_a_restart_and_is_written_once_it_is_free(served, monkeypatch, caplog):
    def replace_unless_held(source, target, replace=Path.replace):
        if "links.csv" in (source.name, Path(target).name):
            raise PermissionError
        return replace(source, target)

    monkeypatch.setattr(site, "_RETRY_SECONDS", 1e-9)
    with monkeypatch.context() as as_on_windows:
        as_on_windows.setattr(Path, "replace", replace_unless_held)
        Served(served.path).folder.close()
        served.set("url: https://quiz.example.edu")
        assert "open in another program" in served.instructor().page()
    assert "open in another program" not in served.instructor().page()
    assert link_of(served.path, "s001").startswith("https://quiz.example.edu/s/")
    assert caplog.text.count("open in another program") == 1
