"""Moodle's Responses report. Its headings are translated, so it is known by its shape and its cells."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import groupby

from problemgen.errors import InputError
from problemgen.grading.marks import Attempt, Submissions, Work
from problemgen.grading.submissions import AMBIGUOUS
from problemgen.issue.record import Record
from problemgen.lms import cloze
from problemgen.lms.entries import answer_from
from problemgen.lms.layouts import SEVERAL_BLANKS, Layout
from problemgen.lms.references import Drawn, Finder, Reference, code_in, foreign_code, most_alike
from problemgen.lms.takers import Takers
from problemgen.tables.cells import one_line, quoted
from problemgen.tables.dates import TIME_OF_DAY, read_times
from problemgen.tables.headings import folded, spellings
from problemgen.tables.people import PersonColumns, identifier, mostly, person_columns
from problemgen.tables.table import Row, Table, row_list

_NUMBERED = re.compile(r"([^\d/]*?)([0-9]{1,3})([^\d/]*)")
_PART_LETTER = re.compile(r"\W*[A-Za-z]\W*")  # as in a plain table's "Question 1a"
_GRADE = re.compile(r"[^\d/]+/ ?[0-9]+(?:[.,][0-9]+)?")
_MARK_OF_QUESTION = re.compile(r"[^\d/]+[0-9]+ /[0-9]+[.,][0-9]+")
_RIGHT_ANSWER = spellings(
    """right answer, richtige antwort, réponse correcte, bonne réponse, respuesta correcta, resposta correta,
    resposta certa, risposta corretta, risposta esatta, juiste antwoord, doğru cevap, poprawna odpowiedź,
    правильный ответ, 正确答案, 正解"""
)
_NOTHING = ("", "-")
_TICK = "In the quiz, open Results > Responses, tick '{}' under 'Show the', choose Show report, and download it again."
_SAMPLE_ROWS = 100


@dataclass(frozen=True, slots=True)
class _Slot:
    """A question of the quiz."""

    number: int
    columns: tuple[int, ...]
    """Of its text, the response and the right answer, in that order, as far as they were ticked."""


def read_moodle(table: Table, record: Record) -> Submissions | None:
    header, body = table.rows[0], table.rows[1:]
    slots = _slots(header)
    graded = next((column for column, heading in enumerate(header.cells) if _GRADE.fullmatch(heading)), None)
    if graded is not None and graded >= 5 and _MARK_OF_QUESTION.fullmatch(header.cell(graded + 1)):
        raise InputError(
            "this is Moodle's Grades report, which has no answers in it. " + _TICK.format("question text"), table.path
        )
    if not slots:
        return None
    coded = [slot for slot in slots if any(code_in(row.cell(slot.columns[0])) for row in body[:_SAMPLE_ROWS])]
    summarised = any(mostly(cloze.is_summary, column, _filled(body, column)) for s in slots for column in s.columns)
    is_moodles = graded == slots[0].columns[0] - 1 and slots[0].columns[0] > 5
    if not (is_moodles or summarised or any(len(slot.columns) > 1 for slot in coded)):
        return None
    if not any(row.cell(column) not in _NOTHING for row in body for slot in slots for column in slot.columns):
        raise InputError("this Moodle report has no answers in it. " + _TICK.format("question text"), table.path)
    return _Reader(table, record, slots, graded).submissions()


def _slots(header: Row) -> list[_Slot]:
    """The longest run of headings such as 'Question 1, Response 1, Question 2'; of equals, the last."""
    runs: list[list[tuple[int, int]]] = [[]]
    for column, heading in enumerate(header.cells):
        found = _NUMBERED.fullmatch(heading) if len(heading) < 60 else None
        words = folded(found[1] + found[3]) if found else ""
        if found and (len(words) > 2 or not words.isascii()) and not _PART_LETTER.fullmatch(found[3]):
            runs[-1].append((int(found[2]), column))
        elif heading:
            runs.append([])
    numbered = max(reversed(runs), key=len)
    return [
        _Slot(number, tuple(column for _, column in own)) for number, own in groupby(numbered, lambda pair: pair[0])
    ]


def _filled(body: Sequence[Row], column: int) -> list[Row]:
    return [row for row in body[:_SAMPLE_ROWS] if row.cell(column) not in _NOTHING]


class _Reader:
    def __init__(self, table: Table, record: Record, slots: Sequence[_Slot], graded: int | None) -> None:
        self.table, self.graded = table, graded
        self.header, self.body = table.rows[0], table.rows[1:]
        self.finder, self.takers = Finder(record, SEVERAL_BLANKS), Takers(record)
        self.first_slot = slots[0].columns[0]
        self.people = self._people()
        self.slots = [slot for slot in slots if any(self._reference(row, slot) for row in self.body)]
        self.foreign = [slot for slot in slots if slot not in self.slots]
        self.troubles: dict[str, list[int]] = defaultdict(list)

    def _reference(self, row: Row, slot: _Slot) -> Reference | None:
        return self.finder.reference(row.cell(slot.columns[0]))

    def _people(self) -> PersonColumns:
        people = person_columns(self.header, self.body, range(self.first_slot, len(self.header.cells)))
        in_halves = people.names and len(people.names[0]) > 1
        # In a language that is not known, the first two columns are still the last and the first name.
        return people if in_halves or self.first_slot < 6 else replace(people, names=((1, 0),))

    def submissions(self) -> Submissions:
        self._check_columns()
        rows = [row for row in self.body if any(row.cell(slot.columns[0]) not in _NOTHING for slot in self.slots)]
        attempts = [(row, self._attempt(row)) for row in self._oldest_first(rows)]
        finished = {attempt.student for row, attempt in attempts if self._is_finished(row)}
        kept = [attempt for row, attempt in attempts if self._counts(row, attempt, attempt.student in finished)]
        notices = [
            f"{quoted(self.header.cell(slot.columns[0]))} has no code of this build, so it was not marked."
            for slot in self.foreign
        ]
        notices += [f"{row_list(sorted(set(numbers)))}: {trouble}" for trouble, numbers in self.troubles.items()]
        return self.takers.submissions(self.table, kept, notices)

    def _check_columns(self) -> None:
        if not self.slots:
            texts = (row.cell(slot.columns[0]) for row in self.body[:_SAMPLE_ROWS] for slot in self.foreign)
            if code := next(filter(None, map(code_in, texts)), None):
                raise foreign_code(code, self.table)
            if len(self.foreign[0].columns) > 2:  # every box was ticked
                raise InputError(
                    "the question text in this Moodle report shows no sheet codes, which are the only way to tell "
                    "which numbers each student had. Give the report of a quiz that was made with --to moodle.",
                    self.table.path,
                )
            raise InputError(
                "this Moodle report shows no sheet codes. They are in the question text, and are the only way to tell "
                "which numbers each student had. " + _TICK.format("question text"),
                self.table.path,
            )
        columns = self.slots[0].columns
        if len(columns) < 2 or folded(re.sub("[0-9]", "", self.header.cell(columns[1]))) in _RIGHT_ANSWER:
            raise InputError(
                "this Moodle report does not hold what the students answered. " + _TICK.format("response"),
                self.table.path,
            )

    def _oldest_first(self, rows: Sequence[Row]) -> Sequence[Row]:
        """By the time of starting, which is the first column of times."""
        for column in range(2, self.first_slot):
            if mostly(TIME_OF_DAY.search, column, rows):
                times = read_times([row.cell(column) for row in rows])
                if all(times):
                    timed = sorted(zip(times, rows, strict=True), key=lambda pair: pair[0] or datetime.min)
                    return [row for _, row in timed]
                break
        return rows

    def _is_finished(self, row: Row) -> bool:
        return self.graded is None or row.cell(self.graded) != "-"

    def _counts(self, row: Row, attempt: Attempt, has_finished: bool) -> bool:
        if not attempt.work or self._is_finished(row):
            return bool(attempt.work)
        answered = any(answer for work in attempt.work for answer in work.answers.values())
        counts = answered and not has_finished
        outcome = "its answers were marked all the same" if counts else "it was left out"
        self.troubles[f"the attempt was never submitted, and {outcome}."].append(row.number)
        return counts

    def _attempt(self, row: Row) -> Attempt:
        work = [work for place, slot in enumerate(self.slots, 1) if (work := self._work(row, slot, place))]
        ids = [identifier(row.cell(column)) for column in self.people.identifiers]
        return self.takers.attempt(row, one_line(self.people.name(row)), ids, work)

    def _work(self, row: Row, slot: _Slot, place: int) -> Work | None:
        question, response = (row.cell(column) for column in slot.columns[:2])
        reference = self._reference(row, slot)
        shown = cloze.choices_among_blanks(question)
        count = None if response in _NOTHING else cloze.count_entries(response)
        options = self.finder.candidates(reference) if reference else {}
        if count is None and len(options) == 1:
            shown = []  # whatever its blanks were, it counts, as left blank
        fitting = {
            number: (drawn, layouts)
            for number, drawn in options.items()
            if (layouts := self._layouts(drawn, shown, count))
        }
        statements = {number: drawn.variant.statement for number, (drawn, _) in fitting.items()}
        number = next(iter(fitting)) if len(fitting) == 1 else most_alike(question, statements) or place
        drawn, layouts = fitting.get(number, (None, ()))
        entries = cloze.entries_of(response, sum(layout.blanks for layout in layouts)) if drawn else None
        if drawn is None or entries is None:
            cause = (
                "does not have the blanks of any problem under its code" if reference else "has no code of this build"
            )
            self.troubles[f"question {slot.number} {cause}, so it was not marked."].append(row.number)
            return None
        if any(entry.startswith(AMBIGUOUS) for entry in entries):
            trouble = "holds Moodle's own words between blanks, so read it in Moodle"
            self.troubles[f"an answer to question {slot.number} {trouble}."].append(row.number)
        answers, chosen = {}, set()
        for part, layout in zip(drawn.variant.parts, layouts, strict=True):
            answers[part.letter], is_letter = answer_from(entries[: layout.blanks], part, layout)
            chosen |= {part.letter} if is_letter else set()
            del entries[: layout.blanks]
        return Work(drawn.code, slot.number, drawn.question, answers, frozenset(chosen))

    def _layouts(self, drawn: Drawn, shown: list[bool], count: int | None) -> tuple[Layout, ...]:
        """The way of putting the problem that has the question's blanks, or else the response's; empty if none has."""
        as_on_paper = tuple(Layout("choice" if part.multiple_choice else "number") for part in drawn.variant.parts)
        known = [*self.finder.layouts(drawn.problem), as_on_paper]
        kinds = [[one.kind == "choice" for one in layouts for _ in range(one.blanks)] for layouts in known]
        if shown in kinds:
            return known[kinds.index(shown)]
        sizes = [len(own) for own in kinds]
        count = count or len(shown) or sizes[0]
        return known[sizes.index(count)] if count in sizes else ()
