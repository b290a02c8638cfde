"""A formula as MathML that is valid as MathML 2, which QTI wants, and that browsers' MathML Core sets well."""

from __future__ import annotations

import re
import unicodedata
from html import escape

from problemgen.render.formula.symbols import DECORATIONS, DELIMITERS, INTEGRALS
from problemgen.render.formula.tree import (
    Decorated,
    Delimiter,
    Fenced,
    Font,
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

# Browsers know no mathvariant but "normal", so other fonts are Unicode's own letters.
_ALPHABETS = {
    "italic": "ITALIC",
    "bold": "BOLD",
    "bold italic": "BOLD ITALIC",
    "script": "SCRIPT",
    "double": "DOUBLE-STRUCK",
    "fraktur": "FRAKTUR",
    "sans": "SANS-SERIF",
    "mono": "MONOSPACE",
}
_SIZES = {
    "display": 'displaystyle="true" scriptlevel="0"',
    "text": 'displaystyle="false" scriptlevel="0"',
    "script": 'displaystyle="false" scriptlevel="1"',
}
_ALIGNMENTS = {"l": "left", "c": "center", "r": "right"}
_THIN_SPACE = '<mspace width="0.167em"/>'


def mathml(node: Node) -> str:
    """Always a single element."""
    match node:
        case Symbol():
            return _symbol(node)
        case Row(items):
            return _row(items)
        case Text(text, font):
            return f"<mtext>{escape(in_font(text, font)).replace(' ', '&#160;')}</mtext>"
        case Function(name):
            return f'<mi mathvariant="normal">{escape(name)}</mi>' if len(name) == 1 else f"<mi>{escape(name)}</mi>"
        case Space(ems):
            return f'<mspace width="{ems}em"/>'
        case Fraction(top, bottom, False):
            return f"<mfrac>{mathml(top)}{mathml(bottom)}</mfrac>"
        case Fraction(top, bottom):
            return _fenced("(", f'<mfrac linethickness="0">{mathml(top)}{mathml(bottom)}</mfrac>', ")")
        case Root(body, index):
            return f"<mroot>{mathml(body)}{mathml(index)}</mroot>" if index else f"<msqrt>{mathml(body)}</msqrt>"
        case Scripts():
            return _scripts(node)
        case Fenced(left, body, right):
            return _fenced(left, mathml(body), right)
        case Delimiter(text, ems):
            height = f' minsize="{ems}em" maxsize="{ems}em"' if ems else ""
            return f'<mo stretchy="true" symmetric="true" lspace="0em" rspace="0em"{height}>{text}</mo>'
        case Decorated():
            return _decorated(node)
        case Sized(body, size):
            return f"<mstyle {_SIZES[size]}>{mathml(body)}</mstyle>"
        case Table():
            return _table(node)


def in_font(text: str, font: Font) -> str:
    return "".join(_styled(character, _ALPHABETS[font]) for character in text) if font in _ALPHABETS else text


def _styled(character: str, alphabet: str) -> str:
    letter = re.sub("^(LATIN|GREEK) | LETTER", lambda found: "", unicodedata.name(character, ""))
    older = alphabet.replace("FRAKTUR", "BLACK-LETTER")
    for name in (f"MATHEMATICAL {alphabet} {letter}", f"{older} {letter}"):
        try:
            return unicodedata.lookup(name)
        except KeyError:
            continue
    return character


def _symbol(symbol: Symbol, *, sign: bool = False) -> str:
    text = escape(in_font(symbol.text, symbol.font))
    if symbol.kind == "number":
        return f"<mn>{text}</mn>"
    if symbol.kind == "letter" and symbol.font != "upright":
        return f"<mi>{text}</mi>"
    if symbol.text.isalpha() or symbol.text in "∞%°":
        return f'<mi mathvariant="normal">{text}</mi>'
    if symbol.text in DELIMITERS:
        return f'<mo stretchy="false" lspace="0em" rspace="0em">{text}</mo>'
    if sign or symbol.kind == "ordinary":
        return f'<mo lspace="0em" rspace="0em">{text}</mo>'
    return f"<mo>{text}</mo>"


def _row(items: tuple[Node, ...]) -> str:
    pieces = []
    for previous, item in zip((None, *items), items, strict=False):
        after_operand = previous is not None and _kind(previous) not in ("binary", "relation", "open", "punctuation")
        if (_kind(item) == "function" and after_operand) or (
            previous and _kind(previous) == "function" and _kind(item) in ("letter", "number", "ordinary", "")
        ):
            pieces.append(_THIN_SPACE)
        if isinstance(item, Symbol):
            pieces.append(_symbol(item, sign=item.kind == "binary" and not after_operand))
        else:
            pieces.append(mathml(item))
    # A word such as rad is one identifier, so that a screen reader does not spell it.
    merged = re.sub(r'(?<=[a-zA-Z])</mi><mi mathvariant="normal">(?=[a-zA-Z])', _merge_upright, "".join(pieces))
    return f"<mrow>{merged}</mrow>"


def _merge_upright(gap: re.Match[str]) -> str:
    opening = gap.string[gap.string.rindex("<", 0, gap.start()) : gap.start()]
    return "" if "normal" in opening else gap[0]


def _kind(node: Node) -> str:
    if isinstance(node, Scripts):
        return _kind(node.base)
    return node.kind if isinstance(node, Symbol) else "function" if isinstance(node, Function) else ""


def _scripts(node: Scripts) -> str:
    base, stacked = mathml(node.base), node.stacked
    if isinstance(node.base, Function) and node.base.limits and stacked is None:
        base, stacked = f'<mo movablelimits="true" lspace="0em" rspace="0em">{escape(node.base.name)}</mo>', True
    elif isinstance(node.base, Symbol) and node.base.kind == "large" and stacked is None:
        stacked = node.base.text not in INTEGRALS
    below, above = ("under", "over") if stacked else ("sub", "sup")
    tag = "m" + (below if node.below else "") + (above if node.above else "")
    return f"<{tag}>{base}{''.join(mathml(script) for script in (node.below, node.above) if script)}</{tag}>"


def _fenced(left: str, body: str, right: str) -> str:
    opening, closing = (
        f'<mo form="{form}" stretchy="true" lspace="0em" rspace="0em">{text}</mo>' if text else ""
        for form, text in (("prefix", left), ("postfix", right))
    )
    return f"<mrow>{opening}{body}{closing}</mrow>"


def _decorated(node: Decorated) -> str:
    body = mathml(node.body)
    if node.decoration == "boxed":
        return f'<menclose notation="box">{body}</menclose>'
    if node.decoration == "phantom":
        return f"<mphantom>{body}</mphantom>"
    decoration = DECORATIONS[node.decoration]
    mark = f'<mo stretchy="{str(decoration.wide).lower()}">{decoration.mark}</mo>'
    if decoration.under:
        return f'<munder accentunder="true">{body}{mark}</munder>'
    return f'<mover accent="true">{body}{mark}</mover>'


def _table(table: Table) -> str:
    attributes = ' displaystyle="true" columnspacing="0em 2em"' if table.equations else ""
    for name, rules, count in (
        ("columnlines", table.column_rules, len(table.columns)),
        ("rowlines", table.row_rules, len(table.rows)),
    ):
        if rules and count > 1:
            attributes += f' {name}="{" ".join("solid" if gap in rules else "none" for gap in range(1, count))}"'
    rows = "".join(
        "<mtr>"
        + "".join(
            f'<mtd columnalign="{_ALIGNMENTS[column]}">'
            f"{mathml(_continuing(cell) if table.equations and column == 'l' else cell)}</mtd>"
            for column, cell in zip(table.columns, row, strict=True)
        )
        + "</mtr>"
        for row in table.rows
    )
    return f"<mtable{attributes}>{rows}</mtable>"


def _continuing(cell: Node) -> Node:
    """With an empty operand in front, so that a leading = or + is spaced as it is between two things."""
    return Row((Row(), *(cell.items if isinstance(cell, Row) else (cell,))))
