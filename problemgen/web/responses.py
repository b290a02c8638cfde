"""What was submitted, as a table that `grade` reads."""

from __future__ import annotations

import tempfile
from pathlib import Path

from problemgen.issue.record import Sheet
from problemgen.tables.writing import write_csv
from problemgen.web import practice, work
from problemgen.web.site import Site


def responses_csv(site: Site, *, with_drafts: bool) -> bytes:
    """A row an attempt, oldest first. `with_drafts` adds the draft of anyone who never submitted."""
    record, database = site.record, site.database
    found = {label for sheet in record.sheets for label, _, _ in record.parts(sheet)}
    labels = sorted(found, key=lambda label: (int(label[:-1]), label[-1]))
    drafted = work.draft_times(database) if with_drafts else {}
    attempts = [one for sheet in record.sheets for one in _attempts(site, sheet, drafted.get(sheet.code))]
    rows = [["student", "name", "code", "submitted", "attempt", *labels]]
    for one in sorted(attempts, key=lambda one: (one.submitted, one.number)):
        sheet = site.sheets[one.code]
        user = work.lms_user(database, one.code) if sheet.anonymous else None
        who = (user.identifier or sheet.student, user.name) if user else (sheet.student, sheet.name)
        when = site.settings.local(one.submitted).isoformat(" ", "seconds")
        rows.append([*who, one.code, when, str(one.number), *(one.answers.get(label, "") for label in labels)])
    with tempfile.TemporaryDirectory() as folder:
        write_csv(path := Path(folder, "responses.csv"), rows)
        return path.read_bytes()


def _attempts(site: Site, sheet: Sheet, drafted: float | None) -> tuple[work.Submission, ...]:
    """A quiz's submissions stay the responses when the folder is later turned over to practice."""
    if submissions := work.submissions_of(site.database, sheet.code):
        return submissions
    if is_practice_only(site) and (practised := practice.issued_answers(site.database, sheet.code)):
        return (practised,)
    return (work.Submission(sheet.code, 1, drafted, work.drafts_of(site.database, sheet.code)),) if drafted else ()


def is_practice_only(site: Site) -> bool:
    return site.settings.mode == "practice" and not site.database.rows("SELECT 1 FROM submissions LIMIT 1")
