"""Blackboard's question upload: a text file a part, a row a variant."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from problemgen.errors import InputError
from problemgen.issue.record import Part, Record
from problemgen.lms.layouts import ONE_BLANK, Layout, right_windows
from problemgen.lms.plans import Export, Plan, listed, naming, single_answer_losses, usual_losses
from problemgen.lms.pools import Item, Problem, groups_of, problems_in
from problemgen.lms.windows import Window, points_text
from problemgen.lms.wording import EARLIER_PARTS, box_request, leaned_on, own_prompts
from problemgen.render.escaping import one_line
from problemgen.render.markup import to_terminal
from problemgen.render.names import file_names
from problemgen.workers import Progress, batches

_MOST_ROWS = 250  # in one upload to Ultra


def write_blackboard(record: Record, folder: Path, progress: Progress) -> Export:
    plan = Plan.of(record, ONE_BLANK)
    problems = problems_in(plan.pools)
    _refuse_essential_figures(problems)
    (folder / "blackboard").mkdir()
    stems = file_names(problem.name for problem in problems)
    for done, problem in enumerate(problems, 1):
        authored = own_prompts(record, problem)
        for index, layout in enumerate(plan.layouts[problem.name]):
            stem = f"{stems[problem.name]}.{problem.items[0].variant.parts[index].letter}"
            for place, items in enumerate(batches(problem.items, _MOST_ROWS), 1):
                rows = "\r\n".join(_row(item, index, layout, authored) for item in items)
                name = f"{stem}.txt" if place == 1 else f"{stem}-{place}.txt"
                (folder / "blackboard" / name).write_bytes(rows.encode())
        progress("Writing for Blackboard", done, len(problems))
    return Export(tuple(_losses(plan, problems)), _steps(plan, problems))


def _refuse_essential_figures(problems: Sequence[Problem]) -> None:
    pictured = [one for one in problems if any(f.essential for item in one.items for f in item.variant.figures)]
    if pictured:
        others = f" Nor can {listed([one.name for one in pictured[1:]])}." if pictured[1:] else ""
        raise InputError(
            f"it cannot be answered without its figure.{others} Blackboard's upload takes no images, so leave "
            f"{'these problems' if others else 'the problem'} out of this exam, or try --to qti21.",
            pictured[0].part_name(0),
        )


def _losses(plan: Plan, problems: Sequence[Problem]) -> Iterator[str]:
    yield from usual_losses(plan)
    yield from single_answer_losses(plan)
    yield "the upload has no place for worked solutions or feedback, and its math is written as plain text."
    yield from naming(
        "figures are lost, and described in words instead",
        [problem.name for problem in problems if problem.items[0].variant.figures],
    )
    yield from naming(
        "a question takes one range, so another right answer, such as the true settling time, may be marked wrong",
        plan.parts_where(lambda part, layout: layout.kind == "number" and _joined(right_windows(part, layout)[0])[1]),
    )
    if plan.record.settings.instructions.strip():
        yield "the exam's instructions are not in the files. Paste them into the test's description."


def _steps(plan: Plan, problems: Sequence[Problem]) -> tuple[str, ...]:
    groups = (group for pool in plan.pools for group in groups_of(pool))
    points = "; ".join(f"{group.name.replace(', ', ' or ')}: {points_text(round(group.points, 2))}" for group in groups)
    continued = any(len(problem.items) > _MOST_ROWS for problem in problems)
    return (
        "For each file, make a pool (in Ultra, a question bank) and choose Upload Questions."
        + (" Files that end in -2, -3 and so on go into the same pool as the first." if continued else ""),
        "In the test, add a random block (in Ultra, a question pool) for each part, showing one question.",
        f"Set the points of each. {points}.",
        "Preview a question: see that signs such as ω came through, and that an answer slightly off still passes.",
    )


def _row(item: Item, index: int, layout: Layout, authored: frozenset[int]) -> str:
    variant, part = item.variant, item.variant.parts[index]
    title, code = _line(variant.title), item.reference(part.letter)
    sentences = [f"{title} (code {code})." if title else f"Code {code}.", _line(variant.statement)]
    sentences += [f"[Figure, in words: {figure.alt}]" for figure in variant.figures]
    if earlier := leaned_on(variant, index, authored):
        sentences += [EARLIER_PARTS, *map(_lettered, earlier), "Now answer this part:", _lettered(part)]
    else:
        sentences.append(_line(part.prompt))
    if layout.kind == "choice":
        marks = ((_line(option.text), "correct" if option.right else "incorrect") for option in part.options)
        cells = ["MC", " ".join(sentences), *(cell for pair in marks for cell in pair)]
    else:
        window, _ = _joined(right_windows(part, layout)[0])
        cells = ["NUM", " ".join((*sentences, box_request(part, layout))), *window.digits()]
    return "\t".join(map(_cell, cells))


def _joined(windows: Sequence[Window]) -> tuple[Window, bool]:
    """The key's window, grown by the others that touch it, and whether any is left out."""
    low, high, left = windows[0].low, windows[0].high, list(windows[1:])
    while touching := [other for other in left if other.low <= high and low <= other.high]:
        low, high = min(low, *(other.low for other in touching)), max(high, *(other.high for other in touching))
        left = [other for other in left if other not in touching]
    grown = (low, high) != (windows[0].low, windows[0].high)
    return Window((low + high) / 2, (high - low) / 2) if grown else windows[0], bool(left)


def _lettered(part: Part) -> str:
    return f"({part.letter}) {_line(part.prompt)}"


def _line(markdown: str) -> str:
    """On one line, with bars between the cells of a table and semicolons between its rows."""
    paragraphs = (block.split("\n") for block in to_terminal(markdown).split("\n\n"))
    return " ".join("; ".join(re.sub(r"(?<=\S)  +", " | ", line) for line in lines) for lines in paragraphs)


def _cell(content: str) -> str:
    """Blackboard may take a cell for HTML, and one that starts with a quotation mark for a quoted one."""
    tagless = re.sub(r"<(?=\S)|&(?=[\w#])", r"\g<0> ", " ".join(one_line(content).split()))
    return tagless.replace('"', "″")
