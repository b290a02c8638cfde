"""The frozen record: everything needed to print, export, serve and grade an exam.

These classes are the format of issued.json. Add a field only with a default; any other change needs a new
format number and a migration in `problemgen.issue.storage`.

"Markdown" below is CommonMark with tables, $inline$ and $$display$$ math, and no raw HTML or images.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal

from problemgen.issue.figures import Figure

FORMAT = 1

Form = Literal["number", "set", "word", "time_function", "transform", "polynomial", "partial_fractions"]
"""What a part asks for. An infinite or non-existent answer keeps the form that a finite one would have."""

DecimalMark = Literal["auto", "point", "comma"]


@dataclass(frozen=True, slots=True)
class Answer:
    kind: Literal["number", "infinite", "undefined", "word", "set", "expression"]
    text: str
    """As a student could type it, in the part's unit and without it: 0.55357, inf, undefined, 1 - exp(-5*t)."""
    latex: str
    """The exact form where there is a readable one, else four figures. Math, with no unit."""
    rounded: str = ""
    """The same to four significant figures, as math; empty when `latex` says as much."""
    value: float | None = None
    """For a number, in the part's unit."""
    members: tuple[tuple[float, float], ...] = ()
    """For a set: (real, imaginary), with conjugates and repeats."""


@dataclass(frozen=True, slots=True)
class Tolerance:
    """One of the two is 0. Both ends count."""

    relative: float = 0.0
    absolute: float = 0.0

    def margin(self, value: float) -> float:
        return self.absolute + self.relative * abs(value)


@dataclass(frozen=True, slots=True)
class Alternative:
    """Another right answer, such as the true settling time where the estimate is asked."""

    answer: Answer
    description: str
    """Plain text: "the true settling time"."""
    tolerance: Tolerance


@dataclass(frozen=True, slots=True)
class Mistake:
    answer: Answer
    feedback: str
    """Plain text."""
    credit: float = 0.0
    """The share of the points that it earns."""


@dataclass(frozen=True, slots=True)
class Option:
    """One of a part's options. Its letter is its position: A, B, C."""

    text: str
    """Markdown, with the unit."""
    right: bool = False
    feedback: str = ""
    credit: float = 0.0


@dataclass(frozen=True, slots=True)
class Step:
    """One step of a worked solution."""

    text: str
    """A sentence of Markdown."""
    equations: tuple[tuple[str, ...], ...] = ()
    """Each is a chain of math, such as ("t_p", "= 3/4", "= 0.75"), to be broken across lines only at the joins."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Part:
    letter: str
    ask: str
    """As the bank has it. It can give the answer away, so it is never shown to students."""
    prompt: str
    """Markdown."""
    symbol: str
    """Math to stand before the answer box, or empty."""
    unit: str
    """Plain text, such as rad/s, % or Ω; empty for none."""
    form: Form
    symbols: tuple[str, ...] = ()
    """Names that stay symbols in the answer, which is then an expression."""
    symbol_values: tuple[float, ...] = ()
    """Their values in this variant, near which an answer is tested."""
    answer: Answer
    tolerance: Tolerance
    """For a set it holds for each real and imaginary part; for an expression, for each coefficient."""
    alternatives: tuple[Alternative, ...] = ()
    mistakes: tuple[Mistake, ...] = ()
    options: tuple[Option, ...] = ()
    """Present when `multiple_choice`, and in reserve for an LMS wherever the answer may not be a plain number."""
    multiple_choice: bool = False
    steps: tuple[Step, ...] = ()
    """The working that earlier parts have not already shown."""
    space: float = 2.0
    """Working space on paper, in centimetres."""

    @property
    def right_letter(self) -> str:
        return option_letter(next(index for index, option in enumerate(self.options) if option.right))

    @property
    def typed_answer(self) -> str:
        """What earns full marks in a responses file."""
        return self.right_letter if self.multiple_choice else self.answer.text


@dataclass(frozen=True, slots=True, kw_only=True)
class Variant:
    problem: str
    """The problem's id: letters, digits, '-' and '_'."""
    title: str
    """Markdown on one line; may be empty."""
    params: dict[str, str]
    statement: str
    """Markdown; may be empty."""
    figures: tuple[Figure, ...] = ()
    parts: tuple[Part, ...]
    key_figures: tuple[Figure, ...] = ()
    """What the key shows in place of `figures`."""
    solution: str = ""
    """The author's Markdown, to follow the parts' steps."""


@dataclass(frozen=True, slots=True)
class Question:
    """A problem as it stands on one sheet."""

    variant: str
    """Its key in `Record.variants`."""
    points: tuple[float, ...]
    """For each part."""
    entry: int
    """Which entry of the exam's `problems` it came from, counted from 0. A `pick` can give several questions."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Sheet:
    student: str
    """The roster's id; the code, for an unnamed copy."""
    code: str
    name: str = ""
    aliases: tuple[str, ...] = ()
    """Whatever else the roster calls the student: email, username, an LMS's own number."""
    questions: tuple[Question, ...]

    @property
    def anonymous(self) -> bool:
        return self.student == self.code

    @property
    def points(self) -> float:
        return round(sum(sum(question.points) for question in self.questions), 6)


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    """The exam's own keys. `instructions` is Markdown; the other texts are plain."""

    title: str
    course: str = ""
    date: str = ""
    duration: str = ""
    instructions: str = ""
    paper: Literal["a4", "letter"] = "a4"
    decimal: DecimalMark = "auto"
    carried_credit: float = 1.0


@dataclass(frozen=True, slots=True)
class Entry:
    """One entry of the exam's `problems`: `pick` of these ids, each worth `points` if that is given."""

    problems: tuple[str, ...]
    pick: int = 1
    points: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Record:
    format: int = FORMAT
    settings: Settings
    seed: str
    shuffle: bool = False
    tolerance: dict[str, str] | None = None
    """The exam's own: one of relative, absolute, figures and decimals, with its number."""
    entries: tuple[Entry, ...]
    problems: dict[str, dict[str, Any]]
    """Each problem as it was written, by id."""
    images: dict[str, str] = field(default_factory=dict)
    """The authors' image files in base64, by `Image.name`."""
    variants: dict[str, Variant]
    sheets: tuple[Sheet, ...]

    def parts(self, sheet: Sheet) -> list[tuple[str, Part, float]]:
        """Each part on a sheet, with its label (1a) and points."""
        return [
            (f"{number}{part.letter}", part, points)
            for number, question in enumerate(sheet.questions, 1)
            for part, points in zip(self.variants[question.variant].parts, question.points, strict=True)
        ]


def option_letter(index: int) -> str:
    return chr(ord("A") + index)
