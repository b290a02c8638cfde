import pytest

from problemgen import limits
from problemgen.errors import InputError
from problemgen.render.html import write_html
from problemgen.render.pdf import write_pdf
from problemgen.render.templating import Templates
from tests.render.pdfs import page_texts
from tests.render.samples import STUDENTS, grey_png, pictured, record_of


@pytest.fixture
def overrides(tmp_path):
    """Makes a folder of templates, which has a private note and a picture outside it."""
    (tmp_path / "note.txt").write_text("private")
    (tmp_path / "outside.png").write_bytes(grey_png())

    def make(files):
        for name, text in files.items():
            path = tmp_path / "templates" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text.replace("OUTSIDE", tmp_path.as_posix()), encoding="utf-8")
        (tmp_path / "templates" / "logo.png").write_bytes(grey_png())
        return tmp_path / "templates"

    return make


def first_page(templates, engine="typst", student=STUDENTS[0]):
    folder = templates.parent / "out"
    folder.mkdir()
    write_pdf(record_of(lambda place: (pictured(),), [student]), folder, engine=engine, templates=templates)
    return page_texts(folder / "sheets.pdf")[0]


def extending(name, heading):
    return f'<% extends "default/{name}" %>\n<% block heading %>\n{heading}\n<% endblock %>\n'


def test_an_override_can_change_one_block_and_use_its_own_files(overrides):
    heading = '#image("images/logo.png") <% include "motto.typ" %>'
    page = first_page(overrides({"sheet.typ": extending("sheet.typ", heading), "motto.typ": "Do include << name >>"}))
    assert page.startswith("Do include Sample Student 1")
    assert "Find the time constant" in page


def test_the_standard_instructions_can_be_replaced(overrides):
    assert "Bonne chance" in first_page(overrides({"instructions.md": "Bonne *chance*"}))


def test_html_overrides_escape_what_they_are_given(overrides, tmp_path):
    record = record_of(lambda place: (pictured(),), [("s1", "<b>")])
    write_html(record, tmp_path, templates=overrides({"html/sheet.html": "{{ name }}"}))
    assert (tmp_path / "html" / "sheets" / "s1.html").read_text() == "&lt;b&gt;"


def test_a_latex_override_needs_the_latex_engine(overrides):
    with pytest.raises(InputError, match=r"sheet\.tex: .*--engine latex"):
        first_page(overrides({"sheet.tex": "x"}))


def test_a_misspelt_file_gets_a_suggestion_and_a_stray_one_a_warning(overrides):
    (warning,) = Templates(overrides({"notes.txt": ""})).warnings
    assert "notes.txt: no template has this name" in warning
    with pytest.raises(InputError, match=r"Did you mean 'sheet\.tex'"):
        Templates(overrides({"sheets.tex": ""}))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("<< titel >>", "Did you mean 'title'"),
        ("<% if %>", "has a fault"),
        ("<< 1 / 0 >>", "division by zero"),
        ("#nosuch[<< name >>] and more words", "unknown variable: nosuch"),
        ("<< problems[0].parts[0].answer.full >>", "no value called 'full'"),
        ("<< name.__class__.__mro__ >>", "may not do this"),
        ('<% include "../note.txt" %>', "there is no template"),
        ('<% include "OUTSIDE/note.txt" %>', "there is no template"),
        ('<% include "sheet.typ" %>', "itself"),
        ('#read("../../../note.txt")', "built-in engine stopped"),
        ('#read("OUTSIDE/note.txt")', "built-in engine stopped"),
        ('#import "@local/sample:0.1.0"', "may not use #import"),
        ('#{ import "@local/sample:0.1.0" }', "not valid in code"),
        ('#let run = dictionary(std).at("eval")', "found none"),
    ],
)
def test_a_fault_in_a_template_names_its_file_and_line(overrides, line, words):
    with pytest.raises(InputError, match=words) as raised:
        first_page(overrides({"sheet.typ": f"First line\n{line}\n"}))
    assert raised.value.where.endswith("sheet.typ, line 2")


def test_a_link_out_of_the_folder_is_refused(overrides, tmp_path):
    folder = overrides({"key.typ": ""})
    try:
        (folder / "sheet.typ").symlink_to(tmp_path / "note.txt")
    except OSError:
        pytest.skip("needs symbolic links")
    with pytest.raises(InputError, match="leads out"):
        Templates(folder)


@pytest.mark.tex
@pytest.mark.parametrize("student", STUDENTS[:2], ids=["pdflatex", "xelatex"])
def test_a_latex_override_can_add_packages_and_pictures(overrides, student):
    preamble = '<% extends "default/preamble.tex" %><% block packages %>\\usepackage{hyperref}<% endblock %>'
    sheet = extending("sheet.tex", r"\includegraphics[width=1cm]{images/logo.png} For << student >>")
    page = first_page(overrides({"preamble.tex": preamble, "latex/sheet.tex": sheet}), "latex", student)
    assert page.startswith(f"For {student[0]}")


@pytest.mark.tex
def test_a_tex_error_shows_the_few_lines_that_matter(overrides):
    with pytest.raises(InputError) as raised:
        first_page(overrides({"sheet.tex": "First line\nSome \\nosuch here\n"}), "latex")
    assert raised.value.where.endswith("sheet.tex, line 2")
    assert raised.value.cause == "pdflatex stopped:\n  ! Undefined control sequence.\n  at: Some \\nosuch here"


@pytest.mark.tex
@pytest.mark.parametrize(
    ("student", "line", "words"),
    [
        (STUDENTS[0], r"\input{OUTSIDE/note.txt}", "not found|outside the folder"),
        (STUDENTS[0], r"\immediate\pdfobj stream file{OUTSIDE/note.txt}", "outside the folder"),
        (STUDENTS[0], r"\newwrite\out\immediate\openout\out=OUTSIDE/made.txt", "can't write"),
        (STUDENTS[0], r"\ifnum\pdfshellescape=0 \errmessage{no shell}\fi", "no shell"),
        (STUDENTS[1], r"\includegraphics{OUTSIDE/outside.png}", "may not use|outside the folder"),
        (STUDENTS[1], r"\special{pdf:fstream @a (OUTSIDE/note.txt)}", "may not use"),
    ],
)
def test_tex_is_kept_from_other_files_and_the_shell(overrides, student, line, words):
    with pytest.raises(InputError, match=words):
        first_page(overrides({"sheet.tex": f"<< name >>\n{line}\n"}), "latex", student)


@pytest.mark.tex
def test_tex_is_stopped_at_the_time_limit(overrides, monkeypatch):
    monkeypatch.setattr(limits, "TEX_SECONDS", 1)
    with pytest.raises(InputError, match="was stopped after"):
        first_page(overrides({"sheet.tex": r"\def\again{\again}\again"}), "latex")
