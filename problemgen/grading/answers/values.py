"""What a part asks for, and the values that an answer to it can be read as."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from problemgen.expressions.tree import Node
from problemgen.issue.record import Form, Part

Kind = Literal["number", "infinite", "undefined", "word", "set", "expression"]


class UnreadableError(Exception):
    """The message tells the student why."""


class HedgeError(UnreadableError):
    def __init__(self) -> None:
        super().__init__("This offers more than one answer. Give just one.")


@dataclass(frozen=True, slots=True)
class Asked:
    """All that reading an answer may know of its part: nothing of the key or the tolerance."""

    form: Form
    unit: str
    symbols: tuple[str, ...]
    quantity: str
    prompt: str

    @classmethod
    def of(cls, part: Part) -> Asked:
        return cls(part.form, part.unit, part.symbols, part.ask.strip(), "" if part.unit else part.prompt)

    @property
    def variable(self) -> str:
        return "" if self.form in ("number", "set", "word") else "t" if self.form == "time_function" else "s"


@dataclass(frozen=True, slots=True, eq=False)
class Value:
    """One reading of an answer, or a key."""

    kind: Kind
    shown: str
    """Plain text. For a word, its standard spelling."""
    number: float = 0.0
    """In the part's unit."""
    trees: tuple[Node, ...] = ()
    """An expression, or the members of a set."""
    fault: str = ""
    """Why it is wrong whatever the key is."""
    face_value: float | None = None
    """The number as it was typed, when its unit had to be converted."""
    with_or: bool = False
    """A set that was listed with 'or', which is a hedge if the list is too long."""


def number_text(number: float) -> str:
    return f"{number + 0.0:.6g}" if abs(number) < 1e6 else f"{number:.9g}"


def with_unit(text: str, unit: str) -> str:
    return text + unit if unit in ("", "%", "°") else f"{text} {unit}"
