"""Moodle XML: a category a problem, a cloze question a variant."""

from __future__ import annotations

import base64
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from problemgen.issue.figures import Figure
from problemgen.issue.record import Part, Record
from problemgen.lms.batching import slices, worked
from problemgen.lms.layouts import SEVERAL_BLANKS, Layout, mistake_windows, right_windows
from problemgen.lms.packages import XML_DECLARATION, images_for
from problemgen.lms.pages import Pages, paragraph, text
from problemgen.lms.pictures import picture_bytes, picture_name, solution_figures
from problemgen.lms.plans import Export, Plan, naming, usual_losses
from problemgen.lms.pools import Item, Pool, Problem, build_stamp
from problemgen.lms.windows import Window, points_text
from problemgen.lms.wording import boxes_request
from problemgen.render.escaping import one_line
from problemgen.workers import Progress

_PAGES = Pages("mathjax", "@@PLUGINFILE@@")
_KEY_WIDTH = 8  # characters. A box is as wide as its key, and a narrow one would say "this is 0".
_LOOKS_LIKE_A_BLANK = re.compile(r"\{(?=#|\d*:)")
_BLANK = "\0"


@dataclass(frozen=True, slots=True)
class _Task:
    category: str
    """Empty unless the task's questions are the first in it."""
    problem: Problem
    layouts: tuple[Layout, ...]
    images: Mapping[str, str]


def write_moodle(record: Record, folder: Path, progress: Progress) -> Export:
    plan = Plan.of(record, SEVERAL_BLANKS)
    title = " ".join(re.sub("[<>]", " ", one_line(record.settings.title))[:100].split()).strip("/ ")
    top = f"{title} ({build_stamp(record)})".strip()
    with (folder / "moodle.xml").open("w", encoding="utf-8", newline="\n") as file:
        file.write(f"{XML_DECLARATION}<quiz>\n")
        file.writelines(worked(_questions, list(_tasks(plan, top)), "Writing for Moodle", progress))
        file.write("</quiz>\n")
    losses = [
        *usual_losses(plan, " 'problemgen grade' restores it from the quiz's Responses report."),
        *naming(
            "each real and imaginary part earns its share by itself, even a 0",
            plan.parts_where(lambda _, layout: layout.kind == "split"),
        ),
    ]
    if record.settings.instructions.strip():
        losses.append("the exam's instructions are not in the file. Paste them into the quiz's description.")
    return Export(tuple(losses), _steps(plan.pools, top))


def _steps(pools: Sequence[Pool], top: str) -> tuple[str, ...]:
    marks = "; ".join(f"'{_pool_name(pool)}': {points_text(round(pool.points, 2))}" for pool in pools)
    total = points_text(round(sum(pool.points for pool in pools), 2))
    nested = any(len(pool.problems) > 1 for pool in pools)
    return (
        "In the course, open More > Question bank > Import, choose 'Moodle XML format', and upload the file.",
        f"In the quiz, choose Add > a random question, once for each category under '{top}'."
        + (" Tick the box that includes subcategories." if nested else ""),
        f"Set each question's maximum mark. {marks}.",
        f"Set the quiz's 'Maximum grade' to {total}, so that marks from 'problemgen grade' fit the gradebook.",
    )


def _pool_name(pool: Pool) -> str:
    return f"{pool.number:02} " + (pool.problems[0].name if len(pool.problems) == 1 else "pick")


def _tasks(plan: Plan, top: str) -> Iterator[_Task]:
    for pool in plan.pools:
        for problem in pool.problems:
            path = [top.replace("/", "//"), _pool_name(pool), *[problem.name] * (len(pool.problems) > 1)]
            for place, few in enumerate(slices(problem)):
                figures = (one for item in few.items for one in (*item.variant.figures, *item.variant.key_figures))
                category = "" if place else "$course$/top/" + "/".join(path)
                yield _Task(category, few, plan.layouts[problem.name], images_for(figures, plan.record))


def _questions(task: _Task) -> str:
    category = f'<question type="category"><category><text>{text(task.category)}</text></category></question>\n'
    weights = _weights(task.problem.points, task.layouts)
    return category * bool(task.category) + "".join(_question(item, weights, task) for item in task.problem.items)


def _weights(points: Sequence[float], layouts: Sequence[Layout]) -> list[int]:
    """For each blank of each part, a whole number: Moodle prints a blank with any other weight, key and all."""
    shares = [
        max(Fraction(worth).limit_denominator(1000), Fraction(1, 1000)) / layout.blanks
        for worth, layout in zip(points, layouts, strict=True)
    ]
    scale = math.lcm(*(share.denominator for share in shares))
    weights = [int(share * scale) for share in shares]
    common = math.gcd(*weights) if scale > 1 else 1
    return [weight // common for weight in weights]


def _question(item: Item, weights: Sequence[int], task: _Task) -> str:
    variant, blanks = item.variant, []
    body = _PAGES.opening(item) + paragraph(boxes_request(task.layouts))
    for part, points, layout, weight in zip(variant.parts, task.problem.points, task.layouts, weights, strict=True):
        body += _PAGES.question(part, points)
        if layout.kind == "choice":
            blanks.append(_choice_blank(part, weight))
            body += f"<div>{_BLANK}</div>"
        else:
            boxes = zip(right_windows(part, layout), mistake_windows(part, layout), strict=True)
            blanks += [_number_blank(right, mistakes, weight) for right, mistakes in boxes]
            body += _PAGES.boxes(part, layout, [_BLANK] * layout.blanks)
    pieces = _LOOKS_LIKE_A_BLANK.sub("&#123;", body).split(_BLANK)
    body = "".join(piece + blank for piece, blank in zip(pieces, [*blanks, ""], strict=True))
    solution = _PAGES.solution(variant, task.layouts)
    return (
        f'<question type="cloze">\n<name><text>{text(variant.problem)} {item.code}</text></name>\n'
        f"{_field('questiontext', body, variant.figures, task.images)}\n"
        f"{_field('generalfeedback', solution, solution_figures(variant), task.images)}\n"
        "<penalty>0.3333333</penalty>\n<hidden>0</hidden>\n</question>\n"
    )


def _field(name: str, html: str, figures: Iterable[Figure], images: Mapping[str, str]) -> str:
    files = "".join(
        f'<file name="{file}" path="/" encoding="base64">{base64.b64encode(picture_bytes(one, images)).decode()}</file>'
        for file, one in {picture_name(figure): figure for figure in figures}.items()
    )
    return f'<{name} format="html"><text><![CDATA[{html}]]></text>{files}</{name}>'


def _number_blank(right: Sequence[Window], mistakes: Sequence[Window], weight: int) -> str:
    """The first answer that matches counts, so the right ones come first."""
    answers = []
    for window in (*right, *mistakes):
        centre, margin = window.digits()
        if len(centre) < _KEY_WIDTH - 1 or "." in centre:
            centre = (centre if "." in centre else centre + ".").ljust(_KEY_WIDTH, "0")
        answers.append(f"{_credit(window.credit)}{centre}:{margin}{_feedback(window.feedback)}")
    return f"{{{weight}:NUMERICAL:{'~'.join(answers)}}}"


def _choice_blank(part: Part, weight: int) -> str:
    """Radio buttons, since a drop-down cannot show math."""
    answers = []
    for option, html in zip(part.options, _PAGES.options(part), strict=True):
        quoted = html.replace("\n", " ").replace("&", "&amp;").replace("}", r"\}").replace("#", r"\#")
        quoted = quoted.replace("~", "&#126;") + " " * quoted.endswith("\\")
        answers.append(f"{_credit(1 if option.right else option.credit)}{quoted}{_feedback(option.feedback)}")
    return f"{{{weight}:MULTICHOICE_V:{'~'.join(answers)}}}"


def _credit(share: float) -> str:
    return "=" if share >= 1 else f"%{min(round(100 * share), 99)}%"


def _feedback(feedback: str) -> str:
    """Moodle decodes entities once on import, and what is left must still be HTML."""
    quoted = text(feedback).replace("&", "&amp;").replace("}", "&#125;").replace("~", "&#126;").replace("\\", "&#92;")
    return f"#{quoted}" if quoted else ""
