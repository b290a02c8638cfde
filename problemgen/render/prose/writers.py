"""One walk over the tree, and what each output makes of the things met on the way."""

from __future__ import annotations

import textwrap
from abc import ABC, abstractmethod
from html import escape
from typing import ClassVar

from markdown_it.tree import SyntaxTreeNode

from problemgen.render import math
from problemgen.render.equations import lines, pieces
from problemgen.render.escaping import latex_text, one_line, typst_string, typst_text
from problemgen.render.formula.width import ems, has_long_fraction, is_wide
from problemgen.render.prose.reading import DISPLAYED, FORMULAS, alignment, link_address, table_rows

_SHORT_FORMULA = 10.0  # ems


def typst_shrunk(markup: str) -> str:
    """Markup on a line of its own, made smaller if the line is too short for it."""
    return (
        f"#layout(room=>{{let it=[{markup}];let width=measure(it).width;"
        "if width>room.width{scale(room.width/width*100%,reflow:true,box(width:width+1pt,it))}else{it}});"
    )


def _needs_shrinking(latex: str, display: bool) -> bool:
    # In running text both engines break a formula between its terms.
    return is_wide(latex) and (display or any(map(is_wide, pieces([latex]))))


def _is_unbreakable(latex: str) -> bool:
    """Whether a formula has a sign at which an engine might end the line, but is too short to be read in halves."""
    return ems(latex) <= _SHORT_FORMULA and len(pieces([latex], room=0)) > 1


class Writer(ABC):
    forms: ClassVar[dict[str, str]]
    """By type of node, with %s for its content."""
    between_blocks = "\n\n"

    def blocks(self, parent: SyntaxTreeNode) -> str:
        return self.between_blocks.join(map(self.write, parent.children))

    def line(self, root: SyntaxTreeNode) -> str:
        """With no paragraph around it, if it is a single one."""
        if [child.type for child in root.children] == ["paragraph"]:
            return self.content(root.children[0])
        return self.blocks(root)

    def content(self, parent: SyntaxTreeNode) -> str:
        return "".join(map(self.write, parent.children))

    def write(self, node: SyntaxTreeNode) -> str:
        kind = node.type
        if kind in ("text", "text_special"):
            return self.text(node.content)
        if kind in FORMULAS:
            return self.formula(self.legible(node.content.strip(), kind in DISPLAYED), kind in DISPLAYED)
        if kind in ("bullet_list", "ordered_list"):
            first = int(node.attrs.get("start", 1)) if kind == "ordered_list" else None
            return self.listing([self.line(item) for item in node.children], first)
        if kind == "table":
            rows = table_rows(node)
            return self.table([[self.content(cell) for cell in row] for row in rows], list(map(alignment, rows[0])))
        if kind == "link":
            return self.link(self.content(node), link_address(node), bare=node.markup == "autolink")
        if kind == "code_inline":
            return self.code(node.content)
        if kind == "fence":
            lines = [self.code(line.expandtabs(4).replace(" ", "\xa0") or "\xa0") for line in node.content.splitlines()]
            return self.forms["paragraph"] % self.forms["hardbreak"].join(lines)
        if kind == "softbreak":
            return " "
        if kind in ("hardbreak", "hr"):
            return self.forms[kind]
        return self.forms.get(kind, "%s") % (self.blocks(node) if kind == "blockquote" else self.content(node))

    def legible(self, latex: str, display: bool) -> str:
        """A long displayed formula is broken into lines, and a transfer function in running text is set full size."""
        if display:
            broken = lines([latex])
            return r"\begin{aligned}&" + r"\\&".join(broken) + r"\end{aligned}" if len(broken) > 1 else latex
        return r"\displaystyle " + latex if has_long_fraction(latex) else latex

    def link(self, label: str, address: str, *, bare: bool) -> str:
        return label if bare or not address else f"{label} ({self.code(address)})"

    @abstractmethod
    def text(self, text: str) -> str: ...

    @abstractmethod
    def code(self, text: str) -> str: ...

    @abstractmethod
    def formula(self, latex: str, display: bool) -> str: ...

    @abstractmethod
    def listing(self, items: list[str], first: int | None) -> str: ...

    @abstractmethod
    def table(self, rows: list[list[str]], alignments: list[str]) -> str: ...


class MathmlWriter(Writer):
    between_blocks = "\n"
    forms: ClassVar = {
        "paragraph": "<p>%s</p>",
        "heading": "<p><strong>%s</strong></p>",  # the page around it has the real headings
        "blockquote": "<blockquote>%s</blockquote>",
        "strong": "<strong>%s</strong>",
        "em": "<em>%s</em>",
        "hardbreak": "<br/>",
        "hr": "<hr/>",
    }

    def write(self, node: SyntaxTreeNode) -> str:
        written = super().write(node)
        return f"<p>{written}</p>" if node.type == "math_block" else written

    def text(self, text: str) -> str:
        return escape(one_line(text), quote=False)

    def code(self, text: str) -> str:
        return f"<code>{self.text(text)}</code>"

    def formula(self, latex: str, display: bool) -> str:
        return math.to_mathml(latex, display)

    def link(self, label: str, address: str, *, bare: bool) -> str:
        return f'<a href="{escape(address)}">{label}</a>' if address else label

    def listing(self, items: list[str], first: int | None) -> str:
        body = "".join(f"<li>{item}</li>" for item in items)
        if first is None:
            return f"<ul>{body}</ul>"
        return f"<ol>{body}</ol>" if first == 1 else f'<ol start="{first}">{body}</ol>'

    def table(self, rows: list[list[str]], alignments: list[str]) -> str:
        def line(row: list[str], tag: str, scope: str = "") -> str:
            cells = zip(row, alignments, strict=True)
            return "<tr>" + "".join(f'<{tag}{scope} class="{side}">{cell}</{tag}>' for cell, side in cells) + "</tr>"

        heading = line(rows[0], "th", ' scope="col"')
        body = "".join(line(row, "td") for row in rows[1:])
        return (
            f"<table><thead>{heading}</thead><tbody>{body}</tbody></table>" if body else f"<p>{' '.join(rows[0])}</p>"
        )


class MathjaxWriter(MathmlWriter):
    def legible(self, latex: str, display: bool) -> str:
        return latex  # MathJax has its own ways to enlarge and to break a formula

    def formula(self, latex: str, display: bool) -> str:
        if math.math_faults(latex, "latex"):
            return self.code(latex)
        source = escape(math.to_mathjax(latex), quote=False)
        return rf"\[{source}\]" if display else rf"\({source}\)"


class TypstWriter(Writer):
    # The semicolons end the code, or a bracket or full stop after it would continue it.
    forms: ClassVar = {
        "paragraph": "%s",
        "heading": "#block(sticky:true,strong[%s])",
        "blockquote": "#pad(x:1.5em)[%s]",
        "strong": "#strong[%s];",
        "em": "#emph[%s];",
        "hardbreak": "#linebreak();",
        "hr": "#line(length:100%,stroke:0.4pt)",
    }

    def text(self, text: str) -> str:
        return typst_text(text, curl_quotes=True)

    def code(self, text: str) -> str:
        return f"#raw({typst_string(text)});"

    def formula(self, latex: str, display: bool) -> str:
        source = math.to_typst(latex)
        if _needs_shrinking(latex, display):
            return f"#align(center)[{typst_shrunk(f'$display({source})$')}];"
        if display:
            return f"$ {source} $"
        tall = "display(" in source or "mat(" in source
        # Typst lets a formula reach into the gap between lines, where two tall ones would touch.
        formula = f'#text(top-edge:"bounds",bottom-edge:"bounds",${source}$);' if tall else f"${source}$"
        return f"#box[{formula}];" if _is_unbreakable(latex) else formula

    def listing(self, items: list[str], first: int | None) -> str:
        return ("#list()" if first is None else f"#enum(start:{first})") + "".join(f"[{item}]" for item in items)

    def table(self, rows: list[list[str]], alignments: list[str]) -> str:
        heading = ",".join(f"strong[{cell}]" for cell in rows[0])
        body = "".join(f"[{cell}]," for row in rows[1:] for cell in row)
        return (
            f"#align(center,table(columns:{len(alignments)},align:({','.join(alignments)},),stroke:none,"
            f"table.hline(stroke:0.8pt),table.header({heading}),table.hline(stroke:0.4pt),"
            f"{body}table.hline(stroke:0.8pt)))"
        )


class LatexWriter(Writer):
    forms: ClassVar = {
        "paragraph": "%s",
        "heading": r"\textbf{%s}\nopagebreak",
        "blockquote": r"\begin{quote}%s\end{quote}",
        "strong": r"\textbf{%s}",
        "em": r"\emph{%s}",
        "hardbreak": r"\leavevmode\newline{}",
        "hr": r"\noindent\rule{\linewidth}{0.4pt}",
    }

    def text(self, text: str) -> str:
        return latex_text(text, curl_quotes=True)

    def code(self, text: str) -> str:
        return rf"\texttt{{{latex_text(text)}}}"

    def formula(self, latex: str, display: bool) -> str:
        source = math.to_latex(latex)
        if _needs_shrinking(latex, display):
            return rf"\[\shrunk{{$\displaystyle {source}$}}\]"
        if display:
            return rf"\[{source}\]"
        return rf"\({{{source}}}\)" if _is_unbreakable(latex) else rf"\({source}\)"

    def listing(self, items: list[str], first: int | None) -> str:
        if first is None:
            return "\n".join((r"\begin{itemize}", *(rf"\item{{}}{item}" for item in items), r"\end{itemize}"))
        lines = (rf"\item[{number}.]{item}" for number, item in enumerate(items, first))
        return "\n".join((r"\begin{enumerate}", *lines, r"\end{enumerate}"))

    def table(self, rows: list[list[str]], alignments: list[str]) -> str:
        from pylatex import NoEscape, Tabular

        table = Tabular("".join(side[0] for side in alignments), booktabs=True)
        table.add_row([NoEscape(rf"\textbf{{{cell}}}") for cell in rows[0]])
        table.add_hline()
        for row in rows[1:]:
            table.add_row([NoEscape("{}" + cell) for cell in row])
        return rf"\begin{{center}}\shrunk{{{table.dumps()}}}\end{{center}}"


class TerminalWriter(Writer):
    forms: ClassVar = {"paragraph": "%s", "hardbreak": "\n", "hr": "―" * 20}

    def text(self, text: str) -> str:
        return one_line(text)

    def code(self, text: str) -> str:
        return one_line(text)

    def legible(self, latex: str, display: bool) -> str:
        return latex

    def formula(self, latex: str, display: bool) -> str:
        return math.to_plain(latex)

    def listing(self, items: list[str], first: int | None) -> str:
        markers = ["•" if first is None else f"{first + place}." for place in range(len(items))]
        return "\n".join(
            f"{marker} {textwrap.indent(item, '  ').lstrip()}" for marker, item in zip(markers, items, strict=True)
        )

    def table(self, rows: list[list[str]], alignments: list[str]) -> str:
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
