import http.client
import json
import socket

import pytest
import requests

from problemgen.errors import InputError
from problemgen.web.server import serve
from tests.web.using import API_TOKEN, hidden, key_of, link_of, running, secret_of, words


def test_an_acknowledged_submission_survives_a_kill_and_no_secret_is_printed(folder):
    with running(folder) as server:
        link = link_of(folder, "s001")
        form = {"csrf": hidden(requests.get(link).text, "csrf"), "attempt": 1, **key_of(folder, "s001")}
        assert requests.post(f"{link}/submit", form, allow_redirects=False).status_code == 303
        server.kill()
    with running(folder) as server:
        assert "Attempt 1 of 1 was received" in words(requests.get(link_of(folder, "s001")).text)

        connection = http.client.HTTPConnection(server.url.removeprefix("http://"))
        connection.request("POST", "/api/v1/grade", headers={"Content-Length": str(10**10)})
        reply = connection.getresponse()
        assert (reply.status, list(json.load(reply))) == (413, ["error"])
        connection.close()

    assert str(folder / "links.csv") in server.greeting
    assert str(folder / "serve-secret.txt") in server.greeting
    for secret in (link.rpartition("/")[2], secret_of(folder), API_TOKEN):
        assert secret not in server.greeting + server.log.read_text()


def test_a_port_in_use_is_explained_and_nothing_is_written(folder):
    with socket.create_server(("127.0.0.1", 0)) as other, pytest.raises(InputError, match="is in use"):
        serve(folder, port=other.getsockname()[1])
    assert not (folder / "links.csv").exists()


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("serve.yaml", "mode: exam", "serve.yaml, line 1"),
        ("serve.yaml", "adjust: missing.yaml", "no such file"),
        ("serve-platforms.yaml", "platforms:\n- issuer: x", "'client_id' is missing"),
        ("serve-secret.txt", "1234", "at least 16"),
        ("serve.sqlite3", "not a database" * 20, "damaged"),
        ("issued.json", "{}", "damaged"),
    ],
)
def test_a_bad_file_stops_the_start(folder, name, content, reason):
    (folder / name).write_text(content)
    with pytest.raises(InputError, match=reason):
        serve(folder, port=0, announce=pytest.fail)
