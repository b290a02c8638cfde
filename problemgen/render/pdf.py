"""sheets.pdf and keys.pdf, typeset a few students at a time so that memory stays level, and then joined."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise
from pathlib import Path
from typing import Literal

from problemgen.errors import InputError
from problemgen.issue.record import Record, Sheet
from problemgen.render.document import KINDS
from problemgen.render.engines import embedded, tex
from problemgen.render.engines.job import EngineError, Job, Typeset
from problemgen.render.images import write_images
from problemgen.render.names import file_names
from problemgen.render.pdf_pages import copy_pages, join
from problemgen.render.pdf_sources import ForTex, ForTypst, Source
from problemgen.render.templating import Templates
from problemgen.workers import Progress, batches, no_progress, spread

Engine = Literal["typst", "latex"]


def write_pdf(
    record: Record,
    folder: Path,
    *,
    engine: Engine = "typst",
    split: bool = False,
    templates: Path | None = None,
    progress: Progress = no_progress,
) -> list[str]:
    """Write sheets.pdf and keys.pdf, and with `split` a file a student in sheets/ and keys/. Returns warnings."""
    chosen = Templates(templates)
    source = ForTex(record, chosen) if engine == "latex" else ForTypst(record, chosen)
    names = list(file_names(sheet.student for sheet in record.sheets).values())
    singles = {kind: [folder / f"{kind}s" / f"{name}.pdf" for name in names] * split for kind in KINDS}
    groups = _groups(record, source)
    with tempfile.TemporaryDirectory(dir=folder, ignore_cleanup_errors=True) as scratch:
        root = Path(scratch, "root")
        root.mkdir()
        write_images(record.images, chosen.pictures, root)

        def jobs() -> Iterator[Job]:
            for kind in KINDS:
                for number, group in enumerate(groups):
                    job = source.job(group, kind, root, Path(scratch, f"{kind}-{number}.pdf"))
                    yield replace(job, tagged=len(groups) == 1)
                if engine == "typst":  # set singly, since a page copied out of a PDF loses its tags
                    for sheet, path in zip(source.sheets, singles[kind], strict=False):
                        yield replace(source.job([sheet], kind, root, path), tagged=True)

        for kind in KINDS if split else ():
            (folder / f"{kind}s").mkdir(exist_ok=True)
        total = len(KINDS) * len(source.sheets) * (2 if split and engine == "typst" else 1)
        work = tex.typeset if engine == "latex" else embedded.typeset
        outcomes = _reported(spread(work, jobs(), parallel=len(groups) > 2), total, progress)
        try:
            for kind in KINDS:
                pieces = list(islice(outcomes, len(groups)))
                if engine == "latex":
                    _cut_up(pieces, singles[kind])
                else:
                    list(islice(outcomes, len(singles[kind])))
                join([piece.output for piece in pieces], folder / f"{kind}s.pdf")
            next(outcomes, None)  # left unfinished, it would take its workers for abandoned and end them
        except EngineError as error:
            raise InputError(error.cause, chosen.origin(error.line, source.suffix)) from None
    return chosen.warnings + source.warnings


def typst_jobs(record: Record, folder: Path) -> list[Job]:
    """What `write_pdf` gives `engines.embedded.typeset`, so that a benchmark can time the engine alone."""
    source = ForTypst(record, Templates())
    write_images(record.images, {}, folder)
    return [
        source.job(group, kind, folder, folder / f"{kind}-{number}.pdf")
        for kind in KINDS
        for number, group in enumerate(_groups(record, source))
    ]


def _groups(record: Record, source: Source) -> list[Sequence[Sheet]]:
    parts = max(sum(len(question.points) for question in sheet.questions) for sheet in record.sheets)
    return batches(source.sheets, max(1, source.parts_a_job // max(parts, 1)))


def _reported(outcomes: Iterator[Typeset], total: int, progress: Progress) -> Iterator[Typeset]:
    done = 0
    for outcome in outcomes:
        done += outcome.students
        progress("Typesetting", done, total)
        yield outcome


def _cut_up(pieces: list[Typeset], paths: list[Path]) -> None:
    """TeX takes too long to start to be run once a student."""
    remaining = iter(paths)
    for piece in pieces:
        pages = (range(start, end) for start, end in pairwise((0, *piece.last_pages)))
        copy_pages(piece.output, {path: span for span, path in zip(pages, remaining, strict=False)})
