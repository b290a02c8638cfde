"""problemgen grade"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import problemgen
from problemgen.cli.terminal import complain_of_each, progress_bars, say, say_json

if TYPE_CHECKING:
    from problemgen import Grades


@click.command("grade", short_help="Mark students' answers.")
@click.argument("folder", metavar="DIR")
@click.argument("responses")
@click.option(
    "--decimal", type=click.Choice(("auto", "point", "comma")), default="auto", help="The students' decimal mark."
)
@click.option(
    "--attempt",
    type=click.Choice(("last", "first", "best")),
    default="last",
    show_default=True,
    help="Which of several submissions counts.",
)
@click.option("--adjust", metavar="FILE", help="YAML that changes a tolerance, accepts another answer or sets points.")
@click.option("--gradebook", metavar="FILE", help="Your LMS's gradebook export, to fill in for upload.")
@click.option("--column", metavar="NAME", help="The gradebook's column to fill, if it is not obvious.")
@click.option("--json", "as_json", is_flag=True, help="Print every mark as JSON.")
def command(folder: str, responses: str, as_json: bool, **options: Any) -> None:
    """Mark RESPONSES against the exam that was built in DIR, and write the results into DIR/grades.

    RESPONSES is a CSV or spreadsheet with a student or code column and a column for each part (1a, 1b, ...), or a
    Moodle Responses report, or a Canvas Student Analysis.

    \b
    A file for --adjust is a list such as:
      - {part: closed-loop.b, tolerance: 3%}
      - {part: closed-loop.d, accept: pi/omega_n, credit: 50%}
      - {part: identify.a, everyone: 100%}
      - {part: 2a, student: s001, points: 1, reason: Right on paper.}
    """
    if options["column"] is not None and options["gradebook"] is None:
        raise click.UsageError("--column needs --gradebook.")
    with progress_bars() as progress:
        grades = problemgen.grade(folder, responses, progress=progress, **options)
    report(grades, Path(folder), as_json=as_json)


def report(grades: Grades, folder: Path, *, as_json: bool = False) -> None:
    from problemgen.reports.summary import summary

    results = (folder.parent if folder.is_file() else folder) / "grades"
    complain_of_each("notice", grades.notices, results / "report.html" if grades.students else None)
    if as_json:
        say_json(grades.as_json())
        return
    say(summary(grades))
    if not grades.students:
        return
    say(f"The marks are in {results / 'marks.csv'}. Open {results / 'report.html'} for the rest.")
    if grades.gradebook:
        say(f"The gradebook to upload is {grades.gradebook}.")
