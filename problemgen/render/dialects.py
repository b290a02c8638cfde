"""How each output language writes the pieces of a sheet or key."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from problemgen.issue.figures import Figure, Image
from problemgen.render import markup, math
from problemgen.render.equations import lines
from problemgen.render.escaping import latex_text, typst_string, typst_text
from problemgen.render.figures.output import figure_tikz, figure_typst
from problemgen.render.formula.width import LINE, ems
from problemgen.render.images import image_path
from problemgen.render.prose.writers import typst_shrunk

_TALLEST_IMAGE = 16  # cm


@dataclass(frozen=True, slots=True)
class Dialect:
    text: Callable[[str], str]
    prose: Callable[[str], str]
    """Markdown, as paragraphs."""
    phrase: Callable[[str], str]
    """Markdown that stands within a line."""
    formula: Callable[[str], str]
    equation: Callable[[Sequence[str]], str]
    """A chain, on lines of its own."""
    answer: Callable[[Sequence[str], float], str]
    """A chain in running text that has so many ems to a line."""
    figure: Callable[[Figure], str]


def _typst_formula(latex: str) -> str:
    return f"${math.to_typst(latex)}$"


def _typst_line(latex: str, room: float, formula: str) -> str:
    return f"#box(width:1fr)[{typst_shrunk(formula)}];" if ems(latex) > room else formula


def _typst_equation(chain: Sequence[str]) -> str:
    return "".join(
        f"#working[{_typst_line(line, LINE, f'$display({math.to_typst(line)})$')}];" for line in lines(chain)
    )


def _typst_answer(chain: Sequence[str], room: float) -> str:
    return "#linebreak();".join(_typst_line(line, room, _typst_formula(line)) for line in lines(chain, room))


def _typst_figure(figure: Figure) -> str:
    if not isinstance(figure, Image):
        return figure_typst(figure)
    picture = f"{typst_string(image_path(figure.name))},alt:{typst_string(figure.alt)}"
    return (
        f"#box(width:{100 * figure.width:g}%,layout(room=>{{let it=image({picture},width:room.width);"
        f"if measure(it).height>{_TALLEST_IMAGE}cm{{image({picture},height:{_TALLEST_IMAGE}cm)}}else{{it}}}}))"
    )


def _latex_formula(latex: str) -> str:
    return rf"\({math.to_latex(latex)}\)"


def _latex_equation(chain: Sequence[str]) -> str:
    return "\n".join(rf"\working{{{math.to_latex(line)}}}" for line in lines(chain))


def _latex_answer(chain: Sequence[str], room: float) -> str:
    return r"\newline".join(
        rf"\shrunk[0.87]{{{_latex_formula(line)}}}" if ems(line) > room else _latex_formula(line)
        for line in lines(chain, room)
    )


def _latex_figure(figure: Figure) -> str:
    if not isinstance(figure, Image):
        return figure_tikz(figure)
    size = rf"width={figure.width:g}\linewidth,height={_TALLEST_IMAGE}cm,keepaspectratio"
    return rf"\includegraphics[{size}]{{{image_path(figure.name)}}}"


TYPST = Dialect(
    typst_text, markup.to_typst, markup.to_typst, _typst_formula, _typst_equation, _typst_answer, _typst_figure
)
LATEX = Dialect(
    latex_text, markup.to_latex, markup.to_latex, _latex_formula, _latex_equation, _latex_answer, _latex_figure
)
