"""The HTTP API. It stores nothing. templates/web/openapi.json describes it."""

from __future__ import annotations

import json
from typing import Any

from flask import Blueprint, abort, current_app, request
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import Unauthorized

from problemgen.issue.codes import passes_check, tidy_code
from problemgen.issue.record import Question, Record, Sheet
from problemgen.resources import TEMPLATES
from problemgen.tables.cells import quoted
from problemgen.web.pages import current_site, is_same
from problemgen.web.views import figure_html, options_of

TOKEN_VARIABLE = "PROBLEMGEN_API_TOKEN"

routes = Blueprint("api", __name__)

_SHAPE = 'The body must be a JSON object such as {"code": "K7F2QX", "answers": {"1a": "550 ms"}}.'


@routes.get("/healthz")
def health() -> dict[str, str]:
    current_site().database.rows("SELECT 1 FROM links LIMIT 1")
    return {"status": "ok"}


@routes.get("/api/v1/openapi.json")
def description() -> dict[str, Any]:
    document: dict[str, Any] = json.loads((TEMPLATES / "web" / "openapi.json").read_bytes())
    return document | {"servers": [{"url": current_site().url}]}


@routes.post("/api/v1/grade")
def grade() -> dict[str, Any]:
    _require_token()
    body, site = _body(), current_site()
    sheet = _sheet(body["code"])
    labels = [label for label, _, _ in site.record.parts(sheet)]
    for label, text in body["answers"].items():
        if label not in labels:
            abort(422, f"Sheet {sheet.code} has no part {quoted(label)}. Its parts are {', '.join(labels)}.")
        if not isinstance(text, str | None):
            abort(422, f"The answer to {label} must be a string, a number or null.")
    return site.marking.of_answers(sheet, {label: text or "" for label, text in body["answers"].items()}).as_json()


@routes.get("/api/v1/sheets/<code>")
def questions(code: str) -> dict[str, Any]:
    _require_token()
    record, sheet = current_site().record, _sheet(code)
    return {
        "student": sheet.student,
        "code": sheet.code,
        "title": record.settings.title,
        "instructions": record.settings.instructions,
        "out_of": sheet.points,
        "problems": [_problem(record, number, question) for number, question in enumerate(sheet.questions, 1)],
    }


def _problem(record: Record, number: int, question: Question) -> dict[str, Any]:
    variant = record.variants[question.variant]
    return {
        "number": number,
        "problem": variant.problem,
        "title": variant.title,
        "statement": variant.statement,
        "figures": [{"alt": each.alt, "html": str(figure_html(each, record.images))} for each in variant.figures],
        "parts": [
            {
                "label": f"{number}{part.letter}",
                "prompt": part.prompt,
                "symbol": part.symbol,
                "unit": part.unit,
                "options": options_of(part),
                "out_of": points,
            }
            for part, points in zip(variant.parts, question.points, strict=True)
        ],
    }


def _require_token() -> None:
    if not (token := current_app.config[TOKEN_VARIABLE]):
        abort(404, f"The API is off. To turn it on, set {TOKEN_VARIABLE} and start the server again.")
    scheme, _, given = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not is_same(given.strip(), token):
        reason = "The token is missing or wrong. Send it as 'Authorization: Bearer TOKEN'."
        raise Unauthorized(reason, www_authenticate=WWWAuthenticate("bearer"))


def _body() -> dict[str, Any]:
    try:
        # A number is kept as it was written, like any other answer.
        body = json.loads(request.get_data(), parse_int=str, parse_float=str, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError):
        abort(400, f"The body is not valid JSON. {_SHAPE}")
    if not (isinstance(body, dict) and isinstance(body.get("code"), str) and isinstance(body.get("answers"), dict)):
        abort(400, _SHAPE)
    if unknown := sorted(body.keys() - {"code", "answers"}):
        abort(400, f"{quoted(unknown[0])} is not a key here. {_SHAPE}")
    return body


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        abort(400, "A key is given twice in one object.")
    return found


def _sheet(typed: str) -> Sheet:
    code = tidy_code(typed[:100])
    if (sheet := current_site().sheets.get(code)) is None:
        why = "No sheet here has it" if passes_check(code) else "It fails its check, so it was probably mistyped"
        abort(404, f"The code {quoted(typed)} is not known. {why}.")
    return sheet
