"""Each student's private link, the table of them, and the instructor's secret."""

from __future__ import annotations

import secrets
import time
from pathlib import Path

from problemgen import limits
from problemgen.errors import InputError
from problemgen.files import read_bytes, staged
from problemgen.issue.record import Record
from problemgen.tables.writing import write_csv
from problemgen.web.database import Database

LINKS_NAME = "links.csv"
SECRET_NAME = "serve-secret.txt"

_SHORTEST_SECRET = 16


def new_token() -> str:
    """128 bits. Hexadecimal, since mail programs drop a '-' or '_' from the end of a link."""
    return secrets.token_hex(16)


def code_of(database: Database, token: str) -> str | None:
    return next((code for (code,) in database.rows("SELECT code FROM links WHERE token = ?", token)), None)


def token_of(database: Database, code: str) -> str:
    return str(database.rows("SELECT token FROM links WHERE code = ?", code)[0][0])


def renew_link(database: Database, code: str) -> None:
    database.change("UPDATE links SET token = ? WHERE code = ?", new_token(), code)
    database.link_changes += 1


def note_opened(database: Database, code: str) -> None:
    database.change("UPDATE links SET opened = ? WHERE code = ? AND opened IS NULL", time.time(), code)


def opened_codes(database: Database) -> set[str]:
    return {code for (code,) in database.rows("SELECT code FROM links WHERE opened IS NOT NULL")}


def issue_links(database: Database, record: Record) -> None:
    with database.transaction():
        for sheet in record.sheets:
            database.change("INSERT OR IGNORE INTO links (code, token) VALUES (?, ?)", sheet.code, new_token())


def write_links(database: Database, record: Record, url: str) -> None:
    """A copy that an LMS user was given is left out, so that it cannot be mailed to someone else."""
    tokens = dict(database.rows("SELECT code, token FROM links"))
    taken = {code for (code,) in database.rows("SELECT code FROM lms_users")}
    rows = [["student", "name", "email", "code", "link"]]
    for sheet in record.sheets:
        if not (sheet.anonymous and sheet.code in taken):
            email = next((alias for alias in (sheet.student, *sheet.aliases) if "@" in alias), "")
            rows.append([sheet.student, sheet.name, email, sheet.code, f"{url}/s/{tokens[sheet.code]}"])
    path = database.path.with_name(LINKS_NAME)
    with staged(path.parent) as scratch:
        (fresh := scratch / LINKS_NAME).touch(mode=0o600)
        write_csv(fresh, rows)
        # Windows cannot replace a table that a mail merge has open, and that must not stop a restart.
        if path.is_file() and path.read_bytes() == fresh.read_bytes():
            fresh.unlink()


def read_secret(path: Path) -> str:
    """Makes one if there is no file."""
    if not path.exists():
        with staged(path.parent) as scratch:
            (scratch / path.name).touch(mode=0o600)
            (scratch / path.name).write_text(new_token() + "\n", encoding="utf-8")
    secret = read_bytes(path, limits.MEGABYTE).decode("utf-8-sig", errors="replace").strip()
    if len(secret) < _SHORTEST_SECRET or "\n" in secret:
        raise InputError(
            f"the secret must be one line of at least {_SHORTEST_SECRET} characters. Delete the file to get a new one.",
            path,
        )
    return secret
