"""Canvas's Student Analysis. Its headings are translated, so its columns are known by their places."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from problemgen.errors import InputError
from problemgen.grading.marks import Submissions, Work
from problemgen.issue.record import Part, Record
from problemgen.lms.entries import answer_from
from problemgen.lms.layouts import ONE_ROUNDED_BLANK, Layout
from problemgen.lms.pools import groups_of
from problemgen.lms.references import Drawn, Finder, code_in, foreign_code, most_alike
from problemgen.lms.takers import Takers
from problemgen.lms.wording import box_request, scale_request
from problemgen.tables.cells import one_line, quoted
from problemgen.tables.dates import TIME_OF_DAY, read_times
from problemgen.tables.headings import SUMMARIES, folded
from problemgen.tables.people import identifier, mostly
from problemgen.tables.table import Row, Table, column_letters

_QUESTION = re.compile(r"[0-9]+:(?: .*)?", re.DOTALL)
_POINTS = re.compile(r"[0-9]+(?:[.,][0-9]+)?")
_LEAST_LEADING = 3  # section, section_id and submitted, which even an anonymous survey has
_MOST_NOTICES = 5


@dataclass(frozen=True, slots=True)
class _Column:
    """One variant of one part. The points that Canvas gave are in the next column."""

    index: int
    drawn: Drawn
    part: Part
    layout: Layout


def read_canvas(table: Table, record: Record) -> Submissions | None:
    header, body = table.rows[0], [row for row in table.rows[1:] if folded(row.cell(0)) not in SUMMARIES]
    places = [
        index
        for index, heading in enumerate(header.cells)
        if _QUESTION.fullmatch(heading) and (_POINTS.fullmatch(header.cell(index + 1)) or code_in(heading))
    ]
    if not places or places[0] < _LEAST_LEADING:
        return None
    finder, takers = Finder(record, ONE_ROUNDED_BLANK), Takers(record)
    found = {index: _column(index, header.cell(index), finder) for index in places}
    columns = [column for column in found.values() if column]
    if not columns:
        raise _no_codes(table, places)
    if not body:
        raise InputError("this Canvas report has no attempts in it.", table.path)
    # name, id, [sis_id], [root_account], section, section_id, [section_sis_id], submitted, [attempt]
    submitted = next((index for index in range(places[0] - 1, 0, -1) if mostly(TIME_OF_DAY.search, index, body)), None)
    submitted = places[0] - 1 if submitted is None else submitted
    if submitted < 4:
        raise InputError("this Canvas report is anonymous, so its answers belong to nobody.", table.path)
    has_sis_id = submitted >= 6 or "sis" in header.cell(2).casefold()
    attempts = [
        takers.attempt(
            row, one_line(row.cell(0)), [identifier(row.cell(2))] * has_sis_id, work, own_id=identifier(row.cell(1))
        )
        for row in _oldest_first(body, submitted, places[0])
        if (work := _work(row, columns))
    ]
    foreign = [index for index, column in found.items() if not column]
    notices = [
        f"column {column_letters(index)} was not marked: {quoted(header.cell(index))} is no question of this build."
        for index in foreign[:_MOST_NOTICES]
    ]
    if len(foreign) > _MOST_NOTICES:
        notices.append(f"nor were {len(foreign) - _MOST_NOTICES:,} more such columns.")
    return takers.submissions(table, attempts, notices)


def _no_codes(table: Table, places: Sequence[int]) -> InputError:
    if code := next(filter(None, (code_in(table.rows[0].cell(index)) for index in places)), None):
        return foreign_code(code, table)
    return InputError(
        "no question in this Canvas report shows a sheet's code, which is the only way to tell which numbers it had. "
        "Give the Student Analysis of a quiz that was made with --to canvas.",
        table.path,
    )


def _column(index: int, heading: str, finder: Finder) -> _Column | None:
    if (reference := finder.reference(heading)) is None:
        return None
    parts = {
        (number, place): drawn
        for number, drawn in finder.candidates(reference).items()
        for place, part in enumerate(drawn.variant.parts)
        if reference.letter in (part.letter, None)
    }
    texts = {key: f"{drawn.variant.statement} {drawn.variant.parts[key[1]].prompt}" for key, drawn in parts.items()}
    if (key := next(iter(parts)) if len(parts) == 1 else most_alike(heading, texts)) is None:
        return None
    drawn, place = parts[key], key[1]
    shares = {at: group.points for group in groups_of(drawn.pool) for one, at in group.parts if one is drawn.problem}
    question = replace(drawn.question, points=tuple(shares[at] for at in sorted(shares)))
    part = drawn.variant.parts[place]
    layout = _layout(" ".join(heading.split()), part, [past[place] for past in finder.layouts(drawn.problem)])
    return _Column(index, replace(drawn, question=question), part, layout)


def _layout(heading: str, part: Part, past: Sequence[Layout]) -> Layout:
    """The question's own words say whether it had a box, and in which unit."""
    boxes = [layout for layout in past if layout.kind == "number"]
    asked = [layout for layout in boxes if box_request(part, layout) in heading]
    scaled = [layout for layout in boxes if layout.power and scale_request(part, layout) in heading]
    return next(iter(asked or scaled), past[0])


def _oldest_first(rows: Sequence[Row], submitted: int, first_question: int) -> list[Row]:
    """Canvas lists the latest first."""
    times = read_times([row.cell(submitted) for row in rows])

    def age(timed: tuple[datetime | None, Row]) -> tuple[int, datetime, int]:
        time, row = timed
        attempt = row.cell(submitted + 1) if submitted + 1 < first_question else ""
        return (int(attempt) if re.fullmatch("[0-9]{1,9}", attempt) else 0, time or datetime.min, -row.number)

    return [row for _, row in sorted(zip(times, rows, strict=True), key=age)]


def _work(row: Row, columns: Sequence[_Column]) -> list[Work]:
    """Parts that happen to come from one variant are marked together, so that a slip can be followed through."""
    work: dict[tuple[int, str], Work] = {}
    for column in columns:
        entry, drawn, letter = row.cell(column.index), column.drawn, column.part.letter
        if entry or row.cell(column.index + 1):  # a question that was drawn has points, if only 0
            answer, is_letter = answer_from([entry], column.part, column.layout)
            key = (drawn.pool.number, drawn.question.variant)
            known = work.get(key) or Work(drawn.code, drawn.pool.number, drawn.question, {})
            chosen = known.chosen | {letter} if is_letter else known.chosen
            work[key] = replace(known, answers=known.answers | {letter: answer}, chosen=chosen)
    return sorted(work.values(), key=lambda one: (one.number, min(one.answers)))
