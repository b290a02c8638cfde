"""A build folder as it stands now. Its files are read again when they change, and a bad edit changes nothing."""

from __future__ import annotations

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from problemgen.errors import InputError
from problemgen.files import staged
from problemgen.issue.record import Record, Sheet
from problemgen.issue.storage import RECORD_NAME, load_record
from problemgen.resources import TEMPLATES
from problemgen.web.database import Database
from problemgen.web.links import LINKS_NAME, SECRET_NAME, issue_links, read_secret, write_links
from problemgen.web.lti.platforms import PLATFORMS_NAME, Platform, read_platforms
from problemgen.web.marking import Marking
from problemgen.web.settings import SETTINGS_NAME, ServeSettings, read_settings

log = logging.getLogger("problemgen.web")

_RETRY_SECONDS = 5

_Value = TypeVar("_Value")


@dataclass(frozen=True, slots=True, kw_only=True)
class Site:
    """What one request works with."""

    record: Record
    sheets: dict[str, Sheet]
    """By code."""
    settings: ServeSettings
    platforms: tuple[Platform, ...]
    secret: str
    marking: Marking
    database: Database
    url: str
    faults: tuple[str, ...]
    """For the instructor: the files whose latest edit could not be used."""


class Folder:
    def __init__(self, path: Path, own_url: str) -> None:
        """Any fault is an InputError now. Later ones go to the log and to `Site.faults`."""
        self.path = path.parent if path.name == RECORD_NAME else path
        self._own_url = own_url
        self._lock = threading.Lock()
        self._loaded: dict[str, tuple[object, Any]] = {}
        self._faults: dict[str, str] = {}
        self._database: Database | None = None
        try:
            self.site()
        except InputError:
            self.close()
            raise

    def site(self) -> Site:
        with self._lock:
            path = self.path
            record, sheets = self._latest(RECORD_NAME, _stamp(path / RECORD_NAME), self._open_record)
            database, edition = self._database, self._loaded[RECORD_NAME][0]
            assert database is not None
            settings = self._latest(
                SETTINGS_NAME,
                (_stamp(path / SETTINGS_NAME), edition),
                lambda: read_settings(path / SETTINGS_NAME, record),
            )
            adjust, url = settings.adjust, settings.url or self._own_url
            marking = self._latest(
                "adjust",
                (adjust, adjust and _stamp(adjust), edition),
                lambda: Marking(record, database, adjust),
                instead=lambda kept: kept if kept.record is record else Marking(record, database, None),
            )
            platforms = self._latest(
                PLATFORMS_NAME, _stamp(path / PLATFORMS_NAME), lambda: read_platforms(path / PLATFORMS_NAME)
            )
            secret = self._latest(SECRET_NAME, _stamp(path / SECRET_NAME), lambda: read_secret(path / SECRET_NAME))
            # Nothing tells when a spreadsheet lets go of the table.
            retry = time.monotonic() // _RETRY_SECONDS if LINKS_NAME in self._faults else None
            self._latest(
                LINKS_NAME,
                (url, edition, database.link_changes, (path / LINKS_NAME).exists(), retry),
                lambda: write_links(database, record, url),
            )
            return Site(
                record=record,
                sheets=sheets,
                settings=settings,
                platforms=platforms,
                secret=secret,
                marking=marking,
                database=database,
                url=url,
                faults=tuple(self._faults.values()),
            )

    def close(self) -> None:
        if self._database:
            self._database.close()

    def _latest(
        self,
        name: str,
        stamp: object,
        load: Callable[[], _Value],
        instead: Callable[[Any], Any] = lambda kept: kept,
    ) -> _Value:
        """What `load` gave for this stamp. If it fails, the last good value, passed through `instead`."""
        if name not in self._loaded:
            self._loaded[name] = stamp, load()
        elif self._loaded[name][0] != stamp:
            try:
                self._loaded[name] = stamp, load()
                self._faults.pop(name, None)
            except InputError as error:
                self._loaded[name] = stamp, instead(self._loaded[name][1])
                if self._faults.get(name) != str(error):
                    log.warning("%s Serving goes on as before.", error)
                self._faults[name] = str(error)
        value: _Value = self._loaded[name][1]
        return value

    def _open_record(self) -> tuple[Record, dict[str, Sheet]]:
        record = load_record(self.path)
        if missing := [name for name in (SETTINGS_NAME, PLATFORMS_NAME) if not (self.path / name).exists()]:
            with staged(self.path) as scratch:
                for name in missing:
                    (scratch / name).write_bytes((TEMPLATES / "web" / name).read_bytes())
        if self._database is None or self._database.was_moved():
            earlier, self._database = self._database, Database(self.path)
            if earlier:
                earlier.close()
                log.warning(
                    "The exam was issued anew, so the old links no longer work. The new ones are in %s. "
                    "What was submitted is kept with the old record, under previous/.",
                    LINKS_NAME,
                )
        issue_links(self._database, record)
        return record, {sheet.code: sheet for sheet in record.sheets}


def _stamp(path: Path) -> tuple[int, int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
