"""Joining PDFs and taking pages out of them."""

from __future__ import annotations

import io
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any


def join(pieces: list[Path], target: Path) -> None:
    """The pieces are used up."""
    if len(pieces) == 1:
        pieces[0].replace(target)
        return
    import pypdfium2

    with pypdfium2.PdfDocument.new() as whole:
        for path in pieces:
            with pypdfium2.PdfDocument(path.read_bytes()) as piece:
                whole.import_pages(piece)
            path.unlink()
        _save(whole, target)


def copy_pages(source: Path, targets: dict[Path, range]) -> None:
    import pypdfium2

    with pypdfium2.PdfDocument(source.read_bytes()) as whole:
        for path, pages in targets.items():
            with pypdfium2.PdfDocument.new() as single:
                single.import_pages(whole, list(pages))
                _save(single, path)


class _Target(io.BufferedWriter):
    failure: OSError | None = None

    def write(self, content: Any, /) -> int:
        try:
            return super().write(content)
        except OSError as error:
            self.failure = error
            return 0


def _save(document: Any, path: Path) -> None:
    """PDFium writes through a callback, where an exception would be lost and leave a hole in the file.

    So a full disk is noted and raised afterwards, and the work is done on a thread that Ctrl-C does not reach.
    """
    with _Target(io.FileIO(path, "w")) as file, ThreadPoolExecutor(1) as thread:
        thread.submit(document.save, file).result()
    if file.failure:
        raise file.failure
