"""Keeping each gradebook in step with the marks.

There is no queue to lose: whenever a score that is due differs from the one last taken, it is sent.
"""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Final

import requests
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiServiceException
from pylti1p3.grade import Grade
from pylti1p3.service_connector import ServiceConnector

from problemgen.issue.record import Sheet
from problemgen.tables.cells import shortened
from problemgen.web import practice, quiz
from problemgen.web.database import Database
from problemgen.web.lti.platforms import PLATFORMS_NAME, Platform, PlatformSession, find_platform
from problemgen.web.lti.tool import signing_registration
from problemgen.web.site import Site, log

_ENDPOINT = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
_SCOPE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
_LEAST_WAIT = 1.1  # seconds: Moodle refuses a score stamped less than a whole second after the last
_LONGEST_WAIT = 600


@dataclass(frozen=True, slots=True)
class _Cell:
    """One student's place in one column of a gradebook."""

    code: str
    line_item: str
    issuer: str
    client_id: str
    subject: str
    sent: float | None
    tried: float
    failures: int
    fault: str


def note_column(database: Database, code: str, platform: Platform, claims: Mapping[str, Any]) -> None:
    endpoint = claims.get(_ENDPOINT)
    if isinstance(endpoint, dict) and isinstance(endpoint.get("lineitem"), str) and endpoint["lineitem"]:
        database.change(
            "INSERT INTO scores (code, line_item, client_id) VALUES (?, ?, ?) "
            "ON CONFLICT (code, line_item) DO UPDATE SET client_id = excluded.client_id",
            code,
            endpoint["lineitem"],
            platform.client_id,
        )


def score_notes(database: Database) -> dict[str, str]:
    """By code, for the instructor. Of a student's several columns, one that fails is the one shown."""
    rows = database.rows("SELECT code, sent, fault FROM scores ORDER BY failures")
    return {
        code: f"retrying: {fault}" if fault else "not sent yet" if sent is None else f"{sent:.4g} sent"
        for code, sent, fault in rows
    }


def due_score(site: Site, sheet: Sheet) -> float | None:
    """The gradebook shows a score to the student, so a quiz's waits for the release. Practice never replaces it."""
    if practice.is_practice_only(site):
        progress = practice.progress_of(site.database, sheet.code)
        return progress.points if progress else None
    standing = quiz.standing_of(site, sheet, time.time())
    if standing.phase != "released":
        return None
    return site.marking.of_counted(sheet, standing.submissions, site.settings.counts)[1].points


class ScoreSender:
    def __init__(self) -> None:
        self._tokens: dict[tuple[str, str], tuple[str, float]] = {}
        self._started = time.time()

    def send_due(self, site: Site) -> None:
        rows = site.database.rows(
            "SELECT code, line_item, issuer, client_id, subject, sent, tried, failures, fault "
            "FROM scores JOIN lms_users USING (code) ORDER BY tried"
        )
        unreachable = set()
        for cell in (_Cell(*row) for row in rows):
            failures = cell.failures if cell.tried > self._started else 0  # a restart tries everything at once
            wait = min(_LEAST_WAIT * 2 ** min(failures, 20), _LONGEST_WAIT)
            if cell.code not in site.sheets or cell.issuer in unreachable or time.time() < cell.tried + wait:
                continue
            points = due_score(site, site.sheets[cell.code])
            # After a failure, nobody knows what the gradebook holds.
            if points is not None and (points != cell.sent or cell.failures) and not self._try(site, cell, points):
                unreachable.add(cell.issuer)

    def _try(self, site: Site, cell: _Cell, points: float) -> bool:
        """Returns whether the platform could be reached."""
        database, now, reached = site.database, time.time(), True
        update, key = "UPDATE scores SET {} WHERE code = ? AND line_item = ?", (cell.code, cell.line_item)
        database.change(update.format("tried = ?, failures = failures + 1"), now, *key)
        try:
            self._post(site, cell, points, now)
        except LtiServiceException as error:
            asked = "score" if "/scores" in error.response.url else "request for a token"
            fault = f"the LMS answered {error.response.status_code} to the {asked}"
        except (requests.ConnectionError, requests.Timeout):
            fault, reached = "the LMS could not be reached", False
        except (LookupError, TypeError, ValueError):
            fault = "the LMS's address or answer could not be read"
        except requests.RequestException as error:
            fault = shortened(str(error), 200)
        else:
            database.change(update.format("sent = ?, failures = 0, fault = ''"), points, *key)
            return True
        self._tokens.pop((cell.issuer, cell.client_id), None)
        database.change(update.format("fault = ?"), fault, *key)
        if fault != cell.fault:
            log.warning("The score for sheet %s was not taken: %s. It will be sent again.", cell.code, fault)
        return reached

    def _post(self, site: Site, cell: _Cell, points: float, now: float) -> None:
        if (platform := find_platform(site.platforms, cell.issuer, cell.client_id)) is None:
            raise requests.RequestException(f"its platform is no longer in {PLATFORMS_NAME}")
        grade = (
            Grade()
            .set_user_id(cell.subject)
            .set_score_given(points)
            .set_score_maximum(site.sheets[cell.code].points or 1)
            .set_timestamp(datetime.fromtimestamp(now, UTC).isoformat(timespec="milliseconds"))
            .set_activity_progress("Completed")
            .set_grading_progress("FullyGraded")
        )
        with PlatformSession(platform) as session:
            connector = _Connector(site.database, platform, session, self._tokens)
            # A reply that is not JSON, such as a proxy's sign-in page, is no proof that the score was taken.
            AssignmentsGradesService(connector, {"scope": [_SCOPE], "lineitem": cell.line_item}).put_grade(grade)


class _Connector(ServiceConnector):
    def __init__(
        self,
        database: Database,
        platform: Platform,
        session: requests.Session,
        tokens: dict[tuple[str, str], tuple[str, float]],
    ) -> None:
        super().__init__(signing_registration(platform, database), session)
        self._tokens, self._key = tokens, (platform.issuer, platform.client_id)

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, expires = self._tokens.get(self._key, ("", 0.0))
        return token if time.time() < expires else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        self._tokens[self._key] = access_token, time.time() + float(expires_in) - 60
