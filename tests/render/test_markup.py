from xml.etree import ElementTree

import pytest
import typst

from problemgen.render.markup import markup_faults, to_html, to_latex, to_terminal, to_typst
from tests.render.formulas import RICH
from tests.render.pdfs import page_texts


def printed(markdown):
    return page_texts(typst.compile(to_typst(markdown).encode(), ignore_system_fonts=True))[0]


@pytest.mark.parametrize("math", ["mathml", "mathjax"])
def test_html_is_well_formed(math):
    page = ElementTree.fromstring(f"<div>{to_html(RICH + '&nbsp;&copy; &#1;', math)}</div>")
    assert {"strong", "em", "code", "br", "a", "ul", "ol", "blockquote", "table", "hr"} <= {e.tag for e in page.iter()}


def test_mathjax_delimiters_and_inline_text():
    assert to_html("If $a<b$:\n\n$$c$$", "mathjax") == "<p>If \\(a&lt;b\\):</p>\n<p>\\[c\\]</p>"
    assert to_html("*a*", inline=True) == "<em>a</em>"


def test_html_and_scripts_stay_text():
    assert to_html("<script>x</script>") == "<p>&lt;script&gt;x&lt;/script&gt;</p>"
    assert "href" not in to_html(r"[a](javascript:x) [b](../keys/s1.html) [c](file:///x)")
    assert "<img" not in to_html("![a](https://example.org/a.png)")
    assert r"\(" not in to_html(r"$\href{javascript:x}{y}$", "mathjax")


def test_prices_are_not_math():
    assert to_html("It costs $5 or $6.") == "<p>It costs $5 or $6.</p>"
    assert markup_faults("It costs $5 or $6, so x = 1.") == []


def test_typst_prints_its_own_signs_as_typed():
    typed = "#read(1) @ref <label> [a] // b /\\* c ~ d = e + f 1. g"
    assert printed(typed) == typed.replace("\\", "")


def test_typst_sets_every_construct():
    text = printed(RICH)
    assert all(words in text for words in ("Heading", "bold(text)", "co#de", "3. three", "quoted", "[2]", "<b>"))


def test_latex_escapes_prose():
    assert to_latex('50% & #1 < ζ "so" **b**') == r"50\% \& \#1 \textless{} \ensuremath{\zeta} “so” \textbf{b}"
    assert to_latex(r"\input{x}") == r"\textbackslash{}input\{x\}"


def test_a_transfer_function_in_running_text_is_full_size():
    assert to_latex(r"$\frac{1}{s^2 + 1}$") == r"\(\displaystyle \frac{1}{s^2 + 1}\)"
    assert to_latex(r"$\frac{1}{2}$") == r"\(\frac{1}{2}\)"


def test_terminal():
    assert to_terminal("Find **it**: $\\zeta^2$.\n\n1. a\x1b[2J\n2. b") == "Find it: ζ².\n\n1. a[2J\n2. b"


@pytest.mark.parametrize(
    ("markdown", "words"),
    [
        (r"Find \zeta.", "outside a formula"),
        (r"Find $ \zeta $.", "no space just inside"),
        (r"Find $x = 1.", "does not open or close"),
        (r"Find \(x\).", "Write $…$"),
        (r"\textbf{Note}", "**bold**"),
        ("![plot](plot.png)", "figures"),
        (r"- in a list $\frac{1}$", r"missing after \frac"),
    ],
)
def test_what_would_print_wrongly_is_a_fault(markdown, words):
    (fault,) = markup_faults(markdown)
    assert words in fault


def test_sound_text_has_no_faults():
    assert markup_faults(RICH + r"`\zeta` and C:\\temp and \$x = 1") == []
