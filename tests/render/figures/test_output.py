import io
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from xml.etree import ElementTree

import pypdfium2
import pytest
import typst
from PIL import Image, ImageChops, ImageFilter

from problemgen.errors import InputError
from problemgen.render.figures.output import (
    TIKZ_PREAMBLE,
    figure_pdf,
    figure_png,
    figure_size,
    figure_svg,
    figure_tikz,
    figure_typst,
)
from tests.render.figures.samples import FIGURES, lag, plot

AWKWARD_ALT = 'ζ < 1 & "x" \\ #panic() $ % } </title>\nnext line'


def png_image(figure):
    return Image.open(io.BytesIO(figure_png(figure))).convert("L")


def stray_ink(one, other):
    """How many dark pixels of either picture are more than two pixels from any ink in the other."""
    strays = 0
    for first, second in ((one, other), (other, one)):
        dark = first.point(lambda grey: 255 * (grey < 100))
        clear = second.filter(ImageFilter.BoxBlur(2)).point(lambda grey: 255 * (grey > 252))
        strays += ImageChops.darker(dark, clear).histogram()[255]
    return strays


@pytest.mark.parametrize("name", FIGURES)
def test_a_png_is_small_and_whole(name):
    figure = FIGURES[name]
    image = png_image(figure)
    width, height = figure_size(figure)
    assert len(figure_png(figure)) < 25_000
    assert image.size == (2 * width, 2 * height)
    left, top, right, bottom = ImageChops.invert(image).getbbox()
    assert all(0 < margin < 30 for margin in (left, top, image.width - right, image.height - bottom))


def test_svgs_have_their_alt_text_and_share_no_ids():
    seen = set()
    for figure in FIGURES.values():
        svg = figure_svg(replace(figure, alt=AWKWARD_ALT))
        root = ElementTree.fromstring(svg)
        assert root[0].text == AWKWARD_ALT.replace("\n", " ")
        assert (int(root.get("width")), int(root.get("height"))) == figure_size(figure)
        ids = {element.get("id") for element in root.iter()} - {None}
        assert ids == set(re.findall(r'href="#(\w+)"', svg))
        assert not ids & seen
        seen |= ids


def test_a_pdf_is_one_repeatable_page_with_true_minus_signs():
    figure = FIGURES["negative"]
    (page,) = pypdfium2.PdfDocument(figure_pdf(figure))
    assert [points * 96 / 72 for points in page.get_size()] == pytest.approx(figure_size(figure))
    assert "−4" in page.get_textpage().get_text_range()
    assert figure_pdf(figure) == figure_pdf(figure)


def test_typst_figures_meet_the_accessibility_standard():
    figures = [replace(FIGURES["rc"], alt=AWKWARD_ALT), *FIGURES.values()]
    source = '#set document(title: "Figures")\n' + "\n\n".join(map(figure_typst, figures))
    pdf = typst.compile(source.encode(), ignore_system_fonts=True, pdf_standards="ua-1", pretty=True)
    assert pdf.count(b"/Alt") - pdf.count(b"/Alternate") == len(figures)


def test_a_documents_own_style_does_not_move_the_labels():
    figure = FIGURES["rate"]
    style = "#set page(width: auto, height: auto, margin: 0pt)\n#set text(14pt)\n#set align(right)\n"
    style += "#set par(justify: true, first-line-indent: 2em, leading: 1em)\n"
    png = typst.compile((style + figure_typst(figure)).encode(), ignore_system_fonts=True, format="png", ppi=192)
    assert stray_ink(Image.open(io.BytesIO(png)).convert("L"), png_image(figure)) == 0


def test_the_source_does_not_give_the_numbers_away():
    figure = plot([lag(0.7319, 1.2837)], (0, 4, 1, 0.2), (0, 1.4, 0.2, 0.05))
    for source in (figure_tikz(figure), figure_typst(figure), figure_svg(figure)):
        assert not re.search(r"0\.7319|1\.2837|1\.366", source)


@pytest.mark.parametrize("output", [figure_tikz, figure_typst, figure_png])
def test_a_label_cannot_read_a_file(output):
    with pytest.raises(InputError, match="input"):
        output(replace(FIGURES["rc"], resistor=r"\input{notes}"))


def test_threads_can_draw_at_once():
    figures = [FIGURES[name] for name in ("rc", "unity", "pair")] * 4
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(figure_png, figures)) == list(map(figure_png, figures))


def test_importing_loads_no_typesetter():
    code = "import sys, problemgen.render.figures.output; print({'typst', 'pypdfium2', 'sympy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.tex
@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"])
def test_tex_draws_what_typst_draws(engine, tmp_path):
    # The two set long formulas a little differently, so those are left out of the comparison.
    compared = [FIGURES[name] for name in ("reading", "undershoot", "family", "repeated", "rc", "symbols")]
    figures = [*compared, *FIGURES.values(), replace(FIGURES["rc"], alt=AWKWARD_ALT, resistor="5 Ω")]
    (tmp_path / "figures.tex").write_text(
        rf"\documentclass[12pt]{{article}}{TIKZ_PREAMBLE}\hoffset-1in\voffset-1in\begin{{document}}"
        + "".join(rf"\shipout\hbox{{{figure_tikz(figure)}}}" for figure in figures)
        + r"\end{document}",
        encoding="utf-8",
    )
    command = [engine, "-interaction=batchmode", "-halt-on-error", "figures.tex"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=120)
    assert "Missing character" not in (tmp_path / "figures.log").read_text(encoding="utf-8", errors="replace")
    pages = pypdfium2.PdfDocument((tmp_path / "figures.pdf").read_bytes())
    assert len(pages) == len(figures)
    for figure, page in zip(compared, pages, strict=False):
        expected = png_image(figure)
        drawn = page.render(scale=192 / 72).to_pil().convert("L").crop((0, 0, *expected.size))
        assert stray_ink(drawn, expected) < 30


@pytest.mark.browser
def test_a_browser_draws_inline_svgs_like_the_pngs(page):
    figures = [FIGURES[name] for name in ("key", "repeated", "rate", "numbers")]
    page.set_content("".join(f'<div style="zoom: 2; display: flex">{figure_svg(one)}</div>' for one in figures))
    for figure, element in zip(figures, page.get_by_role("img").all(), strict=True):
        drawn = Image.open(io.BytesIO(element.screenshot())).convert("L")
        assert stray_ink(drawn, png_image(figure)) == 0
