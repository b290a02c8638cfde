import time
from contextlib import closing

import pytest
import requests

from problemgen.web.lti.scores import ScoreSender
from tests.web.lti.lms import Lms, posted_by
from tests.web.using import Student, hidden, key_of, running, words, write


@pytest.fixture
def student(served, lms, launch):
    lms.registration.set_tool_key_set(served.client.get("/lti/jwks").json)
    return lambda: Student(served.client, launch("s001").location, key_of(served.path, "s001"))


@pytest.fixture
def send_after(served, monkeypatch):
    """Runs the sender so many seconds after its last run."""
    sender, clock = ScoreSender(), [time.time() + 1]

    def send(seconds):
        clock[0] += seconds
        monkeypatch.setattr("problemgen.web.lti.scores.time", type("Clock", (), {"time": lambda: clock[0]}))
        sender.send_due(served.folder.site())

    return send


def given(lms):
    return [(score["userId"], score["scoreGiven"], score["scoreMaximum"]) for score in lms.scores]


def test_a_score_is_sent_on_release_and_again_only_if_it_changes(served, lms, student, send_after):
    student = student()
    student.submit(student.key | {"1j": "s"})
    send_after(0)
    assert given(lms) == []
    served.instructor().post("release", released="yes")
    send_after(10)
    send_after(10)
    assert given(lms) == [("s001", 14, 15)]
    write(served.path / "adjust.yaml", "- {part: loop.j, everyone: true}")
    served.set("adjust: adjust.yaml")
    send_after(10)
    assert given(lms) == [("s001", 14, 15), ("s001", 15, 15)]
    assert lms.calls.count("/token") == 1


def test_practice_scores_are_a_whole_second_apart(served, lms, student, send_after):
    served.set("mode: practice")
    student = student()
    for answers in ({"2a": student.key["2a"]}, student.key):
        student.post("practice/2", {"round": 0, **answers})
        send_after(0.1)
    send_after(2)
    assert given(lms) == [("s001", 1, 15), ("s001", 2, 15)]
    assert lms.calls.count("/column/scores") == 2


def test_practice_after_a_quiz_leaves_the_quiz_score_alone(served, lms, student, send_after):
    student = student()
    student.submit({"1a": student.key["1a"]})
    served.set("mode: practice\nrelease: submission")
    student.post("practice/2", {"round": 0, **student.key})
    send_after(0)
    assert given(lms) == [("s001", 1, 15)]


@pytest.mark.parametrize(
    ("reply", "fault"), [(("", 503), "answered 503 to the score"), (("<p>Sign in", 200), "could not be read")]
)
def test_a_score_is_retried_with_pauses_until_it_is_taken(served, lms, student, send_after, reply, fault):
    served.set("release: submission")
    student().submit({"1b": "9"})
    lms.score_reply = reply
    for seconds in (0, 1, 2, 2):
        send_after(seconds)
    assert lms.calls.count("/column/scores") == 2
    assert fault in words(served.instructor().page())
    lms.score_reply = None
    send_after(600)
    assert given(lms) == [("s001", 0, 15)]
    assert "0 sent" in served.instructor().page()


@pytest.mark.parametrize("by_redirect", [False, True])
def test_an_unregistered_address_is_never_called(served, lms, student, send_after, by_redirect):
    served.set("release: submission")
    with closing(Lms()) as other:
        if by_redirect:
            lms.score_reply = ("", 307, {"Location": f"{other.url}/column/scores"})
        else:
            lms.column = other.column
        student().submit({"1b": "9"})
        send_after(0)
        assert other.calls == []
    assert ("redirect" if by_redirect else f"{other.url} is not registered") in served.instructor().page()


def test_a_score_that_was_refused_is_sent_after_a_kill_and_a_restart(folder, lms):
    write(folder / "serve.yaml", "release: submission")
    lms.score_reply = ("", 500)
    with running(folder) as server, requests.Session() as browser:
        write(folder / "serve-platforms.yaml", lms.register(server.url))
        sheet = browser.post(f"{server.url}/lti/launch", posted_by(browser.get(f"{lms.url}/start?user=s001").text))
        browser.post(
            f"{sheet.url}/submit", {"csrf": hidden(sheet.text, "csrf"), "attempt": 1, **key_of(folder, "s001")}
        )
        assert lms.score_arrived.acquire(timeout=60)
    lms.score_reply = None
    with running(folder):  # the LMS has kept the key that it fetched before
        while not lms.scores:
            assert lms.score_arrived.acquire(timeout=60)
    assert given(lms) == [("s001", 15, 15)]
