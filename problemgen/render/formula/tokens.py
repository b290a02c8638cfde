"""LaTeX as tokens, and the tokens that no engine is ever given."""

from __future__ import annotations

import re

from problemgen.render.formula.symbols import ALIASES, ENVIRONMENT_ALIASES

_TOKEN = re.compile(r"\\(?:begin|end)\s*\{[a-zA-Z]+\*?\}|\\[a-zA-Z]+|\\.|[ \t\r\n]+|.", re.DOTALL)

# Whatever reads or writes a file, runs code, defines a command, or builds a command's name out of text.
# The families are refused whole, since each TeX engine and each LaTeX release adds to them.
_UNSAFE = re.compile(
    r"""
    input|include|file|open(in|out)|close(in|out)|^read|write|^lua|lua$|shell|csname|namedcs|code$|token|primitive
    |^(pdf|pgf|tikz|use|new|renew|provide|declare|make|every|show|tracing|if(?!f$)|verb|lst|font|set(?!minus)|add|load)
    |^([egx]|char|mathchar|count|dimen|skip|toks|muskip)?def$|^(future|g)?let|font$|^(lower|upper)case$
    |^(end)?(document|csname)|^(begin|end|special|immediate|expandafter|after\w+|loop|repeat|output|shipout|dump
       |stop|jobname|catcodetable|global|typein|typeout|message|errmessage|\w+mode|(this)?pagestyle|pagenumbering
       |label|(page|eq)?ref|(no)?cite|bibliography\w*|index|glossary|tableofcontents|listof\w+|href|url|par
       |(new|clear|cleardouble)page|graphicspath|color(let|model)|define\w+|mathversion|symbol|char|endgroup|egroup)$
    |(?-i:(?<!^v)[a-zA-Z][a-z][A-Z]|^XeTeX|^U[a-z]*(char|math))
    """,
    re.VERBOSE | re.IGNORECASE,
)


class FormulaError(Exception):
    """Why a formula cannot be set, as a sentence."""


class UnknownToUsError(FormulaError):
    """The formula may be right, but only TeX could tell."""


def tokenize(latex: str) -> list[str]:
    """Commands, single characters and single spaces; \\begin{name} is one token."""
    return [_usual_spelling(token) for token in _TOKEN.findall(latex)]


def _usual_spelling(token: str) -> str:
    if token in ALIASES:
        return ALIASES[token]
    if token.isspace() and token not in "\v\f":
        return " "
    if name := environment_name(token):
        return ("\\begin" if token.startswith("\\begin") else "\\end") + f"{{{ENVIRONMENT_ALIASES.get(name, name)}}}"
    return token


def environment_name(token: str) -> str:
    """The name in a \\begin{…} or \\end{…} token; empty for any other."""
    return token[token.index("{") + 1 : -1] if len(token) > 2 and token.endswith("}") else ""


def vet(tokens: list[str]) -> None:
    """Refuse what is unsafe, or could spill out of the formula into the rest of a document."""
    closers: list[str] = []
    for previous, token in zip(["", *tokens], tokens, strict=False):
        _vet_token(previous, token)
        if token == "{":
            closers.append("}")
        elif token == r"\left":
            closers.append(r"\right")
        elif token.startswith(r"\begin{"):
            closers.append(f"\\end{{{environment_name(token)}}}")
        elif token in ("}", r"\right") or token.startswith(r"\end{"):
            if token not in closers:
                raise FormulaError(f"{token} has no {_opener(token)} before it.")
            if closers[-1] != token:
                break
            closers.pop()
        elif token == "$" and "}" not in closers:
            raise FormulaError(r"a $ stands inside a formula. For a dollar sign, write \$.")
    if closers:
        raise FormulaError(f"{_opener(closers[-1])} is never closed: a {closers[-1]} is missing.")


def _opener(closer: str) -> str:
    return {"}": "{", r"\right": r"\left"}.get(closer) or closer.replace(r"\end", r"\begin", 1)


def _vet_token(previous: str, token: str) -> None:
    if token == previous == "^":
        raise FormulaError("^^ is not allowed: TeX reads it as the code of another character.")
    if token in (r"\begin", r"\end"):
        raise FormulaError(f"{token} needs a name in braces, as in {token}{{aligned}}.")
    if token in ("#", "\\"):
        raise FormulaError(r"a # must be written \#." if token == "#" else "it ends with a lone backslash.")
    if token in (r"\(", r"\)", r"\[", r"\]"):
        raise FormulaError(f"{token} cannot stand inside a formula. For a bracket, leave out the backslash.")
    if token[-1] < " " or token[-1] == "\x7f":
        raise FormulaError(
            "it holds a control character. In YAML, a backslash between double quotes makes one: use single quotes."
        )
    if token[0] == "\\" and _UNSAFE.search((environment_name(token) or token[1:]).rstrip("*")):
        raise FormulaError(
            f"{token} is not allowed with any engine: a formula may not define commands, "
            "reach files or change the document. Take it out."
        )
