import pytest

from problemgen.grading.marks import Grades
from problemgen.reports.history import changes_since, keep_previous
from problemgen.reports.output import write_reports
from tests.render.samples import sample_record
from tests.reports.samples import marked

RECORD = sample_record()
FIRST = Grades(students=(marked(RECORD, 0, _1b={"status": "wrong"}), marked(RECORD, 1)))
SECOND = Grades(students=(marked(RECORD, 0), marked(RECORD, 2)))


def run(grades, folder, previous):
    folder.mkdir()
    write_reports(RECORD, grades, folder)
    keep_previous(previous, folder)
    return folder


@pytest.fixture
def first(tmp_path):
    return run(FIRST, tmp_path / "first", tmp_path / "none")


def test_a_first_run_has_no_past(first, tmp_path):
    assert changes_since(tmp_path / "none", FIRST) == ()
    assert not (first / "previous").exists()


def test_the_same_marks_are_no_change(first):
    assert changes_since(first, FIRST) == ()


def test_each_kind_of_change(first):
    assert changes_since(first, SECOND) == (
        "s001, 1b (first-order.b): was 0 (wrong), now 2 (correct)",
        "s003: newly marked, with 7 of 7",
        "007: had 7, and is not marked in this run",
    )


@pytest.mark.parametrize("content", ["{", "[]", '{"students": [1]}', '{"students": [{"parts": 3}]}'])
def test_damaged_marks_do_not_stop_the_run(first, content):
    (first / "marks.json").write_text(content)
    assert "cannot be read" in changes_since(first, SECOND)[0]


def test_every_run_is_kept(first, tmp_path):
    second = run(SECOND, tmp_path / "second", first)
    third = run(SECOND, tmp_path / "third", second)
    for name, source in (("run-001", first), ("run-002", second)):
        assert (third / "previous" / name / "marks.csv").read_bytes() == (source / "marks.csv").read_bytes()


def test_the_instructors_files_stay_and_stale_results_do_not(first, tmp_path):
    own = ("adjust.yaml", "feedback/note.html", "scans/a.pdf")
    for name in (*own, "gradebook-upload.csv"):
        (first / name).parent.mkdir(exist_ok=True)
        (first / name).write_text(name)
    second = run(SECOND, tmp_path / "second", first)
    assert [(second / name).read_text() for name in own] == list(own)
    assert (second / "previous/run-001/gradebook-upload.csv").exists()
    assert not (second / "gradebook-upload.csv").exists() and not (second / "feedback/007.html").exists()
