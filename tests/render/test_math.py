import contextlib
import unicodedata
from xml.etree import ElementTree

import pytest
import typst
from hypothesis import given, settings
from hypothesis import strategies as st
from latex2mathml.symbols_parser import convert_symbol

from problemgen.errors import InputError
from problemgen.render.fonts import missing_characters
from problemgen.render.formula.symbols import COMMAND_FOR
from problemgen.render.math import math_faults, to_latex, to_mathml, to_plain, to_typst
from tests.render.formulas import EVERY_COMMAND, WRITTEN
from tests.render.pdfs import page_texts

COMPILER = typst.Compiler(ignore_system_fonts=True)


def typeset(*formulas):
    return COMPILER.compile("\n".join(f"$ {to_typst(latex)} $" for latex in formulas).encode())


def inner(latex):
    return to_mathml(latex).partition(">")[2].removesuffix("</math>")


def test_everything_known_is_set_by_typst_with_no_missing_glyph():
    formulas = [*WRITTEN, *EVERY_COMMAND]
    assert [fault for latex in formulas for fault in math_faults(latex)] == []
    assert typeset(*formulas).startswith(b"%PDF")
    assert missing_characters("".join(map(to_typst, formulas)), system=False) == ""


def test_symbols_are_the_characters_that_unicode_math_lists():
    listed = {character: chr(int(convert_symbol(name), 16)) for character, name in COMMAND_FOR.items()}
    differing = {COMMAND_FOR[ours] for ours, theirs in listed.items() if ours != theirs}
    with_a_lookalike = r"\cdot \ast \bullet \setminus \square \blacksquare \varkappa \imath \jmath \sim"
    assert differing <= set(with_a_lookalike.split())


@pytest.mark.parametrize(
    ("latex", "printed"),
    [
        ("a/b", "a/b"),
        ("a->b", "a−>b"),
        ("x<=y", "x<=y"),
        ("pi sin", "pisin"),
        (r'\text{"a" \#b}', '"a"#b'),
        (r"\#x", "#x"),
        ("50% + 1", "50%+1"),
        ("2 in", "2in"),
        ("1 2", "12"),
    ],
)
def test_typst_gives_no_meaning_of_its_own_to_signs(latex, printed):
    assert unicodedata.normalize("NFKC", page_texts(typeset(latex))[0]).replace(" ", "") == printed


def test_formulas_of_one_shape_keep_their_own_digits():
    assert to_typst(r"\sqrt[3]{x^1_2} 45.6") == "root(3,x_(2)^(1))45.6"
    assert to_typst(r"\sqrt[7]{x^8_9} 10.2") == "root(7,x_(9)^(8))10.2"


@pytest.mark.parametrize(
    ("latex", "mathml"),
    [
        ("x^23", "<mrow><msup><mi>x</mi><mn>2</mn></msup><mn>3</mn></mrow>"),
        (r"\frac12", "<mfrac><mn>1</mn><mn>2</mn></mfrac>"),
        (r"\sqrt[3]{x}", "<mroot><mi>x</mi><mn>3</mn></mroot>"),
        ("x^a_b", "<msubsup><mi>x</mi><mi>b</mi><mi>a</mi></msubsup>"),
        (r"\mathcal{L}", "<mi>ℒ</mi>"),
        (r"\mathbf{x}", "<mi>𝐱</mi>"),
        (r"\mathrm{rad}", '<mrow><mi mathvariant="normal">rad</mi></mrow>'),
        (r"\text{<a href='x'>}", "<mtext>&lt;a&#160;href=&#x27;x&#x27;&gt;</mtext>"),
    ],
)
def test_mathml(latex, mathml):
    assert inner(latex) == mathml


def test_aligned_becomes_rows_and_columns():
    table = ElementTree.fromstring(inner(r"\begin{aligned} a &= 1 \\ b &= 2 \end{aligned}"))
    assert [["".join(cell.itertext()) for cell in row] for row in table] == [["a", "=1"], ["b", "=2"]]


def test_math_for_tex_alone_is_borrowed_or_shown_as_written():
    assert 'mathcolor="red"' in to_mathml(r"\textcolor{red}{x}")
    assert inner(r"\SI{3}{m}") == r"<mtext>\SI{3}{m}</mtext>"


@pytest.mark.parametrize("latex", [r"\href{javascript:x}{y}", r"\style{color:red}{y}", r"\class{a}{y}"])
def test_mathml_carries_no_links_or_styles(latex):
    elements = ElementTree.fromstring(to_mathml(latex)).iter()
    assert not {"href", "style", "class"} & {name for element in elements for name in element.attrib}


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\frac{20}{s^2 + 6s + 30}", "20/(s² + 6s + 30)"),
        (r"\frac{1}{2s}", "1/(2s)"),
        (r"\frac{K}{s(s + 1)}", "K/(s(s + 1))"),
        (r"\frac{1}{(s + 1)(s + 2)}", "1/((s + 1)(s + 2))"),
        (r"\frac{s + 1}{(s + 2)^2}", "(s + 1)/(s + 2)²"),
        (r"1 - \frac{3}{4}e^{-3t}", "1 − (3/4)e^(−3t)"),
        (r"\frac{\frac{1}{2}}{3}", "(1/2)/3"),
        (r"\left(\frac{1}{2}\right)^2", "(1/2)²"),
        (r"\omega_n\sqrt{1 - \zeta^2}", "ω_n √(1 − ζ²)"),
        (r"\sqrt{3}t", "√3 t"),
        (r"= -3 \pm 4j", "= −3 ± 4j"),
        (r"30^\circ", "30°"),
        (r"2 \times 10^{-3}\,\text{s}", "2 × 10⁻³ s"),
        (r"\unknown{x}", r"\unknown{x}"),
    ],
)
def test_plain_text_keeps_the_meaning(latex, text):
    assert to_plain(latex) == text


@pytest.mark.parametrize(
    ("latex", "words"),
    [
        (r"\frac{1}{2", "a } is missing"),
        ("x}", "} has no {"),
        (r"\left( x", r"\right is missing"),
        (r"\begin{cases} x \end{matrix}", r"has no \begin{matrix}"),
        (r"\frac{1}", r"missing after \frac"),
        ("x^2^3", "two ^"),
        ("a & b", "aligned"),
        (r"a \\ b", "aligned"),
        (r"\text{t_p}", "cannot stand inside"),
        ("\x0crac{1}{2}", "single quotes"),
        ("{" * 500 + "}" * 500, "too deeply"),
        (r"x \] y", "cannot stand inside"),
    ],
)
@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_broken_math_is_explained(latex, words, engine):
    (fault,) = math_faults(latex, engine)
    assert words in fault


def test_an_unknown_command_is_left_to_tex_only_when_tex_is_chosen():
    (fault,) = math_faults(r"\zeat", "typst")
    assert r"Did you mean '\zeta'?" in fault
    assert "--engine latex" in fault
    assert math_faults(r"\sideset{_a}{}\sum \color{red} \SI{3}{m} \varOmega", "latex") == []
    with pytest.raises(InputError, match="--engine latex"):
        to_typst(r"\zeat")


@pytest.mark.parametrize(
    "latex",
    [
        r"\input{notes}",
        r"\write18{x}",
        r"\csname input\endcsname",
        "^^5cinput",
        r"\begin{input}{notes}\end{input}",
        r"\begin {@input}",
        r"\def\x{1}",
        r"\catcode`\@=11",
        r"\directlua{x}",
        r"\includegraphics{notes}",
        r"\InputIfFileExists{notes}{}{}",
        r"\UseName{input}",
        r"\ExplSyntaxOn",
        r"\pdffiledump{notes}",
        r"\XeTeXpicfile notes",
        r"\special{x}",
        r"\tikz\draw plot file{notes};",
        r"\text{\openin1=notes}",
        r"\end{document}",
    ],
)
def test_commands_that_reach_outside_are_refused_under_every_engine(latex):
    assert math_faults(latex, "latex")
    assert "--engine" not in math_faults(latex, "typst")[0]
    with pytest.raises(InputError):
        to_latex(latex)


def test_latex_is_respelt_only_where_tex_would_misread_it():
    assert to_latex(r"\frac{12}{s + 3}") == r"\frac{12}{s + 3}"
    assert to_latex("5%\n\nζ·x") == r"5\% \ensuremath{\zeta}\cdot x"


PIECES = r"""x 1 2.5 . + - = ( ) [ ] { } { } ^ _ ' | , & \\ \frac \sqrt \left \right \text \sin \lim \dot \, $ # " \big
    \begin{cases} \end{cases} \mathrm \operatorname \over \displaystyle \not \hspace \limits \middle \boxed é""".split()  # noqa: SIM905


@settings(max_examples=600, derandomize=True, deadline=None, database=None)
@given(st.lists(st.sampled_from([*PIECES, " "]), max_size=8).map("".join))
def test_any_formula_is_either_refused_in_words_or_set(latex):
    ElementTree.fromstring(to_mathml(latex))
    assert "\n" not in to_plain(latex)
    with contextlib.suppress(InputError):
        to_latex(latex)
    assert math_faults(latex) or typeset(latex)
