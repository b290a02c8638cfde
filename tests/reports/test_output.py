import csv
import json
import zipfile
from dataclasses import replace

import pytest

from problemgen.grading.marks import Grades
from problemgen.reports import feedback
from problemgen.reports.output import write_reports
from problemgen.tables.reading import read_table
from tests.render.samples import closed_loop, first_order, pictured, record_of, sample_record
from tests.reports.samples import marked

RECORD = sample_record()
TYPED = '=HYPERLINK("x")<b id="typed">{{ 7*7 }}</b>\x1b[2J'
GRADES = Grades(
    students=(
        marked(RECORD, 2, _1a={"status": "unclear", "given": TYPED, "read_as": "", "feedback": f"Not read: {TYPED}"}),
        marked(RECORD, 0, _1b={"status": "partial"}, _2a={"status": "wrong", "feedback": "Sign.", "mistake": True}),
    ),
    notices=(f"row 7: no sheet was issued to {TYPED}",),
    absent=("007",),
    changes=("s001, 2a (closed-loop.a): was 1 (correct), now 0 (wrong)",),
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("grades")
    write_reports(RECORD, GRADES, folder)
    return folder


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def text(path):
    return path.read_text(encoding="utf-8")


def test_marks_follow_the_roster_and_the_absent_have_no_zero(folder):
    first, second, third = (sheet.code for sheet in RECORD.sheets)
    assert rows(folder / "marks.csv") == [
        ["student", "name", "code", "1a", "1b", "1c", "1d", "2a", "2b", "total", "out_of", "percent", "note"],
        ["s001", "Sample Student 1", first, "1", "1", "1", "1", "0", "1", "5", "7", "71.43", ""],
        ["007", "Nguyễn Thử", second, "", "", "", "", "", "", "", "", "", "absent"],
        ["s003", "O'Test, Zoë & Co_#3", third, "0", "2", "1", "1", "1", "1", "6", "7", "85.71", "1 unclear"],
    ]


def test_the_workbook_has_the_same_marks_and_no_formula(folder):
    workbook = read_table(folder / "marks.xlsx")
    assert [list(row.cells) for row in workbook.rows] == rows(folder / "marks.csv")
    assert [sheet.sheet for sheet in workbook.sheets] == ["Marks", "Parts", "Unclear", "Notices", "Colours"]
    with zipfile.ZipFile(folder / "marks.xlsx") as archive:
        assert not any(b"<f>" in archive.read(name) for name in archive.namelist())


def test_unclear_answers_stand_beside_the_right_ones(folder):
    (entry,) = (
        dict(zip(rows(folder / "unclear.csv")[0], row, strict=True)) for row in rows(folder / "unclear.csv")[1:]
    )
    assert (entry["student"], entry["part"], entry["right_answer"]) == ("s003", "first-order.a", "0.111111 s")
    assert entry["given"].startswith("'=HYPERLINK")


def test_the_json_is_what_the_command_prints(folder):
    assert json.loads(text(folder / "marks.json")) == GRADES.as_json()


def test_a_feedback_page_is_about_one_student(folder):
    assert sorted(path.name for path in (folder / "feedback").iterdir()) == ["s001.html", "s003.html"]
    page = text(folder / "feedback" / "s001.html")
    for expected in ("Find the poles.", "1 - exp(-7*t)", "Partly right", "Sign.", "Invert term by term.", "<em>away"):
        assert expected in page
    assert "s003" not in page and "settling_time" not in page


def test_the_report_has_each_section(folder):
    report = text(folder / "report.html")
    for expected in ("78.6%", "closed-loop.a", "0.50", "Sign.", "row 7", "was 1 (correct)", "Nguyễn Thử"):
        assert expected in report


@pytest.mark.parametrize("name", ["report.html", "feedback/s003.html"])
def test_students_text_stays_text(folder, name):
    page = text(folder / name)
    assert "&lt;b id=" in page and "{{ 7*7 }}" in page
    assert "<b id=" not in page and "\x1b" not in page


def test_parts_are_named_by_problem_when_labels_move(tmp_path):
    record = record_of(lambda place: [pictured(), closed_loop(20)][:: -1 if place else 1])
    students = (marked(record, 0, _1a={"status": "wrong"}), marked(record, 1, _1a={"status": "wrong"}))
    write_reports(record, Grades(students=students), tmp_path)
    assert [row[3:6] for row in rows(tmp_path / "marks.csv")] == [
        ["pictured.a", "closed-loop.a", "closed-loop.b"],
        ["0", "1", "1"],
        ["1", "0", "1"],
    ]


def test_a_student_from_an_lms_with_parts_from_several_sheets(tmp_path):
    parts = (marked(RECORD, 0).parts[2], *marked(RECORD, 1).parts[4:])
    student = replace(marked(RECORD, 0), student="../../up", parts=parts)
    write_reports(RECORD, Grades(students=(student,)), tmp_path)
    (page,) = (tmp_path / "feedback").iterdir()
    assert "Invert term by term." in text(page) and "Find the time constant." not in text(page)
    assert rows(tmp_path / "marks.csv")[1][:6] == ["../../up", "Sample Student 1", "", "1", "1", "1"]


def test_only_essential_figures_are_drawn(tmp_path):
    def paper(place):
        essential = [replace(v, figures=(replace(v.figures[0], essential=True),)) for v in (pictured(), closed_loop(9))]
        return [first_order(7), closed_loop(9)] if place else essential

    record = record_of(paper)
    record = replace(record, entries=(*record.entries, *RECORD.entries))
    write_reports(record, Grades(students=(marked(record, 0), marked(record, 1))), tmp_path)
    drawn, plain = (text(tmp_path / "feedback" / name) for name in ("s001.html", "007.html"))
    assert "<svg" in drawn and 'alt="A grey bar."' in drawn and "<figure" not in plain


def test_workers_write_the_same_pages(folder, tmp_path, monkeypatch):
    monkeypatch.setattr(feedback, "_WORTH_WORKERS", 1)
    monkeypatch.setenv("PROBLEMGEN_WORKERS", "2")
    write_reports(RECORD, GRADES, tmp_path)
    assert text(tmp_path / "feedback" / "s001.html") == text(folder / "feedback" / "s001.html")


def test_nobody_marked(tmp_path):
    write_reports(RECORD, Grades(students=(), absent=("s001",)), tmp_path)
    assert "No student was marked." in text(tmp_path / "report.html")
    assert rows(tmp_path / "marks.csv")[1][-1] == "absent"


@pytest.mark.browser
def test_the_pages_work_offline_and_fit_a_phone(folder, page):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto((folder / "report.html").as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.get_by_role("link", name="s003").click()
    assert page.locator("#part-1a code").inner_text().startswith('=HYPERLINK("x")<b id="typed">')
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert [url.rpartition("/")[2] for url in requests] == ["report.html", "s003.html"]
