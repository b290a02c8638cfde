"""Each engine's source for a record, a few students at a time."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path

from problemgen.errors import InputError
from problemgen.issue.record import Record, Sheet
from problemgen.render.dialects import TYPST
from problemgen.render.document import Composer, Kind
from problemgen.render.engines.job import Job
from problemgen.render.engines.tex import END_OF_STUDENT
from problemgen.render.fonts import REMEDY, missing_characters, with_printable_names
from problemgen.render.latex import END, LatexSource
from problemgen.render.math import USE_TEX
from problemgen.render.templating import Templates
from problemgen.render.tex_letters import fontless, needs_unicode_tex


class Source(ABC):
    suffix: str
    parts_a_job: int
    """Parts of problems, summed over students, that one run of the engine should set."""
    sheets: list[Sheet]
    warnings: list[str]

    @abstractmethod
    def job(self, sheets: Sequence[Sheet], kind: Kind, root: Path, output: Path) -> Job: ...


class ForTypst(Source):
    suffix = ".typ"
    parts_a_job = 220

    def __init__(self, record: Record, templates: Templates) -> None:
        if unmatched := _without_counterpart(templates, ".tex", ".typ"):
            raise InputError(f"this is a LaTeX template, which the built-in engine cannot read: {USE_TEX}", unmatched)
        _refuse(templates, ".typ", r"#(import|include)\b|\b(eval|plugin)\(", "Share text with <% include %> instead.")
        self._overridden = bool(templates.overridden(".typ"))
        self._composer = Composer(record, TYPST, templates)
        self._preamble = templates.render("typst/preamble.typ", **self._composer.exam)
        self.sheets, self.warnings = with_printable_names(
            record.sheets, lambda text: not missing_characters(text, system=True), "the PDFs"
        )

    def job(self, sheets: Sequence[Sheet], kind: Kind, root: Path, output: Path) -> Job:
        students = (self._composer.document(f"typst/{kind}.typ", sheet, kind) for sheet in sheets)
        source = self._preamble + "".join(f"\n#pagebreak(weak:true)\n#[\n{student}\n]" for student in students)
        rare = missing_characters(source, system=False)
        _refuse_boxes(missing_characters(rare, system=True))
        return Job(source, root, output, len(sheets), system_fonts=bool(rare), overridden=self._overridden)


class ForTex(Source):
    suffix = ".tex"
    parts_a_job = 900

    def __init__(self, record: Record, templates: Templates) -> None:
        self._overridden = bool(templates.overridden(".tex"))
        self._source = LatexSource(record, templates, "the PDFs")
        self.sheets, self.warnings = self._source.sheets, self._source.warnings
        if unmatched := _without_counterpart(templates, ".typ", ".tex"):
            self.warnings.append(f"{unmatched}: this template is for the built-in engine, so TeX does not use it.")

    def job(self, sheets: Sequence[Sheet], kind: Kind, root: Path, output: Path) -> Job:
        students = "".join(f"{self._source.student(sheet, kind)}\n{END_OF_STUDENT}" for sheet in sheets)
        source = self._source.opening + students + END
        _refuse_boxes("".join(sorted(set(fontless(source)))))
        return Job(
            source, root, output, len(sheets), system_fonts=needs_unicode_tex(source), overridden=self._overridden
        )


def _without_counterpart(templates: Templates, suffix: str, other: str) -> Path | None:
    """An override for one engine that has no namesake for the other."""
    stems = {Path(name).stem for name in templates.overridden(other)}
    return next(
        (templates.overrides[name] for name in templates.overridden(suffix) if Path(name).stem not in stems), None
    )


def _refuse(templates: Templates, suffix: str, pattern: str, remedy: str) -> None:
    for path, text in templates.sources(suffix).items():
        if found := re.search(pattern, text):
            line = text.count("\n", 0, found.start()) + 1
            raise InputError(f"a template may not use {found[0].rstrip('(')}. {remedy}", f"{path}, line {line}")


def _refuse_boxes(characters: str) -> None:
    if characters:
        listed = ", ".join(f"{character} (U+{ord(character):04X})" for character in characters[:8])
        raise InputError(
            f"the exam's text has characters that no font on this computer has: {listed}. {REMEDY}, or reword the text."
        )
