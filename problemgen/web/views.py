"""A problem as a page shows it. Answers and solutions are in it only if they are asked for."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from markupsafe import Markup

from problemgen.grading.answers.judge import preview
from problemgen.grading.marks import PartMark
from problemgen.issue.figures import Figure, Image
from problemgen.issue.record import Part, Record, Sheet, Variant, option_letter
from problemgen.render.figures.output import figure_svg
from problemgen.render.images import embedded_image
from problemgen.render.markup import formula_html, to_html
from problemgen.render.solutions import accepted_range, answer_html, step_html, unit_text

_TEXT_WIDTH = 700  # pixels

_svg = lru_cache(maxsize=2048)(figure_svg)


@dataclass(frozen=True, slots=True)
class Key:
    answer: Markup
    accepted: str
    steps: Markup


@dataclass(frozen=True, slots=True, kw_only=True)
class PartView:
    label: str
    letter: str
    field: str
    points: float
    prompt: Markup
    symbol: Markup
    unit: str
    wide: bool
    """By what is asked, never by the answer."""
    options: dict[str, Markup]
    text: str
    readable: bool
    reading: str
    mark: PartMark | None
    key: Key | None


@dataclass(frozen=True, slots=True, kw_only=True)
class ProblemView:
    number: int
    title: Markup
    points: float
    earned: float | None
    statement: Markup
    figures: list[Markup]
    parts: list[PartView]
    solution: Markup


def sheet_views(
    record: Record, sheet: Sheet, texts: Mapping[str, str], marks: Sequence[PartMark] = ()
) -> list[ProblemView]:
    """With marks come the solutions."""
    return [
        problem_view(record, number, record.variants[each.variant], each.points, texts, marks, solved=bool(marks))
        for number, each in enumerate(sheet.questions, 1)
    ]


def problem_view(
    record: Record,
    number: int,
    variant: Variant,
    points: Sequence[float],
    texts: Mapping[str, str],
    marks: Sequence[PartMark],
    *,
    solved: bool,
    suffix: str = "",
) -> ProblemView:
    by_label = {mark.label: mark for mark in marks}
    parts = []
    for part, worth in zip(variant.parts, points, strict=True):
        label = f"{number}{part.letter}"
        mark = by_label.get(label)
        text = mark.given if mark and solved else texts.get(label + suffix, "")
        if mark and mark.given != text:
            mark = None  # it was for what stood in the box before
        readable, reading = (True, mark.read_as) if mark else preview(text, part, record.settings.decimal)
        view = PartView(
            label=label,
            letter=part.letter,
            field=label + suffix,
            points=worth,
            prompt=Markup(to_html(part.prompt, inline=True)),
            symbol=_symbol(part.symbol),
            unit=unit_text(part.unit),
            wide=part.form not in ("number", "word") or bool(part.symbols),
            options={letter: Markup(to_html(text, inline=True)) for letter, text in options_of(part).items()},
            text=text,
            readable=readable,
            reading=reading,
            mark=mark,
            key=_key(part) if solved else None,
        )
        parts.append(view)
    earned = [part.mark.points for part in parts if part.mark]
    figures = (variant.key_figures if solved else ()) or variant.figures
    return ProblemView(
        number=number,
        title=Markup(to_html(variant.title, inline=True)),
        points=sum(points),
        earned=sum(earned) if len(earned) == len(parts) else None,
        statement=Markup(to_html(variant.statement)),
        figures=[figure_html(figure, record.images) for figure in figures],
        parts=parts,
        solution=Markup(to_html(variant.solution) if solved else ""),
    )


def options_of(part: Part) -> dict[str, str]:
    """By letter. Options that are only held in reserve would give the answer away."""
    return {option_letter(at): option.text for at, option in enumerate(part.options) if part.multiple_choice}


def figure_html(figure: Figure, images: Mapping[str, str]) -> Markup:
    if not isinstance(figure, Image):
        return Markup(_svg(figure))
    tag = Markup('<img src="{}" alt="{}" width="{}">')
    return tag.format(embedded_image(figure.name, images), figure.alt, round(figure.width * _TEXT_WIDTH))


@lru_cache(maxsize=1024)
def _symbol(latex: str) -> Markup:
    return Markup(formula_html(latex + " =") if latex else "")


def _key(part: Part) -> Key:
    return Key(Markup(answer_html(part)), accepted_range(part), Markup("".join(map(step_html, part.steps))))
