"""The rules of quiz mode: who may submit, and who may see their results."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from problemgen.issue.record import Sheet
from problemgen.web import work
from problemgen.web.settings import MOST_ATTEMPTS, Terms
from problemgen.web.site import Site
from problemgen.web.work import Submission

Phase = Literal["early", "open", "finished", "closed", "released"]
"""Finished: no attempt is left. Closed: by the deadline or the release. Released: the student may see their results."""

Outcome = Literal["submitted", "repeated", "stale", "empty", "refused"]


@dataclass(frozen=True, slots=True)
class Standing:
    phase: Phase
    terms: Terms
    submissions: tuple[Submission, ...]

    @property
    def unlimited(self) -> bool:
        return self.terms.attempts == MOST_ATTEMPTS

    @property
    def attempts_left(self) -> int:
        return max(self.terms.attempts - len(self.submissions), 0)


def standing_of(site: Site, sheet: Sheet, now: float) -> Standing:
    settings, database = site.settings, site.database
    terms = settings.extensions.get(sheet.code, settings.terms)
    submissions = work.submissions_of(database, sheet.code)
    late = terms.deadline is not None and now > terms.deadline
    # Someone who has seen the solutions never submits again, whatever the settings become.
    spent = len(submissions) >= terms.attempts or work.saw_results(database, sheet.code)
    has_more_time = terms.extended and not late and not spent
    by_hand = work.is_released(database) and not has_more_time
    by_rule = {"manual": False, "deadline": late, "submission": late or spent}[settings.release]
    phase: Phase
    if submissions and (by_hand or by_rule):
        phase = "released"
    elif spent:
        phase = "finished"
    elif late or by_hand:
        phase = "closed"
    else:
        phase = "early" if settings.is_early(now) else "open"
    return Standing(phase, terms, submissions)


def submit(site: Site, sheet: Sheet, attempt: int, typed: Mapping[str, str], now: float) -> Outcome:
    """`attempt` is the number that the form was made for, so a form that is sent twice counts once."""
    answers = {label: typed.get(label, "") for label, _, _ in site.record.parts(sheet)}
    with site.database.transaction():
        standing = standing_of(site, sheet, now)
        if standing.submissions and standing.submissions[-1].answers == answers:
            return "submitted" if attempt == len(standing.submissions) else "repeated"
        if standing.phase != "open":
            return "refused"
        if not any(answers.values()):
            return "empty"
        work.save_drafts(site.database, sheet.code, answers)
        if attempt != len(standing.submissions) + 1:
            return "stale"
        work.add_submission(site.database, Submission(sheet.code, attempt, now, answers))
        return "submitted"
