"""problemgen demo"""

from __future__ import annotations

import click

import problemgen
from problemgen.cli import build, grade
from problemgen.cli.terminal import progress_bars, say


@click.command("demo")
@click.option("-o", "--output", metavar="DIR", default="output/demo", show_default=True)
def command(output: str) -> None:
    """Build and grade a quiz for a sample class."""
    with progress_bars() as progress:
        built, grades = problemgen.demo(output, progress=progress)
    build.report(built)
    say(f"Open {built.folder / 'sheets.pdf'} and {built.folder / 'keys.pdf'}.\n")
    say(f"The class's made-up answers are in {built.folder / 'sample-responses.csv'}. Graded:")
    grade.report(grades, built.folder)
    say("\nTo start a course of your own: problemgen init my-course")
