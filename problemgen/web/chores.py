"""What the server does between requests: notice edits, mark what was submitted, and send scores."""

from __future__ import annotations

import threading
import time

from problemgen.web import work
from problemgen.web.lti.scores import ScoreSender
from problemgen.web.site import Folder, Site, log

_QUIET_SECONDS = 2.0  # since the last submission: marking must not slow a class that is handing in
_LONGEST_REST = 10.0


def do_chores(folder: Folder, stop: threading.Event) -> None:
    sender, rest = ScoreSender(), 0.0
    while not stop.wait(rest):
        started = time.thread_time()
        try:
            site = folder.site()
            _mark_ahead(site)
            sender.send_due(site)
            rest = min(1 + 20 * (time.thread_time() - started), _LONGEST_REST)
        except Exception:  # the scores must still go out once the cause has passed
            if not stop.is_set():
                log.exception("Marking or sending scores failed, and will be tried again.")
            rest = 6 * _LONGEST_REST


def _mark_ahead(site: Site) -> None:
    database, counts = site.database, site.settings.counts
    for (code,) in database.rows("SELECT DISTINCT code FROM submissions"):
        submissions = work.submissions_of(database, code)
        if code in site.sheets and not site.marking.is_ready(submissions, counts):
            if time.time() < work.latest_submission_time(database) + _QUIET_SECONDS:
                return
            site.marking.of_counted(site.sheets[code], submissions, counts)
