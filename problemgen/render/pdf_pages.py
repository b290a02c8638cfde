"""Joining PDFs and taking pages out of them."""

from __future__ import annotations

from pathlib import Path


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
        whole.save(target)


def copy_pages(source: Path, targets: dict[Path, range]) -> None:
    import pypdfium2

    with pypdfium2.PdfDocument(source.read_bytes()) as whole:
        for path, pages in targets.items():
            with pypdfium2.PdfDocument.new() as single:
                single.import_pages(whole, list(pages))
                single.save(path)
