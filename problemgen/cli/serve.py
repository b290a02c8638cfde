"""problemgen serve"""

from __future__ import annotations

import click

import problemgen
from problemgen.cli.terminal import say


@click.command("serve", short_help="Run an issued exam as a web quiz, HTTP API and LTI tool.")
@click.argument("folder", metavar="DIR")
@click.option("--host", metavar="H", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", metavar="N", type=click.IntRange(0, 65535), default=8000, show_default=True)
def command(folder: str, host: str, port: int) -> None:
    """Serve the exam that was built in DIR, until Ctrl-C.

    The first start writes each student's private link to DIR/links.csv, and the settings to DIR/serve.yaml.
    """
    problemgen.serve(folder, host=host, port=port, announce=say)
