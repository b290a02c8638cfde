"""Using a served folder as its students and its instructor do."""

import csv
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from html import unescape
from urllib.parse import urlsplit

from problemgen.web.app import create_app
from problemgen.web.site import Folder

API_TOKEN = "a-token-for-tests"
# The first problem is worth 10 over ten parts, the second 2, and the third 3.
FULL_MARKS = 15


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def link_of(folder, student):
    return next(row["link"] for row in table(folder / "links.csv") if row["student"] == student)


def key_of(folder, student):
    row = next(row for row in table(folder / "answers.csv") if student in (row["student"], row["code"]))
    return {label: text.strip() for label, text in row.items() if label[0].isdigit()}


def secret_of(folder):
    return (folder / "serve-secret.txt").read_text().strip()


def write(path, text):
    """With a later time than before, however coarse the file system's clock."""
    before = path.stat().st_mtime if path.exists() else 0
    path.write_text(text, encoding="utf-8")
    os.utime(path, (before + 2, before + 2))


def in_hours(hours):
    return (datetime.now(UTC) + timedelta(hours=hours)).strftime("%Y-%m-%d %H:%MZ")


def hidden(page, name):
    return re.search(rf'name="{name}" value="(\w+)"', page)[1]


def words(page):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", page)).split())


class Served:
    """The application in this process."""

    def __init__(self, path, api_token=API_TOKEN):
        self.path = path
        self.folder = Folder(path, "http://localhost")
        self.app = create_app(self.folder, api_token)
        self.client = self.app.test_client()

    def set(self, settings):
        write(self.path / "serve.yaml", settings)

    def student(self, student="s001"):
        return Student(self.client, urlsplit(link_of(self.path, student)).path, key_of(self.path, student))

    def instructor(self):
        return Instructor(self.app.test_client(), secret_of(self.path))


class Student:
    def __init__(self, client, address, key):
        self.client, self.address, self.key = client, address, key
        self.csrf = next(iter(re.findall(r'data-csrf="(\w+)"', self.page())), "")

    def page(self):
        return self.client.get(self.address).text

    def post(self, route, form):
        return self.client.post(f"{self.address}/{route}", data={"csrf": self.csrf, **form}, follow_redirects=True)

    def submit(self, answers, attempt=1):
        return self.post("submit", {"attempt": attempt, **answers})


class Instructor:
    def __init__(self, client, secret):
        self.client = client
        client.post("/instructor/sign-in", data={"csrf": hidden(self.page(), "csrf"), "secret": secret})

    def page(self):
        return self.client.get("/instructor").text

    def post(self, route, **form):
        return self.client.post(f"/instructor/{route}", data={"csrf": hidden(self.page(), "csrf"), **form})

    def download(self, path, query=""):
        path.write_bytes(self.client.get("/instructor/responses.csv" + query).data)
        return path


@contextmanager
def running(folder, port=0):
    """`problemgen serve` as a process, with its `url`, its `greeting` and the file of its `log`."""
    command = [sys.executable, "-m", "problemgen", "serve", str(folder), "--port", str(port)]
    environment = os.environ | {"PROBLEMGEN_API_TOKEN": API_TOKEN, "PYTHONUTF8": "1"}
    log = folder.parent / "server.log"
    with (
        log.open("a") as errors,
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors, encoding="utf-8", env=environment) as server,
    ):
        try:
            server.log, server.greeting = log, ""
            while "Ctrl-C" not in server.greeting:
                line = server.stdout.readline()
                assert line, log.read_text()
                server.greeting += line
            server.url = re.search(r"http://127\.0\.0\.1:\d+", server.greeting)[0]
            yield server
        finally:
            server.kill()
