"""The parts of a formula."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

Kind = Literal["letter", "number", "ordinary", "binary", "relation", "open", "close", "punctuation", "large"]
Font = Literal["", "upright", "italic", "bold", "bold italic", "script", "double", "fraktur", "sans", "mono"]
Size = Literal["display", "text", "script"]


@dataclass(frozen=True, slots=True)
class Symbol:
    text: str
    kind: Kind
    font: Font = ""


@dataclass(frozen=True, slots=True)
class Text:
    text: str
    font: Font = ""


@dataclass(frozen=True, slots=True)
class Function:
    name: str
    limits: bool = False
    """Whether a displayed formula puts its subscript beneath it."""


@dataclass(frozen=True, slots=True)
class Space:
    ems: str
    """A decimal number."""


@dataclass(frozen=True, slots=True)
class Row:
    items: tuple[Node, ...] = ()


@dataclass(frozen=True, slots=True)
class Fraction:
    top: Node
    bottom: Node
    binomial: bool = False


@dataclass(frozen=True, slots=True)
class Root:
    body: Node
    index: Node | None = None


@dataclass(frozen=True, slots=True)
class Scripts:
    base: Node
    below: Node | None = None
    above: Node | None = None
    stacked: bool | None = None
    """Over and under the base, beside it, or None for whichever the base prefers."""


@dataclass(frozen=True, slots=True)
class Fenced:
    """Between delimiters that grow with it. Either may be empty."""

    left: str
    body: Node
    right: str


@dataclass(frozen=True, slots=True)
class Delimiter:
    text: str
    ems: float | None
    """Its height, or None to grow with the `Fenced` that it is in."""


@dataclass(frozen=True, slots=True)
class Decorated:
    body: Node
    decoration: str
    """A key of `symbols.DECORATIONS`, or boxed, or phantom."""


@dataclass(frozen=True, slots=True)
class Sized:
    body: Node
    size: Size


@dataclass(frozen=True, slots=True)
class Table:
    rows: tuple[tuple[Node, ...], ...]
    columns: str
    """l, c or r for each column."""
    equations: bool = False
    """Lines of equations, whose columns meet in pairs with no gap."""
    column_rules: tuple[int, ...] = ()
    row_rules: tuple[int, ...] = ()
    """Each rule is given by the number of columns or rows before it."""


Node = (
    Symbol | Text | Function | Space | Row | Fraction | Root | Scripts | Fenced | Delimiter | Decorated | Sized | Table
)
