"""The XHTML of questions and worked solutions, which Moodle, Canvas and QTI 2.1 share."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape

from problemgen.issue.figures import Figure
from problemgen.issue.record import Part, Variant, option_letter
from problemgen.lms.layouts import Layout
from problemgen.lms.pictures import picture_html, solution_figures
from problemgen.lms.pools import Item
from problemgen.lms.wording import ORDER, captions, worth
from problemgen.render.escaping import one_line
from problemgen.render.markup import MathStyle, formula_html, to_html
from problemgen.render.solutions import answer_html, step_html, unit_text

_BLOCK = re.compile(r"<(?:p|ul|ol|table|blockquote|hr)\b")


def text(plain: str) -> str:
    """Anyone's text, fit for XML content or an attribute."""
    return escape(one_line(plain), quote=False).replace('"', "&quot;")


def paragraph(plain: str) -> str:
    return f"<p>{text(plain)}</p>" if plain else ""


@dataclass(frozen=True, slots=True)
class Pages:
    math: MathStyle
    picture_folder: str
    styled: bool = True
    """Whether the format takes attributes that only say how things look."""

    def prose(self, markdown: str) -> str:
        html = to_html(markdown, self.math)
        if self.styled:
            return html.replace("<table>", '<table border="1" cellpadding="6" style="border-collapse:collapse">')
        return re.sub(r'<ol start="\d+">', "<ol>", html)

    def figures(self, figures: Iterable[Figure]) -> str:
        return "".join(picture_html(figure, self.picture_folder, styled=self.styled) for figure in figures)

    def opening(self, item: Item, letter: str = "") -> str:
        variant, code = item.variant, item.reference(letter)
        title = to_html(variant.title, self.math, inline=True)
        heading = f"<strong>{title}</strong> (code {code})" if title and not _BLOCK.match(title) else f"Code {code}"
        return f"<p>{heading}</p>{self.prose(variant.statement)}{self.figures(variant.figures)}"

    def lettered(self, part: Part, after: str = "") -> str:
        """A part's question, with its letter in front."""
        label, prompt = f"<strong>({part.letter})</strong>", self.prose(part.prompt)
        html = f"<p>{label} {prompt[3:]}" if prompt.startswith("<p>") else f"<p>{label}</p>{prompt}"
        if not after:
            return html
        return f"{html[:-4]} {after}</p>" if html.endswith("</p>") else f"{html}<p>{after}</p>"

    def question(self, part: Part, points: float) -> str:
        return self.lettered(part, f"[{worth(points)}]")

    def boxes(self, part: Part, layout: Layout, blanks: list[str]) -> str:
        """The format's own blanks, each between its symbol and its unit."""
        unit = f"\N{NO-BREAK SPACE}{text(unit_text(part.unit))}" if part.unit else ""
        filled = [
            f"{formula_html(caption, self.math) if caption else 'Answer:'}\N{NO-BREAK SPACE}{blank}{unit}"
            for caption, blank in zip(captions(part, layout), blanks, strict=True)
        ]
        if layout.kind != "split":
            return f"<p>{filled[0]}</p>"
        pairs = zip(filled[::2], filled[1::2], strict=True)
        return paragraph(ORDER) + "".join(f"<p>{real} \N{EM SPACE}{imaginary}</p>" for real, imaginary in pairs)

    def options(self, part: Part) -> list[str]:
        """Each starts with its letter, by which it is known again in a report."""
        return [
            f"{option_letter(index)}. {to_html(option.text, self.math, inline=True)}"
            for index, option in enumerate(part.options)
        ]

    def working(self, part: Part, *, as_choice: bool) -> str:
        steps = "".join(step_html(step, self.math) for step in part.steps)
        answer = answer_html(part, self.math)
        if as_choice and not part.multiple_choice:
            answer += f" (option {part.right_letter})"
        return f"{self.lettered(part)}{steps}<div><strong>Answer:</strong> {answer}</div><hr/>"

    def closing(self, variant: Variant) -> str:
        return self.prose(variant.solution) + self.figures(solution_figures(variant))

    def solution(self, variant: Variant, layouts: Iterable[Layout]) -> str:
        parts = zip(variant.parts, layouts, strict=True)
        workings = "".join(self.working(part, as_choice=layout.kind == "choice") for part, layout in parts)
        return workings + self.closing(variant)
