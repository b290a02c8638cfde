"""A class submitting within ten seconds, in each mode: python benchmarks/serve.py

Every student has their page open. At a random moment in the ten seconds, their browser saves a last draft, posts the
form on a new connection, and loads the page that follows. The time runs from that moment until the page has arrived.
In quiz mode the form is the whole sheet; in practice mode it is one problem, which is marked on the spot. A quarter of
the answers are wrong. The students run on the same computer as the server.
"""

from __future__ import annotations

import argparse
import csv
import math
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

import problemgen
from problemgen.issue.record import Part, Record, Sheet
from problemgen.issue.storage import load_record

EXAM = Path(__file__).resolve().parent.parent / "tests" / "data" / "examples" / "quiz.yaml"
TARGET = 0.5  # seconds, for 95% of the class

_opener = build_opener(ProxyHandler({}))


@dataclass(frozen=True)
class Student:
    link: str
    action: str
    form: dict[str, str]
    moment: float
    sign_of_success: str


def fetch(url: str, form: dict[str, str] | None = None) -> str:
    with _opener.open(url, urlencode(form).encode() if form else None, timeout=60) as response:
        return str(response.read().decode())


def typed(part: Part, chance: random.Random) -> str:
    value = part.answer.value
    if chance.random() < 0.75:
        return part.typed_answer if value is None or part.multiple_choice else f"{value:.4g}"
    if part.mistakes and chance.random() < 0.5:
        return chance.choice(part.mistakes).answer.text
    if value is not None:
        return f"{value * chance.uniform(1.1, 1.6):.3g}"
    return re.sub("[1-8]", lambda digit: str(int(digit[0]) + 1), part.answer.text, count=1)


def seated(record: Record, sheet: Sheet, link: str, mode: str, seconds: float) -> Student:
    chance = random.Random(sheet.code)
    token = re.search(r'name="csrf" value="(\w+)"', fetch(link))
    assert token
    answers = {label: typed(part, chance) for label, part, _ in record.parts(sheet)}
    moment = chance.uniform(0, seconds)
    if mode == "quiz":
        return Student(link, "submit", {"csrf": token[1], "attempt": "1", **answers}, moment, "was received")
    number = str(chance.randint(1, len(sheet.questions)))
    own = {label: text for label, text in answers.items() if label[:-1] == number}
    return Student(link, f"practice/{number}", {"csrf": token[1], "round": "0", **own}, moment, 'class="verdict"')


def hand_in(student: Student, start: float) -> float | None:
    """The seconds that it took, or None if it failed."""
    due = start + student.moment
    time.sleep(max(due - time.perf_counter(), 0))
    last = next(reversed(student.form))
    try:
        fetch(f"{student.link}/draft", {key: student.form[key] for key in ("csrf", last)})
        page = fetch(f"{student.link}/{student.action}", student.form)
    except OSError:
        return None
    return time.perf_counter() - due if student.sign_of_success in page else None


@contextmanager
def serving(folder: Path) -> Iterator[None]:
    command = [sys.executable, "-m", "problemgen", "serve", str(folder), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            assert server.stdout
            if not any(b"Ctrl-C" in line for line in server.stdout):
                sys.exit("The server did not start.")
            yield
        finally:
            server.terminate()


def measure(folder: Path, mode: str, seconds: float) -> bool:
    record = load_record(folder)
    (folder / "serve.sqlite3").unlink(missing_ok=True)
    (folder / "serve.yaml").write_text(f"mode: {mode}\n", encoding="utf-8")
    with serving(folder):
        with (folder / "links.csv").open(encoding="utf-8-sig", newline="") as table:
            links = {row["code"]: row["link"] for row in csv.DictReader(table)}
        students = [seated(record, sheet, links[sheet.code], mode, seconds) for sheet in record.sheets]
        start = time.perf_counter() + 1
        with ThreadPoolExecutor(len(students)) as pool:
            results = list(pool.map(lambda student: hand_in(student, start), students))
    times = sorted(math.inf if result is None else result for result in results)
    succeeded = sum(map(math.isfinite, times))
    median, usual, rare, worst = (times[math.ceil(share * len(times)) - 1] for share in (0.5, 0.95, 0.99, 1))
    met = succeeded == len(times) and usual <= TARGET
    print(
        f"{mode:8}  {succeeded} of {len(times)} succeeded   median {1000 * median:.0f} ms   95% {1000 * usual:.0f} ms"
        f"   99% {1000 * rare:.0f} ms   worst {1000 * worst:.0f} ms   target {'met' if met else 'MISSED'}"
    )
    return met


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--seconds", type=float, default=10)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = problemgen.build(EXAM, copies=options.students, to=["latex"], output=Path(scratch, "quiz")).folder
        met = [measure(folder, mode, options.seconds) for mode in ("quiz", "practice")]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
