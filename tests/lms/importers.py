"""Small readers of each format, written from the formats' rules. They share no code with the writers.

Each gives `Imported` questions, whose `score` is the share of the marks that its LMS would give.
"""

import base64
import html
import re
import xml.etree.ElementTree as ET
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from urllib.parse import unquote


@dataclass
class Blank:
    options: list[str] | None
    """None for a box."""
    weight: float = 1
    answers: list = field(default_factory=list)
    """In Moodle: (credit, text, feedback)."""


@dataclass
class Imported:
    pool: str
    text: str
    blanks: list[Blank]
    score: Callable[[list], float]
    """Of typed text for each box, and a position for each choice."""
    points: float = 0
    solution: str = ""
    pictures: dict[str, bytes] = field(default_factory=dict)

    @property
    def reference(self):
        code, number, letter = re.search(r"[Cc]ode (\w{6})-(\d+)([a-z]?)", self.text).groups()
        return code, int(number), letter


def without_tags(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def _tree(content):
    root = ET.fromstring(content)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _sources(markup):
    images = re.findall(r"<img [^>]*>", markup)
    assert all(re.search(r'alt="[^"]+"', image) for image in images)
    return [re.search(r'src="([^"]+)"', image)[1] for image in images]


# Moodle

_CLOZE = re.compile(r"\{(\d*):(NUMERICAL|MULTICHOICE_V):(.*?)(?<!\\)\}", re.DOTALL)
_ALTERNATIVE = re.compile(r"(=|%\d+%)(.+?)(?:(?<![\\&])(?<!&amp;)#(.*))?", re.DOTALL)
_MOODLE_NUMBER = r"-?\d+(?:\.\d+)?"


def _decoded(text):
    return html.unescape(text).replace("\\}", "}").replace("\\#", "#")


def _cloze_blank(weight, kind, alternatives):
    answers = []
    for alternative in alternatives.split("~"):
        credit, text, feedback = _ALTERNATIVE.fullmatch(alternative).groups()
        assert kind != "NUMERICAL" or re.fullmatch(f"{_MOODLE_NUMBER}:{_MOODLE_NUMBER}", text), text
        answers.append((1 if credit == "=" else int(credit[1:-1]) / 100, _decoded(text), _decoded(feedback or "")))
    assert any(credit == 1 for credit, _, _ in answers)
    assert int(weight) > 0
    return Blank(None if kind == "NUMERICAL" else [text for _, text, _ in answers], int(weight), answers)


def cloze_match(blank, given):
    """The credit and feedback of the first answer that matches."""
    if blank.options:
        return blank.answers[given][::2]
    for credit, text, feedback in blank.answers:
        centre, margin = map(float, text.split(":"))
        if abs(float(given) - centre) <= margin + 1e-14 * abs(centre):
            return credit, feedback
    return 0, ""


def _moodle_field(element):
    files = {file.get("name"): base64.b64decode(file.text) for file in element.findall("file")}
    text = element.findtext("text")
    assert {f"@@PLUGINFILE@@/{name}" for name in files} == set(_sources(text))
    return text, files


def _cloze_question(category, element):
    (text, files), (solution, _) = map(_moodle_field, map(element.find, ("questiontext", "generalfeedback")))
    blanks = [_cloze_blank(*found) for found in _CLOZE.findall(text)]
    rest = _CLOZE.sub("", text)
    assert not re.search(r"\{#\d|\{[\d.]*:[A-Z]", rest), "Moodle would take this for a blank, or print a key"
    total = sum(blank.weight for blank in blanks)

    def score(given):
        return sum(blank.weight * cloze_match(blank, one)[0] for blank, one in zip(blanks, given, strict=True)) / total

    return Imported(category, text, blanks, score, total, solution, files)


def moodle(folder):
    questions, category = [], None
    for element in ET.parse(folder / "moodle.xml").getroot():
        if element.get("type") == "category":
            category = element.findtext("category/text")
        else:
            assert element.get("type") == "cloze"
            questions.append(_cloze_question(category, element))
    return questions


def moodle_summary(question):
    """The question's text as the Responses report gives it."""
    blanks = iter(question.blanks)

    def shown(_):
        options = next(blanks).options
        return "{" + "; ".join(options) + "}" if options else "_____"

    loud = re.sub(r"<strong>(.*?)</strong>", lambda bold: bold[1].upper(), _CLOZE.sub(shown, question.text))
    return without_tags(loud.replace("</p>", "\n\n"))


# Canvas


def _canvas_question(group, item, package, listed):
    fields = {entry.findtext("fieldlabel"): entry.findtext("fieldentry") for entry in item.iter("qtimetadatafield")}
    text = item.findtext("presentation/material/mattext")
    solution = item.findtext("itemfeedback[@ident='general_fb']/flow_mat/material/mattext")
    assert item.find(".//displayfeedback[@linkrefid='general_fb']") is not None
    assert all("\\[" not in one or "\\(" in one or "$$" in one for one in (text, solution)), "MathJax would not load"
    paths = [unquote(source).removeprefix("$IMS-CC-FILEBASE$/") for source in _sources(text + solution)]
    assert set(paths) <= listed
    points = float(group.findtext("selection_ordering/selection/selection_extension/points_per_item"))
    assert points == float(fields["points_possible"])
    labels = item.findall(".//render_choice/response_label")
    right = {test.text for rule in item.findall(".//respcondition[setvar]") for test in rule.iter("varequal")}
    # Every range counts as right, whatever it would set the score to.
    ranges = [(Decimal(t.findtext("vargte")), Decimal(t.findtext("varlte"))) for t in item.findall(".//*[vargte]")]
    assert fields["question_type"] == ("multiple_choice_question" if labels else "numerical_question")

    def score(given):
        (one,) = given
        if labels:
            return float(labels[one].get("ident") in right)
        rounded = Decimal(one).quantize(Decimal("0.0001"), ROUND_HALF_UP)
        return float(any(low <= rounded <= high for low, high in ranges))

    blank = Blank([label.findtext("material/mattext") for label in labels] or None)
    pictures = {path: package.read(path) for path in paths}
    return Imported(group.get("ident"), text, [blank], score, points, solution, pictures)


def canvas(folder):
    with zipfile.ZipFile(folder / "canvas.zip") as package:
        manifest = _tree(package.read("imsmanifest.xml"))
        listed = {file.get("href") for file in manifest.iter("file")}
        assert listed == set(package.namelist()) - {"imsmanifest.xml"}
        (quiz,) = manifest.findall(".//resource[@type='imsqti_xmlv1p2']")
        meta = manifest.find(f".//resource[@identifier='{quiz.find('dependency').get('identifierref')}']")
        settings = _tree(package.read(meta.get("href")))
        root = _tree(package.read(quiz.find("file").get("href")))
        groups = root.findall("assessment/section/section")
        assert all(group.findtext("selection_ordering/selection/selection_number") == "1" for group in groups)
        idents = [item.get("ident") for item in root.iter("item")]
        assert len(idents) == len(set(idents))
        questions = [_canvas_question(group, item, package, listed) for group in groups for item in group.iter("item")]
    assert abs(float(settings.findtext("points_possible")) - total_points(questions)) < 1e-3
    return questions


def total_points(questions):
    return sum({question.pool: question.points for question in questions}.values())


# QTI 2.1


def _evaluated(node, values):
    operands = [_evaluated(child, values) for child in node]
    match node.tag:
        case "variable":
            return values[node.get("identifier")]
        case "baseValue":
            return float(node.text) if node.get("baseType") == "float" else node.text
        case "equal":
            assert node.get("toleranceMode") == "absolute"
            below, above = map(float, node.get("tolerance").split())
            return operands[0] - below <= operands[1] <= operands[0] + above
        case "multiple":
            return [one for operand in operands for one in (operand if isinstance(operand, list) else [operand])]
    return {"sum": sum, "and": all, "match": lambda pair: pair[0] == pair[1]}[node.tag](operands)


def _run(rules, values):
    for rule in rules:
        if rule.tag == "setOutcomeValue":
            values[rule.get("identifier")] = _evaluated(rule[0], values)
        else:
            _run(next((branch[1:] for branch in rule if _evaluated(branch[0], values)), ()), values)


def _markup(element):
    return ET.tostring(element, encoding="unicode")


def _qti_question(section, item, package, listed):
    body = item.find("itemBody")
    interactions = [node for node in body.iter() if node.tag.endswith("Interaction")]
    declared = {node.get("identifier") for node in item.iter("responseDeclaration")}
    assert declared == {node.get("responseIdentifier") for node in interactions}
    assert not any("style" in node.attrib for node in item.iter())
    paths = _sources(_markup(item))
    assert set(paths) <= listed
    points = float(item.findtext("outcomeDeclaration[@identifier='MAXSCORE']/defaultValue/value"))
    remarks = {node.get("identifier"): _markup(node) for node in item.iter("modalFeedback")}

    def score(given):
        values = {
            node.get("responseIdentifier"): node[one].get("identifier") if len(node) else float(one)
            for node, one in zip(interactions, given, strict=True)
        }
        _run(item.find("responseProcessing"), values)
        assert {"solution"} <= set(values["FEEDBACK"]) <= remarks.keys()
        return values["SCORE"] / points

    blanks = [Blank([_markup(choice) for choice in node] or None) for node in interactions]
    pictures = {path: package.read(path) for path in paths}
    return Imported(section.get("identifier"), _markup(body), blanks, score, points, remarks["solution"], pictures)


def qti21(folder):
    with zipfile.ZipFile(folder / "qti21.zip") as package:
        manifest = _tree(package.read("imsmanifest.xml"))
        files = {one.get("href"): {file.get("href") for file in one.iter("file")} for one in manifest.iter("resource")}
        test = _tree(package.read(manifest.find(".//resource[@type='imsqti_test_xmlv2p1']").get("href")))
        assert all(section.find("selection").get("select") == "1" for section in test.iter("assessmentSection"))
        return [
            _qti_question(section, _tree(package.read(ref.get("href"))), package, files[ref.get("href")])
            for section in test.iter("assessmentSection")
            for ref in section.iter("assessmentItemRef")
        ]


# Blackboard


def _blackboard_question(pool, row):
    kind, text, *rest = row.split("\t")
    assert not re.search(r"<[A-Za-z/]", text)
    if kind == "MC":
        assert set(rest[1::2]) == {"correct", "incorrect"}
        return Imported(pool, text, [Blank(rest[::2])], lambda given: float(rest[2 * given[0] + 1] == "correct"))
    assert kind == "NUM"
    assert all(re.fullmatch(r"-?\d+(\.\d+)?", number) for number in rest)
    answer, margin = map(Decimal, rest)
    return Imported(pool, text, [Blank(None)], lambda given: float(abs(Decimal(given[0]) - answer) <= margin))


def blackboard(folder):
    questions = []
    for path in sorted((folder / "blackboard").iterdir()):
        rows = path.read_bytes().decode().split("\r\n")
        assert len(rows) <= 250
        questions += [_blackboard_question(path.stem, row) for row in rows]
    return questions


READERS = {"moodle": moodle, "canvas": canvas, "qti21": qti21, "blackboard": blackboard}
