"""The command line. Each command is a thin call to the Python API."""

from __future__ import annotations

import io
import sys
from typing import Any

import click

import problemgen
from problemgen.cli import build, check, demo, grade, init, listing, preview, serve, solve
from problemgen.cli.terminal import complain, stopping_once
from problemgen.errors import InputError

_INTERRUPTED = 130


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # a Windows pipe or an old terminal cannot show ζ
                stream.reconfigure(errors="replace")
        try:
            with stopping_once():
                return super().invoke(ctx)
        except InputError as error:
            complain("error", str(error))
            ctx.exit(1)
        except MemoryError:
            complain("error", "there is not enough memory. Earlier results are untouched.")
            ctx.exit(1)
        except KeyboardInterrupt:
            complain("stopped", "earlier results are untouched.")
            ctx.exit(_INTERRUPTED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(problemgen.__version__, prog_name="problemgen")
def main() -> None:
    """Set and mark randomized control-systems problems.

    New here? 'problemgen demo' shows the whole path, and 'problemgen init my-course' starts your own.
    """
    from problemgen.workers import collect_garbage_less_often

    collect_garbage_less_often()


for _module in (demo, init, listing, solve, check, preview, build, grade, serve):
    main.add_command(_module.command)
