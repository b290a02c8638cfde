"""The pages behind a student's link."""

from __future__ import annotations

import time
from collections.abc import Iterable, Mapping

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from problemgen import limits
from problemgen.grading.answers.judge import preview
from problemgen.issue.record import Part, Sheet
from problemgen.web import links, practice, quiz, work
from problemgen.web.pages import current_site, form_token, instructions, message, page, refuse_forgery
from problemgen.web.site import Site
from problemgen.web.views import ProblemView, problem_view, sheet_views

routes = Blueprint("student", __name__, url_prefix="/s/<token>")

_NOT_SUBMITTED = {
    "repeated": "These answers are the same as your last submission, so no attempt was used.",
    "stale": "Not submitted: that page was older than your last submission. Check the answers below, and submit again.",
    "empty": "Not submitted: every box is empty.",
    "refused": "Not submitted: the quiz was closed before these answers arrived.",
}
_NO_ATTEMPT_LEFT = "Not submitted: you have no attempt left."
_NOT_OPEN = "This is not open yet, so nothing was changed. Open your link again to see when it opens."
_MODE_CHANGED = "Your instructor has changed the mode since this page was loaded. Open your link again."


@routes.get("")
def sheet_page(token: str) -> ResponseReturnValue:
    site, sheet = _owner(token)
    links.note_opened(site.database, sheet.code)
    if site.settings.opens and site.settings.is_early(time.time()):
        return message("Not open yet", f"This opens on {site.settings.when(site.settings.opens)}. Your link is right.")
    if site.settings.mode == "quiz":
        return _quiz_page(site, sheet, token)
    rounds = practice.current_rounds(site, sheet)
    problems = practice_views(site, sheet, rounds)
    return _page("practice", site, sheet, token, rounds=rounds, problems=problems)


@routes.post("/draft")
def draft(token: str) -> ResponseReturnValue:
    """Saves the boxes that are sent, and says how each is read."""
    site, sheet = _sender(token)
    with site.database.transaction():
        parts = _open_boxes(site, sheet)
        typed = _typed(parts)
        work.save_drafts(site.database, sheet.code, typed)
    readings = {field: preview(text, parts[field], site.record.settings.decimal) for field, text in typed.items()}
    return {"readings": {field: {"readable": ok, "text": text} for field, (ok, text) in readings.items()}}


@routes.post("/submit")
def submit(token: str) -> ResponseReturnValue:
    now = time.time()
    site, sheet = _sender(token)
    if site.settings.mode != "quiz":
        abort(409, _MODE_CHANGED)
    if "save" in request.form:
        with site.database.transaction():
            work.save_drafts(site.database, sheet.code, _typed(_open_boxes(site, sheet)))
        return redirect(url_for(".sheet_page", token=token), 303)
    typed = _typed(label for label, _, _ in site.record.parts(sheet))
    outcome = quiz.submit(site, sheet, request.form.get("attempt", 0, type=int), typed, now)
    if outcome == "submitted":
        return redirect(url_for(".sheet_page", token=token, _anchor="status"), 303)
    spent = outcome == "refused" and not quiz.standing_of(site, sheet, now).attempts_left
    notice = _NO_ATTEMPT_LEFT if spent else _NOT_SUBMITTED[outcome]
    return _quiz_page(site, sheet, token, notice), 200 if outcome == "repeated" else 409


@routes.get("/submit")
def after_refusal(token: str) -> ResponseReturnValue:
    """The address that a refused submission leaves in the browser."""
    return redirect(url_for(".sheet_page", token=token), 303)


@routes.post("/practice/<int:question>")
def practise(token: str, question: int) -> ResponseReturnValue:
    site, sheet = _sender(token)
    if site.settings.mode != "practice":
        abort(409, _MODE_CHANGED)
    if not 1 <= question <= len(sheet.questions):
        abort(404)
    current, step = practice.current_round(site, sheet, question), request.form.get("step", "check")
    if request.form.get("round") == str(current.number):
        if step == "fresh":
            practice.start_afresh(site, sheet, current)
        elif step == "solution":
            practice.reveal(site, sheet, current)
        else:
            practice.check(site, sheet, current, _typed(current.boxes))
    return redirect(url_for(".sheet_page", token=token, _anchor=f"problem-{question}"), 303)


def practice_views(site: Site, sheet: Sheet, rounds: list[practice.Round]) -> list[ProblemView]:
    drafts = work.drafts_of(site.database, sheet.code)
    return [
        problem_view(
            site.record,
            each.question,
            each.variant,
            question.points,
            drafts,
            each.marks,
            solved=each.revealed,
            suffix=each.suffix,
        )
        for each, question in zip(rounds, sheet.questions, strict=True)
    ]


def _owner(token: str) -> tuple[Site, Sheet]:
    site = current_site()
    if (sheet := site.sheets.get(links.code_of(site.database, token) or "")) is None:
        abort(404, "This link is not known. Check that you copied all of it, or ask your instructor for a new one.")
    return site, sheet


def _sender(token: str) -> tuple[Site, Sheet]:
    """The owner, for a form that is their own and does not come before the opening."""
    site, sheet = _owner(token)
    refuse_forgery(token)
    if site.settings.is_early(time.time()):
        abort(409, _NOT_OPEN)
    return site, sheet


def _typed(fields: Iterable[str]) -> dict[str, str]:
    """Cut well past the longest answer that is read, so that cutting never changes a mark."""
    form = request.form
    return {field: form[field].strip()[: 2 * limits.ANSWER_LENGTH] for field in fields if field in form}


def _open_boxes(site: Site, sheet: Sheet) -> Mapping[str, Part]:
    if site.settings.mode == "practice":
        rounds = (each for each in practice.current_rounds(site, sheet) if not each.revealed)
        return {field: part for each in rounds for field, part in each.boxes.items()}
    if quiz.standing_of(site, sheet, time.time()).phase != "open":
        abort(409, "The quiz is no longer open to you, so this change was not saved.")
    return {label: part for label, part, _ in site.record.parts(sheet)}


def _quiz_page(site: Site, sheet: Sheet, token: str, notice: str = "") -> str:
    now = time.time()
    with site.database.transaction():
        standing = quiz.standing_of(site, sheet, now)
        if standing.phase == "released":
            work.note_results_seen(site.database, sheet.code)
        texts = work.drafts_of(site.database, sheet.code)
    shown, marks = standing.submissions[-1] if standing.submissions else None, None
    if standing.phase == "released":
        shown, marks = site.marking.of_counted(sheet, standing.submissions, site.settings.counts)
    changed = shown is not None and any(texts.get(label, "") != text for label, text in shown.answers.items())
    if shown and standing.phase != "open":
        texts = shown.answers
    # Someone who missed the quiz may yet be given more time, and must not have the questions early.
    missed = standing.phase == "closed" and not shown and not any(texts.values())
    problems = [] if missed else sheet_views(site.record, sheet, texts, marks.parts if marks else ())
    variables = {"standing": standing, "shown": shown, "marks": marks, "changed": changed, "notice": notice}
    return _page("quiz", site, sheet, token, problems=problems, now=now, **variables)


def _page(template: str, site: Site, sheet: Sheet, token: str, **variables: object) -> str:
    return page(
        template,
        sheet=sheet,
        holder=work.holder_of(site.database, sheet),
        token=token,
        csrf=form_token(token),
        instructions=instructions(),
        longest=limits.ANSWER_LENGTH,
        **variables,
    )
