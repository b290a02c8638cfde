"""Zip files that are the same, byte for byte, whenever their content is."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from problemgen.issue.figures import Figure, Image
from problemgen.issue.record import Record, Variant
from problemgen.lms.batching import A_TASK, worked
from problemgen.lms.pictures import picture_bytes, picture_name, solution_figures
from problemgen.workers import Progress, batches

XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def add_text(package: ZipFile, name: str, pieces: Iterable[str]) -> None:
    with package.open(_entry(name, ZIP_DEFLATED), "w") as file:
        for piece in pieces:
            file.write(piece.encode())


def picture_paths(variant: Variant) -> dict[str, Figure]:
    return {f"images/{picture_name(figure)}": figure for figure in (*variant.figures, *solution_figures(variant))}


def add_pictures(package: ZipFile, record: Record, progress: Progress) -> list[str]:
    """Every figure once. Returns their paths."""
    held = dict.fromkeys(question.variant for sheet in record.sheets for question in sheet.questions)
    figures = {path: figure for key in held for path, figure in picture_paths(record.variants[key]).items()}
    tasks = [(batch, images_for(batch, record)) for batch in batches(list(figures.values()), A_TASK)]
    contents = (content for drawn in worked(_drawn, tasks, "Drawing figures", progress) for content in drawn)
    for path, content in zip(figures, contents, strict=True):
        package.writestr(_entry(path, ZIP_STORED), content)
    return list(figures)


def images_for(figures: Iterable[Figure], record: Record) -> dict[str, str]:
    """The authors' images among these figures, which is all of the record that a worker needs to draw them."""
    return {figure.name: record.images[figure.name] for figure in figures if isinstance(figure, Image)}


def _drawn(task: tuple[Sequence[Figure], Mapping[str, str]]) -> list[bytes]:
    figures, images = task
    return [picture_bytes(figure, images) for figure in figures]


def _entry(name: str, compression: int) -> ZipInfo:
    entry = ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
    entry.compress_type = compression
    entry.create_system = 3  # else it depends on the system that writes it
    entry.external_attr = 0o644 << 16
    return entry
