"""Tokens to a tree. What is not understood is refused, never guessed at."""

from __future__ import annotations

import re
import string
from collections.abc import Callable
from dataclasses import replace

from problemgen.errors import suggestion
from problemgen.render.formula import symbols
from problemgen.render.formula.tokens import FormulaError, UnknownToUsError, environment_name, tokenize, vet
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

FIRST_STAND_IN = 0xF0000
"""Characters from here on are read as digits, so that one reading can serve a formula whatever its numbers."""

_DEEPEST = 100
_ROW_ENDS = frozenset(("", "}", "&", "\\\\", r"\right"))
_IGNORED = frozenset((" ", r"\nonumber", r"\notag", r"\allowbreak", r"\mathstrut", r"\strut"))
_EMS_IN = {"em": 1.0, "ex": 0.43, "pt": 0.1, "mm": 0.285, "cm": 2.85, "in": 7.23}
_LENGTH = re.compile(r"(-?(?:\d+\.?\d*|\.\d+))(em|ex|pt|mm|cm|in)", re.ASCII)
_TEXT_SYMBOLS = {r"\textdegree": "°", r"\ldots": "…", r"\dots": "…", r"\textmu": "µ", r"\textohm": "Ω"}


def parse(latex: str) -> Node:
    tokens = tokenize(latex)
    vet(tokens)
    return _Parser(tokens).row_until("")


def _is_digit(token: str) -> bool:
    return len(token) == 1 and (token in string.digits or ord(token) >= FIRST_STAND_IN)


def _joined(items: list[Node]) -> Node:
    return items[0] if len(items) == 1 else Row(tuple(items))


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self.ahead = ["", *reversed(tokens)]
        self.font: Font = ""
        self.depth = 0

    def peek(self) -> str:
        while self.ahead[-1] in _IGNORED:
            self.ahead.pop()
        return self.ahead[-1]

    def take(self) -> str:
        return self.ahead.pop() if self.peek() else ""

    def took(self, token: str) -> bool:
        return self.peek() == token and bool(self.take())

    def row_until(self, end: str) -> Node:
        row = self.row(end)
        if (found := self.take()) in ("&", "\\\\"):
            raise FormulaError(
                f"{found} belongs in a matrix, in cases, or between \\begin{{aligned}} and \\end{{aligned}}."
            )
        if found != end:
            raise FormulaError(f"a {end} is missing.")
        return row

    def row(self, end: str = "") -> Node:
        items: list[Node] = []
        outer_font = self.font
        while (token := self.peek()) not in _ROW_ENDS and token != end and not token.startswith(r"\end{"):
            if token in symbols.FONT_SWITCHES:
                self.font = symbols.FONT_SWITCHES[self.take()]
            elif token in symbols.SIZES:
                self.take()
                items.append(Sized(self.deeper(lambda: self.row(end)), symbols.SIZES[token]))
            elif self.took(r"\over"):
                items = [Fraction(_joined(items), self.deeper(lambda: self.row(end)))]
            else:
                items.append(self.with_scripts(Row() if token in ("^", "_", "'") else self.atom()))
        self.font = outer_font
        return _joined(items)

    def deeper(self, read: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise FormulaError("it is nested too deeply.")
        node = read()
        self.depth -= 1
        return node

    def with_scripts(self, base: Node) -> Node:
        stacked = True if isinstance(base, Decorated) and base.decoration.endswith("brace") else None
        if self.peek() in (r"\limits", r"\nolimits"):
            if not (isinstance(base, Function) or (isinstance(base, Symbol) and base.kind == "large")):
                raise FormulaError(f"{self.peek()} must follow an operator such as \\sum or \\lim.")
            stacked = self.take() == r"\limits"
        scripts: dict[str, Node] = {}
        while (token := self.peek()) in ("^", "_", "'"):
            place = "_" if token == "_" else "^"
            if place in scripts:
                raise FormulaError(f"one symbol has two {place} in a row. Group them with braces: x{place}{{ab}}.")
            scripts[place] = self.primes() if token == "'" else self.argument(self.take())
        return Scripts(base, scripts.get("_"), scripts.get("^"), stacked) if scripts else base

    def primes(self) -> Node:
        items: list[Node] = []
        while self.took("'"):
            items.append(Symbol("′", "ordinary"))
        if self.took("^"):
            items.append(self.argument("^"))
        return _joined(items)

    def argument(self, command: str) -> Node:
        token = self.peek()
        if token in _ROW_ENDS or token in ("^", "_", "'") or token.startswith(r"\end{"):
            raise FormulaError(f"something is missing after {command}.")
        if _is_digit(token):
            return Symbol(self.take(), "number", self.font)
        if self.took("{"):
            return self.deeper(lambda: self.row_until("}"))
        return self.atom()

    def optional_argument(self) -> Node | None:
        return self.deeper(lambda: self.row_until("]")) if self.took("[") else None

    def atom(self) -> Node:
        token = self.take()
        if _is_digit(token) or (token == "." and _is_digit(self.ahead[-1])):
            while _is_digit(self.ahead[-1]) or (self.ahead[-1] == "." and _is_digit(self.ahead[-2])):
                token += self.ahead.pop()
            return Symbol(token, "number", self.font)
        if len(token) == 1 and token in string.ascii_letters:
            return Symbol(token, "letter", self.font)
        if symbol := symbols.SYMBOLS.get(token):
            return replace(symbol, font=self.font) if self.font == "bold italic" else symbol
        if token in symbols.SPACES:
            return Space(symbols.SPACES[token])
        if token in symbols.FUNCTIONS:
            return Function(token[1:], symbols.FUNCTIONS[token])
        if token in ("²", "³"):
            return Scripts(Row(), above=Symbol("2" if token == "²" else "3", "number"))
        if token == "{":
            return self.deeper(self.group)
        if token[0] == "\\":
            return self.deeper(lambda: self.command(token))
        if token.isalpha():
            return Text(token)
        raise FormulaError(f"the character {token} cannot stand in a formula. Use its LaTeX command, or \\text{{…}}.")

    def group(self) -> Node:
        body = self.row_until("}")
        if isinstance(body, Symbol) and body.kind in ("binary", "relation", "punctuation"):
            return replace(body, kind="ordinary")  # as in 1{,}000
        return body

    def command(self, name: str) -> Node:
        if name in symbols.FRACTIONS:
            fraction = Fraction(self.argument(name), self.argument(name), name.endswith("binom"))
            return Sized(fraction, size) if (size := symbols.FRACTIONS[name]) else fraction
        if name in symbols.MATH_FONTS:
            outer, self.font = self.font, symbols.MATH_FONTS[name]
            body = self.argument(name)
            self.font = outer
            return body
        if name in symbols.TEXT_FONTS:
            return self.text(name)
        if name[1:] in symbols.DECORATIONS or name in (r"\boxed", r"\phantom"):
            return Decorated(self.argument(name), name[1:])
        if name in symbols.DELIMITER_HEIGHTS:
            return Delimiter(self.delimiter(name), symbols.DELIMITER_HEIGHTS[name])
        if name.startswith(r"\begin{"):
            return self.environment(environment_name(name))
        if name in _STRUCTURES:
            return _STRUCTURES[name](self, name)
        raise UnknownToUsError(f"the built-in engine does not know {name}.{suggestion(name, _KNOWN)}")

    def root(self, name: str) -> Node:
        index = self.optional_argument()
        return Root(self.argument(name), index)

    def fenced(self, name: str) -> Node:
        left = self.delimiter(name)
        return Fenced(left, self.row_until(r"\right"), self.delimiter(r"\right"))

    def middle(self, name: str) -> Node:
        return Delimiter(self.delimiter(name), None)

    def delimiter(self, command: str) -> str:
        token = self.take()
        if token in (".", "<", ">"):
            return {".": "", "<": "⟨", ">": "⟩"}[token]
        if token not in symbols.SYMBOLS or symbols.SYMBOLS[token].text not in symbols.DELIMITERS:
            raise FormulaError(f"{command} must be followed by a bracket, such as ( [ \\{{ or |, or by a full stop.")
        return symbols.SYMBOLS[token].text

    def stack(self, name: str) -> Node:
        script, base = self.argument(name), self.argument(name)
        return Scripts(base, script, None, True) if name == r"\underset" else Scripts(base, None, script, True)

    def labelled_arrow(self, name: str) -> Node:
        below = self.optional_argument()
        return Scripts(Symbol("⟶" if "right" in name else "⟵", "relation"), below, self.argument(name), True)

    def negated(self, name: str) -> Node:
        symbol = symbols.SYMBOLS.get(self.take())
        if symbol is None or symbol.text not in symbols.NEGATED:
            raise UnknownToUsError(f"the built-in engine does not know {name} before this symbol.")
        return Symbol(symbols.NEGATED[symbol.text], "relation")

    def operator(self, name: str) -> Node:
        limits = self.took("*")
        spelling = self.word(name).replace(r"\,", " ")
        if "\\" in spelling or set(spelling) & set("^_{$&"):
            raise UnknownToUsError(f"the built-in engine knows {name} only with plain letters.")
        return Function(spelling, limits)

    def space(self, name: str) -> Node:
        self.took("*")
        length = _LENGTH.fullmatch(self.word(name))
        if not length:
            raise UnknownToUsError(f"the built-in engine knows {name} only with a length such as 1em or 5mm.")
        return Space(f"{float(length[1]) * _EMS_IN[length[2]]:.3f}")

    def word(self, command: str) -> str:
        """What stands in the next braces, unread and without spaces."""
        if not self.took("{"):
            raise FormulaError(f"{command} must be followed by braces.")
        word, depth = "", 1
        while (token := self.take()) and (depth := depth + (token == "{") - (token == "}")):
            word += token
        return word

    def text(self, command: str) -> Node:
        if not self.took("{"):
            return Text(self.text_character(self.take(), command), symbols.TEXT_FONTS[command])
        items: list[Node] = []
        font = symbols.TEXT_FONTS[command]
        depth = 1
        while depth := depth + (self.ahead[-1] == "{") - (self.ahead[-1] == "}"):
            token = self.ahead.pop()
            if token == "$":
                items.append(self.row_until("$"))
            elif token in symbols.TEXT_FONTS:
                items.append(self.deeper(lambda inner=token: self.text(inner)))  # type: ignore[misc]
            elif token not in ("{", "}"):
                character = self.text_character(token, command)
                if items and isinstance(last := items[-1], Text) and last.font == font:
                    items[-1] = Text((last.text + character).replace("--", "–").replace("–-", "—"), font)
                else:
                    items.append(Text(character, font))
        self.ahead.pop()
        return _joined(items)

    def text_character(self, token: str, command: str) -> str:
        if token in ("^", "_", "&"):
            raise FormulaError(f"{token} cannot stand inside {command}{{…}}. Close the braces before it.")
        if not token or token == "}":
            raise FormulaError(f"something is missing after {command}.")
        if token in symbols.SPACES:
            return "" if token == r"\!" else " "
        if len(token) == 1 or token[1:] in ("%", "$", "#", "&", "_", "{", "}"):
            return token[-1]
        if token in _TEXT_SYMBOLS:
            return _TEXT_SYMBOLS[token]
        if token in symbols.SYMBOLS:
            raise FormulaError(
                f"{token} is math, so it cannot stand inside {command}{{…}}. Close the braces before it."
            )
        raise UnknownToUsError(f"the built-in engine does not know {token} inside {command}{{…}}.")

    def environment(self, name: str) -> Node:
        if name not in symbols.ENVIRONMENTS:
            hint = suggestion(name, symbols.ENVIRONMENTS)
            raise UnknownToUsError(f"the built-in engine does not know \\begin{{{name}}}.{hint}")
        shape = symbols.ENVIRONMENTS[name]
        layout = self.word(r"\begin{array}") if name == "array" else ""
        if set(layout) - set("lcr|"):
            raise UnknownToUsError("the built-in engine knows only l, c, r and | as the columns of an array.")
        rows, row_rules = self.cells(f"\\end{{{name}}}")
        width = max(map(len, rows))
        columns = layout.replace("|", "") if name == "array" else (shape.columns * width)[:width]
        if width > {"cases": 2, "dcases": 2, "gathered": 1}.get(name, len(columns)):
            raise FormulaError(f"a row of \\begin{{{name}}} has too many & signs.")
        column_rules = {len(layout[:place].replace("|", "")) for place, mark in enumerate(layout) if mark == "|"}
        padded = tuple((*row, *[Row()] * (len(columns) - len(row))) for row in rows)
        table: Node = Table(padded, columns, shape.equations, tuple(sorted(column_rules)), row_rules)
        if name == "smallmatrix":
            return Sized(table, "script")
        return Fenced(shape.left, table, shape.right) if shape.left else table

    def cells(self, end: str) -> tuple[list[list[Node]], tuple[int, ...]]:
        rows: list[list[Node]] = []
        rules: set[int] = set()
        while True:
            while self.took(r"\hline"):
                rules.add(len(rows))
            if rows and self.took(end):
                break
            rows.append([self.row()])
            while self.took("&"):
                rows[-1].append(self.row())
            if self.take() != "\\\\":
                break
            if self.ahead[-1] == "[":
                self.skip_row_gap()
        return rows, tuple(sorted(rules))

    def skip_row_gap(self) -> None:
        gap = ""
        while (token := self.take()) not in ("]", ""):
            gap += token
        if not _LENGTH.fullmatch(gap[1:]):
            raise FormulaError(r"\\[ starts a length, as in \\[4pt]. For a bracket, put {} before it.")

    def substack(self, name: str) -> Node:
        if not self.took("{"):
            raise FormulaError(f"{name} must be followed by braces.")
        return Table(tuple((_joined(row),) for row in self.cells("}")[0]), "c")


_STRUCTURES: dict[str, Callable[[_Parser, str], Node]] = {
    r"\sqrt": _Parser.root,
    r"\left": _Parser.fenced,
    r"\middle": _Parser.middle,
    r"\overset": _Parser.stack,
    r"\stackrel": _Parser.stack,
    r"\underset": _Parser.stack,
    r"\xrightarrow": _Parser.labelled_arrow,
    r"\xleftarrow": _Parser.labelled_arrow,
    r"\not": _Parser.negated,
    r"\operatorname": _Parser.operator,
    r"\hspace": _Parser.space,
    r"\substack": _Parser.substack,
}
_KNOWN = [
    *(f"\\{name}" for name in symbols.DECORATIONS),
    *symbols.MATH_FONTS,
    *symbols.TEXT_FONTS,
    *symbols.FRACTIONS,
    *symbols.FUNCTIONS,
    *_STRUCTURES,
    *(name for name in reversed(symbols.SYMBOLS) if len(name) > 2),
]
