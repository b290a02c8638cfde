"""LaTeX math as the plain text that a student might have typed in its place."""

from __future__ import annotations

import re

from problemgen import limits
from problemgen.expressions.tokens import GREEK
from problemgen.grading.answers.values import UnreadableError

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_DRESSING = re.compile(r"\\(?:left|right)\s*\.|\\(?:begin|end)\{[a-z*]+\}|[$&]")
_DEGREE = re.compile(r"(?:\{\})?\^\s*(?:\{\s*\\circ\s*\}|\\circ)")
_MIXED_NUMBER = re.compile(r"(?<![\w.^])([0-9]+)\s*\\[dt]?frac\{([0-9]+)\}\{([0-9]+)\}")
_FRACTION = re.compile("(?:[dtcs]|nice)?frac")
_WRAPPER = re.compile(
    "(?:text|math)(?:rm|bf|it|sf|tt)|text|operatorname|mbox|boxed|bm|boldsymbol|underline|si|unit|num"
)
_STYLE = re.compile(r"left|right|[bB]igg?[lr]?|(?:display|text)style|rm|[!()\[\]]")
_COMMANDS = {
    **{name: letter for letter, name in GREEK.items()},
    **dict.fromkeys((",", ";", ":", " ", "quad", "qquad"), " "),
    **dict.fromkeys(("cdot", "times", "ast"), "*"),
    **dict.fromkeys(("approx", "simeq", "sim", "cong"), "≈"),
    **dict.fromkeys(("to", "rightarrow", "Rightarrow", "implies", "therefore"), "→"),
    **dict.fromkeys(("lvert", "rvert", "vert"), "|"),
    **dict.fromkeys(("emptyset", "varnothing"), "∅"),
    **dict.fromkeys(("ge", "geq"), "≥"),
    **dict.fromkeys(("jmath", "imath"), "j"),
    **{sign: sign for sign in "%{}_&#$"},
    **{"pm": "±", "mp": "∓", "infty": "∞", "pi": "π", "div": "/", "degree": "°", "angle": "∠", "in": "=", "\\": ";"},
}


def without_latex(text: str) -> str:
    if not ("\\" in text or "$" in text or "_{" in text or "{,}" in text):
        return text
    text = _DEGREE.sub("°", _DRESSING.sub("", text.replace(r"\$", "").replace(r"\&", " and "))).replace("{,}", ",")
    text = _MIXED_NUMBER.sub(r"\1 \2/\3", text)
    waiting = _TOKEN.findall(text)[::-1]
    pieces = []
    while waiting:
        pieces.append(_next_piece(waiting, 0))
    return "".join(pieces)


def _next_piece(waiting: list[str], depth: int) -> str:
    """Take one character, or one command with its arguments, from the end of a reversed list of tokens."""
    if depth > limits.EXPRESSION_DEPTH:
        raise UnreadableError("The answer is nested too deeply to read.")
    token = waiting.pop()
    if token == "{":
        return "{" + _until("}", waiting, depth) + "}"
    if token == "_" and waiting:
        return "_" + re.sub(r"[\s,%]", "", _argument(waiting, depth))
    if not token.startswith("\\"):
        return " " if token == "~" else token
    name = token[1:]
    if _FRACTION.fullmatch(name):
        return f"(({_argument(waiting, depth)})/({_argument(waiting, depth)}))"
    if name == "sqrt" and waiting and waiting[-1] == "[":
        waiting.pop()
        index = _until("]", waiting, depth)
        return f"(({_argument(waiting, depth)})^(1/({index})))"
    if name == "sqrt":
        return f" sqrt({_argument(waiting, depth)})"
    if _STYLE.fullmatch(name):
        return ""
    if _WRAPPER.fullmatch(name):
        return _argument(waiting, depth)
    return _COMMANDS.get(name, f" {name}" if name.isalpha() else token)


def _argument(waiting: list[str], depth: int) -> str:
    while waiting and waiting[-1].isspace():
        waiting.pop()
    if not waiting:
        raise UnreadableError("A LaTeX command lacks its argument.")
    if waiting[-1] != "{":
        return _next_piece(waiting, depth + 1)
    waiting.pop()
    return _until("}", waiting, depth)


def _until(closing: str, waiting: list[str], depth: int) -> str:
    pieces = []
    while waiting and waiting[-1] != closing:
        pieces.append(_next_piece(waiting, depth + 1))
    if not waiting:
        raise UnreadableError(f"A bracket is not closed by '{closing}'.")
    waiting.pop()
    return "".join(pieces)
