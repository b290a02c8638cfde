"""A drawing as Typst markup."""

from __future__ import annotations

import re

from problemgen.render.escaping import typst_string
from problemgen.render.figures.drawing import Drawing, Label, Pen, Run
from problemgen.render.math import to_typst

_NUMBER = re.compile(r"-?[0-9.]+")
_CUBIC = "c((%.2fpt,%.2fpt),(%.2fpt,%.2fpt),(%.2fpt,%.2fpt))"
# With these settings a label has no height, so placing its top places its baseline.
_SETTINGS = (
    'set text(font:"New Computer Modern",weight:450,style:"normal",fill:black,dir:ltr,'
    'top-edge:"baseline",bottom-edge:"baseline");'
    "set par(leading:99em,justify:false);set place(top+left);"
    'let (m,l,c,z)=(curve.move,curve.line,curve.cubic,curve.close(mode:"straight"))'
)


def typst_figure(drawing: Drawing, alt: str) -> str:
    size = f"width:{drawing.width:g}pt,height:{drawing.height:g}pt"
    lines = [
        f"#box(width:{drawing.width:g}pt,figure(alt:{typst_string(alt or 'Figure')},numbering:none,outlined:false,"
        f"block({size},pdf.artifact({{",
        _SETTINGS,
        *(_path(pen, runs, drawing.height) for pen, runs in drawing.paths),
        *(_label(label, drawing) for label in drawing.labels),
        "}))))",
    ]
    return "\n".join(lines)


def _path(pen: Pen, runs: list[Run], height: float) -> str:
    dash = f",dash:({','.join(f'{length:g}pt' for length in pen.dash)})" if pen.dash else ""
    stroke = f'(paint:luma({100 - pen.ink}%),thickness:{pen.width:g}pt,join:"round"{dash})' if pen.width else "none"
    fill = "none" if pen.fill is None else f"luma({100 - pen.fill}%)"
    steps = []
    for run in runs:
        verb = "m"
        for step in run:
            if len(step) == 2:
                steps.append(f"{verb}(({step[0]:.2f}pt,{height - step[1]:.2f}pt))")
            else:
                x1, y1, x2, y2, x, y = step
                steps.append(_CUBIC % (x1, height - y1, x2, height - y2, x, height - y))
            verb = "l"
        if run[0] == run[-1][-2:]:
            steps.append("z")
    return f"place(curve(stroke:{stroke},fill:{fill},{','.join(steps)}))"


def _label(label: Label, drawing: Drawing) -> str:
    shift = label.x - {"left": 0, "center": drawing.width / 2, "right": drawing.width}[label.align]
    if _NUMBER.fullmatch(label.latex):
        body = f'"{label.latex.replace("-", "−")}"'
    else:
        body = f"box($display({to_typst(label.latex)})$)"
    drop = drawing.height - label.y
    return f"place(top+{label.align},dx:{shift:.2f}pt,dy:{drop:.2f}pt,text({label.size:.3g}pt,{body}))"
