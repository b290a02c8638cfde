"""The files of a build folder."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from problemgen.issue.record import Record
from problemgen.issue.storage import RECORD_NAME
from problemgen.tables.writing import write_csv
from problemgen.workers import Progress

Format = Literal["pdf", "latex", "html", "moodle", "canvas", "qti21", "blackboard"]

_SIGNS: dict[Format, str] = {
    "pdf": "sheets.pdf",
    "latex": "sheets.tex",
    "html": "html",
    "moodle": "moodle.xml",
    "canvas": "canvas.zip",
    "qti21": "qti21.zip",
    "blackboard": "blackboard",
}
_OTHER_PRODUCTS = (
    RECORD_NAME,
    "keys.pdf",
    "keys.tex",
    "sheets",
    "images",
    "keys",
    "responses.csv",
    "responses-blank.csv",
    "answers.csv",
    "grades",
    "links.csv",
)


@dataclass(frozen=True)
class Written:
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def formats_in(folder: Path) -> list[Format]:
    return [kind for kind, name in _SIGNS.items() if (folder / name).exists()]


def products_in(folder: Path) -> list[str]:
    """The names of all that belongs to the folder's record."""
    served = [path.name for path in folder.glob("serve.sqlite3*")]
    return [name for name in (*_SIGNS.values(), *_OTHER_PRODUCTS, *served) if (folder / name).exists()]


def write_format(
    kind: Format,
    record: Record,
    folder: Path,
    engine: Literal["typst", "latex"],
    split: bool,
    templates: Path | None,
    progress: Progress,
) -> Written:
    # Each writer is loaded only if it is wanted.
    if kind == "pdf":
        from problemgen.render.pdf import write_pdf

        return Written(
            tuple(write_pdf(record, folder, engine=engine, split=split, templates=templates, progress=progress))
        )
    if kind == "latex":
        from problemgen.render.latex import write_latex

        return Written(tuple(write_latex(record, folder, templates=templates, progress=progress)))
    if kind == "html":
        from problemgen.render.html import write_html

        return Written(tuple(write_html(record, folder, templates=templates, progress=progress)))
    from problemgen.lms.exports import write_export

    export = write_export(kind, record, folder, progress)
    steps = "".join(f"\n  {number}. {step}" for number, step in enumerate(export.steps, 1))
    return Written(tuple(f"{kind}: {loss}" for loss in export.losses), (f"To import {_SIGNS[kind]}:{steps}",))


def table_rows(record: Record, *, answered: bool) -> list[list[str]]:
    """responses.csv, or with `answered`, answers.csv."""
    cells = [{label: part.typed_answer for label, part, _ in record.parts(sheet)} for sheet in record.sheets]
    labels = sorted({label for row in cells for label in row}, key=lambda label: (int(label[:-1]), label[-1]))
    rows = [
        [sheet.student, sheet.name, sheet.code, *(row.get(label, "") * answered for label in labels)]
        for sheet, row in zip(record.sheets, cells, strict=True)
    ]
    return [["student", "name", "code", *labels], *rows]


def write_tables(record: Record, scratch: Path, folder: Path | None, issued: Record | None) -> list[str]:
    """A responses.csv in `folder` that someone has typed into is never written over. Returns warnings."""
    write_csv(scratch / "answers.csv", table_rows(record, answered=True))
    fresh = scratch / "responses.csv"
    if folder and (existing := folder / "responses.csv").is_file():
        write_csv(fresh, table_rows(issued or record, answered=False))
        if fresh.read_bytes() != existing.read_bytes():
            fresh.unlink()
            if issued and issued.sheets == record.sheets:
                return []
            write_csv(scratch / "responses-blank.csv", table_rows(record, answered=False))
            return [
                f"{existing} has been edited, so it is kept. The blank table for all students is responses-blank.csv."
            ]
    write_csv(fresh, table_rows(record, answered=False))
    return []
