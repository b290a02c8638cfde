"""What the templates are given: a student's sheet or key, with every text already in the output's language.

A sheet's variables hold no answer, so that no template can print one. docs/printing.md lists them.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from problemgen.issue.record import Part, Question, Record, Sheet, option_letter
from problemgen.render.dialects import Dialect
from problemgen.render.equations import pieces, side_by_side
from problemgen.render.formula.width import ems
from problemgen.render.markup import to_terminal
from problemgen.render.solutions import accepted_range, answer_chain, points_text, unit_suffix, unit_text
from problemgen.render.templating import Templates

Kind = Literal["sheet", "key"]
KINDS: tuple[Kind, ...] = ("sheet", "key")

_MOST_SPACE = 18.0  # cm, so that a part with its prompt and box fits on a page
_OPTIONS_ON_A_LINE = 64  # characters
_LONGEST_RANGE = 36
_ROOM_IN_TABLE = 21.0  # ems
_ROOM_IN_SOLUTION = 33.0
_MOST_SHRINKING = 1.5
_ONLY_A_UNIT = re.compile(r"(\s|\\[,; %]|\\(text|mathrm)\{.*\}|\^\{?\\circ\}?)*")


@dataclass(frozen=True, slots=True)
class PrintedOption:
    letter: str
    text: str


@dataclass(frozen=True, slots=True)
class PrintedStep:
    text: str
    equations: list[str]


@dataclass(frozen=True, slots=True)
class PrintedAnswer:
    brief: str
    """For the table of answers."""
    one_line: bool
    """Whether its row in that table is sure to be of the least height."""
    full: str
    accepted: str
    steps: list[PrintedStep]
    in_steps: bool
    """Whether the last step ends on the answer, which then need not be said again."""


@dataclass(frozen=True, slots=True)
class PrintedPart:
    letter: str
    label: str
    points: str
    worth: str
    prompt: str
    symbol: str
    unit: str
    box: Literal["letter", "narrow", "medium", "wide"]
    space: str
    options: list[PrintedOption]
    short_options: bool
    answer: PrintedAnswer | None


@dataclass(frozen=True, slots=True)
class PrintedProblem:
    number: int
    title: str
    points: str
    worth: str
    statement: str
    figures: list[str]
    parts: list[PrintedPart]
    solution: str


class Composer:
    """Fills one language's templates for the sheets of one record."""

    def __init__(self, record: Record, dialect: Dialect, templates: Templates) -> None:
        self._record = record
        self._dialect = dialect
        self._templates = templates
        self._instructions: dict[bool, str] = {}
        settings = record.settings
        self.exam: dict[str, object] = {
            "title": dialect.text(settings.title),
            "course": dialect.text(settings.course),
            "date": dialect.text(settings.date),
            "duration": dialect.text(settings.duration),
            "paper": settings.paper,
            "double_sided": len(record.sheets) > 1,
        }

    def document(self, template: str, sheet: Sheet, kind: Kind) -> str:
        dialect = self._dialect
        problems = [self._problem(number, question, kind) for number, question in enumerate(sheet.questions, 1)]
        return self._templates.render(
            template,
            **self.exam,
            instructions=self._instructions_for(any(part.options for each in problems for part in each.parts)),
            name=dialect.text(sheet.name),
            student="" if sheet.anonymous else dialect.text(sheet.student),
            code=dialect.text(sheet.code),
            points=points_text(sheet.points),
            worth=_worth(sheet.points),
            problems=problems,
        )

    def _instructions_for(self, multiple_choice: bool) -> str:
        if multiple_choice not in self._instructions:
            settings = self._record.settings
            standard = self._templates.render(
                "instructions.md", multiple_choice=multiple_choice, decimal=settings.decimal
            )
            self._instructions[multiple_choice] = self._dialect.prose(f"{settings.instructions}\n\n{standard}")
        return self._instructions[multiple_choice]

    def _problem(self, number: int, question: Question, kind: Kind) -> PrintedProblem:
        dialect = self._dialect
        variant = self._record.variants[question.variant]
        figures = (variant.key_figures if kind == "key" else ()) or variant.figures
        return PrintedProblem(
            number=number,
            title=dialect.phrase(variant.title),
            points=points_text(sum(question.points)),
            worth=_worth(sum(question.points)),
            statement=dialect.prose(variant.statement),
            figures=[dialect.figure(figure) for figure in figures],
            parts=[
                self._part(number, part, points, kind)
                for part, points in zip(variant.parts, question.points, strict=True)
            ],
            solution=dialect.prose(variant.solution) if kind == "key" else "",
        )

    def _part(self, number: int, part: Part, points: float, kind: Kind) -> PrintedPart:
        dialect = self._dialect
        options = part.options if part.multiple_choice else ()
        return PrintedPart(
            letter=part.letter,
            label=f"{number}{part.letter}",
            points=points_text(points),
            worth=_worth(points),
            prompt=dialect.phrase(part.prompt),
            symbol=dialect.formula(part.symbol + " =") if part.symbol and not options else "",
            unit="" if options else dialect.text(unit_text(part.unit)),
            box=_box(part),
            space=f"{min(max(part.space, 0), _MOST_SPACE):.2f}cm",
            options=[PrintedOption(option_letter(at), dialect.phrase(each.text)) for at, each in enumerate(options)],
            short_options=all(
                len(options) * (len(to_terminal(each.text)) + 3) <= _OPTIONS_ON_A_LINE for each in options
            ),
            answer=self._answer(part) if kind == "key" else None,
        )

    def _answer(self, part: Part) -> PrintedAnswer:
        dialect = self._dialect
        if part.multiple_choice:
            right = next(option for option in part.options if option.right)
            brief = full = dialect.phrase(f"**{part.right_letter}** {right.text}")
        else:
            chain, unit = _stated(part), dialect.text(unit_suffix(part))
            brief = dialect.answer(chain, _ROOM_IN_TABLE) + unit
            full = dialect.answer(chain, _ROOM_IN_SOLUTION) + unit
            if max(map(ems, pieces(chain, _ROOM_IN_TABLE)), default=0) > _MOST_SHRINKING * _ROOM_IN_TABLE:
                brief = dialect.phrase("*See the worked solution.*")
        steps = [
            PrintedStep(dialect.prose(step.text), [dialect.equation(chain) for chain in side_by_side(step.equations)])
            for step in part.steps
        ]
        accepted = accepted_range(part)
        return PrintedAnswer(
            brief, _fits_a_row(part, accepted), full, dialect.text(accepted), steps, _ends_on_answer(part)
        )


def _stated(part: Part) -> tuple[str, ...]:
    """The answer with its symbol in front, where that reads as a sentence."""
    exact, *rounded = answer_chain(part.answer)
    if not part.symbol or part.answer.kind in ("undefined", "word"):
        return (exact, *rounded)
    return (part.symbol, "= " + exact, *rounded)


def _fits_a_row(part: Part, accepted: str) -> bool:
    latex = " ".join(_stated(part))
    tall = part.multiple_choice or latex.count("frac") > 2 or any(sign in latex for sign in (r"\begin", r"\dfrac"))
    tall = tall or all(sign in latex for sign in ("frac", "sqrt", "^"))
    return not tall and len(accepted) <= _LONGEST_RANGE and ems(latex) + len(part.unit) <= _ROOM_IN_TABLE


def _ends_on_answer(part: Part) -> bool:
    if part.multiple_choice or not part.steps or not part.steps[-1].equations:
        return False
    _, found, rest = part.steps[-1].equations[-1][-1].partition(" " + (part.answer.rounded or part.answer.latex))
    return bool(found and _ONLY_A_UNIT.fullmatch(rest) and (rest or not unit_suffix(part)))


def _box(part: Part) -> Literal["letter", "narrow", "medium", "wide"]:
    """By what is asked, never by the answer, whose size the box would hint at."""
    if part.multiple_choice:
        return "letter"
    if part.form in ("set", "word") or (part.form == "number" and part.symbols):
        return "medium"
    return "narrow" if part.form == "number" else "wide"


def _worth(points: float) -> str:
    return "1 point" if points_text(points) == "1" else f"{points_text(points)} points"
