"""Students' drafts and submissions as they are stored, and whose they are."""

from __future__ import annotations

import json
import time
from collections.abc import Mapping
from dataclasses import dataclass

from problemgen.issue.record import Sheet
from problemgen.web.database import Database


@dataclass(frozen=True, slots=True)
class Submission:
    code: str
    number: int
    """Counted from 1."""
    submitted: float
    answers: dict[str, str]
    """By label."""


@dataclass(frozen=True, slots=True)
class Holder:
    student: str
    name: str
    from_lms: bool


def holder_of(database: Database, sheet: Sheet) -> Holder:
    """The roster's id and name. Where it has none, as for a spare copy, those that an LMS gave."""
    for name, identifier in database.rows("SELECT name, identifier FROM lms_users WHERE code = ?", sheet.code):
        return Holder(identifier if sheet.anonymous and identifier else sheet.student, sheet.name or name, True)
    return Holder(sheet.student, sheet.name, False)


def drafts_of(database: Database, code: str) -> dict[str, str]:
    return dict(database.rows("SELECT field, text FROM drafts WHERE code = ?", code))


def draft_times(database: Database) -> dict[str, float]:
    """When each student who has typed anything last did so."""
    return dict(database.rows("SELECT code, max(saved) FROM drafts WHERE text != '' GROUP BY code"))


def save_drafts(database: Database, code: str, texts: Mapping[str, str]) -> None:
    with database.transaction():
        saved = drafts_of(database, code)
        for field, text in texts.items():
            if text != saved.get(field, ""):
                database.change("INSERT OR REPLACE INTO drafts VALUES (?, ?, ?, ?)", code, field, text, time.time())


def submissions_of(database: Database, code: str) -> tuple[Submission, ...]:
    rows = database.rows("SELECT number, submitted, answers FROM submissions WHERE code = ? ORDER BY number", code)
    return tuple(Submission(code, number, submitted, json.loads(answers)) for number, submitted, answers in rows)


def add_submission(database: Database, submission: Submission) -> None:
    values = submission.code, submission.number, submission.submitted, json.dumps(submission.answers)
    database.change("INSERT INTO submissions VALUES (?, ?, ?, ?)", *values)


def latest_submission_time(database: Database) -> float:
    return float(database.rows("SELECT coalesce(max(submitted), 0) FROM submissions")[0][0])


def is_released(database: Database) -> bool:
    return bool(database.rows("SELECT 1 FROM facts WHERE name = 'released'"))


def set_released(database: Database, released: bool) -> None:
    if released:
        database.change("INSERT OR IGNORE INTO facts VALUES ('released', ?)", time.time())
    else:
        database.change("DELETE FROM facts WHERE name = 'released'")


def saw_results(database: Database, code: str) -> bool:
    return bool(database.rows("SELECT 1 FROM links WHERE code = ? AND saw_results IS NOT NULL", code))


def note_results_seen(database: Database, code: str) -> None:
    database.change("UPDATE links SET saw_results = ? WHERE code = ? AND saw_results IS NULL", time.time(), code)
