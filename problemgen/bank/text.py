"""An author's text, with << expressions >> to fill in."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass

from problemgen.expressions.display import AS_GIVEN, latex_of, text_of, tree_of
from problemgen.expressions.printing import to_text
from problemgen.expressions.tree import ExpressionError, Node, Number, is_operation, split_sign
from problemgen.expressions.values import Roots, Undefined, Value

_INSERTION = re.compile(r"<<(.*?)>>", re.DOTALL)
_HOLE = "\0"
_MATH = re.compile(r"\\.|\$\$.+?\$\$|(?<![0-9])\$(?=\S)(?:\\.|[^$\\])+(?<=\S)\$(?![0-9])", re.DOTALL)
_FACTOR_FOLLOWS = re.compile(r" *(?:[A-Za-z(]|\\(?:left|cos|sin|delta|cdot|times|pi|omega|zeta|tau))")
# Other letters, and an s that ends the formula, may be units.
_NEEDS_NO_ONE = re.compile(r"t(?:e\^|(?![A-Za-z]))|s(?:[(^]| *[-+)}])|e\^|\(|u\(t|\\(?:cos|sin|delta|left)")


@dataclass(frozen=True)
class Text:
    pieces: tuple[str, ...]
    """What stands around the insertions."""
    insertions: tuple[Node, ...]
    in_math: tuple[bool, ...]

    @staticmethod
    def of(source: str, read: Callable[[str], Node], *, math: bool = False) -> Text:
        """With `math`, the whole text is math that has no dollars."""
        cut = _INSERTION.split(source.strip())
        pieces = tuple(cut[::2])
        if any("<<" in piece for piece in pieces):
            raise ExpressionError("a << is not closed by >>. For 'much less than', write \\ll in math.")
        outline = _HOLE.join(pieces)
        spans = [found.span() for found in _MATH.finditer(outline) if found[0].startswith("$")]
        holes = [index for index, letter in enumerate(outline) if letter == _HOLE]
        inside = tuple(math or any(start < hole < end for start, end in spans) for hole in holes)
        return Text(pieces, tuple(map(read, cut[1::2])), inside)

    def __bool__(self) -> bool:
        return bool(self.insertions or self.pieces[0])

    def filled(self, evaluate: Callable[[Node], Value], *, plain: bool = False) -> str:
        """Markdown, or with `plain`, text with no markup."""
        text = self.pieces[0]
        for node, in_math, after in zip(self.insertions, self.in_math, self.pieces[1:], strict=True):
            try:
                value = evaluate(node)
            except Undefined as undefined:
                raise ExpressionError(f"<< {to_text(node)} >> has no value: {undefined.reason}") from None
            if plain:
                text += text_of(value, AS_GIVEN)
            else:
                text = _joined_in_math(text, value, after) if in_math else text + _in_prose(value)
            text += after
        return text


def braced_names(source: str, *, math: bool) -> list[str]:
    """Names written {like} {{this}}, as other tools mark a value to fill in, where the braces are not LaTeX's."""
    source = _INSERTION.sub("", source)
    prose = "" if math else re.sub(r"`[^`]*`", "", _MATH.sub(" ", source))
    return re.findall(r"(?<![\w^}])\{ *(\w+) *\}", prose) + re.findall(r"(?<![\w^}])\{\{ *(\w+) *\}\}", source)


def _in_prose(value: Value) -> str:
    if isinstance(value, str | bool):
        return re.sub(r"[\\`*_\[\]$<>|#&]", r"\\\g<0>", text_of(value, AS_GIVEN))
    if not isinstance(value, Roots):
        negated, size = split_sign(tree_of(value, AS_GIVEN))
        if isinstance(size, Number) and "e" not in size.text:
            return "−" * negated + size.text
    return f"${latex_of(value, AS_GIVEN)}$"


def _joined_in_math(before: str, value: Value, after: str) -> str:
    """Text with a value added so that it means what it says: no '+ -3', no '1s', and brackets where they are due."""
    latex, lead = latex_of(value, AS_GIVEN), before.rstrip(" ")
    if isinstance(value, str | bool | Roots):
        return before + latex
    tree = tree_of(value, AS_GIVEN)
    negated, size = split_sign(tree)
    is_sum = is_operation(tree, "+")
    multiplied = bool(re.search(r"(?:[0-9)]|(?<![A-Za-z\\])[A-Za-z]|\\cdot|\\times)$", lead))
    if lead.endswith(("^", "_")):
        return f"{before}{{{latex}}}"
    raised = after.lstrip().startswith("^") and (negated or not isinstance(size, Number) or "times" in latex)
    if (
        raised
        or (multiplied and (is_sum or negated))
        or (is_sum and (lead.endswith("-") or _FACTOR_FOLLOWS.match(after)))
    ):
        return rf"{before}\left({latex}\right)"
    if latex.lstrip("-") == "1" and _NEEDS_NO_ONE.match(after):
        latex = latex[:-1]
    if latex.startswith("-") and lead.endswith(("+", "-")):
        opens = re.search(r"(?:^|[$={(\[,])$", lead[:-1].rstrip(" "))
        return lead[:-1] + ("- " if lead.endswith("+") else "" if opens else "+ ") + latex[1:]
    return (
        before
        + (r" \cdot " if multiplied and latex[:1].isdecimal() else " " * bool(re.search("[A-Za-z]$", before)))
        + latex
    )
