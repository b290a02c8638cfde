"""Printing a tree as text that reads back, or as LaTeX."""

from __future__ import annotations

import re
from functools import lru_cache

from problemgen.expressions.tokens import GREEK
from problemgen.expressions.tree import (
    Call,
    Name,
    Node,
    Number,
    Operation,
    Symbol,
    Word,
    is_operation,
    split_sign,
    walk,
)

_LOGIC, _COMPARISON, _SUM, _SIGN, _PRODUCT, _POWER, _ATOM = range(7)
_BINDING = {
    "or": _LOGIC,
    "and": _LOGIC,
    "not": _LOGIC,
    "+": _SUM,
    "-": _SIGN,
    "*": _PRODUCT,
    "/": _PRODUCT,
    "^": _POWER,
}

_COMMANDS = {name: "\\" + name for name in GREEK.values()} | {"pi": r"\pi", "inf": r"\infty"}
_RELATIONS = {"<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne", "<": "<", ">": ">"}
_OPERATORS = {name: "\\" + name for name in ("ln", "sin", "cos", "tan", "sinh", "cosh", "min", "max", "exp", "delta")}
_OPERATORS |= {"log10": r"\log_{10}", "asin": r"\sin^{-1}", "acos": r"\cos^{-1}", "atan": r"\tan^{-1}", "u": "u"}
_OPERATORS |= {"re": r"\operatorname{Re}", "im": r"\operatorname{Im}"}
_TRANSFORMS = {"laplace": r"\mathcal{L}", "inverse_laplace": r"\mathcal{L}^{-1}"}
_TEXT_ESCAPES = {sign: "\\" + sign for sign in "{}$%&#_"} | dict.fromkeys("\\^~", " ")


def _binding(node: Node) -> int:
    return _BINDING.get(node.operator, _COMPARISON) if isinstance(node, Operation) else _ATOM


def to_text(node: Node) -> str:
    match node:
        case Number(_, text) | Name(text) | Symbol(text):
            return text
        case Word(text):
            return f'"{text}"'
        case Call(name, operands):
            return f"{name}({', '.join(map(to_text, operands))})"
        case Operation("+", (first, *rest)):
            signed = ((" - " if negated else " + ") + _text(size, _PRODUCT) for negated, size in map(split_sign, rest))
            return _text(first, _SUM) + "".join(signed)
        case Operation("-", (operand,)):
            return "-" + _text(operand, _PRODUCT)
        case Operation("not", (operand,)):
            return "not " + _text(operand, _COMPARISON)
        case Operation("*", factors):
            return "*".join(_text(factor, _POWER if is_operation(factor, "/") else _PRODUCT) for factor in factors)
        case Operation("/", (top, bottom)):
            return f"{_text(top, _POWER if is_operation(top, '/') else _PRODUCT)}/{_text(bottom, _POWER)}"
        case Operation("^", (base, exponent)):
            return f"{_text(base, _ATOM)}^{_text(exponent, _ATOM)}"
    return f" {node.operator} ".join(_text(operand, _binding(node) + 1) for operand in node.operands)


def _text(node: Node, least: int) -> str:
    return to_text(node) if _binding(node) >= least else f"({to_text(node)})"


@lru_cache(maxsize=1024)
def name_latex(name: str) -> str:
    """omega_n, K1 and gain as a textbook sets them."""
    stem, _, subscript = name.strip("_").partition("_")
    if not subscript and (numbered := re.fullmatch(r"([A-Za-z]+)([0-9]+)", stem)):
        stem, subscript = numbered.groups()
    elif not subscript and re.fullmatch(r"[A-Z][a-z]", stem):
        stem, subscript = stem[0], stem[1]
    if len(stem) > 2 and stem not in _COMMANDS and not subscript.isdecimal():
        return text_latex(name.strip("_").replace("_", " "))
    head = _COMMANDS.get(stem, stem if len(stem) == 1 else rf"\mathrm{{{stem}}}")
    if not subscript:
        return head
    subscript = subscript.replace("_", ",")
    return f"{head}_{{{_COMMANDS.get(subscript, subscript if len(subscript) < 3 else text_latex(subscript))}}}"


def text_latex(text: str) -> str:
    return r"\text{" + "".join(_TEXT_ESCAPES.get(letter, letter) for letter in text) + "}"


def to_latex(node: Node, *, slashed: bool = False) -> str:
    """With `slashed`, fractions stay on one line, as they should in an exponent."""
    match node:
        case Number(_, text):
            return _number_latex(text)
        case Name(name):
            return name_latex(name)
        case Symbol(latex):
            return latex
        case Word(text):
            return text_latex(text)
        case Call():
            return _call_latex(node, slashed)
        case Operation("+", (first, *rest)):
            signed = (
                (" - " if negated else " + ") + _latex(size, _PRODUCT, slashed)
                for negated, size in map(split_sign, rest)
            )
            return _latex(first, _SUM, slashed) + "".join(signed)
        case Operation("-", (operand,)):
            return "-" + _latex(operand, _PRODUCT, slashed)
        case Operation("*", factors):
            return _product_latex(factors, slashed)
        case Operation("/", (top, bottom)) if slashed:
            return f"{_latex(top, _PRODUCT, slashed)}/{_latex(bottom, _POWER, slashed)}"
        case Operation("/", (top, bottom)):
            is_constant_fraction = is_operation(top, "/") and not any(isinstance(p, Name | Symbol) for p in walk(top))
            return rf"\frac{{{to_latex(top, slashed=is_constant_fraction)}}}{{{to_latex(bottom)}}}"
        case Operation("^", (base, exponent)):
            bare = _binding(base) == _ATOM and not (isinstance(base, Call) or _is_scientific(base))
            head = to_latex(base, slashed=slashed)
            return f"{head if bare and '^' not in head else _bracket(head)}^{{{to_latex(exponent, slashed=True)}}}"
        case Operation("not", (operand,)):
            return r"\text{not }" + _latex(operand, _SUM, slashed)
    joint = _RELATIONS.get(node.operator, rf"\text{{ {node.operator} }}")
    return f" {joint} ".join(_latex(operand, _binding(node) + 1, slashed) for operand in node.operands)


def _is_scientific(node: Node) -> bool:
    return isinstance(node, Number) and "e" in node.text.lower()


def _number_latex(text: str) -> str:
    digits, _, exponent = text.lower().removesuffix("%").partition("e")
    digits = re.sub(r"^0+(?=[0-9])|\.$", "", "0" + digits)
    if exponent:
        digits = ("" if digits == "1" else rf"{digits} \times ") + f"10^{{{int(exponent)}}}"
    return digits + (r"\%" if text.endswith("%") else "")


def _latex(node: Node, least: int, slashed: bool) -> str:
    latex = to_latex(node, slashed=slashed)
    return latex if _binding(node) >= least else _bracket(latex)


def _bracket(latex: str) -> str:
    return rf"\left({latex}\right)" if r"\frac" in latex else f"({latex})"


def _product_latex(factors: tuple[Node, ...], slashed: bool) -> str:
    result = ""
    for factor in factors:
        latex = _latex(factor, _POWER if slashed and is_operation(factor, "/") else _PRODUCT, slashed)
        if not result:
            result = latex
        elif latex[0].isdecimal() or latex.startswith((r"\frac", r"\text")) or r"\text" in result or "times" in result:
            result += r" \cdot " + latex
        else:
            result += " " + latex
    return result


def _call_latex(call: Call, slashed: bool) -> str:
    first = call.operands[0]
    if call.name == "sqrt":
        return rf"\sqrt{{{to_latex(first, slashed=slashed)}}}"
    if call.name == "abs":
        return rf"\left|{to_latex(first, slashed=slashed)}\right|"
    if call.name == "exp" and not any(is_operation(part, "+") for part in walk(first)):
        return f"e^{{{to_latex(first, slashed=True)}}}"
    if call.name in ("expand", "factor"):
        return _latex(first, _PRODUCT, slashed)
    if call.name in _TRANSFORMS:
        return rf"{_TRANSFORMS[call.name]}\left\{{{to_latex(first)}\right\}}"
    if call.name in ("derivative", "at"):
        variable = "s" if "(s)" in to_latex(first) or Name("s") in walk(first) else "t"
        if call.name == "at":
            return rf"\left[{to_latex(first)}\right]_{{{variable} = {to_latex(call.operands[-1], slashed=True)}}}"
        return rf"\frac{{d}}{{d{variable}}}\left[{to_latex(first)}\right]"
    head = _OPERATORS.get(call.name) or r"\operatorname{" + call.name.replace("_", "") + "}"
    return head + _bracket(", ".join(to_latex(operand, slashed=slashed) for operand in call.operands))
