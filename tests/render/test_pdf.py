import re
from dataclasses import replace

import pypdfium2
import pytest

from problemgen.errors import InputError
from problemgen.issue.record import Answer, Step
from problemgen.render.engines import embedded
from problemgen.render.pdf import typst_jobs, write_pdf
from problemgen.render.pdf_sources import ForTex, ForTypst
from tests.render.pdfs import page_texts, rightmost_ink
from tests.render.samples import STUDENTS, first_order, part, pictured, record_of, sample_record

NO_FONT_HAS_THIS = "\U0003fff0"  # not assigned by Unicode
both_engines = pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])


@pytest.fixture(scope="module", params=["typst", pytest.param("latex", marks=pytest.mark.tex)])
def built(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    record = sample_record([*STUDENTS, None, ("../up", "")], date="3 May", instructions="Closed *book*.")
    assert write_pdf(record, folder, engine=request.param, split=True) == []
    return record, folder


def test_only_the_promised_files_are_left(built):
    _, folder = built
    assert sorted(path.name for path in folder.iterdir()) == ["keys", "keys.pdf", "sheets", "sheets.pdf"]
    assert len(list(folder.glob("sheets/*.pdf"))) == len(list(folder.glob("keys/*.pdf"))) == 5


def test_a_sheet_has_its_heading_instructions_and_options(built):
    _, folder = built
    text = " ".join(page_texts(folder / "sheets" / "007.pdf"))
    for words in ("EE 340", "3 May", "Nguyễn Thử", "ID 007", "Closed book", "three significant", "[2 points]"):
        assert words in text
    assert "A overdamped B underdamped C undamped" in text


def test_a_name_is_printed_as_typed(built):
    _, folder = built
    assert "O'Test, Zoë & Co_#3" in page_texts(folder / "keys" / "s003.pdf")[0]


def test_an_unnamed_copy_has_blanks(built):
    record, folder = built
    assert "Name ID Score" in page_texts(folder / "sheets" / f"{record.sheets[3].code}.pdf")[0]


def test_a_key_opens_with_answers_and_ranges_that_no_sheet_has(built):
    _, folder = built
    key = page_texts(folder / "keys" / "s001.pdf")[0]
    assert key.index("0.1429") < key.index("0.1415 to 0.1442") < key.index("Problem 1") < key.index("Invert term")
    sheets = " ".join(page_texts(folder / "sheets.pdf"))
    assert not re.search(r"0\.1429|99 s|Invert|away from", sheets)


@both_engines
def test_each_student_starts_a_leaf_and_every_page_is_numbered(engine, tmp_path, monkeypatch):
    for source in (ForTypst, ForTex):
        monkeypatch.setattr(source, "parts_a_job", 6)  # two students to a job, so that PDFs are joined
    tall = [part(letter, space=14) for letter in "abc"]
    record = record_of(lambda place: (replace(first_order(7), parts=tuple(tall[: 3 - place])),))
    seen = []
    write_pdf(record, tmp_path, engine=engine, progress=lambda stage, done, total: seen.append((done, total)))
    footers = [
        re.search(r"Code (\w+) page (\d) of (\d)", page).groups() for page in page_texts(tmp_path / "sheets.pdf")
    ]
    assert footers == [
        (sheet.code, str(page), str(pages))
        for sheet, pages in zip(record.sheets, (4, 2, 2), strict=True)
        for page in range(1, pages + 1)
    ]
    assert seen == [(2, 6), (3, 6), (5, 6), (6, 6)]


@both_engines
def test_a_single_copy_has_no_blank_page_and_the_chosen_paper_and_its_image(engine, tmp_path):
    write_pdf(record_of(lambda place: (pictured(),), [None], paper="letter"), tmp_path, engine=engine)
    with pypdfium2.PdfDocument(tmp_path / "sheets.pdf") as document:
        (page,) = document
        assert page.get_size() == pytest.approx((612, 792), abs=0.1)
        assert len(list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))) == 1


@both_engines
def test_long_formulas_stay_inside_the_margin(engine, tmp_path):
    terms = " + ".join(f"{power}23.45s^{{{power}}}" for power in range(1, 16))
    fraction = rf"\frac{{1}}{{{terms}}}"
    long = part(answer=Answer("expression", "x", terms), steps=(Step("So.", (("G", "= " + terms, "= " + fraction),)),))
    wide = part("b", answer=Answer("expression", "x", fraction))
    variant = replace(first_order(7), statement=f"${terms}$, ${fraction}$ and $${terms}$$", parts=(long, wide))
    write_pdf(record_of(lambda place: (variant,), [None]), tmp_path, engine=engine)
    assert rightmost_ink(tmp_path / "keys.pdf") > 19 / 25.4 * 72


@both_engines
def test_a_name_that_no_font_has_is_reported_and_left_blank(engine, tmp_path):
    record = record_of(lambda place: (pictured(),), [("s9", f"Sample {NO_FONT_HAS_THIS}")])
    (warning,) = write_pdf(record, tmp_path, engine=engine)
    assert "id s9" in warning
    assert "Install a font" in warning
    assert "Name ID s9" in page_texts(tmp_path / "sheets.pdf")[0]


@both_engines
def test_a_text_that_no_font_has_is_refused(engine, tmp_path):
    with pytest.raises(InputError, match=r"U\+3FFF0"):
        write_pdf(sample_record([None], instructions=NO_FONT_HAS_THIS), tmp_path, engine=engine)


@both_engines
def test_names_and_titles_are_never_code(engine, tmp_path):
    name = r"""#read("x") \input{x} a--b $x$ <i> ~*_"""
    write_pdf(record_of(lambda place: (pictured(),), [("]#[%", name)], title=name), tmp_path, engine=engine)
    assert page_texts(tmp_path / "keys.pdf")[0].count(name) == 2


def test_tex_only_math_names_the_remedy(tmp_path):
    with pytest.raises(InputError, match="--engine latex"):
        write_pdf(sample_record([None], instructions=r"$\sideset{_a}{}\sum$"), tmp_path)


def test_a_missing_tex_names_the_remedy(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match=r"no TeX .* built-in engine"):
        write_pdf(sample_record([None]), tmp_path, engine="latex")


def test_an_image_name_cannot_lead_out_of_the_folder(tmp_path):
    with pytest.raises(InputError, match="damaged"):
        write_pdf(replace(sample_record([None]), images={"../x.png": ""}), tmp_path)


def test_the_engine_can_be_run_alone_on_ready_made_source(tmp_path):
    sheets, keys = map(embedded.typeset, typst_jobs(sample_record([None]), tmp_path))
    assert "Score" in page_texts(sheets.output)[0]
    assert "Accepted" in page_texts(keys.output)[0]
