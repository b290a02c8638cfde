"""problemgen preview"""

from __future__ import annotations

from typing import Any

import click

import problemgen
from problemgen.cli.terminal import say


@click.command("preview", short_help="Show a few variants with their solutions.")
@click.argument("file")
@click.option("--problem", metavar="ID", help="Only this problem.")
@click.option(
    "--count", type=click.IntRange(1, 100), default=3, show_default=True, metavar="N", help="Variants of each problem."
)
@click.option("--pdf", metavar="FILE", help="Also typeset them, with their figures, into this file.")
def command(file: str, **options: Any) -> None:
    """Show a few variants of the problems in FILE, with their solutions. Nothing is issued.

    FILE is a bank, an exam, or the id of a built-in problem.
    """
    say(problemgen.preview(file, **options))
