"""A Canvas quiz in QTI 1.2: a pick-one group a part, each question standing alone."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_DOWN, ROUND_HALF_UP, Context, Decimal
from html import escape
from itertools import islice
from pathlib import Path
from zipfile import ZipFile

from problemgen.issue.record import Part, Record
from problemgen.lms.batching import slices, worked
from problemgen.lms.layouts import CANVAS_DECIMALS, ONE_ROUNDED_BLANK, Layout, right_windows
from problemgen.lms.packages import XML_DECLARATION, add_pictures, add_text
from problemgen.lms.pages import Pages, paragraph, text
from problemgen.lms.plans import Export, Plan, naming, single_answer_losses, usual_losses
from problemgen.lms.pools import Group, Item, Problem, build_stamp, groups_of
from problemgen.lms.windows import Window, plain, points_text
from problemgen.lms.wording import EARLIER_PARTS, box_request, leaned_on, own_prompts
from problemgen.workers import Progress

_PAGES = Pages("mathjax", "%24IMS-CC-FILEBASE%24/images")
_STEP = Decimal(10) ** -CANVAS_DECIMALS
_WIDE = Context(prec=400)
_FULL_MARKS = '<setvar action="Set" varname="SCORE">100</setvar>'


@dataclass(frozen=True, slots=True)
class _Task:
    quiz: str
    problem: Problem
    index: int
    layout: Layout
    points: float
    authored: frozenset[int]


def write_canvas(record: Record, folder: Path, progress: Progress) -> Export:
    plan = Plan.of(record, ONE_ROUNDED_BLANK)
    quiz = f"quiz_{build_stamp(record)}"
    with ZipFile(folder / "canvas.zip", "w") as package:
        add_text(package, f"{quiz}/{quiz}.xml", _assessment(plan, quiz, progress))
        add_text(package, f"{quiz}/assessment_meta.xml", [_settings(plan, quiz)])
        add_text(package, "imsmanifest.xml", _manifest(quiz, add_pictures(package, record, progress)))
    losses = (
        *usual_losses(plan),
        *single_answer_losses(plan),
        *naming(
            "Canvas takes every listed number for right, so the feedback on typical mistakes is lost "
            "('problemgen grade' restores it, and any credit, from the Student Analysis)",
            plan.parts_where(lambda part, layout: layout.kind == "number" and part.mistakes),
        ),
        *naming(
            "Canvas rounds to four decimals, so these parts are asked in a smaller unit or multiplied up",
            plan.parts_where(lambda _, layout: layout.power),
        ),
    )
    steps = (
        "In the course, open Settings > Import Course Content, choose 'QTI .zip file', and upload the file.",
        "Leave the option to import as New Quizzes unticked, so that 'problemgen grade' can read the results.",
        "Under Quizzes, open the new quiz, preview it, set its dates and time limit, and publish it.",
    )
    return Export(losses, steps)


def _assessment(plan: Plan, quiz: str, progress: Progress) -> Iterator[str]:
    groups = [group for pool in plan.pools for group in groups_of(pool)]
    tasks = [list(_tasks(plan, group, quiz)) for group in groups]
    written = worked(_items, [task for own in tasks for task in own], "Writing for Canvas", progress)
    yield (
        f'{XML_DECLARATION}<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">\n'
        f'<assessment ident="{quiz}" title="{text(plan.record.settings.title)}">\n'
        f'<qtimetadata>{_metadata("cc_maxattempts", "1")}</qtimetadata>\n<section ident="root_section">\n'
    )
    for place, (group, own) in enumerate(zip(groups, tasks, strict=True), 1):
        yield (
            f'<section ident="{quiz}_group{place}" title="{text(group.name[:200])}">\n'
            "<selection_ordering><selection><selection_number>1</selection_number><selection_extension>"
            f"<points_per_item>{points_text(group.points)}</points_per_item>"
            "</selection_extension></selection></selection_ordering>\n"
        )
        yield from islice(written, len(own))
        yield "</section>\n"
    yield from written  # nothing is left, but the workers are let go only at the end
    yield "</section>\n</assessment>\n</questestinterop>\n"


def _tasks(plan: Plan, group: Group, quiz: str) -> Iterator[_Task]:
    for problem, index in group.parts:
        layout, authored = plan.layouts[problem.name][index], own_prompts(plan.record, problem)
        for few in slices(problem):
            yield _Task(quiz, few, index, layout, group.points, authored)


def _items(task: _Task) -> str:
    return "".join(_item(item, task) for item in task.problem.items)


def _item(item: Item, task: _Task) -> str:
    variant, part = item.variant, item.variant.parts[task.index]
    is_choice = task.layout.kind == "choice"
    ident = f"{task.quiz}_{item.code}_{item.number}{part.letter}"
    question = _PAGES.opening(item, part.letter)
    if earlier := leaned_on(variant, task.index, task.authored):
        question += f"{paragraph(EARLIER_PARTS)}<blockquote>{''.join(map(_PAGES.lettered, earlier))}</blockquote>"
    question += _PAGES.lettered(part) if earlier else _PAGES.prose(part.prompt)
    question += "" if is_choice else paragraph(box_request(part, task.layout))
    response, conditions, remarks = _choice(part, ident) if is_choice else _number(part, task.layout)
    # A step is written out only in the first part that needs it.
    solution = "".join(_PAGES.working(before, as_choice=False) for before in variant.parts[: task.index])
    solution += _PAGES.working(part, as_choice=is_choice) + _PAGES.closing(variant)
    kind = "multiple_choice_question" if is_choice else "numerical_question"
    return (
        f'<item ident="{ident}" title="{text(task.problem.part_name(task.index))} {item.code}">\n'
        f"<itemmetadata><qtimetadata>{_metadata('question_type', kind)}"
        f"{_metadata('points_possible', points_text(task.points))}</qtimetadata></itemmetadata>\n"
        f"<presentation>{_material(question)}\n{response}</presentation>\n"
        '<resprocessing><outcomes><decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>\n'
        f"{_condition('<other/>', _shows('general_fb'), last=False)}{conditions}</resprocessing>\n"
        f"{_feedback('general_fb', solution)}{remarks}</item>\n"
    )


def _number(part: Part, layout: Layout) -> tuple[str, str, str]:
    """Only right answers: Canvas gives full marks for every number that it imports."""
    response = (
        '<response_str ident="response1" rcardinality="Single">'
        '<render_fib fibtype="Decimal"><response_label ident="answer1"/></render_fib></response_str>'
    )
    tests = (
        f'<vargte respident="response1">{low}</vargte><varlte respident="response1">{high}</varlte>'
        for low, high in map(_rounded_range, right_windows(part, layout)[0])
    )
    return response, "".join(_condition(test, _FULL_MARKS, last=True) for test in tests), ""


def _rounded_range(window: Window) -> tuple[str, str]:
    """Whatever is inside the window is still inside this once Canvas has rounded it. A tie goes outward."""
    low, high = Decimal(f"{window.low:.13g}"), Decimal(f"{window.high:.13g}")
    return (
        plain(low.quantize(_STEP, ROUND_HALF_DOWN if low > 0 else ROUND_HALF_UP, _WIDE)),
        plain(high.quantize(_STEP, ROUND_HALF_UP if high > 0 else ROUND_HALF_DOWN, _WIDE)),
    )


def _choice(part: Part, ident: str) -> tuple[str, str, str]:
    labels = hints = marks = remarks = ""
    for place, (option, html) in enumerate(zip(part.options, _PAGES.options(part), strict=True), 1):
        label = f"{ident}_{place}"
        labels += f'<response_label ident="{label}">{_material(html)}</response_label>\n'
        test = f'<varequal respident="response1">{label}</varequal>'
        if option.feedback:
            hints += _condition(test, _shows(f"{label}_fb"), last=False)
            remarks += _feedback(f"{label}_fb", paragraph(option.feedback))
        if option.right:
            marks += _condition(test, _FULL_MARKS, last=True)
    choices = f"<render_choice>\n{labels}</render_choice>"
    return f'<response_lid ident="response1" rcardinality="Single">{choices}</response_lid>', hints + marks, remarks


def _condition(test: str, action: str, *, last: bool) -> str:
    proceed = "No" if last else "Yes"
    return f'<respcondition continue="{proceed}"><conditionvar>{test}</conditionvar>{action}</respcondition>\n'


def _shows(ident: str) -> str:
    return f'<displayfeedback feedbacktype="Response" linkrefid="{ident}"/>'


def _feedback(ident: str, html: str) -> str:
    return f'<itemfeedback ident="{ident}"><flow_mat>{_material(html)}</flow_mat></itemfeedback>\n'


def _material(html: str) -> str:
    return f'<material><mattext texttype="text/html">{_quoted(html)}</mattext></material>'


def _quoted(html: str) -> str:
    r"""Canvas loads MathJax for \( and for $$, but not for \[ alone."""
    if r"\(" not in html:
        html = re.sub(r"\\\[(.*?)\\\]", r"$$\1$$", html)
    return escape(html, quote=False)


def _metadata(label: str, entry: str) -> str:
    return f"<qtimetadatafield><fieldlabel>{label}</fieldlabel><fieldentry>{entry}</fieldentry></qtimetadatafield>"


def _settings(plan: Plan, quiz: str) -> str:
    settings = plan.record.settings
    return (
        f'{XML_DECLARATION}<quiz identifier="{quiz}" xmlns="http://canvas.instructure.com/xsd/cccv1p0">\n'
        f"<title>{text(settings.title)}</title>\n"
        f"<description>{_quoted(_PAGES.prose(settings.instructions))}</description>\n"
        "<quiz_type>assignment</quiz_type>\n"
        f"<points_possible>{points_text(sum(pool.points for pool in plan.pools))}</points_possible>\n"
        "<shuffle_answers>false</shuffle_answers>\n<scoring_policy>keep_highest</scoring_policy>\n"
        "<allowed_attempts>1</allowed_attempts>\n<available>false</available>\n</quiz>\n"
    )


def _manifest(quiz: str, pictures: Sequence[str]) -> Iterator[str]:
    yield (
        f'{XML_DECLARATION}<manifest identifier="{quiz}_manifest" '
        'xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1">\n'
        "<metadata><schema>IMS Content</schema><schemaversion>1.1.3</schemaversion></metadata>\n"
        "<organizations/>\n<resources>\n"
        f'<resource identifier="{quiz}" type="imsqti_xmlv1p2"><file href="{quiz}/{quiz}.xml"/>'
        f'<dependency identifierref="{quiz}_meta"/></resource>\n'
        f'<resource identifier="{quiz}_meta" type="associatedcontent/imscc_xmlv1p1/learning-application-resource" '
        f'href="{quiz}/assessment_meta.xml"><file href="{quiz}/assessment_meta.xml"/></resource>\n'
    )
    for path in pictures:
        name = f"picture_{Path(path).stem}"
        yield f'<resource identifier="{name}" type="webcontent" href="{path}"><file href="{path}"/></resource>\n'
    yield "</resources>\n</manifest>\n"
