"""A QTI 2.1 package: an item a variant, and a test that draws one variant a problem."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from zipfile import ZipFile

from problemgen.issue.record import Record
from problemgen.lms.batching import slices, worked
from problemgen.lms.layouts import SEVERAL_BLANKS, Layout
from problemgen.lms.packages import XML_DECLARATION, add_pictures, add_text, picture_paths
from problemgen.lms.pages import text
from problemgen.lms.plans import Export, Plan, naming, usual_losses
from problemgen.lms.pools import Item, Pool, Problem, build_stamp, problems_in
from problemgen.lms.qti21_items import NAMESPACE, PAGES, item_name, item_xml, outcome
from problemgen.workers import Progress


def write_qti21(record: Record, folder: Path, progress: Progress) -> Export:
    plan = Plan.of(record, SEVERAL_BLANKS)
    test, problems = f"test-{build_stamp(record)}", problems_in(plan.pools)
    tasks = [(few, plan.layouts[problem.name]) for problem in problems for few in slices(problem)]
    with ZipFile(folder / "qti21.zip", "w") as package:
        add_text(package, "imsmanifest.xml", _manifest(test, [item for one in problems for item in one.items]))
        add_text(package, f"{test}.xml", _test(plan, test))
        for items in worked(_items, tasks, "Writing QTI 2.1", progress):
            for name, xml in items:
                add_text(package, f"{name}.xml", [xml])
        add_pictures(package, record, progress)
    losses = (
        *usual_losses(plan),
        *naming(
            "typical mistakes in real and imaginary parts get no feedback or credit",
            plan.parts_where(lambda part, layout: layout.kind == "split" and part.mistakes),
        ),
    )
    steps = (
        "Import the zip, without unpacking it, as a QTI 2.1 test or content package.",
        "Preview the test: it should draw one item from each section, and show the math and figures.",
        "Type an answer that is slightly off, to see that your system keeps the tolerances.",
    )
    return Export(losses, steps)


def _items(task: tuple[Problem, tuple[Layout, ...]]) -> list[tuple[str, str]]:
    problem, layouts = task
    return [(item_name(item), item_xml(item, problem.points, layouts)) for item in problem.items]


def _test(plan: Plan, test: str) -> Iterator[str]:
    settings = plan.record.settings
    yield (
        f'{XML_DECLARATION}<assessmentTest xmlns="{NAMESPACE}" identifier="{test}" title="{text(settings.title)}">\n'
        f"{outcome('SCORE', 0)}{outcome('MAXSCORE', sum(pool.points for pool in plan.pools))}"
        '<testPart identifier="part" navigationMode="nonlinear" submissionMode="individual">\n'
        '<itemSessionControl showFeedback="true"/>\n'
    )
    for pool in plan.pools:
        yield from _section(pool, PAGES.prose(settings.instructions) if pool.number == 1 else "")
    yield (
        '</testPart>\n<outcomeProcessing><setOutcomeValue identifier="SCORE">'
        '<sum><testVariables variableIdentifier="SCORE"/></sum></setOutcomeValue></outcomeProcessing>\n'
        "</assessmentTest>\n"
    )


def _section(pool: Pool, instructions: str) -> Iterator[str]:
    yield (
        f'<assessmentSection identifier="problem-{pool.number}" title="Problem {pool.number}" visible="true">\n'
        '<selection select="1"/>\n'
    )
    if instructions:
        yield f'<rubricBlock view="candidate">{instructions}</rubricBlock>\n'
    for name in (item_name(item) for problem in pool.problems for item in problem.items):
        yield f'<assessmentItemRef identifier="{name}" href="{name}.xml"/>\n'
    yield "</assessmentSection>\n"


def _manifest(test: str, items: Sequence[Item]) -> Iterator[str]:
    yield (
        f'{XML_DECLARATION}<manifest xmlns="http://www.imsglobal.org/xsd/imscp_v1p1" identifier="manifest-{test}">\n'
        "<metadata><schema>QTIv2.1 Package</schema><schemaversion>1.0.0</schemaversion></metadata>\n"
        "<organizations/>\n<resources>\n"
        f'<resource identifier="{test}" type="imsqti_test_xmlv2p1" href="{test}.xml"><file href="{test}.xml"/>\n'
    )
    yield from (f'<dependency identifierref="{item_name(item)}"/>\n' for item in items)
    yield "</resource>\n"
    for item in items:
        name = item_name(item)
        files = "".join(f'<file href="{path}"/>' for path in (f"{name}.xml", *picture_paths(item.variant)))
        yield f'<resource identifier="{name}" type="imsqti_item_xmlv2p1" href="{name}.xml">{files}</resource>\n'
    yield "</resources>\n</manifest>\n"
