"""Which sheet an LMS user has. The first launch settles it for good."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from problemgen import limits
from problemgen.grading.students import StudentIndex
from problemgen.issue.record import Sheet
from problemgen.tables.cells import one_line, printable
from problemgen.web import links
from problemgen.web.database import Database
from problemgen.web.site import Site
from problemgen.web.work import holder_of

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"


def spare_copies(site: Site) -> list[Sheet]:
    used = links.opened_codes(site.database)
    return [sheet for sheet in site.record.sheets if sheet.anonymous and sheet.code not in used]


def sheet_for(site: Site, claims: Mapping[str, Any]) -> Sheet | None:
    """Their sheet from before, else their sheet on the roster, else a spare copy if one is left."""
    database, user = site.database, (claims["iss"], str(claims["sub"]))
    with database.transaction():
        for (code,) in database.rows("SELECT code FROM lms_users WHERE issuer = ? AND subject = ?", *user):
            if code in site.sheets:
                return site.sheets[code]
        identifiers = identifiers_in(claims)
        sheet = _on_roster(site, identifiers)
        if sheet is None or holder_of(database, sheet).from_lms:
            if not (spare := spare_copies(site)):
                return None
            # Links are mailed from the top of the table. If this one was mailed too, it must stop working.
            sheet = spare[-1]
            links.renew_link(database, sheet.code)
            # An id that is also someone else's would put two students' answers under one name.
            index = StudentIndex(site.record)
            identifiers = [each for each in identifiers if not (index.by_identifier(each) or _is_taken(database, each))]
        links.note_opened(database, sheet.code)
        values = *user, sheet.code, name_in(claims), next(iter(identifiers), "")
        database.change("INSERT OR REPLACE INTO lms_users VALUES (?, ?, ?, ?, ?)", *values)
        return sheet


def name_in(claims: Mapping[str, Any]) -> str:
    return _text(claims.get("name")) or f"{_text(claims.get('given_name'))} {_text(claims.get('family_name'))}".strip()


def identifiers_in(claims: Mapping[str, Any]) -> list[str]:
    """Best first. A subject that is a number is the LMS's own row number, and could be another student's id."""
    found = (
        _within(claims, "custom", "student"),
        _within(claims, "lis", "person_sourcedid"),
        _within(claims, "ext", "user_username"),
        _text(claims.get("email")),
        _text(claims.get("preferred_username")),
        "" if _text(claims["sub"]).isdecimal() else _text(claims["sub"]),
    )
    # A variable that the LMS could not fill in arrives as its name: $Person.sourcedId.
    return [each for each in found if each and not each.startswith("$")]


def _on_roster(site: Site, identifiers: list[str]) -> Sheet | None:
    """Exact but for case: a near match, which grading would accept, could here open another student's work."""
    named = [sheet for sheet in site.record.sheets if not sheet.anonymous]
    for identifier in map(str.casefold, identifiers):
        by_id = [sheet for sheet in named if sheet.student.casefold() == identifier]
        fitting = by_id or [sheet for sheet in named if identifier in map(str.casefold, sheet.aliases)]
        if len(fitting) == 1:
            return fitting[0]
    return None


def _is_taken(database: Database, identifier: str) -> bool:
    return bool(database.rows("SELECT 1 FROM lms_users WHERE identifier = ? COLLATE NOCASE", identifier))


def _within(claims: Mapping[str, Any], claim: str, key: str) -> str:
    inner = claims.get(CLAIM + claim)
    return _text(inner.get(key)) if isinstance(inner, dict) else ""


def _text(value: object) -> str:
    return printable(one_line(str(value)))[: limits.NAME_LENGTH] if isinstance(value, str | int) else ""
