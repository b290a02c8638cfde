"""Markdown with $math$ for every output. Whatever an author writes stays text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal

from markdown_it.tree import SyntaxTreeNode

from problemgen.render.math import math_faults
from problemgen.render.prose.reading import FORMULAS, read
from problemgen.render.prose.writers import (
    LatexWriter,
    MathjaxWriter,
    MathmlWriter,
    TerminalWriter,
    TypstWriter,
    Writer,
)

MathStyle = Literal["mathml", "mathjax"]

_HTML_WRITERS: dict[str, Writer] = {"mathml": MathmlWriter(), "mathjax": MathjaxWriter()}
_LATEX, _TYPST, _TERMINAL = LatexWriter(), TypstWriter(), TerminalWriter()
_DOLLARS = "Math goes between $ signs, with no space just inside them and no digit just outside: $\\zeta = 0.5$."


def to_html(markdown: str, math: MathStyle = "mathml", inline: bool = False) -> str:
    """Well-formed XHTML. With `inline`, a single paragraph has no <p> around it."""
    return _written(_HTML_WRITERS[math], markdown, inline)


def formula_html(latex: str, math: MathStyle = "mathml", display: bool = False) -> str:
    """One formula, as `to_html` would write it."""
    return _HTML_WRITERS[math].formula(latex, display)


def to_latex(markdown: str) -> str:
    """LaTeX for the preamble in templates/latex."""
    return _written(_LATEX, markdown, False)


def to_typst(markdown: str) -> str:
    """Typst markup that needs no definitions."""
    return _written(_TYPST, markdown, False)


def to_terminal(markdown: str) -> str:
    """Plain text, with a paragraph on a line."""
    return _written(_TERMINAL, markdown, False)


def formulas(markdown: str) -> list[str]:
    return [node.content.strip() for node in read(markdown).walk() if node.type in FORMULAS]


def markup_faults(markdown: str, engine: str = "typst") -> list[str]:
    """What would not be printed as its author meant, as sentences."""
    return list(_faults(markdown, engine))


@lru_cache(maxsize=8192)
def _written(writer: Writer, markdown: str, inline: bool) -> str:
    return writer.line(read(markdown)) if inline else writer.blocks(read(markdown))


@lru_cache(maxsize=8192)
def _faults(markdown: str, engine: str) -> tuple[str, ...]:
    faults = [fault for latex in formulas(markdown) for fault in math_faults(latex, engine)]
    for node in read(markdown).walk():
        if node.type == "image":
            faults.append("an image cannot stand in the text. List its file under the problem's 'figures'.")
        elif node.type == "inline":
            faults.extend(_stray_latex(node))
    return tuple(dict.fromkeys(faults))


def _stray_latex(line: SyntaxTreeNode) -> Iterator[str]:
    typed = "".join(
        node.markup if node.type == "text_special" else node.content if node.type == "text" else " "
        for node in line.walk()
    )
    typed = re.sub(r"\\[\\$]", "", typed)
    if brackets := re.search(r"\\\(.*\\\)|\\\[.*[=^\\].*\\\]", typed):
        yield f"{brackets[0][:2]} does not start a formula here. Write $…$, or $$…$$ for a line of its own."
    elif command := re.search(r"\\[a-zA-Z]+", typed):
        if command[0] in (r"\textbf", r"\emph", r"\textit", r"\item"):
            yield f"{command[0]} is LaTeX, and the text is Markdown: write **bold**, *italic*, and '- ' for a list."
        else:
            yield f"{command[0]} stands outside a formula, so it would be printed as it is. {_DOLLARS}"
    elif re.search(r"\$(?!\d+(?:[.,]\d+)*(?:[\s.,;:)]|$))[^$]*[=^_{]|\$\s+[a-zA-Z]\s*\$|\$\$", typed):
        yield f"a $ does not open or close a formula. {_DOLLARS} For a dollar sign, write \\$."
