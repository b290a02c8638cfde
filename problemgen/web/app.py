"""The WSGI application: its routes, the headers on every response, and what an error looks like."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from flask import Flask, Response, g, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, InternalServerError, ServiceUnavailable

from problemgen import limits
from problemgen.resources import TEMPLATES
from problemgen.web import api, instructor, students
from problemgen.web.lti import launches
from problemgen.web.pages import current_site, message, page
from problemgen.web.site import Folder, log

if TYPE_CHECKING:
    from wsgiref.types import StartResponse, WSGIEnvironment

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors "
)
_HEADERS = {
    "Referrer-Policy": "no-referrer",  # a student's address is their key
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex",
}
_HEADINGS = {403: "Not allowed", 404: "Not found", 409: "Nothing was changed", 503: "Not saved"}


def create_app(folder: Folder, api_token: str = "") -> Flask:
    app = Flask(__name__, static_folder=TEMPLATES / "web" / "static")
    app.config.update(MAX_CONTENT_LENGTH=limits.REQUEST_BYTES, MAX_FORM_MEMORY_SIZE=limits.REQUEST_BYTES)
    app.config[api.TOKEN_VARIABLE] = api_token
    app.json.sort_keys = False  # type: ignore[attr-defined]
    for module in (students, instructor, api, launches):
        app.register_blueprint(module.routes)
    app.add_url_rule("/", "home", lambda: page("home"))
    app.after_request(_with_headers)
    app.register_error_handler(Exception, _error_response)
    flask_app = app.wsgi_app

    @app.before_request
    def take_site() -> None:
        g.site = request.environ["problemgen.site"]

    def below_public_path(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        """If `url` has a path, it works whether or not a proxy has taken that off."""
        site = environ["problemgen.site"] = folder.site()
        prefix = environ["SCRIPT_NAME"] = urlsplit(site.url).path
        if f"{environ['PATH_INFO']}/".startswith(f"{prefix}/"):
            environ["PATH_INFO"] = environ["PATH_INFO"].removeprefix(prefix) or "/"
        return flask_app(environ, start_response)

    app.wsgi_app = below_public_path  # type: ignore[method-assign]
    return app


def _with_headers(response: Response) -> Response:
    framers = sorted({origin for platform in current_site().platforms for origin in platform.origins})
    if request.blueprint == "instructor" or not framers:
        framers = ["'none'"]
    response.headers.update(_HEADERS | {"Content-Security-Policy": _POLICY + " ".join(framers)})
    if request.endpoint != "static":
        response.headers["Cache-Control"] = "no-store"
    return response


def _error_response(error: Exception) -> ResponseReturnValue:
    # The log names the route, never the path, which may hold a student's link.
    if isinstance(error, sqlite3.OperationalError):
        log.error("%s cannot be written (%s). Check the disk's free space.", current_site().database.path, error)
        error = ServiceUnavailable("The server could not store this. Go back and try again, and tell your instructor.")
    elif not isinstance(error, HTTPException):
        log.error("A request to %s failed.", request.url_rule, exc_info=error)
        error = InternalServerError("The server failed. Go back and try again, and tell your instructor.")
    status, reason = error.code or 500, error.description or ""
    if status == 413:
        reason = f"The request is larger than the limit of {limits.REQUEST_BYTES // limits.MEGABYTE} MB."
    headers = [(name, value) for name, value in error.get_headers() if name != "Content-Type"]
    if request.path.startswith(("/api/", "/healthz")) or request.endpoint == "student.draft":
        return {"error": reason}, status, headers
    return message(_HEADINGS.get(status, error.name), reason), status, headers
