"""Figures as image files, named by their content."""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Mapping
from html import escape

from problemgen.issue.figures import Figure, Image
from problemgen.issue.record import Variant
from problemgen.render.escaping import one_line
from problemgen.render.figures.output import figure_png, figure_size
from problemgen.render.images import image_path


def solution_figures(variant: Variant) -> tuple[Figure, ...]:
    """Those of the key that the question does not show already."""
    return tuple(figure for figure in variant.key_figures if figure not in variant.figures)


def picture_name(figure: Figure) -> str:
    if isinstance(figure, Image):
        return image_path(figure.name).rpartition("/")[2]
    return f"figure-{hashlib.sha256(repr(figure).encode()).hexdigest()[:20]}.png"


def picture_bytes(figure: Figure, images: Mapping[str, str]) -> bytes:
    return base64.b64decode(images[figure.name]) if isinstance(figure, Image) else figure_png(figure)


def picture_html(figure: Figure, folder: str, *, styled: bool) -> str:
    """A paragraph. Only with a style can the picture shrink to fit a phone."""
    if isinstance(figure, Image):
        size = f'width="{round(100 * figure.width)}%"'
    else:
        size = 'width="{}" height="{}"'.format(*figure_size(figure))
    style = ' style="max-width:100%;height:auto"' if styled else ""
    return f'<p><img src="{folder}/{picture_name(figure)}" alt="{escape(one_line(figure.alt))}" {size}{style}/></p>'
