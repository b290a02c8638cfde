"""Serving a build folder as a web quiz."""

from __future__ import annotations

from collections.abc import Callable
from importlib.util import find_spec
from os import PathLike
from pathlib import Path

from problemgen.errors import InputError


def serve(
    folder: str | PathLike[str], *, host: str = "127.0.0.1", port: int = 8000, announce: Callable[[str], None] = print
) -> None:
    """Run the web quiz, the HTTP API and the LTI tool until interrupted."""
    if not all(map(find_spec, ("flask", "waitress", "pylti1p3"))):
        raise InputError(
            "serving needs the extra 'serve'. Install problemgen again as you did before, with [serve] after its "
            'name or folder, as in: pip install ".[serve]"'
        )
    from problemgen.web.server import serve as run

    run(Path(folder), host, port, announce)
