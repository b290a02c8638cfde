import subprocess
from dataclasses import replace

import pytest

from problemgen.render.fonts import system_family
from problemgen.render.formula.symbols import COMMAND_FOR
from problemgen.render.latex import write_latex
from problemgen.render.tex_letters import needs_unicode_tex, with_fonts
from tests.render.formulas import EVERY_COMMAND, RICH, WRITTEN
from tests.render.pdfs import page_texts
from tests.render.samples import IMAGE_NAME, STUDENTS, first_order, grey_png, pictured, record_of, sample_record


def compiled(folder, program, name="sheets"):
    command = [program, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", f"{name}.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True, timeout=300)
    assert run.returncode == 0, run.stdout.decode(errors="replace")[-1500:]
    return page_texts(folder / f"{name}.pdf")


def stating(statement):
    return record_of(lambda place: (replace(first_order(7), statement=statement),), [None])


@pytest.mark.parametrize(("student", "program"), [(STUDENTS[2], "pdflatex"), (STUDENTS[1], "xelatex")])
def test_the_first_line_names_a_tex_that_can_set_the_names(student, program, tmp_path):
    assert write_latex(sample_record([STUDENTS[0], student]), tmp_path) == []
    assert (tmp_path / "keys.tex").read_text(encoding="utf-8").startswith(f"% !TeX program = {program}\n")


def test_the_source_of_a_sheet_holds_no_answer(tmp_path):
    write_latex(sample_record(), tmp_path)
    sheets, keys = ((tmp_path / name).read_text(encoding="utf-8") for name in ("sheets.tex", "keys.tex"))
    for secret in ("0.1429", "1 - e^{-7t}", r"\sqrt{21}", "real axis"):
        assert secret in keys
        assert secret not in sheets


def test_images_are_written_beside_the_source(tmp_path):
    write_latex(record_of(lambda place: (pictured(),)), tmp_path)
    assert (tmp_path / "images" / IMAGE_NAME).read_bytes() == grey_png()


@pytest.mark.tex
@pytest.mark.parametrize("program", ["pdflatex", "xelatex", "lualatex"])
def test_one_run_of_any_tex_gets_the_page_numbers_right(program, tmp_path):
    write_latex(sample_record([STUDENTS[0], ("s2", "A--B O'Test")]), tmp_path)
    pages = compiled(tmp_path, program, "keys")
    assert [page[-11:] for page in pages] == ["page 1 of 2", "page 2 of 2"] * 2
    assert "A--B O'Test" in pages[2]


@pytest.mark.tex
@pytest.mark.parametrize("program", ["pdflatex", "xelatex"])
def test_tex_sets_all_that_the_built_in_engine_does(program, tmp_path):
    formulas = " ".join([*(f"$${latex}$$" for latex in WRITTEN), *(f"${latex}$" for latex in EVERY_COMMAND)])
    write_latex(stating(f"{RICH}\n\n{formulas}\n\n{' '.join(COMMAND_FOR)} s⁻¹ x₂ √2 The end."), tmp_path)
    assert "The end." in " ".join(compiled(tmp_path, program))


@pytest.mark.tex
@pytest.mark.parametrize("program", ["pdflatex", "xelatex"])
def test_every_letter_that_is_left_to_a_tex_is_one_that_it_has(program, tmp_path):
    letters = [chr(point) for point in (*range(0xA1, 0x250), *range(0x1E00, 0x1F00), *range(0x2010, 0x2040))]
    if program == "pdflatex":
        own = [letter for letter in letters if not needs_unicode_tex(letter)]
    else:
        own = [letter for letter in letters if with_fonts(letter) == letter and system_family(letter)]
    write_latex(stating(f"{' '.join(own)} **{' '.join(own)}** The end."), tmp_path)
    assert "The end." in " ".join(compiled(tmp_path, program))


@pytest.mark.tex
def test_other_scripts_take_a_font_from_the_computer(tmp_path):
    if not system_family("Пример"):
        pytest.skip("needs a Cyrillic font")
    assert write_latex(sample_record([("s1", "Пример")]), tmp_path) == []
    assert "Name Пример" in compiled(tmp_path, "xelatex")[0]
