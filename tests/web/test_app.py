def test_no_file_in_the_folder_is_served(served):
    student, instructor = served.student(), served.instructor()
    names = [path.name for path in served.path.iterdir()]
    assert {"issued.json", "answers.csv", "links.csv", "serve.sqlite3", "serve-secret.txt"} <= set(names)
    for name in names:
        for base in ("", "/static", "/static/..", "/static/%2e%2e", f"/static/{served.path}", student.address):
            assert instructor.client.get(f"{base}/{name}", follow_redirects=True).status_code == 404


def test_every_response_has_a_strict_policy_and_private_ones_are_not_cached(served):
    for address in ("/", served.student().address, "/instructor", "/nowhere", "/healthz"):
        headers = served.client.get(address).headers
        policy = headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy
        assert "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy
        assert (headers["Cache-Control"], headers["Referrer-Policy"]) == ("no-store", "no-referrer")


def test_a_crash_is_logged_without_the_link(served, monkeypatch, caplog):
    student = served.student()
    monkeypatch.setattr("problemgen.web.students.sheet_views", None)
    reply = served.client.get(student.address)
    assert reply.status_code == 500
    assert "TypeError" not in reply.text
    assert "TypeError" in caplog.text
    assert student.address.removeprefix("/s/") not in caplog.text
