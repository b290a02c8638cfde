"""A hand-made record with every kind of part, for tests that must not depend on the solver."""

import base64
import math
import struct
import zlib

from problemgen.issue.codes import make_code
from problemgen.issue.figures import Axis, BlockDiagram, Curve, Image, Mark, ResponsePlot
from problemgen.issue.record import (
    Alternative,
    Answer,
    Entry,
    Option,
    Part,
    Question,
    Record,
    Settings,
    Sheet,
    Step,
    Tolerance,
    Variant,
)

ONE_PERCENT = Tolerance(relative=0.01)
IMAGE_NAME = "0123456789abcdef.png"
STUDENTS = (("s001", "Sample Student 1"), ("007", "Nguyễn Thử"), ("s003", "O'Test, Zoë & Co_#3"))


def grey_png(width=60, height=20):
    def chunk(kind, content):
        return struct.pack(">I", len(content)) + kind + content + struct.pack(">I", zlib.crc32(kind + content))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    rows = (b"\0" + b"\xb0" * width) * height
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")


def number(value, latex=None):
    rounded = f"{value:.4g}"
    return Answer("number", f"{value:.6g}", latex or rounded, rounded if latex else "", value)


def part(letter="a", **changes):
    fields = {
        "ask": "time_constant",
        "prompt": "Find the time constant.",
        "symbol": r"\tau",
        "unit": "s",
        "form": "number",
        "answer": number(0.2),
        "tolerance": ONE_PERCENT,
    }
    return Part(letter=letter, **fields | changes)


def first_order(a):
    """a/(s + a): a number, a function, a number with a second right answer, and one that does not exist."""
    settling = Alternative(number(math.log(20) / a), "the true settling time", ONE_PERCENT)
    return Variant(
        problem="first-order",
        title="First-order specifications",
        params={"a": str(a)},
        statement=rf"A unit step drives the system $G(s) = \dfrac{{{a}}}{{s + {a}}}$, which starts at rest.",
        parts=(
            part(
                "a",
                answer=number(1 / a, rf"\frac{{1}}{{{a}}}"),
                options=(Option("$99$ s"), Option(f"${1 / a:.4g}$ s", right=True)),
                steps=(
                    Step(
                        r"Compare with the standard form $\frac{K}{\tau s + 1}$.",
                        ((r"\tau", rf"= \frac{{1}}{{{a}}}", rf"\approx {1 / a:.4g}\,\text{{s}}"),),
                    ),
                ),
            ),
            part(
                "b",
                ask="response",
                prompt=r"Find the response $c(t)$ for $t \ge 0$.",
                symbol="c(t)",
                unit="",
                form="time_function",
                answer=Answer("expression", f"1 - exp(-{a}*t)", rf"1 - e^{{-{a}t}}"),
                space=4.0,
                steps=(
                    Step(
                        "Expand in partial fractions.",
                        (("C(s)", rf"= \frac{{{a}}}{{s(s + {a})}}", rf"= \frac{{1}}{{s}} - \frac{{1}}{{s + {a}}}"),),
                    ),
                    Step("Invert term by term.", (("c(t)", rf"= 1 - e^{{-{a}t}}"),)),
                ),
            ),
            part(
                "c",
                ask="settling_time(5%)",
                prompt="Estimate the settling time (5% band).",
                symbol="t_s",
                answer=number(3 / a, rf"\frac{{3}}{{{a}}}"),
                alternatives=(settling,),
            ),
            part(
                "d",
                ask="peak_time",
                prompt="Find the peak time.",
                symbol="t_p",
                answer=Answer("undefined", "undefined", r"\text{does not exist}"),
            ),
        ),
    )


def closed_loop(gain):
    """gain/(s² + 6s + 10) in a unity loop: figures, a set, multiple choice and an author's solution."""
    ringing = math.sqrt(gain + 1)
    final = gain / (gain + 10)
    plant = rf"\frac{{{gain}}}{{s^2 + 6s + 10}}"
    diagram = BlockDiagram(alt="A plant in a unity feedback loop.", plant=plant, feedback="1")
    plot = ResponsePlot(
        alt="The step response, with its peak marked.",
        curves=(Curve(((final, 0, 0, 0, 0), (-final, 3 * final / ringing, 0, -3, ringing))),),
        time=Axis(0, 2, 0.5, label="t"),
        level=Axis(0, 1.5, 0.5, label="c(t)"),
        marks=(Mark(math.pi / ringing, final * (1 + math.exp(-3 * math.pi / ringing)), "t_p"),),
    )
    poles = Answer(
        "set",
        f"-3 ± {ringing:.6g}j",
        rf"-3 \pm j\sqrt{{{gain + 1}}}",
        rf"-3 \pm {ringing:.4g}j",
        members=((-3, ringing), (-3, -ringing)),
    )
    return Variant(
        problem="closed-loop",
        title="A plant in a unity feedback loop",
        params={"K": str(gain)},
        statement=f"The plant $G(s) = {plant}$ is in a **unity** negative feedback loop.",
        figures=(diagram,),
        key_figures=(diagram, plot),
        parts=(
            part("a", ask="poles", prompt="Find the poles.", symbol="s", unit="", form="set", answer=poles),
            part(
                "b",
                ask="damping",
                prompt="How is the loop damped?",
                symbol="",
                unit="",
                form="word",
                answer=Answer("word", "underdamped", r"\text{underdamped}"),
                options=(Option("overdamped"), Option("underdamped", right=True), Option("undamped")),
                multiple_choice=True,
                space=1.0,
            ),
        ),
        solution="The loop moves the poles *away* from the real axis.",
    )


def pictured():
    """A problem with an author's image, whose content is `grey_png()`."""
    figure = Image(alt="A grey bar.", name=IMAGE_NAME, width=0.4)
    return Variant(problem="pictured", title="", params={}, statement="", figures=(figure,), parts=(part(),))


def record_of(papers, students=STUDENTS, **settings):
    """`papers(n)` gives the variants on the nth sheet. A student of None is an unnamed copy."""
    variants, sheets, codes = {}, [], set()
    for place, student in enumerate(students):
        questions = []
        for entry, variant in enumerate(papers(place)):
            key = f"{variant.problem}/{place}/{entry}"
            variants[key] = variant
            points = tuple(2.0 if each.form == "time_function" else 1.0 for each in variant.parts)
            questions.append(Question(key, points, entry))
        code = make_code(f"sample {place}")
        while code in codes:
            code = make_code(code)
        codes.add(code)
        identity, name = student or (code, "")
        sheets.append(Sheet(student=identity, code=code, name=name, questions=tuple(questions)))
    uses_image = any(isinstance(figure, Image) for variant in variants.values() for figure in variant.figures)
    return Record(
        settings=Settings(**{"title": "Quiz 2: time response", "course": "EE 340 Control Systems"} | settings),
        seed="sample",
        entries=tuple(Entry((variant.problem,)) for variant in papers(0)),
        problems={variant.problem: {"id": variant.problem} for variant in papers(0)},
        images={IMAGE_NAME: base64.b64encode(grey_png()).decode()} if uses_image else {},
        variants=variants,
        sheets=tuple(sheets),
    )


def sample_record(students=STUDENTS, **settings):
    """Two problems a sheet. The nth student has a = 7 + n and K = 20 + n."""
    return record_of(lambda place: (first_order(7 + place), closed_loop(20 + place)), students, **settings)
