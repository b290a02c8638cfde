"""sheets.tex and keys.tex."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path

from problemgen.issue.record import Record, Sheet
from problemgen.render.dialects import LATEX
from problemgen.render.document import KINDS, Composer, Kind
from problemgen.render.escaping import latex_text
from problemgen.render.figures.output import TIKZ_PREAMBLE
from problemgen.render.fonts import REMEDY, with_printable_names
from problemgen.render.images import write_images
from problemgen.render.templating import Templates
from problemgen.render.tex_letters import fontless, needs_unicode_tex, with_fonts
from problemgen.workers import Progress, no_progress

END = "\\end{document}\n"

_FOR_PDFLATEX = "% !TeX program = pdflatex\n% Compile once with pdflatex, xelatex or lualatex.\n"
_FOR_XELATEX = (
    "% !TeX program = xelatex\n% Compile once with xelatex or lualatex: pdflatex cannot set some of the letters.\n"
)


class LatexSource:
    """The pieces of a LaTeX document: `opening`, then `student` for each sheet, then `END`."""

    def __init__(self, record: Record, templates: Templates, files: str) -> None:
        self._composer = Composer(record, LATEX, templates)
        preamble = templates.render("latex/preamble.tex", **self._composer.exam, figure_packages=TIKZ_PREAMBLE)
        self.opening = preamble + "\n\\begin{document}\n"
        self.sheets, self.warnings = with_printable_names(
            record.sheets, lambda text: text.isascii() or not fontless(latex_text(text)), files
        )

    def student(self, sheet: Sheet, kind: Kind) -> str:
        return with_fonts(self._composer.document(f"latex/{kind}.tex", sheet, kind))


def write_latex(
    record: Record, folder: Path, *, templates: Path | None = None, progress: Progress = no_progress
) -> list[str]:
    """Write sheets.tex and keys.tex, with any pictures in images/. Returns warnings."""
    chosen = Templates(templates)
    source = LatexSource(record, chosen, "sheets.tex and keys.tex")
    write_images(record.images, chosen.pictures, folder)
    lacking: set[str] = set()
    for number, kind in enumerate(KINDS):
        unicode = needs_unicode_tex(source.opening)
        # The first line names the TeX to use, which is known only after the last sheet.
        with tempfile.TemporaryFile("w+", encoding="utf-8", newline="\n", dir=folder) as body:
            for done, sheet in enumerate(source.sheets, number * len(source.sheets) + 1):
                text = source.student(sheet, kind)
                unicode = unicode or needs_unicode_tex(text)
                lacking.update(fontless(text))
                body.write(text)
                progress("Writing LaTeX", done, len(KINDS) * len(source.sheets))
            body.seek(0)
            with (folder / f"{kind}s.tex").open("w", encoding="utf-8", newline="\n") as file:
                file.write((_FOR_XELATEX if unicode else _FOR_PDFLATEX) + source.opening)
                shutil.copyfileobj(body, file)
                file.write(END)
    fonts = [f"the .tex files will not compile here: no font has the characters {' '.join(sorted(lacking))}. {REMEDY}."]
    return chosen.warnings + source.warnings + fonts * bool(lacking)
