import shutil
import sqlite3
from contextlib import closing

import pytest

from problemgen.errors import InputError
from problemgen.web import database
from problemgen.web.database import Database
from tests.making import DATA
from tests.web.using import Served, table, words


@pytest.fixture
def first_version(tmp_path):
    return shutil.copytree(DATA / "format-1", tmp_path / "format-1")


def test_a_database_of_the_first_version_opens_whole(first_version, tmp_path):
    served = Served(first_version)
    pages = {row["student"]: served.client.get(row["link"]).text for row in table(first_version / "links.csv")}
    assert table(first_version / "links.csv")[0]["link"].endswith("/s/" + "1" * 32)
    assert "Your result 15 of 15" in words(pages["s001"])
    assert "0.2236" in pages["007"]
    instructor = served.instructor()
    rows = table(instructor.download(tmp_path / "web.csv"))
    assert [(row["student"], row["attempt"], row["1b"]) for row in rows] == [
        ("s001", "1", "0.9"),
        ("s001", "2", "0.26968"),
    ]
    assert "15 sent" in instructor.page()
    served.set("mode: practice")
    practised = served.student("s003").page()
    assert "Variant 2. Best so far: 2 of 2" in words(practised)
    assert "Not right" in practised
    served.folder.close()


def test_an_upgrade_keeps_the_work_and_one_that_fails_changes_nothing(first_version, monkeypatch):
    path, known = first_version / "serve.sqlite3", database.MIGRATIONS
    before, addition = path.read_bytes(), "ALTER TABLE submissions ADD COLUMN note TEXT DEFAULT 'new';"
    monkeypatch.setattr(database, "MIGRATIONS", (*known, addition + "DROP TABLE missing;"))
    with pytest.raises(InputError):
        Database(first_version)
    assert path.read_bytes() == before
    monkeypatch.setattr(database, "MIGRATIONS", (*known, addition))
    with closing(Database(first_version)) as upgraded:
        assert upgraded.rows("SELECT number, note FROM submissions") == [(1, "new"), (2, "new")]
        assert upgraded.rows("PRAGMA user_version") == [(len(known) + 1,)]


def test_a_newer_database_is_refused(tmp_path):
    with closing(sqlite3.connect(tmp_path / "serve.sqlite3")) as connection:
        connection.execute("PRAGMA user_version = 99")
    with pytest.raises(InputError, match="Upgrade problemgen"):
        Database(tmp_path)
