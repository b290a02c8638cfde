import re

import jwt
import pytest

import problemgen
from tests.making import DATA
from tests.web.lti.lms import CLAIM, CLIENT, ROLE, key_pair
from tests.web.using import Student, key_of, link_of, running, table, words, write


def code_on(served, launched):
    assert launched.status_code == 303, words(launched.text)
    return re.search(r'data-code="(\w+)"', served.client.get(launched.location).text)[1]


def codes(served):
    return [row["code"] for row in table(served.path / "answers.csv")]


@pytest.mark.parametrize(
    "claims",
    [
        {"email": "S007@Example.edu"},
        {CLAIM + "lis": {"person_sourcedid": "007"}, "email": "s001@example.edu"},
        {CLAIM + "custom": {"student": "007"}},
        {CLAIM + "custom": {"student": "$Person.sourcedId"}, CLAIM + "ext": {"user_username": "007"}},
    ],
)
def test_a_student_on_the_roster_gets_their_own_sheet_every_time(served, launch, claims):
    assert code_on(served, launch("41", claims)) == codes(served)[1]
    assert code_on(served, launch("41", {"email": "s003@example.edu"})) == codes(served)[1]


@pytest.mark.parametrize(("user", "claims"), [("007", {}), ("41", {"email": "s001@elsewhere.example"})])
def test_a_near_match_never_opens_a_students_sheet(served, launch, user, claims):
    assert code_on(served, launch(user, claims)) in codes(served)[3:]


def test_a_second_user_with_the_same_email_gets_a_copy_and_a_row_of_their_own(served, launch, tmp_path):
    for user in ("41", "42"):
        launched = launch(user, {"email": "s001@example.edu"})
        student = Student(served.client, launched.location, key_of(served.path, code_on(served, launched)))
        student.submit(student.key)
    grades = problemgen.grade(served.path, served.instructor().download(tmp_path / "web.csv"))
    assert {marks.student: marks.points for marks in grades.students} == {"s001": 15, codes(served)[4]: 15}


def test_spare_copies_are_handed_out_until_none_is_left_and_more_can_be_built(served, launch, caplog):
    opened, spare = codes(served)[3:]
    served.student(opened)
    mailed = link_of(served.path, spare)
    assert code_on(served, launch("41")) == spare
    assert served.client.get(mailed).status_code == 404
    assert spare not in (served.path / "links.csv").read_text(encoding="utf-8")
    refused = launch("42", {"name": "Sample Student 42"})
    assert refused.status_code == 409
    assert all("Sample Student 42" in text and "--copies" in text for text in (refused.text, caplog.text))
    problemgen.build(DATA / "format-1" / "exam.yaml", copies=3, to=["latex"], output=served.path)
    assert code_on(served, launch("42")) == codes(served)[5]
    assert code_on(served, launch("41")) == spare


def test_the_holder_of_a_copy_has_one_id_in_the_download_and_in_adjustments(served, launch, tmp_path):
    Student(served.client, launch("41", {"email": "new@example.edu"}).location, {}).submit({"1b": "9"})
    write(served.path / "adjust.yaml", "- {part: loop.b, student: new@example.edu, points: 0.5, reason: Near enough.}")
    served.set("adjust: adjust.yaml")
    instructor = served.instructor()
    assert "submitted 0.5 / 15" in words(instructor.page())
    own_page = re.findall(r"/instructor/sheets/\w+", instructor.page())[-1]
    assert "<title>new@example.edu" in instructor.client.get(own_page).text
    grades = problemgen.grade(
        served.path, instructor.download(tmp_path / "web.csv"), adjust=served.path / "adjust.yaml"
    )
    assert [(marks.student, marks.points) for marks in grades.students] == [("new@example.edu", 0.5)]
    assert grades.notices == ()


def test_a_teacher_uses_no_sheet_and_still_needs_the_secret(served, launch):
    assert "The link works" in launch("7", {CLAIM + "roles": [ROLE + "Instructor"]}).text
    assert served.client.get("/instructor/responses.csv").status_code == 403
    assert "5 not opened" in words(served.instructor().page())


def test_a_replayed_launch_is_refused(served, signed):
    form = signed("41")
    assert served.client.post("/lti/launch", data=form).status_code == 303
    for state in (form["state"], signed("41")["state"]):
        replayed = served.client.post("/lti/launch", data=form | {"state": state})
        assert replayed.status_code == 403
        assert "used already" in replayed.text


@pytest.mark.parametrize(
    ("lifetime", "claims", "reason"),
    [
        (-60, {}, "expired"),
        (None, {}, '"exp"'),
        (300, {"aud": "another-tool", "azp": "another-tool"}, "client_id 'another-tool'"),
        (300, {"aud": [CLIENT, "another-tool"], "azp": "another-tool"}, "meant for another tool"),
        (300, {"iss": "another-lms"}, "issuer 'another-lms'"),
        (300, {CLAIM + "deployment_id": "2"}, "deployment"),
        (300, {CLAIM + "version": "1.1"}, "version"),
        (300, {CLAIM + "resource_link": "text"}, "well-formed"),
        (300, {"aud": []}, "well-formed"),
    ],
)
def test_a_launch_with_bad_claims_is_refused(served, lms, launch, lifetime, claims, reason):
    lms.lifetime = lifetime
    refused = launch("41", claims)
    assert refused.status_code == 403
    assert reason in words(refused.text)
    assert "5 not opened" in words(served.instructor().page())


def test_a_wrongly_signed_launch_is_refused(served, signed, caplog):
    form = signed("41")
    claims = jwt.decode(form["id_token"], options={"verify_signature": False})
    header = {"kid": jwt.get_unverified_header(form["id_token"])["kid"]}
    for key, algorithm in ((key_pair("other")[0], "RS256"), (None, "none"), ("a shared word" * 3, "HS256")):
        token = jwt.encode(claims, key, algorithm, header)
        assert served.client.post("/lti/launch", data=form | {"id_token": token}).status_code == 403
        assert token not in caplog.text
    for token in ("", "a.b.c"):
        assert served.client.post("/lti/launch", data=form | {"id_token": token}).status_code == 403
    assert served.client.post("/lti/launch", data=form).status_code == 303


def test_a_launch_from_another_browser_is_refused(served, signed):
    refused = served.app.test_client().post("/lti/launch", data=signed("41"))
    assert refused.status_code == 403
    assert "did not start in this browser" in refused.text


def test_a_login_from_an_unregistered_platform_goes_nowhere(served, signed):
    assert served.client.post("/lti/login", data={"iss": "another-lms", "login_hint": "41"}).status_code == 403


def test_the_platforms_keys_are_fetched_once_and_again_when_they_change(lms, launch):
    assert [launch("41").status_code, launch("42").status_code] == [303, 303]
    assert lms.calls.count("/keys") <= 1
    lms.use_key("other")
    assert launch("41").status_code == 303


def test_only_the_public_half_of_the_key_is_published(served):
    [key] = served.client.get("/lti/jwks").json["keys"]
    assert key.keys() == {"kty", "kid", "alg", "use", "n", "e"}


def test_only_the_platform_may_frame_a_sheet(served, lms, launch):
    policy = served.client.get(launch("41").location).headers["Content-Security-Policy"]
    assert policy.endswith(f"frame-ancestors {lms.url}")
    assert served.client.get("/instructor").headers["Content-Security-Policy"].endswith("frame-ancestors 'none'")


@pytest.mark.browser
def test_a_launch_in_a_frame_and_a_new_window_where_its_cookies_are_blocked(folder, lms, page):
    with running(folder) as server:
        write(folder / "serve-platforms.yaml", lms.register(server.url))
        page.goto(f"{lms.url}/course?user=s001")
        frame = page.frame_locator("iframe")
        frame.get_by_label("Answer to 1b").fill("1/4")
        frame.get_by_text("Read as 0.25").wait_for()

        # By this name the course is another site, whose frames get no cookies.
        page.context.clear_cookies()
        course = lms.url.replace("127.0.0.1", "localhost")
        write(folder / "serve-platforms.yaml", lms.register(server.url) + f"    addresses: {course}")
        page.goto(f"{course}/course?user=s001")
        with page.context.expect_page() as window:
            frame.get_by_role("link", name="Open in a new window").click()
        assert window.value.get_by_label("Answer to 1b").input_value() == "1/4"
