"""A formula as one line of Unicode, with brackets wherever flattening it would change its meaning."""

from __future__ import annotations

import re

from problemgen.render.formula.as_mathml import in_font
from problemgen.render.formula.symbols import DECORATIONS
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

_RAISED = str.maketrans("0123456789−∘", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻°")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_ONE_FACTOR = re.compile(r"√?(?:[\d.]+|[^\W\d_][\u0300-\u036f]?(?:_\w+|[₀-₉]+)?|∞)[⁰¹²³⁴-⁹]*")


def plain(node: Node) -> str:
    return " ".join(_flat(node).split())


def _flat(node: Node) -> str:
    match node:
        case Symbol(text, _, font):
            return in_font(text, font) if font in ("script", "double") else text.replace("⋅", "·")
        case Row(items):
            return _row(items)
        case Text(text) | Function(text) | Delimiter(text):
            return text
        case Space(ems):
            return "" if ems.startswith("-") else " "
        case Fraction(top, bottom, True):
            return f"C({plain(top)}, {plain(bottom)})"
        case Fraction(top, bottom):
            above = plain(top)
            return f"{_bracketed(above) if re.search('[ /]', _outside_brackets(above)) else above}/{_factor(bottom)}"
        case Root(body, index):
            return (f"{plain(index).translate(_RAISED)}√" if index else "√") + _factor(body)
        case Scripts():
            return _scripts(node)
        case Fenced(left, Table() as table, right):
            return f"{left}{_table(table)}{right or '}'}"
        case Fenced(left, body, right):
            return f"{left}{plain(body)}{right}" if left or not right else f"[{plain(body)}]{right}"
        case Decorated(body, decoration):
            mark = DECORATIONS[decoration].combining if decoration in DECORATIONS else ""
            return " " if decoration == "phantom" else (_factor(body) + mark if mark else plain(body))
        case Sized(body):
            return _flat(body)
        case Table():
            return _table(node)


def _row(items: tuple[Node, ...]) -> str:
    line = ""
    visible = [item for item in items if not isinstance(item, Space)]
    place = -1
    for item in items:
        text = _flat(item)
        if isinstance(item, Space):
            line += text
            continue
        place += 1
        before, after = (visible[at] if 0 <= at < len(visible) else None for at in (place - 1, place + 1))
        follows_operand = _kind(before) not in (None, "binary", "relation", "open", "punctuation")
        kind = _kind(item)
        if kind == "relation" or (kind == "binary" and follows_operand and text != "·"):
            text = f" {text} "
        elif kind == "punctuation":
            text += " "
        elif kind in ("function", "large"):
            tight = _kind(after) == "open" and not (isinstance(item, Scripts) and item.below)
            text = " " * follows_operand + text + " " * (not tight)
        elif kind == "fraction" and (follows_operand or _multiplies(after) or _flat(before or Row()) == "/"):
            text = f"({text})"
        elif re.search(r"[_^]\w+$|√[\w.]+$", text) and _kind(after) in ("letter", "number", "other"):
            text += " "
        line += text
    return line


def _kind(node: Node | None) -> str | None:
    match node:
        case None:
            return None
        case Symbol():
            return node.kind
        case Scripts(base) if not isinstance(base, Fraction):
            return _kind(base)
        case Sized(body):
            return _kind(body)
        case Fenced(left) if left:
            return "bracketed"
    return {Function: "function", Fraction: "fraction", Text: "text"}.get(type(node), "other")


def _multiplies(node: Node | None) -> bool:
    if isinstance(node, Symbol) and node.font == "upright":
        return False  # a unit
    return _kind(node) not in (None, "binary", "relation", "close", "punctuation", "text")


def _scripts(node: Scripts) -> str:
    text = _factor(node.base) if isinstance(node.base, Fraction | Root | Sized) else plain(node.base)
    if node.below:
        below = plain(node.below)
        text += below.translate(_LOWERED) if below.isdecimal() else "_" + (below if below.isalnum() else f"({below})")
    if node.above:
        above = plain(node.above)
        if re.fullmatch(r"−?\d+|∘|′+", above):
            return text + above.translate(_RAISED)
        text += "^" + (above if len(above) == 1 else _bracketed(above))
    return text


def _factor(node: Node) -> str:
    text = plain(node)
    return text if _ONE_FACTOR.fullmatch(text) else _bracketed(text)


def _bracketed(text: str) -> str:
    return text if re.fullmatch("□[⁰¹²³⁴-⁹]*", _outside_brackets(text)) else f"({text})"


def _outside_brackets(text: str) -> str:
    """The text with a □ for each outermost pair of brackets."""
    while (shorter := re.sub(r"\([^()]*\)", "□", text)) != text:
        text = shorter
    return text


def _table(table: Table) -> str:
    between = " " if table.equations else ", "
    return "; ".join(between.join(filter(None, (plain(cell).rstrip(",") for cell in row))) for row in table.rows)
