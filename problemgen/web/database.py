"""serve.sqlite3: its schema, its upgrades, and one connection that threads take turns at."""

from __future__ import annotations

import secrets
import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from problemgen.errors import InputError

DATABASE_NAME = "serve.sqlite3"

# The schema's version is the number of these that have run. Never edit one: add another.
# Work is keyed by a sheet's code, which depends on its content, so it is never marked against another key.
# Times are seconds since 1970.
MIGRATIONS = (
    """
    CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL);
    CREATE TABLE links (code TEXT PRIMARY KEY, token TEXT NOT NULL UNIQUE, opened REAL, saw_results REAL);
    CREATE TABLE drafts (
        code TEXT NOT NULL, field TEXT NOT NULL, text TEXT NOT NULL, saved REAL NOT NULL, PRIMARY KEY (code, field)
    );
    CREATE TABLE submissions (
        code TEXT NOT NULL, number INTEGER NOT NULL, submitted REAL NOT NULL, answers TEXT NOT NULL,
        PRIMARY KEY (code, number)
    );
    CREATE TABLE rounds (
        code TEXT NOT NULL, question INTEGER NOT NULL, number INTEGER NOT NULL, variant TEXT, marks TEXT NOT NULL,
        checked REAL, best REAL NOT NULL, revealed INTEGER NOT NULL, PRIMARY KEY (code, question, number)
    );
    CREATE TABLE nonces (nonce TEXT PRIMARY KEY, expires REAL NOT NULL);
    CREATE TABLE lms_users (
        issuer TEXT NOT NULL, subject TEXT NOT NULL, code TEXT NOT NULL UNIQUE, name TEXT NOT NULL,
        identifier TEXT NOT NULL, PRIMARY KEY (issuer, subject)
    );
    CREATE TABLE scores (
        code TEXT NOT NULL, line_item TEXT NOT NULL, client_id TEXT NOT NULL, sent REAL,
        tried REAL NOT NULL DEFAULT 0, failures INTEGER NOT NULL DEFAULT 0, fault TEXT NOT NULL DEFAULT '',
        PRIMARY KEY (code, line_item)
    );
    """,
)


class Database:
    """What a statement or a transaction wrote is on the disk when it returns."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / DATABASE_NAME
        self.link_changes = 0
        """Tells when the table of links needs writing again."""
        self._lock = threading.RLock()
        self._facts: dict[str, str] = {}
        try:
            self.path.touch(mode=0o600)
            self._identity = self.path.stat().st_ino
            self._connection = sqlite3.connect(self.path, timeout=10, isolation_level=None, check_same_thread=False)
        except (OSError, sqlite3.Error) as error:
            raise InputError(f"it cannot be written: {getattr(error, 'strerror', error)}.", self.path) from None
        try:
            self._upgrade()
        except InputError:
            self.close()
            raise

    def rows(self, statement: str, *values: object) -> list[Any]:
        with self._lock:
            return self._connection.execute(statement, values).fetchall()

    def change(self, statement: str, *values: object) -> int:
        """Returns the number of rows changed."""
        with self._lock:
            return self._connection.execute(statement, values).rowcount

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """One inside another joins it."""
        with self._lock:
            if self._connection.in_transaction:
                yield
                return
            self._connection.execute("BEGIN IMMEDIATE")
            try:
                yield
                self._connection.commit()
            finally:
                self._connection.rollback()

    def secret(self, name: str, make: Callable[[], str] = secrets.token_hex) -> str:
        """Made when it is first asked for, and the same ever after."""
        if name not in self._facts:
            if not self.rows("SELECT 1 FROM facts WHERE name = ?", name):
                self.change("INSERT OR IGNORE INTO facts VALUES (?, ?)", name, make())
            self._facts[name] = self.rows("SELECT value FROM facts WHERE name = ?", name)[0][0]
        return self._facts[name]

    def was_moved(self) -> bool:
        """As `build --force` does, with the record that it belongs to."""
        try:
            return self.path.stat().st_ino != self._identity
        except OSError:
            return True

    def close(self) -> None:
        with self._lock:
            self._connection.close()

    def _upgrade(self) -> None:
        try:
            # With no write-ahead log, the one file is all that needs copying, even after a crash.
            self._connection.execute("PRAGMA synchronous = EXTRA")
            with self.transaction():
                version = self.rows("PRAGMA user_version")[0][0]
                if version > len(MIGRATIONS):
                    cause = f"a newer problemgen wrote it, with schema version {version}. Upgrade problemgen."
                    raise InputError(cause, self.path)
                for number, migration in enumerate(MIGRATIONS[version:], version + 1):
                    for statement in (*migration.split(";"), f"PRAGMA user_version = {number}"):
                        self.change(statement)
        except sqlite3.OperationalError as error:
            cause = f"it cannot be opened ({error}). Close any program that has it open, and check the free space."
            raise InputError(cause, self.path) from None
        except sqlite3.DatabaseError as error:
            raise InputError(
                f"it is damaged ({error}). Restore it from a copy, or move it away to start with new links and no "
                "submissions.",
                self.path,
            ) from None
