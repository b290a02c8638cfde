"""A formula as Typst math. Every sign is escaped, so Typst's shorthands and automatic brackets never apply."""

from __future__ import annotations

from collections.abc import Iterable

from problemgen.render.escaping import typst_string
from problemgen.render.formula.parser import FIRST_STAND_IN
from problemgen.render.formula.symbols import DECORATIONS, SYMBOLS
from problemgen.render.formula.tree import (
    Decorated,
    Delimiter,
    Fenced,
    Fraction,
    Function,
    Node,
    Root,
    Row,
    Scripts,
    Sized,
    Space,
    Symbol,
    Table,
    Text,
)

_FONTS = {
    "": "{}",
    "upright": "upright({})",
    "italic": "italic({})",
    "bold": "bold(upright({}))",
    "bold italic": "bold({})",
    "script": "cal({})",
    "double": "bb({})",
    "fraktur": "frak({})",
    "sans": "sans(upright({}))",
    "mono": "mono({})",
}
_SIZES = {"display": "display", "text": "inline", "script": "script"}
_SPACED = {symbol.text for symbol in SYMBOLS.values() if symbol.kind in ("binary", "relation", "punctuation")}
_WHOLE_HEIGHT = 'top-edge:"bounds",bottom-edge:"bounds"'
_NOTHING = "#box();"  # unlike an empty string or a zero-width space, it counts as an operand


def typst(node: Node) -> str:
    match node:
        case Symbol():
            return _symbol(node)
        case Row(items):
            return _join(map(typst, items)) or _NOTHING
        case Text(text, font):
            return _FONTS[font].format(typst_string(text))
        case Function(name, limits):
            return f"op({typst_string(name)},limits:#true)" if limits else f"op({typst_string(name)})"
        case Space(ems):
            return f"#h({ems}em);"
        case Fraction(top, bottom, binomial):
            return f"{'binom' if binomial else 'frac'}({typst(top)},{typst(bottom)})"
        case Root(body, index):
            return f"root({typst(index)},{typst(body)})" if index else f"sqrt({typst(body)})"
        case Scripts():
            return _scripts(node)
        case Fenced(left, body, right):
            # Without a delimiter of its own, lr would stretch the body's first or last bracket.
            return f"lr({_join((_escaped(left) or _NOTHING, typst(body), _escaped(right) or _NOTHING))})"
        case Delimiter(text, ems):
            if not text:
                return _NOTHING
            return f"lr({_escaped(text)},size:#{ems}em)" if ems else f"mid({_escaped(text)})"
        case Decorated(body, "boxed"):
            return f"#box(stroke:0.4pt,inset:3pt,text({_WHOLE_HEIGHT},$display({typst(body)})$));"
        case Decorated(body, "phantom"):
            return f"#hide(${typst(body)}$);"
        case Decorated(body, decoration):
            return f"{DECORATIONS[decoration].typst}({typst(body)})"
        case Sized(body, size):
            return f"{_SIZES[size]}({typst(body)})"
        case Table():
            return _table(node)


def _symbol(symbol: Symbol) -> str:
    if symbol.kind == "number":
        text = symbol.text if symbol.text.count(".") < 2 and symbol.text[0] != "." else typst_string(symbol.text)
    else:
        text = _escaped(symbol.text)
    if symbol.text in "|‖" and symbol.kind != "ordinary":
        text = f'class("{"opening" if symbol.kind == "open" else "closing"}",{text})'
    elif symbol.kind == "ordinary" and (symbol.text in _SPACED or symbol.text in "/|‖"):
        text = f'class("normal",{text})'
    return _FONTS[symbol.font].format(text)


def _escaped(character: str) -> str:
    return character if character.isalpha() or character in "+=−" else "\\" + character


def _join(pieces: Iterable[str]) -> str:
    """With a space only where two pieces would read as one word: beside a string, Typst would print it."""
    joined = ""
    for piece in pieces:
        if joined and _wordlike(joined[-1]) and _wordlike(piece[0]):
            joined += " "
        joined += piece
    return joined


def _wordlike(character: str) -> bool:
    return character.isalnum() or character in "℘_" or ord(character) >= FIRST_STAND_IN


def _scripts(node: Scripts) -> str:
    base = typst(node.base)
    if node.stacked is not None:
        base = f"{'limits' if node.stacked else 'scripts'}({base})"
    elif isinstance(node.base, Symbol) and node.base.kind == "relation":
        base = f"scripts({base})"
    elif isinstance(node.base, Row | Scripts | Space) or base.startswith("#"):
        base = f'class("normal",{base})'
    return base + (f"_({typst(node.below)})" if node.below else "") + (f"^({typst(node.above)})" if node.above else "")


def _table(table: Table) -> str:
    options = "delim:#none"
    if table.equations:
        rows = ["&".join(f"display({typst(cell)})" for cell in _with_gaps(row)) for row in table.rows]
        return f"mat({options},row-gap:#0.6em,{';'.join(rows)})"
    if table.column_rules or table.row_rules:
        columns, lines = ("".join(f"{place}," for place in rules) for rules in (table.column_rules, table.row_rules))
        options += f",augment:#(vline:({columns}),hline:({lines}))"
    # An alignment point pushes what is before it to the right, and what is after it to the left.
    patterns = [{"l": "&{}", "c": "{}", "r": "{}&"}[column] for column in table.columns]
    rows = [
        ",".join(pattern.format(typst(cell)) for pattern, cell in zip(patterns, row, strict=True)) for row in table.rows
    ]
    return f"mat({options},column-gap:#0.9em,row-gap:#0.35em,{';'.join(rows)})"


def _with_gaps(row: tuple[Node, ...]) -> list[Node]:
    return [Row((Space("2"), cell)) if place and place % 2 == 0 else cell for place, cell in enumerate(row)]
