"""A drawing as a `tikzpicture`.

It is written in the quick commands of PGF, the layer under TikZ, which TeX runs several times faster than `\\draw`
and `\\node`: a class's sheets hold a thousand figures.
"""

from __future__ import annotations

from problemgen.render.figures.drawing import Drawing, Label, Pen, Run
from problemgen.render.math import to_latex

PREAMBLE = "\\usepackage{amsmath}\n\\usepackage{tikz}\n"

_MOVE = r"\pgfpathqmoveto{%.2fbp}{%.2fbp}"
_LINE = r"\pgfpathqlineto{%.2fbp}{%.2fbp}"
_CUBIC = "\n" + r"\pgfpathqcurveto{%.2fbp}{%.2fbp}{%.2fbp}{%.2fbp}{%.2fbp}{%.2fbp}"
_ALIGNED = {"left": r"\rlap{%s}", "center": r"\hbox to0pt{\hss%s\hss}", "right": r"\llap{%s}"}
# Labels are scaled from this size, which every font has, because their room is worked out from its widths.
_FONT_SIZE = 10


def tikz_picture(drawing: Drawing, alt: str) -> str:
    lines = [
        r"\begin{tikzpicture}[line join=round]",
        rf"\useasboundingbox (0,0) rectangle ({drawing.width:g}bp,{drawing.height:g}bp);",
        _pdf_code(f"/Span<</Alt<FEFF{alt.encode('utf-16-be', 'replace').hex()}>>>BDC"),
        *(_path(pen, runs) for pen, runs in drawing.paths),
        # A picture ignores text, so the labels are set in a box that has the document's font back.
        rf"\pgftext[base,left]{{\fontsize{{{_FONT_SIZE}}}{{12}}\selectfont%",
        *map(_label, drawing.labels),
        "}",
        _pdf_code("EMC"),
        r"\end{tikzpicture}",
    ]
    return "\n".join(lines)


def _pdf_code(code: str) -> str:
    return rf"\csname pgfsys@invoke\endcsname{{{code}}}"


def _path(pen: Pen, runs: list[Run]) -> str:
    style = rf"\pgfsetlinewidth{{{pen.width:g}bp}}\pgfsetstrokecolor{{black!{pen.ink}}}" if pen.width else ""
    if pen.dash:
        style += r"\pgfsetdash{" + "".join(f"{{{length:g}bp}}" for length in pen.dash) + "}{0bp}"
    if pen.fill is not None:
        style += rf"\pgfsetfillcolor{{black!{pen.fill}}}"
    action = ("" if pen.fill is None else "fill") + ("stroke" if pen.width else "")
    return "\n".join((rf"\pgfscope{style}", *map(_run, runs), rf"\pgfusepathq{action}\endpgfscope"))


def _run(run: Run) -> str:
    steps = "".join([(_LINE if len(step) == 2 else _CUBIC) % step for step in run[1:]])
    return _MOVE % run[0] + steps + (r"\pgfpathclose" if run[0] == run[-1][-2:] else "")


def _label(label: Label) -> str:
    math = _ALIGNED[label.align] % rf"$\displaystyle {to_latex(label.latex)}$"
    if label.size != _FONT_SIZE:
        math = rf"\scalebox{{{label.size / _FONT_SIZE:.3g}}}{{{math}}}"
    return rf"\rlap{{\kern{label.x:.2f}bp\raise{label.y:.2f}bp\hbox{{{math}}}}}%"
