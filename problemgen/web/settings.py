"""serve.yaml: the mode, the attempts and the dates."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo
from pathlib import Path
from typing import Annotated, Any, Literal
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator, BeforeValidator

from problemgen.bank.documents import Place, read_yaml
from problemgen.bank.validation import Spec, validated
from problemgen.errors import InputError, suggestion
from problemgen.grading.class_marks import WhichAttempt
from problemgen.grading.students import StudentIndex
from problemgen.issue.record import Record
from problemgen.tables.cells import quoted

SETTINGS_NAME = "serve.yaml"
MOST_ATTEMPTS = 1000

_MOMENT = re.compile(r"(\d{4}-\d\d-\d\d)(?:[ T]+(\d\d?)(:\d\d(?::\d\d)?) ?(Z|[+-]\d\d:?\d\d)?)?", re.ASCII)


def _attempts(text: Any) -> int:
    if text == "unlimited":
        return MOST_ATTEMPTS
    if not (isinstance(text, str) and re.fullmatch("[1-9][0-9]{0,2}", text)):
        raise ValueError("'attempts' needs a whole number from 1 to 999, or the word unlimited.")
    return int(text)


def _web_address(text: str) -> str:
    try:
        parts = urlsplit(text)
        sound = parts.scheme in ("http", "https") and parts.port != 0 and re.fullmatch(r"[\w.:\[\]-]+", parts.netloc)
    except ValueError:
        sound = False
    if not sound or not re.fullmatch("[!-~]+", text):
        raise ValueError(f"{quoted(text)} is not a whole web address, such as https://quiz.example.edu.")
    return text


WebAddress = Annotated[str, AfterValidator(_web_address)]
_Attempts = Annotated[int, BeforeValidator(_attempts)]


class _ExtensionSpec(Spec):
    deadline: str | None = None
    attempts: _Attempts | None = None


class _SettingsSpec(Spec):
    mode: Literal["quiz", "practice"] = "quiz"
    url: WebAddress = ""
    attempts: _Attempts = 1
    counts: WhichAttempt = "last"
    opens: str | None = None
    deadline: str | None = None
    timezone: str | None = None
    release: Literal["manual", "deadline", "submission"] = "manual"
    extensions: dict[str, _ExtensionSpec] = {}  # noqa: RUF012
    adjust: str | None = None


@dataclass(frozen=True, slots=True)
class Terms:
    attempts: int
    deadline: float | None
    extended: bool = False
    """The deadline is this student's own."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ServeSettings:
    mode: Literal["quiz", "practice"]
    url: str
    terms: Terms
    extensions: dict[str, Terms]
    """By sheet code."""
    counts: WhichAttempt
    opens: float | None
    release: Literal["manual", "deadline", "submission"]
    zone: tzinfo | None
    """None for the computer's own."""
    adjust: Path | None

    def is_early(self, now: float) -> bool:
        return self.opens is not None and now < self.opens

    def local(self, moment: float) -> datetime:
        return datetime.fromtimestamp(moment, UTC).astimezone(self.zone)

    def when(self, moment: float) -> str:
        local = self.local(moment)
        return f"{local:%a} {local.day} {local:%b %Y, %H:%M %Z}"


def read_settings(path: Path, record: Record) -> ServeSettings:
    content, place = read_yaml(path)
    if content is None:  # as it is for a moment while an editor saves it
        raise InputError("the file is empty. Write 'mode: quiz' or 'mode: practice' in it.", path)
    spec = validated(_SettingsSpec, content, place)
    zone = _zone(spec.timezone, place.at("timezone"))
    opens = _moment(spec.opens, "00:00", zone, place.at("opens"))
    terms = Terms(spec.attempts, _moment(spec.deadline, "23:59:59", zone, place.at("deadline")))
    if opens and terms.deadline and terms.deadline <= opens:
        raise InputError("the deadline is not after the time at which the quiz opens.", place.at("deadline"))
    if spec.release == "deadline" and terms.deadline is None:
        raise InputError("'release: deadline' needs a 'deadline'.", place.at("release"))
    if not re.fullmatch(r"[^?#]+?//[^/?#]+(/[\w.~-]+)*/?|", spec.url):
        raise InputError("'url' may end in a plain path, such as /quiz-2, and nothing more.", place.at("url"))
    return ServeSettings(
        mode=spec.mode,
        url=spec.url.rstrip("/"),
        terms=terms,
        extensions=_extensions(spec, terms, zone, record, place.at("extensions")),
        counts=spec.counts,
        opens=opens,
        release=spec.release,
        zone=zone,
        adjust=path.parent / spec.adjust if spec.adjust else None,
    )


def _extensions(
    spec: _SettingsSpec, usual: Terms, zone: tzinfo | None, record: Record, place: Place
) -> dict[str, Terms]:
    if not spec.extensions:
        return {}
    index, found = StudentIndex(record), {}
    for student, extension in spec.extensions.items():
        if (sheet := index.by_identifier(student) or index.by_code(student)) is None:
            hint = suggestion(student, (sheet.student for sheet in record.sheets))
            raise InputError(f"no sheet was issued to {quoted(student)}.{hint}", place.at(student))
        deadline = _moment(extension.deadline, "23:59:59", zone, place.at(student, "deadline"))
        found[sheet.code] = Terms(extension.attempts or usual.attempts, deadline or usual.deadline, bool(deadline))
    return found


def _zone(name: str | None, place: Place) -> tzinfo | None:
    if name is None:
        return None
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        hint = suggestion(name, available_timezones()) or " Name a region and city, such as Europe/Berlin."
        raise InputError(f"{quoted(name)} is not a time zone.{hint}", place) from None


def _moment(text: str | None, usual_time: str, zone: tzinfo | None, place: Place) -> float | None:
    if text is None:
        return None
    try:
        if found := _MOMENT.fullmatch(text):
            day, hour, minutes, offset = found.groups("")
            moment = datetime.fromisoformat(f"{day}T{hour.zfill(2) + minutes if hour else usual_time}{offset}")
            if 2000 <= moment.year < 3000:
                return moment.replace(tzinfo=moment.tzinfo or zone).timestamp()
    except ValueError:
        pass
    raise InputError(f"{quoted(text)} is not a date and time. Write it as 2030-03-14 17:00, on a 24-hour clock.", place)
