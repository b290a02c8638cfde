"""Each page's examples, run in order in an empty folder.

A block whose fence names a file, as in ```yaml quiz.yaml, is saved under that name. `sh` blocks must succeed,
`console` blocks must print what they show, `python` blocks are run, and a bank must pass `check` with no warning.
"""

import inspect
import re
import shlex
from pathlib import Path

import click
import pytest
from click.testing import CliRunner
from markdown_it import MarkdownIt

import problemgen
from problemgen import limits
from problemgen.bank import schema
from problemgen.bank.exams import built_in_banks, load_exam
from problemgen.cli import main
from problemgen.solver.quantities.catalogue import PUBLIC_NAMES

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# The other pages have no examples, or commands that need files from an LMS or do not end.
WITH_EXAMPLES = ["../README", "banks", "quantities", "exams", "grading", "commands", "python", "architecture"]


def text_of(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def run(line):
    program, *words = shlex.split(line, comments=True)
    result = CliRunner().invoke(main, words, catch_exceptions=False)
    assert (program, result.exit_code) == ("problemgen", 0), result.output
    return result.stdout


def follow(page):
    for block in MarkdownIt().parse(page.read_text(encoding="utf-8")):
        language, _, name = block.info.partition(" ")
        if name:
            Path(name).write_text(block.content, encoding="utf-8")
        if language == "yaml" and "parts:" in block.content:
            Path("example.yaml").write_text(block.content, encoding="utf-8")
            checked = problemgen.check("example.yaml", sample=8)
            assert (checked.errors, checked.warnings) == ((), ())
        elif language == "sh":
            for line in block.content.splitlines():
                run(line)
        elif language == "console":
            for line, shown in re.findall(r"^\$ (.*)\n((?:[^$\n].*\n)*)", block.content, re.MULTILINE):
                assert run(line) == shown
        elif language == "python":
            exec(block.content, {})


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_the_examples_work(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    follow(ROOT / "docs" / f"{name}.md")


def test_the_tutorial_gives_the_marks_that_it_describes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    follow(ROOT / "docs" / "tutorial.md")
    grades = problemgen.grade("output/quiz", "answers-in.csv")
    assert [[mark.status for mark in student.parts[:3]] for student in grades.students] == [
        ["correct", "correct", "correct"],
        ["correct", "wrong", "carried"],
    ]
    assert (grades.absent, len(grades.changes)) == (("s003",), 1)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        if anchor:
            headings = re.findall("(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def unmentioned(names, page):
    text = text_of(page)
    return [name for name in names if not re.search(rf"`{re.escape(name)}\b", text)]


def test_the_reference_names_all_that_there_is():
    specs = (schema.ProblemSpec, schema.PartSpec, schema.FigureSpec, schema.SystemSpec, schema.LetSpec)
    options = [one for command in main.commands.values() for one in command.params if isinstance(one, click.Option)]
    public = [getattr(problemgen, name) for name in problemgen.__all__]
    keywords = [
        name
        for one in public
        for name, parameter in inspect.signature(one).parameters.items()
        if parameter.kind is parameter.KEYWORD_ONLY
    ]
    assert unmentioned(PUBLIC_NAMES, "quantities.md") == []
    assert set(PUBLIC_NAMES) <= set(re.findall(r"\w+", run("problemgen solve --help")))
    assert unmentioned([key for spec in specs for key in spec.model_fields], "banks.md") == []
    assert unmentioned(schema.ExamSpec.model_fields, "exams.md") == []
    assert unmentioned([*main.commands, *(option.opts[-1] for option in options)], "commands.md") == []
    assert unmentioned([*problemgen.__all__, *keywords], "python.md") == []
    assert unmentioned([name for bank in built_in_banks() for name in load_exam(bank).problems], "catalogue.md") == []


def test_each_limit_is_stated():
    bounds = {name: value for name, value in vars(limits).items() if name.isupper()}
    del bounds["MEGABYTE"], bounds["CHECK_SAMPLE"], bounds["CHECK_SAMPLE_BUILT_IN"]
    for name, value in bounds.items():
        shown = f"{value // limits.MEGABYTE:,} MB" if name.endswith("BYTES") else f"{value:,}"
        assert re.search(rf" {shown}\b(?!,\d)", text_of("limits.md")), name
