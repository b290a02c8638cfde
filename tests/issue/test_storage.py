import json
import shutil

import pytest

from problemgen import InputError, build, grade
from problemgen.issue.storage import load_record, save_record
from tests.making import DATA, EXAMPLES

FORMAT_1 = DATA / "format-1"


def _is_within(old, new):
    """A later version may add keys, and may lose or change nothing."""
    if isinstance(old, dict):
        return all(key in new and _is_within(value, new[key]) for key, value in old.items())
    return len(old) == len(new) and all(map(_is_within, old, new)) if isinstance(old, list) else old == new


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(FORMAT_1, tmp_path / "old")


def test_a_format_1_record_opens_whole(tmp_path):
    save_record(load_record(FORMAT_1), tmp_path)
    old, new = (json.loads((place / "issued.json").read_bytes()) for place in (FORMAT_1, tmp_path))
    assert _is_within(old, new)


def test_a_format_1_folder_grades_with_follow_through(folder):
    assert [student.points for student in grade(folder, folder / "answers.csv").students] == [15, 15, 15]
    (folder / "slip.csv").write_text("student,1b,1c\ns003,0.5,16.3\n")
    assert [(mark.status, mark.points) for mark in grade(folder, folder / "slip.csv").students[0].parts[1:3]] == [
        ("wrong", 0),
        ("carried", 0.5),
    ]


def test_a_format_1_folder_takes_new_formats_and_its_exam_still_gives_its_sheets(folder, tmp_path):
    for output in (folder, tmp_path / "new"):
        build(folder / "exam.yaml", roster=EXAMPLES / "roster.csv", to=["html", "moodle"], output=output)
        assert load_record(output).sheets == load_record(FORMAT_1).sheets


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: text[:5000], "damaged"),
        (lambda text: text.replace('"format": 1', '"format": 2', 1), "newer problemgen"),
    ],
)
def test_a_record_that_cannot_be_read_says_why(folder, change, cause):
    path = folder / "issued.json"
    path.write_text(change(path.read_text("utf-8")), "utf-8")
    with pytest.raises(InputError, match=cause):
        load_record(folder)
