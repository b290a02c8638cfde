"""problemgen build"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

import problemgen
from problemgen.cli.terminal import complain_of_each, progress_bars, say
from problemgen.errors import counted

if TYPE_CHECKING:
    from problemgen import Built

_FORMATS = ("pdf", "latex", "html", "moodle", "canvas", "qti21", "blackboard")


@click.command(
    "build",
    short_help="Issue an exam: a sheet and a key for each student.",
    context_settings={"allow_extra_args": True},
)
@click.argument("exam")
@click.option(
    "--roster", metavar="FILE", help="The class: a table with an id and a name for each student, or an LMS's export."
)
@click.option("--copies", type=click.IntRange(min=1), metavar="N", help="So many unnamed sheets instead.  [default: 1]")
@click.option("--seed", metavar="TEXT", help="In place of the exam's seed.")
@click.option(
    "--to",
    type=click.Choice(_FORMATS, case_sensitive=False),
    multiple=True,
    help="A format; repeat for more.  [default: pdf and latex]",
)
@click.option(
    "--engine",
    type=click.Choice(("typst", "latex")),
    help="What makes the PDFs: the embedded typst, or your own TeX.  [default: typst]",
)
@click.option("--split", is_flag=True, help="Also write one sheet and one key a student.")
@click.option("-o", "--output", metavar="DIR", help="[default: output/ and the exam file's name]")
@click.option("--force", is_flag=True, help="Move the folder's issued record aside, and issue new sheets.")
def command(exam: str, **options: Any) -> None:
    """Issue EXAM, an exam or bank file: a different sheet for each student, and its key.

    Building again into the same folder keeps every issued sheet, and adds new students or formats.

    \b
    problemgen build quiz.yaml --roster roster.csv
    problemgen build quiz.yaml --copies 50 --to moodle
    """
    if extra := click.get_current_context().args:
        raise click.UsageError(f"Give one exam file. If {extra[0]} is the class, write --roster {extra[0]}.")
    if options["roster"] is not None and options["copies"] is not None:
        raise click.UsageError("Give --roster or --copies, not both.")
    with progress_bars() as progress:
        built = problemgen.build(exam, progress=progress, **options)
    report(built)
    say(f"To mark it: problemgen grade {built.folder} {built.folder / 'responses.csv'}, once that holds the answers.")


def report(built: Built) -> None:
    complain_of_each("warning", built.warnings)
    new = f" ({built.new_sheets:,} new)" if built.new_sheets != built.sheets else ""
    say(f"{counted(built.sheets, 'sheet')}{new} in {built.folder}:")
    say("  " + "  ".join(path.name + "/" * path.is_dir() for path in built.files))
    for note in built.notes:
        say(note)
