"""The Markdown that authors write: CommonMark with tables and $math$, and no raw HTML or images."""

from __future__ import annotations

import re
from functools import cache, lru_cache

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

DISPLAYED = ("math_block", "math_inline_double")
FORMULAS = ("math_inline", *DISPLAYED)


@lru_cache(maxsize=2048)
def read(markdown: str) -> SyntaxTreeNode:
    return SyntaxTreeNode(_parser().parse(markdown))


@cache
def _parser() -> MarkdownIt:
    # Indented code is off, since an indented line in YAML is nearly always an accident.
    # Escapes stay tokens of their own, so that a LaTeX command outside a formula can be pointed out.
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable(["code", "text_join"])
    return parser.use(dollarmath_plugin, allow_labels=False, allow_space=False, allow_digits=False, double_inline=True)


def link_address(link: SyntaxTreeNode) -> str:
    """Where a link leads, if that is the web or a mailbox; else nothing."""
    address = str(link.attrs.get("href", ""))
    return address if re.match("https?://|mailto:", address, re.IGNORECASE) else ""


def table_rows(table: SyntaxTreeNode) -> list[list[SyntaxTreeNode]]:
    """The cells of each row, the heading first."""
    return [row.children for section in table.children for row in section.children]


def alignment(cell: SyntaxTreeNode) -> str:
    """left, center or right."""
    return str(cell.attrs.get("style", "left")).removeprefix("text-align:")
