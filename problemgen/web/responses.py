"""What was submitted, as a table that `grade` reads."""

from __future__ import annotations

import tempfile
from pathlib import Path

from problemgen.issue.record import Sheet
from problemgen.tables.writing import write_csv
from problemgen.web import practice, work
from problemgen.web.site import Site

DOWNLOAD_NAME = "web-responses.csv"


def responses_csv(site: Site, *, with_drafts: bool) -> bytes:
    """A row an attempt, oldest first. `with_drafts` adds the draft of anyone who never submitted."""
    record, database = site.record, site.database
    found = {label for sheet in record.sheets for label, _, _ in record.parts(sheet)}
    labels = sorted(found, key=lambda label: (int(label[:-1]), label[-1]))
    drafted = work.draft_times(database) if with_drafts else {}
    attempts = [one for sheet in record.sheets for one in _attempts(site, sheet, drafted.get(sheet.code))]
    rows = [["student", "name", "code", "submitted", "attempt", *labels]]
    for one in sorted(attempts, key=lambda one: (one.submitted, one.number)):
        holder = work.holder_of(database, site.sheets[one.code])
        when = site.settings.local(one.submitted).isoformat(" ", "seconds")
        answers = (one.answers.get(label, "") for label in labels)
        rows.append([holder.student, holder.name, one.code, when, str(one.number), *answers])
    with tempfile.TemporaryDirectory() as folder:
        write_csv(path := Path(folder, "responses.csv"), rows)
        return path.read_bytes()


def _attempts(site: Site, sheet: Sheet, drafted: float | None) -> tuple[work.Submission, ...]:
    if submissions := work.submissions_of(site.database, sheet.code):
        return submissions
    if practice.is_practice_only(site) and (practised := practice.issued_answers(site.database, sheet.code)):
        return (practised,)
    return (work.Submission(sheet.code, 1, drafted, work.drafts_of(site.database, sheet.code)),) if drafted else ()
