"""The keys of a bank and of an exam. The descriptions are what an editor shows."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema

from problemgen import limits
from problemgen.bank.validation import Scalar, Spec, one_or_more, short_for
from problemgen.errors import suggestion

FORMAT = 1

FigureType = Literal[
    "response", "pole_zero", "block_diagram", "rc_circuit", "rlc_circuit", "mass_spring_damper", "image"
]
_FIGURE_TYPES: tuple[str, ...] = FigureType.__args__  # type: ignore[attr-defined]
_FIGURE_ALIASES = {"pole_zero_map": "pole_zero", "response_plot": "response", "rc": "rc_circuit", "rlc": "rlc_circuit"}


def _share(text: Any) -> float:
    found = re.fullmatch(r"([0-9]+\.?[0-9]*|\.[0-9]+) *(%?)", str(text).strip())
    share = float(found[1]) / (100 if found[2] else 1) if found else -1
    if not 0 <= share <= 1:
        raise ValueError(f"a share is from 0% to 100%, such as 50%. '{text}' is not.")
    return share


def _identifier(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,79}", text):
        raise ValueError(f"an id is up to 80 letters, digits, '-' and '_', such as closed-loop. '{text[:90]}' is not.")
    return text


def _known_format(number: int) -> int:
    if number != FORMAT:
        raise ValueError(f"this problemgen reads format {FORMAT}, and the file says {number}. Upgrade problemgen.")
    return number


def _lower(value: Any) -> Any:
    return value.lower() if isinstance(value, str) else value


Share = Annotated[float, BeforeValidator(_share), WithJsonSchema({"type": ["string", "number"]})]
Format = Annotated[int, AfterValidator(_known_format)]
Scalars = Annotated[list[Scalar], one_or_more(Scalar)]
Points = Annotated[float, Field(gt=0, le=10_000)]


class ToleranceSpec(Spec):
    relative: Share | None = None
    absolute: Annotated[float, Field(ge=0)] | None = None
    """In the part's unit."""
    figures: Annotated[int, Field(ge=1, le=12)] | None = None
    """Within half a unit of this significant figure."""
    decimals: Annotated[int, Field(ge=0, le=15)] | None = None
    """Within half a unit of this decimal place."""


def _tolerance(value: Any) -> Any:
    if isinstance(value, str) and not value.endswith("%"):
        raise ValueError(
            f"'tolerance: {value}' could be relative or absolute. "
            f"Write a percentage, such as 1%, or {{absolute: {value}}}."
        )
    if isinstance(value, dict) and len(value) != 1:
        raise ValueError("a tolerance has just one of absolute, figures and decimals.")
    return {"relative": value} if isinstance(value, str) else value


Tolerance = Annotated[ToleranceSpec, BeforeValidator(_tolerance, Annotated[str, Field(pattern="%$")] | ToleranceSpec)]


class RangeSpec(Spec):
    start: Scalar = Field(alias="from")
    to: Scalar
    step: Scalar = "1"


class ParamSpec(RangeSpec):
    """A list of values, or else a range."""

    values: Annotated[list[Scalar], Field(min_length=1)] | None = None


def _param(value: Any) -> Any:
    if isinstance(value, dict):
        return value
    return {"from": "", "to": "", "values": value if isinstance(value, list) else [value]}


class LetSpec(Spec):
    formula: Scalar
    unit: Scalar = ""
    note: Scalar = ""
    """The sentence that introduces this step in the worked solution."""


class SystemSpec(Spec):
    transfer_function: Scalar | None = None
    """The overall transfer function, with no loop around it."""
    forward: Scalar | None = None
    """The forward path of a negative feedback loop."""
    plant: Scalar | None = None
    """In place of forward, where there is a controller or rate feedback."""
    controller: Scalar | None = None
    rate_feedback: Scalar | None = None
    """The block of a minor loop around the plant, such as k*s."""
    feedback: Scalar | None = None
    """H(s); 1 when absent."""
    note: Scalar = ""
    """How the worked solution comes to this system, where the sheet does not state it."""


System = Annotated[SystemSpec, short_for("transfer_function", SystemSpec)]


class CurveSpec(Spec):
    system: System | None = None
    input: Scalar | None = None
    label: Scalar = ""
    """Math."""


class FigureSpec(Spec):
    type: FigureType
    essential: bool = False
    """The problem cannot be answered without it."""
    alt: Scalar = ""
    """What the figure shows, for a screen reader."""
    labels: dict[str, Scalar] = Field(default_factory=dict)
    """Math for the elements of a diagram."""
    symbolic: bool = False
    """A block diagram shows names in place of their values."""
    scale: bool | None = None
    """Whether a plot's axes are numbered on the sheet. By default they are, unless that gives an answer away."""
    input: Scalar | None = None
    curves: Annotated[list[CurveSpec], Field(max_length=6)] = Field(default_factory=list)
    """Responses to compare, in place of the problem's own."""
    panels: bool = False
    """Each curve has axes of its own."""
    until: Scalar | None = None
    """Where the time axis ends."""
    across: Literal["R", "L", "C"] = "C"
    file: Scalar | None = None
    """A PNG or JPEG in the bank's folder."""
    width: Share = 0.6


def _figure(value: Any) -> Any:
    """A figure is its type, a mapping with a type, or its type as the key of its options."""
    options = dict(value) if isinstance(value, dict) else {"type": value}
    for key in ("kind", "name", "figure"):
        if key in options and "type" not in options:
            options["type"] = options.pop(key)
    if "type" not in options:
        kind = next((key for key in options if key in _FIGURE_TYPES or key in _FIGURE_ALIASES), None)
        if kind is None:
            hint = "".join(suggestion(key, _FIGURE_TYPES) for key in list(options)[:1])
            raise ValueError(f"a figure needs a type: {', '.join(_FIGURE_TYPES)}.{hint}")
        inner = options.pop(kind)
        options |= {"type": kind, **(inner if isinstance(inner, dict) else {"file": inner})}
    if isinstance(options["type"], str):
        options["type"] = _FIGURE_ALIASES.get(options["type"], options["type"])
    return options


class MistakeSpec(Spec):
    answer: Scalar
    feedback: Scalar = ""
    credit: Share = 0.0


def _choices(value: Any) -> Any:
    if isinstance(value, str) and value.isdecimal() and len(value) < 3 and 2 <= int(value) <= 8:
        return int(value)
    if isinstance(value, list) and 2 <= len(value) <= 12 and all(isinstance(option, str) for option in value):
        return value
    raise ValueError("'choices' is a number from 2 to 8, or a list of 2 to 12 options in words.")


class PartSpec(Spec):
    ask: Scalar
    """A built-in quantity, one of the problem's names, or any expression."""
    prompt: Scalar = ""
    """The question, in Markdown. A built-in quantity has its own."""
    points: Points = 1
    input: Scalar | None = None
    """In place of the problem's input."""
    system: System | None = None
    """In place of the problem's system."""
    unit: Scalar | None = None
    """Converts a built-in quantity, and labels anything else."""
    symbol: Scalar | None = None
    """Math to stand before the answer box."""
    tolerance: Tolerance | None = None
    mistakes: Annotated[list[MistakeSpec], Field(max_length=20)] = Field(default_factory=list)
    in_terms_of: Scalars = Field(default_factory=list)
    """Names that stay symbols in the answer."""
    choices: Annotated[int | list[Scalar], BeforeValidator(_choices)] | None = None
    """Multiple choice: how many options, or the options in words."""
    shuffle: bool = True
    """Whether options in words are shuffled."""
    allow_undefined: bool = False
    """'Does not exist' may be the right answer."""
    space: Annotated[float, Field(ge=0, le=20)] | None = None
    """Working space on paper, in centimetres."""
    solution: Scalar = ""
    """Markdown, to follow this part's generated steps."""
    steps: bool = True
    """False leaves the generated steps out, for a solution that is all your own."""


class ProblemSpec(Spec):
    id: Annotated[Scalar, AfterValidator(_identifier)]
    title: Scalar = ""
    tags: Scalars = Field(default_factory=list)
    params: dict[str, Annotated[ParamSpec, BeforeValidator(_param, Scalar | list[Scalar] | RangeSpec)]] = Field(
        default_factory=dict
    )
    """What varies: a value, a list, or a range with both ends."""
    setup: dict[str, Scalar] = Field(default_factory=dict)
    """Names that help to make the problem, and stay out of the worked solution."""
    let: dict[str, Annotated[LetSpec, short_for("formula", LetSpec)]] = Field(default_factory=dict)
    """Named steps of the solution, in any order."""
    system: System | None = None
    input: Scalar = "step"
    """A sum of multiples of impulse, step, ramp and parabola, or a polynomial in t."""
    require: Scalars = Field(default_factory=list)
    """Conditions that every variant meets."""
    text: Scalar = ""
    """Markdown, $LaTeX$, and << any expression >>."""
    symbols: dict[str, Scalar] = Field(default_factory=dict)
    """Math for a name, or for the input and output signals."""
    figures: Annotated[
        list[Annotated[FigureSpec, BeforeValidator(_figure)]],
        Field(max_length=10),
        one_or_more(FigureType | FigureSpec | dict[FigureType | Literal["alt", "essential", "width"], Any]),
    ] = Field(default_factory=list)
    tolerance: Tolerance | None = None
    """For the parts that state none."""
    parts: Annotated[
        list[Annotated[PartSpec, short_for("ask", PartSpec)]], Field(min_length=1, max_length=limits.PARTS_PER_PROBLEM)
    ]
    solution: Scalar = ""
    """Markdown, added to the generated solution."""


class BankSpec(Spec):
    """A problemgen bank of problems."""

    format: Format = FORMAT
    title: Scalar = ""
    problems: Annotated[list[ProblemSpec], Field(min_length=1)]


class EntrySpec(Spec):
    id: Scalar | None = None
    points: Points | None = None
    """For the whole problem; with pick, for each one picked."""
    pick: Annotated[int, Field(ge=1, le=limits.PROBLEMS_PER_EXAM)] | None = None
    """How many problems each student gets from the pool."""
    pool: Scalars = Field(default_factory=list, alias="from")
    tags: Scalars = Field(default_factory=list)
    """The pool is the problems with all these tags."""


class ExamHead(Spec):
    format: Format = FORMAT
    title: Scalar = ""
    course: Scalar = ""
    date: Scalar = ""
    duration: Scalar = ""
    instructions: Scalar = ""
    """Markdown."""
    seed: Scalar | None = None
    """Any text. The same seed gives the same sheets."""
    banks: Scalars = Field(default_factory=list)
    """Relative to this file. The built-in banks are always there."""
    paper: Annotated[Literal["a4", "letter"], BeforeValidator(_lower)] = "a4"
    shuffle: bool = False
    """Each student gets the problems in an order of their own."""
    tolerance: Tolerance | None = None
    """For the parts that state none."""
    carried_credit: Share = 1.0
    """What an answer earns if it follows from an earlier wrong one."""
    decimal: Annotated[Literal["auto", "point", "comma"], BeforeValidator(_lower)] = "auto"
    templates: Scalar | None = None
    """A folder of templates that override the built-in ones."""
    engine: Annotated[Literal["typst", "latex"], BeforeValidator(_lower)] = "typst"


class ExamSpec(ExamHead):
    """A problemgen exam."""

    problems: Annotated[list[Annotated[EntrySpec, short_for("id", EntrySpec)]], Field(min_length=1)]


def json_schema(spec: type[Spec]) -> dict[str, Any]:
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **spec.model_json_schema()}
