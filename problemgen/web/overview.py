"""Where each student stands, for the instructor."""

from __future__ import annotations

import re
import time
from collections import Counter
from dataclasses import dataclass, replace

from problemgen.errors import counted
from problemgen.issue.record import Sheet
from problemgen.web import links, practice, work
from problemgen.web.lti.scores import score_notes
from problemgen.web.lti.users import spare_copies
from problemgen.web.responses import DOWNLOAD_NAME
from problemgen.web.site import Site

_MARKING_SECONDS = 2.0  # marks that would take longer are left for the next reload


@dataclass(frozen=True, slots=True, kw_only=True)
class Row:
    sheet: Sheet
    holder: work.Holder
    state: str
    attempts: int = 0
    when: float | None = None
    points: float | None = None
    unclear: int = 0
    gradebook: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Overview:
    rows: list[Row]
    states: Counter[str]
    mean: float | None
    """In percent."""
    released: bool
    """By hand."""
    past_deadline: bool
    grade_command: str
    warnings: list[str]


def overview_of(site: Site, now: float) -> Overview:
    database = site.database
    opened, drafted, notes = links.opened_codes(database), work.draft_times(database), score_notes(database)
    rows = []
    for sheet in site.record.sheets:
        holder = work.holder_of(database, sheet)
        row = Row(
            sheet=sheet,
            holder=holder,
            state="draft" if sheet.code in drafted else "opened" if sheet.code in opened else "not opened",
            when=drafted.get(sheet.code),
            gradebook=notes.get(sheet.code, "no gradebook column" if holder.from_lms else ""),
        )
        in_time = time.time() < now + _MARKING_SECONDS
        rows.append(_with_quiz(site, row, in_time) if site.settings.mode == "quiz" else _with_practice(site, row))
    shares = [100 * row.points / row.sheet.points for row in rows if row.points is not None and row.sheet.points]
    deadline = site.settings.terms.deadline
    return Overview(
        rows=rows,
        states=Counter(row.state for row in rows),
        mean=sum(shares) / len(shares) if shares else None,
        released=work.is_released(database),
        past_deadline=deadline is not None and now > deadline,
        grade_command=_grade_command(site),
        warnings=_warnings(site, rows),
    )


def _with_quiz(site: Site, row: Row, may_mark: bool) -> Row:
    if not (submissions := work.submissions_of(site.database, row.sheet.code)):
        return row
    row = replace(row, state="submitted", attempts=len(submissions), when=submissions[-1].submitted)
    if not (may_mark or site.marking.is_ready(submissions, site.settings.counts)):
        return row
    _, marks = site.marking.of_counted(row.sheet, submissions, site.settings.counts)
    return replace(row, points=marks.points, unclear=sum(mark.status == "unclear" for mark in marks.parts))


def _with_practice(site: Site, row: Row) -> Row:
    if (progress := practice.progress_of(site.database, row.sheet.code)) is None:
        return row
    return replace(row, state="practising", attempts=progress.variants, when=progress.checked, points=progress.points)


def _grade_command(site: Site) -> str:
    """The one that gives the marks that students see."""
    settings = site.settings
    words = ["problemgen", "grade", str(site.database.path.parent), DOWNLOAD_NAME]
    if settings.counts != "last":
        words += ["--attempt", settings.counts]
    if settings.adjust:
        words += ["--adjust", str(settings.adjust)]
    # Double quotes are the only ones that every shell takes.
    return " ".join(word if re.fullmatch(r"[\w./:-]+", word) else f'"{word}"' for word in words)


def _warnings(site: Site, rows: list[Row]) -> list[str]:
    warnings = []
    if unclear := sum(row.unclear for row in rows):
        warnings.append(
            f"{counted(unclear, 'answer')} could not be read, and will earn nothing until you decide. "
            "Name a file of adjustments under 'adjust' in serve.yaml to give points."
        )
    [(practised,)] = site.database.rows("SELECT count(DISTINCT code) FROM rounds WHERE number = 0")
    if practised and site.settings.mode == "quiz":
        warnings.append(
            f"{counted(practised, 'student')} worked on these very sheets in practice mode, and may have seen the "
            "solutions. For a fair quiz, build it with another seed into a new folder."
        )
    if site.platforms and not spare_copies(site):
        warnings.append(
            "There is no spare copy, so anyone who comes from your LMS and is not on the roster is turned away. "
            "To add some, run 'problemgen build' again into this folder with a larger --copies."
        )
    return warnings
