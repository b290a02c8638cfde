"""The pages behind the instructor's secret."""

from __future__ import annotations

import secrets
import time
from urllib.parse import urlsplit

from flask import Blueprint, Response, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue
from itsdangerous import TimestampSigner

from problemgen.issue.record import Sheet
from problemgen.web import links, practice, work
from problemgen.web.overview import overview_of
from problemgen.web.pages import current_site, form_token, is_same, page, refuse_forgery
from problemgen.web.responses import DOWNLOAD_NAME, responses_csv
from problemgen.web.students import practice_views
from problemgen.web.views import sheet_views

routes = Blueprint("instructor", __name__, url_prefix="/instructor")

_SIGNED_IN_SECONDS = 12 * 3600


@routes.before_request
def require_secret() -> ResponseReturnValue | None:
    if request.endpoint == "instructor.sign_in":
        return None
    if not _signer().validate(_cookie(), max_age=_SIGNED_IN_SECONDS):
        return _sign_in_page(wrong=False), 200 if request.endpoint == "instructor.overview" else 403
    if request.method == "POST":
        refuse_forgery(_cookie())
    return None


@routes.post("/sign-in")
def sign_in() -> ResponseReturnValue:
    refuse_forgery("sign-in")
    site = current_site()
    if not is_same(request.form.get("secret", "").strip(), site.secret):
        return _sign_in_page(wrong=True), 403
    response = redirect(url_for(".overview"), 303)
    response.set_cookie(
        _cookie_name(),
        _signer().sign(secrets.token_hex(16)).decode(),
        path=url_for(".overview"),
        httponly=True,
        samesite="Lax",
        # The instructor may also be at the server itself, without HTTPS.
        secure=site.url.startswith("https:") and urlsplit(site.url).hostname == urlsplit(request.host_url).hostname,
    )
    return response


@routes.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    response = redirect(url_for(".overview"), 303)
    response.delete_cookie(_cookie_name(), path=url_for(".overview"))
    return response


@routes.get("")
def overview() -> str:
    site = current_site()
    return page("instructor", site=site, overview=overview_of(site, time.time()), csrf=form_token(_cookie()))


@routes.post("/release")
def release() -> ResponseReturnValue:
    work.set_released(current_site().database, request.form.get("released") == "yes")
    return redirect(url_for(".overview"), 303)


@routes.get("/responses.csv")
def responses() -> Response:
    content = responses_csv(current_site(), with_drafts="drafts" in request.args)
    saved_as = {"Content-Disposition": f'attachment; filename="{DOWNLOAD_NAME}"'}
    return Response(content, mimetype="text/csv", headers=saved_as)


@routes.get("/sheets/<code>")
def student(code: str) -> str:
    site, sheet = current_site(), _sheet(code)
    submissions = work.submissions_of(site.database, code)
    shown = None
    if site.settings.mode == "practice":
        problems = practice_views(site, sheet, practice.current_rounds(site, sheet))
    elif submissions:
        shown, marks = site.marking.of_counted(sheet, submissions, site.settings.counts)
        problems = sheet_views(site.record, sheet, shown.answers, marks.parts)
    else:
        problems = sheet_views(site.record, sheet, work.drafts_of(site.database, code))
    link = f"{site.url}/s/{links.token_of(site.database, code)}"
    holder, csrf = work.holder_of(site.database, sheet), form_token(_cookie())
    return page("student", sheet=sheet, holder=holder, shown=shown, problems=problems, link=link, csrf=csrf)


@routes.post("/sheets/<code>/link")
def renew_link(code: str) -> ResponseReturnValue:
    links.renew_link(current_site().database, _sheet(code).code)
    return redirect(url_for(".student", code=code), 303)


def _sheet(code: str) -> Sheet:
    return current_site().sheets.get(code) or abort(404, "No sheet has this code.")


def _sign_in_page(*, wrong: bool) -> str:
    return page("sign-in", wrong=wrong, file=links.SECRET_NAME, csrf=form_token("sign-in"))


def _signer() -> TimestampSigner:
    """A new secret signs everyone out."""
    site = current_site()
    return TimestampSigner(site.database.secret("cookies"), salt=site.secret)


def _cookie_name() -> str:
    """Cookies ignore ports, and one computer may serve several folders."""
    return "instructor-" + form_token("cookie")[:8]


def _cookie() -> str:
    return request.cookies.get(_cookie_name(), "")
