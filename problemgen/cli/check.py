"""problemgen check"""

from __future__ import annotations

import click

import problemgen
from problemgen.cli.terminal import complain_of_each, progress_bars, say
from problemgen.errors import counted
from problemgen.limits import CHECK_SAMPLE, CHECK_SAMPLE_BUILT_IN


@click.command("check", short_help="Vet banks or exams over their variants.")
@click.argument("files", metavar="[FILE]...", nargs=-1)
@click.option(
    "--sample",
    type=click.IntRange(min=1),
    metavar="N",
    help="Past so many variants, check a seeded sample of N.  "
    f"[default: {CHECK_SAMPLE}, or {CHECK_SAMPLE_BUILT_IN} with no FILE]",
)
def command(files: tuple[str, ...], sample: int | None) -> None:
    """Solve every variant in each FILE, or in the built-in banks.

    It fails on anything that would break a sheet, and warns of what could make a mark unfair.
    """
    with progress_bars() as progress:
        checked = problemgen.check(*files, sample=sample, progress=progress)
    for problem in checked.problems:
        share = f", a sample of {problem.checked:,} checked" if problem.checked < problem.variants else ""
        say(f"{problem.id}: {'about ' * problem.estimated}{counted(problem.variants, 'variant')}{share}")
        for part, span in problem.ranges.items():
            say(f"  {part[:40]:30} {span}".rstrip())
    complain_of_each("warning", checked.warnings)
    complain_of_each("error", checked.errors)
    if checked.errors:
        raise click.exceptions.Exit(1)
    say(
        f"{counted(len(checked.problems), 'problem')} passed"
        + (f", with {counted(len(checked.warnings), 'warning')}." if checked.warnings else ".")
    )
