"""One variant as a QTI 2.1 item, with an interaction for each blank."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from problemgen.issue.record import Part, option_letter
from problemgen.lms.layouts import Layout, mistake_windows, right_windows
from problemgen.lms.packages import XML_DECLARATION
from problemgen.lms.pages import Pages, paragraph, text
from problemgen.lms.pools import Item
from problemgen.lms.windows import Window, plain
from problemgen.lms.wording import boxes_request
from problemgen.render.markup import to_terminal

NAMESPACE = "http://www.imsglobal.org/xsd/imsqti_v2p1"
PAGES = Pages("mathml", "images", styled=False)


def item_name(item: Item) -> str:
    return f"item-{item.reference()}"


def item_xml(item: Item, points: Sequence[float], layouts: Sequence[Layout]) -> str:
    variant, pieces = item.variant, _Pieces()
    for part, worth, layout in zip(variant.parts, points, layouts, strict=True):
        pieces.body.append(PAGES.question(part, worth))
        if layout.kind == "choice":
            pieces.add_choice(part, worth)
        else:
            pieces.add_boxes(part, worth, layout)
    title = text(f"{to_terminal(variant.title)} {item.reference()}".strip())
    return "\n".join(
        (
            f'{XML_DECLARATION}<assessmentItem xmlns="{NAMESPACE}" identifier="{item_name(item)}" title="{title}" '
            'adaptive="false" timeDependent="false">',
            *pieces.declarations,
            outcome("SCORE", 0, most=sum(points)) + outcome("MAXSCORE", sum(points)),
            '<outcomeDeclaration identifier="FEEDBACK" cardinality="multiple" baseType="identifier"/>',
            f"<itemBody><div>{PAGES.opening(item)}{paragraph(boxes_request(layouts))}</div>",
            *pieces.body,
            "</itemBody>\n<responseProcessing>",
            f'<setOutcomeValue identifier="SCORE">{_float(0)}</setOutcomeValue>',
            f'<setOutcomeValue identifier="FEEDBACK"><multiple>{_identifier("solution")}</multiple></setOutcomeValue>',
            *pieces.rules,
            "</responseProcessing>",
            *pieces.remarks,
            _modal("solution", PAGES.solution(variant, layouts)),
            "</assessmentItem>\n",
        )
    )


def outcome(name: str, default: float, most: float | None = None) -> str:
    limit = f' normalMaximum="{_digits(most)}"' if most else ""
    return (
        f'<outcomeDeclaration identifier="{name}" cardinality="single" baseType="float"{limit}>'
        f"<defaultValue><value>{_digits(default)}</value></defaultValue></outcomeDeclaration>\n"
    )


@dataclass
class _Pieces:
    """The schema wants these apart, and each part adds to all four."""

    declarations: list[str] = field(default_factory=list)
    body: list[str] = field(default_factory=list)
    rules: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def add_choice(self, part: Part, points: float) -> None:
        name = f"RESPONSE_{part.letter}"
        labels = [f"{part.letter}_{option_letter(index)}" for index in range(len(part.options))]
        self._declare(name, "identifier", f"{part.letter}_{part.right_letter}")
        choices = "".join(
            f'<simpleChoice identifier="{label}">{html}</simpleChoice>'
            for label, html in zip(labels, PAGES.options(part), strict=True)
        )
        self.body.append(
            f'<choiceInteraction responseIdentifier="{name}" shuffle="false" maxChoices="1">'
            f"{choices}</choiceInteraction>"
        )
        cases = [
            (f'<match><variable identifier="{name}"/>{_identifier(label)}</match>', share * points, option.feedback)
            for label, option in zip(labels, part.options, strict=True)
            if (share := 1 if option.right else option.credit) or option.feedback
        ]
        self._judge(part, cases)

    def add_boxes(self, part: Part, points: float, layout: Layout) -> None:
        right = right_windows(part, layout)
        suffixes = [f"_{place}" for place in range(1, len(right) + 1)] if layout.kind == "split" else [""]
        names = [f"RESPONSE_{part.letter}{suffix}" for suffix in suffixes]
        for name, windows in zip(names, right, strict=True):
            self._declare(name, "float", windows[0].digits()[0])
        entries = [f'<textEntryInteraction responseIdentifier="{name}" expectedLength="12"/>' for name in names]
        self.body.append(PAGES.boxes(part, layout, entries))
        if layout.kind == "split":  # a member counts only if both its parts are right
            tests = [_within(name, windows[0]) for name, windows in zip(names, right, strict=True)]
            for real, imaginary in zip(tests[::2], tests[1::2], strict=True):
                self._judge(part, [(f"<and>{real}{imaginary}</and>", 2 * points / len(tests), "")])
        else:
            windows = [*right[0], *mistake_windows(part, layout)[0]]
            self._judge(part, [(_within(names[0], one), one.credit * points, one.feedback) for one in windows])

    def _declare(self, name: str, base_type: str, key: str) -> None:
        self.declarations.append(
            f'<responseDeclaration identifier="{name}" cardinality="single" baseType="{base_type}">'
            f"<correctResponse><value>{key}</value></correctResponse></responseDeclaration>"
        )

    def _judge(self, part: Part, cases: Sequence[tuple[str, float, str]]) -> None:
        """The first case whose test holds gives its points and its feedback."""
        branches = ""
        for test, points, feedback in cases:
            actions = _extended("SCORE", "sum", _float(points)) if points else ""
            if feedback:
                remark = f"remark_{len(self.remarks) + 1}"
                self.remarks.append(_modal(remark, paragraph(f"({part.letter}) {feedback}")))
                actions += _extended("FEEDBACK", "multiple", _identifier(remark))
            tag = "responseElseIf" if branches else "responseIf"
            branches += f"<{tag}>{test}{actions}</{tag}>"
        self.rules.append(f"<responseCondition>{branches}</responseCondition>")


def _within(name: str, window: Window) -> str:
    """Never in relative mode, whose window is empty for a negative key."""
    centre, margin = window.digits()
    return (
        f'<equal toleranceMode="absolute" tolerance="{margin} {margin}"><variable identifier="{name}"/>'
        f'<baseValue baseType="float">{centre}</baseValue></equal>'
    )


def _extended(name: str, operator: str, value: str) -> str:
    return (
        f'<setOutcomeValue identifier="{name}"><{operator}><variable identifier="{name}"/>{value}</{operator}>'
        "</setOutcomeValue>"
    )


def _modal(name: str, html: str) -> str:
    return f'<modalFeedback outcomeIdentifier="FEEDBACK" identifier="{name}" showHide="show">{html}</modalFeedback>'


def _identifier(name: str) -> str:
    return f'<baseValue baseType="identifier">{name}</baseValue>'


def _float(number: float) -> str:
    return f'<baseValue baseType="float">{_digits(number)}</baseValue>'


def _digits(number: float) -> str:
    return plain(f"{number:.12g}")
