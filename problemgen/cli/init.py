"""problemgen init"""

from __future__ import annotations

import click

import problemgen
from problemgen.cli.terminal import say


@click.command("init", short_help="Write a starter course: a bank, an exam and a roster.")
@click.argument("folder", metavar="DIR")
def command(folder: str) -> None:
    """Write a starter course into DIR: a commented bank, an exam and a roster."""
    say(f"Wrote {', '.join(path.name for path in problemgen.init(folder))} in {folder}. In that folder, try:")
    say(
        "  problemgen preview bank.yaml\n  problemgen check exam.yaml\n  problemgen build exam.yaml --roster roster.csv"
    )
