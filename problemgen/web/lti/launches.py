"""The three addresses that an LMS is given."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from problemgen.tables.cells import quoted
from problemgen.web import links
from problemgen.web.lti.checking import RefusedError, begin_login, checked_launch
from problemgen.web.lti.scores import note_column
from problemgen.web.lti.tool import key_set
from problemgen.web.lti.users import CLAIM, identifiers_in, name_in, sheet_for
from problemgen.web.pages import current_site, message
from problemgen.web.site import log

routes = Blueprint("lti", __name__, url_prefix="/lti")

_PROBE = "cookies-work"
_MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"
_STAFF = {"Instructor", "TeachingAssistant", "ContentDeveloper", "Administrator", "Mentor", "Manager"}
_MORE_SHEETS = (
    "run 'problemgen build' again into the same folder, with this student on the roster or with a larger --copies. "
    "Sheets already issued are kept, and the server need not be restarted."
)


@routes.get("/jwks")
def keys() -> dict[str, Any]:
    return key_set(current_site().database)


@routes.route("/login", methods=["GET", "POST"])
def login() -> ResponseReturnValue:
    asked = request.values.to_dict()
    if request.headers.get("Sec-Fetch-Dest") == "iframe" and _PROBE not in request.cookies:
        return _probe_cookies(asked)
    return begin_login(current_site(), asked)


@routes.post("/launch")
def launch() -> ResponseReturnValue:
    site = current_site()
    if "error" in request.form:
        raise RefusedError(f"the LMS reported {quoted(request.form.get('error_description') or request.form['error'])}")
    platform, claims = checked_launch(site, request.form)
    if claims[CLAIM + "message_type"] != "LtiResourceLinkRequest":
        raise RefusedError("this tool has no content to choose from. Add it as a plain link, without deep linking")
    if _is_staff(claims):
        return message(
            "The link works",
            "Students who open it get their own sheet. You are not a student in this course, so none was used for you.",
            link=("Open the instructor's page", url_for("instructor.overview")),
        )
    if (sheet := sheet_for(site, claims)) is None:
        who = ", ".join(filter(None, (name_in(claims), *identifiers_in(claims)))) or "an unnamed student"
        log.warning("No sheet is left for %s. To add one, %s", who, _MORE_SHEETS)
        advice = f"Please send your instructor this page. The LMS knows you as: {who}."
        return message("There is no sheet for you yet", advice, f"For the instructor: {_MORE_SHEETS}"), 409
    note_column(site.database, sheet.code, platform, claims)
    return redirect(url_for("student.sheet_page", token=links.token_of(site.database, sheet.code)), 303)


@routes.errorhandler(RefusedError)
def refuse(error: RefusedError) -> ResponseReturnValue:
    log.warning("An LTI launch was refused: %s.", error)
    advice = "Open the activity again from your course. If this page comes back, send it to your instructor."
    return message("This could not be opened", f"The launch was refused: {error}.", advice), 403


def _probe_cookies(asked: dict[str, str]) -> ResponseReturnValue:
    """Browsers may block cookies in a frame. That must be known before the LMS spends its one launch."""
    if asked.pop(_PROBE, None):
        again = f"{url_for('.login')}?{urlencode(asked)}"
        reason = "Your browser blocks cookies inside the course page, and one is needed to sign you in."
        return message("Open this in a new window", reason, link=("Open in a new window", again))
    response = redirect(f"{url_for('.login')}?{urlencode(asked | {_PROBE: 'asked'})}", 303)
    secure = current_site().url.startswith("https:")
    samesite = "None" if secure else None
    response.set_cookie(_PROBE, "yes", max_age=60, httponly=True, secure=secure, samesite=samesite, partitioned=secure)
    return response


def _is_staff(claims: Mapping[str, Any]) -> bool:
    """By roles in this course: a student may teach another."""
    roles = claims[CLAIM + "roles"]
    in_course = (role for role in map(str, roles) if role.startswith(_MEMBERSHIP) or ":" not in role)
    names = {role.rpartition("#")[2] for role in in_course} if isinstance(roles, list) else set()
    return "Learner" not in names and bool(names & _STAFF)
