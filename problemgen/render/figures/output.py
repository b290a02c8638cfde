"""A figure in each format. An author's own `Image` is not drawn, so it does not come here."""

from __future__ import annotations

from functools import lru_cache

from problemgen.issue.figures import BlockDiagram, Circuit, Figure, MassSpringDamper, PoleZeroMap, ResponsePlot
from problemgen.render.figures import pictures, tikz
from problemgen.render.figures.blocks import block_drawing
from problemgen.render.figures.drawing import Drawing
from problemgen.render.figures.pole_zero import pole_zero_drawing
from problemgen.render.figures.response import response_drawing
from problemgen.render.figures.schematics import circuit_drawing, mass_spring_damper_drawing
from problemgen.render.figures.typst_source import typst_figure

TIKZ_PREAMBLE = tikz.PREAMBLE
_PIXELS_PER_POINT = 96 / 72


def figure_tikz(figure: Figure) -> str:
    """One `tikzpicture`, for a document that has `TIKZ_PREAMBLE`."""
    return tikz.tikz_picture(figure_drawing(figure), figure.alt)


def figure_typst(figure: Figure) -> str:
    """Typst markup for an inline box, at most 15 cm wide, that carries the alt text."""
    return typst_figure(figure_drawing(figure), figure.alt)


def figure_svg(figure: Figure) -> str:
    """An `<svg>` element on white, fit to be a file or to stand in a page beside others."""
    return pictures.svg(figure_typst(figure), figure_size(figure), figure.alt)


def figure_png(figure: Figure) -> bytes:
    """A grey PNG with twice the pixels of `figure_size` each way."""
    return pictures.png(figure_typst(figure), figure_size(figure))


def figure_pdf(figure: Figure) -> bytes:
    """A page of the figure's own size."""
    return pictures.pdf(figure_typst(figure))


def figure_size(figure: Figure) -> tuple[int, int]:
    """Width and height in CSS pixels."""
    drawing = figure_drawing(figure)
    return round(drawing.width * _PIXELS_PER_POINT), round(drawing.height * _PIXELS_PER_POINT)


@lru_cache(maxsize=64)
def figure_drawing(figure: Figure) -> Drawing:
    match figure:
        case ResponsePlot():
            return response_drawing(figure)
        case PoleZeroMap():
            return pole_zero_drawing(figure)
        case BlockDiagram():
            return block_drawing(figure)
        case Circuit():
            return circuit_drawing(figure)
        case MassSpringDamper():
            return mass_spring_damper_drawing(figure)
    raise TypeError(f"a figure of the kind '{figure.kind}' is embedded, not drawn")
