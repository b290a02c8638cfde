"""Measure a class of 300 and of 3,000 beside two baselines, and print a table.

    python benchmarks/run.py [--students 300] [--large 3000] [--repeats 3]

Each job runs as a command of its own, so start-up counts. Times are the median wall time.
"""

from __future__ import annotations

import argparse
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import control
import psutil
import sympy
from sympy.core.cache import clear_cache

import problemgen
from problemgen.expressions.precise import approximate
from problemgen.issue.record import Record
from problemgen.issue.reopening import reopened
from problemgen.issue.storage import load_record
from problemgen.jobs.demonstrating import sample_responses
from problemgen.render.engines.embedded import typeset
from problemgen.render.pdf import typst_jobs
from problemgen.tables.writing import write_csv
from problemgen.workers import collect_garbage_less_often, spread

QUIZ = Path(__file__).parent.parent / "tests" / "data" / "examples" / "quiz.yaml"
STUDENTS_SAMPLED = 20


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def command(*words: object, before: Callable[[], object] = tuple, repeats: int = 1) -> Cost:
    """Memory is the peak of the resident sets of the command and its workers, added up."""
    times, peak = [], 0
    for _ in range(repeats):
        before()
        start = time.perf_counter()
        process = psutil.Popen(
            [sys.executable, "-m", "problemgen", *map(str, words)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
        )
        while True:
            with suppress(psutil.Error):
                peak = max(peak, sum(one.memory_info().rss for one in (process, *process.children(recursive=True))))
            with suppress(psutil.TimeoutExpired):
                status = process.wait(timeout=0.005 if time.perf_counter() - start < 1 else 0.1)
                break
        times.append(time.perf_counter() - start)
        if status:
            sys.exit(process.stderr.read().decode())
    return Cost(statistics.median(times), peak / 1e6)


def solving_alone(record: Record) -> float:
    """The usual way: an inverse transform and step_info for each problem of each student, sampled and scaled."""
    s, t = sympy.Symbol("s"), sympy.Symbol("t", positive=True)
    problems = {name: reopened(record, name) for name in record.problems}
    sheets = record.sheets[:STUDENTS_SAMPLED]
    variants = [record.variants[question.variant] for sheet in sheets for question in sheet.questions]
    transfers = [problems[variant.problem].graph(variant.params).system.transfer for variant in variants]
    # Irrational coefficients are rounded, which makes this baseline quicker than it would be.
    systems = [
        [
            [c if c.is_Rational else sympy.Rational(f"{approximate(c):.4g}") for c in side]
            for side in (one.top, one.bottom)
        ]
        for one in transfers
    ]

    def solve(top: Sequence[sympy.Expr], bottom: Sequence[sympy.Expr]) -> None:
        sympy.inverse_laplace_transform(sympy.Poly(top, s).as_expr() / sympy.Poly(bottom, s).as_expr() / s, s, t)
        control.step_info(control.tf(list(map(float, top)), list(map(float, bottom))))

    solve([1], [1, 1, 1])  # what loads on first use is not counted
    clear_cache()
    start = time.perf_counter()
    for system in systems:
        solve(*system)
    return (time.perf_counter() - start) * len(record.sheets) / len(sheets)


def typesetting_alone(record: Record, folder: Path) -> float:
    """The embedded engine on ready-made source, on every core, with its workers already started."""
    folder.mkdir()
    jobs = typst_jobs(record, folder)
    list(spread(typeset, jobs[:4], parallel=True))
    start = time.perf_counter()
    list(spread(typeset, jobs, parallel=True))
    return time.perf_counter() - start


def measure(students: int, folder: Path, repeats: int) -> dict[str, Cost]:
    roster, built = folder / f"{students}.csv", folder / str(students)
    write_csv(roster, [("id", "name"), *((f"s{n:04}", f"Sample Student {n}") for n in range(students))])

    def afresh() -> None:
        shutil.rmtree(built, ignore_errors=True)

    costs = {
        "build --to moodle": command(
            "build", QUIZ, "--copies", students, "--to", "moodle", "-o", built, before=afresh, repeats=repeats
        ),
        "build": command("build", QUIZ, "--roster", roster, "-o", built, before=afresh, repeats=repeats),
    }
    write_csv(folder / f"responses-{students}.csv", sample_responses(load_record(built)))
    return costs | {"grade": command("grade", built, folder / f"responses-{students}.csv", repeats=repeats)}


def stages(students: int, folder: Path) -> dict[str, float]:
    """Where the time goes. Each stage includes what comes between it and the one before."""
    seconds: dict[str, float] = {}
    last = time.process_time()

    def progress(stage: str, done: int, total: int) -> None:
        nonlocal last
        seconds[stage] = seconds.get(stage, 0) + time.process_time() - last
        last = time.process_time()

    os.environ["PROBLEMGEN_WORKERS"] = "1"
    collect_garbage_less_often()
    built = problemgen.build(QUIZ, roster=folder / f"{students}.csv", output=folder / "stages", progress=progress)
    problemgen.grade(built.folder, folder / f"responses-{students}.csv", progress=progress)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--large", type=int, default=3000, help="0 leaves the large class out")
    parser.add_argument("--repeats", type=int, default=3, help="the large class is run once")
    options = parser.parse_args()
    print(f"{os.cpu_count()} cores, {platform.platform()}, Python {platform.python_version()}\n")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        small = measure(options.students, folder, options.repeats)
        large = measure(options.large, folder, 1) if options.large else {}
        quick = {"--help": command("--help", repeats=5), "solve": command("solve", "25/(s^2+6s+25)", repeats=5)}
        record = load_record(folder / str(options.students))
        solving = statistics.median(solving_alone(record) for _ in range(options.repeats))
        floor = statistics.median(typesetting_alone(record, folder / f"floor-{n}") for n in range(options.repeats))
        profile = stages(options.students, folder)
    rows = [
        ("solving alone", options.students, solving, "", ""),
        ("typesetting alone", options.students, floor, "", ""),
    ]
    for name, cost in small.items():
        against = f"{solving / cost.seconds:.1f}× faster than solving alone"
        against += f"; {cost.seconds / floor:.2f}× the floor" * (name == "build")
        rows.append((name, options.students, cost.seconds, f"{cost.megabytes:.0f}", against))
    for name, cost in large.items():
        against = f"{cost.seconds / small[name].seconds:.1f}× the time of {options.students}"
        rows.append((name, options.large, cost.seconds, f"{cost.megabytes:.0f}", against))
    print("| Job | Students | Seconds | Peak MB | |\n|---|--:|--:|--:|---|")
    for name, students, seconds, megabytes, against in rows:
        print(f"| {name} | {students:,} | {seconds:.1f} | {megabytes} | {against} |")
    for name, cost in quick.items():
        print(f"| {name} | | {cost.seconds:.2f} | | |")
    print(f"\n| Stage, for {options.students} students in one process | Processor seconds |\n|---|--:|")
    for name, seconds in profile.items():
        print(f"| {name} | {seconds:.1f} |")


if __name__ == "__main__":
    main()
