"""problemgen list"""

from __future__ import annotations

from dataclasses import asdict

import click

import problemgen
from problemgen.cli.terminal import say, say_json


@click.command("list", short_help="List the problems in banks.")
@click.argument("banks", metavar="[BANK]...", nargs=-1)
@click.option("--json", "as_json", is_flag=True, help="Print a list of objects.")
def command(banks: tuple[str, ...], as_json: bool) -> None:
    """List the problems in each BANK, or in the built-in banks. A ~ marks a number of variants that is estimated."""
    problems = problemgen.list_problems(*banks)
    if as_json:
        say_json([asdict(problem) for problem in problems])
        return
    rows = [("id", "variants", "title", "tags")]
    rows += [(one.id, f"{'~' * one.estimated}{one.variants:,}", one.title, ", ".join(one.tags)) for one in problems]
    widths = [max(len(row[column]) for row in rows) for column in range(3)]
    for name, variants, title, tags in rows:
        say(f"{name:{widths[0]}}  {variants:>{widths[1]}}  {title:{widths[2]}}  {tags}".rstrip())
