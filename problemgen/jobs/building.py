"""Issuing an exam into a folder."""

from __future__ import annotations

import secrets
from collections.abc import Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Literal, cast, get_args

from problemgen import limits
from problemgen.bank.exams import Exam, load_exam
from problemgen.bank.pitfalls import pitfalls
from problemgen.errors import InputError, counted, suggestion
from problemgen.files import staged
from problemgen.issue.changes import differences
from problemgen.issue.issuing import empty_record, shared_variants, with_new_sheets
from problemgen.issue.record import Record
from problemgen.issue.storage import RECORD_NAME, load_record, save_record
from problemgen.jobs.formats import Format, formats_in, products_in, write_format, write_tables
from problemgen.jobs.typesetting import refuse_unsettable
from problemgen.tables.roster import Student, read_roster
from problemgen.workers import Progress, no_progress

_DEFAULT_FORMATS: tuple[Format, ...] = ("pdf", "latex")


@dataclass(frozen=True, kw_only=True)
class Built:
    """What `build` did."""

    folder: Path
    seed: str
    sheets: int
    new_sheets: int
    files: tuple[Path, ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    """How to import each LMS file, and the like."""


def build(
    exam: str | PathLike[str],
    *,
    roster: str | PathLike[str] | None = None,
    copies: int | None = None,
    seed: str | None = None,
    to: Sequence[Format] = (),
    engine: Literal["typst", "latex"] | None = None,
    split: bool = False,
    output: str | PathLike[str] | None = None,
    force: bool = False,
    progress: Progress = no_progress,
) -> Built:
    """Issue an exam, or a bank as one. Sheets already issued in the folder are kept."""
    formats = _checked_formats(cast(Sequence[Format], [to]) if isinstance(to, str) else to)
    if roster is not None and copies is not None:
        raise InputError("give a roster or a number of copies, not both.")
    loaded = load_exam(Path(exam))
    folder = Path(output) if output is not None else Path("output", loaded.path.stem)
    students = read_roster(Path(roster)) if roster is not None else None
    warnings = [f"{roster}: {notice}" for notice in students.notices] if students else []
    engine = engine or loaded.head.engine
    issued, record, notes = _starting_point(loaded, folder, seed, force=force)
    record, newcomers = _enrolled(record, students.students if students else None, copies, warnings)
    record = with_new_sheets(record, loaded, newcomers, progress)
    refuse_unsettable(record, loaded, engine if "pdf" in formats or engine == "latex" else "typst")
    warnings += [warning for problem in loaded.problems.values() for warning in pitfalls(problem)]
    warnings += shared_variants(record)
    if issued is not None and record != issued:  # or the other formats would lack the new students
        formats = tuple(dict.fromkeys((*formats, *formats_in(folder))))
        split = split or (folder / "sheets").is_dir()
    if split and "pdf" not in formats:
        formats = (*formats, "pdf")
    old = products_in(folder) if issued is None and force else []
    aside = _next_aside(folder)
    with staged(folder, retire=old, into=aside) as scratch:
        save_record(record, scratch)
        warnings += write_tables(record, scratch, None if old else folder, issued)
        written = [write_format(kind, record, scratch, engine, split, loaded.templates, progress) for kind in formats]
        files = tuple(folder / entry.name for entry in sorted(scratch.iterdir()))
        if issued is None and not force:
            _refuse_to_replace(files, folder)
    if old:
        notes.append(f"The old record, and all that was made from it, is now in {aside}.")
    return Built(
        folder=folder,
        seed=record.seed,
        sheets=len(record.sheets),
        new_sheets=len(newcomers),
        files=files,
        warnings=tuple(dict.fromkeys(warnings + [warning for one in written for warning in one.warnings])),
        notes=(*notes, *(note for one in written for note in one.notes)),
    )


def _refuse_to_replace(files: Sequence[Path], folder: Path) -> None:
    """With no record in the folder, whatever is there is someone else's."""
    if taken := [path.name for path in files if path.exists() and path.name != "responses.csv"]:
        raise InputError(
            f"it has no {RECORD_NAME}, yet holds {', '.join(taken)}, which this build would replace. "
            "Choose another folder with -o, or add --force, which first moves them aside.",
            folder,
        )


def _checked_formats(names: Sequence[Format]) -> tuple[Format, ...]:
    for name in names:
        if name not in get_args(Format):
            raise InputError(f"'{name}' is not a format.{suggestion(name, get_args(Format))}")
    return tuple(dict.fromkeys(names)) or _DEFAULT_FORMATS


def _starting_point(
    exam: Exam, folder: Path, seed: str | None, *, force: bool
) -> tuple[Record | None, Record, list[str]]:
    """The issued record if it is to be kept, the record to add sheets to, and what to say of the seed."""
    issued = None
    try:
        issued = load_record(folder) if (folder / RECORD_NAME).exists() else None
    except InputError:
        if not force:
            raise
    seed = seed if seed is not None else exam.head.seed
    notes = []
    if seed is None:
        seed = issued.seed if issued else secrets.token_hex(6)
        notes += (
            [] if issued else [f"The exam has no seed, so one was made: {seed}. Later builds into this folder keep it."]
        )
    wanted = empty_record(exam, seed)
    changes = differences(issued, wanted) if issued else []
    if issued is None or force:
        return None, wanted, notes
    if changes:
        raise InputError(
            f"the exam has changed since {counted(len(issued.sheets), 'sheet')} went out from here:\n"
            + "".join(f"  - {change}\n" for change in changes[:20])
            + "To issue new sheets, build into another folder with -o, or add --force, which first moves "
            "the old record aside. To change how the issued ones are marked, use 'grade --adjust'.",
            folder,
        )
    return issued, replace(issued, settings=wanted.settings), notes


def _enrolled(
    record: Record, students: Sequence[Student] | None, copies: int | None, warnings: list[str]
) -> tuple[Record, list[Student | None]]:
    """The record with its students' names brought up to date, and those who still need a sheet."""
    if copies is not None and not 1 <= copies <= limits.STUDENTS:
        raise InputError(f"the number of copies must be from 1 to the limit of {limits.STUDENTS:,}.")
    newcomers: list[Student | None]
    if students is None:
        wanted = copies if copies is not None else 0 if record.sheets else 1
        newcomers = [None] * (wanted - sum(sheet.anonymous for sheet in record.sheets))
    else:
        listed = {student.id: student for student in students}
        holders = {sheet.student for sheet in record.sheets}
        newcomers = [student for student in students if student.id not in holders]
        if left := [sheet.student for sheet in record.sheets if not sheet.anonymous and sheet.student not in listed]:
            shown = ", ".join(left[:5]) + (", …" if len(left) > 5 else "")
            warnings.append(f"sheets issued to students who are not in this roster are kept: {shown}")
        sheets = tuple(
            replace(sheet, name=known.name or sheet.name, aliases=tuple(dict.fromkeys(sheet.aliases + known.aliases)))
            if (known := listed.get(sheet.student))
            else sheet
            for sheet in record.sheets
        )
        record = replace(record, sheets=sheets)
    if len(record.sheets) + len(newcomers) > limits.STUDENTS:
        raise InputError(f"that would be more than the limit of {limits.STUDENTS:,} sheets in one folder.")
    return record, newcomers


def _next_aside(folder: Path) -> Path:
    number = 1
    while (folder / "previous" / str(number)).exists():
        number += 1
    return folder / "previous" / str(number)
