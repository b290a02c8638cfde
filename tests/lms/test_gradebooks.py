import csv
import io

import pytest

from problemgen.errors import InputError
from problemgen.grading.marks import Grades, PartMark, StudentMarks
from problemgen.lms.gradebooks import fill_gradebook
from tests.lms.samples import LAG, record_of

MOODLE = """\
First name,Last name,ID number,Department,Email address,Quiz: Quiz 1 (Real),Quiz: Quiz 2 (Real),Course total (Real),\
Last downloaded from this course
Sample,Student 1,001,EE,s1@example.invalid,4.00,-,4.00,1800000000
Sample,Student 2,002,EE,s2@example.invalid,3.00,2.00,5.00,1800000000
"""
CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (301),Quiz 2 (302),Current Score,Final Score
,,,,,Manual Posting,,,
    Points Possible,,,,,5.00,20.00,(read only),(read only)
"Student 2, Sample",1,002,s2,A,3.00,2.00,20,20
"Student 1, Sample",77,001,s1,A,4.00,,80,16
"Student, Test",99,,0a1b,A,,,,
"""
BLACKBOARD = """\
Last Name\tFirst Name\tUsername\tStudent ID\tLast Access\tTotal [Total Pts: up to 25 Score] |1\t\
Quiz 1 [Total Pts: 5 Score] |660462\tQuiz 2 [Total Pts: 20 Score] |660463
Student 1\tSample\ts1\t001\t\t4\t4\t
Student 2\tSample\ts2\t002\t\t5\t3\t2
"""
BRIGHTSPACE = """\
OrgDefinedId,Username,Quiz 1 Points Grade <Numeric MaxPoints:5>,Quiz 2 Points Grade <Numeric MaxPoints:10 Weight:5>,\
End-of-Line Indicator
#001,#s1,4,,#
#002,#s2,3,2,#
"""


def marks(student="001", name="Sample Student 1", aliases=(), status="partial"):
    part = PartMark(
        label="1a", problem="p", part="a", code="", given="", read_as="", status=status, points=4.5, out_of=6
    )
    return StudentMarks(student=student, name=name, aliases=aliases, parts=(part,))


@pytest.fixture(scope="module")
def record():
    return record_of(LAG, copies=1)


@pytest.fixture
def fill(record, tmp_path):
    def filled(text, *students, column=None, encoding="utf-8", name="grades.csv"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        result = fill_gradebook(tmp_path / name, column, record, Grades(students=students or (marks(),)), tmp_path)
        written = (tmp_path / result.name).read_bytes().decode(encoding)
        delimiter = max(",;\t", key=written.count)
        return list(csv.reader(io.StringIO(written), delimiter=delimiter)), "\n".join(result.notices)

    return filled


def test_moodle(fill):
    rows, notices = fill(MOODLE, encoding="utf-8-sig")
    assert rows == [
        ["First name", "Last name", "ID number", "Email address", "Quiz: Quiz 2 (Real)"],
        ["Sample", "Student 1", "001", "s1@example.invalid", "4.5"],
    ]
    assert "not scaled" in notices


def test_moodles_points_can_be_stated_or_seen_from_a_percentage(fill):
    assert fill(MOODLE, column="Quiz 2 /100")[0][1][-1] == "75"
    both = "Email address,Quiz: Quiz 2 (Real),Quiz: Quiz 2 (Percentage)\ns1@example.invalid,8.00,40.00 %\n"
    assert fill(both, marks("s1@example.invalid"))[0][1] == ["s1@example.invalid", "15"]


def test_canvas(fill):
    rows, _ = fill(CANVAS)
    assert rows == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Quiz 2 (302)"],
        ["Points Possible", "", "", "", "", "20.00"],
        ["Student 1, Sample", "77", "001", "s1", "A", "15"],
    ]


def test_canvas_knows_a_student_of_its_own_report_by_its_number(fill):
    assert fill(CANVAS, marks("77"))[0][2][1:3] == ["77", "001"]


def test_blackboard(fill, tmp_path):
    rows, _ = fill(BLACKBOARD, encoding="utf-16", name="gc.xls")
    assert rows == [
        ["Last Name", "First Name", "Username", "Student ID", "Quiz 2 [Total Pts: 20 Score] |660463"],
        ["Student 1", "Sample", "s1", "001", "15"],
    ]
    assert (tmp_path / "gradebook-upload.xls").read_bytes().startswith(b"\xff\xfe")


def test_brightspace(fill):
    rows, _ = fill(BRIGHTSPACE)
    assert rows[0][2:] == ["Quiz 2 Points Grade <Numeric MaxPoints:10 Weight:5>", "End-of-Line Indicator"]
    assert rows[1:] == [["#001", "#s1", "7.5", "#"]]


def test_semicolons_bring_decimal_commas(fill):
    assert fill(BRIGHTSPACE.replace(",", ";"))[0][1][2] == "7,5"


def test_an_excused_student_stays_excused(fill):
    rows, notices = fill(CANVAS.replace("3.00,2.00", "3.00,EX"), marks(), marks("002", "Sample Student 2"))
    assert [row[2] for row in rows[2:]] == ["001"]
    assert "excused in this column, so left out although graded: 002" in notices


def test_brackets_in_a_heading_do_not_make_a_gradebook_moodles(fill):
    rows, notices = fill("id,Quiz 2,Midterm (oral)\n001,,7\n")
    assert (rows[1], "Moodle" in notices) == (["001", "4.5"], False)


def test_moodle_is_known_in_any_language(fill):
    assert "In Moodle" in fill(MOODLE.replace("Real", "Ααα"))[1]


def test_an_export_saved_as_unicode_text_goes_back_as_csv(record, tmp_path):
    (tmp_path / "saved.txt").write_text(BRIGHTSPACE.replace(",", "\t"), "utf-16")
    filled = fill_gradebook(tmp_path / "saved.txt", None, record, Grades(students=(marks(),)), tmp_path)
    assert filled.name == "gradebook-upload.csv"
    assert b"#001,#s1,7.5,#" in (tmp_path / filled.name).read_bytes()


def test_unmatched_students_are_listed(fill):
    rows, notices = fill(CANVAS, marks(), marks("003", "Sample Student 3"))
    assert len(rows) == 3
    assert "enter by hand: 003 (Sample Student 3)." in notices


def test_a_name_matches_only_where_no_id_speaks_against_it(fill):
    rows, notices = fill(MOODLE, marks("K7F2QX"), marks("009", "Sample Student 2"))
    assert [row[2] for row in rows[1:]] == ["001"]
    assert "by name alone, so check before uploading: K7F2QX" in notices
    assert "enter by hand: 009" in notices


def test_changed_grades_and_unclear_answers_are_pointed_out(fill):
    _, notices = fill(CANVAS, marks(status="unclear"), column="quiz 1")
    assert all(words in notices for words in ("change 1 grade", "lower the grades of: 001", "unclear answers count 0"))


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        (CANVAS.replace("Quiz 2", "Quiz 20"), None, r"Name it with --column.*'Quiz 20 \(302\)'"),
        ("Username,Midterm\ns1,71\n", None, "Name it with --column"),
        (CANVAS, "Quiz", "could be any of"),
        (CANVAS, "Quiz 3", "no column that takes points is called 'Quiz 3'"),
        (CANVAS, "Final Score", "no column that takes points"),
        (CANVAS.replace("Quiz 2", "Quiz Final Score"), "Quiz Final Score", "Rename the assignment"),
        (CANVAS.replace("20.00", "0.00"), None, "worth 0 points"),
        (BLACKBOARD.replace(" |660463", ""), None, r"lacks the number after '\|'"),
        (BLACKBOARD.replace("20 Score", "20 Letter"), None, "Set its display to Score"),
        (BRIGHTSPACE.replace("#001", "#005"), None, "none of the graded students"),
        ("Name,SID,Quiz 2,Quiz 2 - Max Points\nA,001,,20\n", None, "Gradescope's download"),
        ("a,b\n1,2\n", None, "no column of ids"),
    ],
)
def test_doubt_is_an_error(fill, text, column, message):
    with pytest.raises(InputError, match=message):
        fill(text, column=column)
