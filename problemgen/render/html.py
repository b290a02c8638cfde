"""html/: a page for each sheet and key, which works offline and with a screen reader, and an index of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path

from markupsafe import Markup, escape

from problemgen.issue.figures import Figure, Image
from problemgen.issue.record import Record, Sheet, Variant
from problemgen.render import markup
from problemgen.render.dialects import Dialect
from problemgen.render.document import KINDS, Composer
from problemgen.render.escaping import one_line
from problemgen.render.figures.output import figure_svg
from problemgen.render.images import embedded_image, image_path, write_images
from problemgen.render.math import has_mathml
from problemgen.render.names import file_names
from problemgen.render.solutions import chain_html
from problemgen.render.templating import Templates
from problemgen.workers import Progress, batches, no_progress, spread

_STUDENTS_A_TASK = 25
_LARGEST_EMBEDDED = 400_000  # characters of base64; a larger image is a file that the pages share

_svg = lru_cache(maxsize=64)(figure_svg)


@dataclass(frozen=True, slots=True)
class _Task:
    record: Record
    names: list[str]
    folder: Path
    templates: Path | None


def write_html(
    record: Record, folder: Path, *, templates: Path | None = None, progress: Progress = no_progress
) -> list[str]:
    """Write html/index.html, html/sheets/ and html/keys/. Returns warnings."""
    chosen = Templates(templates)
    site = folder / "html"
    embedded = {name: content for name, content in record.images.items() if len(content) <= _LARGEST_EMBEDDED}
    for kind in KINDS:
        (site / f"{kind}s").mkdir(parents=True, exist_ok=True)
        shown = {
            figure.name
            for variant in record.variants.values()
            for figure in (variant.figures + variant.key_figures if kind == "key" else variant.figures)
            if isinstance(figure, Image) and figure.name not in embedded
        }
        write_images({name: record.images[name] for name in shown}, chosen.pictures, site / f"{kind}s")

    names = file_names(sheet.student for sheet in record.sheets)
    groups = batches(record.sheets, _STUDENTS_A_TASK)
    tasks = (
        _Task(_excerpt(record, group, embedded), [names[sheet.student] for sheet in group], site, templates)
        for group in groups
    )
    done = 0
    for written in spread(_write_pages, tasks, parallel=len(groups) > 4):
        done += written
        progress("Writing HTML", done, len(record.sheets))

    students = [
        {
            "name": one_line(sheet.name),
            "student": "" if sheet.anonymous else one_line(sheet.student),
            "code": sheet.code,
            "file": f"{names[sheet.student]}.html",
        }
        for sheet in record.sheets
    ]
    index = chosen.render("html/index.html", **Composer(record, _dialect({}), chosen).exam, students=students)
    (site / "index.html").write_text(index, encoding="utf-8")
    return chosen.warnings + _unset_formulas(record)


def _excerpt(record: Record, sheets: Sequence[Sheet], images: dict[str, str]) -> Record:
    """Only what a worker needs for these sheets."""
    keys = {question.variant for sheet in sheets for question in sheet.questions}
    variants = {key: record.variants[key] for key in keys}
    return replace(record, sheets=tuple(sheets), variants=variants, problems={}, images=images)


def _write_pages(task: _Task) -> int:
    composer = Composer(task.record, _dialect(task.record.images), Templates(task.templates))
    for sheet, name in zip(task.record.sheets, task.names, strict=True):
        for kind in KINDS:
            page = composer.document(f"html/{kind}.html", sheet, kind)
            (task.folder / f"{kind}s" / f"{name}.html").write_text(page, encoding="utf-8")
    return len(task.names)


def _dialect(embedded: Mapping[str, str]) -> Dialect:
    return Dialect(
        text=lambda text: escape(one_line(text)),
        prose=lambda markdown: Markup(markup.to_html(markdown)),
        phrase=lambda markdown: Markup(markup.to_html(markdown, inline=True)),
        formula=lambda latex: Markup(markup.formula_html(latex)),
        equation=lambda chain: Markup(chain_html(chain)),
        answer=lambda chain, room: Markup(chain_html(chain)),
        figure=partial(_figure, embedded),
    )


def _figure(embedded: Mapping[str, str], figure: Figure) -> str:
    if not isinstance(figure, Image):
        return Markup(_svg(figure))
    source = embedded_image(figure.name, embedded) if figure.name in embedded else image_path(figure.name)
    return Markup('<img src="{}" alt="{}" style="width: {:g}%"/>').format(source, figure.alt, 100 * figure.width)


def _unset_formulas(record: Record) -> list[str]:
    # Only an author's own text can hold math meant for TeX, and it is the same in every variant but for numbers.
    samples: dict[str, Variant] = {variant.problem: variant for variant in record.variants.values()}
    return [
        f"problem '{problem}': a browser cannot set ${latex}$, so the HTML pages show it as it was written."
        for problem, variant in samples.items()
        for text in (variant.statement, variant.solution, *(part.prompt for part in variant.parts))
        for latex in markup.formulas(text)
        if not has_mathml(latex)
    ]
