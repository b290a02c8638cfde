import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

import problemgen
from problemgen.cli import main
from tests.making import EXAMPLES


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


def test_solve_prints_one_object_keyed_as_typed(run):
    asks = ("--ask", "zeta", "--ask", "poles", "--ask", "response", "--ask", "time_constant")
    solved = json.loads(run("solve", "20/(s^2+6s+10)", "--feedback", "1", *asks, "--json").stdout)
    assert solved["zeta"] == {"exact": "sqrt(30)/10", "value": pytest.approx(0.3**0.5, rel=1e-15), "unit": ""}
    assert solved["poles"]["value"] == [[-3, pytest.approx(21**0.5)], [-3, pytest.approx(-(21**0.5))]]
    assert solved["response"]["value"] is solved["time_constant"]["value"] is None
    assert "first-order" in solved["time_constant"]["reason"]


def test_solve_takes_a_leading_minus_and_shows_steps(run):
    output = run("solve", "-4/(s+2)", "--input", "-3*step", "--ask", "final_value", "--steps").stdout
    assert "final value theorem applies" in output
    assert "final_value: 6" in output


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.svg", b"<svg"), ("a.pdf", b"%PDF")])
def test_solve_draws_a_plot(run, tmp_path, name, start):
    assert run("solve", "25/(s^2+6s+25)", "--plot", name).exit_code == 0
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("words", "status"),
    [
        (("solve", "K/s(s+2)"), 1),
        (("build", "missing.yaml"), 1),
        (("grade", "missing", "missing.csv"), 1),
        (("check", "missing.yaml"), 1),
        (("build", "x.yaml", "--to", "word"), 2),
        (("build", "x.yaml", "--roster", "r.csv", "--copies", "2"), 2),
        (("solve", "1/s", "--nonsense"), 2),
    ],
)
def test_a_fault_goes_to_standard_error_with_its_status(run, words, status):
    result = run(*words)
    assert (result.exit_code, result.stdout) == (status, "")
    assert "rror" in result.stderr


def test_the_starter_course_checks_builds_and_grades(run, tmp_path):
    assert run("init", "course").exit_code == 0
    assert run("init", "course").exit_code == 1
    checked = run("check", "course/bank.yaml", "--sample", "40")
    assert (checked.exit_code, checked.stderr) == (0, "")
    assert run("build", "course/exam.yaml", "--roster", "course/roster.csv").exit_code == 0
    students = json.loads(run("grade", "output/exam", "output/exam/answers.csv", "--json").stdout)["students"]
    assert [(student["points"], student["out_of"]) for student in students] == [(15, 15)] * 4
    assert "$schema=bank.schema.json" in (tmp_path / "course" / "bank.yaml").read_text()
    assert "ProblemSpec" in json.loads((tmp_path / "course" / "bank.schema.json").read_text())["$defs"]


def test_a_run_that_marks_nobody_shows_every_notice_since_no_report_will(run, tmp_path):
    run("init", "course")
    run("build", "course/exam.yaml", "--roster", "course/roster.csv")
    run("grade", "output/exam", "output/exam/answers.csv")
    (tmp_path / "other.csv").write_text("student,1a\n" + "".join(f"x{number},1\n" for number in range(30)))
    graded = run("grade", "output/exam", "other.csv")
    assert graded.stdout.startswith("No student was marked.\nAbsent")
    assert "x29" in graded.stderr
    assert "report.html" not in graded.stdout + graded.stderr


def test_the_demo_runs_twice_in_an_empty_folder(run, tmp_path):
    assert [run("demo").exit_code for _ in range(2)] == [0, 0]
    assert all(
        (tmp_path / "output" / "demo" / name).exists() for name in ("sheets.pdf", "keys.pdf", "grades/report.html")
    )


def test_list_gives_objects(run):
    first = json.loads(run("list", EXAMPLES / "randomized.yaml", "--json").stdout)[0]
    assert (first["id"], first["tags"], first["variants"]) == ("first-order-specs", ["first-order"], 39 * 12)


def test_help_loads_no_heavy_library():
    script = "import sys, problemgen.cli; print({'sympy', 'pydantic', 'jinja2', 'typst'} & sys.modules.keys())"
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "set()\n"
    )


def test_every_public_name_loads():
    assert [getattr(problemgen, name).__name__ for name in problemgen.__all__] == problemgen.__all__
