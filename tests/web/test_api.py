import json
import re

import pytest
from jsonschema import Draft202012Validator

import problemgen
from problemgen.issue.codes import make_code
from tests.web.using import API_TOKEN, Served, key_of, table

BEARER = {"Authorization": f"Bearer {API_TOKEN}"}
GRADE, SHEET = "/api/v1/grade", "/api/v1/sheets/{code}"


@pytest.fixture
def code(served):
    return table(served.path / "links.csv")[0]["code"]


def described(served, route, reply):
    """The reply's body, once it is known to be as the description says."""
    document = served.client.get("/api/v1/openapi.json").json
    response = document["paths"][route][reply.request.method.lower()]["responses"][str(reply.status_code)]
    schema = response["content"][reply.mimetype]["schema"] | {"components": document["components"]}
    Draft202012Validator(schema).validate(reply.json)
    return reply.json


def test_the_description_has_exactly_the_routes(served):
    paths = served.client.get("/api/v1/openapi.json").json["paths"]
    routes = {
        (re.sub(r"<(\w+)>", r"{\1}", rule.rule), method.lower())
        for rule in served.app.url_map.iter_rules()
        if rule.endpoint.startswith("api.") or rule.rule.startswith("/api")
        for method in rule.methods - {"HEAD", "OPTIONS"}
    }
    assert routes == {(path, method) for path in paths for method in paths[path]}
    for path, method in routes:
        reply = served.client.open(path, method=method)
        assert reply.status_code == (200 if paths[path][method].get("security") == [] else 401)
        described(served, path, reply)


def test_grading_gives_what_the_command_gives_and_stores_nothing(served, code, tmp_path):
    answers = {"1b": "0.9", "1c": "0.152", "1f": f"{float(key_of(served.path, code)['1f']) / 1000} s", "1g": "?!"}
    labels = list(key_of(served.path, code))
    row = [answers.get(label, "") for label in labels]
    (tmp_path / "one.csv").write_text(f"code,{','.join(labels)}\n{code},{','.join(row)}\n")
    [expected] = problemgen.grade(served.path, tmp_path / "one.csv").as_json()["students"]
    assert {"correct", "carried", "wrong", "blank"} <= {part["status"] for part in expected["parts"]}
    stored = (served.path / "serve.sqlite3").read_bytes()
    body = {"code": code.lower(), "answers": answers | {"1b": 0.9, "2a": None}}
    assert described(served, GRADE, served.client.post(GRADE, json=body, headers=BEARER)) == expected
    assert (served.path / "serve.sqlite3").read_bytes() == stored


def test_a_sheets_questions(served, code):
    sheet = described(served, SHEET, served.client.get(SHEET.format(code=code), headers=BEARER))
    parts = {part["label"]: part for problem in sheet["problems"] for part in problem["parts"]}
    assert list(parts) == list(key_of(served.path, code))
    assert list(parts["1e"]["options"]) == ["A", "B", "C", "D"]
    assert (parts["1f"]["unit"], parts["1h"]["options"]) == ("ms", {})


def test_a_wrong_token_is_refused(served, code):
    for header in ("", "Bearer", "Bearer wrong", "Bearer é", f"Basic {API_TOKEN}", f"Bearer {API_TOKEN}x"):
        reply = served.client.post(GRADE, json={"code": code, "answers": {}}, headers={"Authorization": header})
        assert (reply.status_code, reply.headers["WWW-Authenticate"]) == (401, "Bearer")


def test_with_no_token_the_api_is_off(folder):
    served = Served(folder, api_token="")
    reply = served.client.post(GRADE, json={}, headers={"Authorization": "Bearer "})
    assert reply.status_code == 404
    assert "PROBLEMGEN_API_TOKEN" in described(served, GRADE, reply)["error"]
    assert served.client.get("/healthz").json == {"status": "ok"}
    served.folder.close()


def test_a_bad_request_gets_a_reason(served, code):
    def asking(answers, **more):
        return json.dumps({"code": code, "answers": answers} | more)

    for body, status, reason in [
        (b"", 400, "not valid JSON"),
        (b"\xff\xfe\xfd", 400, "not valid JSON"),
        ("[" * 200_000, 400, "not valid JSON"),
        ("[]", 400, "must be a JSON object"),
        (asking([]), 400, "must be a JSON object"),
        (asking({}, student="s001"), 400, "'student' is not a key"),
        ('{"answers": {"1a": "1", "1a": "2"}}', 400, "twice"),
        (asking({"9z": "1"}), 422, "no part '9z'"),
        (asking({"1a": ["1"]}), 422, "must be a string"),
        (asking({}, code="ABC"), 404, "mistyped"),
        (asking({}, code=make_code("another exam")), 404, "No sheet here"),
        (asking({"1a": "1" * 1_000_000}), 413, "1 MB"),
    ]:
        reply = served.client.post(GRADE, data=body, headers=BEARER)
        assert reply.status_code == status
        assert reason in described(served, GRADE, reply)["error"]
    assert served.client.get(GRADE).json["error"]


def test_an_answer_that_is_not_even_text_is_only_unclear(served, code):
    body = json.dumps({"code": code, "answers": {"1a": "\ud800\0", "1b": "9" * 5000}})
    parts = served.client.post(GRADE, data=body, headers=BEARER).json["parts"]
    assert [part["status"] for part in parts[:2]] == ["unclear", "unclear"]
